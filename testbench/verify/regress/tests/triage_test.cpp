// Faults are planted in an engine, and the regression must tell them apart.
#include <gmock/gmock.h>

#include "model/golden/sampler.h"
#include "model/golden/transcript.h"
#include "support/testing/paths.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/stimulus/trace/record_json.h"
#include "testbench/verify/regress/regression.h"
#include "testbench/verify/regress/shrink.h"

namespace texsim::regress {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

using Trigger =
    std::function<bool(const engines::ApiState&, const Request&, const golden::PassTexel&)>;

// The golden sampler, but wrong in each lane that has a texel for which the trigger holds.
class TriggeredEngine : public engines::Engine {
 public:
  explicit TriggeredEngine(Trigger trigger) : trigger_(std::move(trigger)) {}

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    for (std::size_t i = 0; i < batch.commands.size(); ++i) {
      const engines::ApiState& state = batch.state(i);
      const Request& request = batch.commands[i].request;
      golden::Transcript transcript;
      const Response response =
          golden::execute(lower(state.view), state.sampler, request, {}, &transcript);
      results.push_back(response.values);
      if (request.wants_status) statuses_.push_back(unmapped_lanes(response));
      for (int lane = 0; lane < kLanes; ++lane) {
        for (const golden::Pass& pass : transcript.lanes[lane].passes) {
          for (const golden::PassTexel& texel : pass.texels) {
            if (trigger_(state, request, texel)) results.back()[lane][0] = 0xBAD;
          }
        }
      }
    }
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    statuses.insert(statuses.end(), statuses_.begin(), statuses_.end());
    statuses_.clear();
  }

 private:
  Trigger trigger_;
  std::vector<UnmappedLanes> statuses_;
};

// Times like the model, but with `extra_cycles` if its ports are stalled.
class SlowAfterStalls : public engines::Engine {
 public:
  SlowAfterStalls(const EngineOptions& options, const SparseMemory& memory)
      : extra_cycles_(options.stall_seed != 0 ? 30 : 0) {
    EngineOptions unobserved = options;
    unobserved.model_observer = nullptr;
    model_ = engines::make_engine(EngineKind::kModel, unobserved, memory);
  }

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    requests_ += batch.commands.size();
    model_->submit(batch, results);
  }
  void drain(std::vector<Result>& results) override { model_->drain(results); }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    model_->take_statuses(statuses);
  }
  void invalidate(std::span<const AddressRange> written) override { model_->invalidate(written); }
  [[nodiscard]] Statistics statistics() const override {
    Statistics statistics = model_->statistics();
    statistics.set("cycles", statistics.count("cycles") + extra_cycles_);
    statistics.set("counters.requests", requests_);
    return statistics;
  }

 private:
  std::uint64_t extra_cycles_;
  std::uint64_t requests_ = 0;
  std::unique_ptr<engines::Engine> model_;
};

bool reads_bc7_mode_4(const engines::ApiState& state, const golden::PassTexel& texel) {
  if (texel.source != golden::Source::kMemory || state.view->format().layout != Layout::kBc7) {
    return false;
  }
  const golden::TexelAddress& at = texel.address;
  const Surface surface = state.view->surface(at.mip, at.slice);
  return !surface.bytes.empty() && (*surface.element(at.x / 4, at.y / 4, at.z, 0) & 31) == 16;
}

class Triage : public testing::Test {
 protected:
  RegressionOptions with_trigger(const Trigger& trigger) {
    RegressionOptions options{.test = {300}, .out = folder_ / "out", .jobs = 2};
    options.environment.play.engines = {EngineKind::kGolden, EngineKind::kRtl};
    options.environment.play.engine_factory =
        [trigger](EngineKind kind, const EngineOptions& engine,
                  const SparseMemory& memory) -> std::unique_ptr<engines::Engine> {
      if (kind == EngineKind::kGolden) return engines::make_engine(kind, engine, memory);
      return std::make_unique<TriggeredEngine>(trigger);
    };
    return options;
  }

  // What a regression that fails prints from its groups on.
  static std::string groups_printed(const std::function<bool()>& run) {
    testing::internal::CaptureStdout();
    const bool passed = run();
    std::fflush(stdout);
    const std::string printed = testing::internal::GetCapturedStdout();
    EXPECT_FALSE(passed);
    return printed.substr(std::min(printed.find("by likely cause"), printed.size()));
  }

  static int occurrences(const std::string& text, const std::string& part) {
    int count = 0;
    for (auto at = text.find(part); at != text.npos; at = text.find(part, at + 1)) ++count;
    return count;
  }

  test::ScratchDir folder_;
};

TEST_F(Triage, ThreeFaultsAtOnceMakeThreeGroups) {
  RegressionOptions options = with_trigger(
      [](const engines::ApiState& state, const Request& request, const golden::PassTexel& texel) {
        return (texel.source == golden::Source::kMissingCorner && request.op != Op::kSample) ||
               reads_bc7_mode_4(state, texel) ||
               (request.op == Op::kGather4Po && state.sampler.AddressU == AddressMode::kMirrorOnce);
      });
  options.seeds = {1, 40};
  const std::string groups = groups_printed([&] { return run_regression(options); });
  EXPECT_THAT(groups, ContainsRegex("tests?: mismatch: cube corner"));
  EXPECT_THAT(groups, ContainsRegex("tests?: mismatch: BC7 mode 4"));
  EXPECT_THAT(groups, ContainsRegex("tests?: mismatch: address mode MIRROR_ONCE, gather4_po"));
  EXPECT_EQ(occurrences(groups, "texsim check "), 3) << groups;
  EXPECT_EQ(occurrences(groups, "in 1 request"), 3) << groups;

  const std::string page = test::read_file(folder_ / "out/coverage.html");
  EXPECT_LT(page.find("FAILED: 40 tests"), page.find("mismatch: cube corner"));
  EXPECT_LT(page.find("mismatch: cube corner"), page.find("Holes"));
  EXPECT_EQ(groups_printed([&] { return merge_regression({&options.out, 1}, options.out); }),
            groups);
}

TEST_F(Triage, FaultsOfTilesAndOfClampsShrinkApart) {
  RegressionOptions options = with_trigger(
      [](const engines::ApiState&, const Request& request, const golden::PassTexel& texel) {
        return texel.source == golden::Source::kUnmapped ||
               (request.has_clamp && request.op == Op::kSampleC);
      });
  options.seeds = {1, 12};
  const std::string groups = groups_printed([&] { return run_regression(options); });
  EXPECT_THAT(groups, ContainsRegex("tests?: mismatch: unmapped tile, tiled resource"));
  EXPECT_THAT(groups, ContainsRegex("tests?: mismatch: comparison, lane's clamp"));
  EXPECT_EQ(occurrences(groups, "in 1 request"), 2) << groups;
  // Neither fault needs a pool or a status, and that of the clamp no tiles.
  for (const auto& file : std::filesystem::directory_iterator(options.out / "failures")) {
    const std::string trace = test::read_file(file);
    EXPECT_EQ(occurrences(trace, "TILE_POOL") + occurrences(trace, R"("status")"), 0) << trace;
    EXPECT_EQ(occurrences(trace, "TILED") + occurrences(trace, R"("clamp")"), 1) << trace;
  }
}

TEST_F(Triage, WhatAFaultDoesNotNeedIsShrunkAway) {
  RegressionOptions options =
      with_trigger([](const engines::ApiState& state, const Request& request, const auto&) {
        return uses_sampler(request.op) && state.sampler.AddressV == AddressMode::kBorder;
      });
  options.seeds = {2, 4};
  EXPECT_THAT(groups_printed([&] { return run_regression(options); }),
              HasSubstr("3 tests: mismatch: address mode BORDER;"));
  for (const auto& file : std::filesystem::directory_iterator(folder_ / "out/failures")) {
    const Trace trace = load_trace(file);
    const auto resource = std::ranges::find_if(trace, is<ResourceRecord>);
    ASSERT_NE(resource, trace.end());
    EXPECT_EQ(std::get<ResourceRecord>(resource->body).desc,
              ResourceDesc{.format = Format::kR8G8B8A8Unorm})
        << trace::to_json(*resource);
  }
}

TEST_F(Triage, ADesignThatIsSlowOnlyUnderStallsFailsAndItsReplayCarriesTheTolerance) {
  RegressionOptions options{.seeds = {1, 2}, .test = {50}, .out = folder_ / "out"};
  options.environment.cycle_tolerance_percent = 0.001;
  options.environment.play.engines = {EngineKind::kModel, EngineKind::kRtl};
  options.environment.play.engine_factory =
      [](EngineKind kind, const EngineOptions& engine,
         const SparseMemory& memory) -> std::unique_ptr<engines::Engine> {
    if (kind == EngineKind::kModel) return engines::make_engine(kind, engine, memory);
    return std::make_unique<SlowAfterStalls>(engine, memory);
  };
  options.stalls = Stalls::kNever;
  EXPECT_TRUE(run_regression(options));
  options.stalls = Stalls::kAlways;
  const std::string groups = groups_printed([&] { return run_regression(options); });
  EXPECT_THAT(groups, ContainsRegex("2 tests: timing: cycles differ.*stalls"));
  EXPECT_THAT(groups, ContainsRegex("--stall-seed [0-9]+ --cycle-tolerance 0.001"));
}

}  // namespace
}  // namespace texsim::regress
