// The weighted sums and their rounding: "Blend" in docs/internals/arithmetic.md.
#if defined(TEXSIM_DATAPATH_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_BLEND_INL_H
#undef TEXSIM_DATAPATH_BLEND_INL_H
#else
#define TEXSIM_DATAPATH_BLEND_INL_H
#endif

#include "model/datapath/convert-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// magnitude * 2^power, where the magnitude has 30 bits or is 0.
struct Normal {
  Ints magnitude, power;
};

// Of the unsigned number high * 2^low_bits + low.
HWY_INLINE Normal normalise(Ints high, Ints low, int low_bits) {
  const Ints length = Max(length_of(high) + low_bits, length_of(low));
  const Ints shift = 30 - length;
  return {scale_unsigned(high, shift + low_bits) | scale_signed(low, shift), length - 30};
}

// The bits of a float before its exponent is moved. Halves go up, so the conversion is exact.
HWY_INLINE Ints round_to_mantissa(Ints magnitude) {
  const Ints half = all(32) << (magnitude >> 30);
  return float_bits_of((magnitude + half) & (0 - (half + half)));
}

// The float for value * 2^-fraction_bits / (2^code_bits - 1).
HWY_INLINE Ints divide_and_round(Normal value, int fraction_bits, int code_bits) {
  Ints quotient = value.magnitude + (value.magnitude >> code_bits);
  quotient += quotient >> std::min(2 * code_bits, 31);
  return IfThenZeroElse(is_zero(quotient), round_to_mantissa(quotient) +
                                               ((value.power - (fraction_bits + code_bits)) << 23));
}

HWY_INLINE Ints code_to_float(Ints code, int code_bits) {
  const Ints length = length_of(Abs(code));
  const Normal value = {Abs(code) << Min(30 - length, all(31)), length - 30};
  return divide_and_round(value, 0, code_bits) | (code & kSignBit);
}

// Sums codes of up to 16 bits, or a comparison's outcomes. Nothing is ever shifted out, so the 48
// bits are kept as two sums of 32, 16 bits apart.
class NarrowSum {
 public:
  HWY_INLINE explicit NarrowSum(bool is_signed = false)
      : high_(all(0)), low_(all(0)), is_signed_(is_signed) {}

  HWY_INLINE void add(const Corners& values, const Footprint& footprint, int at) {
    const CornerInts& weight = footprint.weight;
    const Ints sum = values[0] * load(weight[0], at) + values[1] * load(weight[1], at) +
                     values[2] * load(weight[2], at) + values[3] * load(weight[3], at);
    high_ += (is_signed_ ? sum >> 16 : shift_unsigned(sum, 16)) * load(footprint.pass_weight, at);
    low_ += (sum & 0xFFFF) * load(footprint.pass_weight, at);
  }

  [[nodiscard]] HWY_INLINE Ints code_result(int code_bits) const {
    const Ints high = high_ + shift_unsigned(low_, 16);
    const Ints low = low_ & 0xFFFF;
    if (!is_signed_) return divide_and_round(normalise(high, low, 16), 32, code_bits);
    const Ints signed_low = negate_if(high < 0, low);
    const Normal magnitude = normalise(Abs(high) + (signed_low >> 16), signed_low & 0xFFFF, 16);
    return divide_and_round(magnitude, 32, code_bits) | (high & kSignBit);
  }

  // code_result(8) of unsigned codes, whose halves convert to floats as they are.
  [[nodiscard]] HWY_INLINE Ints byte_result() const {
    const Ints high = high_ + shift_unsigned(low_, 16);
    const Ints low = low_ & 0xFFFF;
    const Ints power =
        (Max(float_bits_of(high) + (16 << 23), float_bits_of(low)) >> 23) - (126 + 30);
    const Ints magnitude = high << Min(16 - power, all(31)) | scale_signed(low, 0 - power);
    return divide_and_round({magnitude, power}, 32, 8);
  }

  [[nodiscard]] HWY_INLINE Ints outcome_result() const {
    const Normal sum = normalise(high_ + shift_unsigned(low_, 16), low_ & 0xFFFF, 16);
    return IfThenZeroElse(is_zero(sum.magnitude),
                          round_to_mantissa(sum.magnitude) + ((sum.power - 32) << 23));
  }

 private:
  Ints high_, low_;
  bool is_signed_;
};

// blend() of all four bytes of each word at once, for the commonest formats. `is_unaligned`: a
// texel is smaller than a word.
template <bool kIsSrgb>
HWY_INLINE void blend_bytes(int passes, const Footprint* footprints, const CornerInts* words,
                            bool is_unaligned, int at, Ints* results) {
  std::array<NarrowSum, 4> sums = {NarrowSum(), NarrowSum(), NarrowSum(), NarrowSum()};
  for (int pass = 0; pass < passes; ++pass) {
    const auto texel = [&](int corner) HWY_ATTR {
      const Ints word = load(words[pass][corner], at);
      if (kIsSrgb || !is_unaligned) return word;
      return shift_unsigned(word, (load(footprints[pass].offset[corner], at) & 3) << 3);
    };
    const Corners texels = {texel(0), texel(1), texel(2), texel(3)};
#pragma GCC unroll 4
    for (int byte = 0; byte < 4; ++byte) {
      const auto code = [&](int corner) HWY_ATTR {
        const Ints shifted = shift_unsigned(texels[corner], 8 * byte);
        if (byte == 3) return shifted;
        return kIsSrgb ? look_up(texel::kSrgbTable.data(), shifted & 255) : shifted & 255;
      };
      sums[byte].add({code(0), code(1), code(2), code(3)}, footprints[pass], at);
    }
  }
#pragma GCC unroll 4
  for (int byte = 0; byte < 4; ++byte) {
    results[byte] = kIsSrgb && byte < 3 ? sums[byte].code_result(16) : sums[byte].byte_result();
  }
}

// FilterMode::kBlendUnitHalves. The floats' sum loses nothing, so codes of 17 bits can stand for
// them. Only a sum that is 1 overflows, which leaves 0.
HWY_NOINLINE inline Ints blend_unit_halves(const ComponentSource& source, int at) {
  Ints high = all(0), low = all(0), is_positive = all(0);
  for (int pass = 0; pass < source.passes(); ++pass) {
    const Footprint& footprint = source.footprints[pass];
    Ints sum = all(0), has_term = all(0);
#pragma GCC unroll 4
    for (int corner = 0; corner < kCorners; ++corner) {
      const Ints word = load(source.words[pass * source.filter.words][corner], at);
      const Ints half = word >> source.component().shift_bits & 0x3FFF;
      const Ints shift = at_least_zero((half >> 10) - 1);
      const Ints code = (half - (shift << 10)) << shift >> 8;
      sum += code * load(footprint.weight[corner], at);
      has_term |= Min(code, load(footprint.weight[corner], at));
    }
    const Ints upper =
        IfThenElse(And(is_zero(sum), has_term > 0), all(1 << 16), shift_unsigned(sum, 16));
    high += upper * load(footprint.pass_weight, at);
    low += (sum & 0xFFFF) * load(footprint.pass_weight, at);
    is_positive |= has_term;
  }
  const Normal sum = normalise(high + shift_unsigned(low, 16), low & 0xFFFF, 16);
  return IfThenElse(is_zero(sum.magnitude), IfThenElseZero(is_positive > 0, all(texel::kFloatOne)),
                    round_to_mantissa(sum.magnitude) + ((sum.power - 48) << 23));
}

// Both factors fit in 32 bits.
HWY_INLINE Longs multiply(Longs a, Longs b) {
#if HWY_TARGET == HWY_SCALAR
  return a * b;
#else
  const hn::Repartition<std::int32_t, LongTag> halves;
  return MulEven(BitCast(halves, a), BitCast(halves, b));
#endif
}

// The accumulator in its full 60 bits, for floats and for codes of 24 bits.
class WideSum {
 public:
  HWY_INLINE WideSum()
      : exponent_(all(0)), signs_(all(-1)), largest_(all(0)), largest_negative_(all(0)) {}

  HWY_INLINE void add_codes(const Corners& codes, const Footprint& footprint, int at) {
    accumulate(codes, {all(0), all(0), all(0), all(0)}, footprint, at);
  }

  HWY_INLINE void add_floats(const Corners& floats, const Footprint& footprint, int at) {
    Corners mantissas, exponents;
#pragma GCC unroll 4
    for (int corner = 0; corner < kCorners; ++corner) {
      // -0 changes none of what is kept.
      const Ints bits =
          IfThenElse(load(footprint.weight[corner], at) > 0, floats[corner], all(kSignBit));
      mantissas[corner] = negate_if(bits < 0, mantissa_of(bits));
      exponents[corner] = exponent_of(bits);
      signs_ &= bits;
      largest_ = Max(largest_, bits);
      largest_negative_ = Max(largest_negative_, bits ^ all(kSignBit));
    }
    accumulate(mantissas, exponents, footprint, at);
  }

  [[nodiscard]] HWY_INLINE Ints code_result(int code_bits) const {
    Ints sign;
    return divide_and_round(magnitude(sign), texel::kAccumulatorFractionBits, code_bits);
  }

  [[nodiscard]] HWY_INLINE Ints float_result() const {
    Ints sign;
    const Normal sum = magnitude(sign);
    const Ints rounded = round_to_mantissa(sum.magnitude);
    const Ints power = sum.power + exponent_ - (150 + texel::kAccumulatorFractionBits);
    const Ints number = IfThenElseZero((rounded >> 23) + power > 0, rounded + (power << 23)) | sign;
    Ints result = IfThenElse(is_zero(sum.magnitude), signs_ & kSignBit, number);
    result = IfThenElse(largest_ == all(kInfinity), all(kInfinity), result);
    result = IfThenElse(largest_negative_ == all(kInfinity), all(kInfinity | kSignBit), result);
    const Mask is_undefined = Or(Max(largest_, largest_negative_) > kInfinity,
                                 Min(largest_, largest_negative_) == all(kInfinity));
    return IfThenElse(is_undefined, all(texel::kQuietNan), result);
  }

 private:
  HWY_INLINE void accumulate(const Corners& values, const Corners& exponents,
                             const Footprint& footprint, int at) {
    const Ints pass_exponent =
        Max(Max(exponents[0], exponents[1]), Max(exponents[2], exponents[3]));
    const Ints exponent = Max(exponent_, pass_exponent);
    CornerInts guarded, shifts;
    PackInts sum_shift, pass_shift;
#pragma GCC unroll 4
    for (int corner = 0; corner < kCorners; ++corner) {
      store(values[corner] << 3, guarded[corner], 0);
      store(Min(pass_exponent - exponents[corner], all(63)), shifts[corner], 0);
    }
    store(Min(exponent - exponent_, all(63)), sum_shift, 0);
    store(Min(exponent - pass_exponent, all(63)), pass_shift, 0);
    exponent_ = exponent;

    for (int i = 0; i < kWidth; i += kLongWidth) {
      Longs pass = Zero(kLongs);
#pragma GCC unroll 4
      for (int corner = 0; corner < kCorners; ++corner) {
        pass += multiply(load_longs(guarded[corner], i),
                         load_longs(footprint.weight[corner], at + i)) >>
                load_longs(shifts[corner], i);
      }
      const Longs weight = load_longs(footprint.pass_weight, at + i);
      const Longs term = hn::ShiftLeft<24>(multiply(hn::ShiftRight<24>(pass), weight)) +
                         multiply(pass & Set(kLongs, 0xFFFFFF), weight);
      Store((Load(kLongs, &sums_[i]) >> load_longs(sum_shift, i)) +
                (term >> load_longs(pass_shift, i)),
            kLongs, &sums_[i]);
    }
  }

  HWY_INLINE Normal magnitude(Ints& sign) const {
    PackInts high, low;
    for (int i = 0; i < kWidth; ++i) {
      high[i] = static_cast<std::int32_t>(sums_[i] >> 30);
      low[i] = static_cast<std::int32_t>(sums_[i]) & ((1 << 30) - 1);
    }
    sign = load(high, 0) & kSignBit;
    const Ints signed_low = negate_if(sign < 0, load(low, 0));
    return normalise(Abs(load(high, 0)) + (signed_low >> 30), signed_low & ((1 << 30) - 1), 30);
  }

  alignas(64) std::array<std::int64_t, kWidth> sums_{};
  Ints exponent_;
  Ints signs_;                       // its top bit: every texel so far had its sign set
  Ints largest_, largest_negative_;  // magnitudes, which show infinities and NaNs
};

HWY_NOINLINE inline Ints blend_wide(const ComponentSource& source, int at) {
  const bool is_fixed = source.component().kind == texel::ValueKind::kFixed;
  WideSum sum;
  for (int pass = 0; pass < source.passes(); ++pass) {
    const Corners values = source.values(pass, at);
    if (is_fixed) {
      sum.add_codes(values, source.footprints[pass], at);
    } else {
      sum.add_floats(values, source.footprints[pass], at);
    }
  }
  return is_fixed ? sum.code_result(source.component().code_bits) : sum.float_result();
}

HWY_NOINLINE inline Ints blend(const ComponentSource& source, int at) {
  const texel::Component& component = source.component();
  const bool compares = source.filter.compares;
  if (!compares && (component.kind != texel::ValueKind::kFixed || component.code_bits > 16)) {
    return blend_wide(source, at);
  }
  NarrowSum sum(component.is_signed && !compares);
  for (int pass = 0; pass < source.passes(); ++pass) {
    sum.add(source.values(pass, at), source.footprints[pass], at);
  }
  return compares ? sum.outcome_result() : sum.code_result(component.code_bits);
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
