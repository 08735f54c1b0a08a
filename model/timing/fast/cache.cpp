#include "model/timing/fast/cache.h"

#include <algorithm>
#include <bit>

#include "support/assertion.h"

namespace texsim::timing::fast {
namespace {

// How many misses ahead the host is told to fetch texels. It would otherwise wait for its own DRAM.
constexpr std::uint32_t kForeseenMisses = 12;

}  // namespace

Cache::Cache(const Config& config, const UnitOptions& options, MemoryPort& memory,
             BackEnd& back_end, Accounts& accounts, EventReporter* events, CostReporter* costs)
    : memory_(memory),
      back_end_(back_end),
      accounts_(accounts),
      events_(events),
      costs_(costs),
      keep_values_(options.keep_values),
      bank_mask_(config.l1.banks - 1),
      least_cycles_per_pass_(cycles_of_pass(config, config.filter.lanes_per_cycle)),
      blocks_per_cycle_(
          config.decode.place == DecodePlace::kAfterL1 ? config.decode.blocks_per_cycle : 0),
      latency_fifo_(ElasticBuffer::fifo(config.latency_fifo.depth)),
      miss_path_(config, options, memory),
      data_ram_(config.l1, options.keep_values),
      stored_bytes_(config.l1.line_bytes),
      prepared_(options.prepared),
      needs_hits_(options.keep_values || events != nullptr) {
  if (prepared_ == nullptr) own_tags_.emplace(config);
}

datapath::Plan* Cache::open_part() {
  beats_ = misses_ = hits_ = 0;
  own_lookups_.clear();
  part_ = own_tags_ ? PreparedWork::Part{nullptr, &own_lookups_, &*own_tags_} : prepared_->open();
  return part_.plan;
}

void Cache::look_ahead(const datapath::Plan& plan) {
  if (own_tags_ && !memory_.can_fail() &&
      std::ranges::none_of(plan.requests, &datapath::PlannedRequest::is_tiled)) {
    own_tags_->look_up(plan, needs_hits_, own_lookups_);
    part_.tags = nullptr;
  }
  if (keep_values_) foresee(0, kForeseenMisses);
}

void Cache::foresee(std::uint32_t first_miss, std::uint32_t end_miss) {
  const std::span<const Lookups::Miss> misses = part_.lookups->misses.items();
  for (std::uint32_t i = first_miss; i < end_miss && i < misses.size(); ++i) {
    const texel::DecodeKind kind = decode_kind(kind_of(misses[i].tag));
    const std::uint64_t address = line_of(misses[i].tag) * stored_bytes_.size();
    memory_.foresee(kind == texel::DecodeKind::kNone
                        ? address
                        : datapath::to_memory_address(texel::codec_of(kind), address));
  }
}

void Cache::close_part() {
  TEXSIM_ASSERT(beats_ == part_.lookups->beats.size() && misses_ == part_.lookups->misses.size());
  if (prepared_ != nullptr) prepared_->close();
}

void Cache::clear() { own_tags_ ? own_tags_->clear() : prepared_->invalidate(); }

Cycle Cache::run(const Pass& pass, Cycle cycle) {
  TEXSIM_ASSERT(pass.accesses.size() <= kSlotsPerPass);
  std::uint32_t unserved = (1U << pass.accesses.size()) - 1;
  std::uint32_t beats = 0;
  std::uint32_t busy_cycles = 0;  // at the filter's entrance
  do {
    const Beat beat = look_up(pass, unserved);
    unserved &= ~beat.accesses;

    const Way way = go_to_head(pass, beat, cycle);
    cycle = way.tags_entry_cycle + 1;

    Cycle ready = way.filled_cycle;
    ++busy_cycles;
    if (blocks_per_cycle_ != 0) [[unlikely]] {
      const std::uint32_t further_cycles = decode_after_l1(pass, beat);
      busy_cycles += further_cycles;
      ready += further_cycles;
    }
    if (busy_cycles < least_cycles_per_pass_ && unserved == 0) [[unlikely]] {
      accounts_.charge(StallCause::kFiltering, least_cycles_per_pass_ - busy_cycles);
      ready += least_cycles_per_pass_ - busy_cycles;
    }
    const Cycle data_cycle = back_end_.filter(ready, pass.finishes_request && unserved == 0);
    if (data_cycle != ready) accounts_.charge(StallCause::kOutput, data_cycle - ready);
    accounts_.beat_enters_filter(data_cycle);
    leave_fifo(pass, beat, way, beats++, data_cycle);
  } while (unserved != 0);

  Counters& counters = accounts_.counters();
  ++counters.passes;
  counters.beats += beats;
  counters.accesses += pass.accesses.size();
  accounts_.charge(StallCause::kFiltering, 1);
  accounts_.charge(StallCause::kBankConflict, beats - 1);
  return cycle - 1;
}

Walked Cache::walk(const Pass& pass, Cycle cycle) {
  data_ram_.make_room();
  const Beat beat = look_up(pass, 1);
  const Way way = go_to_head(pass, beat, cycle);
  const Cycle left = std::max(way.filled_cycle, back_end_.filter_ready_cycle());
  accounts_.walk_leaves(way.head_cycle, way.filled_cycle, left);
  leave_fifo(pass, beat, way, 0, left);
  return {left, beat.missed != 0 && last_fill_failed_};
}

inline Cache::Way Cache::go_to_head(const Pass& pass, const Beat& beat, Cycle cycle) {
  const Cycle entered = tag_pipe_.push(cycle);
  const Cycle looked_up = tag_pipe_.valid_cycle();
  const Cycle miss_queue_ready = beat.missed != 0 ? miss_path_.ready_cycle() : 0;
  const Cycle tags_cycle = latency_fifo_.push(std::max(looked_up, miss_queue_ready));
  tag_pipe_.pop(tags_cycle);

  const Cycle at_head = latency_fifo_.valid_cycle();
  accounts_.beat_reaches_head(at_head);
  const Cycle filled =
      beat.missed != 0 ? fetch_misses(pass, beat.missed, tags_cycle, at_head) : at_head;
  return {entered, looked_up, miss_queue_ready, tags_cycle, at_head, filled};
}

inline void Cache::leave_fifo(const Pass& pass, const Beat& beat, const Way& way,
                              std::uint32_t beat_in_pass, Cycle cycle) {
  if (events_ != nullptr) [[unlikely]] {
    events_->beat(
        {.beat_in_pass = beat_in_pass,
         .is_walk = pass.is_walk,
         .accesses = static_cast<std::uint32_t>(std::popcount(beat.accesses)),
         .misses = static_cast<std::uint32_t>(std::popcount(beat.missed)),
         .fifo_occupancy = events_->tells_beats() ? latency_fifo_.occupancy(way.tags_cycle) : 0,
         .waited_for_fifo = latency_fifo_.ready_cycle() > way.looked_up_cycle,
         .waited_for_miss_queue = way.miss_queue_ready_cycle > way.looked_up_cycle,
         .waited_for_fill = way.filled_cycle != way.head_cycle,
         .tags_cycle = way.tags_cycle,
         .data_cycle = cycle});
  }
  latency_fifo_.pop(cycle);
}

// The values move at once, in the order of the accesses. That is what the data RAM holds when the
// beat reads it, because a fill waits for the last user of its victim.
Cache::Beat Cache::look_up(const Pass& pass, std::uint32_t unserved) {
  Lookups& lookups = *part_.lookups;
  const bool needs_hits = needs_hits_ || pass.is_walk;
  if (part_.tags != nullptr) {
    part_.tags->look_up_beat(pass.accesses, pass.tag_kind, unserved, needs_hits, lookups);
  }
  const Beat beat = lookups.beats[beats_++];
  if (!needs_hits) return beat;
  for (std::uint32_t hit = beat.accesses & ~beat.missed; hit != 0; hit &= hit - 1) {
    const std::uint32_t entry = lookups.hits[hits_++].entry;
    if (pass.line_copies != nullptr) data_ram_.read(entry, pass.line_copies, std::countr_zero(hit));
    if (events_ != nullptr) [[unlikely]] {
      events_->hit(entry);
    }
  }
  return beat;
}

// Returns the cycle from which the beat, otherwise ready in `ready_cycle`, has all its lines.
Cycle Cache::fetch_misses(const Pass& pass, std::uint32_t missed, Cycle tags_cycle,
                          Cycle ready_cycle) {
  const texel::DecodeKind kind = decode_kind(pass.tag_kind);
  miss_path_.enter(tags_cycle);
  for (; missed != 0; missed &= missed - 1) {
    if (keep_values_) foresee(misses_ + kForeseenMisses, misses_ + kForeseenMisses + 1);
    const std::uint64_t tag = part_.lookups->misses[misses_].tag;
    const Lookups::Miss::Allocation miss = part_.lookups->misses[misses_++].allocation;
    const std::uint64_t line = line_of(tag);

    const bool victim_may_be_queued =
        miss.victim_age_beats != 0 && miss.victim_age_beats <= latency_fifo_.capacity();
    const Cycle victim_free =
        victim_may_be_queued ? latency_fifo_.freed_cycle(miss.victim_age_beats) : 0;
    const Fill& fill = miss_path_.fetch(
        line, kind, victim_free, pass.line_copies != nullptr ? stored_bytes_.data() : nullptr);
    ready_cycle = pass.is_walk ? std::max(ready_cycle, fill.written_cycle + 1)
                               : accounts_.wait_for_fill(fill, ready_cycle);
    accounts_.count_miss(tag, miss.kind);
    accounts_.count_fill(accounts_.counters(), fill, kind);
    if (pass.line_copies != nullptr) {
      data_ram_.fill(miss.entry, line, kind, stored_bytes_.data());
      data_ram_.read(miss.entry, pass.line_copies, miss.access);
    }
    if (events_ != nullptr) events_->fill(fill, miss, line & bank_mask_, kind);
    if (costs_ != nullptr && pass.is_walk) {
      costs_->walk_miss(fill);
    } else if (costs_ != nullptr) {
      costs_->miss(pass.translated != nullptr ? pass.translated->line_in_resource(line) : line,
                   kind, fill);
    }
    last_fill_failed_ = fill.answer.failed;
    if (fill.answer.failed) [[unlikely]] {
      TEXSIM_ASSERT(own_tags_.has_value());
      own_tags_->drop(miss.entry);
    }
  }
  miss_path_.finish_beat();
  return ready_cycle;
}

// Returns the cycles beyond its first that the beat spends in the decoders after the L1.
std::uint32_t Cache::decode_after_l1(const Pass& pass, const Beat& beat) {
  std::uint32_t blocks = 0;
  for (std::uint32_t rest = beat.accesses; rest != 0; rest &= rest - 1) {
    blocks += pass.accesses[std::countr_zero(rest)].blocks;
  }
  const std::uint32_t further_cycles = blocks == 0 ? 0 : (blocks - 1) / blocks_per_cycle_;
  accounts_.counters().decoded_bytes += blocks * kDecodedBlockBytes;
  accounts_.charge(StallCause::kDecode, further_cycles);
  return further_cycles;
}

}  // namespace texsim::timing::fast
