// Lists a request's lines slot by slot, where lines-inl.h cannot.
#pragma once

#include "model/datapath/work.h"

namespace texsim::datapath {

inline bool holds_blocks(const PlanOptions& options, const ViewState& view) {
  return options.lines_hold_blocks && view.format.decode != DecodeKind::kNone;
}

// Whether the words of a texel share a line, whose number 32-bit arithmetic finds, and that number
// is all that the timing needs.
inline bool has_simple_lines(const PlanOptions& options, const ViewState& view) {
  return !view.has_scalar_addresses && !is_buffer(view.fields.dimension) &&
         !holds_blocks(options, view) && !view.fields.is_tiled_resource();
}

// Adds the passes of the group's requests. `copy_offsets` has one item for each of its words, or is
// null.
void list_lines_by_slot(const Setup& setup, const PlanOptions& options, const Group& group,
                        SlotOffsets* copy_offsets, Plan::Storage& plan);

// Adds the passes of a request that reads nothing.
void list_passes_of_answer(const Division& division, std::uint32_t mask, PlannedRequest& request,
                           Plan::Storage& plan);

}  // namespace texsim::datapath
