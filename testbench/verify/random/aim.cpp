#include "testbench/verify/random/aim.h"

namespace texsim::random {
namespace {

void aim_buffer_load(BiasedRandom& rng, const View& view, const Spot& spot, bool stray, int lane,
                     Request& request) {
  const std::int64_t element_bytes = view.element_bytes();
  const std::int64_t step = view.kind() == ViewKind::kTypedBuffer ? element_bytes : 4;
  std::int64_t byte = std::max<std::int64_t>(spot.byte + step * rng.between(-5, 2), 0);
  if (!stray) {  // all that it reads stays within the view, and within a structure
    const std::int64_t size = element_bytes * view.element_count();
    const std::int64_t length = is_dword_load(request.op) ? 16 : step;
    byte = std::min(byte, size - step);
    const std::int64_t whole = view.kind() == ViewKind::kStructuredBuffer ? element_bytes : size;
    byte = byte - byte % whole + std::min(byte % whole, std::max<std::int64_t>(whole - length, 0));
  }
  request.coord[0][lane] = request.op == Op::kLdRaw ? byte : byte / element_bytes;
  request.coord[1][lane] = byte % element_bytes;
}

// From a texel's edge. At its centre, a linear filter gives the next one no weight.
double draw_distance_texels(BiasedRandom& rng) {
  const double sign = rng.sign();
  return sign * rng.one_of({0.0, 0.5, 0.5, 0.5, 0.5 - 0x1p-8, 0.5 - 0x1p-9, rng.unit() / 2,
                            rng.unit() / 2, rng.unit(), 2.5 * rng.unit()});
}

}  // namespace

void aim_load(BiasedRandom& rng, const View& view, const Spot& spot, bool stray, int lane,
              Request& request) {
  if (is_buffer(view.dimension())) return aim_buffer_load(rng, view, spot, stray, lane, request);
  const std::array<std::int64_t, 2> sizes = {view.width(spot.mip), view.height(spot.mip)};
  for (int axis = 0; axis < 2; ++axis) {
    const std::int64_t size = sizes[axis];
    const std::int64_t centre = std::lround(spot.position[axis] * static_cast<double>(size));
    const std::int64_t texel = (centre + 2 * size + rng.between(-2, 1)) % size;
    request.coord[axis][lane] = texel - request.offset[axis];
  }
  request.coord[2][lane] = layer_of(view, spot);
  request.scalar[lane] = request.op == Op::kLd2dms ? rng.below(view.sample_count()) : spot.mip;
}

std::array<double, 3> aim_sample(BiasedRandom& rng, const View& view, const Spot& spot,
                                 std::uint32_t mip, const Request& request, int lane) {
  const bool cube = is_cube(view.dimension());
  const std::array<std::uint32_t, 2> sizes = {view.width(mip), view.height(mip)};
  std::array<double, 3> point{};
  for (int axis = 0; axis < 2; ++axis) {
    const double size = sizes[axis];
    const double edge = spot.position[axis] == 0 ? rng.below(2) : spot.position[axis];
    const int offset = cube                           ? 0
                       : has_lane_offsets(request.op) ? request.lane_offset[axis][lane]
                                                      : request.offset[axis];
    point[axis] = (std::round(edge * size) - offset + draw_distance_texels(rng)) / size;
  }
  if (!cube) return point;
  const double s = 2 * point[0] - 1;
  const double t = 2 * point[1] - 1;
  const std::array<double, 3> by_face[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                           {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
  return by_face[spot.slice % kCubeFaces];
}

}  // namespace texsim::random
