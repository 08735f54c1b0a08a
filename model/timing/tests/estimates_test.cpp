// The formulas of docs/reference/costs.md, on cases that can be worked out by hand.
#include "model/timing/estimates.h"

#include <gtest/gtest.h>

#include <cmath>

namespace texsim::timing {
namespace {

using Assignments = std::vector<std::string>;

// Of a unit with Direct3D 11.0's features alone, unless the assignments add others.
Statistics areas(Assignments assignments, const Assignments& more = {}) {
  assignments.insert(assignments.begin(),
                     {"datapath.etc2=off", "datapath.eac=off", "datapath.astc=off",
                      "datapath.tiled_resources=off", "datapath.lod_clamp=off"});
  assignments.insert(assignments.end(), more.begin(), more.end());
  Statistics statistics;
  estimate_area(load_config("", assignments), statistics);
  return statistics;
}

// These make a mm² one gate, or one bit of RAM.
double gates(std::string_view name, const Assignments& assignments = {}) {
  return areas({"area.gate_um2=1e6", "area.sram_bit_um2=0"}, assignments).number(name);
}
double bits(std::string_view name, const Assignments& assignments = {}) {
  return areas({"area.gate_um2=0", "area.sram_bit_um2=1e6"}, assignments).number(name);
}
double added_unit_gates(const Assignments& assignments) {
  return gates("area.logic_mm2", assignments) - gates("area.logic_mm2");
}

constexpr double kSlack = 1e-3;

TEST(Area, OfTheDirect3dUnitIsThatOfTheRtl) {
  EXPECT_DOUBLE_EQ(gates("area.logic_mm2"), 1680000);
  EXPECT_DOUBLE_EQ(bits("area.l1_mm2"), 131072 + 15872);
}

// What scripts/synth gives for tex_etc; and for tex_astc, with the address stages of four lanes.
TEST(Area, OfEachCodecIsCloseToItsSynthesis) {
  const std::pair<Assignments, double> synthesized[] = {
      {{"datapath.etc2=on"}, 13898},
      {{"datapath.eac=on"}, 10902},
      {{"datapath.etc2=on", "datapath.eac=on"}, 20473},
      {{"datapath.astc=on"}, 162950 + 4 * 8396}};
  for (const auto& [assignments, measured] : synthesized) {
    EXPECT_NEAR(added_unit_gates(assignments), measured, measured / 10) << assignments[0];
  }
  EXPECT_DOUBLE_EQ(bits("area.l1_mm2", {"datapath.astc=on"}), 256 * (512 + 68));
}

// What scripts/synth --config gives.
TEST(Area, OfTheSmallerPresetsIsCloseToTheirSynthesis) {
  struct Synthesized {
    const char* preset;
    std::string pipeline;
    double gates;
    double ram_bits;
  };
  const Synthesized synthesized[] = {{"lean", "standard", 1059223, 263336},
                                     {"compact", "standard", 389934, 143464},
                                     {"minimal", "standard", 151989, 66448},
                                     {"lean", "deep", 1142868, 299864},
                                     {"minimal", "deep", 176362, 83216}};
  for (const auto& [preset, pipeline, gates, ram_bits] : synthesized) {
    SCOPED_TRACE(pipeline);
    Statistics area;
    estimate_area(load_config(preset, Assignments{"area.gate_um2=1e6", "area.sram_bit_um2=1e6",
                                                  "datapath.pipeline=" + pipeline}),
                  area);
    EXPECT_NEAR(area.number("area.logic_mm2"), gates, gates / 10) << preset;
    EXPECT_NEAR(area.number("area.l1_mm2") + area.number("area.queues_mm2"), ram_bits,
                ram_bits / 10)
        << preset;
  }
}

// What scripts/synth tex_cache gives, without the block decoder; 131,029 gates at the default.
TEST(Area, OfOtherL1sIsCloseToTheirSynthesis) {
  const std::pair<Assignments, double> synthesized[] = {
      {{"l1.ways=1", "l1.banks=1"}, 43018},
      {{"l1.ways=2", "l1.banks=2"}, 69624},
      {{"l1.ways=8", "l1.banks=8"}, 266385},
      {{"l1.ways=16", "l1.line_bytes=32"}, 143785}};
  for (const auto& [assignments, measured] : synthesized) {
    EXPECT_NEAR(131029 + added_unit_gates(assignments), measured, measured / 10) << assignments[0];
  }
}

TEST(Area, ATagHoldsTheStateOfItsPolicyAndItsSectors) {
  const auto tag_bits = [](const std::string& assignment) {
    return bits("area.l1_mm2", {"l1.ways=8", assignment}) / 256 - 512;
  };
  EXPECT_DOUBLE_EQ(tag_bits("l1.replacement=random"), 60);
  EXPECT_DOUBLE_EQ(tag_bits("l1.replacement=fifo"), 60 + 3 / 8.0);
  EXPECT_DOUBLE_EQ(tag_bits("l1.replacement=plru"), 60 + 7 / 8.0);
  EXPECT_DOUBLE_EQ(tag_bits("l1.replacement=srrip"), 62);
  EXPECT_DOUBLE_EQ(tag_bits("l1.replacement=lru"), 63);
  EXPECT_DOUBLE_EQ(tag_bits("l1.sector_bytes=16"), 63 + 3);
  EXPECT_DOUBLE_EQ(tag_bits("l1.prefetcher=next_line"), 63 + 1);
}

TEST(Area, EachColumnOfEachRamHasItsPeriphery) {
  const double l1 = 30 * (4 * 512 + 16 * 62);
  EXPECT_DOUBLE_EQ(bits("area.periphery_mm2"), l1);
  EXPECT_DOUBLE_EQ(bits("area.periphery_mm2", {"l2.size_bytes=64KiB", "l2.banks=2"}),
                   l1 + 30 * (2 * 512 + 16 * 63));
  // One set: the tags are flip-flops.
  EXPECT_DOUBLE_EQ(bits("area.periphery_mm2", {"l1.ways=64"}), 30 * 4 * 512 + 11 * 256 * 66);
}

TEST(Area, FeaturesOfTheUnitAddTheirLogic) {
  const double tag_logic = 4 * (800 + 4 * 1080);
  EXPECT_NEAR(added_unit_gates({"l1.prefetcher=neighbor"}), tag_logic + 4 * 14000, kSlack);
  EXPECT_NEAR(added_unit_gates({"response_order=any"}), 128 * 4 * 7 * 10.8, kSlack);
  EXPECT_NEAR(added_unit_gates({"invalidation=touched"}), 2 * 48 * 10.8, kSlack);
  EXPECT_NEAR(added_unit_gates({"l1.bank_hash=xor"}), 16 * 48 * 2.3, kSlack);
  EXPECT_NEAR(added_unit_gates(
                  {"decode.place=after_l1", "decode.blocks_per_cycle=1", "l0.size_bytes=1KiB"}),
              16 * 4 * 48 * 3.3, kSlack);
}

TEST(Area, EachUnitsTlbSearchesEachEntry) {
  EXPECT_EQ(gates("area.tlb_mm2"), 0);
  EXPECT_NEAR(gates("area.tlb_mm2", {"datapath.tiled_resources=on", "tlb.entries=10", "units=2"}),
              2 * 10 * (47 * 10.8 + 33 * (7.5 + 1.55)), kSlack);
  EXPECT_GT(added_unit_gates({"datapath.tiled_resources=on"}), 0);
  EXPECT_GT(added_unit_gates({"datapath.lod_clamp=on"}), 0);
}

TEST(Area, OfTheFilterFollowsItsRates) {
  const Assignments halved = {"filter.cycles_8bit=2", "filter.cycles_16bit=2",
                              "filter.cycles_32bit=2", "filter.cycles_compressed=2"};
  EXPECT_NEAR(added_unit_gates(halved), -860000 / 2.0, kSlack);
  EXPECT_NEAR(added_unit_gates({"filter.cycles_32bit=2"}), -860000 * (1 - 19.3 / 51.8) / 2, kSlack);
  EXPECT_NEAR(added_unit_gates({"filter.texel_bits=64", "filter.channels_32bit_per_cycle=1"}),
              added_unit_gates({"filter.texel_bits=64", "filter.cycles_32bit=2"}), kSlack);
  EXPECT_NEAR(added_unit_gates({"filter.lanes_per_cycle=1", "filter.point_lanes_per_cycle=4"}),
              -3 * 0.9 * 860000 / 4, kSlack);
}

TEST(Area, MshrsHoldTheirData) {
  EXPECT_DOUBLE_EQ(bits("area.mshrs_mm2", {"units=2"}), 2 * 64 * 512);
  const Assignments limited = {"l2.size_bytes=64KiB", "l2.misses_in_flight=10",
                               "l2.sector_bytes=32"};
  EXPECT_DOUBLE_EQ(bits("area.mshrs_mm2", limited), 64 * 512 + 10 * 256);
  EXPECT_NEAR(gates("area.mshrs_mm2", limited), 10 * 48 * 10.8, kSlack);
  // With no limit, each of the 3 x 64 reads can take two.
  EXPECT_NEAR(gates("area.mshrs_mm2", {"units=3", "l2.size_bytes=64KiB", "l2.line_bytes=32"}),
              384 * 48 * 10.8, kSlack);
}

TEST(Area, AnL2HasTagLogicInEachBankAndACrossbar) {
  const Assignments design = {"units=2", "l2.size_bytes=64KiB", "l2.banks=3", "l2.set_hash=modulo"};
  EXPECT_NEAR(gates("area.l2_logic_mm2", design), 3 * (3800 + 800 + 8 * 1080), kSlack);
  EXPECT_NEAR(gates("area.buses_mm2", design),
              8 * 17.4 * (2 * (2 * 32 + 32) + 2 * 64 + 2 * 32) + 8 * 2.2 * 2 * 64, kSlack);
}

TEST(Area, EachChannelHasAPhyAndAController) {
  const Assignments design = {"memory.standard=ddr4-3200", "memory.channels=2",
                              "area.phy_pin_gates=1000", "memory.address_map=rochrababgco"};
  EXPECT_NEAR(gates("area.memory_mm2", design), 2 * (64000 + 50000 + 32 * 16 * (7.5 + 8 * 3.3)),
              kSlack);
  EXPECT_DOUBLE_EQ(bits("area.memory_mm2", design), 2 * 48 * (32 + 32 * 8));
  // 64 bytes at 400 MHz are two channels of 12.8 GB/s.
  EXPECT_NEAR(gates("area.memory_mm2", {"memory.bytes_per_cycle=64", "clock_mhz=400"}),
              2 * (16 * 26000 + 50000), kSlack);
}

// Of a run of 1 ms at 1000 MHz, with a million of each event.
Statistics energies(const Assignments& assignments) {
  Statistics statistics = areas(assignments);
  const Config config = load_config("", assignments);
  for (const char* name : {"cycles", "memory.row_misses"}) statistics.set(name, 1e6);
  if (config.l2.size_bytes != 0) statistics.set("l2.accesses", 1e6);
  Counters total;
  total.requests = total.passes = total.accesses = total.memory_bytes = 1000000;
  total.decoded_bytes = total.l0_accesses = total.tlb_lookups = 1000000;
  estimate_energy(config, total, statistics);
  return statistics;
}

TEST(Energy, ALookUpReadsATagOfEachWay) {
  const double l1 = 4 * 8.5 * 1.25 * std::sqrt(16 * 8.5 / 8192);  // tags of 68 bits
  EXPECT_NEAR(energies({}).number("energy.tags_uj"), l1, kSlack);
  EXPECT_NEAR(energies({"l2.size_bytes=64KiB", "l2.ways=1"}).number("energy.tags_uj"),
              l1 + 7.5 * 1.25 * std::sqrt(1024 * 7.5 / 8192), kSlack);
}

TEST(Energy, ALookUpInTheTlbReadsEveryTagAndOnePage) {
  EXPECT_NEAR(energies({"tlb.entries=10"}).number("energy.tlb_uj"),
              (10 * 47 + 33) / 8.0 * 1.25 * std::sqrt(47 / 8.0 / 8192), kSlack);
}

TEST(Energy, LeakageIsAreaTimesTime) {
  const Statistics statistics = energies({"energy.leakage_mw_per_mm2=7", "clock_mhz=500"});
  EXPECT_NEAR(statistics.number("energy.leakage_uj"), 7 * 2 * statistics.number("area.total_mm2"),
              kSlack);
}

TEST(Energy, OfTheSimpleMemoryIsItsBytesAlone) {
  const Statistics statistics = energies({"memory.banks=8"});
  EXPECT_DOUBLE_EQ(statistics.number("energy.memory_uj"), 160);
  EXPECT_EQ(statistics.number("energy.standby_uj"), 0);
}

// From the volts, mA and ns of the sources. The table rounds to 2%.
TEST(Energy, OfAStandardFollowsFromItsCurrents) {
  struct Case {
    std::string standard;
    double byte_pj, activate_pj, standby_mw;
  };
  const auto termination_pj = [](double volts, double ohms, double gbit_per_s) {
    return 8 * 500 * volts * volts / ohms / gbit_per_s;
  };
  const Case cases[] = {
      {"ddr4-3200", 8 * 1.2 * (168 - 52) / 25.6 + termination_pj(1.2, 74, 3.2),
       8 * 1.2 * (57 * 74 - 52 * 52 - 37 * 22) * 0.625, 16 * 1.2 * (52 + 198 * 560 / 12480.0)},
      {"lpddr5-6400", (1.05 * (390 - 40) + 0.5 * 111.9) / 15,
       1.05 * (53 * 49 - 40 * 34 - 32.5 * 15) * 1.25, 1.05 * (40 + 165 * 168 / 3125.0)},
      {"gddr6-14000", 1.35 * (610 - 230) / 28 + termination_pj(1.35, 100, 14),
       1.35 * (820 - 610) * 11.4, 1.35 * (230 + 165 * 211 / 3333.0)},
      {"hbm2", 8 * 3.48, 909, 1.2 * (55 + 195 * 260 / 3900.0) / 2}};
  for (const Case& each : cases) {
    const Assignments design = {"memory.standard=" + each.standard, "memory.channels=3"};
    Statistics statistics = energies(design);
    EXPECT_NEAR(statistics.number("energy.memory_uj") / (each.byte_pj + each.activate_pj), 1, 0.02);
    EXPECT_NEAR(statistics.number("energy.standby_uj") / (3 * each.standby_mw), 1, 0.025);
    Counters total;
    total.memory_bytes = 1000000;
    statistics.set("memory.row_misses", 0);
    estimate_energy(load_config("", design), total, statistics);
    EXPECT_NEAR(statistics.number("energy.memory_uj") / each.byte_pj, 1, 0.025) << each.standard;
  }
}

TEST(Estimates, TheTotalsAreTheSumsOfAllParts) {
  const Statistics statistics = energies(
      {"decode.place=after_l1", "l0.size_bytes=512", "l2.size_bytes=1MiB", "memory.standard=hbm2"});
  for (const std::string unit : {"_mm2", "_uj"}) {
    double parts = 0;
    double total = 0;
    for (const Statistics::Entry& entry : statistics.entries()) {
      if (!entry.name.ends_with(unit)) continue;
      (entry.name.ends_with(".total" + unit) ? total : parts) += entry.number();
    }
    EXPECT_GT(parts, 0);
    EXPECT_DOUBLE_EQ(total, parts);
  }
}

}  // namespace
}  // namespace texsim::timing
