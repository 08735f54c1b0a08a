// A batch of requests in a binary trace: its forms, its columns and its annotations.
#pragma once

#include "testbench/stimulus/trace/binary_column.h"

namespace texsim::trace {

// The bound keeps a small file from asking for endless blank lines.
constexpr bool line_follows(std::uint64_t last_line, std::uint64_t line) {
  constexpr std::uint64_t kMostBlankLines = 1 << 28;
  return line - last_line - 1 <= kMostBlankLines;
}

// In version 1, only a batch that needs them has room for clamps and statuses.
enum class BatchKind : std::uint8_t { kPlain, kWithClampsAndStatuses };

class BatchCodec {
 public:
  void write(BlockWriter& blocks, const RequestBatch& batch);
  // Refuses whatever JSON Lines could not hold, and lines that do not rise from `last_line`.
  void read(BlockReader& blocks, BatchKind kind, std::uint64_t last_line, RequestBatch& batch);

 private:
  enum ColumnIndex : std::size_t {
    kPlace,    // line (low half), pixel x, pixel y, unit
    kControl,  // op, mask, channel, flags; offsets; form; line (high half)
    kRare,     // cycle (two halves), lane offsets in u, in v
    kCoord,
    kScalar = kCoord + 4,
    kDdx,
    kDdy = kDdx + 3,
    kClamp = kDdy + 3,
    kColumnCount,
  };

  static ColumnWords words_of(std::size_t column) {
    return column < kCoord ? ColumnWords::kUnrelated : ColumnWords::kMovingTogether;
  }
  // The operand that a column from kCoord on holds.
  static Quad& operand_of(Request& request, std::size_t column);
  void scatter(std::size_t row, const Command& command, std::uint16_t form);
  // These return whether the rows are sound. The first sets what nearly every request has, and the
  // second the rest.
  template <bool kHasOneControl>
  bool gather_common(std::uint64_t last_line, RequestBatch& batch) const;
  bool gather_rare(bool has_flags, RequestBatch& batch) const;
  [[nodiscard]] bool controls_are_sound(const RequestBatch& batch) const;
  [[nodiscard]] bool uses_flags(std::size_t rows) const;

  std::array<Column, kColumnCount> columns_;
  // A bit for each column that is not all zeros; kControl's stands for its flags. While they stay
  // the same, a batch that is used again still has its zeros.
  std::uint32_t used_columns_ = 0;
  CommandPattern zeros_;
};

}  // namespace texsim::trace
