// One shader instruction for one quad, and what it returns.
#pragma once

#include <array>
#include <cstdint>

namespace texsim {

inline constexpr int kLanes = 4;
inline constexpr int kComponents = 4;

// The numbers are those on the RTL's port and in binary traces.
enum class Op : std::uint8_t {
  kSample = 0,
  kSampleB = 1,
  kSampleL = 2,
  kSampleD = 3,
  kSampleC = 4,
  kSampleCLz = 5,
  kGather4 = 6,
  kGather4C = 7,
  kGather4Po = 8,
  kGather4PoC = 9,
  kLod = 10,
  kLd = 11,
  kLd2dms = 12,
  kLdRaw = 13,
  kLdStructured = 14,
  kResinfo = 15,
  kBufinfo = 16,
  kSampleinfo = 17,
};
inline constexpr int kOpCount = 18;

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

  bool operator==(const Request&) const = default;
};

using LaneResult = std::array<std::uint32_t, kComponents>;
using Result = std::array<LaneResult, kLanes>;

constexpr bool is_gather(Op op) { return op >= Op::kGather4 && op <= Op::kGather4PoC; }
constexpr bool is_sample(Op op) { return op <= Op::kSampleCLz; }
constexpr bool uses_sampler(Op op) { return op <= Op::kLod; }
constexpr bool has_lane_offsets(Op op) { return op == Op::kGather4Po || op == Op::kGather4PoC; }
constexpr bool compares(Op op) {
  return op == Op::kSampleC || op == Op::kSampleCLz || op == Op::kGather4C || op == Op::kGather4PoC;
}
constexpr bool uses_quad_derivatives(Op op) {
  return op == Op::kSample || op == Op::kSampleB || op == Op::kSampleC || op == Op::kLod;
}

}  // namespace texsim
