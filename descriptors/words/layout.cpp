#include "descriptors/words/layout.h"

#include <algorithm>
#include <bit>

#include "descriptors/formats/formats.h"

namespace texsim {
namespace {

int address_bits(std::uint32_t size_minus_1) {
  return static_cast<int>(std::bit_width(size_minus_1));
}

std::uint32_t bits_in_mip(int top_bits, std::uint32_t level) {
  return std::max(top_bits - static_cast<int>(level), 0);
}

}  // namespace

ElementLayout::ElementLayout(const ViewFields& fields)
    : base_address_(fields.base_address),
      z_bits_(fields.dimension == ViewDimension::kTexture3D ? address_bits(fields.depth_minus_1)
                                                            : 0),
      sample_bits_(is_multisampled(fields.dimension) ? fields.log2_samples : 0),
      last_mip_(fields.resource_last_mip),
      linear_(fields.linear),
      is_tiled_resource_(fields.is_tiled_resource()) {
  const FormatInfo& format = format_info(fields.format);
  const std::uint32_t height_minus_1 = axis_count(fields.dimension) > 1 ? fields.height_minus_1 : 0;
  x_bits_ = address_bits(fields.width_minus_1 / format.block_width);
  y_bits_ = address_bits(height_minus_1 / format.block_height);
  element_shift_ = address_bits(std::max(format.element_bytes(), 1U) - 1);
  slice_shift_ = mip(0).size_bits + (last_mip_ > 0 ? 1 : 0);
}

MipLayout ElementLayout::mip(std::uint32_t level) const {
  MipLayout layout = {.x_bits = bits_in_mip(x_bits_, level), .y_bits = bits_in_mip(y_bits_, level)};
  layout.interleaved_bits = linear_ ? 0 : std::min(layout.x_bits, layout.y_bits);
  layout.low_sample_bits = is_tiled_resource_ ? sample_bits_ : 0;
  const std::uint32_t used_bits =
      layout.x_bits + layout.y_bits + bits_in_mip(z_bits_, level) + sample_bits_;
  layout.size_bits = std::max(used_bits, bits_in_mip(static_cast<int>(last_mip_), level));
  layout.first_index = last_mip_ > 0 ? std::uint64_t{1} << layout.size_bits : 0;
  return layout;
}

}  // namespace texsim
