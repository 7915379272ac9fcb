#include <atomic>
#include <cmath>
#include <thread>

#include "b.hpp"

using namespace actiongen;

static std::atomic<int> alive;

// The tests assign any int, and a signed overflow here would be the sanitizer's finding, not the binding's.
static std::int32_t plus(std::int32_t a, std::int32_t b) { return static_cast<std::int32_t>(std::int64_t{a} + b); }

class Counter final : public idl::CounterBase {
 public:
  Counter() { ++alive; }
  ~Counter() override {
    --alive;
    if (_peer) acReset(*_peer);
  }
  int secret = 100;

 private:
  idl::OnLine listener() const { return _listener.value_or(idl::OnLine()); }
  idl::CounterObject peer() const { return _peer.value_or(idl::CounterObject()); }

  ERR onInit() override { return _step == 99 ? ERR::UseSubClass : _step == 13 ? fail(ERR::InvalidValue, "unlucky") : ERR::Okay; }
  ERR onFree() override { return _listener ? (listener()("freed"), ERR::Okay) : ERR::Okay; }
  ERR onActivate() override { return _value = plus(_value, _step), ERR::Okay; }
  ERR onReset() override { return _value = 0, ERR::Okay; }
  std::int32_t get_twice() override { return _listener ? plus(listener()("twice"), _value) : plus(_value, _value); }
  void set_twice(std::int32_t value) override { _value = value / 2 % 1000; }

  ERR onRead(Bytes buffer, std::int32_t length, std::int32_t& count) override {
    for (count = 0; count < length; ++count) buffer.data()[count] = 7;
    return ERR::Okay;
  }
  ERR onWrite(Bytes buffer, std::int32_t length, std::int32_t& count) override {
    for (count = 0; count < length; ++count) _value = plus(_value, buffer.data()[count]);
    return ERR::Okay;
  }
  ERR onDataFeed(std::optional<Object> sender, DATA datatype, const std::variant<std::string_view, Bytes, DataRequest>& buffer, std::int32_t) override {
    return sender ? acDataFeed(*sender, self(), datatype, buffer) : ERR::NullArgs;
  }
  ERR onCopyData(Object dest) override { return acDataText(dest, std::to_string(_value)); }

  ERR onAdd(std::int32_t amount, std::int32_t& total) override { return total = _value = plus(_value, amount), ERR::Okay; }
  ERR onAlive(std::int32_t& count) override { return count = alive, ERR::Okay; }
  ERR onMeasure(const idl::Point& at, double& length) override { return length = std::hypot(at.x, at.y), ERR::Okay; }
  ERR onChain(const idl::Link& start, std::int32_t length) override {
    idl::Link chain = start;
    for (std::int32_t count = 0; count < length % 200000; ++count) {
      idl::Link outer;
      outer.next = std::move(chain);
      chain = std::move(outer);
    }
    return ERR::Okay;
  }
  ERR onLeak() override { return std::to_string(*new int(1)) == "1" ? ERR::Okay : ERR::Failed; }

  ERR onThrow(std::string_view how) override {
    if (how == "bare") return ERR::Search;
    const ERR failure = fail(ERR::Failed, "its own");
    if (how == "nested") return self()->activate(), failure;
    if (how == "code") throw Exception(ERR::OutOfRange, "too far");
    if (how == "standard") throw std::logic_error("no logic");
    if (how != "thread") throw 5;
    ERR error{};
    std::thread([&] { error = self()->activate(); }).join();
    return error;
  }
  ERR onTell(std::string_view text, bool catches, std::string& answer) override {
    try {
      answer = std::to_string(listener()(text)) + std::string(text);
    } catch (const ScriptException& error) {
      if (!catches) throw;
      answer = error.what();
    }
    return ERR::Okay;
  }
  ERR onFill(Bytes buffer, Object other) override {
    const ERR error = other->activate();
    std::ranges::fill(buffer, 1);
    return error;
  }
  ERR onWalk(Object other, std::string& text) override {
    for (const std::string& name : _names) other->activate(), text += name;
    return ERR::Okay;
  }
  ERR onPull(Object source, std::vector<std::uint8_t>& got) override {
    std::int32_t count = 0;
    got.resize(8);
    const ERR error = acRead(source, got, 8, count);
    got.resize(count);
    return error;
  }
  ERR onAskPeer(std::int32_t& total) override {
    const ERR error = peer()->set_step(5);
    return error == ERR::Okay ? peer()->add(peer()->get_step(), total) : error;
  }
};
ACTIONGEN_CLASS(Counter, Counter);

class Doubler final : public idl::DoublerBase {
  ERR onInit() override { return ERR::Okay; }
  ERR onReset() override { return _runs = 0, ERR::NoAction; }
  ERR onActivate() override {
    _runs = plus(_runs, base<Counter>().secret);
    super_onActivate();
    return set_value(plus(get_value(), get_value()));
  }
};
ACTIONGEN_CLASS(Doubler, Doubler);

class OnTop final : public idl::OnTopBase {
  ERR onActivate() override { return set_count(plus(get_count(), 10)), super_onActivate(); }
};
ACTIONGEN_CLASS(OnTop, OnTop);
