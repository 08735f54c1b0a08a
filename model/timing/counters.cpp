#include "model/timing/counters.h"

#include <fmt/core.h>

#include <numeric>

namespace texsim::timing {

std::uint64_t Counters::misses() const {
  return std::accumulate(misses_by_kind.begin(), misses_by_kind.end(), std::uint64_t{0});
}

void Counters::add(const Counters& other) {
  requests += other.requests;
  reads += other.reads;
  lanes += other.lanes;
  passes += other.passes;
  beats += other.beats;
  accesses += other.accesses;
  for (int i = 0; i < kMissKindCount; ++i) misses_by_kind[i] += other.misses_by_kind[i];
  shared_misses += other.shared_misses;
  prefetches += other.prefetches;
  useful_prefetches += other.useful_prefetches;
  l0_accesses += other.l0_accesses;
  l0_misses += other.l0_misses;
  tlb_lookups += other.tlb_lookups;
  tlb_misses += other.tlb_misses;
  filled_bytes += other.filled_bytes;
  bus_bytes += other.bus_bytes;
  memory_bytes += other.memory_bytes;
  decoded_bytes += other.decoded_bytes;
  for (int i = 0; i < kStallCauseCount; ++i) cycles[i] += other.cycles[i];
  row_miss_cycles += other.row_miss_cycles;
  dram_bus_cycles += other.dram_bus_cycles;
  l2_port_cycles += other.l2_port_cycles;
  latency_cycles.add(other.latency_cycles);
}

void Counters::report(Statistics& statistics) const {
  statistics.set("reads", reads);
  statistics.set("passes", passes);
  statistics.set("beats", beats);
  for (int i = 0; i < kStallCauseCount; ++i) {
    statistics.set(fmt::format("stalls.{}", kStallCauseNames[i]), cycles[i]);
  }

  statistics.set("l1.accesses", accesses);
  statistics.set("l1.misses", misses());
  statistics.set_ratio("l1.hit_rate", accesses - misses(), accesses);
  statistics.set("l1.compulsory_misses", misses_by_kind[static_cast<int>(MissKind::kCompulsory)]);
  statistics.set("l1.capacity_misses", misses_by_kind[static_cast<int>(MissKind::kCapacity)]);
  statistics.set("l1.conflict_misses", misses_by_kind[static_cast<int>(MissKind::kConflict)]);
  statistics.set("l1.bytes_read", bus_bytes);
  statistics.set("tlb.lookups", tlb_lookups);
  statistics.set("tlb.misses", tlb_misses);
  statistics.set_ratio("tlb.hit_rate", tlb_lookups - tlb_misses, tlb_lookups);
  statistics.set("memory.bytes_read", memory_bytes);
  statistics.set_ratio("memory.bytes_per_lane", memory_bytes, lanes);

  statistics.set("latency.mean_cycles", latency_cycles.mean());
  statistics.set("latency.min_cycles", latency_cycles.least());
  for (const std::uint32_t percent : {50, 90, 99}) {
    statistics.set(fmt::format("latency.p{}_cycles", percent), latency_cycles.percentile(percent));
  }
  statistics.set("latency.max_cycles", latency_cycles.most());
}

}  // namespace texsim::timing
