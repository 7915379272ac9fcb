// One run of an async handler, on a thread of its own. Only addon.cpp includes this.
#pragma once

#include <thread>

#include "parts.hpp"

namespace actiongen::detail {

/** What an async handler sends to the main thread: a call of a callback, or at last its reply. */
struct Report {
  std::vector<std::uint8_t> message;
  bool is_reply;
};

class Job final : public Running, public std::enable_shared_from_this<Job> {
 public:
  using Send = std::function<void(std::unique_ptr<Report>)>;

  /** It works on copies of the message and of the call's byte arrays, as TypeScript goes on meanwhile. */
  Job(Parts& of, Bytes message, std::vector<std::vector<std::uint8_t>> arrays)
      : Running(of), message_(message.begin(), message.end()), arrays_(std::move(arrays)), in_(message_, *this),
        part_(of.at(in_.next<std::uint32_t>())) {}

  bool may_start() const { return parts.is_idle(*part_); }
  bool has_started() const { return send_ != nullptr; }

  void start(Send send) {
    send_ = std::move(send);
    parts.begin(*part_, shared_from_this());
    try {
      thread_ = std::thread([this] { reply([this](Writer& out) { Parts::serve(*part_, in_.next<std::uint32_t>(), in_, out); }); });
    } catch (const std::system_error&) {
      reply([](Writer&) { throw; });
    }
  }

  void join() override {
    if (thread_.joinable()) thread_.join();
    kept_.clear();
  }

  /** Stops the handler and waits for it, if the main thread is ending before it has. */
  void cancel() noexcept {
    try {
      if (thread_.joinable()) parts.stop(*part_);
    } catch (...) {
      // There is nobody to tell.
    }
    join();
  }

  Bytes borrow(std::uint32_t index, bool) override { return arrays_.at(index); }
  bool posts() const override { return true; }
  void post(Bytes request) override { send_(std::make_unique<Report>(Report{{request.begin(), request.end()}, false})); }
  void keep(const std::shared_ptr<void>& held) override { kept_.insert(held); }

 private:
  /** Sends the reply for `work`. The byte arrays follow it, as the handler has left them. */
  template <class Work>
  void reply(Work work) {
    Host* const outer = std::exchange(host, this);
    Writer out(*this);
    respond(out, [&] { work(out); });
    host = outer;
    const Bytes written = out.finish();
    auto report = std::make_unique<Report>(Report{{written.begin(), written.end()}, true});
    for (const auto& array : arrays_) report->message.insert(report->message.end(), array.begin(), array.end());
    send_(std::move(report));
  }

  std::vector<std::uint8_t> message_;
  std::vector<std::vector<std::uint8_t>> arrays_;
  Reader in_;
  Part* const part_;
  std::unordered_set<std::shared_ptr<void>> kept_;
  Send send_;
  std::thread thread_;
};

}  // namespace actiongen::detail
