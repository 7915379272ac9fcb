// The Node-API side of the binding. It is the same for every project, and is compiled once into each addon.
#define NAPI_VERSION 8
#include <node_api.h>

#include "actiongen/calls.hpp"

namespace actiongen::detail {

/** The C++ objects of one thread, by the number that TypeScript knows each by. */
class Parts {
 public:
  ~Parts() {
    for (Part* part : slots_) {
      try {
        release(part);
      } catch (...) {
        // The thread is ending, and there is nobody to tell.
      }
    }
  }

  void run(Reader& in, Writer& out) {
    const auto slot = in.next<std::uint32_t>();
    const auto entry = in.next<std::uint32_t>();
    if (slot == 0) return entry == last_entry ? take_released(out) : create(entry, in, out);
    Part* const part = find(slot);
    if (entry == last_entry) {
      slots_[slot] = nullptr;
      vacant_.push_back(slot);
      return release(part);
    }
    // The object may be freed while its handler is calling TypeScript.
    ++part->calls_;
    try {
      Exchange exchange(*part, in, out);
      part->serve(entry, exchange);
    } catch (...) {
      end_call(part);
      throw;
    }
    end_call(part);
  }

  const std::shared_ptr<Released> released = std::make_shared<Released>();

 private:
  /** With a slot it destroys that Part, and without one it asks for the released functions. */
  static constexpr std::uint32_t last_entry = 0xffffffff;

  Part* find(std::uint32_t slot) const {
    if (slot >= slots_.size() || !slots_[slot]) throw Exception(invalid_handle, "the C++ object has been destroyed");
    return slots_[slot];
  }

  static void end_call(Part* part) {
    if (--part->calls_ > 0) return;
    part->replaced_.clear();
    if (part->holders_ == 0) destroy(part);
  }

  static void release(Part* part) {
    if (part && --part->holders_ == 0 && part->calls_ == 0) destroy(part);
  }

  static void destroy(Part* part) {
    Part* const below = part->origin_.below;
    try {
      delete part;
    } catch (...) {
      release(below);
      throw;
    }
    release(below);
  }

  void create(std::uint32_t index, Reader& in, Writer& out) {
    const Registration* registration = registrations;
    for (; registration && index > 0; --index) registration = registration->next;
    if (!registration) throw Exception(bad_argument, "the addon has no such class");
    const auto uid = in.next<std::uint32_t>();
    const auto slot_below = in.next<std::uint32_t>();
    Part* const below = slot_below ? find(slot_below) : nullptr;
    if (below) ++below->holders_;
    Part* part;
    try {
      origin = {uid, below};
      part = registration->create();
    } catch (...) {
      origin = {};
      release(below);
      throw;
    }
    part->origin_ = {uid, below};
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<std::uint32_t>(slots_.size()));
      slots_.emplace_back();
    }
    slots_[vacant_.back()] = part;
    out(vacant_.back());
    vacant_.pop_back();
  }

  void take_released(Writer& out) {
    const std::lock_guard lock(released->mutex);
    out(std::exchange(released->ids, {}));
  }

  std::vector<Part*> slots_{nullptr};
  std::vector<std::uint32_t> vacant_;
};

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
class Call final : public Host {
 public:
  Call(napi_env env, const napi_value* arguments, Parts& parts)
      : env_(env), arguments_(arguments), parts_(parts), current_(host), outer_(std::exchange(current_, this)) {}
  ~Call() { current_ = outer_; }

  Bytes borrow(std::uint32_t index, bool is_kept) override {
    napi_value array = arguments_[2];
    if (index > 0) {
      check(napi_get_element(env_, arguments_[3], index, &array));
      after_script();
      demand_intact(contents_of(env_, arguments_[0]), shared_);
    }
    const Bytes bytes = bytes_of(array);
    if (is_kept && index == 0) first_ = bytes;
    else if (is_kept) kept_.emplace_back(array, bytes);
    return bytes;
  }

  void ask(Bytes request, Buffer& reply) override {
    const Scope scope(env_);
    const napi_value message = new_buffer(env_, request);
    napi_value answer;
    const napi_status status = napi_call_function(env_, message, arguments_[1], 1, &message, &answer);
    // The runtime catches what it can, so this is a stack that has overflowed, or a thread that is being ended.
    if (status != napi_ok) napi_get_and_clear_last_exception(env_, &answer);
    after_script();
    if (status != napi_ok) throw Exception(exception, "TypeScript cannot be called: its stack is full, or its thread is ending");
    const Bytes answered = message_in(contents_of(env_, answer));
    reply.append(answered.data(), answered.size());
  }

  const std::shared_ptr<Released>& released() override { return parts_.released; }

  /** The reply goes in the message's own buffer if it fits, and is otherwise the result. */
  napi_value run() {
    shared_ = contents_of(env_, arguments_[0]);
    Writer out(*this);
    const auto report = [&out](const auto&... values) {
      out.restart();
      out(values...);
    };
    try {
      Reader in(message_in(shared_), *this);
      out(Status::answered);
      parts_.run(in, out);
    } catch (const ScriptException& error) {
      report(Status::rethrows, error.code, std::string_view(error.what()), error.token);
    } catch (const Exception& error) {
      report(Status::threw, error.code, std::string_view(error.what()));
    } catch (const std::exception& error) {
      report(Status::threw, exception, std::string_view(error.what()));
    } catch (...) {
      report(Status::threw, exception, std::string_view("C++ threw something that is no std::exception"));
    }
    const Bytes reply = out.finish();
    const Bytes shared = has_run_script_ ? contents_of(env_, arguments_[0]) : shared_;
    if (reply.size() > shared.size()) return new_buffer(env_, reply);
    std::memcpy(shared.data(), reply.data(), reply.size());
    return nullptr;
  }

 private:
  Bytes bytes_of(napi_value array) const {
    napi_typedarray_type type;
    std::size_t length;
    void* data;
    check(napi_get_typedarray_info(env_, array, &type, &length, &data, nullptr, nullptr));
    if (type != napi_uint8_array) throw Exception(bad_argument, "expected a Uint8Array");
    return {static_cast<std::uint8_t*>(data), length};
  }

  /** A handler must not go on if the memory that it has borrowed is gone. */
  void after_script() {
    has_run_script_ = true;
    if (!first_.empty()) demand_intact(bytes_of(arguments_[2]), first_);
    for (const auto& [array, bytes] : kept_)
      if (!bytes.empty()) demand_intact(bytes_of(array), bytes);
  }

  static void demand_intact(Bytes now, Bytes borrowed) {
    if (now.data() != borrowed.data() || now.size() < borrowed.size())
      throw Exception(invalid_handle, "a buffer was detached or shrunk while a handler was using it");
  }

  napi_env env_;
  const napi_value* arguments_;
  Parts& parts_;
  Host*& current_;
  Host* outer_;
  /** The message's buffer. */
  Bytes shared_;
  /** What has been borrowed. Most calls have one array at most, which needs no list. */
  Bytes first_;
  std::vector<std::pair<napi_value, Bytes>> kept_;
  bool has_run_script_ = false;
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
  return exports;
}

}  // namespace
}  // namespace actiongen::detail

NAPI_MODULE_INIT() {
  return actiongen::detail::guarded(env, [&] { return actiongen::detail::set_up(env, exports); });
}
