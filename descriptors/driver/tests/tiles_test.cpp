// Tiled resources: their shapes and rules, and the page tables that the driver gives them.
#include <gmock/gmock.h>

#include <cstring>

#include "descriptors/device/boxes.h"
#include "descriptors/device/tests/descs.h"
#include "descriptors/device/tile_layout.h"
#include "descriptors/driver/runtime.h"
#include "descriptors/words/page_table.h"
#include "support/random.h"

namespace texsim::test {
namespace {

ResourceDesc tiled(ResourceDesc desc) {
  desc.misc_flags |= kMiscTiled;
  return desc;
}

ResourceDesc tile_pool(std::uint32_t tiles) {
  return buffer(tiles * kTileBytes, kMiscTilePool, 0, 0);
}

ResourcePtr loaded(Runtime& runtime, const ResourceDesc& desc) {
  ResourcePtr resource = create(desc, Api::kD3d12);
  EXPECT_FALSE(runtime.load(resource).failed());
  return resource;
}

ViewFields whole_view_fields(Runtime& runtime, const ResourcePtr& resource) {
  ViewObject view;
  EXPECT_FALSE(runtime.create_view(resource, nullptr, &view).failed());
  return unpack(view.words);
}

// As the hardware reads it. Empty if the page is not mapped.
std::vector<std::uint8_t> read_through_table(const SparseMemory& memory, const ViewFields& view,
                                             std::uint64_t address, std::size_t size_bytes) {
  std::array<std::uint8_t, sizeof(PageEntry)> stored{};
  memory.read(page_entry_address(view.page_table_mib, address), stored);
  const auto entry = std::bit_cast<PageEntry>(stored);
  if (entry == kUnmappedPage) return {};
  std::vector<std::uint8_t> bytes(size_bytes);
  memory.read(mapped_address(entry, address), bytes);
  return bytes;
}

TEST(Tiles, HaveDirect3DsStandardShapes) {
  struct Case {
    Format format;
    std::uint32_t samples, width, height;
  };
  for (const Case& each : {Case{Format::kR8Unorm, 1, 256, 256},
                           {Format::kR16Unorm, 1, 256, 128},
                           {Format::kR32Float, 1, 128, 128},
                           {Format::kR32G32Float, 1, 128, 64},
                           {Format::kR32G32B32A32Float, 1, 64, 64},
                           {Format::kBc1Unorm, 1, 512, 256},
                           {Format::kBc7Unorm, 1, 256, 256},
                           {Format::kR8Unorm, 4, 128, 128},
                           {Format::kR32G32Float, 4, 64, 32}}) {
    const TileLayout layout(multisampled(texture(each.format, 1024, 1024), each.samples));
    EXPECT_EQ(layout.columns() * format_info(each.format).block_width, each.width);
    EXPECT_EQ(layout.rows() * format_info(each.format).block_height, each.height);
  }
}

TEST(Tiles, ATailTakesOnlyThePagesThatHoldTexels) {
  const auto packed_tiles = [](std::uint32_t width, std::uint32_t height, std::uint32_t mips) {
    return create(tiled(texture(Format::kR32Float, width, height, mips)), Api::kD3d12)
        ->packed_tiles();
  };
  EXPECT_EQ(packed_tiles(256, 256, 2), 0);
  EXPECT_EQ(packed_tiles(256, 256, 0), 1);
  // Pages of 128x128, where the padding would make 16.
  EXPECT_EQ(packed_tiles(1100, 100, 1), 9);
  // Then three of 256x64, one for mip 2, and one for all the rest.
  EXPECT_EQ(packed_tiles(1100, 100, 0), 9 + 3 + 1 + 1);
}

TEST(Tiles, RefusalsSayWhy) {
  const ResourceDesc plain = texture(Format::kR32Float, 256, 256);
  for (const auto& [desc, cause] : std::vector<std::pair<ResourceDesc, std::string>>{
           {tiled(volume(Format::kR8Unorm, 256, 4)), "only a BUFFER or a TEXTURE2D"},
           {tiled(texture(Format::kD24UnormS8Uint, 256, 256)), "no stencil"},
           {tiled(texture(Format::kYuy2, 256, 256)), "no tile shape"},
           {tiled(texture(Format::kUnknown, 256, 256, 1, 2)), "no tile shape"},
           {tiled(multisampled(plain, 2)), "allows 1 or 4"},
           {tiled(texture(Format::kR32Float, 256, 256, 3, 2)),
            "mip 2 is smaller than a tile of 128x128"},
           {tiled(buffer(64, 0, 0, kBindIndexBuffer)), "INDEX_BUFFER"},
           {buffer(kTileBytes, kMiscTilePool), "a TILE_POOL may have none"},
           {buffer(100, kMiscTilePool, 0, 0), "a multiple of 65536"}}) {
    EXPECT_THAT(Device(Api::kD3d12).create_resource(desc, nullptr).reason,
                testing::HasSubstr(cause));
  }
  EXPECT_THAT(Device().create_resource(tiled(plain), nullptr).reason,
              testing::HasSubstr("needs d3d11_3"));
}

TEST(Tiles, AResourceBeyondTheAddressesIsOutOfMemory) {
  ResourceDesc desc = tiled(buffer(0));
  Runtime runtime(Api::kD3d12);
  for (const std::uint64_t bytes :
       {std::uint64_t{1} << 48, (std::uint64_t{1} << 48) + 1, ~std::uint64_t{0}}) {
    desc.set_buffer_bytes(bytes);
    ResourcePtr resource = create(desc, Api::kD3d12);
    EXPECT_EQ(runtime.load(resource).failed(), bytes != std::uint64_t{1} << 48) << bytes;
  }
  EXPECT_EQ(runtime.memory().host_bytes(), 0);
}

// Whatever is written to a texel is found at that texel's address, and by the golden sampler's way.
TEST(Tiles, ThePageTableLeadsToEveryTexelThatWasWritten) {
  constexpr Format kFormats[] = {Format::kR8Uint,     Format::kR16Uint,          Format::kR32Uint,
                                 Format::kR32G32Uint, Format::kR32G32B32A32Uint, Format::kBc1Unorm};
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const FormatInfo& format = format_info(kFormats[random.below(std::size(kFormats))]);
    const auto edge = [&] {
      return (1 + random.below(2U << random.below(10))) * format.block_width;
    };
    ResourceDesc desc = tiled(texture(format.format, edge(), edge(), random.below(2)));
    if (desc.mip_levels == 1 && format.element_bytes() < 8 && random.chance(0.5))
      desc.sample_count = 4;
    Runtime runtime(Api::kD3d12, Driver(true, Tiling::kLinear, 0));
    const ResourcePtr pool = loaded(runtime, tile_pool(64));
    const ResourcePtr resource = loaded(runtime, desc);
    const ViewFields view = whole_view_fields(runtime, resource);
    const std::uint32_t mip = random.below(resource->desc().mip_levels);
    const PlaneLayout level = resource->layout(mip, 0);
    const std::uint32_t column = random.below(level.columns);
    const std::uint32_t row = random.below(level.rows);
    const std::uint32_t sample = random.below(desc.sample_count);
    const ElementLayout layout(view);
    const std::uint64_t address = layout.address(0, layout.mip(mip).index(column, row, sample));
    SCOPED_TRACE(round);
    ASSERT_THAT(read_through_table(runtime.memory(), view, address, 1), testing::IsEmpty());

    const TileLayout tiles(resource->desc());
    runtime.map_tiles(*resource,
                      tiles.is_packed(mip)
                          ? TileRegion{mip}
                          : TileRegion{mip, column / tiles.columns(), row / tiles.rows()},
                      pool, random.below(16));
    std::vector<std::uint8_t> texel(std::size_t{level.element_bytes} * desc.sample_count);
    for (std::uint8_t& byte : texel) byte = 1 + random.below(255);
    const Box whole = whole_box(resource->desc(), mip);
    const std::uint64_t step = format.block_width;
    runtime.update_box(*resource, mip,
                       {.left = column * step,
                        .top = row * step,
                        .right = std::min((column + 1) * step, whole.right),
                        .bottom = std::min((row + 1) * step, whole.bottom)},
                       texel);
    const auto written =
        std::span(texel).subspan(std::size_t{sample} * level.element_bytes, level.element_bytes);
    EXPECT_THAT(read_through_table(runtime.memory(), view, address, written.size()),
                testing::ElementsAreArray(written));
    ViewObject object;
    runtime.create_view(resource, nullptr, &object);
    const std::uint8_t* seen =
        lower(object.view.get()).surface(mip, 0).element(column, row, 0, sample);
    EXPECT_EQ(std::memcmp(seen, written.data(), written.size()), 0);
  }
}

TEST(Tiles, ADriverLoadsTheMappingsThatAResourceAlreadyHas) {
  const ResourcePtr pool = create(tile_pool(2), Api::kD3d12);
  const ResourcePtr resource = create(tiled(texture(Format::kR8Uint, 512, 256)), Api::kD3d12);
  resource->map_tiles({.x = 1}, pool, 1);
  resource->update(0, std::vector<std::uint8_t>(std::size_t{512} * 256, 7));
  Driver driver;
  driver.load(pool);
  driver.load(resource);
  ViewPtr view;
  Device(Api::kD3d12).create_shader_resource_view(resource, nullptr, &view);
  const ViewWords words = driver.view_words(*view);
  EXPECT_EQ(words[1] >> 16 & 15, 15) << "an older unit must find the dimension malformed";
  EXPECT_THAT(read_through_table(driver.memory(), unpack(words), 0, 1), testing::IsEmpty());
  EXPECT_THAT(read_through_table(driver.memory(), unpack(words), kTileBytes, 1),
              testing::ElementsAre(7));
}

}  // namespace
}  // namespace texsim::test
