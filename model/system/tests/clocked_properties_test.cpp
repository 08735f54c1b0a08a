// What holds at every design point of the clocked model, tried at random ones.
#include <gtest/gtest.h>

#include <cstdlib>

#include "model/system/tests/random_designs.h"

namespace texsim::system {
namespace {

// A longer campaign: TEXSIM_TEST_SEEDS=5000 build/tests/system_test --gtest_filter='ClockedProp*'
std::uint64_t seed_count() {
  const char* count = std::getenv("TEXSIM_TEST_SEEDS");
  return count != nullptr ? std::strtoull(count, nullptr, 10) : 60;
}

struct Story {
  Played played;
  std::vector<Result> expected;
  std::vector<UnmappedLanes> statuses;
  std::vector<UnmappedLanes> expected_statuses;
};

// Requests in uneven batches, some late and some with gradients, between `read` records, drains and
// writes to the textures. An odd seed has tiled resources, whose mappings change too.
Story tell(Config config, std::uint64_t seed, ModelObserver* observer = nullptr,
           bool keeps_values = true) {
  Scene scene;
  const bool has_tiles = seed % 2 == 1;
  if (has_tiles) scene.add_tiled_resources();
  config.tlb.entries = std::array{1, 3, 16, 4096}[seed / 2 % 4];
  Random random(seed);
  std::uint64_t cycle = 0;
  for (Command& command : scene.commands) {
    if (random.chance(0.1)) command.request.op = Op::kSampleD;
    if (random.chance(0.05)) command.request.op = Op::kResinfo;
    if (random.chance(0.01)) command.earliest_cycle = cycle += 3000;
  }
  System system(config, {.contents = keeps_values ? &scene.memory : nullptr,
                         .stall_seed = seed % 3 == 0 ? seed : 0,
                         .observer = observer,
                         .keep_costs = seed % 5 == 0,
                         .page_tables = &scene.memory});
  Story story;
  std::vector<Result>& results = story.played.results;
  for (std::span<const Command> rest = scene.commands; !rest.empty();) {
    // Going back makes hits on lines from before a write.
    std::span<const Command> part = std::span(scene.commands).first(40);
    if (random.chance(0.7)) {
      part = rest.first(std::min<std::size_t>(rest.size(), 1 + random.below(150)));
      rest = rest.subspan(part.size());
    }
    story.expected.resize(story.expected.size() + part.size());
    std::vector<UnmappedLanes> unmapped(part.size());
    datapath::Datapath().evaluate(part, scene.memory, std::span(story.expected).last(part.size()),
                                  unmapped);
    for (std::size_t i = 0; i < part.size(); ++i) {
      if (part[i].request.wants_status) story.expected_statuses.push_back(unmapped[i]);
    }
    system.submit(part, results);
    if (random.chance(0.3)) {
      const std::array<std::uint64_t, 2> addresses = {random.below(1 << 18), random.below(1 << 18)};
      system.read({}, addresses, 1 + random.below(700), results);
    }
    if (random.chance(0.5)) system.drain(results);
    for (bool writes = random.chance(0.4); writes; writes = random.chance(0.5)) {
      system.drain(results);
      const std::array written = {
          AddressRange{random.below(2) * Scene::kTextureBytes + random.below(1 << 13),
                       1 + random.below(1 << 14)}};
      scene.scramble(written[0]);
      system.invalidate(written);
      if (has_tiles && random.chance(0.5))
        system.invalidate(std::array{scene.remap(1 + random.below(2))});
    }
  }
  system.drain(results);
  system.take_statuses(story.statuses);
  story.played.statistics = system.statistics();
  return story;
}

std::vector<std::string> events_of(Recorder& recorder) {
  std::ranges::sort(recorder.requests, {}, [](const RequestEvent& event) {
    return std::pair(event.accepted_cycle, event.unit);
  });
  std::vector<std::string> texts;
  texts.reserve(recorder.requests.size());
  for (const RequestEvent& event : recorder.requests) {
    texts.push_back(
        fmt::format("line {}, unit {}: cycles {} {} {} {} {}, {} misses, {} bytes, stalls {}",
                    event.trace_line, event.unit, event.offered_cycle, event.accepted_cycle,
                    event.first_tags_cycle, event.last_data_cycle, event.response_cycle,
                    event.misses, event.bytes_read, fmt::join(event.cycles, " ")));
  }
  return texts;
}

TEST(ClockedProperties, ItHasTheFastModelsStatisticsAndEventsWhereverThatHasTheDesignPoint) {
  for (std::uint64_t seed = 0; seed < seed_count(); ++seed) {
    const Settings settings = DesignDrawer(seed).shared();
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, fmt::join(settings, " ")));
    Config config = design(settings);
    Recorder fast_events;
    Story fast = tell(config, seed, &fast_events);
    config.set("timing=clocked");
    Recorder clocked_events;
    Story clocked = tell(config, seed, &clocked_events);

    ASSERT_EQ(fast.played.statistics.words().at("timing"), "fast");
    ASSERT_EQ(clocked.played.statistics.words().at("timing"), "clocked");
    fast.played.statistics.set_word("timing", "clocked");
    const std::vector<std::string> expected = events_of(fast_events);
    const std::vector<std::string> events = events_of(clocked_events);
    ASSERT_EQ(events.size(), expected.size());
    for (std::size_t i = 0; i < events.size(); ++i) ASSERT_EQ(events[i], expected[i]);
    ASSERT_EQ(clocked.played.statistics.to_json(), fast.played.statistics.to_json());
    ASSERT_TRUE(clocked.played.results == clocked.expected);
    ASSERT_TRUE(fast.played.results == fast.expected);
    ASSERT_EQ(clocked.statuses, clocked.expected_statuses);
    ASSERT_EQ(fast.statuses, fast.expected_statuses);
  }
}

TEST(ClockedProperties, NoDesignPointHangsOrChangesAValueAndEveryCycleHasOneCause) {
  for (std::uint64_t seed = 0; seed < 2 * seed_count(); ++seed) {
    const Settings settings = DesignDrawer(seed).any();
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, fmt::join(settings, " ")));
    const Config config = design(settings);
    const Story story = tell(config, seed);
    ASSERT_TRUE(story.played.results == story.expected);
    ASSERT_EQ(story.statuses, story.expected_statuses);

    const Statistics& statistics = story.played.statistics;
    const std::uint64_t unit_cycles = statistics.count("cycles") * config.units;
    std::uint64_t charged = 0;
    for (const std::string_view cause : kStallCauseNames) {
      const std::uint64_t cycles = statistics.count(fmt::format("stalls.{}", cause));
      ASSERT_LE(cycles, unit_cycles) << cause;
      charged += cycles;
    }
    ASSERT_EQ(charged, unit_cycles);
    ASSERT_LE(statistics.count("l1.useful_prefetches"), statistics.count("l1.prefetches"));
    std::uint64_t views_bytes = 0;
    for (const ViewStatistics& view : statistics.views) {
      views_bytes += view.statistics.count("memory.bytes_read");
    }
    ASSERT_EQ(views_bytes, statistics.count("memory.bytes_read"));
  }
}

TEST(ClockedProperties, TiledResourcesTakeTheSameCyclesWithoutValues) {
  for (std::uint64_t seed = 1; seed < seed_count(); seed += 2) {
    DesignDrawer drawer(seed);
    const Settings settings = seed % 3 == 0 ? drawer.any() : drawer.shared();
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, fmt::join(settings, " ")));
    const Story whole = tell(design(settings), seed);
    ASSERT_EQ(tell(design(settings), seed, nullptr, false).played.statistics.to_json(),
              whole.played.statistics.to_json());
    const std::ptrdiff_t all_mapped = std::ranges::count(whole.statuses, 0);
    ASSERT_GT(all_mapped, 0);
    ASSERT_LT(all_mapped, std::ssize(whole.statuses));
    ASSERT_GT(whole.played.statistics.count("tlb.misses"), 0U);
  }
}

}  // namespace
}  // namespace texsim::system
