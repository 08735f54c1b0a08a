#include "model/timing/accounts.h"

#include "model/datapath/lines.h"

namespace texsim::timing {

Counters& Accounts::counters_of(std::uint32_t view_serial) { return views_[view_key(view_serial)]; }

// The wait goes to the causes that delayed the fill, the latest first, and the rest is latency.
Cycle Accounts::wait_for_fill(const Fill& fill, Cycle ready_cycle) {
  if (fill.written_cycle < ready_cycle) return ready_cycle;
  std::uint64_t cycles = fill.written_cycle + 1 - ready_cycle;
  const auto charge_up_to = [&](StallCause cause, std::uint64_t most_cycles) {
    const std::uint64_t share = std::min(cycles, most_cycles);
    charge(cause, share);
    cycles -= share;
  };
  charge_up_to(StallCause::kEviction, fill.victim_wait_cycles);
  const std::uint64_t bandwidth_before = counters_->cycles.of(StallCause::kMemoryBandwidth);
  charge_up_to(
      fill.steps.is_bound_by_decoder() ? StallCause::kDecode : StallCause::kMemoryBandwidth,
      fill.steps.count());
  charge_up_to(StallCause::kMemoryBandwidth, fill.answer.queued_cycles);
  if (fill.answer.queued_cycles != 0) {
    split_bandwidth_stall(fill,
                          counters_->cycles.of(StallCause::kMemoryBandwidth) - bandwidth_before);
  }
  charge_up_to(StallCause::kMissesInFlight, fill.mshr_wait_cycles);
  charge(StallCause::kMemoryLatency, cycles);
  return fill.written_cycle + 1;
}

// In the proportions of what the line itself waited for, its time on the L1's bus included.
void Accounts::split_bandwidth_stall(const Fill& fill, std::uint64_t cycles) {
  const ReadAnswer& answer = fill.answer;
  const std::uint64_t bus_cycles = fill.steps.is_bound_by_decoder() ? 0 : fill.steps.count();
  const double scale =
      static_cast<double>(cycles) / static_cast<double>(answer.queued_cycles + bus_cycles);
  const auto [row_misses, l2_port] = answer.causes;
  counters_->row_miss_cycles += scale * static_cast<double>(row_misses);
  counters_->l2_port_cycles += scale * static_cast<double>(l2_port);
  counters_->dram_bus_cycles +=
      scale * static_cast<double>(answer.queued_cycles - row_misses - l2_port);
}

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

void Accounts::count_miss(std::uint64_t tag, MissKind kind) {
  ++counters_->misses_by_kind[static_cast<int>(kind)];
  if (fetched_by_any_unit_ != nullptr && kind == MissKind::kCompulsory &&
      !fetched_by_any_unit_->insert(tag)) {
    ++counters_->shared_misses;
  }
}

void Accounts::note_prefetch(std::uint64_t tag) {
  if (fetched_by_any_unit_ != nullptr) fetched_by_any_unit_->insert(tag);
}

void Accounts::count_fill(Counters& counters, const Fill& fill, texel::DecodeKind kind) const {
  counters.filled_bytes += fill_bytes_;
  counters.bus_bytes += fill.read.bus_bytes;
  counters.memory_bytes += fill.answer.memory_bytes;
  if (kind == texel::DecodeKind::kNone) return;
  if (decodes_on_fill_) {
    counters.decoded_bytes += fill_bytes_;
    return;
  }
  // Before the L2, only what comes from memory is decoded; of a block of several tiles, only a
  // line.
  const std::uint64_t whole_bytes = fill.answer.memory_bytes << datapath::expansion_shift(kind);
  counters.decoded_bytes +=
      texel::codec_of(kind).tiles == 1
          ? whole_bytes
          : std::min<std::uint64_t>(whole_bytes, std::max(fill_bytes_, l2_line_bytes_));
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
  counters_ = &views_[view_key_];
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
