// The coverage plan: from features to the bins that a regression must hit.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "testbench/verify/random/shapes.h"

namespace texsim::coverage {

// A cross has a bin for each combination of the values of some axes. coverage_plan.cpp lists the
// axes, with their values in the order of the enums below.
enum class Cross {
  kRequests,
  kFormats,
  kVideo,
  kSampling,
  kAddressing,
  kFilters,
  kTaps,
  kMips,
  kLodLimits,
  kComparisons,
  kCubes,
  kGathers,
  kLoads,
  kSamples,
  kClassicBlocks,
  kBc6hModes,
  kBc6hPartitions,
  kBc7Modes,
  kBc7Partitions,
  kEtc2Modes,
  kEacTables,
  kAstcEndpoints,
  kAstcProfiles,
  kAstcWeights,
  kAstcColors,
  kAstcFaults,
  kSpecialOperands,
  kSpecialTexels,
  kOffsets,
  kMasks,
  kSizes,
  kSequences,
  kQueries,
  kPositions,
  kClamps,
  kClampCases,
  kStatuses,
  kResidency,
  kTileShapes,
  kTileCases,
  kMappings,
  kD3d12Views,
  kBeats,
  kFills,
  kQueues,
  kThrashing,
  kWraps,
  kCount,
};

enum class Access { kLoad, kPoint, kLinear, kGather };
enum class FormatClass { kUnorm, kSnorm, kSrgb, kFloat, kCompressed, kInteger };
enum class Footprint { kPoint, kLinear, kTwoMips, kAnisotropic, kGather };
enum class Side { kBelow, kAbove, kFarBelow, kFarAbove };
enum class LodLimit { kNone, kFirstMip, kLastMip, kMinLod, kMaxLod, kResource, kEmpty, kBias };
enum class Compared { kPass, kFail, kMixed, kTie };
enum class Range { kInside, kCoordinate, kSlice, kMipOrSample, kPartly };
enum class Operand { kCoordinate, kDirection, kArrayIndex, kLod, kBias, kRef, kGradient, kClamp };
enum class Special { kNan, kInfinity, kMinusInfinity, kDenormal, kMinusZero, kHuge };
enum class TexelUse { kBlend, kExtreme, kGather, kLoad };
enum class Size { kOneTexel, kOdd, kPowerOfTwo, kLargest, kManySlices, kLaterMip, kLaterSlice };
enum class Sequence { kUpdated, kBySlot, kEmptySlot, kTwoFormats, kRedefined, kPaused };
enum class ClampEffect { kNone, kRaises, kEmpties };
enum class ClampCase {
  kWhole,
  kFraction,
  kLastMip,
  kJustPastLastMip,
  kNegative,
  kMinifies,
  kOverMaxLod,
  kUnderMinLod,
  kOverMinLod,
  kLaterMips,
};
enum class Status { kNotTiled, kUnbound, kTrue, kFalse };
enum class TileAccess {
  kTexel,
  kSampleOfTexel,
  kTypedElement,
  kRaw,
  kStructure,
  kPoint,
  kLinear,
  kAnisotropic,
  kExtreme,
  kComparison,
  kGather,
};
enum class Mapped { kAll, kNone, kSome };
enum class TileCase {
  kWithoutWeight,
  kFinerMip,
  kCoarserMip,
  kOwnFace,
  kOtherFace,
  kBorder,
  kTail,
  kUnmappedTail,
  kIntoTail,
  kLongTail,
  kManyPages,
  kLeftTlb,
  kMappedSince,
  kRemappedSince,
  kUnmappedSince,
  kSharedWithin,
  kSharedByFormats,
  kPoolUpdated,
};
enum class D3d12View { kClampRaises, kClampEmpties, kCast, kNullDescriptor };
enum class BeatKind { kReadsNothing, kHit, kPendingHit, kOneMiss, kManyMisses };
enum class Queue {
  kFifoEmpty,
  kFifoLow,
  kFifoHigh,
  kFifoFull,
  kMissQueueFull,
  kFillQueueFull,
  kWaitForFill,
  kWaitForVictim,
  kInvalidation,
};
enum class Thrash { kOneSet, kSeveralBanks, kVictimOnItsWay, kWaitsInARow, kUserHeldByOutput };
enum class Counter {
  kRequests,
  kPasses,
  kBeats,
  kAccesses,
  kMisses,
  kBytesRead,
  kBeatNumber,
  kLatencyFifo,
  kMissQueue,
  kFillQueue,
};
enum class Turn { kWrap, kTopBit };

// The view axis has the dimensions, by their numbers, then these.
inline constexpr int kUnboundView = 0;
inline constexpr int kRawView = 12;
inline constexpr int kStructuredView = 13;
// The address mode axis has the modes, by their numbers, and this.
inline constexpr int kCubeEdge = 0;

int view_axis(ViewDimension dimension, ViewKind kind);
FormatClass class_of(const FormatInfo& format);
// The fill axis has the decode kinds, by their numbers, but only ASTC's profiles and not its sizes.
int fill_axis(DecodeKind kind);
TileAccess load_access(Op op, ViewDimension dimension);
// Texels of 1 to 16 bytes, by their logarithms; 4x4 blocks of 8 and of 16 bytes; larger blocks.
int tile_shape_axis(const FormatInfo& format);

// The bins of one cross, as the reports name them.
struct BinGroup {
  std::string name;
  std::string purpose;
  std::vector<std::string> bins;
};

// Whether a test hit each bin of a plan, group by group.
using Hits = std::vector<bool>;

// Numbers the bins that a regression can hit, and finds the bin of each event.
class CoveragePlan {
 public:
  using AxisValues = std::array<int, 5>;

  // It leaves out what the constraints forbid, and the cache unless the model runs, and the
  // counters unless the RTL runs too.
  CoveragePlan(const random::Constraints& constraints, bool with_model, bool with_rtl = false);

  [[nodiscard]] const std::vector<BinGroup>& groups() const { return groups_; }
  [[nodiscard]] std::size_t bin_count() const { return bin_count_; }

  // Marks the bin at these values of the cross's axes, if the plan has one there.
  void mark(Hits& hits, Cross cross, auto... values) const {
    mark_bin(hits, cross, AxisValues{static_cast<int>(values)...});
  }

 private:
  class Writer;
  struct Layout {
    std::vector<int> axis_sizes;
    std::vector<std::int32_t> bin_at;  // -1: not planned
  };

  void mark_bin(Hits& hits, Cross cross, const AxisValues& at) const;

  std::array<Layout, static_cast<int>(Cross::kCount)> layouts_;
  std::vector<BinGroup> groups_;
  std::size_t bin_count_ = 0;
};

}  // namespace texsim::coverage
