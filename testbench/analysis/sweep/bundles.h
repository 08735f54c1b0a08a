// Which runs of a sweep are done together, so that they share their plans and look-ups.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/jobs/bundles.h"
#include "testbench/analysis/sweep/sweep_spec.h"

namespace texsim::sweep {

// A bundle has one trace, and design points that differ only in keys which planning does not read.
// Bundles are in the order of their traces, and enough for the workers.
// A run that has no partner is left out.
std::vector<jobs::Bundling::Bundle> bundle_runs(const SweepSpec& spec,
                                                std::span<const std::uint64_t> tasks,
                                                std::uint32_t workers);

}  // namespace texsim::sweep
