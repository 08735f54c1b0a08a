#include "testbench/analysis/sweep/bundles.h"

#include <gmock/gmock.h>

#include <numeric>

#include "support/testing/paths.h"
#include "testbench/analysis/sweep/findings.h"
#include "testbench/analysis/sweep/sweep.h"
#include "testbench/harness/engines/tests/mixed_trace.h"

namespace texsim::sweep {
namespace {

using Bundles = std::vector<jobs::Bundling::Bundle>;

Bundles bundles_of(const std::vector<std::string>& knobs, std::uint32_t jobs = 1,
                   std::size_t traces = 1) {
  SweepSpec spec{.traces = std::vector<SweepTrace>(traces)};
  for (const std::string& knob : knobs) spec.knobs.push_back(parse_knob(knob));
  std::vector<std::uint64_t> tasks(spec.run_count());
  std::iota(tasks.begin(), tasks.end(), 0);
  return bundle_runs(spec, tasks, jobs);
}

TEST(Bundles, HoldTheRunsOfATraceThatShareTheirPlans) {
  EXPECT_EQ(bundles_of({"l1.ways=1,3,2"}, 1, 2), (Bundles{{0, 2}, {3, 5}}));
  EXPECT_EQ(bundles_of({"l1.ways=1,2", "l1.line_bytes=64,32"}), (Bundles{{0, 2}, {1, 3}}));
  EXPECT_EQ(bundles_of({"units=2,1", "l1.ways=1,2"}), (Bundles{{2, 3}}));
  EXPECT_EQ(bundles_of({"l1.replacement=lru,plru,optimal,fifo"}), (Bundles{{0, 3}}));
  EXPECT_EQ(bundles_of({"layout=tiled,linear"}), Bundles{});
  EXPECT_EQ(bundles_of({"l1.ways=1,2", "precision.lod_fraction_bits=4"}), Bundles{});
}

TEST(Bundles, AreSplitBetweenCachesForWorkersAndForMemory) {
  EXPECT_EQ(bundles_of({"memory.latency_cycles=1,2", "l1.ways=1,2"}, 2), (Bundles{{0, 2}, {1, 3}}));
  EXPECT_EQ(bundles_of({"l2.size_bytes=8MiB", "l2.ways=1..8"}), (Bundles{{0, 1, 2}}));
  EXPECT_THAT(bundles_of({"memory.latency_cycles=1..128", "l1.ways=1..16"}),
              testing::ElementsAre(testing::SizeIs(20), testing::SizeIs(20)));
}

TEST(Bundles, GiveEachRunTheStatisticsThatItHasAlone) {
  const test::ScratchDir dir;
  const Trace trace = test::mixed_trace(2, 500);
  trace::write_trace(trace, *trace::create_trace(dir / "mixed.ttb"));
  const SimulatorOptions base{
      .engine = {.only = Only::kTiming}, .keep_going = true, .warm_up_frames = 1};
  for (const std::string first :
       {"l1.line_bytes=32,64", "layout=tiled,linear", "units=1,2", "l1.prefetcher=none,next_line",
        "decode.place=before_l2,after_l1", "filter.texel_bits=32,64", "invalidation=all,touched"}) {
    Sweep mixed{.inputs = {dir / "mixed.ttb"}, .play = base, .out = dir / first, .pool = {1}};
    for (const std::string& knob :
         std::vector<std::string>{first, "l1.size_bytes=1KiB,4KiB", "l2.size_bytes=0,8KiB"}) {
      mixed.knobs.push_back(parse_knob(knob));
    }
    const Results results = run_sweep(mixed);
    ASSERT_EQ(status_counts_text(results), "8 runs: 8 ok");
    for (const Row& row : results.rows) {
      SimulatorOptions alone = base;
      alone.engine.config = results.spec.config(row.point);
      EXPECT_EQ(measured_text(row.statistics), measured_text(play(trace, alone).statistics()))
          << results.label(row);
    }
  }
}

}  // namespace
}  // namespace texsim::sweep
