// Sampler state, byte for byte as in the Windows SDK. Direct3D 10's structure is the same.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "descriptors/api/enums.h"

namespace texsim {

// The defaults are Direct3D's default sampler state, which also stands in for a null sampler.
struct D3D11_SAMPLER_DESC {
  texsim::Filter Filter = texsim::Filter::kMinMagMipLinear;
  AddressMode AddressU = AddressMode::kClamp;
  AddressMode AddressV = AddressMode::kClamp;
  AddressMode AddressW = AddressMode::kClamp;
  float MipLODBias = 0;
  std::uint32_t MaxAnisotropy = 1;
  Comparison ComparisonFunc = Comparison::kNever;
  std::array<float, 4> BorderColor = {1, 1, 1, 1};
  // The parentheses keep windows.h's max() macro out.
  float MinLOD = -(std::numeric_limits<float>::max)();
  float MaxLOD = (std::numeric_limits<float>::max)();

  bool operator==(const D3D11_SAMPLER_DESC&) const = default;
};

using SamplerDesc = D3D11_SAMPLER_DESC;

}  // namespace texsim
