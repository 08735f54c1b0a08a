// A tiled resource's tiles as the hardware sees them: pages, with an entry each in a page table.
#pragma once

#include <cstdint>

#include "descriptors/device/tile_layout.h"

namespace texsim {

// Where a tile starts, counted from the start of its resource.
std::uint64_t tile_address(const ResourceDesc& desc, const TileLayout& tiles, const Tile& tile);

std::uint64_t page_table_bytes(const ResourceDesc& desc);

}  // namespace texsim
