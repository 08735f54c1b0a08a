#include "model/golden/queries.h"

#include <algorithm>
#include <bit>

#include "model/golden/address.h"
#include "support/assertion.h"

namespace texsim::golden {
namespace {

using namespace texel;

// Direct3D's standard patterns, in sixteenths of a pixel. That of n samples starts at n - 1.
constexpr std::array<std::array<int, 2>, 15> kSamplePositions = {{
    // clang-format off
    {0, 0},
    {4, 4}, {-4, -4},
    {-2, -6}, {6, -2}, {-6, 2}, {2, 6},
    {1, -3}, {-1, 3}, {5, 1}, {-3, -5}, {-5, 5}, {-7, -1}, {3, 7}, {7, -7},
    // clang-format on
}};

int sized_axes(const LoweredView& view) {
  return is_cube(view.dimension) ? 2 : axis_count(view.dimension);
}

LaneResult resource_info(const LoweredView& view, std::uint32_t mip) {
  LaneResult result = {0, 0, 0, view.mip_count};
  if (mip >= view.mip_count) return result;
  std::copy_n(size_of(view, mip).begin(), sized_axes(view), result.begin());
  if (is_array(view.dimension)) result[sized_axes(view)] = view.layer_count();
  return result;
}

LaneResult buffer_info(const LoweredView& view) {
  const bool counts_bytes = view.kind == ViewKind::kRawBuffer;
  const std::uint32_t size = view.element_count * (counts_bytes ? view.element_bytes : 1);
  return {size, size, size, size};
}

LaneResult sample_position(const LoweredView& view, std::uint32_t sample) {
  if (sample >= view.sample_count) return {};
  const auto [x, y] = kSamplePositions.at(view.sample_count - 1 + sample);
  return {exact_float(x, -4), exact_float(y, -4), 0, 0};
}

// The nearest float. No reciprocal of a whole number lies midway between two.
std::uint32_t reciprocal(std::uint32_t size) {
  if (size == 0) return kInfinity;
  const int shift = kMantissaBits - 1 + static_cast<int>(std::bit_width(size - 1));
  const std::uint64_t doubled = (std::uint64_t{2} << shift) / size;
  return exact_float(static_cast<std::int32_t>((doubled + 1) / 2), -shift);
}

}  // namespace

LaneResult query_view(const Inputs& in, int lane) {
  const Op op = in.request.op;
  const std::uint32_t scalar = in.request.scalar[lane];
  if (op == Op::kSamplepos) return sample_position(in.view, scalar);
  if (op == Op::kBufinfo) return buffer_info(in.view);
  TEXSIM_ASSERT(instruction_of(op) == Op::kResinfo || instruction_of(op) == Op::kSampleinfo);
  LaneResult result = instruction_of(op) == Op::kResinfo ? resource_info(in.view, scalar)
                                                         : LaneResult{in.view.sample_count};
  const QueryForm form = op_info(op).form;
  if (form == QueryForm::kUint) return result;
  for (int c = 0; c < kComponents; ++c) {
    const bool is_inverted = form == QueryForm::kRcpFloat && c < sized_axes(in.view);
    result[c] =
        is_inverted ? reciprocal(result[c]) : exact_float(static_cast<std::int32_t>(result[c]), 0);
  }
  return result;
}

LaneResult unbound_result(Op op) {
  if (op_info(op).form != QueryForm::kRcpFloat) return {};
  return {kInfinity, kInfinity, kInfinity, 0};
}

}  // namespace texsim::golden
