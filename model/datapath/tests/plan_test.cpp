// Passes and lines against docs/internals/pipeline.md, worked out from its rules.
#include <bit>

#include "descriptors/words/fields.h"
#include "model/datapath/tests/harness.h"

namespace texsim::datapath {
namespace {

constexpr std::uint64_t kBase = 1 << 20;
constexpr std::uint64_t kFirstLine = kBase / 64;

// A texture of 64x64 texels and one mip, read with a trilinear filter.
class PlanTest : public testing::Test {
 protected:
  // Lane 0 lies at (x, y) in texels, and the others `dx` to its right and `dy` below it.
  void aim(float x, float y, float dx = 1, float dy = 1) {
    for (int lane = 0; lane < kLanes; ++lane) {
      request_.coord[0][lane] = std::bit_cast<std::uint32_t>((x + (lane % 2 != 0 ? dx : 0)) / 64);
      request_.coord[1][lane] = std::bit_cast<std::uint32_t>((y + (lane >= 2 ? dy : 0)) / 64);
    }
  }

  const PlannedRequest& plan() {
    const ViewWords view = pack(view_);
    const SamplerWords sampler = pack(sampler_);
    const Command command{request_, &view, &sampler, 1, 1};
    Datapath(options_).plan({&command, 1}, plan_);
    return plan_.requests[0];
  }

  using Lines = std::vector<std::uint64_t>;

  Lines lines_of_pass(int index) {
    const std::uint32_t first_pass = plan().first_pass;
    const PlannedPass& pass = plan_.passes[first_pass + index];
    Lines lines;
    for (const Access& access : plan_.accesses.subspan(pass.first_access, pass.accesses)) {
      lines.push_back(access.line);
    }
    return lines;
  }

  ViewFields view_ = {.base_address = kBase,
                      .dimension = ViewDimension::kTexture2D,
                      .format = Format::kR8G8B8A8Unorm,
                      .width_minus_1 = 63,
                      .height_minus_1 = 63,
                      .swizzle = kIdentitySwizzle};
  SamplerFields sampler_ = {.address_u = AddressMode::kWrap,
                            .address_v = AddressMode::kWrap,
                            .address_w = AddressMode::kWrap,
                            .mag_linear = true,
                            .min_linear = true,
                            .mip_linear = true,
                            .max_lod_fx8 = 32 * 256};
  Request request_;
  PlanOptions options_;
  Plan plan_;
};

TEST_F(PlanTest, LinesComeInTheOrderOfTheirLowestSlots) {
  // Columns 63, 0 and 0, 1: the wrapped column's tile is number 0b01010101.
  aim(0, 1);
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine + 0x55, kFirstLine}));
}

TEST_F(PlanTest, DeadLanesAndUnweightedTexelsAreNotRead) {
  aim(3.5, 2.5);
  request_.mask = 0b0101;
  EXPECT_EQ(lines_of_pass(0), Lines{kFirstLine});
  request_.mask = 0b0011;
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine, kFirstLine + 1}));
  request_.op = Op::kGather4;
  request_.mask = 0b0100;
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine, kFirstLine + 1, kFirstLine + 2, kFirstLine + 3}));
}

TEST_F(PlanTest, BorderTexelsAreNotRead) {
  aim(0, 1);
  sampler_.address_u = AddressMode::kBorder;
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine}));
}

TEST_F(PlanTest, ALinearRowIsOneRunOfLines) {
  view_.linear = true;
  aim(1, 1);
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine, kFirstLine + 4, kFirstLine + 8}));
}

TEST_F(PlanTest, TapsMipsAndWordsMultiply) {
  view_.format = Format::kR32G32B32Float;
  view_.last_mip = view_.resource_last_mip = 6;
  sampler_.anisotropic = true;
  sampler_.max_anisotropy_minus_1 = 15;
  aim(10, 10, 12, 3);
  EXPECT_EQ(plan().taps, 4);
  EXPECT_NEAR(plan().level_fx8, 256 * 1.585, 2);
  EXPECT_EQ(plan().passes, 4 * 2 * 3);
  options_.words_per_pass = 2;
  EXPECT_EQ(plan().passes, 4 * 2 * 2);
  request_.op = Op::kSampleC;
  EXPECT_EQ(plan().passes, 4 * 2);
}

TEST_F(PlanTest, AVolumeTakesTwoSlicesEvenIfOneHasNoWeight) {
  view_.dimension = ViewDimension::kTexture3D;
  view_.depth_minus_1 = 1;
  aim(1, 1);
  request_.coord[2].fill(std::bit_cast<std::uint32_t>(0.75F));
  EXPECT_EQ(plan().passes, 2);
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine + 256}));
  EXPECT_EQ(lines_of_pass(1), Lines{});
}

TEST_F(PlanTest, WhatReadsNothingTakesOnePass) {
  view_.format = Format::kR32G32B32A32Float;
  for (const auto& [op, mask] : {std::pair{Op::kLod, 15},
                                 {Op::kResinfo, 15},
                                 {Op::kLdRaw, 15},
                                 {Op::kSample, 0},
                                 {Op::kLd, 0}}) {
    request_ = {.op = op, .mask = static_cast<std::uint8_t>(mask)};
    EXPECT_EQ(plan().passes, 1);
    EXPECT_EQ(plan().level_fx8, -1);
    EXPECT_EQ(lines_of_pass(0), Lines{});
  }
}

TEST_F(PlanTest, BlocksHaveDecodedOrStoredAddresses) {
  view_.format = Format::kBc1Unorm;
  aim(4, 1);
  EXPECT_EQ(plan().line_kind, texel::DecodeKind::kBc1);
  EXPECT_EQ(lines_of_pass(0), (Lines{8 * kFirstLine, 8 * kFirstLine + 1}));
  options_.lines_hold_blocks = true;
  EXPECT_EQ(plan().line_kind, texel::DecodeKind::kNone);
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine}));
  EXPECT_EQ(plan_.accesses[0].blocks, 2);
}

TEST_F(PlanTest, ABufferTexelMayCrossALine) {
  view_ = {.base_address = kBase,
           .dimension = ViewDimension::kBuffer,
           .format = Format::kR32G32B32Float,
           .swizzle = kIdentitySwizzle,
           .element_count = 6};
  request_ = {.op = Op::kLd, .coord = {{{5, 6, 6, 6}}}};
  EXPECT_EQ(plan().passes, 3);
  EXPECT_EQ(lines_of_pass(0), (Lines{kFirstLine}));
  EXPECT_EQ(lines_of_pass(1), (Lines{kFirstLine + 1}));
}

TEST_F(PlanTest, AddressesWrapAround) {
  view_.base_address = SparseMemory::kSizeBytes - 256;
  aim(9, 1);
  EXPECT_EQ(lines_of_pass(0), (Lines{0}));
}

TEST_F(PlanTest, AClampMovesItsOwnLaneToLaterMipsOrPastThemAll) {
  view_.last_mip = view_.resource_last_mip = 1;
  aim(1, 1);
  request_.has_clamp = true;
  EXPECT_EQ(plan().passes, 1);
  request_.clamp[3] = std::bit_cast<std::uint32_t>(0.5F);
  EXPECT_EQ(plan().passes, 2);
  request_.mask = 0b0111;
  EXPECT_EQ(plan().passes, 1);
  request_.clamp.fill(std::bit_cast<std::uint32_t>(1.001F));
  EXPECT_EQ(lines_of_pass(0), Lines{});
}

TEST_F(PlanTest, ReciprocalsTake26PassesInEachTurnOfEachLivePart) {
  request_.op = Op::kResinfoRcpFloat;
  EXPECT_EQ(plan().passes, 26);
  view_ = {};
  EXPECT_EQ(plan().passes, 26);
  options_.datapath = {.lanes = 2, .channels = Channels::kMixed};
  request_.mask = 0b0100;
  EXPECT_EQ(plan().passes, 1 + 4 * 26);
  view_ = {.dimension = ViewDimension::kBuffer, .buffer_kind = BufferKind::kRaw};
  EXPECT_EQ(plan().passes, 2);
}

TEST_F(PlanTest, TheFilterReadsTheLineCopies) {
  view_.swizzle = {2, kSwizzleOne, kSwizzleZero, 0};
  aim(1, 1);
  plan();
  for (int i = 0; i < 64; ++i) plan_.line_copy(0)[i] = i % 4 == 2 ? 255 : 0;
  Result result;
  Datapath().filter(plan_, {&result, 1});
  EXPECT_EQ(result[3], (LaneResult{texel::kFloatOne, texel::kFloatOne, 0, 0}));
}

}  // namespace
}  // namespace texsim::datapath
