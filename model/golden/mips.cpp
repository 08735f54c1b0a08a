#include "model/golden/mips.h"

#include <algorithm>
#include <bit>

#include "model/golden/lod.h"
#include "model/golden/operands.h"

namespace texsim::golden {

using namespace texel;

namespace {

constexpr int kBiasLimit = 16;
constexpr int kSamplerLodLimit = 32;

std::int32_t last_level(const LoweredView& view, int fraction_bits) {
  return static_cast<std::int32_t>(view.mip_count - 1) << fraction_bits;
}

// λ.
std::int32_t unbiased_lod(Op op, std::uint32_t scalar, std::int32_t derived_lod_fx12,
                          int fraction_bits) {
  const std::int32_t limit = kLodLimit << fraction_bits;
  if ((takes_lod(op) || takes_bias(op)) && is_nan(scalar)) return limit;
  if (takes_lod(op)) return to_fixed(scalar, kLodLimit, fraction_bits);
  const int dropped_bits = kLogFractionBits - fraction_bits;
  return std::clamp((derived_lod_fx12 + (1 << dropped_bits) / 2) >> dropped_bits, -limit, limit);
}

}  // namespace

std::int32_t floor_lod(const LoweredView& view, int fraction_bits) {
  return min_lod_to_fixed(view.min_lod, fraction_bits) -
         (static_cast<std::int32_t>(view.first_mip) << fraction_bits);
}

bool is_empty(const LoweredView& view, int fraction_bits) {
  return floor_lod(view, fraction_bits) > last_level(view, fraction_bits);
}

std::int32_t floor_lod(const Inputs& in, int lane) {
  const int bits = in.precision.lod_fraction_bits;
  const std::int32_t of_view = floor_lod(in.view, bits);
  if (!in.request.has_clamp || !takes_clamp(in.request.op)) return of_view;
  return std::max(of_view, min_lod_to_fixed(std::bit_cast<float>(in.request.clamp[lane]), bits));
}

bool is_empty(const Inputs& in, int lane) {
  return floor_lod(in, lane) > last_level(in.view, in.precision.lod_fraction_bits);
}

Levels levels_of(const Inputs& in, int lane, std::int32_t derived_lod_fx12) {
  const Op op = in.request.op;
  const std::uint32_t scalar = in.request.scalar[lane];
  const int bits = in.precision.lod_fraction_bits;
  const auto fixed = [&](float value, int limit) {
    return to_fixed(std::bit_cast<std::uint32_t>(value), limit, bits);
  };
  const std::int32_t sampler_bias = fixed(in.sampler.MipLODBias, kSamplerLodLimit);
  const std::int32_t own_bias =
      takes_bias(op) && !is_nan(scalar) ? to_fixed(scalar, kBiasLimit, bits) : 0;
  const std::int32_t min_lod = fixed(in.sampler.MinLOD, kSamplerLodLimit);
  const std::int32_t max_lod = fixed(in.sampler.MaxLOD, kSamplerLodLimit);

  Levels levels;
  levels.unbiased = unbiased_lod(op, scalar, derived_lod_fx12, bits);
  levels.biased = levels.unbiased + sampler_bias + own_bias;
  levels.clamped = std::max({floor_lod(in, lane), min_lod, std::min(max_lod, levels.biased)});
  levels.level = std::clamp(levels.clamped, 0, last_level(in.view, bits));
  return levels;
}

bool filters_linearly(Filter filter, const Levels& levels) {
  return levels.clamped <= 0 ? mag_is_linear(filter) : min_is_linear(filter);
}

std::array<WeightedMip, 2> weighted_mips(const Inputs& in, const Levels& levels) {
  const int bits = in.precision.lod_fraction_bits;
  const std::int32_t one = 1 << bits;
  const bool is_linear = mip_is_linear(in.sampler.Filter);
  const std::uint32_t mip = (is_linear ? levels.level : levels.level + one / 2) >> bits;
  const std::int32_t fraction = is_linear ? levels.level & (one - 1) : 0;
  return {{{mip, one - fraction}, {mip + 1, fraction}}};
}

LaneResult query_lod(const Inputs& in, const Levels& levels) {
  const int bits = in.precision.lod_fraction_bits;
  const std::int32_t level = is_empty(in.view, bits) ? 0 : levels.level;
  return {exact_float(level, -bits), exact_float(levels.biased, -bits), 0, 0};
}

}  // namespace texsim::golden
