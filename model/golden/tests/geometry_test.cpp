// From operands to texels and levels of detail.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "model/golden/sampler.h"
#include "model/golden/tests/views.h"
#include "model/golden/transcript.h"
#include "support/random.h"

namespace texsim::test {
namespace {

using enum AddressMode;
using testing::ElementsAre;

float red(const ViewPtr& view, const SamplerDesc& sampler, const Request& request) {
  return float_of(golden::execute(view.get(), sampler, request)[0][0]);
}

golden::LaneSteps steps_of(const ViewPtr& view, const SamplerDesc& sampler,
                           const Request& request) {
  golden::Transcript transcript;
  golden::execute(view.get(), sampler, request, {}, &transcript);
  return transcript.lanes[0];
}

// Five texels, so that masking cannot pass for wrapping. Each holds its index; the border is 9.
float on_ramp(Filter filter, AddressMode mode, float u, std::int8_t offset = 0) {
  static const ViewPtr ramp = float_view(5, 1, {0, 1, 2, 3, 4});
  Request request = request_at(Op::kSampleL, {u, 0.5F});
  request.offset[0] = offset;
  return red(ramp, {.Filter = filter, .AddressU = mode, .BorderColor = {9}}, request);
}

TEST(Addressing, EachModePicksItsTexels) {
  const auto texels = [](AddressMode mode) {
    std::vector<float> picked;
    for (const int index : {-9, -2, -1, 0, 4, 5, 11}) {
      picked.push_back(on_ramp(Filter::kMinMagMipPoint, mode, (index + 0.5F) / 5));
    }
    return picked;
  };
  EXPECT_THAT(texels(kWrap), ElementsAre(1, 3, 4, 0, 4, 0, 1));
  EXPECT_THAT(texels(kMirror), ElementsAre(1, 1, 0, 0, 4, 4, 1));
  EXPECT_THAT(texels(kClamp), ElementsAre(0, 0, 0, 0, 4, 4, 4));
  EXPECT_THAT(texels(kBorder), ElementsAre(9, 9, 9, 0, 4, 9, 9));
  EXPECT_THAT(texels(kMirrorOnce), ElementsAre(4, 1, 0, 0, 4, 4, 4));
}

TEST(Addressing, TheModeActsOnEachTexelAfterTheOffset) {
  constexpr Filter kLinear = Filter::kMinMagMipLinear;
  EXPECT_EQ(on_ramp(kLinear, kWrap, 0), 2);
  EXPECT_EQ(on_ramp(kLinear, kBorder, 1), 6.5F);
  EXPECT_EQ(on_ramp(kLinear, kWrap, 0.5F, -8), 4);
  EXPECT_EQ(on_ramp(kLinear, kClamp, 1.5F, -4), 3);
}

TEST(Addressing, SpecialCoordinates) {
  constexpr Filter kLinear = Filter::kMinMagMipLinear;
  EXPECT_EQ(on_ramp(kLinear, kBorder, NAN), 0);
  EXPECT_EQ(on_ramp(kLinear, kWrap, INFINITY), 0);
  EXPECT_EQ(on_ramp(kLinear, kClamp, INFINITY), 4);
  EXPECT_EQ(on_ramp(kLinear, kWrap, 1e30F), 2);
  EXPECT_EQ(on_ramp(Filter::kMinMagMipPoint, kWrap, -1e-40F), 0);
}

TEST(Addressing, TheFractionIsTheNearest256th) {
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const float u = random.uniform(0.1, 0.9);
    ASSERT_EQ(on_ramp(Filter::kMinMagMipLinear, kClamp, u),
              std::round((u * 5.0 - 0.5) * 256) / 256);
  }
}

TEST(Addressing, AnArrayIndexRoundsToEvenAndClamps) {
  const ViewPtr array =
      make_view({.array_size = 4, .format = Format::kR32Float}, bytes_of<float>({0, 1, 2, 3}));
  std::vector<float> slices;
  for (const float index : {-1.0F, 0.5F, 0.50001F, 1.5F, 2.5F, 99.0F, NAN}) {
    slices.push_back(red(array, {}, request_at(Op::kSampleL, {0, 0, index})));
  }
  EXPECT_THAT(slices, ElementsAre(0, 0, 1, 2, 2, 3, 0));
}

TEST(Detail, IsTheLogOfTheEllipsesMajorAxis) {
  const ViewPtr view = numbered_mips(256);
  Random random(2);
  for (int i = 0; i < 3000; ++i) {
    std::array<float, 4> d;
    for (float& part : d) part = random.uniform(-0.2, 0.2);
    const double a = d[0] * d[0] + d[1] * d[1], b = d[2] * d[2] + d[3] * d[3];
    const double c = d[0] * d[2] + d[1] * d[3];
    // Direct3D skips the ellipse for parallel vectors.
    if (std::abs(d[0] * d[3] - d[1] * d[2]) < 0.01 * (a + b)) continue;
    const double lod = 8 + std::log2((a + b + std::hypot(a - b, 2 * c)) / 2) / 2;
    ASSERT_NEAR(red(view, {}, with_gradients({}, {d[0], d[1]}, {d[2], d[3]})), std::max(lod, 0.0),
                0.01);
  }
}

TEST(Detail, ComesFromTheQuadAndTakesBiasesThenClamps) {
  Request request = request_at(Op::kSampleB, {}, 0.5F);
  request.coord[0][1] = bits_of(4.0F / 64);
  request.coord[1][2] = bits_of(-2.0F / 64);
  request.coord[0][3] = bits_of(9);
  const ViewPtr view = numbered_mips(64);
  EXPECT_EQ(red(view, {.MipLODBias = 0.25F}, request), 2.75F);
  EXPECT_EQ(red(view, {.Filter = Filter::kMinMagMipPoint}, request), 3);
  EXPECT_EQ(red(view, {.MaxLOD = 1.5F}, request), 1.5F);
  EXPECT_EQ(red(view, {.MinLOD = 4, .MaxLOD = 1}, request), 4);
  EXPECT_EQ(red(numbered_mips(64, 3.25F), {.MaxLOD = 1}, request), 3.25F);
  EXPECT_EQ(red(numbered_mips(64, 6.01F), {}, request), 0);
  request.op = Op::kLod;
  EXPECT_EQ(golden::execute(view.get(), {.MipLODBias = 7}, request)[0], floats(6, 9, 0, 0));
  EXPECT_EQ(red(view, {.MipLODBias = 1}, request_at(Op::kSampleL, {}, 2)), 3);
  EXPECT_EQ(red(view, {.MaxLOD = 5}, request_at(Op::kSampleL, {}, NAN)), 5);
}

TEST(Detail, MagnifiesUpToZero) {
  const ViewPtr view = float_view(2, 1, {0, 1});
  const SamplerDesc sampler = {.Filter = Filter::kMinPointMagLinearMipPoint};
  EXPECT_EQ(red(view, sampler, request_at(Op::kSampleL, {0.5F}, 0)), 0.5F);
  EXPECT_EQ(red(view, sampler, request_at(Op::kSampleL, {0.5F}, 1.0F / 256)), 1);
}

TEST(Anisotropy, SpreadsTapsAlongTheMajorAxisAtTheMinorAxissLevel) {
  const ViewPtr view = numbered_mips(64);
  const Request request = with_gradients({0.5F, 0.5F}, {2.0F / 64}, {0, 8.0F / 64});
  SamplerDesc sampler = {.Filter = Filter::kAnisotropic, .MaxAnisotropy = 16};
  EXPECT_EQ(red(view, sampler, request), 1);
  std::vector<double> rows;
  for (const golden::Pass& pass : steps_of(view, sampler, request).passes) {
    EXPECT_EQ(pass.weight, 65536 / 4);
    EXPECT_EQ(pass.spans[0].index, 15);
    rows.push_back(pass.spans[1].index + pass.spans[1].fraction / 256.0);
  }
  EXPECT_THAT(rows, testing::Pointwise(testing::DoubleNear(0.01), {14, 15, 16, 17}));
  sampler.MaxAnisotropy = 2;
  EXPECT_EQ(red(view, sampler, request), 2);
}

TEST(Cubes, TheMajorAxisPicksTheFaceAndTiesGoToZThenY) {
  std::vector<float> texels(24);
  std::iota(texels.begin(), texels.end(), 0);
  const ViewPtr cube = cube_view(2, texels);
  const auto texel_at = [&](float x, float y, float z) {
    return red(cube, {.Filter = Filter::kMinMagMipPoint}, request_at(Op::kSampleL, {x, y, z}));
  };
  // The top right texel of each face.
  EXPECT_EQ(texel_at(2, 1, -1), 1);
  EXPECT_EQ(texel_at(-2, 1, 1), 5);
  EXPECT_EQ(texel_at(1, 2, -1), 9);
  EXPECT_EQ(texel_at(1, -2, 1), 13);
  EXPECT_EQ(texel_at(1, 1, 2), 17);
  EXPECT_EQ(texel_at(-1, 1, -2), 21);
  EXPECT_EQ(texel_at(1, 1, 1), 17);
  EXPECT_EQ(texel_at(1, 1, -0.5F), 9);
}

TEST(Cubes, FilteringIsSeamless) {
  Random random(3);
  std::vector<float> texels(6 * 9);
  for (float& texel : texels) texel = random.unit();
  const ViewPtr cube = cube_view(3, texels);
  for (int i = 0; i < 1000; ++i) {
    // On an edge, or at a corner; then just inside each of two faces.
    const int along = random.below(3);
    std::array<float, 4> first{};
    for (int axis = 0; axis < 3; ++axis) first[axis] = random.chance(0.5) ? 1 : -1;
    if (i % 10 != 0) first[along] *= random.unit();
    std::array<float, 4> second = first;
    first[(along + 1) % 3] *= 1.0001F;
    second[(along + 2) % 3] *= 1.0001F;
    ASSERT_NEAR(red(cube, {}, request_at(Op::kSampleL, first)),
                red(cube, {}, request_at(Op::kSampleL, second)), 0.005);
  }
}

TEST(Cubes, ACornerIsTheMeanOfItsThreeTexels) {
  const ViewPtr cube = cube_view(1, {3, 0, 6, 0, 12, 0});
  EXPECT_NEAR(red(cube, {}, request_at(Op::kSampleL, {1, 1, 1})), 7, 0.001);
  const LaneResult gathered =
      golden::execute(cube.get(), {}, request_at(Op::kGather4, {1, 1, 1}))[0];
  EXPECT_THAT((std::bit_cast<std::array<float, 4>>(gathered)),
              ElementsAre(12, 3, testing::FloatNear(7, 0.001F), 6));
}

}  // namespace
}  // namespace texsim::test
