// What a timed unit is told beside its design point.
#pragma once

#include <cstdint>

#include "model/config/config.h"
#include "model/datapath/datapath.h"
#include "model/policy/optimal.h"
#include "model/timing/line_set.h"
#include "model/timing/observer.h"

namespace texsim::timing {

class CostLedger;
namespace fast {
class PreparedWork;
}

struct UnitOptions {
  std::uint32_t index = 0;
  bool keep_values = true;       // false: cycles alone
  std::uint64_t stall_seed = 0;  // random stalls on the ports; 0: none
  ModelObserver* observer = nullptr;
  LineSet* fetched_by_any_unit = nullptr;  // null: there is no other unit
  policy::Future* l1_future = nullptr;     // for the `optimal` policy
  CostLedger* costs = nullptr;             // null: they are not kept
  fast::PreparedWork* prepared = nullptr;  // null: the unit plans and looks up for itself
};

// With sectors, the datapath lists those in place of lines.
inline datapath::PlanOptions plan_options(const Config& config, const UnitOptions& options) {
  return {.line_bytes = config.l1.fill_bytes(),
          .words_per_pass = config.filter.texel_bits / 32,
          .lines_hold_blocks = config.decode.place == DecodePlace::kAfterL1,
          .keep_values = options.keep_values,
          .datapath = config.datapath};
}

}  // namespace texsim::timing
