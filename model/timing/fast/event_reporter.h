// Builds the events of one request at a time, and tells an observer.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/timing/accounts.h"
#include "model/timing/fast/lookups.h"
#include "model/timing/observer.h"

namespace texsim::timing::fast {

class EventReporter {
 public:
  EventReporter(ModelObserver& observer, std::uint32_t unit, std::uint32_t l1_lines);

  // `event` has what the request itself says. `cycles` are its view's so far.
  void begin_request(const RequestEvent& event, const Arrival& arrival,
                     const CyclesByCause& cycles);
  void hit(std::uint32_t entry) { hit_entries_.push_back(entry); }
  void fill(const Fill& fill, const Lookups::Miss::Allocation& miss, std::uint32_t bank,
            texel::DecodeKind kind);
  // Follows the beat's hits and fills.
  void beat(BeatEvent event);
  void end_request(Cycle response_cycle, const CyclesByCause& cycles);

  [[nodiscard]] bool tells_beats() const { return tells_beats_; }

 private:
  ModelObserver& observer_;
  std::uint32_t unit_;
  bool tells_beats_;
  RequestEvent request_;
  CyclesByCause cycles_before_request_{};
  std::vector<std::uint32_t> hit_entries_;  // of the current beat
  std::vector<Cycle> written_cycles_;       // by entry
};

}  // namespace texsim::timing::fast
