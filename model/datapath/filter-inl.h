// From the texel words of a group to its results: "Filtering" in docs/internals/arithmetic.md.
#if defined(TEXSIM_DATAPATH_FILTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_FILTER_INL_H
#undef TEXSIM_DATAPATH_FILTER_INL_H
#else
#define TEXSIM_DATAPATH_FILTER_INL_H
#endif

#include <bit>

#include "model/datapath/blend-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// What a load or a gather returns for a value.
HWY_INLINE Ints value_to_result(const ComponentSource& source, Ints value) {
  if (source.filter.compares) return value * texel::kFloatOne;
  const texel::Component& component = source.component();
  return component.kind == texel::ValueKind::kFixed ? code_to_float(value, component.code_bits)
                                                    : value;
}

HWY_NOINLINE inline Ints extreme(const ComponentSource& source, int at) {
  const bool is_float = source.component().kind == texel::ValueKind::kFloat;
  // It turns a float into an integer of the same order, with -0 below +0, and back.
  const auto reorder = [](Ints bits) HWY_ATTR { return bits ^ (bits >> 31 & INT32_MAX); };
  // A minimum is the maximum of the complements.
  const Ints complement = all(source.filter.mode == FilterMode::kMinimum ? -1 : 0);
  Ints best = all(INT32_MIN);
  for (int pass = 0; pass < source.passes(); ++pass) {
    const Corners values = source.values(pass, at);
    for (int corner = 0; corner < kCorners; ++corner) {
      Ints value = values[corner];
      Mask counts = load(source.footprints[pass].weight[corner], at) > 0;
      if (is_float) {
        counts = AndNot(is_nan(value), counts);
        value = reorder(IfThenElse(is_zero_or_denormal(value), value & kSignBit, value));
      }
      best = IfThenElse(counts, Max(best, value ^ complement), best);
    }
  }
  const Mask is_none = best == all(INT32_MIN);
  if (!is_float) return value_to_result(source, IfThenZeroElse(is_none, best ^ complement));
  return IfThenElse(is_none, all(texel::kQuietNan), reorder(best ^ complement));
}

HWY_NOINLINE inline Corners first_pass_values(const ComponentSource& source, int at) {
  return source.values(0, at);
}

HWY_INLINE void gather(const ComponentSource& source, int at, Ints* results) {
  const Corners values = first_pass_values(source, at);
  for (int corner = 0; corner < kCorners; ++corner) {
    results[corner] = value_to_result(source, values[corner]);
    const Mask is_missing =
        load(source.footprints[0].offset[corner], at) == all(kMissingCornerSlot);
    if (!any(is_missing)) continue;
    const Ints stand_in = source.filter.format.is_integer ? values[corner ^ 3] : blend(source, at);
    results[corner] = IfThenElse(is_missing, stand_in, results[corner]);
  }
}

// Sets the entries of `results` that the selectors pick, but for the constants.
HWY_INLINE void filter_lanes(const FilterSetup& filter, const Pack& pack,
                             const Footprint* footprints, const CornerInts* words, int at,
                             Ints* results) {
  if (filter.mode == FilterMode::kDwords) {
    for (int corner = 0; corner < kCorners; ++corner) results[corner] = load((*words)[corner], at);
  }
  for (std::uint32_t left = filter.filtered; left != 0; left &= left - 1) {
    const int c = std::countr_zero(left);
    const int word = std::max(filter.format.components[c].word - filter.first_word, 0);
    const ComponentSource source{filter, c, pack, footprints, words + word};
    switch (filter.mode) {
      case FilterMode::kBlend:
        results[c] = blend(source, at);
        break;
      case FilterMode::kBlendUnitHalves:
        results[c] = blend_unit_halves(source, at);
        break;
      case FilterMode::kMinimum:
      case FilterMode::kMaximum:
        results[c] = extreme(source, at);
        break;
      case FilterMode::kGather:
        gather(source, at, results);
        break;
      default:
        results[c] = value_to_result(source, first_pass_values(source, at)[0]);
    }
  }
}

// kBlend stands for every mode that works component by component.
template <FilterMode kMode>
HWY_NOINLINE void filter_packs(const Work& work, const Group& group, const CornerInts* group_words,
                               Result* results) {
  const FilterSetup& filter = group.filter;
  const std::array<std::uint8_t, kComponents> selectors = filter.selectors;
  std::array<Ints, kSwizzleOne + 1> choices;
  choices[kSwizzleZero] = all(0);
  choices[kSwizzleOne] = all(filter.one);
  for (const Pack& pack : work.packs_of(group)) {
    const Footprint* footprints = &work.footprints[pack.first_footprint];
    const CornerInts* words = group_words + group.word_index(pack.first_footprint);
    alignas(64) std::array<std::int32_t, kPackLanes * kComponents> by_lane;
    for (int at = 0; at < kPackLanes; at += kWidth) {
      if constexpr (kMode == FilterMode::kBlend) {
        filter_lanes(filter, pack, footprints, words, at, choices.data());
      } else {
        blend_bytes<kMode == FilterMode::kBlendSrgbBytes>(
            pack.footprints, footprints, words, filter.unaligned != 0, at, choices.data());
      }
      const auto pick = [&](int c) HWY_ATTR { return choices[selectors[c]] & load(pack.live, at); };
      store_interleaved({pick(0), pick(1), pick(2), pick(3)}, &by_lane[kComponents * at]);
    }
    for (int r = 0; r < pack.requests; ++r) {
      auto* result = reinterpret_cast<std::int32_t*>(&results[pack.commands[r]]);
      for (int i = 0; i < kSlots; i += kWidth)
        StoreU(load(by_lane, kSlots * r + i), kInts, result + i);
    }
  }
}

inline void filter_group(const Work& work, const Group& group, const CornerInts* words,
                         Result* results) {
  using enum FilterMode;
  if (group.filter.mode == kBlendBytes)
    return filter_packs<kBlendBytes>(work, group, words, results);
  if (group.filter.mode == kBlendSrgbBytes)
    return filter_packs<kBlendSrgbBytes>(work, group, words, results);
  filter_packs<kBlend>(work, group, words, results);
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
