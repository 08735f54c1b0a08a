#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "descriptors/formats/formats.h"
#include "testbench/stimulus/images/khronos_formats.h"
#include "testbench/stimulus/images/ktx_files.h"
#include "testbench/stimulus/images/tests/files.h"

namespace texsim::images::ktx_files {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint32_t kGlR8 = 0x8229, kGlRgb8 = 0x8051, kGlRgba8 = 0x8058, kVkR8 = 9;

Texture loaded(const Bytes& file) { return decode_texture(file, "file"); }

Bytes with_word(Bytes file, std::size_t offset, std::uint32_t word) {
  for (int i = 0; i < 4; ++i) file.at(offset + i) = word >> 8 * i;
  return file;
}

TEST(Ktx, MipsOfLayersBecomeSlicesOfMips) {
  const Counts two_layers = {2, 1, 0, 2, 1, 2};
  const Texture first =
      loaded(ktx1(kGlR8, two_layers, {{1, 2, 0, 0, 3, 4, 0, 0}, {5, 0, 0, 0, 6, 0, 0, 0}}));
  const Texture second = loaded(ktx2(kVkR8, two_layers, {{1, 2, 3, 4}, {5, 6}}));
  for (const Texture& texture : {first, second}) {
    EXPECT_EQ(texture.desc, (ResourceDesc{.width = 2,
                                          .height = 1,
                                          .array_size = 2,
                                          .mip_levels = 2,
                                          .format = Format::kR8Unorm}));
    EXPECT_THAT(texture.contents, ElementsAre(1, 2, 5, 3, 4, 6));
  }
}

TEST(Ktx, CountsGiveTheDimension) {
  EXPECT_EQ(loaded(ktx2(kVkR8, {2, 0, 0, 0, 1, 0}, {{1, 2}})).desc.dimension,
            ResourceDimension::kTexture1D);
  EXPECT_EQ(loaded(ktx2(kVkR8, {1, 1, 1, 0, 1, 0}, {{1}})).desc.dimension,
            ResourceDimension::kTexture3D);
  // Only a cube that is no array gives the size of one face.
  for (const std::uint32_t layers : {0, 1, 2}) {
    const std::uint32_t slices = 6 * std::max(layers, 1U);
    const Texture cube = loaded(ktx1(kGlRgba8, {1, 1, 0, layers, 6, 1}, {Bytes(4UL * slices)}));
    EXPECT_EQ(cube.desc.array_size, slices);
    EXPECT_EQ(cube.desc.misc_flags, kMiscTextureCube);
  }
}

TEST(Ktx, ThreeBytesGainAnAlpha) {
  const Counts one = {1, 1, 0, 0, 1, 1};
  EXPECT_THAT(loaded(ktx1(kGlRgb8, one, {{1, 2, 3, 0}})).contents, ElementsAre(1, 2, 3, 255));
  EXPECT_THAT(loaded(ktx1(kGlRgb8, one, {{1, 2, 3, 0}}, 0x80E0)).contents,
              ElementsAre(3, 2, 1, 255));
  EXPECT_THAT(loaded(ktx2(30, one, {{1, 2, 3}})).contents, ElementsAre(3, 2, 1, 255));
  EXPECT_EQ(loaded(ktx1(kGlRgba8, one, {{1, 2, 3, 4}}, 0x80E1)).desc.format,
            Format::kB8G8R8A8Unorm);
}

TEST(Ktx, EachMipIsAFrameOfZstd) {
  const Counts counts = {2, 2, 0, 0, 1, 2};
  EXPECT_THAT(loaded(ktx2(kVkR8, counts, {zstd_run(7, 4), zstd_run(9, 1)}, {4, 1})).contents,
              ElementsAre(7, 7, 7, 7, 9));
  EXPECT_THAT(refusal(ktx2(kVkR8, counts, {zstd_run(7, 3), zstd_run(9, 1)}, {4, 1})),
              HasSubstr("it gives mip 0 3 bytes"));
  EXPECT_THAT(refusal(ktx2(kVkR8, counts, {zstd_run(7, 200), zstd_run(9, 1)}, {4, 1})),
              HasSubstr("zstd cannot unpack mip 0"));
  EXPECT_THAT(refusal(ktx2(kVkR8, {16384, 16384, 0, 0, 1, 1}, {zstd_run(7, 4)}, {1 << 28})),
              HasSubstr("cannot hold its 268435456"));
}

TEST(Ktx, WhatDirect3dWouldRefuseIsNotUnpacked) {
  const Bytes no_zstd(64, 0xEE);
  EXPECT_THAT(loaded(ktx2(kVkR8, {16385, 1, 0, 0, 1, 1}, {no_zstd}, {16385})).refusal,
              HasSubstr("Width is 16385"));
  EXPECT_THAT(loaded(ktx2(kVkR8, {1, 1, 0, 2049, 1, 1}, {no_zstd}, {2049})).refusal,
              HasSubstr("ArraySize is 2049"));
}

TEST(Ktx, NumbersNameTheirFormats) {
  EXPECT_EQ(from_vulkan(157).format, Format::kAstc4x4Unorm);
  EXPECT_EQ(from_vulkan(184).format, Format::kAstc12x12Srgb);
  EXPECT_EQ(from_vulkan(185).format, Format::kUnknown);
  EXPECT_EQ(from_vulkan(1000066007).format, Format::kAstc8x8Sfloat);
  EXPECT_EQ(from_opengl(0x93D5, 0).format, Format::kAstc8x5Srgb);
  EXPECT_EQ(from_opengl(0x93BE, 0).format, Format::kUnknown);
  EXPECT_EQ(from_opengl(0x8D64, 0).format, Format::kEtc2R8G8B8Unorm);
  EXPECT_EQ(from_opengl(0, 0).format, Format::kUnknown);
}

TEST(AstcFile, IsOneMipOfAnySize) {
  const Texture texture = loaded(astc({12, 10, 1}, {13, 10, 3}, 6));
  EXPECT_EQ(texture.desc, (ResourceDesc{.dimension = ResourceDimension::kTexture3D,
                                        .width = 13,
                                        .height = 10,
                                        .depth = 3,
                                        .mip_levels = 1,
                                        .format = Format::kAstc12x10Unorm}));
  EXPECT_EQ(texture.contents.size(), 96);
  EXPECT_THAT(loaded(astc({4, 4, 1}, {4, 4, 1}, 2)).warnings, ElementsAre(HasSubstr("not read")));
}

TEST(Ktx, ASoundFileThatCannotBeHeldSaysWhatItIs) {
  const Bytes plain = ktx2(kVkR8, {1, 1, 0, 0, 1, 1}, {{1}});
  const std::pair<Bytes, const char*> cases[] = {
      {with_word(plain, 12, 0), "UASTC"},
      {with_word(with_word(plain, 12, 0), 44, 1), "ETC1S"},
      {with_word(plain, 12, 1), "vkFormat 1,"},
      {with_word(plain, 12, 1000288000), "3D blocks"},
      {with_word(plain, 44, 3), "zlib"},
      {ktx2(kVkR8, {1, 1, 1, 2, 1, 1}, {{1, 2}}), "an array of 3D textures"},
      {with_word(ktx1(kGlR8, {1, 1, 0, 0, 1, 1}, {Bytes(4)}), 12, 0x01020304), "big-endian"},
      {astc({3, 3, 3}, {3, 3, 3}, 1), "3D blocks (3x3x3)"}};
  for (const auto& [file, what] : cases) EXPECT_THAT(loaded(file).refusal, HasSubstr(what));
}

TEST(Ktx, ADamagedFileIsBadInput) {
  const Bytes first = ktx1(kGlRgba8, {2, 1, 0, 0, 1, 2}, {Bytes(8), Bytes(4)});
  const Bytes second = ktx2(kVkR8, {2, 1, 0, 0, 1, 2}, {Bytes(2), Bytes(1)});
  const Bytes third = astc({5, 5, 1}, {6, 5, 1}, 2);
  const std::pair<Bytes, const char*> cases[] = {
      {with_word(first, 8, 0x0A1A0A0A), "text mode"},
      {with_word(first, 12, 0), "its endianness"},
      {with_word(first, 36, 0), "its size is 0x1x0"},
      {with_word(first, 36, 3), "it gives mip 0 8 bytes"},
      {with_word(first, 52, 5), "5 faces"},
      {with_word(first, 56, 3), "counts 3 mips"},
      {with_word(first, 60, ~0U), "its key-value data"},
      {with_word(with_word(second, 20, ~0U), 24, ~0U), "it describes 1 slices"},
      {with_word(with_word(second, 32, 1U << 31), 36, 6), "12884901888 slices"},
      {with_word(second, 80, 0), "inside the header"},
      {with_word(second, 84, ~0U), "cut off"},
      {astc({7, 7, 1}, {7, 7, 1}, 1), "no block of 7x7x1"},
      {astc({4, 4, 1}, {4, 0, 1}, 1), "its size is 4x0x1"},
      {astc({4, 4, 1}, {0xFFFFFF, 0xFFFFFF, 1}, 1), "cut off"}};
  for (const auto& [file, cause] : cases) EXPECT_THAT(refusal(file), HasSubstr(cause));
  for (const Bytes& file : {first, second, third}) {
    EXPECT_TRUE(loads(file));
    EXPECT_THAT(refusal(file, 2), HasSubstr("over the limit"));
    for (std::size_t size = 0; size < file.size(); ++size)
      EXPECT_FALSE(loads(std::span(file).first(size))) << size;
  }
}

}  // namespace
}  // namespace texsim::images::ktx_files
