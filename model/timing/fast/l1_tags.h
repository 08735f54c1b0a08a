// The L1's tags: hit or miss, the victim, and the beat that last used each line.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/config/config.h"
#include "model/datapath/plan.h"
#include "model/timing/fast/lookups.h"
#include "model/timing/line_tag.h"
#include "model/timing/miss_classifier.h"
#include "model/timing/stages.h"
#include "model/timing/tag_array.h"

namespace texsim::timing::fast {

class L1Tags {
 public:
  explicit L1Tags(const Config& config);

  [[nodiscard]] std::uint32_t bank(std::uint64_t line) const { return line & bank_mask_; }
  [[nodiscard]] std::uint32_t set_in_bank(std::uint64_t line) const;

  // Appends the next beat of a pass: of the accesses in `unserved`, the first of each bank. Returns
  // those that are left. Lookups::hit_entries grows only if it `lists_hits`.
  std::uint32_t look_up_beat(std::span<const datapath::Access> accesses, TagKind kind,
                             std::uint32_t unserved, bool lists_hits, Lookups& lookups);
  // Appends every beat of a plan that has no tiled resource.
  [[gnu::flatten]] void look_up(const datapath::Plan& plan, bool lists_hits, Lookups& lookups);

  void drop(std::uint32_t entry) { tags_.drop(entry); }
  void clear();

 private:
  struct Line {
    MissClassifier::Handle handle = 0;
    BeatNumber last_user = 0;
  };

  [[nodiscard]] std::size_t guess_index(std::uint64_t tag) const {
    return tag * 0x9E3779B97F4A7C15 >> guess_shift_;
  }
  // These return the line's entry in the data RAM, or else take it in and return kMissed.
  static constexpr std::uint32_t kMissed = ~std::uint32_t{0};
  std::uint32_t access(std::uint64_t tag);
  [[gnu::noinline]] std::uint32_t search(std::uint64_t tag);
  void note_hit(std::uint32_t entry, std::uint64_t tag);

  BeatNumber beat_ = 0;
  std::uint32_t bank_mask_;
  int bank_bits_;
  int set_bits_;
  TagArray tags_;
  std::vector<Line> lines_;
  MissClassifier classifier_;
  std::array<Lookups::Miss, kMostBanks> misses_{};  // of the current beat, by bank
  // Where a line was last found, by a hash of its tag. It only spares the host the search.
  std::vector<std::uint32_t> guesses_;
  int guess_shift_;
};

}  // namespace texsim::timing::fast
