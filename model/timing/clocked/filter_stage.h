// The stages from the latency FIFO's far end to the response port: the filter's entrance, where a
// beat waits for slow decoders and filters, the filter, and the output.
#pragma once

#include <vector>

#include "model/timing/clocked/beat_accounts.h"
#include "model/timing/clocked/latency_fifo.h"
#include "model/timing/clocked/page_stage.h"
#include "model/timing/clocked/planner.h"
#include "model/timing/clocked/queue.h"

namespace texsim::timing::clocked {

class FilterStage {
 public:
  FilterStage(const Config& config, Pools& pools, LatencyFifo& latency_fifo, PageStage& pages,
              Planner& planner, BeatAccounts& accounts);

  [[nodiscard]] const OpenRequest* offered(Cycle now) const {
    const Queue<OpenRequest*>& last = has_output_ ? output_ : filter_;
    return last.is_valid(now) ? last.front() : nullptr;
  }

  bool tick(Cycle now, Ports& ports, bool a_fill_waits) {
    const bool responds = ports.response_ready && offered(now) != nullptr;
    if (responds) respond(now, ports);
    const bool left = filter_.is_valid(now) && leave_filter(now);
    return enter_filter(now, a_fill_waits) || responds || left;
  }

  void find_next(NextCycle& next) const {
    next.consider(output_.valid_cycle());
    next.consider(filter_.valid_cycle());
    if (entering_ != nullptr) next.consider(entry_.released_cycle());
  }
  void list_queues(std::vector<Occupancy>& queues) const {
    queues.insert(queues.end(), {{"filter", filter_.size()}, {"output", output_.size()}});
  }

 private:
  void respond(Cycle now, Ports& ports);
  bool leave_filter(Cycle now);
  bool enter_filter(Cycle now, bool a_fill_waits);
  FilterEntry time_entry(Cycle now, const Beat& beat);

  Pools& pools_;
  LatencyFifo& latency_fifo_;
  PageStage& pages_;
  Planner& planner_;
  BeatAccounts& accounts_;
  std::uint32_t blocks_per_cycle_;
  bool has_output_;  // else the filter's last stage offers the response

  Beat* entering_ = nullptr;
  FilterEntry entry_;
  std::uint32_t pass_cycles_ = 0;  // that the current pass has spent at the entrance
  Queue<OpenRequest*> filter_;     // null: a beat that does not end its request
  Queue<OpenRequest*> output_ = Queue<OpenRequest*>::skid_buffer();
};

}  // namespace texsim::timing::clocked
