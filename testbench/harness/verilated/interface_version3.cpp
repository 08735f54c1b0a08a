// The adapter for version 3 of texsim_rtl.h: version 2, with the ports that tex_core adds.
#include <algorithm>
#include <bit>

#include "support/error.h"
#include "testbench/harness/verilated/interface_version1.h"
#include "testbench/harness/verilated/interfaces.h"

namespace texsim::verilated {

void put_on_ports(const Command& command, TexsimRtlCorePorts& ports) {
  ports.has_clamp = command.request.has_clamp;
  std::ranges::copy(command.request.clamp, ports.clamp);
  // A trace has zeros there, which would hide a unit that heeds a clamp that it was not given.
  if (!command.request.has_clamp)
    std::ranges::fill(ports.clamp, std::bit_cast<std::uint32_t>(1.5F));
}

void take_from_ports(const TexsimRtlCorePorts& ports, Response& response) {
  for (int lane = 0; lane < kLanes; ++lane) {
    const bool is_unmapped = (ports.rsp_unmapped >> lane & 1) != 0;
    response.status[lane] = is_unmapped ? LaneStatus::kUnmapped : LaneStatus::kOk;
  }
}

Design adapt_version3(const void* table) {
  const auto* version3 = static_cast<const TexsimRtlInterface3*>(table);
  if (!version3->version2 || !version3->version2->version1 || !version3->cycle ||
      !version3->tlb_counters) {
    throw InputError(
        "the unit's interface lacks one of version1, version2, cycle and tlb_counters");
  }
  Design design = design_of(
      version3->version2->version1,
      [version3, core = TexsimRtlCorePorts{}](TexsimRtlUnit* unit, const TexsimRtlInputs& inputs,
                                              const InputPorts& all, OutputPorts& outputs) mutable {
        if (all.request != nullptr) put_on_ports(*all.request, core);
        TexsimRtlOutputs2 ports{};
        const int stopped = version3->cycle(unit, &inputs, &ports, &core);
        take_from_ports(ports, outputs);
        take_from_ports(core, outputs.response);
        return stopped;
      },
      [version3](const TexsimRtlUnit* unit, StatusPorts& status) {
        version3->tlb_counters(unit, &status.tlb_lookups, &status.tlb_misses);
      });
  design.interface_version = version3->version;
  design.has_core_ports = true;
  add_counter_start(design);
  return design;
}

}  // namespace texsim::verilated
