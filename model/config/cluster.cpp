#include "model/config/cluster.h"

#include <fmt/format.h>

#include <bit>

namespace texsim {

std::optional<std::string> why_not_cluster(const Config& config) {
  constexpr std::uint32_t kBusBytes = 32;
  const L2Config& l2 = config.l2;
  const DispatchConfig& dispatch = config.dispatch;
  const std::uint32_t sets = l2.size_bytes / (l2.line_bytes * l2.ways);
  const struct {
    bool holds;
    std::string_view key;
    std::string_view wanted;
  } rules[] = {
      {config.units <= kMostClusterUnits, "units", "2 to 4"},
      {std::has_single_bit(sets) && sets >= 2 && sets <= 4096, "l2.size_bytes",
       "l2.line_bytes x l2.ways times a power of two from 2 to 4096"},
      {config.l1.bus_bytes == kBusBytes, "l1.bus_bytes", "32"},
      {l2.ways <= 16, "l2.ways", "1 to 16"},
      {l2.line_bytes >= config.l1.line_bytes && l2.line_bytes <= 256, "l2.line_bytes",
       "from l1.line_bytes to 256"},
      {l2.latency_cycles >= 7 && l2.latency_cycles <= 64, "l2.latency_cycles", "7 to 64"},
      {l2.banks == 1, "l2.banks", "1"},
      {l2.bytes_per_cycle >= config.l1.line_bytes, "l2.bytes_per_cycle", "at least l1.line_bytes"},
      {l2.misses_in_flight == 0, "l2.misses_in_flight", "0"},
      {l2.sector_bytes == 0, "l2.sector_bytes", "0"},
      {l2.replacement == Replacement::kLru, "l2.replacement", "lru"},
      {l2.set_hash == Hashing::kSkew, "l2.set_hash", "skew"},
      {config.memory.latency_cycles >= 1, "memory.latency_cycles", "at least 1"},
      {config.memory.bytes_per_cycle <= kBusBytes, "memory.bytes_per_cycle", "at most 32"},
      {dispatch.policy == Dispatching::kTiles || dispatch.policy == Dispatching::kRoundRobin,
       "dispatch.policy", "tiles or round_robin"},
      {dispatch.requests_per_cycle <= 1, "dispatch.requests_per_cycle", "0 or 1"},
      {dispatch.requests_per_cycle == 0 || dispatch.queue_depth <= 1024, "dispatch.queue_depth",
       "at most 1024"},
      {dispatch.requests_per_cycle == 0 || std::has_single_bit(dispatch.tile_pixels),
       "dispatch.tile_pixels", "a power of two"},
  };
  for (const auto& rule : rules) {
    if (rule.holds) continue;
    return fmt::format("units is {}, and the RTL's cluster needs {} to be {}, not {}", config.units,
                       rule.key, rule.wanted, config.get(rule.key));
  }
  Config one_unit = config;
  one_unit.units = 1;
  one_unit.l2 = {};
  return one_unit.why_not_rtl();
}

}  // namespace texsim
