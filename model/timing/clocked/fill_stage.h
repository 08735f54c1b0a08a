// The stages from a read's address to its line: the fill queue, whose entries are the MSHRs, the
// chunk loop, the decoder, and the write into the data RAM.
#pragma once

#include <deque>
#include <vector>

#include "model/timing/clocked/items.h"
#include "model/timing/clocked/latency_fifo.h"
#include "model/timing/clocked/queue.h"
#include "model/timing/port_stalls.h"

namespace texsim::timing::clocked {

// Data that comes back waits in its MSHR. Lines are written in the order of their reads, unless
// responses may be in any order: then the oldest goes that has its data and whose victim is free.
class FillStage {
 public:
  FillStage(const Config& config, const UnitOptions& options, const LatencyFifo& latency_fifo);

  [[nodiscard]] bool is_ready(Cycle now) const {
    return size() + (popped_cycle_ == now ? 1 : 0) < depth_;
  }
  void push(Cycle /*now*/, Miss& miss) { waiting_.push_back(&miss); }

  // It ticks before the latency FIFO, whose beats of this cycle still count as users.
  bool tick(Cycle now) {
    a_fill_waits_ = false;
    written_ = nullptr;
    const bool wrote = decode_.is_valid(now) && write(now);
    const bool stepped = size() != 0 && step(now);
    return wrote || stepped;
  }
  // The line whose last chunk this cycle's tick() wrote, if any.
  [[nodiscard]] Miss* written() const { return written_; }
  [[nodiscard]] bool a_fill_waits() const { return a_fill_waits_; }
  // Whether a bus transfer that is offered in this cycle, before its tick(), will be taken.
  [[nodiscard]] bool takes_transfer(Cycle now) const;

  void find_next(NextCycle& next) const;
  void list_queues(std::vector<Occupancy>& queues) const {
    queues.insert(queues.end(), {{"mshrs", size()}, {"decode", decode_.size()}});
  }

 private:
  static constexpr Cycle kQueueLatencyCycles = 2;

  struct Chunk {
    Miss* miss = nullptr;
    bool is_last = false;
  };

  [[nodiscard]] std::uint32_t size() const { return waiting_.size(); }
  static Cycle valid_cycle(const Miss& miss) { return miss.line.cycle + kQueueLatencyCycles; }
  // From when the next bus transfer of the fill queue's head is offered.
  [[nodiscard]] Cycle transfer_cycle(const Miss& miss) const;
  bool write(Cycle now);
  bool step(Cycle now);
  bool bring_a_ready_fill_to_the_head(Cycle now);

  std::uint32_t depth_;
  bool any_order_;
  const LatencyFifo& latency_fifo_;
  PortStalls stalls_;

  std::deque<Miss*> waiting_;
  Cycle popped_cycle_ = kNever;
  std::uint32_t step_ = 0;  // of the head
  std::uint32_t transfers_taken_ = 0;
  Cycle next_transfer_cycle_ = 0;  // the one after the last bus transfer was taken
  Queue<Chunk> decode_;
  Miss* written_ = nullptr;
  bool a_fill_waits_ = false;
};

}  // namespace texsim::timing::clocked
