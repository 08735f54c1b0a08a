// Wraps a Verilated tex_core or tex_unit in the interface of texsim_rtl.h. build-unit compiles it.
#include "instance.h"

namespace {

constexpr auto kWholePort = [](auto& port) -> auto& { return port; };

TexsimRtlOutputs& version1_of(TexsimRtlOutputs& outputs) { return outputs; }
TexsimRtlOutputs& version1_of(TexsimRtlOutputs2& outputs) { return outputs.version1; }

template <typename Outputs>
int cycle(TexsimRtlUnit* unit, const TexsimRtlInputs* inputs, Outputs* outputs) {
  drive_shader_ports(unit->top(), *inputs, kWholePort);
#ifdef TOP_IS_TEX_CORE
  unit->top().req_has_clamp_i = 0;
#endif
  return unit->cycle(*inputs, [&] {
    unit->sample_shared_outputs(*outputs);
    sample_shader_ports(unit->top(), version1_of(*outputs), kWholePort);
  });
}

void status(const TexsimRtlUnit* unit, TexsimRtlStatus* status) {
  const Vunit& top = unit->top();
  *status = {top.idle_o,
             top.error_o,
             top.count_requests_o,
             top.count_passes_o,
             top.count_beats_o,
             top.count_l1_accesses_o,
             top.count_l1_misses_o,
             top.count_bytes_read_o};
}

#ifdef TOP_IS_TEX_CORE
int cycle3(TexsimRtlUnit* unit, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
           TexsimRtlCorePorts* core) {
  drive_shader_ports(unit->top(), *inputs, kWholePort);
  drive_core_ports(unit->top(), *core, kWholePort);
  return unit->cycle(*inputs, [&] {
    unit->sample_shared_outputs(*outputs);
    sample_shader_ports(unit->top(), outputs->version1, kWholePort);
    core->rsp_unmapped = unit->top().rsp_unmapped_o;
  });
}

void tlb_counters(const TexsimRtlUnit* unit, std::uint32_t* lookups, std::uint32_t* misses) {
  *lookups = unit->top().count_tlb_lookups_o;
  *misses = unit->top().count_tlb_misses_o;
}
#endif

}  // namespace

__attribute__((visibility("default"))) const TexsimRtlInterface* texsim_rtl_interface() {
  static const TexsimRtlInterface kInterface = {TEXSIM_RTL_VERSION,
                                                VM_TRACE,
                                                kDesignPoint,
                                                kSource,
                                                kArguments,
                                                create,
                                                cycle,
                                                status,
                                                destroy};
  return &kInterface;
}

__attribute__((visibility("default"))) const TexsimRtlInterface2* texsim_rtl_interface2() {
  static const TexsimRtlInterface2 kInterface = {TEXSIM_RTL_VERSION_2, texsim_rtl_interface(),
                                                 cycle};
  return &kInterface;
}

#ifdef TOP_IS_TEX_CORE
__attribute__((visibility("default"))) const TexsimRtlInterface3* texsim_rtl_interface3() {
  static const TexsimRtlInterface3 kInterface = {TEXSIM_RTL_VERSION_3, texsim_rtl_interface2(),
                                                 cycle3, tlb_counters};
  return &kInterface;
}
#endif

__attribute__((visibility("default"))) void texsim_rtl_interface_upper_rdata(
    TexsimRtlUnit* unit, const uint32_t words[8]) {
  unit->drive_rdata(sizeof(TexsimRtlInputs::axi_rdata), words);
}
