// A shader resource view that a Device has accepted, and what it shows of its resource.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "descriptors/api/view_desc.h"
#include "descriptors/device/resource.h"
#include "descriptors/formats/formats.h"

namespace texsim {

enum class ViewKind : std::uint8_t { kTexture, kTypedBuffer, kRawBuffer, kStructuredBuffer };

// One mip of one slice, as a view sees it. The element at column x, row y, depth z, sample s starts
// at z * depth_pitch_bytes + y * row_pitch_bytes + (x * samples + s) * element_bytes.
struct Surface {
  std::span<const std::uint8_t> bytes;  // empty: all zeros
  std::uint32_t width = 0;              // in texels of the view's format
  std::uint32_t height = 0;
  std::uint32_t depth = 0;
  std::uint32_t samples = 1;
  std::uint32_t element_bytes = 0;
  std::uint64_t row_pitch_bytes = 0;
  std::uint64_t depth_pitch_bytes = 0;
};

class View {
 public:
  [[nodiscard]] const Resource& resource() const { return *resource_; }
  // GetDesc: the description after defaulting.
  [[nodiscard]] const ViewDesc& desc() const { return desc_; }
  [[nodiscard]] ViewDimension dimension() const { return desc_.ViewDimension; }
  [[nodiscard]] const FormatInfo& format() const { return format_info(desc_.Format); }
  [[nodiscard]] ViewKind kind() const { return kind_; }

  // Textures. A cube counts as 6 slices.
  [[nodiscard]] std::uint32_t first_mip() const { return first_mip_; }
  [[nodiscard]] std::uint32_t mip_count() const { return mip_count_; }
  [[nodiscard]] std::uint32_t first_slice() const { return first_slice_; }
  [[nodiscard]] std::uint32_t slice_count() const { return slice_count_; }
  [[nodiscard]] std::uint32_t plane() const { return plane_; }
  [[nodiscard]] std::uint32_t sample_count() const { return resource_->desc().sample_count; }

  // The size of the resource's mip 0, in texels of the view's format and plane.
  [[nodiscard]] std::uint32_t top_width() const { return top_width_; }
  [[nodiscard]] std::uint32_t top_height() const { return top_height_; }
  [[nodiscard]] std::uint32_t top_depth() const { return resource_->desc().depth; }

  // `mip` and `slice` count from the view's first, and must lie within the view.
  [[nodiscard]] std::uint32_t width(std::uint32_t mip = 0) const {
    return mip_size(top_width(), first_mip_ + mip);
  }
  [[nodiscard]] std::uint32_t height(std::uint32_t mip = 0) const {
    return mip_size(top_height(), first_mip_ + mip);
  }
  [[nodiscard]] std::uint32_t depth(std::uint32_t mip = 0) const {
    return mip_size(top_depth(), first_mip_ + mip);
  }
  [[nodiscard]] Surface surface(std::uint32_t mip, std::uint32_t slice) const;

  // Buffers. An element is a texel, a structure, or 4 bytes of a raw view.
  [[nodiscard]] std::uint32_t first_element() const { return view_values(desc_)[0]; }
  [[nodiscard]] std::uint32_t element_count() const { return view_values(desc_)[1]; }
  [[nodiscard]] std::uint32_t element_bytes() const;
  // The view's elements and no more. Empty: all zeros.
  [[nodiscard]] std::span<const std::uint8_t> buffer_bytes() const;

 private:
  friend class Device;
  View(std::shared_ptr<const Resource> resource, const ViewDesc& resolved);

  std::shared_ptr<const Resource> resource_;
  ViewDesc desc_;
  ViewKind kind_;
  std::uint32_t first_mip_ = 0, mip_count_ = 1;
  std::uint32_t first_slice_ = 0, slice_count_ = 1;
  std::uint32_t plane_ = 0;
  std::uint32_t top_width_ = 1, top_height_ = 1;
};

}  // namespace texsim
