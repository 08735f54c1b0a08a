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

constexpr int sum_fraction_bits(const Precision& precision) {
  return 2 * precision.address_fraction_bits + kGuardBits + pass_weight_bits(precision);
}

// Clears the bits of the term's magnitude that a narrow accumulator lacks. The default lacks none.
Sum fit_accumulator(Sum term, int value_bits, const Precision& precision) {
  const int lacking_bits = value_bits + sum_fraction_bits(precision) - precision.accumulator_bits;
  if (precision == Precision{} || lacking_bits <= 0) return term;
  return term - term % (Sum{1} << lacking_bits);
}

struct NarrowSum {
  std::int64_t value;
  int fraction_bits;
};

// Rounding looks only at the magnitude's top 30 bits.
NarrowSum narrow(Sum sum, const Precision& precision) {
  int fraction_bits = sum_fraction_bits(precision);
  while (precision != Precision{} && (sum >= Sum{1} << 62 || sum <= -(Sum{1} << 62))) {
    sum /= 1 << 16;
    fraction_bits -= 16;
  }
  return {static_cast<std::int64_t>(sum), fraction_bits};
}

}  // namespace

std::uint32_t compare(Comparison function, std::uint32_t reference_bits, const Component& component,
                      std::uint32_t red) {
  return passes_comparison(function, reference_bits, component, red) ? kFloatOne : 0;
}

void CodeBlend::add(const Pass& pass) {
#pragma GCC unroll 4
  for (int c = 0; c < kComponents; ++c) {
    std::int64_t sum = 0;
#pragma GCC unroll 4
    for (const Slot& slot : pass.slots)
      sum += static_cast<std::int32_t>(slot.texel[c]) * slot.weight;
    sums_[c] += fit_accumulator(Sum{sum << kGuardBits} * pass.weight,
                                format_.components[c].code_bits, precision_);
  }
}

std::uint32_t CodeBlend::result(int c) const {
  const NarrowSum sum = narrow(sums_[c], precision_);
  return round_fixed_sum(sum.value, format_.components[c].code_bits, sum.fraction_bits);
}

void FloatBlend::add(const Pass& pass) {
  for (int c = 0; c < kComponents; ++c) add_component(pass, c);
}

void FloatBlend::add_component(const Pass& pass, int c) {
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
  total.sum =
      fit_accumulator(shift_down(total.sum, exponent - total.exponent), kMantissaBits, precision_) +
      fit_accumulator(term, kMantissaBits, precision_);
  total.exponent = exponent;
}

std::uint32_t FloatBlend::result(int c) const {
  const Accumulator& total = accumulators_[c];
  if (total.special != 0) return total.special;
  if (total.sum == 0) return total.all_negative ? kSignBit : 0;
  const NarrowSum sum = narrow(total.sum, precision_);
  return round_float_sum(sum.value, total.exponent, sum.fraction_bits);
}

void Extreme::add(const Pass& pass) {
  for (int c = 0; c < kComponents; ++c) {
    const Component& component = format_.components[c];
    std::optional<std::uint32_t>& extreme = extremes_[c];
    for (const Slot& slot : pass.slots) {
      const std::uint32_t value = slot.texel[c];
      if (slot.weight == 0 || (component.kind == ValueKind::kFloat && is_nan(value))) continue;
      if (!extreme || direction_ * extreme_rank(component, value) >
                          direction_ * extreme_rank(component, *extreme)) {
        extreme = value;
      }
    }
  }
}

std::uint32_t Extreme::result(int c) const {
  const Component& component = format_.components[c];
  if (!extremes_[c]) return kQuietNan;
  return component.kind == ValueKind::kFixed ? value_to_result(component, *extremes_[c])
                                             : flush_denormal(*extremes_[c]);
}

}  // namespace texsim::golden
