#include <gtest/gtest.h>

#include <list>
#include <set>

#include "model/timing/datapath_area.h"
#include "model/timing/fast/tests/rig.h"
#include "support/random.h"

namespace texsim::timing::fast {
namespace {

std::uint64_t sum_of_stalls(const Statistics& statistics) {
  std::uint64_t sum = 0;
  for (const std::string_view name : kStallCauseNames) {
    sum += statistics.count("stalls." + std::string(name));
  }
  return sum;
}

void run_random_requests(Rig& rig, std::uint64_t seed) {
  Random random(seed);
  Cycle cycle = 0;
  for (int i = 0; i < 1000; ++i) {
    TestRequest request{std::vector<Lines>(1 + random.below(3))};
    for (Lines& lines : request.passes) {
      const std::uint64_t first = random.below(random.chance(0.8) ? 40 : 2000);
      for (std::uint64_t n = random.below(6); n > 0; --n) lines.push_back(first + n * n);
    }
    request.cycle = cycle += random.chance(0.01) ? 900 : 0;
    request.op = random.chance(0.1) ? Op::kSampleD : Op::kSample;
    request.view = random.below(3);
    const Cycle response = rig.run(request);
    if (random.chance(0.005)) rig.pipeline.invalidate(response + 1);
  }
}

TEST(Causes, OfALoneMiss) {
  Rig rig;
  rig.run({{{0, 4}}, 500});
  EXPECT_EQ(rig.count("cycles"), 57U + 106 + 2);
  EXPECT_EQ(rig.count("stalls.filtering"), 1U);
  EXPECT_EQ(rig.count("stalls.bank_conflict"), 1U);
  EXPECT_EQ(rig.count("stalls.memory_latency"), 104U);
  EXPECT_EQ(rig.count("stalls.memory_bandwidth"), 3U);
  EXPECT_EQ(rig.count("stalls.pipeline"), 56U);
}

TEST(Causes, RequestsThatComeSlowlyLeaveTheUnitIdle) {
  Rig rig;
  for (Cycle i = 0; i <= 100; ++i) rig.run({{Lines{}}, 3 * i});
  EXPECT_EQ(rig.count("stalls.idle"), 200U);
  EXPECT_EQ(rig.count("stalls.pipeline"), 56U);
}

TEST(Causes, AndViewsAddUp) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Config config;
    config.l1.size_bytes = 1024;
    config.l1.misses_in_flight = 2 << seed;
    config.latency_fifo.depth = 1 + 30 * seed;
    config.filter.lanes_per_cycle = 1 << seed % 3;
    Rig rig(config, seed % 2 * seed);
    run_random_requests(rig, seed);
    const Statistics all = rig.statistics();
    const Cycle cycles = rig.requests.back().response_cycle - rig.requests[0].accepted_cycle + 1;
    EXPECT_EQ(all.count("cycles"), cycles);
    EXPECT_EQ(sum_of_stalls(all), cycles);
    for (const char* name : {"cycles", "stalls.idle", "beats", "l1.misses", "memory.bytes_read"}) {
      std::uint64_t sum = 0;
      for (const ViewStatistics& view : all.views) sum += view.statistics.count(name);
      EXPECT_EQ(sum, all.count(name)) << name;
    }
    Cycle charged_until = rig.requests[0].accepted_cycle;
    for (const RequestEvent& event : rig.requests) {
      for (const std::uint64_t share : event.cycles) {
        ASSERT_LE(share, cycles);
        charged_until += share;
      }
      ASSERT_EQ(charged_until, event.last_data_cycle + 1);
    }
  }
}

TEST(Stalls, CostCyclesButNoMisses) {
  Rig smooth;
  Rig stalled({}, 7);
  run_random_requests(smooth, 1);
  run_random_requests(stalled, 1);
  EXPECT_EQ(stalled.count("l1.misses"), smooth.count("l1.misses"));
  EXPECT_GT(stalled.count("cycles"), smooth.count("cycles"));
  EXPECT_GT(stalled.count("stalls.output"), 0U);
  EXPECT_EQ(smooth.count("stalls.output"), 0U);
}

TEST(MissKinds, ASweepPastTheCapacityMissesEveryTime) {
  for (const auto& [lines, capacity_misses] : {std::pair{256U, 0U}, std::pair{512U, 1024U}}) {
    Rig rig;
    for (std::uint64_t i = 0; i < 3 * lines; ++i) rig.touch(i % lines);
    EXPECT_EQ(rig.count("l1.compulsory_misses"), lines);
    EXPECT_EQ(rig.count("l1.capacity_misses"), capacity_misses);
    EXPECT_EQ(rig.count("l1.conflict_misses"), 0U);
  }
}

TEST(MissKinds, FiveLinesOfOneSetConflictInFourWays) {
  Rig rig;
  // Two equal groups of 4 bits cancel, so all fall in set 0 of bank 0.
  for (std::uint64_t i = 0; i < 20; ++i) rig.touch(i % 5 * 0x11 * 4);
  EXPECT_EQ(rig.count("l1.compulsory_misses"), 5U);
  EXPECT_EQ(rig.count("l1.conflict_misses"), 15U);
}

TEST(MissKinds, TwoDecodingsOfALineAreTwoLines) {
  Rig rig;
  rig.run({.passes = {{1}}, .kind = texel::DecodeKind::kBc5Unorm});
  rig.run({.passes = {{1}}, .kind = texel::DecodeKind::kBc5Snorm});
  EXPECT_EQ(rig.count("l1.compulsory_misses"), 2U);
}

TEST(MissKinds, FollowTheirDefinitions) {
  Rig rig({.l1 = {.size_bytes = 2048, .ways = 2}});
  Random random(3);
  std::list<std::uint64_t> newest_first;
  std::set<std::uint64_t> seen;
  std::array<std::uint64_t, kMissKindCount> expected{};
  for (int i = 1; i <= 5000; ++i) {
    const std::uint64_t line = random.below(random.chance(0.9) ? 40 : 3000);
    const Cycle response = rig.touch(line);
    const bool would_hit = newest_first.remove(line) != 0;
    newest_first.push_front(line);
    if (newest_first.size() > 32) newest_first.pop_back();
    const bool is_new = seen.insert(line).second;
    expected[is_new ? 0 : would_hit ? 2 : 1] += rig.requests.back().misses;
    if (i % 1500 == 0) {
      rig.pipeline.invalidate(response + 1);
      newest_first.clear();
      seen.clear();
    }
  }
  EXPECT_EQ(rig.count("l1.compulsory_misses"), expected[0]);
  EXPECT_EQ(rig.count("l1.capacity_misses"), expected[1]);
  EXPECT_EQ(rig.count("l1.conflict_misses"), expected[2]);
}

TEST(SetIndex, IsTheXorOfAllGroups) {
  Random random(1);
  for (std::uint32_t set_bits = 1; set_bits <= 9; ++set_bits) {
    const L1Tags tags({.l1 = {.size_bytes = 1024U << set_bits}});
    const std::uint64_t line = random.bits64() >> 17;
    std::uint64_t set = 0;
    for (std::uint64_t rest = line / 4; rest != 0; rest >>= set_bits) set ^= rest % (1 << set_bits);
    EXPECT_EQ(tags.set_in_bank(line), set);
  }
}

TEST(Percentiles, OfLatency) {
  Rig rig;
  // 5 misses and 95 hits, each alone in the unit.
  for (std::uint64_t i = 0; i < 100; ++i) rig.touch(i % 5, 1000 * i);
  EXPECT_EQ(rig.count("latency.min_cycles"), 56U);
  EXPECT_EQ(rig.count("latency.p90_cycles"), 56U);
  EXPECT_EQ(rig.count("latency.p99_cycles"), 162U);
  EXPECT_EQ(rig.count("latency.max_cycles"), 162U);
  EXPECT_DOUBLE_EQ(rig.statistics().number("latency.mean_cycles"), (5 * 162 + 95 * 56) / 100.0);
  EXPECT_DOUBLE_EQ(rig.statistics().number("memory.bytes_per_lane"), 5 * 64 / 400.0);
  EXPECT_DOUBLE_EQ(rig.statistics().number("l1.hit_rate"), 0.95);
}

TEST(Percentiles, AreExactOrKeepTenBits) {
  Histogram histogram;
  EXPECT_EQ(histogram.percentile(50), 0U);
  for (std::uint64_t value = 1; value <= 100000; ++value) histogram.add(value);
  EXPECT_EQ(histogram.percentile(1), 1000U);
  EXPECT_EQ(histogram.percentile(50), 50000U / 64 * 64);
  EXPECT_EQ(histogram.percentile(99), 99000U / 128 * 128);
}

TEST(Views, PastTheLimitShareOneEntry) {
  Rig rig;
  for (std::uint32_t i = 0; i < 5; ++i) rig.run({.passes = {{1}}, .view = kMostViewSerial + i});
  const Statistics statistics = rig.statistics();
  ASSERT_EQ(statistics.views.size(), 2U);
  EXPECT_EQ(statistics.views[1].serial, ViewStatistics::kOtherViews);
  EXPECT_EQ(statistics.views[1].statistics.count("requests"), 4U);
}

TEST(Estimates, FollowTheCoefficients) {
  Config config{.datapath = kDirect3dDatapath};
  config.area = {1e6, 2e6, 4e6, 1, 1e6};
  config.energy = {1e6, 2e6, 1e6, 1e6, 1e6, 0};
  config.filter.lanes_per_cycle = 2;
  config.l1.size_bytes = 32768;
  Rig rig(config);
  rig.run({.passes = {{1}, {1}}, .kind = texel::DecodeKind::kBc1});
  const Statistics statistics = rig.statistics();
  EXPECT_DOUBLE_EQ(statistics.number("area.logic_mm2"), 1 + 2 / 2.0 + 4);
  EXPECT_DOUBLE_EQ(statistics.number("area.l1_mm2"), 32768 * 8 + 512 * 62);
  EXPECT_DOUBLE_EQ(statistics.number("area.queues_mm2"), 128 * 536 + 64 * 47 + 56000);
  EXPECT_DOUBLE_EQ(statistics.number("energy.logic_uj"), 1 + 2 * 2);
  EXPECT_DOUBLE_EQ(statistics.number("energy.decode_uj"), 64);
  EXPECT_DOUBLE_EQ(statistics.number("energy.l1_uj"), 3 * 64);
  EXPECT_DOUBLE_EQ(statistics.number("energy.memory_uj"), 8);
  EXPECT_DOUBLE_EQ(statistics.number("energy.total_uj"),
                   5 + 64 + 192 + 8 + statistics.number("energy.tags_uj"));
}

}  // namespace
}  // namespace texsim::timing::fast
