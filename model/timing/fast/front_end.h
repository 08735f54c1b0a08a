// The stages from the request port to the beat loop.
#pragma once

#include "model/timing/fast/elastic_buffer.h"
#include "model/timing/stages.h"

namespace texsim::timing::fast {

// For each request call accept(). Then for each of its parts call issue_part(), issue_pass() and
// finish_pass() for each of its passes, and finish_part().
class FrontEnd {
 public:
  explicit FrontEnd(const Config& config)
      : input_(is_serial(config) ? ElasticBuffer::pipe(1) : ElasticBuffer::skid_buffer()),
        has_lod_skid_(is_deep(config)),
        lod_(ElasticBuffer::pipe(stages_of(config).lod)),
        setup_(ElasticBuffer::pipe(stages_of(config).setup)),
        address_(ElasticBuffer::pipe(stages_of(config).address)
                     .followed_by(ElasticBuffer::skid_buffer())) {}

  // Returns the cycle in which a request offered from `cycle` is accepted.
  Cycle accept(Cycle cycle) {
    const Cycle accepted = input_.push(cycle);
    item_offered_ = input_.valid_cycle();
    return accepted;
  }

  // `items` enter the LOD pipe for it, of which only the last goes on.
  void issue_part(int items, bool ends_request) {
    for (int item = 1; item < items; ++item) {
      item_offered_ = lod_.push(item_offered_) + 1;
      lod_.pop(lod_.valid_cycle());
    }
    item_offered_ = lod_.push(item_offered_) + 1;
    if (ends_request) input_.pop(item_offered_ - 1);
    if (has_lod_skid_) [[unlikely]] {
      lod_.move_to(lod_skid_);
      lod_skid_.move_to(setup_);
    } else {
      lod_.move_to(setup_);
    }
    pass_offered_ = setup_.valid_cycle();
  }

  // Returns the cycle from which the pass is offered to the beat loop.
  Cycle issue_pass() {
    pass_offered_ = address_.push(pass_offered_) + 1;
    return address_.valid_cycle();
  }
  void finish_pass(Cycle last_beat_cycle) { address_.pop(last_beat_cycle); }

  void finish_part() { setup_.pop(pass_offered_ - 1); }

 private:
  friend class Pipeline;  // for run_plain()

  ElasticBuffer input_;
  bool has_lod_skid_;
  ElasticBuffer lod_;
  ElasticBuffer lod_skid_ = ElasticBuffer::skid_buffer();
  ElasticBuffer setup_;
  ElasticBuffer address_;  // with its skid buffer
  Cycle item_offered_ = 0;
  Cycle pass_offered_ = 0;
};

}  // namespace texsim::timing::fast
