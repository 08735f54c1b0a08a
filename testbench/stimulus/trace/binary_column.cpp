#include "testbench/stimulus/trace/binary_column.h"

#include <algorithm>

#include "testbench/stimulus/trace/binary_steps.h"

namespace texsim::trace {
namespace {

enum class ColumnShape : std::uint8_t { kZeros, kConstant, kVarying };

constexpr std::size_t kMostPackedBytes = RequestBatch::kCapacity * kMostRowBytes;
static_assert(kMostPackedBytes <= BlockReader::kBorrowedBytes);

// Version 1 splits the steps into planes of bytes.
using HalfVector = std::uint16_t __attribute__((vector_size(16)));
using ByteVector = std::uint8_t __attribute__((vector_size(16)));

constexpr int kPlanes = 4;
constexpr std::size_t kRowsPerVector = sizeof(ByteVector) / kLanes;
using Plane = std::array<ByteVector, RequestBatch::kCapacity / kRowsPerVector>;

// 0, 1, 2, ... stand for 0, -1, 1, ...
WordVector unzigzag(WordVector words) { return words >> 1 ^ -(words & 1); }

std::array<HalfVector, 2> interleave(ByteVector a, ByteVector b) {
  return {std::bit_cast<HalfVector>(__builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20,
                                                            5, 21, 6, 22, 7, 23)),
          std::bit_cast<HalfVector>(__builtin_shufflevector(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12,
                                                            28, 13, 29, 14, 30, 15, 31))};
}

std::array<WordVector, 2> interleave(HalfVector a, HalfVector b) {
  return {std::bit_cast<WordVector>(__builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11)),
          std::bit_cast<WordVector>(__builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15))};
}

}  // namespace

void Column::write(BlockWriter& blocks, std::size_t rows, ColumnWords kind) const {
  const std::span used(rows_.data(), rows);
  const bool varies = std::memcmp(used.data(), used.data() + 1, (rows - 1) * sizeof(Quad)) != 0;
  if (!varies && used[0] == Quad{}) return blocks.put(ColumnShape::kZeros);
  blocks.put(varies ? ColumnShape::kVarying : ColumnShape::kConstant);
  blocks.put(used[0]);
  if (!varies) return;
  std::array<std::uint8_t, kMostPackedBytes> packed;
  const std::size_t size_bytes = pack_rows(used, kind, packed.data());
  blocks.put<std::uint16_t>(size_bytes);
  blocks.write(packed.data(), size_bytes);
}

void Column::clear() {
  rows_[0] = {};
  row_mask_ = 0;
}

void Column::read(BlockReader& blocks, std::size_t rows, ColumnWords kind) {
  if (blocks.version() == 1) return read_planes(blocks, rows, kind);
  clear();
  const auto shape = blocks.get<ColumnShape>();
  if (shape > ColumnShape::kVarying) blocks.refuse("a column has an unknown shape");
  if (shape != ColumnShape::kZeros) rows_[0] = blocks.get<Quad>();
  if (shape != ColumnShape::kVarying) return;
  row_mask_ = ~std::size_t{0};
  const std::size_t size_bytes = blocks.get<std::uint16_t>();
  if (size_bytes > kMostPackedBytes ||
      unpack_rows(blocks.borrow(size_bytes), kind, std::span(rows_).first(rows)) != size_bytes) {
    blocks.refuse("a column's size is not that of its rows");
  }
}

void Column::read_planes(BlockReader& blocks, std::size_t rows, ColumnWords kind) {
  const int plane_count = blocks.get<std::uint8_t>();
  if (plane_count > kPlanes) blocks.refuse("a column has too many planes");
  rows_[0] = blocks.get<Quad>();
  row_mask_ = plane_count == 0 ? 0 : ~std::size_t{0};
  if (is_constant()) return;

  const std::size_t vectors = (rows + kRowsPerVector - 1) / kRowsPerVector;
  static constexpr Plane kZeros{};
  std::array<Plane, kPlanes> stored;
  std::array<const ByteVector*, kPlanes> planes = {kZeros.data(), kZeros.data(), kZeros.data(),
                                                   kZeros.data()};
  for (int plane = 0; plane < plane_count; ++plane) {
    stored[plane][vectors - 1] = ByteVector{};
    blocks.read(stored[plane].data(), rows * kLanes);
    planes[plane] = stored[plane].data();
  }

  const WordVector followers = followers_of(kind);
  auto value = std::bit_cast<WordVector>(rows_[0]);
  Quad* out = rows_.data();
  const auto emit = [&](HalfVector low, HalfVector high) {
    for (const WordVector residual : interleave(low, high)) {
      const WordVector step = unzigzag(residual);
      value += step + leader(step, followers);
      *out++ = std::bit_cast<Quad>(value);
    }
  };
  for (std::size_t i = 0; i < vectors; ++i) {
    const auto low = interleave(planes[0][i], planes[1][i]);
    const auto high = interleave(planes[2][i], planes[3][i]);
    emit(low[0], high[0]);
    emit(low[1], high[1]);
  }
}

}  // namespace texsim::trace
