// A Verilated unit as a Core, so that it can stand between the clocked model's sockets. It is the
// unit's AXI slave: data that comes back out of order waits here for its turn.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "model/timing/clocked/core.h"
#include "model/timing/port_stalls.h"
#include "support/pool.h"
#include "testbench/harness/platform/bad_lines.h"
#include "testbench/harness/verilated/unit.h"

namespace texsim::platform {

// The RTL keeps the line of a failed read. So after one, the responses that use that line are
// flagged, and no further request goes in until the unit has run empty and been invalidated.
class RtlCore final : public timing::clocked::Core {
 public:
  // Resets the unit, and waits until it is idle. That takes no simulated time.
  RtlCore(const verilated::Design& design, const Config& config,
          const timing::UnitOptions& options);

  // Throws verilated::DesignError.
  timing::Cycle tick(timing::Cycle now, timing::clocked::Ports& ports) override;
  void deliver(timing::clocked::Read& read, const timing::ReadAnswer& answer) override;
  [[nodiscard]] bool is_idle(timing::Cycle now) const override;
  void invalidate(timing::Cycle now, std::span<const AddressRange> written) override;
  [[nodiscard]] bool takes_read_records() const override { return false; }
  void list_queues(std::vector<timing::clocked::Occupancy>& queues) const override;
  [[nodiscard]] Statistics statistics() const override;

 private:
  struct OpenRequest {
    timing::clocked::JobRequest source;
    Command command;  // its descriptors are the two below
    ViewWords view;
    SamplerWords sampler;
  };
  struct Burst : timing::clocked::Read {
    std::vector<std::uint8_t> data;
    std::uint32_t transfer_bytes = 0;
    std::uint32_t bytes_taken = 0;
    timing::ReadAnswer answer;  // its cycle is kNever until it is delivered
  };

  void clock(timing::Cycle now);
  void drive_request(const timing::clocked::JobRequest& offer);
  void drive_read_data(timing::Cycle now);
  void accept(timing::Cycle now, timing::clocked::Ports& ports);
  void respond(timing::Cycle now, timing::clocked::Ports& ports);
  void open_burst(timing::Cycle now, timing::clocked::Ports& ports);
  void end_transfer();
  timing::Cycle next_cycle(timing::Cycle now, bool has_moved);
  [[noreturn]] void fail(timing::Cycle now, const std::string& cause);

  bool keep_values_;
  std::uint32_t bus_bytes_;
  std::uint64_t watchdog_cycles_;
  timing::PortStalls data_stalls_;
  std::string printed_;  // by the design, and not yet passed on
  std::unique_ptr<verilated::Unit> unit_;
  verilated::InputPorts inputs_;
  verilated::OutputPorts outputs_;
  verilated::StatusPorts status_;

  std::deque<OpenRequest> requests_;
  Pool<Burst> burst_pool_;
  std::deque<Burst*> bursts_;
  BadLines bad_lines_;
  std::uint64_t unanswered_cycles_ = 0;  // since the last response, not counting waits
  std::uint64_t still_cycles_ = 0;       // since anything passed a port

  timing::Cycle first_accepted_cycle_ = timing::kNever;
  timing::Cycle last_response_cycle_ = 0;
  // The unit's counters, carried past their 32 bits.
  struct {
    std::uint64_t passes, beats, l1_accesses, l1_misses, bytes_read;
  } totals_{};
};

}  // namespace texsim::platform
