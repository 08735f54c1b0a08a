// The statuses that requests have asked for, on their way to an engine's caller.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "descriptors/api/response.h"
#include "descriptors/words/command.h"

namespace texsim::system {

inline bool any_wants_status(std::span<const Command> commands) {
  return std::ranges::any_of(commands,
                             [](const Command& command) { return command.request.wants_status; });
}

class WantedStatuses {
 public:
  // In the order of the results.
  void add(UnmappedLanes lanes) { statuses_.push_back(lanes); }
  void add(const std::array<LaneStatus, kLanes>& lanes) { add(unmapped_lanes({.status = lanes})); }
  // Appends all since the last call.
  void take(std::vector<UnmappedLanes>& statuses) {
    statuses.insert(statuses.end(), statuses_.begin(), statuses_.end());
    statuses_.clear();
  }

 private:
  std::vector<UnmappedLanes> statuses_;
};

}  // namespace texsim::system
