#include "model/timing/clocked/l1_cache.h"

#include <bit>
#include <utility>

#include "support/integers.h"

namespace texsim::timing::clocked {

L1Cache::L1Cache(const Config& config, const UnitOptions& options, Pools& pools, Foresee foresee)
    : config_(config),
      pools_(pools),
      foresee_(std::move(foresee)),
      wants_mips_(options.costs != nullptr ||
                  (options.observer != nullptr && options.observer->wants_accesses())),
      sector_bits_(std::countr_zero(config.l1.line_bytes / config.l1.fill_bytes())),
      banks_by_low_bits_(config.l1.bank_hash == Hashing::kModulo),
      bank_hash_(policy::make_hash(config, "l1.bank_hash", config.l1.banks)),
      set_hash_(policy::make_hash(config, "l1.set_hash", config.l1.sets_per_bank())),
      tags_(config, l1_shape(config.l1), options.l1_future),
      lines_(tags_.lines()),
      sectors_(lines_.size() << sector_bits_),
      classifier_(sectors_.size()),
      data_ram_(config.l1, options.keep_values),
      decoded_(config.l1.fill_bytes()),
      guesses_(4 * std::bit_ceil(tags_.lines())),
      guess_shift_(64 - std::countr_zero(guesses_.size())) {
  select_kind(kind_);
}

policy::L1Access L1Cache::access(Beat& beat, const PassLines& lines, std::uint32_t accesses,
                                 std::uint32_t bank) {
  OpenRequest& request = *beat.request;
  const std::uint64_t line = line_of_sector(lines.accesses[std::countr_zero(accesses)].line);
  const std::uint64_t tag = line_tag(line, lines.tag_kind);
  std::uint32_t& entry = guess(tag);
  bool evicted = false;
  if (!tags_.touch_if_held(entry, tag)) {
    const TagArray::Lookup lookup = tags_.access(set(line, bank), tag);
    if (!lookup.hit) replace(lookup, beat.number);
    entry = lookup.entry;
    evicted = lookup.evicted;
  }
  Line& state = lines_[entry];
  state.last_user = beat.number;
  beat.entries[beat.event.accesses++] = entry;
  policy::L1Access result{line, request.view_serial, true,
                          std::exchange(state.awaits_first_use, false)};

  std::uint8_t* copies = lines.copies;
  for (; accesses != 0; accesses &= accesses - 1) {
    const std::uint32_t access = std::countr_zero(accesses);
    const std::uint64_t number = lines.accesses[access].line;
    const std::uint32_t sector_entry = entry << sector_bits_ | (number - (line << sector_bits_));
    Sector& sector = sectors_[sector_entry];
    const bool is_hit = sector.is_present;
    if (is_hit) {
      classifier_.hit(line_tag(number, lines.tag_kind), sector.handle);
    } else {
      Miss& miss = open_miss(beat, lines, number, bank, entry, false);
      miss.is_first_of_line = std::exchange(result.is_hit, false);
      miss.evicted = std::exchange(evicted, false);
    }
    if (sector.pending != nullptr) {
      sector.pending->targets.push_back(
          {&beat, copies != nullptr ? copies + access * decoded_.size() : nullptr, is_hit});
      ++beat.awaited_fills;
      ++request.awaited;
      beat.event.pending_hits += is_hit ? 1 : 0;
    } else if (copies != nullptr) {
      data_ram_.read(sector_entry, copies, access);
    }
  }
  beat.event.misses += result.is_hit ? 0 : 1;
  beat.useful_prefetches += result.was_prefetched && !state.is_disowned ? 1 : 0;
  return result;
}

bool L1Cache::prefetch(Beat& beat, const PassLines& lines, std::uint64_t line) {
  const std::uint32_t its_bank = bank(line);
  const policy::LineUse use{set(line, its_bank), line_tag(line, lines.tag_kind), true};
  if (tags_.find(use.set, use.tag) != TagArray::kNoEntry) return false;
  const TagArray::Lookup lookup = tags_.allocate(use);
  replace(lookup, beat.number + 1);
  lines_[lookup.entry].last_user = beat.number;
  lines_[lookup.entry].awaits_first_use = true;
  for (std::uint32_t sector = 0; sector < 1U << sector_bits_; ++sector) {
    Miss& miss =
        open_miss(beat, lines, line << sector_bits_ | sector, its_bank, lookup.entry, true);
    miss.is_first_of_line = sector == 0;
    miss.evicted = sector == 0 && lookup.evicted;
    beat.request->event.bytes_read += miss.line.bus_bytes;
  }
  return true;
}

void L1Cache::complete(Miss& miss) {
  const bool has_values = miss.line.data != nullptr;
  const texel::DecodeKind kind = decode_kind(kind_of(miss.tag));
  const std::uint8_t* decoded = miss.line.data;
  if (has_values && kind != texel::DecodeKind::kNone) {
    datapath::fill_line(line_of(miss.tag), kind, decoded_.size(), miss.line.data, decoded_.data());
    decoded = decoded_.data();
  }
  for (const Miss::Target& target : miss.targets) {
    if (target.copy != nullptr) data_ram_.copy_line(target.copy, decoded);
    Beat& beat = *target.beat;
    --beat.awaited_fills;
    beat.request->last_fill = miss.fill;
    --beat.request->awaited;
    beat.request->failed |= miss.failed;
    if (target.is_hit && beat.event.tags_cycle == kNever) --beat.event.pending_hits;
  }
  // Another line may have taken its entry meanwhile.
  Sector& sector = sectors_[miss.sector_entry];
  if (sector.pending != &miss) return;
  sector.pending = nullptr;
  sector.is_present = !miss.failed;
  if (has_values) data_ram_.write(miss.sector_entry, decoded);
}

// It clears a set of every bank in a cycle, or looks for one written line in each, if that is less.
std::uint32_t L1Cache::invalidate(std::span<const AddressRange> written) {
  const L1Config& l1 = config_.l1;
  if (written.empty()) {
    tags_.clear();
    classifier_.clear();
    return l1.sets_per_bank();
  }
  const TouchedLines lines(written, l1.line_bytes);
  tags_.drop_if([&lines](std::uint64_t tag) { return lines.covers(tag); });
  classifier_.forget(TouchedLines(written, l1.fill_bytes()));
  std::uint64_t cycles = 0;
  for (const AddressRange& range : written) {
    cycles += divide_up(range.bytes, l1.line_bytes * l1.banks);
  }
  return std::min<std::uint64_t>(cycles, l1.sets_per_bank());
}

void L1Cache::disown_prefetches() {
  for (Line& line : lines_) line.is_disowned = true;
}

std::uint32_t L1Cache::set(std::uint64_t line, std::uint32_t bank) const {
  const int bank_bits = std::countr_zero(config_.l1.banks);
  const std::uint32_t sets = tags_.lines() / config_.l1.ways >> bank_bits;
  return set_hash_.checked(set_hash_->index(line >> bank_bits), sets, "set") << bank_bits | bank;
}

void L1Cache::replace(const TagArray::Lookup& lookup, std::uint64_t replaced_by) {
  Line& line = lines_[lookup.entry];
  line = {.has_victim = lookup.evicted, .victim_user = line.last_user, .replaced_by = replaced_by};
  for (std::uint32_t index = 0; index < 1U << sector_bits_; ++index) {
    Sector& sector = sectors_[lookup.entry << sector_bits_ | index];
    sector.pending = nullptr;
    sector.is_present = false;
  }
}

void L1Cache::select_kind(texel::DecodeKind kind) {
  kind_ = kind;
  codec_ = &texel::codec_of(kind);
  read_ = describe_read(config_, 0, kind);
  steps_ = FillSteps(config_, read_);
}

Miss& L1Cache::open_miss(Beat& beat, const PassLines& lines, std::uint64_t sector,
                         std::uint32_t bank, std::uint32_t entry, bool is_prefetch) {
  const OpenRequest& request = *beat.request;
  const texel::DecodeKind kind = decode_kind(lines.tag_kind);
  const Line& line = lines_[entry];
  Miss& miss = pools_.misses.take();
  if (kind != kind_) select_kind(kind);
  const std::uint64_t cache_address = sector * decoded_.size();
  miss.line = read_;
  miss.line.address = datapath::to_memory_address(*codec_, cache_address);
  miss.line.bus_address = read_.decoding.kind != 0 ? cache_address : miss.line.address;
  if (lines.copies != nullptr) {
    if (foresee_) foresee_(miss.line.address);
    miss.stored.resize(miss.line.bytes);
    miss.line.data = miss.stored.data();
  }
  miss.is_prefetch = is_prefetch;
  miss.trace_line = request.trace_line;
  miss.view_serial = request.view_serial;
  miss.mip = wants_mips_ ? lines.mip(line_of_sector(sector)) : -1;
  miss.tag = line_tag(sector, lines.tag_kind);
  miss.bank = bank;
  miss.entry = entry;
  miss.sector_entry = entry << sector_bits_ | (sector & ((1U << sector_bits_) - 1));
  miss.has_victim = line.has_victim;
  miss.victim_user = line.victim_user;
  miss.replaced_by = line.replaced_by;
  miss.targets.clear();
  miss.transfers_delivered = 0;
  miss.delivered_cycle = kNever;
  miss.failed = false;
  miss.fill.steps = steps_;
  miss.fill.victim_wait_cycles = 0;
  miss.holders = is_prefetch ? 1 : 2;

  Sector& state = sectors_[miss.sector_entry];
  miss.kind = classifier_.miss(miss.tag, state.handle);
  state.pending = &miss;
  state.is_present = true;

  Miss** link = &beat.first_miss;
  while (*link != nullptr && (is_prefetch || (*link)->bank <= bank)) link = &(*link)->next_of_beat;
  miss.next_of_beat = std::exchange(*link, &miss);
  beat.own_fills += is_prefetch ? 0 : 1;
  return miss;
}

}  // namespace texsim::timing::clocked
