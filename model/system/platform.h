// The modules of a System, for one of the two timing models. Its kernel is current in every call.
#pragma once

#include <memory>

#include "model/system/system.h"
#include "model/system/wanted_statuses.h"

namespace texsim::system {

// The functions are those of System.
class Platform {
 public:
  virtual ~Platform() = default;

  virtual void submit(std::span<const Command> commands, std::vector<Result>& results) = 0;
  virtual void read(const Command& when, std::span<const std::uint64_t> addresses,
                    std::uint32_t bytes, std::vector<Result>& results) = 0;
  virtual void drain(std::vector<Result>& results) = 0;
  virtual WantedStatuses& statuses() = 0;
  virtual void invalidate(std::span<const AddressRange> written) = 0;
  virtual void mark(const Marker& marker, std::uint64_t trace_line) = 0;
  // Returns the cycle after the last response.
  virtual std::uint64_t restart_statistics() = 0;
  virtual void end_waves() {}
  virtual Statistics statistics() = 0;
};

// `costs` is null if they are not kept.
std::unique_ptr<Platform> make_fast_platform(const Config& config, const SystemOptions& options,
                                             timing::CostLedger* costs);
std::unique_ptr<Platform> make_clocked_platform(const Config& config, const SystemOptions& options,
                                                timing::CostLedger* costs);

}  // namespace texsim::system
