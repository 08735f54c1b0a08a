#include "descriptors/device/resource.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "descriptors/device/boxes.h"
#include "descriptors/device/tile_mappings.h"
#include "descriptors/device/tile_rules.h"

namespace texsim {
namespace {

// DXGI pads each NV11 surface to twice its luma plane, so contents may come either way.
void drop_nv11_padding(const ResourceDesc& desc, std::uint32_t surfaces,
                       std::vector<std::uint8_t>& contents) {
  const std::uint64_t padded_bytes = std::uint64_t{2} * desc.width * desc.height;
  if (desc.format != Format::kNv11 || contents.size() != padded_bytes * surfaces) return;
  ResourceDesc part = desc;
  part.array_size = surfaces;
  contents = remove_padding(part, contents, 0, padded_bytes);
}

}  // namespace

Resource::Resource(const ResourceDesc& desc, std::span<const Format> castable)
    : desc_(desc), castable_formats_(castable.begin(), castable.end()), mip_offsets_bytes_{0} {
  for (std::uint32_t mip = 0; mip < desc.mip_levels; ++mip) {
    mip_offsets_bytes_.push_back(mip_offsets_bytes_.back() + subresource_bytes(desc, mip));
  }
  for (std::uint32_t plane = 0; plane < plane_count(desc); ++plane) {
    for (std::uint32_t mip = 0; mip < desc.mip_levels; ++mip) {
      layouts_.push_back(plane_layout(desc, mip, plane));
    }
  }
  if (desc.is_tiled()) tile_mappings_ = std::make_shared<TileMappings>(desc);
}

void Resource::map_tiles(const TileRegion& region, const std::shared_ptr<Resource>& pool,
                         std::uint64_t pool_tile) {
  if (!tile_mappings_) throw std::invalid_argument("the resource's MiscFlags lack TILED");
  tile_mappings_->map(region, pool, pool_tile);
}

std::uint32_t Resource::packed_tiles() const {
  return tile_mappings_ ? tile_mappings_->layout().tail().size() : 0;
}

void Resource::set_contents(std::vector<std::uint8_t> contents) {
  if (tile_mappings_) throw std::invalid_argument(check_initial_contents(desc_).reason);
  drop_nv11_padding(desc_, desc_.array_size, contents);
  if (contents.size() != contents_bytes(desc_)) {
    throw std::invalid_argument(fmt::format("the contents are {} bytes, but the resource takes {}",
                                            contents.size(), contents_bytes(desc_)));
  }
  contents_ = std::move(contents);
  updates_.clear();
  patched_.clear();
}

void Resource::update(std::uint32_t subresource, std::vector<std::uint8_t> contents) {
  check_subresource(desc_, subresource);
  drop_nv11_padding(desc_, 1, contents);
  if (contents.size() != subresource_bytes(desc_, subresource)) {
    throw std::invalid_argument(
        fmt::format("the contents are {} bytes, but subresource {} takes {}", contents.size(),
                    subresource, subresource_bytes(desc_, subresource)));
  }
  if (tile_mappings_) {
    update_box(subresource, whole_box(desc_, subresource), contents);
  } else if (contents_.empty()) {
    updates_[subresource] = std::move(contents);
    patched_.erase(subresource);
  } else {
    std::ranges::copy(contents, contents_.data() + subresource_offset_bytes(desc_, subresource));
  }
}

void Resource::update_box(std::uint32_t subresource, const Box& box,
                          std::span<const std::uint8_t> contents) {
  if (const std::uint64_t bytes = box_bytes(desc_, subresource, box); contents.size() != bytes) {
    throw std::invalid_argument(
        fmt::format("the contents are {} bytes, but the box takes {}", contents.size(), bytes));
  }
  const std::uint8_t* from = contents.data();
  std::uint32_t plane = 0;
  for (const Box& elements : element_boxes(desc_, subresource, box)) {
    if (tile_mappings_) return tile_mappings_->write(subresource, elements, contents);
    const PlaneLayout& to = layout(subresource % desc_.mip_levels, plane++);
    const std::uint64_t column_bytes = std::uint64_t{to.samples} * to.element_bytes;
    const std::uint64_t row_bytes = (elements.right - elements.left) * column_bytes;
    std::uint8_t* left =
        &open_subresource(subresource)[to.offset_bytes + elements.left * column_bytes];
    for (std::uint64_t z = elements.front; z < elements.back; ++z) {
      for (std::uint64_t y = elements.top; y < elements.bottom; ++y, from += row_bytes) {
        std::copy_n(from, row_bytes, left + z * to.depth_pitch_bytes() + y * to.row_pitch_bytes());
      }
    }
  }
}

std::span<std::uint8_t> Resource::open_subresource(std::uint32_t index) {
  const std::uint64_t size_bytes = subresource_bytes(desc_, index);
  if (!contents_.empty()) {
    return std::span(contents_).subspan(subresource_offset_bytes(desc_, index), size_bytes);
  }
  if (const auto found = updates_.find(index); found != updates_.end()) return found->second;
  return patched_.try_emplace(index, size_bytes).first->second.bytes();
}

std::span<const std::uint8_t> Resource::subresource(std::uint32_t index) const {
  return mip_contents(index % desc_.mip_levels, index / desc_.mip_levels);
}

std::span<const std::uint8_t> Resource::mip_contents(std::uint32_t mip, std::uint32_t slice) const {
  if (contents_.empty()) {
    const std::uint32_t index = slice * desc_.mip_levels + mip;
    if (const auto found = updates_.find(index); found != updates_.end()) return found->second;
    const auto found = patched_.find(index);
    return found == patched_.end() ? std::span<const std::uint8_t>() : found->second.bytes();
  }
  return std::span(contents_).subspan(slice * mip_offsets_bytes_.back() + mip_offsets_bytes_[mip],
                                      mip_offsets_bytes_[mip + 1] - mip_offsets_bytes_[mip]);
}

}  // namespace texsim
