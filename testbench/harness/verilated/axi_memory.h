// The AXI4 slave behind the unit: the driver's bytes, with the timing that the model meets.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "descriptors/driver/sparse_memory.h"
#include "model/memory/memory_timing.h"
#include "model/timing/port_stalls.h"
#include "support/export.h"
#include "testbench/harness/verilated/unit.h"

namespace texsim::verilated {

// Why the address channel's burst is one that AXI4 forbids, or that this slave cannot serve.
TEXSIM_PUBLIC std::optional<std::string> burst_fault(const OutputPorts& outputs,
                                                     std::uint32_t bus_bytes = kAxiBusBytes);

class AxiMemory {
 public:
  AxiMemory(const Config& config, const SparseMemory& contents, std::uint64_t stall_seed);

  // While set, every read gets SLVERR and junk.
  void fail_reads(bool failing) { failing_ = failing; }

  // Sets the axi_* inputs.
  void drive(std::uint64_t cycle, InputPorts& inputs);
  // Takes the cycle's handshakes. A burst that is offered must have no burst_fault().
  void observe(std::uint64_t cycle, const InputPorts& inputs, const OutputPorts& outputs);

  [[nodiscard]] std::uint32_t bus_bytes() const { return bus_bytes_; }
  [[nodiscard]] std::size_t reads_in_flight() const { return reads_.size(); }
  [[nodiscard]] memory::MemoryTiming& timing() { return timing_; }
  [[nodiscard]] const memory::MemoryTiming& timing() const { return timing_; }

 private:
  struct Read {
    std::uint64_t address;  // of the next transfer
    std::uint64_t offered_cycle;
    std::uint32_t transfer_bytes;
    std::uint32_t transfers_left;
  };

  void offer(const Read& read, InputPorts& inputs) const;

  const SparseMemory& contents_;
  std::uint32_t bus_bytes_;
  memory::MemoryTiming timing_;
  timing::PortStalls address_stalls_;
  timing::PortStalls data_stalls_;
  bool failing_ = false;
  std::deque<Read> reads_;
  bool offering_ = false;
};

}  // namespace texsim::verilated
