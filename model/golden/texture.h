// A view, prepared for reading texels.
#pragma once

#include <array>
#include <cstdint>

#include "descriptors/device/view.h"
#include "model/texel/components.h"

namespace texsim::golden {

// Each component's code, float or integer, as its texel::Component says. All 0 is the zero texel.
using Texel = std::array<std::uint32_t, 4>;

// Mip and slice count from the view's first.
struct TexelPlace {
  std::uint32_t x = 0, y = 0, z = 0;
  std::uint32_t mip = 0, slice = 0, sample = 0;

  bool operator==(const TexelPlace&) const = default;
};

// It remembers where subresources lie and the last blocks that it decoded, so make a new one when
// the resource's contents change. The view must outlive it.
class Texture {
 public:
  explicit Texture(const View& view);

  [[nodiscard]] const View& view() const { return *view_; }
  [[nodiscard]] const texel::TexelFormat& format() const { return format_; }

  // Width, height and depth of one of the view's mips.
  [[nodiscard]] const std::array<std::int32_t, 3>& size(std::uint32_t mip) const {
    return sizes_[mip];
  }

  // Both take only what lies inside the view.
  Texel read(const TexelPlace& place);
  [[nodiscard]] Texel read_buffer(std::uint32_t element) const;
  [[nodiscard]] Texel border(const std::array<float, 4>& color) const;

 private:
  static constexpr int kMaxMips = 15;
  static constexpr int kKeptBlocks = 32;
  static constexpr std::uint32_t kNoSlice = ~0U;

  struct KeptSurface {
    std::uint32_t slice = kNoSlice;
    Surface surface;
  };
  using DecodedBlock = std::array<std::uint32_t, 2 * texel::kBlockTexels>;

  void keep_surface(std::uint32_t mip, std::uint32_t slice);
  const std::uint8_t* element_at(const TexelPlace& place);
  const std::uint32_t* decoded_texel(const std::uint8_t* block, const TexelPlace& place);
  [[nodiscard]] Texel split_word(const void* word) const;
  [[nodiscard]] Texel convert(const std::uint32_t* words, bool odd_x) const;
  [[nodiscard]] Texel convert_element(const std::uint8_t* element, bool odd_x) const;

  const View* view_;
  texel::TexelFormat format_;
  std::uint32_t element_bytes_;
  bool is_plain_word_;  // a texel is one word, whose fields are the components as they stand
  int element_width_log2_;
  int element_height_log2_;
  std::array<std::array<std::int32_t, 3>, kMaxMips> sizes_{};
  std::array<KeptSurface, kMaxMips> surfaces_;
  std::array<const std::uint8_t*, kKeptBlocks> kept_block_sources_{};
  std::array<DecodedBlock, kKeptBlocks> kept_blocks_;
};

}  // namespace texsim::golden
