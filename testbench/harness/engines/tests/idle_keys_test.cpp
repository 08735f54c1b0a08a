// Holds the table of idle keys to what the model does.
#include "model/config/idle_keys.h"

#include <gmock/gmock.h>

#include "model/config/keys.h"
#include "support/testing/paths.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/verify/random/random_test.h"

namespace texsim {
namespace {

std::vector<Statistics::Entry> simulated_figures(const Trace& trace, const Config& config) {
  const Outcome outcome = play(trace, {.engine = {.config = config, .only = Only::kTiming}});
  std::vector<Statistics::Entry> entries = outcome.engines[0].statistics.entries();
  std::erase_if(entries, [](const auto& entry) { return entry.name.starts_with("host."); });
  return entries;
}

// The possible designs that differ from this one in that key alone, by a little or a lot.
std::vector<Config> variations(const Config& config, const ConfigKey& key) {
  std::vector<Config> all;
  const double now = key.access.get(config);
  for (const double value : {key.range.least, now - 1, now + 1, now + 2, now / 2, now * 2, now * 16,
                             32.0, 64.0, 4096.0}) {
    if (value == now || !key.allows(value)) continue;
    Config changed = config;
    key.access.set(changed, value);
    if (changed != config && !changed.why_impossible()) all.push_back(changed);
  }
  return all;
}

TEST(IdleKeys, AreJustThoseThatChangeNoStatistic) {
  // This seed gives every key something to act on: loads, 16-bit texels, tiled resources.
  Trace trace = random::random_test(3, {.requests = 300});
  std::int32_t count = 0;
  for (Record& record : trace) {
    auto* request = std::get_if<RequestRecord>(&record.body);
    if (request != nullptr) {
      request->pixel_x = 2 * count++;
      request->pixel_y = 0;
    }
  }
  const std::vector<std::string> designs[] = {
      {"l1.size_bytes=2KiB"},
      {"l1.size_bytes=1KiB", "l1.ways=1", "l1.banks=1", "l2.size_bytes=2KiB", "l2.ways=1",
       "units=2", "dispatch.policy=round_robin", "dispatch.queue_depth=8", "memory.banks=2",
       "decode.place=after_l1"},
      {"l1.size_bytes=1KiB", "l2.size_bytes=1KiB", "l2.ways=16", "units=2",
       "dispatch.queue_depth=8"}};
  for (const auto& assignments : designs) {
    const Config config = load_design_point("", assignments);
    const auto figures = simulated_figures(trace, config);
    const std::vector<IdleKey> idle = idle_keys(config);
    for (const ConfigKey& key : config_keys()) {
      // These act on the speed, on values, and only where a trace's updates spare some lines.
      if (key.name == "timing" || key.name.starts_with("precision.") || key.name == "invalidation")
        continue;
      // Most of these make the unit refuse the trace.
      if (key.name.starts_with("datapath.")) continue;
      const std::vector<Config> others = variations(config, key);
      if (others.empty()) continue;
      const bool acts = std::ranges::any_of(
          others, [&](const Config& other) { return simulated_figures(trace, other) != figures; });
      EXPECT_NE(acts, std::ranges::count(idle, key.name, &IdleKey::key) == 1)
          << key.name << " with " << testing::PrintToString(assignments);
    }
  }
}

TEST(IdleKeys, NoPresetHasOne) {
  int presets = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(test::source_dir() / "model/config/presets")) {
    if (file.path().extension() != ".toml") continue;
    ++presets;
    EXPECT_THAT(idle_key_warnings(load_design_point(file)), testing::IsEmpty()) << file;
  }
  EXPECT_GT(presets, 2);
}

}  // namespace
}  // namespace texsim
