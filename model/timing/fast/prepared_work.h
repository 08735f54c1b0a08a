// Lets a lone unit take its plans and look-ups from elsewhere, in place of making them.
#pragma once

#include "model/datapath/plan.h"
#include "model/timing/fast/l1_tags.h"

namespace texsim::timing::fast {

// It comes in parts, in the order of the unit's work: one for each datapath::kCommandsPerPlan
// commands of a batch, and one for each `read` record.
class PreparedWork {
 public:
  struct Part {
    datapath::Plan* plan = nullptr;  // none for a `read` record
    Lookups* lookups = nullptr;
    // Null if the look-ups are made. Otherwise the unit makes them with these tags as it goes.
    L1Tags* tags = nullptr;
  };

  virtual ~PreparedWork() = default;
  // The next part, which is the unit's until close().
  virtual Part open() = 0;
  virtual void close() = 0;
  // Empties the tags. No part is waiting.
  virtual void invalidate() = 0;
};

}  // namespace texsim::timing::fast
