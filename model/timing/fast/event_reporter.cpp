#include "model/timing/fast/event_reporter.h"

#include <algorithm>

#include "model/timing/events.h"

namespace texsim::timing::fast {

EventReporter::EventReporter(ModelObserver& observer, std::uint32_t unit, std::uint32_t l1_lines)
    : observer_(observer),
      unit_(unit),
      tells_beats_(observer.wants_beats_and_fills()),
      written_cycles_(tells_beats_ ? l1_lines : 0) {}

void EventReporter::begin_request(const RequestEvent& event, const Arrival& arrival,
                                  const CyclesByCause& cycles) {
  request_ = event;
  request_.unit = unit_;
  request_.offered_cycle = arrival.offered_cycle;
  request_.accepted_cycle = arrival.accepted_cycle;
  cycles_before_request_ = cycles;
}

void EventReporter::fill(const Fill& fill, const Lookups::Miss::Allocation& miss,
                         std::uint32_t bank, texel::DecodeKind kind) {
  request_.bytes_read += fill.read.bus_bytes;
  if (!tells_beats_) return;
  written_cycles_[miss.entry] = fill.written_cycle;
  FillEvent event = describe_fill(unit_, fill, bank, kind, miss.evicted);
  event.entry = miss.entry;
  event.victim_age_beats = miss.victim_age_beats;
  observer_.on_fill(event);
}

void EventReporter::beat(BeatEvent event) {
  add_beat(request_, event);
  if (tells_beats_) {
    event.unit = unit_;
    event.pending_hits = std::ranges::count_if(hit_entries_, [&](std::uint32_t entry) {
      return written_cycles_[entry] >= event.tags_cycle;
    });
    observer_.on_beat(event);
  }
  hit_entries_.clear();
}

void EventReporter::end_request(Cycle response_cycle, const CyclesByCause& cycles) {
  request_.response_cycle = response_cycle;
  set_cycles(request_, cycles_before_request_, cycles);
  observer_.on_request(request_);
}

}  // namespace texsim::timing::fast
