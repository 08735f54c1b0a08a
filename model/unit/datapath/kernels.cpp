#include "model/unit/datapath/kernels.h"

// Older x86 targets lack gathers and shifts by lane, and vectors of unknown size cannot be members.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_TARGET_INCLUDE "model/unit/datapath/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "model/unit/datapath/fetch-inl.h"
#include "model/unit/datapath/filter-inl.h"
#include "model/unit/datapath/lines-inl.h"
#include "model/unit/datapath/passes-inl.h"

namespace texsim::datapath::HWY_NAMESPACE {

Kernels kernels() {
  return {plan_sampling, list_lines,   fetch_stored, fetch_decoded,
          fetch_copied,  filter_group, HWY_TARGET};
}

}  // namespace texsim::datapath::HWY_NAMESPACE

#if HWY_ONCE
namespace texsim::datapath {

HWY_EXPORT(kernels);

Kernels best_kernels() { return HWY_DYNAMIC_DISPATCH(kernels)(); }

std::int64_t compiled_targets() { return HWY_TARGETS; }

}  // namespace texsim::datapath
#endif
