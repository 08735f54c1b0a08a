#include "model/timing/fast/miss_path.h"

#include <algorithm>
#include <new>

#include "model/datapath/lines.h"

namespace texsim::timing::fast {

MissPath::MissPath(const Config& config, const UnitOptions& options, MemoryPort& memory)
    : config_(config),
      memory_(memory),
      address_stalls_(options.stall_seed, options.index, PortStalls::Port::kReadAddress),
      data_stalls_(options.stall_seed, options.index, PortStalls::Port::kReadData),
      fill_queue_(ElasticBuffer::fifo(config.l1.misses_in_flight)),
      decode_(ElasticBuffer::pipe(stages_of(config).decode)) {
  select_kind(kind_);
}

void MissPath::select_kind(texel::DecodeKind kind) {
  kind_ = kind;
  codec_ = &texel::codec_of(kind);
  fill_.read = describe_read(config_, 0, kind);
  fill_.steps = FillSteps(config_, fill_.read);
}

const Fill& MissPath::fetch(std::uint64_t line, texel::DecodeKind kind, Cycle victim_free_cycle,
                            std::uint8_t* data) {
  if (kind != kind_) select_kind(kind);
  Fill& fill = fill_;
  const std::uint64_t cache_address = line * config_.l1.fill_bytes();
  fill.read.address = datapath::to_memory_address(*codec_, cache_address);
  fill.read.bus_address = fill.read.decoding.kind != 0 ? cache_address : fill.read.address;
  const Cycle offered = std::max(read_offered_, fill_queue_.ready_cycle());
  fill.mshr_wait_cycles = offered - read_offered_;
  fill.read.cycle = fill_queue_.push(address_stalls_.after(offered));
  fill.read.data = data;
  read_offered_ = fill.read.cycle + 1;
  // In place, since the host stalls on copying what it has just written.
  new (&fill.answer) ReadAnswer(memory_.read(fill.read));
  decode_and_write(fill, victim_free_cycle);
  return fill;
}

void MissPath::decode_and_write(Fill& fill, Cycle victim_free_cycle) {
  const FillSteps& steps = fill.steps;
  Cycle transfer_cycle = std::max(next_transfer_cycle_, fill.answer.offered_cycle);
  Cycle cycle = fill_queue_.valid_cycle();
  Cycle written_cycle = 0;
  std::uint64_t victim_wait_cycles = 0;
  for (std::uint32_t group = 0; group < steps.groups(); ++group) {
    for (std::uint32_t early = 0; early < steps.early_transfers(); ++early) {
      transfer_cycle = cycle = std::max(cycle, data_stalls_.after(transfer_cycle)) + 1;
    }
    cycle = std::max(cycle, data_stalls_.after(transfer_cycle));
    for (std::uint32_t step = steps.early_transfers(); step < steps.group_steps(); ++step) {
      cycle = decode_.push(cycle) + 1;
      written_cycle = std::max(decode_.valid_cycle(), victim_free_cycle);
      victim_wait_cycles += written_cycle - decode_.valid_cycle();
      decode_.pop(written_cycle);
    }
    transfer_cycle = cycle;
  }
  next_transfer_cycle_ = transfer_cycle;
  fill.written_cycle = written_cycle;
  fill.victim_wait_cycles = victim_wait_cycles;
  fill_queue_.pop(cycle - 1);
}

}  // namespace texsim::timing::fast
