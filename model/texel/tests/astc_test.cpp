#include "model/texel/astc.h"

#include <astcenc.h>
#include <gtest/gtest.h>

#include <cstring>
#include <memory>
#include <set>
#include <vector>

#include "support/random.h"

namespace texsim::texel {
namespace {

using AstcBytes = std::array<std::uint8_t, 16>;

constexpr std::uint64_t kMagentaHalves = 0x3C00'3C00'0000'3C00;
constexpr std::uint64_t kMagentaBytes = 0xFFFF00FF;

AstcBytes astc_bytes(std::uint64_t low, std::uint64_t high) {
  return std::bit_cast<AstcBytes>(std::array{low, high});
}

// Few random blocks are legal, so most get several tries.
AstcBytes random_astc_block(Random& random, AstcFootprint footprint) {
  AstcBytes block{};
  const std::uint64_t partitions = random.below(4);
  for (int tries = random.chance(0.1) ? 1 : 200; tries > 0; --tries) {
    block = astc_bytes((random.bits64() & ~0x1800ULL) | partitions << 11, random.bits64());
    if (read_astc_header(AstcBits(block.data()), footprint).fault == AstcFault::kNone) break;
  }
  return block;
}

// Arm's decoder, on a column of blocks. Its texels are as AstcBlock's, but most errors are NaNs.
std::vector<std::uint64_t> texels_by_astcenc(const std::vector<AstcBytes>& blocks,
                                             AstcVariant variant) {
  const bool is_srgb = variant.profile == AstcProfile::kSrgb;
  const auto [width, height] = variant.footprint();
  astcenc_config config{};
  astcenc_config_init(is_srgb ? ASTCENC_PRF_LDR_SRGB : ASTCENC_PRF_HDR, width, height, 1,
                      ASTCENC_PRE_FASTEST, ASTCENC_FLG_DECOMPRESS_ONLY, &config);
  astcenc_context* context = nullptr;
  EXPECT_EQ(astcenc_context_alloc(&config, 1, &context), ASTCENC_SUCCESS);
  std::vector<std::uint64_t> texels(blocks.size() * width * height);
  std::vector<std::uint32_t> bytes(texels.size());
  void* slice = is_srgb ? static_cast<void*>(bytes.data()) : texels.data();
  astcenc_image image = {width, static_cast<unsigned>(height * blocks.size()), 1,
                         is_srgb ? ASTCENC_TYPE_U8 : ASTCENC_TYPE_F16, &slice};
  const astcenc_swizzle identity = {ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B, ASTCENC_SWZ_A};
  EXPECT_EQ(
      astcenc_decompress_image(context, blocks[0].data(), 16 * blocks.size(), &image, &identity, 0),
      ASTCENC_SUCCESS);
  astcenc_context_free(context);
  if (is_srgb) texels.assign(bytes.begin(), bytes.end());
  for (std::uint64_t& texel : texels) {
    if (!is_srgb && (texel & 0x7FFF) > 0x7C00) texel = kMagentaHalves;
  }
  return texels;
}

TEST(Astc, DecodesRandomBlocksAsAstcencDoes) {
  Random random(1);
  std::set<int> modes, color_levels, weight_levels;
  for (int footprint = 0; footprint < std::ssize(kAstcFootprints); ++footprint) {
    const auto [width, height] = kAstcFootprints[footprint];
    std::vector<AstcBytes> blocks(300);
    for (AstcBytes& block : blocks) block = random_astc_block(random, {width, height});
    for (const AstcProfile profile : {AstcProfile::kSrgb, AstcProfile::kHdr}) {
      const std::vector<std::uint64_t> expected = texels_by_astcenc(blocks, {footprint, profile});
      for (std::size_t b = 0; b < blocks.size(); ++b) {
        const AstcBlock block(blocks[b].data(), {footprint, profile});
        if (block.header().is_void_extent) continue;  // astcenc's NaNs would be ambiguous
        modes.insert(block.header().endpoint_modes[0]);
        color_levels.insert(block.header().color_range.levels());
        weight_levels.insert(block.header().weight_range.levels());
        for (int t = 0; t < width * height; ++t) {
          ASSERT_EQ(block.texel(t % width, t / width), expected[b * width * height + t])
              << "footprint " << footprint << ", block " << b << ", texel " << t;
        }
      }
    }
  }
  EXPECT_EQ(modes.size(), 16);
  EXPECT_EQ(color_levels.size(), 17 + 1) << "and the default, of the illegal blocks";
  EXPECT_EQ(weight_levels.size(), 12);
}

TEST(Astc, APartOfABlockHasTheTexelsThatAreDecodedOneByOne) {
  Random random(3);
  for (int i = 0; i < 20'000; ++i) {
    const AstcVariant variant = astc_variant_at(i % (kAstcProfiles * kAstcFootprints.size()));
    const auto [width, height] = variant.footprint();
    const AstcBlock block(random_astc_block(random, {width, height}).data(), variant);
    const int left = random.below(width), top = random.below(height);
    const AstcBlock::Part part = {left, top,
                                  left + 1 + static_cast<int>(random.below(width - left)),
                                  top + 1 + static_cast<int>(random.below(height - top))};
    constexpr int kPitch = 13;
    std::array<std::uint64_t, 12 * kPitch> got{}, expected{};
    block.decode(part, got.data(), kPitch);
    for (int y = top; y < part.bottom; ++y) {
      for (int x = left; x < part.right; ++x)
        expected[(y - top) * kPitch + x - left] = block.texel(x, y);
    }
    ASSERT_TRUE(got == expected) << "block " << i;
  }
}

TEST(Astc, TheLdrProfileIsTheHdrOneButForHdrPartitions) {
  Random random(2);
  int spoiled = 0, kept = 0;
  for (int i = 0; i < 300; ++i) {
    const AstcBytes bytes = random_astc_block(random, {6, 6});
    const AstcBlock ldr(bytes.data(), {4, AstcProfile::kLdr}),
        hdr(bytes.data(), {4, AstcProfile::kHdr});
    if (ldr.header().fault != AstcFault::kNone || ldr.header().is_void_extent) continue;
    for (int t = 0; t < 36; ++t) {
      const int mode =
          ldr.header().endpoint_modes[astc_partition(ldr.header(), {6, 6}, t % 6, t / 6)];
      const bool is_hdr = std::set{2, 3, 7, 11, 14, 15}.contains(mode);
      ASSERT_EQ(ldr.texel(t % 6, t / 6), is_hdr ? kMagentaHalves : hdr.texel(t % 6, t / 6));
      ++(is_hdr ? spoiled : kept);
    }
  }
  EXPECT_GT(std::min(spoiled, kept), 1000);
}

TEST(Astc, AVoidExtentIsOneColour) {
  constexpr std::uint64_t kLdr = 0xFFFF'FFFF'FFFF'FDFC, kHdr = kLdr | 0x200;
  const auto texel = [](std::uint64_t low, std::uint64_t high, AstcProfile profile) {
    return AstcBlock(astc_bytes(low, high).data(), {13, profile}).texel(11, 7);
  };
  // 1; one half; 3 / 65536, a denormal; and 65534 / 65536, which is rounded down.
  constexpr std::uint64_t kColor = 0xFFFE'0003'8000'FFFF;
  EXPECT_EQ(texel(kLdr, kColor, AstcProfile::kLdr), 0x3BFF'0300'3800'3C00);
  EXPECT_EQ(texel(kLdr, kColor, AstcProfile::kSrgb), 0xFF'00'80'FF);
  EXPECT_EQ(texel(kHdr, kColor, AstcProfile::kHdr), kColor);
  EXPECT_EQ(texel(kHdr, kColor, AstcProfile::kLdr), kMagentaHalves);
  EXPECT_EQ(texel(kHdr, kColor, AstcProfile::kSrgb), kMagentaBytes);
  EXPECT_EQ(texel(kLdr & ~0x400ULL, kColor, AstcProfile::kHdr), kMagentaHalves);
  // From 0 to 1 on both axes is an extent; from 0 to 0 is none.
  EXPECT_EQ(texel(0xDFC | 1ULL << 25 | 1ULL << 51, kColor, AstcProfile::kSrgb), 0xFF'00'80'FF);
  EXPECT_EQ(texel(0xDFC | 1ULL << 25, kColor, AstcProfile::kSrgb), kMagentaBytes);
}

}  // namespace
}  // namespace texsim::texel
