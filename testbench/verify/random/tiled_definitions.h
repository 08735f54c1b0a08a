// Random tiled resources, and the spots in their views.
#pragma once

#include "testbench/verify/random/biased_random.h"
#include "testbench/verify/random/shapes.h"
#include "testbench/verify/random/spot.h"

namespace texsim::random {

// Whether a tiled resource within the limits can have such a view.
bool can_be_tiled(const Shape& shape, const Constraints& constraints);

Shape draw_tiled_shape(BiasedRandom& rng, const Choices& choices);

// With `many_tiles` it has more than a TLB holds, if the limits allow.
ResourceDesc draw_tiled_resource(BiasedRandom& rng, const Constraints& constraints,
                                 const Shape& shape, bool many_tiles);

// With `many_tiles` it lies between tiles of the view's first mip.
Spot draw_spot(BiasedRandom& rng, const View& view, bool many_tiles);

}  // namespace texsim::random
