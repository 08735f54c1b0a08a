// The kinds of view and sampler that some constraints leave, and what may be asked of each.
#pragma once

#include <vector>

#include "descriptors/device/view.h"
#include "testbench/verify/random/constraints.h"

namespace texsim::random {

// A kind of view, without its size or its contents.
struct Shape {
  ViewDimension dimension = ViewDimension::kTexture2D;
  ViewKind kind = ViewKind::kTexture;
  Format format = Format::kUnknown;  // the view's
  Format video = Format::kUnknown;   // the resource's, if it is a video format
};

// Whether the unit answers with more than zeros ("Which requests a view takes").
bool unit_takes(const Shape& shape, Op op);
// Whether Direct3D defines the answer too.
bool direct3d_defines(const Shape& shape, Op op);

// What the constraints leave for a test to choose from.
struct Choices {
  explicit Choices(const Constraints& constraints);

  // Whether the instruction is allowed, and has a sampler if it needs one.
  [[nodiscard]] bool offers(Op op) const { return (op_bits >> static_cast<int>(op) & 1) != 0; }
  [[nodiscard]] bool offers(const Shape& shape, Op op) const {
    return offers(op) && (undefined ? unit_takes(shape, op) : direct3d_defines(shape, op));
  }

  [[nodiscard]] bool has_tiles() const { return !tiled_shapes.empty(); }

  std::vector<Shape> shapes;
  std::vector<Shape> tiled_shapes;  // those of them that a tiled resource may have
  std::vector<Filter> plain_filters;
  std::vector<Filter> comparison_filters;
  std::vector<AddressMode> address_modes;
  std::uint32_t op_bits = 0;
  bool undefined = false;  // whether to ask what Direct3D leaves open
};

}  // namespace texsim::random
