// One lane of a request under judgement, and the nearest that its result has come to being allowed.
#pragma once

#include <array>

#include "model/bounds/bounds.h"
#include "model/bounds/texels.h"

namespace texsim::bounds {

using Vector3 = std::array<double, 3>;

struct Lane {
  const LoweredView& view;
  const FormatInfo& format;
  const SamplerDesc& sampler;
  const Request& request;
  const Allowance& allowance;
  int index;
  // For a sample or a load these are r, g, b and a, before the swizzle, which may hide some.
  std::array<double, 4> got;
  std::array<bool, 4> is_hidden{};

  [[nodiscard]] double coord(int component) const {
    return operand(request.coord[component][index]);
  }
  [[nodiscard]] double scalar() const { return operand(request.scalar[index]); }
  // The view's minimum LOD, or the lane's clamp if that is higher, counted in the view's mips.
  [[nodiscard]] double lod_floor() const {
    const double of_view = std::fmax(flushed(view.min_lod), 0) - view.first_mip;
    const bool has_clamp = request.has_clamp && takes_clamp(request.op);
    return has_clamp ? std::fmax(of_view, operand(request.clamp[index])) : of_view;
  }
  [[nodiscard]] double last_mip() const { return view.mip_count - 1; }
  [[nodiscard]] bool view_is_empty() const { return lod_floor() > last_mip(); }
  // Of a sample, or of a gather, which reads the first mip alone.
  [[nodiscard]] bool is_clamped_away() const {
    return view_is_empty() || (is_gather(request.op) && lod_floor() >= 1);
  }
  // The low `bits` bits of an offset.
  static int offset(int stored, int bits) {
    const int half = 1 << (bits - 1);
    return ((stored & (2 * half - 1)) ^ half) - half;
  }
};

// One way to read the rules. It is allowed if each of its components is.
class Reading {
 public:
  // `allowed` holds floats or integers, or is a NaN.
  void require(int component, double got, const Interval& allowed) {
    if (allowed.is_nan() ? !std::isnan(got) : !allowed.holds(got)) refuse(component, got, allowed);
  }
  void refuse(int component, double got, const Interval& allowed) {
    const Judgement miss{Ruling::kRefused, 0, component, got, allowed.low, allowed.high};
    if (!judgement_.refused() || miss.error() > judgement_.error()) judgement_ = miss;
  }

  [[nodiscard]] const Judgement& judgement() const { return judgement_; }

 private:
  Judgement judgement_;
};

// A lane is allowed if any reading is.
class Readings {
 public:
  // Returns whether the search may stop.
  bool add(const Reading& reading) {
    const Judgement& judgement = reading.judgement();
    if (!judgement.refused() || is_first_ || judgement.error() < best_.error()) best_ = judgement;
    is_first_ = false;
    return !best_.refused();
  }

  [[nodiscard]] const Judgement& best() const { return best_; }

 private:
  Judgement best_{Ruling::kRefused};
  bool is_first_ = true;
};

inline constexpr Judgement kUndefined{Ruling::kUndefined};

// What a design that prints few digits, or returns narrow floats, may make of a value.
inline double result_slack(const Lane& lane, double magnitude) {
  return std::isfinite(magnitude) ? lane.allowance.result_error * std::max(magnitude, 1.0) : 0;
}

// The floats that a UNORM or SNORM texel may be converted to.
inline Interval nearest_floats(const Lane& lane, const Interval& value) {
  return value.as_floats().widened(lane.allowance.texel_ulps * 0x1p-23 * value.magnitude());
}

// The floats that a component may be when it is one texel's.
inline Interval texel_floats(const Lane& lane, const Interval& value) {
  if (lane.format.is_integer()) return value;
  const double slack = result_slack(lane, value.magnitude());
  return (is_float(lane.format) ? value : nearest_floats(lane, value)).widened(slack);
}

// Each takes a view on which Direct3D defines the request.
Judgement judge_sample(const Lane& lane);
Judgement judge_lod(const Lane& lane);
Judgement judge_gather(const Lane& lane);
Judgement judge_load(const Lane& lane);
Judgement judge_dwords(const Lane& lane);
Judgement judge_query(const Lane& lane);
// For a lane whose values are allowed. `status` says that all that it read was mapped.
Judgement judge_status(const Lane& lane, bool status);
// Whether all that a load reads is mapped; none if it reads nothing.
std::optional<bool> load_is_mapped(const Lane& lane);

// Undoes the view's swizzle, and has `judge_color` judge what it shows.
Judgement judge_swizzled(const Lane& lane, Judgement (*judge_color)(const Lane&));
// The value of a swizzle's selector that picks no component.
inline double swizzle_constant(std::uint32_t selector) { return selector == kSwizzleOne ? 1 : 0; }

// For a texel that is returned as it is, where a zero's sign counts too.
void require_texel(Reading& reading, const Lane& lane, int component, const Interval& value);

}  // namespace texsim::bounds
