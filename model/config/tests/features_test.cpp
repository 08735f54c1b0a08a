// The table "What a key leaves out" of docs/reference/sizes.md.
#include "model/config/features.h"

#include <gtest/gtest.h>

namespace texsim {
namespace {

struct Need {
  std::string setting;
  Op op;
  ViewFields view;
  SamplerFields sampler{};
  bool has_clamp = false;
};

ViewFields plain(Format format = Format::kR8G8B8A8Unorm) {
  return {.dimension = ViewDimension::kTexture2D, .format = format};
}
ViewFields shaped(ViewDimension dimension) {
  return {.dimension = dimension, .format = Format::kR8G8B8A8Unorm};
}

std::vector<Need> needs() {
  ViewFields high = plain();
  high.base_address = std::uint64_t{1} << 36;
  ViewFields tiled = plain();
  tiled.tiled_dimension = tiled.dimension;
  return {
      {"datapath.tiled_resources=off", Op::kLd, tiled},
      {"datapath.lod_clamp=off", Op::kSampleB, plain(), {}, true},
      {"datapath.cube_lanes=0", Op::kSample, shaped(ViewDimension::kTextureCubeArray)},
      {"datapath.volume_lanes=0", Op::kLd2dms, shaped(ViewDimension::kTexture2DMs)},
      {"datapath.buffer_lanes=0", Op::kLd, shaped(ViewDimension::kBuffer)},
      {"datapath.address_bits=36", Op::kLd, high},
      {"datapath.anisotropy=off",
       Op::kSampleD,
       plain(),
       {.anisotropic = true, .max_anisotropy_minus_1 = 1}},
      {"datapath.floats=off", Op::kLd, plain(Format::kR9G9B9E5SharedExp)},
      {"datapath.bc1=off", Op::kLd, plain(Format::kBc1Unorm)},
      {"datapath.bc2=off", Op::kLd, plain(Format::kBc2Unorm)},
      {"datapath.bc3=off", Op::kLd, plain(Format::kBc3UnormSrgb)},
      {"datapath.bc4=off", Op::kLd, plain(Format::kBc4Snorm)},
      {"datapath.bc5=off", Op::kLd, plain(Format::kBc5Unorm)},
      {"datapath.bc6h=off", Op::kLd, plain(Format::kBc6hSf16)},
      {"datapath.bc7=off", Op::kLd, plain(Format::kBc7Unorm)},
      {"datapath.etc2=off", Op::kLd, plain(Format::kEtc2R8G8B8A8Unorm)},
      {"datapath.eac=off", Op::kLd, plain(Format::kEacR11Snorm)},
      {"datapath.astc=off", Op::kLd, plain(Format::kAstc6x5Srgb)},
      {"datapath.channels=narrow", Op::kSample, plain(Format::kR16Unorm)},
      {"datapath.channels=narrow", Op::kSampleC, plain()},
      {"datapath.channels=narrow", Op::kResinfo, plain()},
      {"datapath.channels=narrow", Op::kSample, plain(), {.reduction = Reduction::kMaximum}},
  };
}

TEST(Features, EachKeyLeavesOutItsOwnAndNoMore) {
  for (const Need& built : needs()) {
    Config config;
    config.set(built.setting);
    const std::string key = built.setting.substr(0, built.setting.find('='));
    EXPECT_EQ(key_against(config.datapath, built.op, built.view, built.sampler, built.has_clamp),
              key);
    EXPECT_EQ(key_against(DatapathConfig(), built.op, built.view, built.sampler, built.has_clamp),
              "")
        << key;
    // These two leave out what other keys do as well.
    if (key == "datapath.channels" || key == "datapath.floats") continue;
    for (const Need& other : needs()) {
      if (other.setting == built.setting) continue;
      EXPECT_EQ(key_against(config.datapath, other.op, other.view, other.sampler, other.has_clamp),
                "")
          << key << " against " << other.setting;
    }
  }
}

TEST(Features, AnAnisotropicFilterOfOneTapIsTrilinear) {
  const DatapathConfig datapath{.anisotropy = Switch::kOff};
  EXPECT_EQ(key_against(datapath, Op::kSample, plain(), {.anisotropic = true}), "");
}

TEST(Features, APageTableMustLieWithinTheAddressBits) {
  const DatapathConfig datapath{.address_bits = 32};
  ViewFields view = plain();
  view.page_table_mib = 4096;
  EXPECT_EQ(key_against(datapath, Op::kLd, view, {}), "");
  view.tiled_dimension = view.dimension;
  EXPECT_EQ(key_against(datapath, Op::kLd, view, {}), "datapath.address_bits");
  view.page_table_mib = 4095;
  EXPECT_EQ(key_against(datapath, Op::kLd, view, {}), "");
}

TEST(Features, TheMessageNamesTheKeyAndItsValue) {
  const Config config{.datapath = {.bc7 = Switch::kOff}};
  EXPECT_EQ(why_left_out(config, Op::kLd, pack(plain(Format::kBc7Unorm)), {}),
            "this ld of a TEXTURE2D view of BC7_UNORM needs what datapath.bc7 = off leaves out");
}

}  // namespace
}  // namespace texsim
