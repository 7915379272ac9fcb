/** The Lua half of the bridge. An object is a table that holds only its UID, and asks `host` for everything else. */
export const PRELUDE = `
local host, ERR, clock, sethook = host, ERR, os.clock, debug.sethook
_G.host, os.exit = nil, nil

local Object = {}
local proxies = setmetatable({}, { __mode = 'v' })
local raised = {}

local Buffer = {}
function Buffer.__len(buffer) return #buffer['$hex'] // 2 end
function Buffer.__tostring(buffer)
  return (buffer['$hex']:gsub('..', function(pair) return string.char(tonumber(pair, 16)) end))
end

local function wrap(value)
  if type(value) ~= 'table' then return value end
  if rawget(value, '$hex') then return setmetatable(value, Buffer) end
  local uid = rawget(value, '$uid')
  if uid then
    local proxy = proxies[uid] or setmetatable(value, Object)
    proxies[uid] = proxy
    return proxy
  end
  for key, item in pairs(value) do value[key] = wrap(item) end
  return value
end

-- wasmoon cuts text at a NUL and garbles what is not UTF-8, and a cycle has no end.
local function problemWith(value, parents)
  if type(value) == 'string' and value:find('\\0', 1, true) then return 'text with a NUL' end
  if type(value) == 'string' and not utf8.len(value) then return 'text that is not UTF-8' end
  if type(value) ~= 'table' then return nil end
  if parents[value] then return 'a table that contains itself' end
  parents[value] = true
  for _, item in next, value do
    local problem = problemWith(item, parents)
    if problem then return problem end
  end
  parents[value] = nil
end

-- Level 3 is the line of the program that made the request.
local function ask(request, ...)
  local problem = problemWith({ ... }, {})
  local reply = problem and { code = ERR.InvalidValue, reason = problem .. ' cannot leave Lua' } or host[request](...)
  if reply.reason then
    raised = reply
    error(reply.reason, 3)
  end
  return wrap(reply.value)
end

function Object.__index(object, name)
  if name == 'free' then return function() return (ask('free', object)) end end
  if not ask('isCall', object, name) then return (ask('get', object, name)) end
  return function(...)
    local reply = ask('call', object, name, ...)
    for index, argument in pairs({ ... }) do
      if getmetatable(argument) == Buffer then argument['$hex'] = reply.buffers[index]['$hex'] end
    end
    return table.unpack(reply.values, 1, reply.count)
  end
end
function Object.__newindex(object, name, value) ask('set', object, name, value) end

obj = {}
function obj.new(class, fields)
  if type(class) ~= 'string' or type(fields or {}) ~= 'table' then error('obj.new takes a name and a table', 2) end
  return (ask('create', class, fields or {}))
end
function obj.reason(object) return (ask('reason', object)) end
function obj.buffer(content)
  local text = math.type(content) == 'integer' and content >= 0 and string.char(0):rep(content) or content
  if type(text) ~= 'string' then error('obj.buffer takes text or a size', 2) end
  return wrap({ ['$hex'] = text:gsub('.', function(byte) return ('%02x'):format(byte:byte()) end) })
end

function print(...)
  local words = table.pack(...)
  for i = 1, words.n do words[i] = tostring(words[i]) end
  ask('print', table.concat(words, '\\t'))
end

return function(statement, globals, seconds)
  for name, value in pairs(wrap(globals)) do _G[name] = value end
  local program, problem = load(statement, '=script', 't')
  if not program then return { code = ERR.Syntax, reason = problem } end

  local deadline = clock() + seconds
  raised = {}
  sethook(function()
    if clock() < deadline or debug.getinfo(2, 'S').source ~= '=script' then return end
    raised = { code = ERR.TimeOut, reason = 'still running after ' .. seconds .. ' s' }
    error(raised.reason, 2)
  end, '', 10007)
  local ok, thrown = pcall(program)
  sethook()
  if ok then return { code = ERR.Okay, reason = '' } end

  local reason = tostring(thrown)
  local fromHost = raised.reason and reason:find(raised.reason, 1, true)
  return { code = fromHost and raised.code or ERR.Exception, reason = reason }
end
`;
