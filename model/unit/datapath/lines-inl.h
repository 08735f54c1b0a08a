// From a group's footprints to the passes and lines that the timing sees.
#if defined(TEXSIM_DATAPATH_LINES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_LINES_INL_H
#undef TEXSIM_DATAPATH_LINES_INL_H
#else
#define TEXSIM_DATAPATH_LINES_INL_H
#endif

#include <bit>

#include "model/unit/datapath/scalar_lines.h"
#include "model/unit/datapath/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

class LineLister {
 public:
  HWY_INLINE LineLister(const Setup& setup, const PlanOptions& options, Plan::Storage& plan)
      : plan_(plan),
        line_shift_(std::countr_zero(options.line_bytes)),
        first_line_(setup.view.cache_base >> line_shift_),
        lead_bytes_(setup.view.cache_base % options.line_bytes + 4 * setup.filter.first_word),
        words_(setup.filter.words),
        words_per_pass_(options.words_per_pass) {}

  // Puts a footprint's offsets in the order of each request's slots, and counts them from the start
  // of the view's first line.
  HWY_INLINE void arrange(const Footprint& footprint, Places& slots) const {
    for (int at = 0; at < kPackLanes; at += kWidth) {
      const auto corner = [&](int index) HWY_ATTR {
        const Ints offset = load(footprint.offset[index], at);
        return IfThenElse(offset < 0, offset, offset + lead_bytes_);
      };
      StoreInterleaved4(corner(0), corner(1), corner(2), corner(3), kInts, &slots[kCorners * at]);
    }
  }

  // Adds the passes that the pack's request `r` makes of a footprint.
  HWY_INLINE void list(const Places& slots, int r, Places* places) const {
    constexpr int kVectors = kSlots / kWidth;
    std::array<Ints, kVectors> lines, numbers;
    std::uint32_t unserved = 0;
    for (int v = 0; v < kVectors; ++v) {
      lines[v] = load(slots, kSlots * r + kWidth * v) >> line_shift_;
      numbers[v] = all(0);
      unserved |= bits_of(lines[v] > -1) << kWidth * v;
    }
    Access* accesses = plan_.accesses.room_for(kSlots * words_);
    std::uint32_t count = 0;
    for (; unserved != 0; ++count) {
      const std::int32_t line = slots[kSlots * r + std::countr_zero(unserved)] >> line_shift_;
      std::uint32_t served = 0;
      for (int v = 0; v < kVectors; ++v) {
        const Mask is_here = lines[v] == all(line);
        numbers[v] = IfThenElse(is_here, all(count), numbers[v]);
        served |= bits_of(is_here) << kWidth * v;
      }
      accesses[count] = {first_line_ + line, static_cast<std::uint16_t>(served)};
      unserved &= ~served;
    }

    std::uint32_t first_access = 0;
    for (int word = 0; word < words_; ++word) {
      if ((word & (words_per_pass_ - 1)) == 0) {
        first_access = plan_.accesses.size();
        if (word > 0) std::copy_n(accesses, count, plan_.accesses.room_for(count));
        plan_.accesses.keep(count);
        *plan_.passes.append() = {first_access, count};
      }
      for (int v = 0; places != nullptr && v < kVectors; ++v) {
        const int at = kSlots * r + kWidth * v;
        const Ints within = (load(slots, at) & ((1 << line_shift_) - 1)) + 4 * word;
        store(((numbers[v] + first_access) << line_shift_) + within, places[word], at);
      }
    }
  }

 private:
  Plan::Storage& plan_;
  int line_shift_;
  std::uint64_t first_line_;
  std::int32_t lead_bytes_;
  int words_, words_per_pass_;
};

// Says of a sampling request what its event shows.
HWY_INLINE void describe_sampling(const Setup& setup, const LaneArrays& lanes, int member,
                                  PlannedRequest& request) {
  for (int at = kLanes * member + kLanes - 1; at >= kLanes * member; --at) {
    if (lanes.live[at] == 0) continue;
    request.level_fx8 = lanes.level_fx8[at];
    request.taps = std::max<int>(request.taps, setup.max_taps > 1 ? lanes.taps[at] : 1);
  }
}

inline void list_lines(const Setup& setup, const PlanOptions& options, const LaneArrays& lanes,
                       const Group& group, Plan::Storage& plan) {
  const bool is_simple = has_simple_lines(options, setup.view);
  const LineLister lister(setup, options, plan);
  Places* places = options.keep_values ? plan.places.append(group.word_count()) : nullptr;
  std::array<Places, kMostPackPasses> slots;
  int member = 0;
  for (const Pack& pack : plan.work.packs_of(group)) {
    const Footprint* footprints = &plan.work.footprints[pack.first_footprint];
    for (std::uint32_t f = 0; is_simple && f < pack.footprints; ++f)
      lister.arrange(footprints[f], slots[f]);
    for (int r = 0; r < pack.requests; ++r, ++member) {
      PlannedRequest request{.first_pass = static_cast<std::uint32_t>(plan.passes.size())};
      for (std::uint32_t f = 0; f < pack.footprints; ++f) {
        if ((footprints[f].requests >> kLanes * r & 1) == 0) continue;
        Places* its_places =
            places != nullptr ? places + group.word_index(pack.first_footprint + f) : nullptr;
        if (is_simple) {
          lister.list(slots[f], r, its_places);
        } else {
          list_lines_by_slot(setup, options, footprints[f], r, its_places, plan);
        }
      }
      if (plan.passes.size() == request.first_pass) *plan.passes.append() = {};
      request.passes = plan.passes.size() - request.first_pass;
      if (!options.lines_hold_blocks) request.line_kind = setup.view.format.decode;
      if (is_sample(setup.op)) describe_sampling(setup, lanes, member, request);
      plan.requests[pack.commands[r]] = request;
    }
  }
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
