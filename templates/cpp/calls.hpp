// Calls from C++ to the runtime.
#pragma once

#include <concepts>
#include <tuple>

#include "part.hpp"

namespace actiongen {
namespace detail {

/** How a reply begins. */
enum class Status : std::uint8_t { answered, threw, rethrows };

/** The requests that every addon has. The others are in the generated binding's list. */
inline constexpr std::uint32_t function_request = 0xffffffff, new_request = 0xfffffffe, owner_request = 0xfffffffd;

/** Makes a request of the object or function `target`. The results stay as they are unless it gives Okay. */
template <class... Arguments, class... Results>
ERR ask(std::uint32_t request, std::uint32_t target, std::tuple<Arguments...> arguments, Results&... results) {
  Host* const to = host;
  if (!to) return wrong_thread;
  Writer out(*to);
  out(request, target, static_cast<std::uint32_t>(sizeof...(Arguments)));
  std::apply(out, arguments);
  if (request == function_request && sizeof...(Results) == 0 && to->posts()) return to->post(out.finish()), okay;
  Buffer reply;
  if (!to->ask(out.finish(), reply)) return wrong_thread;

  Reader in(reply.bytes(), *to);
  if (in.next<Status>() != Status::answered) {
    const auto code = in.next<ERR>();
    const auto message = in.next<std::string>();
    const auto token = in.next<std::uint32_t>();
    throw ScriptException(code, message, token, std::shared_ptr<Function>(new Function{token, to->released()}));
  }
  out.take_back(in);
  const auto code = in.next<ERR>();
  if (code == okay) in(results...);
  return code;
}

/** The same where there is no code to return. */
template <class Result, class... Arguments>
Result ask_or_throw(const char* what, std::uint32_t request, std::uint32_t target, const Arguments&... arguments) {
  const auto demand = [what](ERR code) {
    if (code != okay) throw Exception(code, std::string(what) + (code == wrong_thread ? " needs the main thread" : " failed"));
  };
  if constexpr (std::is_void_v<Result>) {
    demand(ask(request, target, std::tie(arguments...)));
  } else {
    Result result{};
    demand(ask(request, target, std::tie(arguments...), result));
    return result;
  }
}

}  // namespace detail

template <class Signature>
class Callback;

/**
 * A function of TypeScript's. It can be kept, and called during any later handler on the same thread. An async handler
 * can call one that returns nothing, which then runs on the main thread.
 */
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> : public detail::FunctionHandle {
 public:
  Result operator()(Arguments... arguments) const {
    // The function may replace the field that holds this.
    const auto function = function_;
    if (!function) throw Exception(detail::invalid_handle, "the callback is null");
    if (!detail::host || detail::host->released() != function->released)
      throw Exception(detail::wrong_thread, "a callback can be called only during a handler, on its own thread");
    detail::host->keep(function);
    return detail::ask_or_throw<Result>("calling a callback", detail::function_request, function->id, arguments...);
  }
};

/** Makes an object of a class that `registerClass` has registered, gives it to `owner` unless that is null, and leaves Init to you. */
template <std::derived_from<detail::Handle> Made>
ERR newObject(std::string_view className, detail::Handle owner, Made& made) {
  return detail::ask(detail::new_request, owner.uid(), std::tuple(className, false), made);
}

/** Does what `newObject` does, and initialises the object. One whose Init fails is freed. */
template <std::derived_from<detail::Handle> Made>
ERR createObject(std::string_view className, detail::Handle owner, Made& made) {
  return detail::ask(detail::new_request, owner.uid(), std::tuple(className, true), made);
}

class Object;

/** The owner of an object. It is null if there is none, or the object has been freed. */
template <class Owner = Object>
Owner getOwner(detail::Handle object) {
  return detail::ask_or_throw<Owner>("getOwner", detail::owner_request, object.uid());
}

}  // namespace actiongen
