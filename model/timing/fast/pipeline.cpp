#include "model/timing/fast/pipeline.h"

#include <algorithm>

#include "model/timing/bare_read.h"
#include "model/timing/events.h"
#include "support/assertion.h"

namespace texsim::timing::fast {
namespace {

std::optional<EventReporter> make_reporter(const Config& config, const UnitOptions& options) {
  if (options.observer == nullptr) return std::nullopt;
  return EventReporter(*options.observer, options.index,
                       config.l1.size_bytes / config.l1.line_bytes);
}

std::optional<CostReporter> make_cost_reporter(const Config& config, const UnitOptions& options) {
  if (options.costs == nullptr) return std::nullopt;
  return CostReporter(*options.costs, config.l1.line_bytes);
}

bool is_plain(const Config& config, const UnitOptions& options) {
  return config.datapath.lanes == kLanes && config.filter.lanes_per_cycle == kLanes &&
         !is_deep(config) && config.decode.place != DecodePlace::kAfterL1 &&
         options.stall_seed == 0 && options.observer == nullptr && options.costs == nullptr;
}

bool is_in_one_part(const datapath::PlannedRequest& request) { return request.parts == 1; }

}  // namespace

Pipeline::Pipeline(const Config& config, const UnitOptions& options, MemoryPort& memory)
    : l1_(config.l1),
      keep_values_(options.keep_values),
      is_serial_(is_serial(config)),
      is_plain_(is_plain(config, options)),
      accounts_(config, options),
      events_(make_reporter(config, options)),
      costs_(make_cost_reporter(config, options)),
      input_stalls_(options.stall_seed, options.index, PortStalls::Port::kRequest),
      front_end_(config),
      page_loop_(config, options.keep_values),
      back_end_(config, {options.stall_seed, options.index, PortStalls::Port::kResponse}),
      cache_(config, options, memory, back_end_, accounts_, events_ ? &*events_ : nullptr,
             costs_ ? &*costs_ : nullptr) {}

void Pipeline::run(std::span<const Command> commands, const datapath::Plan& plan, Cycle first_cycle,
                   Cycle* response_cycles, UnmappedLanes* unmapped) {
  TEXSIM_ASSERT(plan.requests.size() == commands.size());
  if (unmapped != nullptr) std::fill_n(unmapped, commands.size(), 0);
  cache_.look_ahead(plan);
  if (is_plain_ && cache_.part_.lookups->is_whole_plan &&
      std::ranges::all_of(plan.requests, is_in_one_part)) {
    run_plain(commands, plan, first_cycle, response_cycles);
  } else {
    run_any(commands, plan, first_cycle, response_cycles, unmapped);
  }
}

void Pipeline::run_any(std::span<const Command> commands, const datapath::Plan& plan,
                       Cycle first_cycle, Cycle* response_cycles, UnmappedLanes* unmapped) {
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const Command& command = commands[i];
    const datapath::PlannedRequest& planned = plan.requests[i];
    const Arrival arrival = accept(std::min(command.view_serial, kMostViewSerial + 1),
                                   std::max(first_cycle, command.earliest_cycle));
    Counters& counters = accounts_.counters();
    ++counters.requests;
    counters.lanes += live_lanes(command.request.mask);
    if (events_) [[unlikely]] {
      events_->begin_request(describe_request(command, planned), arrival, counters.cycles);
    }
    if (costs_) [[unlikely]] {
      costs_->begin_request(command, plan, planned);
    }
    const LodItems items = lod_items(is_serial_, command.request.op, planned.parts);
    std::uint32_t number = 0;
    for (std::uint32_t part = 0; part < planned.parts; ++part) {
      front_end_.issue_part(part == 0 ? items.first : items.later, part + 1 == planned.parts);
      for (const std::uint32_t end = number + planned.passes_of_part(part); number < end;
           ++number) {
        const datapath::PlannedPass& pass = plan.passes[planned.first_pass + number];
        if (planned.is_tiled()) [[unlikely]] {
          const UnmappedLanes lanes =
              run_tiled_pass(plan, planned, pass, number + 1 == planned.passes);
          if (unmapped != nullptr) unmapped[i] |= lanes;
          continue;
        }
        run_pass({plan.accesses.subspan(pass.first_access, pass.accesses),
                  static_cast<TagKind>(planned.line_kind),
                  keep_values_ ? plan.line_copy(pass.first_access) : nullptr,
                  number + 1 == planned.passes});
      }
      front_end_.finish_part();
    }
    response_cycles[i] = respond();
  }
}

Cycle Pipeline::read(std::span<const std::uint64_t> addresses, std::uint32_t bytes,
                     Cycle earliest_cycle, std::uint64_t trace_line) {
  const Arrival arrival = accept(ViewStatistics::kBareReads, earliest_cycle);
  ++accounts_.counters().reads;
  if (events_) {
    events_->begin_request({.trace_line = trace_line, .bare_read = true}, arrival,
                           accounts_.counters().cycles);
  }
  if (costs_) costs_->begin_read(trace_line);
  front_end_.issue_part(1, true);
  open_part();
  for_each_read_pass(addresses, bytes, l1_.line_bytes,
                     [this](std::span<const datapath::Access> accesses, bool is_last) {
                       run_pass({accesses, kBareReadKind, nullptr, is_last});
                     });
  close_part();
  front_end_.finish_part();
  return respond();
}

Cycle Pipeline::invalidate(Cycle cycle) {
  TEXSIM_ASSERT(cycle > accounts_.last_response_cycle());
  cache_.clear();
  page_loop_.clear();
  accounts_.forget(nullptr);
  hold_until(cycle + l1_.sets_per_bank() + 1);
  return cycle + l1_.sets_per_bank();
}

Arrival Pipeline::accept(std::uint32_t view_serial, Cycle earliest_cycle) {
  const Cycle drained = std::max(next_offer_cycle_, held_until_);
  const Cycle offered = input_stalls_.after(std::max(drained, earliest_cycle));
  const Arrival arrival{.offered_cycle = offered,
                        .accepted_cycle = front_end_.accept(offered),
                        .drain_cycles = drained - next_offer_cycle_,
                        .idle_cycles = offered - drained};
  next_offer_cycle_ = arrival.accepted_cycle + 1;
  ++accepted_requests_;
  accounts_.accept(arrival.accepted_cycle);
  accounts_.begin_request(view_serial, arrival);
  return arrival;
}

void Pipeline::run_pass(const Pass& pass) {
  front_end_.finish_pass(cache_.run(pass, front_end_.issue_pass()));
}

UnmappedLanes Pipeline::run_tiled_pass(const datapath::Plan& plan,
                                       const datapath::PlannedRequest& request,
                                       const datapath::PlannedPass& planned,
                                       bool finishes_request) {
  page_loop_.begin(plan, request, planned, front_end_.issue_pass());
  while (page_loop_.needs_walk()) {
    const Walked walked = cache_.walk(
        {.accesses = page_loop_.walk(), .line_copies = page_loop_.walk_copy(), .is_walk = true},
        page_loop_.offer_cycle());
    page_loop_.end_walk(walked.left_cycle, walked.failed);
  }
  page_loop_.finish(translated_);
  accounts_.counters().tlb_lookups += translated_.lookups();
  const Pass pass{.accesses = translated_.accesses(),
                  .tag_kind = static_cast<TagKind>(request.line_kind),
                  .line_copies = keep_values_ ? plan.line_copy(planned.first_access) : nullptr,
                  .finishes_request = finishes_request,
                  .translated = &translated_};
  front_end_.finish_pass(cache_.run(pass, page_loop_.offer_cycle()));
  return translated_.unmapped();
}

Cycle Pipeline::respond() {
  const Cycle response_cycle = back_end_.response_cycle();
  accounts_.respond(accounts_.counters(), last_accepted_cycle(), response_cycle);
  if (events_) [[unlikely]] {
    events_->end_request(response_cycle, accounts_.counters().cycles);
  }
  if (costs_) [[unlikely]] {
    costs_->end_request(accounts_.take_charged_cycles());
  }
  return response_cycle;
}

}  // namespace texsim::timing::fast
