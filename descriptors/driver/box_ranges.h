// The memory that a box of a texture's elements lies in.
#pragma once

#include <cstdint>
#include <vector>

#include "descriptors/api/box.h"
#include "descriptors/words/address_range.h"
#include "descriptors/words/layout.h"

namespace texsim {

// Joins it to the last one if they touch.
void append_range(const AddressRange& range, std::vector<AddressRange>& ranges);

// Appends exactly the elements' bytes, in rising order, with neighbours joined. In a multisampled
// texture the box's depth counts samples. It must not be empty.
void append_box_ranges(const ElementLayout& layout, std::uint32_t mip, std::uint32_t slice,
                       const Box& elements, std::vector<AddressRange>& ranges);

}  // namespace texsim
