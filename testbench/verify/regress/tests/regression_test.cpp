#include "testbench/verify/regress/regression.h"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>

#include "support/error.h"
#include "support/testing/shell.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/stimulus/trace/trace_reader.h"
#include "testbench/verify/regress/shrink.h"

namespace texsim::regress {
namespace {

namespace fs = std::filesystem;
using enum EngineKind;
using testing::HasSubstr;

// The model, with a fault.
class FaultyModel : public engines::Engine {
 public:
  struct Fault {
    std::function<void(Request&, const engines::ApiState&)> on_request =
        [](Request&, const engines::ApiState&) {};
    bool keeps_stale_lines = false;
  };

  FaultyModel(std::unique_ptr<engines::Engine> model, Fault fault)
      : model_(std::move(model)), fault_(std::move(fault)) {}

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    std::vector<Command> commands(batch.commands.begin(), batch.commands.end());
    for (std::size_t i = 0; i < commands.size(); ++i)
      fault_.on_request(commands[i].request, batch.state(i));
    model_->submit({commands, batch.states, batch.state_of}, results);
  }
  void drain(std::vector<Result>& results) override { model_->drain(results); }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    model_->take_statuses(statuses);
  }
  void invalidate(std::span<const AddressRange> written) override {
    if (!fault_.keeps_stale_lines) model_->invalidate(written);
  }

 private:
  std::unique_ptr<engines::Engine> model_;
  Fault fault_;
};

class Regression : public testing::Test {
 protected:
  RegressionOptions options_for(const char* out, Seeds seeds) {
    return {.seeds = seeds,
            .test = {300},
            .environment = {.play = {.engines = {kGolden, kModel}}},
            .out = folder_ / out,
            .jobs = 1};
  }

  RegressionOptions with_fault(const FaultyModel::Fault& fault) {
    RegressionOptions options = options_for("out", {1, 20});
    options.max_failures = 1;
    options.environment.play.engine_factory =
        [fault](EngineKind kind, const EngineOptions& engine,
                const SparseMemory& memory) -> std::unique_ptr<engines::Engine> {
      if (kind != kModel) return engines::make_engine(kind, engine, memory);
      return std::make_unique<FaultyModel>(engines::make_engine(kind, engine, memory), fault);
    };
    return options;
  }

  // The shrunk trace of the one failure, which must fail with the fault and pass without.
  Trace shrunk_by(const RegressionOptions& options, const std::string& kind) {
    EXPECT_FALSE(run_regression(options));
    EXPECT_THAT(read("out/junit.xml"), HasSubstr("type=\"" + kind + '"'));
    Trace trace = load_trace(*fs::directory_iterator(folder_ / "out/failures"));
    std::erase_if(trace, [](const Record& record) {
      return std::holds_alternative<CommentRecord>(record.body);
    });
    EXPECT_EQ(run_test(trace, options.environment).failure.value_or(Failure()).kind, kind);
    EXPECT_FALSE(run_test(trace, options_for("", {}).environment).failure);
    return trace;
  }

  [[nodiscard]] std::string read(const char* name) const { return test::read_file(folder_ / name); }

  int shell(const std::string& command) {
    const test::Finished finished = test::run_shell(folder_, command);
    printed_ = finished.out + finished.err;
    return finished.status;
  }

  std::string printed_;
  test::ScratchDir folder_;
};

TEST_F(Regression, JobsAndShardsChangeNothing) {
  EXPECT_TRUE(run_regression(options_for("whole", {5, 10})));
  EXPECT_THAT(read("whole/junit.xml"), HasSubstr(R"(tests="6" failures="0" errors="0")"));
  for (const std::uint32_t index : {0, 1}) {
    RegressionOptions options = options_for(index == 0 ? "a" : "b", {5, 10});
    options.shard = {index, 2};
    options.jobs = 2;
    EXPECT_TRUE(run_regression(options));
  }
  EXPECT_FALSE(merge_regression(std::array{folder_ / "a"}, folder_ / "merged"));
  EXPECT_THAT(read("merged/junit.xml"), HasSubstr("--shard 1/2"));
  EXPECT_TRUE(merge_regression(std::array{folder_ / "b", folder_ / "a"}, folder_ / "merged"));
  EXPECT_EQ(read("merged/coverage.json"), read("whole/coverage.json"));
  EXPECT_NE(read("a/coverage.json"), read("whole/coverage.json"));

  EXPECT_TRUE(run_regression(options_for("b", {1, 1})));
  EXPECT_THROW(merge_regression(std::array{folder_ / "a", folder_ / "b"}, folder_ / "merged"),
               InputError);
}

TEST_F(Regression, AWrongValueShrinksToOneRequest) {
  const Trace trace = shrunk_by(with_fault({[](Request& request, const engines::ApiState& state) {
                                  if (state.sampler.AddressV == AddressMode::kMirror)
                                    request.offset[1] = 0;
                                }}),
                                "mismatch");
  EXPECT_EQ(count_requests(trace), 1);
  EXPECT_LE(trace.size(), 5);
}

TEST_F(Regression, AStaleLineShrinksToTwoReadsAroundAnUpdate) {
  const Trace trace = shrunk_by(with_fault({.keeps_stale_lines = true}), "mismatch");
  EXPECT_EQ(count_requests(trace), 2);
  EXPECT_TRUE(std::ranges::any_of(trace, [](const Record& record) {
    return std::holds_alternative<UpdateRecord>(record.body);
  }));
}

TEST_F(Regression, ACrashIsSurvivedAndShrunk) {
  const auto fault = [](Request& request, const engines::ApiState&) {
    if (request.op == Op::kGather4) std::raise(SIGKILL);
  };
  EXPECT_EQ(count_requests(shrunk_by(with_fault({fault}), "crash")), 1);
}

TEST_F(Regression, AnExceptionIsShrunkWithoutTakingABrokenTraceForIt) {
  const auto fault = [](Request& request, const engines::ApiState& state) {
    if (request.op == Op::kLd && state.view != nullptr) throw InputError("<an assertion> failed");
  };
  EXPECT_EQ(count_requests(shrunk_by(with_fault({fault}), "error")), 1);
  EXPECT_THAT(read("out/junit.xml"), HasSubstr("&lt;an assertion&gt; failed"));
}

TEST_F(Regression, AHangIsSurvivedAndALaterPassForgetsIt) {
  RegressionOptions options = with_fault({[](Request&, const engines::ApiState&) { pause(); }});
  options.max_failures = 0;
  options.seeds = {1, 2};
  options.shrinks = false;
  options.environment.timeout_seconds = 0.2;
  EXPECT_FALSE(run_regression(options));
  EXPECT_THAT(read("out/junit.xml"),
              testing::AllOf(HasSubstr(R"(errors="2")"), HasSubstr(R"(type="hang")")));
  EXPECT_TRUE(run_regression(options_for("out", {1, 1})));
  EXPECT_FALSE(fs::exists(folder_ / "out/failures"));
}

TEST_F(Regression, ALackOfMemoryIsNoVerdict) {
  const auto fault = [](Request&, const engines::ApiState&) { throw std::bad_alloc(); };
  EXPECT_THAT([&] { run_regression(with_fault({fault})); },
              testing::ThrowsMessage<InputError>(HasSubstr("no verdict: out of memory")));
}

TEST_F(Regression, SeedsDrawStallsAndLatenciesUnlessTheyAreFixed) {
  RegressionOptions options = options_for("", {});
  std::set<std::uint32_t> latencies;
  int stalled = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    const EngineOptions engine = environment_for_seed(options, seed).play.engine;
    latencies.insert(engine.config.memory.latency_cycles);
    stalled += engine.stall_seed != 0 ? 1 : 0;
  }
  EXPECT_GT(latencies.size(), 4);
  EXPECT_NEAR(stalled, 50, 20);
  options.stalls = Stalls::kNever;
  options.fixed_memory = true;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    EXPECT_THAT(environment_arguments(environment_for_seed(options, seed)),
                testing::ElementsAre("--engines", "golden,model"));
  }
}

TEST_F(Regression, AnotherDesignIsJudgedAtItsPrecisionAndItsFailureReplays) {
  const std::string regress =
      "texsim regress --seeds 3 --requests 100 --out 'their out' --dut "
      "'texsim run {trace} --engine golden --set precision.address_fraction_bits=4 --results "
      "{results}'";
  EXPECT_EQ(shell(regress + " --address-bits 4"), 0) << printed_;
  EXPECT_EQ(shell(regress), 1) << printed_;
  EXPECT_THAT(printed_, HasSubstr("seed 3: bounds, in 1 request"));
  EXPECT_EQ(shell("tail -n 1 'their out/failures/seed-3.jsonl' | cut -c 3- | sh"), 1);
  EXPECT_THAT(printed_, HasSubstr("1 outside them"));
}

TEST_F(Regression, AnotherDesignIsHeldToEveryBitOnRequest) {
  const std::string regress =
      "texsim regress --seeds 3 --requests 100 --out o --dut "
      "'texsim run {trace} --engine golden --results {results}";
  const std::string finer = regress + " --set precision.address_fraction_bits=12'";
  EXPECT_EQ(shell(regress + "' --bit-exact"), 0) << printed_;
  EXPECT_EQ(shell(finer), 0) << printed_;
  EXPECT_EQ(shell(finer + " --bit-exact"), 1) << printed_;
  EXPECT_THAT(printed_, HasSubstr("seed 3: mismatch, in 1 request"));
  EXPECT_EQ(shell("tail -n 1 o/failures/seed-3.jsonl | cut -c 3- | sh"), 1);
  EXPECT_THAT(printed_, HasSubstr("1 with other bits"));
}

TEST_F(Regression, OurEnginesAreTestedWithEveryFeature) {
  ASSERT_EQ(shell("texsim regress --seeds 1..4 --engines golden,model --out o"), 0) << printed_;
  for (const char* group : {"residency", "clamps", "positions", "astc endpoints"}) {
    EXPECT_EQ(shell(std::string("grep -q '\"") + group + "\"' o/coverage.json"), 0) << group;
  }
}

TEST_F(Regression, OtherProgramsGetLaterFeaturesOnlyIfAsked) {
  for (const std::string option : {"", " --all-features"}) {
    ASSERT_EQ(shell("texsim gen random --seed 5 --requests 3000 -o t.jsonl" + option), 0);
    EXPECT_EQ(
        shell("texsim regress --seeds 5 --requests 3000 --out o --dut 'cp {trace} given.jsonl; "
              "texsim run {trace} --engine golden --results {results}'" +
              option),
        0)
        << printed_;
    EXPECT_EQ(shell("cmp t.jsonl given.jsonl"), 0) << printed_;
    for (const std::string word :
         {"map_tiles", "'\"clamp\"'", "'\"status\"'", "samplepos", "ASTC"}) {
      EXPECT_EQ(shell("grep -q " + word + " t.jsonl"), option.empty() ? 1 : 0) << word;
    }
  }
  folder_.write("c.toml", "");
  EXPECT_EQ(shell("texsim gen random --all-features --constraints c.toml -o u.jsonl"), 2);
  EXPECT_THAT(printed_, HasSubstr("put version = 2 in that file"));
}

#ifdef TEXSIM_VERSION1_UNIT
// That unit samples nothing, so its tests fail; but it is refused none of their requests.
TEST_F(Regression, KeepsToWhatAUnitOfRelease1Has) {
  EXPECT_EQ(shell("texsim regress --seeds 1..4 --engines golden,rtl --no-shrink --out o --rtl "
                  "'" TEXSIM_VERSION1_UNIT "'"),
            1)
      << printed_;
  for (const char* lacked :
       {"a lane's clamp", "the status", "tiled resources", "the queries", "ETC2"}) {
    EXPECT_THAT(printed_, HasSubstr(std::string("what this unit lacks: ") + lacked));
  }
  EXPECT_EQ(
      shell(
          "grep -qE 'TILED|\"clamp\"|\"status\"|samplepos|\"form\"|ETC2|EAC_R|ASTC_' o/failures/*"),
      1);
}
#endif

TEST_F(Regression, AnotherDesignsStatusIsJudgedAndShrunk) {
  const auto regress = [&](const std::string& edit) {
    return shell(
        "texsim regress --seeds 2..3 --max-failures 1 --all-features --out o --dut "
        "'texsim run {trace} --engine golden --results {results} && sed -i " +
        edit + " {results}'");
  };
  EXPECT_EQ(regress("s/none//"), 0) << printed_;
  EXPECT_EQ(regress("s/false/true/g"), 1);
  EXPECT_THAT(printed_, HasSubstr("status is true, but Direct3D allows only false"));
  EXPECT_THAT(printed_, HasSubstr("in 1 request"));
}

TEST_F(Regression, AnotherDesignThatFailsToRunFailsWithItsOutput) {
  EXPECT_EQ(shell("texsim regress --seeds 1 --no-shrink --out o --dut 'echo no licence; exit 3 # "
                  "{trace} {results}'"),
            1);
  EXPECT_THAT(read("o/junit.xml"),
              testing::AllOf(HasSubstr("exited with status 3"), HasSubstr("  no licence")));
  EXPECT_EQ(shell("texsim regress --seeds 1 --no-shrink --out o --dut ': {trace} >{results}'"), 1);
  EXPECT_THAT(printed_, HasSubstr("has no result"));
}

TEST_F(Regression, WhatAnotherDesignSkipsIsNotCovered) {
  folder_.write("skip", R"(awk '{ print "{\"line\":" NR ",\"skipped\":1}" }' "$1" >"$2")");
  EXPECT_EQ(shell("texsim regress --seeds 1 --out o --dut 'sh skip {trace} {results}'"), 1);
  EXPECT_THAT(printed_, testing::AllOf(HasSubstr("coverage: 0 of"), HasSubstr("(1,000 skipped)"),
                                       HasSubstr("nothing was judged")));
}

TEST_F(Regression, BadOptionsAreRefusedBeforeAnyTest) {
  const std::pair<const char*, const char*> cases[] = {
      {"--seeds 9..1", "neither a seed nor FIRST..LAST"},
      {"--seeds 0..18446744073709551615", "at most 10,000,000 seeds"},
      {"--requests 0", "--requests must be from 1"},
      {"--engines model", "needs a second engine"},
      {"--rtl absent.so", "absent.so"},
      {"--dut mysim", "lacks {trace}"},
      {"--lod-bits 6", "need --dut"},
      {"--bit-exact", "needs --dut"},
      {"--bit-exact --lod-bits 6 --dut 'x {trace} {results}'", "allows no error"},
      {"--max-skipped 5", "needs --dut"},
      {"--constraints absent.toml", "absent.toml"},
  };
  for (const auto& [arguments, cause] : cases) {
    EXPECT_EQ(shell(fmt::format("texsim regress --out o {}", arguments)), 2) << arguments;
    EXPECT_THAT(printed_, HasSubstr(cause));
    EXPECT_FALSE(fs::exists(folder_ / "o"));
  }
}

TEST_F(Regression, AFolderOfVersion1StillMerges) {
  const fs::path stored = test::source_dir() / "testbench/verify/regress/tests/version1";
  EXPECT_FALSE(merge_regression(std::array{stored}, folder_ / "out"));
  EXPECT_THAT(read("out/junit.xml"), HasSubstr(R"(tests="2" failures="1" errors="0")"));
  EXPECT_THAT(read("out/coverage.json"), HasSubstr(R"("covered": 2)"));
  EXPECT_THAT(read("out/failures/seed-8.jsonl"), HasSubstr("--stall-seed 5 --waves"));
  EXPECT_THAT(read("out/coverage.html"), HasSubstr("1 test: mismatch: unbound view, resinfo"));
}

}  // namespace
}  // namespace texsim::regress
