// The instructions that ask about a view, and read no memory: "Loads and gathers" in
// docs/internals/arithmetic.md.
#pragma once

#include "model/golden/inputs.h"

namespace texsim::golden {

// `resinfo`, `bufinfo`, `sampleinfo` and `samplepos`, in all their forms.
LaneResult query_view(const Inputs& in, int lane);

// What a live lane of any instruction gets from an unbound view.
LaneResult unbound_result(Op op);

}  // namespace texsim::golden
