// The pages of a tiled resource that one lane reads, and what the page table says of them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "descriptors/device/tile_mappings.h"
#include "descriptors/driver/sparse_memory.h"

namespace texsim::explain {

class PagesRead {
 public:
  // The memory holds the resource's page table.
  PagesRead(const Resource& resource, std::uint32_t page_table_mib, const SparseMemory& memory)
      : resource_(resource), page_table_mib_(page_table_mib), memory_(memory) {}

  // `address` counts from the resource's start. None if its page is not mapped.
  [[nodiscard]] std::optional<std::uint64_t> in_memory(std::uint64_t address) const;
  // Notes that the lane reads the address, which lies in that tile. Returns the page's name.
  std::string add(std::uint64_t address, const Tile& tile);
  // A table of those noted; empty if there are none.
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::string tile_text(const Tile& tile) const;

  const Resource& resource_;
  std::uint32_t page_table_mib_;
  const SparseMemory& memory_;
  std::map<std::uint64_t, Tile> tiles_;  // by page
};

}  // namespace texsim::explain
