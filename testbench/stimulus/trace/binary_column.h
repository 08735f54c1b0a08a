// A column of a binary trace: four 32-bit words for each request of a batch.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "testbench/stimulus/trace/binary_blocks.h"
#include "testbench/stimulus/trace/binary_words.h"
#include "testbench/stimulus/trace/request_batch.h"

namespace texsim::trace {

class Column {
 public:
  void set(std::size_t row, const Quad& words) { rows_[row] = words; }
  void write(BlockWriter& blocks, std::size_t rows, ColumnWords kind) const;

  // In the version that the blocks have.
  void read(BlockReader& blocks, std::size_t rows, ColumnWords kind);
  // Makes it a column of zeros.
  void clear();
  [[nodiscard]] bool is_constant() const { return row_mask_ == 0; }
  [[nodiscard]] bool is_zero() const { return is_constant() && rows_[0] == Quad{}; }

  // A copy of what indexes the rows, which a loop can keep in registers.
  struct Rows {
    const Quad* first;
    std::size_t mask;

    const Quad& operator[](std::size_t row) const { return first[row & mask]; }
  };
  [[nodiscard]] Rows rows() const { return {rows_.data(), row_mask_}; }
  // The same, for a loop that takes them in turn.
  struct Walk {
    const Quad* at;
    std::size_t step;

    const Quad& next() { return *std::exchange(at, at + step); }
  };
  [[nodiscard]] Walk walk() const { return {rows_.data(), row_mask_ & 1}; }

 private:
  void read_planes(BlockReader& blocks, std::size_t rows, ColumnWords kind);

  alignas(16) std::array<Quad, RequestBatch::kCapacity> rows_;
  std::size_t row_mask_ = 0;  // 0 for a constant column, which is not spread over its rows
};

}  // namespace texsim::trace
