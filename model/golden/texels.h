// From a texel's bytes to its components: "Texel values" in docs/internals/arithmetic.md. The
// conversions and the block decoders, which the model uses too, are in model/texel.
#pragma once

#include <array>
#include <cstdint>

#include "model/golden/inputs.h"
#include "model/golden/pass.h"

namespace texsim::golden {

// The texel at an address within `surface`, which is the mip and the slice that the address names.
Texel read_texel(const FormatInfo& format, const texel::TexelFormat& texel_format,
                 const Surface& surface, const TexelAddress& address);

// Gives a texel that has an address in `surface` its source, and its value if that is memory.
void fetch_texel(const Inputs& in, const Surface& surface, PassTexel& texel);

// An element within a typed buffer view.
Texel read_buffer_texel(const Inputs& in, std::uint32_t element);

Texel border_texel(const texel::TexelFormat& format, const std::array<float, 4>& color);

// The float 1 or 0, for `reference OP red`.
std::uint32_t compare(Comparison function, std::uint32_t reference_bits,
                      const texel::Component& component, std::uint32_t red);

// A number that orders as the float does, with denormals and both zeros equal. Not for a NaN.
std::int64_t float_rank(std::uint32_t bits);

// What a load returns for a texel.
LaneResult texel_result(const texel::TexelFormat& format, const Texel& value);

// What one selector of a swizzle picks from r, g, b, a.
std::uint32_t select_component(const Inputs& in, std::uint32_t selector, const LaneResult& color);

// The last step of a sample or a load. A comparison ignores it.
LaneResult swizzle(const Inputs& in, const LaneResult& color);

}  // namespace texsim::golden
