// Lowers a description of any Api.
#include "descriptors/device/view.h"

#include <cmath>
#include <utility>

#include "descriptors/device/casts.h"
#include "descriptors/device/rules.h"
#include "descriptors/device/tile_mappings.h"
#include "support/assertion.h"

namespace texsim {
namespace {

void lower_buffer_window(const ResourceDesc& buffer, const AnyViewDesc& desc, LoweredView& view) {
  view.offset_bytes = desc.first_element() * view.element_bytes;
  view.element_count = view_values(desc.base)[1];
  TEXSIM_ASSERT(view.offset_bytes + std::uint64_t{view.element_count} * view.element_bytes <=
                buffer.buffer_bytes());
}

// A size for mip 0 that halves to the number of blocks in `mip`. Blocks round up where mips round
// down, so it may pass mip 0's own number, but never the next power of two: the addresses stay.
std::uint32_t top_size_in_blocks(std::uint32_t top_blocks, std::uint32_t mip,
                                 std::uint32_t mip_blocks) {
  return mip_size(top_blocks, mip) == mip_blocks ? top_blocks : mip_blocks << mip;
}

void lower_texture_window(const ResourceDesc& texture, const ViewDesc& desc, LoweredView& view) {
  const ViewWindow window = window_of(desc);
  view.first_mip = window.first_mip;
  view.mip_count = window.mips;
  view.first_slice = window.first_slice;
  view.slice_count = window.layers * slices_per_layer(view.dimension);
  TEXSIM_ASSERT(view.mip_count > 0 && view.first_mip + view.mip_count <= texture.mip_levels);
  TEXSIM_ASSERT(view.slice_count > 0 && view.first_slice + view.slice_count <= texture.array_size);

  view.top_width = texture.width;
  view.top_height = texture.height;
  view.top_depth = texture.depth;
  view.sample_count = texture.sample_count;
  if (shows_blocks(format_info(texture.format), format_info(view.format))) {
    const PlaneLayout top = plane_layout(texture, 0);
    const PlaneLayout shown = plane_layout(texture, view.first_mip);
    view.top_width = top_size_in_blocks(top.columns, view.first_mip, shown.columns);
    view.top_height = top_size_in_blocks(top.rows, view.first_mip, shown.rows);
  }
  // On a video texture the view's format picks the plane.
  for (const VideoView& video : video_views(texture.format)) {
    if (video.view != view.format) continue;
    view.plane = video.plane;
    const PlaneLayout layout = plane_layout(texture, 0, view.plane);
    view.top_width = layout.columns * format_info(view.format).block_width;
    view.top_height = layout.rows;
  }
}

}  // namespace

LoweredView lower_description(const Resource& resource, const AnyViewDesc& resolved) {
  LoweredView view = {.resource = &resource,
                      .source = resource.tile_mappings(),
                      .kind = view_kind(resource.desc(), resolved),
                      .dimension = resolved.base.ViewDimension,
                      .format = resolved.base.Format,
                      .swizzle = swizzle_of(resolved.additions.component_mapping),
                      .element_bytes = buffer_element_bytes(resource.desc(), resolved)};
  if (view.kind == ViewKind::kTexture) {
    lower_texture_window(resource.desc(), resolved.base, view);
  } else {
    lower_buffer_window(resource.desc(), resolved, view);
  }
  return view;
}

View::View(Api api, std::shared_ptr<const Resource> resource, const AnyViewDesc& resolved)
    : api_(api),
      resource_(std::move(resource)),
      desc_(resolved),
      lowered_(lower_description(*resource_, resolved)) {}

float View::min_lod() const {
  const float clamp = desc_.additions.min_lod_clamp;
  return clamp > 0 ? std::fmax(clamp, resource_->min_lod()) : resource_->min_lod();
}

LoweredView lower(const View* view) {
  if (view == nullptr) return {};
  LoweredView lowered = view->lowered_;
  lowered.min_lod = view->min_lod();
  return lowered;
}

}  // namespace texsim
