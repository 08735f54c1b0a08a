#include "testbench/verify/coverage/residency.h"

#include <algorithm>

namespace texsim::coverage {
namespace {

using golden::Source;

const TileLayout& layout_of(const View& view) { return view.resource().tile_mappings()->layout(); }

TileAccess access_of(const PlayedRequest& played, const golden::LaneSteps& steps) {
  const Op op = played.command.request.op;
  if (is_load(op)) return load_access(op, played.view->dimension());
  if (compares(op)) return TileAccess::kComparison;
  if (is_gather(op)) return TileAccess::kGather;
  const Filter filter = played.sampler.Filter;
  const bool linear = steps.levels->clamped > 0 ? min_is_linear(filter) : mag_is_linear(filter);
  if (!linear || played.view->format().is_integer()) return TileAccess::kPoint;
  if (is_min_or_max(reduction_of(filter))) return TileAccess::kExtreme;
  return steps.detail->taps > 1 ? TileAccess::kAnisotropic : TileAccess::kLinear;
}

// Of the reads that `counts` picks; none if it picks none.
std::optional<Mapped> how_mapped(const auto& reads, const auto& counts) {
  std::optional<Mapped> found;
  for (const auto& read : reads) {
    if (!counts(read)) continue;
    const Mapped own = read.backing != nullptr ? Mapped::kAll : Mapped::kNone;
    found = found.value_or(own) == own ? own : Mapped::kSome;
  }
  return found;
}

constexpr auto kEvery = [](const auto& /*read*/) { return true; };

}  // namespace

void Residency::on_record(const Record& record) {
  if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
    pool_ids_.erase(resource->id);
    if (resource->desc.is_tile_pool()) pool_ids_.insert(resource->id);
  }
  const auto* update = std::get_if<UpdateRecord>(&record.body);
  if (update != nullptr && update->box && pool_ids_.contains(update->resource)) {
    pool_update_ = {record.line, *update->box};
  }
  if (update != nullptr || std::holds_alternative<MapTilesRecord>(record.body)) {
    invalidation_line_ = record.line;
  }
}

void Residency::on_definition(const Definition& definition) {
  if (!definition.packed_tiles) return;
  turn_of_.clear();
  last_backing_.clear();
  last_user_.clear();
}

Residency::Read Residency::read_of(const View& view, const golden::Pass& pass,
                                   const golden::TexelAddress& at) {
  const TileMappings& mappings = *view.resource().tile_mappings();
  PlaceInTile place;
  if (view.kind() == ViewKind::kTexture) {
    const std::uint32_t subresource =
        (view.first_slice() + at.slice) * view.resource().desc().mip_levels + view.first_mip() +
        at.mip;
    place = mappings.layout().place(subresource, at.x / view.format().block_width,
                                    at.y / view.format().block_height, at.sample);
  } else {
    const std::uint64_t byte = view.kind() == ViewKind::kTypedBuffer
                                   ? std::uint64_t{at.x} * view.element_bytes()
                                   : std::uint64_t{at.y} << 32 | at.x;
    place = mappings.layout().place(0, lower(&view).offset_bytes + byte, 0, 0);
  }
  return {&pass, at.slice, place, mappings.find(place.tile)};
}

Residency::Reads Residency::reads_of(const View& view, const golden::LaneSteps& steps) {
  Reads reads;
  for (const golden::Pass& pass : steps.passes) {
    for (const golden::PassTexel& texel : pass.texels) {
      if (texel.source == Source::kMemory || texel.source == Source::kUnmapped) {
        reads.push_back(read_of(view, pass, texel.address));
      }
    }
  }
  return reads;
}

void Residency::on_request(const PlayedRequest& played, const golden::Transcript& transcript) {
  const View& view = *played.view;
  // A record is shown before the requests ahead of it have drained.
  if (invalidation_line_ < played.command.line && invalidation_line_ != emptied_line_) {
    emptied_line_ = invalidation_line_;
    turn_of_.clear();
  }
  std::map<Tile, bool> is_mapped;
  std::set<Tile> in_first_pass;
  for (const golden::LaneSteps& steps : transcript.lanes) {
    const Reads reads = reads_of(view, steps);
    if (reads.empty()) continue;
    mark(Cross::kResidency, access_of(played, steps), *how_mapped(reads, kEvery));
    if (steps.point) mark_filtering(view, steps, reads);
    mark_tail(view, reads);
    for (const Read& read : reads) {
      is_mapped[read.place.tile] = read.backing != nullptr;
      if (read.pass == &steps.passes.front()) in_first_pass.insert(read.place.tile);
      mark_history(played, read);
    }
  }
  mark_if(in_first_pass.size() > 8, TileCase::kManyPages);
  if (view.kind() == ViewKind::kTexture) mark_tile_shape(view, is_mapped);
}

void Residency::mark_filtering(const View& view, const golden::LaneSteps& steps,
                               const Reads& reads) {
  const golden::Pass& first = steps.passes.front();
  const auto in_finer = [&](const Read& read) { return read.pass->mip == first.mip; };
  const std::optional<Mapped> finer = how_mapped(reads, in_finer);
  const std::optional<Mapped> coarser = how_mapped(reads, std::not_fn(in_finer));
  mark_if(finer == Mapped::kNone && coarser == Mapped::kAll, TileCase::kFinerMip);
  mark_if(finer == Mapped::kAll && coarser == Mapped::kNone, TileCase::kCoarserMip);

  if (const auto& cube = steps.point->cube) {
    const auto on_face = [&](const Read& read) {
      return read.slice == steps.point->slice + cube->face;
    };
    const std::optional<Mapped> own = how_mapped(reads, on_face);
    const std::optional<Mapped> other = how_mapped(reads, std::not_fn(on_face));
    mark_if(own == Mapped::kNone && other == Mapped::kAll, TileCase::kOwnFace);
    mark_if(own == Mapped::kAll && other == Mapped::kNone, TileCase::kOtherFace);
    return;
  }

  const bool is_whole = how_mapped(reads, kEvery) == Mapped::kAll;
  const bool has_border =
      std::ranges::count(first.texels, Source::kBorder, &golden::PassTexel::source) != 0;
  mark_if(has_border && !is_whole, TileCase::kBorder);
  const std::array sizes = {view.width(first.mip), view.height(first.mip)};
  for (int axis = 0; axis < 2 && is_whole && steps.levels; ++axis) {
    const golden::AxisSpan& span = first.spans[axis];
    const golden::PassTexel& weighted = first.texels[0];
    if (span.fraction != 0 || weighted.source != Source::kMemory || span.index < 0 ||
        std::cmp_greater_equal(span.index + 1, sizes[axis])) {
      continue;
    }
    // Only a linear filter has a fraction along the other axis.
    golden::TexelAddress next = weighted.address;
    ++(axis == 0 ? next.x : next.y);
    mark_if(first.spans[1 - axis].fraction != 0 && read_of(view, first, next).backing == nullptr,
            TileCase::kWithoutWeight);
  }
}

void Residency::mark_tail(const View& view, const Reads& reads) {
  const TileLayout& layout = layout_of(view);
  const auto is_packed = [&](const Read& read) {
    return layout.is_packed(read.place.tile.subresource);
  };
  const std::optional<Mapped> tail = how_mapped(reads, is_packed);
  if (!tail) return;
  mark(Cross::kTileCases, tail == Mapped::kAll ? TileCase::kTail : TileCase::kUnmappedTail);
  mark_if(!std::ranges::all_of(reads, is_packed), TileCase::kIntoTail);
  const Read& last = reads.back();
  mark_if(tail == Mapped::kAll && last.place.tile != layout.tail().front(), TileCase::kLongTail);
}

// Where the shape matters: one of two neighbours is mapped.
void Residency::mark_tile_shape(const View& view, const std::map<Tile, bool>& is_mapped) {
  for (const auto& [tile, mapped] : is_mapped) {
    for (std::uint64_t axis = 0; axis < 2; ++axis) {
      const auto next = is_mapped.find({tile.subresource, tile.y + axis, tile.x + 1 - axis});
      if (next == is_mapped.end() || next->second == mapped) continue;
      mark(Cross::kTileShapes, tile_shape_axis(view.format()), view.sample_count() > 1, axis);
    }
  }
}

void Residency::mark_history(const PlayedRequest& played, const Read& read) {
  const Page page = {&played.view->resource(), read.place.tile};
  const std::size_t turn = turn_of_.try_emplace(page, turn_of_.size()).first->second;
  mark_if(turn_of_.size() - turn > tlb_entries_, TileCase::kLeftTlb);

  const PoolTile now = read.backing != nullptr ? *read.backing : PoolTile();
  PoolTile& before = last_backing_.try_emplace(page, now).first->second;
  if (before.pool != now.pool || before.offset_bytes != now.offset_bytes) {
    mark(Cross::kTileCases, !before.pool ? TileCase::kMappedSince
                            : now.pool   ? TileCase::kRemappedSince
                                         : TileCase::kUnmappedSince);
    before = now;
  }
  if (!now.pool) return;

  const std::pair user = {page, played.view->format().format};
  auto& other = last_user_.try_emplace({now.pool, now.offset_bytes}, user).first->second;
  if (other.first != page) {
    mark_if(other.first.first == page.first, TileCase::kSharedWithin);
    mark_if(other.first.first != page.first && other.second != user.second,
            TileCase::kSharedByFormats);
  }
  other = user;
  if (pool_update_ && pool_update_->line + 1 == played.command.line) {
    const std::uint64_t byte = now.offset_bytes + read.place.offset_bytes;
    mark_if(byte >= pool_update_->box.left && byte < pool_update_->box.right,
            TileCase::kPoolUpdated);
  }
}

}  // namespace texsim::coverage
