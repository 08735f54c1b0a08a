// The L1's tags: hit or miss, the victim, and the beat that last used each line.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/config/config.h"
#include "model/datapath/plan.h"
#include "model/policy/registry.h"
#include "model/timing/fast/lookups.h"
#include "model/timing/fast/recency.h"
#include "model/timing/line_tag.h"
#include "model/timing/stages.h"

namespace texsim::timing::fast {

class L1Tags {
 public:
  explicit L1Tags(const Config& config);

  [[nodiscard]] std::uint32_t bank(std::uint64_t line) const { return line & bank_mask_; }
  [[nodiscard]] std::uint32_t set_in_bank(std::uint64_t line) const;

  // Appends the next beat of a pass: of the accesses in `unserved`, the first of each bank.
  // Lookups::hits grows only if it `lists_hits`.
  void look_up_beat(std::span<const datapath::Access> accesses, TagKind kind,
                    std::uint32_t unserved, bool lists_hits, Lookups& lookups);
  // Appends every beat of a plan that has no tiled resource.
  void look_up(const datapath::Plan& plan, bool lists_hits, Lookups& lookups);

  void drop(std::uint32_t entry);
  void clear();

 private:
  using Serial = Recency::Serial;
  using Allocation = Lookups::Miss::Allocation;
  static constexpr std::uint64_t kEmpty = ~std::uint64_t{0};
  static constexpr std::uint32_t kNoEntry = ~std::uint32_t{0};

  // An entry is set * ways + way.
  struct alignas(32) Line {
    std::uint64_t tag = kEmpty;
    Serial last_use = 0;  // which also orders a set for `lru`
    BeatNumber last_user = 0;
  };
  template <bool kListsHits>
  class Run;

  [[nodiscard]] std::uint32_t set(std::uint64_t line) const {
    return set_in_bank(line) << bank_bits_ | bank(line);
  }
  std::uint32_t& guess(std::uint64_t tag) {
    return guesses_[tag * 0x9E3779B97F4A7C15 >> guess_shift_];
  }
  // Returns the line's entry. A miss takes it in, and is noted for list_misses().
  [[gnu::noinline]] std::uint32_t search(std::uint64_t tag, std::uint32_t access, BeatNumber beat);
  // Appends those of the current beat, and returns a bit for each of their accesses.
  [[gnu::noinline]] std::uint32_t list_misses(Lookups& lookups, std::uint32_t hits_before);
  [[nodiscard]] std::uint32_t find(std::uint32_t set, std::uint64_t tag) const;
  Allocation allocate(std::uint32_t set, std::uint64_t tag, BeatNumber beat);
  [[nodiscard]] std::uint32_t oldest_way(std::uint32_t set) const;
  [[gnu::noinline]] void renumber(Serial next);

  std::uint32_t bank_mask_;
  int bank_bits_;
  int set_bits_;
  std::uint32_t ways_;
  bool is_lru_;
  // Not asked if it is `lru`. Of the policies that the fast model has, no other heeds a hit.
  policy::Chosen<policy::Replacement> replacement_;
  std::vector<Line> lines_;
  std::vector<std::uint32_t> filled_;  // so that clearing a large, nearly empty cache is quick
  // Where a line was last found, by a hash of its tag. It only spares the host the search.
  std::vector<std::uint32_t> guesses_;
  int guess_shift_;
  Recency recency_;
  Serial next_use_ = recency_.first_serial();
  Serial last_safe_use_ = recency_.end_serial() - kMostBanks;  // for the start of a beat
  BeatNumber beat_ = 0;
  std::uint32_t missed_banks_ = 0;                    // of the current beat
  std::array<Allocation, kMostBanks> allocations_{};  // of the current beat, by bank
};

}  // namespace texsim::timing::fast
