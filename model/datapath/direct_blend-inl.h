// The sums of direct-inl.h. A vector holds one request: its texels lane by lane and corner by
// corner, or its sums and results lane by lane and component by component. The products of pairs
// are signed, so texels lose half their range first, and a sum starts with what that takes off.
#if defined(TEXSIM_DATAPATH_DIRECT_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_DIRECT_BLEND_INL_H
#undef TEXSIM_DATAPATH_DIRECT_BLEND_INL_H
#else
#define TEXSIM_DATAPATH_DIRECT_BLEND_INL_H
#endif

#include "model/datapath/vectors-inl.h"

#if HWY_TARGET == HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// Two 16-bit numbers in each lane.
using Pairs = hn::Vec512<std::int16_t>;
HWY_INLINE Pairs pairs(Ints a) { return {a.raw}; }
HWY_INLINE Ints ints(Pairs a) { return {a.raw}; }
HWY_INLINE Ints join_halves(Ints low, Ints high) {
  return {_mm512_ternarylogic_epi32(all(0xFFFF).raw, low.raw, high.raw, 0xCA)};
}
HWY_INLINE Ints dot_pairs(Ints a, Ints b) { return {_mm512_madd_epi16(a.raw, b.raw)}; }

HWY_INLINE Ints in_quads(std::int32_t a, std::int32_t b, std::int32_t c, std::int32_t d) {
  return {_mm512_setr4_epi32(a, b, c, d)};
}
// Only the low 4 bits of an index count.
HWY_INLINE Ints permute(Ints a, Ints indices) {
  return {_mm512_permutexvar_epi32(indices.raw, a.raw)};
}
// Indices that give each of the request's lanes four times.
HWY_INLINE Ints lanes_of_request(int r) {
  const int a = kLanes * r, b = a + 1, c = a + 2, d = a + 3;
  return {_mm512_setr_epi32(a, a, a, a, b, b, b, b, c, c, c, c, d, d, d, d)};
}

// Puts the bits of the low half in the even places, and those of the high one in the odd.
HWY_INLINE Ints interleave_halves(Ints xy) {
  const Ints spread = in_quads(0x05040100, 0x15141110, 0x45444140, 0x55545150);
  const auto of_nibbles = [&](Ints bytes) HWY_ATTR {
    return dot_pairs(TableLookupBytes(spread, bytes & 0x0F0F0F0F), all(0x20001));
  };
  return TableLookupBytes(of_nibbles(xy) | of_nibbles(xy >> 4) << 16,
                          in_quads(0x03010200, 0x07050604, 0x0B090A08, 0x0F0D0E0C));
}

// Of a pack's lanes, in the form that a blend wants.
struct PassWeights {
  PackInts across, first, second;

  [[nodiscard]] static HWY_INLINE Ints of(const PackInts& lanes, int r) {
    return permute(load(lanes, 0), lanes_of_request(r));
  }
};

// A sum, as its highest 32 bits and the number of zeros above them.
struct Leading {
  Ints bits, zeros;
};

HWY_INLINE Ints leading_zeros(Ints a) {
  // Every AVX-512 host has this, but Highway's target does not.
  asm("vplzcntd %1, %0" : "=v"(a.raw) : "v"(a.raw));
  return a;
}

// Its weights add up to 256.
struct NarrowRequestSum {
  static constexpr int kWholeBits = 8;

  HWY_INLINE explicit NarrowRequestSum(std::int64_t start_fx32) : sum(all(start_fx32 >> 8)) {}
  HWY_INLINE void add(Ints values, Ints weights) { sum += values * weights; }
  [[nodiscard]] HWY_INLINE Leading leading() const {
    const Ints zeros = leading_zeros(sum);
    return {sum << zeros, zeros};
  }

  Ints sum;
};

struct LonePassSum : NarrowRequestSum {
  HWY_INLINE explicit LonePassSum(std::int64_t start_fx32) : NarrowRequestSum(start_fx32) {}
  HWY_INLINE void add(Ints values, Ints /*weights*/) { sum += values << 8; }
};

// Both values of a pair of lanes must have the same weight.
struct WideRequestSum {
  static constexpr int kWholeBits = 32;

  HWY_INLINE explicit WideRequestSum(std::int64_t start_fx32)
      : even(Set(kLongs, start_fx32)), odd(even) {}
  HWY_INLINE void add(Ints values, Ints weights) {
    even += MulEven(values, weights);
    odd += MulEven(Shuffle2301(values), weights);
  }
  [[nodiscard]] HWY_INLINE Leading leading() const {
    Longs even_zeros, odd_zeros;
    asm("vplzcntq %1, %0" : "=v"(even_zeros.raw) : "v"(even.raw));
    asm("vplzcntq %1, %0" : "=v"(odd_zeros.raw) : "v"(odd.raw));
    return {{_mm512_mask_shuffle_epi32((odd << odd_zeros).raw, 0x5555, (even << even_zeros).raw,
                                       _MM_PERM_CDAB)},
            {_mm512_mask_shuffle_epi32(even_zeros.raw, 0xAAAA, odd_zeros.raw, _MM_PERM_CDAB)}};
  }

  Longs even, odd;
};

// What the blends share: the swizzle, and the way from a sum to a float.
class RequestBlend {
 protected:
  HWY_INLINE explicit RequestBlend(const FilterSetup& filter)
      : selectors_(in_quads(filter.selectors[0], filter.selectors[1], filter.selectors[2],
                            filter.selectors[3])),
        ones_(IfThenElseZero(selectors_ == all(kSwizzleOne), all(texel::kFloatOne))) {}

  // Shuffles a lane's bytes. A component takes `order` plus its selector in each byte that has a 1
  // in `steps`, and a constant takes zeros.
  [[nodiscard]] HWY_INLINE Ints picking(std::int32_t order, std::int32_t steps) const {
    return IfThenElse(selectors_ < kComponents, selectors_ * steps + order, all(-1));
  }

  // The float for magnitude * 2^(-zeros - power), whose magnitude has 30 or 31 bits or is 0. With
  // its lowest bit set it is no tie, so rounding to the nearest takes halves up.
  [[nodiscard]] HWY_INLINE Ints rounded(Ints magnitude, Ints zeros, Ints power) const {
    const Ints bits{_mm512_castps_si512(_mm512_cvt_roundepi32_ps(
        (magnitude | 1).raw, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC))};
    return {_mm512_mask_sub_epi32(ones_.raw, _mm512_test_epi32_mask(magnitude.raw, magnitude.raw),
                                  bits.raw, ((zeros + power) << 23).raw)};
  }

  // The sum over 2^code_bits - 1.
  template <typename Sum, typename Bits>
  [[nodiscard]] HWY_INLINE Ints quotient(const Sum& sum, Bits code_bits) const {
    const Leading leading = sum.leading();
    Ints magnitude = shift_unsigned(leading.bits, 2);
    magnitude += shift_unsigned(magnitude, code_bits);
    magnitude += shift_unsigned(magnitude, code_bits + code_bits);
    return rounded(magnitude, leading.zeros, all(30 - Sum::kWholeBits) + code_bits);
  }

  Ints selectors_, ones_;
};

// FilterMode::kBlendBytes. With one tap its sums fit in 32 bits.
class ByteBlend : RequestBlend {
 public:
  static constexpr bool kHasNarrowSums = true;
  static constexpr std::int64_t kStartFx32 = std::int64_t{128} << 32;
  static constexpr int kWords = 1;

  HWY_INLINE explicit ByteBlend(const FilterSetup& filter)
      : RequestBlend(filter), order_(picking(0x0C080400, 0x01010101)) {}

  // `fractions` has the weights of the second column and of the second row.
  static HWY_INLINE void set_weights(Ints fractions, Ints pass_weight, PassWeights& weights) {
    // A byte cannot hold 256, but where the first column has it all, the second is the same one.
    const Ints across = Max(fractions & 255, all(1));
    store(across * 0x00FF00FF + 0x01000100, weights.across, 0);
    store((fractions >> 16) * 0xFFFF + 256, weights.first, 0);
    store(pass_weight, weights.second, 0);
  }

  template <typename Sum>
  HWY_INLINE void add(Ints texels, const PassWeights& weights, int r, Sum& sum) const {
    const Ints bytes = TableLookupBytesOr0(texels, order_) ^ all(-0x7F7F7F80);
    const Ints rows{_mm512_maddubs_epi16(PassWeights::of(weights.across, r).raw, bytes.raw)};
    sum.add(dot_pairs(rows, PassWeights::of(weights.first, r)), PassWeights::of(weights.second, r));
  }
  template <typename Sum>
  [[nodiscard]] HWY_INLINE Ints result(const Sum& sum) const {
    return quotient(sum, 8);
  }

 private:
  Ints order_;
};

// For blends that sum each row apart.
HWY_INLINE void set_row_weights(Ints fractions, Ints pass_weight, PassWeights& weights) {
  const Ints lower = (fractions >> 16) * pass_weight;
  store((pass_weight << 8) - lower, weights.first, 0);
  store(lower, weights.second, 0);
}

// FilterMode::kBlendSrgbBytes.
class SrgbBlend : RequestBlend {
 public:
  static constexpr bool kHasNarrowSums = false;
  static constexpr std::int64_t kStartFx32 = std::int64_t{32768} << 32;
  static constexpr int kWords = 1;

  HWY_INLINE explicit SrgbBlend(const FilterSetup& filter)
      : RequestBlend(filter),
        orders_{picking(0x00040000 | kHighBytes, 0x10001),
                picking(0x000C0008 | kHighBytes, 0x10001)},
        code_bits_(IfThenElse(selectors_ == all(3), all(8), all(16))),
        is_alpha_(pairs(VecFromMask(kInts, selectors_ == all(3))) < pairs(all(0))) {}

  static HWY_INLINE void set_weights(Ints fractions, Ints pass_weight, PassWeights& weights) {
    store((fractions & 255) * 0xFFFF + 256, weights.across, 0);
    set_row_weights(fractions, pass_weight, weights);
  }

  HWY_INLINE void add(Ints texels, const PassWeights& weights, int r, WideRequestSum& sum) const {
    const Ints across = PassWeights::of(weights.across, r);
    const auto row = [&](Ints order) HWY_ATTR {
      const Ints bytes = TableLookupBytesOr0(texels, order);
      const Pairs codes = IfThenElse(is_alpha_, pairs(bytes),
                                     pairs(look_up_pairs(texel::kSrgbTable.data(), bytes)));
      return dot_pairs(ints(codes) ^ all(-0x7FFF8000), across);
    };
    sum.add(row(orders_[0]), PassWeights::of(weights.first, r));
    sum.add(row(orders_[1]), PassWeights::of(weights.second, r));
  }
  [[nodiscard]] HWY_INLINE Ints result(const WideRequestSum& sum) const {
    return quotient(sum, code_bits_);
  }

 private:
  static constexpr std::int32_t kHighBytes = -0x7FFF8000;  // of both halves: they take zeros

  std::array<Ints, 2> orders_;  // of the upper row and the lower
  Ints code_bits_;
  hn::Mask512<std::int16_t> is_alpha_;
};

// FilterMode::kBlendUnitHalves. A row's sum has 24 bits, so floats hold it exactly.
class UnitHalfBlend : RequestBlend {
 public:
  static constexpr bool kHasNarrowSums = false;
  static constexpr std::int64_t kStartFx32 = 0;
  static constexpr int kWords = 2;

  HWY_INLINE explicit UnitHalfBlend(const FilterSetup& filter)
      : RequestBlend(filter), is_texel_(selectors_ < kComponents) {}

  static HWY_INLINE void set_weights(Ints fractions, Ints pass_weight, PassWeights& weights) {
    store(float_bits_of((fractions & 255) << 16), weights.across, 0);
    set_row_weights(fractions, pass_weight, weights);
  }

  HWY_INLINE void add(Ints red_green, Ints blue_alpha, const PassWeights& weights, int r,
                      WideRequestSum& sum) const {
    const auto across = BitCast(kFloats, PassWeights::of(weights.across, r));
    const auto row = [&](int left) HWY_ATTR {
      const Ints order{_mm512_setr_epi32(0, 16, 4, 20, 8, 24, 12, 28, 1, 17, 5, 21, 9, 25, 13, 29)};
      const __m512i both =
          _mm512_permutex2var_epi32(red_green.raw, (order + left).raw, blue_alpha.raw);
      const hn::Vec512<float> a{_mm512_cvtph_ps(_mm512_castsi512_si256(both))};
      const hn::Vec512<float> b{_mm512_cvtph_ps(_mm512_extracti64x4_epi64(both, 1))};
      return Ints{_mm512_cvttps_epi32(MulAdd(b - a, across, a * Set(kFloats, 0x1p24F)).raw)};
    };
    sum.add(row(0), PassWeights::of(weights.first, r));
    sum.add(row(2), PassWeights::of(weights.second, r));
  }
  [[nodiscard]] HWY_INLINE Ints result(const WideRequestSum& sum) const {
    const Leading leading = sum.leading();
    const auto pick = [&](Ints a) HWY_ATTR {
      return Ints{_mm512_castps_si512(
          _mm512_maskz_permutevar_ps(is_texel_.raw, _mm512_castsi512_ps(a.raw), selectors_.raw))};
    };
    return rounded(shift_unsigned(pick(leading.bits), 2), pick(leading.zeros),
                   all(30 - WideRequestSum::kWholeBits + 16));
  }

 private:
  Mask is_texel_;
};

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
