#include "model/timing/fast/l1_tags.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "model/policy/hashes.h"
#include "model/timing/tag_array.h"
#include "support/assertion.h"

namespace texsim::timing::fast {

// A run of look-ups. It has its own copy of all that changes with each, which the compiler can
// then keep in registers, and hands that back at its end.
template <bool kListsHits>
class L1Tags::Run {
 public:
  Run(L1Tags& tags, Lookups& lookups, std::size_t most_beats, std::size_t most_accesses)
      : tags_(tags),
        lookups_(lookups),
        lines_(tags.lines_.data()),
        next_use_(tags.next_use_),
        beat_(tags.beat_),
        beats_(lookups.beats.reserve_more(most_beats)),
        hits_(lookups.hits.reserve_more(kListsHits ? most_accesses : 0)) {}
  ~Run() {
    tags_.next_use_ = next_use_;
    tags_.beat_ = beat_;
    lookups_.beats.keep(beats_ - lookups_.beats.items().data() - lookups_.beats.size());
    lookups_.hits.keep(hit_count() - lookups_.hits.size());
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  void look_up(const datapath::Plan& plan) {
    for (const datapath::PlannedRequest& request : plan.requests) {
      const std::uint64_t kind_bits = line_tag(0, static_cast<TagKind>(request.line_kind));
      for (const datapath::PlannedPass& pass :
           plan.passes.subspan(request.first_pass, request.passes)) {
        std::uint32_t unserved = (1U << pass.accesses) - 1;
        do {
          unserved = look_up_beat(plan.accesses.data(), pass.first_access, kind_bits, unserved);
        } while (unserved != 0);
      }
    }
  }

  // Returns the accesses that are left.
  std::uint32_t look_up_beat(const datapath::Access* accesses, std::uint32_t first_access,
                             std::uint64_t kind_bits, std::uint32_t unserved) {
    if (next_use_ > tags_.last_safe_use_) [[unlikely]] {
      tags_.renumber(next_use_);
    }
    std::uint32_t left = 0;
    std::uint32_t busy_banks = 0;
    for (std::uint32_t rest = unserved; rest != 0; rest &= rest - 1) {
      const std::uint32_t access = first_access + std::countr_zero(rest);
      const std::uint64_t tag = accesses[access].line | kind_bits;
      const std::uint32_t bank_bit = 1U << tags_.bank(tag);
      if ((busy_banks & bank_bit) != 0) [[unlikely]] {
        left |= rest & -rest;
        continue;
      }
      busy_banks |= bank_bit;
      std::uint32_t entry = tags_.guess(tag);
      if (lines_[entry].tag != tag) [[unlikely]] {
        entry = tags_.search(tag, std::countr_zero(rest), beat_);
        if ((tags_.missed_banks_ & bank_bit) != 0) {
          use(entry);
          continue;
        }
      }
      tags_.recency_.hit(lines_[entry].last_use);
      use(entry);
      if (kListsHits) *hits_++ = {entry, access};
    }
    const std::uint32_t missed =
        tags_.missed_banks_ != 0 ? tags_.list_misses(lookups_, hit_count()) : 0;
    *beats_++ = {static_cast<std::uint16_t>(unserved ^ left), static_cast<std::uint16_t>(missed)};
    ++beat_;
    return left;
  }

 private:
  void use(std::uint32_t entry) {
    lines_[entry].last_use = next_use_++;
    lines_[entry].last_user = beat_;
  }
  [[nodiscard]] std::uint32_t hit_count() const { return hits_ - lookups_.hits.items().data(); }

  L1Tags& tags_;
  Lookups& lookups_;
  Line* lines_;
  Serial next_use_;
  BeatNumber beat_;
  Lookups::Beat* beats_;
  Lookups::Hit* hits_;
};

L1Tags::L1Tags(const Config& config)
    : bank_mask_(config.l1.banks - 1),
      bank_bits_(std::countr_zero(config.l1.banks)),
      set_bits_(std::countr_zero(config.l1.sets_per_bank())),
      ways_(config.l1.ways),
      is_lru_(config.l1.replacement == Replacement::kLru),
      replacement_(policy::make_replacement(config, l1_shape(config.l1), nullptr)),
      lines_(std::size_t{l1_shape(config.l1).sets} * ways_),
      guesses_(4 * std::bit_ceil(lines_.size())),
      guess_shift_(64 - std::countr_zero(guesses_.size())),
      recency_(lines_.size()) {
  TEXSIM_ASSERT(is_lru_ || config.l1.replacement == Replacement::kFifo ||
                config.l1.replacement == Replacement::kRandom);
}

std::uint32_t L1Tags::set_in_bank(std::uint64_t line) const {
  return policy::fold_bits(line >> bank_bits_, set_bits_);
}

[[gnu::flatten]] void L1Tags::look_up_beat(std::span<const datapath::Access> accesses, TagKind kind,
                                           std::uint32_t unserved, bool lists_hits,
                                           Lookups& lookups) {
  if (lists_hits) {
    Run<true>(*this, lookups, 1, kMostBanks)
        .look_up_beat(accesses.data(), 0, line_tag(0, kind), unserved);
  } else {
    Run<false>(*this, lookups, 1, 0).look_up_beat(accesses.data(), 0, line_tag(0, kind), unserved);
  }
}

[[gnu::flatten]] void L1Tags::look_up(const datapath::Plan& plan, bool lists_hits,
                                      Lookups& lookups) {
  const std::size_t most_beats = plan.passes.size() + plan.accesses.size();
  if (lists_hits) {
    Run<true>(*this, lookups, most_beats, plan.accesses.size()).look_up(plan);
  } else {
    Run<false>(*this, lookups, most_beats, 0).look_up(plan);
  }
  lookups.is_whole_plan = true;
}

[[gnu::flatten]] std::uint32_t L1Tags::search(std::uint64_t tag, std::uint32_t access,
                                              BeatNumber beat) {
  const std::uint32_t its_set = set(line_of(tag));
  std::uint32_t entry = find(its_set, tag);
  if (entry == kNoEntry) {
    Allocation allocation = allocate(its_set, tag, beat);
    allocation.access = access;
    entry = allocation.entry;
    allocations_[bank(tag)] = allocation;
    missed_banks_ |= 1U << bank(tag);
  }
  return guess(tag) = entry;
}

std::uint32_t L1Tags::list_misses(Lookups& lookups, std::uint32_t hits_before) {
  std::uint32_t missed = 0;
  for (std::uint32_t banks = std::exchange(missed_banks_, 0); banks != 0; banks &= banks - 1) {
    const Allocation allocation = allocations_[std::countr_zero(banks)];
    *lookups.misses.append() = {lines_[allocation.entry].tag, allocation, hits_before};
    missed |= 1U << allocation.access;
  }
  return missed;
}

std::uint32_t L1Tags::find(std::uint32_t set, std::uint64_t tag) const {
  // Without an early exit, because which way hits is hard to predict.
  std::uint32_t found = kNoEntry;
  for (std::uint32_t entry = set * ways_; entry < (set + 1) * ways_; ++entry) {
    found = lines_[entry].tag == tag ? entry : found;
  }
  return found;
}

// The first empty one, if there is any.
std::uint32_t L1Tags::oldest_way(std::uint32_t set) const {
  constexpr int kWayBits = 10;
  const Line* lines = &lines_[std::size_t{set} * ways_];
  std::uint64_t oldest = ~std::uint64_t{0};
  for (std::uint32_t way = 0; way < ways_; ++way) {
    oldest = std::min(oldest, lines[way].last_use << kWayBits | way);
  }
  return oldest & ((1U << kWayBits) - 1);
}

L1Tags::Allocation L1Tags::allocate(std::uint32_t set, std::uint64_t tag, BeatNumber beat) {
  std::uint32_t way = oldest_way(set);
  const bool evicts = lines_[set * ways_ + way].tag != kEmpty;
  if (!is_lru_) [[unlikely]] {
    if (evicts) way = replacement_.checked(replacement_->victim({set, tag}), ways_, "way");
    replacement_->on_fill({set, tag}, way);
  }
  const std::uint32_t entry = set * ways_ + way;
  Line& line = lines_[entry];
  const MissKind kind = recency_.miss(tag);
  if (evicts) {
    recency_.evict(line.tag, line.last_use);
  } else {
    filled_.push_back(entry);
  }
  line.tag = tag;
  return {.entry = entry,
          .victim_age_beats = static_cast<BeatNumber>(evicts ? beat - line.last_user : 0),
          .kind = kind,
          .evicted = evicts};
}

void L1Tags::renumber(Serial next) {
  std::vector<Serial*> serials;
  serials.reserve(2 * lines_.size());
  for (const std::uint32_t entry : filled_) serials.push_back(&lines_[entry].last_use);
  recency_.renumber(std::move(serials), next);
  last_safe_use_ = recency_.end_serial() - kMostBanks;
}

void L1Tags::drop(std::uint32_t entry) {
  recency_.evict(lines_[entry].tag, lines_[entry].last_use);
  lines_[entry] = {};
  std::erase(filled_, entry);
}

void L1Tags::clear() {
  for (const std::uint32_t entry : filled_) lines_[entry] = {};
  filled_.clear();
  recency_.clear(next_use_);
}

}  // namespace texsim::timing::fast
