#include "testbench/harness/engines/page_table_history.h"

#include <algorithm>

#include "descriptors/words/fields.h"
#include "descriptors/words/page_table.h"
#include "model/datapath/lines.h"
#include "support/assertion.h"

namespace texsim::engines {

PageTableHistory::PageTableHistory(const Config& config, const SparseMemory& memory)
    : memory_(memory),
      memory_mask_((std::uint64_t{1} << config.datapath.address_bits) - 1),
      datapath_({.keep_values = false, .datapath = config.datapath}) {
  TEXSIM_ASSERT(std::max(config.l1.line_bytes, config.l2.line_bytes) <= kBlockBytes);
}

void PageTableHistory::note(std::span<const Command> commands) {
  const ViewWords* view = nullptr;
  bool is_tiled = false;
  for (const Command& command : commands) {
    if (command.view != view) is_tiled = unpack(*command.view).is_tiled_resource();
    view = command.view;
    if (!is_tiled) continue;
    datapath_.plan({&command, 1}, plan_);
    const datapath::PlannedRequest& request = plan_.requests[0];
    for (const datapath::Access& access : plan_.accesses) {
      const std::uint64_t address =
          datapath::line_source(access.line, request.line_kind, datapath::PlanOptions{}.line_bytes)
              .address;
      const std::uint64_t entry =
          page_entry_address(request.page_table_mib, address) & memory_mask_;
      note_block(entry - entry % kBlockBytes);
    }
  }
}

std::size_t PageTableHistory::begin_epoch() {
  noted_.clear();
  changes_.emplace_back();
  return changes_.size() - 1;
}

void PageTableHistory::replay(std::size_t epoch, SparseMemory& memory) const {
  for (const auto& [address, block] : changes_[epoch]) memory.write(address, block);
}

void PageTableHistory::note_block(std::uint64_t address) {
  if (!noted_.insert(address).second) return;
  Block block;
  memory_.read(address, block);
  Block& latest = latest_[address];
  if (block != latest) changes_.back()[address] = latest = block;
}

}  // namespace texsim::engines
