#include "model/timing/clocked/tag_stage.h"

#include <bit>

#include "model/timing/clocked/prefetch_port.h"

namespace texsim::timing::clocked {

TagStage::TagStage(const Config& config, const UnitOptions& options, Pools& pools,
                   Queue<Pass>& passes, PageStage& pages, L0Cache* l0, L1Cache& l1,
                   LatencyFifo& latency_fifo, Queue<Miss*>& miss_queue)
    : config_(config),
      unit_(options.index),
      access_observer_(options.observer != nullptr && options.observer->wants_accesses()
                           ? options.observer
                           : nullptr),
      pools_(pools),
      passes_(passes),
      pages_(pages),
      l0_(l0),
      l1_(l1),
      latency_fifo_(latency_fifo),
      miss_queue_(miss_queue),
      prefetcher_(policy::make_prefetcher(config, l1_shape(config.l1))) {}

bool TagStage::leave(Cycle now) {
  Beat& beat = *pipe_.front();
  const bool fifo_is_full = !latency_fifo_.is_ready(now);
  const bool miss_queue_is_full = beat.first_miss != nullptr && !miss_queue_.is_ready(now);
  if (fifo_is_full || miss_queue_is_full) {
    beat.event.waited_for_fifo |= fifo_is_full;
    beat.event.waited_for_miss_queue |= miss_queue_is_full;
    return false;
  }
  latency_fifo_.push(now, beat);
  if (beat.first_miss != nullptr) miss_queue_.push(now, beat.first_miss);
  pipe_.pop(now);
  ++counts_.beats;
  counts_.accesses += beat.event.accesses;
  counts_.misses += beat.event.misses;
  return true;
}

PassLines TagStage::planned_lines(const Pass& pass) const {
  const OpenRequest& request = *pass.request;
  const datapath::Plan& plan = request.batch->plan;
  const datapath::PlannedPass& planned = request.passes[pass.number];
  const bool has_masks = l0_ != nullptr && planned.first_access < plan.block_masks.size();
  return {.accesses = plan.accesses.subspan(planned.first_access, planned.accesses),
          .block_masks = has_masks ? &plan.block_masks[planned.first_access] : nullptr,
          .copies = request.batch->results.empty() ? nullptr : plan.line_copy(planned.first_access),
          .view = request.view.get(),
          .tag_kind = request.tag_kind};
}

void TagStage::start_pass(const Pass& pass) {
  OpenRequest& request = *pass.request;
  lines_ = planned_lines(pass);
  if (request.tiled != nullptr) [[unlikely]] {
    lines_ = pages_.take(request, lines_);
    if (lines_.is_walk) l1_.expect_walks();
  }
  unserved_ = (1U << lines_.accesses.size()) - 1;
  if (!is_within_request_) request.awaited = 0;
  if (l0_ == nullptr) return;
  for (std::uint32_t index = 0; index < lines_.accesses.size(); ++index) {
    l0_misses_[index] = 0;
    if (lines_.accesses[index].blocks == 0) continue;
    l0_misses_[index] = l0_->look_up(request, lines_, index, l0_uses_);
    if (l0_misses_[index] == 0) unserved_ &= ~(1U << index);
  }
}

// Each bank takes the line of its lowest unserved access, and serves all the accesses in that line.
void TagStage::look_up_beat(Cycle now) {
  const Pass& pass = passes_.front();
  if (beats_ == 0) start_pass(pass);
  Beat& beat = new_beat(pass);
  const OpenRequest& request = *pass.request;
  const datapath::Access* accesses = lines_.accesses.data();

  std::uint32_t busy_banks = 0;
  for (std::uint32_t rest = unserved_; rest != 0; rest &= rest - 1) {
    const std::uint64_t line = l1_.line_of_sector(accesses[std::countr_zero(rest)].line);
    const std::uint32_t bank = l1_.bank(line);
    if ((busy_banks >> bank & 1) != 0) continue;
    busy_banks |= 1U << bank;
    std::uint32_t served = 0;
    // Without sectors, a pass's accesses are all in different lines.
    for (std::uint32_t others = config_.l1.sector_bytes != 0 ? rest : rest & -rest; others != 0;
         others &= others - 1) {
      const int index = std::countr_zero(others);
      if (l1_.line_of_sector(accesses[index].line) != line) continue;
      served |= 1U << index;
      beat.blocks += l0_ != nullptr ? l0_misses_[index] : accesses[index].blocks;
    }
    unserved_ &= ~served;
    const std::uint32_t count = beat.event.accesses;
    looked_up_[count] = l1_.access(beat, lines_, served, bank);
  }
  const std::span<const policy::L1Access> looked_up(looked_up_.data(), beat.event.accesses);
  if (prefetcher_.get() != nullptr && !lines_.is_walk) {
    BeatPrefetches(l1_, beat, lines_, config_.l1.line_bytes).ask(*prefetcher_.get(), looked_up);
  }
  if (access_observer_ != nullptr) tell_accesses(now, beat, looked_up);

  beat.ends_pass = unserved_ == 0;
  beat.ends_request = beat.ends_pass && !lines_.is_walk && pass.number + 1 == request.passes.size();
  is_within_request_ = !beat.ends_request;
  pipe_.push(now, &beat);
  ++beats_;
  if (beat.ends_pass) {
    if (l0_ != nullptr) beat.l0_uses.swap(l0_uses_);
    beats_ = 0;
    if (lines_.is_walk) return;
    pages_.end_pass();
    passes_.pop(now);
    ++counts_.passes;
  }
}

Beat& TagStage::new_beat(const Pass& pass) {
  Beat& beat = pools_.beats.take();
  beat.request = pass.request;
  beat.number = next_beat_number_++;
  beat.starts_request = !is_within_request_;
  beat.tlb_lookups = beats_ == 0 && lines_.translated != nullptr ? lines_.translated->lookups() : 0;
  beat.awaited_fills = beat.own_fills = beat.blocks = beat.useful_prefetches = 0;
  beat.first_miss = nullptr;
  beat.event = {
      .unit = unit_, .beat_in_pass = beats_, .is_walk = lines_.is_walk, .tags_cycle = kNever};
  return beat;
}

void TagStage::tell_accesses(Cycle now, const Beat& beat,
                             std::span<const policy::L1Access> accesses) const {
  const OpenRequest& request = *beat.request;
  const texel::Codec& codec = texel::codec_of(decode_kind(lines_.tag_kind));
  const auto tell = [&](std::uint64_t line, bool hit, bool is_prefetch) {
    access_observer_->on_access(
        {.cycle = now,
         .level = AccessEvent::Level::kL1,
         .unit = unit_,
         .address = datapath::line_source(line, codec, config_.l1.line_bytes).address,
         .hit = hit,
         .is_prefetch = is_prefetch,
         .view_serial = request.view_serial,
         .mip = lines_.mip(line)});
  };
  for (const policy::L1Access& access : accesses) tell(access.line, access.is_hit, false);
  for (const Miss* miss = beat.first_miss; miss != nullptr; miss = miss->next_of_beat) {
    if (miss->is_prefetch && miss->is_first_of_line) {
      tell(l1_.line_of_sector(line_of(miss->tag)), false, true);
    }
  }
}

}  // namespace texsim::timing::clocked
