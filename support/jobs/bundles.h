// Runs several tasks in one go of a worker.
#pragma once

#include <vector>

#include "support/jobs/worker_pool.h"

namespace texsim::jobs {

// Tasks that take less time together than one by one.
struct Bundling {
  using Bundle = std::vector<std::uint64_t>;

  // Of the tasks that are to be run. It may leave some out.
  std::function<std::vector<Bundle>(std::span<const std::uint64_t> tasks)> make;
  // Runs in a worker, and returns a text for each task. None holds a NUL.
  std::function<std::vector<std::string>(const Bundle&)> work;
};

// Reports only the tasks of bundles that succeed. The caller runs the others singly, so that one
// task's failure is no other's. A bundle may take the timeout of as many tasks as the largest has.
void run_bundles(std::span<const std::uint64_t> tasks, const PoolOptions& options,
                 const Bundling& bundling, const OutcomeHandler& on_outcome);

}  // namespace texsim::jobs
