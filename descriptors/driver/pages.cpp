#include "descriptors/driver/pages.h"

#include "descriptors/driver/encode.h"
#include "descriptors/words/page_table.h"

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

}  // namespace texsim
