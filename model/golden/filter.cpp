#include "model/golden/filter.h"

namespace texsim::golden {

using namespace texel;

namespace {

constexpr int kGuardBits = 3;
constexpr int kMantissaBits = 24;

// Rounds toward minus infinity, by any distance.
template <typename Integer>
Integer shift_down(Integer value, int bits) {
  return value >> std::min<int>(bits, 8 * sizeof value - 1);
}

// A number that orders as the float does, with denormals and both zeros equal.
std::int64_t float_rank(std::uint32_t bits) {
  const std::int64_t magnitude = magnitude_of(flush_denormal(bits));
  return sign_of(bits) ? -magnitude : magnitude;
}

// For minimum and maximum, where -0 is below +0.
std::int64_t extreme_rank(const Component& component, std::uint32_t value) {
  if (component.kind == ValueKind::kFixed) return static_cast<std::int32_t>(value);
  return float_rank(value) - (sign_of(value) ? 1 : 0);
}

bool holds(Comparison function, std::int64_t left, std::int64_t right) {
  switch (function) {
    case Comparison::kLess:
      return left < right;
    case Comparison::kEqual:
      return left == right;
    case Comparison::kLessEqual:
      return left <= right;
    case Comparison::kGreater:
      return left > right;
    case Comparison::kNotEqual:
      return left != right;
    case Comparison::kGreaterEqual:
      return left >= right;
    default:
      return function == Comparison::kAlways;
  }
}

bool passes_comparison(Comparison function, std::uint32_t reference_bits,
                       const Component& component, std::uint32_t red) {
  if (component.kind == ValueKind::kFixed) {
    return holds(function, snap(reference_bits, component.code_bits, component.is_signed),
                 static_cast<std::int32_t>(red));
  }
  if (is_nan(reference_bits) || is_nan(red)) {
    return function == Comparison::kNotEqual || function == Comparison::kAlways;
  }
  return holds(function, float_rank(reference_bits), float_rank(red));
}

// What an infinity or a NaN makes of the sum so far.
std::uint32_t join_special(std::uint32_t so_far, std::uint32_t bits) {
  return is_nan(bits) || (so_far != 0 && so_far != bits) ? kQuietNan : bits;
}

}  // namespace

std::uint32_t compare(Comparison function, std::uint32_t reference_bits, const Component& component,
                      std::uint32_t red) {
  return passes_comparison(function, reference_bits, component, red) ? kFloatOne : 0;
}

Reducer::Reducer(const TexelFormat& format, Reduction reduction, const Precision& precision)
    : format_(format),
      reduction_(reduction == Reduction::kComparison ? Reduction::kBlend : reduction),
      fraction_bits_(2 * precision.address_fraction_bits + kGuardBits +
                     pass_weight_bits(precision)),
      accumulator_bits_(precision.accumulator_bits) {}

// Clears the bits of the term's magnitude that a narrow accumulator lacks. The default lacks none.
inline Reducer::Sum Reducer::fit_accumulator(Sum term, int value_bits) const {
  const int lacking_bits = value_bits + fraction_bits_ - accumulator_bits_;
  return lacking_bits <= 0 ? term : term - term % (Sum{1} << lacking_bits);
}

inline void Reducer::blend_codes(const Pass& pass, int c) {
  std::int64_t sum = 0;
#pragma GCC unroll 4
  for (const Slot& slot : pass.slots) sum += static_cast<std::int32_t>(slot.texel[c]) * slot.weight;
  accumulators_[c].sum +=
      fit_accumulator(Sum{sum << kGuardBits} * pass.weight, format_.components[c].code_bits);
}

void Reducer::blend_floats(const Pass& pass, int c) {
  Accumulator& total = accumulators_[c];
  int pass_exponent = 0;
  for (const Slot& slot : pass.slots) {
    if (slot.weight != 0) pass_exponent = std::max(pass_exponent, exponent_of(slot.texel[c]));
  }
  std::int64_t sum = 0;
  for (const Slot& slot : pass.slots) {
    if (slot.weight == 0) continue;
    const std::uint32_t bits = slot.texel[c];
    const std::int64_t product = mantissa_of(bits) * slot.weight << kGuardBits;
    sum += shift_down(sign_of(bits) ? -product : product, pass_exponent - exponent_of(bits));
    total.all_negative &= sign_of(bits);
    if (!is_finite(bits)) total.special = join_special(total.special, bits);
  }
  const int exponent = std::max(total.exponent, pass_exponent);
  const Sum term = shift_down(Sum{sum} * pass.weight, exponent - pass_exponent);
  total.sum = fit_accumulator(shift_down(total.sum, exponent - total.exponent), kMantissaBits) +
              fit_accumulator(term, kMantissaBits);
  total.exponent = exponent;
}

void Reducer::keep_extreme(const Pass& pass, int c) {
  const Component& component = format_.components[c];
  const int direction = reduction_ == Reduction::kMaximum ? 1 : -1;
  std::optional<std::uint32_t>& extreme = accumulators_[c].extreme;
  for (const Slot& slot : pass.slots) {
    const std::uint32_t value = slot.texel[c];
    if (slot.weight == 0 || (component.kind == ValueKind::kFloat && is_nan(value))) continue;
    if (!extreme || direction * extreme_rank(component, value) >
                        direction * extreme_rank(component, *extreme)) {
      extreme = value;
    }
  }
}

void Reducer::add(const Pass& pass) {
  for (int c = 0; c < kComponents; ++c) {
    const ValueKind kind = format_.components[c].kind;
    if (kind == ValueKind::kMissing) continue;
    if (reduction_ != Reduction::kBlend) {
      keep_extreme(pass, c);
    } else if (kind == ValueKind::kFixed) {
      blend_codes(pass, c);
    } else {
      blend_floats(pass, c);
    }
  }
}

inline std::uint32_t Reducer::component_result(int c) const {
  const Component& component = format_.components[c];
  const Accumulator& total = accumulators_[c];
  const bool is_fixed = component.kind == ValueKind::kFixed;
  if (component.kind == ValueKind::kMissing) return component.missing_result;
  if (reduction_ != Reduction::kBlend) {
    if (!total.extreme) return kQuietNan;
    return is_fixed ? value_to_result(component, *total.extreme) : flush_denormal(*total.extreme);
  }
  if (total.special != 0) return total.special;
  if (total.sum == 0) return !is_fixed && total.all_negative ? kSignBit : 0;

  // Rounding looks only at the magnitude's top 30 bits.
  Sum sum = total.sum;
  int fraction_bits = fraction_bits_;
  for (; sum >= Sum{1} << 62 || sum <= -(Sum{1} << 62); fraction_bits -= 16) sum /= 1 << 16;
  const auto top = static_cast<std::int64_t>(sum);
  return is_fixed ? round_fixed_sum(top, component.code_bits, fraction_bits)
                  : round_float_sum(top, total.exponent, fraction_bits);
}

LaneResult Reducer::result() const {
  LaneResult result;
  for (int c = 0; c < kComponents; ++c) result[c] = component_result(c);
  return result;
}

}  // namespace texsim::golden
