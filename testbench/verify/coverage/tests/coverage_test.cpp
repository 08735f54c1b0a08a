#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/error.h"
#include "support/testing/paths.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/record_json.h"
#include "testbench/verify/coverage/collector.h"
#include "testbench/verify/coverage/database.h"

namespace texsim::coverage {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using Bins = std::map<std::string, std::vector<std::string>>;

Bins bins_hit_by(const std::vector<std::string_view>& lines, const Statistics& rtl = {},
                 Api api = Api::kD3d11) {
  static const CoveragePlan plan(random::Constraints::parse("version = 2\napi = 'd3d12'", ""), true,
                                 true);
  Trace trace = {{HeaderRecord{.api = api}}};
  for (const std::string_view line : lines) trace.push_back(trace::parse_record(line, {}, api));
  Collector collector(plan, Config());
  play(trace, {.engines = {api == Api::kD3d11 ? EngineKind::kModel : EngineKind::kGolden},
               .engine = {.model_observer = &collector},
               .use_threads = false,
               .observers = {&collector}});
  collector.mark_wraps(rtl);
  Bins bins;
  std::size_t index = 0;
  for (const BinGroup& group : plan.groups()) {
    for (const std::string& bin : group.bins) {
      if (collector.hits()[index++]) bins[group.name].push_back(bin);
    }
  }
  return bins;
}

constexpr std::string_view kBytes =
    R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":2,"Height":2,"Format":"R8_UNORM","data":"AQIDBA=="})";
constexpr std::string_view kView = R"({"op":"view","id":"v","resource":"t"})";
constexpr std::string_view kSampler =
    R"({"op":"sampler","id":"s","AddressU":"MIRROR","AddressV":"BORDER"})";

TEST(Coverage, AnAddressModeCountsOnlyWhereItMovedATexel) {
  Bins inside =
      bins_hit_by({kBytes, kView, kSampler,
                   R"({"op":"sample_l","view":"v","sampler":"s","coord":[[0.5,0.5]],"lod":0})"});
  EXPECT_THAT(inside["formats"], ElementsAre("R8_UNORM, linear"));
  EXPECT_THAT(inside["sampling"], IsEmpty());

  Bins edge =
      bins_hit_by({kBytes, kView, kSampler,
                   R"({"op":"sample_l","view":"v","sampler":"s","coord":[[0.5,0.9]],"lod":0})"});
  EXPECT_THAT(edge["sampling"], ElementsAre("sample_l, TEXTURE2D, UNORM, linear, BORDER"));
  EXPECT_THAT(edge["addressing"], ElementsAre("BORDER, v, above, power of two"));
}

TEST(Coverage, AFormatCountsOnlyWhenALiveLaneReadsItsTexels) {
  Bins bins =
      bins_hit_by({kBytes, kView, R"({"op":"ld","view":"v","coord":[[0,0],[2,0]],"mask":2})"});
  EXPECT_THAT(bins["formats"], IsEmpty());
  EXPECT_THAT(bins["loads"], ElementsAre("TEXTURE2D, coordinate outside"));
  EXPECT_THAT(bins["beats"], ElementsAre("first beat, reads nothing"));
}

TEST(Coverage, ABlockCountsByTheModeOfTheOneThatWasRead) {
  // The first block has mode 0; the second has mode 1 (bits 0, 1) and partition 5.
  Bins bins = bins_hit_by(
      {R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":8,"Height":4,"Format":"BC7_UNORM",
           "data":"AQAAAAAAAAAAAAAAAAAAABYAAAAAAAAAAAAAAAAAAAA="})",
       kView, R"({"op":"ld","view":"v","coord":[[5,1]]})"});
  EXPECT_THAT(bins["bc7 modes"], ElementsAre("mode 1, rotation 0, selection 0"));
  EXPECT_THAT(bins["bc7 partitions"], ElementsAre("mode 1, partition 5"));
  EXPECT_THAT(bins["fills"], ElementsAre("BC7, empty way"));
}

TEST(Coverage, AnAstcBlockCountsByItsFaultOrItsColours) {
  // The first block is zeros, a reserved mode; the second is an LDR void extent.
  Bins bins = bins_hit_by(
      {R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":7,"Height":3,"Format":"ASTC_6x5_SRGB",
           "data":"AAAAAAAAAAAAAAAAAAAAAPz9////////AAAAAAAAAAA="})",
       kView, R"({"op":"ld","view":"v","coord":[[5,1],[6,1]]})"});
  EXPECT_THAT(bins["astc faults"], ElementsAre("a reserved block mode"));
  EXPECT_THAT(bins["astc profiles"], ElementsAre("SRGB, LDR void extent"));
  EXPECT_THAT(bins["fills"], ElementsAre("ASTC_SRGB, empty way"));
}

TEST(Coverage, ACubeCornerCountsOnItsFace) {
  Bins bins = bins_hit_by(
      {R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":4,"Height":4,"ArraySize":6,"Format":"R8_UNORM","MiscFlags":["TEXTURECUBE"]})",
       kView, kSampler,
       R"({"op":"sample_l","view":"v","sampler":"s","coord":[[-1,0.99,0.99]],"lod":0})"});
  EXPECT_THAT(bins["cubes"], ElementsAre("-X, off right, off top, filter"));
}

TEST(Coverage, AnUpdateCountsBetweenTwoReads) {
  constexpr std::string_view kLoad = R"({"op":"ld","view":"v","coord":[[0,0]]})";
  constexpr std::string_view kUpdate =
      R"({"op":"update","resource":"t","subresource":0,"data":"BAMCAQ=="})";
  EXPECT_THAT(bins_hit_by({kBytes, kView, kUpdate, kLoad})["sequences"], IsEmpty());
  EXPECT_THAT(bins_hit_by({kBytes, kView, kLoad, kUpdate, kLoad})["sequences"],
              ElementsAre("read after an update"));
}

// A texture of 2x1 tiles, whose later mips are packed. Only its left tile is mapped.
Bins bins_of_tiles(std::vector<std::string_view> lines) {
  lines.insert(
      lines.begin(),
      {R"({"op":"resource","id":"p","Dimension":"BUFFER","ByteWidth":262144,"BindFlags":[],"MiscFlags":["TILE_POOL"]})",
       R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":512,"Height":256,"MipLevels":3,"Format":"R8_UNORM","MiscFlags":["TILED"]})",
       R"({"op":"map_tiles","resource":"t","pool":"p"})", kView, kSampler});
  return bins_hit_by(lines, {}, Api::kD3d11_3);
}

std::string sample_at(double x_texels, double y_texels, double lod = 0) {
  return fmt::format(
      R"({{"op":"sample_l","view":"v","sampler":"s","coord":[[{},{}]],"lod":{},"status":true}})",
      x_texels / 512, y_texels / 256, lod);
}

TEST(Coverage, ResidencyCountsOnlyTexelsWithWeight) {
  Bins across = bins_of_tiles({sample_at(256, 9)});
  EXPECT_THAT(across["residency"], ElementsAre("linear, partly mapped"));
  EXPECT_THAT(across["statuses"], ElementsAre("sample_l, false"));
  EXPECT_THAT(across["tile shapes"], ElementsAre("8 bits, 1 sample, along x"));
  EXPECT_THAT(across["tile cases"], IsEmpty());

  Bins beside = bins_of_tiles({sample_at(255.5, 9)});
  EXPECT_THAT(beside["residency"], ElementsAre("linear, mapped"));
  EXPECT_THAT(beside["tile cases"], ElementsAre("an unmapped texel without weight"));
  EXPECT_THAT(bins_of_tiles({sample_at(254.5, 9)})["tile cases"], IsEmpty());

  EXPECT_THAT(bins_of_tiles({sample_at(300, 0)})["tile cases"],
              ElementsAre("the border beside an unmapped texel"));
  EXPECT_THAT(bins_of_tiles({sample_at(9, 9, 0.5)})["tile cases"],
              ElementsAre("only the coarser mip is unmapped", "an unmapped tail",
                          "a blend of the tail and the mip before it"));
  EXPECT_THAT(bins_of_tiles({R"({"op":"ld","view":"v","coord":[[256,0]]})"})["loads"],
              ElementsAre("TEXTURE2D, inside"));
}

TEST(Coverage, AMappingCountsOnlyWhereItIsRead) {
  const std::string left = sample_at(1, 1);
  const std::string right = sample_at(300, 9);
  const auto cases = [](const std::vector<std::string_view>& lines) {
    return bins_of_tiles(lines)["tile cases"];
  };
  constexpr std::string_view kRemap =
      R"({"op":"map_tiles","resource":"t","pool":"p","pool_tile":1})";
  EXPECT_THAT(cases({kRemap, left}), IsEmpty());
  EXPECT_THAT(cases({left, kRemap, left}), ElementsAre("remapped since it was read"));
  constexpr std::string_view kShare = R"({"op":"map_tiles","resource":"t","X":1,"pool":"p"})";
  EXPECT_THAT(cases({kShare, right}), IsEmpty());
  EXPECT_THAT(cases({kShare, left, right}), ElementsAre("one tile in two places of a resource"));
  constexpr std::string_view kUpdate =
      R"({"op":"update","resource":"p","subresource":0,"box":{"right":1},"data":"AQ=="})";
  EXPECT_THAT(cases({kUpdate, sample_at(9, 9)}), IsEmpty());
  EXPECT_THAT(cases({kUpdate, left}), ElementsAre("right after an update of the pool"));
}

TEST(Coverage, AClampCountsByWhatItDoes) {
  const auto with = [](double clamp) {
    return bins_of_tiles({fmt::format(
        R"({{"op":"sample_d","view":"v","sampler":"s","coord":[[0.1,0.1]],"ddx":[[0,0]],"ddy":[[0,0]],"clamp":{}}})",
        clamp)});
  };
  EXPECT_THAT(with(-1)["clamps"], ElementsAre("sample_d, TEXTURE2D, no effect"));
  EXPECT_THAT(with(1.5)["clamp cases"], ElementsAre("between mips"));
  EXPECT_THAT(with(2)["clamp cases"], ElementsAre("to a whole mip", "to the last mip"));
  EXPECT_THAT(with(2.001)["clamps"], ElementsAre("sample_d, TEXTURE2D, no mip left"));
}

TEST(Coverage, AGatherCountsOnlyTheSelectorOfItsChannel) {
  Bins bins = bins_hit_by(
      {kBytes, kSampler,
       R"({"op":"view","id":"v","resource":"t","desc":{"Format":"R8_UNORM","ViewDimension":"TEXTURE2D",
           "Shader4ComponentMapping":5800,"Texture2D":{"MostDetailedMip":0,"MipLevels":1}}})",
       R"({"op":"gather4","view":"v","sampler":"s","coord":[[0.5,0.5]],"channel":1})"},
      {}, Api::kD3d12);
  EXPECT_THAT(bins["mappings"], ElementsAre("gather, y, one"));
}

// Loads of lines that share a set of the default L1, by their numbers in it.
Bins bins_of_one_set(const std::vector<int>& lines, const Statistics& rtl = {}) {
  std::vector<std::string> records = {
      R"({"op":"resource","id":"t","Dimension":"BUFFER","ByteWidth":65536,"MiscFlags":"BUFFER_ALLOW_RAW_VIEWS"})",
      R"({"op":"view","id":"v","resource":"t","desc":{"Format":"R32_TYPELESS","ViewDimension":"BUFFEREX",
          "BufferEx":{"FirstElement":0,"NumElements":16384,"Flags":1}}})"};
  for (const int line : lines) {
    records.push_back(
        fmt::format(R"({{"op":"ld_raw","view":"v","coord":[[{}]]}})", line * 17 * 256));
  }
  return bins_hit_by({records.begin(), records.end()}, rtl);
}

TEST(Coverage, ASetIsThrashedByMoreLinesThanItHasWays) {
  EXPECT_THAT(bins_of_one_set({0, 1, 2, 3, 0, 1, 2, 3})["thrashing"], IsEmpty());
  EXPECT_THAT(bins_of_one_set({0, 1, 2, 3, 4})["thrashing"],
              ElementsAre("more misses in a row than ways", "the victim is still on its way"));
  EXPECT_THAT(bins_of_one_set({0, 1, 2, 3, 3, 4})["thrashing"],
              ElementsAre("the victim is still on its way"));
}

Statistics counted_from(std::uint32_t start) {
  Statistics rtl;
  rtl.set("counters.start", start);
  for (const char* name : {"counters.requests", "passes", "beats", "l1.accesses"}) rtl.set(name, 3);
  rtl.set("l1.misses", 2);
  rtl.set("l1.bytes_read", 128);
  return rtl;
}

TEST(Coverage, ACounterWrapsOnlyFromWhereTheRtlDidStartIt) {
  const auto wraps = [](std::uint32_t start) {
    return bins_of_one_set({0, 1, 0}, counted_from(start))["wraps"];
  };
  EXPECT_THAT(wraps(0), IsEmpty());
  EXPECT_THAT(wraps(0xFFFF'FFFD),
              ElementsAre("requests, wraps", "passes, wraps", "beats, wraps", "L1 accesses, wraps",
                          "bytes read, wraps", "latency FIFO pointers, wraps"));
  EXPECT_THAT(wraps(0x7FFF'FFF0), ElementsAre("bytes read, sets its top bit"));
}

TEST(Coverage, TheBeatNumberCountsOnlyWhereAFillWaitsAcrossItsWrap) {
  // 40 misses hold back the 24 hits after them. The last miss replaces line 1, which beat 60 used.
  std::vector<int> lines(40);
  for (int beat = 0; beat < 40; ++beat) lines[beat] = beat % 5;
  for (int beat = 0; beat < 24; ++beat) lines.push_back(1 + beat % 4);
  lines.push_back(0);
  const auto wraps_at = [&](std::uint32_t beat) {
    return bins_of_one_set(lines, counted_from(0x1'0000 - beat))["wraps"];
  };
  const auto beat_number = testing::Contains(testing::MatchesRegex("beat number.*, wraps"));
  EXPECT_THAT(wraps_at(60), Not(beat_number));
  EXPECT_THAT(wraps_at(61), beat_number);
  EXPECT_THAT(wraps_at(64), beat_number);
  EXPECT_THAT(wraps_at(65), Not(beat_number));
}

TEST(CoveragePlan, LeavesOutWhatTheConstraintsForbid) {
  const CoveragePlan plan(
      random::Constraints::parse("[without]\nformats = ['BC*', 'E[TA]C*', 'ASTC*']\nops = "
                                 "['gather*']\ndimensions = ['*CUBE*']",
                                 ""),
      false);
  EXPECT_GT(plan.bin_count(), 1000);
  for (const BinGroup& group : plan.groups()) {
    EXPECT_THAT(group.name, Not(testing::AnyOf(HasSubstr("bc"), HasSubstr("tc"), HasSubstr("eac"),
                                               "cubes", "gathers", "fills")));
    EXPECT_THAT(group.bins,
                testing::Each(Not(testing::ContainsRegex("BC|compressed|gather|CUBE"))));
  }
}

TEST(CoverageDatabase, CountsTestsAndShowsHolesFirstAsText) {
  Database database({{"g", "why", {"a", "<b>", "c", "d", "e"}}});
  EXPECT_TRUE(database.add(encode_hits({true, false, true, true, false})));
  EXPECT_TRUE(database.add(encode_hits({false, false, false, true, true})));
  EXPECT_FALSE(database.add("fff"));
  EXPECT_FALSE(database.add("xy"));
  EXPECT_EQ(database.covered(), 4);
  EXPECT_THAT(database.json(), testing::AllOf(HasSubstr(R"("d": 2)"), HasSubstr(R"("<b>": 0)")));
  const std::string html = database.html(texsim::html::Page(""), "absent.json");
  EXPECT_THAT(html, Not(HasSubstr("<b><")));
  EXPECT_LT(html.find("&lt;b&gt;"), html.find("The plan"));
}

TEST(CoverageDatabase, ShowsTheRtlsCoverageAndNamesADamagedFile) {
  const test::ScratchDir folder;
  const Database database({{"g", "why", {"a"}}});
  const auto file = folder.write("rtl.json", R"({"version":1,
      "line":{"covered":9999,"total":10000},"toggle":{"covered":1,"total":2},
      "files":[{"file":"a.sv","line":{"covered":1,"total":4},"toggle":{"covered":0,"total":0}}],
      "holes":[{"file":"a.sv","line":7,"kind":"line","what":"else"}],
      "waivers":[{"pattern":"x","reason":"tied off","points":3}]})");
  EXPECT_THAT(database.html(texsim::html::Page(""), file),
              testing::AllOf(HasSubstr("99.9%"), HasSubstr("25.0% of 4"), HasSubstr("tied off")));
  EXPECT_THROW(
      (void)database.html(texsim::html::Page(""), folder.write("bad.json", R"({"version":1})")),
      InputError);
}

}  // namespace
}  // namespace texsim::coverage
