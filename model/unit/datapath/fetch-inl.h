// Gathers the texel words of a group. A slot that is not read gets 0, which is the zero texel.
#if defined(TEXSIM_DATAPATH_FETCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_FETCH_INL_H
#undef TEXSIM_DATAPATH_FETCH_INL_H
#else
#define TEXSIM_DATAPATH_FETCH_INL_H
#endif

#include <bit>

#include "model/unit/datapath/block_cache.h"
#include "model/unit/datapath/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

HWY_INLINE Ints gather_words(const std::uint8_t* bytes, Mask is_read, Ints offset) {
  const auto* words = reinterpret_cast<const std::int32_t*>(bytes);
  return IfThenElseZero(is_read, GatherIndex(kInts, words, IfThenElseZero(is_read, offset >> 2)));
}

// From the bytes of a view that is neither compressed nor wide.
inline void fetch_stored(const Work& work, const Group& group, const std::uint8_t* view_bytes,
                         CornerInts* words) {
  const int first_word = group.filter.first_word;
  const int end_word = first_word + group.filter.words;
  for (const Footprint& footprint : work.footprints_of(group)) {
    for (int word = first_word; word < end_word; ++word, ++words) {
      for (int corner = 0; corner < kCorners; ++corner) {
        for (int at = 0; at < kPackLanes; at += kWidth) {
          const Ints offset = load(footprint.offset[corner], at);
          store(gather_words(view_bytes, offset > -1, offset + 4 * word), (*words)[corner], at);
        }
      }
    }
  }
}

// From the blocks of a view that is not wide.
inline void fetch_decoded(const Work& work, const Group& group, const ViewState& view,
                          const std::uint8_t* view_bytes, ChunksByOffset& cache,
                          CornerInts* words) {
  constexpr int kChunkShift = ChunksByOffset::kChunkShift;
  constexpr int kEntryBits = ChunksByOffset::kEntryBits;
  const std::int32_t first_tag = cache.first_tag(view);
  const std::int32_t* tags = cache.tags();
  const std::int32_t* decoded = cache.words();
  const auto fetch = [&](Ints offset, Mask is_read, std::int32_t* out) HWY_ATTR {
    const Ints tag = (offset >> kChunkShift) + first_tag;
    // Mips lie at powers of two from each other, and must not meet in the same entries.
    const Ints entry = (tag + (tag >> kEntryBits) * 3163) & ((1 << kEntryBits) - 1);
    const Ints place =
        (entry << (kChunkShift - 2)) + (offset >> 2 & (ChunksByOffset::kChunkWords - 1));
    Store(IfThenElseZero(is_read, GatherIndex(kInts, decoded, place)), kInts, out);
    std::uint32_t missed = bits_of(AndNot(GatherIndex(kInts, tags, entry) == tag, is_read));
    if (missed == 0) return;
    PackInts lane_tags, places;
    store(tag, lane_tags, 0);
    store(place, places, 0);
    for (; missed != 0; missed &= missed - 1) {
      const int i = std::countr_zero(missed);
      const int at = places[i] / ChunksByOffset::kChunkWords;
      if (tags[at] != lane_tags[i]) {
        cache.fill(at, lane_tags[i], view.format.decode, view_bytes, lane_tags[i] - first_tag);
      }
      out[i] = decoded[places[i]];
    }
  };
  const int first_word = group.filter.first_word;
  const int end_word = first_word + group.filter.words;
  for (const Footprint& footprint : work.footprints_of(group)) {
    for (int word = first_word; word < end_word; ++word, ++words) {
      for (int corner = 0; corner < kCorners; ++corner) {
        for (int at = 0; at < kPackLanes; at += kWidth) {
          const Ints offset = load(footprint.offset[corner], at);
          fetch(at_least_zero(offset) + 4 * word, offset > -1, &(*words)[corner][at]);
        }
      }
    }
  }
}

// From the copies of lines that hold texels.
inline void fetch_copied(const Work& work, const Group& group, const Places* places,
                         const std::uint8_t* line_copies, CornerInts* words) {
  for (const Footprint& footprint : work.footprints_of(group)) {
    for (int word = 0; word < group.filter.words; ++word, ++words, ++places) {
      for (int at = 0; at < kPackLanes; at += kWidth) {
        Corners place;
        LoadInterleaved4(kInts, &(*places)[kCorners * at], place[0], place[1], place[2], place[3]);
#pragma GCC unroll 4
        for (int corner = 0; corner < kCorners; ++corner) {
          const Mask is_read = load(footprint.offset[corner], at) > -1;
          store(gather_words(line_copies, is_read, place[corner]), (*words)[corner], at);
        }
      }
    }
  }
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
