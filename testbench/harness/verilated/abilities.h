// What a loaded unit cannot do though no key says so: it has only tex_unit's ports, or its sources
// are older than a feature. docs/reference/rtl.md has the rule.
#pragma once

#include "testbench/harness/verilated/unit.h"

namespace texsim::verilated {

class Abilities {
 public:
  explicit Abilities(const Design& design);

  [[nodiscard]] bool has_status() const { return has_core_ports_; }  // and the clamp
  [[nodiscard]] bool knows_tiled_resources() const { return knows_tiled_resources_; }
  [[nodiscard]] bool knows_astc() const { return knows_astc_; }
  // Throws InputError if the unit would answer the command wrongly, or only in part.
  void require(const Command& command) const;

 private:
  [[nodiscard]] std::string_view lacked_by(const Command& command) const;

  bool has_core_ports_;
  bool knows_tiled_resources_;  // and the queries that came with them
  bool knows_astc_;             // and ETC2 and EAC
};

}  // namespace texsim::verilated
