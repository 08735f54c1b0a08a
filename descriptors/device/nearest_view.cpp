// Mends a refused description, a member at a time.
#include <algorithm>
#include <tuple>

#include "descriptors/device/rules.h"

namespace texsim {
namespace {

ViewDimension nearest_dimension(Api api, const ResourceDesc& resource, ViewDimension wanted) {
  const ViewDimension natural = whole_resource_view(resource).ViewDimension;
  const bool known = !view_member(wanted).name.empty();
  return std::ranges::max(allowed_dimensions(api, resource), {}, [&](ViewDimension d) {
    return std::tuple(d == wanted, !is_multisampled(d), known && is_cube(d) == is_cube(wanted),
                      known && is_array(d) == is_array(wanted), d == natural);
  });
}

Format nearest_format(const std::vector<Format>& allowed, Format wanted) {
  const FormatInfo& goal = format_info(wanted);
  const auto shape = [](const FormatInfo& format) {
    return std::tuple(format.channels[0].bits, format.channels[1].bits, format.channels[2].bits,
                      format.channels[3].bits);
  };
  return std::ranges::max(allowed, {}, [&](Format format) {
    const FormatInfo& info = format_info(format);
    return std::tuple(format == wanted,
                      info.family == goal.family && goal.family != Format::kUnknown,
                      shape(info) == shape(goal), info.type() == goal.type(),
                      info.element_bits == goal.element_bits, !info.is_integer());
  });
}

// A count of 0 most often meant all of them.
void fit_run(std::uint32_t available, std::uint32_t step, std::uint32_t& first,
             std::uint32_t& count) {
  first = std::min(first, available - step);
  const std::uint32_t most = (available - first) / step;
  if (count == 0 || count > most) count = most;
}

std::optional<ViewDesc> nearest_texture_view(Api api, const ResourceDesc& resource,
                                             const ViewDesc& desc) {
  const std::vector<Format> formats = allowed_formats(api, resource, ViewKind::kTexture);
  if (formats.empty()) return std::nullopt;
  const ViewDimension dimension = nearest_dimension(api, resource, desc.ViewDimension);
  ViewWindow window = {.mips = kAllRemaining, .layers = kAllRemaining};
  if (!view_member(desc.ViewDimension).name.empty() && !is_buffer(desc.ViewDimension))
    window = window_of(desc);
  fit_run(resource.mip_levels, 1, window.first_mip, window.mips);
  fit_run(resource.array_size, slices_per_layer(dimension), window.first_slice, window.layers);
  return make_texture_view_desc(nearest_format(formats, desc.Format), dimension, window);
}

std::optional<ViewDesc> nearest_buffer_view(Api api, const ResourceDesc& buffer,
                                            const ViewDesc& desc) {
  const bool raw = (buffer.misc_flags & kMiscBufferAllowRawViews) != 0 &&
                   buffer.byte_width >= kRawElementBytes &&
                   (view_kind(buffer, desc) == ViewKind::kRawBuffer ||
                    desc.Format == Format::kR32Typeless || desc.Format == Format::kUnknown);
  const ViewDimension dimension =
      raw ? ViewDimension::kBufferEx : nearest_dimension(api, buffer, desc.ViewDimension);
  const std::uint32_t flags = raw ? kBufferExRaw : 0;
  ViewDesc mended = make_view_desc(Format::kUnknown, dimension, {0, 0, flags});

  std::vector<Format> formats = allowed_formats(api, buffer, view_kind(buffer, mended));
  std::erase_if(formats, [&](Format format) {
    return format_info(format).element_bytes() > buffer.byte_width;
  });
  mended.Format =
      nearest_format(formats, desc.Format == Format::kUnknown ? Format::kR32Float : desc.Format);

  std::uint32_t first = is_buffer(desc.ViewDimension) ? view_values(desc)[0] : 0;
  std::uint32_t count = is_buffer(desc.ViewDimension) ? view_values(desc)[1] : 0;
  const std::uint32_t available = buffer.byte_width / buffer_element_bytes(buffer, mended);
  if (raw) first = std::min(first, available - 1) / kRawAlignmentElements * kRawAlignmentElements;
  fit_run(available, 1, first, count);
  if (!raw) count = std::min(count, kMaxBufferElements);
  return make_view_desc(mended.Format, dimension, {first, count, flags});
}

}  // namespace

std::optional<ViewDesc> Device::nearest_view(const Resource& resource, const ViewDesc* desc) const {
  const ResourceDesc& own = resource.desc();
  if ((own.bind_flags & kBindShaderResource) == 0) return std::nullopt;
  const ViewDesc wanted = desc != nullptr ? *desc : whole_resource_view(own);
  return resource.is_buffer() ? nearest_buffer_view(api_, own, wanted)
                              : nearest_texture_view(api_, own, wanted);
}

}  // namespace texsim
