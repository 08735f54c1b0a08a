// A buffer or a texture: Direct3D's four resource descriptions in one.
#pragma once

#include <cstdint>

#include "descriptors/api/enums.h"

namespace texsim {

struct ResourceDesc {
  ResourceDimension dimension = ResourceDimension::kTexture2D;
  // Buffers only.
  std::uint32_t byte_width = 0;
  std::uint32_t structure_byte_stride = 0;
  // Textures only.
  std::uint32_t width = 1;
  std::uint32_t height = 1;
  std::uint32_t depth = 1;
  std::uint32_t array_size = 1;  // a cube is 6
  std::uint32_t mip_levels = 1;  // 0 asks for the full chain
  std::uint32_t sample_count = 1;
  Format format = Format::kUnknown;

  std::uint32_t bind_flags = kBindShaderResource;
  std::uint32_t misc_flags = 0;

  std::uint32_t byte_width_high = 0;  // d3d12 only: bits 32 to 63 of a buffer's size

  // It has addresses, but only the memory that is mapped to it from a pool.
  [[nodiscard]] constexpr bool is_tiled() const { return (misc_flags & kMiscTiled) != 0; }
  [[nodiscard]] constexpr bool is_tile_pool() const { return (misc_flags & kMiscTilePool) != 0; }
  [[nodiscard]] constexpr std::uint64_t buffer_bytes() const {
    return std::uint64_t{byte_width_high} << 32 | byte_width;
  }
  constexpr void set_buffer_bytes(std::uint64_t bytes) {
    byte_width = static_cast<std::uint32_t>(bytes);
    byte_width_high = static_cast<std::uint32_t>(bytes >> 32);
  }

  bool operator==(const ResourceDesc&) const = default;
};

}  // namespace texsim
