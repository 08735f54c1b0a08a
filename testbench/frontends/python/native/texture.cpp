#include "testbench/frontends/python/native/texture.h"

#include <fmt/core.h>

#include "descriptors/device/subresources.h"
#include "descriptors/device/tile_mappings.h"
#include "model/golden/sampler.h"
#include "support/error.h"
#include "support/integers.h"
#include "testbench/harness/simulator/resources.h"

namespace texsim::python {
namespace {

void require(const Verdict& verdict, const char* what, const Blob& file) {
  if (!verdict.failed()) return;
  const std::string cause =
      fmt::format("the {} is refused with {}: {}", what, name_of(verdict.hresult), verdict.reason);
  throw file.given() ? InputError(file.path.native(), cause) : InputError(cause);
}

Bytes contents_of(const Resource& resource) {
  Bytes contents;
  contents.reserve(contents_bytes(resource.desc()));
  for (std::uint32_t i = 0; i < subresource_count(resource.desc()); ++i) {
    const std::size_t end = contents.size() + subresource_bytes(resource.desc(), i);
    contents.insert(contents.end(), resource.subresource(i).begin(), resource.subresource(i).end());
    contents.resize(end);
  }
  return contents;
}

std::string pool_id(const std::string& texture_id) { return texture_id + " pool"; }

// One for each subresource, and one for all the packed mips.
std::vector<TileRegion> whole_regions(const Resource& texture) {
  const TileLayout& tiles = texture.tile_mappings()->layout();
  std::vector<TileRegion> regions;
  for (std::uint32_t index = 0; index < subresource_count(texture.desc()); ++index) {
    if (tiles.is_packed(index)) {
      regions.push_back({index});
      break;  // no array has packed mips
    }
    const PlaneLayout& mip = texture.layout(index % texture.desc().mip_levels, 0);
    regions.push_back({.subresource = index,
                       .width = divide_up(mip.columns, tiles.columns()),
                       .height = divide_up(mip.rows, tiles.rows())});
  }
  return regions;
}

}  // namespace

ViewPtr prepare_texture(ResourceRecord& record, const ViewRecord& view_record,
                        std::vector<std::string>& warnings) {
  const Device device;
  ResourcePtr resource;
  require(simulator::create_resource(device, record, {}, &resource, &warnings), "texture",
          record.file);
  ViewPtr view;
  const ViewDesc* desc = view_record.desc ? &*view_record.desc : nullptr;
  require(device.create_shader_resource_view(resource, desc, &view), "view", record.file);
  if (!golden::view_takes(*view, Op::kSampleL)) {
    throw InputError(fmt::format("a {} view cannot be sampled", name_of(view->dimension())));
  }
  if (record.file.given()) {
    record.file = {};
    record.desc = resource->desc();
    record.data.bytes = contents_of(*resource);
  }
  return view;
}

std::vector<Record> tiled_records(const ResourceRecord& texture,
                                  std::span<const TileRegion> unmapped) {
  const std::string& id = texture.id;
  ResourceDesc desc = texture.desc;
  desc.misc_flags |= kMiscTiled;
  ResourcePtr tiled;
  require(Device(Api::kD3d11_3).create_resource(desc, &tiled), "tiled texture", {});
  const TileLayout& tiles = tiled->tile_mappings()->layout();

  std::vector<Record> records = {{ResourceRecord{.id = id, .desc = desc}}};
  std::uint32_t pool_tiles = 0;
  for (const TileRegion& region : whole_regions(*tiled)) {
    records.push_back({MapTilesRecord{id, region, pool_id(id), pool_tiles}});
    pool_tiles += tiles.tiles_in(region).size();
  }
  for (const TileRegion& region : unmapped) {
    try {
      tiled->map_tiles(region, nullptr, 0);
    } catch (const std::invalid_argument& error) {
      throw InputError("unmapped", error.what());
    }
    records.push_back({MapTilesRecord{id, region}});
  }
  auto next = texture.data.bytes.value().begin();
  for (std::uint32_t index = 0; index < subresource_count(tiled->desc()); ++index) {
    const auto first = std::exchange(next, next + subresource_bytes(tiled->desc(), index));
    records.push_back(
        {UpdateRecord{.resource = id, .subresource = index, .data = {Bytes(first, next)}}});
  }
  const std::uint64_t pool_bytes = pool_tiles * kTileBytes;
  const ResourceDesc pool = {.dimension = ResourceDimension::kBuffer,
                             .byte_width = static_cast<std::uint32_t>(pool_bytes),
                             .bind_flags = 0,
                             .misc_flags = kMiscTilePool,
                             .byte_width_high = static_cast<std::uint32_t>(pool_bytes >> 32)};
  records.insert(records.begin(), {ResourceRecord{.id = pool_id(id), .desc = pool}});
  return records;
}

void rename(Record& record, const std::string& id) {
  if (auto* view = std::get_if<ViewRecord>(&record.body)) {
    view->id = view->resource = id;
  } else if (auto* map = std::get_if<MapTilesRecord>(&record.body)) {
    map->resource = id;
    if (!map->pool.empty()) map->pool = pool_id(id);
  } else if (auto* update = std::get_if<UpdateRecord>(&record.body)) {
    update->resource = id;
  } else {
    auto& resource = std::get<ResourceRecord>(record.body);
    resource.id = resource.desc.is_tile_pool() ? pool_id(id) : id;
  }
}

}  // namespace texsim::python
