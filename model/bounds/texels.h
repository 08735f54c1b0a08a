// The values that Direct3D allows a texel to decode to.
#pragma once

#include <array>
#include <optional>

#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/lowered_view.h"
#include "model/bounds/interval.h"

namespace texsim::bounds {

using Color = std::array<Interval, 4>;

// The texel at column x and row y of `element`: a texel, a pair or a block. Null stands for zeros.
Color decode_color(const FormatInfo& format, const std::uint8_t* element, int x, int y);

bool is_mapped(const FormatInfo& format, const Surface& surface, std::uint32_t x, std::uint32_t y,
               std::uint32_t z, std::uint32_t sample = 0);

// A texel in an unmapped tile reads as one out of range.
Color read_color(const FormatInfo& format, const Surface& surface, std::uint32_t x, std::uint32_t y,
                 std::uint32_t z, std::uint32_t sample = 0);

Color out_of_range_color(const FormatInfo& format);

// Nothing where Direct3D does not say: for a NaN, and for an infinity on a narrow float format.
std::optional<Color> border_color(const FormatInfo& format, const SamplerDesc& sampler);

// The least precision of a channel: a fixed-point one's bits without the sign, or the fraction bits
// of a float.
int precision_bits(const FormatInfo& format, int channel);

inline bool is_float(const FormatInfo& format) { return format.type() == NumberType::kFloat; }

}  // namespace texsim::bounds
