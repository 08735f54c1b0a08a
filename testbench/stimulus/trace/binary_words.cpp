#include "testbench/stimulus/trace/binary_words.h"

#ifdef __x86_64__
#include <tmmintrin.h>
#endif

#include <array>
#include <bit>
#include <cstring>

#include "testbench/stimulus/trace/binary_steps.h"

namespace texsim::trace {
namespace {

// By a word's two bits of the code. The bias lets a short word be of either sign.
constexpr std::array<std::uint32_t, 4> kWordBytes = {0, 1, 2, 4};
constexpr std::array<std::uint32_t, 4> kWordBias = {0, 0x80, 0x8000, 0};

constexpr int size_code(int code, int word) { return code >> 2 * word & 3; }

struct RowShape {
  alignas(16) std::array<std::uint8_t, sizeof(Quad)> sources;  // of each byte; 0x80 for a zero
  Quad bias;
};

struct RowShapes {
  std::array<RowShape, 256> shapes;
  std::array<std::uint8_t, 256> bytes;
};

constexpr RowShapes kRows = [] {
  RowShapes rows{};
  for (int code = 0; code < 256; ++code) {
    for (int word = 0; word < kLanes; ++word) {
      const int size = size_code(code, word);
      rows.shapes[code].bias[word] = kWordBias[size];
      for (std::uint32_t byte = 0; byte < 4; ++byte) {
        rows.shapes[code].sources[4 * word + byte] =
            byte < kWordBytes[size] ? rows.bytes[code]++ : 0x80;
      }
    }
  }
  return rows;
}();

// `spread` gives a row's biased words from its code and its bytes.
template <typename Spread>
std::size_t unpack_with(const std::uint8_t* packed, ColumnWords kind, std::span<Quad> rows,
                        Spread spread) {
  const WordVector followers = followers_of(kind);
  const std::uint8_t* codes = packed;
  const std::uint8_t* bytes = packed + rows.size() - 1;
  auto value = std::bit_cast<WordVector>(rows.front());
  WordVector step{};
#pragma GCC unroll 4
  for (Quad& row : rows.subspan(1)) {
    const std::uint8_t code = *codes++;
    const WordVector miss =
        spread(code, bytes) - std::bit_cast<WordVector>(kRows.shapes[code].bias);
    bytes += kRows.bytes[code];
    step = (step & ~followers) + miss;
    value += step + leader(step, followers);
    row = std::bit_cast<Quad>(value);
  }
  return bytes - packed;
}

#ifdef __x86_64__
struct Shuffle {
  [[gnu::target("ssse3")]] WordVector operator()(std::uint8_t code,
                                                 const std::uint8_t* bytes) const {
    __m128i stored;
    std::memcpy(&stored, bytes, sizeof stored);
    return std::bit_cast<WordVector>(
        _mm_shuffle_epi8(stored, std::bit_cast<__m128i>(kRows.shapes[code].sources)));
  }
};

[[gnu::target("ssse3"), gnu::flatten]] std::size_t unpack_by_shuffles(const std::uint8_t* packed,
                                                                      ColumnWords kind,
                                                                      std::span<Quad> rows) {
  // A loop for each kind, which then has no masks to apply.
  if (kind == ColumnWords::kUnrelated)
    return unpack_with(packed, ColumnWords::kUnrelated, rows, Shuffle());
  return unpack_with(packed, ColumnWords::kMovingTogether, rows, Shuffle());
}
#endif

}  // namespace

std::size_t pack_rows(std::span<const Quad> rows, ColumnWords kind, std::uint8_t* packed) {
  const WordVector followers = followers_of(kind);
  std::uint8_t* bytes = packed + rows.size() - 1;
  WordVector guess{};
  for (std::size_t row = 1; row < rows.size(); ++row) {
    WordVector step =
        std::bit_cast<WordVector>(rows[row]) - std::bit_cast<WordVector>(rows[row - 1]);
    step -= leader(step, followers);
    const auto misses = std::bit_cast<Quad>(step - guess);
    guess = step & ~followers;
    int code = 0;
    for (int word = 0; word < kLanes; ++word) {
      const std::uint32_t miss = misses[word];
      const int size = static_cast<int>(miss != 0) + static_cast<int>(miss + kWordBias[1] > 0xFF) +
                       static_cast<int>(miss + kWordBias[2] > 0xFFFF);
      const std::uint32_t biased = miss + kWordBias[size];
      std::memcpy(bytes, &biased, sizeof biased);
      bytes += kWordBytes[size];
      code |= size << 2 * word;
    }
    packed[row - 1] = code;
  }
  return bytes - packed;
}

std::size_t unpack_rows(const std::uint8_t* packed, ColumnWords kind, std::span<Quad> rows) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("ssse3")) return unpack_by_shuffles(packed, kind, rows);
#endif
  return unpack_rows_word_by_word(packed, kind, rows);
}

std::size_t unpack_rows_word_by_word(const std::uint8_t* packed, ColumnWords kind,
                                     std::span<Quad> rows) {
  return unpack_with(packed, kind, rows, [](std::uint8_t code, const std::uint8_t* bytes) {
    Quad words;
    for (int word = 0; word < kLanes; ++word) {
      const std::uint32_t size_bytes = kWordBytes[size_code(code, word)];
      std::memcpy(&words[word], bytes, sizeof words[word]);
      words[word] &= (std::uint64_t{1} << 8 * size_bytes) - 1;
      bytes += size_bytes;
    }
    return std::bit_cast<WordVector>(words);
  });
}

}  // namespace texsim::trace
