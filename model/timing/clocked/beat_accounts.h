// Turns what the clocked unit's items went through into counters, stall causes and events.
#pragma once

#include "model/timing/accounts.h"
#include "model/timing/clocked/items.h"

namespace texsim::timing::clocked {

// A beat's way through the filter's entrance.
struct FilterEntry {
  Cycle head_cycle = 0;   // from when the latency FIFO had a beat to offer, but for its lines
  Cycle ready_cycle = 0;  // when this one could leave it
  // Its waits after that.
  std::uint32_t decode_cycles = 0;
  std::uint32_t filter_cycles = 0;

  [[nodiscard]] Cycle released_cycle() const { return ready_cycle + decode_cycles + filter_cycles; }
};

class BeatAccounts {
 public:
  BeatAccounts(const Config& config, const UnitOptions& options);

  void accept(Arrival& arrival);
  void enter_filter(Beat& beat, const FilterEntry& entry, Cycle now);
  [[gnu::noinline]] void end_walk(Beat& beat, const FilterEntry& entry, Cycle now);
  void write_prefetch(const Miss& miss);
  void respond(OpenRequest& request, Cycle now);

  Accounts& totals() { return accounts_; }
  [[nodiscard]] const Accounts& totals() const { return accounts_; }

 private:
  void begin_request(OpenRequest& request);
  Cycle wait_for_own_fills(const Beat& beat, Cycle ready_cycle);
  void count_own_fill(const Beat& beat, const Miss& miss);
  void tell_beat(Beat& beat, bool waited_for_fill, Cycle now);
  void book_fill(const Miss& miss);
  void tell_fill(const Miss& miss);

  std::uint32_t unit_;
  ModelObserver* observer_;
  CostLedger* costs_;
  bool tells_beats_;
  bool reorders_;
  std::uint64_t unclaimed_drain_cycles_ = 0;
  Accounts accounts_;
  CyclesByCause cycles_before_request_{};
};

}  // namespace texsim::timing::clocked
