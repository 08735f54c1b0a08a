// ClockedUnit among modules that are not texsim's.
#include "model/system/memory_modules.h"
#include "model/system/tests/random_designs.h"
#include "model/system/tests/unit_bench.h"
#include "support/testing/paths.h"

namespace texsim::system {
namespace {

using testing::HasSubstr;
using testing::IsSupersetOf;

template <unsigned kMemoryBits, unsigned kRequestBits>
void expect_right_values_on_every_path(const Config& config, const ModuleOptions& options) {
  UnitBench<ClockedUnit, kMemoryBits, kRequestBits> bench(kMemoryBits, config, options);
  EXPECT_TRUE(bench.run().results == bench.scene.uncached());
  EXPECT_THAT(bench.requests.paths, IsSupersetOf(kPathsToOurTarget));
  EXPECT_THAT(bench.reads.paths, IsSupersetOf(kPathsFromOurInitiator));
  EXPECT_FALSE(bench.reads.paths.contains("no memory manager"));
}

TEST(ClockedUnit, KeepsTheProtocolAndItsValuesOnEveryPath) {
  expect_right_values_on_every_path<256, 32>({}, {});
  expect_right_values_on_every_path<32, 64>({},
                                            {.clock_period = nanoseconds(0.7), .stall_seed = 1});
  expect_right_values_on_every_path<1024, 512>(
      design({"response_order=any", "l1.prefetcher=next_line"}), {.clock_period = nanoseconds(3)});
}

TEST(ClockedUnit, AnswersEachTransactionInTheCycleOfItsLastResponse) {
  for (const std::size_t most_in_a_transaction : {1, 30}) {
    UnitBench<ClockedUnit> bench(1, {}, {.clock_period = nanoseconds(2)});
    bench.shader.is_prompt = true;  // so send_work() holds the times to be equal
    const Answers answers = bench.run(most_in_a_transaction);
    EXPECT_EQ(sc_core::sc_time_stamp(), nanoseconds(2.0 * answers.cycles.back()));
    EXPECT_EQ(bench.unit.statistics().count("cycles"), answers.cycles.back() + 1);
  }
}

TEST(ClockedUnit, ReportsAMemoryErrorOnItsResponseAndGoesOn) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Config config = seed == 0 ? Config{} : design(DesignDrawer(seed).any());
    if (config.l1.replacement == Replacement::kOptimal) config.set("l1.replacement=lru");
    SCOPED_TRACE(config.to_toml());
    UnitBench<ClockedUnit>(seed, config).expect_errors_on_their_responses_alone();
  }
  UnitBench<ClockedUnit>(1, {}).expect_no_wrong_value_without_a_flag();
  UnitBench<ClockedUnit>(
      2, design({"decode.place=after_l1", "l0.size_bytes=1KiB", "response_order=any"}))
      .expect_no_wrong_value_without_a_flag();
}

TEST(ClockedUnit, WalksThroughItsSocketAndFlagsUnmappedLanes) {
  for (const bool keep_values : {true, false}) {
    UnitBench<ClockedUnit> bench(1, {}, {.keep_values = keep_values});
    bench.scene.add_tiled_resources();
    copy_textures(bench.scene, bench.memory.contents);
    const Answers answers = bench.run();
    EXPECT_TRUE(!keep_values || answers.results == bench.scene.uncached());
    const std::vector<UnmappedLanes> unmapped = bench.scene.unmapped();
    for (std::size_t i = 0; i < unmapped.size(); ++i) {
      ASSERT_EQ(answers.statuses[i], response_of({}, unmapped[i]).status) << i;
    }
  }
}

TEST(ClockedUnit, AFailedWalkIsAMemoryErrorAndLeavesNothingInTheTlb) {
  constexpr std::uint32_t kFirstTiledView = 6;  // whose page table lies at 1 MiB
  UnitBench<ClockedUnit> bench(1, design({"tlb.entries=4096"}));
  bench.scene.add_tiled_resources();
  copy_textures(bench.scene, bench.memory.contents);
  bench.memory.refuses = [](std::uint64_t address) { return address >> 20 == 1; };
  const Answers answers = bench.run();
  for (std::size_t i = 0; i < answers.statuses.size(); ++i) {
    ASSERT_EQ(answers.statuses[i][0] == LaneStatus::kMemoryError,
              bench.scene.commands[i].view_serial == kFirstTiledView)
        << i;
  }
  bench.memory.refuses = [](std::uint64_t) { return false; };
  EXPECT_TRUE(bench.run().results == bench.scene.uncached());
}

TEST(ClockedUnit, ServesNewContentsAfterAnInvalidation) {
  for (const char* invalidation : {"invalidation=all", "invalidation=touched"}) {
    UnitBench<ClockedUnit> bench(1, design({invalidation, "l1.size_bytes=512KiB"}));
    bench.run();
    const std::uint64_t cold_misses = bench.unit.statistics().count("l1.misses");
    const std::array written{AddressRange{0, Scene::kTextureBytes}};
    bench.scene.scramble(written[0]);
    copy_textures(bench.scene, bench.memory.contents);
    bench.unit.invalidate(written);
    EXPECT_TRUE(bench.run().results == bench.scene.uncached());
    EXPECT_EQ(bench.unit.statistics().count("l1.misses") == 2 * cold_misses,
              std::string_view(invalidation).ends_with("all"));
  }
}

TEST(ClockedUnit, RefusesWhatIsNoSoundWork) {
  UnitBench<ClockedUnit> bench(1, {});
  const auto add_work = [&bench]() -> auto& {
    auto& transaction = bench.shader.add(tlm::TLM_IGNORE_COMMAND, 0, {0, 0, 0, 0});
    transaction.set_extension(new TextureWork);
    return transaction;
  };
  std::uint8_t enable = 0;
  const auto& plain = bench.shader.add(tlm::TLM_READ_COMMAND, 0, {0});
  const auto& empty = add_work();
  auto& enabled = add_work();
  enabled.set_byte_enable_ptr(&enable);
  auto& streamed = add_work();
  streamed.set_streaming_width(1);
  auto& without_results = add_work();
  without_results.get_extension<TextureWork>()->commands = bench.scene.commands;
  EXPECT_TRUE(bench.run().results == bench.scene.uncached());
  EXPECT_EQ(plain.get_response_status(), tlm::TLM_COMMAND_ERROR_RESPONSE);
  EXPECT_EQ(empty.get_response_status(), tlm::TLM_OK_RESPONSE);
  EXPECT_EQ(enabled.get_response_status(), tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
  EXPECT_EQ(streamed.get_response_status(), tlm::TLM_BURST_ERROR_RESPONSE);
  EXPECT_EQ(without_results.get_response_status(), tlm::TLM_GENERIC_ERROR_RESPONSE);
}

TEST(ClockedUnit, RefusesADesignThatItCannotBe) {
  const Simulation simulation;
  EXPECT_THROW(ClockedUnit<>("odd", design({"l1.ways=3"})), InputError);
  EXPECT_THROW(ClockedUnit<>("seer", design({"l1.replacement=optimal"})), InputError);
  EXPECT_THROW(ClockedUnit<>("unclocked", {}, {.clock_period = sc_core::SC_ZERO_TIME}), InputError);
}

// The statistics of the scene on the three public modules, with sockets of that width.
template <unsigned kBits>
Statistics on_public_modules(const Config& config, const ModuleOptions& options) {
  const Simulation simulation;
  const Scene scene;
  AnyInitiator<32> shader("shader", 1);
  ClockedUnit<kBits> unit("unit", config, options);
  L2Module<kBits, 1024> l2("l2", config);
  DramModule<1024> dram("dram", config);
  shader.is_prompt = true;
  shader.socket.bind(unit.requests);
  const CheckedLink<kBits> to_l2("to_l2", unit.memory, l2.socket);
  const CheckedLink<1024> to_dram("to_dram", l2.memory, dram.socket);
  Answers answers(scene.commands.size());
  send_work(shader, scene.commands, answers, 50, options.clock_period);
  sc_core::sc_start();
  EXPECT_THAT(to_l2.violations(), testing::IsEmpty());
  EXPECT_THAT(to_dram.violations(), testing::IsEmpty());
  Statistics statistics = unit.statistics();
  statistics.merge(l2.statistics());
  statistics.merge(dram.statistics());
  return statistics;
}

TEST(ClockedUnit, CountsAsTheFastModelDoesOnThePublicL2AndDram) {
  const Config config = design({"l2.size_bytes=16KiB"});
  const Statistics own = on_public_modules<256>(
      config, {.clock_period = nanoseconds(1), .keep_values = false, .stall_seed = 5});
  const Statistics fast = play(Scene().commands, config, {.stall_seed = 5}).statistics;
  EXPECT_EQ(fast.words().at("timing"), "fast");
  EXPECT_EQ(own.words().at("timing"), "clocked");
  for (const char* name : {"cycles", "l1.misses", "l2.misses", "memory.bytes_read"}) {
    EXPECT_EQ(own.count(name), fast.count(name)) << name;
  }
}

TEST(ClockedUnit, TakesNoMoreBytesACycleThanItsSocketIsWide) {
  const Statistics narrow = on_public_modules<32>(design({"l2.size_bytes=256KiB"}), {});
  const double least_cycles = narrow.number("l1.bytes_read") / 4;
  EXPECT_GT(narrow.number("cycles"), least_cycles);
  EXPECT_LT(narrow.number("cycles"), 1.1 * least_cycles);
}

TEST(ClockedUnit, ShowsEachHandshakeInItsWaves) {
  const test::ScratchDir scratch;
  {
    UnitBench<ClockedUnit> bench(1, {}, {.index = 3});
    bench.scene.commands.resize(5);
    for (std::size_t i = 0; i < 5; ++i) bench.scene.commands[i].earliest_cycle = 1000 * i;
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((scratch / "waves").c_str());
    file->set_time_unit(1, sc_core::SC_PS);
    sc_trace(file, bench.unit, "tex");
    bench.run(1);
    sc_core::sc_close_vcd_trace_file(file);
  }
  const std::string waves = test::read_file(scratch / "waves.vcd");
  EXPECT_THAT(waves, HasSubstr("$scope module tex"));
  EXPECT_THAT(waves, HasSubstr("mshrs"));
  const std::size_t name = waves.find("  rsp_taken");
  ASSERT_NE(name, std::string::npos);
  const std::size_t code = waves.rfind(' ', name - 1) + 1;
  const std::string rise = "\n1" + waves.substr(code, name - code) + '\n';
  std::size_t rises = 0;
  for (std::size_t at = waves.find(rise); at != std::string::npos; at = waves.find(rise, at + 1)) {
    ++rises;
  }
  EXPECT_EQ(rises, 5U);
}

}  // namespace
}  // namespace texsim::system
