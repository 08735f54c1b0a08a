#include "descriptors/driver/encode.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "descriptors/words/page_table.h"
#include "support/assertion.h"

namespace texsim {
namespace {

// Exact on any host: the product and the rounding lose nothing in a double.
std::int32_t fix8(float x, float limit) {
  return static_cast<std::int32_t>(std::round(double{std::clamp(x, -limit, limit)} * 256));
}

// Whole numbers decide which mips exist, so rounding must not reach one.
std::uint32_t min_lod_fx8(float min_lod) {
  constexpr float kLimit = 16;
  if (!(min_lod > 0) || std::fpclassify(min_lod) == FP_SUBNORMAL) return 0;
  const std::int32_t rounded = fix8(min_lod, kLimit);
  const double exact = double{std::min(min_lod, kLimit)} * 256;
  if (rounded % 256 != 0 || exact == rounded) return rounded;
  return exact > rounded ? rounded + 1 : rounded - 1;
}

ViewDimension layout_dimension(const ResourceDesc& desc) {
  if (desc.dimension == ResourceDimension::kTexture3D) return ViewDimension::kTexture3D;
  return desc.sample_count > 1 ? ViewDimension::kTexture2DMs : ViewDimension::kTexture2D;
}

std::uint64_t plane_end(const ViewFields& plane, std::uint32_t slices) {
  return plane.base_address + whole_placements(ElementLayout(plane).slice_bytes() * slices);
}

ViewFields buffer_fields(const LoweredView& view, std::uint64_t resource_address) {
  ViewFields fields = {.base_address = resource_address + view.offset_bytes,
                       .element_count = view.element_count};
  if (view.kind == ViewKind::kRawBuffer) fields.buffer_kind = BufferKind::kRaw;
  if (view.kind == ViewKind::kStructuredBuffer) {
    fields.buffer_kind = BufferKind::kStructured;
    fields.stride_bytes = view.element_bytes;
  }
  return fields;
}

ViewFields texture_fields(const LoweredView& view, std::uint64_t resource_address, bool linear) {
  ViewFields fields = plane_fields(view.resource->desc(), view.plane, resource_address, linear);
  fields.width_minus_1 = view.top_width - 1;
  fields.height_minus_1 = view.top_height - 1;
  fields.first_mip = view.first_mip;
  fields.last_mip = view.first_mip + view.mip_count - 1;
  fields.min_lod_fx8 = min_lod_fx8(view.min_lod);
  fields.first_slice = view.first_slice;
  fields.slices_minus_1 = view.layer_count() - 1;
  return fields;
}

}  // namespace

ViewFields plane_fields(const ResourceDesc& desc, std::uint32_t plane, std::uint64_t address,
                        bool linear) {
  ViewFields fields = {
      .base_address = address,
      .dimension = layout_dimension(desc),
      .linear = linear && !desc.is_tiled(),
      .format = desc.format,
      .width_minus_1 = desc.width - 1,
      .height_minus_1 = desc.height - 1,
      .resource_last_mip = desc.mip_levels - 1,
      .depth_minus_1 = desc.depth - 1,
      .log2_samples = static_cast<std::uint32_t>(std::countr_zero(desc.sample_count))};
  if (desc.is_tiled()) fields.tiled_dimension = fields.dimension;
  if (plane == 1) {
    const PlaneLayout chroma = plane_layout(desc, 0, plane);
    fields.base_address = plane_end(fields, desc.array_size);
    fields.plane = plane;
    fields.format = chroma.element_bytes == 2 ? Format::kR8G8Typeless : Format::kR16G16Typeless;
    fields.width_minus_1 = chroma.columns - 1;
    fields.height_minus_1 = chroma.rows - 1;
  }
  return fields;
}

std::uint64_t allocation_bytes(const ResourceDesc& desc) {
  if (desc.dimension == ResourceDimension::kBuffer) {
    // Rounding the largest sizes up would wrap to 0.
    return std::max(whole_placements(desc.buffer_bytes()), desc.buffer_bytes());
  }
  return plane_end(plane_fields(desc, plane_count(desc) - 1, 0, false), desc.array_size);
}

ViewFields view_fields(const LoweredView& view, std::uint64_t resource_address, bool linear) {
  TEXSIM_ASSERT(view.is_bound());
  // A wider selector would lose its high bits in the words, and pass for another.
  TEXSIM_ASSERT(std::ranges::max(view.swizzle) <= kSwizzleOne);
  const bool is_tiled = view.resource->desc().is_tiled();
  const std::uint64_t start = is_tiled ? 0 : resource_address;
  ViewFields fields = view.kind == ViewKind::kTexture ? texture_fields(view, start, linear)
                                                      : buffer_fields(view, start);
  if (is_tiled) {
    fields.tiled_dimension = view.dimension;
    fields.page_table_mib = resource_address >> kPageTableAlignmentBits;
  }
  fields.dimension = view.dimension;
  fields.format = view.format;
  fields.swizzle = view.swizzle;
  return fields;
}

SamplerFields sampler_fields(const SamplerDesc& desc) {
  const std::uint32_t compare_func = static_cast<std::uint32_t>(desc.ComparisonFunc) - 1;
  return {.address_u = desc.AddressU,
          .address_v = desc.AddressV,
          .address_w = desc.AddressW,
          .mag_linear = mag_is_linear(desc.Filter),
          .min_linear = min_is_linear(desc.Filter),
          .mip_linear = mip_is_linear(desc.Filter),
          .anisotropic = is_anisotropic(desc.Filter),
          .reduction = reduction_of(desc.Filter),
          .compare_func = compare_func < 8 ? compare_func : 0,
          .max_anisotropy_minus_1 = std::max(desc.MaxAnisotropy, 1U) - 1,
          .lod_bias_fx8 = fix8(desc.MipLODBias, 16),
          .min_lod_fx8 = fix8(desc.MinLOD, 32),
          .max_lod_fx8 = fix8(desc.MaxLOD, 32),
          .border_color = std::bit_cast<FloatBits4>(desc.BorderColor)};
}

}  // namespace texsim
