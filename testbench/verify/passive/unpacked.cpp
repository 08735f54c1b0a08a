#include "testbench/verify/passive/unpacked.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "descriptors/words/page_table.h"
#include "support/assertion.h"

namespace texsim::passive {
namespace {

float from_fx8(std::int64_t fixed) { return static_cast<float>(fixed) / 256; }

}  // namespace

UnpackedView::UnpackedView(const ViewFields& fields, const ReadMemory& read)
    : read_(read), base_address_(fields.base_address) {
  if (fields.dimension == ViewDimension::kUnknown) return;
  if (fields.is_tiled_resource()) page_table_mib_ = fields.page_table_mib;
  lowered_.source = this;
  lowered_.dimension = fields.dimension;
  lowered_.format = fields.format;
  lowered_.swizzle = fields.swizzle;
  if (is_buffer(fields.dimension)) {
    lower_buffer(fields);
  } else {
    lower_texture(fields);
  }
}

void UnpackedView::lower_buffer(const ViewFields& fields) {
  lowered_.element_count = fields.element_count;
  if (fields.buffer_kind == BufferKind::kTyped) {
    lowered_.kind = ViewKind::kTypedBuffer;
    lowered_.element_bytes = format_info(fields.format).element_bytes();
    return;
  }
  const bool is_raw = fields.buffer_kind == BufferKind::kRaw;
  lowered_.kind = is_raw ? ViewKind::kRawBuffer : ViewKind::kStructuredBuffer;
  lowered_.format = is_raw ? Format::kR32Typeless : Format::kUnknown;
  lowered_.element_bytes = is_raw ? 4 : fields.stride_bytes;
}

// A field that the dimension does not use may hold anything.
void UnpackedView::lower_texture(const ViewFields& fields) {
  const ViewDimension dimension = fields.dimension;
  layout_.emplace(fields);
  lowered_.top_width = fields.width_minus_1 + 1;
  if (axis_count(dimension) > 1) lowered_.top_height = fields.height_minus_1 + 1;
  if (dimension == ViewDimension::kTexture3D) lowered_.top_depth = fields.depth_minus_1 + 1;
  lowered_.first_mip = fields.first_mip;
  lowered_.min_lod = from_fx8(fields.min_lod_fx8);
  if (is_multisampled(dimension)) {
    lowered_.sample_count = 1U << fields.log2_samples;
  } else {
    lowered_.mip_count = fields.last_mip - fields.first_mip + 1;
  }
  lowered_.slice_count = slices_per_layer(dimension);
  if (is_array(dimension)) {
    lowered_.first_slice = fields.first_slice;
    lowered_.slice_count *= fields.slices_minus_1 + 1;
  }
}

const std::uint8_t* UnpackedView::element(std::uint32_t mip, std::uint32_t slice,
                                          std::uint32_t column, std::uint32_t row,
                                          std::uint32_t z) {
  const std::optional<std::uint64_t> address = element_address(mip, slice, column, row, z);
  return address ? fetch(*address, format_info(lowered_.format).element_bytes()) : nullptr;
}

const std::uint8_t* UnpackedView::buffer_range(std::uint64_t offset_bytes,
                                               std::uint32_t size_bytes) {
  const std::optional<std::uint64_t> address = byte_address(offset_bytes);
  return address ? fetch(*address, size_bytes) : nullptr;
}

bool UnpackedView::is_mapped(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                             std::uint32_t row, std::uint32_t z) {
  return !page_table_mib_ || element_address(mip, slice, column, row, z);
}

bool UnpackedView::is_byte_mapped(std::uint64_t offset_bytes) {
  return byte_address(offset_bytes).has_value();
}

// Words whose elements could lie in two pages are malformed, so one entry serves each.
std::optional<std::uint64_t> UnpackedView::translate(std::uint64_t address) {
  if (!page_table_mib_) return address;
  PageEntry entry = kUnmappedPage;
  std::memcpy(&entry, fetch(page_entry_address(*page_table_mib_, address), sizeof entry),
              sizeof entry);
  if (entry == kUnmappedPage) return std::nullopt;
  return mapped_address(entry, address);
}

std::optional<std::uint64_t> UnpackedView::element_address(std::uint32_t mip, std::uint32_t slice,
                                                           std::uint32_t column, std::uint32_t row,
                                                           std::uint32_t z) {
  return translate(layout_->address(slice, layout_->mip(mip).index(column, row, z)));
}

std::optional<std::uint64_t> UnpackedView::byte_address(std::uint64_t offset_bytes) {
  return translate((base_address_ + offset_bytes) & kAddressMask);
}

const std::uint8_t* UnpackedView::fetch(std::uint64_t address, std::uint32_t size_bytes) {
  TEXSIM_ASSERT(size_bytes <= kMostElementBytes);
  const auto [entry, is_new] = fetched_.try_emplace({address, size_bytes});
  if (is_new) {
    const std::span<std::uint8_t> bytes = std::span(entry->second).first(size_bytes);
    // Addresses wrap, and a buffer's element may lie across the end.
    const std::size_t before_end = std::min<std::uint64_t>(size_bytes, kAddressMask + 1 - address);
    read_(address, bytes.first(before_end));
    if (before_end < size_bytes) read_(0, bytes.subspan(before_end));
  }
  return entry->second.data();
}

SamplerDesc unpacked_sampler(const SamplerFields& fields) {
  const Filter filter{(fields.mip_linear ? 0x01U : 0) | (fields.mag_linear ? 0x04U : 0) |
                      (fields.min_linear ? 0x10U : 0) | (fields.anisotropic ? 0x40U : 0)};
  return {.Filter = with_reduction(filter, fields.reduction),
          .AddressU = fields.address_u,
          .AddressV = fields.address_v,
          .AddressW = fields.address_w,
          .MipLODBias = from_fx8(fields.lod_bias_fx8),
          .MaxAnisotropy = fields.max_anisotropy_minus_1 + 1,
          .ComparisonFunc = Comparison{fields.compare_func + 1},
          .BorderColor = std::bit_cast<std::array<float, 4>>(fields.border_color),
          .MinLOD = from_fx8(fields.min_lod_fx8),
          .MaxLOD = from_fx8(fields.max_lod_fx8)};
}

}  // namespace texsim::passive
