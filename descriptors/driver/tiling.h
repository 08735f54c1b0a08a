// Copies tightly packed contents into the order of memory.
#pragma once

#include <cstdint>

#include "descriptors/device/subresources.h"
#include "descriptors/words/layout.h"

namespace texsim {

// `to` is where the mip starts, and its elements lie `to_element_bytes` apart.
void tile_plane(const std::uint8_t* from, const PlaneLayout& plane, std::uint8_t* to,
                const MipLayout& mip, std::uint32_t to_element_bytes);

}  // namespace texsim
