// Random operands for one request.
#pragma once

#include <vector>

#include "descriptors/api/request.h"
#include "descriptors/device/view.h"
#include "testbench/verify/random/biased_random.h"
#include "testbench/verify/random/constraints.h"
#include "testbench/verify/random/spot.h"

namespace texsim::random {

// The view that a request aims at, and which parts of it hold texels other than zeros.
struct Target {
  const View* view = nullptr;
  std::uint32_t first_filled_mip = 0;      // of the view; those before it hold zeros
  std::int32_t filled_layer = -1;          // of the view; -1: all are filled
  std::array<std::uint32_t, 4> reds = {};  // float bits of some texels' red
  std::vector<Spot> spots;                 // in a tiled resource, and only there
  std::size_t focus = 0;                   // the spot that is aimed at most
};

enum class Style {
  kCorners,  // each request anew, toward edges and special values
  kScatter,  // lanes far apart in the largest mip, to thrash the cache or the TLB
  kHeavy,    // as many passes and lines as a request can need
};

Request draw_request(BiasedRandom& rng, const Constraints& constraints, const Target& target, Op op,
                     Style style);

// The same request a texel or two further on, so that it meets the lines of the one before.
void step_request(BiasedRandom& rng, const Constraints& constraints, const View& view,
                  Request& request);

}  // namespace texsim::random
