// What the L1's tags said of a run of passes. No cycle has a say in that, so it can be found ahead
// of the timing, and once for all the design points that have the same tags.
#pragma once

#include <cstdint>

#include "model/datapath/buffer.h"
#include "model/timing/miss_classifier.h"

namespace texsim::timing::fast {

// The tags count beats modulo 2^16.
using BeatNumber = std::uint16_t;

struct Lookups {
  struct Beat {
    // Each has a bit for each of the pass's accesses.
    std::uint16_t accesses;
    std::uint16_t missed;
  };
  struct Miss {
    std::uint32_t entry;
    BeatNumber victim_age_beats;  // since the victim's last use; 0 without a victim
    std::uint8_t access;          // in its pass
    std::uint8_t bank;
    MissKind kind;
    bool evicted;
  };

  void clear() {
    beats.clear();
    misses.clear();
    hit_entries.clear();
  }

  datapath::Buffer<Beat> beats;
  datapath::Buffer<Miss> misses;                // within a beat, by bank
  datapath::Buffer<std::uint32_t> hit_entries;  // within a beat, by access
};

}  // namespace texsim::timing::fast
