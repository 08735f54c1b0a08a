// Operands that read at a spot of a tiled resource.
#pragma once

#include "descriptors/api/request.h"
#include "descriptors/device/view.h"
#include "testbench/verify/random/biased_random.h"
#include "testbench/verify/random/spot.h"

namespace texsim::random {

inline std::uint32_t layer_of(const View& view, const Spot& spot) {
  return spot.slice / slices_per_layer(view.dimension());
}

// Sets a lane's operands, after the request's offsets. With `stray`, it may miss the view.
void aim_load(BiasedRandom& rng, const View& view, const Spot& spot, bool stray, int lane,
              Request& request);

// A lane's coordinates, or its direction, that the request's offsets take to the spot in `mip`.
std::array<double, 3> aim_sample(BiasedRandom& rng, const View& view, const Spot& spot,
                                 std::uint32_t mip, const Request& request, int lane);

}  // namespace texsim::random
