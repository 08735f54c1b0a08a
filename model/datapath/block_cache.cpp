#include "model/datapath/block_cache.h"

#include <cstring>

#include "model/datapath/lines.h"
#include "support/assertion.h"

namespace texsim::datapath {

const std::uint32_t* BlocksByContent::words(const texel::Codec& codec, const std::uint8_t* block,
                                            std::uint64_t offset) {
  if (entries_.empty()) entries_.resize(1 << kEntryBits);
  static_assert(texel::kMostBlockBytes == 16, "a block has one half or two");
  BlockBits bytes{};
  std::memcpy(bytes.data(), block, 8);
  if (codec.block_bytes > 8) std::memcpy(&bytes[1], block + 8, 8);
  constexpr std::uint64_t kScatter = 0x9E3779B97F4A7C15;
  const auto [tile, offset_bytes] = tile_offset(codec, offset);
  Entry& entry = entries_[(bytes[0] * kScatter + bytes[1] + tile) * kScatter >> (64 - kEntryBits)];
  if (entry.kind != codec.kind || entry.tile != tile || entry.bytes[0] != bytes[0] ||
      entry.bytes[1] != bytes[1]) {
    entry.kind = codec.kind;
    entry.tile = tile;
    entry.bytes = bytes;
    codec.decode_tile(block, tile, entry.words.data());
  }
  return &entry.words[offset_bytes / 4];
}

std::int32_t ChunksByOffset::first_tag(const ViewState& view) {
  constexpr std::size_t kMostViews = 4096;
  TEXSIM_ASSERT(!view.has_scalar_addresses);
  const std::tuple key(view.cache_base, view.span_bytes, view.format.decode);
  if (const auto found = first_tags_.find(key); found != first_tags_.end()) return found->second;
  const auto chunks = static_cast<std::int32_t>(view.span_bytes >> kChunkShift);
  if (chunks > INT32_MAX - next_tag_ || first_tags_.size() == kMostViews) forget();
  if (first_tags_.empty()) tags_.assign(1 << kEntryBits, -1);
  if (!chunks_) chunks_ = std::make_unique_for_overwrite<Chunk[]>(1 << kEntryBits);
  first_tags_[key] = next_tag_;
  next_tag_ += chunks;
  return next_tag_ - chunks;
}

void ChunksByOffset::fill(int entry, std::int32_t tag, const texel::Codec& codec,
                          const std::uint8_t* view_bytes, std::int32_t chunk) {
  tags_[entry] = tag;
  std::uint32_t* words = chunks_[entry].data();
  const std::uint64_t offset = std::uint64_t{4} * kChunkWords * chunk;
  const std::uint8_t* block = view_bytes + to_memory_address(codec, offset);
  const auto [tile, offset_bytes] = tile_offset(codec, offset);
  if (codec.texel_words == 1) return codec.decode_tile(block, tile, words);
  texel::DecodedTile whole;
  codec.decode_tile(block, tile, whole.data());
  std::copy_n(&whole[offset_bytes / 4], kChunkWords, words);
}

void ChunksByOffset::forget() {
  first_tags_.clear();
  next_tag_ = 0;
}

}  // namespace texsim::datapath
