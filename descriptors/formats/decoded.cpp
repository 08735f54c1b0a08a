#include "descriptors/formats/decoded.h"

#include <algorithm>

#include "descriptors/formats/formats.h"

namespace texsim {
namespace {

using Block = DecodedFormat::Block;
using Number = DecodedFormat::Number;

Block block_kind(const FormatInfo& info) {
  const bool snorm = info.type() == NumberType::kSnorm;
  switch (info.layout) {
    case Layout::kBc1:
      return Block::kBc1;
    case Layout::kBc2:
      return Block::kBc2;
    case Layout::kBc3:
      return Block::kBc3;
    case Layout::kBc4:
      return snorm ? Block::kBc4s : Block::kBc4u;
    case Layout::kBc5:
      return snorm ? Block::kBc5s : Block::kBc5u;
    case Layout::kBc6h:
      return info.format == Format::kBc6hSf16 ? Block::kBc6s : Block::kBc6u;
    case Layout::kBc7:
      return Block::kBc7;
    default:
      return Block::kNone;
  }
}

Number float_number(const FormatInfo& info, std::uint8_t bits) {
  if (info.layout == Layout::kSharedExponent) return Number::kSharedExp;
  if (bits == 32) return Number::kFloat32;
  return bits == 16 ? Number::kFloat16 : Number::kUfloat;
}

Number number_kind(const FormatInfo& info, NumberType type, std::uint8_t bits) {
  switch (type) {
    case NumberType::kUnorm:
      return Number::kUnorm;
    case NumberType::kSnorm:
      return info.is_compressed() ? Number::kBlockSnorm : Number::kSnorm;
    case NumberType::kSrgb:
      return Number::kSrgb;
    case NumberType::kUint:
      return Number::kUint;
    case NumberType::kSint:
      return Number::kSint;
    case NumberType::kFloat:
      return float_number(info, bits);
    default:
      return Number::kNone;
  }
}

}  // namespace

DecodedFormat decoded_format(Format format) {
  const FormatInfo& info = format_info(format);
  if (!info.supports(format_support::kLoad)) return {};
  DecodedFormat decoded = {.readable = true,
                           .is_integer = info.is_integer(),
                           .pair = info.layout == Layout::kPairs,
                           .block = block_kind(info),
                           .element_bytes = static_cast<std::uint8_t>(info.element_bytes()),
                           .first_word = 3};
  for (std::size_t c = 0; c < info.channels.size(); ++c) {
    const Channel& channel = info.channels[c];
    if (channel.bits == 0) continue;
    const std::uint8_t offset = info.is_compressed() ? c * channel.bits : channel.offset_bits;
    const std::uint8_t width = decoded.block == Block::kBc6u ? 15 : channel.bits;
    decoded.components[c] = {number_kind(info, channel.type, width), offset, width};
    decoded.first_word = std::min<std::uint8_t>(decoded.first_word, offset / 32);
    decoded.last_word = std::max<std::uint8_t>(decoded.last_word, offset / 32);
  }
  return decoded;
}

}  // namespace texsim
