#include "model/timing/clocked/filter_stage.h"

#include "model/timing/clocked/l0_cache.h"

namespace texsim::timing::clocked {

FilterStage::FilterStage(const Config& config, Pools& pools, LatencyFifo& latency_fifo,
                         PageStage& pages, Planner& planner, BeatAccounts& accounts)
    : pools_(pools),
      latency_fifo_(latency_fifo),
      pages_(pages),
      planner_(planner),
      accounts_(accounts),
      blocks_per_cycle_(config.decode.blocks_per_cycle),
      has_output_(!is_serial(config)),
      filter_(Queue<OpenRequest*>::pipe(filter_stages(config))) {}

void FilterStage::respond(Cycle now, Ports& ports) {
  Queue<OpenRequest*>& last = has_output_ ? output_ : filter_;
  OpenRequest& request = *last.front();
  last.pop(now);
  ports.response = request.source;
  ports.response_failed = request.failed;
  ports.response_unmapped = request.unmapped;
  accounts_.respond(request, now);
  pools_.requests.give_back(request);
}

bool FilterStage::leave_filter(Cycle now) {
  if (filter_.front() != nullptr) return has_output_ && filter_.move_to(output_, now);
  filter_.pop(now);
  return true;
}

bool FilterStage::enter_filter(Cycle now, bool a_fill_waits) {
  if (entering_ == nullptr) {
    entering_ = latency_fifo_.choose(now, a_fill_waits);
    if (entering_ == nullptr) return false;
    entry_ = time_entry(now, *entering_);
  }
  if (now < entry_.released_cycle() || !filter_.is_ready(now)) return false;

  Beat& beat = *std::exchange(entering_, nullptr);
  OpenRequest& request = *beat.request;
  latency_fifo_.pop(now);
  if (beat.event.is_walk) [[unlikely]] {
    pages_.end_walk(now, request.failed);
    accounts_.end_walk(beat, entry_, now);
  } else {
    filter_.push(now, beat.ends_request ? &request : nullptr);
    accounts_.enter_filter(beat, entry_, now);
  }
  if (!beat.l0_uses.empty()) L0Cache::transfer(beat, *request.counters);
  if (beat.ends_request) planner_.filter(request);

  Miss* miss = beat.first_miss;
  for (std::uint32_t fill = 0; fill < beat.own_fills; ++fill) {
    pools_.release(*std::exchange(miss, miss->next_of_beat));
  }
  pools_.beats.give_back(beat);
  return true;
}

FilterEntry FilterStage::time_entry(Cycle now, const Beat& beat) {
  FilterEntry entry{.head_cycle = latency_fifo_.oldest_valid_cycle(), .ready_cycle = now};
  if (beat.event.is_walk) return entry;
  if (beat.blocks != 0) entry.decode_cycles = (beat.blocks - 1) / blocks_per_cycle_;
  pass_cycles_ += 1 + entry.decode_cycles;
  if (beat.ends_pass) {
    const std::uint32_t least_cycles = beat.request->least_cycles_per_pass;
    entry.filter_cycles = least_cycles - std::min(least_cycles, std::exchange(pass_cycles_, 0));
  }
  return entry;
}

}  // namespace texsim::timing::clocked
