#include "model/golden/precision.h"

#include <fmt/core.h>

#include <tuple>

namespace texsim::golden {

std::string Precision::fault() const {
  for (const auto& [name, value, least, most] :
       {std::tuple{"address fraction bits", address_fraction_bits, 1, 16},
        std::tuple{"LOD fraction bits", lod_fraction_bits, 1, 12},
        std::tuple{"accumulator bits", accumulator_bits, 8, 96}}) {
    if (value < least || value > most) {
      return fmt::format("{} must be from {} to {}, not {}", name, least, most, value);
    }
  }
  return {};
}

}  // namespace texsim::golden
