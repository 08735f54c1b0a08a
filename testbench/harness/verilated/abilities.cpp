#include "testbench/harness/verilated/abilities.h"

#include <fmt/format.h>

#include "descriptors/formats/formats.h"
#include "descriptors/words/fields.h"
#include "support/error.h"

namespace texsim::verilated {
namespace {

// `texsim verilate` writes every key into the design point, whatever the sources know of it.
bool knows(const Design& design, std::string_view parameter, std::string_view key) {
  if (design.has_core_ports) return true;
  return design.source.empty() ? design.design_point.find(key) != std::string_view::npos
                               : design.source.find(parameter) != std::string_view::npos;
}

}  // namespace

Abilities::Abilities(const Design& design)
    : has_core_ports_(design.has_core_ports),
      knows_tiled_resources_(knows(design, "TiledResources", "datapath.tiled_resources")),
      knows_astc_(knows(design, "Astc", "datapath.astc")) {}

void Abilities::require(const Command& command) const {
  if (has_core_ports_) return;
  if (const std::string_view lacked = lacked_by(command); !lacked.empty()) {
    throw InputError(fmt::format("the {} of line {} needs what this RTL unit lacks: {}",
                                 name_of(command.request.op), command.line, lacked));
  }
}

std::string_view Abilities::lacked_by(const Command& command) const {
  const Request& request = command.request;
  if (request.has_clamp && takes_clamp(request.op))
    return "a port for the `clamp`, which tex_core has and tex_unit has not";
  if (request.wants_status)
    return "a port for the `status`, which tex_core has and tex_unit has not";
  const ViewFields view = unpack(*command.view);
  if (!knows_tiled_resources_) {
    if (view.is_tiled_resource())
      return "tiled resources, since its sources have no parameter TiledResources";
    if (is_query(request.op) && op_info(request.op).form != QueryForm::kUint)
      return "the queries that give floats, since its sources have no parameter TiledResources";
  }
  const bool reads_format = !is_query(request.op) && !is_lod_query(request.op) &&
                            view.dimension != ViewDimension::kUnknown && !is_buffer(view.dimension);
  if (!knows_astc_ && reads_format && format_info(view.format).is_khronos())
    return "ETC2, EAC and ASTC, since its sources have no parameter Astc";
  return {};
}

}  // namespace texsim::verilated
