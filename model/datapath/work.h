// What planning leaves for filtering. Requests of one Setup form a group, and four of them a pack,
// whose 16 lanes are worked on side by side.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "model/datapath/buffer.h"
#include "model/datapath/datapath.h"
#include "model/datapath/setup.h"
#include "support/assertion.h"

namespace texsim::datapath {

inline constexpr int kPackRequests = 4;
inline constexpr int kPackLanes = kPackRequests * kLanes;
inline constexpr int kGroupRequests = static_cast<int>(kCommandsPerPlan);
inline constexpr int kGroupLanes = kGroupRequests * kLanes;
inline constexpr int kCorners = 4;  // a lane's slots: 2 * row + column
inline constexpr int kSlots = kLanes * kCorners;
inline constexpr int kMostPackPasses = 32;  // 16 taps of 2 mips
inline constexpr std::int32_t kWholeWeight = 1 << 16;

struct alignas(64) PackInts : std::array<std::int32_t, kPackLanes> {};
struct alignas(64) GroupInts : std::array<std::int32_t, kGroupLanes> {};
using CornerInts = std::array<PackInts, kCorners>;

// The offsets of slots that are not read.
inline constexpr std::int32_t kZeroSlot = -1;
inline constexpr std::int32_t kBorderSlot = -2;
inline constexpr std::int32_t kMissingCornerSlot = -3;

// One pass of a pack, for all the words of its texels.
struct Footprint {
  CornerInts offset;  // its low 31 bits
  // 0 where the pass has none. A gather has weights only to blend a missing cube corner.
  CornerInts weight;
  PackInts pass_weight;
  PackInts fractions;      // only in a plain group: of x in the low half, and of y in the high one
  std::uint32_t requests;  // bit 4 * r: the pack's request r has this pass
  // The pack's live lanes that need its tap, its mip and its depth slice.
  std::array<std::uint32_t, 3> needed_by;
  CornerInts offset_high;  // only for a view with scalar addresses

  [[nodiscard]] bool has_request(int r) const { return (requests >> kLanes * r & 1) != 0; }
  // Whether these lanes of the pack, as a request of their own, have this pass.
  [[nodiscard]] bool has_part(std::uint32_t lanes) const {
    return (needed_by[0] & lanes) != 0 && (needed_by[1] & lanes) != 0 &&
           (needed_by[2] & lanes) != 0;
  }
  void set_offset(int corner, int lane, std::uint64_t bytes) {
    offset[corner][lane] = static_cast<std::int32_t>(bytes & INT32_MAX);
    offset_high[corner][lane] = static_cast<std::int32_t>(bytes >> 31);
  }
  [[nodiscard]] std::uint64_t whole_offset(int corner, int lane, bool has_scalar_addresses) const {
    const std::uint64_t high = has_scalar_addresses ? offset_high[corner][lane] : 0;
    return high << 31 | offset[corner][lane];
  }
};

// A float comparison's reference, when it is NaN.
inline constexpr std::int32_t kUnorderedRank = INT32_MIN;

struct Pack {
  PackInts live;       // all ones or 0
  PackInts reference;  // a comparison's: a code, or a number that orders as the float does
  std::array<std::uint16_t, kPackRequests> commands;
  int requests;
  std::uint32_t first_footprint;
  std::uint32_t footprints;
};

struct Group {
  FilterSetup filter;
  bool has_scalar_addresses = false;  // as in its ViewState
  bool is_tiled = false;
  bool is_plain = false;  // its Setup is, and no request has an offset
  std::uint32_t first_pack = 0;
  std::uint32_t packs = 0;
  std::uint32_t first_footprint = 0;
  std::uint32_t footprints = 0;
  std::uint32_t first_copy_offsets = 0;

  [[nodiscard]] std::size_t word_count() const { return std::size_t{footprints} * filter.words; }
  // Where a footprint's first word is, among the group's texel words or its copy offsets.
  [[nodiscard]] std::size_t word_index(std::uint32_t footprint) const {
    return std::size_t{footprint - first_footprint} * filter.words;
  }
};

// A result that needs no texel.
struct Answer {
  Result result;
  std::uint32_t command;
};

// The byte in the line copies at which each slot finds one word: [request of the pack][slot].
struct alignas(64) SlotOffsets : std::array<std::int32_t, kPackRequests * kSlots> {};

struct Work {
  Buffer<Group> groups;
  Buffer<Pack> packs;
  Buffer<Footprint> footprints;
  Buffer<Answer> answers;

  [[nodiscard]] std::span<Pack> packs_of(const Group& group) const {
    return packs.items().subspan(group.first_pack, group.packs);
  }
  [[nodiscard]] std::span<Footprint> footprints_of(const Group& group) const {
    return footprints.items().subspan(group.first_footprint, group.footprints);
  }
  [[nodiscard]] std::span<Footprint> footprints_of(const Pack& pack) const {
    return footprints.items().subspan(pack.first_footprint, pack.footprints);
  }
  // Adds the passes of the newest pack.
  Footprint* add_footprints(Pack& pack, int count) {
    TEXSIM_ASSERT(count <= kMostPackPasses);
    pack.first_footprint = footprints.size();
    pack.footprints = count;
    return footprints.append(count);
  }
  void clear() {
    groups.clear();
    packs.clear();
    footprints.clear();
    answers.clear();
  }
};

// The commands of one group.
struct Members {
  const Command* commands = nullptr;
  std::span<const std::uint16_t> indices;

  [[nodiscard]] int size() const { return static_cast<int>(indices.size()); }
  [[nodiscard]] const Request& request(int member) const {
    return commands[indices[member]].request;
  }
};

// A group's lanes on their way through planning. Past its last request they hold stale numbers.
struct LaneArrays {
  std::array<GroupInts, 4> coord;
  GroupInts scalar;
  GroupInts clamp;
  GroupInts live;
  std::array<GroupInts, 3> ddx, ddy;
  std::array<GroupInts, 3> offset;
  bool has_offsets;

  GroupInts face, major_bits;              // cubes
  std::array<GroupInts, 2> quotient_fx26;  // sc / ma and tc / ma

  GroupInts lambda_fx8;
  GroupInts taps;  // when the setup allows more than one
  std::array<GroupInts, 2> half_step_fx24;

  GroupInts biased_fx8, level_fx8;
  GroupInts mip_fx8;    // the first mip, and the second one's weight
  GroupInts is_linear;  // all ones or 0
  GroupInts is_empty;   // the same, with a clamp: it lies past the view's last mip
};

struct Plan::Storage {
  struct alignas(64) CopyBytes : std::array<std::uint8_t, 64> {};

  Work work;
  Buffer<PlannedRequest> requests;
  Buffer<PlannedPass> passes;
  Buffer<Access> accesses;
  std::vector<BlockMask> block_masks;  // it only grows
  Buffer<SlotOffsets> copy_offsets;
  Buffer<CopyBytes> line_copies;
  Buffer<std::uint32_t> copy_numbers;

  void clear() {
    work.clear();
    requests.clear();
    passes.clear();
    accesses.clear();
    copy_offsets.clear();
  }
};

}  // namespace texsim::datapath
