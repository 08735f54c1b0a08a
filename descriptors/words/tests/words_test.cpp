#include <gmock/gmock.h>

#include "descriptors/words/layout.h"
#include "support/random.h"

namespace texsim {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr ViewFields kSound = {.base_address = 0x1000,
                               .dimension = ViewDimension::kTexture2D,
                               .format = Format::kR8Unorm,
                               .width_minus_1 = 15,
                               .height_minus_1 = 3,
                               .resource_last_mip = 4};

// Hardware and stored vectors rely on these bits, as docs/reference/descriptors.md gives them.
TEST(Words, HoldEachViewFieldAtItsBits) {
  const ViewFields fields = {0xABCD12345600,
                             ViewDimension::kTexture2DArray,
                             BufferKind::kRaw,
                             true,
                             1,
                             Format{0x1C},
                             0x3FFF,
                             1,
                             0xE,
                             0x7FF,
                             1,
                             2,
                             0x180,
                             3,
                             1,
                             2,
                             kIdentitySwizzle,
                             0x800,
                             0x89ABCDEF};
  EXPECT_THAT(pack(fields), ElementsAre(0x12345600, 0x1CD5ABCD, 0xE0007FFF, 0x0C010FFF, 0x00800803,
                                        0x00800688, 0x89ABCDEF, 0));
  EXPECT_EQ(unpack(pack(fields)), fields);
}

TEST(Words, HoldEachSamplerFieldAtItsBits) {
  const SamplerFields fields = {AddressMode::kWrap,
                                AddressMode::kMirror,
                                AddressMode::kMirrorOnce,
                                true,
                                false,
                                true,
                                false,
                                Reduction::kMinimum,
                                3,
                                15,
                                -1,
                                -8192,
                                8192,
                                {1, 2, 3, 4}};
  EXPECT_THAT(pack(fields), ElementsAre(0x003DCB51, 0x3FFF, 0x6000, 0x2000, 1, 2, 3, 4));
  EXPECT_EQ(unpack(pack(fields)), fields);
}

TEST(Words, AnyBitsSurviveButTheReservedOnes) {
  constexpr std::array<std::uint32_t, 8> kViewBits = {~0U,      ~0U,      ~0U, ~0U,
                                                      0xFFFFFF, 0xFFFFFF, ~0U, 0};
  constexpr std::array<std::uint32_t, 8> kSamplerBits = {0x3FFFFF, 0x3FFF, 0x7FFF, 0x7FFF,
                                                         ~0U,      ~0U,    ~0U,    ~0U};
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    ViewWords view;
    for (std::uint32_t& word : view) word = random.bits32();
    const ViewWords view_again = pack(unpack(view));
    const SamplerWords sampler_again = pack(unpack(SamplerWords{view}));
    for (int w = 0; w < kDescriptorWords; ++w) {
      const bool names_page_table = w == 7 && (view[1] >> 16 & 15) == kTiledResourceDimension;
      ASSERT_EQ(view_again[w], names_page_table ? view[w] : view[w] & kViewBits[w]);
      ASSERT_EQ(sampler_again[w], view[w] & kSamplerBits[w]);
    }
  }
}

std::string reason_after(void (*change)(ViewFields&)) {
  ViewFields fields = kSound;
  change(fields);
  return std::string(malformed_reason(fields));
}

TEST(MalformedWords, AreNamed) {
  EXPECT_EQ(malformed_reason(kSound), "");
  EXPECT_THAT(reason_after([](auto& f) { f = {}; }), HasSubstr("unbound"));
  EXPECT_THAT(reason_after([](auto& f) { f.dimension = ViewDimension{12}; }),
              HasSubstr("above 11"));
  EXPECT_THAT(reason_after([](auto& f) { f.swizzle[2] = 6; }), HasSubstr("swizzle"));
  EXPECT_THAT(reason_after([](auto& f) { f.format = Format::kNv12; }), HasSubstr("format"));
  EXPECT_THAT(reason_after([](auto& f) { f.base_address = 128; }), HasSubstr("256"));
  EXPECT_THAT(reason_after([](auto& f) { f.first_mip = 1; }), HasSubstr("first_mip"));
  EXPECT_THAT(reason_after([](auto& f) { f.resource_last_mip = 15; }), HasSubstr("14"));
  EXPECT_THAT(reason_after([](auto& f) { f.dimension = ViewDimension::kTextureCube; }),
              HasSubstr("cube"));
  ViewFields buffer = {2, ViewDimension::kBuffer, BufferKind::kTyped, false, 0, Format::kR16Uint};
  EXPECT_EQ(malformed_reason(buffer), "");
  buffer.buffer_kind = BufferKind::kRaw;
  EXPECT_THAT(std::string(malformed_reason(buffer)), HasSubstr("aligned"));
  EXPECT_NE(malformed_reason(SamplerFields{}), "");
}

// Worked out from docs/reference/memory-layout.md, for 16x4 texels of a byte with 5 mips.
TEST(Layout, PlacesTexelsInMortonOrderAndTheSmallestMipFirst) {
  const ElementLayout layout(kSound);
  const auto offset = [&](std::uint32_t mip, std::uint32_t x, std::uint32_t y,
                          std::uint32_t slice) {
    return layout.address(slice, layout.mip(mip).index(x, y, 0)) - kSound.base_address;
  };
  EXPECT_EQ(offset(0, 0, 0, 0), 64);
  EXPECT_EQ(offset(0, 3, 2, 0), 64 + 0b1101);
  EXPECT_EQ(offset(0, 13, 1, 0), 64 + 0b110011);
  EXPECT_EQ(offset(1, 0, 0, 0), 16);
  EXPECT_EQ(offset(2, 3, 0, 0), 4 + 3);
  EXPECT_EQ(offset(4, 0, 0, 2), 1 + 2 * 128);

  ViewFields linear = kSound;
  linear.linear = true;
  EXPECT_EQ(ElementLayout(linear).mip(0).index(13, 1, 0), 64 + 16 + 13);
}

}  // namespace
}  // namespace texsim
