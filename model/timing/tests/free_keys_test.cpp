// Every key is charged, or is free and says so, or buys no speed.
#include "model/timing/free_keys.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/config/idle_keys.h"
#include "model/config/keys.h"
#include "model/timing/estimates.h"
#include "support/random.h"

namespace texsim::timing {
namespace {

// Each value buys something that the one before it lacks.
struct Ladder {
  std::string_view key;
  std::vector<std::string_view> values;
};

std::vector<Ladder> ladders() {
  return {
      {"units", {"1", "2", "5"}},
      {"response_order", {"in_order", "any"}},
      {"invalidation", {"all", "touched"}},
      {"tlb.entries", {"1", "2", "64"}},
      {"l0.size_bytes", {"0", "64", "1KiB"}},
      {"l1.size_bytes", {"16KiB", "32KiB", "256KiB"}},
      {"l1.ways", {"1", "2", "4", "16"}},
      {"l1.banks", {"1", "2", "4", "8"}},
      {"l1.misses_in_flight", {"8", "9", "256"}},
      {"l1.bus_bytes", {"8", "32", "128"}},
      {"l1.replacement", {"random", "plru", "lru"}},
      {"l1.prefetcher", {"none", "next_line", "next_mip", "neighbor"}},
      {"l1.set_hash", {"modulo", "xor"}},
      {"l1.bank_hash", {"modulo", "skew"}},
      {"latency_fifo.depth", {"16", "17", "512"}},
      {"decode.bytes_per_cycle", {"8", "32", "64"}},
      {"decode.blocks_per_cycle", {"1", "2", "4"}},
      {"filter.lanes_per_cycle", {"1", "2", "4"}},
      {"filter.texel_bits", {"32", "64", "128"}},
      {"filter.point_lanes_per_cycle", {"1", "2", "4"}},
      {"filter.cycles_8bit", {"4", "2", "1"}},
      {"filter.cycles_16bit", {"4", "2", "1"}},
      {"filter.cycles_32bit", {"4", "2", "1"}},
      {"filter.cycles_compressed", {"4", "2", "1"}},
      {"filter.channels_32bit_per_cycle", {"1", "2"}},
      {"l2.size_bytes", {"0", "64KiB", "128KiB", "4MiB"}},
      {"l2.ways", {"1", "8", "16"}},
      {"l2.bytes_per_cycle", {"16", "64", "65", "512"}},
      {"l2.replacement", {"random", "fifo", "srrip"}},
      {"l2.set_hash", {"modulo", "skew"}},
      {"l2.banks", {"1", "2", "7"}},
      {"l2.misses_in_flight", {"4", "5", "512"}},
      {"memory.channels", {"1", "2", "16"}},
      {"memory.scheduler", {"fcfs", "fr_fcfs"}},
      {"memory.address_map", {"rochrababgco", "hashed"}},
      {"memory.bytes_per_cycle", {"8", "32", "33", "256"}},
      {"memory.banks", {"4", "31", "32"}},
  };
}

// Each on the default design, since one that leaves a feature out can idle another.
std::vector<Ladder> datapath_ladders() {
  std::vector<Ladder> all = {{"datapath.lanes", {"1", "2", "4"}},
                             {"datapath.channels", {"narrow", "mixed", "wide"}},
                             {"datapath.address_bits", {"32", "33", "48"}},
                             {"datapath.dense", {"on", "off"}},
                             {"datapath.pipeline", {"standard", "deep"}}};
  for (const char* key :
       {"datapath.cube_lanes", "datapath.volume_lanes", "datapath.buffer_lanes"}) {
    all.push_back({key, {"0", "1", "2", "4"}});
  }
  for (const char* key :
       {"datapath.anisotropy", "datapath.floats", "datapath.bc1", "datapath.bc2", "datapath.bc3",
        "datapath.bc4", "datapath.bc5", "datapath.bc6h", "datapath.bc7", "datapath.etc2",
        "datapath.eac", "datapath.astc", "datapath.tiled_resources", "datapath.lod_clamp"}) {
    all.push_back({key, {"off", "on"}});
  }
  return all;
}

// These trade one part for another, so that no direction is the dear one.
std::vector<Ladder> trades() {
  return {
      {"l1.line_bytes", {"32", "64", "128"}},
      {"l1.sector_bytes", {"0", "16"}},
      {"l2.line_bytes", {"32", "64", "128"}},
      {"l2.sector_bytes", {"0", "16"}},
      {"decode.place", {"before_l1", "after_l1"}},
      {"memory.standard", {"simple", "ddr4-3200", "lpddr5-6400", "simple", "gddr6-14000", "hbm2"}},
  };
}

double total_mm2(const Config& config) {
  Statistics statistics;
  estimate_area(config, statistics);
  return statistics.number("area.total_mm2");
}

bool is_free(std::string_view key, const Config& config) {
  return std::ranges::count(free_keys(config), key, &FreeKey::key) != 0;
}

bool has_effect(std::string_view key, const Config& config) {
  return std::ranges::count(idle_keys(config), key, &IdleKey::key) == 0;
}

Config any_design(Random& random) {
  Config config;
  for (const auto& table : {ladders(), trades()}) {
    for (const Ladder& ladder : table) {
      config.set(ladder.key, ladder.values[random.below(ladder.values.size())]);
    }
  }
  return config;
}

TEST(FreeKeys, EveryOtherStepTowardsSpeedAddsArea) {
  Random random(1);
  for (const Ladder& ladder : ladders()) {
    int steps = 0;
    for (int design = 0; design < 60; ++design) {
      Config slow = any_design(random);
      Config fast = slow;
      const std::size_t step = random.below(ladder.values.size() - 1);
      slow.set(ladder.key, ladder.values[step]);
      fast.set(ladder.key, ladder.values[step + 1]);
      if (slow.why_impossible() || fast.why_impossible()) continue;
      // The orders of fields are free among themselves, but a hash costs more than any.
      const bool is_free_step = is_free(ladder.key, slow) && ladder.key != "memory.address_map";
      if (!has_effect(ladder.key, slow) || is_free_step) continue;
      ++steps;
      ASSERT_GT(total_mm2(fast), total_mm2(slow)) << ladder.key << " from\n" << slow.to_toml();
    }
    EXPECT_GT(steps, 0) << ladder.key;
  }
}

TEST(FreeKeys, EachPartOfTheDatapathAddsArea) {
  for (const Ladder& ladder : datapath_ladders()) {
    Config config;
    double before_mm2 = 0;
    for (const std::string_view value : ladder.values) {
      config.set(ladder.key, value);
      EXPECT_LT(std::exchange(before_mm2, total_mm2(config)), total_mm2(config)) << ladder.key;
    }
  }
}

TEST(FreeKeys, EachTradeChangesTheArea) {
  for (const Ladder& trade : trades()) {
    Config config{.l2 = {.size_bytes = 65536}};
    double before_mm2 = 0;
    for (const std::string_view value : trade.values) {
      config.set(trade.key, value);
      EXPECT_NE(std::exchange(before_mm2, total_mm2(config)), total_mm2(config)) << trade.key;
    }
  }
}

TEST(FreeKeys, EveryKeyIsChargedOrFreeOrBuysNoSpeed) {
  const Config config{.units = 2, .l2 = {.size_bytes = 65536, .banks = 2}, .memory = {.banks = 8}};
  for (const ConfigKey& key : config_keys()) {
    const bool buys_no_speed = key.name == "timing" || key.name.starts_with("precision.") ||
                               key.name.starts_with("area.") || key.name.starts_with("energy.");
    const auto charged = std::ranges::count(ladders(), key.name, &Ladder::key) +
                         std::ranges::count(datapath_ladders(), key.name, &Ladder::key) +
                         std::ranges::count(trades(), key.name, &Ladder::key);
    EXPECT_EQ(charged + is_free(key.name, config) + buys_no_speed, 1)
        << key.name << ": charge it in area.cpp and list it here, or list it in free_keys.cpp";
  }
}

TEST(FreeKeys, SomeAreFreeOnlyAtSomeValues) {
  const Config usual{.l2 = {.size_bytes = 65536, .banks = 2}, .memory = {.banks = 8}};
  for (const auto& [key, value] : {std::pair{"l1.replacement", "optimal"},
                                   {"l2.replacement", "optimal"},
                                   {"l2.banks", "0"},
                                   {"memory.banks", "0"},
                                   {"filter.point_lanes_per_cycle", "2"},
                                   {"filter.cycles_8bit", "2"},
                                   {"filter.cycles_16bit", "2"},
                                   {"filter.cycles_compressed", "2"}}) {
    Config config = usual;
    config.set(key, value);
    EXPECT_FALSE(is_free(key, usual)) << key;
    EXPECT_TRUE(is_free(key, config)) << key;
  }
}

TEST(FreeKeys, APolicyOfAPlugInIsFree) {
  Config config{.l2 = {.size_bytes = 65536}};
  for (const char* name : {"l1.replacement", "l1.prefetcher", "l1.set_hash", "l1.bank_hash",
                           "l2.replacement", "l2.set_hash"}) {
    const ConfigKey& key = config_key(name);
    EXPECT_FALSE(is_free(name, config)) << name;
    key.access.set(config, key.range.most + 1);
    EXPECT_TRUE(is_free(name, config)) << name;
  }
}

TEST(FreeKeys, AKeyWithoutEffectIsNotFree) {
  EXPECT_FALSE(is_free("l2.latency_cycles", {}));
  EXPECT_TRUE(is_free("l2.latency_cycles", {.l2 = {.size_bytes = 65536}}));
}

}  // namespace
}  // namespace texsim::timing
