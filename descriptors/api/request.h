// One shader instruction for one quad, and what it returns.
#pragma once

#include <array>
#include <cstdint>

#include "descriptors/api/operations.h"

namespace texsim {

inline constexpr int kLanes = 4;
inline constexpr int kComponents = 4;

// One operand's raw bits in each lane: top left, top right, bottom left, bottom right.
using Quad = std::array<std::uint32_t, kLanes>;

// An operand that the instruction or the view's dimension does not use may hold anything.
struct Request {
  Op op = Op::kSample;
  std::uint8_t mask = 0xF;              // bit n: lane n is live; other lanes return zeros
  std::uint8_t channel = 0;             // gathers: 0 to 3 for r, g, b, a
  std::array<std::int8_t, 3> offset{};  // u, v, w: the low 4 bits count, signed
  std::array<Quad, 4> coord{};          // [component][lane]; an array index follows the last axis
  Quad scalar{};                        // bias, lod, ref, mip or sample
  // gather4_po: [axis][lane]; the low 6 bits count, signed.
  std::array<std::array<std::int8_t, kLanes>, 2> lane_offset{};
  std::array<Quad, 3> ddx{};  // sample_d: [axis][lane]
  std::array<Quad, 3> ddy{};
  // sample, sample_b, sample_d, sample_c: with `has_clamp`, each lane's lowest LOD, as a float that
  // counts the view's mips.
  Quad clamp{};
  bool has_clamp = false;
  // Samples, gathers and loads: whether the caller asks which lanes read an unmapped tile. It
  // changes no value and no cycle.
  bool wants_status = false;

  bool operator==(const Request&) const = default;
};

using LaneResult = std::array<std::uint32_t, kComponents>;
using Result = std::array<LaneResult, kLanes>;

// How many lanes a Request::mask makes live. A table of nibbles, since not every x86-64 can count
// bits.
constexpr std::uint32_t live_lanes(std::uint8_t mask) {
  return 0x4332'3221'3221'2110 >> 4 * (mask & 0xF) & 0xF;
}

}  // namespace texsim
