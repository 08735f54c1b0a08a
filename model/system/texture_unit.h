// The texture unit as a loosely timed SystemC module with TLM-2.0 sockets. docs/guides/systemc.md
// shows how to use it.
#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <systemc>
#include <tlm>

#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/config/statistics.h"
#include "model/system/any_width.h"
#include "model/system/texture_work.h"

namespace texsim {

class ModelObserver;
namespace memory {
class MemoryTiming;
}
namespace system {
class MemoryReader;
}
namespace timing {
class CostLedger;
class LineSet;
namespace fast {
class Pipeline;
class PreparedWork;
}  // namespace fast
}  // namespace timing

struct TextureUnitOptions {
  sc_core::sc_time clock_period{1, sc_core::SC_NS};
  bool keep_values = true;  // false: cycles alone
  // Wait for each read's cycle before sending it, so that a memory with other initiators sees all
  // reads in order of time. Otherwise the unit runs ahead, and the delay carries the read's time.
  bool reads_on_time = false;
  std::function<void()> before_wait;  // called before each such wait
  std::uint32_t index = 0;            // of reads in one cycle, the lowest unit's comes first
  std::uint64_t stall_seed = 0;       // random stalls on the ports; 0: none
  ModelObserver* observer = nullptr;
  timing::LineSet* fetched_by_any_unit = nullptr;
  timing::CostLedger* costs = nullptr;
  timing::fast::PreparedWork* prepared = nullptr;
  bool reads_can_fail = true;
  system::MemoryReader* prefetcher = nullptr;  // of the bytes behind the socket, for the host
  // Of the memory behind the socket, if that has no other initiator. A read whose bytes nobody
  // wants asks it directly.
  texsim::memory::MemoryTiming* memory_timing = nullptr;
};

class TextureUnit : public sc_core::sc_module {
 public:
  // Takes b_transport with a TextureWork, from one process at a time. The call returns with all
  // the results and response cycles, and with the delay after which another request can be offered.
  tlm_utils::simple_target_socket<TextureUnit> requests{"requests"};
  // One b_transport read for each missed line. The delay added to it is the time to its first data.
  // It binds to a target socket of any width.
  system::OfAnyWidth<tlm_utils::simple_initiator_socket<TextureUnit>> memory{"memory"};

  // Throws InputError if no such design can exist.
  TextureUnit(const sc_core::sc_module_name& name, const Config& config,
              const TextureUnitOptions& options = {});
  ~TextureUnit() override;

  // Empties the L1 once every request so far is answered; later ones wait until it is clear.
  // Call it whenever memory that the unit has read changes.
  void invalidate();

  // Of every request so far, with the names of docs/reference/statistics.md.
  [[nodiscard]] Statistics statistics() const;

  // For the simulator's own use.
  timing::fast::Pipeline& pipeline();

 private:
  class Core;

  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

  std::unique_ptr<Core> core_;
};

}  // namespace texsim
