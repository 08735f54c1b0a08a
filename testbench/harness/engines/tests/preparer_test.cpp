// Work that is prepared for the model gives what the model gives on its own.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <thread>

#include "model/config/keys.h"
#include "support/testing/refusal.h"
#include "testbench/harness/engines/tests/mixed_trace.h"
#include "testbench/harness/simulator/simulator.h"

namespace texsim::test {
namespace {

std::string without_host(Statistics statistics) {
  statistics.set("host.seconds", 0);
  statistics.set("host.engine_cpu_seconds", 0);
  return statistics.to_json();
}

// A value near the one that `config` has, at which there is a design for the fast model.
Config with_another(const ConfigKey& key, const Config& config) {
  const double usual = key.access.get(config);
  for (const double value : {usual / 2, usual * 2, usual + 1, 0.5}) {
    Config changed = config;
    if (!key.allows(value)) continue;
    key.access.set(changed, value);
    if (changed != config && !changed.why_impossible() && !changed.why_not_fast()) return changed;
  }
  ADD_FAILURE() << "no other value of " << key.name;
  return config;
}

TEST(Preparer, SharesNothingThatAKeyOfALaterStepChanges) {
  const Trace trace = mixed_trace(1, 600);
  for (const char* place : {"before_l2", "after_l1"}) {
    Config base{.l1 = {.size_bytes = 2048}, .l2 = {.size_bytes = 8192}, .memory = {.banks = 4}};
    base.set("decode.place", place);
    SimulatorOptions options{
        .engine = {.config = base, .only = Only::kTiming}, .keep_going = true, .warm_up_frames = 1};
    std::vector<Config> points = {base};
    for (const ConfigKey& key : config_keys()) {
      if (key.first_step != ConfigKey::Step::kPlans) points.push_back(with_another(key, base));
    }
    options.design_points = points;
    const Outcome together = play(trace, options);
    ASSERT_EQ(together.engines.size(), points.size());
    options.design_points.clear();
    for (std::size_t i = 0; i < points.size(); ++i) {
      options.engine.config = points[i];
      EXPECT_EQ(without_host(together.engines[i].statistics),
                without_host(play(trace, options).statistics()))
          << settings_up_to(ConfigKey::Step::kCycles, points[i]);
    }
    options.warm_up_frames = 0;
    EXPECT_GT(play(trace, options).statistics().count("tlb.misses"), 0);
  }
}

// Notes all that a run tells, in one text for each thread that it may come from.
struct Diary : RunObserver, ModelObserver {
  void on_definition(const Definition& definition) override { played += definition.id + '\n'; }
  void on_request(const PlayedRequest& request) override {
    if (request.command.line == refused_result_line) throw InputError("no such result");
    played += fmt::format("{} {}", request.command.line, request.unmapped);
    for (const auto& lane : *request.result) {
      played += fmt::format(" {} {} {} {}", lane[0], lane[1], lane[2], lane[3]);
    }
  }
  [[nodiscard]] bool wants_beats_and_fills() const override { return true; }
  void on_beat(const BeatEvent& beat) override {
    timed += fmt::format("{} {} {},", beat.misses, beat.pending_hits, beat.data_cycle);
  }
  void on_request(const RequestEvent& request) override {
    if (request.trace_line == refused_event_line) throw InputError("no such event");
    thread = std::this_thread::get_id();
  }

  std::string played;
  std::string timed;
  std::thread::id thread;
  std::uint64_t refused_result_line = 0;
  std::uint64_t refused_event_line = 0;
};

Diary diary_of(const Trace& trace, bool overlap, const Config& config = {}, Diary diary = {}) {
  const SimulatorOptions options{
      .engine = {.config = config, .model_observer = &diary},
      .keep_going = true,
      .observers = {&diary},
      .warn = [&](std::uint64_t line,
                  auto& text) { diary.played += fmt::format("{} {}", line, text); },
      .overlap = overlap};
  const std::string refusal =
      refusal_of([&] { diary.played += without_host(play(trace, options).statistics()); });
  diary.played += refusal;
  return diary;
}

// Its requests are many enough for the reader to get ahead, and to help.
Trace long_runs_of(const Trace& trace, int every) {
  Trace longer;
  int requests = 0;
  for (const Record& record : trace) {
    const bool repeats =
        std::holds_alternative<RequestRecord>(record.body) && ++requests % every == 0;
    longer.insert(longer.end(), repeats ? 8000 : 1, record);
  }
  return longer;
}

TEST(Overlap, ChangesNoResultEventOrStatistic) {
  int seed = 0;
  for (const char* setting : {"l1.size_bytes=1KiB", "decode.place=after_l1", "units=2"}) {
    const Trace mixed = mixed_trace(++seed, 600);
    const Trace trace = seed == 1 ? long_runs_of(mixed, 400) : mixed;
    Config config;
    config.set(setting);
    const Diary one = diary_of(trace, false, config);
    const Diary two = diary_of(trace, true, config);
    EXPECT_THAT(one.played, testing::EndsWith("(no refusal)"));
    EXPECT_TRUE(one.played == two.played) << setting;
    EXPECT_TRUE(one.timed == two.timed) << setting;
    EXPECT_EQ(one.thread, std::this_thread::get_id());
    EXPECT_NE(two.thread, std::this_thread::get_id());
  }
}

// With no observer, the fast model has a loop of its own.
TEST(PlainRun, GivesTheClockedModelsValuesAndStatistics) {
  struct Values : RunObserver {
    void on_request(const PlayedRequest& request) override { all.push_back(*request.result); }
    std::vector<Result> all;
  };
  int seed = 10;
  for (const char* setting :
       {"l1.banks=1", "l1.line_bytes=32", "latency_fifo.depth=3", "l1.misses_in_flight=2",
        "l1.replacement=random", "l1.bus_bytes=8", "decode.bytes_per_cycle=8",
        "decode.place=before_l2", "filter.texel_bits=64", "units=3"}) {
    const Trace trace = mixed_trace(++seed, 1000);
    std::array<Values, 2> values;
    std::array<std::string, 2> statistics;
    for (const int clocked : {0, 1}) {
      Config config{.l1 = {.size_bytes = 1024}};
      config.timing = clocked != 0 ? TimingModel::kClocked : TimingModel::kFast;
      config.set(setting);
      Statistics own =
          play(trace,
               {.engine = {.config = config}, .keep_going = true, .observers = {&values[clocked]}})
              .statistics();
      own.set_word("timing", "either");
      statistics[clocked] = without_host(own);
    }
    EXPECT_TRUE(values[0].all == values[1].all) << setting;
    EXPECT_EQ(statistics[0], statistics[1]) << setting;
  }
}

TEST(Overlap, GivesTheFirstErrorAfterAllThatComesBeforeIt) {
  // Batches start on lines 1, 513, 1025 and 1537. A warning and an error follow them.
  Trace trace(2048, {RequestRecord{.request = {.op = Op::kLd}, .form = {}}});
  trace.push_back({ReadRecord{.addresses = {0}, .bytes = 4, .unit = 7}});
  trace.push_back({ViewRecord{.id = "v", .resource = "none"}});
  struct Case {
    std::uint64_t result_line;
    std::uint64_t event_line;
    const char* error;
  };
  for (const Case& each : {Case{0, 0, "trace:2050: "}, Case{0, 1100, "trace:1025: no such event"},
                           Case{600, 1100, "trace:600: no such result"},
                           Case{1100, 600, "trace:513: no such event"}}) {
    Diary blank;
    blank.refused_result_line = each.result_line;
    blank.refused_event_line = each.event_line;
    const std::string one = diary_of(trace, false, {}, blank).played;
    EXPECT_NE(one.find(each.error), std::string::npos) << one.substr(one.size() - 200);
    EXPECT_TRUE(diary_of(trace, true, {}, blank).played == one) << each.error;
  }
}

}  // namespace
}  // namespace texsim::test
