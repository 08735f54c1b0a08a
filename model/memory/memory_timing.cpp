#include "model/memory/memory_timing.h"

#include <algorithm>

namespace texsim::memory {

MemoryTiming::MemoryTiming(const Config& config, ModelObserver* observer)
    : l2_config_(config.l2),
      bus_bytes_(config.l1.bus_bytes),
      observer_(observer),
      dram_(config.memory, observer) {
  if (config.l2.size_bytes == 0) return;
  l2_.emplace(config);
  l2_filled_cycles_.resize(l2_->lines());
}

MemoryTiming::Answer MemoryTiming::answer(std::uint64_t address, std::uint32_t bytes,
                                          std::uint64_t cycle, timing::Decoding decoding,
                                          L2Use use) {
  const Delivery delivery = l2_ && use != L2Use::kBypass
                                ? read_l2(address, bytes, cycle, decoding, use == L2Use::kAllocate)
                                : dram_.read(address, bytes, cycle, decoding);
  const std::uint64_t held_back = delivery.held_back_cycles(bytes, bus_bytes_);
  return {std::max(delivery.first_cycle + held_back, cycle + 1), delivery.queued_cycles + held_back,
          delivery.causes_with(held_back)};
}

timing::ReadAnswer MemoryTiming::answer(const timing::LineRead& read) {
  const std::uint64_t bytes_before = bytes_read();
  const Answer given = answer(read.bus_address, read.bus_bytes, read.cycle, read.decoding);
  return {given.offered_cycle, given.queued_cycles, bytes_read() - bytes_before, false,
          given.causes};
}

void MemoryTiming::invalidate() {
  if (l2_) l2_->invalidate({});
}

void MemoryTiming::restart_statistics() {
  if (l2_) l2_->restart_statistics();
  dram_.restart_statistics();
}

void MemoryTiming::report(Statistics& statistics) const {
  if (l2_) l2_->report(statistics);
  dram_.report(statistics);
}

Delivery MemoryTiming::read_l2(std::uint64_t address, std::uint32_t bytes, std::uint64_t cycle,
                               timing::Decoding decoding, bool allocates) {
  const std::uint32_t line_bytes = l2_config_.line_bytes;
  const std::uint64_t looked_up = cycle + l2_config_.latency_cycles;
  Delivery latest{looked_up, looked_up, 0};
  const std::uint64_t last_line = (address + bytes - 1) / line_bytes;
  for (std::uint64_t line = address / line_bytes; line <= last_line; ++line) {
    const timing::TagArray::Lookup lookup = l2_->look_up(line, decoding, allocates);
    if (observer_ != nullptr) {
      observer_->on_memory({.cycle = cycle, .l2_accesses = 1, .l2_misses = lookup.hit ? 0U : 1U});
    }
    Delivery part{};
    if (lookup.hit) {
      part.last_cycle = l2_filled_cycles_[lookup.entry];
    } else if (!allocates) {
      const std::uint64_t first = std::max(address, line * line_bytes);
      const std::uint64_t end = std::min(address + bytes, (line + 1) * line_bytes);
      part = dram_.read(first, end - first, looked_up, decoding);
    } else {
      part = dram_.read(line * line_bytes, line_bytes, looked_up, decoding);
      l2_->count_fill(line_bytes);
      l2_filled_cycles_[lookup.entry] = part.last_cycle;
    }
    if (part.last_cycle > latest.last_cycle) latest = part;
  }
  return L2Timing::deliver(latest, l2_->book_port(looked_up, bytes));
}

}  // namespace texsim::memory
