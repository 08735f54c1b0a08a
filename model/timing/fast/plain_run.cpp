// Pipeline::run_any() once more, for the usual run: four lanes, the standard pipeline, nobody
// listening, and all look-ups made. A beat that hits is then a few additions and maxima on
// registers, and the lines that hit are copied in one loop, just before a fill could replace one.
#include <algorithm>

#include "model/timing/fast/pipeline.h"

namespace texsim::timing::fast {

void Pipeline::run_plain(std::span<const Command> commands, const datapath::Plan& plan,
                         Cycle first_cycle, Cycle* response_cycles) {
  ElasticBuffer::Local<1, 1> input(front_end_.input_);
  ElasticBuffer::Local<kStandardStages.lod, 0> lod(front_end_.lod_);
  ElasticBuffer::Local<kStandardStages.setup, 0> setup(front_end_.setup_);
  ElasticBuffer::Local<kStandardStages.address + 1, 1> address(front_end_.address_);
  ElasticBuffer::Local<kTagStages, 0> tags(cache_.tag_pipe_);
  ElasticBuffer::Local<2, 1> latency_fifo(cache_.latency_fifo_);
  const Lookups& lookups = *cache_.part_.lookups;
  const Lookups::Beat* beat = lookups.beats.items().data();
  Cycle next_offer_cycle = next_offer_cycle_;

  std::uint32_t copied_hits = 0;
  const auto copy_hits = [&](std::uint32_t end) {
    cache_.data_ram_.read_each(lookups.hits.items().subspan(copied_hits, end - copied_hits),
                               plan.line_copy(0));
    copied_hits = end;
  };

  const datapath::PlannedRequest* request = plan.requests.data();
  for (const Command& command : commands) {
    const Cycle drained = std::max(next_offer_cycle, held_until_);
    const Cycle offered = std::max({drained, first_cycle, command.earliest_cycle});
    const Cycle accepted = input.push(offered);
    accounts_.accept(accepted);
    accounts_.begin_request(std::min(command.view_serial, kMostViewSerial + 1),
                            {offered, accepted, drained - next_offer_cycle, offered - drained});
    next_offer_cycle = accepted + 1;

    Cycle cycle = lod.push(input.valid_cycle());
    for (int items = lod_items(false, command.request.op, 1).first; items > 1; --items) {
      lod.pop(lod.valid_cycle());
      cycle = lod.push(cycle + 1);
    }
    input.pop(cycle);
    lod.pop(setup.push(lod.valid_cycle()));

    Cycle pass_offered = setup.valid_cycle();
    const Lookups::Beat* first_beat = beat;
    std::uint32_t accesses = 0;
    for (const datapath::PlannedPass& pass :
         plan.passes.subspan(request->first_pass, request->passes)) {
      pass_offered = address.push(pass_offered) + 1;
      accesses += pass.accesses;
      cycle = address.valid_cycle();
      std::uint32_t unserved = (1U << pass.accesses) - 1;
      do {
        cycle = tags.push(cycle) + 1;
        const std::uint32_t missed = beat->missed;
        const Cycle tags_cycle = latency_fifo.push(
            missed == 0 ? tags.valid_cycle()
                        : std::max(tags.valid_cycle(), cache_.miss_path_.ready_cycle()));
        tags.pop(tags_cycle);
        Cycle data_cycle = latency_fifo.valid_cycle();
        accounts_.beat_reaches_head(data_cycle);
        if (missed != 0) [[unlikely]] {
          if (keep_values_) copy_hits(lookups.misses[cache_.misses_].hits_before);
          latency_fifo.copy_to(cache_.latency_fifo_);
          data_cycle = cache_.fetch_misses(
              {.tag_kind = static_cast<TagKind>(request->line_kind),
               .line_copies = keep_values_ ? plan.line_copy(pass.first_access) : nullptr},
              missed, tags_cycle, data_cycle);
        }
        accounts_.beat_enters_filter(data_cycle);
        latency_fifo.pop(data_cycle);
        unserved ^= beat++->accesses;
      } while (unserved != 0);
      address.pop(cycle - 1);
    }
    setup.pop(pass_offered - 1);

    const std::uint64_t beats = beat - first_beat;
    Counters& counters = accounts_.counters();
    ++counters.requests;
    counters.lanes += live_lanes(command.request.mask);
    counters.passes += request->passes;
    counters.beats += beats;
    counters.accesses += accesses;
    counters.cycles.of(StallCause::kFiltering) += request->passes;
    counters.cycles.of(StallCause::kBankConflict) += beats - request->passes;
    const Cycle response_cycle = latency_fifo.valid_cycle() - 1 + back_end_.unhindered_cycles();
    accounts_.respond(counters, accepted, response_cycle);
    *response_cycles++ = response_cycle;
    ++request;
  }
  if (keep_values_) copy_hits(lookups.hits.size());

  input.copy_to(front_end_.input_);
  lod.copy_to(front_end_.lod_);
  setup.copy_to(front_end_.setup_);
  address.copy_to(front_end_.address_);
  tags.copy_to(cache_.tag_pipe_);
  latency_fifo.copy_to(cache_.latency_fifo_);
  cache_.beats_ = beat - lookups.beats.items().data();
  next_offer_cycle_ = next_offer_cycle;
  accepted_requests_ += commands.size();
}

}  // namespace texsim::timing::fast
