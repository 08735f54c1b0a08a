#include "model/system/phase_sender.h"

#include <algorithm>

namespace texsim::system {

PhaseSender::PhaseSender(const char* name, const Clock& clock, Call call)
    : clock_(clock), call_(std::move(call)), process_(name, [this] { send_due(); }) {}

void PhaseSender::send(tlm::tlm_generic_payload& payload, Time time, Notice notice) {
  insert(payload, time, notice);
  if (open_ == nullptr && !is_sending_ && queue_.front().payload == &payload) {
    process_.run_after(clock_.until(time_to_send()));
  }
}

void PhaseSender::send_now(tlm::tlm_generic_payload& payload, Time time, Notice notice) {
  if (!is_sending_ && open_ == nullptr && queue_.empty() &&
      std::max(time, end_time_) <= clock_.now()) {
    // The usual case is spared the queue.
    is_sending_ = true;
    begin(payload, time);
    return send_due();
  }
  insert(payload, time, notice);
  if (!is_sending_) send_due();
}

void PhaseSender::end(Time time) {
  open_ = nullptr;
  end_time_ = time;
  end_seen_cycles_ = {clock_.cycle_seeing(time), end_seen_cycles_[0]};
  if (!is_sending_ && !queue_.empty()) process_.run_after(clock_.until(time_to_send()));
}

void PhaseSender::insert(tlm::tlm_generic_payload& payload, Time time, Notice notice) {
  if (queue_.empty() || queue_.back().time <= time) {
    queue_.emplace_back() = {&payload, time, notice};
  } else {
    queue_.insert(std::ranges::upper_bound(queue_, time, {}, &Phase::time),
                  {&payload, time, notice});
  }
}

Time PhaseSender::time_to_send() const {
  const Time time = std::max(queue_.front().time, end_time_);
  return queue_.front().notice == Notice::kNone ? time : time - std::min(time, clock_.period());
}

void PhaseSender::begin(tlm::tlm_generic_payload& payload, Time time) {
  open_ = &payload;
  sc_core::sc_time delay = clock_.until(std::max(time, end_time_));
  call_(payload, delay);
}

void PhaseSender::send_due() {
  is_sending_ = true;
  while (open_ == nullptr && !queue_.empty()) {
    const Phase phase = queue_.front();
    if (phase.notice != Notice::kAnyLength && time_to_send() > clock_.now()) {
      process_.run_after(clock_.until(time_to_send()));
      break;
    }
    queue_.pop_front();
    begin(*phase.payload, phase.time);
  }
  is_sending_ = false;
}

}  // namespace texsim::system
