// Cube maps: from a direction to a face, and from one face to the next.
#pragma once

#include <array>
#include <cstdint>

namespace texsim::golden {

struct SignedAxis {
  int axis;  // 0 to 2 for x, y, z
  int sign;  // 1 or -1
};

// Where a face's sc, tc and major axis point.
struct FaceAxes {
  SignedAxis s, t, major;
};

inline constexpr std::array<FaceAxes, 6> kFaceAxes = {{
    {{2, -1}, {1, -1}, {0, +1}},
    {{2, +1}, {1, -1}, {0, -1}},
    {{0, +1}, {2, +1}, {1, +1}},
    {{0, +1}, {2, -1}, {1, -1}},
    {{0, +1}, {1, -1}, {2, +1}},
    {{0, -1}, {1, -1}, {2, -1}},
}};

struct CubePoint {
  int face = 0;
  std::uint32_t major_bits = 0;             // the float ma; 0 for the zero vector
  std::array<std::int32_t, 2> quotients{};  // sc / ma and tc / ma, with 26 fraction bits

  // On the face, with 32 fraction bits.
  [[nodiscard]] std::int64_t position(int axis) const {
    return (std::int64_t{1} << 31) + std::int64_t{quotients[axis]} * 32;
  }
};

CubePoint project_direction(const std::array<std::uint32_t, 3>& direction_bits);

struct FaceTexel {
  int face;
  std::int32_t x, y;

  bool operator==(const FaceTexel&) const = default;
};

// For a texel one step off one edge of its face: the adjoining face's texel at that place.
FaceTexel cross_edge(const FaceTexel& outside, std::int32_t size_texels);

}  // namespace texsim::golden
