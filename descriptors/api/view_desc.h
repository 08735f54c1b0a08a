// The shader resource view descriptions of Direct3D 10, 10.1 and 11, byte for byte as in the
// Windows SDK and under the SDK's names, so that std::bit_cast turns theirs into ours.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "descriptors/api/enums.h"

namespace texsim {

// -1 as a count of mips, slices or cubes: all that are left.
inline constexpr std::uint32_t kAllRemaining = 0xFFFFFFFF;

// Both words count elements, under either name.
struct D3D10_BUFFER_SRV {
  union {
    std::uint32_t FirstElement, ElementOffset;
  };
  union {
    std::uint32_t NumElements, ElementWidth;
  };
};
struct D3D10_TEX1D_SRV {
  std::uint32_t MostDetailedMip, MipLevels;
};
struct D3D10_TEX1D_ARRAY_SRV {
  std::uint32_t MostDetailedMip, MipLevels, FirstArraySlice, ArraySize;
};
struct D3D10_TEX2D_SRV {
  std::uint32_t MostDetailedMip, MipLevels;
};
struct D3D10_TEX2D_ARRAY_SRV {
  std::uint32_t MostDetailedMip, MipLevels, FirstArraySlice, ArraySize;
};
struct D3D10_TEX2DMS_SRV {
  std::uint32_t UnusedField_NothingToDefine;
};
struct D3D10_TEX2DMS_ARRAY_SRV {
  std::uint32_t FirstArraySlice, ArraySize;
};
struct D3D10_TEX3D_SRV {
  std::uint32_t MostDetailedMip, MipLevels;
};
struct D3D10_TEXCUBE_SRV {
  std::uint32_t MostDetailedMip, MipLevels;
};
struct D3D10_TEXCUBE_ARRAY_SRV1 {
  std::uint32_t MostDetailedMip, MipLevels, First2DArrayFace, NumCubes;
};
struct D3D11_BUFFEREX_SRV {
  std::uint32_t FirstElement, NumElements, Flags;
};

using D3D11_BUFFER_SRV = D3D10_BUFFER_SRV;
using D3D11_TEX1D_SRV = D3D10_TEX1D_SRV;
using D3D11_TEX1D_ARRAY_SRV = D3D10_TEX1D_ARRAY_SRV;
using D3D11_TEX2D_SRV = D3D10_TEX2D_SRV;
using D3D11_TEX2D_ARRAY_SRV = D3D10_TEX2D_ARRAY_SRV;
using D3D11_TEX2DMS_SRV = D3D10_TEX2DMS_SRV;
using D3D11_TEX2DMS_ARRAY_SRV = D3D10_TEX2DMS_ARRAY_SRV;
using D3D11_TEX3D_SRV = D3D10_TEX3D_SRV;
using D3D11_TEXCUBE_SRV = D3D10_TEXCUBE_SRV;
using D3D11_TEXCUBE_ARRAY_SRV = D3D10_TEXCUBE_ARRAY_SRV1;

struct D3D10_SHADER_RESOURCE_VIEW_DESC {
  texsim::Format Format;
  texsim::ViewDimension ViewDimension;
  union {
    D3D10_BUFFER_SRV Buffer;
    D3D10_TEX1D_SRV Texture1D;
    D3D10_TEX1D_ARRAY_SRV Texture1DArray;
    D3D10_TEX2D_SRV Texture2D;
    D3D10_TEX2D_ARRAY_SRV Texture2DArray;
    D3D10_TEX2DMS_SRV Texture2DMS;
    D3D10_TEX2DMS_ARRAY_SRV Texture2DMSArray;
    D3D10_TEX3D_SRV Texture3D;
    D3D10_TEXCUBE_SRV TextureCube;
  };
};

struct D3D10_SHADER_RESOURCE_VIEW_DESC1 {
  texsim::Format Format;
  texsim::ViewDimension ViewDimension;
  union {
    D3D10_BUFFER_SRV Buffer;
    D3D10_TEX1D_SRV Texture1D;
    D3D10_TEX1D_ARRAY_SRV Texture1DArray;
    D3D10_TEX2D_SRV Texture2D;
    D3D10_TEX2D_ARRAY_SRV Texture2DArray;
    D3D10_TEX2DMS_SRV Texture2DMS;
    D3D10_TEX2DMS_ARRAY_SRV Texture2DMSArray;
    D3D10_TEX3D_SRV Texture3D;
    D3D10_TEXCUBE_SRV TextureCube;
    D3D10_TEXCUBE_ARRAY_SRV1 TextureCubeArray;
  };
};

struct D3D11_SHADER_RESOURCE_VIEW_DESC {
  texsim::Format Format;
  texsim::ViewDimension ViewDimension;
  union {
    D3D11_BUFFER_SRV Buffer;
    D3D11_TEX1D_SRV Texture1D;
    D3D11_TEX1D_ARRAY_SRV Texture1DArray;
    D3D11_TEX2D_SRV Texture2D;
    D3D11_TEX2D_ARRAY_SRV Texture2DArray;
    D3D11_TEX2DMS_SRV Texture2DMS;
    D3D11_TEX2DMS_ARRAY_SRV Texture2DMSArray;
    D3D11_TEX3D_SRV Texture3D;
    D3D11_TEXCUBE_SRV TextureCube;
    D3D11_TEXCUBE_ARRAY_SRV TextureCubeArray;
    D3D11_BUFFEREX_SRV BufferEx;
  };
};

// Direct3D 11's structure holds every description of the other two.
using ViewDesc = D3D11_SHADER_RESOURCE_VIEW_DESC;

// The union's four words, whichever member they are.
using ViewValues = std::array<std::uint32_t, 4>;

ViewDesc make_view_desc(Format format, ViewDimension dimension, const ViewValues& values = {});
ViewValues view_values(const ViewDesc& desc);

// The union member that a dimension uses. Field n is word n of ViewValues.
struct ViewMember {
  std::string_view name;  // "Texture2DArray"; empty for an unknown dimension
  std::span<const std::string_view> fields;

  // The word that `field` or its alias names, in any letter case, or -1.
  [[nodiscard]] int find(std::string_view field) const;
};

ViewMember view_member(ViewDimension dimension);

// Ignores the words that the dimension does not use.
bool operator==(const ViewDesc& a, const ViewDesc& b);

}  // namespace texsim
