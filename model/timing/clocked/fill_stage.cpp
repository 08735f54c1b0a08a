#include "model/timing/clocked/fill_stage.h"

#include <algorithm>

namespace texsim::timing::clocked {

FillStage::FillStage(const Config& config, const UnitOptions& options,
                     const LatencyFifo& latency_fifo)
    : depth_(config.l1.misses_in_flight),
      any_order_(config.response_order == ResponseOrder::kAny),
      latency_fifo_(latency_fifo),
      stalls_(options.stall_seed, options.index, PortStalls::Port::kReadData),
      decode_(Queue<Chunk>::pipe(stages_of(config).decode)) {}

bool FillStage::takes_transfer(Cycle now) const {
  if (waiting_.empty() || valid_cycle(*waiting_.front()) > now) return false;
  const FillSteps& steps = waiting_.front()->fill.steps;
  const bool decoder_is_ready =
      !decode_.full() ||
      (decode_.is_valid(now) && !latency_fifo_.needs_victim_of(*decode_.front().miss));
  return steps.ends_transfer(step_) && (decoder_is_ready || !steps.ends_chunk(step_));
}

void FillStage::find_next(NextCycle& next) const {
  next.consider(decode_.valid_cycle());
  if (waiting_.empty()) return;
  next.consider(std::max(valid_cycle(*waiting_.front()), transfer_cycle(*waiting_.front())));
  if (!any_order_) return;
  for (const Miss* miss : waiting_) {
    next.consider(std::max(valid_cycle(*miss), miss->delivered_cycle));
  }
}

Cycle FillStage::transfer_cycle(const Miss& miss) const {
  if (miss.transfers_delivered <= transfers_taken_) return kNever;
  return stalls_.after(std::max(miss.delivered_cycle, next_transfer_cycle_));
}

bool FillStage::write(Cycle now) {
  const Chunk chunk = decode_.front();
  if (!any_order_ && latency_fifo_.needs_victim_of(*chunk.miss)) return false;
  Fill& fill = chunk.miss->fill;
  fill.victim_wait_cycles += now - decode_.valid_cycle();
  decode_.pop(now);
  if (chunk.is_last) {
    fill.written_cycle = now;
    written_ = chunk.miss;
  }
  return true;
}

bool FillStage::step(Cycle now) {
  if (any_order_ && step_ == 0 && !bring_a_ready_fill_to_the_head(now)) return false;
  Miss& miss = *waiting_.front();
  if (valid_cycle(miss) > now || transfer_cycle(miss) > now) return false;
  const FillSteps& steps = miss.fill.steps;
  const bool is_last = step_ + 1 == steps.count();
  if (steps.ends_chunk(step_)) {
    if (!decode_.is_ready(now)) return false;
    decode_.push(now, {&miss, is_last});
  }
  if (steps.ends_transfer(step_)) {
    ++transfers_taken_;
    next_transfer_cycle_ = now + 1;
  }
  ++step_;
  if (is_last) {
    step_ = transfers_taken_ = 0;
    waiting_.pop_front();
    popped_cycle_ = now;
  }
  return true;
}

bool FillStage::bring_a_ready_fill_to_the_head(Cycle now) {
  for (auto each = waiting_.begin(); each != waiting_.end(); ++each) {
    Miss& miss = **each;
    const Cycle ready_cycle = std::max(valid_cycle(miss), miss.delivered_cycle);
    if (ready_cycle > now) continue;
    if (latency_fifo_.needs_victim_of(miss)) {
      a_fill_waits_ = true;
      miss.fill.victim_wait_cycles = now + 1 - ready_cycle;
      continue;
    }
    std::rotate(waiting_.begin(), each, each + 1);
    return true;
  }
  return false;
}

}  // namespace texsim::timing::clocked
