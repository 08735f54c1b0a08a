#include "model/timing/clocked/beat_accounts.h"

#include <utility>

#include "model/timing/cost_ledger.h"
#include "model/timing/events.h"
#include "support/assertion.h"

namespace texsim::timing::clocked {

BeatAccounts::BeatAccounts(const Config& config, const UnitOptions& options)
    : unit_(options.index),
      observer_(options.observer),
      costs_(options.costs),
      tells_beats_(observer_ != nullptr && observer_->wants_beats_and_fills()),
      reorders_(config.response_order == ResponseOrder::kAny),
      accounts_(config, options) {}

// The wait for a drain belongs to the request that reaches the filter first after it.
void BeatAccounts::accept(Arrival& arrival) {
  if (reorders_ && accounts_.has_run()) {
    unclaimed_drain_cycles_ += std::exchange(arrival.drain_cycles, 0);
  }
  accounts_.accept(arrival.accepted_cycle);
}

void BeatAccounts::enter_filter(Beat& beat, const FilterEntry& entry, Cycle now) {
  OpenRequest& request = *beat.request;
  if (beat.starts_request) begin_request(request);
  Counters& counters = *request.counters;

  const Cycle at_head = accounts_.beat_reaches_head(entry.head_cycle);
  Cycle filled = beat.own_fills != 0 ? wait_for_own_fills(beat, at_head) : at_head;
  // Any rest was a wait for the line of a prefetch or of another beat.
  if (filled < entry.ready_cycle && request.last_fill.written_cycle < entry.ready_cycle) {
    filled = accounts_.wait_for_fill(request.last_fill, filled);
  }
  TEXSIM_ASSERT(filled <= entry.ready_cycle);
  accounts_.charge(StallCause::kMemoryLatency, entry.ready_cycle - filled);
  accounts_.charge(StallCause::kDecode, entry.decode_cycles);
  accounts_.charge(StallCause::kFiltering, entry.filter_cycles);
  accounts_.charge(StallCause::kOutput, now - entry.released_cycle());
  const bool starts_pass = beat.event.beat_in_pass == 0;
  accounts_.charge(starts_pass ? StallCause::kFiltering : StallCause::kBankConflict, 1);
  accounts_.beat_enters_filter(now);

  counters.passes += starts_pass ? 1 : 0;
  ++counters.beats;
  counters.accesses += beat.event.accesses;
  counters.decoded_bytes += beat.blocks * kDecodedBlockBytes;
  counters.useful_prefetches += beat.useful_prefetches;
  counters.tlb_lookups += beat.tlb_lookups;
  if (costs_ != nullptr && beat.ends_request) {
    costs_->add({request.trace_line, request.view_serial, request.mip},
                {.unit_cycles = accounts_.take_charged_cycles(),
                 .requests = request.tag_kind == kBareReadKind ? 0U : 1U});
  }

  if (observer_ == nullptr) return;
  tell_beat(beat, entry.ready_cycle != at_head, now);
  if (beat.ends_request) set_cycles(request.event, cycles_before_request_, counters.cycles);
}

void BeatAccounts::end_walk(Beat& beat, const FilterEntry& entry, Cycle now) {
  if (beat.starts_request) begin_request(*beat.request);
  const Cycle at_head = accounts_.beat_reaches_head(entry.head_cycle);
  if (beat.own_fills != 0) count_own_fill(beat, *beat.first_miss);
  accounts_.walk_leaves(at_head, entry.ready_cycle, now);
  accounts_.counters().useful_prefetches += beat.useful_prefetches;
  if (observer_ != nullptr) tell_beat(beat, entry.ready_cycle != at_head, now);
}

void BeatAccounts::write_prefetch(const Miss& miss) {
  Counters& counters = accounts_.counters_of(miss.view_serial);
  counters.prefetches += miss.is_first_of_line ? 1 : 0;
  accounts_.note_prefetch(miss.tag);
  accounts_.count_fill(counters, miss.fill, decode_kind(kind_of(miss.tag)));
  book_fill(miss);
  tell_fill(miss);
}

void BeatAccounts::respond(OpenRequest& request, Cycle now) {
  accounts_.respond(*request.counters, request.arrival.accepted_cycle, now);
  if (observer_ == nullptr) return;
  request.event.unit = unit_;
  request.event.offered_cycle = request.arrival.offered_cycle;
  request.event.accepted_cycle = request.arrival.accepted_cycle;
  request.event.response_cycle = now;
  observer_->on_request(request.event);
}

void BeatAccounts::begin_request(OpenRequest& request) {
  request.arrival.drain_cycles += std::exchange(unclaimed_drain_cycles_, 0);
  accounts_.begin_request(request.view_serial, request.arrival);
  Counters& counters = accounts_.counters();
  request.counters = &counters;
  ++(request.tag_kind == kBareReadKind ? counters.reads : counters.requests);
  counters.lanes += request.lanes;
  if (observer_ != nullptr) cycles_before_request_ = counters.cycles;
}

Cycle BeatAccounts::wait_for_own_fills(const Beat& beat, Cycle ready_cycle) {
  const Miss* miss = beat.first_miss;
  for (std::uint32_t fill = 0; fill < beat.own_fills; ++fill, miss = miss->next_of_beat) {
    ready_cycle = accounts_.wait_for_fill(miss->fill, ready_cycle);
    count_own_fill(beat, *miss);
  }
  return ready_cycle;
}

void BeatAccounts::count_own_fill(const Beat& beat, const Miss& miss) {
  if (miss.is_first_of_line) accounts_.count_miss(miss.tag, miss.kind);
  accounts_.count_fill(accounts_.counters(), miss.fill, decode_kind(kind_of(miss.tag)));
  beat.request->event.bytes_read += miss.line.bus_bytes;
  book_fill(miss);
  tell_fill(miss);
}

void BeatAccounts::tell_beat(Beat& beat, bool waited_for_fill, Cycle now) {
  beat.event.waited_for_fill = waited_for_fill;
  beat.event.data_cycle = now;
  add_beat(beat.request->event, beat.event);
  if (tells_beats_) observer_->on_beat(beat.event);
}

void BeatAccounts::book_fill(const Miss& miss) {
  if (costs_ == nullptr) return;
  costs_->add({miss.trace_line, miss.view_serial, miss.mip},
              {.l1_misses = miss.is_first_of_line && !miss.is_prefetch ? 1U : 0U,
               .memory_bytes = miss.fill.answer.memory_bytes});
}

void BeatAccounts::tell_fill(const Miss& miss) {
  if (!tells_beats_) return;
  FillEvent event =
      describe_fill(unit_, miss.fill, miss.bank, decode_kind(kind_of(miss.tag)), miss.evicted);
  event.entry = miss.entry;
  if (miss.has_victim) event.victim_age_beats = (miss.replaced_by - miss.victim_user) & 0xFFFF;
  event.is_prefetch = miss.is_prefetch;
  observer_->on_fill(event);
}

}  // namespace texsim::timing::clocked
