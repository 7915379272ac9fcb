// The types that generated headers are written in.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace actiongen {

enum class ERR : std::int32_t;

/** Thrown from a handler, it reaches TypeScript as an ActionError with this code. */
class Exception : public std::runtime_error {
 public:
  Exception(ERR error, const std::string& message) : std::runtime_error(message), code(error) {}
  ERR code;
};

/** What TypeScript has thrown during a call from C++. If nothing catches it, the handler's caller gets the original. */
class ScriptException : public Exception {
 public:
  ScriptException(ERR error, const std::string& message, std::uint32_t id, std::shared_ptr<void> hold = {})
      : Exception(error, message), token(id), keeper(std::move(hold)) {}
  /** By this the runtime finds the original. */
  std::uint32_t token;
  /** The runtime keeps the original for as long as this lasts. */
  std::shared_ptr<void> keeper;
};

/** The caller's own bytes, which a handler may change. They last until it returns. */
using Bytes = std::span<std::uint8_t>;

/** Bytes to give to a call. Unless they are const, they take on what the call writes to them. */
class BytesArgument {
 public:
  BytesArgument() = default;

  template <class Range>
    requires std::is_constructible_v<std::span<const std::uint8_t>, Range&>
  BytesArgument(Range&& range) : bytes(range) {
    if constexpr (std::is_constructible_v<Bytes, Range&> && std::ranges::borrowed_range<Range>) {
      writable = Bytes(range);
      if constexpr (!std::ranges::borrowed_range<std::remove_cvref_t<Range>> && !std::is_array_v<std::remove_cvref_t<Range>>) {
        container_ = &range;
        locate_ = [](const void* container) { return Bytes(*static_cast<std::remove_reference_t<Range>*>(const_cast<void*>(container))); };
      }
    }
  }

  /** Where the writable bytes are now. During the call, another handler may have resized their container. */
  Bytes locate() const { return locate_ ? locate_(container_) : writable; }

  std::span<const std::uint8_t> bytes;
  Bytes writable;

 private:
  const void* container_ = nullptr;
  Bytes (*locate_)(const void*) = nullptr;
};

/** A union to give to a call. It also takes the variant that a handler got. */
template <class... Options>
struct UnionArgument : std::variant<Options...> {
  using std::variant<Options...>::variant;

  template <class... Others>
    requires(sizeof...(Others) == sizeof...(Options))
  UnionArgument(const std::variant<Others...>& other) {
    [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      ((other.index() == Index ? void(this->template emplace<Index>(std::get<Index>(other))) : void()), ...);
    }(std::index_sequence_for<Options...>());
  }
};

/** A bool in a list, as there is no span over a std::vector<bool>. */
struct Bool {
  constexpr Bool(bool given = false) : value(given) {}
  constexpr operator bool() const { return value; }
  bool value;
};

/** The IDL's `Record<T>`. */
template <class T>
using Record = std::map<std::string, T, std::less<>>;

namespace detail {

/** Destroys `value`, and whatever that lets go of, in a loop. By recursion, a long chain would overflow the stack. */
inline void let_go(std::shared_ptr<void> value) noexcept {
  static thread_local std::vector<std::shared_ptr<void>>* waiting = nullptr;
  if (waiting) return waiting->push_back(std::move(value));
  std::vector<std::shared_ptr<void>> list;
  waiting = &list;
  for (value.reset(); !list.empty(); value.reset()) {
    value = std::move(list.back());
    list.pop_back();
  }
  waiting = nullptr;
}

}  // namespace detail

/** Like std::optional, for the field by which a struct contains itself. */
template <class T>
class Indirect {
 public:
  Indirect() = default;
  Indirect(std::nullopt_t) {}
  Indirect(const Indirect& other) : copy_(other.copy_), value_(other ? copy_(*other) : nullptr) {}
  Indirect(Indirect&&) noexcept = default;
  ~Indirect() {
    if (value_) detail::let_go(std::move(value_));
  }

  template <class Given>
    requires std::is_same_v<std::remove_cvref_t<Given>, T>
  Indirect(Given&& value)
      : copy_([](const T& each) { return std::make_shared<T>(each); }),
        value_(std::make_shared<T>(std::forward<Given>(value))) {}

  Indirect& operator=(Indirect other) noexcept {
    copy_ = other.copy_;
    value_.swap(other.value_);
    return *this;
  }

  bool has_value() const { return value_ != nullptr; }
  explicit operator bool() const { return has_value(); }
  T& operator*() { return *value_; }
  const T& operator*() const { return *value_; }
  T* operator->() { return value_.get(); }
  const T* operator->() const { return value_.get(); }

 private:
  // Neither needs T to be complete. The value is never shared.
  std::shared_ptr<T> (*copy_)(const T&) = nullptr;
  std::shared_ptr<T> value_;
};

namespace detail {

/** The codes that are needed before ERR is complete. */
inline constexpr ERR okay{0}, bad_argument{20}, out_of_range{43}, invalid_handle{150}, exception{163}, wrong_thread{166};
inline constexpr ERR object_busy{139};

/** An object's UID, which names nothing once the object is freed. So a handle can be kept for any time. */
class Handle {
 public:
  constexpr Handle() = default;
  constexpr explicit Handle(std::uint32_t uid) : uid_(uid) {}
  constexpr std::uint32_t uid() const { return uid_; }
  /** False for null. It does not tell whether the object still lives. */
  constexpr explicit operator bool() const { return uid_ != 0; }
  friend constexpr bool operator==(Handle, Handle) = default;

 private:
  std::uint32_t uid_ = 0;
};

}  // namespace detail
}  // namespace actiongen
