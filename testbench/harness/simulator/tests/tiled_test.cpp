// Traces with tiled resources, clamps, statuses and the float queries.
#include <gmock/gmock.h>

#include "support/testing/refusal.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/simulator/results_writer.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/tests/texts.h"

namespace texsim::test {
namespace {

using testing::HasSubstr;

// The pool has 4 tiles. The texture has 2x1 in mip 0, and then its tail.
Trace after_tiled_texture(const std::string& records) {
  return read_bytes(R"({"op":"header","api":"d3d12"}
{"op":"resource","id":"p","Dimension":"BUFFER","ByteWidth":262144,"BindFlags":[],"MiscFlags":["TILE_POOL"]}
{"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":512,"Height":256,"MipLevels":0,"Format":"R8_UINT","MiscFlags":["TILED"]}
{"op":"view","id":"v","resource":"t"}
)" + records);
}

Outcome play_on_golden(const Trace& trace) {
  return play(trace, {.engines = {EngineKind::kGolden}});
}

TEST(TiledTraces, GiveTheExpectedValuesAndStatusesOnEveryEngine) {
  SimulatorOptions options{.engines = {EngineKind::kGolden, EngineKind::kModel},
                           .check_bounds = true};
  if (exists(build_dir() / "lib/texsim/tex_unit.so")) options.engines.push_back(EngineKind::kRtl);
  const Outcome outcome = play_file(version1("tiled.ttb"), options);
  EXPECT_TRUE(outcome.passed()) << outcome.mismatches.at(0).text;
  EXPECT_EQ(outcome.comparisons, 9);
  EXPECT_EQ(outcome.expectations, 9);
}

TEST(TiledTraces, KeepEveryMemberInBothFormats) {
  const Trace trace = load_trace(version1("tiled.jsonl"));
  const std::string text = listing(trace);
  EXPECT_EQ(listing(load_trace(version1("tiled.ttb"))), text);
  for (const char* member : {R"("X":1,"pool":"pool","pool_tile":3)", R"("Width":2,"pool":null)",
                             R"("clamp":[0.0,0.25,1.0,1.5])", R"("form":"rcpFloat")",
                             R"("status":true,"expect_status":[false,true,null])"}) {
    EXPECT_THAT(text, HasSubstr(member));
  }
  const ScratchDir folder;
  for (const char* name : {"t.ttb", "t.jsonl"}) {
    save_trace(trace, folder / name);
    EXPECT_EQ(listing(load_trace(folder / name)), text) << name;
  }
}

TEST(TiledTraces, ResultsHaveAStatusOnlyWhereItIsAsked) {
  const ScratchDir folder;
  simulator::ResultsWriter writer(folder / "results");
  play(after_tiled_texture(R"({"op":"map_tiles","resource":"t","pool":"p"}
{"op":"ld","view":"v","coord":[[0,0],[256,0]],"status":true}
{"op":"ld","view":"v","coord":[[256,0]]})"),
       {.engines = {EngineKind::kGolden}, .observers = {&writer}});
  writer.commit();
  const std::string results = read_file(folder / "results");
  EXPECT_THAT(results, HasSubstr(R"({"line":2,"hresult":"S_OK"})"));
  EXPECT_THAT(results, HasSubstr(R"({"line":3,"hresult":"S_OK","packed_tiles":1})"));
  EXPECT_THAT(results, HasSubstr(R"("value":[[0,0,0,1],[0,0,0,1]],"status":[true,false]})"));
  EXPECT_THAT(results, HasSubstr(R"({"line":7,"value":[[0,0,0,1]]})"));
}

TEST(TiledTraces, AWrongExpectedStatusFails) {
  const Outcome outcome = play_on_golden(after_tiled_texture(
      R"({"op":"ld","view":"v","coord":[[0,0],[1,0]],"status":true,"expect_status":[null,true]})"));
  ASSERT_EQ(outcome.failed_expectations, 1);
  EXPECT_EQ(outcome.mismatches[0].text, "ld: lane 1's status is false, but expect_status is true");
}

// It answers zeros with an alpha of 1, and with `says_mapped` that every lane was mapped.
class BlindEngine : public engines::Engine {
 public:
  explicit BlindEngine(bool says_mapped) : says_mapped_(says_mapped) {}
  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    results.insert(results.end(), batch.commands.size(), {{{0, 0, 0, 1}}});
    answered_ += batch.commands.size();
  }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    if (says_mapped_) statuses.insert(statuses.end(), std::exchange(answered_, 0), 0);
  }

 private:
  bool says_mapped_;
  std::size_t answered_ = 0;
};

Outcome play_beside_blind_engine(bool says_mapped) {
  SimulatorOptions options{.engines = {EngineKind::kGolden, EngineKind::kModel},
                           .check_bounds = true};
  options.engine_factory = [says_mapped](EngineKind kind, const auto&, const auto&) {
    return kind == EngineKind::kModel ? std::make_unique<BlindEngine>(says_mapped) : nullptr;
  };
  return play(after_tiled_texture(R"({"op":"ld","view":"v","coord":[[0,0]],"status":true})"),
              options);
}

TEST(TiledTraces, AnEngineWithAWrongStatusOrNoneDoesNotPass) {
  const Outcome outcome = play_beside_blind_engine(true);
  EXPECT_EQ(outcome.disagreements, 1);
  EXPECT_EQ(outcome.out_of_bounds, 1);
  EXPECT_EQ(outcome.mismatches.at(0).text, "ld: lane 0's status differs: golden false, model true");
  EXPECT_THAT(refusal_of([] { play_beside_blind_engine(false); }),
              HasSubstr(":5: this request asks for its status, but the engine model gives none"));
}

TEST(TiledTraces, ExecuteGivesTheStatusOfATiledResourceUnasked) {
  Simulator simulator({.engines = {EngineKind::kGolden}});
  for (const Record& record :
       after_tiled_texture(R"({"op":"map_tiles","resource":"t","pool":"p"})")) {
    simulator.feed(record);
  }
  const Request requests[] = {{.op = Op::kLd, .mask = 3, .coord = {{{0, 256, 256, 256}}}}};
  EXPECT_THAT(simulator.execute("v", "", requests).at(0).status,
              testing::ElementsAre(LaneStatus::kOk, LaneStatus::kUnmapped, LaneStatus::kOk,
                                   LaneStatus::kOk));
}

TEST(TiledTraces, MistakesAreNamed) {
  const std::string map = R"({"op":"map_tiles","resource":"t","pool":"p",)";
  const std::string load = R"({"op":"ld","view":"v","coord":[[0,0]],)";
  for (
      const auto& [record, cause] : std::vector<std::pair<std::string, std::string>>{
          {map + R"("X":1,"Width":2})",
           "X is 1 and Width is 2, but subresource 0 has only 2 tiles"},
          {map + R"("Y":4294967295})", "has only 1 tile along"},
          {map + R"("Height":0})", "Height is 0 tiles"},
          {map + R"("Subresource":10})", "has only 0 to 9"},
          {map + R"("Subresource":3,"X":1})", "mip 3 is packed"},
          {map + R"("Width":2,"pool_tile":3})", "takes 2 from there, but the pool has only 4"},
          {R"({"op":"map_tiles","resource":"t"})", "\"pool\" is missing"},
          {R"({"op":"map_tiles","resource":"t","pool":"t"})", "lack TILE_POOL"},
          {R"({"op":"map_tiles","resource":"p","pool":"p"})", "lack TILED"},
          {R"({"op":"resource","id":"u","Dimension":"BUFFER","ByteWidth":3,"MiscFlags":"TILED","data":"AAAA"})",
           "takes no initial contents"},
          {load + R"("clamp":1})", "ld takes no \"clamp\""},
          {load + R"("expect_status":[true]})", "needs \"status\":true"},
          {load + R"("status":true,"expect_status":[true,true]})", "one for each lane"},
          {R"({"op":"bufinfo","view":"v","status":true})", "takes no \"status\""},
          {R"({"op":"sampleinfo","view":"v","form":"rcpFloat"})", "uint or float"},
          {R"({"op":"resinfo_float","view":"v"})", "unknown op"}}) {
    EXPECT_THAT(refusal_of([&] { play_on_golden(after_tiled_texture(record)); }),
                testing::AllOf(HasSubstr(":5: "), HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace texsim::test
