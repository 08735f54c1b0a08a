// What the datapath tells the timing about a batch of requests, and takes back from its cache.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "model/texel/codecs.h"

namespace texsim::datapath {

inline constexpr std::uint32_t kNoPageTable = ~std::uint32_t{0};

struct PlannedRequest {
  std::uint32_t first_pass = 0;  // in Plan::passes
  std::uint16_t passes = 1;      // at least 1
  std::int16_t level_fx8 = -1;   // the first live lane's clamped LOD; -1 unless it samples
  std::uint8_t taps = 0;         // 0 unless it samples
  // Part of its lines' tags. kNone when the lines hold blocks as stored.
  DecodeKind line_kind = DecodeKind::kNone;
  // A unit with fewer lanes takes a request in parts, which share its passes out in order.
  std::uint8_t parts = 1;
  std::array<std::uint8_t, 4> part_passes{};  // only with several
  // A tiled resource's lines count from its start. The timing translates them, so a plan does not
  // depend on what is mapped.
  std::uint32_t page_table_mib = kNoPageTable;

  [[nodiscard]] bool is_tiled() const { return page_table_mib != kNoPageTable; }
  [[nodiscard]] std::uint32_t passes_of_part(std::uint32_t part) const {
    return parts == 1 ? passes : part_passes[part];
  }
};

struct PlannedPass {
  std::uint32_t first_access = 0;  // in Plan::accesses
  std::uint32_t accesses = 0;      // 0 to 16
};

// A cache line that a pass reads. A pass's lines are distinct and in the order of their lowest
// slots, so a bank's nth line goes in the pass's nth beat.
struct Access {
  std::uint64_t line = 0;    // cache address / line bytes
  std::uint32_t blocks = 0;  // how many it needs decoded, when lines hold blocks as stored
  std::uint32_t lanes = 0;   // of a tiled resource: a bit for each that reads it
};

using BlockMask = std::bitset<128>;

// Self-contained: it outlives its commands and their descriptors. Planning into it again reuses its
// storage. A request's passes are consecutive; different requests' may lie in any order.
class Plan {
 public:
  Plan();
  Plan(Plan&& other) noexcept;
  Plan& operator=(Plan&& other) noexcept;
  ~Plan();

  // Where the cache puts the whole line, as it held it, when it serves accesses[access]. The filter
  // reads texels from these copies alone. Only with PlanOptions::keep_values.
  [[nodiscard]] std::uint8_t* line_copy(std::size_t access) const {
    return line_copies_ + (access << line_shift_);
  }
  // Puts the copies in that plan's storage, which the host's caches may hold already.
  void copy_lines_into(Plan& lender);

  // For each access of a tiled resource, the cache also says which access's copy has its line, or
  // kUnmapped: pages may share their memory, or have none.
  static constexpr std::uint32_t kUnmapped = ~std::uint32_t{0};
  [[nodiscard]] std::uint32_t& copy_number(std::size_t access) const {
    return copy_numbers_[access];
  }

  std::span<const PlannedRequest> requests;  // one a command
  std::span<const PlannedPass> passes;
  std::span<const Access> accesses;
  // For an access with blocks: which of its line's they are.
  std::span<const BlockMask> block_masks;

  struct Storage;

 private:
  friend class Datapath;

  std::unique_ptr<Storage> storage_;
  std::uint8_t* line_copies_ = nullptr;
  std::uint32_t* copy_numbers_ = nullptr;
  int line_shift_ = 0;
};

}  // namespace texsim::datapath
