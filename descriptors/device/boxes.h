// Which elements of a subresource a Box covers.
#pragma once

#include <cstdint>
#include <vector>

#include "descriptors/api/box.h"
#include "descriptors/api/resource_desc.h"

namespace texsim {

// These throw std::invalid_argument, with the cause.
void check_subresource(const ResourceDesc& desc, std::uint32_t subresource);

Box whole_box(const ResourceDesc& desc, std::uint32_t subresource);

// For each plane, the box in that plane's elements: texels, pairs, blocks, or a buffer's bytes.
// None for an empty box.
std::vector<Box> element_boxes(const ResourceDesc& desc, std::uint32_t subresource, const Box& box);

// The size of the box's tightly packed contents.
std::uint64_t box_bytes(const ResourceDesc& desc, std::uint32_t subresource, const Box& box);

constexpr std::uint64_t box_volume(const Box& box) {
  return (box.right - box.left) * (box.bottom - box.top) * (box.back - box.front);
}

}  // namespace texsim
