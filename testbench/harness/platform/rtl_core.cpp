#include "testbench/harness/platform/rtl_core.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>

#include "support/assertion.h"
#include "support/error.h"
#include "testbench/harness/verilated/unit_harness.h"

namespace texsim::platform {

using timing::Cycle;
using timing::kNever;
using timing::clocked::Ports;

RtlCore::RtlCore(const verilated::Design& design, const Config& config,
                 const timing::UnitOptions& options)
    : keep_values_(options.keep_values),
      bus_bytes_(config.l1.bus_bytes),
      watchdog_cycles_(verilated::HarnessOptions{}.watchdog_cycles + config.l1.sets_per_bank()),
      data_stalls_(options.stall_seed, options.index, timing::PortStalls::Port::kReadData),
      unit_(design.start({.printed = &printed_})),
      bad_lines_(config) {
  if (!unit_) throw InputError("cannot start the RTL unit: " + printed_);
  clock(0);
  clock(0);
  inputs_.rst_n = true;
  while (!status_.idle) {
    if (inputs_.cycle > watchdog_cycles_) fail(0, "never became idle after its reset");
    clock(0);
  }
  totals_ = {};
}

Cycle RtlCore::tick(Cycle now, Ports& ports) {
  const bool was_idle = is_idle(now);
  drive_request(ports.offer);
  drive_read_data(now);
  inputs_.rsp_ready = ports.response_ready;
  inputs_.axi_arready = ports.read_ready;
  clock(now);

  if (outputs_.axi_arvalid) {
    if (const auto fault = verilated::burst_fault(outputs_, bus_bytes_))
      fail(now, "broke a rule: " + *fault);
  }
  if (inputs_.request != nullptr && outputs_.req_ready) accept(now, ports);
  if (outputs_.rsp_valid && inputs_.rsp_ready) respond(now, ports);
  const bool took_data = inputs_.axi_rvalid && outputs_.axi_rready;
  if (took_data) end_transfer();
  if (outputs_.axi_arvalid && inputs_.axi_arready) open_burst(now, ports);
  if (inputs_.invalidate_valid && outputs_.invalidate_ready) {
    inputs_.invalidate_valid = false;
    unanswered_cycles_ = 0;
    bad_lines_.clear();
  }
  if (status_.error && bad_lines_.empty()) fail(now, "raised error_o, but no read failed");
  // An invalidation waits for the first idle cycle, so that one is run too.
  if (was_idle && is_idle(now + 1) && inputs_.request == nullptr) {
    unanswered_cycles_ = 0;
    return kNever;
  }
  return next_cycle(
      now, ports.accepted || ports.response.job != nullptr || ports.read != nullptr || took_data);
}

void RtlCore::deliver(timing::clocked::Read& read, const timing::ReadAnswer& answer) {
  static_cast<Burst&>(read).answer = answer;
}

bool RtlCore::is_idle(Cycle /*now*/) const {
  return status_.idle && requests_.empty() && bursts_.empty() && bad_lines_.empty() &&
         !inputs_.invalidate_valid;
}

void RtlCore::invalidate(Cycle now, std::span<const AddressRange> /*written*/) {
  TEXSIM_ASSERT(is_idle(now));
  inputs_.invalidate_valid = true;
}

void RtlCore::list_queues(std::vector<timing::clocked::Occupancy>& queues) const {
  queues.insert(queues.end(), {{"requests", static_cast<std::uint32_t>(requests_.size())},
                               {"mshrs", static_cast<std::uint32_t>(bursts_.size())}});
}

Statistics RtlCore::statistics() const {
  Statistics statistics;
  statistics.set("cycles", last_response_cycle_ < first_accepted_cycle_
                               ? 0
                               : last_response_cycle_ - first_accepted_cycle_ + 1);
  statistics.set("passes", totals_.passes);
  statistics.set("beats", totals_.beats);
  statistics.set("l1.accesses", totals_.l1_accesses);
  statistics.set("l1.misses", totals_.l1_misses);
  statistics.set_ratio("l1.hit_rate", totals_.l1_accesses - totals_.l1_misses, totals_.l1_accesses);
  statistics.set("l1.bytes_read", totals_.bytes_read);
  return statistics;
}

void RtlCore::clock(Cycle now) {
  ++inputs_.cycle;
  if (!unit_->cycle(inputs_, outputs_)) fail(now, "stopped itself");
  if (!printed_.empty()) std::fputs(std::exchange(printed_, {}).c_str(), stderr);
  const verilated::StatusPorts before = std::exchange(status_, unit_->status());
  totals_.passes += status_.passes - before.passes;
  totals_.beats += status_.beats - before.beats;
  totals_.l1_accesses += status_.l1_accesses - before.l1_accesses;
  totals_.l1_misses += status_.l1_misses - before.l1_misses;
  totals_.bytes_read += status_.bytes_read - before.bytes_read;
}

// An offer that the unit has seen stands until it is taken.
void RtlCore::drive_request(const timing::clocked::JobRequest& offer) {
  if (inputs_.request != nullptr) return;
  if (!bad_lines_.empty()) {
    inputs_.invalidate_valid = requests_.empty();
  } else if (offer.job != nullptr) {
    TEXSIM_ASSERT(offer.job->read_bytes == 0);
    inputs_.request = &offer.job->commands[offer.index];
  }
}

void RtlCore::drive_read_data(Cycle now) {
  constexpr std::uint8_t kSlaveError = 2;
  if (inputs_.axi_rvalid || bursts_.empty()) return;
  const Burst& burst = *bursts_.front();
  if (burst.answer.offered_cycle > now || data_stalls_.stalls(now)) return;
  const std::uint64_t lane = (burst.line.address + burst.bytes_taken) % bus_bytes_;
  std::memcpy(&inputs_.axi_rdata[lane], &burst.data[burst.bytes_taken], burst.transfer_bytes);
  inputs_.axi_rvalid = true;
  inputs_.axi_rlast = burst.bytes_taken + burst.transfer_bytes == burst.line.bytes;
  inputs_.axi_rresp = burst.answer.failed ? kSlaveError : 0;
  if (burst.answer.failed) bad_lines_.add(burst.line);
}

void RtlCore::accept(Cycle now, Ports& ports) {
  const Command& command = *std::exchange(inputs_.request, nullptr);
  OpenRequest& request =
      requests_.emplace_back(OpenRequest{ports.offer, command, *command.view, *command.sampler});
  request.command.view = &request.view;
  request.command.sampler = &request.sampler;
  ports.accepted = true;
  first_accepted_cycle_ = std::min(first_accepted_cycle_, now);
}

void RtlCore::respond(Cycle now, Ports& ports) {
  if (requests_.empty()) fail(now, "gave a response to no request");
  const OpenRequest& request = requests_.front();
  ports.response = request.source;
  ports.response_failed = bad_lines_.are_used_by(request.command);
  if (keep_values_) request.source.job->results[request.source.index] = outputs_.response.values;
  requests_.pop_front();
  last_response_cycle_ = now;
  unanswered_cycles_ = 0;
}

void RtlCore::open_burst(Cycle now, Ports& ports) {
  Burst& burst = *bursts_.emplace_back(&burst_pool_.take());
  burst.transfer_bytes = 1U << outputs_.axi_arsize;
  burst.bytes_taken = 0;
  burst.answer = {.offered_cycle = kNever};
  const std::uint32_t bytes = (outputs_.axi_arlen + 1) * burst.transfer_bytes;
  burst.data.resize(bytes);
  burst.line = {.cycle = now,
                .address = outputs_.axi_araddr,
                .bytes = bytes,
                .data = keep_values_ ? burst.data.data() : nullptr,
                .bus_address = outputs_.axi_araddr,
                .bus_bytes = bytes};
  ports.read = &burst;
}

void RtlCore::end_transfer() {
  inputs_.axi_rvalid = false;
  Burst& burst = *bursts_.front();
  burst.bytes_taken += burst.transfer_bytes;
  if (burst.bytes_taken != burst.line.bytes) return;
  bursts_.pop_front();
  burst_pool_.give_back(burst);
}

// Nothing says when a busy unit has come to rest, so it is clocked until that is beyond doubt. Then
// it sleeps, and a simulation whose memory never answers can run out, as it does with the model.
Cycle RtlCore::next_cycle(Cycle now, bool has_moved) {
  const bool awaits_data = !bursts_.empty() && !inputs_.axi_rvalid;
  const bool waits = awaits_data || (outputs_.rsp_valid && !inputs_.rsp_ready) ||
                     (outputs_.axi_arvalid && !inputs_.axi_arready);
  if (!waits && ++unanswered_cycles_ > watchdog_cycles_) {
    fail(now, fmt::format("hung, with no response for {} cycles", watchdog_cycles_));
  }
  still_cycles_ = has_moved ? 0 : still_cycles_ + 1;
  if (!waits || still_cycles_ <= watchdog_cycles_) return now + 1;
  return awaits_data ? std::max(now + 1, bursts_.front()->answer.offered_cycle) : kNever;
}

void RtlCore::fail(Cycle now, const std::string& cause) {
  std::string text = fmt::format("the RTL {}, in cycle {}", cause, now);
  if (!requests_.empty()) {
    text += fmt::format("; the oldest of {} requests in flight is from line {}", requests_.size(),
                        requests_.front().command.line);
  }
  throw verilated::DesignError(printed_.empty() ? text : text + '\n' + printed_);
}

}  // namespace texsim::platform
