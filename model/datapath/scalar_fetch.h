// Gathers texel words one by one, where fetch-inl.h cannot.
#pragma once

#include <cstdint>

#include "descriptors/api/response.h"
#include "model/datapath/block_cache.h"
#include "model/datapath/work.h"

namespace texsim::datapath {

// For a view with scalar addresses, of a tiled resource, or not contiguous on the host. Adds the
// lanes that read an unmapped page to their commands' items of `unmapped`, unless that is null.
void fetch_scattered(const Work& work, const Group& group, const ViewState& view,
                     const SparseMemory& memory, BlocksByContent& blocks, CornerInts* words,
                     UnmappedLanes* unmapped);

// From the copies of lines that hold blocks as stored, or that are a tiled resource's.
void fetch_copied_by_slot(const Work& work, const Group& group, const SlotOffsets* copy_offsets,
                          const Plan& plan, const PlanOptions& options, BlocksByContent& blocks,
                          CornerInts* words);

}  // namespace texsim::datapath
