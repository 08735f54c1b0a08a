#include "model/golden/footprint.h"

#include <utility>

#include "model/golden/cube.h"

namespace texsim::golden {
namespace {

// `side` is 0 for the span's first texel and 1 for its second.
std::int64_t axis_weight(const AxisSpan& span, int side, int fraction_bits) {
  return side == 0 ? (1 << fraction_bits) - span.fraction : span.fraction;
}

std::int64_t slot_weight(const Pass& pass, int slot, int fraction_bits) {
  return axis_weight(pass.spans[0], slot % 2, fraction_bits) *
         axis_weight(pass.spans[1], slot / 2, fraction_bits);
}

TexelPlace place_at(std::uint32_t x, std::uint32_t y, std::uint32_t z, std::uint32_t mip,
                    std::uint32_t slice) {
  return {x, y, z, mip, slice};
}

}  // namespace

void place_on_plane(Pass& pass, std::uint32_t slice, const std::array<std::int32_t, 3>& size_texels,
                    const std::array<AddressMode, 3>& modes, int fraction_bits) {
  const auto resolve = [&](int axis, int side) {
    return resolve_texel(modes[axis], pass.spans[axis].index + side, size_texels[axis]);
  };
  const std::array columns = {resolve(0, 0), resolve(0, 1)};
  const std::array rows = {resolve(1, 0), resolve(1, 1)};
  const std::int32_t z = resolve(2, 0);
#pragma GCC unroll 4
  for (int s = 0; s < 4; ++s) {
    const std::int32_t x = columns[s % 2];
    const std::int32_t y = rows[s / 2];
    const bool is_border = x == kBorderIndex || y == kBorderIndex || z == kBorderIndex;
    pass.slots[s] = {is_border ? Source::kBorder : Source::kMemory,
                     place_at(x, y, z, pass.mip, slice), slot_weight(pass, s, fraction_bits)};
  }
}

void place_on_cube(Pass& pass, std::uint32_t first_slice, int face, std::int32_t size_texels,
                   int fraction_bits) {
  const auto is_off = [&](std::int32_t index) { return index < 0 || index >= size_texels; };
  std::optional<int> corner;
  for (int s = 0; s < 4; ++s) {
    FaceTexel at{face, pass.spans[0].index + s % 2, pass.spans[1].index + s / 2};
    if (is_off(at.x) && is_off(at.y)) {
      corner = s;
    } else if (is_off(at.x) || is_off(at.y)) {
      at = cross_edge(at, size_texels);
    }
    pass.slots[s] = {corner == s ? Source::kMissingCorner : Source::kMemory,
                     place_at(at.x, at.y, 0, pass.mip, first_slice + at.face),
                     slot_weight(pass, s, fraction_bits)};
  }
  if (corner) share_corner_weight(pass, *corner);
}

void share_corner_weight(Pass& pass, int corner) {
  const std::int64_t weight = std::exchange(pass.slots[corner].weight, 0);
  const std::int64_t third = weight * 21845 >> 16;
  pass.slots[corner ^ 1].weight += third;
  pass.slots[corner ^ 2].weight += third;
  pass.slots[corner ^ 3].weight += weight - 2 * third;
}

}  // namespace texsim::golden
