// Writes the pools, the `map_tiles` and the `update`s of a random test's tiled resources.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "descriptors/device/tile_layout.h"
#include "testbench/stimulus/trace/trace_writer.h"
#include "testbench/verify/random/operands.h"

namespace texsim::random {

class TileMapper {
 public:
  // `create_pool` is told each pool before its record is written. The references outlive this.
  TileMapper(BiasedRandom& rng, const Constraints& constraints, trace::TraceWriter& writer,
             std::function<void(const ResourceDesc&)> create_pool);

  // Whether addresses are left for another phase's page tables and pools.
  [[nodiscard]] bool has_room() const;
  // Forgets the tiles of the phase before.
  void start_phase();
  // Takes the addresses of its page table.
  void reserve(const ResourceDesc& tiled);

  // Maps some of the tiles around each of the target's spots, in its mip and those beside it, and
  // writes the texels there. `id` is that of the target's resource.
  void prepare(const std::string& id, Target& target);
  // One unmap, remap or update at the target's focus.
  void change(const std::string& id, const Target& target);

 private:
  // A box of one subresource's elements: texels, blocks, or a buffer's bytes.
  struct Patch {
    std::uint32_t subresource = 0;
    Box elements;
  };
  struct PoolTile {
    std::string pool;
    std::uint32_t tile = 0;
    std::uint32_t pool_tiles = 0;
  };
  struct Subject {
    const std::string& id;
    const View& view;
    const ResourceDesc& desc;
    const TileLayout& layout;
  };

  static Subject subject_of(const std::string& id, const Target& target);
  static std::vector<Patch> patches_at(const Subject& subject, const Spot& spot);
  static TileRegion region_under(const Subject& subject, const Patch& patch);
  static std::vector<Spot> surroundings(const View& view, const Spot& spot);

  void map_at_first(const Subject& subject, const TileRegion& region, double mapped_chance);
  void map(const Subject& subject, const TileRegion& region);
  void unmap(const Subject& subject, const TileRegion& region);
  std::optional<PoolTile> take_tiles(std::uint32_t count);
  // Returns the bits of a red among what it wrote.
  std::uint32_t write_patch(const Subject& subject, const Patch& patch);
  void write_pool_under(const Subject& subject, const Patch& patch);

  BiasedRandom& rng_;
  const Constraints& constraints_;
  trace::TraceWriter& writer_;
  std::function<void(const ResourceDesc&)> create_pool_;
  std::int64_t room_bytes_;

  std::uint32_t pool_count_ = 0;
  PoolTile next_free_;
  std::vector<PoolTile> taken_;
  // By resource id. A tile that was chosen to be unmapped is there, with none.
  std::map<std::pair<std::string, Tile>, std::optional<PoolTile>> chosen_;
};

}  // namespace texsim::random
