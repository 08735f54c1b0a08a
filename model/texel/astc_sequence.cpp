#include "model/texel/astc_sequence.h"

#include <algorithm>
#include <cstring>

namespace texsim::texel {
namespace {

using Digits = std::array<int, 5>;

constexpr int bits_at(int value, int high, int low) {
  return value >> low & ((2 << (high - low)) - 1);
}

// Two bits as a trit, where 3 cannot stand: it reads as 2.
constexpr int trit_of(int two_bits) { return std::min(two_bits, 2); }

constexpr Digits unpack_trits(int packed) {
  int low = bits_at(packed, 4, 0);
  int fourth = bits_at(packed, 6, 5);
  int fifth = bits_at(packed, 7, 7);
  if (bits_at(packed, 4, 2) == 7) {
    low = bits_at(packed, 7, 5) << 2 | bits_at(packed, 1, 0);
    fourth = fifth = 2;
  } else if (fourth == 3) {
    fourth = fifth;
    fifth = 2;
  }
  const int bottom = bits_at(low, 1, 0), middle = bits_at(low, 3, 2), top = low >> 4;
  if (bottom == 3) return {trit_of(middle), top, 2, fourth, fifth};
  if (middle == 3) return {bottom, 2, 2, fourth, fifth};
  return {bottom, middle, top, fourth, fifth};
}

constexpr Digits unpack_quints(int packed) {
  int low = bits_at(packed, 4, 0);
  int third = bits_at(packed, 6, 5);
  if (bits_at(packed, 2, 1) == 3) {
    if (third == 0) return {4, 4, packed % 2 != 0 ? 4 : bits_at(packed, 4, 3)};
    low = (low & 0b11001) | (3 - third) << 1;
    third = 4;
  }
  if (low % 8 == 5) return {low / 8, 4, third};
  return {low % 8, low / 8, third};
}

constexpr int repeated_to(int width, int value, int bits) {
  int result = 0;
  for (int shift = width - bits; shift > -bits; shift -= bits) {
    result |= shift >= 0 ? value << shift : value >> -shift;
  }
  return result;
}

// The specification's C, and its B, which is the value's plain bits but the lowest, repeated at
// several places: that is, times `upper_factor`, less 4 bits that fall off the end.
struct Scaling {
  int digit_factor;
  int upper_factor;
};

// The result has `width` bits. The lowest plain bit mirrors it in that range.
constexpr int scaled(const Scaling& scaling, AstcRange range, int value, int width) {
  const int upper = bits_at(value, range.bits - 1, 0) >> 1;
  const int sum =
      (value >> range.bits) * scaling.digit_factor + (upper * scaling.upper_factor >> 4);
  return value % 2 != 0 ? (1 << width) - 1 - (sum >> 2) : sum >> 2;
}

// From 0 to 255.
constexpr int color_of(AstcRange range, int value) {
  // By the number of plain bits, from 1.
  constexpr Scaling kTrits[] = {{204, 0},
                                {93, 0b1'0001'0110'0000},
                                {44, 0b1000'0101'0000},
                                {22, 0b100'0001'0000},
                                {11, 0b10'0000'0100},
                                {5, 0b1'0000'0001}};
  constexpr Scaling kQuints[] = {{113, 0},
                                 {54, 0b1'0000'1100'0000},
                                 {26, 0b1000'0010'1000},
                                 {13, 0b100'0000'1000},
                                 {6, 0b10'0000'0010}};
  if (range.radix == 1) return repeated_to(8, value, range.bits);
  return scaled((range.radix == 3 ? kTrits : kQuints)[range.bits - 1], range, value, 8);
}

// From 0 to 64.
constexpr int weight_of(AstcRange range, int value) {
  constexpr Scaling kTrits[] = {{50, 0}, {23, 0b100'0101'0000}, {11, 0b10'0001'0000}};
  constexpr Scaling kQuints[] = {{28, 0}, {13, 0b100'0010'0000}};
  if (range.bits == 0) return value * 64 / (range.radix - 1);
  const int weight =
      range.radix == 1
          ? repeated_to(6, value, range.bits)
          : scaled((range.radix == 3 ? kTrits : kQuints)[range.bits - 1], range, value, 6);
  return weight > 32 ? weight + 1 : weight;
}

// By radix / 2, and by the plain bits.
constexpr auto levels_of(int least_levels, int most_levels, int (*unquantize)(AstcRange, int)) {
  std::array<std::array<AstcLevels, 9>, 3> tables{};
  for (const AstcRange range : kAstcRanges) {
    if (range.levels() < least_levels || range.levels() > most_levels) continue;
    for (int value = 0; value < range.levels(); ++value)
      tables[range.radix / 2][range.bits][value] = unquantize(range, value);
  }
  return tables;
}

constexpr auto kColors = levels_of(6, 256, color_of);
constexpr auto kWeights = levels_of(2, 32, weight_of);

template <int kCount>
constexpr auto groups_of(Digits (*unpack)(int)) {
  std::array<Digits, kCount> groups{};
  for (int packed = 0; packed < kCount; ++packed) groups[packed] = unpack(packed);
  return groups;
}

constexpr auto kTritGroups = groups_of<256>(unpack_trits);
constexpr auto kQuintGroups = groups_of<128>(unpack_quints);
constexpr std::array<Digits, 1> kNoDigits{};

// Each value's plain bits are followed by its share of the bits that hold its group's digits.
template <int... kShares>
void read_groups(AstcBits sequence, int bits, std::span<const Digits> groups,
                 std::span<std::uint8_t> values) {
  constexpr std::array kShareBits = {kShares...};
  constexpr int kCount = kShareBits.size();
  for (std::size_t start = 0; start < values.size(); start += kCount) {
    std::uint64_t word = sequence.take(kCount * bits + (kShares + ...));
    Digits plain;
    int packed = 0, packed_bits = 0;
#pragma GCC unroll 5
    for (int i = 0; i < kCount; ++i) {
      plain[i] = word & ((1 << bits) - 1);
      word >>= bits;
      packed |= (word & ((1 << kShareBits[i]) - 1)) << packed_bits;
      word >>= kShareBits[i];
      packed_bits += kShareBits[i];
    }
#pragma GCC unroll 5
    for (int i = 0; i < kCount; ++i) {
      if (start + i < values.size()) values[start + i] = groups[packed][i] << bits | plain[i];
    }
  }
}

}  // namespace

AstcBits::AstcBits(const std::uint8_t* bytes) { std::memcpy(&bits_, bytes, sizeof bits_); }

AstcBits AstcBits::slice(int first, int count) const {
  AstcBits part = *this;
  part.bits_ = bits_ >> first & ((Wide{1} << count) - 1);
  return part;
}

AstcBits AstcBits::reversed() const {
  const auto reverse = [](std::uint64_t half) {
    half = (half & 0x5555555555555555) << 1 | (half >> 1 & 0x5555555555555555);
    half = (half & 0x3333333333333333) << 2 | (half >> 2 & 0x3333333333333333);
    half = (half & 0x0F0F0F0F0F0F0F0F) << 4 | (half >> 4 & 0x0F0F0F0F0F0F0F0F);
    return Wide{__builtin_bswap64(half)};
  };
  AstcBits result = *this;
  result.bits_ = reverse(static_cast<std::uint64_t>(bits_)) << 64 |
                 reverse(static_cast<std::uint64_t>(bits_ >> 64));
  return result;
}

void read_astc_sequence(const AstcBits& block, int first, AstcRange range,
                        std::span<std::uint8_t> values) {
  const AstcBits sequence =
      block.slice(first, range.sequence_bits(static_cast<int>(values.size())));
  if (range.radix == 3)
    return read_groups<2, 2, 1, 2, 1>(sequence, range.bits, kTritGroups, values);
  if (range.radix == 5) return read_groups<3, 2, 2>(sequence, range.bits, kQuintGroups, values);
  read_groups<0, 0, 0, 0, 0>(sequence, range.bits, kNoDigits, values);
}

const AstcLevels& astc_color_levels(AstcRange range) {
  return kColors[range.radix / 2][range.bits];
}
const AstcLevels& astc_weight_levels(AstcRange range) {
  return kWeights[range.radix / 2][range.bits];
}

}  // namespace texsim::texel
