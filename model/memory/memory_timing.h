// The timing of everything behind the units: the optional L2, and the DRAM. It holds no data.
// It answers each read at once, which serves the fast model and the RTL's AXI port.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/config/config.h"
#include "model/config/statistics.h"
#include "model/memory/dram.h"
#include "model/memory/l2_timing.h"

namespace texsim::memory {

// What a read asks of the L2.
enum class L2Use {
  kAllocate,    // a miss fills the whole line
  kNoAllocate,  // a miss reads only its own bytes, and leaves the L2 as it was
  kBypass,      // it goes straight to the DRAM
};

class MemoryTiming {
 public:
  struct Answer {
    std::uint64_t offered_cycle;
    std::uint64_t queued_cycles;  // of the wait, the part due to bandwidth, not latency
    timing::QueueCauses causes;
  };

  explicit MemoryTiming(const Config& config, ModelObserver* observer = nullptr);

  // A read whose address is taken in `cycle`; cycles must not fall from call to call. Returns the
  // cycle, at least the next, from which its bus transfers may be offered one a cycle. The caller
  // keeps its own reads in order: a later one can be ready sooner.
  std::uint64_t read(std::uint64_t address, std::uint32_t bytes, std::uint64_t cycle,
                     L2Use use = L2Use::kAllocate) {
    return answer(address, bytes, cycle, {}, use).offered_cycle;
  }
  // The same in full. With a decoding, `address` and `bytes` count decoded bytes.
  Answer answer(std::uint64_t address, std::uint32_t bytes, std::uint64_t cycle,
                timing::Decoding decoding, L2Use use = L2Use::kAllocate);
  // The same for a unit of the fast model.
  [[gnu::flatten]] timing::ReadAnswer answer(const timing::LineRead& read);

  // Empties the L2, in no time. Call it whenever the units are invalidated.
  void invalidate();

  void restart_statistics();
  // Sets memory.* and, with an L2, l2.*.
  void report(Statistics& statistics) const;
  [[nodiscard]] std::uint64_t bytes_read() const { return dram_.counters().bytes_read; }

 private:
  [[gnu::noinline]] Delivery read_l2(std::uint64_t address, std::uint32_t bytes,
                                     std::uint64_t cycle, timing::Decoding decoding,
                                     bool allocates);

  L2Config l2_config_;
  std::uint32_t bus_bytes_;
  ModelObserver* observer_;
  Dram dram_;
  std::optional<L2Timing> l2_;
  std::vector<std::uint64_t> l2_filled_cycles_;  // by entry
};

}  // namespace texsim::memory
