// Tiled resources and clamps on each engine that is made of the model, against the golden sampler.
#include <gmock/gmock.h>

#include "model/system/tests/random_designs.h"
#include "support/testing/refusal.h"
#include "testbench/harness/engines/tests/tiled_trace.h"
#include "testbench/harness/simulator/simulator.h"

namespace texsim {
namespace {

using test::TiledTraceWriter;

Statistics checked(const Trace& trace, const Config& config, Only only = Only::kEverything) {
  const Outcome outcome = play(trace, {.engines = {EngineKind::kGolden, EngineKind::kModel},
                                       .engine = {.config = config, .only = only}});
  EXPECT_EQ(outcome.comparisons, TiledTraceWriter::kRequests);
  for (const Mismatch& mismatch : outcome.mismatches) ADD_FAILURE() << mismatch.text;
  return *outcome.statistics_of(EngineKind::kModel);
}

Statistics timed(const Trace& trace, const Config& config) {
  return play(trace, {.engine = {.config = config, .only = Only::kTiming}}).statistics();
}

void expect_same_work(const Statistics& one, const Statistics& other) {
  for (const char* name : {"cycles", "l1.accesses", "l1.misses", "tlb.lookups", "tlb.misses"}) {
    EXPECT_EQ(one.count(name), other.count(name)) << name;
  }
  EXPECT_GT(one.count("tlb.misses"), 0U);
}

TEST(TiledTraces, GiveGoldensValuesAndStatusesAndTheSameCyclesWithoutThem) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Trace trace = TiledTraceWriter(seed).trace;
    system::DesignDrawer drawer(seed);
    Config config = system::design(seed % 2 == 0 ? drawer.shared() : drawer.any());
    config.tlb.entries = 1 + seed;
    if (seed % 4 == 3) config.set("l1.replacement=optimal");
    SCOPED_TRACE(config.to_toml());
    expect_same_work(checked(trace, config), timed(trace, config));
    checked(trace, {}, Only::kValues);
  }
}

// With one way there is nothing to choose, but the run is still timed after the trace has ended.
TEST(TiledTraces, TheOptimalPolicyMeetsEachMappingOfItsTime) {
  const Trace trace = TiledTraceWriter(1).trace;
  for (const char* invalidation : {"invalidation=all", "invalidation=touched"}) {
    expect_same_work(
        timed(trace, system::design({"l1.ways=1", "l1.replacement=optimal", invalidation})),
        timed(trace, system::design({"l1.ways=1", invalidation})));
  }
}

TEST(TiledTraces, AreBadInputToADesignWithoutTheirFeatures) {
  const Trace trace = TiledTraceWriter(1).trace;
  for (const std::string key : {"datapath.tiled_resources", "datapath.lod_clamp"}) {
    EXPECT_THAT(test::refusal_of([&] { timed(trace, system::design({key + "=off"})); }),
                testing::HasSubstr("needs what " + key + " = off leaves out"));
  }
  checked(TiledTraceWriter(1, false).trace, system::design({"datapath.lod_clamp=off"}));
}

}  // namespace
}  // namespace texsim
