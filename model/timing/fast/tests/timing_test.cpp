// Latencies and rates, worked out from docs/internals/pipeline.md.
#include <gtest/gtest.h>

#include "model/timing/fast/tests/rig.h"

namespace texsim::timing::fast {
namespace {

using texel::DecodeKind;

constexpr Cycle kHitCycles = 56;
constexpr Cycle kWarm = 10000;

Config design(std::initializer_list<const char*> settings) {
  Config config;
  for (const char* setting : settings) config.set(setting);
  config.validate();
  return config;
}

// The cycles that 100 requests take, once their lines are in the cache.
Cycle cycles_on_hits(const TestRequest& request, const Config& config = {}) {
  Rig rig(config);
  for (int i = 0; i < 500; ++i) rig.run(request);
  const Cycle start = rig.run(request);
  for (int i = 1; i < 100; ++i) rig.run(request);
  return rig.run(request) - start;
}

struct Stream {
  Cycle cycles;
  CyclesByCause causes;
};

// 1280 requests from the middle of a stream in which each misses one new line.
Stream stream_of_misses(const Config& config, DecodeKind kind = DecodeKind::kNone) {
  constexpr std::size_t kCount = 1280;
  Rig rig(config);
  for (std::uint64_t line = 0; line <= 2 * kCount; ++line) {
    rig.run({.passes = {{line}}, .kind = kind});
  }
  Stream stream{rig.requests.back().response_cycle - rig.requests[kCount].response_cycle, {}};
  for (const RequestEvent& event : std::span(rig.requests).last(kCount)) {
    for (int i = 0; i < kStallCauseCount; ++i) stream.causes[i] += event.cycles[i];
  }
  return stream;
}

TEST(Latency, OfAHit) {
  Rig rig;
  rig.touch(5);
  EXPECT_EQ(rig.touch(5, kWarm), kWarm + kHitCycles);
  EXPECT_EQ(rig.requests[1].first_tags_cycle, kWarm + 41);
  EXPECT_EQ(rig.requests[1].first_data_cycle, kWarm + 43);
}

TEST(Latency, InTheDeepPipeline) {
  Rig rig(design({"datapath.pipeline=deep", "memory.latency_cycles=100"}));
  EXPECT_EQ(rig.touch(5), 71U + 100 + 2 + 5);
  EXPECT_EQ(rig.touch(5, kWarm), kWarm + 71);
}

TEST(Latency, OfARequestThatReadsNothing) {
  Rig rig;
  EXPECT_EQ(rig.run({{Lines{}}}), kHitCycles);
  EXPECT_EQ(rig.count("cycles"), kHitCycles + 1);
}

TEST(Latency, OfAMissAddsTheMemoryTheChunksAndTheDecoder) {
  for (const std::uint32_t latency : {20, 100, 400}) {
    Rig rig({.memory = {.latency_cycles = latency}});
    EXPECT_EQ(rig.touch(5), kHitCycles + latency + 2 + 4);
    EXPECT_EQ(rig.fills[0].read_cycle, 43U);
    EXPECT_EQ(rig.fills[0].written_cycle, 43 + latency + 1 + 4);
    EXPECT_EQ(rig.count("stalls.memory_latency"), latency + 4);
  }
}

TEST(Latency, TheFillQueueTakesTwoCyclesHoweverQuickTheMemory) {
  EXPECT_EQ(Rig(design({"memory.latency_cycles=0"})).touch(5), kHitCycles + 2 + 2 + 4);
}

TEST(Latency, OfSampleDHasThreeMoreLanes) {
  EXPECT_EQ(Rig().run({.passes = {Lines{}}, .op = Op::kSampleD}), kHitCycles + 3);
}

TEST(Latency, DecodingAfterTheL1AddsTheDecoder) {
  EXPECT_EQ(Rig(design({"decode.place=after_l1"})).run({{Lines{}}}), kHitCycles + 4);
}

TEST(Rate, IsOnePassACycle) {
  EXPECT_EQ(cycles_on_hits({{{0, 1, 2, 3}}}), 100U);
  EXPECT_EQ(cycles_on_hits({{{0, 1, 2, 3}, {4, 5}}}), 200U);
  EXPECT_EQ(cycles_on_hits({std::vector<Lines>(32, {7})}), 3200U);
}

TEST(Rate, IsOneLineABankACycle) {
  EXPECT_EQ(cycles_on_hits({{{0, 4, 1, 8}}}), 300U);
  EXPECT_EQ(cycles_on_hits({{{0, 1, 2, 3}}}, design({"l1.banks=1"})), 400U);
  EXPECT_EQ(cycles_on_hits({{{0, 4, 1, 8}}}, design({"l1.banks=16"})), 100U);
}

TEST(Rate, OfSampleDIsOneLaneACycle) {
  EXPECT_EQ(cycles_on_hits({.passes = {{0}, {1}}, .op = Op::kSampleD}), 400U);
  EXPECT_EQ(cycles_on_hits({.passes = std::vector<Lines>(6, {7}), .op = Op::kSampleD}), 600U);
}

TEST(Rate, OfANarrowFilterHidesBankConflicts) {
  EXPECT_EQ(cycles_on_hits({{Lines{0}}}, design({"filter.lanes_per_cycle=1"})), 400U);
  EXPECT_EQ(cycles_on_hits({{{0, 4}}}, design({"filter.lanes_per_cycle=2"})), 200U);
  EXPECT_EQ(cycles_on_hits({{{0, 4, 8}}}, design({"filter.lanes_per_cycle=2"})), 300U);
}

TEST(Rate, OfDecodersAfterTheL1) {
  const TestRequest six_blocks{.passes = {{0, 1}}, .blocks_per_access = 3};
  for (const auto& [blocks, cycles] : {std::pair{1U, 600U}, {4U, 200U}, {6U, 100U}}) {
    const Config config{.decode = {.place = DecodePlace::kAfterL1, .blocks_per_cycle = blocks}};
    EXPECT_EQ(cycles_on_hits(six_blocks, config), cycles);
  }
}

TEST(Rate, AFifoOfOneBeatTakesThreeCycles) {
  EXPECT_EQ(cycles_on_hits({{Lines{0}}}, design({"latency_fifo.depth=1"})), 300U);
  EXPECT_EQ(cycles_on_hits({{Lines{0}}}, design({"latency_fifo.depth=3"})), 100U);
}

TEST(Misses, AreBoundByTheBus) {
  const Stream stream = stream_of_misses({});
  EXPECT_EQ(stream.cycles, 1280U * 2);
  EXPECT_EQ(stream.causes.of(StallCause::kMemoryBandwidth), 1280U);
  EXPECT_EQ(stream_of_misses(design({"l1.bus_bytes=8"})).cycles, 1280U * 8);
}

TEST(Misses, AreBoundByTheMemorysBandwidth) {
  const Stream stream = stream_of_misses(design({"memory.bytes_per_cycle=4"}));
  EXPECT_EQ(stream.cycles, 1280U * 16);
  EXPECT_EQ(stream.causes.of(StallCause::kMemoryBandwidth), 1280U * 15);
}

TEST(Misses, AreBoundByTheDecoder) {
  const Stream stream = stream_of_misses(design({"decode.bytes_per_cycle=8"}), DecodeKind::kBc1);
  EXPECT_EQ(stream.cycles, 1280U * 8);
  EXPECT_EQ(stream.causes.of(StallCause::kDecode), 1280U * 7);
}

// A line of BC7 is one block of two transfers, and its two chunks wait for the second.
TEST(Misses, DecodeNoBlockBeforeAllOfItHasCome) {
  EXPECT_EQ(stream_of_misses(design({"l1.bus_bytes=8"}), DecodeKind::kBc7).cycles, 1280U * 3);
  EXPECT_EQ(stream_of_misses(design({"l1.bus_bytes=16"}), DecodeKind::kBc7).cycles, 1280U * 2);
}

// Lines that come back to back take two cycles each on the bus, and the last one a cycle of filter.
constexpr Cycle burst_cycles(Cycle lines) { return 2 * lines + 1; }

// A line holds its entry in the fill queue for the latency and its two chunks.
TEST(Misses, AreBoundByThoseInFlight) {
  const Stream stream = stream_of_misses(design({"l1.misses_in_flight=4"}));
  EXPECT_EQ(stream.cycles, 1280U / 4 * 102);
  EXPECT_EQ(stream.causes.of(StallCause::kMissesInFlight), 1280U / 4 * (102 - burst_cycles(4)));
}

// A beat holds its entry for 2 cycles to the read, the latency, 6 to the filter and 1 to free it.
TEST(Misses, AreBoundByTheLatencyThatTheFifoCannotHide) {
  const Stream stream = stream_of_misses(design({"latency_fifo.depth=16"}));
  EXPECT_EQ(stream.cycles, 1280U / 16 * 109);
  EXPECT_EQ(stream.causes.of(StallCause::kMemoryLatency), 1280U / 16 * (109 - burst_cycles(16)));
}

TEST(Misses, AreReadLowestBankFirstOneACycle) {
  Rig rig;
  rig.run({{{3, 1, 2}}});
  ASSERT_EQ(rig.fills.size(), 3U);
  for (std::uint64_t i = 0; i < 3; ++i) {
    EXPECT_EQ(rig.fills[i].address, 64 * (i + 1));
    EXPECT_EQ(rig.fills[i].read_cycle, 43 + i);
  }
}

TEST(Misses, ReadTheBlocksOfTheirLine) {
  const auto bytes = [](DecodeKind kind, const Config& config, const char* name) {
    Rig rig(config);
    rig.run({.passes = {{9}}, .kind = kind});
    return rig.count(name);
  };
  EXPECT_EQ(bytes(DecodeKind::kBc1, {}, "memory.bytes_read"), 8U);
  EXPECT_EQ(bytes(DecodeKind::kBc7, {}, "memory.bytes_read"), 16U);
  EXPECT_EQ(bytes(DecodeKind::kBc6hSigned, {}, "memory.bytes_read"), 16U);
  const Config early = design({"decode.place=before_l2", "l2.size_bytes=64KiB"});
  EXPECT_EQ(bytes(DecodeKind::kBc1, early, "l1.bytes_read"), 64U);
  EXPECT_EQ(bytes(DecodeKind::kBc1, early, "memory.bytes_read"), 8U);
}

TEST(Eviction, WaitsForTheVictimsLastUser) {
  Rig rig(design({"l1.size_bytes=64", "l1.ways=1", "l1.banks=1"}));
  for (int i = 0; i < 20; ++i) rig.touch(0);
  const Cycle last_user = rig.beats.back().data_cycle;
  rig.touch(1);
  EXPECT_TRUE(rig.fills[1].waited_for_victim);
  EXPECT_EQ(rig.fills[1].written_cycle, last_user + 2);
  EXPECT_EQ(rig.requests.back().cycles.of(StallCause::kEviction), 2U);
  EXPECT_EQ(rig.beats[1].pending_hits, 1U);
  EXPECT_EQ(rig.beats[19].fifo_occupancy, 19U);
}

TEST(Eviction, MistakesAUserOf65536BeatsEarlierForAQueuedOne) {
  for (const int beats_between : {65535, 65536}) {
    Rig rig(design({"l1.size_bytes=128", "l1.ways=1", "l1.banks=2"}));
    rig.touch(0);
    // The last 20 wait for a miss of their own.
    rig.run({std::vector<Lines>(beats_between - 20)});
    for (int i = 0; i < 20; ++i) rig.touch(1);
    rig.touch(2);
    EXPECT_EQ(rig.fills.back().waited_for_victim, beats_between == 65536);
  }
}

TEST(Invalidation, ClearsOneSetACycleAfterTheDrain) {
  Rig rig;
  const Cycle response = rig.touch(5);
  rig.pipeline.invalidate(response + 1);
  rig.touch(5);
  EXPECT_EQ(rig.requests[1].accepted_cycle, response + 2 + 16);
  EXPECT_EQ(rig.requests[1].cycles.of(StallCause::kDrain), kHitCycles + 1 + 16);
  EXPECT_EQ(rig.count("l1.compulsory_misses"), 2U);
}

TEST(Backpressure, ReachesTheRequestPortWhenEveryStageIsFull) {
  Rig rig(design({"memory.latency_cycles=1000"}));
  constexpr std::size_t kHeld = 2 + 26 + 3 + 8 + 2 + 2 + 128;
  for (std::size_t i = 0; i <= kHeld; ++i) rig.touch(0);
  EXPECT_EQ(rig.requests[kHeld - 1].accepted_cycle, kHeld - 1);
  // The FIFO and two skid buffers each show their room a cycle late.
  EXPECT_EQ(rig.requests[kHeld].accepted_cycle, rig.beats[0].data_cycle + 3);
  EXPECT_TRUE(rig.beats[128].waited_for_fifo);
  EXPECT_FALSE(rig.beats[127].waited_for_fifo);
}

TEST(BareReads, TakeSixteenLinesAPass) {
  Rig rig;
  rig.pipeline.read(std::array<std::uint64_t, 3>{0, 60, 4096}, 8, 0, 1);
  EXPECT_EQ(rig.count("l1.accesses"), 3U);
  rig.pipeline.read(std::array<std::uint64_t, 1>{0}, 17 * 64, 0, 2);
  EXPECT_EQ(rig.requests[1].passes, 2U);
  EXPECT_EQ(rig.requests[1].misses, 15U);
  EXPECT_EQ(rig.pipeline.read({}, 8, kWarm, 3), kWarm + kHitCycles);
  EXPECT_EQ(rig.count("reads"), 3U);
}

}  // namespace
}  // namespace texsim::timing::fast
