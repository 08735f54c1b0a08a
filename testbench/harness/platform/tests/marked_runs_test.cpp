// What holds for markers, warm-ups and costs at any design point.
#include <gtest/gtest.h>

#include "model/system/tests/random_designs.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::system {
namespace {

constexpr std::uint64_t kMarkedDesigns = 24;

// A random test with `read` records, and a marker before every few requests: a frame's before
// requests 0, 100 and 200.
Trace marked_test(std::uint64_t seed) {
  Trace trace;
  std::uint64_t requests = 0;
  for (Record& record : random::random_test(seed, {.requests = 300})) {
    if (std::holds_alternative<RequestRecord>(record.body)) {
      if (requests % 100 == 0) trace.push_back({Marker{Marker::Kind::kFrame}});
      if (requests % 37 == 5) trace.push_back({Marker{Marker::Kind::kPass}});
      if (requests % 7 == 3) trace.push_back({Marker{Marker::Kind::kDraw}});
      if (++requests % 45 == 0) trace.push_back({ReadRecord{{requests << 8, 64}, 100}});
    }
    trace.push_back({std::move(record.body)});
  }
  return trace;
}

bool is_marker(const Record& record) { return std::holds_alternative<Marker>(record.body); }

// Even seeds have the fast model.
SimulatorOptions at_random_design(std::uint64_t seed) {
  DesignDrawer drawer(seed);
  return {.engine = {.config = design(seed % 2 == 0 ? drawer.shared() : drawer.any()),
                     .only = Only::kTiming,
                     .keep_costs = true}};
}

void expect_costs_add_up(const Statistics& run) {
  std::array<Cost, kCostByNames.size()> sums{};
  for (const CostRow& row : run.costs) sums[static_cast<int>(row.by)] += row.cost;
  const Cost whole{run.count("cycles") * run.count("units"), run.count("requests"),
                   run.count("l1.misses"), run.count("memory.bytes_read")};
  for (const Cost& sum : sums) EXPECT_EQ(sum, whole);

  // The views' statistics are counted apart from the costs. A unit's last view also has its end.
  std::uint64_t end_cycles = 0;
  for (const ViewStatistics& view : run.views) {
    const Cost& cost = std::ranges::find(run.costs, view.serial, &CostRow::serial)->cost;
    EXPECT_EQ(cost.requests, view.statistics.count("requests"));
    EXPECT_EQ(cost.l1_misses, view.statistics.count("l1.misses"));
    EXPECT_EQ(cost.memory_bytes, view.statistics.count("memory.bytes_read"));
    EXPECT_LE(cost.unit_cycles, view.statistics.count("cycles"));
    end_cycles += view.statistics.count("cycles") - cost.unit_cycles;
  }
  EXPECT_LE(end_cycles, run.count("latency.max_cycles") * run.count("units"));

  std::uint64_t frame_cycles = 0;
  for (const FrameTime& frame : run.frames) frame_cycles += frame.cycles;
  EXPECT_EQ(frame_cycles, run.count("cycles"));
}

struct MemoryTotals : ModelObserver {
  void on_memory(const MemoryEvent& event) override {
    l2_accesses += event.l2_accesses;
    l2_misses += event.l2_misses;
    dram_bytes += event.dram_bytes;
    row_misses += event.row_misses;
  }
  double l2_accesses = 0, l2_misses = 0, dram_bytes = 0, row_misses = 0;
};

TEST(MarkedRun, HasTheFiguresOfTheUnmarkedOneAndItsCostsAddUp) {
  for (std::uint64_t seed = 0; seed < kMarkedDesigns && !HasFailure(); ++seed) {
    SimulatorOptions options = at_random_design(seed);
    SCOPED_TRACE(options.engine.config.to_toml());
    Trace trace = marked_test(seed);
    MemoryTotals heard;
    options.engine.model_observer = &heard;
    const Statistics marked = play(trace, options).statistics();
    expect_costs_add_up(marked);
    EXPECT_EQ(heard.l2_accesses, marked.find("l2.accesses").value_or(0));
    EXPECT_EQ(heard.l2_misses, marked.find("l2.misses").value_or(0));
    EXPECT_EQ(heard.dram_bytes, marked.number("memory.bytes_read"));
    // A refresh can close a row before it is read.
    EXPECT_LE(heard.row_misses, marked.find("memory.row_misses").value_or(0));
    EXPECT_GE(heard.row_misses, 0.9 * marked.find("memory.row_misses").value_or(0));

    std::erase_if(trace, is_marker);
    options.engine.model_observer = nullptr;
    options.engine.keep_costs = false;
    const Statistics unmarked = play(trace, options).statistics();
    for (const Statistics::Entry& entry : unmarked.entries()) {
      if (entry.name.starts_with("host.")) continue;
      EXPECT_EQ(marked.number(entry.name), entry.number()) << entry.name;
    }
  }
}

// Markers cut a trace into other batches, which reorders the events within a cycle.
TEST(MarkedRun, GoesToTheSameLeastLoadedUnits) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SimulatorOptions options{.engine = {.only = Only::kTiming}};
    for (const char* setting : {"units=5", "dispatch.policy=least_loaded", "dispatch.queue_depth=3",
                                "dispatch.tile_pixels=2"}) {
      options.engine.config.set(setting);
    }
    options.engine.config.dispatch.requests_per_cycle = seed % 2;
    Trace trace = marked_test(seed);
    const Statistics marked = play(trace, options).statistics();
    std::erase_if(trace, is_marker);
    const Statistics unmarked = play(trace, options).statistics();
    for (const char* name : {"cycles", "l1.misses", "latency.mean_cycles"}) {
      EXPECT_EQ(marked.number(name), unmarked.number(name)) << name << " of seed " << seed;
    }
  }
}

TEST(MarkedRun, HasTheSameFramesAndCostsInBothTimingModels) {
  for (std::uint64_t seed = 0; seed < kMarkedDesigns && !HasFailure(); seed += 2) {
    SimulatorOptions options = at_random_design(seed);
    SCOPED_TRACE(options.engine.config.to_toml());
    options.warm_up_frames = seed / 2 % 2;
    const Statistics fast = play(marked_test(seed), options).statistics();
    options.engine.config.timing = TimingModel::kClocked;
    const Statistics clocked = play(marked_test(seed), options).statistics();
    EXPECT_EQ(fast.words().at("timing"), "fast");
    EXPECT_EQ(fast.frames, clocked.frames);
    EXPECT_EQ(fast.costs, clocked.costs);
  }
}

// Every count, whatever it is called, so that a new counter cannot be forgotten.
TEST(MarkedRun, AfterAWarmUpCountsWhatTheWholeRunHasBeyondIt) {
  for (std::uint64_t seed = 0; seed < kMarkedDesigns && !HasFailure(); ++seed) {
    SimulatorOptions options = at_random_design(seed);
    SCOPED_TRACE(options.engine.config.to_toml());
    const Trace trace = marked_test(seed);
    const auto last_frame = std::prev(
        std::find_if(trace.rbegin(), trace.rend(), [](const Record& record) {
          return is_marker(record) && std::get<Marker>(record.body).kind == Marker::Kind::kFrame;
        }).base());
    const Trace warm_up(trace.begin(), last_frame);
    Simulator simulator(options);
    simulator.play(warm_up);
    simulator.drain();
    simulator.play(Trace(last_frame, trace.end()));
    const Statistics whole = simulator.finish().statistics();
    const Statistics start = play(warm_up, options).statistics();
    options.warm_up_frames = 2;
    const Statistics rest = play(trace, options).statistics();
    expect_costs_add_up(rest);
    EXPECT_EQ(rest.count("requests"), 100U);
    EXPECT_LE(rest.count("cycles"), whole.count("cycles") - start.count("cycles"));

    // The optimal policy sees the future, so its start is another when nothing follows.
    const Config& config = options.engine.config;
    if (config.l1.replacement == Replacement::kOptimal ||
        config.l2.replacement == Replacement::kOptimal)
      continue;
    for (const Statistics::Entry& entry : whole.entries()) {
      const std::string& name = entry.name;
      const bool is_count = std::holds_alternative<std::uint64_t>(entry.value) && name != "units" &&
                            name.find("cycles") == std::string::npos &&
                            name.find("stalls") == std::string::npos &&
                            name != "l1.useful_prefetches";
      if (is_count) {
        EXPECT_EQ(rest.count(name), whole.count(name) - start.count(name)) << name;
      }
    }
  }
}

}  // namespace
}  // namespace texsim::system
