// The parts of an observer's events that do not depend on the timing model.
#pragma once

#include "descriptors/words/command.h"
#include "model/datapath/plan.h"
#include "model/timing/line_read.h"
#include "model/timing/observer.h"

namespace texsim::timing {

inline RequestEvent describe_request(const Command& command,
                                     const datapath::PlannedRequest& planned) {
  return {.trace_line = command.line,
          .pixel_x = command.pixel_x,
          .pixel_y = command.pixel_y,
          .view_serial = command.view_serial,
          .op = command.request.op,
          .mask = command.request.mask,
          .level_fx8 = planned.level_fx8,
          .taps = planned.taps};
}

// Adds a beat to its request's event.
inline void add_beat(RequestEvent& request, const BeatEvent& beat) {
  if (beat.beat_in_pass == 0 && !beat.is_walk) ++request.passes;
  if (request.beats++ == 0) {
    request.first_tags_cycle = beat.tags_cycle;
    request.first_data_cycle = beat.data_cycle;
  }
  request.last_data_cycle = beat.data_cycle;
  request.accesses += beat.accesses;
  request.misses += beat.misses;
}

// Gives a request the cycles that its view was charged between two moments.
inline void set_cycles(RequestEvent& request, const CyclesByCause& before,
                       const CyclesByCause& after) {
  for (int i = 0; i < kStallCauseCount; ++i) request.cycles[i] = after[i] - before[i];
}

inline FillEvent describe_fill(std::uint32_t unit, const Fill& fill, std::uint32_t bank,
                               texel::DecodeKind kind, bool evicted) {
  return {.unit = unit,
          .address = fill.read.address,
          .bytes = fill.read.bus_bytes,
          .bank = bank,
          .decode_kind = static_cast<std::uint32_t>(kind),
          .evicted = evicted,
          .waited_for_fill_queue = fill.mshr_wait_cycles != 0,
          .waited_for_victim = fill.victim_wait_cycles != 0,
          .read_cycle = fill.read.cycle,
          .data_cycle = fill.answer.offered_cycle,
          .written_cycle = fill.written_cycle};
}

}  // namespace texsim::timing
