#include "testbench/verify/random/shapes.h"

#include "descriptors/device/rules.h"
#include "testbench/verify/random/tiled_definitions.h"

namespace texsim::random {
namespace {

std::uint32_t support_needed(ViewDimension dimension) {
  using namespace format_support;
  if (is_buffer(dimension)) return kLoad | kBuffer;
  if (is_cube(dimension)) return kLoad | kCube;
  if (is_multisampled(dimension)) return kLoad | kMultisample;
  const int axes = axis_count(dimension);
  return kLoad | (axes == 1 ? kTexture1D : axes == 2 ? kTexture2D : kTexture3D);
}

// The depth and stencil views exist only on a typeless resource.
bool needs_typeless(const FormatInfo& format) {
  return format.family == Format::kR24G8Typeless || format.family == Format::kR32G8X24Typeless;
}

void add_shapes(ViewDimension dimension, const Constraints& constraints,
                std::vector<Shape>& shapes) {
  if (is_cube(dimension) && constraints.max_array_size < kCubeFaces) return;
  const ViewKind kind = is_buffer(dimension) ? ViewKind::kTypedBuffer : ViewKind::kTexture;
  const bool takes_video = axis_count(dimension) == 2 && !is_multisampled(dimension);
  for (const FormatInfo& format : all_formats()) {
    if (!constraints.allows(format.format)) continue;
    if (format.supports(support_needed(dimension)) &&
        (!needs_typeless(format) || constraints.allows(Feature::kTypeless))) {
      shapes.push_back({dimension, kind, format.format});
    }
    for (const VideoView& view : video_views(format.format)) {
      if (takes_video && constraints.allows(view.view)) {
        shapes.push_back({dimension, kind, view.view, format.format});
      }
    }
  }
  if (is_buffer(dimension)) shapes.push_back({dimension, ViewKind::kStructuredBuffer});
  if (dimension == ViewDimension::kBufferEx) {
    shapes.push_back({dimension, ViewKind::kRawBuffer, Format::kR32Typeless});
  }
}

}  // namespace

bool unit_takes(const Shape& shape, Op op) {
  return (op_info(op).views & view_class_of(shape.kind, shape.dimension)) != 0 &&
         !(compares(op) && format_info(shape.format).is_integer());
}

bool direct3d_defines(const Shape& shape, Op op) {
  using namespace format_support;
  const std::uint32_t needed = compares(op) ? kCompare : uses_sampler(op) ? kFilter : 0;
  return unit_takes(shape, op) && format_info(shape.format).supports(needed);
}

Choices::Choices(const Constraints& constraints)
    : undefined(constraints.allows(Feature::kUndefined)) {
  for (const NameTable::Entry& entry : names_of<Filter>().entries()) {
    const Filter filter{entry.value};
    if (!constraints.allows(filter)) continue;
    (reduction_of(filter) == Reduction::kComparison ? comparison_filters : plain_filters)
        .push_back(filter);
  }
  for (const NameTable::Entry& entry : names_of<AddressMode>().entries()) {
    if (constraints.allows(AddressMode{entry.value})) {
      address_modes.push_back(AddressMode{entry.value});
    }
  }
  bool reads_texels = false;
  for (std::uint8_t number = 0; number < kOpCount; ++number) {
    const Op op{number};
    const bool has_sampler =
        !address_modes.empty() && !(compares(op) ? comparison_filters : plain_filters).empty();
    if (!constraints.allows(op) || (uses_sampler(op) && !has_sampler)) continue;
    op_bits |= 1U << number;
    reads_texels |= !is_query(op);
  }
  for (const NameTable::Entry& entry : names_of<ViewDimension>().entries()) {
    const ViewDimension dimension{entry.value};
    if (dimension == ViewDimension::kUnknown) continue;
    if (constraints.allows(dimension)) add_shapes(dimension, constraints, shapes);
  }
  // A view that could only be asked its size is one that the design lacks.
  std::erase_if(shapes, [&](const Shape& shape) {
    return std::ranges::none_of(kOperations, [&](const OpInfo& row) {
      return offers(shape, row.op) && !(reads_texels && is_query(row.op));
    });
  });
  // A tiled resource gets its contents only through boxes.
  if (constraints.api < Api::kD3d11_3 || !constraints.allows(Feature::kTiledResources) ||
      !constraints.allows(Feature::kUpdates) || !constraints.allows(Feature::kBoxes)) {
    return;
  }
  for (const Shape& shape : shapes) {
    if (can_be_tiled(shape, constraints)) tiled_shapes.push_back(shape);
  }
}

}  // namespace texsim::random
