// Texels for direct-inl.h, decoded or widened to words, and kept so that the host does so to few
// twice. It is no part of the design. Whatever a format's blocks are, it holds tiles of 4x4 texels
// that start at multiples of 4, so that finding a texel takes no division. It is direct-mapped.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "descriptors/words/command.h"
#include "model/datapath/view_state.h"
#include "support/zero_pages.h"

namespace texsim::datapath {

// The tags of a 2D view's tiles: first + (((slice * 16 + mip) * rows + y) * columns + x).
struct TileTags {
  static constexpr int kMipBits = 4;

  explicit TileTags(const ViewState& view);
  [[nodiscard]] std::int64_t count() const { return slices << (kMipBits + row_bits + column_bits); }
  [[nodiscard]] bool fit() const { return count() <= 1 << 30; }

  int column_bits, row_bits;
  std::int64_t slices;
  std::int32_t first = 0;
};

class TileCache {
 public:
  static constexpr int kEntries = 1 << 15;
  // Rows of tiles lie this many entries apart: in the golden ratio, so that few near ones meet.
  static constexpr std::int32_t kRowEntries = 20251;
  // Past the entries lie copies of tiles that a miss might have put out.
  static constexpr int kCopies = 16;
  // A tile has the first word of each texel in Morton order. Any second words lie this far on.
  // An LDR ASTC texel has 16 bits for each channel: 65536 times its value, but 65535 for 1.
  static constexpr int kPlaneWords = (kEntries + kCopies) * texel::kTileTexels;

  // What follows is about this view, whose TileTags fit, and its stored bytes.
  const TileTags& choose(const ViewWords& words, const ViewState& view, const std::uint8_t* bytes);
  // Decodes the tile unless it is there; with `neighbours`, all that share blocks with it too.
  void need(std::int32_t tag, bool neighbours) {
    if (tags_[entry_of(tag)] != tag) fill(tag, neighbours);
  }
  void prefetch(std::int32_t tag) const { __builtin_prefetch(&tags_[entry_of(tag)]); }
  // Returns the copy's first word.
  std::int32_t copy(std::int32_t tag, int number);
  void forget();

  [[nodiscard]] const std::int32_t* tags() const { return tags_.data(); }
  [[nodiscard]] std::uint32_t* words() {
    return reinterpret_cast<std::uint32_t*>(words_.bytes().data());
  }

 private:
  struct Place {
    int mip, slice;
    int x, y;  // in tiles
  };

  [[nodiscard]] int entry_of(std::uint32_t tag) const {
    const int column_bits = view_tags_->column_bits;
    return (tag + (tag >> column_bits) * (kRowEntries - (1 << column_bits))) % kEntries;
  }
  std::uint32_t* claim(std::int32_t tag);
  [[nodiscard]] const std::uint8_t* element_at(const Place& place, int x, int y) const;
  void fill(std::int32_t tag, bool neighbours);
  void fill_uncompressed(std::uint32_t* tile, const Place& place) const;
  void fill_astc(std::int32_t tag, Place place, bool neighbours);

  std::map<ViewWords, TileTags> views_;
  std::int32_t next_tag_ = 0;
  std::vector<std::int32_t> tags_;  // -1: empty
  ZeroPages words_{0};

  const ViewState* view_ = nullptr;
  const TileTags* view_tags_ = nullptr;
  const std::uint8_t* view_bytes_ = nullptr;
};

}  // namespace texsim::datapath
