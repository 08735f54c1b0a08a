// The whole model in a SystemC simulation of its own: the units, their work and their memory.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/config/statistics.h"

namespace texsim {

class Kernel;
class ModelObserver;
class SparseMemory;

struct SystemOptions {
  const SparseMemory* contents = nullptr;  // null: cycles alone, and no results
  std::uint64_t stall_seed = 0;            // random stalls on the ports; 0: none
  ModelObserver* observer = nullptr;
};

// Each call appends the results that are finished, in order. The contents may change only between
// drain() and the next request. If the simulation stops with work left, the watchdog throws
// std::runtime_error with the state of the queues.
class System {
 public:
  // Throws InputError if no such design can exist.
  System(const Config& config, const SystemOptions& options);
  ~System();
  System(const System&) = delete;
  System& operator=(const System&) = delete;

  void submit(std::span<const Command> commands, std::vector<Result>& results);
  // A `read` record. `when` gives its cycle, unit and line.
  void read(const Command& when, std::span<const std::uint64_t> addresses, std::uint32_t bytes,
            std::vector<Result>& results);
  void drain(std::vector<Result>& results);
  // These two follow a drain.
  void invalidate();
  [[nodiscard]] Statistics statistics() const;

 private:
  class Platform;

  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Platform> platform_;
};

}  // namespace texsim
