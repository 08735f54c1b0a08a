#include "model/bounds/detail.h"

#include "model/bounds/faces.h"

namespace texsim::bounds {
namespace {

// A design may stop λ anywhere beyond this, since no biases bring it back among the mips.
constexpr double kSaturatedLod = 47;
// Projection on a cube's face subtracts, so its error follows the derivative's largest component.
constexpr double kProjectionError = 0x1p-14;

constexpr Detail kAnyDetail{{-kInf, kInf}};

struct Gradients {
  std::array<Vector3, 2> by{};  // x, then y
  double error = 0;             // of the lengths that they give
};

double dot(const Vector3& a, const Vector3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

double largest_component(const Vector3& v) {
  return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])});
}

Gradients gradients_of(const Lane& lane, int choice) {
  const Request& request = lane.request;
  const int row = choice & 2;
  const int column = choice & 1;
  Gradients gradients;
  for (int axis = 0; axis < axis_count(lane.view.dimension); ++axis) {
    const auto at = [&](int index) { return operand(request.coord[axis][index]); };
    const bool are_given = takes_gradients(request.op);
    gradients.by[0][axis] =
        are_given ? operand(request.ddx[axis][lane.index]) : at(row + 1) - at(row);
    gradients.by[1][axis] =
        are_given ? operand(request.ddy[axis][lane.index]) : at(column + 2) - at(column);
  }
  return gradients;
}

void project_gradients(Gradients& gradients, const Vector3& direction) {
  const int face = face_of(direction);
  const auto [sc, tc, ma] = to_face(face, direction);
  for (Vector3& by : gradients.by) {
    gradients.error += kProjectionError * largest_component(by) / ma;
    const auto [dsc, dtc, dma] = to_face(face, by);
    by = {(dsc - sc / ma * dma) / (2 * ma), (dtc - tc / ma * dma) / (2 * ma), 0};
  }
}

// What two derivatives span, in texels of the view's first mip.
struct Span {
  double longer;  // derivative
  double major;   // axis of their ellipse
  double area;
  double angle;  // of the major axis, in 2D
};

Span span_of(const Vector3& x, const Vector3& y) {
  const Vector3 cross = {x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2],
                         x[0] * y[1] - x[1] * y[0]};
  const double a = dot(x, x);
  const double b = dot(y, y);
  const double major = std::sqrt((a + b + std::hypot(a - b, 2 * dot(x, y))) / 2);
  const double angle = std::atan2(2 * (x[0] * x[1] + y[0] * y[1]),
                                  x[0] * x[0] + y[0] * y[0] - x[1] * x[1] - y[1] * y[1]);
  return {std::sqrt(std::max(a, b)), major, std::hypot(cross[0], cross[1], cross[2]), angle / 2};
}

double minor_length(double major, double area, double max_anisotropy) {
  return major == 0 ? 0 : std::max(area / major, major / max_anisotropy);
}

// The least and the most that the sampler may act on.
Interval max_anisotropy_of(const Lane& lane) {
  const ViewDimension dimension = lane.view.dimension;
  const double asked = lane.sampler.MaxAnisotropy;
  if (!is_anisotropic(lane.sampler.Filter)) return exactly(1);
  if (!is_cube(dimension) && axis_count(dimension) != 2) return exactly(1);
  if (asked == 0) return {1, 16};
  return {is_cube(dimension) ? 1 : asked, asked};
}

std::optional<Spread> spread_of(const Span& span, const Vector3& size_texels) {
  const double minor = span.major == 0 ? 0 : span.area / span.major;
  if (span.major <= std::max(minor, 1.0) * (1 + 1e-6)) return std::nullopt;
  const double length = span.major / 2;
  const double width = minor / 2 + span.major / 64;
  const double cos = std::cos(span.angle);
  const double sin = std::sin(span.angle);
  Spread spread{{length * cos / size_texels[0], length * sin / size_texels[1]},
                {-width * sin / size_texels[0], width * cos / size_texels[1]}};
  for (int axis = 0; axis < 2; ++axis) {
    spread.is_everywhere |= std::hypot(spread.half_length[axis], spread.half_width[axis]) >= 1;
  }
  return spread;
}

Detail detail_from(Gradients gradients, const Lane& lane) {
  const Vector3 size_texels = {1.0 * lane.view.width(), 1.0 * lane.view.height(),
                               1.0 * lane.view.depth()};
  for (Vector3& by : gradients.by) {
    for (int axis = 0; axis < 3; ++axis) by[axis] *= size_texels[axis];
  }
  const Span span = span_of(gradients.by[0], gradients.by[1]);
  const Interval anisotropy = max_anisotropy_of(lane);
  // With the ellipse, without it, or with an approximation that lies between.
  Interval length;
  for (const double major : {span.major, span.longer}) {
    for (const double most : {anisotropy.low, anisotropy.high}) {
      length.include(exactly(most == 1 ? major : minor_length(major, span.area, most)));
    }
  }
  length = length.widened(gradients.error * size_texels[0]).clamped({0, kInf});
  Detail detail{
      Interval{std::log2(length.low), std::log2(length.high)}.widened(lane.allowance.lod_error)};
  if (anisotropy.high > 1) detail.spread = spread_of(span, size_texels);
  return detail;
}

Detail derived_detail(const Lane& lane, int choice) {
  Gradients gradients = gradients_of(lane, choice);
  bool is_stated =
      std::isfinite(dot(gradients.by[0], gradients.by[0]) + dot(gradients.by[1], gradients.by[1]));
  if (is_cube(lane.view.dimension)) {
    const Vector3 direction =
        direction_of(lane.request, takes_gradients(lane.request.op) ? lane.index : choice / 4);
    is_stated &= is_direction(direction);
    if (is_stated) project_gradients(gradients, direction);
  }
  if (is_stated) return detail_from(gradients, lane);
  Detail detail = kAnyDetail;
  if (max_anisotropy_of(lane).high > 1) detail.spread = Spread{.is_everywhere = true};
  return detail;
}

Interval fixed_lod(const Lane& lane, double value) {
  return to_fixed_point(exactly(value), lane.allowance.lod_fraction_bits);
}

Interval larger(const Interval& a, const Interval& b) {
  return {std::max(a.low, b.low), std::max(a.high, b.high)};
}

int quad_choices(const Lane& lane) {
  if (!uses_quad_derivatives(lane.request.op)) return 1;
  return is_cube(lane.view.dimension) ? 16 : 4;
}

}  // namespace

// Under an anisotropic filter each choice comes twice: an older practice raises λ to 0.
int derivative_choices(const Lane& lane) {
  const Op op = lane.request.op;
  if (!uses_derivatives(op)) return 1;
  return quad_choices(lane) * (max_anisotropy_of(lane).high > 1 ? 2 : 1);
}

Detail detail_of(const Lane& lane, int choice) {
  if (op_info(lane.request.op).lod == LodSource::kZero) return {exactly(0)};
  if (takes_lod(lane.request.op)) {
    return {std::isnan(lane.scalar()) ? exactly(kInf) : fixed_lod(lane, lane.scalar())};
  }
  Detail detail = derived_detail(lane, choice % quad_choices(lane));
  Interval& lod = detail.lod;
  lod = to_fixed_point(lod, lane.allowance.lod_fraction_bits);
  if (choice >= quad_choices(lane)) lod = larger(lod, exactly(0));
  if (lod.low < -kSaturatedLod) lod.include({-kInf, -kSaturatedLod});
  if (lod.high > kSaturatedLod) lod.include({kSaturatedLod, kInf});
  return detail;
}

Interval with_biases(const Lane& lane, const Interval& lod) {
  const double own = takes_bias(lane.request.op) ? lane.scalar() : 0;
  return lod + fixed_lod(lane, flushed(lane.sampler.MipLODBias)) + fixed_lod(lane, own);
}

Interval with_clamps(const Lane& lane, const Interval& biased) {
  const Interval most = fixed_lod(lane, flushed(lane.sampler.MaxLOD));
  // Whole numbers decide which mips exist, so this clamp may be rounded either way.
  const double step = power_of_two(-lane.allowance.lod_fraction_bits);
  constexpr double kPastAnyMip = 16;
  const double steps = std::fmin(lane.lod_floor(), kPastAnyMip) / step;
  const Interval resource = Interval{std::floor(steps), std::ceil(steps)} * step;
  const Interval capped{std::min(biased.low, most.low), std::min(biased.high, most.high)};
  return larger(larger(capped, fixed_lod(lane, flushed(lane.sampler.MinLOD))), resource);
}

Judgement judge_lod(const Lane& lane) {
  Readings readings;
  for (int choice = 0; choice < derivative_choices(lane); ++choice) {
    const Interval lod = detail_of(lane, choice).lod;
    const Interval biased = with_biases(lane, lod);
    Reading reading;
    const Interval clamped =
        lane.view_is_empty() ? exactly(0) : with_clamps(lane, biased).clamped({0, lane.last_mip()});
    reading.require(0, lane.got[0], clamped.widened(result_slack(lane, lane.got[0])));
    // Whether the unclamped one includes the sampler's bias is not stated.
    reading.require(
        1, lane.got[1],
        (lod.holds(lane.got[1]) ? lod : biased).widened(result_slack(lane, std::abs(lane.got[1]))));
    reading.require(2, lane.got[2], exactly(0));
    reading.require(3, lane.got[3], exactly(0));
    if (readings.add(reading)) break;
  }
  return readings.best();
}

}  // namespace texsim::bounds
