// From passes to a result: "Filtering" in docs/arithmetic.md.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "descriptors/api/request.h"
#include "model/golden/pass.h"
#include "model/golden/precision.h"

namespace texsim::golden {

// A tap's weight has 8 fraction bits, and a depth slice's has the address's.
constexpr int layer_weight_bits(const Precision& precision) {
  return std::max(8, precision.address_fraction_bits);
}

// The fraction bits of Pass::weight.
constexpr int pass_weight_bits(const Precision& precision) {
  return precision.lod_fraction_bits + layer_weight_bits(precision);
}

// The float 1 or 0, for `reference OP red`.
std::uint32_t compare(Comparison function, std::uint32_t reference_bits,
                      const texel::Component& component, std::uint32_t red);

// Joins one lane's passes. The format must not be an integer one.
class Reducer {
 public:
  // kComparison blends.
  Reducer(const texel::TexelFormat& format, Reduction reduction, const Precision& precision);

  void add(const Pass& pass);
  [[nodiscard]] LaneResult result() const;

 private:
  // 64 bits would hold the default precision's sum, but not every study's.
  __extension__ using Sum = __int128;

  struct Accumulator {
    Sum sum = 0;
    int exponent = 0;
    std::uint32_t special = 0;  // a NaN or an infinity, which overrides the sum
    bool all_negative = true;
    std::optional<std::uint32_t> extreme;  // minimum and maximum
  };

  void blend_codes(const Pass& pass, int c);
  void blend_floats(const Pass& pass, int c);
  void keep_extreme(const Pass& pass, int c);
  [[nodiscard]] Sum fit_accumulator(Sum term, int value_bits) const;
  [[nodiscard]] std::uint32_t component_result(int c) const;

  const texel::TexelFormat& format_;
  Reduction reduction_;
  int fraction_bits_;
  int accumulator_bits_;
  std::array<Accumulator, kComponents> accumulators_{};
};

}  // namespace texsim::golden
