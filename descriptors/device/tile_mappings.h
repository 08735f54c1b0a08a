// The contents of a tiled resource: for each mapped tile, the pool's tile that holds its bytes.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "descriptors/device/lowered_view.h"
#include "descriptors/device/tile_layout.h"

namespace texsim {

// It keeps its pool alive.
struct PoolTile {
  std::shared_ptr<Resource> pool;
  std::uint64_t offset_bytes = 0;
};

class TileMappings final : public ElementSource {
 public:
  explicit TileMappings(const ResourceDesc& desc) : desc_(desc), layout_(desc) {}

  [[nodiscard]] const TileLayout& layout() const { return layout_; }
  [[nodiscard]] const std::map<Tile, PoolTile>& mapped() const { return mapped_; }
  // Null if it is not mapped.
  [[nodiscard]] const PoolTile* find(const Tile& tile) const;
  // What is mapped under a box of a subresource's elements; for a packed mip, the whole tail.
  [[nodiscard]] std::vector<PoolTile> mapped_under(std::uint32_t subresource,
                                                   const Box& elements) const;

  // As Resource::map_tiles.
  void map(const TileRegion& region, const std::shared_ptr<Resource>& pool,
           std::uint64_t first_pool_tile);
  // Takes the box's elements, tightly packed, and drops those that fall on unmapped tiles.
  void write(std::uint32_t subresource, const Box& elements,
             std::span<const std::uint8_t> contents);

  const std::uint8_t* element(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                              std::uint32_t row, std::uint32_t z) override;
  const std::uint8_t* buffer_range(std::uint64_t offset_bytes, std::uint32_t size_bytes) override;
  bool is_mapped(std::uint32_t mip, std::uint32_t slice, std::uint32_t column, std::uint32_t row,
                 std::uint32_t z) override;
  bool is_byte_mapped(std::uint64_t offset_bytes) override;

 private:
  [[nodiscard]] const std::uint8_t* bytes_at(const PlaceInTile& place) const;
  void write_at(const PlaceInTile& place, std::span<const std::uint8_t> bytes) const;

  ResourceDesc desc_;
  TileLayout layout_;
  std::map<Tile, PoolTile> mapped_;
};

}  // namespace texsim
