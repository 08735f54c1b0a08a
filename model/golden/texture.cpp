#include "model/golden/texture.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace texsim::golden {
namespace {

// Any element of a resource that was given no contents.
constexpr std::array<std::uint8_t, 16> kZeroElement{};

bool is_plain_field(const texel::Component& component) {
  return component.conversion <= texel::Conversion::kScale && component.factor == 1 &&
         component.word == 0 && component.odd_shift_bits == component.shift_bits;
}

}  // namespace

Texture::Texture(const View& view)
    : view_(&view),
      element_bytes_(view.format().element_bytes()),
      element_width_log2_(std::countr_zero(view.format().block_width)),
      element_height_log2_(std::countr_zero(view.format().block_height)) {
  if (view.format().supports(format_support::kLoad)) format_ = texel::texel_format(view.format());
  is_plain_word_ = (element_bytes_ == 4 || view.format().is_compressed()) &&
                   std::ranges::all_of(format_.components, is_plain_field);
  for (std::uint32_t mip = 0; mip < view.mip_count(); ++mip) {
    sizes_[mip][0] = view.width(mip);
    sizes_[mip][1] = view.height(mip);
    sizes_[mip][2] = view.depth(mip);
  }
}

[[gnu::noinline]] void Texture::keep_surface(std::uint32_t mip, std::uint32_t slice) {
  surfaces_[mip] = {slice, view_->surface(mip, slice)};
}

inline const std::uint8_t* Texture::element_at(const TexelPlace& place) {
  if (surfaces_[place.mip].slice != place.slice) keep_surface(place.mip, place.slice);
  const Surface& surface = surfaces_[place.mip].surface;
  if (surface.bytes.empty()) return kZeroElement.data();
  const std::uint64_t column = place.x >> element_width_log2_;
  const std::uint64_t row = place.y >> element_height_log2_;
  return &surface.bytes[place.z * surface.depth_pitch_bytes + row * surface.row_pitch_bytes +
                        (column * surface.samples + place.sample) * surface.element_bytes];
}

// Keeps a patch of 4x4 blocks for each of two adjacent mips.
inline const std::uint32_t* Texture::decoded_texel(const std::uint8_t* block,
                                                   const TexelPlace& place) {
  const std::uint32_t slot = place.x / 4 % 4 + place.y / 4 % 4 * 4 + place.mip % 2 * 16;
  if (kept_block_sources_[slot] != block) {
    kept_block_sources_[slot] = block;
    texel::decode_block(format_.decode, block, texel::TexelOrder::kRows, kept_blocks_[slot].data());
  }
  const std::uint32_t index = place.y % 4 * 4 + place.x % 4;
  return &kept_blocks_[slot][index * texel::decoded_words(format_.decode)];
}

inline Texel Texture::split_word(const void* word) const {
  std::uint32_t bits = 0;
  std::memcpy(&bits, word, sizeof bits);
  const auto field = [&](const texel::Component& component) {
    return bits >> component.shift_bits & component.field_mask;
  };
  const auto& [r, g, b, a] = format_.components;
  return {field(r), field(g), field(b), field(a)};
}

[[gnu::noinline]] Texel Texture::convert(const std::uint32_t* words, bool odd_x) const {
  const auto value = [&](const texel::Component& component) {
    return texel::component_value(component, words[component.word], odd_x);
  };
  const auto& [r, g, b, a] = format_.components;
  return {value(r), value(g), value(b), value(a)};
}

[[gnu::noinline]] Texel Texture::convert_element(const std::uint8_t* element, bool odd_x) const {
  std::array<std::uint32_t, 4> words{};
  std::memcpy(words.data(), element, element_bytes_);
  return convert(words.data(), odd_x);
}

Texel Texture::read(const TexelPlace& place) {
  const std::uint8_t* element = element_at(place);
  if (format_.decode == texel::DecodeKind::kNone) {
    return is_plain_word_ ? split_word(element) : convert_element(element, place.x % 2 != 0);
  }
  const std::uint32_t* words = decoded_texel(element, place);
  return is_plain_word_ ? split_word(words) : convert(words, false);
}

Texel Texture::read_buffer(std::uint32_t element) const {
  const std::span<const std::uint8_t> bytes = view_->buffer_bytes();
  const std::uint64_t offset_bytes = std::uint64_t{element} * element_bytes_;
  return convert_element(bytes.empty() ? kZeroElement.data() : &bytes[offset_bytes], false);
}

[[gnu::noinline]] Texel Texture::border(const std::array<float, 4>& color) const {
  Texel border;
  for (std::size_t c = 0; c < border.size(); ++c) {
    border[c] = texel::border_value(format_.components[c], std::bit_cast<std::uint32_t>(color[c]));
  }
  return border;
}

}  // namespace texsim::golden
