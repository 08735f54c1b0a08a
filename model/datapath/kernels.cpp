#include "model/datapath/kernels.h"

// Older x86 targets lack gathers and shifts by lane, and vectors of unknown size cannot be members.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_TARGET_INCLUDE "model/datapath/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "model/datapath/copied_blend-inl.h"
#include "model/datapath/direct-inl.h"
#include "model/datapath/fetch-inl.h"
#include "model/datapath/filter-inl.h"
#include "model/datapath/lines-inl.h"
#include "model/datapath/passes-inl.h"

namespace texsim::datapath::HWY_NAMESPACE {

Kernels kernels() {
  return {plan_sampling,
          list_lines,
          fetch_stored,
          fetch_decoded,
          fetch_copied,
          filter_group,
          hwy::TargetName(HWY_TARGET),
#if HWY_TARGET == HWY_AVX3
          sample_directly,
          blend_copied
#endif
  };
}

}  // namespace texsim::datapath::HWY_NAMESPACE

#if HWY_ONCE
namespace texsim::datapath {

// Highway's own dispatch is in its shared library, which spends 4 ms on timers as it loads.
std::vector<Kernels> runnable_kernels() {
  std::vector<Kernels> runnable;
  const auto add = [&](Kernels (*compiled)(), bool is_supported) {
    if (compiled != nullptr && is_supported) runnable.push_back(compiled());
  };
#if HWY_ARCH_X86
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                        __builtin_cpu_supports("fma");
  const bool has_avx3 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512bw");
  add(HWY_CHOOSE_AVX3(kernels), has_avx2 && has_avx3);
  add(HWY_CHOOSE_AVX2(kernels), has_avx2);
#endif
  add(&HWY_STATIC_DISPATCH(kernels), true);
  return runnable;
}

}  // namespace texsim::datapath
#endif
