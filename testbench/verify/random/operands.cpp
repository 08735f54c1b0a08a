#include "testbench/verify/random/operands.h"

#include "descriptors/device/rules.h"
#include "testbench/stimulus/trace/record.h"
#include "testbench/verify/random/aim.h"

namespace texsim::random {
namespace {

using Vector = std::array<double, 3>;

std::array<std::uint32_t, 3> sizes_of(const View& view, std::uint32_t mip) {
  if (is_cube(view.dimension())) return {view.width(mip), view.width(mip), view.width(mip)};
  return {view.width(mip), view.height(mip), view.depth(mip)};
}

class RequestDraw {
 public:
  RequestDraw(BiasedRandom& rng, const Constraints& constraints, const Target& target, Op op,
              Style style)
      : rng_(rng),
        constraints_(constraints),
        target_(target),
        view_(*target.view),
        dimension_(view_.dimension()),
        axes_(axis_count(dimension_)),
        corners_(style == Style::kCorners),
        heavy_(style == Style::kHeavy),
        special_(corners_ && constraints.allows(Feature::kSpecialOperands)),
        stray_(corners_ && constraints.allows(Feature::kOutOfRange)),
        request_{.op = op} {}

  Request draw() {
    const Op op = request_.op;
    if (corners_ && constraints_.allows(Feature::kMasks) && rng_.chance(0.15)) {
      request_.mask = rng_.below(16);
    }
    if (is_gather(op) && (!compares(op) || constraints_.allows(Feature::kUndefined))) {
      request_.channel = rng_.below(4);
    }
    draw_offsets();
    if (uses_sampler(op)) {
      draw_sampling();
    } else {
      for (int lane = 0; lane < kLanes; ++lane) draw_load(lane);
    }
    if (has_status(op) && constraints_.allows(Feature::kStatus)) {
      request_.wants_status = rng_.chance(target_.spots.empty() ? 0.15 : 0.85);
    }
    return request_;
  }

 private:
  void draw_offsets() {
    if (has_lane_offsets(request_.op)) {
      const int reach = rng_.one_of({2, 32, 32});
      for (auto& axis : request_.lane_offset) {
        for (std::int8_t& offset : axis) offset = static_cast<int>(rng_.index(2 * reach)) - reach;
      }
    }
    const bool ignored =
        is_cube(dimension_) || is_buffer(dimension_) || has_lane_offsets(request_.op);
    if (!constraints_.allows(Feature::kOffsets) || !takes_offset(request_.op) ||
        (ignored && !constraints_.allows(Feature::kUndefined)) ||
        !rng_.chance(ignored ? 0.03 : 0.35)) {
      return;
    }
    for (int axis = 0; axis < axes_; ++axis) {
      request_.offset[axis] = static_cast<int>(rng_.index(16)) - 8;
    }
  }

  // Null: the lane reads anywhere.
  const Spot* draw_spot() {
    if (target_.spots.empty() || rng_.chance(0.06)) return nullptr;
    return corners_ && rng_.chance(0.7) ? &target_.spots[target_.focus] : &rng_.pick(target_.spots);
  }

  std::uint32_t draw_mip() {
    const std::uint32_t first = rng_.chance(0.85) ? target_.first_filled_mip : 0;
    if (!corners_) return target_.first_filled_mip;
    return first + (rng_.chance(0.35) ? 0 : rng_.below(view_.mip_count() - first));
  }

  [[nodiscard]] std::uint32_t layer_count() const {
    return std::max(view_.slice_count() / slices_per_layer(dimension_), 1U);
  }

  std::uint32_t draw_layer() {
    if (target_.filled_layer >= 0 && rng_.chance(0.8)) return target_.filled_layer;
    return rng_.index(layer_count());
  }

  // Mostly `inside`; else just outside, or outside only by bits that a narrow compare would drop.
  std::uint32_t maybe_stray(std::uint32_t inside, std::uint32_t count) {
    if (!stray_ || !rng_.chance(0.05)) return inside;
    const std::uint32_t high_bit = 1U << rng_.below(32);
    return rng_.one_of({count, count, count + 1, ~0U, inside | high_bit, inside | high_bit});
  }

  void draw_buffer_load(int lane) {
    const std::uint32_t count = view_.element_count();
    const bool unaligned = constraints_.allows(Feature::kUndefined) && rng_.chance(0.1);
    const std::uint32_t low_bits = unaligned ? rng_.below(4) : 0;
    // Four dwords are read, so the last three places run over the end.
    const auto byte_offset = [&](std::uint32_t dwords) {
      const std::uint32_t start_count = stray_ || dwords < 4 ? dwords : dwords - 3;
      const std::uint32_t start = rng_.chance(0.2)
                                      ? start_count - 1 - rng_.below(std::min(start_count, 4U))
                                      : rng_.index(start_count);
      return 4 * maybe_stray(start, dwords) + low_bits;
    };
    if (request_.op == Op::kLdRaw) {
      request_.coord[0][lane] = byte_offset(count);
      return;
    }
    request_.coord[0][lane] = maybe_stray(rng_.index(count), count);
    request_.coord[1][lane] = byte_offset(std::max(view_.element_bytes() / 4, 1U));
  }

  void draw_load(int lane) {
    if (const Spot* spot = is_load(request_.op) ? draw_spot() : nullptr) {
      return aim_load(rng_, view_, *spot, stray_, lane, request_);
    }
    if (is_buffer(dimension_)) return draw_buffer_load(lane);
    const std::uint32_t mip = draw_mip();
    const auto sizes = sizes_of(view_, mip);
    for (int axis = 0; axis < axes_; ++axis) {
      const std::uint32_t size = sizes[axis];
      const std::uint32_t texel = corners_ ? rng_.index(size) : rng_.below(size);
      request_.coord[axis][lane] = maybe_stray(texel, size) - request_.offset[axis];
    }
    request_.coord[axes_][lane] = maybe_stray(draw_layer(), layer_count());
    const std::uint32_t samples = view_.sample_count();
    request_.scalar[lane] = op_info(request_.op).scalar == ScalarOperand::kSample
                                ? maybe_stray(rng_.below(samples), samples)
                                : maybe_stray(mip, view_.mip_count());
  }

  // On an axis of `size` texels.
  double draw_coordinate(std::uint32_t size) {
    if (!corners_) return rng_.unit();
    const double period = rng_.chance(0.75) ? 0 : rng_.between(-3, 3);
    switch (rng_.weighted({8, 4, 3, 1, special_ ? 1U : 0U})) {
      case 0:
        return period + rng_.unit();
      case 1: {  // within a texel of the edge
        const double edge = rng_.below(2);
        return period + edge + rng_.uniform(-1, 1) / size;
      }
      case 2:  // a texel's edge or centre
        return period + rng_.index(2 * size + 1) / (2.0 * size);
      case 3:  // where a weight rounds
        return period + (rng_.below(512 * size) | 1) / (512.0 * size);
      default: {
        const double sign = rng_.sign();
        return sign * (rng_.chance(0.7) ? rng_.magnitude(1, 8) : rng_.magnitude(-36, 26));
      }
    }
  }

  Vector draw_direction(std::uint32_t size) {
    Vector direction{};
    const std::uint32_t major = rng_.below(3);
    const double edge_chance = corners_ ? rng_.one_of({0.1, 0.4, 0.9}) : 0;
    for (std::uint32_t axis = 0; axis < 3; ++axis) {
      double magnitude = 1;
      if (axis != major && !rng_.chance(edge_chance)) {
        magnitude = corners_ && rng_.chance(0.1) ? rng_.below(size + 1) / static_cast<double>(size)
                                                 : rng_.unit();
      } else if (axis != major && rng_.chance(0.8)) {
        magnitude = 1 - rng_.unit() / size;
      }
      direction[axis] = magnitude * rng_.sign();
    }
    return direction;
  }

  Vector draw_unit_vector() {
    Vector vector{};
    if (rng_.chance(0.25)) {
      const std::uint32_t axis = rng_.below(axes_);
      vector[axis] = rng_.sign();
      return vector;
    }
    double square = 0x1p-40;
    for (int axis = 0; axis < axes_; ++axis) {
      vector[axis] = rng_.uniform(-1, 1);
      square += vector[axis] * vector[axis];
    }
    for (double& component : vector) component /= std::sqrt(square);
    return vector;
  }

  // ddx and ddy of an ellipse whose minor axis is about a texel of `mip`.
  std::array<Vector, 2> draw_gradients(std::uint32_t mip) {
    double minor = std::ldexp(rng_.chance(0.15) && !heavy_ ? 1 : 1 + rng_.unit(), mip);
    if (corners_ && rng_.chance(mip == 0 ? 0.4 : 0.05)) minor *= rng_.magnitude(-5, -1);
    if (special_ && rng_.chance(0.03)) minor *= rng_.magnitude(-70, 70);
    double ratio = 1;
    if (heavy_) {
      ratio = rng_.uniform(14, 17);
    } else if (rng_.chance(0.6)) {
      ratio = rng_.chance(0.6) ? rng_.magnitude(0, 1) : rng_.uniform(1, 18);
      if (rng_.chance(0.15)) ratio = std::floor(ratio);
      if (corners_ && rng_.chance(0.05)) ratio *= rng_.magnitude(0, 12);
    }
    // Without anisotropic filtering it is the major axis that picks the mip.
    if (!heavy_ && rng_.chance(axes_ == 2 ? 0.5 : 0.9)) minor /= ratio;
    const Vector along = draw_unit_vector();
    const Vector across = axes_ == 2 ? Vector{-along[1], along[0]} : draw_unit_vector();
    // Turning the screen keeps the ellipse, and makes ddx and ddy other than perpendicular.
    const double tangent = rng_.chance(0.3) ? rng_.below(2) : rng_.uniform(-1, 1);
    const double cosine = (1 - tangent * tangent) / (1 + tangent * tangent);
    const double sine = 2 * tangent / (1 + tangent * tangent);
    const double thickness = corners_ && rng_.chance(0.04) ? 0 : minor;
    const double length = corners_ && rng_.chance(0.02) ? thickness : minor * ratio;
    const auto sizes = sizes_of(view_, 0);
    std::array<Vector, 2> gradients{};
    for (int axis = 0; axis < axes_; ++axis) {
      const double texel = (is_cube(dimension_) ? 2.0 : 1.0) / sizes[axis];
      const double a = along[axis] * length * texel;
      const double b = across[axis] * thickness * texel;
      gradients[0][axis] = cosine * a + sine * b;
      gradients[1][axis] = cosine * b - sine * a;
    }
    return gradients;
  }

  std::uint32_t draw_array_index(const Spot* spot) {
    if (spot != nullptr) return float_bits(layer_of(view_, *spot));
    const double layer = draw_layer();
    if (!corners_ || rng_.chance(0.5)) return float_bits(layer);
    if (rng_.chance(0.5)) return float_bits(layer + rng_.uniform(-0.6, 0.6));
    return float_bits(layer + rng_.one_of({0.5, -0.5, 1.5, -1.0, 1.0, 2048.0, -3000.0, 65536.0}));
  }

  std::uint32_t draw_scalar(std::uint32_t mip) {
    if (compares(request_.op)) {
      if (rng_.chance(0.5)) return float_bits(rng_.uniform(-0.1, 1.1));
      const std::uint32_t red = rng_.pick(target_.reds);
      const bool is_normal = (red >> 23 & 0xFF) - 2 < 251;
      if (!is_normal) return special_ ? red : 0;
      return red + rng_.one_of({0, 0, 0, 0, 1, -1, 200, -200, rng_.chance(0.5) ? 1 << 31 : 0});
    }
    const bool is_bias = takes_bias(request_.op);
    double level = (is_bias ? rng_.between(-2, 1) : static_cast<int>(mip)) + 0.0;
    if (heavy_) return float_bits(is_bias ? 0 : level + 0.5);
    if (!corners_) return float_bits(is_bias ? 0 : level);
    level += rng_.one_of({0.0, 0.5, 0x1p-9, 0x1p-8, 0.5 - 0x1p-8, -0x1p-8, rng_.unit(), rng_.unit(),
                          rng_.unit(), rng_.uniform(-1, 1)});
    if (rng_.chance(0.04)) level = is_bias ? rng_.uniform(-16, 15.99) : rng_.uniform(-70, 70);
    return float_bits(level);
  }

  // Mostly near the mip that the lane would read, or near the view's last.
  std::uint32_t draw_clamp(std::uint32_t mip) {
    const auto last = static_cast<int>(view_.mip_count()) - 1;
    const int near = static_cast<int>(mip) + rng_.between(-1, 1);
    const int whole = rng_.one_of({near, near, near, near, rng_.between(0, last), last, last + 1});
    if (rng_.chance(0.05)) return float_bits(rng_.uniform(-40, 40));
    return float_bits(whole + rng_.one_of({0.0, 0.0, 0.0, 0.5, 0x1p-8, 0x1p-9, 0x1p-12, -0x1p-12,
                                           rng_.unit(), rng_.unit(), -rng_.unit()}));
  }

  void draw_sampling() {
    const Op op = request_.op;
    const bool as_quad = uses_quad_derivatives(op) || (corners_ && rng_.chance(0.4));
    const bool cube = is_cube(dimension_);
    const double scale = !cube || rng_.chance(0.4)      ? 1
                         : special_ && rng_.chance(0.1) ? rng_.magnitude(-128, 30)
                                                        : rng_.magnitude(-4, 4);
    request_.has_clamp =
        corners_ && takes_clamp(op) && constraints_.allows(Feature::kClamp) && rng_.chance(0.2);
    const Spot* spot = nullptr;
    std::uint32_t mip = 0;
    Vector point{};
    std::array<Vector, 2> gradients{};
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane == 0 || !as_quad) {
        spot = draw_spot();
        mip = is_gather(op) || op == Op::kSampleCLz ? 0 : spot != nullptr ? spot->mip : draw_mip();
        const auto sizes = sizes_of(view_, mip);
        if (cube) point = draw_direction(sizes[0]);
        for (int axis = 0; axis < axes_ && !cube; ++axis)
          point[axis] = draw_coordinate(sizes[axis]);
        if (spot != nullptr) point = aim_sample(rng_, view_, *spot, mip, request_, lane);
        gradients = draw_gradients(mip);
      }
      // The last lane feeds no derivative, so it may lie anywhere.
      if (lane == 3 && as_quad && !cube && rng_.chance(0.2)) point[0] = rng_.unit();
      for (int axis = 0; axis < axes_; ++axis) {
        const double step = (lane & 1) * gradients[0][axis] + (lane >> 1) * gradients[1][axis];
        request_.coord[axis][lane] = float_bits(scale * (point[axis] + (as_quad ? step : 0)));
        request_.ddx[axis][lane] = float_bits(scale * gradients[0][axis]);
        request_.ddy[axis][lane] = float_bits(scale * gradients[1][axis]);
      }
      const bool as_before = lane > 0 && as_quad && rng_.chance(0.7);
      request_.coord[axes_][lane] = as_before ? request_.coord[axes_][0] : draw_array_index(spot);
      request_.scalar[lane] = as_before ? request_.scalar[0] : draw_scalar(mip);
      if (request_.has_clamp) request_.clamp[lane] = draw_clamp(mip);
    }
    if (special_ && rng_.chance(0.08)) plant_specials();
  }

  void plant_specials() {
    const auto plant = [&](Quad& quad, double chance) {
      if (!rng_.chance(chance)) return;
      const std::uint32_t bits = rng_.special_float_bits();
      const std::uint32_t lanes = rng_.chance(0.3) ? 15 : rng_.below(16);
      for (int lane = 0; lane < kLanes; ++lane) {
        if ((lanes >> lane & 1) != 0) quad[lane] = bits;
      }
    };
    if (is_cube(dimension_) && rng_.chance(0.1)) {
      const std::uint32_t lane = rng_.below(kLanes);
      for (int axis = 0; axis < 3; ++axis) request_.coord[axis][lane] = rng_.bits32() & 0x80000000;
    }
    for (Quad& quad : request_.coord) plant(quad, 0.35);
    plant(request_.scalar, 0.5);
    for (Quad& quad : request_.ddx) plant(quad, 0.2);
    for (Quad& quad : request_.ddy) plant(quad, 0.2);
    if (request_.has_clamp) plant(request_.clamp, 0.8);
  }

  BiasedRandom& rng_;
  const Constraints& constraints_;
  const Target& target_;
  const View& view_;
  ViewDimension dimension_;
  int axes_;
  bool corners_;
  bool heavy_;
  bool special_;
  bool stray_;
  Request request_;
};

}  // namespace

Request draw_request(BiasedRandom& rng, const Constraints& constraints, const Target& target, Op op,
                     Style style) {
  return RequestDraw(rng, constraints, target, op, style).draw();
}

void step_request(BiasedRandom& rng, const Constraints& constraints, const View& view,
                  Request& request) {
  const int axis = rng.between(0, axis_count(view.dimension()) - 1);
  const int texels = rng.between(0, 2);
  for (std::uint32_t& bits : request.coord[axis]) {
    if (!uses_sampler(request.op)) {
      if (constraints.allows(Feature::kOutOfRange))
        bits += request.op == Op::kLdRaw ? 4 * texels : texels;
    } else if (const auto value = std::bit_cast<float>(bits); std::isfinite(value)) {
      bits = float_bits(value + static_cast<double>(texels) / sizes_of(view, 0)[axis]);
    }
  }
}

}  // namespace texsim::random
