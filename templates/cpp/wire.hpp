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

/** The functions and exceptions that C++ no longer holds, for the runtime to forget. Any thread may add to it. */
struct Released {
  std::mutex mutex;
  std::vector<std::uint32_t> ids;
};

/** A function or an exception of TypeScript's, while C++ holds it. */
struct Function {
  std::uint32_t id;
  std::shared_ptr<Released> released;

  ~Function() {
    const std::lock_guard lock(released->mutex);
    released->ids.push_back(id);
  }
};

class Part;

/** The call from TypeScript that is under way on this thread. */
class Host {
 public:
  /** One of the call's byte arrays. One that `is_kept` is checked whenever TypeScript has run. */
  virtual Bytes borrow(std::uint32_t index, bool is_kept) = 0;
  /** Sends a request and waits for its reply. Returns false if TypeScript cannot be called from here. */
  virtual bool ask(Bytes, Buffer&) { return false; }
  /** Whether this is an async handler, whose requests go by `post` and have no reply. */
  virtual bool posts() const { return false; }
  virtual void post(Bytes) {}
  /** Keeps something that a message names, until TypeScript has read the message. */
  virtual void keep(const std::shared_ptr<void>&) {}
  virtual const std::shared_ptr<Released>& released() = 0;
  /** Finds a Part of an object that `cast` takes, pins it, and returns what `cast` has made of it. */
  virtual void* find(std::uint32_t uid, void* (*cast)(Part*)) = 0;
  /** Keeps a Part, and what its fields hold, until the call ends. */
  virtual void pin(Part& part) = 0;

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

}  // namespace actiongen::detail
