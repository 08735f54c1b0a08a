// Gathers what the requests of a run return, in trace order.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "testbench/harness/engines/engine.h"
#include "testbench/harness/simulator/observer.h"

namespace texsim::python {

// A request that the engine skipped has zeros.
class Answers : public RunObserver {
 public:
  void on_definition(const Definition& definition) override;
  void on_request(const PlayedRequest& request) override;

  std::vector<Result> values;
  std::vector<std::uint64_t> lines;
  // Bit n: lane n read an unmapped tile. Bit 4 + n: it has a status at all.
  std::vector<std::uint8_t> statuses;
  std::map<std::string, std::uint32_t> packed_tiles;  // by the id of a tiled resource
};

// Wraps an engine, and writes lane after lane of its results into the caller's array, as far as
// that has room. They bypass the Simulator, whose observers would take a tenth of the model's time.
// `statuses`, unless empty, gets for each lane whether it read only mapped tiles. A request that
// the engine skips throws InputError.
std::unique_ptr<engines::Engine> divert_results(std::unique_ptr<engines::Engine> engine,
                                                std::span<LaneResult> lanes,
                                                std::span<bool> statuses);

}  // namespace texsim::python
