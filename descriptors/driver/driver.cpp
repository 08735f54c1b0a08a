#include "descriptors/driver/driver.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <new>

#include "descriptors/device/boxes.h"
#include "descriptors/device/tile_mappings.h"
#include "descriptors/driver/box_ranges.h"
#include "descriptors/driver/encode.h"
#include "descriptors/driver/pages.h"
#include "descriptors/driver/tiling.h"
#include "descriptors/words/page_table.h"
#include "support/integers.h"

namespace texsim {
namespace {

// Beyond this, a resource that is only partly given gets an extent for each part.
constexpr std::uint64_t kMostContiguousBytes = std::uint64_t{256} << 20;

bool is_wholly_given(const Resource& resource) {
  for (std::uint32_t index = 0; index < subresource_count(resource.desc()); ++index) {
    if (resource.subresource(index).empty()) return false;
  }
  return true;
}

// An address that starts it must be a multiple of this.
std::uint64_t alignment_bytes(const ResourceDesc& desc) {
  if (desc.is_tiled()) return std::uint64_t{1} << kPageTableAlignmentBits;
  return desc.is_tile_pool() ? kTileBytes : kPlacementBytes;
}

// A few rows at a time, which stay in the host's cache between being read and being tiled.
void tile_in_bands(const ContentsReader& read, const PlaneLayout& plane, std::uint8_t* to,
                   const MipLayout& mip, std::uint32_t to_element_bytes) {
  // A power of two, so that the parts of a band's top and of a row in it add up.
  constexpr std::uint32_t kBandRows = 16;
  std::vector<std::uint8_t> rows(std::min(kBandRows, plane.rows) * plane.row_pitch_bytes());
  PlaneLayout band = plane;
  band.depth = 1;
  for (std::uint32_t z = 0; z < plane.depth; ++z) {
    for (std::uint32_t top = 0; top < plane.rows; top += kBandRows) {
      band.rows = std::min(kBandRows, plane.rows - top);
      read(std::span(rows).first(band.size_bytes()));
      tile_plane(rows.data(), band, to + (mip.y_part(top) + mip.z_part(z)) * to_element_bytes, mip,
                 to_element_bytes);
    }
  }
}

Box all_elements(const ResourceDesc& desc, std::uint32_t subresource) {
  return element_boxes(desc, subresource, whole_box(desc, subresource)).front();
}

}  // namespace

Verdict Driver::load(const std::shared_ptr<const Resource>& resource) {
  return load_from(resource, {});
}

Verdict Driver::load_from(const std::shared_ptr<const Resource>& resource,
                          const ContentsReader& read) {
  const ResourceDesc& desc = resource->desc();
  // No tile may lie at 0, which is the entry of an unmapped page.
  const std::uint64_t lowest = std::max<std::uint64_t>(next_address_, desc.is_tile_pool() ? 1 : 0);
  const std::uint64_t start = divide_up(lowest, alignment_bytes(desc)) * alignment_bytes(desc);
  const std::uint64_t own_bytes = allocation_bytes(desc);
  const bool has_page_table = desc.is_tiled() && own_bytes <= SparseMemory::kSizeBytes;
  const std::uint64_t size_bytes = has_page_table ? page_table_bytes(desc) : own_bytes;
  const std::uint64_t free_bytes =
      SparseMemory::kSizeBytes - std::min(start, SparseMemory::kSizeBytes);
  if (size_bytes > free_bytes) {
    return {HResult::kOutOfMemory, fmt::format("the resource needs {} bytes of the 48-bit address "
                                               "space, but earlier ones have left only {}",
                                               size_bytes, free_bytes)};
  }
  next_address_ = start + size_bytes;
  allocations_[start] = {resource.get(), size_bytes, std::max(next_address_, own_bytes)};
  resource->tickets_.add(departures_, start);
  addresses_[resource.get()] = start;
  try {
    if (const TileMappings* mappings = resource->tile_mappings()) {
      for (const auto& mapping : mappings->mapped()) write_page_entry(*resource, mapping.first);
      return {};
    }
    if (!tile_contents_) return {};
    if (read || is_wholly_given(*resource)) memory_.open(start, size_bytes);
    for (std::uint32_t index = 0; index < subresource_count(desc); ++index)
      read ? tile(*resource, index, read) : update(*resource, index);
  } catch (const std::bad_alloc&) {
    memory_.release(start, size_bytes);
    return {HResult::kOutOfMemory,
            fmt::format("the host has no room for the {} bytes of the tiled resource", size_bytes)};
  }
  return {};
}

void Driver::update(const Resource& resource, std::uint32_t subresource) {
  if (resource.desc().is_tiled()) {
    update_pools(resource, subresource, all_elements(resource.desc(), subresource));
    return;
  }
  const std::span<const std::uint8_t> contents = resource.subresource(subresource);
  if (!tile_contents_ || contents.empty()) return;
  open_if_small(resource);
  if (resource.is_buffer()) {
    memory_.write(address(resource), contents);
  } else {
    tile(resource, subresource);
  }
}

std::vector<AddressRange> Driver::update_box(const Resource& resource, std::uint32_t subresource,
                                             const Box& box) {
  const ResourceDesc& desc = resource.desc();
  const std::vector<Box> planes = element_boxes(desc, subresource, box);
  if (planes.empty()) return {};
  if (desc.is_tiled()) return update_pools(resource, subresource, planes.front());
  if (tile_contents_) open_if_small(resource);
  if (resource.is_buffer()) {
    if (tile_contents_) write_buffer(resource, box.left, box.right);
    return {{address(resource) + box.left, box.right - box.left}};
  }
  const std::uint32_t level = subresource % desc.mip_levels;
  const std::vector<AddressRange> whole = ranges(resource, subresource);
  std::vector<AddressRange> written;
  for (std::uint32_t plane = 0; plane < planes.size(); ++plane) {
    const ElementLayout layout(
        plane_fields(desc, plane, address(resource), tiling_ == Tiling::kLinear));
    Box elements = planes[plane];
    if (tile_contents_) {
      const PlaneLayout& from = resource.layout(level, plane);
      tile_box(resource.subresource(subresource).data() + from.offset_bytes, from, elements,
               memory_.open(whole[plane].address, whole[plane].bytes).data(), layout.mip(level),
               layout.element_bytes());
    }
    if (desc.sample_count > 1) elements.back = desc.sample_count;
    append_box_ranges(layout, level, subresource / desc.mip_levels, elements, written);
  }
  return written;
}

std::vector<AddressRange> Driver::update_pools(const Resource& resource, std::uint32_t subresource,
                                               const Box& elements) {
  std::vector<AddressRange> written;
  for (const auto& [pool, offset_bytes] :
       resource.tile_mappings()->mapped_under(subresource, elements)) {
    written.push_back({address(*pool) + offset_bytes, kTileBytes});
    if (!tile_contents_ || pool->subresource(0).empty()) continue;
    open_if_small(*pool);
    write_buffer(*pool, offset_bytes, offset_bytes + kTileBytes);
  }
  return written;
}

AddressRange Driver::write_page_entry(const Resource& resource, const Tile& tile) {
  const TileMappings& mappings = *resource.tile_mappings();
  const std::uint64_t table = address(resource);
  PageEntry entry = kUnmappedPage;
  if (const PoolTile* mapped = mappings.find(tile)) {
    const std::uint64_t page_address = address(*mapped->pool) + mapped->offset_bytes;
    entry = page_address >> kTileBits;
    std::uint64_t& end = allocations_.at(table).end_address;
    end = std::max(end, page_address + kTileBytes);
  }
  const std::uint64_t at = page_entry_address(
      table >> kPageTableAlignmentBits, tile_address(resource.desc(), mappings.layout(), tile));
  open_if_small(resource);
  const std::uint64_t offset_bytes = at % kPlacementBytes;
  std::memcpy(&memory_.open(at - offset_bytes, kPlacementBytes)[offset_bytes], &entry,
              sizeof entry);
  return {at, sizeof entry};
}

std::vector<AddressRange> Driver::map_tiles(const Resource& resource, const TileRegion& region) {
  std::vector<AddressRange> written;
  for (const Tile& tile : resource.tile_mappings()->layout().tiles_in(region)) {
    append_range(write_page_entry(resource, tile), written);
  }
  return written;
}

void Driver::open_if_small(const Resource& resource) {
  const std::uint64_t start = address(resource);
  const std::uint64_t size_bytes = allocations_.at(start).size_bytes;
  if (size_bytes <= kMostContiguousBytes) memory_.open(start, size_bytes);
}

// In whole placements, so that many small writes to a huge buffer share their extents.
void Driver::write_buffer(const Resource& buffer, std::uint64_t first_byte,
                          std::uint64_t end_byte) {
  const std::uint64_t start = first_byte - first_byte % kPlacementBytes;
  const auto to = memory_.open(address(buffer) + start, whole_placements(end_byte) - start);
  std::copy_n(&buffer.subresource(0)[first_byte], end_byte - first_byte, &to[first_byte - start]);
}

void Driver::tile(const Resource& resource, std::uint32_t subresource, const ContentsReader& read) {
  const ResourceDesc& desc = resource.desc();
  const std::uint32_t level = subresource % desc.mip_levels;
  const std::vector<AddressRange> planes = ranges(resource, subresource);
  for (std::uint32_t plane = 0; plane < planes.size(); ++plane) {
    const PlaneLayout from = plane_layout(desc, level, plane);
    const ElementLayout layout(
        plane_fields(desc, plane, address(resource), tiling_ == Tiling::kLinear));
    const MipLayout mip = layout.mip(level);
    const std::span<std::uint8_t> to = memory_.open(planes[plane].address, planes[plane].bytes);
    // A mip that is padded to powers of two leaves pages untouched, which must cost nothing.
    if (from.depth_pitch_bytes() * from.depth == to.size()) {
      prefer_huge_pages(to);
      // A large texture's smaller mips lie before this one, and fill most of a huge page with it.
      const std::uint64_t start = planes[plane].address - to.size();
      if (level > 0 && to.size() == kHugePageBytes / 2 &&
          memory_.extent(start).holds(start, kHugePageBytes))
        prefer_huge_pages(memory_.open(start, kHugePageBytes));
    }
    if (read) {
      tile_in_bands(read, from, to.data(), mip, layout.element_bytes());
    } else {
      tile_plane(resource.subresource(subresource).data() + from.offset_bytes, from, to.data(), mip,
                 layout.element_bytes());
    }
  }
}

std::uint64_t Driver::unused_bytes() const {
  std::uint64_t total = 0;
  for (const std::uint64_t start : departures_->peek()) {
    total += memory_.host_bytes(start, allocations_.at(start).size_bytes);
  }
  return total;
}

void Driver::release_unused() {
  for (const std::uint64_t start : departures_->take()) {
    const Allocation allocation = allocations_.extract(start).mapped();
    memory_.release(start, allocation.size_bytes);
    const auto entry = addresses_.find(allocation.resource);
    if (entry != addresses_.end() && entry->second == start) addresses_.erase(entry);
  }
}

std::uint64_t Driver::address(const Resource& resource) const { return addresses_.at(&resource); }

std::uint64_t Driver::end_address(const Resource& resource) const {
  return allocations_.at(address(resource)).end_address;
}

std::vector<AddressRange> Driver::ranges(const Resource& resource,
                                         std::uint32_t subresource) const {
  const ResourceDesc& desc = resource.desc();
  std::vector<AddressRange> found;
  if (const TileMappings* mappings = resource.tile_mappings()) {
    for (const PoolTile& tile :
         mappings->mapped_under(subresource, all_elements(desc, subresource))) {
      found.push_back({address(*tile.pool) + tile.offset_bytes, kTileBytes});
    }
    return found;
  }
  if (resource.is_buffer()) return {{address(resource), contents_bytes(desc)}};
  for (std::uint32_t plane = 0; plane < plane_count(desc); ++plane) {
    const ElementLayout layout(
        plane_fields(desc, plane, address(resource), tiling_ == Tiling::kLinear));
    const MipLayout mip = layout.mip(subresource % desc.mip_levels);
    found.push_back({layout.address(subresource / desc.mip_levels, mip.first_index),
                     std::uint64_t{layout.element_bytes()} << mip.size_bits});
  }
  return found;
}

ViewWords Driver::view_words(const View& view) const { return lowered_view_words(lower(&view)); }

ViewWords Driver::lowered_view_words(const LoweredView& view) const {
  if (!view.is_bound()) return {};
  return pack(view_fields(view, address(*view.resource), tiling_ == Tiling::kLinear));
}

SamplerWords Driver::sampler_words(const SamplerDesc& desc) { return pack(sampler_fields(desc)); }

}  // namespace texsim
