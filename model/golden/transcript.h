// The steps by which the golden sampler reached a result, for `texsim explain` and for coverage.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "descriptors/api/request.h"
#include "model/golden/lod.h"
#include "model/golden/pass.h"

namespace texsim::golden {

// Each has the precision's LOD fraction bits.
struct Levels {
  std::int32_t unbiased = 0;  // λ
  std::int32_t biased = 0;    // λb
  std::int32_t clamped = 0;   // λc, which picks the min or the mag filter
  std::int32_t level = 0;     // within the view's mips
};

// Where a lane samples.
struct SamplePoint {
  std::array<Position, 3> position{};
  std::array<std::int32_t, 3> offset{};
  std::uint32_t slice = 0;  // on a cube, that of face 0
  std::optional<CubePoint> cube;
};

// A member stays empty where the instruction has no such step.
struct LaneSteps {
  std::optional<SamplePoint> point;
  std::optional<Derivatives> derivatives;  // before any cube projection; only when finite
  std::optional<Detail> detail;
  std::optional<Levels> levels;
  // Those with a weight. A load has one, with its texel in the first slot; `ld_raw` and
  // `ld_structured` have a dword in each slot, with its byte offset as x.
  std::vector<Pass> passes;
};

struct Transcript {
  std::array<LaneSteps, kLanes> lanes;
};

}  // namespace texsim::golden
