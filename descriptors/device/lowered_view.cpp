#include "descriptors/device/lowered_view.h"

namespace texsim {

Surface LoweredView::surface(std::uint32_t mip, std::uint32_t slice) const {
  if (source != nullptr) {
    return {.width = width(mip),
            .height = height(mip),
            .depth = depth(mip),
            .samples = sample_count,
            .element_bytes = format_info(format).element_bytes(),
            .source = source,
            .source_mip = first_mip + mip,
            .source_slice = first_slice + slice};
  }
  const PlaneLayout& layout = resource->layout(first_mip + mip, plane);
  const auto bytes = resource->mip_contents(first_mip + mip, first_slice + slice);
  return {.bytes = bytes.empty() ? bytes : bytes.subspan(layout.offset_bytes, layout.size_bytes()),
          .width = width(mip),
          .height = height(mip),
          .depth = layout.depth,
          .samples = layout.samples,
          .element_bytes = layout.element_bytes,
          .row_pitch_bytes = layout.row_pitch_bytes(),
          .depth_pitch_bytes = layout.depth_pitch_bytes()};
}

std::span<const std::uint8_t> LoweredView::buffer_bytes() const {
  const auto bytes = resource->subresource(0);
  if (bytes.empty()) return bytes;
  return bytes.subspan(offset_bytes, std::uint64_t{element_count} * element_bytes);
}

const std::uint8_t* LoweredView::buffer_range(std::uint64_t first_byte,
                                              std::uint32_t size_bytes) const {
  if (source != nullptr) return source->buffer_range(offset_bytes + first_byte, size_bytes);
  const std::span<const std::uint8_t> bytes = buffer_bytes();
  return bytes.empty() ? nullptr : &bytes[first_byte];
}

}  // namespace texsim
