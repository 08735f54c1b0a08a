#include "descriptors/driver/pages.h"

#include <array>
#include <bit>

#include "descriptors/driver/encode.h"

namespace texsim {

std::uint64_t tile_address(const ResourceDesc& desc, const TileLayout& tiles, const Tile& tile) {
  if (desc.dimension == ResourceDimension::kBuffer || tiles.is_packed(tile.subresource)) {
    return tile.x * kTileBytes;
  }
  const ElementLayout layout(plane_fields(desc, 0, 0, false));
  const MipLayout mip = layout.mip(tile.subresource % desc.mip_levels);
  return layout.address(tile.subresource / desc.mip_levels,
                        mip.index(tile.x * tiles.columns(), tile.y * tiles.rows(), 0));
}

std::uint64_t page_table_bytes(const ResourceDesc& desc) {
  const std::uint64_t pages = ((allocation_bytes(desc) - 1) >> kTileBits) + 1;
  return whole_placements(pages * sizeof(PageEntry));
}

PageEntry read_page_entry(const SparseMemory& memory, std::uint32_t page_table_mib,
                          std::uint64_t address) {
  std::array<std::uint8_t, sizeof(PageEntry)> bytes{};
  memory.read(page_entry_address(page_table_mib, address), bytes);
  return std::bit_cast<PageEntry>(bytes);
}

}  // namespace texsim
