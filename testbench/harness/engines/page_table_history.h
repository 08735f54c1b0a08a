// What the page tables held between each drain and the next, for a run that is timed afterwards.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "descriptors/driver/sparse_memory.h"
#include "model/datapath/datapath.h"

namespace texsim::engines {

// An epoch lasts from one drain to the next. It keeps only the blocks of page tables that its
// requests need, and of those only the ones that have changed.
class PageTableHistory {
 public:
  PageTableHistory(const Config& config, const SparseMemory& memory);

  // Notes what these commands need of the memory as it is now.
  void note(std::span<const Command> commands);
  // Returns the new one's number. The first is 0.
  std::size_t begin_epoch();
  // Takes `memory` from the epoch before to this one.
  void replay(std::size_t epoch, SparseMemory& memory) const;

 private:
  // A walk brings a whole line, whose other entries later walks may use.
  static constexpr std::uint64_t kBlockBytes = 1024;
  using Block = std::array<std::uint8_t, kBlockBytes>;

  void note_block(std::uint64_t address);

  const SparseMemory& memory_;
  std::uint64_t memory_mask_;
  datapath::Datapath datapath_;
  datapath::Plan plan_;
  std::set<std::uint64_t> noted_;  // in this epoch
  std::map<std::uint64_t, Block> latest_;
  std::vector<std::map<std::uint64_t, Block>> changes_{1};  // by epoch
};

}  // namespace texsim::engines
