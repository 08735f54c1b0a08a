// A pipe, skid buffer or FIFO of docs/internals/pipeline.md, as a recurrence.
//
// Nothing in the unit overtakes, and nothing waits for a later item. So the cycle in which an item
// passes a stage follows from the cycles of the items before it, and the fast model takes each item
// all the way through before the next. It never visits a cycle in which nothing happens.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/timing/cycle.h"
#include "support/assertion.h"

namespace texsim::timing::fast {

// It holds no items, only the cycles of its valid and ready signals. For each item call push(),
// then valid_cycle(), then pop().
class ElasticBuffer {
  struct Entry;

 public:
  // Stands in for a buffer of this latency and ready delay within one function, whose compiler can
  // then keep it in registers.
  template <Cycle kLatency, Cycle kReadyDelay>
  class Local {
   public:
    explicit Local(const ElasticBuffer& buffer)
        : next_(buffer.next_), valid_cycle_(buffer.valid_cycle_) {
      TEXSIM_ASSERT(buffer.latency_cycles_ == kLatency &&
                    buffer.ready_delay_cycles_ == kReadyDelay);
    }
    void copy_to(ElasticBuffer& buffer) const {
      buffer.next_ = next_;
      buffer.valid_cycle_ = valid_cycle_;
    }

    Cycle push(Cycle cycle) {
      cycle = std::max(cycle, next_->freed_cycle);
      valid_cycle_ = std::max(valid_cycle_, cycle + kLatency);
      return cycle;
    }
    [[nodiscard]] Cycle valid_cycle() const { return valid_cycle_; }
    void pop(Cycle cycle) {
      next_->freed_cycle = cycle + kReadyDelay;
      next_ = next_->next;
      valid_cycle_ = cycle + 1;
    }

   private:
    Entry* next_;
    Cycle valid_cycle_;
  };

  static ElasticBuffer pipe(std::uint32_t stages) { return {stages, stages, 0}; }
  static ElasticBuffer skid_buffer() { return {2, 1, 1}; }
  static ElasticBuffer fifo(std::uint32_t depth) { return {depth, 2, 1}; }
  ~ElasticBuffer() = default;
  ElasticBuffer(const ElasticBuffer&) = delete;
  ElasticBuffer& operator=(const ElasticBuffer&) = delete;

  // This buffer and then `sink`, with nothing between them, act as one.
  [[nodiscard]] ElasticBuffer followed_by(const ElasticBuffer& sink) const {
    return {capacity() + sink.capacity(), latency_cycles_ + sink.latency_cycles_,
            ready_delay_cycles_ + sink.ready_delay_cycles_};
  }

  // The first cycle in which the next item can go in.
  [[nodiscard]] Cycle ready_cycle() const { return next_->freed_cycle; }

  // Returns the cycle in which an item offered from `cycle` goes in.
  Cycle push(Cycle cycle) {
    cycle = std::max(cycle, ready_cycle());
    valid_cycle_ = std::max(valid_cycle_, cycle + latency_cycles_);
    return cycle;
  }

  // The first cycle in which the item is at the far end, with none before it.
  [[nodiscard]] Cycle valid_cycle() const { return valid_cycle_; }

  void pop(Cycle cycle) {
    next_->freed_cycle = cycle + ready_delay_cycles_;
    next_ = next_->next;
    valid_cycle_ = cycle + 1;
  }

  // Moves the item on as soon as `sink` is ready, and returns that cycle.
  Cycle move_to(ElasticBuffer& sink) {
    const Cycle cycle = sink.push(valid_cycle_);
    pop(cycle);
    return cycle;
  }

  // The first cycle in which an earlier item's entry can be used again. `items_back` is 1 for the
  // item before this one, and at most capacity().
  [[nodiscard]] Cycle freed_cycle(std::uint32_t items_back) const {
    const std::size_t index = next_ - entries_.data();
    return entries_[index - items_back + (index < items_back ? entries_.size() : 0)].freed_cycle;
  }
  [[nodiscard]] std::uint32_t capacity() const { return entries_.size(); }
  [[nodiscard]] Cycle latency_cycles() const { return latency_cycles_; }
  // How many earlier items still have an entry in `cycle`.
  [[nodiscard]] std::uint32_t occupancy(Cycle cycle) const {
    std::uint32_t least = 0;
    for (std::uint32_t most = capacity(); least < most;) {
      const std::uint32_t middle = (least + most + 1) / 2;
      if (freed_cycle(middle) > cycle) {
        least = middle;
      } else {
        most = middle - 1;
      }
    }
    return least;
  }

 private:
  // Following a link takes the host fewer instructions than wrapping an index does.
  struct Entry {
    Cycle freed_cycle = 0;
    Entry* next = nullptr;
  };

  ElasticBuffer(std::uint32_t capacity, Cycle latency_cycles, Cycle ready_delay_cycles)
      : entries_(capacity),
        next_(entries_.data()),
        latency_cycles_(latency_cycles),
        ready_delay_cycles_(ready_delay_cycles) {
    for (std::uint32_t i = 0; i < capacity; ++i) entries_[i].next = &entries_[(i + 1) % capacity];
  }

  std::vector<Entry> entries_;  // a ring
  Entry* next_;                 // that the next item takes
  Cycle valid_cycle_ = 0;
  Cycle latency_cycles_;
  Cycle ready_delay_cycles_;  // 1 for each ready that comes from a register
};

}  // namespace texsim::timing::fast
