// Messages between C++ and the runtime. A value is its bytes, little-endian, with a count before a string, list or record.
// Only addon.cpp knows of Node, so these headers compile without it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <mutex>

#include "values.hpp"

// Otherwise two addons in one process would share these variables.
#if defined(__GNUC__)
#define ACTIONGEN_LOCAL [[gnu::visibility("hidden")]]
#else
#define ACTIONGEN_LOCAL
#endif

namespace actiongen::detail {

static_assert(std::endian::native == std::endian::little, "actiongen's binding needs a little-endian machine");

/** Far below what would overflow a thread's stack. */
inline constexpr int most_depth = 1024;

/** The bytes of one message. Most fit without an allocation. */
class Buffer {
 public:
  Buffer() {}
  Buffer(const Buffer&) = delete;

  Bytes bytes() { return {data_, size_}; }
  void clear() { size_ = 0; }

  void append(const void* from, std::size_t count) {
    if (count == 0) return;
    if (count > capacity_ - size_) grow(size_ + count);
    std::memcpy(data_ + size_, from, count);
    size_ += count;
  }

 private:
  void grow(std::size_t needed) {
    if (needed > 0x7fffffff) throw Exception(out_of_range, "a call cannot carry more than 2 GiB");
    capacity_ = needed + needed / 2;
    std::unique_ptr<std::uint8_t[]> longer(new std::uint8_t[capacity_]);
    std::memcpy(longer.get(), data_, size_);
    heap_ = std::move(longer);
    data_ = heap_.get();
  }

  std::uint8_t local_[256];
  std::unique_ptr<std::uint8_t[]> heap_;
  std::uint8_t* data_ = local_;
  std::size_t size_ = 0, capacity_ = sizeof local_;
};

/** The functions that C++ no longer holds, for the runtime to forget. Any thread may add to it. */
struct Released {
  std::mutex mutex;
  std::vector<std::uint32_t> ids;
};

/** A function of TypeScript's, while C++ holds it. */
struct Function {
  std::uint32_t id;
  std::shared_ptr<Released> released;

  ~Function() {
    const std::lock_guard lock(released->mutex);
    released->ids.push_back(id);
  }
};

/** The call from TypeScript that is under way. */
class Host {
 public:
  /** One of the call's byte arrays. One that `is_kept` is checked whenever TypeScript has run. */
  virtual Bytes borrow(std::uint32_t index, bool is_kept) = 0;
  virtual void ask(Bytes request, Buffer& reply) = 0;
  virtual const std::shared_ptr<Released>& released() = 0;

 protected:
  ~Host() = default;
};

ACTIONGEN_LOCAL inline thread_local Host* host = nullptr;

class FunctionHandle {
 public:
  explicit operator bool() const { return function_ != nullptr; }

 protected:
  std::shared_ptr<Function> function_;
  friend class Reader;
  friend class Writer;
};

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

  /** The bytes that are to take on what the call writes to them. */
  std::vector<Bytes> lent;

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
    if (!given.writable.empty()) lent.push_back(given.writable);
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
};

}  // namespace actiongen::detail
