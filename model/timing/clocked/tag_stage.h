// The beat loop and the tags: cuts each pass into beats of at most one line a bank, looks them up,
// and sends each beat to the latency FIFO and its misses to the miss queue.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/timing/clocked/l0_cache.h"
#include "model/timing/clocked/l1_cache.h"
#include "model/timing/clocked/latency_fifo.h"
#include "model/timing/clocked/page_stage.h"
#include "model/timing/clocked/queue.h"

namespace texsim::timing::clocked {

class TagStage {
 public:
  // What the RTL's counters count here. They wrap.
  struct Counts {
    std::uint32_t passes = 0;
    std::uint32_t beats = 0;
    std::uint32_t accesses = 0;
    std::uint32_t misses = 0;
  };

  // `l0` is null if there is none.
  TagStage(const Config& config, const UnitOptions& options, Pools& pools, Queue<Pass>& passes,
           PageStage& pages, L0Cache* l0, L1Cache& l1, LatencyFifo& latency_fifo,
           Queue<Miss*>& miss_queue);

  bool tick(Cycle now) {
    const bool left = pipe_.is_valid(now) && leave(now);
    const bool enters = is_offered(now) && pipe_.is_ready(now) && now >= cleared_cycle_;
    if (enters) look_up_beat(now);
    return left || enters;
  }

  // The tags are being cleared until just before this cycle.
  void clear_until(Cycle cycle) { cleared_cycle_ = cycle; }
  [[nodiscard]] Cycle cleared_cycle() const { return cleared_cycle_; }
  [[nodiscard]] const Counts& counts() const { return counts_; }

  void find_next(NextCycle& next) const {
    next.consider(pipe_.valid_cycle());
    next.consider(cleared_cycle_);
  }
  void list_queues(std::vector<Occupancy>& queues) const {
    queues.push_back({"tags", pipe_.size()});
  }

 private:
  bool is_offered(Cycle now) {
    return passes_.is_valid(now) &&
           (passes_.front().request->tiled == nullptr || pages_.offers(now, passes_));
  }
  bool leave(Cycle now);
  [[nodiscard]] PassLines planned_lines(const Pass& pass) const;
  void start_pass(const Pass& pass);
  void look_up_beat(Cycle now);
  Beat& new_beat(const Pass& pass);
  void tell_accesses(Cycle now, const Beat& beat, std::span<const policy::L1Access> accesses) const;

  const Config& config_;
  std::uint32_t unit_;
  ModelObserver* access_observer_;
  Pools& pools_;
  Queue<Pass>& passes_;
  PageStage& pages_;
  L0Cache* l0_;
  L1Cache& l1_;
  LatencyFifo& latency_fifo_;
  Queue<Miss*>& miss_queue_;
  policy::Chosen<policy::Prefetcher> prefetcher_;

  Queue<Beat*> pipe_ = Queue<Beat*>::pipe(kTagStages);
  Cycle cleared_cycle_ = 0;
  std::uint64_t next_beat_number_ = 0;
  bool is_within_request_ = false;
  Counts counts_;

  // The pass in the loop.
  PassLines lines_;
  std::uint32_t beats_ = 0;
  std::uint32_t unserved_ = 0;                            // a bit for each of its accesses
  std::array<std::uint32_t, kSlotsPerPass> l0_misses_{};  // by access
  std::vector<L0Use> l0_uses_;
  std::array<policy::L1Access, kMostBanks> looked_up_;  // by the last beat
};

}  // namespace texsim::timing::clocked
