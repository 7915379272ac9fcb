// The same classes as tools of the Model Context Protocol, on standard input and output.
import { Editor, Item } from '@editor/diagram';
import { type CallToolResult, fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { callJson, jsonSchema, type ObjectTable, toJson } from 'actiongen/json';
import { AC, getClass, listObjects } from 'actiongen/runtime';
import { allow, classes } from './classes.js';

const editor = Editor.create({}, { args: [classes] });
const listItems = (): Item[] => listObjects().filter((each) => each instanceof Item);
const objects: ObjectTable = { idOf: ({ uid }) => uid, find: (id) => listItems().find(({ uid }) => uid === id) };
const toResult = (data: object): CallToolResult => ({
  isError: 'reason' in data,
  content: [{ type: 'text', text: JSON.stringify(data) }],
});

const server = new McpServer({ name: 'diagram', version: '1.0.0' });
const calls = [Editor, ...classes].map(getClass).flatMap(({ methods, actions }) => [...methods, ...actions]);
for (const call of new Set(calls.filter((each) => !each.internal && each !== AC.Init))) {
  const schema = jsonSchema(call);
  schema['properties'].id = { type: 'number', description: 'The item to call, in place of the editor.' };
  const tool = { description: schema['description'], inputSchema: fromJsonSchema<{ id?: number }>(schema) };
  // No object has the UID 0, so an unknown id gives NoMatchingObject.
  server.registerTool(call.name, tool, ({ id, ...data }) =>
    callJson(id === undefined ? editor : (objects.find(id) ?? 0), call, data, { objects, allow }).then(toResult),
  );
}
const description =
  "Lists the items. Select some by setting the editor's `selection`. Undo, Redo and Open change every id.";
server.registerTool('List', { description }, () =>
  toResult(listItems().map((item) => ({ id: item.uid, class: getClass(item).name, ...toJson(item, { objects }) }))),
);
await server.connect(new StdioServerTransport());
