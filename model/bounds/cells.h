// Where the taps of an anisotropic filter may land in one mip.
#pragma once

#include "model/bounds/detail.h"
#include "model/bounds/level.h"

namespace texsim::bounds {

// An anisotropic footprint is covered with cells of this side. One that needs more than the most is
// not judged unless those cells already allow the result.
inline constexpr double kCellTexels = 3;
inline constexpr std::int64_t kMostCells = 4096;

// Covers a spread with boxes in one mip.
class Cells {
 public:
  Cells(const Lane& lane, const Level& level, const Spread& spread) : centre_(level.linear_box()) {
    for (int axis = 0; axis < 2; ++axis) {
      if (!level.has_position(axis)) continue;
      const double size = level.size(axis);
      if (spread.is_everywhere) {
        centre_[axis] = exactly((size - 1) / 2);
        halves_[axis][axis] = (size + 1) / 2;
      } else {
        centre_[axis] = centre_[axis].widened(power_of_two(-lane.allowance.address_fraction_bits));
        halves_[0][axis] = spread.half_length[axis] * size;
        halves_[1][axis] = spread.half_width[axis] * size;
      }
    }
    for (int side = 0; side < 2; ++side) {
      counts_[side] = 1 + 2 * std::hypot(halves_[side][0], halves_[side][1]) / kCellTexels;
    }
  }

  [[nodiscard]] std::int64_t count() const { return counts_[0] * counts_[1]; }

  [[nodiscard]] Box box(std::int64_t cell) const {
    Box box = centre_;
    const std::array<std::int64_t, 2> index = {cell % counts_[0], cell / counts_[0]};
    for (int side = 0; side < 2; ++side) {
      const double from = 2.0 * index[side] / counts_[side] - 1;
      const double to = 2.0 * (index[side] + 1) / counts_[side] - 1;
      for (int axis = 0; axis < 2; ++axis) {
        box[axis] = box[axis] + between(from * halves_[side][axis], to * halves_[side][axis]);
      }
    }
    return box;
  }

 private:
  Box centre_;
  std::array<std::array<double, 2>, 2> halves_{};  // the rectangle's sides, in x and y
  std::array<std::int64_t, 2> counts_{};
};

}  // namespace texsim::bounds
