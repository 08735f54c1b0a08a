#include "descriptors/device/view.h"

#include <utility>

#include "descriptors/device/rules.h"

namespace texsim {

View::View(std::shared_ptr<const Resource> resource, const ViewDesc& resolved)
    : resource_(std::move(resource)),
      desc_(resolved),
      kind_(view_kind(resource_->desc(), resolved)) {
  if (kind_ != ViewKind::kTexture) return;
  const ViewWindow window = window_of(desc_);
  first_mip_ = window.first_mip;
  mip_count_ = window.mips;
  first_slice_ = window.first_slice;
  slice_count_ = window.layers * slices_per_layer(dimension());

  const ResourceDesc& own = resource_->desc();
  top_width_ = own.width;
  top_height_ = own.height;
  for (const VideoView& video : video_views(own.format)) {
    if (video.view != desc_.Format) continue;
    plane_ = video.plane;
    const PlaneLayout layout = plane_layout(own, 0, plane_);
    top_width_ = layout.columns * format().block_width;
    top_height_ = layout.rows;
  }
}

Surface View::surface(std::uint32_t mip, std::uint32_t slice) const {
  const ResourceDesc& own = resource_->desc();
  const PlaneLayout layout = plane_layout(own, first_mip_ + mip, plane_);
  const auto bytes =
      resource_->subresource((first_slice_ + slice) * own.mip_levels + first_mip_ + mip);
  return {.bytes = bytes.empty() ? bytes : bytes.subspan(layout.offset_bytes, layout.size_bytes()),
          .width = width(mip),
          .height = height(mip),
          .depth = layout.depth,
          .samples = layout.samples,
          .element_bytes = layout.element_bytes,
          .row_pitch_bytes = layout.row_pitch_bytes(),
          .depth_pitch_bytes = layout.depth_pitch_bytes()};
}

std::uint32_t View::element_bytes() const { return buffer_element_bytes(resource_->desc(), desc_); }

std::span<const std::uint8_t> View::buffer_bytes() const {
  const auto bytes = resource_->subresource(0);
  const std::uint64_t stride_bytes = element_bytes();
  return bytes.empty()
             ? bytes
             : bytes.subspan(first_element() * stride_bytes, element_count() * stride_bytes);
}

}  // namespace texsim
