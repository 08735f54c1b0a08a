// The adapter for version 2 of texsim_rtl.h: version 1, with ARCACHE, ARPROT and a plusarg for
// where the counters start.
#include <fmt/format.h>

#include "support/error.h"
#include "testbench/harness/verilated/interface_version1.h"
#include "testbench/harness/verilated/interfaces.h"

namespace texsim::verilated {

void take_from_ports(const TexsimRtlOutputs2& ports, OutputPorts& outputs) {
  take_from_ports(ports.version1, outputs);
  outputs.axi_arcache = ports.axi_arcache;
  outputs.axi_arprot = ports.axi_arprot;
}

void add_counter_start(Design& design) {
  design.start = [start = std::move(design.start)](StartOptions options) {
    if (options.counter_start != 0) {
      // First, since the first of two plusargs of one name counts.
      options.plusargs =
          fmt::format("+tex_counter_start={} {}", options.counter_start, options.plusargs);
    }
    return start(options);
  };
}

Design adapt_version2(const void* table) {
  const auto* version2 = static_cast<const TexsimRtlInterface2*>(table);
  if (!version2->version1 || !version2->cycle) {
    throw InputError("the unit's interface lacks one of version1 and cycle");
  }
  Design design =
      design_of(version2->version1, [version2](TexsimRtlUnit* unit, const TexsimRtlInputs& inputs,
                                               const InputPorts& /*all*/, OutputPorts& outputs) {
        TexsimRtlOutputs2 ports{};
        const int stopped = version2->cycle(unit, &inputs, &ports);
        take_from_ports(ports, outputs);
        return stopped;
      });
  design.interface_version = version2->version;
  add_counter_start(design);
  return design;
}

}  // namespace texsim::verilated
