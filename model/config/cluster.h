// The design points with several units that the RTL has, as tex_cluster. docs/reference/cluster.md
// gives the reason for each limit.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "model/config/config.h"

namespace texsim {

inline constexpr std::uint32_t kMostClusterUnits = 4;

struct ClusterParameter {
  std::string_view key;
  std::string_view name;  // in tex_cluster_core.sv
  bool is_of_dispatcher = false;

  // Whether the RTL of that design depends on it. A lone unit takes any L2, since that is outside.
  [[nodiscard]] bool shapes(const Config& config) const {
    return config.units > 1 && (!is_of_dispatcher || config.dispatch.requests_per_cycle != 0);
  }
};

// Those that tex_cluster_core has beside each unit's.
inline constexpr std::array<ClusterParameter, 8> kClusterParameters = {{
    {"units", "Units"},
    {"l2.size_bytes", "L2SizeBytes"},
    {"l2.ways", "L2Ways"},
    {"l2.line_bytes", "L2LineBytes"},
    {"l2.latency_cycles", "L2LatencyCycles"},
    {"dispatch.requests_per_cycle", "DispatchRequestsPerCycle"},
    {"dispatch.queue_depth", "DispatchQueueDepth", true},
    {"dispatch.tile_pixels", "DispatchTilePixels", true},
}};

// Config::why_not_rtl(), for a possible design of several units.
std::optional<std::string> why_not_cluster(const Config& config);

}  // namespace texsim
