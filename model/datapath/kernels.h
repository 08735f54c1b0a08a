// The vector code, as compiled for each target.
#pragma once

#include <cstdint>
#include <vector>

#include "model/datapath/block_cache.h"
#include "model/datapath/tile_cache.h"
#include "model/datapath/work.h"

namespace texsim::datapath {

// Each works on one group; the -inl.h files define them.
struct Kernels {
  void (*plan_sampling)(const Setup&, const Members&, LaneArrays&, Work&);
  void (*list_lines)(const Setup&, const PlanOptions&, const LaneArrays&, const Group&,
                     Plan::Storage&);
  void (*fetch_stored)(const Work&, const Group&, const std::uint8_t* view_bytes,
                       CornerInts* words);
  void (*fetch_decoded)(const Work&, const Group&, const ViewState&, const std::uint8_t* view_bytes,
                        ChunksByOffset&, CornerInts* words);
  void (*fetch_copied)(const Work&, const Group&, const SlotOffsets*,
                       const std::uint8_t* line_copies, CornerInts* words);
  void (*filter_group)(const Work&, const Group&, const CornerInts* words, Result* results);
  const char* name;
  // These are null on most targets, and return false if a group needs the others after all.
  bool (*sample_directly)(const Setup&, const Members&, const std::uint8_t* view_bytes, LaneArrays&,
                          TileCache&, Result* results);
  bool (*blend_copied)(const Work&, const Group&, const SlotOffsets*,
                       std::span<const std::int32_t> line_copies, Result* results);
};

// Those that the host can run: the best first, and the scalar ones last.
std::vector<Kernels> runnable_kernels();

}  // namespace texsim::datapath
