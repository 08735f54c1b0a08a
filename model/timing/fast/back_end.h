// The stages from the latency FIFO's far end to the response port.
#pragma once

#include <cstdint>

#include "model/config/config.h"
#include "model/timing/fast/elastic_buffer.h"
#include "model/timing/port_stalls.h"
#include "model/timing/stages.h"

namespace texsim::timing::fast {

class BackEnd {
 public:
  BackEnd(const Config& config, PortStalls stalls)
      : filter_(ElasticBuffer::pipe(filter_stages(config))),
        stalls_(stalls),
        has_output_(!is_serial(config)),
        unhindered_cycles_(filter_.latency_cycles() +
                           (has_output_ ? output_.latency_cycles() : 0)) {}

  // Returns the cycle in which a beat offered from `cycle` enters the filter.
  Cycle filter(Cycle cycle, bool finishes_request) {
    // Beats come at most one a cycle, so only a stalled port can hold one up.
    if (!stalls_.is_enabled()) {
      if (finishes_request) response_cycle_ = cycle + unhindered_cycles_;
      return cycle;
    }
    cycle = filter_.push(cycle);
    if (finishes_request && !has_output_) [[unlikely]] {
      response_cycle_ = stalls_.after(filter_.valid_cycle());
      filter_.pop(response_cycle_);
    } else if (finishes_request) {
      filter_.move_to(output_);
      response_cycle_ = stalls_.after(output_.valid_cycle());
      output_.pop(response_cycle_);
    } else {
      filter_.pop(filter_.valid_cycle());
    }
    return cycle;
  }

  [[nodiscard]] Cycle filter_ready_cycle() const { return filter_.ready_cycle(); }
  // Of the last request that was finished.
  [[nodiscard]] Cycle response_cycle() const { return response_cycle_; }

  // From a request's last beat to its response, if the port never stalls.
  [[nodiscard]] Cycle unhindered_cycles() const { return unhindered_cycles_; }

 private:
  ElasticBuffer filter_;
  ElasticBuffer output_ = ElasticBuffer::skid_buffer();
  PortStalls stalls_;
  bool has_output_;
  Cycle unhindered_cycles_;
  Cycle response_cycle_ = 0;
};

}  // namespace texsim::timing::fast
