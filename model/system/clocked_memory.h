// The memory of the clocked platform: the DRAM, and the L2 in front of it if there is one.
#pragma once

#include <optional>

#include "model/system/dram_target.h"
#include "model/system/l2_target.h"
#include "model/system/memory_modules.h"
#include "model/system/system.h"

namespace texsim::system {

// Its sockets' width means nothing: the keys give every bandwidth.
class ClockedMemory {
 public:
  ClockedMemory(const Config& config, const SystemOptions& options,
                const sc_core::sc_time& clock_period)
      : dram_("dram", config, options, clock_period) {
    if (config.l2.size_bytes == 0) return;
    l2_.emplace("l2", config, options, clock_period);
    l2_->memory.bind(dram_.socket);
  }

  // In the order of the units.
  void bind(tlm::tlm_initiator_socket<>& unit) { unit.bind(l2_ ? l2_->socket : dram_.socket); }

  // Must come between a change of the contents and the next read.
  void forget_contents() { static_cast<DramTarget&>(dram_.target()).forget_contents(); }
  void prefetch(std::uint64_t address) {
    static_cast<DramTarget&>(dram_.target()).prefetch(address);
  }
  void invalidate(std::span<const AddressRange> written) {
    if (l2_) l2_->target().invalidate(written);
  }
  void restart_statistics() {
    if (l2_) l2_->target().restart_statistics();
    dram_.target().restart_statistics();
  }
  void report(Statistics& statistics) {
    if (l2_) l2_->target().report(statistics);
    dram_.target().report(statistics);
  }

 private:
  using Module = MemoryModuleOfWidth<32>;

  struct Dram : Module {
    Dram(const sc_core::sc_module_name& name, const Config& config, const SystemOptions& options,
         const sc_core::sc_time& clock_period)
        : Module(name) {
      adopt(std::make_unique<DramTarget>(config, clock_period, 0, options.memory(),
                                         options.observer));
    }
  };
  struct L2 : Module {
    L2(const sc_core::sc_module_name& name, const Config& config, const SystemOptions& options,
       const sc_core::sc_time& clock_period)
        : Module(name) {
      auto l2 = std::make_unique<L2Target>(config, clock_period,
                                           L2Target::Sockets{0, memory.get_base_port(), 0},
                                           options.observer, options.l2_future);
      memory.bind(l2->memory_initiator());
      adopt(std::move(l2));
    }

    tlm::tlm_initiator_socket<> memory{"memory"};
  };

  Dram dram_;
  std::optional<L2> l2_;
};

}  // namespace texsim::system
