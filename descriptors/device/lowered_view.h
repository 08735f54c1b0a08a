// A view that belongs to no API: what is left of a description once it has been validated. The
// golden sampler, the bounds check and the driver read only this, so a new API needs no more than
// its own rules and its own lowering.
#pragma once

#include <cstdint>
#include <span>

#include "descriptors/api/operations.h"
#include "descriptors/api/swizzle.h"
#include "descriptors/device/resource.h"
#include "descriptors/formats/formats.h"

namespace texsim {

enum class ViewKind : std::uint8_t { kTexture, kTypedBuffer, kRawBuffer, kStructuredBuffer };

// One bit of OpInfo::views.
constexpr std::uint8_t view_class_of(ViewKind kind, ViewDimension dimension) {
  switch (kind) {
    case ViewKind::kTypedBuffer:
      return view_class::kTypedBuffer;
    case ViewKind::kRawBuffer:
      return view_class::kRawBuffer;
    case ViewKind::kStructuredBuffer:
      return view_class::kStructuredBuffer;
    case ViewKind::kTexture:
      break;
  }
  return view_class::of_texture(dimension);
}

inline constexpr std::uint32_t kCubeFaces = 6;

constexpr std::uint32_t slices_per_layer(ViewDimension dimension) {
  return is_cube(dimension) ? kCubeFaces : 1;
}

// Contents that lie in no one place: a pool's tiles, or another design's memory. They are asked for
// piece by piece, and what comes back stays valid as long as the source does. A call may throw.
class ElementSource {
 public:
  virtual ~ElementSource() = default;

  // `mip` and `slice` count in the resource, and `z` is the depth slice or the sample.
  virtual const std::uint8_t* element(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                                      std::uint32_t row, std::uint32_t z) = 0;
  // At most 16 bytes, within one tile. The offset includes LoweredView::offset_bytes.
  virtual const std::uint8_t* buffer_range(std::uint64_t offset_bytes,
                                           std::uint32_t size_bytes) = 0;
  // For the same two: false in an unmapped tile, where they give zeros.
  virtual bool is_mapped(std::uint32_t /*mip*/, std::uint32_t /*slice*/, std::uint32_t /*column*/,
                         std::uint32_t /*row*/, std::uint32_t /*z*/) {
    return true;
  }
  virtual bool is_byte_mapped(std::uint64_t /*offset_bytes*/) { return true; }
};

// One mip of one slice, as a view sees it: rows of elements, which are texels, pairs or blocks.
struct Surface {
  std::span<const std::uint8_t> bytes;  // empty: all zeros, unless it has a source
  std::uint32_t width = 0;              // in texels of the view's format
  std::uint32_t height = 0;
  std::uint32_t depth = 0;
  std::uint32_t samples = 1;
  std::uint32_t element_bytes = 0;
  std::uint64_t row_pitch_bytes = 0;
  std::uint64_t depth_pitch_bytes = 0;
  // In place of the bytes and their pitches: whom to ask, and for which surface of the resource.
  ElementSource* source = nullptr;
  std::uint32_t source_mip = 0;
  std::uint32_t source_slice = 0;

  [[nodiscard]] bool is_mapped(std::uint32_t column, std::uint32_t row, std::uint32_t z,
                               std::uint32_t sample) const {
    return source == nullptr ||
           source->is_mapped(source_mip, source_slice, column, row, z + sample);
  }
  // The element's first byte. Null stands for zeros.
  [[nodiscard]] const std::uint8_t* element(std::uint64_t column, std::uint64_t row,
                                            std::uint64_t z, std::uint64_t sample) const {
    if (bytes.empty()) {
      if (source == nullptr) return nullptr;
      return source->element(source_mip, source_slice, column, row, z + sample);
    }
    return &bytes[z * depth_pitch_bytes + row * row_pitch_bytes +
                  (column * samples + sample) * element_bytes];
  }
};

// A plain value, which does not keep its resource alive. The default is an unbound slot.
struct LoweredView {
  // The source has the contents if there is one, else the resource. Neither: an unbound slot or a
  // null descriptor.
  const Resource* resource = nullptr;
  ElementSource* source = nullptr;
  ViewKind kind = ViewKind::kTexture;
  ViewDimension dimension = ViewDimension::kUnknown;
  Format format = Format::kUnknown;
  Swizzle swizzle = kIdentitySwizzle;

  // A texture's window. A cube counts as 6 slices.
  std::uint32_t plane = 0;  // of the resource's contents, as plane_layout() numbers them
  std::uint32_t first_mip = 0;
  std::uint32_t mip_count = 1;
  std::uint32_t first_slice = 0;
  std::uint32_t slice_count = 1;
  float min_lod = 0;  // counted in the resource's mips, not the view's

  // The resource's mip 0, in texels of the view's format and plane. Where a texel is a block, it is
  // a size that halves to that of the view's one mip.
  std::uint32_t top_width = 1;
  std::uint32_t top_height = 1;
  std::uint32_t top_depth = 1;
  std::uint32_t sample_count = 1;

  // A buffer's window. An element is a texel, a structure, or 4 bytes of a raw view.
  std::uint64_t offset_bytes = 0;
  std::uint32_t element_count = 0;
  std::uint32_t element_bytes = 0;

  [[nodiscard]] bool is_bound() const { return resource != nullptr || source != nullptr; }
  // The slices of an array, or the cubes of a cube array.
  [[nodiscard]] std::uint32_t layer_count() const {
    return slice_count / slices_per_layer(dimension);
  }

  // `mip` and `slice` count from the view's first, and must lie within the view.
  [[nodiscard]] std::uint32_t width(std::uint32_t mip = 0) const {
    return mip_size(top_width, first_mip + mip);
  }
  [[nodiscard]] std::uint32_t height(std::uint32_t mip = 0) const {
    return mip_size(top_height, first_mip + mip);
  }
  [[nodiscard]] std::uint32_t depth(std::uint32_t mip = 0) const {
    return mip_size(top_depth, first_mip + mip);
  }
  [[nodiscard]] Surface surface(std::uint32_t mip, std::uint32_t slice) const;

  // A buffer view's elements and no more. Empty: all zeros. It needs a resource that is not tiled.
  [[nodiscard]] std::span<const std::uint8_t> buffer_bytes() const;
  // At most 16 bytes within those elements and one tile, of a resource or a source. Null stands for
  // zeros.
  [[nodiscard]] const std::uint8_t* buffer_range(std::uint64_t first_byte,
                                                 std::uint32_t size_bytes) const;
  [[nodiscard]] bool is_byte_mapped(std::uint64_t byte) const {
    return source == nullptr || source->is_byte_mapped(offset_bytes + byte);
  }
};

}  // namespace texsim
