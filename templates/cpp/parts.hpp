// The C++ objects of one thread of Node, and when each is destroyed. Only addon.cpp includes this.
#pragma once

#include <exception>
#include <unordered_map>
#include <unordered_set>

#include "calls.hpp"

namespace actiongen::detail {

class Parts;

/** What every kind of Host does in the same way. */
class Visit : public Host {
 public:
  explicit Visit(Parts& of) : parts(of) {}

  const std::shared_ptr<Released>& released() final;
  void* find(std::uint32_t uid, void* (*cast)(Part*)) final;
  void pin(Part& part) final;

  /** Writes the reply for `work`: what that has written itself, or else its exception. */
  template <class Work>
  void respond(Writer& out, Work work) {
    const auto report = [&out](const auto&... values) {
      out.restart();
      out(values...);
    };
    try {
      out(Status::answered);
      work();
    } catch (const ScriptException& error) {
      // Each thread of Node numbers its own exceptions.
      const bool is_ours = error.keeper && static_cast<Function*>(error.keeper.get())->released == released();
      keep(error.keeper);
      report(Status::rethrows, error.code, std::string_view(error.what()), is_ours ? error.token : 0);
    } catch (const Exception& error) {
      report(Status::threw, error.code, std::string_view(error.what()));
    } catch (const std::exception& error) {
      report(Status::threw, exception, std::string_view(error.what()));
    } catch (...) {
      report(Status::threw, exception, std::string_view("C++ threw something that is no std::exception"));
    }
  }

  Parts& parts;

 protected:
  ~Visit() = default;

 private:
  /** Most calls pin nothing, and then cost no allocation. */
  std::unique_ptr<std::unordered_set<Part*>> pinned_;
  friend class Parts;
};

/** An async handler, as the main thread sees it. */
class Running : public Visit {
 public:
  /** Waits for the handler's thread, and lets go of what its messages have named. */
  virtual void join() = 0;

 protected:
  using Visit::Visit;
  ~Running() = default;
};

/** Only `find`, `pin` and `serve` may be called off the main thread. */
class Parts {
 public:
  /** The thread is ending. A worker that is terminated has not said who owns whom, but an owner is usually the older. */
  ~Parts() {
    struct Ending final : Visit {
      using Visit::Visit;
      Bytes borrow(std::uint32_t, bool) override { return {}; }
    } ending(*this);
    Host* const outer = std::exchange(host, &ending);
    while (!running_.empty()) ignoring_exceptions([&] { finish(running_.begin()->first); });
    std::erase(slots_, nullptr);
    std::ranges::stable_sort(slots_, std::greater(), [](Part* part) { return part->origin_.uid; });
    for (Part* part : slots_) {
      ignoring_exceptions([&] { release(part); });
      ignoring_exceptions([&] { unpin_all(ending); });
    }
    host = outer;
  }

  /** Carries out a message from TypeScript. */
  void run(Reader& in, Writer& out, Visit& visit) {
    try {
      act(in, out);
    } catch (...) {
      ignoring_exceptions([&] { unpin_all(visit); });
      throw;
    }
    if (visit.pinned_) unpin_all(visit);
  }

  Part* at(std::uint32_t slot) const {
    if (slot >= slots_.size() || !slots_[slot]) throw Exception(invalid_handle, "the C++ object has been destroyed");
    return slots_[slot];
  }

  static void serve(Part& part, std::uint32_t entry, Reader& in, Writer& out) {
    Exchange exchange(part, in, out);
    part.serve(entry, exchange);
  }

  void* find(Visit& visit, std::uint32_t uid, void* (*cast)(Part*)) {
    const std::lock_guard lock(mutex_);
    for (auto [each, end] = by_uid_.equal_range(uid); each != end; ++each)
      if (void* found = cast(each->second)) return pin(visit, *each->second), found;
    return nullptr;
  }

  static void pin(Visit& visit, Part& part) {
    if (!visit.pinned_) visit.pinned_ = std::make_unique<std::unordered_set<Part*>>();
    if (visit.pinned_->insert(&part).second) ++part.pins_;
  }

  /** Whether no handler of the Part's object is running. */
  bool is_idle(const Part& part) const {
    const auto [begin, end] = by_uid_.equal_range(part.origin_.uid);
    return std::all_of(begin, end, [](const auto& each) { return each.second->calls_ == 0; });
  }

  /** Gives the Part's object to an async handler, until `finish`. */
  void begin(Part& part, std::shared_ptr<Running> handler) {
    running_.emplace(&part, std::move(handler));
    ++part.calls_;
    part.actiongen_set_stop(false);
    set_busy(part, true);
  }

  /** Asks the Part's async handler to stop, if it has one. */
  void stop(Part& part) {
    if (running_.contains(&part)) part.actiongen_set_stop(true);
  }

  const std::shared_ptr<Released> released = std::make_shared<Released>();

 private:
  /** The entries that every Part has. Without a slot, the first one asks for what C++ has released. */
  static constexpr std::uint32_t destroy_entry = 0xffffffff, hold_entry = 0xfffffffe, stop_entry = 0xfffffffd,
                                 finish_entry = 0xfffffffc;

  template <class Work>
  static void ignoring_exceptions(Work work) {
    try {
      work();
    } catch (...) {
      // There is nobody to tell, or another exception to tell of.
    }
  }

  void act(Reader& in, Writer& out) {
    const auto slot = in.next<std::uint32_t>();
    const auto entry = in.next<std::uint32_t>();
    if (slot == 0) return entry == destroy_entry ? take_released(out) : create(entry, in, out);
    Part* const part = at(slot);
    if (entry >= finish_entry) return manage(slot, entry, in);
    if (part->is_busy_) throw Exception(object_busy, "the object is working on another thread");
    // The object may be freed while its handler is calling TypeScript.
    ++part->calls_;
    try {
      serve(*part, entry, in, out);
    } catch (...) {
      end_call(part);
      throw;
    }
    end_call(part);
  }

  void manage(std::uint32_t slot, std::uint32_t entry, Reader& in) {
    Part* const part = slots_[slot];
    if (entry == stop_entry) return stop(*part);
    if (entry == finish_entry) return finish(part);
    if (entry == hold_entry) return hold(*part, at(in.next<std::uint32_t>()));
    slots_[slot] = nullptr;
    vacant_.push_back(slot);
    release(part);
  }

  void finish(Part* part) {
    auto entry = running_.extract(part);
    if (!entry) return;
    entry.mapped()->join();
    set_busy(*part, false);
    part->actiongen_set_stop(false);
    // The pin keeps the Part until the others are released, and then stands for its call.
    pin(*entry.mapped(), *part);
    --part->calls_;
    unpin_all(*entry.mapped());
  }

  void set_busy(const Part& part, bool is_busy) {
    for (auto [each, end] = by_uid_.equal_range(part.origin_.uid); each != end; ++each) each->second->is_busy_ = is_busy;
  }

  static void hold(Part& holder, Part* held) {
    holder.held_.push_back(held);
    ++held->holders_;
  }

  void end_call(Part* part) {
    if (--part->calls_ > 0 || part->pins_ > 0) return;
    part->replaced_.clear();
    if (part->holders_ > 0) return;
    ++part->holders_;
    release(part);
  }

  /** A destructor that this runs may pin more. */
  void unpin_all(Visit& visit) {
    std::exception_ptr thrown;
    while (const auto pinned = std::move(visit.pinned_)) {
      for (Part* part : *pinned) {
        ++part->calls_;
        --part->pins_;
        try {
          end_call(part);
        } catch (...) {
          if (!thrown) thrown = std::current_exception();
        }
      }
    }
    if (thrown) std::rethrow_exception(thrown);
  }

  /** Takes a holder from a Part, and destroys all that this leaves unused. It loops, as a chain of owners may be of any length. */
  void release(Part* first) {
    std::exception_ptr thrown;
    for (std::vector<Part*> due{first}; !due.empty();) {
      Part* const part = due.back();
      due.pop_back();
      if (--part->holders_ > 0 || part->calls_ > 0 || !unlist(part)) continue;
      due.insert(due.end(), part->held_.rbegin(), part->held_.rend());
      try {
        delete part;
      } catch (...) {
        if (!thrown) thrown = std::current_exception();
      }
    }
    if (thrown) std::rethrow_exception(thrown);
  }

  /** Hides a Part from `find`, unless it is pinned. */
  bool unlist(Part* part) {
    const std::lock_guard lock(mutex_);
    if (part->pins_ > 0) return false;
    const auto [begin, end] = by_uid_.equal_range(part->origin_.uid);
    by_uid_.erase(std::find_if(begin, end, [part](const auto& each) { return each.second == part; }));
    return true;
  }

  void create(std::uint32_t index, Reader& in, Writer& out) {
    const Registration* registration = registrations;
    for (; registration && index > 0; --index) registration = registration->next;
    if (!registration) throw Exception(bad_argument, "the addon has no such class");
    const auto uid = in.next<std::uint32_t>();
    const auto slot_below = in.next<std::uint32_t>();
    Part* const below = slot_below ? at(slot_below) : nullptr;
    if (below) ++below->holders_;
    Part* part;
    try {
      origin = {uid, below};
      part = registration->create();
    } catch (...) {
      origin = {};
      if (below) release(below);
      throw;
    }
    part->origin_ = {uid, below};
    if (below) part->held_.push_back(below);
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<std::uint32_t>(slots_.size()));
      slots_.emplace_back();
    }
    slots_[vacant_.back()] = part;
    out(vacant_.back());
    vacant_.pop_back();
    const std::lock_guard lock(mutex_);
    by_uid_.emplace(uid, part);
  }

  void take_released(Writer& out) {
    const std::lock_guard lock(released->mutex);
    out(std::exchange(released->ids, {}));
  }

  /** Each Part by the number that TypeScript knows it by. */
  std::vector<Part*> slots_{nullptr};
  std::vector<std::uint32_t> vacant_;
  std::unordered_map<Part*, std::shared_ptr<Running>> running_;
  /** Each Part that has not been destroyed. The main thread alone changes this, and holds `mutex_` to do so. */
  std::unordered_multimap<std::uint32_t, Part*> by_uid_;
  std::mutex mutex_;
};

inline const std::shared_ptr<Released>& Visit::released() { return parts.released; }
inline void* Visit::find(std::uint32_t uid, void* (*cast)(Part*)) { return parts.find(*this, uid, cast); }
inline void Visit::pin(Part& part) { Parts::pin(*this, part); }

}  // namespace actiongen::detail
