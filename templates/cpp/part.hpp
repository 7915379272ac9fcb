// The part of a native class that takes calls from TypeScript.
#pragma once

#include <atomic>

#include "writer.hpp"

namespace actiongen {
namespace detail {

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
      if (auto* found = dynamic_cast<Base*>(each)) {
        if (host) host->pin(*each);
        return *found;
      }
    throw Exception(invalid_handle, "the object has no such native base");
  }

  std::uint32_t own_uid() const { return origin_.uid; }

 private:
  virtual void serve(std::uint32_t entry, Exchange& wire) = 0;

  /** Asks an async handler to stop, or takes that back. */
  virtual void actiongen_set_stop(bool) {}

  Origin origin_;
  std::string reason_;
  /** Its object, and the Parts that it has to outlive. It is deleted when there is no holder, no call and no pin. */
  std::size_t holders_ = 1;
  std::size_t calls_ = 0;
  std::atomic<std::size_t> pins_ = 0;
  /** Whether an async handler of its object is running. */
  bool is_busy_ = false;
  /** The Parts that have to outlive it: that of its base, and those of an owner that has been freed. */
  std::vector<Part*> held_;
  /** What fields held before they were assigned during a call, which may still be looking at it. */
  std::vector<std::shared_ptr<void>> replaced_;
  friend class Exchange;
  friend class Parts;
};

/** The Part of a class that has an async call. */
class AsyncPart : public Part {
 protected:
  /** Whether Signal has been sent to the object since its async handler began. */
  bool stopRequested() const { return stop_requested_; }
  /** Runs on the main thread at the first such Signal, while the handler may still be running. */
  virtual void onStopRequested() {}

 private:
  void actiongen_set_stop(bool is_requested) final {
    if (!stop_requested_.exchange(is_requested) && is_requested) onStopRequested();
  }

  std::atomic<bool> stop_requested_ = false;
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
    if (part_.calls_ > 1 || part_.pins_ > 0) part_.replaced_.push_back(std::make_shared<T>(std::move(field)));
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

/**
 * The C++ object of class T that an object has in this addon, or null. The pointer lasts until the handler returns. That
 * of an object's owner lasts for as long as that stays its owner, and through its destructor.
 */
template <class T>
T* native(detail::Handle object) {
  const auto cast = [](detail::Part* part) -> void* { return dynamic_cast<std::remove_cv_t<T>*>(part); };
  return detail::host ? static_cast<T*>(detail::host->find(object.uid(), cast)) : nullptr;
}

}  // namespace actiongen

/** Says which C++ class implements the IDL class `Name`. Write it once, outside any function. */
#define ACTIONGEN_CLASS(Name, ...)                                                                            \
  static_assert(std::is_base_of_v<::idl::Name##Base, __VA_ARGS__>, "it must extend idl::" #Name "Base");      \
  static const ::actiongen::detail::Registration actiongen_class_##Name(                                      \
      #Name, ::idl::Name##Base::actiongen_definitions, []() -> ::actiongen::detail::Part* { return new __VA_ARGS__(); })
