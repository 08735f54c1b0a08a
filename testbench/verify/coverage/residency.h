// Marks the bins of tiled resources, from the tiles that the golden sampler's lanes read.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "descriptors/device/tile_mappings.h"
#include "model/golden/transcript.h"
#include "testbench/harness/simulator/observer.h"
#include "testbench/verify/coverage/coverage_plan.h"

namespace texsim::coverage {

class Residency {
 public:
  Residency(const CoveragePlan& plan, Hits& hits, std::uint32_t tlb_entries)
      : plan_(plan), hits_(hits), tlb_entries_(tlb_entries) {}

  void on_record(const Record& record);
  void on_definition(const Definition& definition);
  // For a request that a view of a tiled resource takes.
  void on_request(const PlayedRequest& played, const golden::Transcript& transcript);

 private:
  // A texel or a dword that has weight.
  struct Read {
    const golden::Pass* pass = nullptr;
    std::uint32_t slice = 0;
    PlaceInTile place;
    const PoolTile* backing = nullptr;  // null: unmapped
  };
  using Reads = std::vector<Read>;
  using Page = std::pair<const Resource*, Tile>;
  struct PoolUpdate {
    std::uint64_t line = 0;
    Box box;
  };

  void mark(Cross cross, auto... values) { plan_.mark(hits_, cross, values...); }
  void mark_if(bool happened, TileCase what) {
    if (happened) mark(Cross::kTileCases, what);
  }

  static Read read_of(const View& view, const golden::Pass& pass, const golden::TexelAddress& at);
  static Reads reads_of(const View& view, const golden::LaneSteps& steps);
  void mark_filtering(const View& view, const golden::LaneSteps& steps, const Reads& reads);
  void mark_tail(const View& view, const Reads& reads);
  void mark_tile_shape(const View& view, const std::map<Tile, bool>& is_mapped);
  void mark_history(const PlayedRequest& played, const Read& read);

  const CoveragePlan& plan_;
  Hits& hits_;
  std::uint32_t tlb_entries_;

  std::set<std::string> pool_ids_;
  std::optional<PoolUpdate> pool_update_;  // the latest
  std::uint64_t invalidation_line_ = 0;    // likewise
  std::uint64_t emptied_line_ = 0;         // the one at which `turn_of_` started
  std::map<Page, std::size_t> turn_of_;    // in the order of their first reads
  // These two start again with each tiled resource, whose address may be that of an earlier one.
  std::map<Page, PoolTile> last_backing_;  // without a pool: unmapped
  std::map<std::pair<std::shared_ptr<Resource>, std::uint64_t>, std::pair<Page, Format>> last_user_;
};

}  // namespace texsim::coverage
