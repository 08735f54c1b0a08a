// What a unit counts, for each view. docs/reference/statistics.md has the names.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "model/config/statistics.h"
#include "model/timing/histogram.h"
#include "model/timing/miss_classifier.h"
#include "model/timing/observer.h"

namespace texsim::timing {

struct Counters {
  std::uint64_t requests = 0;
  std::uint64_t reads = 0;  // `read` records
  std::uint64_t lanes = 0;
  std::uint64_t passes = 0;
  std::uint64_t beats = 0;
  std::uint64_t accesses = 0;
  std::array<std::uint64_t, kMissKindCount> misses_by_kind{};
  std::uint64_t shared_misses = 0;  // compulsory ones, on lines that another unit had fetched
  std::uint64_t prefetches = 0;
  std::uint64_t useful_prefetches = 0;
  std::uint64_t l0_accesses = 0;
  std::uint64_t l0_misses = 0;
  std::uint64_t tlb_lookups = 0;
  std::uint64_t tlb_misses = 0;
  std::uint64_t filled_bytes = 0;  // written into the L1
  std::uint64_t bus_bytes = 0;
  std::uint64_t memory_bytes = 0;
  std::uint64_t decoded_bytes = 0;  // out of the unit's block decoders
  CyclesByCause cycles{};
  // Shares of the cycles of StallCause::kMemoryBandwidth. The rest is the L1's bus.
  double row_miss_cycles = 0;
  double dram_bus_cycles = 0;
  double l2_port_cycles = 0;
  Histogram latency_cycles;

  [[nodiscard]] std::uint64_t misses() const;
  void add(const Counters& other);
  // Sets all that a view and the whole run have in common.
  void report(Statistics& statistics) const;
};

// Views are told apart up to this serial, so that memory does not grow with a trace's length.
inline constexpr std::uint32_t kMostViewSerial = 1024;
inline std::uint32_t view_key(std::uint32_t serial) {
  const bool is_told_apart = serial <= kMostViewSerial || serial == ViewStatistics::kBareReads;
  return is_told_apart ? serial : ViewStatistics::kOtherViews;
}
using CountersByView = std::map<std::uint32_t, Counters>;

}  // namespace texsim::timing
