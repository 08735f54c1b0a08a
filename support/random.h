// Seeded random numbers that are the same on every machine and compiler.
#pragma once

#include <cstdint>
#include <iterator>

namespace texsim {

// SplitMix64. The standard distributions are avoided because each library has its own.
// Draw at most once in an expression: C++ leaves the order of arguments open.
class Random {
 public:
  explicit constexpr Random(std::uint64_t seed) : state_(seed) {}

  constexpr std::uint64_t bits64() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }
  constexpr std::uint32_t bits32() { return static_cast<std::uint32_t>(bits64() >> 32); }

  // 0 to count - 1.
  constexpr std::uint32_t below(std::uint32_t count) {
    return static_cast<std::uint32_t>(std::uint64_t{bits32()} * count >> 32);
  }
  // Both ends included.
  constexpr std::int32_t between(std::int32_t low, std::int32_t high) {
    const auto count = static_cast<std::uint64_t>(std::int64_t{high} - low + 1);
    return static_cast<std::int32_t>(low + static_cast<std::int64_t>(bits32() * count >> 32));
  }
  // In [0, 1).
  constexpr double unit() { return static_cast<double>(bits64() >> 11) * 0x1p-53; }
  constexpr double uniform(double low, double high) { return low + (high - low) * unit(); }
  constexpr bool chance(double probability) { return unit() < probability; }

  constexpr const auto& pick(const auto& choices) {
    return choices[below(static_cast<std::uint32_t>(std::size(choices)))];
  }

  // An independent stream, so that more draws in one part leave another part unchanged.
  constexpr Random fork() { return Random(bits64()); }

 private:
  std::uint64_t state_;
};

}  // namespace texsim
