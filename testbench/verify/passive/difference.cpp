#include "testbench/verify/passive/difference.h"

#include <fmt/core.h>

#include <bit>

#include "descriptors/formats/formats.h"

namespace texsim::passive {

std::string Difference::text(Op op, Format format) const {
  NumberType type = format_info(format).type();
  if (returns_unsigned(op)) type = NumberType::kUint;
  if (returns_floats(op)) type = NumberType::kFloat;
  const auto value = [type](std::uint32_t bits) {
    if (type == NumberType::kUint) return std::to_string(bits);
    if (type == NumberType::kSint) return std::to_string(static_cast<std::int32_t>(bits));
    return fmt::format("{}", std::bit_cast<float>(bits));
  };
  return fmt::format("lane {}, component {} is {} ({:#010x}), but texsim gives {} ({:#010x})", lane,
                     "xyzw"[component], value(got), got, value(expected), expected);
}

std::optional<Difference> first_difference(const Result& got, const Result& expected,
                                           std::uint8_t lanes) {
  for (int lane = 0; lane < kLanes; ++lane) {
    if ((lanes >> lane & 1) == 0) continue;
    for (int c = 0; c < kComponents; ++c) {
      if (got[lane][c] != expected[lane][c]) {
        return Difference{lane, c, got[lane][c], expected[lane][c]};
      }
    }
  }
  return std::nullopt;
}

}  // namespace texsim::passive
