// The engine whose units are modules of someone else's platform. Its calls come from a SystemC
// thread, and wait there.
#pragma once

#include <tlm>

#include "descriptors/driver/sparse_memory.h"
#include "model/system/shaders.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/platform/trace_player.h"

namespace texsim::platform {

class SocketEngine final : public engines::Engine {
 public:
  // All outlive it. What the driver puts into `contents` is copied to `memory`.
  SocketEngine(system::Shaders& shaders, const TracePlayerOptions& modules,
               const SparseMemory& contents, tlm::tlm_fw_transport_if<>& memory)
      : shaders_(shaders), modules_(modules), contents_(contents), memory_(memory) {
    announce_debug_only();
  }

  void submit(const engines::Batch& batch, std::vector<Result>& results) override;
  void read(const engines::AddressRead& read, std::vector<Result>& results) override;
  void mark(const Marker& marker, std::uint64_t line) override { shaders_.mark(marker, line); }
  void drain(std::vector<Result>& results) override { shaders_.drain(results); }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    shaders_.statuses().take(statuses);
  }
  void note_write(std::span<const AddressRange> written) override;
  void invalidate(std::span<const AddressRange> written) override;

  [[nodiscard]] bool gives_values() const override;
  [[nodiscard]] Statistics statistics() const override;

 private:
  void announce_debug_only();
  void copy_new_resources();
  void copy(std::uint64_t first, std::uint64_t end);

  system::Shaders& shaders_;
  const TracePlayerOptions& modules_;
  const SparseMemory& contents_;
  tlm::tlm_fw_transport_if<>& memory_;
  std::uint64_t copied_end_ = 0;  // the driver puts each resource above all earlier ones
};

}  // namespace texsim::platform
