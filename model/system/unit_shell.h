// Puts a unit's core, model or RTL, between two four-phase sockets. It is one SystemC process,
// which ticks the core on the clock's edges and sleeps through the cycles in which nothing can
// happen.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/system/memory_initiator.h"
#include "model/system/unit_waves.h"
#include "model/system/work_target.h"

namespace texsim::system {

class UnitShell {
 public:
  struct Sockets {
    sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& requests;
    sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>& memory;
    std::uint32_t memory_bus_bytes;
  };

  // Bind the sockets to request_target() and memory_initiator().
  UnitShell(const Config& config, const timing::UnitOptions& options,
            const sc_core::sc_time& clock_period, std::unique_ptr<timing::clocked::Core> core,
            const Sockets& sockets);

  tlm::tlm_fw_transport_if<>& request_target() { return work_; }
  tlm::tlm_bw_transport_if<>& memory_initiator() { return memory_; }

  // Once every request so far is answered; later ones wait for it. No ranges: all of memory.
  void invalidate(std::span<const AddressRange> written);
  // False if no request has come since the start, or since all of the L1 was invalidated.
  [[nodiscard]] bool may_hold_lines() const { return work_.jobs_begun() != jobs_at_last_emptying_; }
  void hold_until(timing::Cycle cycle) { work_.hold_until(cycle); }

  // It has no work, no open read and no invalidation to make.
  [[nodiscard]] bool is_idle() const { return is_idle_in(clock_.cycle_seeing(0)); }
  // Called in each cycle that leaves it so.
  void on_idle(std::function<void()> call) { on_idle_ = std::move(call); }
  // Before it sleeps, it asks `skip` to move the kernel's time on to its next cycle. If that
  // returns true, it runs the cycle at once.
  void skip_time_by(std::function<bool(Time)> skip) { skip_time_ = std::move(skip); }

  [[nodiscard]] const Clock& clock() const { return clock_; }
  [[nodiscard]] const WorkTarget& work() const { return work_; }
  void restart_statistics() { core_->restart_statistics(); }
  [[nodiscard]] const timing::clocked::Core& core() const { return *core_; }
  void trace(sc_core::sc_trace_file* file, const std::string& prefix);
  // What each queue holds, for a watchdog.
  [[nodiscard]] std::string describe_queues() const;

 private:
  [[nodiscard]] bool is_idle_in(timing::Cycle cycle) const {
    return !work_.has_work() && !is_invalidating_ && core_->is_idle(cycle);
  }
  void wake(timing::Cycle cycle);
  void sleep();
  [[gnu::flatten]] void run();
  void tick();
  [[gnu::noinline]] timing::Cycle step_invalidation(timing::Cycle now);
  timing::Cycle drive_read_port(timing::Cycle now, timing::clocked::Ports& ports);
  void send_read(timing::Cycle now, timing::clocked::Read& read);
  void take_data(MemoryInitiator::Transaction& transaction, Time time, std::uint32_t transfers);

  std::uint32_t unit_;
  std::uint32_t core_bus_bytes_;
  bool invalidates_all_;
  Clock clock_;
  sc_core::sc_time period_;
  std::unique_ptr<timing::clocked::Core> core_;
  Process process_;
  WorkTarget work_;
  MemoryInitiator memory_;
  timing::PortStalls read_stalls_;
  std::unique_ptr<UnitWaves> waves_;
  std::function<void()> on_idle_;
  std::function<bool(Time)> skip_time_;

  timing::Cycle wake_cycle_ = timing::kNever;
  bool is_running_ = false;
  bool awaits_end_ = false;       // of a read's request
  bool is_invalidating_ = false;  // one is due, or the tags are being cleared
  bool invalidation_is_due_ = false;
  std::vector<AddressRange> written_;  // of the invalidation that is due; empty: everything
  std::uint64_t jobs_at_last_emptying_ = 0;
};

}  // namespace texsim::system
