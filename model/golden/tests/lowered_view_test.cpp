// What only a lowered view can say: a swizzle, a minimum LOD of its own, and no resource.
#include <gtest/gtest.h>

#include "model/golden/sampler.h"
#include "model/golden/tests/views.h"

namespace texsim::test {
namespace {

LaneResult first_lane(const LoweredView& view, const Request& request,
                      const SamplerDesc& sampler = {}) {
  return golden::execute(view, sampler, request).values[0];
}

TEST(LoweredView, ItsSwizzleIsTheLastStepOfASampleOrALoad) {
  const ViewPtr pair =
      make_view({.width = 2, .format = Format::kR32G32Float}, bytes_of<float>({2, 10, 4, 30}));
  const Request between = request_at(Op::kSampleL, {0.5F, 0.5F});
  EXPECT_EQ(first_lane(swizzled(pair, {1, 0, 0, 3}), between), floats(20, 3, 3, 1));
  const LoweredView constants = swizzled(pair, {kSwizzleOne, 2, 1, kSwizzleZero});
  EXPECT_EQ(first_lane(constants, between), floats(1, 0, 20, 0));
  EXPECT_EQ(first_lane(constants, {.op = Op::kLd}), floats(1, 0, 10, 0));
  EXPECT_EQ(first_lane(constants, {.op = Op::kLd, .coord = {{{2}}}}), floats(1, 0, 0, 0));
  EXPECT_EQ(first_lane(constants, {.op = Op::kResinfo}), (LaneResult{2, 1, 0, 1}));

  const ViewPtr integer = make_view({.format = Format::kR8Uint}, {7});
  EXPECT_EQ(first_lane(swizzled(integer, {kSwizzleOne, 0, 3, 1}), {.op = Op::kLd}),
            (LaneResult{1, 7, 1, 0}));
}

TEST(LoweredView, ItsSwizzlePicksAGathersChannelAndLeavesAComparison) {
  const ViewPtr texels = float_view(2, 2, {2, 3, 4, 5});
  const LoweredView view = swizzled(texels, {kSwizzleOne, kSwizzleZero, 0, 1});
  Request gather = request_at(Op::kGather4, {0.5F, 0.5F});
  EXPECT_EQ(first_lane(view, gather), floats(1, 1, 1, 1));
  gather.channel = 2;
  EXPECT_EQ(first_lane(view, gather), floats(4, 5, 3, 2));

  const SamplerDesc less = {.ComparisonFunc = Comparison::kLess};
  EXPECT_EQ(first_lane(view, request_at(Op::kGather4C, {0.5F, 0.5F}, 3.5F), less),
            floats(1, 1, 0, 0));
  EXPECT_EQ(first_lane(view, request_at(Op::kSampleCLz, {0.5F, 0.5F}, 3.5F), less),
            floats(0.5, 0.5, 0.5, 0.5));
}

TEST(LoweredView, HasTheMinLodThatItsResourceHadWhenItWasLowered) {
  ResourcePtr resource;
  ViewPtr view;
  Device().create_resource({.width = 2, .mip_levels = 2, .format = Format::kR32Float}, &resource);
  resource->set_contents(bytes_of<float>({0, 0, 8}));
  Device().create_shader_resource_view(resource, nullptr, &view);
  const Request request = request_at(Op::kSampleL, {0.5F, 0.5F});

  LoweredView earlier = lower(view.get());
  resource->set_min_lod(0.5F);
  EXPECT_EQ(golden::execute(view.get(), {}, request)[0], floats(4, 0, 0, 1));
  EXPECT_EQ(first_lane(earlier, request), floats(0, 0, 0, 1));
  earlier.min_lod = 0.25F;
  EXPECT_EQ(first_lane(earlier, request), floats(2, 0, 0, 1));
}

TEST(LoweredView, WithoutAResourceReadsZerosWhateverItsSwizzle) {
  const LoweredView null_descriptor = {.dimension = ViewDimension::kTexture2D,
                                       .format = Format::kR32Float,
                                       .swizzle = {kSwizzleOne, 0, 0, 3}};
  for (const OpInfo& op : kOperations) {
    if (op.form == QueryForm::kRcpFloat) continue;
    EXPECT_EQ(golden::execute(null_descriptor, {}, {.op = op.op}), Response{}) << op.name;
  }
  constexpr std::uint32_t kInfinity = 0x7F800000;
  EXPECT_EQ(golden::execute(null_descriptor, {}, {.op = Op::kResinfoRcpFloat, .mask = 1}).values,
            (Result{{{kInfinity, kInfinity, kInfinity, 0}}}));
}

}  // namespace
}  // namespace texsim::test
