// The Node-API side of the binding. It is the same for every project, and is compiled once into each addon.
#define NAPI_VERSION 8
#include <node_api.h>

#include "actiongen/job.hpp"

namespace actiongen::detail {
namespace {

void check(napi_status status) {
  if (status != napi_ok) throw Exception(exception, "Node refused a call from the addon");
}

Bytes contents_of(napi_env env, napi_value buffer) {
  void* data;
  std::size_t size;
  check(napi_get_arraybuffer_info(env, buffer, &data, &size));
  return {static_cast<std::uint8_t*>(data), size};
}

Bytes bytes_of(napi_env env, napi_value array) {
  napi_typedarray_type type;
  std::size_t length;
  void* data;
  check(napi_get_typedarray_info(env, array, &type, &length, &data, nullptr, nullptr));
  if (type != napi_uint8_array) throw Exception(bad_argument, "expected a Uint8Array");
  return {static_cast<std::uint8_t*>(data), length};
}

/** The message at the start of a buffer, without its length. */
inline Bytes message_in(Bytes buffer) {
  std::uint32_t length = 0;
  if (buffer.size() >= sizeof length) std::memcpy(&length, buffer.data(), sizeof length);
  if (length < sizeof length || length > buffer.size()) throw Exception(bad_argument, "the addon got no whole message");
  return buffer.subspan(sizeof length, length - sizeof length);
}

napi_value new_buffer(napi_env env, Bytes message) {
  void* data;
  napi_value buffer;
  check(napi_create_arraybuffer(env, message.size(), &data, &buffer));
  std::memcpy(data, message.data(), message.size());
  return buffer;
}

class Scope {
 public:
  explicit Scope(napi_env env) : env_(env) { check(napi_open_handle_scope(env, &scope_)); }
  ~Scope() { napi_close_handle_scope(env_, scope_); }

 private:
  napi_env env_;
  napi_handle_scope scope_ = nullptr;
};

/** One run of `call(message, serve, firstArray, arrays)`. */
class Call final : public Visit {
 public:
  Call(napi_env env, const napi_value* arguments, Parts& parts)
      : Visit(parts), env_(env), arguments_(arguments), current_(host), outer_(std::exchange(current_, this)) {}
  ~Call() { current_ = outer_; }

  Bytes borrow(std::uint32_t index, bool is_kept) override {
    napi_value array = arguments_[2];
    if (index > 0) {
      check(napi_get_element(env_, arguments_[3], index, &array));
      after_script();
      demand_intact(contents_of(env_, arguments_[0]), shared_);
    }
    const Bytes bytes = bytes_of(env_, array);
    if (is_kept && index == 0) first_ = bytes;
    else if (is_kept) kept_.emplace_back(array, bytes);
    return bytes;
  }

  /** The request and its reply go in the message's buffer, which has been read by now, if they fit. */
  bool ask(Bytes request, Buffer& reply) override {
    const Scope scope(env_);
    if (may_have_moved_) shared_ = contents_of(env_, arguments_[0]);
    const bool fits = request.size() <= shared_.size();
    if (fits) std::memcpy(shared_.data(), request.data(), request.size());
    const napi_value longer = fits ? nullptr : new_buffer(env_, request);
    napi_value answer;
    const napi_status status = napi_call_function(env_, arguments_[1], arguments_[1], fits ? 0 : 1, &longer, &answer);
    // The runtime catches what it can, so this is a stack that has overflowed, or a thread that is being ended.
    if (status != napi_ok) napi_get_and_clear_last_exception(env_, &answer);
    after_script();
    if (status != napi_ok) throw Exception(exception, "TypeScript cannot be called: its stack is full, or its thread is ending");
    const Bytes whole = contents_of(env_, answer);
    may_have_moved_ = whole.data() != shared_.data() || whole.size() != shared_.size();
    const Bytes answered = message_in(whole);
    reply.append(answered.data(), answered.size());
    return true;
  }

  /** The reply goes in the message's own buffer if it fits, and is otherwise the result. */
  napi_value run() {
    shared_ = contents_of(env_, arguments_[0]);
    Writer out(*this);
    respond(out, [&] {
      Reader in(message_in(shared_), *this);
      parts.run(in, out, *this);
    });
    const Bytes reply = out.finish();
    const Bytes shared = may_have_moved_ ? contents_of(env_, arguments_[0]) : shared_;
    if (reply.size() > shared.size()) return new_buffer(env_, reply);
    std::memcpy(shared.data(), reply.data(), reply.size());
    return nullptr;
  }

 private:
  /** A handler must not go on if the memory that it has borrowed is gone. */
  void after_script() {
    may_have_moved_ = true;
    if (!first_.empty()) demand_intact(bytes_of(env_, arguments_[2]), first_);
    for (const auto& [array, bytes] : kept_)
      if (!bytes.empty()) demand_intact(bytes_of(env_, array), bytes);
  }

  static void demand_intact(Bytes now, Bytes borrowed) {
    if (now.data() != borrowed.data() || now.size() < borrowed.size())
      throw Exception(invalid_handle, "a buffer was detached or shrunk while a handler was using it");
  }

  napi_env env_;
  const napi_value* arguments_;
  Host*& current_;
  Host* outer_;
  /** The message's buffer. */
  Bytes shared_;
  /** What has been borrowed. Most calls have one array at most, which needs no list. */
  Bytes first_;
  std::vector<std::pair<napi_value, Bytes>> kept_;
  /** Whether TypeScript has run, and so may have detached that buffer, since it was last seen. */
  bool may_have_moved_ = false;
};

template <class Work>
napi_value guarded(napi_env env, Work work) {
  try {
    return work();
  } catch (const std::exception& error) {
    napi_throw_error(env, nullptr, error.what());
    return nullptr;
  }
}

napi_value call(napi_env env, napi_callback_info info) {
  return guarded(env, [&] {
    napi_value arguments[4];
    std::size_t count = 4;
    void* parts;
    check(napi_get_cb_info(env, info, &count, arguments, nullptr, &parts));
    return Call(env, arguments, *static_cast<Parts*>(parts)).run();
  });
}

/** An async handler waits once this many of its callbacks have yet to run. */
constexpr std::size_t most_waiting = 1024;

/** Calls `listener(message, isReply)` with what an async handler has sent. */
void deliver(napi_env env, napi_value listener, void*, void* data) {
  const std::unique_ptr<Report> report(static_cast<Report*>(data));
  if (!env) return;
  guarded(env, [&] {
    napi_value arguments[2] = {new_buffer(env, report->message)}, result;
    check(napi_get_boolean(env, report->is_reply, &arguments[1]));
    napi_call_function(env, listener, listener, 2, arguments, &result);
    return nullptr;
  });
}

/** Runs a job on a thread of its own. One of Node's pool could hold up the program's other work, and its exit. */
void launch(napi_env env, napi_value listener, const std::shared_ptr<Job>& job) {
  // Node deletes the channel after this, even if its thread is ending and the handler is not.
  const napi_finalize finalize = [](napi_env, void* data, void*) {
    const std::unique_ptr<std::shared_ptr<Job>> held(static_cast<std::shared_ptr<Job>*>(data));
    (*held)->cancel();
  };
  napi_value name;
  napi_threadsafe_function channel;
  auto held = std::make_unique<std::shared_ptr<Job>>(job);
  check(napi_create_string_utf8(env, "actiongen", NAPI_AUTO_LENGTH, &name));
  check(napi_create_threadsafe_function(env, listener, nullptr, name, most_waiting, 1, held.get(), finalize, nullptr, deliver, &channel));
  static_cast<void>(held.release());
  job->start([channel, is_open = true](std::unique_ptr<Report> report) mutable {
    const bool is_last = report->is_reply;
    is_open = is_open && napi_call_threadsafe_function(channel, report.get(), napi_tsfn_blocking) == napi_ok;
    if (is_open) static_cast<void>(report.release());
    if (is_open && is_last) napi_release_threadsafe_function(channel, napi_tsfn_release);
  });
}

/** Implements `start(message, listener, arrays)`, which returns whether the object was free to start an async handler. */
napi_value start(napi_env env, napi_callback_info info) {
  return guarded(env, [&] {
    napi_value arguments[3], result;
    std::size_t count = 3;
    void* parts;
    std::uint32_t length;
    check(napi_get_cb_info(env, info, &count, arguments, nullptr, &parts));
    check(napi_get_array_length(env, arguments[2], &length));
    std::vector<std::vector<std::uint8_t>> arrays;
    for (std::uint32_t index = 0; index < length; ++index) {
      napi_value array;
      check(napi_get_element(env, arguments[2], index, &array));
      const Bytes bytes = bytes_of(env, array);
      arrays.emplace_back(bytes.begin(), bytes.end());
    }
    const Bytes message = message_in(contents_of(env, arguments[0]));
    const auto job = std::make_shared<Job>(*static_cast<Parts*>(parts), message, std::move(arrays));
    if (job->may_start()) launch(env, arguments[1], job);
    check(napi_get_boolean(env, job->has_started(), &result));
    return result;
  });
}

napi_value set_up(napi_env env, napi_value exports) {
  auto owned = std::make_unique<Parts>();
  const napi_finalize finalize = [](napi_env, void* parts, void*) { delete static_cast<Parts*>(parts); };
  check(napi_set_instance_data(env, owned.get(), finalize, nullptr));
  Parts* const parts = owned.release();

  // A line for each class: its name, and the fingerprint of the headers that it was compiled with.
  std::string classes;
  for (auto* each = registrations; each; each = each->next) classes += std::string(each->name) + ' ' + each->definitions + '\n';
  napi_value list, function;
  check(napi_create_string_utf8(env, classes.data(), classes.size(), &list));
  check(napi_create_function(env, "call", NAPI_AUTO_LENGTH, call, parts, &function));
  check(napi_set_named_property(env, exports, "actiongenClasses", list));
  check(napi_set_named_property(env, exports, "actiongenCall", function));
  check(napi_create_function(env, "start", NAPI_AUTO_LENGTH, start, parts, &function));
  check(napi_set_named_property(env, exports, "actiongenStart", function));
  return exports;
}

}  // namespace
}  // namespace actiongen::detail

NAPI_MODULE_INIT() {
  return actiongen::detail::guarded(env, [&] { return actiongen::detail::set_up(env, exports); });
}
