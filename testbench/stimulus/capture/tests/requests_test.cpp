// What Debian's lavapipe cannot run, on made-up records.
#include "testbench/stimulus/capture/requests.h"

#include <gmock/gmock.h>

#include <bit>

namespace texsim::capture {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class LeastLod : public testing::Test {
 protected:
  LeastLod() { view.source.range.levelCount = 3; }

  // Lane 3 is a helper, whose clamp was never logged.
  TranslatedRequest translated() {
    using Words = std::array<std::uint32_t, 3>;
    const auto words = std::bit_cast<std::array<Words, kLanes>>(
        std::array<float, 12>{0, 0, -1, 0, 0, 1.25F, 0, 0, 7, 0, 0, 99});
    LoggedQuad quad = {.site = &site, .mask = 0b0111};
    for (int lane = 0; lane < kLanes; ++lane) quad.lanes[lane] = words[lane].data();
    return translate(quad, 0, &view, &sampler);
  }

  Site site = {.axes = 2, .coord = {0, 2}, .min_lod = {2, 1}};
  TraceView view;
  SamplerEntry sampler = {.info = {.magFilter = VK_FILTER_LINEAR, .maxLod = 8}};
};

TEST_F(LeastLod, IsEachLanesClampAndStopsAtTheLastMip) {
  const TranslatedRequest sample = translated();
  EXPECT_TRUE(sample.record.request.has_clamp);
  EXPECT_THAT((std::bit_cast<std::array<float, kLanes>>(sample.record.request.clamp)),
              ElementsAre(-1, 1.25F, 2, 0));
  EXPECT_EQ(sample.difference, "");
  site.min_lod = {};
  EXPECT_FALSE(translated().record.request.has_clamp);
}

TEST_F(LeastLod, IsApproximatedWhereDirect3dWouldDiffer) {
  view.source.range.levelCount = 1;
  EXPECT_THAT(std::string(translated().difference), HasSubstr("the filter of a single mip"));
  sampler.info.maxLod = 6;
  EXPECT_THAT(std::string(translated().difference), HasSubstr("above the sampler's most"));
  site.kind = Site::Kind::kGather;
  EXPECT_THAT(std::string(translated().difference), HasSubstr("written without it"));
}

}  // namespace
}  // namespace texsim::capture
