// A pass: one bilinear footprint of four texels, as the filter takes it.
#pragma once

#include <array>
#include <cstdint>

namespace texsim::golden {

// Each component's code, float or integer, as its texel::Component says. All 0 is the zero texel.
using Texel = std::array<std::uint32_t, 4>;

// Mip and slice count from the view's first. A dword's byte offset has its high half in y.
struct TexelAddress {
  std::uint32_t x = 0, y = 0, z = 0;
  std::uint32_t mip = 0, slice = 0, sample = 0;

  bool operator==(const TexelAddress&) const = default;
};

enum class Source : std::uint8_t {
  kUnused,  // it has no weight
  kMemory,
  kBorder,
  kZero,           // out of range
  kUnmapped,       // in a tile that has no memory
  kMissingCorner,  // of a cube
};

struct PassTexel {
  Source source = Source::kUnused;
  TexelAddress address;     // kMemory and kUnmapped
  std::int64_t weight = 0;  // w, with twice the address's fraction bits
  Texel value{};            // after a comparison, red is its outcome
};

// Texel 2 * row + column. So texel t has t ^ 1 and t ^ 2 beside it, and t ^ 3 across.
inline constexpr int kFootprintTexels = 4;
using Footprint = std::array<PassTexel, kFootprintTexels>;

// Along one axis, before the address mode: texel `index` has the weight 1 - fraction, and the next
// one the rest.
struct AxisSpan {
  std::int32_t index = 0;
  std::int32_t fraction = 0;
};
using Spans = std::array<AxisSpan, 3>;

struct Pass {
  int tap = 0;
  std::uint32_t mip = 0;
  std::int64_t weight = 0;  // W: its mip's, times its tap's or its depth slice's
  Spans spans{};            // with the offset
  Footprint texels{};
};

}  // namespace texsim::golden
