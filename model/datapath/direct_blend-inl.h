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

// The sums of a pack's requests. An array would not stay in registers.
template <typename Sum>
struct PackSums {
  HWY_INLINE explicit PackSums(std::int64_t start_fx32)
      : first(start_fx32), second(first), third(first), fourth(first) {}
  // Calls `take` with each request's number and its sum.
  template <typename Take>
  HWY_INLINE void each(const Take& take) {
    take(0, first);
    take(1, second);
    take(2, third);
    take(3, fourth);
  }

  Sum first, second, third, fourth;
};

// Writes the result of the pack's request `r`, with zeros in the lanes that are not live.
HWY_INLINE void store_result(Ints values, Ints live, int r, Result& result) {
  if (!AllTrue(kInts, live < 0)) values &= permute(live, lanes_of_request(r));
  StoreU(values, kInts, reinterpret_cast<std::int32_t*>(&result));
}

// Picks words from four rows of 16.
HWY_INLINE Ints from_window(const std::array<const std::int32_t*, 4>& rows, Ints indices) {
  const auto half = [&](int first) HWY_ATTR {
    return Ints{_mm512_permutex2var_epi32(LoadU(kInts, rows[first]).raw, indices.raw,
                                          LoadU(kInts, rows[first + 1]).raw)};
  };
  return IfThenElse(indices < 2 * kWidth, half(0), half(2));
}

// What the blends share: the swizzle, and the way from a sum to a float.
class RequestBlend {
 protected:
  HWY_INLINE explicit RequestBlend(const FilterSetup& filter)
      : selectors_(in_quads(filter.selectors[0], filter.selectors[1], filter.selectors[2],
                            filter.selectors[3])),
        ones_(IfThenElseZero(selectors_ == all(kSwizzleOne), all(texel::kFloatOne))) {}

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
class ByteBlend : protected RequestBlend {
 public:
  static constexpr bool kHasNarrowSums = true;
  static constexpr std::int64_t kStartFx32 = std::int64_t{128} << 32;
  static constexpr int kWords = 1;

  HWY_INLINE explicit ByteBlend(const FilterSetup& filter)
      : RequestBlend(filter),
        order_(
            IfThenElse(selectors_ < kComponents, selectors_ * 0x01010101 + 0x0C080400, all(-1))) {}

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
    sum.add(bilinear(TableLookupBytesOr0(texels, order_) ^ sign_bits(), weights, r),
            PassWeights::of(weights.second, r));
  }
  template <typename Sum>
  [[nodiscard]] HWY_INLINE Ints result(const Sum& sum) const {
    return quotient(sum, 8);
  }

 protected:
  static HWY_INLINE Ints sign_bits() { return all(-0x7F7F7F80); }
  // Of each component's four signed bytes.
  static HWY_INLINE Ints bilinear(Ints bytes, const PassWeights& weights, int r) {
    const Ints rows{_mm512_maddubs_epi16(PassWeights::of(weights.across, r).raw, bytes.raw)};
    return dot_pairs(rows, PassWeights::of(weights.first, r));
  }

  Ints order_;  // shuffles a lane's bytes into its components' corners, or zeros
};

// FilterMode::kBlendSrgbBytes: the low and the high bytes of the linear codes are blended apart.
class SrgbBlend : ByteBlend {
 public:
  static constexpr bool kHasNarrowSums = false;
  static constexpr std::int64_t kStartFx32 = std::int64_t{32768} << 32;
  using ByteBlend::kWords;
  using ByteBlend::set_weights;

  // It shuffles bytes across two vectors, which the first hosts with AVX-512 cannot.
  static bool is_runnable() { return __builtin_cpu_supports("avx512vbmi"); }

  HWY_INLINE explicit SrgbBlend(const FilterSetup& filter)
      : ByteBlend(filter),
        code_bits_(IfThenElse(selectors_ == all(3), all(8), all(16))),
        is_colour_(selectors_ != all(3)),
        colour_bytes_(_mm512_movepi8_mask(VecFromMask(kInts, is_colour_).raw)),
        tables_(tables()) {}

  HWY_INLINE void add(Ints texels, const PassWeights& weights, int r, WideRequestSum& sum) const {
    const Ints bytes = TableLookupBytesOr0(texels, order_);
    const __mmask64 is_high = _mm512_mask_test_epi8_mask(colour_bytes_, bytes.raw, sign_bits().raw);
    const __mmask64 is_low = _mm512_mask_testn_epi8_mask(colour_bytes_, bytes.raw, sign_bits().raw);
    // Alpha stays as it is.
    const auto linear = [&](const Table& table) HWY_ATTR {
      Ints codes = bytes;
      const auto replace = [&](__mmask64 lanes, int first) HWY_ATTR {
        asm("vpermi2b %2, %1, %0%{%3%}"
            : "+v"(codes.raw)
            : "v"(_mm512_load_si512(&table[first])), "vm"(_mm512_load_si512(&table[first + 64])),
              "Yk"(lanes));
      };
      replace(is_low, 0);
      replace(is_high, 128);
      return codes;
    };
    const Ints low = bilinear(linear(tables_.low) ^ sign_bits(), weights, r) + (128 << 16);
    const Ints high = IfThenElse(is_colour_, bilinear(linear(tables_.signed_high), weights, r) << 8,
                                 all(kSignBit));
    sum.add(high + low, PassWeights::of(weights.second, r));
  }
  [[nodiscard]] HWY_INLINE Ints result(const WideRequestSum& sum) const {
    return quotient(sum, code_bits_);
  }

 private:
  using Table = std::array<std::uint8_t, 256>;
  struct alignas(64) Tables {
    Table low, signed_high;
  };

  static const Tables& tables() {
    static const Tables split = [] {
      Tables made{};
      for (int code = 0; code < 256; ++code) {
        made.low[code] = texel::kSrgbTable[code];
        made.signed_high[code] = (texel::kSrgbTable[code] >> 8) - 128;
      }
      return made;
    }();
    return split;
  }

  Ints code_bits_;
  Mask is_colour_;
  __mmask64 colour_bytes_;
  const Tables& tables_;
};

// FilterMode::kBlendUnitHalves, of the TileCache's codes.
class UnitHalfBlend : RequestBlend {
 public:
  static constexpr bool kHasNarrowSums = false;
  static constexpr std::int64_t kStartFx32 = std::int64_t{32768} << 32;
  static constexpr int kWords = 2;

  HWY_INLINE explicit UnitHalfBlend(const FilterSetup& filter)
      : RequestBlend(filter),
        order_(((selectors_ & 1) + (selectors_ & 2) * 16 + (Iota(kInts, 0) & 12) * 2) * 0x10001 +
               0x20000),
        is_texel_(pairs(VecFromMask(kInts, selectors_ < kComponents)) < pairs(all(0))) {}

  static HWY_INLINE void set_weights(Ints fractions, Ints pass_weight, PassWeights& weights) {
    store((fractions & 255) * 0xFFFF + 256, weights.across, 0);
    const Ints lower = (fractions >> 16) * pass_weight;
    store((pass_weight << 8) - lower, weights.first, 0);
    store(lower, weights.second, 0);
  }

  HWY_INLINE void add(Ints red_green, Ints blue_alpha, const PassWeights& weights, int r,
                      WideRequestSum& sum) const {
    const Ints across = PassWeights::of(weights.across, r);
    const auto row = [&](Ints order) HWY_ATTR {
      const Ints codes{
          _mm512_maskz_permutex2var_epi16(is_texel_.raw, red_green.raw, order.raw, blue_alpha.raw)};
      const Ints lacking{_mm512_subs_epu16(codes.raw, all(-0x10002).raw)};  // 1 for 65535
      return dot_pairs(codes ^ all(-0x7FFF8000), across) + dot_pairs(lacking, across);
    };
    sum.add(row(order_), PassWeights::of(weights.first, r));
    sum.add(row(order_ + 0x40004), PassWeights::of(weights.second, r));
  }
  [[nodiscard]] HWY_INLINE Ints result(const WideRequestSum& sum) const {
    const Leading leading = sum.leading();
    return rounded(shift_unsigned(leading.bits, 2), leading.zeros,
                   all(30 - WideRequestSum::kWholeBits + 16));
  }

 private:
  Ints order_;  // of the upper row's codes
  hn::Mask512<std::int16_t> is_texel_;
};

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
