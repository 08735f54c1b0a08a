#include "model/golden/texels.h"

#include <bit>
#include <cstring>

#include "model/texel/codecs.h"

namespace texsim::golden {

using namespace texel;

namespace {

// A texel as it is stored or, in a compressed format, decoded.
using TexelWords = std::array<std::uint32_t, 4>;

// Any element of a resource that was given no contents.
constexpr std::array<std::uint8_t, kMostBlockBytes> kZeroElement{};

// The texel at column x and row y of an element: a texel, a pair of texels or a block. Null stands
// for zeros.
TexelWords words_in(const FormatInfo& format, const std::uint8_t* element, int x, int y) {
  if (element == nullptr) element = kZeroElement.data();
  if (format.is_compressed()) {
    const std::uint64_t decoded = codec_of(format).decode_texel(element, x, y);
    return {static_cast<std::uint32_t>(decoded), static_cast<std::uint32_t>(decoded >> 32)};
  }
  TexelWords words{};
  std::memcpy(words.data(), element, format.element_bytes());
  return words;
}

Texel convert(const TexelFormat& format, const TexelWords& words, bool is_odd_column) {
  const auto value_of = [&](const Component& component) {
    return component_value(component, words[component.word], is_odd_column);
  };
  const auto& [r, g, b, a] = format.components;
  return {value_of(r), value_of(g), value_of(b), value_of(a)};
}

bool holds(Comparison function, std::int64_t left, std::int64_t right) {
  switch (function) {
    case Comparison::kLess:
      return left < right;
    case Comparison::kEqual:
      return left == right;
    case Comparison::kLessEqual:
      return left <= right;
    case Comparison::kGreater:
      return left > right;
    case Comparison::kNotEqual:
      return left != right;
    case Comparison::kGreaterEqual:
      return left >= right;
    default:
      return function == Comparison::kAlways;
  }
}

bool passes_comparison(Comparison function, std::uint32_t reference_bits,
                       const Component& component, std::uint32_t red) {
  if (component.kind == ValueKind::kFixed) {
    return holds(function, snap(reference_bits, component.code_bits, component.is_signed),
                 static_cast<std::int32_t>(red));
  }
  if (is_nan(reference_bits) || is_nan(red)) {
    return function == Comparison::kNotEqual || function == Comparison::kAlways;
  }
  return holds(function, float_rank(reference_bits), float_rank(red));
}

}  // namespace

Texel read_texel(const FormatInfo& format, const TexelFormat& texel_format, const Surface& surface,
                 const TexelAddress& address) {
  const std::uint8_t* element = surface.element(
      address.x / format.block_width, address.y / format.block_height, address.z, address.sample);
  const TexelWords words =
      words_in(format, element, address.x % format.block_width, address.y % format.block_height);
  return convert(texel_format, words, address.x % 2 != 0);
}

void fetch_texel(const Inputs& in, const Surface& surface, PassTexel& texel) {
  const TexelAddress& at = texel.address;
  if (surface.is_mapped(at.x / in.format.block_width, at.y / in.format.block_height, at.z,
                        at.sample)) {
    texel.source = Source::kMemory;
    texel.value = read_texel(in.format, in.texel_format, surface, at);
  } else {
    texel.source = Source::kUnmapped;
  }
}

Texel read_buffer_texel(const Inputs& in, std::uint32_t element) {
  const std::uint64_t offset_bytes = std::uint64_t{element} * in.view.element_bytes;
  const std::uint8_t* stored = in.view.buffer_range(offset_bytes, in.view.element_bytes);
  return convert(in.texel_format, words_in(in.format, stored, 0, 0), false);
}

Texel border_texel(const TexelFormat& format, const std::array<float, 4>& color) {
  Texel border;
  for (int c = 0; c < kComponents; ++c) {
    border[c] = border_value(format.components[c], std::bit_cast<std::uint32_t>(color[c]));
  }
  return border;
}

std::uint32_t compare(Comparison function, std::uint32_t reference_bits, const Component& component,
                      std::uint32_t red) {
  return passes_comparison(function, reference_bits, component, red) ? kFloatOne : 0;
}

std::int64_t float_rank(std::uint32_t bits) {
  const std::int64_t magnitude = magnitude_of(flush_denormal(bits));
  return sign_of(bits) ? -magnitude : magnitude;
}

LaneResult texel_result(const TexelFormat& format, const Texel& value) {
  LaneResult result;
  for (int c = 0; c < kComponents; ++c) result[c] = value_to_result(format.components[c], value[c]);
  return result;
}

std::uint32_t select_component(const Inputs& in, std::uint32_t selector, const LaneResult& color) {
  if (selector == kSwizzleZero) return 0;
  if (selector == kSwizzleOne) return in.texel_format.is_integer ? 1 : kFloatOne;
  return color[selector];
}

LaneResult swizzle(const Inputs& in, const LaneResult& color) {
  if (compares(in.request.op)) return color;
  const auto& [x, y, z, w] = in.view.swizzle;
  return {select_component(in, x, color), select_component(in, y, color),
          select_component(in, z, color), select_component(in, w, color)};
}

}  // namespace texsim::golden
