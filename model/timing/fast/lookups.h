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
  struct Hit {
    std::uint32_t entry;
    std::uint32_t access;  // in the plan; only if `is_whole_plan`
  };
  struct Miss {
    // What the tags did about it. The host keeps this in one register.
    struct Allocation {
      std::uint32_t entry;
      BeatNumber victim_age_beats;  // since the victim's last use; 0 without a victim
      MissKind kind;
      std::uint8_t access : 4;  // in its pass
      bool evicted : 1;
    };
    std::uint64_t tag;
    Allocation allocation;
    std::uint32_t hits_before;  // in `hits`, up to the end of its beat
  };

  void clear() {
    beats.clear();
    misses.clear();
    hits.clear();
    is_whole_plan = false;
  }

  datapath::Buffer<Beat> beats;
  datapath::Buffer<Miss> misses;  // within a beat, by bank
  datapath::Buffer<Hit> hits;     // within a beat, by access
  bool is_whole_plan = false;     // they were made in one go, so it has no tiled resource
};

}  // namespace texsim::timing::fast
