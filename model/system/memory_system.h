// The memory behind the fast model's units, as a TLM-2.0 target: the bytes, the L2 and the DRAM.
#pragma once

#include <tlm_utils/multi_passthrough_target_socket.h>

#include <optional>
#include <systemc>

#include "model/memory/memory_timing.h"
#include "model/system/memory_reader.h"

namespace texsim::system {

class MemorySystem : public sc_core::sc_module {
 public:
  // Reads must come in order of time.
  tlm_utils::multi_passthrough_target_socket<MemorySystem> socket{"socket"};

  // Without `contents`, a read only takes time.
  MemorySystem(const sc_core::sc_module_name& name, const Config& config,
               const sc_core::sc_time& clock_period, const SparseMemory* contents,
               ModelObserver* observer = nullptr);

  // Must come between a change of the contents and the next read.
  void forget_contents() {
    if (contents_) contents_->forget();
  }
  MemoryReader* reader() { return contents_ ? &*contents_ : nullptr; }
  memory::MemoryTiming& timing() { return timing_; }

 private:
  void b_transport(int port, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

  std::uint64_t period_;
  std::optional<MemoryReader> contents_;
  memory::MemoryTiming timing_;
};

}  // namespace texsim::system
