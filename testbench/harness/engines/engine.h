// One interface over every implementation of the texture unit.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "descriptors/api/marker.h"
#include "descriptors/api/response.h"
#include "descriptors/api/sampler_desc.h"
#include "descriptors/words/address_range.h"
#include "descriptors/words/command.h"
#include "model/config/statistics.h"
#include "testbench/harness/engines/engine_options.h"

namespace texsim {
class SparseMemory;
class View;
}  // namespace texsim

namespace texsim::engines {

// A command's descriptors as the application gave them, for engines that never see words.
struct ApiState {
  const View* view = nullptr;  // null: unbound
  SamplerDesc sampler;
};

// Valid only during the call that takes it.
struct Batch {
  std::span<const Command> commands;
  std::span<const ApiState> states;
  std::span<const std::uint16_t> state_of;  // for each command, an index into `states`

  [[nodiscard]] const ApiState& state(std::size_t index) const { return states[state_of[index]]; }
};

// Bare addresses for the caches.
struct AddressRead {
  std::span<const std::uint64_t> addresses;
  std::uint32_t bytes = 0;  // at each address
  std::uint64_t earliest_cycle = 0;
  std::int32_t unit = -1;
  std::uint64_t line = 0;
};

// A request that an engine cannot express. It still has a result, which means nothing.
struct Skip {
  std::uint64_t line = 0;
  std::string_view reason;  // a literal
};

// An engine is made, used and destroyed on one thread. Memory and the contents of resources change
// only between drain() and the next submit(), so nothing of them may be kept across a drain but
// what the caches hold. InputError from a call needs no file name: the Simulator adds it.
class Engine {
 public:
  virtual ~Engine() = default;

  // Appends the results finished so far, one a command, in order; none if !gives_values(). A timed
  // engine keeps its pipeline full from call to call, so cycles never depend on the batches' sizes.
  virtual void submit(const Batch& batch, std::vector<Result>& results) = 0;
  // Has no result of its own, but earlier commands may finish meanwhile.
  virtual void read(const AddressRead& /*read*/, std::vector<Result>& /*results*/) {}
  // It changes no result and no cycle.
  virtual void mark(const Marker& /*marker*/, std::uint64_t /*line*/) {}
  // Appends all the results that are left.
  virtual void drain(std::vector<Result>& /*results*/) {}
  // An `update` or a `map_tiles` has changed these bytes of memory. Follows a drain, and comes
  // before invalidate().
  virtual void note_write(std::span<const AddressRange> /*written*/) {}
  // Drops at least these bytes from the caches; with no ranges, all. Follows a drain.
  virtual void invalidate(std::span<const AddressRange> /*written*/) {}
  // Follows a drain: the caches stay as they are, and nothing so far counts in statistics().
  virtual void end_warm_up() {}
  // Follows the last drain: commits files such as waves.
  virtual void finish() {}

  // The requests skipped since the last call, in order, and no later than their results.
  virtual std::vector<Skip> take_skips() { return {}; }
  // Appends an item for each result since the last call whose Request::wants_status, in order; none
  // for one that it skipped.
  virtual void take_statuses(std::vector<UnmappedLanes>& /*statuses*/) {}
  // Appends the time in the waves of each result since the last call. Only the RTL has waves.
  virtual void take_waves_times(std::vector<std::uint64_t>& /*times_ns*/) {}

  [[nodiscard]] virtual bool gives_values() const { return true; }
  // Follows a drain. The Simulator adds `requests`, `lanes` and `host.seconds`.
  [[nodiscard]] virtual Statistics statistics() const { return {}; }
};

// Whether the engine reads texels from the driver's memory, so that they must be tiled into it.
bool reads_memory(EngineKind kind, const EngineOptions& options);

// `memory` outlives the engine. Throws InputError for options that the engine cannot meet.
std::unique_ptr<Engine> make_engine(EngineKind kind, const EngineOptions& options,
                                    const SparseMemory& memory);

}  // namespace texsim::engines
