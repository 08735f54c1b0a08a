// One unit's stages, joined: it takes each request from the input to the response.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "descriptors/words/command.h"
#include "model/timing/fast/cache.h"
#include "model/timing/fast/front_end.h"

namespace texsim::timing::fast {

class Pipeline {
 public:
  Pipeline(const Config& config, const UnitOptions& options, MemoryPort& memory);
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;

  // These two stand around each run(). Returns the plan to run, if the work is prepared.
  datapath::Plan* open_part() { return cache_.open_part(); }
  void close_part() { cache_.close_part(); }
  // Runs the plan's requests, leaving in it the lines that they read if values are kept. None is
  // offered before `first_cycle`. Writes one response cycle a command, and one item of
  // `unmapped` unless that is null.
  void run(std::span<const Command> commands, const datapath::Plan& plan, Cycle first_cycle,
           Cycle* response_cycles, UnmappedLanes* unmapped = nullptr);
  // Runs a `read` record as one request, and returns its response cycle.
  Cycle read(std::span<const std::uint64_t> addresses, std::uint32_t bytes, Cycle earliest_cycle,
             std::uint64_t trace_line);

  // No later request is offered before `cycle`, because of a drain.
  void hold_until(Cycle cycle) { held_until_ = std::max(held_until_, cycle); }
  // Accepts an invalidation in `cycle`, and returns the last cycle that clearing the tags takes.
  Cycle invalidate(Cycle cycle);
  void restart_statistics() { accounts_.restart(); }

  // It has a meaning once a request has run.
  [[nodiscard]] Cycle last_accepted_cycle() const { return next_offer_cycle_ - 1; }
  // While it reads memory, the last of them is the one that missed.
  [[nodiscard]] std::uint64_t accepted_requests() const { return accepted_requests_; }
  [[nodiscard]] const Accounts& accounts() const { return accounts_; }

 private:
  [[gnu::flatten]] void run_any(std::span<const Command> commands, const datapath::Plan& plan,
                                Cycle first_cycle, Cycle* response_cycles, UnmappedLanes* unmapped);
  [[gnu::flatten]] void run_plain(std::span<const Command> commands, const datapath::Plan& plan,
                                  Cycle first_cycle, Cycle* response_cycles);
  Arrival accept(std::uint32_t view_serial, Cycle earliest_cycle);
  void run_pass(const Pass& pass);
  [[gnu::noinline]] UnmappedLanes run_tiled_pass(const datapath::Plan& plan,
                                                 const datapath::PlannedRequest& request,
                                                 const datapath::PlannedPass& planned,
                                                 bool finishes_request);
  Cycle respond();

  L1Config l1_;
  bool keep_values_;
  bool is_serial_;
  bool is_plain_;  // run_plain() has the design point and the options
  Accounts accounts_;
  std::optional<EventReporter> events_;
  std::optional<CostReporter> costs_;

  PortStalls input_stalls_;
  FrontEnd front_end_;
  PageLoop page_loop_;
  TranslatedPass translated_;
  BackEnd back_end_;
  Cache cache_;
  Cycle next_offer_cycle_ = 0;
  Cycle held_until_ = 0;
  std::uint64_t accepted_requests_ = 0;
};

}  // namespace texsim::timing::fast
