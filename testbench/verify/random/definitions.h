// Random resources, views and samplers, all of which Direct3D accepts.
#pragma once

#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/device.h"
#include "testbench/verify/random/biased_random.h"
#include "testbench/verify/random/shapes.h"

namespace texsim::random {

// How large a resource to draw.
enum class SizeClass {
  kSmall,   // a few KiB at most
  kThin,    // one edge, or the array, up to its limit
  kLarge,   // several times a cache
  kSparse,  // any size: only the small mips of a few slices are ever given contents
};

// Throws std::logic_error if what was drawn is refused after all.
void require(const Verdict& verdict);

Shape draw_shape(BiasedRandom& rng, const std::vector<Shape>& shapes);
// Of a texture with such a view.
Format draw_resource_format(BiasedRandom& rng, const Constraints& constraints, const Shape& shape);
ResourceDesc draw_resource(BiasedRandom& rng, const Constraints& constraints, const Shape& shape,
                           SizeClass size_class);
// One mip of at most `budget_bytes`, and of at least half that if the constraints allow.
ResourceDesc draw_resource_of_size(BiasedRandom& rng, const Constraints& constraints,
                                   const Shape& shape, std::uint64_t budget_bytes);
// Another way to see the resource that was drawn for `shape`; `shape` itself if there is none.
Shape draw_other_shape(BiasedRandom& rng, const Choices& choices, const ResourceDesc& resource,
                       const Shape& shape);
// A view of an array holds `slice`, and a view of a cube array the cube that starts there.
ViewDesc draw_view(BiasedRandom& rng, const Constraints& constraints, const ResourceDesc& resource,
                   const Shape& shape, std::uint32_t slice);
ViewDesc whole_view(const ResourceDesc& resource, const Shape& shape);
float draw_resource_min_lod(BiasedRandom& rng, const ResourceDesc& resource);

SamplerDesc draw_sampler(BiasedRandom& rng, const Constraints& constraints, const Choices& choices,
                         bool comparing);

}  // namespace texsim::random
