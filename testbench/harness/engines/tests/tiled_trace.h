// A seeded trace for the model's page loop: samples near the corners of tiles, whose mappings
// change.
#pragma once

#include <bit>

#include "support/random.h"
#include "testbench/stimulus/trace/trace.h"

namespace texsim::test {

// Two textures of 512x512 texels and two mips share a small pool, each with tiles of its own in it.
class TiledTraceWriter {
 public:
  static constexpr std::uint64_t kRequests = 300;

  explicit TiledTraceWriter(std::uint64_t seed, bool has_clamps = true) : random_(seed) {
    trace.push_back({HeaderRecord{.api = Api::kD3d11_3}});
    trace.push_back({ResourceRecord{.id = "pool",
                                    .desc = {.dimension = ResourceDimension::kBuffer,
                                             .byte_width = 2 * kPoolTilesEach * kTileBytes,
                                             .bind_flags = 0,
                                             .misc_flags = kMiscTilePool}}});
    trace.push_back({SamplerRecord{.id = "s"}});
    for (const Texture& texture : kTextures) {
      trace.push_back({ResourceRecord{.id = texture.id,
                                      .desc = {.width = kTexels,
                                               .height = kTexels,
                                               .mip_levels = 2,
                                               .format = texture.format,
                                               .misc_flags = kMiscTiled}}});
      trace.push_back({ViewRecord{.id = texture.view, .resource = texture.id}});
      for (int i = 0; i < 12; ++i) remap(texture);
      fill(texture);
    }
    for (std::uint64_t i = 0; i < kRequests; ++i) {
      const Texture& texture = kTextures[i / 10 % 2];
      if (random_.chance(0.03)) remap(texture);
      sample(texture, has_clamps);
    }
  }

  Trace trace;

 private:
  struct Texture {
    const char* id;
    const char* view;
    Format format;
    std::uint32_t tile_texels;
    std::uint32_t first_pool_tile;
  };
  static constexpr std::uint32_t kTexels = 512;
  static constexpr std::uint32_t kPoolTilesEach = 3;
  static constexpr Texture kTextures[] = {
      {"plain", "plain_view", Format::kR8G8B8A8Unorm, 128, 0},
      {"blocks", "blocks_view", Format::kBc3Unorm, 256, kPoolTilesEach}};

  void remap(const Texture& texture) {
    const std::uint32_t mip = random_.below(2);
    const std::uint32_t tiles = (kTexels >> mip) / texture.tile_texels;
    trace.push_back({MapTilesRecord{
        .resource = texture.id,
        .region = {.subresource = mip, .x = random_.below(tiles), .y = random_.below(tiles)},
        .pool = random_.chance(0.8) ? "pool" : "",
        .pool_tile = texture.first_pool_tile + random_.below(kPoolTilesEach)}});
  }

  // Each of its pool's tiles, through the first tile of the texture.
  void fill(const Texture& texture) {
    for (std::uint32_t tile = 0; tile < kPoolTilesEach; ++tile) {
      trace.push_back({MapTilesRecord{
          .resource = texture.id, .pool = "pool", .pool_tile = texture.first_pool_tile + tile}});
      Bytes bytes(kTileBytes);
      for (std::uint8_t& byte : bytes) byte = random_.bits32();
      trace.push_back(
          {UpdateRecord{.resource = texture.id,
                        .data = {.bytes = std::move(bytes)},
                        .box = Box{.right = texture.tile_texels, .bottom = texture.tile_texels}}});
    }
  }

  void sample(const Texture& texture, bool has_clamps) {
    const auto bits = [](double value) {
      return std::bit_cast<std::uint32_t>(static_cast<float>(value));
    };
    RequestRecord record{.form = {.view = texture.view, .sampler = "s"}};
    Request& request = record.request;
    const double step_texels = random_.uniform(0.7, 2);
    for (int axis = 0; axis < 2; ++axis) {
      const double start = 128.0 * random_.below(5) + random_.uniform(-4, 2);
      for (int lane = 0; lane < kLanes; ++lane) {
        request.coord[axis][lane] = bits((start + step_texels * (lane >> axis & 1)) / kTexels);
      }
    }
    request.wants_status = random_.chance(0.7);
    request.has_clamp = has_clamps && random_.chance(0.3);
    for (std::uint32_t& clamp : request.clamp) clamp = bits(random_.uniform(0, 1.2));
    trace.push_back({std::move(record)});
  }

  Random random_;
};

}  // namespace texsim::test
