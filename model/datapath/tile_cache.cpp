#include "model/datapath/tile_cache.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "model/texel/astc.h"

namespace texsim::datapath {
namespace {

using texel::kTileEdge;
using texel::kTileTexels;

int tile_bits(std::int32_t size) {
  return static_cast<int>(std::bit_width(static_cast<std::uint32_t>(size - 1) / kTileEdge));
}

// After so many tiles, the edges of tiles and blocks meet again.
int period_tiles(int block_edge) {
  return block_edge >> std::min(std::countr_zero(static_cast<unsigned>(block_edge)), 2);
}

}  // namespace

TileTags::TileTags(const ViewState& view)
    : column_bits(tile_bits(view.size[0])),
      row_bits(tile_bits(view.size[1])),
      slices(view.slices) {}

const TileTags& TileCache::choose(const ViewWords& words, const ViewState& view,
                                  const std::uint8_t* bytes) {
  constexpr std::size_t kMostViews = 4096;
  // A material's views are read at the same places, which must not be the same entries.
  constexpr std::int32_t kGapTags = 3129;
  auto found = views_.find(words);
  if (found == views_.end()) {
    TileTags added(view);
    if (added.count() + kGapTags > INT32_MAX - next_tag_ || views_.size() == kMostViews) forget();
    if (views_.empty()) tags_.assign(kEntries, -1);
    if (words_.bytes().empty()) {
      words_ = ZeroPages(2 * kPlaneWords * sizeof(std::uint32_t));
      prefer_huge_pages(words_.bytes());
    }
    added.first = next_tag_;
    next_tag_ += added.count() + kGapTags;
    found = views_.emplace(words, added).first;
  }
  view_ = &view;
  view_bytes_ = bytes;
  view_tags_ = &found->second;
  return found->second;
}

std::int32_t TileCache::copy(std::int32_t tag, int number) {
  need(tag, false);
  const int entry = entry_of(tag);
  const std::int32_t first_word = (kEntries + number) * kTileTexels;
  for (int word = 0; word < std::max<int>(view_->codec().texel_words, 1); ++word) {
    std::uint32_t* plane = words() + word * kPlaneWords;
    std::memcpy(plane + first_word, plane + entry * kTileTexels, kTileTexels * sizeof *plane);
  }
  return first_word;
}

void TileCache::forget() {
  views_.clear();
  next_tag_ = 0;
}

std::uint32_t* TileCache::claim(std::int32_t tag) {
  const int entry = entry_of(tag);
  tags_[entry] = tag;
  return words() + entry * kTileTexels;
}

const std::uint8_t* TileCache::element_at(const Place& place, int x, int y) const {
  return view_bytes_ + view_->element_index(place.mip, place.slice, x, y, 0) * view_->element_bytes;
}

void TileCache::fill(std::int32_t tag, bool neighbours) {
  const TileTags& layout = *view_tags_;
  const std::int32_t row = (tag - layout.first) >> layout.column_bits;
  const std::int32_t level = row >> layout.row_bits;
  const Place place = {.mip = level & ((1 << TileTags::kMipBits) - 1),
                       .slice = level >> TileTags::kMipBits,
                       .x = (tag - layout.first) & ((1 << layout.column_bits) - 1),
                       .y = row & ((1 << layout.row_bits) - 1)};
  if (view_->format.decode == DecodeKind::kNone) return fill_uncompressed(claim(tag), place);
  if (is_astc(view_->format.decode)) return fill_astc(tag, place, neighbours);
  view_->codec().decode_tile(element_at(place, place.x, place.y), 0, claim(tag));
}

void TileCache::fill_uncompressed(std::uint32_t* tile, const Place& place) const {
  const int left = place.x * kTileEdge, top = place.y * kTileEdge;
  const int columns = std::min(kTileEdge, view_->size_at(0, place.mip) - left);
  const int rows = std::min(kTileEdge, view_->size_at(1, place.mip) - top);
  const auto widen = [&]<typename Element>(Element element) {
    if (columns == kTileEdge && rows == kTileEdge && !view_->bits.is_linear) {
      std::array<Element, kTileTexels> elements;
      std::memcpy(elements.data(), element_at(place, left, top), sizeof elements);
      std::ranges::copy(elements, tile);
      return;
    }
    for (int y = 0; y < rows; ++y) {
      const std::uint8_t* row = element_at(place, left, top + y);
      for (int x = 0; x < columns; ++x) {
        std::memcpy(
            &element,
            view_->bits.is_linear ? row + x * sizeof element : element_at(place, left + x, top + y),
            sizeof element);
        tile[texel::tiled_index(kTileEdge, x, y)] = element;
      }
    }
  };
  if (view_->element_bytes == 1) return widen(std::uint8_t{});
  view_->element_bytes == 2 ? widen(std::uint16_t{}) : widen(std::uint32_t{});
}

void TileCache::fill_astc(std::int32_t tag, Place place, bool neighbours) {
  constexpr int kMostEdge = 5 * kTileEdge;
  const AstcVariant variant = astc_variant(view_->format.decode);
  const int width = variant.footprint().width, height = variant.footprint().height;
  const int columns = neighbours ? period_tiles(width) : 1;
  const int rows = neighbours ? period_tiles(height) : 1;
  const std::int32_t first_tag =
      tag - place.x % columns - (place.y % rows << view_tags_->column_bits);
  const int left = (place.x - place.x % columns) * kTileEdge;
  const int top = (place.y - place.y % rows) * kTileEdge;
  const int right = std::min(left + columns * kTileEdge, view_->size_at(0, place.mip));
  const int bottom = std::min(top + rows * kTileEdge, view_->size_at(1, place.mip));

  // What lies past the mip's edge is never read.
  std::array<std::uint64_t, kMostEdge * kMostEdge> texels;
  for (int y = top / height; y * height < bottom; ++y) {
    for (int x = left / width; x * width < right; ++x) {
      const int from_x = std::max(left, x * width), from_y = std::max(top, y * height);
      texel::AstcBlock(element_at(place, x, y), variant)
          .decode_to_codes({.left = from_x - x * width,
                            .top = from_y - y * height,
                            .right = std::min(right - x * width, width),
                            .bottom = std::min(bottom - y * height, height)},
                           &texels[(from_y - top) * kMostEdge + from_x - left], kMostEdge);
    }
  }

  const auto store_tile = [&](int x, int y) {
    std::uint32_t* tile = claim(first_tag + x + (y << view_tags_->column_bits));
    const std::uint64_t* from = &texels[(y * kMostEdge + x) * kTileEdge];
    // The two words of four texels, in Morton order.
    using Words = std::uint32_t __attribute__((vector_size(16)));
#pragma GCC unroll 4
    for (int quad = 0; quad < 4; ++quad, tile += 4) {
      Words upper, lower;
      std::memcpy(&upper, from + quad % 2 * 2 + quad / 2 * 2 * kMostEdge, sizeof upper);
      std::memcpy(&lower, from + quad % 2 * 2 + (quad / 2 * 2 + 1) * kMostEdge, sizeof lower);
      const Words first = __builtin_shufflevector(upper, lower, 0, 2, 4, 6);
      const Words second = __builtin_shufflevector(upper, lower, 1, 3, 5, 7);
      std::memcpy(tile, &first, sizeof first);
      if (variant.profile != AstcProfile::kSrgb)
        std::memcpy(tile + kPlaneWords, &second, sizeof second);
    }
  };
  for (int y = 0; top + y * kTileEdge < bottom; ++y) {
    for (int x = 0; left + x * kTileEdge < right; ++x) store_tile(x, y);
  }
  // In case one of the others has its entry.
  if (tags_[entry_of(tag)] != tag) store_tile(place.x % columns, place.y % rows);
}

}  // namespace texsim::datapath
