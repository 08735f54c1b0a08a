// The miss queue and the read loop: sends one read a cycle for the lines that beats missed, each as
// it gets an entry of the fill queue.
#pragma once

#include "model/timing/clocked/fill_stage.h"
#include "model/timing/clocked/items.h"
#include "model/timing/clocked/queue.h"

namespace texsim::timing::clocked {

class ReadStage {
 public:
  explicit ReadStage(FillStage& fills) : fills_(fills) {}

  // An item is the first of a beat's misses.
  Queue<Miss*>& miss_queue() { return miss_queue_; }

  [[nodiscard]] Miss* offered(Cycle now) const {
    if (!miss_queue_.is_valid(now) || !fills_.is_ready(now)) return nullptr;
    return next_of_beat_ != nullptr ? next_of_beat_ : miss_queue_.front();
  }

  bool tick(Cycle now, Ports& ports) {
    Miss* miss = offered(now);
    if (miss == nullptr) return false;
    if (offered_cycle_ == kNever) offered_cycle_ = now;
    if (!ports.read_ready) return false;

    miss->fill.mshr_wait_cycles =
        std::exchange(offered_cycle_, kNever) - std::max(miss_queue_.valid_cycle(), next_cycle_);
    miss->fill.read = miss->line;
    miss->fill.read.cycle = miss->line.cycle = now;
    ports.read = miss;
    fills_.push(now, *miss);
    next_cycle_ = now + 1;
    next_of_beat_ = miss->next_of_beat;
    if (next_of_beat_ == nullptr) miss_queue_.pop(now);
    return true;
  }

  void find_next(NextCycle& next) const { next.consider(miss_queue_.valid_cycle()); }
  void list_queues(std::vector<Occupancy>& queues) const {
    queues.push_back({"miss_queue", miss_queue_.size()});
  }

 private:
  FillStage& fills_;
  Queue<Miss*> miss_queue_ = Queue<Miss*>::fifo(kMissQueueDepth);
  Miss* next_of_beat_ = nullptr;  // null: the front item's first
  Cycle offered_cycle_ = kNever;  // since when the current read is offered
  Cycle next_cycle_ = 0;          // the one after the last read
};

}  // namespace texsim::timing::clocked
