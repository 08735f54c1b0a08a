// From a group's footprints to the passes and lines that the timing sees.
#if defined(TEXSIM_DATAPATH_LINES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_LINES_INL_H
#undef TEXSIM_DATAPATH_LINES_INL_H
#else
#define TEXSIM_DATAPATH_LINES_INL_H
#endif

#include <bit>
#include <cstddef>

#include "model/datapath/scalar_lines.h"
#include "model/datapath/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

using SlotInts = std::array<Ints, kSlots / kWidth>;

// Finds the distinct lines of a request's slots, in the order of their first slots, and counts
// them. A negative line is not read. `numbers` says which of them each slot has.
HWY_INLINE std::uint32_t number_lines(const SlotInts& lines, PackInts& distinct,
                                      SlotInts& numbers) {
#if HWY_TARGET == HWY_AVX3
  // Bit j of lane i: j is before i and equal. Every AVX-512 host has this, but Highway does not.
  Ints earlier;
  asm("vpconflictd %1, %0" : "=v"(earlier.raw) : "v"(lines[0].raw));
  const Mask is_first = And(is_zero(earlier), lines[0] > -1);
  const Ints lanes = Iota(kInts, 0);
  const Ints first =
      IfThenElse(is_zero(earlier), lanes, (float_bits_of(earlier & (0 - earlier)) >> 23) - 127);
  const Ints ranks{_mm512_maskz_expand_epi32(is_first.raw, lanes.raw)};
  numbers[0] = TableLookupLanes(ranks, IndicesFromVec(kInts, first));
  store(Compress(lines[0], is_first), distinct, 0);
  return CountTrue(kInts, is_first);
#else
  PackInts by_slot;
  std::uint32_t unserved = 0;
  for (int v = 0; v < kSlots / kWidth; ++v) {
    store(lines[v], by_slot, kWidth * v);
    numbers[v] = all(0);
    unserved |= bits_of(lines[v] > -1) << kWidth * v;
  }
  distinct = {};
  std::uint32_t count = 0;
  for (; unserved != 0; ++count) {
    distinct[count] = by_slot[std::countr_zero(unserved)];
    for (int v = 0; v < kSlots / kWidth; ++v) {
      const Mask is_here = lines[v] == all(distinct[count]);
      numbers[v] = IfThenElse(is_here, all(count), numbers[v]);
      unserved &= ~(bits_of(is_here) << kWidth * v);
    }
  }
  return count;
#endif
}

// Adds the passes of a group whose lines are simple. It keeps its own counts until finish().
class LineLister {
 public:
  HWY_INLINE LineLister(const Setup& setup, const PlanOptions& options, const Group& group,
                        Plan::Storage& plan)
      : line_shift_(std::countr_zero(options.line_bytes)),
        first_line_(setup.view.cache_base >> line_shift_),
        lead_bytes_(setup.view.cache_base % options.line_bytes + 4 * setup.filter.first_word),
        words_per_pass_(options.words_per_pass),
        pass_count_(plan.passes.size()),
        access_count_(plan.accesses.size()),
        passes_(plan.passes.reserve_more(kPackRequests * group.word_count()) - pass_count_),
        accesses_(plan.accesses.reserve_more(kPackRequests * group.word_count() * kSlots) -
                  access_count_) {}

  // Puts each footprint's offsets in the order of each request's slots, and counts them from the
  // start of the view's first line.
  HWY_INLINE void arrange(const Footprint& footprint, SlotOffsets& slots) const {
    for (int at = 0; at < kPackLanes; at += kWidth) {
      const auto corner = [&](int index) HWY_ATTR {
        const Ints offset = load(footprint.offset[index], at);
        return IfThenElse(offset < 0, offset, offset + lead_bytes_);
      };
      store_interleaved({corner(0), corner(1), corner(2), corner(3)}, &slots[kCorners * at]);
    }
  }

  // Adds the passes that the pack's request `r` makes of a footprint.
  HWY_INLINE void add(const SlotOffsets& slots, int r, int words, SlotOffsets* copy_offsets) {
    SlotInts lines, numbers;
    for (int v = 0; v < kSlots / kWidth; ++v)
      lines[v] = load(slots, kSlots * r + kWidth * v) >> line_shift_;
    PackInts distinct;
    const std::uint32_t count = number_lines(lines, distinct, numbers);
    std::uint32_t first_access = 0;
    for (int word = 0; word < words; ++word) {
      if ((word & (words_per_pass_ - 1)) == 0) {
        first_access = access_count_;
        add_pass(distinct, count);
      }
      for (int v = 0; copy_offsets != nullptr && v < kSlots / kWidth; ++v) {
        const int at = kSlots * r + kWidth * v;
        const Ints within = (load(slots, at) & ((1 << line_shift_) - 1)) + 4 * word;
        store(((numbers[v] + first_access) << line_shift_) + within, copy_offsets[word], at);
      }
    }
  }

  HWY_INLINE void add_empty_pass() { passes_[pass_count_++] = {}; }
  [[nodiscard]] HWY_INLINE std::uint32_t pass_count() const { return pass_count_; }

  HWY_INLINE void finish(Plan::Storage& plan) const {
    plan.passes.keep(pass_count_ - plan.passes.size());
    plan.accesses.keep(access_count_ - plan.accesses.size());
  }

 private:
  HWY_INLINE void add_pass(const PackInts& lines, std::uint32_t count) {
    static_assert(sizeof(Access) == 2 * sizeof(std::int64_t) && offsetof(Access, line) == 0);
    std::uint32_t i = 0;
    do {
#if HWY_TARGET == HWY_AVX3
      const __m512i spread_lines = _mm512_maskz_permutexvar_epi32(
          0x1111, ((Iota(kInts, 0) >> 2) + i).raw, load(lines, 0).raw);
      _mm512_storeu_si512(&accesses_[access_count_ + i],
                          _mm512_maskz_add_epi64(0x55, spread_lines, Set(kLongs, first_line_).raw));
      i += kLongWidth / 2;
#else
      StoreInterleaved2(load_longs(lines, i) + Set(kLongs, first_line_), Zero(kLongs), kLongs,
                        reinterpret_cast<std::int64_t*>(&accesses_[access_count_ + i]));
      i += kLongWidth;
#endif
    } while (i < count);
    passes_[pass_count_++] = {access_count_, count};
    access_count_ += count;
  }

  int line_shift_;
  std::int64_t first_line_;
  std::int32_t lead_bytes_;
  int words_per_pass_;
  std::uint32_t pass_count_, access_count_;
  PlannedPass* passes_;
  Access* accesses_;
};

// Sets all of each request but its passes.
HWY_INLINE void describe_requests(const Setup& setup, const PlanOptions& options,
                                  const LaneArrays& lanes, const Group& group,
                                  Plan::Storage& plan) {
  const auto line_kind = options.lines_hold_blocks ? DecodeKind::kNone : setup.view.format.decode;
  const bool samples = is_sample(setup.op);
  const bool has_taps = setup.max_taps > 1;
  const std::uint32_t page_table_mib =
      group.is_tiled ? setup.view.fields.page_table_mib : kNoPageTable;
  int first_lane = 0;
  for (const Pack& pack : plan.work.packs_of(group)) {
    std::uint32_t live = 0;
    for (int at = 0; samples && at < kPackLanes; at += kWidth)
      live |= bits_of(load(pack.live, at) < 0) << at;
    for (int r = 0; r < pack.requests; ++r, live >>= kLanes, first_lane += kLanes) {
      int taps = (live & 15) != 0 ? 1 : 0;
      for (int lane = 0; has_taps && lane < kLanes; ++lane) {
        taps = std::max(taps, lanes.taps[first_lane + lane] & pack.live[kLanes * r + lane]);
      }
      PlannedRequest& request = plan.requests[pack.commands[r]];
      request.level_fx8 = taps > 0 ? lanes.level_fx8[first_lane + std::countr_zero(live)] : -1;
      request.taps = taps;
      request.line_kind = line_kind;
      request.parts = 1;
      request.page_table_mib = page_table_mib;
    }
  }
}

template <bool kHasOneWord>
HWY_NOINLINE void list_simple_lines(const Setup& setup, const PlanOptions& options,
                                    const Group& group, SlotOffsets* copy_offsets,
                                    Plan::Storage& plan) {
  LineLister lister(setup, options, group, plan);
  const int words = kHasOneWord ? 1 : group.filter.words;
  std::array<SlotOffsets, kMostPackPasses> slots;
  for (const Pack& pack : plan.work.packs_of(group)) {
    const std::span<const Footprint> footprints = plan.work.footprints_of(pack);
    for (std::size_t f = 0; f < footprints.size(); ++f) lister.arrange(footprints[f], slots[f]);
    for (int r = 0; r < pack.requests; ++r) {
      const std::uint32_t first_pass = lister.pass_count();
      for (std::size_t f = 0; f < footprints.size(); ++f) {
        if (footprints[f].has_request(r))
          lister.add(slots[f], r, words,
                     copy_offsets != nullptr ? copy_offsets + f * words : nullptr);
      }
      if (lister.pass_count() == first_pass) lister.add_empty_pass();
      PlannedRequest& request = plan.requests[pack.commands[r]];
      request.first_pass = first_pass;
      request.passes = lister.pass_count() - first_pass;
    }
    if (copy_offsets != nullptr) copy_offsets += footprints.size() * words;
  }
  lister.finish(plan);
}

inline void list_lines(const Setup& setup, const PlanOptions& options, const LaneArrays& lanes,
                       const Group& group, Plan::Storage& plan) {
  describe_requests(setup, options, lanes, group, plan);
  SlotOffsets* copy_offsets =
      options.keep_values ? plan.copy_offsets.append(group.word_count()) : nullptr;
  if (!has_simple_lines(options, setup.view) || !setup.division.is_whole())
    return list_lines_by_slot(setup, options, group, copy_offsets, plan);
  (group.filter.words == 1 ? list_simple_lines<true>
                           : list_simple_lines<false>)(setup, options, group, copy_offsets, plan);
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
