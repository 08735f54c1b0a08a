// The decoder of 2D ASTC blocks, as the Khronos Data Format Specification defines it, with the
// choices of "Texel values" in docs/internals/arithmetic.md.
#pragma once

#include <array>
#include <cstdint>

#include "model/texel/astc_endpoints.h"
#include "model/texel/astc_header.h"

namespace texsim::texel {

class AstcBlock {
 public:
  AstcBlock(const std::uint8_t* bytes, AstcVariant variant);

  // Red is lowest: four bytes in the sRGB profile, and four 16-bit floats in the others.
  [[nodiscard]] std::uint64_t texel(int x, int y) const;
  // Columns and rows of a block.
  struct Part {
    int left, top, right, bottom;
  };
  // texel() for each in a part that is not empty, row by row, many times as quickly.
  void decode(const Part& part, std::uint64_t* texels, int pitch) const;
  // The same, but in the LDR profile each channel is 65536 times its float, and 65535 for 1.
  void decode_to_codes(const Part& part, std::uint64_t* texels, int pitch) const;
  // As Codec::decode_tile.
  void decode_tile(int tile, std::uint32_t* words) const;

  [[nodiscard]] const AstcHeader& header() const { return header_; }
  // These two are for a block that is legal and no void extent. A weight is from 0 to 64.
  [[nodiscard]] const AstcEndpoints& endpoints(int partition) const { return ends_[partition]; }
  [[nodiscard]] int weight(int x, int y, int plane) const;

 private:
  template <bool kGivesCodes>
  void decode_part(const Part& part, std::uint64_t* texels, int pitch) const;
  // These two are for a block that is legal and no void extent.
  [[nodiscard]] bool has_only_ldr_endpoints() const;
  // Writes each texel's four channels in 16 bits each: 64 times their blend of 8-bit endpoints.
  template <int kPlanes>
  void blend_ldr(const Part& part, std::uint64_t* sums) const;
  [[nodiscard]] std::uint64_t error_texel() const;
  [[nodiscard]] std::uint64_t void_extent_texel() const;
  // From 16 bits of UNORM, in the channel's place in a texel.
  [[nodiscard]] std::uint64_t ldr_channel(int channel, int value) const;

  AstcBits bits_;
  AstcFootprint footprint_;
  AstcProfile profile_;
  AstcHeader header_;
  std::array<AstcEndpoints, 4> ends_{};
  // A texel may read up to a row of the grid past them, with no share.
  std::array<std::uint8_t, kAstcMostWeights + 32> weights_{};
};

}  // namespace texsim::texel
