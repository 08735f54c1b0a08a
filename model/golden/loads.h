// The instructions that return texels or dwords as they are: "Loads and gathers" in
// docs/internals/arithmetic.md.
#pragma once

#include "model/golden/inputs.h"
#include "model/golden/pass.h"

namespace texsim::golden {

// The result of `gather4*`, from its one pass.
LaneResult gather(const Inputs& in, const Pass& pass);

// `ld` and `ld2dms`: a pass that has only its first texel.
Pass load_pass(const Inputs& in, int lane);

// `ld_raw` and `ld_structured`: a pass with a dword for each texel, and its result.
Pass dword_pass(const Inputs& in, int lane);
LaneResult dwords_result(const Pass& pass);

}  // namespace texsim::golden
