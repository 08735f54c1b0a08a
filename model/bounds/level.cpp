#include "model/bounds/level.h"

#include "model/bounds/faces.h"

namespace texsim::bounds {
namespace {

// Nothing stands for the border.
std::optional<int> apply_mode(AddressMode mode, int index, int size) {
  const int reflected = index < 0 ? -1 - index : index;
  switch (mode) {
    case AddressMode::kWrap:
      return index < 0 ? size - 1 - reflected % size : index % size;
    case AddressMode::kMirror:
      return reflected / size % 2 == 0 ? reflected % size : size - 1 - reflected % size;
    case AddressMode::kMirrorOnce:
      return std::min(reflected, size - 1);
    case AddressMode::kClamp:
      return std::clamp(index, 0, size - 1);
    default:
      return index >= 0 && index < size ? std::optional(index) : std::nullopt;
  }
}

// 0, 1, or either.
Interval outcomes(Comparison function, const Interval& reference, const Interval& red) {
  using enum Comparison;
  if (reference.is_nan() || red.is_nan()) {
    return exactly(function == kNotEqual || function == kAlways ? 1 : 0);
  }
  Interval result;
  const auto add = [&](bool is_possible, std::initializer_list<Comparison> passing) {
    if (!is_possible) return;
    result.include(exactly(function == kAlways ? 1 : std::ranges::count(passing, function)));
  };
  add(reference.low < red.high, {kLess, kLessEqual, kNotEqual});
  add(reference.low <= red.high && red.low <= reference.high, {kEqual, kLessEqual, kGreaterEqual});
  add(reference.high > red.low, {kGreater, kGreaterEqual, kNotEqual});
  return result;
}

Interval compared(const Lane& lane, const Interval& red) {
  const Comparison function = lane.sampler.ComparisonFunc;
  if (is_float(lane.format)) {
    return outcomes(function, exactly(lane.scalar()), {flushed(red.low), flushed(red.high)});
  }
  const double largest_code = power_of_two(precision_bits(lane.format, 0)) - 1;
  const auto codes_within = [&](const Interval& value, double error) {
    const Interval codes = (value * largest_code).widened(error);
    return Interval{std::ceil(codes.low), std::floor(codes.high)};
  };
  const double reference = std::fmin(std::fmax(lane.scalar(), 0), 1);
  Interval result =
      outcomes(function, codes_within(exactly(reference), 0.6), codes_within(red, 1e-6));
  if (lane.allowance.may_compare_floats) {
    result.include(outcomes(function, exactly(reference), nearest_floats(lane, red)));
  }
  return result;
}

}  // namespace

Level::Level(const Lane& lane, std::uint32_t mip, double coordinate_limit)
    : lane_(lane),
      mip_(mip),
      coordinate_limit_(coordinate_limit),
      axes_(axis_count(lane.view.dimension)),
      modes_{lane.sampler.AddressU, lane.sampler.AddressV, lane.sampler.AddressW},
      is_out_of_range_(lane.is_clamped_away()) {
  const ViewDimension dimension = lane.view.dimension;
  if (is_array(dimension)) {
    const std::uint32_t last = lane.view.layer_count() - 1;
    first_slice_ = slices_per_layer(dimension) *
                   std::fmin(std::fmax(std::nearbyint(lane.coord(axes_)), 0), last);
  }
  if (is_cube(dimension)) {
    face_ = face_of(direction_of(lane.request, lane.index));
    axes_ = 2;
  }
  surface_ = lane.view.surface(mip, first_slice_ + face_.value_or(0));
  size_[0] = surface_.width;
  size_[1] = surface_.height;
  size_[2] = surface_.depth;
}

bool Level::has_position(int axis) const {
  const double u = lane_.coord(axis);
  const bool repeats = modes_[axis] == AddressMode::kWrap || modes_[axis] == AddressMode::kMirror;
  return face_ || !(std::isnan(u) || (repeats && std::isinf(u)));
}

// u * N + shift, either exactly or as float32 steps give it.
Interval Level::scaled_coordinate(int axis, double shift) const {
  const double size = size_[axis];
  if (face_) {
    const Vector3 on_face = to_face(*face_, direction_of(lane_.request, lane_.index));
    const double u = on_face[axis] / (2 * on_face[2]) + 0.5;
    return exactly(u).widened(0x1p-22).clamped({0, 1}) * size + exactly(shift);
  }
  if (!has_position(axis)) return exactly(0);
  double u = lane_.coord(axis);
  if (modes_[axis] == AddressMode::kWrap) u -= std::trunc(u);
  if (modes_[axis] == AddressMode::kMirror) u -= 2 * std::trunc(u / 2);
  u = std::clamp(u, -coordinate_limit_, coordinate_limit_);
  const double turn = modes_[axis] == AddressMode::kWrap && u < 0 ? 1 : 0;
  const float in_floats =
      static_cast<float>(u + turn) * static_cast<float>(size) + static_cast<float>(shift);
  return between(u * size + shift, in_floats - turn * size);
}

Box Level::fixed_box(double shift) const {
  const Request& request = lane_.request;
  Box box = {exactly(0), exactly(0), exactly(0)};
  for (int axis = 0; axis < axes_; ++axis) {
    const int offset = has_lane_offsets(request.op)
                           ? Lane::offset(request.lane_offset[axis][lane_.index], 6)
                           : Lane::offset(request.offset[axis], 4);
    box[axis] =
        to_fixed_point(scaled_coordinate(axis, shift), lane_.allowance.address_fraction_bits);
    // Before the offset, which would round a tiny negative number to a whole one.
    if (shift == 0) box[axis] = {std::floor(box[axis].low), std::floor(box[axis].high)};
    box[axis] = box[axis] + exactly(offset);
  }
  return box;
}

Box Level::point_box() const {
  Box box = fixed_box(0);
  if (!face_) return box;
  for (int axis = 0; axis < 2; ++axis) box[axis].include(box[axis].clamped({0, size_[axis] - 1.0}));
  return box;
}

bool Level::exists(const Index3& index) const {
  return !(face_ && is_off(0, index) && is_off(1, index));
}

// The direction through the texel's centre meets the cube in the texel that stands in for it.
Level::Site Level::site_across_edge(const Index3& index) const {
  const double size = size_[0];
  const Vector3 direction =
      from_face(*face_, {(2 * index[0] + 1) / size - 1, (2 * index[1] + 1) / size - 1, 1});
  const int face = face_of(direction);
  const Vector3 on_face = to_face(face, direction);
  const auto texel_along = [&](int axis) {
    return static_cast<int>(
        std::min(std::floor((on_face[axis] / on_face[2] + 1) / 2 * size), size - 1));
  };
  return {lane_.view.surface(mip_, first_slice_ + face), {texel_along(0), texel_along(1), 0}};
}

std::optional<Level::Site> Level::site_of(Index3 index) const {
  for (int axis = 0; axis < axes_; ++axis) {
    if (!is_off(axis, index)) continue;
    if (face_) return site_across_edge(index);
    const std::optional<int> inside = apply_mode(modes_[axis], index[axis], size_[axis]);
    if (!inside) return std::nullopt;
    index[axis] = *inside;
  }
  return Site{surface_, index};
}

Color Level::stored_texel(const Index3& index) {
  if (is_out_of_range_) return out_of_range_color(lane_.format);
  if (const std::optional<Site> site = site_of(index)) {
    return read_color(lane_.format, site->surface, site->index[0], site->index[1], site->index[2]);
  }
  const std::optional<Color> border = border_color(lane_.format, lane_.sampler);
  // Nor does Direct3D say whether a swizzle acts on the border colour.
  met_undefined_ |= !border || lane_.view.swizzle != kIdentitySwizzle;
  return border.value_or(out_of_range_color(lane_.format));
}

bool Level::is_mapped(const Index3& index) const {
  if (is_out_of_range_ || !exists(index)) return true;
  const std::optional<Site> site = site_of(index);
  return !site || bounds::is_mapped(lane_.format, site->surface, site->index[0], site->index[1],
                                    site->index[2]);
}

Color Level::texel(const Index3& index) {
  Color color = stored_texel(index);
  if (compares(lane_.request.op)) color.fill(compared(lane_, color[0]));
  return color;
}

}  // namespace texsim::bounds
