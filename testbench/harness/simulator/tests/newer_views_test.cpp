// Traces of Direct3D 11.3 and 12, boxes and releases.
#include <gmock/gmock.h>

#include "support/testing/refusal.h"
#include "testbench/harness/simulator/results_writer.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/harness/simulator/trace_objects.h"
#include "testbench/stimulus/trace/tests/texts.h"

namespace texsim::test {
namespace {

using testing::HasSubstr;

constexpr const char* kGreyTexture =
    R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":64,"Height":64,"Format":"R8_UINT"}
{"op":"view","id":"v","resource":"t"}
)";

Trace under_api(const std::string& api, const std::string& records) {
  return read_bytes(R"({"op":"header","api":")" + api + "\"}\n" + kGreyTexture + records);
}

std::string grey_view(const std::string& beside_format, const std::string& in_member) {
  return R"({"op":"view","id":"w","resource":"t","desc":{"ViewDimension":"TEXTURE2D",)" +
         beside_format + R"("Texture2D":{"MipLevels":1)" + in_member + "}}}\n";
}

TEST(NewerTraces, GiveTheExpectedValuesOnEveryEngine) {
  SimulatorOptions options{.engines = {EngineKind::kGolden, EngineKind::kModel},
                           .check_bounds = true};
  if (exists(build_dir() / "lib/texsim/tex_unit.so")) options.engines.push_back(EngineKind::kRtl);
  const Outcome outcome = play_file(version1("d3d12.jsonl"), options);
  EXPECT_TRUE(outcome.passed()) << outcome.mismatches.at(0).text;
  EXPECT_EQ(outcome.comparisons, 8);
}

TEST(NewerTraces, ResultsHaveEveryMemberOfTheApisStructure) {
  const auto results = [](const char* api) {
    const ScratchDir folder;
    simulator::ResultsWriter writer(folder / "results");
    play(under_api(api, ""), {.engines = {EngineKind::kGolden}, .observers = {&writer}});
    writer.commit();
    return read_file(folder / "results");
  };
  EXPECT_THAT(results("d3d11"),
              HasSubstr(R"("TEXTURE2D","Texture2D":{"MostDetailedMip":0,"MipLevels":1}})"));
  EXPECT_THAT(results("d3d11_3"), HasSubstr(R"("MipLevels":1,"PlaneSlice":0}})"));
  EXPECT_THAT(results("d3d12"),
              HasSubstr(R"("Shader4ComponentMapping":5768,"Texture2D":{"MostDetailedMip":0,)"
                        R"("MipLevels":1,"PlaneSlice":0,"ResourceMinLODClamp":0.0}})"));
}

TEST(NewerTraces, ExpectDescChecksTheNewMembers) {
  for (const std::string wrong :
       {R"("Shader4ComponentMapping":4096)", R"("Texture2D":{"PlaneSlice":1})",
        R"("Texture2D":{"ResourceMinLODClamp":0.5})"}) {
    const Trace trace = under_api(
        "d3d12", R"({"op":"view","id":"w","resource":"t","expect_desc":{)" + wrong + "}}");
    EXPECT_EQ(play(trace, {.engines = {EngineKind::kGolden}}).failed_expectations, 1) << wrong;
  }
}

TEST(NewerTraces, AMemberThatTheApiLacksIsBadInput) {
  const auto refusal = [](const char* api, const std::string& record) {
    return refusal_of([&] { under_api(api, record); });
  };
  EXPECT_THAT(refusal("d3d11", grey_view("", R"(,"PlaneSlice":0)")),
              HasSubstr(R"(:4: "PlaneSlice" needs the api d3d11_3 or later, not d3d11)"));
  EXPECT_THAT(refusal("d3d11_3", grey_view("", R"(,"ResourceMinLODClamp":0)")),
              HasSubstr("needs the api d3d12"));
  EXPECT_THAT(refusal("d3d11_3", grey_view(R"("Shader4ComponentMapping":5768,)", "")),
              HasSubstr("needs the api d3d12"));
  const std::string buffer = R"({"op":"resource","id":"b","Dimension":"BUFFER","ByteWidth":)";
  EXPECT_THAT(refusal("d3d11_3", buffer + R"(4,"CastableFormats":[]})"),
              HasSubstr("needs the api d3d12"));
  EXPECT_THAT(refusal("d3d11_3", buffer + "4294967296}"), HasSubstr("0 to 4294967295"));
  EXPECT_THAT(refusal("d3d12", buffer + "18446744073709551616}"),
              HasSubstr("0 to 18446744073709551615"));
}

TEST(NewerTraces, ARefusedResourceMakesNoNullDescriptor) {
  const Trace trace = under_api(
      "d3d12",
      R"({"op":"resource","id":"t","Dimension":"BUFFER","ByteWidth":0,"expect":"E_INVALIDARG"}
)" + grey_view("", ""));
  EXPECT_THAT(refusal_of([&] { play(trace); }), HasSubstr(R"(resource "t" was refused)"));
}

TEST(Box, DropsOnlyTheLinesThatItTouches) {
  const std::string corners =
      R"({"op":"ld","view":"v","coord":[[0,0],[63,0],[0,63],[63,63]],"expect":[[0,0,0,1],[)";
  const Trace trace = under_api("d3d11", corners + R"(0,0,0,1],null,null]}
{"op":"update","resource":"t","box":{"left":63,"right":64},"data":"Bw=="}
)" + corners + "7,0,0,1],null,null]}");
  SimulatorOptions options;
  options.engine.config = load_design_point("", {"timing=clocked", "invalidation=touched"});
  const Outcome outcome = play(trace, options);
  EXPECT_TRUE(outcome.passed());
  EXPECT_EQ(outcome.statistics().count("l1.misses"), 4 + 1);
}

// The model alone keeps a texture's first contents only in the driver's memory.
TEST(Box, LeavesTheOtherTexelsOnAnyEngineAlone) {
  const Trace trace = under_api(
      "d3d11",
      R"({"op":"resource","id":"u","Dimension":"TEXTURE2D","Width":3,"Format":"R8_UINT","data":"AQID"}
{"op":"view","id":"w","resource":"u"}
{"op":"update","resource":"u","box":{"left":1,"right":2},"data":"Bw=="}
{"op":"ld","view":"w","coord":[[0,0],[1,0],[2,0]],"expect":[[1,0,0,1],[7,0,0,1],[3,0,0,1]]})");
  for (const EngineKind engine : {EngineKind::kGolden, EngineKind::kModel}) {
    const Outcome outcome = play(trace, {.engines = {engine}});
    EXPECT_TRUE(outcome.passed());
    EXPECT_EQ(outcome.judged_requests, 1);
  }
}

TEST(Release, EndsTheIdsOfTheResourceAndItsViews) {
  const std::string release = "{\"op\":\"release\",\"resource\":\"t\"}\n";
  const auto refusal = [&](const std::string& record) {
    return refusal_of([&] { play(under_api("d3d11", release + record)); });
  };
  EXPECT_THAT(refusal(release), HasSubstr(R"(:5: unknown resource "t")"));
  EXPECT_THAT(refusal(R"({"op":"resinfo","view":"v"})"), HasSubstr(R"(:5: unknown view "v")"));
}

TEST(Release, SparesAViewIdThatHasMovedOnAndCostsNoCycle) {
  const std::string before =
      R"({"op":"resource","id":"u","Dimension":"TEXTURE2D","Width":2,"Format":"R8_UINT","data":"AQI="}
{"op":"view","id":"old","resource":"t"}
{"op":"view","id":"v","resource":"u"}
{"op":"ld","view":"old","coord":[[0,0]],"expect":[[0,0,0,1]]}
)";
  const std::string after = R"({"op":"ld","view":"v","coord":[[1,0]],"expect":[[2,0,0,1]]})";
  const Outcome kept = play(under_api("d3d11", before + after));
  const Outcome released =
      play(under_api("d3d11", before + "{\"op\":\"release\",\"resource\":\"t\"}\n" + after));
  EXPECT_TRUE(released.passed());
  EXPECT_EQ(released.statistics().count("cycles"), kept.statistics().count("cycles"));
}

TEST(Release, GivesBackTheMemoryThatViewsSlotsAndOutputsHeld) {
  constexpr std::uint32_t kEdge = 256;
  simulator::TraceObjects objects{Driver(), {}, true};
  std::vector<std::string> warnings;
  for (std::uint32_t frame = 0; frame < 20; ++frame) {
    const std::string id = std::to_string(frame);
    objects.define(ResourceRecord{.id = id,
                                  .desc = {.width = kEdge,
                                           .height = kEdge,
                                           .format = Format::kR8Unorm,
                                           .bind_flags = kBindShaderResource | kBindRenderTarget},
                                  .data = {Bytes(std::size_t{kEdge} * kEdge, 1)}},
                   warnings);
    ASSERT_EQ(objects.memory().host_bytes(), kEdge * kEdge);
    const std::weak_ptr<const View> view =
        objects.define(ViewRecord{.id = id, .resource = id}).view;
    objects.bind(BindRecord{.slot = frame, .views = {id}});
    if (frame % 2 == 0) objects.bind(BindOutputRecord{{{.resource = id}}});
    objects.release({id});
    ASSERT_TRUE(view.expired());
  }
}

}  // namespace
}  // namespace texsim::test
