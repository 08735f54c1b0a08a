// Queries, which Direct3D defines exactly but for a reciprocal.
#include <vector>

#include "model/bounds/lane.h"

namespace texsim::bounds {
namespace {

// With the precision of Direct3D's `rcp`.
Interval reciprocal(const Lane& lane, std::uint32_t size) {
  if (size == 0) return exactly(kInf);
  return exactly(1.0 / size).widened(0x1p-21 / size + result_slack(lane, 1));
}

// The numbers are those of the `uint` form.
Judgement judge_integers(const Lane& lane, const std::array<std::uint32_t, 4>& values,
                         int open_component = -1) {
  const ViewDimension dimension = lane.view.dimension;
  const bool inverts = op_info(lane.request.op).form == QueryForm::kRcpFloat;
  const int inverted_sizes = !inverts ? 0 : is_cube(dimension) ? 2 : axis_count(dimension);
  Reading reading;
  for (int c = 0; c < kComponents; ++c) {
    if (c == open_component) continue;
    reading.require(c, lane.got[c],
                    c < inverted_sizes ? reciprocal(lane, values[c]) : exactly(values[c]));
  }
  return reading.judgement();
}

Judgement judge_resinfo(const Lane& lane) {
  const LoweredView& view = lane.view;
  const std::uint32_t mip = lane.request.scalar[lane.index];
  const std::uint32_t mips = view.mip_count;
  const Judgement as_absent = judge_integers(lane, {0, 0, 0, mips});
  const bool is_clamped_away = lane.view_is_empty() || mip < std::floor(lane.lod_floor());
  if (mip >= mips || (is_clamped_away && !as_absent.refused())) return as_absent;
  const std::uint32_t width = view.width(mip);
  const std::uint32_t height = view.height(mip);
  switch (view.dimension) {
    case ViewDimension::kTexture1D:
      return judge_integers(lane, {width, 0, 0, mips});
    case ViewDimension::kTexture1DArray:
      return judge_integers(lane, {width, view.slice_count, 0, mips});
    case ViewDimension::kTexture2DArray:
    case ViewDimension::kTexture2DMsArray:
      return judge_integers(lane, {width, height, view.slice_count, mips});
    case ViewDimension::kTexture3D:
      return judge_integers(lane, {width, height, view.depth(mip), mips});
    case ViewDimension::kTextureCubeArray:
      return judge_integers(lane, {width, height, 0, mips}, 2);
    default:
      return judge_integers(lane, {width, height, 0, mips});
  }
}

// The standard patterns, as a grid of sixteenths counted from the pixel's top left.
std::vector<std::array<int, 2>> standard_pattern(std::uint32_t samples) {
  switch (samples) {
    case 2:
      return {{12, 12}, {4, 4}};
    case 4:
      return {{6, 2}, {14, 6}, {2, 10}, {10, 14}};
    case 8:
      return {{9, 5}, {7, 11}, {13, 9}, {5, 3}, {3, 13}, {1, 7}, {11, 15}, {15, 1}};
    default:
      return {{8, 8}};
  }
}

Judgement judge_samplepos(const Lane& lane) {
  const std::uint32_t sample = lane.request.scalar[lane.index];
  const std::vector<std::array<int, 2>> pattern = standard_pattern(lane.view.sample_count);
  Reading reading;
  for (int c = 0; c < kComponents; ++c) {
    const bool has_offset = sample < pattern.size() && c < 2;
    reading.require(c, lane.got[c], exactly(has_offset ? pattern[sample][c] / 16.0 - 0.5 : 0));
  }
  return reading.judgement();
}

}  // namespace

Judgement judge_query(const Lane& lane) {
  const Op instruction = instruction_of(lane.request.op);
  if (instruction == Op::kSamplepos) return judge_samplepos(lane);
  if (instruction == Op::kResinfo) return judge_resinfo(lane);
  if (instruction == Op::kSampleinfo) return judge_integers(lane, {lane.view.sample_count});
  const std::uint32_t size =
      lane.view.element_count * (lane.view.kind == ViewKind::kRawBuffer ? 4 : 1);
  return judge_integers(lane, {size, size, size, size});
}

}  // namespace texsim::bounds
