// Direct3D's enums, flags and HRESULTs, with Direct3D's numbers. The names are our own, because
// the Windows headers define many of theirs as macros. Any 32-bit value may arrive in an enum.
#pragma once

#include <cstdint>

#include "descriptors/api/format.h"

namespace texsim {

// Feature levels 10_0, 10_1 and 11_1, then the newer structures on the last of these. Each has at
// least the resources of the one before.
enum class Api : std::uint32_t { kD3d10 = 0, kD3d10_1 = 1, kD3d11 = 2, kD3d11_3 = 3, kD3d12 = 4 };

enum class HResult : std::uint32_t {
  kOk = 0,
  kFalse = 1,
  kOutOfMemory = 0x8007000E,
  kInvalidArg = 0x80070057,
};

constexpr bool failed(HResult result) { return static_cast<std::uint32_t>(result) >> 31 != 0; }

enum class ResourceDimension : std::uint32_t {
  kUnknown = 0,
  kBuffer = 1,
  kTexture1D = 2,
  kTexture2D = 3,
  kTexture3D = 4,
};

constexpr bool is_texture(ResourceDimension d) {
  return d == ResourceDimension::kTexture1D || d == ResourceDimension::kTexture2D ||
         d == ResourceDimension::kTexture3D;
}

enum class ViewDimension : std::uint32_t {
  kUnknown = 0,
  kBuffer = 1,
  kTexture1D = 2,
  kTexture1DArray = 3,
  kTexture2D = 4,
  kTexture2DArray = 5,
  kTexture2DMs = 6,
  kTexture2DMsArray = 7,
  kTexture3D = 8,
  kTextureCube = 9,
  kTextureCubeArray = 10,
  kBufferEx = 11,
};

constexpr bool is_buffer(ViewDimension d) {
  return d == ViewDimension::kBuffer || d == ViewDimension::kBufferEx;
}
constexpr bool is_cube(ViewDimension d) {
  return d == ViewDimension::kTextureCube || d == ViewDimension::kTextureCubeArray;
}
constexpr bool is_multisampled(ViewDimension d) {
  return d == ViewDimension::kTexture2DMs || d == ViewDimension::kTexture2DMsArray;
}
constexpr bool is_array(ViewDimension d) {
  return d == ViewDimension::kTexture1DArray || d == ViewDimension::kTexture2DArray ||
         d == ViewDimension::kTexture2DMsArray || d == ViewDimension::kTextureCubeArray;
}
// Coordinates before the array index. A cube's are a direction.
constexpr int axis_count(ViewDimension d) {
  if (d == ViewDimension::kTexture3D || is_cube(d)) return 3;
  const bool is_2d = d == ViewDimension::kTexture2D || d == ViewDimension::kTexture2DArray;
  return is_2d || is_multisampled(d) ? 2 : 1;
}

// D3D11_BIND_FLAG.
inline constexpr std::uint32_t kBindVertexBuffer = 0x1;
inline constexpr std::uint32_t kBindIndexBuffer = 0x2;
inline constexpr std::uint32_t kBindConstantBuffer = 0x4;
inline constexpr std::uint32_t kBindShaderResource = 0x8;
inline constexpr std::uint32_t kBindStreamOutput = 0x10;
inline constexpr std::uint32_t kBindRenderTarget = 0x20;
inline constexpr std::uint32_t kBindDepthStencil = 0x40;
inline constexpr std::uint32_t kBindUnorderedAccess = 0x80;
inline constexpr std::uint32_t kBindDecoder = 0x200;
inline constexpr std::uint32_t kBindVideoEncoder = 0x400;

// D3D11_RESOURCE_MISC_FLAG, under every Api: Direct3D 10's own 0x10 and 0x20 are not used.
inline constexpr std::uint32_t kMiscGenerateMips = 0x1;
inline constexpr std::uint32_t kMiscShared = 0x2;
inline constexpr std::uint32_t kMiscTextureCube = 0x4;
inline constexpr std::uint32_t kMiscDrawIndirectArgs = 0x10;
inline constexpr std::uint32_t kMiscBufferAllowRawViews = 0x20;
inline constexpr std::uint32_t kMiscBufferStructured = 0x40;
inline constexpr std::uint32_t kMiscResourceClamp = 0x80;
inline constexpr std::uint32_t kMiscSharedKeyedMutex = 0x100;
inline constexpr std::uint32_t kMiscGdiCompatible = 0x200;
inline constexpr std::uint32_t kMiscTilePool = 0x20000;
inline constexpr std::uint32_t kMiscTiled = 0x40000;

// D3D11_BUFFEREX_SRV_FLAG and D3D12_BUFFER_SRV_FLAGS.
inline constexpr std::uint32_t kBufferExRaw = 0x1;

enum class Reduction : std::uint32_t { kBlend = 0, kComparison = 1, kMinimum = 2, kMaximum = 3 };

constexpr bool is_min_or_max(Reduction r) {
  return r == Reduction::kMinimum || r == Reduction::kMaximum;
}

// D3D11_FILTER. with_reduction() makes the COMPARISON_, MINIMUM_ and MAXIMUM_ forms.
enum class Filter : std::uint32_t {
  kMinMagMipPoint = 0x00,
  kMinMagPointMipLinear = 0x01,
  kMinPointMagLinearMipPoint = 0x04,
  kMinPointMagMipLinear = 0x05,
  kMinLinearMagMipPoint = 0x10,
  kMinLinearMagPointMipLinear = 0x11,
  kMinMagLinearMipPoint = 0x14,
  kMinMagMipLinear = 0x15,
  kAnisotropic = 0x55,
};

constexpr bool mip_is_linear(Filter f) { return (static_cast<std::uint32_t>(f) & 0x01) != 0; }
constexpr bool mag_is_linear(Filter f) { return (static_cast<std::uint32_t>(f) & 0x04) != 0; }
constexpr bool min_is_linear(Filter f) { return (static_cast<std::uint32_t>(f) & 0x10) != 0; }
constexpr bool is_anisotropic(Filter f) { return (static_cast<std::uint32_t>(f) & 0x40) != 0; }
constexpr Reduction reduction_of(Filter f) {
  return Reduction{static_cast<std::uint32_t>(f) >> 7 & 3};
}
constexpr Filter with_reduction(Filter f, Reduction reduction) {
  return Filter{(static_cast<std::uint32_t>(f) & 0x7F) | static_cast<std::uint32_t>(reduction)
                                                             << 7};
}

enum class AddressMode : std::uint32_t {
  kWrap = 1,
  kMirror = 2,
  kClamp = 3,
  kBorder = 4,
  kMirrorOnce = 5,
};

enum class Comparison : std::uint32_t {
  kNever = 1,
  kLess = 2,
  kEqual = 3,
  kLessEqual = 4,
  kGreater = 5,
  kNotEqual = 6,
  kGreaterEqual = 7,
  kAlways = 8,
};

enum class Stage : std::uint32_t { kVs = 0, kHs = 1, kDs = 2, kGs = 3, kPs = 4, kCs = 5 };
inline constexpr int kStageCount = 6;
inline constexpr std::uint32_t kSlotsPerStage = 128;

}  // namespace texsim
