// What a resource allows in a view. The checks and nearest_view() both answer from here.
#include <algorithm>

#include "descriptors/device/casts.h"
#include "descriptors/device/rules.h"

namespace texsim {
namespace {

// Direct3D 10.0 cannot read a multisampled depth buffer.
bool is_unreadable_depth(Api api, const ResourceDesc& resource) {
  const Format family = format_info(resource.format).family;
  return api == Api::kD3d10 && resource.sample_count > 1 &&
         ((resource.bind_flags & kBindDepthStencil) != 0 || family == Format::kR24G8Typeless ||
          family == Format::kR32G8X24Typeless);
}

bool takes_typed_view(const ResourceDesc& buffer, const FormatInfo& format) {
  constexpr std::uint32_t kGeometryBinds =
      kBindVertexBuffer | kBindIndexBuffer | kBindConstantBuffer | kBindStreamOutput;
  return format.supports(format_support::kBuffer) &&
         (format.family != Format::kR32G32B32Typeless ||
          ((buffer.bind_flags & kGeometryBinds) == 0 && !buffer.is_tiled()));
}

bool takes_texture_view(Api api, const FormatInfo& own, std::span<const Format> castable,
                        const FormatInfo& viewed) {
  if (viewed.format == own.format) return true;
  if (!castable.empty()) return std::ranges::count(castable, viewed.format) != 0;
  if (!viewed.is_of_family_of(own)) return false;
  return own.is_typeless() || (api == Api::kD3d12 && why_no_cast(own, viewed).empty());
}

// Direct3D 12 has no flag for it.
bool may_be_cube(Api api, const ResourceDesc& resource) {
  if (api != Api::kD3d12) return (resource.misc_flags & kMiscTextureCube) != 0;
  return resource.width == resource.height && resource.array_size >= kCubeFaces &&
         format_info(resource.format).supports(format_support::kCube);
}

std::vector<ViewDimension> dimensions_of_2d(Api api, const ResourceDesc& resource) {
  using enum ViewDimension;
  if (format_info(resource.format).is_video()) {
    if (resource.array_size > 1) return {kTexture2DArray};
    return {kTexture2D, kTexture2DArray};
  }
  if (resource.sample_count > 1) return {kTexture2DMs, kTexture2DMsArray};
  if (!may_be_cube(api, resource)) {
    return {kTexture2D, kTexture2DArray, kTexture2DMs, kTexture2DMsArray};
  }
  if (api == Api::kD3d10) return {kTextureCube};
  return {kTexture2D,        kTexture2DArray, kTexture2DMs,
          kTexture2DMsArray, kTextureCube,    kTextureCubeArray};
}

}  // namespace

std::vector<ViewDimension> allowed_dimensions(Api api, const ResourceDesc& resource) {
  using enum ViewDimension;
  switch (resource.dimension) {
    case ResourceDimension::kBuffer:
      if (api == Api::kD3d11 || api == Api::kD3d11_3) return {kBuffer, kBufferEx};
      return {kBuffer};
    case ResourceDimension::kTexture1D:
      return {kTexture1D, kTexture1DArray};
    case ResourceDimension::kTexture2D:
      return dimensions_of_2d(api, resource);
    default:
      return {kTexture3D};
  }
}

std::vector<Format> allowed_formats(Api api, const ResourceDesc& resource, ViewKind kind,
                                    std::span<const Format> castable) {
  if (kind == ViewKind::kStructuredBuffer) return {Format::kUnknown};
  if (kind == ViewKind::kRawBuffer) return {Format::kR32Typeless};
  if (is_unreadable_depth(api, resource)) return {};
  std::vector<Format> formats;
  for (const VideoView& view : video_views(resource.format)) formats.push_back(view.view);
  for (const FormatInfo& format : all_formats()) {
    const bool related =
        kind == ViewKind::kTypedBuffer
            ? takes_typed_view(resource, format)
            : takes_texture_view(api, format_info(resource.format), castable, format);
    if (related && format.supports(format_support::kLoad) &&
        std::ranges::count(formats, format.format) == 0) {
      formats.push_back(format.format);
    }
  }
  return formats;
}

std::uint32_t plane_slice_of(Api api, const ResourceDesc& resource, Format format) {
  if (api < Api::kD3d11_3) return 0;
  for (const VideoView& video : video_views(resource.format)) {
    if (video.view == format) return video.plane;
  }
  return api == Api::kD3d12 && shows_stencil(format_info(resource.format), format_info(format)) ? 1
                                                                                                : 0;
}

ViewKind view_kind(const ResourceDesc& resource, const AnyViewDesc& desc) {
  if (resource.dimension != ResourceDimension::kBuffer) return ViewKind::kTexture;
  const std::uint32_t flags = desc.base.ViewDimension == ViewDimension::kBufferEx
                                  ? view_values(desc.base)[2]
                                  : desc.additions.buffer_flags;
  if ((flags & kBufferExRaw) != 0) return ViewKind::kRawBuffer;
  return resource.structure_byte_stride != 0 || desc.additions.structure_byte_stride != 0
             ? ViewKind::kStructuredBuffer
             : ViewKind::kTypedBuffer;
}

std::uint32_t buffer_element_bytes(const ResourceDesc& resource, const AnyViewDesc& desc) {
  switch (view_kind(resource, desc)) {
    case ViewKind::kRawBuffer:
      return kRawElementBytes;
    case ViewKind::kStructuredBuffer:
      // The resource has the stride before Direct3D 12, and the view since.
      return std::max(resource.structure_byte_stride, desc.additions.structure_byte_stride);
    default:
      return format_info(desc.base.Format).element_bytes();
  }
}

ViewDesc whole_resource_view(const ResourceDesc& resource) {
  using enum ViewDimension;
  if (resource.dimension == ResourceDimension::kBuffer) {
    const std::uint32_t stride = resource.structure_byte_stride;
    return make_view_desc(Format::kUnknown, kBuffer,
                          {0, resource.byte_width / (stride != 0 ? stride : 1)});
  }
  const bool several = resource.array_size > 1;
  ViewDimension dimension = several ? kTexture2DArray : kTexture2D;
  if (resource.dimension == ResourceDimension::kTexture1D) {
    dimension = several ? kTexture1DArray : kTexture1D;
  } else if (resource.dimension == ResourceDimension::kTexture3D) {
    dimension = kTexture3D;
  } else if (resource.sample_count > 1) {
    dimension = several ? kTexture2DMsArray : kTexture2DMs;
  } else if ((resource.misc_flags & kMiscTextureCube) != 0) {
    dimension = resource.array_size >= 2 * kCubeFaces ? kTextureCubeArray : kTextureCube;
  }
  return make_texture_view_desc(resource.format, dimension,
                                {.mips = kAllRemaining, .layers = kAllRemaining});
}

ViewWindow window_of(const ViewDesc& desc) {
  const ViewValues values = view_values(desc);
  if (desc.ViewDimension == ViewDimension::kTexture2DMs) return {};
  if (desc.ViewDimension == ViewDimension::kTexture2DMsArray) return {0, 1, values[0], values[1]};
  if (is_array(desc.ViewDimension)) return {values[0], values[1], values[2], values[3]};
  return {values[0], values[1]};
}

ViewDesc make_texture_view_desc(Format format, ViewDimension dimension, const ViewWindow& window) {
  ViewValues values = {window.first_mip, window.mips, window.first_slice, window.layers};
  if (is_multisampled(dimension)) values = {window.first_slice, window.layers};
  for (std::size_t i = view_member(dimension).fields.size(); i < values.size(); ++i) values[i] = 0;
  return make_view_desc(format, dimension, values);
}

}  // namespace texsim
