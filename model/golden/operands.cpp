#include "model/golden/operands.h"

#include <algorithm>
#include <bit>

#include "model/texel/floats.h"

namespace texsim::golden {

using namespace texel;

namespace {

constexpr int kMinLodLimit = 16;
constexpr int kCoordinateLimit = 64;  // under the modes that do not repeat
constexpr int kImmediateOffsetBits = 4;
constexpr int kLaneOffsetBits = 6;

struct Truncated {
  std::uint64_t magnitude;
  bool is_inexact;
};

// floor(abs(x) * 2^fraction_bits) modulo 2^64, and whether the floor lost anything.
Truncated truncate(std::uint32_t bits, int fraction_bits) {
  const std::uint64_t mantissa = mantissa_of(bits);
  const int shift = exponent_of(bits) - kMantissaBias + fraction_bits;
  if (shift >= 0) return {shift < 64 ? mantissa << shift : 0, false};
  const std::uint64_t kept = scale_by_power(mantissa, shift);
  return {kept, kept == 0 ? mantissa != 0 : kept << -shift != mantissa};
}

// Whether abs(x) >= limit, or x is a NaN.
bool reaches(std::uint32_t bits, std::int32_t limit) {
  return magnitude_of(bits) >= exact_float(limit, 0);
}

// The low `bits` bits of an offset, as a signed number.
std::int32_t signed_offset(std::int32_t offset, int bits) {
  return offset << (32 - bits) >> (32 - bits);
}

// To the nearest, ties to even, and at most count - 1.
std::uint32_t array_index(std::uint32_t bits, std::uint32_t count) {
  if (sign_of(bits) || is_nan(bits)) return 0;
  if (reaches(bits, count)) return count - 1;
  const auto [halves, is_inexact] = truncate(bits, 1);
  const std::uint32_t whole = halves / 2;
  const bool rounds_up = halves % 2 != 0 && (is_inexact || whole % 2 != 0);
  return std::min(whole + (rounds_up ? 1 : 0), count - 1);
}

Position position_of(std::uint32_t bits, AddressMode mode) {
  constexpr std::int64_t kLimit = std::int64_t{kCoordinateLimit} << kPositionFractionBits;
  constexpr std::uint64_t kMirrorPeriod = std::uint64_t{2} << kPositionFractionBits;
  const bool repeats = mode == AddressMode::kWrap || mode == AddressMode::kMirror;
  if (is_nan(bits) || (repeats && !is_finite(bits))) return std::nullopt;
  if (!repeats && reaches(bits, kCoordinateLimit)) return sign_of(bits) ? -kLimit : kLimit;
  const auto [magnitude, is_inexact] = truncate(bits, kPositionFractionBits);
  const std::uint64_t floor = sign_of(bits) ? -magnitude - (is_inexact ? 1 : 0) : magnitude;
  return static_cast<std::int64_t>(repeats ? floor % kMirrorPeriod : floor);
}

// -1 to 1 across the face becomes 0 to 1.
Position position_on_face(std::int32_t quotient) {
  constexpr std::int64_t kHalf = std::int64_t{1} << (kPositionFractionBits - 1);
  return kHalf + quotient * (kHalf >> kQuotientFractionBits);
}

}  // namespace

std::int32_t to_fixed(std::uint32_t bits, int limit, int fraction_bits) {
  const std::int32_t magnitude = reaches(bits, limit)
                                     ? limit << fraction_bits
                                     : (truncate(bits, fraction_bits + 1).magnitude + 1) >> 1;
  return sign_of(bits) ? -magnitude : magnitude;
}

std::int32_t min_lod_to_fixed(float min_lod, int fraction_bits) {
  const auto bits = std::bit_cast<std::uint32_t>(min_lod);
  if (flush_denormal(bits) == 0 || sign_of(bits) || is_nan(bits)) return 0;
  const std::int32_t nearest = to_fixed(bits, kMinLodLimit, fraction_bits);
  if (reaches(bits, kMinLodLimit) || nearest % (1 << fraction_bits) != 0) return nearest;
  const auto [whole, is_inexact] = truncate(bits, 0);
  if (!is_inexact) return nearest;
  const bool was_rounded_down = nearest == static_cast<std::int32_t>(whole << fraction_bits);
  return was_rounded_down ? nearest + 1 : nearest - 1;
}

std::int32_t immediate_offset(const Request& request, int axis) {
  return signed_offset(request.offset[axis], kImmediateOffsetBits);
}

SamplePoint sample_point(const Inputs& in, int lane) {
  const Request& request = in.request;
  const ViewDimension dimension = in.view.dimension;
  const int axes = axis_count(dimension);
  SamplePoint point;
  if (is_array(dimension)) {
    point.slice =
        slices_per_layer(dimension) * array_index(request.coord[axes][lane], in.view.layer_count());
  }
  if (is_cube(dimension)) {
    point.cube = project_direction(request, lane);
    point.position = {position_on_face(point.cube->quotients[0]),
                      position_on_face(point.cube->quotients[1])};
    return point;
  }
  for (int axis = 0; axis < axes; ++axis) {
    point.position[axis] = position_of(request.coord[axis][lane], address_mode(in.sampler, axis));
    point.offset[axis] = has_lane_offsets(request.op)
                             ? signed_offset(request.lane_offset[axis][lane], kLaneOffsetBits)
                             : immediate_offset(request, axis);
  }
  return point;
}

}  // namespace texsim::golden
