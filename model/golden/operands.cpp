#include "model/golden/operands.h"

#include <bit>

#include "model/texel/floats.h"

namespace texsim::golden {

using namespace texel;

namespace {

// floor(abs(x) * 2^fraction_bits), and whether that lost anything.
struct Truncated {
  std::uint64_t magnitude;
  bool is_inexact;
};

// Bits above the 64th are lost.
Truncated truncate(std::uint32_t bits, int fraction_bits) {
  const std::uint64_t mantissa = mantissa_of(bits);
  const int shift = exponent_of(bits) - 150 + fraction_bits;
  if (shift >= 0) return {shift < 64 ? mantissa << shift : 0, false};
  const std::uint64_t kept = scale_by_power(mantissa, shift);
  return {kept, kept == 0 ? mantissa != 0 : kept << -shift != mantissa};
}

bool reaches(std::uint32_t bits, std::int32_t limit) {
  return magnitude_of(bits) >= exact_float(limit, 0);
}

}  // namespace

Position position_of(std::uint32_t bits, AddressMode mode) {
  const bool repeats = mode == AddressMode::kWrap || mode == AddressMode::kMirror;
  if (is_nan(bits) || (repeats && !is_finite(bits))) return std::nullopt;
  if (!repeats && reaches(bits, 64)) return (sign_of(bits) ? -1LL : 1LL) << 38;
  const auto [magnitude, is_inexact] = truncate(bits, 32);
  const std::uint64_t floor = sign_of(bits) ? -magnitude - (is_inexact ? 1 : 0) : magnitude;
  return static_cast<std::int64_t>(repeats ? floor % (1ULL << 33) : floor);
}

std::int32_t to_fixed(std::uint32_t bits, int limit, int fraction_bits) {
  const std::int32_t magnitude = reaches(bits, limit)
                                     ? limit << fraction_bits
                                     : (truncate(bits, fraction_bits + 1).magnitude + 1) >> 1;
  return sign_of(bits) ? -magnitude : magnitude;
}

std::int32_t resource_min_lod(float min_lod, int fraction_bits) {
  const auto bits = std::bit_cast<std::uint32_t>(min_lod);
  if (sign_of(bits) || is_nan(bits)) return 0;
  const std::int32_t nearest = to_fixed(bits, 16, fraction_bits);
  if (reaches(bits, 16) || nearest % (1 << fraction_bits) != 0) return nearest;
  const auto [whole, is_inexact] = truncate(bits, 0);
  if (!is_inexact) return nearest;
  return nearest == static_cast<std::int32_t>(whole << fraction_bits) ? nearest + 1 : nearest - 1;
}

std::uint32_t array_index(std::uint32_t bits, std::uint32_t count) {
  if (sign_of(bits) || is_nan(bits)) return 0;
  if (reaches(bits, count)) return count - 1;
  const auto [halves, is_inexact] = truncate(bits, 1);
  const std::uint32_t whole = halves / 2;
  const bool rounds_up = halves % 2 != 0 && (is_inexact || whole % 2 != 0);
  return std::min(whole + (rounds_up ? 1 : 0), count - 1);
}

}  // namespace texsim::golden
