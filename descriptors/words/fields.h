// The one description of the descriptor fields. The structures below, pack() and unpack(),
// rtl/tex_descriptor_pkg.sv and the tables of docs/reference/descriptors.md all come from it. After
// a change:
//   cmake --build build --target regenerate
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "descriptors/api/enums.h"
#include "descriptors/api/swizzle.h"
#include "descriptors/words/command.h"

namespace texsim {

enum class BufferKind : std::uint32_t { kTyped = 0, kRaw = 1, kStructured = 2 };

using FloatBits4 = std::array<std::uint32_t, 4>;

// FIELD(name, C++ type, lowest bit, bits (of each item of an array), FieldKind, meaning)
// clang-format off
#define TEXSIM_VIEW_FIELDS(FIELD) \
  FIELD(base_address,      std::uint64_t,   0, 48, kAddress,    "byte address of the resource or plane; for a buffer, of the view's first element") \
  FIELD(dimension,         ViewDimension,  48,  4, kDimension,  "the `D3D11_SRV_DIMENSION`; 0 is unbound; 15 is a view of a tiled resource") \
  FIELD(buffer_kind,       BufferKind,     52,  2, kBufferKind, "0 typed, 1 raw, 2 structured") \
  FIELD(linear,            bool,           54,  1, kNumber,     "0 tiled, 1 linear") \
  FIELD(plane,             std::uint32_t,  55,  1, kNumber,     "1 for a chroma plane; for tools only, as the base and size already are the plane's") \
  FIELD(format,            Format,         56,  8, kFormat,     "the view's `DXGI_FORMAT`") \
  FIELD(width_minus_1,     std::uint32_t,  64, 14, kMinusOne,   "texels of the resource's top mip, as the view's format counts them") \
  FIELD(height_minus_1,    std::uint32_t,  78, 14, kMinusOne,   "likewise; not in 1D views") \
  FIELD(resource_last_mip, std::uint32_t,  92,  4, kNumber,     "the resource's mips less one, on which its layout depends") \
  FIELD(depth_minus_1,     std::uint32_t,  96, 11, kMinusOne,   "3D only") \
  FIELD(first_mip,         std::uint32_t, 107,  4, kNumber,     "counted in the resource") \
  FIELD(last_mip,          std::uint32_t, 111,  4, kNumber,     "counted in the resource") \
  FIELD(min_lod_fx8,       std::uint32_t, 115, 13, kFixed8,     "the view's minimum LOD, unsigned 5.8, counted in the resource") \
  FIELD(first_slice,       std::uint32_t, 128, 11, kNumber,     "arrays and cube arrays only") \
  FIELD(slices_minus_1,    std::uint32_t, 139, 11, kMinusOne,   "arrays only; a cube array counts cubes") \
  FIELD(log2_samples,      std::uint32_t, 150,  2, kLog2,       "multisampled views only") \
  FIELD(swizzle,           Swizzle,       160,  3, kSwizzle,    "3 bits for each of x, y, z, w: 0 to 3 pick r, g, b, a; 4 is zero; 5 is one") \
  FIELD(stride_bytes,      std::uint32_t, 172, 12, kNumber,     "structured views only") \
  FIELD(element_count,     std::uint32_t, 192, 32, kNumber,     "buffers only") \
  FIELD(tiled_dimension,   ViewDimension, 224,  4, kDimension,  "tiled resources only: the `D3D11_SRV_DIMENSION`") \
  FIELD(page_table_mib,    std::uint32_t, 228, 28, kNumber,     "tiled resources only: the page table's address, in MiB")

#define TEXSIM_SAMPLER_FIELDS(FIELD) \
  FIELD(address_u,              AddressMode,     0,  3, kAddressMode, "the `D3D11_TEXTURE_ADDRESS_MODE`, 1 to 5") \
  FIELD(address_v,              AddressMode,     3,  3, kAddressMode, "likewise") \
  FIELD(address_w,              AddressMode,     6,  3, kAddressMode, "likewise") \
  FIELD(mag_linear,             bool,            9,  1, kNumber,      "bit 2 of `Filter`") \
  FIELD(min_linear,             bool,           10,  1, kNumber,      "bit 4 of `Filter`") \
  FIELD(mip_linear,             bool,           11,  1, kNumber,      "bit 0 of `Filter`") \
  FIELD(anisotropic,            bool,           12,  1, kNumber,      "bit 6 of `Filter`") \
  FIELD(reduction,              Reduction,      13,  2, kReduction,   "0 blend, 1 comparison, 2 minimum, 3 maximum") \
  FIELD(compare_func,           std::uint32_t,  15,  3, kComparison,  "`ComparisonFunc` - 1: bit 0 passes on less, bit 1 on equal, bit 2 on greater; 0 for a value outside 1 to 8") \
  FIELD(max_anisotropy_minus_1, std::uint32_t,  18,  4, kMinusOne,    "a `MaxAnisotropy` of 0 counts as 1") \
  FIELD(lod_bias_fx8,           std::int32_t,   32, 14, kFixed8,      "`MipLODBias`, signed 6.8") \
  FIELD(min_lod_fx8,            std::int32_t,   64, 15, kFixed8,      "`MinLOD`, signed 7.8") \
  FIELD(max_lod_fx8,            std::int32_t,   96, 15, kFixed8,      "`MaxLOD`, signed 7.8") \
  FIELD(border_color,           FloatBits4,    128, 32, kFloat,       "four floats, red lowest")
// clang-format on

#define TEXSIM_DECLARE_FIELD(name, Type, ...) Type name{};

// In the words, a tiled resource's `dimension` is this, so that a unit without page tables answers
// zeros and does not take the view's base for an address in memory.
inline constexpr std::uint32_t kTiledResourceDimension = 15;

// Here `dimension` is always the view's own. `tiled_dimension` repeats it for a tiled resource, and
// is else kUnknown; pack() and unpack() translate.
struct ViewFields {
  TEXSIM_VIEW_FIELDS(TEXSIM_DECLARE_FIELD)
  [[nodiscard]] bool is_tiled_resource() const {
    return tiled_dimension != ViewDimension::kUnknown;
  }
  bool operator==(const ViewFields&) const = default;
};

struct SamplerFields {
  TEXSIM_SAMPLER_FIELDS(TEXSIM_DECLARE_FIELD)
  bool operator==(const SamplerFields&) const = default;
};

#undef TEXSIM_DECLARE_FIELD

// A value too wide for its field loses its high bits. Reserved bits are written as 0 and ignored.
ViewWords pack(const ViewFields& given);
SamplerWords pack(const SamplerFields& fields);
ViewFields unpack(const ViewWords& words);
SamplerFields unpack(const SamplerWords& words);

// Why the unit answers these fields with zeros; empty if it does not.
std::string_view malformed_reason(const ViewFields& fields);
std::string_view malformed_reason(const SamplerFields& fields);

// How a tool shows a field's value.
enum class FieldKind : std::uint8_t {
  kNumber,
  kAddress,
  kMinusOne,
  kLog2,
  kFixed8,
  kFloat,
  kSwizzle,
  kDimension,
  kBufferKind,
  kFormat,
  kAddressMode,
  kReduction,
  kComparison
};

using DescriptorSpan = std::span<const std::uint32_t, kDescriptorWords>;

struct Field {
  std::string_view name;
  int low_bit;
  int item_bits;
  int items;  // 1 unless it is an array
  bool is_signed;
  FieldKind kind;
  std::string_view meaning;

  [[nodiscard]] constexpr int high_bit() const { return low_bit + item_bits * items - 1; }
  [[nodiscard]] std::int64_t read(DescriptorSpan words, int item = 0) const;
};

// From bit 0 up.
std::span<const Field> view_field_table();
std::span<const Field> sampler_field_table();

}  // namespace texsim
