// A tiled resource's tiles as the hardware sees them: pages, with an entry each in a page table.
#pragma once

#include <cstdint>

#include "descriptors/device/tile_layout.h"
#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/page_table.h"

namespace texsim {

// Where a tile starts, counted from the start of its resource.
std::uint64_t tile_address(const ResourceDesc& desc, const TileLayout& tiles, const Tile& tile);

std::uint64_t page_table_bytes(const ResourceDesc& desc);

// Of the page that holds `address`, which counts from the start of its resource.
PageEntry read_page_entry(const SparseMemory& memory, std::uint32_t page_table_mib,
                          std::uint64_t address);

}  // namespace texsim
