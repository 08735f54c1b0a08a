// Which tile of a tiled resource an element lies in, and where in it. Contents belong to the pool's
// tiles, so this order shows wherever a tile is mapped twice: it is that of
// docs/reference/memory-layout.md, worked out here without the hardware's descriptors.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "descriptors/api/resource_desc.h"
#include "descriptors/api/tile_region.h"

namespace texsim {

// One call maps or unmaps at most so many: 256 GiB.
inline constexpr std::uint64_t kMostTilesInRegion = 1 << 22;

// A tile of the tail has the first packed mip as its subresource, and its page as x.
struct Tile {
  std::uint32_t subresource = 0;
  std::uint64_t y = 0;
  std::uint64_t x = 0;

  auto operator<=>(const Tile&) const = default;
};

struct PlaceInTile {
  Tile tile;
  std::uint32_t offset_bytes = 0;
};

// A buffer's elements are its bytes.
class TileLayout {
 public:
  // The description has a tile shape, and its mips are counted out.
  explicit TileLayout(const ResourceDesc& desc);

  // Of one tile, in elements.
  [[nodiscard]] std::uint32_t columns() const { return 1U << column_bits_; }
  [[nodiscard]] std::uint32_t rows() const { return 1U << row_bits_; }
  // The same in texels.
  [[nodiscard]] std::uint32_t width_texels() const;
  [[nodiscard]] std::uint32_t height_texels() const;
  // The number of mips if none is packed.
  [[nodiscard]] std::uint32_t first_packed_mip() const { return first_packed_mip_; }
  [[nodiscard]] bool is_packed(std::uint32_t subresource) const {
    return subresource % desc_.mip_levels >= first_packed_mip_;
  }
  // The tiles of the packed mips, in the order in which they are mapped.
  [[nodiscard]] const std::vector<Tile>& tail() const { return tail_; }

  [[nodiscard]] PlaceInTile place(std::uint32_t subresource, std::uint64_t column,
                                  std::uint32_t row, std::uint32_t sample) const;
  // Along x, then y. Throws std::invalid_argument, with the cause, if the resource lacks any.
  [[nodiscard]] std::vector<Tile> tiles_in(const TileRegion& region) const;

 private:
  [[nodiscard]] std::uint64_t offset_in_tail_bytes(std::uint32_t mip, std::uint32_t column,
                                                   std::uint32_t row) const;
  void find_tail();

  ResourceDesc desc_;
  std::uint32_t element_bytes_ = 1;
  int column_bits_ = kTileBits;
  int row_bits_ = 0;
  std::uint32_t first_packed_mip_ = 1;
  std::vector<Tile> tail_;
};

}  // namespace texsim
