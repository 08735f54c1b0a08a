// The golden sampler: docs/internals/arithmetic.md as pure functions, on lowered views and linear
// texels. It is written to be read. Each file follows one section of that page:
//
//   sampler    Which requests a view takes      address    Texel addresses
//   operands   Operands; Position               texels     Texel values
//   cube       Cube direction                   sampling   Filtering: a lane's passes
//   lod        Level of detail                  filter     Blend; Minimum and maximum
//   mips       From λ to mips                   loads      Loads and gathers
//   precision  Other precisions                 queries    Loads and gathers: the queries
#pragma once

#include "descriptors/api/response.h"
#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/view.h"
#include "model/golden/precision.h"

namespace texsim::golden {

struct Transcript;

// Whether the instruction may read this view. If not, it returns zeros.
bool view_takes(const LoweredView& view, Op op);

// The sampler must be one that a Device accepts, or that descriptor words can hold. A transcript,
// if given, gets each live lane's steps.
Response execute(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                 const Precision& precision = {}, Transcript* transcript = nullptr);

// The same two for a Device's view, without the lanes' status. Null is an unbound
// slot.
inline bool view_takes(const View& view, Op op) { return view_takes(lower(&view), op); }
inline Result execute(const View* view, const SamplerDesc& sampler, const Request& request,
                      const Precision& precision = {}, Transcript* transcript = nullptr) {
  return execute(lower(view), sampler, request, precision, transcript).values;
}

}  // namespace texsim::golden
