// Whole designs on random requests: right ones must never be refused, and subtly wrong ones often.
#include <gtest/gtest.h>

#include <functional>

#include "model/bounds/bounds.h"
#include "model/bounds/tests/random_cases.h"

namespace texsim::bounds {
namespace {

using namespace test;

struct Case {
  const View& view;
  SamplerDesc sampler;
  Request request;

  [[nodiscard]] Result result(const golden::Precision& precision = {}) const {
    return golden::execute(&view, sampler, request, precision);
  }
};

// Of the results that Direct3D defines and that differ from the golden sampler's.
struct Score {
  int judged = 0;
  int differing = 0;
  int refused = 0;
  std::string first_refusal;
};

Score score(int views, const std::function<Result(Case)>& design, const Allowance& allowance = {}) {
  RandomCases cases(1);
  Score score;
  for (int i = 0; i < views; ++i) {
    const ViewPtr view = cases.view();
    for (int j = 0; j < 20; ++j) {
      const Request request = cases.request(*view);
      const Case test{*view, cases.sampler(request.op), request};
      const Result result = design(test);
      const Judgement judgement = judge(view.get(), test.sampler, request, result, allowance);
      if (judgement.ruling == Ruling::kUndefined) continue;
      ++score.judged;
      score.differing += result != test.result() ? 1 : 0;
      if (judgement.refused() && score.refused++ == 0) {
        score.first_refusal =
            name_of(request.op) + " of " + name_of(view->format().format) + ": " + judgement.text();
      }
    }
  }
  return score;
}

TEST(BoundsDesigns, TheGoldenSamplerIsAllowedAndNearlyAlwaysJudged) {
  const Score golden = score(1000, [](const Case& test) { return test.result(); });
  EXPECT_EQ(golden.refused, 0) << golden.first_refusal;
  EXPECT_GT(golden.judged, 18000);
}

TEST(BoundsDesigns, AFinerDesignIsAllowed) {
  const Score finer = score(300, [](const Case& test) { return test.result({12, 12, 96}); });
  EXPECT_GT(finer.differing, 500);
  EXPECT_EQ(finer.refused, 0) << finer.first_refusal;
}

TEST(BoundsDesigns, Direct3D10sPrecisionIsAllowedOnlyWhenItIsDeclared) {
  const auto coarse = [](const Case& test) { return test.result({6, 6}); };
  EXPECT_GT(score(300, coarse).refused, 200);
  const Score declared = score(300, coarse, {.address_fraction_bits = 6, .lod_fraction_bits = 6});
  EXPECT_EQ(declared.refused, 0) << declared.first_refusal;
}

// Trilinear filtering as a book gives it, in float32 and with nothing of the golden sampler.
TEST(BoundsDesigns, ATextbookSamplerInFloatsIsAllowed) {
  constexpr int kSize = 16;
  Random random(2);
  std::vector<std::uint8_t> bytes(341);
  for (std::uint8_t& byte : bytes) byte = random.bits32();
  const ViewPtr view = make_view(
      {.width = kSize, .height = kSize, .mip_levels = 0, .format = Format::kR8Unorm}, bytes);
  const auto bilinear = [&](int mip, float u, float v) {
    const int size = kSize >> mip;
    const auto texel = [&](float x, float y) {
      const int start = std::array{0, 256, 320, 336, 340}[mip];
      return bytes[start + (static_cast<int>(y) & (size - 1)) * size +
                   (static_cast<int>(x) & (size - 1))] /
             255.0F;
    };
    const float x = std::floor(u * size - 0.5F);
    const float y = std::floor(v * size - 0.5F);
    const float across = u * size - 0.5F - x;
    return std::lerp(std::lerp(texel(x, y), texel(x + 1, y), across),
                     std::lerp(texel(x, y + 1), texel(x + 1, y + 1), across), v * size - 0.5F - y);
  };
  for (int i = 0; i < 3000; ++i) {
    std::array<float, 6> numbers{};
    for (float& number : numbers) number = random.uniform(-1, 1);
    const float reach = std::exp2(random.uniform(-6, 1));
    const std::array<float, 3> ddx = {numbers[2] * reach, numbers[3] * reach};
    const std::array<float, 3> ddy = {numbers[4] * reach, numbers[5] * reach};
    const float lod = std::clamp(
        std::log2(kSize * std::max(std::hypot(ddx[0], ddx[1]), std::hypot(ddy[0], ddy[1]))), 0.0F,
        4.0F);
    const int mip = std::min(static_cast<int>(lod), 3);
    const float red = std::lerp(bilinear(mip, numbers[0], numbers[1]),
                                bilinear(mip + 1, numbers[0], numbers[1]), lod - mip);
    const Judgement judgement =
        judge(view.get(), sampler_with(Filter::kMinMagMipLinear, AddressMode::kWrap),
              with_gradients({numbers[0], numbers[1]}, ddx, ddy), {floats(red, 0, 0, 1)});
    ASSERT_EQ(judgement.ruling, Ruling::kAllowed) << "sample " << i << ": " << judgement.text();
  }
}

struct Mistake {
  const char* name;
  std::function<Result(Case)> design;
};
void PrintTo(const Mistake& mistake, std::ostream* stream) { *stream << mistake.name; }

Result with_modes_swapped(Case test, AddressMode from, AddressMode to) {
  for (AddressMode* mode :
       {&test.sampler.AddressU, &test.sampler.AddressV, &test.sampler.AddressW}) {
    if (*mode == from) *mode = to;
  }
  return test.result();
}

const Mistake kMistakes[] = {
    {"FiveAddressBits", [](const Case& test) { return test.result({.address_fraction_bits = 5}); }},
    {"TwoLodBits", [](const Case& test) { return test.result({.lod_fraction_bits = 2}); }},
    {"ANarrowAccumulator", [](const Case& test) { return test.result({.accumulator_bits = 8}); }},
    {"AThirtySecondOfATexelToTheRight",
     [](Case test) {
       if (!uses_sampler(test.request.op) || is_cube(test.view.dimension())) return test.result();
       for (std::uint32_t& u : test.request.coord[0])
         u = bits_of(float_of(u) + 1.0F / 32 / test.view.width());
       return test.result();
     }},
    {"AQuarterOfAMipTooBlurred",
     [](Case test) {
       test.sampler.MipLODBias += 0.25;
       return test.result();
     }},
    {"TheSamplersBiasIgnored",
     [](Case test) {
       test.sampler.MipLODBias = 0;
       return test.result();
     }},
    {"OffsetsIgnored",
     [](Case test) {
       test.request.offset = {};
       return test.result();
     }},
    {"MirrorOnceAsClamp",
     [](const Case& test) {
       return with_modes_swapped(test, AddressMode::kMirrorOnce, AddressMode::kClamp);
     }},
    {"MirrorAsWrap",
     [](const Case& test) {
       return with_modes_swapped(test, AddressMode::kMirror, AddressMode::kWrap);
     }},
    {"ABlackBorder",
     [](Case test) {
       test.sampler.BorderColor = {};
       return test.result();
     }},
    {"NoBlendBetweenMips",
     [](Case test) {
       if (!is_anisotropic(test.sampler.Filter))
         test.sampler.Filter = Filter{static_cast<std::uint32_t>(test.sampler.Filter) & ~1U};
       return test.result();
     }},
    {"MinimumAsBlend",
     [](Case test) {
       if (!compares(test.request.op))
         test.sampler.Filter = with_reduction(test.sampler.Filter, Reduction::kBlend);
       return test.result();
     }},
    {"GatherInReadingOrder",
     [](const Case& test) {
       Result result = test.result();
       for (LaneResult& lane : result) {
         if (is_gather(test.request.op)) lane = {lane[3], lane[2], lane[0], lane[1]};
       }
       return result;
     }},
    {"TheLastBitOfALoad",
     [](const Case& test) {
       Result result = test.result();
       if (test.request.op == Op::kLd || test.request.op == Op::kLd2dms) result[3][0] ^= 1;
       return result;
     }},
};

using BoundsMistakes = testing::TestWithParam<Mistake>;

// Not every changed result can be refused: an anisotropic one, above all, has much room.
TEST_P(BoundsMistakes, AreRefusedInOverHalfOfTheResultsThatTheyChange) {
  const Score mistaken = score(500, GetParam().design);
  EXPECT_GT(mistaken.differing, 20);
  EXPECT_GT(2 * mistaken.refused, mistaken.differing)
      << mistaken.refused << " of " << mistaken.differing;
}

INSTANTIATE_TEST_SUITE_P(Each, BoundsMistakes, testing::ValuesIn(kMistakes),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace texsim::bounds
