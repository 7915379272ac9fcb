#include <atomic>
#include <cstdio>
#include <thread>

#include "wrapping.hpp"

using namespace actiongen;

static std::vector<std::string> lines;

static void note(const std::string& line) {
  lines.push_back(line);
  if (line.ends_with("!")) std::puts(line.c_str());
}

class Store final : public idl::StoreBase {
 public:
  ~Store() override { note("~" + _name); }
  const std::vector<std::string>& notes() const { return _notes; }
  std::unique_ptr<int> secret = std::make_unique<int>(0);

 private:
  std::vector<std::uint8_t> held;
  std::exception_ptr kept;
  std::atomic<bool> is_unblocked = false;

  ERR onInit() override { return *secret = 42, ERR::Okay; }
  ERR onSignal() override { return note("signal"), ERR::Okay; }
  std::int32_t get_size() override { return static_cast<std::int32_t>(held.size()); }
  ERR onTakeLog(std::vector<std::string>& taken) override { return taken.swap(lines), ERR::Okay; }

  ERR onMake(std::string_view name_of_class, std::optional<std::string_view> name, std::optional<Object>& made) override {
    if (!name) return createObject(name_of_class, self(), made.emplace());
    idl::CursorObject cursor;
    if (const ERR error = newObject(name_of_class, self(), cursor); error != ERR::Okay) return error;
    cursor->set_name(*name);
    return made = cursor, cursor->init();
  }
  ERR onDrop(Object child) override { return child->free(); }

  ERR onFill(std::int32_t size, std::uint8_t value) override { return held = std::vector(size, value), ERR::Okay; }
  ERR onSend(Object dest) override {
    std::int32_t count;
    return acWrite(dest, held, 1, count);
  }
  ERR onLoad(Object source) override {
    std::int32_t count;
    return acRead(source, held, 2, count);
  }
  ERR onHeld(std::vector<std::uint8_t>& bytes) override { return bytes = held, ERR::Okay; }

  ERR onStash(const idl::Hook& run) override {
    try {
      kept = nullptr;
      run();
    } catch (...) {
      kept = std::current_exception();
    }
    return ERR::Okay;
  }
  ERR onRaise(const idl::Hook& run) override {
    try {
      run();
    } catch (const ScriptException&) {
    }
    std::rethrow_exception(kept);
  }
  ERR onRun(const idl::Hook& run) override { return run(), ERR::Okay; }

  ERR onSpin(std::int32_t& result) override {
    do _notes.assign(1, std::string(40, 's')), std::this_thread::yield();
    while (!stopRequested());
    return result = *secret, ERR::Okay;
  }
  void onStopRequested() override { is_unblocked = true; }
  ERR onBlock() override {
    while (!is_unblocked) std::this_thread::yield();
    return fail(ERR::Cancelled, "unblocked");
  }
  ERR onCount(std::int32_t to, const idl::OnCount& each) override {
    for (std::int32_t count = 1; count <= to && !stopRequested(); ++count) each(count, std::to_string(count));
    return ERR::Okay;
  }
  ERR onTry(std::string_view how, const std::optional<idl::OnLine>& ask) override {
    if (how == "throw") throw Exception(ERR::OutOfRange, "too far");
    if (how == "kept") std::rethrow_exception(kept);
    if (ask) (*ask)("well?");
    return self()->signal();
  }
  ERR onInvert(Bytes first, Bytes second) override { return first[0] ^= 0xff, second[0] ^= 0xff, ERR::Okay; }
};
ACTIONGEN_CLASS(Store, Store);

class Cursor final : public idl::CursorBase {
 public:
  ~Cursor() override { note("~" + std::to_string(store ? *store->secret : 0) + _name); }

 private:
  Store* store = nullptr;

  ERR onInit() override {
    store = native<Store>(getOwner(self()));
    return _name == "bad" ? ERR::InvalidValue : ERR::Okay;
  }
  ERR onPeek(Object from, const std::optional<idl::Hook>& run, std::string& text) override {
    const Store* const other = native<Store>(from);
    if (!other) return text = "null", ERR::Okay;
    for (const std::string& each : other->notes()) {
      if (run) (*run)();
      text += each;
    }
    return text += std::to_string(*other->secret), ERR::Okay;
  }
  ERR onScan(Object from, std::int32_t& result) override {
    const Store* const other = native<Store>(from);
    while (!stopRequested()) std::this_thread::yield();
    return result = other ? *other->secret : -1, ERR::Okay;
  }
};
ACTIONGEN_CLASS(Cursor, Cursor);
