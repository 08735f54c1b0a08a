// The sizes of the unit's fixed stages: the tables of docs/internals/pipeline.md.
#pragma once

#include <cstdint>

#include "descriptors/api/request.h"
#include "model/config/config.h"

namespace texsim::timing {

struct PipeStages {
  std::uint32_t lod;
  std::uint32_t setup;
  std::uint32_t address;
  std::uint32_t decode;
  std::uint32_t arithmetic;  // of the filter, after the data RAM
};
inline constexpr PipeStages kStandardStages = {26, 3, 8, 4, 10};
inline constexpr PipeStages kDeepStages = {35, 4, 9, 5, 13};

inline constexpr std::uint32_t kTagStages = 2;
// From a walk's leaving the latency FIFO to the page loop's hit.
inline constexpr std::uint32_t kWalkReturnCycles = 3;
inline constexpr std::uint32_t kMissQueueDepth = 8;

inline constexpr std::uint32_t kSlotsPerPass = 16;
inline constexpr std::uint32_t kMostBanks = 16;
inline constexpr std::uint32_t kDecodedBlockBytes = 64;

// A deep pipeline also has a skid buffer after the LOD pipe.
constexpr bool is_deep(const Config& config) {
  return config.datapath.pipeline == PipelineDepth::kDeep;
}
constexpr PipeStages stages_of(const Config& config) {
  return is_deep(config) ? kDeepStages : kStandardStages;
}

// A decoder after the L1 is part of the filter's pipe.
constexpr std::uint32_t filter_stages(const Config& config) {
  return config.l1.hit_latency_cycles + stages_of(config).arithmetic +
         (config.decode.place == DecodePlace::kAfterL1 ? stages_of(config).decode : 0);
}

// One lane shares the logic of its derivatives, and has no skid buffers at its ports.
constexpr bool is_serial(const Config& config) { return config.datapath.lanes == 1; }

// How many items enter the LOD pipe for a request's first part, and for each later one.
struct LodItems {
  std::uint8_t first = 1;
  std::uint8_t later = 1;
};
constexpr LodItems lod_items(bool serial, Op op, int parts) {
  const std::uint8_t for_a_lod = serial ? 2 : 1;
  if (!takes_gradients(op)) return {uses_quad_derivatives(op) ? for_a_lod : std::uint8_t{1}};
  const auto items = static_cast<std::uint8_t>(kLanes / parts * for_a_lod);
  return {items, items};
}

// The least that a pass takes at the entrance of a filter with so many lanes.
constexpr std::uint32_t cycles_of_pass(const Config& config, std::uint32_t filter_lanes) {
  return config.datapath.lanes > filter_lanes ? config.datapath.lanes / filter_lanes : 1;
}

}  // namespace texsim::timing
