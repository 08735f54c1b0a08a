// What a request returns: the values of each lane, and whether they can be trusted.
#pragma once

#include <array>
#include <cstdint>

#include "descriptors/api/request.h"

namespace texsim {

// Later releases may add values. The numbers never change.
enum class LaneStatus : std::uint8_t {
  kOk = 0,
  kUnmapped = 1,     // a texel lay in a tile that has no memory
  kMemoryError = 2,  // memory answered a read with an error
  kUnsupported = 3,  // the design lacks a feature that the request needs
};

struct Response {
  Result values{};
  std::array<LaneStatus, kLanes> status{};  // a lane that is not live is kOk

  [[nodiscard]] constexpr bool is_ok() const { return status == decltype(status){}; }
  bool operator==(const Response&) const = default;
};

// Bit n: lane n read a texel of a tile that is not mapped.
using UnmappedLanes = std::uint8_t;

constexpr UnmappedLanes unmapped_lanes(const Response& response) {
  UnmappedLanes lanes = 0;
  for (int lane = 0; lane < kLanes; ++lane) {
    if (response.status[lane] == LaneStatus::kUnmapped) lanes |= 1U << lane;
  }
  return lanes;
}

constexpr Response response_of(const Result& values, UnmappedLanes unmapped) {
  Response response{values};
  for (int lane = 0; lane < kLanes; ++lane) {
    if ((unmapped >> lane & 1) != 0) response.status[lane] = LaneStatus::kUnmapped;
  }
  return response;
}

}  // namespace texsim
