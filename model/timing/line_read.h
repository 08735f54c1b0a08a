// The read that a missed L1 line sends to the memory, and the way that its bytes come back.
#pragma once

#include <algorithm>
#include <cstdint>

#include "descriptors/words/address_range.h"
#include "model/config/config.h"
#include "model/texel/codecs.h"
#include "model/timing/cycle.h"
#include "support/integers.h"

namespace texsim::timing {

// For blocks that are decoded before the L2, and so take more bytes in it and on the bus.
struct Decoding {
  std::uint8_t kind = 0;  // 0: the bytes are passed on as stored
  std::uint8_t log2_expansion = 0;
  std::uint8_t block_bytes = 0;  // as stored
};

struct LineRead {
  Cycle cycle = 0;  // of the address handshake; it rises from read to read
  std::uint64_t address = 0;
  std::uint32_t bytes = 0;
  std::uint8_t* data = nullptr;  // takes the bytes as stored; null if nobody will look at them
  // What crosses the bus: the same, unless blocks are decoded before the L2.
  std::uint64_t bus_address = 0;
  std::uint32_t bus_bytes = 0;
  Decoding decoding;
  std::uint8_t block_bytes = 0;  // that the L1's decoder needs whole; 0 if it decodes nothing
};

// The bytes as stored of those that a bus carries.
inline AddressRange stored_range(std::uint64_t address, std::uint32_t bytes, Decoding decoding) {
  const std::uint64_t stored = address >> decoding.log2_expansion;
  return {decoding.block_bytes != 0 ? stored & ~std::uint64_t{decoding.block_bytes - 1U} : stored,
          std::max<std::uint32_t>(bytes >> decoding.log2_expansion, decoding.block_bytes)};
}

// Parts of a read's queueing. The rest was for the DRAM's data bus.
struct QueueCauses {
  std::uint64_t row_miss_cycles = 0;  // rows were opened, closed or refreshed
  std::uint64_t l2_port_cycles = 0;   // the L2's bandwidth, banks or MSHRs were taken
};

struct ReadAnswer {
  Cycle offered_cycle = 0;          // of the first bus transfer
  std::uint64_t queued_cycles = 0;  // of the wait, the part due to bandwidth
  std::uint64_t memory_bytes = 0;   // what the read took from DRAM
  bool failed = false;              // memory answered with an error, so the line is not kept
  QueueCauses causes;
};

// With sectors, `line` counts those. The cycle and the data are left for the caller.
LineRead describe_read(const Config& config, std::uint64_t line, texel::DecodeKind kind);

// How a read's bytes cross the bus and the decoder: in steps of a cycle, each of which ends a bus
// transfer, or a chunk of the decoded line, or both. They come in equal groups: the transfers that
// some chunks are made from, the last of which stays until those chunks have entered.
class FillSteps {
 public:
  FillSteps() = default;
  FillSteps(const Config& config, const LineRead& read)
      : transfers_(divide_up(read.bus_bytes, config.l1.bus_bytes)),
        chunks_(divide_up(config.l1.fill_bytes(), config.decode.bytes_per_cycle)),
        groups_(std::min(chunks_, read.block_bytes > config.l1.bus_bytes
                                      ? read.bus_bytes / read.block_bytes
                                      : transfers_)),
        early_transfers_(transfers_ / groups_ - 1),
        group_steps_(early_transfers_ + chunks_ / groups_) {}

  [[nodiscard]] std::uint32_t count() const { return groups_ * group_steps_; }
  [[nodiscard]] std::uint32_t transfers() const { return transfers_; }
  [[nodiscard]] std::uint32_t groups() const { return groups_; }
  [[nodiscard]] std::uint32_t group_steps() const { return group_steps_; }
  [[nodiscard]] std::uint32_t early_transfers() const { return early_transfers_; }
  [[nodiscard]] bool is_bound_by_decoder() const { return chunks_ > transfers_; }
  [[nodiscard]] bool ends_transfer(std::uint32_t step) const {
    return !ends_chunk(step) || in_group(step) + 1 == group_steps_;
  }
  [[nodiscard]] bool ends_chunk(std::uint32_t step) const {
    return in_group(step) >= early_transfers_;
  }

 private:
  [[nodiscard]] std::uint32_t in_group(std::uint32_t step) const {
    return group_steps_ == 1 ? 0 : step % group_steps_;
  }

  std::uint32_t transfers_ = 1;
  std::uint32_t chunks_ = 1;
  std::uint32_t groups_ = 1;
  std::uint32_t early_transfers_ = 0;  // of a group: all but its last
  std::uint32_t group_steps_ = 1;
};

// One line's way from memory into the data RAM.
struct Fill {
  LineRead read;
  ReadAnswer answer;
  Cycle written_cycle = 0;
  std::uint64_t mshr_wait_cycles = 0;    // its read waited for an entry of the fill queue
  std::uint64_t victim_wait_cycles = 0;  // its write waited for the victim's last user
  FillSteps steps;
};

}  // namespace texsim::timing
