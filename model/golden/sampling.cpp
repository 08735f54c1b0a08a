#include "model/golden/sampling.h"

#include <bit>

#include "model/golden/filter.h"
#include "model/golden/footprint.h"

namespace texsim::golden {

using namespace texel;

namespace {

constexpr TexelFormat kOutcomeFormat{.components = {{{.kind = ValueKind::kFloat}}}};

// Slots in the order of a gather's x, y, z, w.
constexpr std::array<int, 4> kGatherOrder = {2, 3, 1, 0};

// How far a tap lies from the lane's position.
std::int64_t tap_shift_fx32(const Detail& detail, int axis, int tap) {
  const std::int64_t half_steps = 2 * tap - (detail.taps - 1);
  return axis < 2 ? half_steps * detail.half_step_fx24[axis] << 8 : 0;
}

std::int64_t tap_weight_fx8(int tap, int taps) {
  return taps == 1 ? 256 : 256 * (tap + 1) / taps - 256 * tap / taps;
}

// A format's components are all of one kind, and it has red or alpha unless they are integers.
bool holds_codes(const TexelFormat& format) {
  return format.components[0].kind == ValueKind::kFixed ||
         format.components[3].kind == ValueKind::kFixed;
}

// Integers are point sampled.
struct OnlyTexel {
  Texel texel{};

  void add(const Pass& pass) { texel = pass.slots[0].texel; }
  [[nodiscard]] std::uint32_t result(int c) const { return texel[c]; }
};

LaneResult result_of(const auto& joiner, const TexelFormat& format) {
  LaneResult result;
#pragma GCC unroll 4
  for (int c = 0; c < kComponents; ++c) {
    const Component& component = format.components[c];
    result[c] = component.kind == ValueKind::kMissing ? component.missing_result : joiner.result(c);
  }
  return result;
}

}  // namespace

Sampling::Sampling(Texture& texture, const SamplerDesc& sampler, const Request& request,
                   const Precision& precision)
    : texture_(texture),
      sampler_(sampler),
      request_(request),
      precision_(precision),
      filtered_format_(compares(request.op) ? kOutcomeFormat : texture.format()),
      dimension_(texture.view().dimension()),
      filter_(texture.format().is_integer ? Filter::kMinMagMipPoint : sampler.Filter),
      modes_{sampler.AddressU, sampler.AddressV, sampler.AddressW} {
  const View& view = texture.view();
  const int bits = precision.lod_fraction_bits;
  floor_lod_ = resource_min_lod(view.resource().min_lod(), bits) - (view.first_mip() << bits);
  last_level_ = (view.mip_count() - 1) << bits;
  reads_nothing_ = floor_lod_ > last_level_ || (is_gather(request.op) && floor_lod_ >= 1 << bits);
  const int addressed_axes = is_cube(dimension_) ? 0 : axis_count(dimension_);
  std::fill(modes_.begin() + addressed_axes, modes_.end(), AddressMode::kClamp);
  if (uses_quad_derivatives(request.op)) quad_detail_ = detail_from_derivatives(0);
  if (has_one_level()) quad_levels_ = levels_of(quad_detail_, 0);
}

bool Sampling::has_one_level() const {
  return uses_quad_derivatives(request_.op) && request_.op != Op::kSampleB;
}

std::optional<CubePoint> Sampling::cube_point(int lane) const {
  if (!is_cube(dimension_)) return std::nullopt;
  const auto& coord = request_.coord;
  return project_direction({coord[0][lane], coord[1][lane], coord[2][lane]});
}

SamplePoint Sampling::point_of(int lane) const {
  SamplePoint point{.cube = cube_point(lane)};
  const int axes = axis_count(dimension_);
  if (is_array(dimension_)) {
    const std::uint32_t faces = point.cube ? 6 : 1;
    point.slice =
        faces * array_index(request_.coord[axes][lane], texture_.view().slice_count() / faces);
  }
  if (point.cube) {
    point.position = {point.cube->position(0), point.cube->position(1)};
    return point;
  }
#pragma GCC unroll 3
  for (int axis = 0; axis < axes; ++axis) {
    point.position[axis] = position_of(request_.coord[axis][lane], modes_[axis]);
    point.offset[axis] = has_lane_offsets(request_.op)
                             ? signed_offset(request_.lane_offset[axis][lane], 6)
                             : signed_offset(request_.offset[axis], 4);
  }
  return point;
}

// Nothing if an operand is not finite.
std::optional<Derivatives> Sampling::derivatives_of(int lane) const {
  const bool are_given = request_.op == Op::kSampleD;
  Derivatives derivatives{};
  for (int axis = 0; axis < axis_count(dimension_); ++axis) {
    const Quad& coord = request_.coord[axis];
    const std::uint32_t origin = are_given ? 0 : coord[0];
    const std::uint32_t right = are_given ? request_.ddx[axis][lane] : coord[1];
    const std::uint32_t below = are_given ? request_.ddy[axis][lane] : coord[2];
    if (!is_finite(origin) || !is_finite(right) || !is_finite(below)) return std::nullopt;
    derivatives[0][axis] = difference(right, origin);
    derivatives[1][axis] = difference(below, origin);
  }
  return derivatives;
}

Detail Sampling::detail_from_derivatives(int lane) const {
  const std::optional<Derivatives> derivatives = derivatives_of(lane);
  if (!derivatives) return {kLodLimit * kLogOne};
  const bool takes_taps = is_anisotropic(filter_) && axis_count(dimension_) == 2;
  return detail_of(*derivatives, texture_.size(0), cube_point(lane),
                   takes_taps ? std::clamp(sampler_.MaxAnisotropy, 1U, 16U) : 1);
}

Levels Sampling::levels_of(const Detail& detail, std::uint32_t scalar) const {
  const int bits = precision_.lod_fraction_bits;
  const int dropped_bits = kLogFractionBits - bits;
  const std::int32_t limit = kLodLimit << bits;
  const auto fixed = [&](float value, int most) {
    return to_fixed(std::bit_cast<std::uint32_t>(value), most, bits);
  };
  Levels levels;
  levels.unbiased =
      std::clamp((detail.lod_fx12 + (1 << dropped_bits) / 2) >> dropped_bits, -limit, limit);
  std::int32_t bias = fixed(sampler_.MipLODBias, 16);
  if ((request_.op == Op::kSampleL || request_.op == Op::kSampleB) && is_nan(scalar)) {
    levels.unbiased = limit;
  } else if (request_.op == Op::kSampleL) {
    levels.unbiased = to_fixed(scalar, kLodLimit, bits);
  } else if (request_.op == Op::kSampleB) {
    bias += to_fixed(scalar, 16, bits);
  }
  levels.biased = levels.unbiased + bias;
  levels.clamped = std::max({floor_lod_, fixed(sampler_.MinLOD, 32),
                             std::min(fixed(sampler_.MaxLOD, 32), levels.biased)});
  levels.level = std::clamp(levels.clamped, 0, last_level_);
  return levels;
}

// Fills in the spans of a pass that has its tap and its mip.
inline void Sampling::locate(Pass& pass, const SamplePoint& point, const Detail& detail,
                             bool is_linear) const {
  const std::array<std::int32_t, 3>& size = texture_.size(pass.mip);
#pragma GCC unroll 3
  for (int axis = 0; axis < 3; ++axis) {
    AxisSpan& span = pass.spans[axis];
    const Position& position = point.position[axis];
    span = position ? axis_span(*position + tap_shift_fx32(detail, axis, pass.tap), modes_[axis],
                                size[axis], is_linear, precision_.address_fraction_bits)
                    : AxisSpan{};
    span.index += point.offset[axis];
    if (point.cube && !is_linear) span.index = std::min(span.index, size[axis] - 1);
  }
}

inline void Sampling::place(Pass& pass, const SamplePoint& point) const {
  const std::array<std::int32_t, 3>& size = texture_.size(pass.mip);
  if (point.cube) {
    place_on_cube(pass, point.slice, point.cube->face, size[0], precision_.address_fraction_bits);
  } else {
    place_on_plane(pass, point.slice, size, modes_, precision_.address_fraction_bits);
  }
}

void Sampling::fetch(Pass& pass, const Lane& lane) {
#pragma GCC unroll 4
  for (Slot& slot : pass.slots) {
    if (slot.source == Source::kMissingCorner) continue;
    if (slot.weight == 0 && !is_gather(request_.op)) {
      slot.source = Source::kUnused;
      continue;
    }
    if (reads_nothing_) slot.source = Source::kZero;
    if (slot.source == Source::kMemory) slot.texel = texture_.read(slot.place);
    if (slot.source == Source::kBorder) slot.texel = texture_.border(sampler_.BorderColor);
    if (compares(request_.op)) {
      slot.texel = {compare(sampler_.ComparisonFunc, lane.scalar, texture_.format().components[0],
                            slot.texel[0])};
    }
  }
  if (lane.steps != nullptr) lane.steps->passes.push_back(pass);
}

// Tap by tap, mip by mip, depth slice by depth slice. Passes without weight are left out.
template <typename Joiner>
LaneResult Sampling::join_passes(const Lane& lane, const Detail& detail, const Levels& levels,
                                 Joiner joiner) {
  const std::int32_t whole_mip = 1 << precision_.lod_fraction_bits;
  const std::int32_t level =
      mip_is_linear(filter_) ? levels.level : (levels.level + whole_mip / 2) & -whole_mip;
  const std::int32_t mip_fraction = level & (whole_mip - 1);
  const bool is_linear = levels.clamped <= 0 ? mag_is_linear(filter_) : min_is_linear(filter_);
  const int layer_bits = layer_weight_bits(precision_);
  const int depth_bits = precision_.address_fraction_bits;

  Pass& pass = pass_;
  for (pass.tap = 0; pass.tap < detail.taps; ++pass.tap) {
    const std::int64_t tap_weight = tap_weight_fx8(pass.tap, detail.taps) << (layer_bits - 8);
    for (int second = 0; second <= (mip_fraction != 0 ? 1 : 0); ++second) {
      pass.mip = (level >> precision_.lod_fraction_bits) + second;
      const std::int64_t mip_weight = second != 0 ? mip_fraction : whole_mip - mip_fraction;
      locate(pass, lane.point, detail, is_linear);
      // Only a volume has a depth fraction, and it has one tap.
      const std::int64_t far_weight = pass.spans[2].fraction << (layer_bits - depth_bits);
      for (int far = 0; far <= (far_weight != 0 ? 1 : 0); ++far) {
        pass.spans[2].index += far;
        pass.weight = mip_weight * (far != 0 ? far_weight : tap_weight - far_weight);
        place(pass, lane.point);
        fetch(pass, lane);
        joiner.add(pass);
      }
    }
  }
  return result_of(joiner, filtered_format_);
}

LaneResult Sampling::sample(const Lane& lane, const Detail& detail, const Levels& levels) {
  const Reduction reduction = reduction_of(filter_);
  const bool takes_extreme = reduction >= Reduction::kMinimum && !compares(request_.op);
  if (filtered_format_.is_integer) return join_passes(lane, detail, levels, OnlyTexel{});
  if (takes_extreme) return join_passes(lane, detail, levels, Extreme(filtered_format_, reduction));
  if (holds_codes(filtered_format_)) {
    return join_passes(lane, detail, levels, CodeBlend(filtered_format_, precision_));
  }
  LaneResult result = join_passes(lane, detail, levels, FloatBlend(precision_));
  if (compares(request_.op)) result.fill(result[0]);
  return result;
}

std::uint32_t Sampling::gather_corner(Pass pass, int corner, int channel) const {
  if (filtered_format_.is_integer) {
    return value_to_result(filtered_format_.components[channel],
                           pass.slots[corner ^ 3].texel[channel]);
  }
  for (Slot& slot : pass.slots) slot.weight = 0;
  pass.slots[corner].weight = std::int64_t{1} << 2 * precision_.address_fraction_bits;
  share_corner_weight(pass, corner);
  const auto blend_by = [&](auto joiner) {
    joiner.add(pass);
    return result_of(joiner, filtered_format_)[channel];
  };
  return holds_codes(filtered_format_) ? blend_by(CodeBlend(filtered_format_, precision_))
                                       : blend_by(FloatBlend(precision_));
}

LaneResult Sampling::gather(const Lane& lane) {
  Pass pass{.weight = std::int64_t{1} << pass_weight_bits(precision_)};
  locate(pass, lane.point, {}, true);
  place(pass, lane.point);
  fetch(pass, lane);
  const int channel = compares(request_.op) ? 0 : request_.channel % kComponents;
  LaneResult result;
  for (int c = 0; c < kComponents; ++c) {
    const Slot& slot = pass.slots[kGatherOrder[c]];
    result[c] = slot.source == Source::kMissingCorner
                    ? gather_corner(pass, kGatherOrder[c], channel)
                    : value_to_result(filtered_format_.components[channel], slot.texel[channel]);
  }
  return result;
}

LaneResult Sampling::result(int lane, LaneSteps* steps) {
  const Op op = request_.op;
  const Lane state{point_of(lane), request_.scalar[lane], steps};
  if (steps != nullptr) steps->point = state.point;
  if (is_gather(op)) return gather(state);

  const Detail detail = op == Op::kSampleD ? detail_from_derivatives(lane) : quad_detail_;
  const Levels levels = has_one_level() ? quad_levels_ : levels_of(detail, state.scalar);
  if (steps != nullptr) {
    if (op == Op::kSampleD || uses_quad_derivatives(op)) steps->derivatives = derivatives_of(lane);
    steps->detail = detail;
    steps->levels = levels;
  }
  if (op != Op::kLod) return sample(state, detail, levels);
  const int bits = precision_.lod_fraction_bits;
  return {exact_float(reads_nothing_ ? 0 : levels.level, -bits), exact_float(levels.biased, -bits)};
}

}  // namespace texsim::golden
