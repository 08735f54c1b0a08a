#include "descriptors/device/tile_mappings.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "support/assertion.h"

namespace texsim {

const PoolTile* TileMappings::find(const Tile& tile) const {
  const auto found = mapped_.find(tile);
  return found == mapped_.end() ? nullptr : &found->second;
}

std::vector<PoolTile> TileMappings::mapped_under(std::uint32_t subresource,
                                                 const Box& elements) const {
  Tile first = layout_.place(subresource, elements.left, elements.top, 0).tile;
  Tile last = layout_.place(subresource, elements.right - 1, elements.bottom - 1, 0).tile;
  if (layout_.is_packed(subresource)) {
    first = layout_.tail().front();
    last = layout_.tail().back();
  }
  std::vector<PoolTile> under;
  for (std::uint64_t y = first.y; y <= last.y; ++y) {
    const auto end = mapped_.upper_bound({first.subresource, y, last.x});
    for (auto each = mapped_.lower_bound({first.subresource, y, first.x}); each != end; ++each) {
      under.push_back(each->second);
    }
  }
  return under;
}

void TileMappings::map(const TileRegion& region, const std::shared_ptr<Resource>& pool,
                       std::uint64_t first_pool_tile) {
  const std::vector<Tile> tiles = layout_.tiles_in(region);
  if (pool == nullptr) {
    for (const Tile& tile : tiles) mapped_.erase(tile);
    return;
  }
  if (!pool->desc().is_tile_pool()) {
    throw std::invalid_argument("the pool's MiscFlags lack TILE_POOL");
  }
  const std::uint64_t pool_tiles = pool->desc().buffer_bytes() / kTileBytes;
  if (first_pool_tile > pool_tiles || tiles.size() > pool_tiles - first_pool_tile) {
    throw std::invalid_argument(fmt::format(
        "pool_tile is {} and the {} takes {} from there, but the pool has only {}", first_pool_tile,
        layout_.is_packed(region.subresource) ? "tail" : "rectangle", tiles.size(), pool_tiles));
  }
  for (const Tile& tile : tiles) mapped_[tile] = {pool, first_pool_tile++ * kTileBytes};
}

void TileMappings::write_at(const PlaceInTile& place, std::span<const std::uint8_t> bytes) const {
  if (const PoolTile* tile = find(place.tile)) {
    std::ranges::copy(bytes,
                      &tile->pool->open_subresource(0)[tile->offset_bytes + place.offset_bytes]);
  }
}

void TileMappings::write(std::uint32_t subresource, const Box& elements,
                         std::span<const std::uint8_t> contents) {
  if (desc_.dimension == ResourceDimension::kBuffer) {
    while (!contents.empty()) {
      const PlaceInTile place = layout_.place(0, elements.right - contents.size(), 0, 0);
      const std::size_t count = std::min(contents.size(), kTileBytes - place.offset_bytes);
      write_at(place, contents.first(count));
      contents = contents.subspan(count);
    }
    return;
  }
  // A texel's samples are neighbours in a tile too.
  const std::uint32_t texel_bytes = format_info(desc_.format).element_bytes() * desc_.sample_count;
  for (std::uint64_t row = elements.top; row < elements.bottom; ++row) {
    for (std::uint64_t column = elements.left; column < elements.right; ++column) {
      write_at(layout_.place(subresource, column, row, 0), contents.first(texel_bytes));
      contents = contents.subspan(texel_bytes);
    }
  }
}

const std::uint8_t* TileMappings::bytes_at(const PlaceInTile& place) const {
  const PoolTile* tile = find(place.tile);
  if (tile == nullptr) return nullptr;
  const std::span<const std::uint8_t> pool = tile->pool->subresource(0);
  return pool.empty() ? nullptr : &pool[tile->offset_bytes + place.offset_bytes];
}

const std::uint8_t* TileMappings::element(std::uint32_t mip, std::uint32_t slice,
                                          std::uint32_t column, std::uint32_t row,
                                          std::uint32_t z) {
  return bytes_at(layout_.place(slice * desc_.mip_levels + mip, column, row, z));
}

const std::uint8_t* TileMappings::buffer_range(std::uint64_t offset_bytes,
                                               std::uint32_t size_bytes) {
  TEXSIM_ASSERT(offset_bytes % kTileBytes + size_bytes <= kTileBytes);
  return bytes_at(layout_.place(0, offset_bytes, 0, 0));
}

bool TileMappings::is_mapped(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                             std::uint32_t row, std::uint32_t z) {
  return mapped_.contains(layout_.place(slice * desc_.mip_levels + mip, column, row, z).tile);
}

bool TileMappings::is_byte_mapped(std::uint64_t offset_bytes) {
  return mapped_.contains(layout_.place(0, offset_bytes, 0, 0).tile);
}

}  // namespace texsim
