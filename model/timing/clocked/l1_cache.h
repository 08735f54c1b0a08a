// What the L1 holds and what is on its way to it: tags, sectors, MSHRs and data. It takes no time;
// the stages around it do.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model/timing/clocked/items.h"
#include "model/timing/data_ram.h"
#include "model/timing/miss_classifier.h"
#include "model/timing/tag_array.h"

namespace texsim::timing::clocked {

// A beat gets its bytes when it is looked up, or else when the fill that it waits for is written.
// That is what the data RAM would give it later, because a fill waits for its victim's last user.
class L1Cache {
 public:
  // Hears of an address whose bytes will soon be read, so the host may fetch them into its own
  // cache.
  using Foresee = std::function<void(std::uint64_t)>;

  L1Cache(const Config& config, const UnitOptions& options, Pools& pools, Foresee foresee);

  [[nodiscard]] std::uint64_t line_of_sector(std::uint64_t sector) const {
    return sector >> sector_bits_;
  }
  [[nodiscard]] std::uint32_t bank(std::uint64_t line) const {
    if (banks_by_low_bits_) return line & (config_.l1.banks - 1);
    return bank_hash_.checked(bank_hash_->index(line), config_.l1.banks, "bank");
  }

  // Looks up one line for a beat. `accesses` has a bit for each of the pass's that lie in it. The
  // misses join the beat's, which are kept in the order of their banks.
  policy::L1Access access(Beat& beat, const PassLines& lines, std::uint32_t accesses,
                          std::uint32_t bank);
  // Takes in a line that the beat does not wait for, and returns false if it has it already.
  bool prefetch(Beat& beat, const PassLines& lines, std::uint64_t line);
  // Before a walk is looked up.
  void expect_walks() { data_ram_.make_room(); }
  // The fill's last chunk is written.
  void complete(Miss& miss);

  // All its lines if `written` is empty. Returns the cycles that this takes.
  std::uint32_t invalidate(std::span<const AddressRange> written);
  // The use of a line that has been prefetched by now will not count as a useful prefetch.
  void disown_prefetches();

 private:
  struct Line {
    std::uint64_t last_user = 0;  // a beat's number
    // Of the line that it replaced, if any.
    bool has_victim = false;
    std::uint64_t victim_user = 0;
    std::uint64_t replaced_by = 0;
    bool awaits_first_use = false;  // a prefetch brought it
    bool is_disowned = false;
  };
  struct Sector {
    Miss* pending = nullptr;
    MissClassifier::Handle handle = 0;
    bool is_present = false;  // or on its way
  };

  [[nodiscard]] std::uint32_t set(std::uint64_t line, std::uint32_t bank) const;
  [[nodiscard]] std::uint32_t& guess(std::uint64_t tag) {
    return guesses_[tag * 0x9E3779B97F4A7C15 >> guess_shift_];
  }
  void replace(const TagArray::Lookup& lookup, std::uint64_t replaced_by);
  [[gnu::noinline]] void select_kind(texel::DecodeKind kind);
  Miss& open_miss(Beat& beat, const PassLines& lines, std::uint64_t sector, std::uint32_t bank,
                  std::uint32_t entry, bool is_prefetch);

  const Config& config_;
  Pools& pools_;
  Foresee foresee_;
  bool wants_mips_;
  int sector_bits_;  // log2 of a line's sectors
  bool banks_by_low_bits_;
  policy::Chosen<policy::Hash> bank_hash_;
  policy::Chosen<policy::Hash> set_hash_;
  TagArray tags_;
  std::vector<Line> lines_;
  std::vector<Sector> sectors_;
  MissClassifier classifier_;
  DataRam data_ram_;
  std::vector<std::uint8_t> decoded_;  // the fill that is being written
  // Where a line was last found, by a hash of its tag. It only spares the host the search.
  std::vector<std::uint32_t> guesses_;
  int guess_shift_;
  // What all misses of the last one's kind have in common.
  texel::DecodeKind kind_ = texel::DecodeKind::kNone;
  const texel::Codec* codec_ = nullptr;
  LineRead read_;
  FillSteps steps_;
};

}  // namespace texsim::timing::clocked
