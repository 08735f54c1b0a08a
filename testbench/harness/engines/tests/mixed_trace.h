// A trace with everything that stands between batches of requests.
#pragma once

#include <stdexcept>

#include "support/random.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::test {

// The first of a row of random tests that maps tiles.
inline Trace random_test_with_tiles(std::uint64_t seed, std::uint64_t requests) {
  random::TestOptions options{.requests = requests};
  options.constraints = random::Constraints::parse("version = 2", "constraints");
  options.constraints.max_size = 256;
  options.constraints.max_array_size = 6;
  options.constraints.api = seed % 2 == 0 ? Api::kD3d11_3 : Api::kD3d12;
  for (int attempt = 0; attempt < 50; ++attempt, seed += 1000) {
    Trace trace = random::random_test(seed, options);
    for (const Record& record : trace) {
      if (std::holds_alternative<MapTilesRecord>(record.body)) return trace;
    }
  }
  throw std::logic_error("no random test maps tiles");
}

// A random test, which has updates and tiled resources, with three frames, draws and `read` records
// put in.
inline Trace mixed_trace(std::uint64_t seed, std::uint64_t requests) {
  Random draws(seed);
  Trace trace;
  std::uint64_t seen = 0;
  for (Record& record : random_test_with_tiles(seed, requests)) {
    if (std::holds_alternative<RequestRecord>(record.body)) {
      if (seen++ % (requests / 3 + 1) == 0) trace.push_back({MarkerRecord{}});
      if (draws.below(200) == 0) trace.push_back({MarkerRecord{.kind = Marker::Kind::kDraw}});
      if (draws.below(150) == 0) {
        trace.push_back({ReadRecord{{draws.below(1 << 14), draws.below(1 << 14)}, 700}});
      }
    }
    record.line = 0;
    trace.push_back(std::move(record));
  }
  return trace;
}

}  // namespace texsim::test
