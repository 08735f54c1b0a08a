#include "model/bounds/texels.h"

#include <cstring>

#include "model/texel/codecs.h"
#include "support/srgb.h"

namespace texsim::bounds {
namespace {

// A block, or a texel of up to 128 bits, with room to read past its end.
class ElementBits {
 public:
  ElementBits(const std::uint8_t* element, std::uint32_t size_bytes) {
    if (element != nullptr) std::memcpy(bytes_.data(), element, size_bytes);
  }

  [[nodiscard]] std::uint32_t field(int offset_bits, int bits) const {
    std::uint64_t window = 0;
    std::memcpy(&window, &bytes_[offset_bits / 8], sizeof window);
    return window >> offset_bits % 8 & ((1ULL << bits) - 1);
  }
  [[nodiscard]] const std::uint8_t* data() const { return bytes_.data(); }

 private:
  std::array<std::uint8_t, 24> bytes_{};
};

double largest_code(int bits) { return power_of_two(bits) - 1; }

double as_signed(std::uint32_t field, int bits) {
  return field < power_of_two(bits - 1) ? field : field - power_of_two(bits);
}

double small_float(std::uint32_t field, int fraction_bits) {
  const int exponent = static_cast<int>(field >> fraction_bits & 31);
  const double fraction = (field & ((1U << fraction_bits) - 1)) * power_of_two(-fraction_bits);
  const double sign = field >> (fraction_bits + 5) != 0 ? -1 : 1;
  if (exponent == 31) return fraction == 0 ? sign * kInf : kNan;
  return sign * (exponent == 0 ? fraction * 0x1p-14 : (1 + fraction) * power_of_two(exponent - 15));
}

// What lies within `codes` of the encoded value once it is encoded again. 0 and 1 are exact.
Interval linearize(const Interval& encoded, double codes) {
  if (encoded.high == 0 || encoded.low == 1) return encoded;
  const Interval wide = encoded.widened(codes / 255).clamped({0, 1});
  return {srgb_to_linear(wide.low), srgb_to_linear(wide.high)};
}

Interval srgb_code(std::uint32_t code) {
  static const auto kCodes = [] {
    std::array<Interval, 256> codes;
    for (int c = 0; c < 256; ++c) codes[c] = linearize(exactly(c / 255.0), 0.5);
    return codes;
  }();
  return kCodes[code];
}

Interval number(std::uint32_t field, const Channel& channel) {
  switch (channel.type) {
    case NumberType::kUnorm:
      return exactly(field / largest_code(channel.bits));
    case NumberType::kSnorm:
      return exactly(
          std::max(as_signed(field, channel.bits) / largest_code(channel.bits - 1), -1.0));
    case NumberType::kSrgb:
      return srgb_code(field);
    case NumberType::kSint:
      return exactly(as_signed(field, channel.bits));
    case NumberType::kFloat:
      if (channel.bits == 32) return exactly(std::bit_cast<float>(field));
      return exactly(small_float(field, channel.bits == 16 ? 10 : channel.bits - 5));
    default:
      return exactly(field);
  }
}

// The tolerance of BC1 to BC5 around a palette entry.
Interval near_reference(double reference, double epsilon, double endpoint_distance, double lowest) {
  if (reference == 0 || std::abs(reference) == 1) return exactly(reference);
  return exactly(reference).widened(epsilon + 0.03 * endpoint_distance).clamped({lowest, 1});
}

void decode_bc_color(const ElementBits& block, int start, int texel, bool is_bc1, Color& color) {
  const bool has_thirds = !is_bc1 || block.field(start, 16) > block.field(start + 16, 16);
  const std::uint32_t index = block.field(start + 32 + 2 * texel, 2);
  if (!has_thirds && index == 3) {
    color.fill(exactly(0));
    return;
  }
  const int second_sixths = std::array{0, 6, has_thirds ? 2 : 3, 4}[index];
  for (int c = 0; c < 3; ++c) {
    const int offset = std::array{11, 5, 0}[c];
    const int bits = c == 1 ? 6 : 5;
    const int a = block.field(start + offset, bits);
    const int b = block.field(start + 16 + offset, bits);
    const auto widen = [&](int code) { return code << (8 - bits) | code >> (2 * bits - 8); };
    const double distance =
        std::max(std::abs(a - b) / largest_code(bits), std::abs(widen(a) - widen(b)) / 255.0);
    const int sum = (6 - second_sixths) * widen(a) + second_sixths * widen(b);
    color[c] = near_reference(sum / (6 * 255.0), 1 / 255.0, distance, 0);
  }
  color[3] = exactly(1);
}

Interval decode_bc_scalar(const ElementBits& block, int start, int texel,
                          const FormatInfo& format) {
  const bool is_signed = format.type() == NumberType::kSnorm;
  const bool is_alpha = format.layout == Layout::kBc3;
  const double full = is_signed ? 127 : 255;
  const double lowest = is_signed ? -1 : 0;
  const auto stored = [&](int offset) -> double {
    const std::uint32_t field = block.field(start + offset, 8);
    return is_signed ? as_signed(field, 8) : field;
  };
  const int steps = stored(0) > stored(8) ? 7 : 5;
  const double a = std::max(stored(0), -full);
  const double b = std::max(stored(8), -full);
  const int index = block.field(start + 16 + 3 * texel, 3);
  if (index > steps) return exactly(index == 6 ? lowest : 1);
  const int share = index == 0 ? 0 : index == 1 ? steps : index - 1;
  const double reference = ((steps - share) * a + share * b) / (steps * full);
  if (index < 2 && !is_alpha) return exactly(reference);
  const double epsilon = 1 / (is_alpha ? 255.0 : is_signed ? 32767.0 : 65535.0);
  return near_reference(reference, epsilon, std::abs(a - b) / full, lowest);
}

// Direct3D gives these a tolerance. Every other codec's codes are exact.
bool is_bc1_to_bc5(Layout layout) {
  using enum Layout;
  return layout == kBc1 || layout == kBc2 || layout == kBc3 || layout == kBc4 || layout == kBc5;
}

void decode_bc1_to_bc5(const FormatInfo& format, const ElementBits& block, int texel,
                       Color& color) {
  if (format.layout == Layout::kBc4 || format.layout == Layout::kBc5) {
    color[0] = decode_bc_scalar(block, 0, texel, format);
    if (format.layout == Layout::kBc5) color[1] = decode_bc_scalar(block, 64, texel, format);
    return;
  }
  const bool is_bc1 = format.layout == Layout::kBc1;
  decode_bc_color(block, is_bc1 ? 0 : 64, texel, is_bc1, color);
  if (format.layout == Layout::kBc2) {
    color[3] = near_reference(block.field(4 * texel, 4) / 15.0, 1 / 255.0, 0, 0);
  }
  if (format.layout == Layout::kBc3) color[3] = decode_bc_scalar(block, 0, texel, format);
  if (format.type() != NumberType::kSrgb) return;
  // A finer palette may lose a code on its way into the conversion, which may lose half of one.
  for (int c = 0; c < 3; ++c) color[c] = linearize(color[c], 1.5);
}

bool is_eac(Layout layout) { return layout == Layout::kEacR || layout == Layout::kEacRg; }

// The decoder repeats the bits of an 11-bit code to fill 16, which a design may do, but need not.
Interval eac_number(std::uint32_t field, const Channel& channel) {
  Interval value = number(field, channel);
  const bool is_signed = channel.type == NumberType::kSnorm;
  const double code = std::trunc((is_signed ? as_signed(field, 16) : field) / 32);
  value.include(exactly(code / (is_signed ? 1023 : 2047)));
  return value;
}

Interval float_border(const FormatInfo& format, int channel, const std::array<float, 4>& border) {
  const int bits = precision_bits(format, channel);
  const bool is_shared = format.layout == Layout::kSharedExponent;
  const bool has_sign = format.channels[channel].bits == 16 && format.format != Format::kBc6hUf16;
  const double most = (2 - power_of_two(-bits)) * 0x1p15;
  const Interval range =
      format.is_unit_float ? Interval{0, 1} : Interval{has_sign ? -most : 0, most};
  const Interval value = exactly(border[channel]).clamped(range);
  double scale = std::max(value.magnitude(), 0x1p-14);
  if (is_shared) {
    for (int c = 0; c < 3; ++c) scale = std::max(scale, std::min<double>(border[c], most));
  }
  if (value.low == 0 || value.low == 1) return is_shared ? value.widened(scale * 0x1p-8) : value;
  return value.widened(scale * power_of_two(-bits)).clamped(range);
}

Interval fixed_border(const FormatInfo& format, int channel, double border) {
  const Interval range{format.type() == NumberType::kSnorm ? -1.0 : 0.0, 1};
  const Interval value = exactly(border).clamped(range);
  if (value.low == 0 || value.magnitude() == 1) return value;
  // Signed BC4 and BC5 decode to within 1/32767, and their border gets the same leave.
  const double error = is_bc1_to_bc5(format.layout) && range.low < 0
                           ? 1 / 32766.0
                           : 0.6 / largest_code(precision_bits(format, channel));
  return value.widened(error).clamped(range);
}

}  // namespace

Color out_of_range_color(const FormatInfo& format) {
  return {exactly(0), exactly(0), exactly(0), exactly(format.channels[3].bits == 0 ? 1 : 0)};
}

Color decode_color(const FormatInfo& format, const std::uint8_t* element, int x, int y) {
  const ElementBits bits(element, format.element_bytes());
  Color color = out_of_range_color(format);
  if (is_bc1_to_bc5(format.layout)) {
    decode_bc1_to_bc5(format, bits, y * format.block_width + x, color);
    return color;
  }
  const std::uint64_t decoded =
      format.is_compressed() ? texel::codec_of(format).decode_texel(bits.data(), x, y) : 0;
  for (int c = 0; c < 4; ++c) {
    const Channel& channel = format.channels[c];
    if (channel.bits == 0) continue;
    const int pair_offset = format.layout == Layout::kPairs && c == 1 ? 16 * x : 0;
    const std::uint32_t field = format.is_compressed()
                                    ? decoded >> c * channel.bits & ((1U << channel.bits) - 1)
                                    : bits.field(channel.offset_bits + pair_offset, channel.bits);
    color[c] = format.layout == Layout::kSharedExponent
                   ? exactly(field * power_of_two(static_cast<int>(bits.field(27, 5)) - 24))
               : is_eac(format.layout) ? eac_number(field, channel)
                                       : number(field, channel);
  }
  return color;
}

bool is_mapped(const FormatInfo& format, const Surface& surface, std::uint32_t x, std::uint32_t y,
               std::uint32_t z, std::uint32_t sample) {
  return surface.is_mapped(x / format.block_width, y / format.block_height, z, sample);
}

Color read_color(const FormatInfo& format, const Surface& surface, std::uint32_t x, std::uint32_t y,
                 std::uint32_t z, std::uint32_t sample) {
  if (!is_mapped(format, surface, x, y, z, sample)) return out_of_range_color(format);
  const std::uint8_t* element =
      surface.element(x / format.block_width, y / format.block_height, z, sample);
  return decode_color(format, element, x % format.block_width, y % format.block_height);
}

std::optional<Color> border_color(const FormatInfo& format, const SamplerDesc& sampler) {
  Color color = out_of_range_color(format);
  for (int c = 0; c < 4; ++c) {
    const int bits = format.channels[c].bits;
    const double value = sampler.BorderColor[c];
    if (bits == 0) continue;
    if (std::isnan(value) || (std::isinf(value) && is_float(format) && bits < 32)) {
      return std::nullopt;
    }
    if (!is_float(format)) {
      color[c] = fixed_border(format, c, value);
    } else if (bits < 32) {
      color[c] = float_border(format, c, sampler.BorderColor);
    } else {
      color[c] = between(value, flushed(value));
    }
  }
  return color;
}

int precision_bits(const FormatInfo& format, int channel) {
  const int bits = is_eac(format.layout) ? 11 : format.channels[channel].bits;
  if (format.layout == Layout::kSharedExponent) return 8;
  if (is_float(format)) return bits == 32 ? 23 : bits == 16 ? 10 : bits - 5;
  return format.type() == NumberType::kSnorm ? bits - 1 : bits;
}

}  // namespace texsim::bounds
