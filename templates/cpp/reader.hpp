// Reads the values of a message.
#pragma once

#include "wire.hpp"

namespace actiongen::detail {

/** Reads values, and throws at anything that is not a whole message. */
class Reader {
 public:
  Reader(Bytes message, Host& from) : rest_(message), host_(from) {}

  template <class... Values>
  void operator()(Values&... values) {
    (one(values), ...);
  }

  template <class T>
  T next() {
    T value{};
    one(value);
    return value;
  }

  Bytes raw(std::size_t count) {
    if (count > rest_.size()) damaged();
    const Bytes taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  /** Throws unless a `sizeOf` lies within its buffer, which may have shrunk since TypeScript looked. */
  template <class Size, class Measured>
  void limit(const Size& size, const Measured& buffer) {
    if constexpr (requires { size.has_value(); }) {
      if (size) limit(*size, buffer);
    } else if constexpr (requires { buffer.has_value(); }) {
      if (buffer) limit(size, *buffer);
    } else if constexpr (requires { buffer.index(); }) {
      std::visit([&](const auto& option) { limit(size, option); }, buffer);
    } else if constexpr (std::is_arithmetic_v<Size> && requires { std::span(buffer); } && !requires { buffer.substr(); }) {
      const double wanted = static_cast<double>(size);
      if (wanted < 0 || wanted > static_cast<double>(buffer.size()))
        throw Exception(out_of_range, "a size is larger than the buffer that it measures");
    }
  }

 private:
  [[noreturn]] static void damaged() { throw Exception(bad_argument, "the addon got a message that it cannot read"); }

  /** Every element takes at least a byte. */
  std::uint32_t count() {
    const auto value = next<std::uint32_t>();
    if (value > rest_.size()) damaged();
    return value;
  }

  /** Bytes that a handler may go on looking at. They lie in a copy, as the message's memory is TypeScript's. */
  Bytes lasting(std::size_t count) {
    if (copy_.bytes().empty()) {
      copy_.append(rest_.data(), rest_.size());
      rest_ = copy_.bytes();
    }
    return raw(count);
  }

  Bytes bytes(bool is_kept) {
    if (next<bool>()) return host_.borrow(next<std::uint32_t>(), is_kept);
    return is_kept ? lasting(count()) : raw(count());
  }

  static std::string_view as_text(Bytes text) { return {reinterpret_cast<const char*>(text.data()), text.size()}; }

  template <class T>
  void one(T& value) {
    if constexpr (std::is_same_v<T, bool>) {
      value = raw(1)[0] != 0;
    } else if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      std::memcpy(&value, raw(sizeof value).data(), sizeof value);
    } else if constexpr (std::is_base_of_v<Handle, T>) {
      static_cast<Handle&>(value) = Handle(next<std::uint32_t>());
    } else if constexpr (std::is_base_of_v<FunctionHandle, T>) {
      const auto id = next<std::uint32_t>();
      static_cast<FunctionHandle&>(value).function_.reset(id ? new Function{id, host_.released()} : nullptr);
    } else {
      if (++depth_ > most_depth) damaged();
      raw(1);
      carry(*this, value);
      --depth_;
    }
  }

  void one(Bool& value) { one(value.value); }
  void one(Bytes& value) { value = bytes(true); }
  void one(std::string& value) { value = as_text(raw(count())); }
  void one(std::string_view& value) { value = as_text(lasting(count())); }

  void one(std::vector<std::uint8_t>& value) {
    const Bytes given = bytes(false);
    value.assign(given.begin(), given.end());
  }

  template <class T>
  void one(std::vector<T>& list) {
    list.clear();
    for (auto left = count(); left > 0; --left) one(list.emplace_back());
  }

  template <class T>
  void one(std::span<const T>& view) {
    const auto list = std::make_shared<std::vector<T>>();
    one(*list);
    view = *list;
    kept_.push_back(list);
  }

  template <class T>
  void one(Record<T>& record) {
    record.clear();
    for (auto left = count(); left > 0; --left) one(record[next<std::string>()]);
  }

  template <class T>
  void one(std::optional<T>& value) {
    if (next<bool>()) one(value.emplace());
    else value.reset();
  }

  template <class T>
  void one(Indirect<T>& value) {
    value = next<bool>() ? Indirect<T>(next<T>()) : Indirect<T>();
  }

  template <class... Options>
  void one(std::variant<Options...>& value) {
    const auto index = next<std::uint32_t>();
    if (index >= sizeof...(Options)) damaged();
    [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      ((index == Index ? one(value.template emplace<Index>()) : void()), ...);
    }(std::index_sequence_for<Options...>());
  }

  Bytes rest_;
  Buffer copy_;
  Host& host_;
  int depth_ = 0;
  /** What the views of lists point into. */
  std::vector<std::shared_ptr<void>> kept_;
};

}  // namespace actiongen::detail
