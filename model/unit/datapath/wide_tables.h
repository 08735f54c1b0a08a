// The tables of model/texel with 32-bit entries, which vectors can gather.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "model/texel/tables.h"

namespace texsim::datapath {

template <std::size_t kSize>
std::array<std::int32_t, kSize> widened(const std::array<std::uint16_t, kSize>& table) noexcept {
  std::array<std::int32_t, kSize> wide;
  std::copy(table.begin(), table.end(), wide.begin());
  return wide;
}

inline const auto kWideLogTable = widened(texel::kLogTable);
inline const auto kWideExpTable = widened(texel::kExpTable);
inline const auto kWideSrgbTable = widened(texel::kSrgbTable);

}  // namespace texsim::datapath
