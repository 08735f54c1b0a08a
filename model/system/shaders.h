// Stands for the shaders of a group of four-phase units: hands them a trace's work, and puts their
// results back in order. texsim's own platform and the TracePlayer share it, and so their cycles.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/system/shader.h"
#include "model/system/unit_shell.h"
#include "model/timing/frame_clock.h"

namespace texsim::system {

// A call returns as soon as its work is handed on, so that time never passes the cycle in which the
// next call's could be offered. One unit takes each call's work whole; several take theirs from the
// dispatcher. The calls are those of System.
class Shaders {
 public:
  // The caller's way to let simulated time pass.
  class Host {
   public:
    virtual ~Host() = default;
    virtual void simulate_until(const std::function<bool()>& is_done) = 0;
    // From a process: `is_done` has come true.
    virtual void pause() = 0;
  };
  enum class Path {
    kDirect,   // nothing lies between shaders and units, and no read fails
    kForeign,  // an interconnect may end a request before the unit has it, and reads may fail
  };

  Shaders(const Config& config, const sc_core::sc_time& clock_period, Host& host, Path path);

  // Once for each of the key `units`. Returns the socket that must lead to that unit.
  tlm::tlm_initiator_socket<>& add_unit(UnitShell& unit);

  void submit(std::span<const Command> commands, std::vector<Result>& results);
  void read(const Command& when, std::span<const std::uint64_t> addresses, std::uint32_t bytes,
            std::vector<Result>& results);
  void mark(const Marker& marker, std::uint64_t trace_line) { frames_.mark(marker, trace_line); }
  void drain(std::vector<Result>& results);
  WantedStatuses& statuses() { return statuses_; }
  // Returns what the caches behind the units must drop, if anything. No ranges: all of memory.
  std::optional<std::span<const AddressRange>> invalidate(std::span<const AddressRange> written);

  // Follows a drain. Returns the cycle after the last response.
  timing::Cycle restart_statistics();
  // Of all units, with those of the memory `behind` them.
  [[nodiscard]] Statistics statistics(Statistics behind) const;
  // The requests that were answered with kMemoryError.
  [[nodiscard]] std::uint64_t memory_errors() const { return memory_errors_; }
  // "stopped in cycle ...", with what each queue holds.
  [[nodiscard]] std::string describe_hang() const;

 private:
  // What the call at work has yet to hand on.
  struct Backlog {
    std::span<const Command> commands;
    std::span<const std::uint64_t> read_addresses;
    std::uint32_t read_bytes = 0;
  };

  Shader::Owner direct_owner();
  Shader::Owner dispatched_owner(std::uint32_t unit);
  static Backlog copy_into(Shader::Work& work, const Backlog& what);
  void describe(Shader::Work& work, const Backlog& what) const;
  bool take_entries(std::uint32_t unit, Shader::Work& work);
  void conclude(const Shader::Work& work);
  bool dispatch();
  void hand_on(std::vector<Result>& results);
  void wait_until(const std::function<bool()>& is_done);
  [[nodiscard]] bool is_drained() const;
  void pause_if_drained();
  void wait_until_drained();
  void hold_dispatcher();
  [[nodiscard]] Statistics sum_of_counters(const Statistics& behind) const;

  Config config_;
  Clock clock_;
  Host& host_;
  Path path_;
  bool keeps_values_ = true;
  Dispatcher dispatcher_;
  timing::FrameClock frames_;
  std::vector<UnitShell*> units_;
  std::vector<std::unique_ptr<Shader>> shaders_;

  Backlog backlog_;
  std::vector<Result>* results_ = nullptr;
  WantedStatuses statuses_;
  bool has_open_work_ = false;
  bool is_draining_ = false;
  bool ran_since_invalidation_ = false;
  std::uint64_t invalidations_ = 0;
  std::uint64_t memory_errors_ = 0;
  std::string failure_;  // found in a process, for the caller to throw
};

}  // namespace texsim::system
