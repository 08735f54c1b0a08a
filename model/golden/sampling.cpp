#include "model/golden/sampling.h"

#include "model/golden/address.h"
#include "model/golden/texels.h"
#include "support/assertion.h"

namespace texsim::golden {
namespace {

// Whether the view's minimum LOD, or the lane's clamp, leaves the instruction only zero texels.
bool is_clamped_away(const Inputs& in, int lane) {
  const int bits = in.precision.lod_fraction_bits;
  return is_empty(in, lane) || (is_gather(in.request.op) && floor_lod(in.view, bits) >= 1 << bits);
}

// Gives each of the pass's texels its value, after any comparison.
void read_texels(const Inputs& in, int lane, const SamplePoint& point, Pass& pass) {
  const std::uint32_t mip = pass.mip;
  TEXSIM_ASSERT(mip < in.view.mip_count && point.slice < in.view.slice_count);
  const Op op = in.request.op;
  const bool has_only_zeros = is_clamped_away(in, lane);
  const std::uint32_t slice = point.slice + (point.cube ? point.cube->face : 0);
  const Surface surface = in.view.surface(mip, slice);

  for (PassTexel& texel : pass.texels) {
    auto& [source, address, weight, value] = texel;
    if (source == Source::kMissingCorner) continue;
    if (weight == 0 && !is_gather(op)) {
      source = Source::kUnused;
      continue;
    }
    if (has_only_zeros) {
      source = Source::kZero;
    } else if (source == Source::kBorder) {
      value = border_texel(in.texel_format, in.sampler.BorderColor);
    } else if (address.slice == slice) {
      fetch_texel(in, surface, texel);
    } else {  // across a cube's edge
      fetch_texel(in, in.view.surface(mip, address.slice), texel);
    }
    if (compares(op)) {
      value = {compare(in.sampler.ComparisonFunc, in.request.scalar[lane],
                       in.texel_format.components[0], value[0])};
    }
  }
}

// How far a tap lies from the lane's position.
Shift tap_shift(const LevelOfDetail& detail, int tap) {
  const std::int64_t half_steps = 2 * tap - (detail.taps - 1);
  constexpr int kWidening = kPositionFractionBits - kStepFractionBits;
  return {half_steps * detail.half_step_fx24[0] << kWidening,
          half_steps * detail.half_step_fx24[1] << kWidening, 0};
}

// Rounded so that the weights of all the taps add up to one.
std::int64_t tap_weight_fx8(int tap, int taps) {
  constexpr int kOne = 1 << kTapWeightBits;
  return kOne * (tap + 1) / taps - kOne * tap / taps;
}

}  // namespace

std::vector<Pass> sample_passes(const Inputs& in, int lane, const SamplePoint& point,
                                const LevelOfDetail& detail, const Levels& levels) {
  const bool is_linear = filters_linearly(in.sampler.Filter, levels);
  const std::array<WeightedMip, 2> mips = weighted_mips(in, levels);
  const int weight_bits = in.precision.tap_or_depth_weight_bits();
  std::vector<Pass> passes;
  passes.reserve(mips.size() * detail.taps);
  for (int tap = 0; tap < detail.taps; ++tap) {
    const std::int64_t tap_weight = tap_weight_fx8(tap, detail.taps)
                                    << (weight_bits - kTapWeightBits);
    for (const auto& [mip, mip_weight] : mips) {
      if (mip_weight == 0) continue;
      Spans spans = spans_of(in, point, tap_shift(detail, tap), mip, is_linear);
      // Only a volume has a second depth slice, and it has one tap.
      const std::int64_t far_weight = std::int64_t{spans[2].fraction}
                                      << (weight_bits - in.precision.address_fraction_bits);
      for (const std::int64_t weight : {tap_weight - far_weight, far_weight}) {
        if (weight == 0) continue;
        Pass& pass = passes.emplace_back();
        pass.tap = tap;
        pass.mip = mip;
        pass.weight = mip_weight * weight;
        pass.spans = spans;
        ++spans[2].index;
      }
    }
  }
  for (Pass& pass : passes) {
    locate_texels(in, point, pass);
    read_texels(in, lane, point, pass);
  }
  return passes;
}

Pass gather_pass(const Inputs& in, int lane, const SamplePoint& point) {
  Pass pass = {.weight = std::int64_t{1} << in.precision.pass_weight_bits(),
               .spans = spans_of(in, point, {}, 0, true)};
  locate_texels(in, point, pass);
  read_texels(in, lane, point, pass);
  return pass;
}

}  // namespace texsim::golden
