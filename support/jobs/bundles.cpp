#include "support/jobs/bundles.h"

#include <algorithm>
#include <numeric>
#include <sstream>

#include "support/assertion.h"

namespace texsim::jobs {

void run_bundles(std::span<const std::uint64_t> tasks, const PoolOptions& options,
                 const Bundling& bundling, const OutcomeHandler& on_outcome) {
  const std::vector<Bundling::Bundle> bundles = bundling.make(tasks);
  if (bundles.empty()) return;
  std::vector<std::uint64_t> numbers(bundles.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  PoolOptions longer = options;
  longer.timeout_seconds *=
      static_cast<double>(std::ranges::max(bundles, {}, &Bundling::Bundle::size).size());

  const auto work = [&](std::uint64_t number) {
    const std::vector<std::string> texts = bundling.work(bundles[number]);
    TEXSIM_ASSERT(texts.size() == bundles[number].size());
    std::string joined;
    for (const std::string& text : texts) joined.append(text).push_back('\0');
    return joined;
  };
  run_tasks(numbers, longer, work, [&](std::uint64_t number, const TaskOutcome& outcome) {
    if (outcome.status != TaskOutcome::Status::kDone) return;
    std::istringstream joined(outcome.text);
    for (const std::uint64_t task : bundles[number]) {
      TaskOutcome own;
      std::getline(joined, own.text, '\0');
      on_outcome(task, own);
    }
  });
}

}  // namespace texsim::jobs
