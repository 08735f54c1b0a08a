#include "testbench/verify/random/tiled_definitions.h"

#include "descriptors/device/rules.h"
#include "descriptors/device/tile_layout.h"
#include "support/integers.h"
#include "testbench/verify/random/definitions.h"

namespace texsim::random {
namespace {

using Edges = std::array<std::uint32_t, 2>;

// In texels.
Edges tile_edges(const ResourceDesc& desc) {
  const TileLayout layout(desc);
  const FormatInfo& format = format_info(desc.format);
  return {layout.columns() * format.block_width, layout.rows() * format.block_height};
}

// The smallest size that is not packed, as every mip of an array or a cube must be.
Edges least_unpacked(const ResourceDesc& desc, const Constraints& constraints, bool square) {
  Edges edges = tile_edges(desc);
  if (square) edges.fill(std::max(edges[0], edges[1]));
  if (!constraints.allows(Feature::kOddSizes)) {
    for (std::uint32_t& edge : edges) edge = std::bit_ceil(edge);
  }
  return edges;
}

bool is_accepted(ResourceDesc desc) { return !check_resource(Api::kD3d11_3, desc, {}).failed(); }

ResourceDesc one_block(Format format) {
  return {.width = format_info(format).width_step(),
          .height = format_info(format).height_step(),
          .format = format,
          .misc_flags = kMiscTiled};
}

// It has no memory, but its page table does, and its own addresses must fit the design's too.
std::uint64_t draw_most_bytes(BiasedRandom& rng, const Constraints& constraints) {
  return std::uint64_t{1} << (!constraints.has_all_addresses ? 27 : rng.chance(0.2) ? 42 : 33);
}

std::uint32_t draw_edge(BiasedRandom& rng, std::uint32_t tile, std::uint32_t most,
                        bool many_tiles) {
  if (many_tiles) return std::min(most, tile * rng.between(12, 32));
  switch (rng.weighted({12, 3, 2})) {
    case 0: {
      const std::uint32_t whole = tile * rng.one_of({1, 2, 2, 3, 4, 4, 8});
      return std::min(most, whole + rng.one_of({0U, 0U, 0U, 0U, 1U, ~0U, rng.below(tile)}));
    }
    case 1:
      return rng.size(std::min(most, tile));
    default:
      return rng.chance(0.5) ? most : most - rng.below(most / 2);
  }
}

ResourceDesc draw_tiled_buffer(BiasedRandom& rng, const Constraints& constraints,
                               const Shape& shape, bool many_tiles) {
  const std::uint64_t most = std::min<std::uint64_t>(draw_most_bytes(rng, constraints), ~0U);
  const std::uint32_t bytes = draw_edge(rng, kTileBytes * (many_tiles ? 16 : 1), most, many_tiles);
  ResourceDesc desc =
      draw_resource_of_size(rng, constraints, shape, std::max(bytes, kMaxStructureBytes));
  desc.misc_flags |= kMiscTiled;
  return desc;
}

ResourceDesc draw_tiled_texture(BiasedRandom& rng, const Constraints& constraints,
                                const Shape& shape, bool many_tiles) {
  const ViewDimension dimension = shape.dimension;
  const bool cube = is_cube(dimension);
  ResourceDesc desc = one_block(draw_resource_format(rng, constraints, shape));
  if (is_multisampled(dimension) && constraints.max_samples >= 4 && rng.chance(0.8)) {
    desc.sample_count = 4;
    if (!is_accepted(desc)) desc.sample_count = 1;
  }
  const Edges step = {desc.width, desc.height};
  const Edges tile = tile_edges(desc);
  const Edges unpacked = least_unpacked(desc, constraints, cube);
  const std::uint32_t faces = slices_per_layer(dimension);
  std::uint32_t layers = 1;
  if (is_array(dimension) && std::ranges::max(unpacked) <= constraints.max_size) {
    const std::uint32_t most = constraints.max_array_size / faces;
    layers = rng.chance(0.1) ? most - rng.below(most) / 2 : 1 + rng.below(std::min(most, 4U));
  }
  const Edges least = layers * faces > 1 ? unpacked : step;
  Edges size{};
  for (int axis = 0; axis < 2; ++axis) {
    size[axis] = draw_edge(rng, tile[axis], constraints.max_size, many_tiles);
  }
  const auto fit = [&](int axis) {
    const bool odd = constraints.allows(Feature::kOddSizes);
    return std::max((odd ? size[axis] : std::bit_floor(size[axis])) / step[axis] * step[axis],
                    least[axis]);
  };
  for (const std::uint64_t most_bytes = draw_most_bytes(rng, constraints);;) {
    desc.width = fit(0);
    desc.height = cube ? desc.width : fit(1);
    desc.array_size = layers * faces;
    if (contents_bytes(desc) <= most_bytes) break;
    std::uint32_t& halved = *rng.one_of({&layers, &size[0], &size[1]});
    halved = std::max(halved / 2, 1U);
  }
  if (cube) desc.misc_flags |= kMiscTextureCube;
  if (!is_multisampled(dimension) && constraints.allows(Feature::kMips)) {
    desc.mip_levels = full_mip_count(desc);
    if (desc.array_size > 1) desc.mip_levels = TileLayout(desc).first_packed_mip();
    if (rng.chance(0.25)) desc.mip_levels = 1 + rng.below(desc.mip_levels);
  }
  return desc;
}

Spot draw_buffer_spot(BiasedRandom& rng, const View& view, bool many_tiles) {
  const std::uint64_t start = lower(&view).offset_bytes;
  const std::uint64_t size = std::uint64_t{view.element_count()} * view.element_bytes();
  const std::uint64_t first_edge = divide_up(start + 1, kTileBytes);
  const auto edges = static_cast<std::uint32_t>(divide_up(start + size, kTileBytes) - first_edge);
  const std::uint64_t byte =
      edges == 0 || (!many_tiles && rng.chance(0.15))
          ? rng.one_of({std::uint64_t{0}, size})
          : (first_edge + (many_tiles ? rng.below(edges) : rng.index(edges))) * kTileBytes - start;
  return {.byte = static_cast<std::int64_t>(byte)};
}

}  // namespace

bool can_be_tiled(const Shape& shape, const Constraints& constraints) {
  if (is_buffer(shape.dimension)) {
    return format_info(shape.format).family != Format::kR32G32B32Typeless;
  }
  const bool cube = is_cube(shape.dimension);
  const ResourceDesc desc = one_block(shape.format);
  return (cube || axis_count(shape.dimension) == 2) && shape.video == Format::kUnknown &&
         is_accepted(desc) &&
         (!cube || least_unpacked(desc, constraints, true)[0] <= constraints.max_size);
}

// Samples change the shape of a tile, and only dwords can lie in two, but both are rare otherwise.
Shape draw_tiled_shape(BiasedRandom& rng, const Choices& choices) {
  const std::size_t kind = rng.weighted({15, 3, 2});
  std::vector<Shape> rare;
  for (const Shape& shape : choices.tiled_shapes) {
    const bool has_dwords =
        shape.kind == ViewKind::kRawBuffer || shape.kind == ViewKind::kStructuredBuffer;
    if (std::array{false, is_multisampled(shape.dimension), has_dwords}[kind])
      rare.push_back(shape);
  }
  return draw_shape(rng, rare.empty() ? choices.tiled_shapes : rare);
}

ResourceDesc draw_tiled_resource(BiasedRandom& rng, const Constraints& constraints,
                                 const Shape& shape, bool many_tiles) {
  return is_buffer(shape.dimension) ? draw_tiled_buffer(rng, constraints, shape, many_tiles)
                                    : draw_tiled_texture(rng, constraints, shape, many_tiles);
}

Spot draw_spot(BiasedRandom& rng, const View& view, bool many_tiles) {
  if (is_buffer(view.dimension())) return draw_buffer_spot(rng, view, many_tiles);
  Spot spot{.slice = rng.index(view.slice_count())};
  if (!many_tiles && rng.chance(0.6)) spot.mip = rng.size(view.mip_count()) - 1;
  if (is_cube(view.dimension()) && !many_tiles && rng.chance(0.6)) {
    // Every face meets its neighbours at a corner and at the middle of an edge alike.
    spot.position = {0, rng.one_of({0.0, 0.5})};
    return spot;
  }
  const Edges tile = tile_edges(view.resource().desc());
  const Edges size = {view.width(spot.mip), view.height(spot.mip)};
  for (int axis = 0; axis < 2; ++axis) {
    const std::uint32_t tiles = divide_up(size[axis], tile[axis]);
    const std::uint32_t texel =
        !many_tiles && rng.chance(0.15) ? rng.below(size[axis]) : tile[axis] * rng.below(tiles);
    spot.position[axis] = static_cast<double>(texel) / size[axis];
  }
  return spot;
}

}  // namespace texsim::random
