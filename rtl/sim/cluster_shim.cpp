// Wraps a Verilated tex_cluster_core or tex_cluster in the interface of texsim_rtl.h.
// build-unit compiles it.
#include "instance.h"

namespace {

constexpr std::uint32_t kUnits = sizeof(Vunit::rsp_ready_i);
constexpr std::uint32_t kRequestPorts = sizeof(Vunit::req_valid_i);

auto share_of(std::uint32_t unit) {
  // Units share a port of which there is only one.
  return [unit](auto& ports) -> auto& { return ports[unit % (sizeof ports / sizeof ports[0])]; };
}

template <typename Sample>
int run_cycle(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
              const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs,
              Sample sample_more_of_unit) {
  Vunit& top = cluster->top();
  top.stall_address_i = top.stall_data_i = 0;
  for (std::uint32_t unit = 0; unit < kUnits; ++unit) {
    if (unit < kRequestPorts) drive_shader_ports(top, member_inputs[unit], share_of(unit));
    top.rsp_ready_i[unit] = member_inputs[unit].rsp_ready;
    top.stall_address_i |= member_inputs[unit].stall_address << unit;
    top.stall_data_i |= member_inputs[unit].stall_data << unit;
  }
  return cluster->cycle(*inputs, [&] {
    cluster->sample_shared_outputs(*outputs);
    for (std::uint32_t unit = 0; unit < kUnits; ++unit) {
      sample_shader_ports(top, member_outputs[unit], share_of(unit));
      sample_more_of_unit(unit);
    }
  });
}

#ifdef TOP_IS_TEX_CLUSTER_CORE
int cycle3(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
           const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs,
           TexsimRtlDispatchPorts* dispatch, TexsimRtlCorePorts* cores) {
  Vunit& top = cluster->top();
  top.req_has_unit_i = dispatch->has_unit;
  top.req_unit_i = dispatch->unit;
  top.req_has_pixel_i = dispatch->has_pixel;
  top.req_pixel_i = std::uint32_t{dispatch->pixel[1]} << 16 | dispatch->pixel[0];
  top.stall_request_i = dispatch->stall_request;
  for (std::uint32_t port = 0; port < kRequestPorts; ++port) {
    drive_core_ports(top, cores[port], share_of(port));
  }
  const int stopped =
      run_cycle(cluster, inputs, outputs, member_inputs, member_outputs,
                [&](std::uint32_t unit) { cores[unit].rsp_unmapped = top.rsp_unmapped_o[unit]; });
  dispatch->queued = top.queued_o;
  dispatch->started = top.started_o;
  return stopped;
}

int cycle2(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
           const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs,
           TexsimRtlDispatchPorts* dispatch) {
  std::array<TexsimRtlCorePorts, kUnits> cores{};
  return cycle3(cluster, inputs, outputs, member_inputs, member_outputs, dispatch, cores.data());
}

void tlb_counters(const TexsimRtlUnit* cluster, std::uint32_t* lookups, std::uint32_t* misses) {
  *lookups = *misses = 0;
  for (std::uint32_t unit = 0; unit < kUnits; ++unit) {
    *lookups += cluster->top().count_tlb_lookups_o[unit];
    *misses += cluster->top().count_tlb_misses_o[unit];
  }
}
#endif

int cycle(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
          const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs) {
#ifdef TOP_IS_TEX_CLUSTER_CORE
  TexsimRtlDispatchPorts dispatch{};
  return cycle2(cluster, inputs, outputs, member_inputs, member_outputs, &dispatch);
#else
  return run_cycle(cluster, inputs, outputs, member_inputs, member_outputs, [](std::uint32_t) {});
#endif
}

int refuse_cycle(TexsimRtlUnit* /*cluster*/, const TexsimRtlInputs* /*inputs*/,
                 TexsimRtlOutputs* /*outputs*/) {
  return 1;
}

void status(const TexsimRtlUnit* cluster, TexsimRtlStatus* status) {
  const Vunit& top = cluster->top();
  *status = {top.idle_o, top.error_o, 0, 0, 0, 0, 0, 0};
  for (std::uint32_t unit = 0; unit < kUnits; ++unit) {
    status->requests += top.count_requests_o[unit];
    status->passes += top.count_passes_o[unit];
    status->beats += top.count_beats_o[unit];
    status->l1_accesses += top.count_l1_accesses_o[unit];
    status->l1_misses += top.count_l1_misses_o[unit];
    status->bytes_read += top.count_bytes_read_o[unit];
  }
}

void l2_counters(const TexsimRtlUnit* cluster, std::uint32_t* accesses, std::uint32_t* misses) {
  *accesses = cluster->top().count_l2_accesses_o;
  *misses = cluster->top().count_l2_misses_o;
}

}  // namespace

__attribute__((visibility("default"))) const TexsimRtlClusterInterface*
texsim_rtl_cluster_interface() {
  static const TexsimRtlInterface kVersion1 = {
      TEXSIM_RTL_VERSION, VM_TRACE, kDesignPoint, kSource, kArguments, create,
      refuse_cycle,       status,   destroy};
  static const TexsimRtlClusterInterface kInterface = {TEXSIM_RTL_CLUSTER_VERSION, kUnits,
                                                       &kVersion1, cycle, l2_counters};
  return &kInterface;
}

#ifdef TOP_IS_TEX_CLUSTER_CORE
__attribute__((visibility("default"))) const TexsimRtlClusterInterface2*
texsim_rtl_cluster_interface2() {
  static const TexsimRtlClusterInterface2 kInterface = {TEXSIM_RTL_CLUSTER_VERSION_2,
                                                        texsim_rtl_cluster_interface(), cycle2};
  return &kInterface;
}

__attribute__((visibility("default"))) const TexsimRtlClusterInterface3*
texsim_rtl_cluster_interface3() {
  static const TexsimRtlClusterInterface3 kInterface = {
      TEXSIM_RTL_CLUSTER_VERSION_3, texsim_rtl_cluster_interface2(), cycle3, tlb_counters};
  return &kInterface;
}
#endif
