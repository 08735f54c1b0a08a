// What a regression does to reach the cache's corners.
#include <gmock/gmock.h>

#include "support/testing/shell.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/verify/regress/regression.h"

namespace texsim::regress {
namespace {

using testing::HasSubstr;

TEST(RegressionCorners, MostSeedsStartTheCountersJustBeforeATurnAndTheirReplaysSaySo) {
  const RegressionOptions options = {
      .environment = {.play = {.engines = {EngineKind::kModel, EngineKind::kRtl}}},
      .fixed_memory = true};
  std::map<std::uint32_t, int> seeds_by_turn;
  int from_zero = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    const Environment environment = environment_for_seed(options, seed);
    const std::uint32_t start = environment.play.engine.counter_start;
    if (start == 0) {
      ++from_zero;
      continue;
    }
    ++seeds_by_turn[(start + 64) / 64 * 64];
    EXPECT_THAT(environment_arguments(environment),
                testing::IsSupersetOf<std::string>({"--counter-start", std::to_string(start)}));
  }
  using testing::Gt;
  using testing::Pair;
  EXPECT_GT(from_zero, 2);
  EXPECT_THAT(seeds_by_turn,
              testing::ElementsAre(Pair(0, Gt(30)), Pair(1U << 15, Gt(15)), Pair(1U << 31, Gt(5))));
}

TEST(RegressionCorners, GenRandomWritesTheTestOfTheSameDesignPoint) {
  const test::ScratchDir folder;
  const auto run = [&](const std::string& command) { return test::run_shell(folder, command); };
  // A test that fails and is not shrunk is kept whole.
  RegressionOptions options = {
      .seeds = {2, 2}, .test = {30}, .shrinks = false, .out = folder / "o"};
  options.environment.play = {.engines = {EngineKind::kGolden, EngineKind::kModel},
                              .engine = {.config = {.l1 = {.ways = 8}}}};
  options.environment.play.engine_factory = [](auto&&...) -> std::unique_ptr<engines::Engine> {
    throw std::runtime_error("broken");
  };
  EXPECT_FALSE(run_regression(options));
  run("texsim gen random --all-features --seed 2 --requests 30 --set l1.ways=8 -o eight.jsonl");
  run("texsim gen random --all-features --seed 2 --requests 30 -o four.jsonl");
  const std::string eight = test::read_file(folder / "eight.jsonl");
  EXPECT_TRUE(test::read_file(folder / "o/failures/seed-2.jsonl").starts_with(eight));
  EXPECT_TRUE(test::read_file(folder / "four.jsonl") != eight);
}

TEST(RegressionCorners, AShardOfOtherTestsDoesNotMerge) {
  const test::ScratchDir folder;
  const test::Finished merge = test::run_shell(folder, R"(
      for shard in 0 1; do
        texsim regress --seeds 1..2 --requests 20 --engines golden --shard $shard/2 --out $shard
      done
      texsim merge 0 1 --out same || exit 3
      sed -i 's/"tests_version":[0-9]*,//' 0/job.json  # as release 1.0.0 wrote it
      texsim merge 0 1 --out mixed)");
  EXPECT_EQ(merge.status, 2);
  EXPECT_THAT(merge.err, HasSubstr("is no shard of the same regression"));
}

TEST(RegressionCorners, CheckTakesACounterStartForTheRtlAlone) {
  const test::ScratchDir folder;
  folder.write("t.jsonl", R"({"op":"resinfo","view":null})");
  EXPECT_THAT(test::run_shell(
                  folder, "texsim run t.jsonl --engine rtl --counter-start 4294967295 --stats -")
                  .out,
              HasSubstr(R"("start": 4294967295)"));
  EXPECT_THAT(test::run_shell(folder, "texsim run t.jsonl --counter-start 5").err,
              HasSubstr("--counter-start needs the rtl engine"));
}

}  // namespace
}  // namespace texsim::regress
