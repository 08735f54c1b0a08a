// The page loop, between the address stage's skid buffer and the beat loop.
#pragma once

#include "model/timing/clocked/items.h"
#include "model/timing/clocked/queue.h"
#include "model/timing/page_loop.h"

namespace texsim::timing::clocked {

// It works only on the passes of tiled resources.
class PageStage {
 public:
  PageStage(const Config& config, const UnitOptions& options)
      : loop_(config, options.keep_values) {}

  // Whether it offers the beat loop a walk or the pass. `source` offers it that pass.
  [[gnu::noinline]] bool offers(Cycle now, const Queue<Pass>& source) {
    if (!has_pass_) {
      const OpenRequest& request = *source.front().request;
      loop_.begin(request.batch->plan, *request.tiled, request.passes[source.front().number],
                  source.valid_cycle());
      offer_cycle_ = loop_.offer_cycle();
      has_pass_ = true;
    }
    return offer_cycle_ <= now;
  }

  // The beat loop starts on what is offered. For a pass, `planned` is what it would read
  // untranslated.
  [[gnu::noinline]] PassLines take(OpenRequest& request, PassLines planned) {
    if (loop_.needs_walk()) {
      offer_cycle_ = kNever;
      return {.accesses = loop_.walk(), .copies = loop_.walk_copy(), .is_walk = true};
    }
    loop_.finish(translated_);
    request.unmapped |= translated_.unmapped();
    planned.accesses = translated_.accesses();
    planned.block_masks = translated_.block_masks();
    planned.translated = &translated_;
    return planned;
  }
  // The beat loop has taken the last beat of a pass.
  void end_pass() { has_pass_ = false; }
  // The walk leaves the latency FIFO.
  void end_walk(Cycle now, bool failed) {
    loop_.end_walk(now, failed);
    offer_cycle_ = loop_.offer_cycle();
  }

  void invalidate() { loop_.clear(); }
  void find_next(NextCycle& next) const { next.consider(offer_cycle_); }

 private:
  PageLoop loop_;
  TranslatedPass translated_;
  bool has_pass_ = false;
  Cycle offer_cycle_ = kNever;
};

}  // namespace texsim::timing::clocked
