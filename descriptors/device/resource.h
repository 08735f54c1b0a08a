// A buffer or texture that a Device has accepted, with its contents as the application gave them.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "descriptors/api/box.h"
#include "descriptors/api/resource_desc.h"
#include "descriptors/api/tile_region.h"
#include "descriptors/device/departures.h"
#include "descriptors/device/subresources.h"
#include "support/zero_pages.h"

namespace texsim {

class TileMappings;

// Contents are zeros, and take no memory, until they are given. Those of a tiled resource lie in
// its pools: updates go there, and it takes no set_contents().
class Resource {
 public:
  // mip_levels is counted out, and members that the dimension lacks have their defaults.
  [[nodiscard]] const ResourceDesc& desc() const { return desc_; }
  [[nodiscard]] bool is_buffer() const { return desc_.dimension == ResourceDimension::kBuffer; }
  [[nodiscard]] std::span<const Format> castable_formats() const { return castable_formats_; }

  // As SetResourceMinLOD, in the resource's mips. Set it before a driver packs a view.
  [[nodiscard]] float min_lod() const { return min_lod_; }
  void set_min_lod(float min_lod) { min_lod_ = min_lod; }

  // These throw std::invalid_argument, with the cause, for a wrong size, subresource or box.
  void set_contents(std::vector<std::uint8_t> contents);
  void update(std::uint32_t subresource, std::vector<std::uint8_t> contents);
  // The box alone, tightly packed; of planar video, its luma and then its chroma.
  void update_box(std::uint32_t subresource, const Box& box,
                  std::span<const std::uint8_t> contents);
  // Frees what set_contents() gave, for an owner who reads only a driver's copy from now on.
  void discard_contents() { contents_ = std::vector<std::uint8_t>(); }

  // As UpdateTileMappings: the region's tiles take the pool's, from `pool_tile` on, along x and
  // then y. A null pool unmaps them. Throws std::invalid_argument, with the cause.
  void map_tiles(const TileRegion& region, const std::shared_ptr<Resource>& pool,
                 std::uint64_t pool_tile);
  // How many of a pool's tiles its packed mips take.
  [[nodiscard]] std::uint32_t packed_tiles() const;
  // Null unless it is tiled.
  [[nodiscard]] TileMappings* tile_mappings() const { return tile_mappings_.get(); }

  // Empty while the subresource is all zeros, and in a tiled resource. Valid until the contents
  // next change.
  [[nodiscard]] std::span<const std::uint8_t> subresource(std::uint32_t index) const;
  // The same, by mip and slice.
  [[nodiscard]] std::span<const std::uint8_t> mip_contents(std::uint32_t mip,
                                                           std::uint32_t slice) const;
  // plane_layout() of this resource.
  [[nodiscard]] const PlaneLayout& layout(std::uint32_t mip, std::uint32_t plane) const {
    return layouts_[plane * desc_.mip_levels + mip];
  }

 private:
  friend class Device;
  friend class Driver;
  friend class TileMappings;
  Resource(const ResourceDesc& desc, std::span<const Format> castable);

  std::span<std::uint8_t> open_subresource(std::uint32_t index);

  ResourceDesc desc_;
  std::vector<Format> castable_formats_;
  float min_lod_ = 0;
  std::vector<std::uint64_t> mip_offsets_bytes_;  // within a slice; the last is the slice's size
  std::vector<std::uint8_t> contents_;
  std::map<std::uint32_t, std::vector<std::uint8_t>> updates_;  // only while contents_ is empty
  std::map<std::uint32_t, ZeroPages> patched_;  // likewise: those given only by boxes
  std::vector<PlaneLayout> layouts_;            // by plane, then mip
  std::shared_ptr<TileMappings> tile_mappings_;
  mutable DepartureTickets tickets_;  // one for each driver that has loaded it
};

}  // namespace texsim
