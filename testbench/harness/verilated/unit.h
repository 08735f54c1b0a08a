// An RTL unit as the harness sees it, whichever version of texsim_rtl.h it was built against.
// interfaces.h has an adapter for each version.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "descriptors/api/response.h"
#include "descriptors/words/command.h"

struct TexsimRtlUnit;

namespace texsim::verilated {

inline constexpr std::uint32_t kAxiBusBytes = 32;  // by default
inline constexpr std::uint32_t kWidestAxiBusBytes = 64;
// What the default unit puts on these ports.
inline constexpr std::uint8_t kArcacheReadAllocate = 0b1111;
inline constexpr std::uint8_t kArprotNonSecureData = 0b010;

// The ports that each unit of a cluster has for itself. A dispatcher takes the place of the first
// one's request port, and is also shown the command's unit and pixel.
struct MemberPorts {
  const Command* request = nullptr;  // null: req_valid is low
  bool rsp_ready = false;
  bool stall_request = false;
  bool stall_address = false;
  bool stall_data = false;
  // Outputs.
  bool req_ready = false;
  bool rsp_valid = false;
  Response response;
  // Of a dispatcher, in this same cycle.
  bool queued = false;   // it took a request for this unit
  bool started = false;  // this unit took one from it
};

// The input ports in one cycle.
struct InputPorts {
  std::uint64_t cycle = 0;  // places the cycle in the waves; it only grows
  bool rst_n = false;
  const Command* request = nullptr;  // null: req_valid is low
  bool rsp_ready = false;
  bool invalidate_valid = false;
  bool axi_arready = false;
  bool axi_rvalid = false;
  bool axi_rlast = false;
  std::uint8_t axi_rresp = 0;
  std::array<std::uint8_t, kWidestAxiBusBytes> axi_rdata{};  // a narrower bus has the first
  std::span<MemberPorts> members;  // of a cluster, in place of the req_* and rsp_* ports
};

// The output ports just before the cycle's rising edge.
struct OutputPorts {
  bool req_ready = false;
  bool rsp_valid = false;
  bool invalidate_ready = false;
  bool axi_arvalid = false;
  bool axi_rready = false;
  std::uint8_t axi_arlen = 0;
  std::uint8_t axi_arsize = 0;
  std::uint8_t axi_arburst = 0;
  std::uint8_t axi_arcache = 0;
  std::uint8_t axi_arprot = 0;
  std::uint64_t axi_araddr = 0;
  Response response;  // while rsp_valid
};

// The other output ports, as the last rising edge left them. The counters wrap.
struct StatusPorts {
  bool idle = false;
  bool error = false;
  std::uint32_t requests = 0;
  std::uint32_t passes = 0;
  std::uint32_t beats = 0;
  std::uint32_t l1_accesses = 0;
  std::uint32_t l1_misses = 0;
  std::uint32_t bytes_read = 0;
  std::uint32_t tlb_lookups = 0;  // with Design::has_core_ports
  std::uint32_t tlb_misses = 0;
  std::uint32_t l2_accesses = 0;  // of a cluster
  std::uint32_t l2_misses = 0;
};

// One running instance of a design. It is used by one thread at a time.
class Unit {
 public:
  virtual ~Unit() = default;

  // Runs one clock cycle. False once the design has stopped: an assertion failed.
  [[nodiscard]] virtual bool cycle(const InputPorts& inputs, OutputPorts& outputs) = 0;
  [[nodiscard]] virtual StatusPorts status() const = 0;
  // Ends the simulation and writes its files; false if one could not be written. No call may
  // follow.
  virtual bool close() = 0;
};

// An empty text asks for nothing.
struct StartOptions {
  std::string waves_path;
  std::string coverage_path;
  std::string plusargs;
  std::uint32_t counter_start = 0;  // where to start the counters, if the design can
  std::string* printed = nullptr;   // all that the design prints is appended; it outlives the unit
  // A Library sets it, for a bus of more than kAxiBusBytes.
  void (*drive_upper_rdata)(TexsimRtlUnit*, const std::uint32_t*) = nullptr;
};

// What a loaded library holds. Its texts live as long as the process.
struct Design {
  std::uint32_t interface_version = 0;
  std::uint32_t units = 1;  // with more, it is a cluster
  bool has_waves = false;
  bool has_core_ports = false;    // those that tex_core adds to tex_unit's
  std::string_view design_point;  // KEY=VALUE lines; a key that is left out has its default
  // What it takes to build it again with waves: the SystemVerilog, and Verilator's arguments, one a
  // line.
  std::string_view source;
  std::string_view arguments;
  // Returns null, after printing why, if it cannot. The unit has not been reset.
  std::function<std::unique_ptr<Unit>(const StartOptions&)> start;
};

}  // namespace texsim::verilated
