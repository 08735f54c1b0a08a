// TracePlayer and UnitRecorder, against what the Simulator gives for the same trace.
#include "testbench/harness/platform/trace_player.h"

#include <fmt/core.h>

#include "model/system/tests/random_designs.h"
#include "model/system/tests/unit_bench.h"
#include "support/testing/paths.h"
#include "support/testing/refusal.h"
#include "support/testing/small_trace.h"
#include "testbench/analysis/report/recorder.h"
#include "testbench/analysis/report/unit_recorder.h"
#include "testbench/harness/engines/tests/tiled_trace.h"
#include "testbench/harness/platform/rtl_unit.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::system {
namespace {

using testing::HasSubstr;
using TraceOrFile = std::variant<std::filesystem::path, Trace>;

// Random tests bind views against the rules on purpose, and random designs have any clock.
struct QuietSimulation : Simulation {
  QuietSimulation() {
    for (const char* type : {"texsim/player", "texsim/clock"}) {
      sc_core::sc_report_handler::set_actions(type, sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    }
  }
};

// The public modules, bound as `texsim run` binds its own. Their width limits nothing.
template <typename Unit>
Outcome play_on_modules(const TraceOrFile& trace, const Config& config, ModuleOptions options = {},
                        TracePlayerOptions player_options = {}) {
  const QuietSimulation simulation;
  DramModule<8192> dram("dram", config, options);
  std::optional<L2Module<8192>> l2;
  player_options.memories = {&dram};
  if (config.l2.size_bytes != 0) {
    l2.emplace("l2", config, options).memory.bind(dram.socket);
    player_options.memories.push_back(&*l2);
  }
  std::deque<Unit> units;
  for (options.index = 0; options.index < config.units; ++options.index) {
    Unit& unit = units.emplace_back(fmt::format("unit{}", options.index).c_str(), config, options);
    if (l2) {
      unit.memory.bind(l2->socket);
    } else {
      unit.memory.bind(dram.socket);
    }
    player_options.units.push_back(&unit);
  }
  TracePlayer player("player", trace, config, player_options);
  for (std::size_t i = 0; i < units.size(); ++i) player.requests[i].bind(units[i].requests);
  player.memory.bind(dram.socket);
  sc_core::sc_start();
  return player.outcome();
}

// A random test, with requests that wait for their cycles, frames, and perhaps `read` records.
Trace timed_test(std::uint64_t seed, bool has_reads) {
  Trace trace;
  std::uint64_t requests = 0;
  for (Record& record : random::random_test(seed, {.requests = 300})) {
    auto* request = std::get_if<RequestRecord>(&record.body);
    if (request != nullptr && ++requests % 50 == 0) {
      request->cycle = 100 * requests;
      trace.push_back({Marker{}});
      if (has_reads) trace.push_back({ReadRecord{.addresses = {requests << 8, 64}, .bytes = 100}});
    }
    trace.push_back({std::move(record.body)});
  }
  return trace;
}

void expect_same_figures(const Statistics& played, const Statistics& run) {
  for (const Statistics::Entry& entry : played.entries()) {
    if (entry.name.starts_with("host.") || entry.name == "memory_errors") continue;
    EXPECT_EQ(entry.number(), run.number(entry.name)) << entry.name;
  }
  EXPECT_EQ(played.frames, run.frames);
  EXPECT_GT(played.count("cycles"), 0U);
}

std::string report_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const sc_core::sc_report& report) {
    return report.get_msg();
  }
  return "no error";
}
std::string report_of_simulating() {
  return report_of([] { sc_core::sc_start(); });
}

TEST(TracePlayer, GivesTheFiguresOfARunAtRandomDesignPoints) {
  std::uint64_t invalidations = 0;
  for (std::uint64_t seed = 0; seed < 100 && !HasFailure(); ++seed) {
    Config config = seed == 0 ? Config{} : design(DesignDrawer(seed).any());
    if (config.l2.size_bytes != 0) {
      // A socket carries one response a cycle, so the DRAM must bring no more than a line in one.
      const std::uint32_t stored_bytes =
          config.decode.place == DecodePlace::kBeforeL2 ? 8 : config.l2.fill_bytes();
      config.memory.standard = MemoryStandard::kSimple;
      config.memory.bytes_per_cycle = std::min(config.memory.bytes_per_cycle, stored_bytes);
    }
    SCOPED_TRACE(config.to_toml());
    const Trace trace = timed_test(seed, true);
    const std::uint64_t stall_seed = seed % 2 * seed;
    const Outcome played = play_on_modules<ClockedUnit<8192>>(
        trace, config, {.stall_seed = stall_seed}, {.compare_with_golden = true});
    const Outcome run =
        texsim::play(trace, {.engine = {.config = config, .stall_seed = stall_seed}});
    EXPECT_TRUE(played.passed());
    EXPECT_EQ(played.comparisons, 300U);
    EXPECT_EQ(played.expectations, run.expectations);
    expect_same_figures(played.engines[0].statistics, run.statistics());
    invalidations += run.statistics().count("invalidations");
  }
  EXPECT_GT(invalidations, 100U);
}

TEST(TracePlayer, MapsTilesInThePlatformsMemoryWithOrWithoutValues) {
  const Trace trace = test::TiledTraceWriter(1).trace;
  for (const Settings& settings :
       {Settings{}, Settings{"units=2", "l2.size_bytes=16KiB", "invalidation=touched"}}) {
    const Config config = design(settings);
    const Statistics run = texsim::play(trace, {.engine = {.config = config}}).statistics();
    for (const bool keep_values : {true, false}) {
      const Outcome played = play_on_modules<ClockedUnit<8192>>(
          trace, config, {.keep_values = keep_values}, {.compare_with_golden = keep_values});
      EXPECT_TRUE(played.passed());
      expect_same_figures(played.engines[0].statistics, run);
    }
  }
}

TEST(TracePlayer, GivesTheRtlTheCyclesOfARun) {
  for (const Settings& settings :
       {Settings{"memory.banks=4"}, Settings{"units=2", "l2.size_bytes=16KiB"}}) {
    const Trace trace = timed_test(1, false);
    const Config config = design(settings);
    const Outcome played = play_on_modules<RtlUnit<8192>>(trace, config, {.stall_seed = 4},
                                                          {.compare_with_golden = true});
    EXPECT_TRUE(played.passed());
    expect_same_figures(
        *played.statistics_of(EngineKind::kRtl),
        texsim::play(trace, {.engine = {.config = config, .stall_seed = 4}}).statistics());
  }
}

TEST(TracePlayer, TheClockPeriodSetsTheSpeedOfADramStandardForEitherUnit) {
  const Trace trace = timed_test(1, false);
  const Statistics run =
      texsim::play(trace,
                   {.engine = {.config = design({"memory.standard=ddr4-3200", "clock_mhz=2000"})}})
          .statistics();
  const Config config = design({"memory.standard=ddr4-3200"});
  const ModuleOptions options{.clock_period = sc_core::sc_time(500, sc_core::SC_PS)};
  const Statistics model = play_on_modules<ClockedUnit<8192>>(trace, config, options).statistics();
  EXPECT_EQ(model.count("cycles"), run.count("cycles"));
  EXPECT_NEAR(model.number("time_ms"), run.number("cycles") * 0.5e-6, 1e-12);
  EXPECT_EQ(play_on_modules<RtlUnit<8192>>(trace, config, options).statistics().count("cycles"),
            run.count("cycles"));
}

TEST(TracePlayer, CountsCyclesAloneOnUnitsThatKeepNoValues) {
  const Trace trace = timed_test(2, true);
  const Outcome played = play_on_modules<ClockedUnit<8192>>(trace, {}, {.keep_values = false});
  expect_same_figures(played.statistics(), texsim::play(trace).statistics());
}

// Partners on both sides of one unit, and a checker on each socket of the player.
struct PlayerAmongPartners : QuietSimulation {
  explicit PlayerAmongPartners(const TraceOrFile& trace, TracePlayerOptions options = {})
      : player("player", trace, {}, with_unit(std::move(options))) {
    relay.behind.bind(unit.requests);
    unit.memory.bind(l2.socket);
    l2.memory.bind(memory.socket);
  }
  TracePlayerOptions with_unit(TracePlayerOptions options) {
    options.units = {&unit};
    options.memories = {&l2};
    return options;
  }

  ClockedUnit<256, 128> unit{"unit", {}};
  L2Module<> l2{"l2", design({"l2.size_bytes=16KiB"})};
  TracePlayer player;
  AnyTarget<128> relay{"relay", 1};
  AnyTarget<256> memory{"memory", 2};
  CheckedLink<128> work{"work", player.requests[0], relay.socket};
  CheckedLink<256> loads{"loads", player.memory, l2.socket};
};

TEST(TracePlayer, KeepsTheProtocolBehindAnInterconnect) {
  PlayerAmongPartners top(timed_test(3, true), {.compare_with_golden = true});
  sc_core::sc_time finished;
  sc_core::sc_spawn([&] {
    sc_core::wait(top.player.finished());
    finished = sc_core::sc_time_stamp();
  });
  sc_core::sc_start();
  EXPECT_TRUE(top.player.outcome().passed());
  EXPECT_GT(finished, nanoseconds(top.unit.statistics().number("cycles")));
  EXPECT_THAT(top.work.violations(), testing::IsEmpty());
  EXPECT_THAT(
      top.work.paths,
      testing::IsSupersetOf({"BEGIN_REQ accepted", "BEGIN_REQ to END_REQ", "END_REQ accepted",
                             "implicit END_REQ", "annotated delay", "ignorable phase accepted"}));
  EXPECT_THAT(top.loads.violations(), testing::IsEmpty());
  EXPECT_THAT(top.loads.paths, testing::ElementsAre("transport_dbg"));
}

TEST(TracePlayer, FailsOnAnyPathIfItsWorkReachesNoUnit) {
  std::set<std::string> paths;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Simulation simulation;
    ClockedUnit<> unit("unit", {});
    DramModule<> dram("dram", {});
    AnyInitiator<32> nobody("nobody", 0);
    AnyTarget<32> hole("hole", seed);
    TracePlayer player("player", Trace{{RequestRecord{.request = {.op = Op::kLd}}}}, {},
                       {.units = {&unit}});
    const CheckedLink<32> link("link", player.requests[0], hole.socket);
    nobody.socket.bind(unit.requests);
    unit.memory.bind(dram.socket);
    player.memory.bind(dram.socket);
    hole.refuses = [seed](std::uint64_t) { return seed % 2 == 0; };
    EXPECT_THAT(report_of_simulating(), HasSubstr("reached no unit"));
    EXPECT_THAT(link.violations(), testing::IsEmpty());
    paths.insert(link.paths.begin(), link.paths.end());
  }
  EXPECT_THAT(paths, testing::IsSupersetOf({"BEGIN_REQ completed", "BEGIN_REQ to BEGIN_RESP"}));
}

TEST(TracePlayer, ChecksExpectationsAndCountsMemoryErrors) {
  const test::ScratchDir scratch;
  const auto file = scratch.write(
      "small.jsonl", std::string(test::kSmallTrace) +
                         R"({"op":"ld","view":"y","coord":[[1,0]],"expect":[[20,0,0,1]]})"
                         "\n");
  {
    PlayerAmongPartners top(file);
    sc_core::sc_start();
    EXPECT_EQ(top.player.outcome().expectations, 1U);
    EXPECT_TRUE(top.player.outcome().passed());
  }
  PlayerAmongPartners top(file);
  top.memory.refuses = [](std::uint64_t) { return true; };
  const int warnings = sc_core::sc_report_handler::get_count("texsim/player", sc_core::SC_WARNING);
  sc_core::sc_start();
  EXPECT_EQ(top.player.outcome().failed_expectations, 1U);
  EXPECT_EQ(top.player.outcome().statistics().count("memory_errors"), 4U);
  EXPECT_EQ(sc_core::sc_report_handler::get_count("texsim/player", sc_core::SC_WARNING),
            warnings + 1);
}

// The message of the SC_ERROR with which a run ends, which outcome() must repeat.
std::string player_error(const TraceOrFile& trace, const TracePlayerOptions& options = {}) {
  PlayerAmongPartners top(trace, options);
  std::string message = report_of_simulating();
  const std::string again = test::refusal_of([&] { (void)top.player.outcome(); });
  EXPECT_EQ(again, message == "no error" ? "(no refusal)" : message);
  return message;
}

TEST(TracePlayer, EndsWithAnErrorOnBadInput) {
  const test::ScratchDir scratch;
  EXPECT_THAT(player_error(scratch / "absent.ttb"), HasSubstr("absent.ttb"));
  const auto refused = scratch.write(
      "refused.jsonl",
      std::string(test::kSmallTrace) +
          R"({"op":"resource","id":"z","Dimension":"TEXTURE2D","Width":0,"Format":"R8_UINT"})"
          "\n");
  EXPECT_THAT(player_error(refused), HasSubstr("refused.jsonl:11"));
  EXPECT_EQ(player_error(refused, {.keep_going = true}), "no error");
  const auto raw = scratch.write(
      "raw.jsonl",
      R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":64,"Format":"R8_UINT","data_file":"texels"})"
      "\n");
  scratch.write("texels", std::string(64, 'x'));
  EXPECT_EQ(player_error(raw), "no error");
  EXPECT_NE(player_error(raw, {.limits = {.resource_bytes = 10}}), "no error");
  EXPECT_THAT(report_of([] { play_on_modules<RtlUnit<8192>>(timed_test(1, true), {}); }),
              HasSubstr("the RTL has no port"));
}

TEST(TracePlayer, HasNoOutcomeUntilItHasFinished) {
  PlayerAmongPartners top(timed_test(1, false));
  sc_core::sc_start(nanoseconds(500));
  EXPECT_THAT([&] { (void)top.player.outcome(); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("stopped in cycle 500")));
  sc_core::sc_start();
  EXPECT_EQ(top.player.outcome().requests, 300U);
}

TEST(TracePlayer, NeedsUnitsOfOneKind) {
  const Simulation simulation;
  ClockedUnit<> fast("fast", {});
  ClockedUnit<> slow("slow", {}, {.clock_period = nanoseconds(2)});
  EXPECT_THROW(TracePlayer("none", Trace{}, {}, {}), InputError);
  EXPECT_THROW(TracePlayer("mixed", Trace{}, {}, {.units = {&fast, &slow}}), InputError);
}

TEST(UnitRecorder, WritesTheFilesOfARun) {
  const test::ScratchDir scratch;
  const Trace trace = timed_test(4, true);
  const Config config = design({"units=2", "l2.size_bytes=16KiB"});
  UnitRecorder recorder(
      config, {scratch / "own.html", scratch / "own.json", scratch / "own.csv", 100, 5000});
  const Outcome played = play_on_modules<ClockedUnit<8192>>(
      trace, config, {.observer = recorder.observer()}, {.observers = recorder.run_observers()});
  EXPECT_FALSE(exists(scratch / "own.csv"));
  recorder.finish("my platform", played.statistics());
  EXPECT_THROW(recorder.finish("again", {}), std::logic_error);

  SimulatorOptions options{.engine = {.config = config}};
  report::Recorder of_run({.timeline = scratch / "run.json",
                           .timeline_cycles = {{100, 5000}},
                           .access_trace = scratch / "run.csv"},
                          options);
  of_run.finish("", texsim::play(trace, options));
  const auto sorted_lines = [&scratch](const char* name) {
    std::multiset<std::string> lines;
    std::istringstream text(test::read_file(scratch / name));
    for (std::string line; std::getline(text, line);) lines.insert(line);
    return lines;
  };
  EXPECT_GT(sorted_lines("own.csv").size(), 1000U);
  EXPECT_TRUE(sorted_lines("own.csv") == sorted_lines("run.csv"));
  EXPECT_GT(sorted_lines("own.json").size(), 100U);
  EXPECT_EQ(sorted_lines("own.json").size(), sorted_lines("run.json").size());
  EXPECT_THAT(test::read_file(scratch / "own.html"),
              testing::AllOf(HasSubstr("my platform"), HasSubstr("Where the cycles go"),
                             HasSubstr("Over time")));
}

TEST(UnitRecorder, ReportsTheTlbAndItsWalks) {
  const test::ScratchDir scratch;
  const Config config = design({"tlb.entries=1"});
  UnitRecorder recorder(config, {.report = scratch / "own.html"});
  const Outcome played = play_on_modules<ClockedUnit<8192>>(test::TiledTraceWriter(1).trace, config,
                                                            {.observer = recorder.observer()});
  recorder.finish("my platform", played.statistics());
  EXPECT_THAT(test::read_file(scratch / "own.html"),
              testing::AllOf(HasSubstr("TLB hit rate"), HasSubstr("walks of page tables")));
}

TEST(UnitRecorder, RefusesAUnitThatItsDesignPointLacks) {
  const test::ScratchDir scratch;
  UnitRecorder recorder({}, {.timeline = scratch / "timeline.json"});
  EXPECT_THAT(test::refusal_of([&] { recorder.observer()->on_request({.unit = 1}); }),
              HasSubstr("index is 1"));
}

}  // namespace
}  // namespace texsim::system
