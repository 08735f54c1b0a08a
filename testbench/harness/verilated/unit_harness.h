// The surroundings of one RTL unit or cluster. It clocks the unit, offers it requests, answers its
// reads and takes its responses.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "descriptors/words/command.h"
#include "model/config/statistics.h"
#include "model/timing/frame_clock.h"
#include "model/timing/port_stalls.h"
#include "testbench/harness/verilated/axi_memory.h"
#include "testbench/harness/verilated/cluster_shaders.h"
#include "testbench/harness/verilated/library.h"
#include "testbench/harness/verilated/waves_file.h"

namespace texsim::verilated {

// The design is at fault: it failed an assertion, broke a port's rules or hung.
class DesignError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct HarnessOptions {
  Config config;                    // with the unit's own keys as it was built
  std::uint64_t stall_seed = 0;     // 0: no port ever stalls
  std::uint32_t counter_start = 0;  // a unit that ignores it starts its counters at 0
  std::filesystem::path waves;      // needs a library that has waves
  std::filesystem::path coverage;
  std::string plusargs;
  // A hang is this many cycles without a response, not counting those in which the unit waits for
  // the harness or clears its tags. The slowest request of the smallest cache takes under 50,000.
  std::uint64_t watchdog_cycles = 200'000;
};

// Counts cycles as docs/internals/pipeline.md says. Any call may throw DesignError, which ends the
// harness's use but leaves the waves, up to that cycle.
class UnitHarness {
 public:
  // Resets the unit, and waits until it is idle. `contents` outlives this.
  UnitHarness(const Design& design, const SparseMemory& contents, const HarnessOptions& options);
  UnitHarness(const UnitHarness&) = delete;
  UnitHarness& operator=(const UnitHarness&) = delete;

  // Runs until the unit has accepted the command, or until a cluster's shaders have. Both append
  // the responses of that time.
  void send(const Command& command, std::vector<Result>& results);
  void drain(std::vector<Result>& results);
  void mark(const Marker& marker, std::uint64_t trace_line) { frames_.mark(marker, trace_line); }
  // These two follow a drain.
  void invalidate();
  void restart_statistics();
  // Ends the simulation, and writes the waves and the coverage.
  void finish();
  // Appends the time in the waves of each response since the last call.
  void take_response_times(std::vector<std::uint64_t>& times_ns);
  // Appends the status of each response since the last call whose request wanted it.
  void take_statuses(std::vector<UnmappedLanes>& statuses);

  [[nodiscard]] AxiMemory& memory() { return memory_; }
  [[nodiscard]] StatusPorts status() const;
  // Follows a drain.
  [[nodiscard]] Statistics statistics() const;

 private:
  void reset(std::uint32_t counter_start);
  void tick(std::vector<Result>& results);
  void clock();
  void observe_cluster(std::uint64_t cycle, std::vector<Result>& results);
  void take_response(const Response& response, std::uint64_t cycle, std::vector<Result>& results);
  void watch();
  void wait_until_idle();
  void add_up_counters();
  bool close();
  [[noreturn]] void fail(const std::string& cause);

  std::uint64_t watchdog_cycles_;
  std::uint32_t units_;
  bool counts_tlb_;
  std::optional<ClusterShaders> shaders_;  // only a cluster has them
  AxiMemory memory_;
  timing::FrameClock frames_;
  timing::PortStalls request_stalls_;
  timing::PortStalls response_stalls_;
  std::optional<WavesFile> waves_;
  std::string printed_;  // by the design, and not yet passed on
  std::unique_ptr<Unit> unit_;

  InputPorts inputs_{};
  OutputPorts outputs_{};
  std::uint64_t cycle_ = 0;         // the next to run
  std::uint64_t reset_cycles_ = 0;  // before cycle 0
  std::uint64_t silent_cycles_ = 0;
  struct SentRequest {
    std::uint64_t trace_line;
    bool wants_status;
  };
  std::deque<SentRequest> in_flight_;
  std::vector<UnmappedLanes> statuses_;
  std::vector<std::uint64_t> response_times_ns_;
  bool cache_is_empty_ = true;

  std::optional<std::uint64_t> first_request_cycle_;
  std::uint64_t last_response_cycle_ = 0;
  std::uint32_t counter_start_ = 0;  // where the unit did start
  StatusPorts last_status_{};
  std::uint64_t next_count_cycle_ = 0;
  // The unit's counters, carried past their 32 bits.
  struct {
    std::uint64_t requests, passes, beats, l1_accesses, l1_misses, bytes_read, tlb_lookups,
        tlb_misses, l2_accesses, l2_misses;
  } totals_{};
};

}  // namespace texsim::verilated
