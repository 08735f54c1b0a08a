// From texels to results.
#include <gmock/gmock.h>

#include <cmath>

#include "model/golden/sampler.h"
#include "model/golden/tests/views.h"
#include "model/golden/transcript.h"
#include "support/random.h"

namespace texsim::test {
namespace {

using testing::ElementsAre;

LaneResult run(const ViewPtr& view, const Request& request, const SamplerDesc& sampler = {},
               const golden::Precision& precision = {}) {
  return golden::execute(view.get(), sampler, request, precision)[0];
}

// Two float texels, of which the second has this share.
std::uint32_t mix(float first, float second, float share = 0.5F,
                  Reduction reduction = Reduction::kBlend) {
  return run(float_view(2, 1, {first, second}), request_at(Op::kSampleL, {0.25F + share / 2}),
             {.Filter = with_reduction(Filter::kMinMagMipLinear, reduction)})[0];
}

Request load(Op op, std::array<std::uint32_t, 3> coord, std::uint32_t scalar = 0) {
  return {.op = op, .mask = 1, .coord = {{{coord[0]}, {coord[1]}, {coord[2]}}}, .scalar = {scalar}};
}

TEST(Blending, CodesSumExactlyAndRoundOnce) {
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    std::vector<std::uint8_t> codes(8);
    for (std::uint8_t& code : codes) code = random.bits32();
    std::array<float, 4> coord{};
    for (int axis = 0; axis < 3; ++axis) coord[axis] = 0.25F + random.below(257) / 512.0F;
    double sum = 0;
    for (int t = 0; t < 8; ++t) {
      double weight = 1;
      for (int axis = 0; axis < 3; ++axis) {
        weight *= t >> axis & 1 ? 2 * coord[axis] - 0.5 : 1.5 - 2 * coord[axis];
      }
      sum += weight * codes[t] / 255;
    }
    const ViewPtr volume = make_view({.dimension = ResourceDimension::kTexture3D,
                                      .width = 2,
                                      .height = 2,
                                      .depth = 2,
                                      .format = Format::kR8Unorm},
                                     codes);
    const float got = float_of(run(volume, request_at(Op::kSampleL, coord))[0]);
    ASSERT_NEAR(got, sum, 0.6 * (std::nextafter(got, 2.0F) - got));
  }
}

TEST(Blending, SrgbIsDecodedBeforeFiltering) {
  const ViewPtr view =
      make_view({.width = 2, .format = Format::kB8G8R8A8UnormSrgb}, {0, 0, 0, 0, 255, 0, 0, 255});
  EXPECT_EQ(run(view, request_at(Op::kSampleL, {0.5F})), floats(0, 0, 0.5F, 0.5F));
}

TEST(Blending, AFormatWithOnlyAlphaHasCodesToo) {
  const ViewPtr view = make_view({.width = 2, .format = Format::kA8Unorm}, {0, 255});
  EXPECT_EQ(run(view, request_at(Op::kSampleL, {0.5F})), floats(0, 0, 0, 0.5F));
}

TEST(Blending, SpecialFloats) {
  constexpr std::uint32_t kNan = 0x7FC00000;
  EXPECT_EQ(mix(3, NAN, 0), bits_of(3));
  EXPECT_EQ(mix(3, NAN), kNan);
  EXPECT_EQ(mix(INFINITY, -INFINITY), kNan);
  EXPECT_EQ(mix(3, -INFINITY), bits_of(-INFINITY));
  EXPECT_EQ(mix(-1e-40F, -0.0F), bits_of(-0.0F));
  EXPECT_EQ(mix(5, -5), 0);
  EXPECT_EQ(mix(3.4e38F, 3.4e38F, 0.3F), bits_of(3.4e38F));
  EXPECT_EQ(mix(1.1F, 256, 1.0F / 256), bits_of(1.1F * (255.0 / 256) + 1));
}

TEST(Reductions, IgnoreWeightsButNotZeroOnes) {
  EXPECT_EQ(mix(3, -2, 0.01F, Reduction::kMinimum), bits_of(-2));
  EXPECT_EQ(mix(3, -2, 0, Reduction::kMinimum), bits_of(3));
  EXPECT_EQ(mix(NAN, -2, 0.5F, Reduction::kMaximum), bits_of(-2));
  EXPECT_EQ(mix(0, -0.0F, 0.5F, Reduction::kMinimum), bits_of(-0.0F));
  const ViewPtr snorm = make_view({.width = 2, .format = Format::kR8Snorm}, {0x81, 0x7F});
  EXPECT_EQ(run(snorm, request_at(Op::kSampleL, {0.5F}), {.Filter = Filter{0x195}}),
            floats(1, 0, 0, 1));
}

TEST(Comparison, HasTheReferenceOnTheLeftAndBlendsOutcomes) {
  // Less, equal, greater and unordered, with weights 3, 1, 9 and 3 sixteenths.
  const ViewPtr view = float_view(2, 2, {3, 2, 1, NAN});
  const Request request = request_at(Op::kSampleCLz, {0.375F, 0.625F}, 2);
  const std::array sixteenths = {0, 3, 1, 4, 9, 15, 10, 16};
  for (std::uint32_t function = 1; function <= 8; ++function) {
    const float share = sixteenths[function - 1] / 16.0F;
    EXPECT_EQ(run(view, request, {.Filter = Filter{0x95}, .ComparisonFunc = Comparison{function}}),
              floats(share, share, share, share));
  }
}

TEST(Comparison, QuantisesTheReferenceForUnorm) {
  const ViewPtr view = make_view({.format = Format::kR16Unorm}, {0xFF, 0xFF});
  const SamplerDesc equal = {.Filter = Filter{0x80}, .ComparisonFunc = Comparison::kEqual};
  EXPECT_EQ(run(view, request_at(Op::kSampleCLz, {}, 7), equal)[0], bits_of(1));
  EXPECT_EQ(run(view, request_at(Op::kSampleCLz, {}, 1 - 0.4F / 65535), equal)[0], bits_of(1));
  EXPECT_EQ(run(view, request_at(Op::kSampleCLz, {}, 1 - 0.6F / 65535), equal)[0], 0);
}

TEST(Gathers, GoCounterClockwiseFromTheBottomLeft) {
  const ViewPtr view = float_view(2, 2, {1, 2, 3, 1e-40F});
  Request request = request_at(Op::kGather4, {0.25F, 0.25F});
  EXPECT_EQ(run(view, request), floats(3, 1e-40F, 2, 1));
  request.channel = 3;
  EXPECT_EQ(run(view, request), floats(1, 1, 1, 1));
  request = request_at(Op::kGather4Po, {0.25F, 0.25F});
  request.lane_offset[0][0] = 63;  // -1 in 6 bits
  EXPECT_EQ(run(view, request), floats(3, 3, 1, 1));
}

TEST(Loads, OutOfRangeIsZerosWithTheMissingAlpha) {
  const ViewPtr view = numbered_mips(4, 1.5F);
  EXPECT_EQ(run(view, load(Op::kLd, {1, 1}, 1)), floats(1, 0, 0, 1));
  for (const Request& outside : {load(Op::kLd, {2, 1}, 1), load(Op::kLd, {~0U, 0}, 1),
                                 load(Op::kLd, {}, 3), load(Op::kLd, {}, ~0U)}) {
    EXPECT_EQ(run(view, outside), floats(0, 0, 0, 1));
  }
  EXPECT_EQ(run(float_view(2, 1, {5, 5, 5}, 2, 1), load(Op::kLd, {}, 0)), floats(0, 0, 0, 1));
  EXPECT_EQ(run(nullptr, load(Op::kLd, {})), floats(0, 0, 0, 0));
}

TEST(Loads, SamplesOfATexelAreAdjacent) {
  const ViewPtr view =
      make_view({.width = 2, .sample_count = 2, .format = Format::kR8Sint}, {1, 2, 0xFD, 4});
  EXPECT_THAT(run(view, load(Op::kLd2dms, {1}, 0)), ElementsAre(0xFFFFFFFD, 0, 0, 1));
  EXPECT_THAT(run(view, load(Op::kSampleinfo, {})), ElementsAre(2, 0, 0, 0));
  EXPECT_THAT(run(view, load(Op::kLd, {})), ElementsAre(0, 0, 0, 0));
}

TEST(Loads, BuffersEndWithTheView) {
  const auto view_of = [](std::uint32_t misc, Format format, const ViewValues& values) {
    const ViewDesc desc = make_view_desc(format, ViewDimension::kBufferEx, values);
    return make_view({.dimension = ResourceDimension::kBuffer,
                      .byte_width = 32,
                      .structure_byte_stride = 8,
                      .misc_flags = misc},
                     bytes_of<std::uint32_t>({10, 11, 12, 13, 14, 15, 16, 17}), 0, &desc);
  };
  const ViewPtr raw = view_of(kMiscBufferAllowRawViews, Format::kR32Typeless, {4, 3, 1});
  EXPECT_THAT(run(raw, load(Op::kLdRaw, {4})), ElementsAre(15, 16, 0, 0));
  EXPECT_THAT(run(raw, load(Op::kLdRaw, {0xFFFFFFFC})), ElementsAre(0, 0, 0, 0));
  EXPECT_THAT(run(raw, load(Op::kBufinfo, {})), ElementsAre(12, 12, 12, 12));
  const ViewPtr structured = view_of(kMiscBufferStructured, Format::kUnknown, {1, 2});
  EXPECT_THAT(run(structured, load(Op::kLdStructured, {0, 4})), ElementsAre(13, 0, 0, 0));
  EXPECT_THAT(run(structured, load(Op::kLdStructured, {2, 0})), ElementsAre(0, 0, 0, 0));
  const ViewPtr typed = view_of(0, Format::kR32G32B32Uint, {1, 1});
  EXPECT_THAT(run(typed, load(Op::kLd, {0})), ElementsAre(13, 14, 15, 1));
  EXPECT_THAT(run(typed, load(Op::kLd, {1})), ElementsAre(0, 0, 0, 1));
}

TEST(Queries, ResinfoCountsInTheView) {
  const ViewDesc desc = make_view_desc({}, ViewDimension::kTexture2DArray, {1, 2, 1, 3});
  const ViewPtr view = make_view(
      {.width = 21, .height = 2, .array_size = 5, .mip_levels = 0, .format = Format::kR8Unorm}, {},
      0, &desc);
  EXPECT_THAT(run(view, load(Op::kResinfo, {}, 1)), ElementsAre(5, 1, 3, 2));
  EXPECT_THAT(run(view, load(Op::kResinfo, {}, 2)), ElementsAre(0, 0, 0, 2));
}

TEST(Queries, RcpFloatIsTheNearestFloatForEverySize) {
  for (std::uint32_t width = 1; width <= 16384; ++width) {
    const ViewPtr view = make_view({.width = width, .format = Format::kR8Unorm}, {});
    ASSERT_EQ(run(view, load(Op::kResinfoRcpFloat, {}))[0],
              std::bit_cast<std::uint32_t>(1 / static_cast<float>(width)))
        << width;
  }
}

TEST(Precision, SetsTheFractionsWidths) {
  const ViewPtr ramp = float_view(2, 1, {0, 1});
  const Request request = request_at(Op::kSampleL, {0.25F + 0.3F / 2}, 0.3F);
  EXPECT_EQ(run(ramp, request, {}, {2})[0], bits_of(0.25F));
  EXPECT_EQ(run(ramp, request, {}, {16, 12, 96})[0], bits_of(19661.0F / 65536));
  EXPECT_EQ(run(numbered_mips(2), request, {}, {8, 3})[0], bits_of(0.25F));
  const ViewPtr grey = make_view({.format = Format::kR16Unorm}, {0xFF, 0x12});
  EXPECT_EQ(run(grey, request_at(Op::kSampleL, {0.5F, 0.5F}), {}, {8, 8, 8})[0],
            bits_of(0x1200 / 65535.0));
  EXPECT_NE((golden::Precision{17}.fault()), "");
}

TEST(Execution, IsTheSameWithATranscriptOrFewerLanes) {
  Random random(2);
  for (const FormatInfo& format : all_formats()) {
    if (!format.supports(format_support::kLoad)) continue;
    const ResourceDesc desc = {
        .width = 40, .height = 24, .array_size = 2, .mip_levels = 6, .format = format.format};
    std::vector<std::uint8_t> contents(contents_bytes(desc));
    for (std::uint8_t& byte : contents) byte = random.bits32();
    const ViewPtr view = make_view(desc, contents);
    for (int i = 0; i < 50; ++i) {
      SamplerDesc sampler = sampler_with(Filter{random.pick(names_of<Filter>().entries()).value},
                                         AddressMode{1 + random.below(5)});
      sampler.MaxAnisotropy = 8;
      Request request = {.op = static_cast<Op>(random.below(11))};
      for (Quad& quad : request.coord) {
        const double centre = random.uniform(-0.5, 1.5);
        for (std::uint32_t& bits : quad) bits = bits_of(centre + random.uniform(0, 0.2));
      }
      const Result whole = golden::execute(view.get(), sampler, request);
      golden::Transcript transcript;
      request.mask = 4;
      ASSERT_EQ(golden::execute(view.get(), sampler, request, {}, &transcript),
                (Result{{{}, {}, whole[2], {}}}))
          << format.name;
    }
  }
}

}  // namespace
}  // namespace texsim::test
