// A batch of requests in a binary trace: its forms, its columns and its annotations.
#pragma once

#include "testbench/stimulus/trace/binary_column.h"

namespace texsim::trace {

// The bound keeps a small file from asking for endless blank lines.
constexpr bool line_follows(std::uint64_t last_line, std::uint64_t line) {
  constexpr std::uint64_t kMostBlankLines = 1 << 28;
  return line - last_line - 1 <= kMostBlankLines;
}

// Clamps and statuses have an entry of their own, so that a trace without them stays one that every
// release reads.
enum class BatchKind : std::uint8_t { kPlain, kWithClampsAndStatuses };
BatchKind kind_of(const RequestBatch& batch);

class BatchCodec {
 public:
  void write(BlockWriter& blocks, BatchKind kind, const RequestBatch& batch);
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

  static std::size_t column_count(BatchKind kind) {
    return kind == BatchKind::kPlain ? kClamp : kColumnCount;
  }
  static Column::Words words_of(std::size_t column) {
    return column < kCoord ? Column::Words::kUnrelated : Column::Words::kMovingTogether;
  }
  void scatter(std::size_t row, const Command& command, std::uint16_t form);
  void gather(std::size_t row, Command& command) const;
  void gather_clamp_and_status(std::size_t row, Request& request) const;
  [[nodiscard]] bool rows_are_sound(const RequestBatch& batch, std::uint64_t last_line) const;

  std::array<Column, kColumnCount> columns_;
};

}  // namespace texsim::trace
