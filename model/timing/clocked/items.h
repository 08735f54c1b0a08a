// What moves through the clocked unit's queues. The queues hold pointers, and pools own the items.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "model/datapath/plan.h"
#include "model/timing/clocked/core.h"
#include "model/timing/line_tag.h"
#include "model/timing/page_loop.h"
#include "model/timing/stages.h"
#include "model/timing/texture_map.h"
#include "support/pool.h"

namespace texsim::timing::clocked {

struct Beat;

// Requests that were planned together, and are filtered together once all have their lines.
struct Batch {
  datapath::Plan plan;
  std::span<Result> results;  // empty: values are not wanted
  std::uint32_t unfiltered = 0;
  // What the plan's spans point to, for a `read` record.
  std::vector<datapath::PlannedPass> read_passes;
  std::vector<datapath::Access> read_accesses;
};

// What some design points need to know of a view.
struct ViewFacts {
  ViewWords words;
  const texel::Codec* codec;   // of its format
  std::uint32_t blend_cycles;  // the key filter.cycles_* of its format
  TextureMap map;
};

// A request, from its acceptance to its response.
struct OpenRequest {
  JobRequest source;
  Arrival arrival;
  Batch* batch = nullptr;  // these two are valid until its last beat has entered the filter
  std::span<const datapath::PlannedPass> passes;
  const datapath::PlannedRequest* tiled = nullptr;  // as long; null unless its resource is tiled
  std::shared_ptr<const ViewFacts> view;            // null unless the design point needs it
  Fill last_fill;  // that any of its beats awaited; an earlier request's until there is one
  std::uint64_t trace_line = 0;
  std::uint32_t view_serial = 0;
  std::int32_t mip = -1;  // known only if costs are kept
  TagKind tag_kind = 0;
  std::uint32_t lanes = 0;
  std::uint32_t lod_cycles = kStandardStages.lod;
  std::uint32_t least_cycles_per_pass = 1;  // at the filter's entrance
  std::uint8_t parts = 1;                   // these two as in its PlannedRequest
  std::array<std::uint8_t, 4> part_passes{};
  LodItems lod_items;
  bool failed = false;
  UnmappedLanes unmapped = 0;

  // The latency FIFO's.
  OpenRequest* younger = nullptr;
  Beat* first_beat = nullptr;
  Beat* last_beat = nullptr;
  std::uint32_t awaited = 0;  // fills and L0 blocks that its beats still lack

  Counters* counters = nullptr;  // its view's, once it has reached the filter
  RequestEvent event;            // only if an observer listens
};

struct Pass {
  OpenRequest* request = nullptr;
  std::uint32_t number = 0;
};

// What a pass or a walk reads.
struct PassLines {
  std::span<const datapath::Access> accesses;
  const datapath::BlockMask* block_masks = nullptr;  // one an access that has blocks
  std::uint8_t* copies = nullptr;                    // room for each; null if they are not wanted
  const TranslatedPass* translated = nullptr;        // if it is a tiled resource's pass
  const ViewFacts* view = nullptr;                   // the request's; null for a walk
  TagKind tag_kind = 0;
  bool is_walk = false;

  // As the view's TextureMap counts it.
  [[nodiscard]] std::uint64_t line_in_view(std::uint64_t line) const {
    return translated != nullptr ? translated->line_in_resource(line) : line;
  }
  [[nodiscard]] std::int32_t mip(std::uint64_t line) const {
    return view != nullptr
               ? view->map.mip(line_in_view(line), texel::codec_of(decode_kind(tag_kind)))
               : -1;
  }
};

// A line or sector on its way: an MSHR, from the look-up that missed until it is written.
struct Miss : Read {
  // A beat that needs it: the one that missed, or a later one that hit it on its way.
  struct Target {
    Beat* beat;
    std::uint8_t* copy;  // takes the line; null if values are not kept
    bool is_hit;
  };

  std::uint64_t tag = 0;         // of the sector
  std::uint64_t trace_line = 0;  // of the request that caused it
  std::uint32_t bank = 0;
  std::uint32_t entry = 0;         // in the tags
  std::uint32_t sector_entry = 0;  // in the data RAM
  MissKind kind = MissKind::kCompulsory;
  bool is_first_of_line = false;  // the sectors that one access misses count as one miss
  bool evicted = false;
  // It may not be written while a beat before `replaced_by` still needs the line that was there.
  bool has_victim = false;
  std::uint64_t victim_user = 0;
  std::uint64_t replaced_by = 0;

  Miss* next_of_beat = nullptr;
  std::vector<Target> targets;
  std::vector<std::uint8_t> stored;  // the MSHR's data
  std::uint32_t transfers_delivered = 0;
  Cycle delivered_cycle = kNever;  // of the last delivery
  bool failed = false;
  Fill fill;
  std::uint32_t holders = 0;  // the fill stage, and the beat that missed
};

// A block that a beat brings to the L0, or takes from it.
struct L0Block {
  std::array<std::uint8_t, texel::kMostBlockBytes> stored{};
  OpenRequest* producer = nullptr;  // null once it is there
  bool failed = false;
  std::vector<OpenRequest*> waiting;
};
struct L0Use {
  std::shared_ptr<L0Block> block;
  std::uint8_t* copy = nullptr;  // the block in the plan's line; null if values are not kept
  bool is_miss = false;
};

// One cycle's look-ups of a pass, from the beat loop to the filter's entrance.
struct Beat {
  OpenRequest* request = nullptr;
  Beat* next_of_request = nullptr;
  std::uint64_t number = 0;
  bool starts_request = false;
  bool ends_pass = false;
  bool ends_request = false;
  std::uint8_t tlb_lookups = 0;  // of its pass, if it is the first beat

  std::uint32_t awaited_fills = 0;
  Miss* first_miss = nullptr;   // in the order of their reads: its own, then its prefetches
  std::uint32_t own_fills = 0;  // how many of those are its own
  std::uint32_t blocks = 0;     // to decode after the L1
  std::uint32_t useful_prefetches = 0;
  BeatEvent event;
  std::array<std::uint32_t, kMostBanks> entries{};  // in the tags, one an access
  std::vector<L0Use> l0_uses;                       // of its pass, if it is the last beat
};

struct Pools {
  void release(Miss& miss) {
    if (--miss.holders == 0) misses.give_back(miss);
  }

  Pool<Batch> batches;
  Pool<OpenRequest> requests;
  Pool<Beat> beats;
  Pool<Miss> misses;
};

}  // namespace texsim::timing::clocked
