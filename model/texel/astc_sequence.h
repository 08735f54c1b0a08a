// ASTC's integer sequences: the ranges that their values may have, how they are packed into bits,
// and what a value stands for as a colour or as a weight.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace texsim::texel {

// A block's 128 bits, from bit 0 of its first byte.
class AstcBits {
 public:
  explicit AstcBits(const std::uint8_t* bytes);

  // Up to 31 bits. Those past the end are 0.
  [[nodiscard]] int field(int first, int count) const {
    return first >= 128 ? 0 : static_cast<int>(bits_ >> first) & ((1 << count) - 1);
  }
  // Returns the lowest 64 bits, and drops `count` of them, which is less.
  std::uint64_t take(int count) {
    const auto lowest = static_cast<std::uint64_t>(bits_);
    bits_ >>= count & 63;
    return lowest;
  }
  // So many bits from `first`, moved down to bit 0, with zeros after them.
  [[nodiscard]] AstcBits slice(int first, int count) const;
  // Weights are stored from bit 127 down.
  [[nodiscard]] AstcBits reversed() const;

 private:
  __extension__ using Wide = unsigned __int128;

  Wide bits_ = 0;
};

// A value is a digit below `radix`, which is 1, 3 (a trit) or 5 (a quint), above some plain bits.
struct AstcRange {
  std::uint8_t radix = 1;
  std::uint8_t bits = 1;

  [[nodiscard]] constexpr int levels() const { return radix << bits; }
  // Five trits take 8 bits, and three quints 7.
  [[nodiscard]] constexpr int sequence_bits(int count) const {
    return count * bits + (radix == 3 ? (8 * count + 4) / 5 : radix == 5 ? (7 * count + 2) / 3 : 0);
  }
};

// By their levels, from 2 to 256. Weights have the first 12, and colours those from 6 levels on.
// clang-format off
inline constexpr std::array<AstcRange, 21> kAstcRanges = {{
    {1, 1}, {3, 0}, {1, 2}, {5, 0}, {3, 1}, {1, 3}, {5, 1}, {3, 2}, {1, 4}, {5, 2}, {3, 3},
    {1, 5}, {5, 3}, {3, 4}, {1, 6}, {5, 4}, {3, 5}, {1, 7}, {5, 5}, {3, 6}, {1, 8}}};
// clang-format on

// Fills `values` from the sequence that starts at bit `first`.
void read_astc_sequence(const AstcBits& block, int first, AstcRange range,
                        std::span<std::uint8_t> values);

// What each value stands for: as a colour, from 0 to 255; as a weight, from 0 to 64.
using AstcLevels = std::array<std::uint8_t, 256>;
const AstcLevels& astc_color_levels(AstcRange range);
const AstcLevels& astc_weight_levels(AstcRange range);

}  // namespace texsim::texel
