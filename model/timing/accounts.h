// One unit's counters. Every cycle of its run is charged to one stall cause of one view, as the
// filter's entrance sees it; docs/reference/statistics.md has the rules.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "model/config/config.h"
#include "model/datapath/lines.h"
#include "model/texel/codecs.h"
#include "model/timing/counters.h"
#include "model/timing/cycle.h"
#include "model/timing/line_read.h"
#include "model/timing/unit_options.h"

namespace texsim::timing {

// How a request came to the unit's input.
struct Arrival {
  Cycle offered_cycle = 0;
  Cycle accepted_cycle = 0;
  // How much later than it could have been it was offered, for each reason.
  std::uint64_t drain_cycles = 0;
  std::uint64_t idle_cycles = 0;
};

// Tell it of requests and beats in the order in which they reach the filter.
class Accounts {
 public:
  Accounts(const Config& config, const UnitOptions& options)
      : fetched_by_any_unit_(options.fetched_by_any_unit),
        fill_bytes_(config.l1.fill_bytes()),
        l2_line_bytes_(config.l2.line_bytes),
        decodes_on_fill_(config.decode.place == DecodePlace::kBeforeL1) {}

  // The run starts with the first request accepted.
  void accept(Cycle cycle) {
    if (!has_run_) [[unlikely]] {
      has_run_ = true;
      first_accepted_cycle_ = uncharged_from_ = untaken_from_ = cycle;
    }
  }

  // The calls that follow count for this request's view.
  void begin_request(std::uint32_t view_serial, const Arrival& arrival) {
    if (view_serial != view_serial_ || counters_ == nullptr) select_view(view_serial);
    const bool is_first = arrival.accepted_cycle == first_accepted_cycle_;
    idle_cycles_ = is_first ? 0 : arrival.idle_cycles;
    drain_cycles_ = is_first ? 0 : arrival.drain_cycles;
  }
  [[nodiscard]] Counters& counters() const { return *counters_; }
  Counters& counters_of(std::uint32_t view_serial);

  // A beat could be at the far end of the latency FIFO from this cycle. Returns the first cycle
  // that is still to be charged.
  Cycle beat_reaches_head(Cycle cycle) {
    if (cycle <= uncharged_from_) return uncharged_from_;
    charge_empty_fifo(cycle - uncharged_from_);
    return cycle;
  }
  // Returns the cycle from which the beat, otherwise ready in `ready_cycle`, has this line.
  Cycle wait_for_fill(const Fill& fill, Cycle ready_cycle);
  void count_miss(std::uint64_t tag, MissKind kind);
  // Its line is no miss of this unit, but another's miss on it is a shared one.
  void note_prefetch(std::uint64_t tag);
  void count_fill(Counters& counters, const Fill& fill, texel::DecodeKind kind) const;
  void charge(StallCause cause, std::uint64_t cycles) { counters_->cycles.of(cause) += cycles; }
  void beat_enters_filter(Cycle cycle) { uncharged_from_ = cycle + 1; }
  // A walk was at the far end of the latency FIFO from `head_cycle`, had its line in `ready_cycle`,
  // and leaves in `cycle`.
  void walk_leaves(Cycle head_cycle, Cycle ready_cycle, Cycle cycle);
  // Those that were charged since the last call, whatever their causes.
  std::uint64_t take_charged_cycles() {
    return uncharged_from_ - std::exchange(untaken_from_, uncharged_from_);
  }

  void respond(Counters& counters, Cycle accepted_cycle, Cycle response_cycle) {
    counters.latency_cycles.add(response_cycle - accepted_cycle);
    last_response_cycle_ = response_cycle;
  }

  // After an invalidation these lines are new again: all of them, if `lines` is null.
  void forget(const TouchedLines* lines);
  // While no request is open: the run starts anew with the next.
  void restart();

  [[nodiscard]] bool has_run() const { return has_run_; }
  // These two are 0 until it has run.
  [[nodiscard]] Cycle first_accepted_cycle() const { return first_accepted_cycle_; }
  [[nodiscard]] Cycle last_response_cycle() const { return last_response_cycle_; }
  // The last cycle that is accounted for: later than the last response while requests are open.
  [[nodiscard]] Cycle last_cycle() const {
    return std::max(last_response_cycle_ + 1, uncharged_from_) - 1;
  }
  // Adds the counters, with every cycle from the first request accepted to the last response.
  void add_to(CountersByView& sums) const;

 private:
  [[gnu::noinline]] void select_view(std::uint32_t serial);
  void split_bandwidth_stall(const Fill& fill, std::uint64_t cycles);
  [[gnu::noinline]] void charge_empty_fifo(std::uint64_t cycles);

  LineSet* fetched_by_any_unit_;
  std::uint32_t fill_bytes_;
  std::uint32_t l2_line_bytes_;
  bool decodes_on_fill_;

  struct RecentView {
    std::uint32_t key = 0;
    Counters* counters = nullptr;
  };

  CountersByView views_;
  std::array<RecentView, 64> recent_views_{};  // they only spare the host the search
  std::uint32_t view_serial_ = 0;
  std::uint32_t view_key_ = 0;  // in views_
  Counters* counters_ = nullptr;

  bool has_run_ = false;
  Cycle first_accepted_cycle_ = 0;
  Cycle last_response_cycle_ = 0;
  Cycle uncharged_from_ = 0;  // the cycle after the last beat entered the filter
  Cycle untaken_from_ = 0;
  // Of the current request's arrival, until a gap at the filter has been charged to them.
  std::uint64_t idle_cycles_ = 0;
  std::uint64_t drain_cycles_ = 0;
  bool follows_walk_ = false;  // the next beat is one that a walk has held up
};

// These four run for each miss.

// The wait goes to the causes that delayed the fill, the latest first, and the rest is latency.
inline Cycle Accounts::wait_for_fill(const Fill& fill, Cycle ready_cycle) {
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
inline void Accounts::split_bandwidth_stall(const Fill& fill, std::uint64_t cycles) {
  const ReadAnswer& answer = fill.answer;
  const std::uint64_t bus_cycles = fill.steps.is_bound_by_decoder() ? 0 : fill.steps.count();
  // A signed number converts faster.
  const auto real = [](std::uint64_t count) {
    return static_cast<double>(static_cast<std::int64_t>(count));
  };
  const double scale = real(cycles) / real(answer.queued_cycles + bus_cycles);
  const std::uint64_t row_misses = answer.causes.row_miss_cycles;
  const std::uint64_t l2_port = answer.causes.l2_port_cycles;
  counters_->dram_bus_cycles += scale * real(answer.queued_cycles - row_misses - l2_port);
  if (row_misses != 0) counters_->row_miss_cycles += scale * real(row_misses);
  if (l2_port != 0) counters_->l2_port_cycles += scale * real(l2_port);
}

inline void Accounts::count_miss(std::uint64_t tag, MissKind kind) {
  ++counters_->misses_by_kind[static_cast<int>(kind)];
  if (fetched_by_any_unit_ != nullptr && kind == MissKind::kCompulsory &&
      !fetched_by_any_unit_->insert(tag)) {
    ++counters_->shared_misses;
  }
}

inline void Accounts::count_fill(Counters& counters, const Fill& fill,
                                 texel::DecodeKind kind) const {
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

}  // namespace texsim::timing
