// The levels of detail, and the anisotropic footprints, that Direct3D allows a lane.
#pragma once

#include <optional>

#include "model/bounds/lane.h"

namespace texsim::bounds {

// The rectangle in which anisotropic taps may lie, around the lane's coordinates.
struct Spread {
  std::array<double, 2> half_length{};  // in u and v
  std::array<double, 2> half_width{};
  bool is_everywhere = false;
};

struct Detail {
  Interval lod;                  // before any bias
  std::optional<Spread> spread;  // none: one tap
};

// A quad has two rows and two columns to take derivatives from, and a cube four directions to
// project them at. Choice 0 is the usual one.
int derivative_choices(const Lane& lane);
Detail detail_of(const Lane& lane, int choice);

Interval with_biases(const Lane& lane, const Interval& lod);
// The sampler's, the resource's and the lane's clamps, but not that of the view's mips.
Interval with_clamps(const Lane& lane, const Interval& biased);

}  // namespace texsim::bounds
