// Sends BEGIN_REQ or BEGIN_RESP through one socket, by the base protocol's exclusion rule: the next
// goes only when the one before has had its END.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <tlm>
#include <utility>

#include "model/system/clock.h"
#include "model/system/process.h"

namespace texsim::system {

class PhaseSender {
 public:
  // Makes the call, and calls end() if the END comes back on the return path.
  using Call = std::function<void(tlm::tlm_generic_payload&, sc_core::sc_time& delay)>;
  // How long before its time a phase is sent, with the rest as its delay.
  enum class Notice {
    kNone,
    kOneCycle,   // so that a clocked receiver sees it in its own cycle
    kAnyLength,  // at least that, and sooner where it spares the kernel work
  };

  PhaseSender(const char* name, const Clock& clock, Call call);

  // Phases go in the order of their times. It only queues: a socket's call must not be answered by
  // one in the other direction.
  void send(tlm::tlm_generic_payload& payload, Time time, Notice notice = Notice::kNone);
  // The same from a process of the sender's own, or further along the same path, where what is due
  // can go at once.
  void send_now(tlm::tlm_generic_payload& payload, Time time, Notice notice = Notice::kNone);
  void end(Time time);

  // The one that awaits its END, or null.
  [[nodiscard]] const tlm::tlm_generic_payload* open() const { return open_; }
  // A clocked owner treats it as a skid buffer. This is the first cycle from `now` on in which that
  // is ready, or kNever if that takes another END.
  [[nodiscard]] timing::Cycle ready_cycle(timing::Cycle now) const {
    const std::size_t unended = queue_.size() + (open_ != nullptr ? 1 : 0);
    return unended >= 2 ? timing::kNever : std::max(now, end_seen_cycles_[1 - unended]);
  }

 private:
  struct Phase {
    tlm::tlm_generic_payload* payload;
    Time time;
    Notice notice;
  };

  void insert(tlm::tlm_generic_payload& payload, Time time, Notice notice);
  [[nodiscard]] Time time_to_send() const;
  void begin(tlm::tlm_generic_payload& payload, Time time);
  void send_due();

  const Clock& clock_;
  Call call_;
  Process process_;
  std::deque<Phase> queue_;
  const tlm::tlm_generic_payload* open_ = nullptr;
  Time end_time_ = 0;
  std::array<timing::Cycle, 2> end_seen_cycles_{};  // the last END first
  bool is_sending_ = false;
};

}  // namespace texsim::system
