#include "model/golden/lod.h"

#include <algorithm>
#include <cstdlib>

#include "model/texel/floats.h"

namespace texsim::golden {

using namespace texel;

namespace {

using Vector = std::array<std::int64_t, 3>;

// value * 2^shift, with the magnitude truncated.
std::int64_t shift_magnitude(std::int64_t value, int shift) {
  if (value == 0) return 0;
  const auto magnitude = static_cast<std::int64_t>(scale_by_power(std::abs(value), shift));
  return value < 0 ? -magnitude : magnitude;
}

// Step 2: d(sc) - sc / ma * d(ma).
Scaled project_derivative(Scaled along, Scaled major, std::int32_t quotient_fx26) {
  if (major.value == 0) return along;
  const int exponent = along.value == 0 ? major.exponent : std::max(along.exponent, major.exponent);
  const std::int64_t product =
      shift_magnitude(shift_magnitude(quotient_fx26, -10) * major.value, -16);
  return {shift_magnitude(along.value, along.exponent - exponent) -
              shift_magnitude(product, major.exponent - exponent),
          exponent};
}

Derivatives project_on_face(const Derivatives& derivatives, const CubePoint& cube) {
  const FaceAxes& axes = kFaceAxes[cube.face];
  Derivatives projected{};
  for (int by = 0; by < 2; ++by) {
    const auto pick = [&](SignedAxis which) {
      const Scaled& derivative = derivatives[by][which.axis];
      return Scaled{which.sign * derivative.value, derivative.exponent};
    };
    projected[by][0] = project_derivative(pick(axes.s), pick(axes.major), cube.quotients[0]);
    projected[by][1] = project_derivative(pick(axes.t), pick(axes.major), cube.quotients[1]);
  }
  return projected;
}

// The derivatives in texels, as 14-bit vectors times 2^exponent.
struct TexelVectors {
  std::array<Vector, 2> vectors;
  int exponent;
};

// Step 3. Nothing when every derivative is zero.
std::optional<TexelVectors> scale_to_texels(Derivatives derivatives,
                                            const std::array<std::int32_t, 3>& size_texels) {
  std::optional<int> top;
  for (auto& by : derivatives) {
    for (int axis = 0; axis < 3; ++axis) {
      by[axis].value *= size_texels[axis];
      if (by[axis].value == 0) continue;
      const int end = by[axis].exponent + bit_length(std::abs(by[axis].value));
      top = std::max(top.value_or(end), end);
    }
  }
  if (!top) return std::nullopt;
  TexelVectors scaled{.exponent = *top - 14};
  for (int by = 0; by < 2; ++by) {
    for (int axis = 0; axis < 3; ++axis) {
      const Scaled& product = derivatives[by][axis];
      scaled.vectors[by][axis] = shift_magnitude(product.value, product.exponent - scaled.exponent);
    }
  }
  return scaled;
}

struct Ellipse {
  std::int64_t a, b, c, det;
  std::int64_t p, c_top;  // the top bits of abs(a - b) and of abs(2c)
  bool is_plain;
  std::int32_t log_t = 0;
  std::int64_t t = 0;
  std::int32_t log_major = 0;
};

std::int64_t dot(const Vector& x, const Vector& y) {
  return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
}

// Step 4.
Ellipse ellipse_of(const Vector& x, const Vector& y) {
  Ellipse e{.a = dot(x, x), .b = dot(y, y), .c = dot(x, y)};
  e.det = std::max({std::abs(x[0] * y[1] - x[1] * y[0]), std::abs(x[1] * y[2] - x[2] * y[1]),
                    std::abs(x[2] * y[0] - x[0] * y[2])});
  e.p = std::abs(e.a - e.b) >> 16;
  e.c_top = std::abs(e.c) >> 15;
  e.is_plain = e.c_top == 0 || e.det < 1 << 17;
  if (!e.is_plain) {
    e.log_t = log_fx12(e.p * e.p + e.c_top * e.c_top) >> 1;
    e.t = exp_fx12(e.log_t);
  }
  e.log_major = log_fx12(e.is_plain ? std::max(e.a, e.b) : (e.a + e.b + (e.t << 16)) >> 1) >> 1;
  return e;
}

// Step 5.
std::int32_t log_ratio_of(const Ellipse& e, int max_anisotropy) {
  const std::int32_t most = log_fx12(max_anisotropy);
  return e.det == 0 ? most : std::clamp(2 * e.log_major - log_fx12(e.det), 0, most);
}

// Kx and Ky: how much of ddx and of ddy makes half a step along the major axis, with 16 fraction
// bits. `log_step` is Ls.
std::array<std::int64_t, 2> step_factors(const Ellipse& e, std::int32_t log_step) {
  const std::int32_t log_big = e.is_plain ? 0 : (log_fx12(e.t + e.p) - e.log_t - kLogOne) >> 1;
  const std::int64_t big = exp_fx12(log_big + log_step);
  std::int64_t small = 0;
  if (!e.is_plain) small = exp_fx12(log_fx12(e.c_top) - kLogOne - e.log_t - log_big + log_step);
  if (e.c < 0) small = -small;
  return e.a > e.b ? std::array{big, small} : std::array{small, big};
}

std::int32_t step_term(Scaled derivative, std::int64_t factor_fx16) {
  constexpr std::int64_t kMost = (1 << 24) - 1;
  // A shift of 24 already saturates.
  const int shift = std::min(derivative.exponent + 8, 24);
  return std::clamp(shift_magnitude(derivative.value * factor_fx16, shift), -kMost, kMost);
}

// Step 6.
void place_taps(const Derivatives& derivatives, const Ellipse& e, std::int32_t log_ratio,
                Detail& detail) {
  const std::int32_t log_taps = std::max(0, log_ratio + std::min(detail.lod_fx12, 0));
  const std::uint64_t ratio_fx8 = exp_fx12(log_taps + 8 * kLogOne);
  detail.taps = static_cast<int>((ratio_fx8 + 224) >> 8);
  if (detail.taps == 1) return;
  const auto [kx, ky] = step_factors(
      e, log_fx12(ratio_fx8 - 256) - log_taps - log_fx12(detail.taps - 1) + 7 * kLogOne);
  for (int axis = 0; axis < 2; ++axis) {
    detail.half_step_fx24[axis] =
        step_term(derivatives[0][axis], kx) + step_term(derivatives[1][axis], ky);
  }
}

}  // namespace

Scaled difference(std::uint32_t minuend_bits, std::uint32_t subtrahend_bits) {
  const int exponent = std::max(exponent_of(minuend_bits), exponent_of(subtrahend_bits));
  const auto aligned = [&](std::uint32_t bits) {
    const std::int64_t magnitude = std::int64_t{mantissa_of(bits)} << 2;
    return shift_magnitude(sign_of(bits) ? -magnitude : magnitude, exponent_of(bits) - exponent);
  };
  const std::int64_t exact = aligned(minuend_bits) - aligned(subtrahend_bits);
  const int excess = bit_length(std::abs(exact)) - 17;
  return {shift_magnitude(exact, -excess), exponent - 152 + excess};
}

Detail detail_of(const Derivatives& derivatives, const std::array<std::int32_t, 3>& size_texels,
                 const std::optional<CubePoint>& cube, int max_anisotropy) {
  if (cube && cube->major_bits == 0) return {kLodLimit * kLogOne};
  const auto scaled =
      scale_to_texels(cube ? project_on_face(derivatives, *cube) : derivatives, size_texels);
  if (!scaled) return {-kLodLimit * kLogOne};
  std::int32_t log_scale = scaled->exponent * kLogOne;
  if (cube) {
    log_scale -=
        log_fx12(mantissa_of(cube->major_bits)) + (exponent_of(cube->major_bits) - 149) * kLogOne;
  }
  const Ellipse ellipse = ellipse_of(scaled->vectors[0], scaled->vectors[1]);
  if (max_anisotropy == 1) return {ellipse.log_major + log_scale};
  const std::int32_t log_ratio = log_ratio_of(ellipse, max_anisotropy);
  Detail detail{ellipse.log_major + log_scale - log_ratio};
  place_taps(derivatives, ellipse, log_ratio, detail);
  return detail;
}

}  // namespace texsim::golden
