// From derivatives to λ, taps and mips: "Level of detail" in docs/internals/arithmetic.md, whose
// steps and names these are.
#if defined(TEXSIM_DATAPATH_LOD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_LOD_INL_H
#undef TEXSIM_DATAPATH_LOD_INL_H
#else
#define TEXSIM_DATAPATH_LOD_INL_H
#endif

#include "model/datapath/cube-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

inline constexpr std::int32_t kOne = texel::kLogOne;
inline constexpr std::int32_t kLodLimitFx8 = 64 * 256;

// Of an unsigned number; meaningless for 0.
HWY_INLINE Ints log_fx12(Ints value) {
  // Rounding the fraction up to the table's last entry carries into the exponent.
  const Ints bits = leading_float(value) + (1 << 14);
  return (((bits >> 23) - 127) << 12) + look_up(texel::kLogTable.data(), bits >> 15 & 255);
}

HWY_INLINE Ints exp_fx12(Ints log) {
  const Ints log_fx8 = (log + 8) >> 4;
  return scale_signed(look_up(texel::kExpTable.data(), log_fx8 & 255), (log_fx8 >> 8) - 12);
}

// value * 2^exponent
struct Scaled {
  Ints value, exponent;
};

template <int kAxes>
using Derivatives = std::array<std::array<Scaled, kAxes>, 2>;  // [ddx, ddy][axis]

// Step 1.
HWY_INLINE Scaled difference(Ints minuend_bits, Ints subtrahend_bits) {
  const Ints exponent = Max(exponent_of(minuend_bits), exponent_of(subtrahend_bits));
  const auto aligned = [&](Ints bits) HWY_ATTR {
    return negate_if(bits < 0,
                     (mantissa_of(bits) << 2) >> limit_shift(exponent - exponent_of(bits)));
  };
  const Ints exact = aligned(minuend_bits) - aligned(subtrahend_bits);
  const Ints leading = leading_float(Abs(exact));
  const Ints magnitude = IfThenZeroElse(is_zero(exact), (leading >> 7 & 0xFFFF) | 0x10000);
  return {negate_if(exact < 0, magnitude), exponent + (leading >> 23) - (152 + 126 + 17)};
}

// Step 2, for one derivative.
HWY_INLINE Scaled project_derivative(Scaled along, Scaled major, Ints quotient_fx26) {
  const Mask is_flat = is_zero(major.value);
  const Ints exponent =
      IfThenElse(is_zero(along.value), major.exponent, Max(along.exponent, major.exponent));
  // The magnitude's leading one is multiplied apart, to stay within 32 bits.
  const Ints factor = Abs(quotient_fx26) >> 10;
  const Ints product = factor + shift_unsigned(factor * (Abs(major.value) & 0xFFFF), 16);
  const Ints value =
      negate_if(along.value < 0, Abs(along.value) >> clamp(exponent - along.exponent, 0, 31)) -
      negate_if((quotient_fx26 ^ major.value) < 0,
                product >> Min(exponent - major.exponent, all(31)));
  return {IfThenElse(is_flat, along.value, value), IfThenElse(is_flat, along.exponent, exponent)};
}

HWY_INLINE std::array<Scaled, 2> project_on_face(const std::array<Scaled, 3>& by, const Face& face,
                                                 Ints s_fx26, Ints t_fx26) {
  const auto& [x, y, z] = by;
  const Scaled s = {negate_if(face.negates_s(), face.s(x.value, z.value)),
                    face.s(x.exponent, z.exponent)};
  const Scaled t = {negate_if(face.negates_t(), face.t(y.value, z.value)),
                    face.t(y.exponent, z.exponent)};
  const Scaled major = {negate_if(face.is_negative, face.major(x.value, y.value, z.value)),
                        face.major(x.exponent, y.exponent, z.exponent)};
  return {project_derivative(s, major, s_fx26), project_derivative(t, major, t_fx26)};
}

struct Ellipse {
  Mask is_point;  // every derivative is zero
  Ints log_scale;
  Ints a, b, c, det, p, c_top;
  Mask is_plain;
  Ints log_t, t, log_major;
};

// Step 4, up to its logarithms.
template <int kAxes>
HWY_INLINE Ellipse ellipse_of(const std::array<std::array<Ints, kAxes>, 2>& vectors, Ints top,
                              Mask is_point) {
  const auto& [x, y] = vectors;
  Ellipse e;
  e.is_point = is_point;
  e.log_scale = (top - 14) << 12;
  e.a = e.b = e.c = e.det = all(0);
#pragma GCC unroll 3
  for (int axis = 0; axis < kAxes; ++axis) {
    e.a += x[axis] * x[axis];
    e.b += y[axis] * y[axis];
    e.c += x[axis] * y[axis];
    const int next = (axis + 1) % kAxes;
    if (kAxes == 3 || axis == 0) e.det = Max(e.det, Abs(x[axis] * y[next] - x[next] * y[axis]));
  }
  e.p = Abs(e.a - e.b) >> 16;
  e.c_top = Abs(e.c) >> 15;
  e.is_plain = Or(is_zero(e.c_top), e.det < 1 << 17);
  return e;
}

// The same after step 3.
template <int kAxes>
HWY_INLINE Ellipse ellipse_of(const Derivatives<kAxes>& derivatives, const ViewState& view) {
  constexpr std::int32_t kNoTop = -1024;
  std::array<std::array<Ints, kAxes>, 2> vectors;
  Ints top = all(kNoTop);
#pragma GCC unroll 6
  for (int i = 0; i < 2 * kAxes; ++i) {
    const Scaled& derivative = derivatives[i / kAxes][i % kAxes];
    const Ints product = Abs(derivative.value) * view.size[i % kAxes];
    top = IfThenElse(is_zero(product), top, Max(top, derivative.exponent + length_of(product)));
    vectors[i / kAxes][i % kAxes] = product;
  }
#pragma GCC unroll 6
  for (int i = 0; i < 2 * kAxes; ++i) {
    const Scaled& derivative = derivatives[i / kAxes][i % kAxes];
    Ints& component = vectors[i / kAxes][i % kAxes];
    component =
        negate_if(derivative.value < 0, scale_unsigned(component, derivative.exponent - top + 14));
  }

  return ellipse_of<kAxes>(vectors, top, top == all(kNoTop));
}

HWY_INLINE void find_stretch(Ellipse& e) {
  e.log_t = log_fx12(e.p * e.p + e.c_top * e.c_top) >> 1;
  e.t = exp_fx12(e.log_t);
}

HWY_INLINE void find_major_axis(Ellipse& e) {
  const Ints major_squared = shift_unsigned(e.a + e.b + (e.t << 16), 1);
  e.log_major = log_fx12(IfThenElse(e.is_plain, Max(e.a, e.b), major_squared)) >> 1;
}

struct Detail {
  Ints lambda_fx8, log_taps, ratio_fx8, taps;
  std::array<Ints, 2> half_step_fx24;
};

// The factor is below 2^15, so the product fits in 32 bits.
HWY_INLINE Ints step_term(Scaled derivative, Ints factor) {
  constexpr std::int32_t kMost = (1 << 24) - 1;
  const Ints product = Abs(derivative.value) * Abs(factor);
  const Ints power = derivative.exponent + 8;
  const Mask saturates = AndNot(is_zero(product), length_of(product) + power > 24);
  return negate_if((derivative.value ^ factor) < 0,
                   IfThenElse(saturates, all(kMost), scale_unsigned(product, power)));
}

// Step 6.
HWY_INLINE void count_taps(Detail& detail) {
  detail.ratio_fx8 = exp_fx12(detail.log_taps + 8 * kOne);
  detail.taps = (detail.ratio_fx8 + 224) >> 8;
  detail.half_step_fx24 = {all(0), all(0)};
}

HWY_INLINE void place_taps(const Derivatives<2>& derivatives, const Ellipse& e, Detail& detail) {
  const Ints log_taps = detail.log_taps, ratio_fx8 = detail.ratio_fx8;
  const Ints log_step = log_fx12(ratio_fx8 - 256) - log_taps - log_fx12(detail.taps - 1) + 7 * kOne;
  const Ints log_big = IfThenZeroElse(e.is_plain, (log_fx12(e.t + e.p) - e.log_t - kOne) >> 1);
  const Ints big = exp_fx12(log_big + log_step);
  const Ints log_small = log_fx12(e.c_top) - kOne - e.log_t - log_big + log_step;
  const Ints small = IfThenZeroElse(e.is_plain, negate_if(e.c < 0, exp_fx12(log_small)));
  const Ints kx = IfThenElse(e.a > e.b, big, small);
  const Ints ky = IfThenElse(e.a > e.b, small, big);
  for (int axis = 0; axis < 2; ++axis) {
    detail.half_step_fx24[axis] =
        step_term(derivatives[0][axis], kx) + step_term(derivatives[1][axis], ky);
  }
}

// What steps 1 and 2 give. `is_unbounded` marks the lanes whose λ is the largest.
template <int kAxes>
struct Slopes {
  Derivatives<kAxes> derivatives;
  Ints log_divisor;
  Mask is_unbounded;
};

// Step 5.
template <int kAxes>
HWY_INLINE void find_lambda(int max_taps, const Slopes<kAxes>& slopes, const Ellipse& e,
                            Detail& detail) {
  Ints lod_fx12 = e.log_major + e.log_scale - slopes.log_divisor;
  if (max_taps > 1) {
    const std::int32_t most = texel::log_fx12(max_taps);
    const Ints log_ratio =
        IfThenElse(is_zero(e.det), all(most), clamp((e.log_major << 1) - log_fx12(e.det), 0, most));
    lod_fx12 -= log_ratio;
    detail.log_taps = IfThenZeroElse(Or(slopes.is_unbounded, e.is_point),
                                     at_least_zero(log_ratio + Min(lod_fx12, all(0))));
  }
  const Ints lambda_fx8 = clamp((lod_fx12 + 8) >> 4, -kLodLimitFx8, kLodLimitFx8);
  detail.lambda_fx8 = IfThenElse(slopes.is_unbounded, all(kLodLimitFx8),
                                 IfThenElse(e.is_point, all(-kLodLimitFx8), lambda_fx8));
}

// The first three lanes of each of a vector's worth of quads.
HWY_INLINE void load_quads(const std::int32_t* lanes, Ints& first, Ints& second, Ints& third) {
#if HWY_TARGET == HWY_AVX3
  const auto pick = [](Ints a, Ints b, Ints indices) HWY_ATTR {
    return Ints{_mm512_permutex2var_epi32(a.raw, indices.raw, b.raw)};
  };
  const auto half = [&](int at, Ints indices) HWY_ATTR {
    return pick(Load(kInts, lanes + at), Load(kInts, lanes + at + kWidth), indices);
  };
  const Ints order{_mm512_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28, 1, 5, 9, 13, 17, 21, 25, 29)};
  const Ints low = half(0, order), high = half(2 * kWidth, order);
  first = ConcatLowerLower(kInts, high, low);
  second = ConcatUpperUpper(kInts, high, low);
  third = ConcatLowerLower(kInts, half(2 * kWidth, order + 2), half(0, order + 2));
#else
  Ints fourth;
  LoadInterleaved4(kInts, lanes, first, second, third, fourth);
#endif
}

HWY_INLINE void store_in_quads(Ints value, std::int32_t* lanes) {
#pragma GCC unroll 4
  for (int at = 0; at < kLanes * kWidth; at += kWidth)
    Store(TableLookupLanes(value, IndicesFromVec(kInts, Iota(kInts, at) >> 2)), kInts, lanes + at);
}

// A vector's worth of what has one λ: lanes for sample_d, and else whole quads.
class DetailItems {
 public:
  HWY_INLINE DetailItems(LaneArrays& lanes, int first_lane, bool are_quads)
      : lanes_(lanes), at_(first_lane), are_quads_(are_quads) {}

  // Along one axis: an origin, and what step 1 takes it from for ddx and for ddy. Also marks the
  // items that have an operand which is not finite.
  HWY_INLINE std::array<Ints, 3> operands(int axis, int axes, Mask& is_unbounded) const {
    Ints origin = all(0), right = all(0), below = all(0);
    if (axis < axes && are_quads_) {
      load_quads(&lanes_.coord[axis][at_], origin, right, below);
    } else if (axis < axes) {
      right = load(lanes_.ddx[axis], at_);
      below = load(lanes_.ddy[axis], at_);
    }
    const Ints largest = Max(magnitude_of(origin), Max(magnitude_of(right), magnitude_of(below)));
    is_unbounded = Or(is_unbounded, is_not_finite(largest));
    return {origin, right, below};
  }

  template <int kAxes>
  HWY_INLINE Derivatives<kAxes> derivatives(int axes, Mask& is_unbounded) const {
    Derivatives<kAxes> result;
#pragma GCC unroll 3
    for (int axis = 0; axis < kAxes; ++axis) {
      const auto [origin, right, below] = operands(axis, axes, is_unbounded);
      result[0][axis] = difference(right, origin);
      result[1][axis] = difference(below, origin);
    }
    return result;
  }

  [[nodiscard]] HWY_INLINE Ints first_lane_of(const GroupInts& array) const {
    if (!are_quads_) return load(array, at_);
    Ints first, second, third;
    load_quads(&array[at_], first, second, third);
    return first;
  }

  HWY_INLINE void store_in_lanes(Ints value, GroupInts& array) const {
    if (are_quads_) {
      store_in_quads(value, &array[at_]);
    } else {
      store(value, array, at_);
    }
  }

 private:
  LaneArrays& lanes_;
  int at_;
  bool are_quads_;
};

template <int kAxes>
HWY_INLINE Slopes<kAxes> slopes_of(const ViewState& view, const LaneArrays& lanes,
                                   const DetailItems& items) {
  Slopes<kAxes> slopes;
  slopes.log_divisor = all(0);
  slopes.is_unbounded = FirstN(kInts, 0);
  if (kAxes == 3 || !view.is_cube) {
    slopes.derivatives = items.derivatives<kAxes>(view.axes, slopes.is_unbounded);
  } else if constexpr (kAxes == 2) {
    const Derivatives<3> spatial = items.derivatives<3>(3, slopes.is_unbounded);
    const Face face(items.first_lane_of(lanes.face));
    const Ints s = items.first_lane_of(lanes.quotient_fx26[0]);
    const Ints t = items.first_lane_of(lanes.quotient_fx26[1]);
    const Ints major_bits = items.first_lane_of(lanes.major_bits);
    slopes.derivatives = {project_on_face(spatial[0], face, s, t),
                          project_on_face(spatial[1], face, s, t)};
    slopes.log_divisor =
        log_fx12(mantissa_of(major_bits)) + ((exponent_of(major_bits) - 149) << 12);
    slopes.is_unbounded = Or(slopes.is_unbounded, is_zero(major_bits));
  }
  return slopes;
}

#if HWY_TARGET == HWY_AVX3
// Steps 1 and 3 for a flat view, in half the instructions: these floats truncate as the steps do.
// The exponent of 0 is minus infinity. What comes of a point, or of an operand that is not finite,
// is never used.
HWY_INLINE Ellipse flat_ellipse(const ViewState& view, const DetailItems& items,
                                Mask& is_unbounded) {
  constexpr int kQuiet = _MM_FROUND_NO_EXC, kCut = _MM_FROUND_TO_ZERO | kQuiet;
  constexpr int kLargerMagnitude = 0b1011;
  const auto floats = [](Ints bits) HWY_ATTR { return _mm512_castsi512_ps(bits.raw); };
  const auto scaled = [](__mmask16 lanes, __m512 value, __m512 power) HWY_ATTR {
    return Ints{
        _mm512_cvtt_roundps_epi32(_mm512_maskz_scalef_round_ps(lanes, value, power, kCut), kQuiet)};
  };
  __m512 products[4], exponents[4], top = floats(all(kInfinity | kSignBit));
#pragma GCC unroll 2
  for (int axis = 0; axis < 2; ++axis) {
    const std::array<Ints, 3> operands = items.operands(axis, view.axes, is_unbounded);
#pragma GCC unroll 2
    for (int along = 0; along < 2; ++along) {
      const Ints from = operands[0], to = operands[1 + along];
      const __m512 exponent = _mm512_getexp_round_ps(
          _mm512_range_round_ps(floats(to), floats(from), kLargerMagnitude, kQuiet), kQuiet);
      const auto aligned = [&](Ints bits) HWY_ATTR {
        return scaled(_mm512_test_epi32_mask(bits.raw, all(kInfinity).raw), floats(bits),
                      _mm512_sub_round_ps(_mm512_set1_ps(25), exponent, kCut));
      };
      const Ints exact{
          _mm512_castps_si512(_mm512_cvt_roundepi32_ps((aligned(to) - aligned(from)).raw, kCut))};
      const __m512 product =
          _mm512_mul_round_ps(floats(exact & ~0x7F), _mm512_set1_ps(view.size[axis]), kCut);
      top = _mm512_max_round_ps(
          top, _mm512_add_round_ps(_mm512_getexp_round_ps(product, kQuiet), exponent, kCut),
          kQuiet);
      products[2 * along + axis] = product;
      exponents[2 * along + axis] = exponent;
    }
  }
  const __m512 shift = _mm512_sub_round_ps(_mm512_set1_ps(13), top, kCut);
  const auto component = [&](int i) HWY_ATTR {
    return scaled(0xFFFF, products[i], _mm512_add_round_ps(exponents[i], shift, kCut));
  };
  const Ints whole_top{_mm512_cvtt_roundps_epi32(top, kQuiet)};
  return ellipse_of<2>({{{component(0), component(1)}, {component(2), component(3)}}},
                       whole_top - 24, whole_top == all(INT32_MIN));
}
#endif

// A vector's steps wait for each other, so each step is taken for several vectors in a row.
template <int kAxes>
HWY_NOINLINE void derive_details(const Setup& setup, int lane_count, LaneArrays& lanes) {
  constexpr int kMostVectors = 4;
  std::array<Slopes<kAxes>, kMostVectors> slopes;
  std::array<Ellipse, kMostVectors> ellipses;
  std::array<Detail, kMostVectors> details;
  const bool are_quads = !takes_gradients(setup.op);
  const int step = are_quads ? kLanes * kWidth : kWidth;
  const int max_taps = setup.max_taps;
  const bool is_flat = HWY_TARGET == HWY_AVX3 && kAxes == 2 && !setup.view.is_cube;
  for (int first = 0; first < lane_count; first += kMostVectors * step) {
    const auto each = [&](const auto& take) HWY_ATTR {
      for (int i = 0; i < kMostVectors && first + i * step < lane_count; ++i)
        take(i, DetailItems(lanes, first + i * step, are_quads));
    };
    if (!is_flat) {
      each([&](int i, DetailItems items)
               HWY_ATTR { slopes[i] = slopes_of<kAxes>(setup.view, lanes, items); });
      each([&](int i, DetailItems)
               HWY_ATTR { ellipses[i] = ellipse_of<kAxes>(slopes[i].derivatives, setup.view); });
    } else {
#if HWY_TARGET == HWY_AVX3
      each([&](int i, DetailItems items) HWY_ATTR {
        slopes[i].log_divisor = all(0);
        slopes[i].is_unbounded = FirstN(kInts, 0);
        ellipses[i] = flat_ellipse(setup.view, items, slopes[i].is_unbounded);
      });
#endif
    }
    each([&](int i, DetailItems) HWY_ATTR { find_stretch(ellipses[i]); });
    each([&](int i, DetailItems items) HWY_ATTR {
      find_major_axis(ellipses[i]);
      find_lambda(max_taps, slopes[i], ellipses[i], details[i]);
      items.store_in_lanes(details[i].lambda_fx8, lanes.lambda_fx8);
    });
    if constexpr (kAxes == 2) {
      if (max_taps == 1) continue;
      each([&](int i, DetailItems items) HWY_ATTR {
        count_taps(details[i]);
        if (any(details[i].taps > 1)) {
          if (is_flat) slopes[i].derivatives = items.derivatives<2>(2, slopes[i].is_unbounded);
          place_taps(slopes[i].derivatives, ellipses[i], details[i]);
        }
        items.store_in_lanes(details[i].taps, lanes.taps);
        items.store_in_lanes(details[i].half_step_fx24[0], lanes.half_step_fx24[0]);
        items.store_in_lanes(details[i].half_step_fx24[1], lanes.half_step_fx24[1]);
      });
    }
  }
}

// fix8, with a limit of 2^limit_power.
HWY_INLINE Ints fix8(Ints bits, int limit_power) {
  const Ints limited = Min(magnitude_of(bits), all(power_of_two_bits(limit_power)));
  return negate_if(bits < 0,
                   (scale_signed(mantissa_of(limited), exponent_of(limited) - 141) + 1) >> 1);
}

HWY_INLINE Ints instruction_lod_fx8(const OpInfo& op, const LaneArrays& lanes, int at) {
  if (op.lod == LodSource::kZero) return all(0);
  if (op.lod != LodSource::kScalar && op.scalar != ScalarOperand::kBias)
    return load(lanes.lambda_fx8, at);
  const Ints scalar = load(lanes.scalar, at);
  const Ints lod =
      op.lod == LodSource::kScalar ? fix8(scalar, 6) : load(lanes.lambda_fx8, at) + fix8(scalar, 4);
  return IfThenElse(is_nan(scalar), all(kLodLimitFx8), lod);
}

// A lane's clamp, which is rounded as a view's minimum LOD is.
HWY_INLINE Ints clamp_fx8(Ints bits) {
  const Ints limited = IfThenZeroElse(Or(is_nan(bits), is_zero_or_denormal(bits)),
                                      clamp(bits, 0, power_of_two_bits(4)));
  const Ints nearest = fix8(limited, 4);
  const Ints step = clamp(limited - float_bits_of(nearest >> 8), -1, 1);
  return nearest + IfThenElseZero(is_zero(nearest & 255), step);
}

// "From λ to mips".
inline void choose_mips(const Setup& setup, int lane_count, LaneArrays& lanes) {
  const SamplerFields sampler = setup.sampler;
  const OpInfo op = op_info(setup.op);
  const std::int32_t least = std::max(setup.view.floor_lod_fx8, sampler.min_lod_fx8);
  const std::int32_t last_level = setup.view.last_level_fx8();
  const bool has_clamp = setup.has_clamp, lod_matters = setup.lod_matters;
  for (int at = 0; at < lane_count; at += kWidth) {
    if (op.kind == OpKind::kGather) {
      store(all(0), lanes.mip_fx8, at);
      store(all(-1), lanes.is_linear, at);
      continue;
    }
    const Ints biased =
        (lod_matters ? instruction_lod_fx8(op, lanes, at) : all(0)) + sampler.lod_bias_fx8;
    Ints clamped = Max(Min(biased, all(sampler.max_lod_fx8)), all(least));
    if (has_clamp) {
      const Ints floor = clamp_fx8(load(lanes.clamp, at));
      store(VecFromMask(kInts, floor > last_level), lanes.is_empty, at);
      clamped = Max(clamped, floor);
    }
    const Ints level = clamp(clamped, 0, last_level);
    store(biased, lanes.biased_fx8, at);
    store(level, lanes.level_fx8, at);
    store(sampler.mip_linear ? level : (level + 128) & -256, lanes.mip_fx8, at);
    store(
        IfThenElse(clamped > 0, all(sampler.min_linear ? -1 : 0), all(sampler.mag_linear ? -1 : 0)),
        lanes.is_linear, at);
  }
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
