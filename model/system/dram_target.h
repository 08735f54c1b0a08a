// The main memory behind its sockets: its bytes, and the timing of the keys memory.*.
#pragma once

#include <optional>

#include "descriptors/driver/sparse_memory.h"
#include "model/memory/dram.h"
#include "model/memory/dram_devices.h"
#include "model/system/memory_reader.h"
#include "model/system/memory_target.h"

namespace texsim::system {

// A write takes as long as a read, and with a standard it counts as one.
class DramTarget final : public MemoryTarget {
 public:
  // Without `contents` it has bytes of its own. With them it refuses writes.
  DramTarget(const Config& config, const sc_core::sc_time& clock_period, std::uint32_t bus_bytes,
             const SparseMemory* contents, ModelObserver* observer);

  // Must come between a change of `contents` and the next read.
  void forget_contents() { reader_.forget(); }
  // Has the host fetch the byte into its own cache.
  void prefetch(std::uint64_t address) { reader_.prefetch(address); }

  unsigned transport_dbg(tlm::tlm_generic_payload& payload) override;
  void restart_statistics() override;
  void report(Statistics& statistics) const override;

 private:
  timing::Cycle take(Request& request, timing::Cycle cycle) override;
  void answer_from_simple(Request& request, timing::Cycle cycle);
  void answer_from_devices(const memory::DramDevices::Answer& done);
  void run_devices();
  void keep_deadline();
  // Returns false for a write that it cannot make.
  bool move_bytes(tlm::tlm_generic_payload& payload);

  memory::Dram simple_;
  std::optional<memory::DramDevices> devices_;  // with a standard, in its place
  Process controller_;
  SparseMemory own_contents_;
  bool is_writable_;
  MemoryReader reader_;
};

}  // namespace texsim::system
