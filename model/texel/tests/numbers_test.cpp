#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "descriptors/api/request.h"
#include "model/texel/components.h"

namespace texsim::texel {
namespace {

using testing::ElementsAre;

std::uint32_t bits_of(double value) {
  return std::bit_cast<std::uint32_t>(static_cast<float>(value));
}

TEST(Tables, FollowTheirFormulas) {
  for (int i = 0; i <= 256; ++i)
    EXPECT_EQ(kLogTable[i], std::lround(4096 * std::log2(1 + i / 256.0)));
  for (int i = 0; i < 256; ++i) {
    const double s = i / 255.0;
    const double linear = s <= 0.04045 ? s / 12.92 : std::pow((s + 0.055) / 1.055, 2.4);
    EXPECT_EQ(kExpTable[i], std::lround(4096 * std::exp2(i / 256.0))) << i;
    EXPECT_EQ(kSrgbTable[i], std::lround(65535 * linear)) << i;
  }
}

TEST(Tables, LogAndExpKeepTheirStatedError) {
  for (std::uint64_t value = 1; value < 1ULL << 50; value += value / 700 + 1) {
    ASSERT_NEAR(log_fx12(value) / 4096.0, std::log2(value), 0.003) << value;
  }
  for (int log = 12 * kLogOne; log < 14 * kLogOne; ++log) {
    ASSERT_NEAR(std::log2(exp_fx12(log)), log / 4096.0, 0.0025) << log;
  }
}

TEST(Codes, BecomeTheNearestFloatAndSnapBack) {
  for (const int bits : {7, 8, 10, 12, 14, 15, 16, 24}) {
    const int most = (1 << bits) - 1;
    for (int code = -most; code <= most; code += bits == 24 ? 241 : 1) {
      const std::uint32_t nearest = bits_of(static_cast<double>(code) / most);
      ASSERT_EQ(code_to_float(code, bits), nearest) << code << " of " << bits << " bits";
      ASSERT_EQ(snap(nearest, bits, true), code) << bits << " bits";
    }
  }
}

TEST(Codes, SnapClampsAndRoundsHalvesUp) {
  EXPECT_EQ(snap(bits_of(0.5), 8, false), 128);
  EXPECT_EQ(snap(bits_of(0.5) - 1, 8, false), 127);
  EXPECT_EQ(snap(bits_of(-0.5), 8, false), 0);
  EXPECT_EQ(snap(bits_of(-7), 7, true), -127);
  EXPECT_EQ(snap(kInfinity, 24, false), 0xFFFFFF);
  EXPECT_EQ(snap(kQuietNan, 8, false), 0);
}

TEST(SmallFloats, WidenExactly) {
  for (const int fraction_bits : {5, 6, 10}) {
    for (std::uint32_t code = 0; code < 32U << fraction_bits; ++code) {
      const int exponent = code >> fraction_bits;
      const double fraction = std::ldexp(code % (1 << fraction_bits), -fraction_bits);
      const std::uint32_t wide = widen_float(code, fraction_bits);
      if (exponent == 31) {
        ASSERT_TRUE(fraction == 0 ? wide == kInfinity : is_nan(wide)) << code;
      } else {
        ASSERT_EQ(wide, bits_of(exponent == 0 ? std::ldexp(fraction, -14)
                                              : std::ldexp(1 + fraction, exponent - 15)));
      }
    }
  }
  EXPECT_EQ(widen_float(0x8001, 10), bits_of(-0x1p-24));
}

TEST(FloatSums, RoundHalvesUpAndFlushDenormals) {
  constexpr std::int64_t kOne = std::int64_t{1} << (23 + kAccumulatorFractionBits);
  EXPECT_EQ(round_float_sum(kOne + (kOne >> 24), 127), kFloatOne + 1);
  EXPECT_EQ(round_float_sum(kOne + (kOne >> 24) - 1, 127), kFloatOne);
  EXPECT_EQ(round_float_sum(2 * kOne - 1, 127), bits_of(2));
  EXPECT_EQ(round_float_sum(-kOne / 2, 1), kSignBit);
}

LaneResult load(Format format, std::array<std::uint32_t, 4> words, bool odd_x = false) {
  const TexelFormat texel = texel_format(format_info(format));
  LaneResult result;
  for (int c = 0; c < 4; ++c) {
    const Component& component = texel.components[c];
    result[c] =
        value_to_result(component, component_value(component, words[component.word], odd_x));
  }
  return result;
}

LaneResult floats(double r, double g, double b, double a) {
  return {bits_of(r), bits_of(g), bits_of(b), bits_of(a)};
}

TEST(Components, AreReadAsTheFormatSays) {
  using enum Format;
  EXPECT_EQ(load(kB5G6R5Unorm, {3 << 11 | 5 << 5 | 7}), floats(3 / 31.0, 5 / 63.0, 7 / 31.0, 1));
  EXPECT_EQ(load(kB4G4R4A4Unorm, {0x1234}), floats(2 / 15.0, 3 / 15.0, 4 / 15.0, 1 / 15.0));
  EXPECT_EQ(load(kR10G10B10A2Unorm, {0x80000001}), floats(1 / 1023.0, 0, 0, 2 / 3.0));
  EXPECT_EQ(load(kR8G8B8A8Snorm, {0x7FFF8180}), floats(-1, -1, -1 / 127.0, 1));
  EXPECT_EQ(load(kR8G8B8A8UnormSrgb, {0x8000FF00}), floats(0, 1, 0, 128 / 255.0));
  EXPECT_EQ(load(kA8Unorm, {51}), floats(0, 0, 0, 0.2));
  EXPECT_EQ(load(kR9G9B9E5SharedExp, {0x999320C8}), floats(6.25, 12.5, 3.125, 1));
  EXPECT_EQ(load(kR11G11B10Float, {0x3C0 | 0x420 << 11 | 0x1C0 << 22}), floats(1, 3, 0.5, 1));
  EXPECT_EQ(load(kR24UnormX8Typeless, {0xABFFFFFF}), floats(1, 0, 0, 1));
  EXPECT_EQ(load(kR8G8B8G8Unorm, {0xFF003300}), floats(0, 0.2, 0, 1));
  EXPECT_EQ(load(kG8R8G8B8Unorm, {0x00FF3300}, true), floats(0.2, 1, 0, 1));
  EXPECT_THAT(load(kX32TypelessG8X24Uint, {~0U, 0x1234}), ElementsAre(0, 0x34, 0, 1));
  EXPECT_THAT(load(kR16G16Sint, {0x7FFF8000}), ElementsAre(0xFFFF8000, 0x7FFF, 0, 1));
  EXPECT_THAT(load(kR32G32B32Float, {1, 2, 0xFFC00001, 4}),
              ElementsAre(1, 2, 0xFFC00001, kFloatOne));
}

TEST(Components, TheBorderKeepsToTheFormatsRange) {
  const auto red_border = [](Format format, double color) {
    const Component red = texel_format(format_info(format)).components[0];
    return value_to_result(red, border_value(red, bits_of(color)));
  };
  EXPECT_EQ(red_border(Format::kR8Unorm, 0.3), bits_of(77 / 255.0));
  EXPECT_EQ(red_border(Format::kR8Snorm, -5), bits_of(-1));
  EXPECT_EQ(red_border(Format::kR8G8B8A8UnormSrgb, 0.2), bits_of(0.2));
  EXPECT_EQ(red_border(Format::kR16Float, -1e9), bits_of(-65504));
  EXPECT_EQ(red_border(Format::kR11G11B10Float, -1), 0);
  EXPECT_EQ(red_border(Format::kR32Float, 1e30), bits_of(1e30));
  EXPECT_EQ(red_border(Format::kR8Uint, 1), 0);
}

}  // namespace
}  // namespace texsim::texel
