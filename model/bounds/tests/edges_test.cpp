// Results just inside and just outside each of Direct3D's bounds, worked out from the rules.
#include <gtest/gtest.h>

#include <cmath>

#include "model/bounds/bounds.h"
#include "model/golden/tests/views.h"

namespace texsim::bounds {
namespace {

using namespace test;

const SamplerDesc kPoint = sampler_with(Filter::kMinMagMipPoint);
const SamplerDesc kLinear = sampler_with(Filter::kMinMagMipLinear);

Ruling ruling_on(const ViewPtr& view, const SamplerDesc& sampler, const Request& request,
                 const LaneResult& lane, const Allowance& allowance = {}) {
  return judge(view.get(), sampler, request, {lane}, allowance).ruling;
}

// For a format that has only red.
bool allows_red(const ViewPtr& view, const SamplerDesc& sampler, const Request& request, double red,
                const Allowance& allowance = {}) {
  return ruling_on(view, sampler, request, floats(red, 0, 0, 1), allowance) == Ruling::kAllowed;
}

Request load_at(std::uint32_t x) { return {.op = Op::kLd, .mask = 1, .coord = {{{x}}}}; }

TEST(BoundsEdges, AWeightMayBeOffBySixTenthsOfItsLastBit) {
  const ViewPtr ramp = float_view(2, 1, {0, 256});  // the result counts 256ths of a texel
  const auto at = [](float steps) { return request_at(Op::kSampleL, {0.25F + steps / 512, 0.5}); };
  EXPECT_TRUE(allows_red(ramp, kLinear, at(100.75), 101));
  EXPECT_TRUE(allows_red(ramp, kLinear, at(100.75), 100.75));
  EXPECT_FALSE(allows_red(ramp, kLinear, at(100.75), 100)) << "truncation loses 0.75";
  EXPECT_TRUE(allows_red(ramp, kLinear, at(100.5625), 100));
  EXPECT_FALSE(allows_red(ramp, kLinear, at(100), 100.01)) << "an exact weight stays exact";
  EXPECT_TRUE(allows_red(ramp, kLinear, at(102), 100, {.address_fraction_bits = 6}));
  EXPECT_FALSE(allows_red(ramp, kLinear, at(103), 100, {.address_fraction_bits = 6}));
}

TEST(BoundsEdges, AnEacCodeMayHaveItsBitsRepeatedButNotDropped) {
  // A base of 100 or -100, a multiplier of 1, and the modifier -3.
  const ViewPtr plain = make_view({.width = 4, .height = 4, .format = Format::kEacR11Unorm},
                                  {100, 0x10, 0, 0, 0, 0, 0, 0});
  EXPECT_TRUE(allows_red(plain, kPoint, load_at(0), 780 / 2047.0));
  EXPECT_TRUE(allows_red(plain, kPoint, load_at(0), (780 << 5 | 780 >> 6) / 65535.0));
  EXPECT_FALSE(allows_red(plain, kPoint, load_at(0), 780 * 32 / 65535.0));
  EXPECT_FALSE(allows_red(plain, kPoint, load_at(0), 781 / 2047.0));
  const ViewPtr negative = make_view({.width = 4, .height = 4, .format = Format::kEacR11Snorm},
                                     {156, 0x10, 0, 0, 0, 0, 0, 0});
  EXPECT_TRUE(allows_red(negative, kPoint, load_at(0), -824 / 1023.0));
  EXPECT_FALSE(allows_red(negative, kPoint, load_at(0), -825 / 1023.0));
  EXPECT_FALSE(allows_red(negative, kPoint, load_at(0), -823 / 1023.0));
}

TEST(BoundsEdges, ALaneThatReadsNothingMayHaveEitherStatus) {
  const ViewPtr zeros = float_view(2, 1, {0, 0});
  const auto allows_false = [](const View* view, Request request) {
    request.wants_status = true;
    const Result result = {floats(0, 0, 0, view != nullptr ? 1 : 0)};
    return judge(lower(view), kPoint, request, result, 1).ruling == Ruling::kAllowed;
  };
  EXPECT_FALSE(allows_false(zeros.get(), load_at(1)));
  EXPECT_TRUE(allows_false(zeros.get(), load_at(2)));
  EXPECT_TRUE(allows_false(nullptr, load_at(0)));
  Request sample = with_gradients({0.5, 0.5}, {}, {});
  EXPECT_FALSE(allows_false(zeros.get(), sample));
  sample.has_clamp = true;
  sample.clamp.fill(bits_of(1));
  EXPECT_TRUE(allows_false(zeros.get(), sample));
}

TEST(BoundsEdges, APointSampleIsOneTexelAndMayRoundUpOnlyFromTheLastStep) {
  const ViewPtr pair = float_view(2, 1, {10, 20});
  const auto at = [](float texels) { return request_at(Op::kSampleL, {texels / 2, 0.5}); };
  EXPECT_TRUE(allows_red(pair, kPoint, at(0.999), 10));
  EXPECT_TRUE(allows_red(pair, kPoint, at(0.999), 20));
  EXPECT_FALSE(allows_red(pair, kPoint, at(0.999), 15));
  EXPECT_FALSE(allows_red(pair, kPoint, at(0.99), 20));
  EXPECT_FALSE(allows_red(pair, kPoint, at(1), 10));
}

TEST(BoundsEdges, ADerivedLodMayBeOffByAThirtySecondAndAGivenOneMayNot) {
  const ViewPtr mips = numbered_mips(64);
  const float step = std::exp2(2.5F) / 64;
  const Request derived = with_gradients({0.5, 0.5}, {step, 0}, {0, step});
  EXPECT_TRUE(allows_red(mips, kLinear, derived, 2.53));
  EXPECT_TRUE(allows_red(mips, kLinear, derived, 2.47));
  EXPECT_FALSE(allows_red(mips, kLinear, derived, 2.54));
  EXPECT_FALSE(allows_red(mips, kLinear, derived, 2.46));
  EXPECT_TRUE(allows_red(mips, kLinear, derived, 2.6, {.lod_error = 0.125}));
  EXPECT_FALSE(allows_red(mips, kLinear, request_at(Op::kSampleL, {0.5, 0.5}, 2.5), 2.504));
}

TEST(BoundsEdges, TheEllipseMayBeLeftOutButTheLargestComponentIsNoLength) {
  const ViewPtr mips = numbered_mips(64);
  // Both derivatives are 5 texels long. Their ellipse has a major axis of 7.
  const Request skewed = with_gradients({0.5, 0.5}, {4.0 / 64, 3.0 / 64}, {3.0 / 64, 4.0 / 64});
  EXPECT_TRUE(allows_red(mips, kLinear, skewed, std::log2(7)));
  EXPECT_TRUE(allows_red(mips, kLinear, skewed, std::log2(5)));
  EXPECT_FALSE(allows_red(mips, kLinear, skewed, std::log2(4)));
  EXPECT_FALSE(allows_red(mips, kLinear, skewed, std::log2(7.5)));
}

TEST(BoundsEdges, AnisotropyMustSharpenAndItsTapsStayInTheFootprint) {
  SamplerDesc anisotropic = sampler_with(Filter::kAnisotropic);
  anisotropic.MaxAnisotropy = 8;
  const Request oblique = with_gradients({0.5, 0.5}, {16.0 / 64, 0}, {0, 2.0 / 64});
  EXPECT_TRUE(allows_red(numbered_mips(64), anisotropic, oblique, 1));
  EXPECT_FALSE(allows_red(numbered_mips(64), anisotropic, oblique, 4)) << "that is trilinear";

  std::vector<float> columns(64 * 64);
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = static_cast<float>(i % 64);
  const ViewPtr ramp = float_view(64, 64, columns);
  EXPECT_TRUE(allows_red(ramp, anisotropic, oblique, 31.5 + 7));
  EXPECT_FALSE(allows_red(ramp, anisotropic, oblique, 31.5 + 9));
}

TEST(BoundsEdges, TapsWithoutAPositionAlongOneAxisStillSpreadAlongTheOther) {
  SamplerDesc most =
      sampler_with(with_reduction(Filter::kAnisotropic, Reduction::kMaximum), AddressMode::kWrap);
  most.MaxAnisotropy = 16;
  std::vector<float> texels(64 * 64);
  texels[(32 + 6) * 64] = 5;      // straight below the centre, where u is 0
  texels[(32 + 6) * 64 + 6] = 7;  // on the footprint's diagonal
  const Request diagonal = with_gradients({INFINITY, 0.5}, {0.25, 0.25}, {-1.0 / 64, 1.0 / 64});
  EXPECT_TRUE(allows_red(float_view(64, 64, texels), most, diagonal, 5));
  EXPECT_FALSE(allows_red(float_view(64, 64, texels), most, diagonal, 7));
}

TEST(BoundsEdges, AFloatBlendMayLoseTwoUlpsAndAConstantNone) {
  const Request middle = request_at(Op::kSampleL, {0.5, 0.5});
  const ViewPtr pair = float_view(2, 1, {1, 2});
  EXPECT_TRUE(allows_red(pair, kLinear, middle, 1.5 + 0x1p-22));
  EXPECT_FALSE(allows_red(pair, kLinear, middle, 1.5 + 0x1p-21));
  EXPECT_TRUE(allows_red(pair, kLinear, middle, 1.5 + 0x1p-21, {.filter_error = 2}));
  EXPECT_FALSE(allows_red(float_view(2, 1, {1.5, 1.5}), kLinear, middle, 1.5 + 0x1p-23));
}

TEST(BoundsEdges, AnEightBitBlendMayBeRoundedToEightBitsUnlessMoreAreDemanded) {
  const ViewPtr pair = make_view({.width = 2, .format = Format::kR8Unorm}, {10, 21});
  const Request middle = request_at(Op::kSampleL, {0.5, 0.5});
  EXPECT_TRUE(allows_red(pair, kLinear, middle, 16 / 255.0));
  EXPECT_FALSE(allows_red(pair, kLinear, middle, 17 / 255.0));
  EXPECT_FALSE(allows_red(pair, kLinear, middle, 16 / 255.0, {.filter_bits = 12}));
}

TEST(BoundsEdges, ALoadIsTheNearestFloatAndKeepsAZerosSign) {
  const ViewPtr byte = make_view({.format = Format::kR8Unorm}, {85});
  const float above = std::nextafter(1 / 3.0F, 1.0F);
  EXPECT_TRUE(allows_red(byte, {}, load_at(0), 1 / 3.0F));
  EXPECT_FALSE(allows_red(byte, {}, load_at(0), above));
  EXPECT_TRUE(allows_red(byte, {}, load_at(0), above, {.texel_ulps = 1}));
  EXPECT_FALSE(allows_red(byte, {}, load_at(0), 85 / 256.0));
  EXPECT_FALSE(allows_red(byte, {}, load_at(1), 1 / 3.0F)) << "a load does not clamp";
  EXPECT_FALSE(allows_red(float_view(1, 1, {-0.0F}), {}, load_at(0), 0.0));
}

TEST(BoundsEdges, ResultsPrintedWithFewDigitsNeedTheirErrorDeclared) {
  const ViewPtr bytes = make_view({.width = 2, .format = Format::kR8Unorm}, {85, 85});
  const SamplerDesc most =
      sampler_with(with_reduction(Filter::kMinMagMipLinear, Reduction::kMaximum));
  for (const SamplerDesc& sampler : {kPoint, kLinear, most}) {
    const Request middle = request_at(Op::kSampleL, {0.5, 0.5});
    EXPECT_FALSE(allows_red(bytes, sampler, middle, 0.33333));
    EXPECT_TRUE(allows_red(bytes, sampler, middle, 0.33333, {.result_error = 5e-6}));
    EXPECT_FALSE(allows_red(bytes, sampler, middle, 0.33332, {.result_error = 5e-6}));
  }
  EXPECT_TRUE(
      allows_red(float_view(1, 1, {1234.567}), {}, load_at(0), 1234.57, {.result_error = 5e-6}));
  const ViewPtr count = make_view({.format = Format::kR8Uint}, {200});
  EXPECT_EQ(ruling_on(count, {}, load_at(0), {201, 0, 0, 1}, {.result_error = 1}),
            Ruling::kRefused);
}

TEST(BoundsEdges, SrgbIsDecodedBeforeItIsBlended) {
  const ViewPtr pair = make_view({.width = 2, .format = Format::kR8G8B8A8UnormSrgb},
                                 {0, 0, 0, 255, 255, 255, 255, 255});
  const Request middle = request_at(Op::kSampleL, {0.5, 0.5});
  EXPECT_EQ(ruling_on(pair, kLinear, middle, floats(0.5, 0.5, 0.5, 1)), Ruling::kAllowed);
  EXPECT_EQ(ruling_on(pair, kLinear, middle, floats(0.214, 0.214, 0.214, 1)), Ruling::kRefused);
}

TEST(BoundsEdges, ABc1ThirdMayBeOffByThreePercentAndACode) {
  // White to black, and every index is 2: two thirds of white.
  const ViewPtr block = make_view({.width = 4, .height = 4, .format = Format::kBc1Unorm},
                                  {0xFF, 0xFF, 0, 0, 0xAA, 0xAA, 0xAA, 0xAA});
  const auto grey = [&](float value) {
    return ruling_on(block, {}, load_at(0), floats(value, value, value, 1));
  };
  EXPECT_EQ(grey(43 / 64.0), Ruling::kAllowed);
  EXPECT_EQ(grey(0.635), Ruling::kAllowed);
  EXPECT_EQ(grey(5 / 8.0), Ruling::kRefused);
}

TEST(BoundsEdges, ACubeIsSeamlessAndACornerHasTwoReadings) {
  const ViewPtr faces = cube_view(1, {0, 100, 12, 100, 0, 100});
  EXPECT_TRUE(allows_red(faces, kLinear, request_at(Op::kSampleL, {1, 1, 0}), 6));
  EXPECT_FALSE(allows_red(faces, kLinear, request_at(Op::kSampleL, {1, 1, 0}), 12));
  const Request corner = request_at(Op::kSampleL, {1, 1, 1});
  EXPECT_TRUE(allows_red(faces, kLinear, corner, 4));
  EXPECT_TRUE(allows_red(faces, kLinear, corner, 4.5));
  EXPECT_FALSE(allows_red(faces, kLinear, corner, 3)) << "the missing texel is not zero";
}

TEST(BoundsEdges, AGatheredCornerMayFlushDenormalsGoingInAndComingOut) {
  const ViewPtr faces = cube_view(1, {3.3e-38, 0, 1e-38, 0, 1e-38, 0});
  // On +Z, toward its top right: x is +Z, y is +X, w is +Y, and z is missing.
  const auto with_corner = [&](float corner) {
    return ruling_on(faces, kPoint, request_at(Op::kGather4, {1, 1, 1}),
                     floats(1e-38, 3.3e-38, corner, 1e-38));
  };
  EXPECT_EQ(with_corner(5.3e-38 / 3), Ruling::kAllowed);
  EXPECT_EQ(with_corner(0), Ruling::kAllowed);
  EXPECT_EQ(with_corner(4e-38), Ruling::kRefused);
}

TEST(BoundsEdges, TexelsAreComparedBeforeTheyAreBlended) {
  SamplerDesc less = sampler_with(with_reduction(Filter::kMinMagMipLinear, Reduction::kComparison));
  less.ComparisonFunc = Comparison::kLess;
  const ViewPtr depths = float_view(2, 1, {0.25, 0.75});
  const Request request = request_at(Op::kSampleCLz, {0.5, 0.5}, 0.25);
  EXPECT_EQ(ruling_on(depths, less, request, floats(0.5, 0.5, 0.5, 0.5)), Ruling::kAllowed);
  EXPECT_EQ(ruling_on(depths, less, request, floats(1, 1, 1, 1)), Ruling::kRefused);
}

TEST(BoundsEdges, AComparisonOfFloatsIsAllowedOnlyWhereAsked) {
  SamplerDesc greater =
      sampler_with(with_reduction(Filter::kMinMagMipPoint, Reduction::kComparison));
  greater.ComparisonFunc = Comparison::kGreater;
  const ViewPtr depth = make_view({.format = Format::kR16Unorm}, {100, 0});
  const auto at = [](float codes) { return request_at(Op::kSampleCLz, {0.5, 0.5}, codes / 65535); };
  const Allowance of_floats{.may_compare_floats = true};
  const auto passes = floats(1, 1, 1, 1);
  // A quarter of a code above the texel rounds to it, but is the greater float.
  EXPECT_EQ(ruling_on(depth, greater, at(100.25), passes), Ruling::kRefused);
  EXPECT_EQ(ruling_on(depth, greater, at(100.25), passes, of_floats), Ruling::kAllowed);
  EXPECT_EQ(ruling_on(depth, greater, at(99.75), passes, of_floats), Ruling::kRefused);
}

TEST(BoundsEdges, AMinimumIgnoresTexelsWithoutWeight) {
  const SamplerDesc least =
      sampler_with(with_reduction(Filter::kMinMagMipLinear, Reduction::kMinimum));
  const ViewPtr pair = float_view(2, 1, {5, 3});
  EXPECT_TRUE(allows_red(pair, least, request_at(Op::kSampleL, {0.25, 0.5}), 5));
  EXPECT_FALSE(allows_red(pair, least, request_at(Op::kSampleL, {0.25, 0.5}), 3));
  EXPECT_FALSE(allows_red(pair, least, request_at(Op::kSampleL, {0.26, 0.5}), 5));
}

TEST(BoundsEdges, ANanNeedsANanAmongTheTexels) {
  const Request middle = request_at(Op::kSampleL, {0.5, 0.5});
  EXPECT_FALSE(allows_red(float_view(2, 1, {1, 2}), kLinear, middle, NAN));
  EXPECT_TRUE(allows_red(float_view(2, 1, {1, NAN}), kLinear, middle, NAN));
  EXPECT_FALSE(allows_red(float_view(2, 1, {1, NAN}), kLinear, middle, 1));
  EXPECT_FALSE(allows_red(float_view(2, 1, {1, INFINITY}), kLinear, middle, 3e38));
}

TEST(BoundsEdges, AnUnboundSlotGivesZeroAlphaAndWhatIsUndefinedIsNotJudged) {
  const Request request = request_at(Op::kSampleL, {0.5, 0.5});
  EXPECT_EQ(ruling_on(nullptr, kLinear, request, floats(0, 0, 0, 0)), Ruling::kAllowed);
  EXPECT_EQ(ruling_on(nullptr, kLinear, request, floats(0, 0, 0, 1)), Ruling::kRefused);
  EXPECT_EQ(ruling_on(make_view({.format = Format::kR8Uint}), kLinear, request, {1, 2, 3, 4}),
            Ruling::kUndefined);
}

TEST(BoundsEdges, ARefusalNamesTheLaneTheComponentAndTheRange) {
  Request request = request_at(Op::kSampleL, {0.25, 0.5});
  request.mask = 0b0110;
  const Judgement judgement =
      judge(float_view(2, 1, {10, 20}).get(), kPoint, request,
            {floats(9, 9, 9, 9), floats(10, 0, 0, 1), floats(10, 0.5, 0, 1), floats(9, 9, 9, 9)});
  EXPECT_EQ(judgement.text(), "lane 2, component y is 0.5, but Direct3D allows 0");
  EXPECT_EQ(judgement.error(), 0.5);
}

TEST(BoundsEdges, AnAllowanceOutOfRangeIsNamed) {
  EXPECT_EQ(Allowance().fault(), "");
  EXPECT_EQ(Allowance{.address_fraction_bits = 0}.fault(),
            "address fraction bits must be from 1 to 16, not 0");
  EXPECT_NE(Allowance{.lod_error = NAN}.fault(), "");
}

}  // namespace
}  // namespace texsim::bounds
