// The whole model in a SystemC simulation of its own: the units, their work and their memory.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "descriptors/api/marker.h"
#include "descriptors/api/response.h"
#include "descriptors/words/address_range.h"
#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/config/statistics.h"

namespace texsim {
class ModelObserver;
class SparseMemory;
namespace policy {
class Future;
}
namespace timing {
class CostLedger;
namespace fast {
class PreparedWork;
}
}  // namespace timing
}  // namespace texsim

namespace texsim::system {

class Kernel;
class Platform;

struct SystemOptions {
  const SparseMemory* contents = nullptr;  // null: cycles alone, and no results
  std::uint64_t stall_seed = 0;            // random stalls on the ports; 0: none
  ModelObserver* observer = nullptr;
  // The units' waves go to this path with ".vcd" added, which is whole after end_waves().
  std::string waves_stem;
  // For the `optimal` policy: one for each unit's L1, and one for the L2.
  policy::Future* l1_futures = nullptr;
  policy::Future* l2_future = nullptr;
  bool keep_costs = false;
  timing::fast::PreparedWork* prepared = nullptr;  // only for a lone unit of the fast model
  // Without `contents`, a memory that has at least the page tables, on which cycles depend.
  const SparseMemory* page_tables = nullptr;

  [[nodiscard]] const SparseMemory* memory() const {
    return contents != nullptr ? contents : page_tables;
  }
};

// Whether the design point, waves or the observer need the clocked model, or `timing` asks for it.
// Throws InputError if no such design can exist, or if `timing` forbids what they need.
bool runs_clocked(const Config& config, bool has_waves, const ModelObserver* observer);

// Each call appends the results that are finished, in order. The contents may change only between
// drain() and the next request. If the simulation stops with work left, the watchdog throws
// std::runtime_error with the state of the queues.
class System {
 public:
  // The key `timing` picks the model; `auto` is the fast one unless the design point, waves or an
  // observer of accesses need the clocked one. Throws InputError if no such design can exist.
  System(const Config& config, const SystemOptions& options);
  ~System();
  System(const System&) = delete;
  System& operator=(const System&) = delete;

  void submit(std::span<const Command> commands, std::vector<Result>& results);
  // A `read` record. `when` gives its cycle, unit and line.
  void read(const Command& when, std::span<const std::uint64_t> addresses, std::uint32_t bytes,
            std::vector<Result>& results);
  void mark(const Marker& marker, std::uint64_t trace_line);
  void drain(std::vector<Result>& results);
  // Appends an item for each result since the last call whose request wants its status.
  void take_statuses(std::vector<UnmappedLanes>& statuses);
  // These three follow a drain. No ranges stand for all of memory.
  void invalidate(std::span<const AddressRange> written = {});
  void end_warm_up();
  [[nodiscard]] Statistics statistics() const;
  // Follows the last drain, and closes the file of the waves.
  void end_waves();

 private:
  bool is_clocked_;
  ModelObserver* observer_;
  std::unique_ptr<timing::CostLedger> costs_;
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Platform> platform_;
};

}  // namespace texsim::system
