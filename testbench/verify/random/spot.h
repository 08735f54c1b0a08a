// The places in a tiled resource that requests aim at.
#pragma once

#include <array>
#include <cstdint>

namespace texsim::random {

// Mostly a corner between tiles. Only what lies around the spots is ever mapped and written, since
// a tile is large. Mip, slice and byte count from the view's first.
struct Spot {
  std::uint32_t mip = 0;
  std::uint32_t slice = 0;
  std::array<double, 2> position{};  // u and v, below 1. At 0 the opposite edge belongs to it too
  std::int64_t byte = 0;             // in a buffer
};

}  // namespace texsim::random
