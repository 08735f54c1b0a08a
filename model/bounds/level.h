// One mip as a lane sees it: where the lane may land in it, and the texel at any index.
#pragma once

#include <array>
#include <optional>

#include "model/bounds/lane.h"

namespace texsim::bounds {

using Index3 = std::array<int, 3>;

// Texel coordinates, in which texel i has its centre at i.
using Box = std::array<Interval, 3>;

class Level {
 public:
  // Modes that do not repeat may limit a coordinate to `coordinate_limit`.
  Level(const Lane& lane, std::uint32_t mip, double coordinate_limit = 64);

  [[nodiscard]] int axes() const { return axes_; }
  [[nodiscard]] int size(int axis) const { return size_[axis]; }

  // A NaN has none, nor has an infinity under a mode that repeats. Every tap then lies at 0.
  [[nodiscard]] bool has_position(int axis) const;
  // Where a linear filter may land.
  [[nodiscard]] Box linear_box() const { return fixed_box(-0.5); }
  // The first and last texel that a point filter may pick.
  [[nodiscard]] Box point_box() const;

  // A cube has no texel off two edges of a face.
  [[nodiscard]] bool exists(const Index3& index) const;
  // After the address modes or a cube's edges, and after any comparison.
  Color texel(const Index3& index);
  // False only for a texel that is read from an unmapped tile.
  [[nodiscard]] bool is_mapped(const Index3& index) const;
  // Whether texel() met a border colour that Direct3D does not define.
  [[nodiscard]] bool met_undefined() const { return met_undefined_; }

 private:
  struct Site {
    Surface surface;
    Index3 index;
  };

  [[nodiscard]] Box fixed_box(double shift) const;
  [[nodiscard]] Interval scaled_coordinate(int axis, double shift) const;
  [[nodiscard]] bool is_off(int axis, const Index3& index) const {
    return index[axis] < 0 || index[axis] >= size_[axis];
  }
  // None in the border.
  [[nodiscard]] std::optional<Site> site_of(Index3 index) const;
  [[nodiscard]] Site site_across_edge(const Index3& index) const;
  Color stored_texel(const Index3& index);

  const Lane& lane_;
  std::uint32_t mip_;
  double coordinate_limit_;
  int axes_;
  Index3 size_;
  std::array<AddressMode, 3> modes_;
  std::optional<int> face_;
  std::uint32_t first_slice_ = 0;
  Surface surface_;
  bool is_out_of_range_;
  bool met_undefined_ = false;
};

}  // namespace texsim::bounds
