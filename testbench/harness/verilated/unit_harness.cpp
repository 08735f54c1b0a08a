#include "testbench/harness/verilated/unit_harness.h"

#include <fmt/format.h>

#include <cstdio>

#include "support/assertion.h"
#include "support/error.h"

namespace texsim::verilated {
namespace {

constexpr int kResetCycles = 2;
constexpr std::uint64_t kWavesCycleNs = 10;  // as in rtl/sim/instance.h
// Too few for a counter to wrap twice.
constexpr std::uint64_t kCounterPeriodCycles = 1 << 16;

// A cluster's L2 is inside it.
AxiMemory memory_behind(const Design& design, const SparseMemory& contents,
                        const HarnessOptions& options) {
  if (design.units == 1) return {options.config, contents, options.stall_seed};
  Config dram = options.config;
  dram.l2 = {};
  return {dram, contents, 0};
}

}  // namespace

UnitHarness::UnitHarness(const Design& design, const SparseMemory& contents,
                         const HarnessOptions& options)
    : watchdog_cycles_(options.watchdog_cycles + options.config.l1.sets_per_bank()),
      units_(design.units),
      counts_tlb_(design.has_core_ports),
      memory_(memory_behind(design, contents, options)),
      frames_(options.config.clock_mhz),
      request_stalls_(options.stall_seed, 0, timing::PortStalls::Port::kRequest),
      response_stalls_(options.stall_seed, 0, timing::PortStalls::Port::kResponse) {
  if (units_ > 1) {
    TEXSIM_ASSERT(options.config.units == units_);
    shaders_.emplace(options.config, options.stall_seed);
  }
  if (!options.waves.empty()) waves_.emplace(options.waves);
  unit_ = design.start({.waves_path = waves_ ? waves_->path_being_written() : "",
                        .coverage_path = options.coverage,
                        .plusargs = options.plusargs,
                        .counter_start = options.counter_start,
                        .printed = &printed_});
  if (!unit_) throw InputError("cannot start the RTL unit: " + printed_);
  if (waves_) waves_->unlink_scratch();
  reset(options.counter_start);
}

void UnitHarness::reset(std::uint32_t counter_start) {
  for (int i = 0; i < kResetCycles; ++i) clock();
  inputs_.rst_n = true;
  wait_until_idle();
  reset_cycles_ = cycle_;
  cycle_ = 0;
  // One counter tells whether the unit has heeded it. If another started elsewhere, its total is
  // wrong.
  const std::uint32_t start = status().beats == counter_start * units_ ? counter_start : 0;
  const std::uint32_t sum = start * units_;
  last_status_ = {.requests = sum,
                  .passes = sum,
                  .beats = sum,
                  .l1_accesses = sum,
                  .l1_misses = sum,
                  .bytes_read = sum,
                  .tlb_lookups = sum,
                  .tlb_misses = sum,
                  .l2_accesses = status().l2_accesses,
                  .l2_misses = status().l2_misses};
  totals_ = {};
  counter_start_ = start;
}

void UnitHarness::send(const Command& command, std::vector<Result>& results) {
  cache_is_empty_ = false;
  if (shaders_) {
    while (!shaders_->has_room()) tick(results);
    shaders_->hand_out(command);
    in_flight_.push_back({command.line, command.request.wants_status});
    return;
  }
  while (cycle_ < command.earliest_cycle && !in_flight_.empty()) tick(results);
  // Nothing happens in an idle unit, so a long wait need not be clocked.
  cycle_ = std::max(cycle_, command.earliest_cycle);
  while (request_stalls_.stalls(cycle_)) tick(results);

  inputs_.request = &command;
  do {
    tick(results);
  } while (!outputs_.req_ready);
  inputs_.request = nullptr;

  if (!first_request_cycle_) first_request_cycle_ = cycle_ - 1;
  in_flight_.push_back({command.line, command.request.wants_status});
}

void UnitHarness::drain(std::vector<Result>& results) {
  while (!in_flight_.empty()) tick(results);
  add_up_counters();
}

void UnitHarness::invalidate() {
  TEXSIM_ASSERT(in_flight_.empty());
  if (cache_is_empty_) return;
  std::vector<Result> none;
  inputs_.invalidate_valid = true;
  do {
    tick(none);
  } while (!outputs_.invalidate_ready);
  inputs_.invalidate_valid = false;
  wait_until_idle();
  memory_.timing().invalidate();
  cache_is_empty_ = true;
}

void UnitHarness::restart_statistics() {
  TEXSIM_ASSERT(in_flight_.empty());
  totals_ = {};
  first_request_cycle_.reset();
  memory_.timing().restart_statistics();
  frames_.restart();
}

void UnitHarness::wait_until_idle() {
  std::vector<Result> none;
  while (!status().idle) tick(none);
  silent_cycles_ = 0;
}

void UnitHarness::tick(std::vector<Result>& results) {
  if (shaders_) {
    cycle_ = shaders_->next_busy_cycle(cycle_);
    inputs_.members = shaders_->drive(cycle_);
  }
  memory_.drive(cycle_, inputs_);
  inputs_.rsp_ready = !response_stalls_.stalls(cycle_);
  const std::uint64_t cycle = cycle_;
  clock();

  if (outputs_.axi_arvalid) {
    if (const auto fault = burst_fault(outputs_, memory_.bus_bytes()))
      fail("broke a rule: " + *fault);
  }
  watch();
  memory_.observe(cycle, inputs_, outputs_);
  if (shaders_) {
    observe_cluster(cycle, results);
  } else if (outputs_.rsp_valid && inputs_.rsp_ready) {
    take_response(outputs_.response, cycle, results);
  }
  if (cycle_ > next_count_cycle_) add_up_counters();
}

void UnitHarness::clock() {
  TEXSIM_ASSERT(unit_ != nullptr);
  inputs_.cycle = reset_cycles_ + cycle_++;
  if (!unit_->cycle(inputs_, outputs_)) fail("stopped itself");
  if (!printed_.empty()) {
    std::fputs(printed_.c_str(), stderr);
    printed_.clear();
  }
}

void UnitHarness::observe_cluster(std::uint64_t cycle, std::vector<Result>& results) {
  const ClusterShaders::Handshakes seen = shaders_->observe(cycle);
  if (seen.fault != nullptr) fail(seen.fault);
  if (seen.accepted && !first_request_cycle_) first_request_cycle_ = cycle;
  if (seen.answered) silent_cycles_ = 0;
  while (const auto answer = shaders_->take_answer())
    take_response(answer->response, answer->cycle, results);
}

void UnitHarness::take_response(const Response& response, std::uint64_t cycle,
                                std::vector<Result>& results) {
  if (in_flight_.empty()) fail("gave a response to no request");
  frames_.respond(in_flight_.front().trace_line, cycle);
  if (in_flight_.front().wants_status) statuses_.push_back(unmapped_lanes(response));
  in_flight_.pop_front();
  results.push_back(response.values);
  response_times_ns_.push_back((reset_cycles_ + cycle) * kWavesCycleNs);
  last_response_cycle_ = std::max(last_response_cycle_, cycle);
  silent_cycles_ = 0;
}

void UnitHarness::take_response_times(std::vector<std::uint64_t>& times_ns) {
  times_ns.insert(times_ns.end(), response_times_ns_.begin(), response_times_ns_.end());
  response_times_ns_.clear();
}

void UnitHarness::take_statuses(std::vector<UnmappedLanes>& statuses) {
  statuses.insert(statuses.end(), statuses_.begin(), statuses_.end());
  statuses_.clear();
}

void UnitHarness::watch() {
  const bool waits_for_harness = (outputs_.rsp_valid && !inputs_.rsp_ready) ||
                                 (outputs_.axi_arvalid && !inputs_.axi_arready) ||
                                 (memory_.reads_in_flight() != 0 && !inputs_.axi_rvalid);
  if (!waits_for_harness && ++silent_cycles_ > watchdog_cycles_) {
    fail(fmt::format("hung, with no response for {} cycles and {} AXI reads in flight",
                     watchdog_cycles_, memory_.reads_in_flight()));
  }
}

StatusPorts UnitHarness::status() const {
  TEXSIM_ASSERT(unit_ != nullptr);
  return unit_->status();
}

void UnitHarness::add_up_counters() {
  const StatusPorts now = status();
  totals_.requests += now.requests - last_status_.requests;
  totals_.passes += now.passes - last_status_.passes;
  totals_.beats += now.beats - last_status_.beats;
  totals_.l1_accesses += now.l1_accesses - last_status_.l1_accesses;
  totals_.l1_misses += now.l1_misses - last_status_.l1_misses;
  totals_.bytes_read += now.bytes_read - last_status_.bytes_read;
  totals_.tlb_lookups += now.tlb_lookups - last_status_.tlb_lookups;
  totals_.tlb_misses += now.tlb_misses - last_status_.tlb_misses;
  totals_.l2_accesses += now.l2_accesses - last_status_.l2_accesses;
  totals_.l2_misses += now.l2_misses - last_status_.l2_misses;
  last_status_ = now;
  next_count_cycle_ = cycle_ + kCounterPeriodCycles;
}

Statistics UnitHarness::statistics() const {
  Statistics statistics;
  statistics.set("cycles",
                 first_request_cycle_ ? last_response_cycle_ - *first_request_cycle_ + 1 : 0);
  statistics.set("passes", totals_.passes);
  statistics.set("beats", totals_.beats);
  statistics.set("l1.accesses", totals_.l1_accesses);
  statistics.set("l1.misses", totals_.l1_misses);
  statistics.set_ratio("l1.hit_rate", totals_.l1_accesses - totals_.l1_misses, totals_.l1_accesses);
  statistics.set("l1.bytes_read", totals_.bytes_read);
  if (counts_tlb_) {
    statistics.set("tlb.lookups", totals_.tlb_lookups);
    statistics.set("tlb.misses", totals_.tlb_misses);
    statistics.set_ratio("tlb.hit_rate", totals_.tlb_lookups - totals_.tlb_misses,
                         totals_.tlb_lookups);
  }
  statistics.set("counters.requests", totals_.requests);
  statistics.set("counters.start", counter_start_);
  if (shaders_) {
    statistics.set("units", units_);
    statistics.set("l2.accesses", totals_.l2_accesses);
    statistics.set("l2.misses", totals_.l2_misses);
    statistics.set_ratio("l2.hit_rate", totals_.l2_accesses - totals_.l2_misses,
                         totals_.l2_accesses);
  }
  memory_.timing().report(statistics);
  frames_.report(statistics);
  return statistics;
}

bool UnitHarness::close() {
  TEXSIM_ASSERT(unit_ != nullptr);
  const bool written = unit_->close();
  unit_.reset();
  if (written && waves_) waves_->commit();
  return written;
}

void UnitHarness::finish() {
  if (!close()) throw OutputError("the RTL unit cannot write its files: " + printed_);
  std::fputs(printed_.c_str(), stderr);
}

void UnitHarness::fail(const std::string& cause) {
  std::string text = fmt::format("the RTL {}, in cycle {} (at {} ns in the waves)", cause,
                                 cycle_ - 1, inputs_.cycle * kWavesCycleNs);
  if (!in_flight_.empty()) {
    text += fmt::format("; the oldest of {} requests in flight is from line {}", in_flight_.size(),
                        in_flight_.front().trace_line);
  }
  close();
  while (printed_.ends_with('\n')) printed_.pop_back();
  throw DesignError(printed_.empty() ? text : text + '\n' + printed_);
}

}  // namespace texsim::verilated
