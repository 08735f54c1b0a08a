// From a request's raw bits to the integers that the sampler works on: "Operands" and "Position" in
// docs/internals/arithmetic.md.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "model/golden/cube.h"
#include "model/golden/inputs.h"

namespace texsim::golden {

// A float is mantissa * 2^(exponent - kMantissaBias).
inline constexpr int kMantissaBias = 150;
inline constexpr int kMantissaBits = 24;

// `fix8(x, limit)`, with any number of fraction bits. A NaN's magnitude is the limit.
std::int32_t to_fixed(std::uint32_t bits, int limit, int fraction_bits);

// A view's minimum LOD, or a lane's clamp: as to_fixed(), but a number that is not whole never
// becomes whole.
std::int32_t min_lod_to_fixed(float min_lod, int fraction_bits);

// The request's immediate offset along one axis.
std::int32_t immediate_offset(const Request& request, int axis);

// P. A NaN has no position, nor has an infinity under a mode that repeats.
using Position = std::optional<std::int64_t>;
inline constexpr int kPositionFractionBits = 32;

inline AddressMode address_mode(const SamplerDesc& sampler, int axis) {
  return axis == 0 ? sampler.AddressU : axis == 1 ? sampler.AddressV : sampler.AddressW;
}

// Where a lane samples.
struct SamplePoint {
  std::array<Position, 3> position{};  // none along an axis that the view or a cube's face lacks
  std::array<std::int32_t, 3> offset{};
  std::uint32_t slice = 0;  // on a cube, that of face 0
  std::optional<CubePoint> cube;
};

SamplePoint sample_point(const Inputs& in, int lane);

}  // namespace texsim::golden
