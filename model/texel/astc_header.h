// What an ASTC block says of itself: its weight grid, its partitions and where its colours lie, or
// why it is illegal.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "descriptors/formats/astc.h"
#include "model/texel/astc_sequence.h"

namespace texsim::texel {

// A block with several faults has the first of them.
enum class AstcFault : std::uint8_t {
  kNone,
  kVoidExtentReservedBits,
  kEmptyVoidExtent,
  kReservedMode,
  kTooManyWeights,
  kTooFewWeightBits,
  kTooManyWeightBits,
  kGridTooLarge,
  kTwoPlanesInFourPartitions,
  kTooManyColorValues,
  kTooFewColorBits,
};

// By AstcFault.
inline constexpr std::array<std::string_view, 11> kAstcFaultNames = {
    "no fault",
    "a void extent with a reserved bit clear",
    "a void extent that ends before it starts",
    "a reserved block mode",
    "over 64 weights",
    "under 24 bits of weights",
    "over 96 bits of weights",
    "a weight grid larger than the block",
    "two planes with four partitions",
    "over 18 colour values",
    "too few bits for its colour values"};

inline constexpr int kAstcMostWeights = 64;
inline constexpr int kAstcMostColorValues = 18;

constexpr int astc_color_values(int endpoint_mode) { return 2 * (endpoint_mode / 4 + 1); }

// With a fault, the members that would have been read after it keep their defaults.
struct AstcHeader {
  AstcFault fault = AstcFault::kNone;
  bool is_void_extent = false;  // one colour, in the upper 64 bits
  bool is_hdr_void_extent = false;

  int grid_width = 0;
  int grid_height = 0;
  int planes = 1;
  int second_plane_channel = -1;
  AstcRange weight_range;

  int partitions = 1;
  int partition_seed = 0;
  std::array<int, 4> endpoint_modes{};
  int first_color_bit = 0;
  int color_values = 0;
  AstcRange color_range;

  [[nodiscard]] int weights() const { return grid_width * grid_height * planes; }
};

AstcHeader read_astc_header(const AstcBits& block, AstcFootprint footprint);

// Each partition has a sawtooth over the block, and a texel goes to the first that is highest
// there.
class AstcPartitions {
 public:
  AstcPartitions(const AstcHeader& header, AstcFootprint footprint);

  // Of the texel at column x and row y.
  [[nodiscard]] int at(int x, int y) const {
    // Each height above the bits that tell ties apart.
    const std::uint64_t heights =
        ((across_ * x + down_ * y + start_) & 0x003F'003F'003F'003F) << 2 | 0x0000'0001'0002'0003;
    const auto height = [&](int i) { return static_cast<std::uint16_t>(heights >> 16 * i); };
    return 3 - std::max(std::max(height(0), height(1)), std::max(height(2), height(3))) % 4;
  }

 private:
  std::uint64_t across_ = 0, down_ = 0, start_ = 0;  // 16 bits for each partition
};

inline int astc_partition(const AstcHeader& header, AstcFootprint footprint, int x, int y) {
  return AstcPartitions(header, footprint).at(x, y);
}

}  // namespace texsim::texel
