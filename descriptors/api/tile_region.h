// A rectangle of a tiled resource's tiles, as UpdateTileMappings takes it.
#pragma once

#include <cstdint>

namespace texsim {

inline constexpr int kTileBits = 16;
inline constexpr std::uint64_t kTileBytes = std::uint64_t{1} << kTileBits;

// A buffer is one row. With the default rectangle, any packed mip stands for the whole tail.
struct TileRegion {
  std::uint32_t subresource = 0;
  std::uint32_t x = 0;  // the rest count tiles
  std::uint32_t y = 0;
  std::uint32_t width = 1;
  std::uint32_t height = 1;

  bool operator==(const TileRegion&) const = default;
};

}  // namespace texsim
