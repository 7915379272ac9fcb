// Calls from C++ to the runtime, and the part of a native class that takes calls from it.
#pragma once

#include <tuple>

#include "wire.hpp"

namespace actiongen {
namespace detail {

/** How a reply begins. */
enum class Status : std::uint8_t { answered, threw, rethrows };

/** The number of the request that calls a function. The others are in the generated binding's list. */
inline constexpr std::uint32_t function_request = 0xffffffff;

/** Makes a request of the object or function `target`. The results stay as they are unless it gives Okay. */
template <class... Arguments, class... Results>
ERR ask(std::uint32_t request, std::uint32_t target, std::tuple<Arguments...> arguments, Results&... results) {
  Host* const to = host;
  if (!to) return wrong_thread;
  Writer out(*to);
  out(request, target, static_cast<std::uint32_t>(sizeof...(Arguments)));
  std::apply(out, arguments);
  Buffer reply;
  to->ask(out.finish(), reply);

  Reader in(reply.bytes(), *to);
  if (in.next<Status>() != Status::answered) {
    const auto code = in.next<ERR>();
    const auto message = in.next<std::string>();
    throw ScriptException(code, message, in.next<std::uint32_t>());
  }
  for (const Bytes& bytes : out.lent) std::ranges::copy(in.raw(bytes.size()), bytes.begin());
  const auto code = in.next<ERR>();
  if (code == okay) in(results...);
  return code;
}

/** The same where there is no code to return. */
template <class Result, class... Arguments>
Result ask_or_throw(const char* what, std::uint32_t request, std::uint32_t target, const Arguments&... arguments) {
  const auto demand = [what](ERR code) {
    if (code != okay) throw Exception(code, std::string(what) + " failed");
  };
  if constexpr (std::is_void_v<Result>) {
    demand(ask(request, target, std::tie(arguments...)));
  } else {
    Result result{};
    demand(ask(request, target, std::tie(arguments...), result));
    return result;
  }
}

class Part;

/** One call from TypeScript to a handler or a field. */
class Exchange {
 public:
  Exchange(Part& part, Reader& reader, Writer& writer);
  Exchange(const Exchange&) = delete;
  ~Exchange();

  template <class... Results>
  void answer(ERR code, const Results&... results);
  template <class T>
  void store(T& field);

  [[noreturn]] void refuse() { throw Exception(bad_argument, "the C++ class has no such handler or field"); }

  Reader& in;
  Writer& out;

 private:
  Part& part_;
  /** A reason belongs to one call, so that of the call around this one is set aside. */
  std::optional<std::string> outer_reason_;
};

/** What the next Part to be constructed belongs to. */
struct Origin {
  std::uint32_t uid = 0;
  Part* below = nullptr;
};

ACTIONGEN_LOCAL inline thread_local Origin origin;

/** The C++ object of one native class of an object. */
class Part {
 public:
  Part() : origin_(std::exchange(origin, {})) {}
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  // A destructor may call TypeScript, which may throw.
  virtual ~Part() noexcept(false) {}

 protected:
  /** Gives `code` back, and keeps `reason` for `errorReason` and for the error that `create` throws. */
  ERR fail(ERR code, std::string reason) {
    reason_ = std::move(reason);
    return code;
  }

  /** The C++ object of a native class that this one extends, in the same addon. */
  template <class Base>
  Base& base() const {
    for (Part* each = origin_.below; each; each = each->origin_.below)
      if (auto* found = dynamic_cast<Base*>(each)) return *found;
    throw Exception(invalid_handle, "the object has no such native base");
  }

  std::uint32_t own_uid() const { return origin_.uid; }

 private:
  virtual void serve(std::uint32_t entry, Exchange& wire) = 0;

  Origin origin_;
  std::string reason_;
  /** Its object and the Parts above it. It is deleted when none is left, and no call is under way. */
  std::size_t holders_ = 1;
  std::size_t calls_ = 0;
  /** What fields held before they were assigned during a call, which may still be looking at it. */
  std::vector<std::shared_ptr<void>> replaced_;
  friend class Exchange;
  friend class Parts;
};

inline Exchange::Exchange(Part& part, Reader& reader, Writer& writer) : in(reader), out(writer), part_(part) {
  if (!part.reason_.empty()) outer_reason_ = std::exchange(part.reason_, {});
}

inline Exchange::~Exchange() {
  if (outer_reason_) part_.reason_ = std::move(*outer_reason_);
  else part_.reason_.clear();
}

template <class... Results>
void Exchange::answer(ERR code, const Results&... results) {
  out(code);
  if (code == okay) out(results...);
  else out(part_.reason_);
}

template <class T>
void Exchange::store(T& field) {
  T value = in.next<T>();
  if constexpr (!std::is_trivially_copyable_v<T>)
    if (part_.calls_ > 1) part_.replaced_.push_back(std::make_shared<T>(std::move(field)));
  field = std::move(value);
}

/** What ACTIONGEN_CLASS leaves for the addon to find. */
struct Registration {
  Registration(const char* class_name, const char* fingerprint, Part* (*make)());

  const char* name;
  const char* definitions;
  Part* (*create)();
  const Registration* next;
};

ACTIONGEN_LOCAL inline constinit const Registration* registrations = nullptr;

inline Registration::Registration(const char* class_name, const char* fingerprint, Part* (*make)())
    : name(class_name), definitions(fingerprint), create(make), next(std::exchange(registrations, this)) {}

}  // namespace detail

template <class Signature>
class Callback;

/** A function of TypeScript's. It can be kept, and called during any later handler on the same thread. */
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> : public detail::FunctionHandle {
 public:
  Result operator()(Arguments... arguments) const {
    // The function may replace the field that holds this.
    const auto function = function_;
    if (!function) throw Exception(detail::invalid_handle, "the callback is null");
    if (!detail::host || detail::host->released() != function->released)
      throw Exception(detail::wrong_thread, "a callback can be called only during a handler, on its own thread");
    return detail::ask_or_throw<Result>("calling a callback", detail::function_request, function->id, arguments...);
  }
};

}  // namespace actiongen

/** Says which C++ class implements the IDL class `Name`. Write it once, outside any function. */
#define ACTIONGEN_CLASS(Name, ...)                                                                            \
  static_assert(std::is_base_of_v<::idl::Name##Base, __VA_ARGS__>, "it must extend idl::" #Name "Base");      \
  static const ::actiongen::detail::Registration actiongen_class_##Name(                                      \
      #Name, ::idl::Name##Base::actiongen_definitions, []() -> ::actiongen::detail::Part* { return new __VA_ARGS__(); })
