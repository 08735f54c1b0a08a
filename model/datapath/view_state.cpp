#include "model/datapath/view_state.h"

#include <bit>

#include "descriptors/words/layout.h"
#include "model/datapath/lines.h"

namespace texsim::datapath {
namespace {

// An offset within a line can still be added to it in 31 bits.
constexpr std::uint64_t kMostNarrowBytes = (std::uint64_t{1} << 31) - (1 << 16);

int ceil_log2(std::uint32_t count) { return static_cast<int>(std::bit_width(count - 1)); }

// The mip spans 2^size_bits elements.
int size_bits(const AddressBits& bits, int mip) {
  const int used = std::max(bits.x - mip, 0) + std::max(bits.y - mip, 0) +
                   std::max(bits.z - mip, 0) + bits.samples;
  return std::max(used, bits.later_mips - mip);
}

}  // namespace

ViewState::ViewState(const ViewWords& words, std::uint64_t memory_bytes)
    : fields(unpack(words)), memory_mask(memory_bytes - 1) {
  if (!malformed_reason(fields).empty()) return;
  const FormatInfo& info = format_info(fields.format);
  if (!is_buffer(fields.dimension) || fields.buffer_kind == BufferKind::kTyped) {
    format = texel::texel_format(info);
    element_bytes = info.element_bytes();
  }
  if (is_buffer(fields.dimension)) {
    describe_buffer();
  } else {
    describe_texture(info);
  }
  cache_base = to_cache_address(codec(), fields.base_address & ~std::uint64_t{3});
  cache_space_bytes = to_cache_address(codec(), memory_bytes);
  has_odd_blocks = format.decode != DecodeKind::kNone && (codec().block_width != texel::kTileEdge ||
                                                          codec().block_height != texel::kTileEdge);
  has_scalar_addresses =
      span_bytes > kMostNarrowBytes || cache_base + span_bytes >= cache_space_bytes;
}

void ViewState::describe_buffer() {
  switch (fields.buffer_kind) {
    case BufferKind::kTyped:
      class_bit = view_class::kTypedBuffer;
      break;
    case BufferKind::kRaw:
      class_bit = view_class::kRawBuffer;
      element_bytes = 4;
      break;
    case BufferKind::kStructured:
      class_bit = view_class::kStructuredBuffer;
      element_bytes = fields.stride_bytes;
      break;
  }
  span_bytes = fields.base_address % 4 + std::uint64_t{fields.element_count} * element_bytes;
}

void ViewState::describe_texture(const FormatInfo& info) {
  const ViewDimension dimension = fields.dimension;
  const int first_mip = static_cast<int>(fields.first_mip);
  class_bit = view_class::of_texture(dimension);
  is_cube = texsim::is_cube(dimension);
  axes = is_cube ? 2 : axis_count(dimension);
  const std::array<std::uint32_t, 3> top = {fields.width_minus_1 + 1,
                                            axes > 1 ? fields.height_minus_1 + 1 : 1,
                                            axes > 2 ? fields.depth_minus_1 + 1 : 1};
  for (int axis = 0; axis < 3; ++axis) size[axis] = std::max(top[axis] >> first_mip, 1U);
  if (!is_multisampled(dimension)) mips = fields.last_mip - fields.first_mip + 1;
  if (is_array(dimension)) {
    first_slice = fields.first_slice;
    slices = fields.slices_minus_1 + 1;
  }
  floor_lod_fx8 = static_cast<std::int32_t>(fields.min_lod_fx8) - 256 * first_mip;

  bits.tile = info.is_compressed() ? texel::kTileEdgeBits : 0;
  bits.pair = info.layout == Layout::kPairs ? 1 : 0;
  bits.x = ceil_log2(divide_up(top[0], info.block_width)) - first_mip;
  bits.y = ceil_log2(divide_up(top[1], info.block_height)) - first_mip;
  bits.z = ceil_log2(top[2]) - first_mip;
  bits.samples = is_multisampled(dimension) ? fields.log2_samples : 0;
  bits.later_mips = fields.resource_last_mip - first_mip;
  bits.has_mips = fields.resource_last_mip > 0;
  bits.is_linear = fields.linear;
  bits.slice = size_bits(bits, -first_mip) + (bits.has_mips ? 1 : 0) + 2 * bits.tile;
  bits.texel = ceil_log2(info.is_compressed() ? codec().texel_bytes() : element_bytes);
  const std::uint64_t slices_spanned = first_slice + slices * (is_cube ? 6 : 1);
  span_bytes =
      (slices_spanned << (bits.slice + bits.texel)) * (info.is_compressed() ? codec().tiles : 1);
}

std::uint64_t ViewState::element_index(int mip, std::uint32_t slice, std::uint32_t x,
                                       std::uint32_t y, std::uint32_t z) const {
  MipLayout layout;
  layout.x_bits = std::max(bits.x - mip, 0);
  layout.y_bits = std::max(bits.y - mip, 0);
  layout.interleaved_bits = bits.is_linear ? 0 : std::min(layout.x_bits, layout.y_bits);
  layout.low_sample_bits = fields.is_tiled_resource() ? bits.samples : 0;
  layout.first_index = std::uint64_t{first_slice + slice} << (bits.slice - 2 * bits.tile);
  if (bits.has_mips) layout.first_index += std::uint64_t{1} << size_bits(bits, mip);
  return layout.index(x, y, z);
}

std::uint64_t ViewState::texel_offset(int mip, std::uint32_t slice, std::uint32_t x,
                                      std::uint32_t y, std::uint32_t z) const {
  if (format.decode == DecodeKind::kNone) {
    return (element_index(mip, slice, x >> bits.pair, y, z) << bits.texel) + 2 * (x & bits.pair);
  }
  const std::uint8_t width = codec().block_width;
  const std::uint8_t height = codec().block_height;
  return element_index(mip, slice, x / width, y / height, z) * codec().decoded_bytes() +
         (texel::tiled_index(width, x % width, y % height) << bits.texel);
}

bool ViewState::takes(Op op) const {
  return (op_info(op).views & class_bit) != 0 && !(compares(op) && format.is_integer);
}

}  // namespace texsim::datapath
