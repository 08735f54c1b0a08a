#include "descriptors/device/tile_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <set>
#include <stdexcept>

#include "descriptors/device/boxes.h"
#include "descriptors/device/subresources.h"
#include "descriptors/formats/formats.h"

namespace texsim {
namespace {

// Of an element in a rectangle with these address bits: the bits of its column and its row take
// turns, the column's first, for as long as both have any.
std::uint64_t morton_index(std::uint32_t column, std::uint32_t row, int column_bits, int row_bits) {
  std::uint64_t index = 0;
  int next_bit = 0;
  for (int bit = 0; bit < std::max(column_bits, row_bits); ++bit) {
    if (bit < column_bits) index |= std::uint64_t{column >> bit & 1} << next_bit++;
    if (bit < row_bits) index |= std::uint64_t{row >> bit & 1} << next_bit++;
  }
  return index;
}

int address_bits(std::uint32_t top_elements, std::uint32_t mip) {
  return std::max(static_cast<int>(std::bit_width(top_elements - 1)) - static_cast<int>(mip), 0);
}

void check_span(const char* first_member, std::uint64_t first, const char* size_member,
                std::uint64_t size, std::uint64_t tiles, std::uint32_t subresource) {
  if (size == 0) throw std::invalid_argument(fmt::format("{} is 0 tiles", size_member));
  if (first + size <= tiles) return;
  throw std::invalid_argument(fmt::format(
      "{} is {} and {} is {}, but subresource {} has only {} along that axis", first_member, first,
      size_member, size, subresource, tiles == 1 ? "1 tile" : fmt::format("{} tiles", tiles)));
}

}  // namespace

TileLayout::TileLayout(const ResourceDesc& desc) : desc_(desc) {
  if (desc.dimension == ResourceDimension::kBuffer) return;
  element_bytes_ = format_info(desc.format).element_bytes();
  const int texel_bits = kTileBits - std::countr_zero(element_bytes_ * desc.sample_count);
  row_bits_ = texel_bits / 2;
  column_bits_ = texel_bits - row_bits_;
  first_packed_mip_ = 0;
  while (first_packed_mip_ < desc.mip_levels &&
         mip_size(desc.width, first_packed_mip_) >= width_texels() &&
         mip_size(desc.height, first_packed_mip_) >= height_texels()) {
    ++first_packed_mip_;
  }
  find_tail();
}

std::uint32_t TileLayout::width_texels() const {
  return columns() * format_info(desc_.format).block_width;
}

std::uint32_t TileLayout::height_texels() const {
  return rows() * format_info(desc_.format).block_height;
}

std::uint64_t TileLayout::offset_in_tail_bytes(std::uint32_t mip, std::uint32_t column,
                                               std::uint32_t row) const {
  const PlaneLayout top = plane_layout(desc_, 0);
  const int column_bits = address_bits(top.columns, mip);
  const int row_bits = address_bits(top.rows, mip);
  const int later_mips = static_cast<int>(desc_.mip_levels - 1 - mip);
  const std::uint64_t start =
      desc_.mip_levels == 1 ? 0 : std::uint64_t{1} << std::max(column_bits + row_bits, later_mips);
  return (start + morton_index(column, row, column_bits, row_bits)) * desc_.sample_count *
         element_bytes_;
}

// The layout pads to powers of two, and a page of padding alone takes no tile. No page is narrower
// or shorter than a tile, unless it spans its mip.
void TileLayout::find_tail() {
  std::set<std::uint64_t> pages;
  for (std::uint32_t mip = first_packed_mip_; mip < desc_.mip_levels; ++mip) {
    const PlaneLayout level = plane_layout(desc_, mip);
    for (std::uint32_t row = 0; row < level.rows; row += rows()) {
      for (std::uint32_t column = 0; column < level.columns; column += rows()) {
        pages.insert(offset_in_tail_bytes(mip, column, row) >> kTileBits);
      }
    }
  }
  for (const std::uint64_t page : pages) tail_.push_back({first_packed_mip_, 0, page});
}

PlaceInTile TileLayout::place(std::uint32_t subresource, std::uint64_t column, std::uint32_t row,
                              std::uint32_t sample) const {
  if (is_packed(subresource)) {
    const std::uint64_t offset_bytes =
        offset_in_tail_bytes(subresource, column, row) + std::uint64_t{sample} * element_bytes_;
    return {{first_packed_mip_, 0, offset_bytes >> kTileBits},
            static_cast<std::uint32_t>(offset_bytes % kTileBytes)};
  }
  const std::uint64_t texel = morton_index(column, row, column_bits_, row_bits_);
  return {{subresource, row >> row_bits_, column >> column_bits_},
          static_cast<std::uint32_t>((texel * desc_.sample_count + sample) * element_bytes_)};
}

std::vector<Tile> TileLayout::tiles_in(const TileRegion& region) const {
  check_subresource(desc_, region.subresource);
  if (is_packed(region.subresource)) {
    if (region == TileRegion{region.subresource}) return tail_;
    throw std::invalid_argument(
        fmt::format("mip {} is packed, and the packed mips are mapped whole: X and Y must be 0, "
                    "and Width and Height 1",
                    region.subresource));
  }
  const PlaneLayout level = plane_layout(desc_, region.subresource % desc_.mip_levels);
  const bool is_buffer = desc_.dimension == ResourceDimension::kBuffer;
  const std::uint64_t last_column = (is_buffer ? desc_.buffer_bytes() : level.columns) - 1;
  check_span("X", region.x, "Width", region.width, (last_column >> column_bits_) + 1,
             region.subresource);
  check_span("Y", region.y, "Height", region.height, ((level.rows - 1) >> row_bits_) + 1,
             region.subresource);
  if (region.width > kMostTilesInRegion) {
    throw std::invalid_argument(fmt::format("Width is {}, but one call takes at most {} tiles",
                                            region.width, kMostTilesInRegion));
  }
  std::vector<Tile> tiles;
  for (std::uint64_t y = 0; y < region.height; ++y) {
    for (std::uint64_t x = 0; x < region.width; ++x) {
      tiles.push_back({region.subresource, region.y + y, region.x + x});
    }
  }
  return tiles;
}

}  // namespace texsim
