#include "model/timing/fast/l1_tags.h"

#include <bit>

#include "model/policy/hashes.h"

namespace texsim::timing::fast {

L1Tags::L1Tags(const Config& config)
    : bank_mask_(config.l1.banks - 1),
      bank_bits_(std::countr_zero(config.l1.banks)),
      set_bits_(std::countr_zero(config.l1.sets_per_bank())),
      tags_(config, l1_shape(config.l1)),
      lines_(tags_.lines()),
      classifier_(tags_.lines()),
      guesses_(4 * std::bit_ceil(tags_.lines())),
      guess_shift_(64 - std::countr_zero(guesses_.size())) {}

std::uint32_t L1Tags::set_in_bank(std::uint64_t line) const {
  return policy::fold_bits(line >> bank_bits_, set_bits_);
}

std::uint32_t L1Tags::look_up_beat(std::span<const datapath::Access> accesses, TagKind kind,
                                   std::uint32_t unserved, bool lists_hits, Lookups& lookups) {
  std::uint32_t served = 0;
  std::uint32_t missed = 0;
  std::uint32_t busy_banks = 0;
  std::uint32_t missed_banks = 0;
  for (std::uint32_t rest = unserved; rest != 0; rest &= rest - 1) {
    const std::uint32_t index = std::countr_zero(rest);
    const std::uint64_t line = accesses[index].line;
    const std::uint32_t bank_bit = 1U << bank(line);
    if ((busy_banks & bank_bit) != 0) continue;
    busy_banks |= bank_bit;
    served |= 1U << index;
    const std::uint32_t entry = access(line_tag(line, kind));
    if (entry == kMissed) {
      missed |= 1U << index;
      missed_banks |= bank_bit;
      misses_[bank(line)].access = index;
    } else if (lists_hits) {
      *lookups.hit_entries.append() = entry;
    }
  }
  for (; missed_banks != 0; missed_banks &= missed_banks - 1) {
    *lookups.misses.append() = misses_[std::countr_zero(missed_banks)];
  }
  *lookups.beats.append() = {static_cast<std::uint16_t>(served),
                             static_cast<std::uint16_t>(missed)};
  ++beat_;
  return unserved & ~served;
}

void L1Tags::look_up(const datapath::Plan& plan, bool lists_hits, Lookups& lookups) {
  for (const datapath::PlannedRequest& request : plan.requests) {
    for (const datapath::PlannedPass& pass :
         plan.passes.subspan(request.first_pass, request.passes)) {
      std::uint32_t unserved = (1U << pass.accesses) - 1;
      do {
        unserved =
            look_up_beat(plan.accesses.subspan(pass.first_access, pass.accesses),
                         static_cast<TagKind>(request.line_kind), unserved, lists_hits, lookups);
      } while (unserved != 0);
    }
  }
}

std::uint32_t L1Tags::access(std::uint64_t tag) {
  const std::uint32_t entry = guesses_[guess_index(tag)];
  if (!tags_.touch_if_held(entry, tag)) [[unlikely]] {
    return search(tag);
  }
  note_hit(entry, tag);
  return entry;
}

std::uint32_t L1Tags::search(std::uint64_t tag) {
  const std::uint64_t line = line_of(tag);
  const TagArray::Lookup found = tags_.access(set_in_bank(line) << bank_bits_ | bank(line), tag);
  guesses_[guess_index(tag)] = found.entry;
  if (found.hit) {
    note_hit(found.entry, tag);
    return found.entry;
  }
  Line& state = lines_[found.entry];
  const BeatNumber age = found.evicted ? beat_ - state.last_user : 0;
  misses_[bank(line)] = {.entry = found.entry,
                         .victim_age_beats = age,
                         .bank = static_cast<std::uint8_t>(bank(line)),
                         .kind = classifier_.miss(tag, state.handle),
                         .evicted = found.evicted};
  state.last_user = beat_;
  return kMissed;
}

void L1Tags::note_hit(std::uint32_t entry, std::uint64_t tag) {
  lines_[entry].last_user = beat_;
  classifier_.hit(tag, lines_[entry].handle);
}

void L1Tags::clear() {
  tags_.clear();
  classifier_.clear();
}

}  // namespace texsim::timing::fast
