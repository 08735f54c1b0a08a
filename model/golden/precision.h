// The widths that a precision study may vary. The defaults are those of the unit.
#pragma once

#include <string>

namespace texsim::golden {

struct Precision {
  int address_fraction_bits = 8;  // 1 to 16
  int lod_fraction_bits = 8;      // 1 to 12
  int accumulator_bits = 60;      // 8 to 96

  // What is out of range; empty if nothing is. The sampler takes only a precision without a fault.
  [[nodiscard]] std::string fault() const;

  bool operator==(const Precision&) const = default;
};

}  // namespace texsim::golden
