// Decoded blocks, kept so that the host decodes few of them twice. They are no part of the design.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "model/datapath/view_state.h"

namespace texsim::datapath {

// Finds a tile by its block's bytes, so it is never stale.
class BlocksByContent {
 public:
  // The decoded word at a cache address, or at an offset in a view, that lies in the block.
  std::uint32_t word(const texel::Codec& codec, const std::uint8_t* block, std::uint64_t offset) {
    return *words(codec, block, offset);
  }
  // That word and the rest of its tile, until the next call.
  const std::uint32_t* words(const texel::Codec& codec, const std::uint8_t* block,
                             std::uint64_t offset);

 private:
  static constexpr int kEntryBits = 12;

  using BlockBits = std::array<std::uint64_t, texel::kMostBlockBytes / 8>;

  struct Entry {
    BlockBits bytes{};
    DecodeKind kind = DecodeKind::kNone;
    int tile = 0;
    texel::DecodedTile words{};
  };

  std::vector<Entry> entries_;
};

// Finds decoded texels by their offset, which vectors can do. It is direct-mapped, in chunks of 64
// bytes: a tile, or half of one of 64-bit texels. A chunk's tag is its view's first tag plus its
// number.
class ChunksByOffset {
 public:
  static constexpr int kChunkShift = 6;
  static constexpr int kChunkWords = 16;
  static constexpr int kEntryBits = 13;

  // Where the chunks of a view with vector addresses start. It may forget all others.
  std::int32_t first_tag(const ViewState& view);
  // Decodes the view's chunk from its stored bytes, into `entry`.
  void fill(int entry, std::int32_t tag, const texel::Codec& codec, const std::uint8_t* view_bytes,
            std::int32_t chunk);
  void forget();

  [[nodiscard]] const std::int32_t* tags() const { return tags_.data(); }
  [[nodiscard]] const std::int32_t* words() const {
    return reinterpret_cast<const std::int32_t*>(chunks_.get());
  }

 private:
  struct alignas(64) Chunk : std::array<std::uint32_t, kChunkWords> {};

  std::map<std::tuple<std::uint64_t, std::uint64_t, DecodeKind>, std::int32_t> first_tags_;
  std::int32_t next_tag_ = 0;
  std::vector<std::int32_t> tags_;  // -1: empty
  std::unique_ptr<Chunk[]> chunks_;
};

}  // namespace texsim::datapath
