// The steps between the rows of a column, which both versions of the binary trace start from.
#pragma once

#include <cstdint>

#include "testbench/stimulus/trace/binary_words.h"

namespace texsim::trace {

// The compiler's own vectors, which need no dispatch: every 64-bit target has 128 bits.
using WordVector = std::uint32_t __attribute__((vector_size(16)));

// All ones in the words whose steps are stored less that of word 0.
inline WordVector followers_of(ColumnWords kind) {
  return kind == ColumnWords::kMovingTogether ? WordVector{0, ~0U, ~0U, ~0U} : WordVector{};
}

// Word 0 of `words` in each follower's place.
inline WordVector leader(WordVector words, WordVector followers) {
  return __builtin_shufflevector(words, words, 0, 0, 0, 0) & followers;
}

}  // namespace texsim::trace
