// Where a texture's elements lie in memory, as docs/reference/memory-layout.md defines it.
#pragma once

#include <cstdint>

#include "descriptors/words/fields.h"

namespace texsim {

inline constexpr std::uint32_t kMaxMipLevels = 15;
inline constexpr std::uint64_t kTextureAlignmentBytes = 256;
inline constexpr std::uint64_t kAddressMask = (std::uint64_t{1} << 48) - 1;

// Moves bit n of a 16-bit number to bit 2n.
constexpr std::uint32_t spread_bits(std::uint32_t bits) {
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

// An element's index in its slice is the sum of a part for the mip and one for each axis.
struct MipLayout {
  std::uint32_t x_bits = 0;
  std::uint32_t y_bits = 0;
  std::uint32_t interleaved_bits = 0;  // of x, and of y
  std::uint32_t size_bits = 0;         // the mip spans 2^size_bits elements
  std::uint64_t first_index = 0;
  // In a tiled resource a texel's samples are neighbours, so that they share a tile.
  std::uint32_t low_sample_bits = 0;

  [[nodiscard]] constexpr std::uint64_t x_part(std::uint32_t x) const {
    const std::uint32_t k = interleaved_bits;
    return (spread_bits(x & ((1U << k) - 1)) + (std::uint64_t{x} >> k << 2 * k)) << low_sample_bits;
  }
  [[nodiscard]] constexpr std::uint64_t y_part(std::uint32_t y) const {
    const std::uint32_t k = interleaved_bits;
    return (2 * spread_bits(y & ((1U << k) - 1)) + (std::uint64_t{y} >> k << (k + x_bits)))
           << low_sample_bits;
  }
  // z is the depth slice, or the sample.
  [[nodiscard]] constexpr std::uint64_t z_part(std::uint32_t z) const {
    return low_sample_bits != 0 ? z : std::uint64_t{z} << (x_bits + y_bits);
  }
  [[nodiscard]] constexpr std::uint64_t index(std::uint32_t x, std::uint32_t y,
                                              std::uint32_t z) const {
    return first_index + x_part(x) + y_part(y) + z_part(z);
  }
};

// One plane of a resource. Mips and slices count in the resource, and x and y count elements.
class ElementLayout {
 public:
  // Reads the base, the dimension, the format, the sizes, `linear` and `tiled_dimension`. The
  // format must be one that a texture may have.
  explicit ElementLayout(const ViewFields& fields);

  // 16 for R32G32B32, which is padded.
  [[nodiscard]] std::uint32_t element_bytes() const { return 1U << element_shift_; }
  [[nodiscard]] std::uint64_t slice_bytes() const {
    return std::uint64_t{1} << (slice_shift_ + element_shift_);
  }
  [[nodiscard]] MipLayout mip(std::uint32_t level) const;

  [[nodiscard]] std::uint64_t address(std::uint32_t slice, std::uint64_t index) const {
    return (base_address_ + ((index + (std::uint64_t{slice} << slice_shift_)) << element_shift_)) &
           kAddressMask;
  }

 private:
  std::uint64_t base_address_;
  int x_bits_, y_bits_, z_bits_;  // address bits of the top mip
  std::uint32_t sample_bits_;
  std::uint32_t last_mip_;
  bool linear_;
  bool is_tiled_resource_;
  std::uint32_t element_shift_;
  std::uint32_t slice_shift_;
};

}  // namespace texsim
