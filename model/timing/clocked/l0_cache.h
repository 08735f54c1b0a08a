// Decoded blocks in front of an L1 that holds them as stored: fully associative, and least recently
// used. A block that it has needs neither the L1 nor the decoder.
#pragma once

#include <memory_resource>
#include <vector>

#include "model/timing/clocked/items.h"
#include "model/timing/tag_array.h"

namespace texsim::timing::clocked {

// Like the L1, it is looked up early and read late: a missed block is there once the beat that
// decodes it has entered the filter.
class L0Cache {
 public:
  explicit L0Cache(const Config& config);

  // Looks up the blocks of one of the pass's accesses, appends their uses, and returns how many
  // missed.
  std::uint32_t look_up(OpenRequest& request, const PassLines& lines, std::uint32_t access,
                        std::vector<L0Use>& uses);
  // The beat enters the filter.
  static void transfer(Beat& beat, Counters& counters);

  // All its blocks if `lines` is null, which otherwise counts in the L1's sectors.
  void invalidate(const TouchedLines* lines);

 private:
  std::uint32_t sector_bytes_;
  TagArray tags_;
  std::pmr::unsynchronized_pool_resource memory_;
  std::vector<std::shared_ptr<L0Block>> blocks_;  // by entry
};

}  // namespace texsim::timing::clocked
