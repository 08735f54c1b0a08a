#include "model/datapath/lines.h"

#include <algorithm>
#include <cstring>

#include "descriptors/formats/astc.h"
#include "model/datapath/block_cache.h"

namespace texsim::datapath {

void fill_line(std::uint64_t line, const texel::Codec& codec, std::uint32_t line_bytes,
               const std::uint8_t* source, std::uint8_t* out) {
  if (codec.kind == DecodeKind::kNone) {
    std::memcpy(out, source, line_bytes);
    return;
  }
  const std::uint64_t start = line * line_bytes;
  const std::uint32_t piece_bytes = std::min(line_bytes, codec.tile_bytes());
  texel::DecodedTile words;
  for (std::uint32_t done = 0; done < line_bytes; done += piece_bytes) {
    const std::uint8_t* block = source + block_offset(codec, done).block * codec.block_bytes;
    if (is_astc(codec.kind)) {
      // Decoding takes ten times as long as finding a tile again.
      thread_local BlocksByContent recent;
      std::memcpy(out + done, recent.words(codec, block, start + done), piece_bytes);
      continue;
    }
    const auto [tile, offset_bytes] = tile_offset(codec, start + done);
    codec.decode_tile(block, tile, words.data());
    std::memcpy(out + done, &words[offset_bytes / 4], piece_bytes);
  }
}

int expansion_shift(DecodeKind kind) {
  if (kind == DecodeKind::kNone) return 0;
  const texel::Codec& codec = texel::codec_of(kind);
  return std::countr_zero(codec.decoded_bytes()) - std::countr_zero(codec.block_bytes);
}

}  // namespace texsim::datapath
