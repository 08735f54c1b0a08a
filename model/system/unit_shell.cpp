#include "model/system/unit_shell.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/integers.h"

namespace texsim::system {

using timing::Cycle;
using timing::kNever;

UnitShell::UnitShell(const Config& config, const timing::UnitOptions& options,
                     const sc_core::sc_time& clock_period,
                     std::unique_ptr<timing::clocked::Core> core, const Sockets& sockets)
    : unit_(options.index),
      core_bus_bytes_(config.l1.bus_bytes),
      invalidates_all_(config.invalidation == Invalidation::kAll),
      clock_(clock_period),
      period_(clock_period),
      core_(std::move(core)),
      process_("tick", [this] { run(); }),
      work_(config, options, clock_, sockets.requests, [this](Cycle cycle) { wake(cycle); }),
      memory_(
          clock_, sockets.memory, std::min(sockets.memory_bus_bytes, core_bus_bytes_),
          [this](MemoryInitiator::Transaction& transaction, Time time, std::uint32_t transfers) {
            take_data(transaction, time, transfers);
          },
          [this] {
            if (std::exchange(awaits_end_, false)) wake(clock_.cycle_seeing(0));
          }),
      read_stalls_(options.stall_seed, options.index, timing::PortStalls::Port::kReadAddress) {}

void UnitShell::invalidate(std::span<const AddressRange> written) {
  const bool covers_all =
      invalidates_all_ || written.empty() || (invalidation_is_due_ && written_.empty());
  if (covers_all) {
    written_.clear();
    // Work that waits behind an earlier invalidation runs after this one too.
    if (!is_invalidating_) jobs_at_last_emptying_ = work_.jobs_begun();
  } else {
    written_.insert(written_.end(), written.begin(), written.end());
  }
  invalidation_is_due_ = true;
  is_invalidating_ = true;
  work_.close_gate();
  wake(std::max(clock_.cycle_seeing(0), work_.held_until()));
}

void UnitShell::trace(sc_core::sc_trace_file* file, const std::string& prefix) {
  if (!waves_) waves_ = std::make_unique<UnitWaves>(*core_);
  waves_->trace(file, prefix);
}

std::string UnitShell::describe_queues() const {
  std::vector<timing::clocked::Occupancy> queues;
  core_->list_queues(queues);
  std::string text;
  for (const auto& [queue, items] : queues) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", queue, items);
  }
  return text;
}

void UnitShell::wake(Cycle cycle) {
  if (cycle >= wake_cycle_) return;
  wake_cycle_ = cycle;
  if (!is_running_) sleep();
}

void UnitShell::sleep() {
  const Time time = clock_.time_of(wake_cycle_);
  process_.run_after(time == clock_.now() + clock_.period() ? period_ : clock_.until(time));
}

void UnitShell::run() {
  is_running_ = true;
  do {
    tick();
  } while (wake_cycle_ != kNever && skip_time_ && skip_time_(clock_.time_of(wake_cycle_)));
  is_running_ = false;
  if (wake_cycle_ != kNever) sleep();
}

void UnitShell::tick() {
  const Cycle now = std::exchange(wake_cycle_, kNever);
  Cycle next = is_invalidating_ ? step_invalidation(now) : kNever;
  timing::clocked::Ports ports;
  next = std::min({next, work_.drive(now, ports), drive_read_port(now, ports)});
  next = std::min(next, core_->tick(now, ports));

  if (ports.read != nullptr) send_read(now, *ports.read);
  if (waves_ && waves_->record(*core_, ports)) wake(now + 1);
  work_.observe(now, ports);
  // A simulation that runs out of work ends in the cycle of its last response.
  if (!is_idle_in(now + 1)) return wake(next);
  if (on_idle_) on_idle_();
}

Cycle UnitShell::step_invalidation(Cycle now) {
  if (!work_.is_drained() || !core_->is_idle(now)) return kNever;
  if (now < work_.held_until()) return work_.held_until();
  if (std::exchange(invalidation_is_due_, false)) {
    core_->invalidate(now, written_);
    written_.clear();
    return now + 1;
  }
  work_.hold_until(now);
  is_invalidating_ = false;
  work_.open_gate();
  return kNever;
}

Cycle UnitShell::drive_read_port(Cycle now, timing::clocked::Ports& ports) {
  const Cycle ready_cycle = memory_.requests().ready_cycle(now);
  awaits_end_ = ready_cycle == kNever;
  ports.read_ready = ready_cycle == now && !read_stalls_.stalls(now);
  if (ports.read_ready || awaits_end_ || core_->is_idle(now)) return kNever;
  return read_stalls_.after(ready_cycle);
}

void UnitShell::send_read(Cycle now, timing::clocked::Read& read) {
  MemoryInitiator::Transaction& transaction = memory_.prepare(read.line, &read);
  ReadDetails& details = transaction.details;
  details.in_order = !core_->takes_any_order();
  details.is_prefetch = read.is_prefetch;
  details.unit = unit_;
  details.view_serial = read.view_serial;
  details.mip = read.mip;
  memory_.requests().send_now(transaction, clock_.time_of(now));
}

void UnitShell::take_data(MemoryInitiator::Transaction& transaction, Time time,
                          std::uint32_t transfers) {
  const ReadDetails& details = transaction.details;
  // Behind a socket narrower than its own bus, the core starts late enough not to run dry.
  const std::uint32_t core_transfers = divide_up(details.read.bus_bytes, core_bus_bytes_);
  const std::uint32_t late_cycles = transfers - std::min(transfers, core_transfers);
  const Cycle cycle = clock_.cycle_seeing(time) + late_cycles;
  const bool failed = !transaction.is_response_ok();
  if (failed) std::fill_n(transaction.get_data_ptr(), transaction.get_data_length(), 0);
  core_->deliver(*static_cast<timing::clocked::Read*>(transaction.owner),
                 {cycle, details.queued_cycles + details.held_back_cycles + late_cycles,
                  details.memory_bytes, failed, details.causes});
  wake(cycle);
}

}  // namespace texsim::system
