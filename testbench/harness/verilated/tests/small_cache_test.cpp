// The RTL at a design point far from the default, against the other two engines: a cluster of
// units with small caches, behind a dispatcher.
#include <gmock/gmock.h>

#include "support/testing/paths.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/harness/verilated/tests/rig.h"
#include "testbench/harness/verilated/tests/wild_requests.h"
#include "testbench/harness/verilated/verilate.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::verilated::test {
namespace {

// No count but the sets' and the banks' is a power of two, a line holds half a decoded block, and
// the queues are so short that they are often full. Its datapath has every feature, in parts of two
// sizes and in turns.
Config small_cache() {
  Config config;
  for (const char* setting :
       {"l1.size_bytes=768", "l1.ways=3", "l1.line_bytes=32", "l1.banks=2", "l1.misses_in_flight=3",
        "latency_fifo.depth=5", "datapath.lanes=2", "datapath.cube_lanes=1",
        "datapath.channels=mixed", "datapath.dense=on"}) {
    config.set(setting);
  }
  config.units = 2;
  config.dispatch = {.queue_depth = 11, .tile_pixels = 4, .requests_per_cycle = 1};
  config.l2 = {.size_bytes = 768, .ways = 3, .latency_cycles = 9, .banks = 1};
  return config;
}

// In docs/internals/pipeline.md a hit in the L2 is offered its latency after the address, and a
// miss with the memory's last transfer, which for 64 bytes comes a cycle after the first.
void expect_the_l2s_latency(const Design& design) {
  Config config = small_cache();
  config.memory.latency_cycles = 30;
  Rig rig({.config = config}, design);
  Command load = rig.load(3, 5);
  load.unit = 0;
  const std::uint64_t from_memory = rig.cycles_of({load});
  load.unit = 1;
  // Cycles count from when a unit took the first request, so only this one has the dispatcher's
  // two.
  const std::uint64_t from_l2 = rig.cycles_of({load}) - 2;
  EXPECT_EQ(from_memory - from_l2, 30 + 1);
  EXPECT_EQ(rig.count("l2.accesses"), 2);
  EXPECT_EQ(rig.count("l2.misses"), 1);

  rig.paint(7);
  rig.harness.invalidate();
  rig.harness.memory().fail_reads(true);
  rig.cycles_of({load});
  EXPECT_TRUE(rig.harness.status().error);
  rig.harness.invalidate();
  rig.harness.memory().fail_reads(false);
  rig.cycles_of({load});
  EXPECT_FALSE(rig.harness.status().error);
  EXPECT_EQ(rig.results.back()[0][2], 7);
}

TEST(RtlSmallCache, GivesGoldensBitsAndTheModelsCycles) {
  const texsim::test::ScratchDir scratch;
  SimulatorOptions options = {
      .engines = {EngineKind::kGolden, EngineKind::kModel, EngineKind::kRtl}};
  options.engine.config = small_cache();
  options.engine.rtl_library = scratch / "small.so";
  verilate({.config = small_cache(), .quick = true, .arguments = {"-GAxiArcache=3"}},
           options.engine.rtl_library);
  OutputPorts ports;
  ASSERT_TRUE(Library(options.engine.rtl_library).design().start({})->cycle({}, ports));
  EXPECT_EQ(ports.axi_arcache, 3);
  const Library library(options.engine.rtl_library);
  expect_the_l2s_latency(library.design());
  Config other = small_cache();
  other.l2.latency_cycles = 10;
  EXPECT_THAT(library.why_not(other), testing::Optional(testing::HasSubstr("= 9, not 10")));
  EXPECT_THAT(Library().why_not(other), testing::Optional(testing::HasSubstr("units = 1, not 2")));

  std::uint64_t misses = 0;
  std::uint64_t seed = 0;
  for (const std::uint32_t latency_cycles : {1, 3, 20, 20, 60, 60}) {
    options.engine.config.memory.latency_cycles = latency_cycles;
    options.engine.counter_start = 0 - latency_cycles;
    options.engine.stall_seed = seed % 2 * seed;
    options.engine.config.dispatch.policy =
        seed % 3 == 2 ? Dispatching::kRoundRobin : Dispatching::kTiles;
    const Outcome outcome =
        play(random::random_test(++seed, {.requests = 200, .design = small_cache()}), options);
    EXPECT_TRUE(outcome.passed()) << "seed " << seed;
    const Statistics& rtl = *outcome.statistics_of(EngineKind::kRtl);
    const Statistics& model = *outcome.statistics_of(EngineKind::kModel);
    for (const char* name :
         {"cycles", "beats", "l1.accesses", "l1.misses", "l2.misses", "memory.bytes_read"}) {
      EXPECT_EQ(rtl.count(name), model.count(name)) << name << ", seed " << seed;
    }
    misses += rtl.count("l1.misses");
  }
  EXPECT_GT(misses, 1000) << "too few to wear the cache's 24 lines";
  EXPECT_GT(accesses_of_wild_requests(options.engine, 3000), 1500) << "too few read memory";
}

}  // namespace
}  // namespace texsim::verilated::test
