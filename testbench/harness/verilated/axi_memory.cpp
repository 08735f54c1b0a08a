#include "testbench/harness/verilated/axi_memory.h"

#include <fmt/format.h>

#include <cstring>

namespace texsim::verilated {
namespace {

constexpr std::uint32_t kPageBytes = 4096;
constexpr std::uint8_t kIncrementing = 1;
// The bits of ARCACHE.
constexpr std::uint8_t kModifiable = 0b0010;
constexpr std::uint8_t kAllocate = 0b0100;
constexpr std::uint8_t kOtherAllocate = 0b1000;
constexpr std::uint8_t kOkay = 0;
constexpr std::uint8_t kSlaveError = 2;
// In the byte lanes that a narrow read leaves undefined, so that a unit that uses them fails.
constexpr int kJunkByte = 0xA5;

// A read that allocates nothing must still be looked up if another master's might have.
memory::L2Use l2_use(std::uint8_t arcache) {
  if ((arcache & kAllocate) != 0) return memory::L2Use::kAllocate;
  return (arcache & kOtherAllocate) != 0 ? memory::L2Use::kNoAllocate : memory::L2Use::kBypass;
}

}  // namespace

std::optional<std::string> burst_fault(const OutputPorts& outputs, std::uint32_t bus_bytes) {
  const std::uint32_t transfer_bytes = 1U << outputs.axi_arsize;
  const char* fault = nullptr;
  if (outputs.axi_arburst != kIncrementing) {
    fault = "is not INCR";
  } else if ((outputs.axi_arcache & (kAllocate | kOtherAllocate)) != 0 &&
             (outputs.axi_arcache & kModifiable) == 0) {
    fault = "has a reserved ARCACHE";
  } else if (transfer_bytes > bus_bytes) {
    fault = "is wider than the bus";
  } else if (outputs.axi_araddr % transfer_bytes != 0) {
    fault = "is not aligned to its size";
  } else if (outputs.axi_araddr % kPageBytes + (outputs.axi_arlen + 1) * transfer_bytes >
             kPageBytes) {
    fault = "crosses a 4 KiB boundary";
  } else {
    return std::nullopt;
  }
  return fmt::format("its AXI burst of {} x {} bytes at {:#x} {}", outputs.axi_arlen + 1,
                     transfer_bytes, outputs.axi_araddr, fault);
}

AxiMemory::AxiMemory(const Config& config, const SparseMemory& contents, std::uint64_t stall_seed)
    : contents_(contents),
      bus_bytes_(config.l1.bus_bytes),
      timing_(config),
      address_stalls_(stall_seed, 0, timing::PortStalls::Port::kReadAddress),
      data_stalls_(stall_seed, 0, timing::PortStalls::Port::kReadData) {}

void AxiMemory::drive(std::uint64_t cycle, InputPorts& inputs) {
  inputs.axi_arready = !address_stalls_.stalls(cycle);
  // An offer stands until it is taken.
  if (!offering_ && !reads_.empty() && reads_.front().offered_cycle <= cycle &&
      !data_stalls_.stalls(cycle)) {
    offer(reads_.front(), inputs);
    offering_ = true;
  }
  inputs.axi_rvalid = offering_;
}

void AxiMemory::offer(const Read& read, InputPorts& inputs) const {
  std::uint8_t* lanes = inputs.axi_rdata.data();
  std::memset(lanes, kJunkByte, bus_bytes_);
  if (!failing_)
    contents_.read(read.address, {lanes + read.address % bus_bytes_, read.transfer_bytes});
  inputs.axi_rresp = failing_ ? kSlaveError : kOkay;
  inputs.axi_rlast = read.transfers_left == 1;
}

void AxiMemory::observe(std::uint64_t cycle, const InputPorts& inputs, const OutputPorts& outputs) {
  if (offering_ && outputs.axi_rready) {
    offering_ = false;
    Read& read = reads_.front();
    read.address += read.transfer_bytes;
    if (--read.transfers_left == 0) reads_.pop_front();
  }
  if (outputs.axi_arvalid && inputs.axi_arready) {
    const std::uint32_t transfer_bytes = 1U << outputs.axi_arsize;
    const std::uint32_t transfers = outputs.axi_arlen + 1;
    reads_.push_back({outputs.axi_araddr,
                      timing_.read(outputs.axi_araddr, transfers * transfer_bytes, cycle,
                                   l2_use(outputs.axi_arcache)),
                      transfer_bytes, transfers});
  }
}

}  // namespace texsim::verilated
