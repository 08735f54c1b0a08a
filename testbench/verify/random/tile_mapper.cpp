#include "testbench/verify/random/tile_mapper.h"

#include <fmt/core.h>

#include <utility>

#include "descriptors/device/boxes.h"
#include "descriptors/device/tile_mappings.h"
#include "testbench/verify/random/contents.h"

namespace texsim::random {
namespace {

// More than a page table, with its alignment, for a resource of no bytes.
constexpr std::int64_t kLeastTableBytes = 2 << 20;
// A page table has 4 bytes for each tile, and padding makes at most 16 tiles of one.
constexpr std::uint64_t kContentsPerTableByte = kTileBytes / 4 / 16;
// How far a patch reaches from its spot.
constexpr std::uint32_t kReachTexels = 3;
constexpr std::int64_t kReachBytes = 64;
constexpr std::uint64_t kPoolPatchBytes = 256;

using Span = std::pair<std::uint64_t, std::uint64_t>;

// The elements around `centre`, on an axis of `count` whose ends meet.
std::vector<Span> spans_around(std::uint32_t centre, std::uint32_t reach, std::uint32_t count) {
  if (count <= 2 * reach) return {{0, count}};
  const std::uint32_t start = (centre + count - reach) % count;
  const std::uint32_t end = start + 2 * reach;
  if (end <= count) return {{start, end}};
  return {{start, count}, {0, end - count}};
}

// A tail stays whole.
std::vector<TileRegion> single_tiles(const TileRegion& region) {
  std::vector<TileRegion> tiles;
  for (std::uint32_t y = 0; y < region.height; ++y) {
    for (std::uint32_t x = 0; x < region.width; ++x) {
      tiles.push_back({region.subresource, region.x + x, region.y + y});
    }
  }
  return tiles;
}

}  // namespace

TileMapper::TileMapper(BiasedRandom& rng, const Constraints& constraints,
                       trace::TraceWriter& writer,
                       std::function<void(const ResourceDesc&)> create_pool)
    : rng_(rng),
      constraints_(constraints),
      writer_(writer),
      create_pool_(std::move(create_pool)),
      room_bytes_(std::int64_t{1} << (constraints.has_all_addresses ? 44 : 29)) {}

bool TileMapper::has_room() const { return room_bytes_ > 16 * kLeastTableBytes; }

void TileMapper::start_phase() {
  pool_count_ = 0;
  next_free_ = {};
  taken_.clear();
  chosen_.clear();
}

void TileMapper::reserve(const ResourceDesc& tiled) {
  room_bytes_ -=
      kLeastTableBytes + static_cast<std::int64_t>(contents_bytes(tiled) / kContentsPerTableByte);
}

TileMapper::Subject TileMapper::subject_of(const std::string& id, const Target& target) {
  const Resource& resource = target.view->resource();
  return {id, *target.view, resource.desc(), resource.tile_mappings()->layout()};
}

std::vector<TileMapper::Patch> TileMapper::patches_at(const Subject& subject, const Spot& spot) {
  const View& view = subject.view;
  if (is_buffer(view.dimension())) {
    const auto centre = static_cast<std::int64_t>(lower(&view).offset_bytes) + spot.byte;
    const std::uint64_t left = std::max<std::int64_t>(centre - kReachBytes, 0);
    const std::uint64_t right = centre + kReachBytes;
    return {{0, {.left = left, .right = std::min(right, subject.desc.buffer_bytes())}}};
  }
  const std::uint32_t mip = view.first_mip() + spot.mip;
  const PlaneLayout level = plane_layout(subject.desc, mip);
  const auto spans = [&](int axis, std::uint32_t size, std::uint32_t block, std::uint32_t count) {
    const auto texel = static_cast<std::uint32_t>(std::lround(spot.position[axis] * size));
    return spans_around(texel / block, block > 1 ? 1 : kReachTexels, count);
  };
  const FormatInfo& format = view.format();
  const std::uint32_t subresource =
      (view.first_slice() + spot.slice) * subject.desc.mip_levels + mip;
  std::vector<Patch> patches;
  for (const auto& [top, bottom] :
       spans(1, view.height(spot.mip), format.block_height, level.rows)) {
    for (const auto& [left, right] :
         spans(0, view.width(spot.mip), format.block_width, level.columns)) {
      patches.push_back(
          {subresource, {.left = left, .top = top, .right = right, .bottom = bottom}});
    }
  }
  return patches;
}

TileRegion TileMapper::region_under(const Subject& subject, const Patch& patch) {
  if (subject.layout.is_packed(patch.subresource)) return {patch.subresource};
  const Box& box = patch.elements;
  const Tile first = subject.layout.place(patch.subresource, box.left, box.top, 0).tile;
  const Tile last = subject.layout.place(patch.subresource, box.right - 1, box.bottom - 1, 0).tile;
  const auto narrow = [](std::uint64_t tiles) { return static_cast<std::uint32_t>(tiles); };
  return {patch.subresource, narrow(first.x), narrow(first.y), narrow(last.x - first.x + 1),
          narrow(last.y - first.y + 1)};
}

// The spot, and where else a filter that reads it goes: the next mip, and a cube's other faces.
std::vector<Spot> TileMapper::surroundings(const View& view, const Spot& spot) {
  std::vector<Spot> spots;
  const bool leaves_face = is_cube(view.dimension()) && spot.position[0] == 0 &&
                           (spot.position[1] == 0 || spot.position[1] == 0.5);
  for (Spot other = spot; other.mip < std::min(spot.mip + 2, view.mip_count()); ++other.mip) {
    if (!leaves_face) spots.push_back(other);
    for (std::uint32_t face = 0; leaves_face && face < kCubeFaces; ++face) {
      other.slice = spot.slice - spot.slice % kCubeFaces + face;
      spots.push_back(other);
      if (spot.position[1] != 0) std::ranges::reverse(spots.emplace_back(other).position);
    }
  }
  return spots;
}

void TileMapper::prepare(const std::string& id, Target& target) {
  const Subject subject = subject_of(id, target);
  const double mapped_chance = rng_.one_of({0.5, 0.6, 0.8, 0.95});
  for (const Spot& spot : target.spots) {
    for (const Spot& near : surroundings(subject.view, spot)) {
      for (const Patch& patch : patches_at(subject, near)) {
        const TileRegion region = region_under(subject, patch);
        map_at_first(subject, region, mapped_chance);
        const auto is_mapped = [&](const Tile& tile) { return chosen_.at({id, tile}).has_value(); };
        if (std::ranges::any_of(subject.layout.tiles_in(region), is_mapped) || rng_.chance(0.1)) {
          const std::uint32_t red = write_patch(subject, patch);
          target.reds[rng_.below(target.reds.size())] = red;
        }
      }
    }
  }
}

// Tiles that an earlier spot chose stay as they are.
void TileMapper::map_at_first(const Subject& subject, const TileRegion& region,
                              double mapped_chance) {
  std::vector<TileRegion> open = single_tiles(region);
  std::erase_if(open, [&](const TileRegion& single) {
    return chosen_.contains({subject.id, subject.layout.tiles_in(single).front()});
  });
  for (const Tile& tile : subject.layout.tiles_in(region)) chosen_.try_emplace({subject.id, tile});
  const bool at_once = open.size() > 1 &&
                       open.size() == std::size_t{region.width} * region.height && rng_.chance(0.5);
  if (at_once) map(subject, region);
  for (const TileRegion& single : open) {
    const bool mapped = rng_.chance(mapped_chance);
    if (mapped && !at_once) map(subject, single);
    if (!mapped && at_once) unmap(subject, single);
  }
}

void TileMapper::map(const Subject& subject, const TileRegion& region) {
  const std::vector<Tile> tiles = subject.layout.tiles_in(region);
  std::optional<PoolTile> place = take_tiles(tiles.size());
  if (!place) return;
  writer_.write(MapTilesRecord{subject.id, region, place->pool, place->tile});
  for (const Tile& tile : tiles) {
    chosen_[{subject.id, tile}] = place;
    taken_.push_back(*place);
    ++place->tile;
  }
}

void TileMapper::unmap(const Subject& subject, const TileRegion& region) {
  writer_.write(MapTilesRecord{subject.id, region});
  for (const Tile& tile : subject.layout.tiles_in(region)) chosen_[{subject.id, tile}].reset();
}

// The first of so many in a row; none if no addresses are left for a pool.
std::optional<TileMapper::PoolTile> TileMapper::take_tiles(std::uint32_t count) {
  if (shares_tiles(constraints_) && !taken_.empty() && rng_.chance(0.25)) {
    const PoolTile& shared = rng_.pick(taken_);
    if (shared.tile + count <= shared.pool_tiles) return shared;
  }
  if (next_free_.tile + count > next_free_.pool_tiles) {
    const std::uint32_t tiles = count + rng_.one_of({0, 3, 15, 40});
    if (std::cmp_greater((tiles + 1) * kTileBytes, room_bytes_)) return std::nullopt;
    room_bytes_ -= static_cast<std::int64_t>((tiles + 1) * kTileBytes);
    ResourceDesc desc{
        .dimension = ResourceDimension::kBuffer, .bind_flags = 0, .misc_flags = kMiscTilePool};
    desc.set_buffer_bytes(tiles * kTileBytes);
    next_free_ = {fmt::format("pool{}", pool_count_++), 0, tiles};
    create_pool_(desc);
    writer_.write(ResourceRecord{.id = next_free_.pool, .desc = desc});
  }
  PoolTile first = next_free_;
  next_free_.tile += count;
  return first;
}

std::uint32_t TileMapper::write_patch(const Subject& subject, const Patch& patch) {
  const FormatInfo& format = subject.view.format();
  const Box whole = whole_box(subject.desc, patch.subresource);
  const Box& elements = patch.elements;
  UpdateRecord update{subject.id, patch.subresource};
  update.box = {.left = elements.left * format.block_width,
                .top = elements.top * format.block_height,
                .right = std::min(elements.right * format.block_width, whole.right),
                .bottom = std::min(elements.bottom * format.block_height, whole.bottom)};
  update.data.bytes = draw_contents(rng_, constraints_, format,
                                    box_bytes(subject.desc, patch.subresource, *update.box));
  const std::uint32_t red = draw_red(rng_, format, *update.data.bytes);
  if (update.box == whole) update.box.reset();
  writer_.write(std::move(update));
  return red;
}

// Around the patch's middle, which is what requests read most.
void TileMapper::write_pool_under(const Subject& subject, const Patch& patch) {
  const Box& box = patch.elements;
  const PlaceInTile place = subject.layout.place(patch.subresource, (box.left + box.right) / 2,
                                                 (box.top + box.bottom) / 2, 0);
  const std::optional<PoolTile>& under = chosen_[{subject.id, place.tile}];
  if (!under) return;
  const std::uint64_t left =
      under->tile * kTileBytes + place.offset_bytes / kPoolPatchBytes * kPoolPatchBytes;
  UpdateRecord update{.resource = under->pool,
                      .box = Box{.left = left, .right = left + kPoolPatchBytes}};
  update.data.bytes = draw_contents(rng_, constraints_, subject.view.format(), kPoolPatchBytes);
  writer_.write(std::move(update));
}

void TileMapper::change(const std::string& id, const Target& target) {
  const Subject subject = subject_of(id, target);
  const std::vector<Patch> patches = patches_at(subject, target.spots[target.focus]);
  const Patch& patch = rng_.pick(patches);
  TileRegion region = region_under(subject, patch);
  if (rng_.chance(0.6)) region = rng_.pick(single_tiles(region));
  switch (rng_.weighted({2, 4, 2, shares_tiles(constraints_) ? 2U : 0U})) {
    case 0:
      unmap(subject, region);
      break;
    case 1:
      map(subject, region);
      if (rng_.chance(0.6)) write_patch(subject, patch);
      break;
    case 2:
      write_patch(subject, patch);
      break;
    default:
      write_pool_under(subject, patch);
  }
}

}  // namespace texsim::random
