// The stages from the beat loop to the filter's entrance: tags, latency FIFO and data RAM.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/datapath/plan.h"
#include "model/timing/accounts.h"
#include "model/timing/data_ram.h"
#include "model/timing/fast/back_end.h"
#include "model/timing/fast/cost_reporter.h"
#include "model/timing/fast/event_reporter.h"
#include "model/timing/fast/miss_path.h"
#include "model/timing/fast/prepared_work.h"
#include "model/timing/page_loop.h"
#include "model/timing/unit_options.h"

namespace texsim::timing::fast {

// What a pass reads, and where the lines go.
struct Pass {
  std::span<const datapath::Access> accesses;
  TagKind tag_kind = 0;
  std::uint8_t* line_copies = nullptr;  // null: no values are wanted
  bool finishes_request = false;
  bool is_walk = false;
  const TranslatedPass* translated = nullptr;  // if it is a tiled resource's
};

struct Walked {
  Cycle left_cycle;  // the latency FIFO
  bool failed;
};

class Cache {
 public:
  // All that it is given outlives it. `events` and `costs` are null if nobody wants them.
  Cache(const Config& config, const UnitOptions& options, MemoryPort& memory, BackEnd& back_end,
        Accounts& accounts, EventReporter* events, CostReporter* costs);

  // Passes come in parts, as PreparedWork has them. Returns the part's plan, if it was prepared.
  datapath::Plan* open_part();
  // Makes all the look-ups of the part now, if it can and nobody else has.
  void look_ahead(const datapath::Plan& plan);
  void close_part();

  // Takes a pass that is offered from `cycle` into the filter, beat by beat. Returns the cycle in
  // which its last beat enters the tags.
  Cycle run(const Pass& pass, Cycle cycle);
  // The same for a walk, which leaves beside the filter.
  Walked walk(const Pass& pass, Cycle cycle);
  void clear();

 private:
  friend class Pipeline;  // for run_plain()
  using Beat = Lookups::Beat;

  // A beat's way from the tags' entrance to the far end of the latency FIFO.
  struct Way {
    Cycle tags_entry_cycle;
    Cycle looked_up_cycle;
    Cycle miss_queue_ready_cycle;
    Cycle tags_cycle;
    Cycle head_cycle;
    Cycle filled_cycle;  // from which it has all its lines
  };

  Way go_to_head(const Pass& pass, const Beat& beat, Cycle cycle);
  void leave_fifo(const Pass& pass, const Beat& beat, const Way& way, std::uint32_t beat_in_pass,
                  Cycle cycle);
  Beat look_up(const Pass& pass, std::uint32_t unserved);
  [[gnu::noinline, gnu::flatten]] Cycle fetch_misses(const Pass& pass, std::uint32_t missed,
                                                     Cycle tags_cycle, Cycle ready_cycle);
  void foresee(std::uint32_t first_miss, std::uint32_t end_miss);
  std::uint32_t decode_after_l1(const Pass& pass, const Beat& beat);

  MemoryPort& memory_;
  BackEnd& back_end_;
  Accounts& accounts_;
  EventReporter* events_;
  CostReporter* costs_;
  bool keep_values_;
  std::uint32_t bank_mask_;
  std::uint32_t least_cycles_per_pass_;
  std::uint32_t blocks_per_cycle_;  // 0 unless blocks are decoded after the L1

  ElasticBuffer tag_pipe_ = ElasticBuffer::pipe(kTagStages);
  ElasticBuffer latency_fifo_;
  MissPath miss_path_;
  DataRam data_ram_;
  std::vector<std::uint8_t> stored_bytes_;  // of the line that is being fetched

  PreparedWork* prepared_;
  bool needs_hits_;
  std::optional<L1Tags> own_tags_;  // unless the work is prepared
  Lookups own_lookups_;
  PreparedWork::Part part_;
  // How many of the part's look-ups have been timed.
  std::uint32_t beats_ = 0;
  std::uint32_t misses_ = 0;
  std::uint32_t hits_ = 0;
  bool last_fill_failed_ = false;
};

}  // namespace texsim::timing::fast
