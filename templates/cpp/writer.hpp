// Writes the values of a message.
#pragma once

#include "reader.hpp"

namespace actiongen::detail {

class Writer {
 public:
  explicit Writer(Host& to) : host_(to) { restart(); }

  template <class... Values>
  void operator()(const Values&... values) {
    (one(values), ...);
  }

  template <class Size, class Measured>
  void limit(const Size&, const Measured&) {}

  void restart() {
    buffer_.clear();
    one(std::uint32_t{});
  }

  /** The message, with its length at the start. */
  Bytes finish() {
    const Bytes all = buffer_.bytes();
    const auto length = static_cast<std::uint32_t>(all.size());
    std::memcpy(all.data(), &length, sizeof length);
    return all;
  }

  /** Gives each writable argument the bytes that the call has changed, and no others: a handler may have changed those. */
  void take_back(Reader& reply) {
    for (const auto& [argument, position] : lent_) {
      const Bytes sent = buffer_.bytes().subspan(position, argument.bytes.size());
      const Bytes returned = reply.raw(sent.size());
      if (std::ranges::equal(sent, returned)) continue;
      const Bytes target = argument.locate();
      for (std::size_t index = 0; index < std::min(sent.size(), target.size()); ++index)
        if (sent[index] != returned[index]) target[index] = returned[index];
    }
  }

 private:
  void sized(const void* data, std::size_t size) {
    one(static_cast<std::uint32_t>(size));
    buffer_.append(data, size);
  }

  template <class T>
  void one(const T& value) {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      buffer_.append(&value, sizeof value);
    } else if constexpr (std::is_base_of_v<Handle, T>) {
      one(static_cast<const Handle&>(value).uid());
    } else if constexpr (std::is_base_of_v<FunctionHandle, T>) {
      const auto& function = static_cast<const FunctionHandle&>(value).function_;
      if (function && function->released != host_.released()) throw Exception(wrong_thread, "the callback is another thread's");
      if (function) host_.keep(function);
      one(function ? function->id : 0);
    } else {
      if (++depth_ > most_depth) throw Exception(out_of_range, "a value nests too deeply");
      one(false);
      // One function of each struct serves both directions.
      carry(*this, const_cast<T&>(value));
      --depth_;
    }
  }

  void one(const Bool& value) { one(value.value); }
  void one(const std::string& text) { sized(text.data(), text.size()); }
  void one(const std::string_view& text) { sized(text.data(), text.size()); }
  void one(const std::vector<std::uint8_t>& bytes) { one(BytesArgument(bytes)); }
  void one(const std::span<const std::uint8_t>& bytes) { one(BytesArgument(bytes)); }

  void one(const BytesArgument& given) {
    one(!given.writable.empty());
    sized(given.bytes.data(), given.bytes.size());
    if (!given.writable.empty()) lent_.emplace_back(given, buffer_.bytes().size() - given.bytes.size());
  }

  template <class T>
  void one(const std::span<const T>& list) {
    one(static_cast<std::uint32_t>(list.size()));
    for (const T& each : list) one(each);
  }

  template <class T>
  void one(const std::vector<T>& list) {
    one(std::span<const T>(list));
  }

  template <class T>
  void one(const Record<T>& record) {
    one(static_cast<std::uint32_t>(record.size()));
    for (const auto& [key, value] : record) (*this)(key, value);
  }

  template <class T>
  void one(const std::optional<T>& value) {
    one(value.has_value());
    if (value) one(*value);
  }

  template <class T>
  void one(const Indirect<T>& value) {
    one(value.has_value());
    if (value) one(*value);
  }

  template <class... Options>
  void one(const std::variant<Options...>& value) {
    one(static_cast<std::uint32_t>(value.index()));
    std::visit([this](const auto& option) { this->one(option); }, value);
  }

  template <class... Options>
  void one(const UnionArgument<Options...>& value) {
    one(static_cast<const std::variant<Options...>&>(value));
  }

  Buffer buffer_;
  Host& host_;
  int depth_ = 0;
  /** The writable arguments, each with the position of its copy in the message. */
  std::vector<std::pair<BytesArgument, std::size_t>> lent_;
};

}  // namespace actiongen::detail
