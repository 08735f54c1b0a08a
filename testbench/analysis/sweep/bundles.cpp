#include "testbench/analysis/sweep/bundles.h"

#include <algorithm>
#include <map>
#include <utility>

#include "model/config/keys.h"
#include "support/integers.h"
#include "testbench/harness/engines/preparer.h"

namespace texsim::sweep {
namespace {

// All the runs of a bundle are in memory at once, and a kill loses them all. A line of a cache
// takes up to 100 bytes of the host's.
constexpr std::size_t kMostBundledRuns = 32;
constexpr std::uint64_t kMostBundledLines = 400'000;

struct SharingRun {
  std::string tags;  // the settings that they depend on
  std::uint64_t task;
  std::uint64_t cache_lines;
};

// By trace and by the settings that plans depend on.
using Families = std::map<std::pair<std::size_t, std::string>, std::vector<SharingRun>>;

Families families_of(const SweepSpec& spec, std::span<const std::uint64_t> tasks) {
  Families families;
  for (const std::uint64_t task : tasks) {
    const Point point = spec.point(task);
    const std::optional<Config> config = spec.possible_config(point);
    if (!config || !engines::Preparer::serves({.config = *config, .only = spec.only})) continue;
    families[{point.trace, settings_up_to(ConfigKey::Step::kPlans, *config)}].push_back(
        {settings_up_to(ConfigKey::Step::kTags, *config), task,
         config->l1.size_bytes / config->l1.line_bytes +
             config->l2.size_bytes / config->l2.line_bytes});
  }
  return families;
}

}  // namespace

std::vector<jobs::Bundling::Bundle> bundle_runs(const SweepSpec& spec,
                                                std::span<const std::uint64_t> tasks,
                                                std::uint32_t workers) {
  if (spec.engine != EngineKind::kModel || spec.studies_precision()) return {};
  Families families = families_of(spec, tasks);
  std::size_t all_runs = 0;
  for (const auto& [plans, runs] : families) all_runs += runs.size();
  // Every worker gets the same number of bundles.
  const std::size_t rounds = divide_up(all_runs, workers * kMostBundledRuns);

  std::vector<jobs::Bundling::Bundle> bundles;
  for (auto& [plans, runs] : families) {
    std::ranges::stable_sort(runs, {}, &SharingRun::tags);
    const std::size_t count = divide_up(runs.size(), divide_up(all_runs, workers * rounds));
    const std::size_t most_runs = divide_up(runs.size(), count);
    std::uint64_t lines = 0;
    bundles.emplace_back();
    for (const SharingRun& run : runs) {
      if (bundles.back().size() == most_runs || lines + run.cache_lines > kMostBundledLines) {
        bundles.emplace_back();
        lines = 0;
      }
      bundles.back().push_back(run.task);
      lines += run.cache_lines;
    }
  }
  std::erase_if(bundles, [](const auto& bundle) { return bundle.size() < 2; });
  return bundles;
}

}  // namespace texsim::sweep
