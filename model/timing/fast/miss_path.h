// The stages from the miss queue to the write into the data RAM.
#pragma once

#include <cstdint>

#include "model/config/config.h"
#include "model/texel/codecs.h"
#include "model/timing/fast/elastic_buffer.h"
#include "model/timing/fast/memory_port.h"
#include "model/timing/port_stalls.h"
#include "model/timing/stages.h"
#include "model/timing/unit_options.h"

namespace texsim::timing::fast {

// For each beat that missed call enter(), then fetch() for each line, then finish_beat().
class MissPath {
 public:
  MissPath(const Config& config, const UnitOptions& options, MemoryPort& memory);

  [[nodiscard]] Cycle ready_cycle() const { return miss_queue_.ready_cycle(); }
  void enter(Cycle cycle) {
    miss_queue_.push(cycle);
    read_offered_ = miss_queue_.valid_cycle();
  }
  // The line may be written from `victim_free_cycle`. `data` takes its bytes as stored, or is null.
  const Fill& fetch(std::uint64_t line, texel::DecodeKind kind, Cycle victim_free_cycle,
                    std::uint8_t* data);
  void finish_beat() { miss_queue_.pop(read_offered_ - 1); }

 private:
  [[gnu::noinline]] void select_kind(texel::DecodeKind kind);
  void decode_and_write(Fill& fill, Cycle victim_free_cycle);

  Config config_;
  MemoryPort& memory_;
  PortStalls address_stalls_;
  PortStalls data_stalls_;

  ElasticBuffer miss_queue_ = ElasticBuffer::fifo(kMissQueueDepth);
  ElasticBuffer fill_queue_;
  ElasticBuffer decode_;
  // The last one, most of which holds for the next of the same kind.
  Fill fill_;
  const texel::Codec* codec_ = nullptr;
  texel::DecodeKind kind_ = texel::DecodeKind::kNone;
  Cycle read_offered_ = 0;
  Cycle next_transfer_cycle_ = 0;  // the one after the last bus transfer was taken
};

}  // namespace texsim::timing::fast
