#include "descriptors/driver/box_ranges.h"

#include <algorithm>
#include <bit>

#include "descriptors/device/boxes.h"

namespace texsim {

void append_range(const AddressRange& range, std::vector<AddressRange>& ranges) {
  if (!ranges.empty() && ranges.back().address + ranges.back().bytes == range.address) {
    ranges.back().bytes += range.bytes;
  } else {
    ranges.push_back(range);
  }
}

void append_box_ranges(const ElementLayout& layout, std::uint32_t mip, std::uint32_t slice,
                       const Box& elements, std::vector<AddressRange>& ranges) {
  const MipLayout level = layout.mip(mip);
  const std::uint64_t first = level.index(elements.left, elements.top, elements.front);
  const std::uint64_t last =
      level.index(elements.right - 1, elements.bottom - 1, elements.back - 1);
  if (last - first + 1 == box_volume(elements)) {
    append_range({layout.address(slice, first), box_volume(elements) * layout.element_bytes()},
                 ranges);
    return;
  }
  // Cut where the highest bit of the index changes, so that one half lies wholly below the other.
  struct Axis {
    std::uint64_t changing_bits;
    std::uint64_t Box::* start;
    std::uint64_t Box::* end;
  };
  const Axis axis =
      std::ranges::max({Axis{level.x_part(elements.left) ^ level.x_part(elements.right - 1),
                             &Box::left, &Box::right},
                        Axis{level.y_part(elements.top) ^ level.y_part(elements.bottom - 1),
                             &Box::top, &Box::bottom},
                        Axis{level.z_part(elements.front) ^ level.z_part(elements.back - 1),
                             &Box::front, &Box::back}},
                       {}, &Axis::changing_bits);
  const std::uint64_t highest = elements.*axis.end - 1;
  const std::uint64_t step = std::bit_floor(elements.*axis.start ^ highest);
  Box lower = elements;
  Box upper = elements;
  lower.*axis.end = upper.*axis.start = highest / step * step;
  append_box_ranges(layout, mip, slice, lower, ranges);
  append_box_ranges(layout, mip, slice, upper, ranges);
}

}  // namespace texsim
