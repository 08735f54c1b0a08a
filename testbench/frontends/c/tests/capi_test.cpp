#include <gmock/gmock.h>
#include <texsim.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <thread>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Programs built against version 1 rely on these.
static_assert(sizeof(texsim_resource_desc) == 48 && sizeof(texsim_view_desc) == 24);
static_assert(sizeof(texsim_sampler_desc) == 52 && sizeof(texsim_lane) == 52);
static_assert(sizeof(texsim_request) == 232 && offsetof(texsim_request, lanes) == 24);
static_assert(sizeof(texsim_result) == 64 && sizeof(texsim_descriptor) == 32);
static_assert(sizeof(texsim_view_desc_d3d11_3) == 28 && sizeof(texsim_view_desc_d3d12) == 40);
static_assert(sizeof(texsim_resource_desc_d3d12) == 312);
static_assert(sizeof(texsim_request_ex) == 252 && sizeof(texsim_result_ex) == 68);
static_assert(sizeof(texsim_tile_region) == 20 && sizeof(texsim_tiling) == 16);

constexpr std::uint32_t kBuffer = 1, kTexture2D = 3, kShaderResource = 8;
constexpr std::uint32_t kR32Float = 41, kR8Uint = 62;

class CApi : public testing::Test {
 protected:
  CApi() { EXPECT_EQ(texsim_create_device(TEXSIM_D3D11, &device), TEXSIM_OK); }
  ~CApi() override { texsim_destroy_device(device); }

  static texsim_resource_desc texture(std::uint32_t format, std::uint32_t size) {
    return {.dimension = kTexture2D,
            .format = format,
            .width = size,
            .height = size,
            .bind_flags = kShaderResource};
  }

  // Mip 0 is 1 2 / 3 4, and mip 1 is 10.
  void make_ramp() {
    const texsim_resource_desc desc = texture(kR32Float, 2);
    const float texels[] = {1, 2, 3, 4, 10};
    ASSERT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
    ASSERT_EQ(texsim_write_resource(device, resource, 0, texels, sizeof texels), TEXSIM_OK);
    ASSERT_EQ(texsim_create_view(device, resource, nullptr, &view), TEXSIM_OK);
  }

  static texsim_request sample_l(float u, float v, float lod) {
    texsim_request request = {.op = TEXSIM_OP_SAMPLE_L, .mask = 1};
    request.lanes[0] = {.coord = {{u}, {v}}, .scalar = {lod}};
    return request;
  }

  std::array<float, 4> run(const texsim_request& request, int lane = 0, texsim_id sampler = 0) {
    EXPECT_EQ(texsim_execute(device, view, sampler, &request, &result), TEXSIM_OK);
    const auto& [r, g, b, a] = result.lanes[lane];
    return {r.f, g.f, b.f, a.f};
  }

  texsim_device* device = nullptr;
  texsim_id resource = 0, view = 0;
  texsim_result result{};
};

TEST_F(CApi, SamplesWithTheDefaultSampler) {
  make_ramp();
  EXPECT_THAT(run(sample_l(0.5F, 0.5F, 0)), ElementsAre(2.5F, 0, 0, 1));
  EXPECT_EQ(run(sample_l(0.5F, 0.5F, 0.5F))[0], 6.25F);
}

TEST_F(CApi, EachOperandReachesItsLane) {
  make_ramp();
  texsim_request request = {.op = TEXSIM_OP_SAMPLE_D, .mask = 0b1100};
  request.lanes[2] = {.coord = {{0.5F}, {0.5F}}, .ddx = {{1}}};
  request.lanes[3] = {.coord = {{0.25F}, {0.75F}}, .ddy = {{0}, {0.5F}}};
  EXPECT_EQ(run(request, 2)[0], 10);
  EXPECT_EQ(run(request, 3)[0], 3);
  EXPECT_THAT(run(request, 0), ElementsAre(0, 0, 0, 0));

  request = {.op = TEXSIM_OP_GATHER4_PO, .mask = 2};
  request.lanes[1] = {.coord = {{0.5F}, {0.5F}}, .offset = {0, -1}};
  EXPECT_THAT(run(request, 1), ElementsAre(1, 2, 2, 1));

  request = {.op = TEXSIM_OP_LD, .mask = 1, .offset = {1, 0}};
  EXPECT_EQ(run(request)[0], 2);
}

TEST_F(CApi, TakesASampler) {
  make_ramp();
  const texsim_sampler_desc desc = {0, 4, 4, 4, 0, 1, 1, {7, 0, 0, 0}, 0, 0};
  texsim_id border = 0;
  ASSERT_EQ(texsim_create_sampler(device, &desc, &border), TEXSIM_OK);
  EXPECT_EQ(run(sample_l(-1, 0, 0), 0, border)[0], 7);
  texsim_descriptor descriptor;
  ASSERT_EQ(texsim_get_descriptor(device, border, &descriptor), TEXSIM_OK);
  EXPECT_EQ(descriptor.words[0], 4 | 4 << 3 | 4 << 6);
  EXPECT_EQ(descriptor.words[4], 0x40E00000);
}

TEST_F(CApi, AWriteChangesOnlyItsBytes) {
  make_ramp();
  EXPECT_EQ(run(sample_l(0.75F, 0.75F, 0))[0], 4);
  const float across_two_mips[] = {40, 50};
  ASSERT_EQ(texsim_write_resource(device, resource, 12, across_two_mips, 8), TEXSIM_OK);
  EXPECT_EQ(run(sample_l(0.75F, 0.75F, 0))[0], 40);
  EXPECT_EQ(run(sample_l(0.25F, 0.75F, 0))[0], 3);
  EXPECT_EQ(run(sample_l(0, 0, 1))[0], 50);
  EXPECT_EQ(texsim_write_resource(device, resource, 16, across_two_mips, 8), TEXSIM_BAD_ARGUMENT);
  EXPECT_EQ(texsim_write_resource(device, resource, ~0ULL, across_two_mips, 8),
            TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, LocatesSubresources) {
  texsim_resource_desc desc = texture(kR8Uint, 4);
  desc.array_size = 2;
  ASSERT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
  std::uint64_t offset = 0, size = 0;
  ASSERT_EQ(texsim_locate_subresource(device, resource, 4, &offset, &size), TEXSIM_OK);
  EXPECT_EQ(offset, 16 + 4 + 1 + 16);
  EXPECT_EQ(size, 4);
  EXPECT_EQ(texsim_locate_subresource(device, resource, 6, &offset, &size), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, TheDescriptorPointsAtTiledMemory) {
  texsim_resource_desc desc = texture(kR8Uint, 4);
  desc.mip_levels = 1;
  std::array<std::uint8_t, 16> bytes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  ASSERT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
  ASSERT_EQ(texsim_write_resource(device, resource, 0, bytes.data(), 16), TEXSIM_OK);
  ASSERT_EQ(texsim_create_view(device, resource, nullptr, &view), TEXSIM_OK);
  texsim_descriptor descriptor;
  ASSERT_EQ(texsim_get_descriptor(device, view, &descriptor), TEXSIM_OK);
  EXPECT_EQ(descriptor.words[1], kR8Uint << 24 | 4 << 16);
  ASSERT_EQ(texsim_read_memory(device, descriptor.words[0], bytes.data(), 16), TEXSIM_OK);
  EXPECT_THAT(bytes, ElementsAre(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15));
  EXPECT_EQ(texsim_read_memory(device, ~0ULL - 3, bytes.data(), 16), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, ABuffersWidthIsItsBytes) {
  const texsim_resource_desc desc = {.dimension = kBuffer, .width = 40, .bind_flags = 8};
  texsim_view_desc view_desc = {kR32Float, 1, {0, 10}};
  ASSERT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
  EXPECT_EQ(texsim_create_view(device, resource, &view_desc, nullptr), TEXSIM_OK);
  view_desc.members[1] = 11;
  EXPECT_EQ(texsim_create_view(device, resource, &view_desc, nullptr), TEXSIM_REFUSED);
}

TEST_F(CApi, GetDescCountsOutTheDefaults) {
  make_ramp();
  texsim_view_desc desc = {0, 4, {1, ~0U}};
  ASSERT_EQ(texsim_create_view(device, resource, &desc, &view), TEXSIM_OK);
  ASSERT_EQ(texsim_get_view_desc(device, view, &desc), TEXSIM_OK);
  EXPECT_EQ(desc.format, kR32Float);
  EXPECT_THAT(desc.members, ElementsAre(1, 1, 0, 0));
}

TEST_F(CApi, ARefusalHasItsReasonAndActsAsUnbound) {
  make_ramp();
  const texsim_view_desc desc = {0, 4, {2, 1}};
  EXPECT_EQ(texsim_create_view(device, resource, &desc, &view), TEXSIM_REFUSED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("MostDetailedMip is 2"));
  EXPECT_EQ(view, 0);
  EXPECT_THAT(run(sample_l(0, 0, 0)), ElementsAre(0, 0, 0, 0));
  EXPECT_EQ(texsim_create_view(device, 0, nullptr, &view), TEXSIM_REFUSED);
}

TEST_F(CApi, TheBoundsCheckRefusesAWrongResult) {
  make_ramp();
  const texsim_request request = sample_l(0.515625F, 0.5F, 0);
  EXPECT_EQ(run(request)[0], 2.53125F);
  EXPECT_EQ(texsim_check(device, view, 0, &request, &result), TEXSIM_OK);
  result.lanes[0][0].f = 2.5625F;
  EXPECT_EQ(texsim_check(device, view, 0, &request, &result), TEXSIM_NOT_ALLOWED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("lane 0"));
  // That is what an address rounded to sixteenths gives.
  ASSERT_EQ(texsim_set_option(device, "allow.address_fraction_bits", 4), TEXSIM_OK);
  EXPECT_EQ(texsim_check(device, view, 0, &request, &result), TEXSIM_OK);
}

TEST_F(CApi, JudgeTellsWhatWasNotJudgedAndCheckStillAllowsIt) {
  make_ramp();
  texsim_request request = sample_l(0.5F, 0.5F, 0);
  run(request);
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_OK);
  result.lanes[0][0].f = 99;
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_NOT_ALLOWED);
  request.op = TEXSIM_OP_SAMPLE_C_LZ;  // with a sampler that does not compare
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_NOT_JUDGED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("open"));
  EXPECT_EQ(texsim_check(device, view, 0, &request, &result), TEXSIM_OK);
  request.op = TEXSIM_OP_SAMPLE_L;
  request.mask = 0;
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_NOT_JUDGED);
  EXPECT_EQ(texsim_judge(device, view, 0, nullptr, &result), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, OptionsSetThePrecision) {
  make_ramp();
  ASSERT_EQ(texsim_set_option(device, "precision.address_fraction_bits", 1), TEXSIM_OK);
  for (const double bad : {0.0, 1.5, 1e30, std::nan("")}) {
    EXPECT_EQ(texsim_set_option(device, "precision.address_fraction_bits", bad),
              TEXSIM_BAD_ARGUMENT);
  }
  EXPECT_EQ(run(sample_l(0.45F, 0, 0))[0], 1.5F);
  EXPECT_EQ(texsim_set_option(device, "allow.lod_eror", 1), TEXSIM_BAD_ARGUMENT);
  EXPECT_THAT(texsim_last_error(), HasSubstr("allow.lod_error"));
}

TEST_F(CApi, AViewKeepsItsResourceAndNoIdComesBack) {
  make_ramp();
  ASSERT_EQ(texsim_release(device, resource), TEXSIM_OK);
  EXPECT_EQ(run(sample_l(0, 0, 1))[0], 10);
  EXPECT_EQ(texsim_release(device, resource), TEXSIM_BAD_ARGUMENT);
  const texsim_id old_view = view;
  ASSERT_EQ(texsim_release(device, view), TEXSIM_OK);
  make_ramp();
  const texsim_request request = sample_l(0, 0, 0);
  EXPECT_EQ(texsim_execute(device, old_view, 0, &request, &result), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, BadArgumentsAreNamed) {
  make_ramp();
  const auto refused_for = [](texsim_status status) {
    return status == TEXSIM_BAD_ARGUMENT ? std::string(texsim_last_error()) : "not refused";
  };
  texsim_request request = sample_l(0, 0, 0);
  EXPECT_EQ(refused_for(texsim_execute(nullptr, view, 0, &request, &result)), "device is null");
  EXPECT_EQ(refused_for(texsim_execute(device, view, 0, nullptr, &result)), "request is null");
  EXPECT_EQ(refused_for(texsim_execute(device, view, 0, &request, nullptr)), "result is null");
  EXPECT_EQ(refused_for(texsim_write_resource(device, resource, 0, nullptr, 4)), "bytes is null");
  EXPECT_EQ(refused_for(texsim_create_sampler(device, nullptr, nullptr)), "desc is null");
  EXPECT_THAT(refused_for(texsim_execute(device, resource, 0, &request, &result)),
              HasSubstr("is no view"));
  EXPECT_THAT(refused_for(texsim_execute(device, view, view, &request, &result)),
              HasSubstr("is no sampler"));
  request.op = 22;
  EXPECT_THAT(refused_for(texsim_execute(device, view, 0, &request, &result)),
              HasSubstr("op is 22"));
  texsim_device* other = device;
  EXPECT_THAT(refused_for(texsim_create_device(5, &other)), HasSubstr("api is 5"));
  EXPECT_EQ(other, nullptr);
}

TEST(CApiNames, LookUpNeedsThePrefix) {
  std::uint32_t value = 0;
  ASSERT_EQ(texsim_lookup("DXGI_FORMAT_BC1_UNORM", &value), TEXSIM_OK);
  EXPECT_EQ(value, 71);
  ASSERT_EQ(texsim_lookup("D3D11_SRV_DIMENSION_TEXTURE2D", &value), TEXSIM_OK);
  EXPECT_EQ(value, 4);
  ASSERT_EQ(texsim_lookup("D3D11_RESOURCE_DIMENSION_TEXTURE2D", &value), TEXSIM_OK);
  EXPECT_EQ(value, 3);
  EXPECT_EQ(texsim_lookup("TEXTURE2D", &value), TEXSIM_BAD_ARGUMENT);
}

// Each block is of one colour, by the Khronos specification.
TEST_F(CApi, TakesEtc2EacAndAstcByTheirVulkanNames) {
  const auto red_of = [&](const char* name, const std::vector<std::uint8_t>& block) {
    texsim_resource_desc desc = texture(0, 4);
    desc.mip_levels = 1;
    EXPECT_EQ(texsim_lookup(name, &desc.format), TEXSIM_OK);
    EXPECT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
    EXPECT_EQ(texsim_write_resource(device, resource, 0, block.data(), block.size()), TEXSIM_OK);
    EXPECT_EQ(texsim_create_view(device, resource, nullptr, &view), TEXSIM_OK);
    const texsim_request request = sample_l(0.5F, 0.5F, 0);
    const float red = run(request)[0];
    EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_OK);
    return red;
  };
  EXPECT_FLOAT_EQ(red_of("VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK", {0x88, 0, 0, 0, 0, 0, 0, 0}),
                  (0x88 + 2) / 255.0F);
  constexpr int kEacCode = 100 * 8 + 4 - 3 * 8;  // of 11 bits, which are repeated to make 16
  EXPECT_FLOAT_EQ(red_of("VK_FORMAT_EAC_R11_UNORM", {100, 0x10, 0, 0, 0, 0, 0, 0}),
                  (kEacCode << 5 | kEacCode >> 6) / 65535.0F);
  EXPECT_EQ(red_of("VK_FORMAT_ASTC_6x5_SFLOAT_BLOCK",
                   {0xFC, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0x42, 0, 0, 0, 0, 0, 0}),
            3);
  std::uint32_t value = 0;
  EXPECT_EQ(texsim_lookup("VK_FORMAT_R8_UNORM", &value), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, OnlyItsFlagSwitchesAClampOn) {
  make_ramp();
  texsim_request_ex request = {.base = {.op = TEXSIM_OP_SAMPLE_D, .mask = 0b111},
                               .clamp = {{0.5F}, {1}, {1.5F}}};
  texsim_result_ex answer{};
  const auto reds = [&] {
    EXPECT_EQ(texsim_execute_ex(device, view, 0, &request, &answer), TEXSIM_OK);
    const auto& lanes = answer.base.lanes;
    return std::array{lanes[0][0].f, lanes[1][0].f, lanes[2][0].f};
  };
  EXPECT_THAT(reds(), ElementsAre(1, 1, 1));
  request.flags = TEXSIM_HAS_CLAMP;
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_NOT_ALLOWED);
  EXPECT_THAT(reds(), ElementsAre(5.5F, 10, 0));
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_OK);
  EXPECT_EQ(run(request.base)[0], 1);
  request.base.op = TEXSIM_OP_SAMPLE_L;  // which has none
  EXPECT_THAT(reds(), ElementsAre(1, 1, 1));
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_OK);
  request.flags = 4;
  EXPECT_EQ(texsim_execute_ex(device, view, 0, &request, &answer), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApi, AnswersTheQueriesThatReturnFloats) {
  texsim_resource_desc desc = texture(kR32Float, 8);
  desc.mip_levels = 1;
  desc.sample_count = 4;
  ASSERT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
  ASSERT_EQ(texsim_create_view(device, resource, nullptr, &view), TEXSIM_OK);
  EXPECT_THAT(run({TEXSIM_OP_SAMPLEPOS, 1}), ElementsAre(-0.125F, -0.375F, 0, 0));
  EXPECT_THAT(run({TEXSIM_OP_RESINFO_FLOAT, 1}), ElementsAre(8, 8, 0, 1));
  EXPECT_THAT(run({TEXSIM_OP_RESINFO_RCP_FLOAT, 1}), ElementsAre(0.125F, 0.125F, 0, 1));
  EXPECT_THAT(run({TEXSIM_OP_SAMPLEINFO_FLOAT, 1}), ElementsAre(4, 0, 0, 0));
}

TEST(CApiErrors, EachThreadHasItsOwn) {
  texsim_lookup(nullptr, nullptr);
  std::thread([] { EXPECT_STREQ(texsim_last_error(), ""); }).join();
  EXPECT_THAT(texsim_last_error(), HasSubstr("is null"));
}

class CApiOfD3d12 : public CApi {
 protected:
  CApiOfD3d12() {
    texsim_destroy_device(device);
    EXPECT_EQ(texsim_create_device(TEXSIM_D3D12, &device), TEXSIM_OK);
  }
};

constexpr std::uint32_t kViewOf2D = 4;

TEST_F(CApiOfD3d12, MapsAndClampsAView) {
  make_ramp();
  constexpr std::uint32_t kOneZeroRedRed = 0x1000 | 5 | 4 << 3;
  texsim_view_desc_d3d12 desc = {
      0, kViewOf2D, kOneZeroRedRed, 0xDEAD, {0, ~0U, 0, texsim_float_bits(1)}};
  ASSERT_EQ(texsim_create_view_d3d12(device, resource, &desc, &view), TEXSIM_OK);
  const texsim_request request = sample_l(0.25, 0.25, 0);
  EXPECT_THAT(run(request), ElementsAre(1, 0, 10, 10));
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_OK);
  result.lanes[0][0].f = 10;
  EXPECT_EQ(texsim_judge(device, view, 0, &request, &result), TEXSIM_NOT_ALLOWED);

  ASSERT_EQ(texsim_get_view_desc_d3d12(device, view, &desc), TEXSIM_OK);
  EXPECT_THAT((std::array{desc.format, desc.component_mapping, desc.padding}),
              ElementsAre(kR32Float, kOneZeroRedRed, 0));
  EXPECT_THAT(desc.members, ElementsAre(0, 2, 0, 0x3F800000, 0, 0));

  ASSERT_EQ(texsim_create_view_d3d12(device, 0, &desc, &view), TEXSIM_OK);
  EXPECT_THAT(run(request), ElementsAre(0, 0, 0, 0));
  EXPECT_EQ(texsim_get_view_desc_d3d12(device, view, &desc), TEXSIM_BAD_ARGUMENT);
}

TEST_F(CApiOfD3d12, ReadsTheEndOfAHugeBuffer) {
  const texsim_resource_desc_d3d12 huge = {{.dimension = kBuffer, .bind_flags = kShaderResource},
                                           4};
  ASSERT_EQ(texsim_create_resource_d3d12(device, &huge, &resource), TEXSIM_OK);
  const float last = 5;
  ASSERT_EQ(texsim_write_resource(device, resource, (std::uint64_t{4} << 32) - 4, &last, 4),
            TEXSIM_OK);
  const texsim_view_desc_d3d12 desc = {kR32Float, kBuffer, 0x1688, 0, {~0U, 0, 1}};
  ASSERT_EQ(texsim_create_view_d3d12(device, resource, &desc, &view), TEXSIM_OK);
  EXPECT_THAT(run({.op = TEXSIM_OP_LD, .mask = 1}), ElementsAre(5, 0, 0, 1));
}

TEST_F(CApiOfD3d12, CastsToAListedFormat) {
  constexpr std::uint32_t kR32Uint = 42;
  texsim_resource_desc_d3d12 desc = {texture(kR32Uint, 1), 0, 1, {kR32Float}};
  ASSERT_EQ(texsim_create_resource_d3d12(device, &desc, &resource), TEXSIM_OK);
  const texsim_view_desc as_float = {kR32Float, kViewOf2D, {0, 1}};
  EXPECT_EQ(texsim_create_view(device, resource, &as_float, &view), TEXSIM_OK);
  desc.castable_format_count = TEXSIM_MAX_CASTABLE_FORMATS + 1;
  EXPECT_EQ(texsim_create_resource_d3d12(device, &desc, &resource), TEXSIM_BAD_ARGUMENT);
}

class CApiTiles : public CApiOfD3d12 {
 protected:
  static constexpr std::uint32_t kR32Uint = 42, kTilePool = 0x20000, kTiled = 0x40000;
  static constexpr std::uint32_t kWidth = 300, kHeight = 200;

  // Mip 0 has 3x2 tiles of 128x128 texels, and the others are packed.
  CApiTiles() {
    const texsim_resource_desc pool_desc = {
        .dimension = kBuffer, .width = 16 << 16, .misc_flags = kTilePool};
    texsim_resource_desc desc = texture(kR32Uint, kWidth);
    desc.height = kHeight;
    desc.misc_flags = kTiled;
    EXPECT_EQ(texsim_create_resource(device, &pool_desc, &pool), TEXSIM_OK);
    EXPECT_EQ(texsim_create_resource(device, &desc, &resource), TEXSIM_OK);
    EXPECT_EQ(texsim_create_view(device, resource, nullptr, &view), TEXSIM_OK);
  }

  texsim_status map(const texsim_tile_region& region, texsim_id to, std::uint32_t pool_tile = 0) {
    return texsim_map_tiles(device, resource, &region, to, pool_tile);
  }
  // The texel, and whether it is mapped.
  std::pair<std::uint32_t, bool> load(std::uint32_t x, std::uint32_t y, std::uint32_t mip = 0) {
    request.base.lanes[1] = {.coord = {{.u = x}, {.u = y}}, .scalar = {.u = mip}};
    EXPECT_EQ(texsim_execute_ex(device, view, 0, &request, &answer), TEXSIM_OK);
    return {answer.base.lanes[1][0].u, answer.unmapped_lanes == 0};
  }

  texsim_id pool = 0;
  texsim_request_ex request = {{TEXSIM_OP_LD, 0b10}, TEXSIM_WANTS_STATUS};
  texsim_result_ex answer{};
};

TEST_F(CApiTiles, AnyRangeIsWrittenWhereItIsMapped) {
  texsim_tiling tiling{};
  ASSERT_EQ(texsim_get_tiling(device, resource, &tiling), TEXSIM_OK);
  EXPECT_THAT((std::array{tiling.tile_width, tiling.tile_height, tiling.first_packed_mip}),
              ElementsAre(128, 128, 1));
  ASSERT_EQ(map({0, 1, 0, 2, 2}, pool), TEXSIM_OK);
  EXPECT_EQ(map({1, 0, 0, 1, 1}, pool, 17 - tiling.packed_tiles), TEXSIM_BAD_ARGUMENT);
  ASSERT_EQ(map({1, 0, 0, 1, 1}, pool, 16 - tiling.packed_tiles), TEXSIM_OK);

  // Each texel of mips 0 and 1 is its own number. The pieces start and end inside texels.
  std::vector<std::uint32_t> texels(kWidth * kHeight * 5 / 4);
  std::iota(texels.begin(), texels.end(), 0x1020'0000);
  const auto* bytes = reinterpret_cast<const char*>(texels.data());
  const std::array<std::size_t, 5> cuts = {0, 801, 803, 4 * kWidth * 199 + 802, 4 * texels.size()};
  for (const int i : {2, 0, 3, 1}) {
    ASSERT_EQ(
        texsim_write_resource(device, resource, cuts[i], bytes + cuts[i], cuts[i + 1] - cuts[i]),
        TEXSIM_OK);
  }
  for (const std::uint32_t y : {0, 1, 128, 198, 199}) {
    for (const std::uint32_t x : {128, 199, 200, 201, 299}) {
      EXPECT_EQ(load(x, y), std::pair(texels[y * kWidth + x], true)) << x << ", " << y;
    }
    EXPECT_EQ(load(127, y), std::pair(0U, false));
  }
  EXPECT_EQ(load(149, 99, 1), std::pair(texels.back(), true));
}

TEST_F(CApiTiles, ContentsBelongToThePoolWhichLivesWhileItIsMapped) {
  const std::uint32_t texel = 7;
  ASSERT_EQ(map({0, 0, 0, 1, 1}, pool, 3), TEXSIM_OK);
  ASSERT_EQ(texsim_write_resource(device, resource, 0, &texel, 4), TEXSIM_OK);
  ASSERT_EQ(map({0, 2, 1, 1, 1}, pool, 3), TEXSIM_OK);
  ASSERT_EQ(texsim_release(device, pool), TEXSIM_OK);
  ASSERT_EQ(map({0, 0, 0, 1, 1}, 0), TEXSIM_OK);
  EXPECT_EQ(load(0, 0), std::pair(0U, false));
  EXPECT_EQ(load(256, 128), std::pair(texel, true));

  // The words and the memory say the same to the passive scoreboard.
  texsim_descriptor words;
  ASSERT_EQ(texsim_get_descriptor(device, view, &words), TEXSIM_OK);
  texsim_set_reader(
      device,
      [](void* own, std::uint64_t address, void* bytes, std::uint32_t size_bytes) {
        return texsim_read_memory(static_cast<texsim_device*>(own), address, bytes, size_bytes);
      },
      device);
  EXPECT_EQ(texsim_score_ex(device, TEXSIM_BIT_EXACT, &words, nullptr, &request, &answer),
            TEXSIM_OK);
}

TEST_F(CApiTiles, AStatusIsJudgedOnlyIfItIsWanted) {
  load(0, 0);
  EXPECT_EQ(answer.unmapped_lanes, 0b10);
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_OK);
  answer.unmapped_lanes = 0;
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_NOT_ALLOWED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("lane 1's status is true"));
  answer.unmapped_lanes = 0x12;
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_BAD_ARGUMENT);
  request.flags = 0;
  EXPECT_EQ(texsim_judge_ex(device, view, 0, &request, &answer), TEXSIM_OK);
  load(0, 0);
  EXPECT_EQ(answer.unmapped_lanes, 0);
}

TEST_F(CApiTiles, ABadMappingIsNamed) {
  const auto expect_bad = [](texsim_status status, const char* cause) {
    EXPECT_EQ(status, TEXSIM_BAD_ARGUMENT) << cause;
    EXPECT_THAT(texsim_last_error(), HasSubstr(cause));
  };
  const texsim_tile_region first = {0, 0, 0, 1, 1};
  texsim_tiling tiling;
  expect_bad(map({0, 3, 0, 1, 1}, pool), "only 3 tiles");
  expect_bad(map(first, resource), "lack TILE_POOL");
  expect_bad(map(first, view), "is no resource");
  expect_bad(texsim_map_tiles(device, pool, &first, pool, 0), "lack TILED");
  expect_bad(texsim_map_tiles(device, resource, nullptr, pool, 0), "region is null");
  expect_bad(texsim_get_tiling(device, pool, &tiling), "is not tiled");
}

TEST_F(CApi, APlaneNeedsADeviceOf11_3) {
  constexpr std::uint32_t kNv12 = 103, kR8G8Unorm = 49;
  texsim_view_desc_d3d11_3 chroma = {kR8G8Unorm, kViewOf2D, {0, ~0U, 1}};
  EXPECT_EQ(texsim_create_view_d3d11_3(device, 0, &chroma, &view), TEXSIM_BAD_ARGUMENT);
  texsim_destroy_device(device);
  ASSERT_EQ(texsim_create_device(TEXSIM_D3D11_3, &device), TEXSIM_OK);
  texsim_resource_desc video = texture(kNv12, 4);
  video.mip_levels = 1;
  ASSERT_EQ(texsim_create_resource(device, &video, &resource), TEXSIM_OK);
  ASSERT_EQ(texsim_create_view_d3d11_3(device, resource, &chroma, &view), TEXSIM_OK);
  ASSERT_EQ(texsim_get_view_desc_d3d11_3(device, view, &chroma), TEXSIM_OK);
  EXPECT_THAT(chroma.members, ElementsAre(0, 1, 1, 0, 0));
  chroma.members[2] = 0;
  EXPECT_EQ(texsim_create_view_d3d11_3(device, resource, &chroma, &view), TEXSIM_REFUSED);
}

}  // namespace
