// The adapter for every version of a cluster's interface in texsim_rtl.h.
#include <fmt/format.h>

#include <cstring>

#include "support/error.h"
#include "testbench/harness/verilated/interface_version1.h"
#include "testbench/harness/verilated/interfaces.h"

namespace texsim::verilated {
namespace {

TexsimRtlDispatchPorts dispatch_ports(std::span<const MemberPorts> members) {
  TexsimRtlDispatchPorts ports{};
  for (std::size_t unit = 0; unit < members.size(); ++unit) {
    ports.stall_request |= (members[unit].stall_request ? 1 : 0) << unit;
  }
  if (members.empty() || members[0].request == nullptr) return ports;
  const Command& command = *members[0].request;
  ports.has_unit = command.unit >= 0;
  ports.unit = command.unit & 3;
  ports.has_pixel = command.pixel_x >= 0 && command.pixel_y >= 0;
  ports.pixel[0] = command.pixel_x;
  ports.pixel[1] = command.pixel_y;
  return ports;
}

// Each cluster gets its own copy.
struct ClusterCycle {
  int operator()(TexsimRtlUnit* cluster, const TexsimRtlInputs& inputs, const InputPorts& all,
                 OutputPorts& outputs) {
    const std::span<MemberPorts> members =
        all.members.first(std::min<std::size_t>(all.members.size(), table->units));
    for (std::size_t unit = 0; unit < members.size(); ++unit) {
      const MemberPorts& member = members[unit];
      TexsimRtlMemberInputs& ports = member_inputs[unit];
      ports.req_valid = member.request != nullptr;
      if (member.request != nullptr) {
        put_on_ports(*member.request, ports.request);
        put_on_ports(*member.request, cores[unit]);
      }
      ports.rsp_ready = member.rsp_ready;
      ports.stall_address = member.stall_address;
      ports.stall_data = member.stall_data;
    }
    TexsimRtlOutputs2 shared{};
    TexsimRtlDispatchPorts dispatch = dispatch_ports(members);
    const int stopped = cycle(cluster, inputs, shared, dispatch);
    take_from_ports(shared, outputs);
    for (std::size_t unit = 0; unit < members.size(); ++unit) {
      const TexsimRtlMemberOutputs& ports = member_outputs[unit];
      members[unit].req_ready = ports.req_ready != 0;
      members[unit].rsp_valid = ports.rsp_valid != 0;
      members[unit].queued = (dispatch.queued >> unit & 1) != 0;
      members[unit].started = (dispatch.started >> unit & 1) != 0;
      static_assert(sizeof(Result) == sizeof ports.rsp_data);
      std::memcpy(&members[unit].response.values, ports.rsp_data, sizeof(Result));
      take_from_ports(cores[unit], members[unit].response);
    }
    return stopped;
  }

  int cycle(TexsimRtlUnit* cluster, const TexsimRtlInputs& inputs, TexsimRtlOutputs2& shared,
            TexsimRtlDispatchPorts& dispatch) {
    if (table3 != nullptr) {
      return table3->cycle(cluster, &inputs, &shared, member_inputs.data(), member_outputs.data(),
                           &dispatch, cores.data());
    }
    if (table2 != nullptr) {
      return table2->cycle(cluster, &inputs, &shared, member_inputs.data(), member_outputs.data(),
                           &dispatch);
    }
    return table->cycle(cluster, &inputs, &shared, member_inputs.data(), member_outputs.data());
  }

  const TexsimRtlClusterInterface* table;
  const TexsimRtlClusterInterface2* table2;  // null in version 1
  const TexsimRtlClusterInterface3* table3;  // and in version 2
  std::array<TexsimRtlMemberInputs, TEXSIM_RTL_MOST_UNITS> member_inputs{};
  std::array<TexsimRtlMemberOutputs, TEXSIM_RTL_MOST_UNITS> member_outputs{};
  std::array<TexsimRtlCorePorts, TEXSIM_RTL_MOST_UNITS> cores{};
};

}  // namespace

Design adapt_cluster(const void* table) {
  const auto* cluster = static_cast<const TexsimRtlClusterInterface*>(table);
  if (cluster == nullptr) throw InputError("the cluster's entry point returned null");
  const TexsimRtlClusterInterface2* version2 = nullptr;
  const TexsimRtlClusterInterface3* version3 = nullptr;
  if (cluster->version == TEXSIM_RTL_CLUSTER_VERSION_3) {
    version3 = static_cast<const TexsimRtlClusterInterface3*>(table);
    if (!version3->version2 || !version3->cycle || !version3->tlb_counters) {
      throw InputError("the cluster's interface lacks one of version2, cycle and tlb_counters");
    }
    version2 = version3->version2;
  } else if (cluster->version == TEXSIM_RTL_CLUSTER_VERSION_2) {
    version2 = static_cast<const TexsimRtlClusterInterface2*>(table);
  }
  if (version2 != nullptr) {
    if (!version2->version1 || !version2->cycle) {
      throw InputError("the cluster's interface lacks one of version1 and cycle");
    }
    cluster = version2->version1;
  } else if (cluster->version != TEXSIM_RTL_CLUSTER_VERSION) {
    throw InputError(
        fmt::format("the cluster has interface version {}, but this texsim knows only 1 to 3; "
                    "build it again with `texsim verilate`",
                    cluster->version));
  }
  if (!cluster->version1 || !cluster->cycle || !cluster->l2_counters || cluster->units < 2 ||
      cluster->units > TEXSIM_RTL_MOST_UNITS) {
    throw InputError("the cluster's interface needs 2 to 4 units, version1, cycle and l2_counters");
  }
  Design design =
      design_of(cluster->version1, ClusterCycle{cluster, version2, version3},
                [cluster, version3](const TexsimRtlUnit* unit, StatusPorts& status) {
                  cluster->l2_counters(unit, &status.l2_accesses, &status.l2_misses);
                  if (version3 != nullptr) {
                    version3->tlb_counters(unit, &status.tlb_lookups, &status.tlb_misses);
                  }
                });
  design.units = cluster->units;
  design.has_core_ports = version3 != nullptr;
  add_counter_start(design);
  return design;
}

}  // namespace texsim::verilated
