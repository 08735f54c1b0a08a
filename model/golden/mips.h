// "From λ to mips" in docs/internals/arithmetic.md.
#pragma once

#include <array>
#include <cstdint>

#include "model/golden/inputs.h"

namespace texsim::golden {

// Each has the precision's LOD fraction bits.
struct Levels {
  std::int32_t unbiased = 0;  // λ
  std::int32_t biased = 0;    // λb
  std::int32_t clamped = 0;   // λc, which picks the min or the mag filter
  std::int32_t level = 0;     // within the view's mips
};

// The view's minimum LOD, counted in its own mips.
std::int32_t floor_lod(const LoweredView& view, int fraction_bits);

// Whether that lies past the last mip, so that every texel is the zero texel.
bool is_empty(const LoweredView& view, int fraction_bits);

// The same two for a lane, whose clamp may raise the minimum.
std::int32_t floor_lod(const Inputs& in, int lane);
bool is_empty(const Inputs& in, int lane);

// `derived_lod_fx12` is L, or 0 for an instruction without derivatives.
Levels levels_of(const Inputs& in, int lane, std::int32_t derived_lod_fx12);

// Whether the filter within a mip is linear, rather than point.
bool filters_linearly(Filter filter, const Levels& levels);

struct WeightedMip {
  std::uint32_t mip;
  std::int32_t weight;
};

// The finer and the coarser. One without weight may lie outside the view.
std::array<WeightedMip, 2> weighted_mips(const Inputs& in, const Levels& levels);

// The result of the instruction `lod`.
LaneResult query_lod(const Inputs& in, const Levels& levels);

}  // namespace texsim::golden
