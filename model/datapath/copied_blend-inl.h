// Fetches and filters a plain group of bytes from the copies of its lines, with the sums of
// direct_blend-inl.h. A pass's copies lie in a row, so they too mostly fit in one window.
#if defined(TEXSIM_DATAPATH_COPIED_BLEND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_COPIED_BLEND_INL_H
#undef TEXSIM_DATAPATH_COPIED_BLEND_INL_H
#else
#define TEXSIM_DATAPATH_COPIED_BLEND_INL_H
#endif

#include "model/datapath/direct_blend-inl.h"

#if HWY_TARGET == HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// A slot that is not read may have any offset. It has no weight, so any word will do.
HWY_INLINE Ints copied_texels(const std::int32_t* offsets, std::span<const std::int32_t> copies) {
  constexpr std::uint32_t kWindowWords = 4 * kWidth;
  const Ints words = shift_unsigned(Load(kInts, offsets), 2);
  const std::uint32_t first = static_cast<std::uint32_t>(offsets[0]) / 4 / kWidth * kWidth;
  const Ints indices = words - static_cast<std::int32_t>(first);
  if (first + kWindowWords <= copies.size() && !any(indices != (indices & (kWindowWords - 1))))
      [[likely]] {
    const std::int32_t* row = &copies[first];
    return from_window({row, row + kWidth, row + 2 * kWidth, row + 3 * kWidth}, indices);
  }
  return GatherIndex(kInts, copies.data(), Min(words, all(copies.size() - 1)));
}

template <typename Sum, typename Blend>
HWY_INLINE void blend_copied_pack(const Blend& blend, const Pack& pack, const Footprint* footprint,
                                  const SlotOffsets* offsets, std::span<const std::int32_t> copies,
                                  Result* results) {
  constexpr int kSpareWeightBits = std::is_same_v<Sum, NarrowRequestSum> ? 8 : 0;
  PackSums<Sum> sums(Blend::kStartFx32);
  for (const Footprint* end = footprint + pack.footprints; footprint != end;
       ++footprint, ++offsets) {
    const Ints fractions = load(footprint->fractions, 0);
    PassWeights weights;
    Blend::set_weights(fractions, load(footprint->pass_weight, 0) >> kSpareWeightBits, weights);
    sums.each([&](int r, Sum& sum) HWY_ATTR {
      if (!footprint->has_request(r)) return;
      const Ints texels = copied_texels(&(*offsets)[kSlots * r], copies);
      // A second column of no weight must be the first one again.
      const __mmask16 has_no_weight =
          _mm512_testn_epi32_mask(permute(fractions, lanes_of_request(r)).raw, all(255).raw);
      blend.add({_mm512_mask_shuffle_epi32(texels.raw, has_no_weight, texels.raw, _MM_PERM_CCAA)},
                weights, r, sum);
    });
  }
  const Ints live = load(pack.live, 0);
  sums.each([&](int r, const Sum& sum) HWY_ATTR {
    if (r < pack.requests) store_result(blend.result(sum), live, r, results[pack.commands[r]]);
  });
}

template <typename Blend>
HWY_FLATTEN HWY_NOINLINE void blend_copied_packs(const Work& work, const Group& group,
                                                 const SlotOffsets* copy_offsets,
                                                 std::span<const std::int32_t> copies,
                                                 Result* results) {
  const Blend blend(group.filter);
  for (const Pack& pack : work.packs_of(group)) {
    const Footprint* footprints = &work.footprints[pack.first_footprint];
    const SlotOffsets* offsets = copy_offsets + group.word_index(pack.first_footprint);
    // Two passes are two mips or two taps, so their weights are multiples of 256.
    if constexpr (Blend::kHasNarrowSums) {
      if (pack.footprints <= 2) {
        blend_copied_pack<NarrowRequestSum>(blend, pack, footprints, offsets, copies, results);
        continue;
      }
    }
    blend_copied_pack<WideRequestSum>(blend, pack, footprints, offsets, copies, results);
  }
}

inline bool blend_copied(const Work& work, const Group& group, const SlotOffsets* copy_offsets,
                         std::span<const std::int32_t> copies, Result* results) {
  if (!group.is_plain || group.filter.unaligned != 0 || copies.empty()) return false;
  if (group.filter.mode == FilterMode::kBlendBytes) {
    blend_copied_packs<ByteBlend>(work, group, copy_offsets, copies, results);
    return true;
  }
  if (group.filter.mode != FilterMode::kBlendSrgbBytes || !SrgbBlend::is_runnable()) return false;
  blend_copied_packs<SrgbBlend>(work, group, copy_offsets, copies, results);
  return true;
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
