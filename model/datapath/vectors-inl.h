// Vectors of 32-bit integers, at most a pack wide. Like every -inl.h file here, it is compiled once
// for each of Highway's targets. Floats appear only where the result is exact or is corrected.
#if defined(TEXSIM_DATAPATH_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_VECTORS_INL_H
#undef TEXSIM_DATAPATH_VECTORS_INL_H
#else
#define TEXSIM_DATAPATH_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

#include "model/datapath/work.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::int32_t, kPackLanes>;
using Ints = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Corners = std::array<Ints, kCorners>;
inline constexpr Tag kInts;
inline constexpr hn::RebindToUnsigned<Tag> kUnsigned;
inline constexpr hn::RebindToFloat<Tag> kFloats;
inline constexpr int kWidth = static_cast<int>(hn::MaxLanes(kInts));

HWY_INLINE Ints all(std::int32_t value) { return Set(kInts, value); }

template <typename Array>
HWY_INLINE Ints load(const Array& array, int at) {
  return Load(kInts, array.data() + at);
}
template <typename Array>
HWY_INLINE void store(Ints value, Array& array, int at) {
  Store(value, kInts, array.data() + at);
}

HWY_INLINE Ints operator+(Ints a, std::int32_t b) { return a + all(b); }
HWY_INLINE Ints operator-(Ints a, std::int32_t b) { return a - all(b); }
HWY_INLINE Ints operator-(std::int32_t a, Ints b) { return all(a) - b; }
HWY_INLINE Ints operator*(Ints a, std::int32_t b) { return a * all(b); }
HWY_INLINE Ints operator&(Ints a, std::int32_t b) { return a & all(b); }
HWY_INLINE Ints operator|(Ints a, std::int32_t b) { return a | all(b); }
HWY_INLINE Ints operator<<(Ints a, int bits) { return ShiftLeftSame(a, bits); }
HWY_INLINE Ints operator>>(Ints a, int bits) { return ShiftRightSame(a, bits); }
HWY_INLINE Mask operator<(Ints a, std::int32_t b) { return a < all(b); }
HWY_INLINE Mask operator>(Ints a, std::int32_t b) { return a > all(b); }
HWY_INLINE Mask is_zero(Ints a) { return a == all(0); }
HWY_INLINE bool any(Mask mask) { return !AllFalse(kInts, mask); }

HWY_INLINE Ints clamp(Ints a, std::int32_t low, std::int32_t high) {
  return Min(Max(a, all(low)), all(high));
}
HWY_INLINE Ints at_least_zero(Ints a) { return Max(a, all(0)); }
HWY_INLINE Ints negate_if(Mask mask, Ints a) {
#if HWY_TARGET == HWY_AVX3
  return {_mm512_mask_sub_epi32(a.raw, mask.raw, all(0).raw, a.raw)};
#else
  return IfThenElse(mask, 0 - a, a);
#endif
}

// Lane 0 of each of the four, then lane 1 of each, and so on.
HWY_INLINE void store_interleaved(const Corners& four, std::int32_t* to) {
#if HWY_TARGET == HWY_AVX3
  // Half of the shuffles that Highway takes.
  const Ints words{_mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)};
  const Ints pairs{_mm512_setr_epi32(0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23)};
  const auto merge = [](Ints a, Ints b, Ints order) HWY_ATTR {
    return Ints{_mm512_permutex2var_epi32(a.raw, order.raw, b.raw)};
  };
#pragma GCC unroll 2
  for (int half = 0; half < kWidth; half += kWidth / 2, to += 2 * kWidth) {
    const Ints first = merge(four[0], four[1], words + half),
               second = merge(four[2], four[3], words + half);
    Store(merge(first, second, pairs), kInts, to);
    Store(merge(first, second, pairs + kWidth / 2), kInts, to + kWidth);
  }
#else
  StoreInterleaved4(four[0], four[1], four[2], four[3], kInts, to);
#endif
}

// Bit i is lane i.
HWY_INLINE std::uint32_t bits_of(Mask mask) {
#if HWY_TARGET == HWY_AVX3
  return mask.raw;
#else
  std::array<std::uint8_t, 8> bytes{};
  StoreMaskBits(kInts, mask, bytes.data());
  return bytes[0] | bytes[1] << 8;
#endif
}

HWY_INLINE Ints shift_unsigned(Ints a, int bits) {
  return BitCast(kInts, ShiftRightSame(BitCast(kUnsigned, a), bits));
}
HWY_INLINE Ints shift_unsigned(Ints a, Ints bits) {
  return BitCast(kInts, BitCast(kUnsigned, a) >> BitCast(kUnsigned, bits));
}

// x86 shifts by any unsigned number of bits. Other targets need it to be below 32.
inline constexpr bool kShiftsByAnyBits = HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2;

// For a shift to the right of a signed number, by bits that are not negative.
HWY_INLINE Ints limit_shift(Ints bits) { return kShiftsByAnyBits ? bits : Min(bits, all(31)); }

// floor(a * 2^power) modulo 2^32, for any power below 32.
HWY_INLINE Ints scale_signed(Ints a, Ints power) {
  const Ints up = at_least_zero(power);
  return (a << limit_shift(up)) >> limit_shift(up - power);
}
HWY_INLINE Ints scale_unsigned(Ints a, Ints power) {
  if constexpr (kShiftsByAnyBits) return a << power | shift_unsigned(a, 0 - power);
  return IfThenZeroElse(power < -31,
                        shift_unsigned(a << clamp(power, 0, 31), clamp(0 - power, 0, 31)));
}

// An entry of a table of model/texel, for an index below 256.
HWY_INLINE Ints look_up(const std::uint16_t* table, Ints index) {
#if HWY_TARGET == HWY_AVX3
  // Highway has no shuffle of 16-bit lanes across two vectors, which is five times as quick as a
  // gather. The high half of each lane takes no part.
  const auto quarter = [&](int first) HWY_ATTR {
    return Ints{_mm512_maskz_permutex2var_epi16(0x55555555, _mm512_loadu_si512(table + first),
                                                index.raw, _mm512_loadu_si512(table + first + 32))};
  };
  const Mask is_odd = TestBit(index, all(64));
  return IfThenElse(index < 128, IfThenElse(is_odd, quarter(64), quarter(0)),
                    IfThenElse(is_odd, quarter(192), quarter(128)));
#else
  const Ints pair = GatherIndex(kInts, reinterpret_cast<const std::int32_t*>(table), index >> 1);
  return pair >> ((index & 1) << 4) & 0xFFFF;
#endif
}

HWY_INLINE Ints float_bits_of(Ints a) { return BitCast(kInts, ConvertTo(kFloats, a)); }

// An unsigned number as a float, cut to no fewer than 17 bits so that nothing rounds. That finds
// its length and its leading bits at once.
HWY_INLINE Ints leading_float(Ints a) {
#if HWY_TARGET == HWY_AVX3
  return {
      _mm512_castps_si512(_mm512_cvt_roundepu32_ps(a.raw, _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC))};
#else
  const Mask is_short = is_zero(shift_unsigned(a, 24));
  return float_bits_of(IfThenElse(is_short, a, shift_unsigned(a, 8))) +
         IfThenZeroElse(is_short, all(8 << 23));
#endif
}
// Negative for 0.
HWY_INLINE Ints length_of(Ints a) { return (leading_float(a) >> 23) - 126; }

using LongTag = hn::CappedTag<std::int64_t, kWidth>;
using Longs = hn::Vec<LongTag>;
inline constexpr LongTag kLongs;
inline constexpr int kLongWidth = static_cast<int>(hn::MaxLanes(kLongs));

HWY_INLINE Longs load_longs(const PackInts& array, int at) {
  return PromoteTo(kLongs, Load(hn::Rebind<std::int32_t, LongTag>(), array.data() + at));
}

// The fields of floats, as in model/texel/floats.h.
inline constexpr std::int32_t kSignBit = INT32_MIN;
inline constexpr std::int32_t kInfinity = texel::kInfinity;

constexpr std::int32_t power_of_two_bits(int power) { return (127 + power) << 23; }
HWY_INLINE Ints magnitude_of(Ints bits) { return bits & INT32_MAX; }
HWY_INLINE Ints exponent_of(Ints bits) { return bits >> 23 & 255; }
HWY_INLINE Mask is_nan(Ints bits) { return magnitude_of(bits) > kInfinity; }
HWY_INLINE Mask is_not_finite(Ints bits) { return magnitude_of(bits) > kInfinity - 1; }
HWY_INLINE Mask is_zero_or_denormal(Ints bits) { return is_zero(bits & kInfinity); }
HWY_INLINE Ints mantissa_of(Ints bits) {
  return IfThenZeroElse(is_zero_or_denormal(bits), (bits & 0x7FFFFF) | 0x800000);
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
