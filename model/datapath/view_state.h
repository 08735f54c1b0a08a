// A view's words, unpacked into what planning asks of them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "descriptors/words/fields.h"
#include "descriptors/words/layout.h"
#include "model/texel/components.h"

namespace texsim::datapath {

// The address bits of the view's first mip, as in docs/reference/memory-layout.md. Those of x and y
// count elements, and may be negative.
struct AddressBits {
  int x = 0, y = 0, z = 0;
  int samples = 0;
  int tile = 0;        // of x, and of y, within a decoded tile
  int pair = 0;        // of x within a pair of texels
  int later_mips = 0;  // in the resource
  bool has_mips = false;
  bool is_linear = false;
  int slice = 0;  // a slice spans 2^slice texels
  int texel = 0;  // a decoded texel has 2^texel bytes
};

// Mips and slices count in the view. Offsets are in bytes of decoded texels, from `cache_base`.
struct ViewState {
  explicit ViewState(const ViewWords& words, std::uint64_t memory_bytes = kAddressMask + 1);

  [[nodiscard]] bool takes(Op op) const;
  [[nodiscard]] const texel::Codec& codec() const { return texel::codec_of(format.decode); }
  [[nodiscard]] std::int32_t size_at(int axis, std::uint32_t mip) const {
    return std::max(size[axis] >> mip, 1);
  }
  [[nodiscard]] std::int32_t last_level_fx8() const { return 256 * (mips - 1); }
  [[nodiscard]] bool is_empty() const { return floor_lod_fx8 > last_level_fx8(); }
  // Whether 16 words in a row are a square of texels, in all but the smallest mips.
  [[nodiscard]] bool has_whole_words_in_tiles() const {
    return format.decode == DecodeKind::kNone && element_bytes == 4 && !bits.is_linear;
  }
  // Of a stored element, from the view's base. x and y count elements.
  [[nodiscard]] std::uint64_t element_index(int mip, std::uint32_t slice, std::uint32_t x,
                                            std::uint32_t y, std::uint32_t z) const;
  // z is the depth slice or the sample. The odd texel of a pair lies 2 bytes in.
  [[nodiscard]] std::uint64_t texel_offset(int mip, std::uint32_t slice, std::uint32_t x,
                                           std::uint32_t y, std::uint32_t z) const;
  [[nodiscard]] std::uint64_t cache_address(std::uint64_t offset) const {
    const std::uint64_t address = cache_base + offset;
    return address < cache_space_bytes ? address : address % cache_space_bytes;
  }

  ViewFields fields;
  std::uint8_t class_bit = 0;  // one bit of OpInfo::views; 0 if the words are malformed
  bool is_cube = false;
  int axes = 0;  // that have texels: 2 for a cube
  texel::TexelFormat format;
  std::uint32_t element_bytes = 0;

  std::array<std::int32_t, 3> size{1, 1, 1};
  std::int32_t mips = 1;
  std::int32_t first_slice = 0;
  std::int32_t slices = 1;  // or cubes
  std::int32_t floor_lod_fx8 = 0;
  AddressBits bits;

  // A tiled resource's addresses count from its start, and are not yet those of memory.
  std::uint64_t cache_base = 0;  // a multiple of 4, which a buffer's first element may lie after
  std::uint64_t cache_space_bytes = 0;       // cache addresses wrap around here, as memory does
  std::uint64_t memory_mask = kAddressMask;  // the address bits that the unit has
  std::uint64_t span_bytes = 0;              // every offset is below it
  // The vector kernels know only offsets of 31 bits that do not wrap around. The addresses of
  // other views are left to scalar code.
  bool has_scalar_addresses = false;
  bool has_odd_blocks = false;  // which are not one whole tile

 private:
  void describe_buffer();
  void describe_texture(const FormatInfo& info);
};

}  // namespace texsim::datapath
