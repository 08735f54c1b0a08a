// The rows of a column in version 2 of the binary trace. Each word is stored as what a guess
// misses it by, in 0, 1, 2 or 4 bytes, and a code byte for each row says which. One shuffle then
// spreads a row's bytes over its words, so reading has no branch that depends on them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "descriptors/api/request.h"

namespace texsim::trace {

enum class ColumnWords {
  kUnrelated,
  kMovingTogether,  // as lanes do: words 1 to 3 are stored relative to word 0
};

// A row's code, and its words in full.
inline constexpr std::size_t kMostRowBytes = 1 + sizeof(Quad);

// Writes the codes of all rows but the first, then their bytes, and returns the size of both.
// `packed` must have room for the most that they can take.
std::size_t pack_rows(std::span<const Quad> rows, ColumnWords kind, std::uint8_t* packed);

// The reverse, given the first row. It may look at as many bytes as the rows can take at most.
std::size_t unpack_rows(const std::uint8_t* packed, ColumnWords kind, std::span<Quad> rows);
// The same on a host that has no shuffle of bytes.
std::size_t unpack_rows_word_by_word(const std::uint8_t* packed, ColumnWords kind,
                                     std::span<Quad> rows);

}  // namespace texsim::trace
