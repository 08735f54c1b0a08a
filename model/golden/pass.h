// One bilinear footprint, as the filter takes it.
#pragma once

#include <array>
#include <cstdint>

#include "model/golden/address.h"
#include "model/golden/texture.h"

namespace texsim::golden {

enum class Source : std::uint8_t {
  kUnused,
  kMemory,
  kBorder,
  kZero,           // out of range
  kMissingCorner,  // of a cube
};

struct Slot {
  Source source = Source::kUnused;
  TexelPlace place;         // kMemory
  std::int64_t weight = 0;  // with twice the address's fraction bits
  Texel texel{};            // after a comparison, red is its outcome
};

struct Pass {
  int tap = 0;
  std::uint32_t mip = 0;
  std::int64_t weight = 0;          // its mip's, times its tap's or its depth slice's
  std::array<AxisSpan, 3> spans{};  // with the offset
  std::array<Slot, 4> slots{};      // 2 * row + column
};

}  // namespace texsim::golden
