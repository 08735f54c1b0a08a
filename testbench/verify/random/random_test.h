// Constrained-random tests (docs/guides/random-tests.md). The same options give the same trace on
// any machine, and a test of fewer requests is the start of a longer one.
#pragma once

#include <cstdint>

#include "model/config/config.h"
#include "testbench/stimulus/trace/trace_writer.h"
#include "testbench/verify/random/constraints.h"

namespace texsim::random {

inline constexpr std::uint64_t kDefaultRequests = 1000;
// It grows whenever seeds come to mean other tests, so that their regressions are not merged.
inline constexpr int kTestsVersion = 3;

struct TestOptions {
  std::uint64_t requests = kDefaultRequests;
  Constraints constraints;
  Config design;  // whose L1 the tests thrash, and to whose features they keep
};

// Whether the test's first phase thrashes a set. A regression wraps the counters in those beats.
constexpr bool opens_by_thrashing(std::uint64_t seed) { return seed % 2 == 0; }

// Does not finish the writer.
void write_random_test(std::uint64_t seed, const TestOptions& options, trace::TraceWriter& writer);

Trace random_test(std::uint64_t seed, const TestOptions& options = {});

}  // namespace texsim::random
