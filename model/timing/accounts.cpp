#include "model/timing/accounts.h"

namespace texsim::timing {

Counters& Accounts::counters_of(std::uint32_t view_serial) { return views_[view_key(view_serial)]; }

void Accounts::walk_leaves(Cycle head_cycle, Cycle ready_cycle, Cycle cycle) {
  charge(StallCause::kPageWalk, ready_cycle + 1 - head_cycle);
  charge(StallCause::kOutput, cycle - ready_cycle);
  ++counters_->beats;
  ++counters_->accesses;
  ++counters_->tlb_misses;
  uncharged_from_ = cycle + 1;
  idle_cycles_ = drain_cycles_ = 0;
  follows_walk_ = true;
}

void Accounts::note_prefetch(std::uint64_t tag) {
  if (fetched_by_any_unit_ != nullptr) fetched_by_any_unit_->insert(tag);
}

void Accounts::forget(const TouchedLines* lines) {
  if (fetched_by_any_unit_ == nullptr) return;
  if (lines != nullptr) {
    fetched_by_any_unit_->erase(*lines);
  } else {
    fetched_by_any_unit_->clear();
  }
}

void Accounts::restart() {
  views_.clear();
  recent_views_ = {};
  counters_ = nullptr;
  has_run_ = false;
}

void Accounts::add_to(CountersByView& sums) const {
  for (const auto& [key, counters] : views_) sums[key].add(counters);
  if (has_run_) {
    sums[view_key_].cycles.of(StallCause::kPipeline) += last_cycle() + 1 - uncharged_from_;
  }
}

void Accounts::select_view(std::uint32_t serial) {
  view_serial_ = serial;
  view_key_ = view_key(serial);
  RecentView& recent = recent_views_[view_key_ % recent_views_.size()];
  if (recent.counters == nullptr || recent.key != view_key_)
    recent = {view_key_, &views_[view_key_]};
  counters_ = recent.counters;
}

// The request came late, or was still in the stages before the latency FIFO.
void Accounts::charge_empty_fifo(std::uint64_t cycles) {
  const std::uint64_t idle = std::min(cycles, idle_cycles_);
  const std::uint64_t drain = std::min(cycles - idle, drain_cycles_);
  charge(StallCause::kIdle, idle);
  charge(StallCause::kDrain, drain);
  charge(std::exchange(follows_walk_, false) ? StallCause::kPageWalk : StallCause::kPipeline,
         cycles - idle - drain);
  idle_cycles_ = drain_cycles_ = 0;
}

}  // namespace texsim::timing
