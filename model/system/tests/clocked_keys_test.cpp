// Each key of the clocked model, on a case that can be worked out from docs/internals/pipeline.md.
#include <gmock/gmock.h>

#include "model/system/tests/scene.h"
#include "support/error.h"

namespace texsim::system {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::uint64_t kHitCycles = 56;
constexpr std::uint64_t kLater = 10000;  // by when all that came before is done

// One 64x64 texture with all its mips, in which a 64-byte line of 32-bit texels is a 4x4 tile.
class Probe : public ModelObserver {
 public:
  explicit Probe(const Settings& settings, Format format = Format::kR8G8B8A8Unorm)
      : view_(pack(ViewFields{.dimension = ViewDimension::kTexture2D,
                              .format = format,
                              .width_minus_1 = 63,
                              .height_minus_1 = 63,
                              .resource_last_mip = 6,
                              .last_mip = 6,
                              .swizzle = kIdentitySwizzle})),
        system(design(settings), {.observer = this}) {}

  void load(std::uint32_t x, std::uint32_t y, std::uint64_t cycle = 0, std::uint32_t mip = 0) {
    Command command{.view = &view_, .view_serial = 1, .earliest_cycle = cycle, .line = ++line_};
    command.request = {.op = Op::kLd, .mask = 1, .coord = {{{x}, {y}}}, .scalar = {mip}};
    system.submit({&command, 1}, none_);
  }
  // In the middle of the first tile.
  void sample(bool linear, int count) {
    const SamplerWords sampler = pack(SamplerFields{.address_u = AddressMode::kClamp,
                                                    .address_v = AddressMode::kClamp,
                                                    .address_w = AddressMode::kClamp,
                                                    .mag_linear = linear,
                                                    .min_linear = linear});
    Command command{.view = &view_, .sampler = &sampler, .view_serial = 1};
    command.sampler_serial = linear ? 1 : 2;
    command.request.op = Op::kSampleL;
    for (int axis = 0; axis < 2; ++axis) {
      command.request.coord[axis].fill(std::bit_cast<std::uint32_t>(1.0F / 64));
    }
    system.submit(std::vector(count, command), none_);
  }
  void read(std::uint64_t address, std::uint64_t cycle = 0, std::int32_t unit = -1) {
    system.read({.earliest_cycle = cycle, .line = ++line_, .unit = unit}, {&address, 1}, 4, none_);
  }

  std::uint64_t count(std::string_view name) {
    system.drain(none_);
    return system.statistics().count(name);
  }
  std::uint64_t last_latency() {
    system.drain(none_);
    return requests.back().response_cycle - requests.back().accepted_cycle;
  }

  void on_request(const RequestEvent& event) override { requests.push_back(event); }
  [[nodiscard]] bool wants_accesses() const override { return true; }
  void on_access(const AccessEvent& event) override { accesses.push_back(event); }

  std::vector<RequestEvent> requests;
  std::vector<AccessEvent> accesses;

 private:
  ViewWords view_;
  std::vector<Result> none_;
  std::uint64_t line_ = 0;

 public:
  System system;
};

TEST(ClockedKeys, AutoIsFastWhereThatHasTheDesignPoint) {
  const auto timing = [](const Settings& settings) {
    return System(design(settings), {}).statistics().words().at("timing");
  };
  EXPECT_EQ(timing({"l1.replacement=random", "units=2"}), "fast");
  EXPECT_EQ(timing({"l1.replacement=plru"}), "clocked");
  EXPECT_EQ(timing({"timing=clocked"}), "clocked");
  EXPECT_THAT(
      [&] { timing({"timing=fast", "response_order=any"}); },
      ThrowsMessage<InputError>(HasSubstr("response_order is any, which only the clocked")));
  EXPECT_THAT([] { Probe({"timing=fast"}); }, ThrowsMessage<InputError>(HasSubstr("access trace")));
}

TEST(ClockedKeys, AHitTakesTheDataRamsLatency) {
  for (const std::uint64_t cycles : {1, 2, 70}) {
    Probe probe({"l1.hit_latency_cycles=" + std::to_string(cycles)});
    probe.read(0);
    probe.read(0, kLater);
    EXPECT_EQ(probe.last_latency(), kHitCycles - 2 + cycles);
  }
}

TEST(ClockedKeys, ALoadSkipsTheLodStagesButPassesNoSample) {
  Probe probe({"lod.load_latency_cycles=3"});
  probe.read(0);
  probe.read(0, kLater);
  EXPECT_EQ(probe.last_latency(), kHitCycles - 26 + 3);
  probe.load(0, 0);
  probe.load(0, 0, 2 * kLater);
  EXPECT_EQ(probe.last_latency(), kHitCycles - 26 + 3);
  probe.sample(false, 1);
  EXPECT_EQ(probe.last_latency(), kHitCycles);
  probe.sample(false, 1);
  probe.load(0, 0);
  EXPECT_EQ(probe.last_latency(), kHitCycles);
}

TEST(ClockedKeys, AHitOnALineThatIsOnItsWayWaitsAndReadsNothing) {
  Probe probe({"response_order=any"});
  probe.read(0);
  probe.read(4);
  EXPECT_EQ(probe.count("memory.reads"), 1U);
  EXPECT_EQ(probe.requests[1].response_cycle, probe.requests[0].response_cycle + 1);
}

TEST(ClockedKeys, InAnyOrderAHitPassesAMiss) {
  for (const bool any : {false, true}) {
    Probe probe({any ? "response_order=any" : "response_order=in_order"});
    probe.read(0);
    probe.read(4096, kLater);
    probe.read(0);
    probe.count("cycles");
    const RequestEvent& second = probe.requests[1];
    EXPECT_EQ(second.trace_line, any ? 3U : 2U);
    EXPECT_EQ(second.response_cycle == second.accepted_cycle + kHitCycles, any);
  }
}

TEST(ClockedKeys, InAnyOrderAnL2HitPassesAnL2Miss) {
  Probe probe({"response_order=any", "l2.size_bytes=8KiB", "l2.line_bytes=128"});
  probe.read(0);
  probe.read(4096, kLater);
  probe.read(64);
  probe.count("cycles");
  EXPECT_EQ(probe.requests[1].trace_line, 3U);
  // The miss path adds 6 cycles to the memory's own.
  EXPECT_EQ(probe.requests[1].response_cycle - probe.requests[1].accepted_cycle,
            kHitCycles + 6 + 20);
}

TEST(ClockedKeys, AMissFillsOnlyItsSector) {
  Probe probe({"l1.line_bytes=128", "l1.sector_bytes=32"});
  for (const std::uint64_t address : {0, 28, 96, 100}) probe.read(address);
  EXPECT_EQ(probe.count("l1.accesses"), 4U);
  EXPECT_EQ(probe.count("l1.misses"), 2U);
  EXPECT_EQ(probe.count("memory.bytes_read"), 64U);
}

TEST(ClockedKeys, NextLineKeepsAheadOfAStream) {
  Probe probe({"l1.prefetcher=next_line"});
  for (std::uint64_t line = 0; line < 50; ++line) probe.read(64 * line);
  EXPECT_EQ(probe.count("l1.misses"), 1U);
  EXPECT_EQ(probe.count("l1.prefetches"), 50U);
  EXPECT_EQ(probe.count("l1.useful_prefetches"), 49U);
  EXPECT_EQ(probe.count("memory.bytes_read"), 51U * 64);
}

TEST(ClockedKeys, NoPrefetchLeavesTheTexture) {
  Probe probe({"l1.prefetcher=next_line"});
  probe.load(63, 63);
  EXPECT_EQ(probe.count("l1.prefetches"), 0U);
}

TEST(ClockedKeys, NeighborFetchesTheTilesAroundAMiss) {
  for (const Format format : {Format::kR8G8B8A8Unorm, Format::kBc1Unorm}) {
    Probe probe({"l1.prefetcher=neighbor"}, format);
    probe.load(21, 30);
    EXPECT_EQ(probe.count("l1.prefetches"), 4U);
    for (const auto& [x, y] : {std::pair{19, 30}, {24, 30}, {21, 27}, {21, 32}}) probe.load(x, y);
    EXPECT_EQ(probe.count("l1.misses"), 1U);

    Probe corner({"l1.prefetcher=neighbor"}, format);
    corner.load(0, 63);
    EXPECT_EQ(corner.count("l1.prefetches"), 2U);
  }
}

TEST(ClockedKeys, NextMipFetchesTheTileThatCoversAMiss) {
  Probe probe({"l1.prefetcher=next_mip"});
  probe.load(42, 21);
  probe.load(21, 10, 0, 1);
  probe.load(10, 5, 0, 2);
  EXPECT_EQ(probe.count("l1.misses"), 1U);
  EXPECT_EQ(probe.count("l1.useful_prefetches"), 2U);
}

TEST(ClockedKeys, AnL0HitNeedsNoL1) {
  Probe probe({"decode.place=after_l1", "l0.size_bytes=128"}, Format::kBc1Unorm);
  // It holds two blocks, so the third pushes the first out.
  for (const std::uint32_t x : {0, 1, 4, 2, 5, 8, 0}) probe.load(x, 0);
  EXPECT_EQ(probe.count("l0.accesses"), 7U);
  EXPECT_EQ(probe.count("l0.misses"), 4U);
  EXPECT_EQ(probe.count("l1.accesses"), 4U);
}

TEST(ClockedKeys, AWriteDropsOnlyWhatItTouches) {
  for (const bool touched : {false, true}) {
    Probe probe({touched ? "invalidation=touched" : "invalidation=all", "l2.size_bytes=8KiB"});
    for (int round = 0; round < 2; ++round) {
      for (const std::uint64_t address : {0, 64, 128, 192}) probe.read(address);
      probe.count("cycles");
      probe.system.invalidate(std::array{AddressRange{127, 2}});
    }
    EXPECT_EQ(probe.count("l1.misses"), touched ? 6U : 8U);
    EXPECT_EQ(probe.count("l1.compulsory_misses"), touched ? 6U : 8U);
    EXPECT_EQ(probe.count("l2.misses"), touched ? 6U : 8U);
  }
}

TEST(ClockedKeys, TheShaderKeepsSoManyRequestsOpen) {
  Probe probe({"shader.max_outstanding=3"});
  probe.read(0);
  for (int i = 0; i < 7; ++i) probe.read(0, kLater);
  probe.count("cycles");
  EXPECT_EQ(probe.requests[3].accepted_cycle, kLater + 2);
  EXPECT_EQ(probe.requests[4].accepted_cycle, kLater + kHitCycles + 1);
  EXPECT_EQ(probe.requests[7].accepted_cycle, kLater + 2 * (kHitCycles + 1));
}

TEST(ClockedKeys, RatesFollowTheFilterAndTheFormat) {
  const auto cycles_a_request = [](const Settings& settings, Format format, bool linear) {
    Probe probe(settings, format);
    probe.sample(linear, 10);
    return probe.count("stalls.filtering") / 10;
  };
  const Settings narrow = {"filter.lanes_per_cycle=1", "filter.point_lanes_per_cycle=2"};
  EXPECT_EQ(cycles_a_request(narrow, Format::kR8G8B8A8Unorm, true), 4U);
  EXPECT_EQ(cycles_a_request(narrow, Format::kR8G8B8A8Unorm, false), 2U);

  const Settings classes = {"filter.cycles_8bit=2", "filter.cycles_16bit=3",
                            "filter.cycles_32bit=5", "filter.cycles_compressed=7"};
  EXPECT_EQ(cycles_a_request(classes, Format::kR8G8B8A8Unorm, true), 2U);
  EXPECT_EQ(cycles_a_request(classes, Format::kR10G10B10A2Unorm, true), 3U);
  EXPECT_EQ(cycles_a_request(classes, Format::kR32Float, true), 5U);
  EXPECT_EQ(cycles_a_request(classes, Format::kBc7Unorm, true), 7U);
  EXPECT_EQ(cycles_a_request(classes, Format::kR32Float, false), 1U);

  const Settings pairs = {"filter.texel_bits=128", "filter.channels_32bit_per_cycle=2",
                          "filter.cycles_32bit=3"};
  EXPECT_EQ(cycles_a_request(pairs, Format::kR32G32Float, true), 3U);
  EXPECT_EQ(cycles_a_request(pairs, Format::kR32G32B32Float, true), 6U);
  EXPECT_EQ(cycles_a_request(pairs, Format::kR32G32B32A32Float, true), 6U);
  EXPECT_EQ(cycles_a_request(pairs, Format::kR32G32B32A32Float, false), 1U);
  EXPECT_EQ(cycles_a_request(pairs, Format::kR16G16B16A16Float, true), 1U);
}

TEST(ClockedKeys, PartsAndTurnsMultiplyThePasses) {
  const auto passes = [&](const char* lanes, Format format) {
    Probe probe({lanes, "datapath.channels=mixed"}, format);
    probe.sample(true, 1);
    return probe.count("passes");
  };
  EXPECT_EQ(passes("datapath.lanes=4", Format::kR8G8B8A8UnormSrgb), 1U);
  EXPECT_EQ(passes("datapath.lanes=4", Format::kBc5Snorm), 1U);
  EXPECT_EQ(passes("datapath.lanes=4", Format::kR16G16B16A16Unorm), 2U);
  EXPECT_EQ(passes("datapath.lanes=4", Format::kR16G16B16A16Float), 4U);
  EXPECT_EQ(passes("datapath.lanes=4", Format::kR32G32Float), 2U);
  EXPECT_EQ(passes("datapath.lanes=2", Format::kR11G11B10Float), 2U * 3);
  EXPECT_EQ(passes("datapath.lanes=1", Format::kR8G8B8A8Unorm), 4U);
}

TEST(ClockedKeys, EachFurtherPartTakesACycleEvenIfItIsDead) {
  const auto latency = [](const char* lanes) {
    Probe probe({lanes});
    probe.load(0, 0);
    probe.load(0, 0, kLater);
    EXPECT_EQ(probe.count("l1.accesses"), 2U);
    return probe.last_latency();
  };
  EXPECT_EQ(latency("datapath.lanes=2"), kHitCycles + 1);
  EXPECT_EQ(latency("datapath.lanes=1"), kHitCycles + 3 - 1);  // with no output buffer
}

TEST(ClockedKeys, AHashSpreadsAStrideThatTheLowBitsDoNot) {
  const auto count = [](const Settings& settings, const char* name) {
    Probe probe(settings);
    for (int i = 0; i < 32; ++i) probe.read(i % 16 * 4096);
    return probe.count(name);
  };
  EXPECT_EQ(count({"l1.set_hash=modulo"}, "l1.misses"), 32U);
  EXPECT_EQ(count({"l1.set_hash=skew"}, "l1.misses"), 16U);
  // Two bits of the line that neither the set nor the usual bank looks at.
  EXPECT_EQ(count({"l1.set_hash=modulo", "l1.bank_hash=xor"}, "l1.misses"), 16U);
  const Settings l2 = {"l1.set_hash=modulo", "l2.size_bytes=4KiB", "l2.ways=1"};
  EXPECT_EQ(count(l2, "l2.misses"), 16U);
  EXPECT_EQ(count({l2[0], l2[1], l2[2], "l2.set_hash=modulo"}, "l2.misses"), 32U);
}

TEST(ClockedKeys, DispatchFollowsItsPolicyAndTile) {
  const auto units_of = [](const Settings& settings) {
    std::vector<Command> commands;
    for (const std::int32_t x : {0, 2, 4, 6, 8, 16}) {
      commands.push_back({.line = commands.size(), .pixel_x = x, .pixel_y = 0});
    }
    Recorder recorder;
    play(commands, design(settings), {.observer = &recorder});
    std::vector<std::uint32_t> units(commands.size());
    for (const RequestEvent& event : recorder.requests) units[event.trace_line] = event.unit;
    return units;
  };
  EXPECT_THAT(units_of({"units=3", "dispatch.tile_pixels=4"}), ElementsAre(0, 0, 1, 1, 2, 1));
  EXPECT_THAT(units_of({"units=3", "dispatch.policy=round_robin"}), ElementsAre(0, 1, 2, 0, 1, 2));
  EXPECT_THAT(units_of({"units=3", "dispatch.policy=least_loaded", "dispatch.tile_pixels=4"}),
              ElementsAre(0, 0, 1, 1, 2, 2));
}

TEST(ClockedKeys, ADispatcherHandsOutSoManyInACycleThroughAFifo) {
  const auto accepted = [](const char* rate) {
    Probe probe({"units=4", rate});
    for (const std::uint64_t cycle : {0, 0, 9, 0}) probe.read(0, cycle);
    EXPECT_EQ(probe.count("l1.accesses"), 4U);
    std::vector<std::uint64_t> cycles(4);
    for (const RequestEvent& event : probe.requests) cycles[event.unit] = event.accepted_cycle;
    return cycles;
  };
  EXPECT_THAT(accepted("dispatch.requests_per_cycle=0"), ElementsAre(0, 0, 9, 0));
  EXPECT_THAT(accepted("dispatch.requests_per_cycle=1"), ElementsAre(2, 3, 11, 12));
  EXPECT_THAT(accepted("dispatch.requests_per_cycle=2"), ElementsAre(2, 2, 11, 11));
}

TEST(ClockedKeys, AMissOnAnotherUnitsLineIsCompulsoryAndShared) {
  Probe probe({"units=3"});
  for (const std::int32_t unit : {0, 1, 1, 2}) probe.read(0, 0, unit);
  probe.read(64, 0, 2);
  EXPECT_EQ(probe.count("l1.compulsory_misses"), 4U);
  EXPECT_EQ(probe.count("l1.shared_misses"), 2U);
}

TEST(ClockedL2, AMissFillsOnlyItsSector) {
  Probe probe({"l2.size_bytes=8KiB", "l2.line_bytes=256", "l2.sector_bytes=128"});
  for (const std::uint64_t address : {0, 64, 192}) probe.read(address);
  EXPECT_EQ(probe.count("l2.accesses"), 3U);
  EXPECT_EQ(probe.count("l2.misses"), 2U);
  EXPECT_EQ(probe.count("memory.bytes_read"), 256U);
}

TEST(ClockedL2, OneMshrHoldsEachMissUpUntilTheOneBeforeIsFilled) {
  Probe probe({"l2.size_bytes=8KiB", "l2.misses_in_flight=1"});
  for (std::uint64_t line = 0; line < 6; ++line) probe.read(64 * line);
  EXPECT_GT(probe.count("bandwidth_stalls.l2_port"), 500U);
  // The L2's latency, the memory's, and two cycles for the line.
  EXPECT_EQ(probe.requests[5].response_cycle - probe.requests[0].response_cycle,
            5U * (20 + 100 + 2));
}

TEST(ClockedL2, ABankLooksUpOneLineACycle) {
  for (const bool one_bank : {false, true}) {
    Probe probe({"units=4", "l2.size_bytes=8KiB", one_bank ? "l2.banks=1" : "l2.banks=4"});
    for (std::int32_t unit = 0; unit < 4; ++unit) probe.read(64 * unit, 0, unit);
    probe.count("cycles");
    std::vector<std::uint64_t> cycles;
    for (const AccessEvent& event : probe.accesses) {
      if (event.level == AccessEvent::Level::kL2) cycles.push_back(event.cycle);
    }
    EXPECT_EQ(cycles.back() - cycles.front(), one_bank ? 3U : 0U);
  }
}

TEST(BandwidthStalls, NameWhatIsNarrowest) {
  const auto largest = [](Settings settings, std::uint64_t stride_bytes) {
    settings.insert(settings.begin(), {"l1.misses_in_flight=128", "memory.latency_cycles=10"});
    Probe probe(settings);
    for (std::uint64_t i = 0; i < 400; ++i) probe.read(i * stride_bytes);
    std::uint64_t sum = 0;
    std::string name;
    for (const std::string part : {"row_misses", "dram_bus", "l2_port", "l1_bus"}) {
      const std::uint64_t cycles = probe.count("bandwidth_stalls." + part);
      sum += cycles;
      if (4 * cycles > 3 * probe.count("stalls.memory_bandwidth")) name = part;
    }
    EXPECT_EQ(sum, probe.count("stalls.memory_bandwidth"));
    return name;
  };
  EXPECT_EQ(largest({"l1.bus_bytes=8", "memory.bytes_per_cycle=64"}, 64), "l1_bus");
  EXPECT_EQ(largest({"memory.bytes_per_cycle=4", "memory.banks=4"}, 64), "dram_bus");
  EXPECT_EQ(largest({"memory.banks=4"}, 8192), "row_misses");
  EXPECT_EQ(largest({"l2.size_bytes=8KiB", "l2.bytes_per_cycle=4"}, 64), "l2_port");
  EXPECT_EQ(largest({"memory.standard=lpddr5-6400"}, 64), "dram_bus");
  EXPECT_EQ(largest({"memory.standard=ddr4-3200", "memory.address_map=rochrababgco"}, 1 << 18),
            "row_misses");
}

TEST(SimpleMemory, AHashedMapPartsStreamsThatShareABank) {
  const auto count = [](const char* map, const char* name) {
    Probe probe({"memory.banks=32", map});
    for (std::uint64_t i = 0; i < 32; ++i) probe.read((i % 2 << 20) + i / 2 * 64);
    return probe.count(name);
  };
  EXPECT_EQ(count("memory.address_map=auto", "memory.row_misses"), 32U);
  EXPECT_EQ(count("memory.address_map=auto", "memory.row_misses_if_hashed"), 2U);
  EXPECT_EQ(count("memory.address_map=hashed", "memory.row_misses"), 2U);
}

TEST(SimpleMemory, OtherClientsTakeTheirShareAndTheClockGivesTimeAndRates) {
  Probe probe({"memory.background_load=0.75", "clock_mhz=500"});
  for (std::uint64_t line = 0; line < 100; ++line) probe.read(64 * line);
  const auto cycles = static_cast<double>(probe.count("cycles"));
  EXPECT_EQ(probe.requests[99].response_cycle - probe.requests[0].response_cycle, 99U * 8);
  const Statistics statistics = probe.system.statistics();
  EXPECT_DOUBLE_EQ(statistics.number("time_ms"), cycles * 2e-6);
  EXPECT_DOUBLE_EQ(statistics.number("memory.gb_per_s"), 6400 / (cycles * 2));
  EXPECT_DOUBLE_EQ(statistics.number("power_w"),
                   statistics.number("energy.total_uj") / (cycles * 2e-3));
}

TEST(ClockedAccesses, EachLevelTellsOfItsOwn) {
  Probe probe({"l2.size_bytes=8KiB"});
  probe.load(4, 0, 0, 1);
  probe.load(5, 1, 0, 1);
  probe.count("cycles");
  std::vector<std::string> rows;
  for (const AccessEvent& event : probe.accesses) {
    // Mip 1 starts after 1024 texels' worth of smaller ones, and its second tile 16 later.
    EXPECT_EQ(event.address, (1024U + 16) * 4);
    EXPECT_EQ(event.mip, 1);
    EXPECT_EQ(event.view_serial, 1U);
    rows.push_back(std::to_string(static_cast<int>(event.level)) + (event.hit ? " hit" : " miss"));
  }
  EXPECT_THAT(rows, ElementsAre("0 miss", "0 hit", "1 miss", "2 miss"));
}

}  // namespace
}  // namespace texsim::system
