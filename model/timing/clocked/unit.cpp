#include "model/timing/clocked/unit.h"

#include <array>
#include <optional>
#include <utility>

#include "model/config/idle_keys.h"
#include "model/timing/summary.h"
#include "support/assertion.h"

namespace texsim::timing::clocked {
namespace {

std::unique_ptr<L0Cache> make_l0(const Config& config) {
  return has_l0(config) ? std::make_unique<L0Cache>(config) : nullptr;
}

}  // namespace

Unit::Unit(const Config& config, const UnitOptions& options, L1Cache::Foresee foresee)
    : config_(config),
      options_(options),
      l0_(make_l0(config)),
      planner_(config_, options, pools_),
      accounts_(config, options),
      l1_(config_, options, pools_, std::move(foresee)),
      pages_(config, options),
      latency_fifo_(config),
      filter_(config, pools_, latency_fifo_, pages_, planner_, accounts_),
      fills_(config, options, latency_fifo_),
      reads_(fills_),
      front_end_(config),
      tags_(config_, options, pools_, front_end_.passes(), pages_, l0_.get(), l1_, latency_fifo_,
            reads_.miss_queue()) {}

// Each stage ticks before the one that feeds it.
Cycle Unit::tick(Cycle now, Ports& ports) {
  bool moved = fills_.tick(now);
  moved |= reads_.tick(now, ports);
  moved |= filter_.tick(now, ports, fills_.a_fill_waits());
  moved |= tags_.tick(now);
  moved |= front_end_.tick(now);
  if (ports.offer.job != nullptr && front_end_.is_ready(now)) {
    ports.accepted = moved = true;
    Arrival arrival{ports.arrival.offered_cycle, now, ports.arrival.drain_cycles,
                    ports.arrival.idle_cycles};
    accounts_.accept(arrival);
    front_end_.accept(now, planner_.open(ports.offer, arrival));
  }
  // Last, because a beat can use a line only in the cycle after it is written.
  if (Miss* miss = fills_.written()) {
    l1_.complete(*miss);
    if (miss->is_prefetch) accounts_.write_prefetch(*miss);
    pools_.release(*miss);
  }
  if (moved) return now + 1;

  NextCycle next(now);
  front_end_.find_next(next);
  pages_.find_next(next);
  tags_.find_next(next);
  latency_fifo_.find_next(next);
  reads_.find_next(next);
  fills_.find_next(next);
  filter_.find_next(next);
  return next.value();
}

void Unit::deliver(Read& read, const ReadAnswer& answer) {
  Miss& miss = static_cast<Miss&>(read);
  miss.fill.answer = answer;
  miss.transfers_delivered = miss.fill.steps.transfers();
  miss.delivered_cycle = answer.offered_cycle;
  miss.failed = answer.failed;
}

void Unit::deliver_transfer(Read& read, Cycle now) {
  Miss& miss = static_cast<Miss&>(read);
  if (miss.transfers_delivered++ == 0) {
    miss.fill.answer = {.offered_cycle = now, .memory_bytes = miss.line.bytes};
  }
  miss.delivered_cycle = now;
}

bool Unit::is_idle(Cycle now) const {
  return pools_.requests.in_use() == 0 && pools_.misses.in_use() == 0 &&
         now >= tags_.cleared_cycle();
}

void Unit::invalidate(Cycle now, std::span<const AddressRange> written) {
  TEXSIM_ASSERT(is_idle(now));
  if (config_.invalidation == Invalidation::kAll) written = {};
  std::optional<TouchedLines> sectors;
  if (!written.empty()) sectors.emplace(written, config_.l1.fill_bytes());
  const TouchedLines* touched = sectors ? &*sectors : nullptr;
  pages_.invalidate();
  if (l0_) l0_->invalidate(touched);
  accounts_.totals().forget(touched);
  const Cycle last_cycle = now + l1_.invalidate(written);
  tags_.clear_until(last_cycle + 1);
  // All units invalidate together, so the first speaks for them.
  if (options_.observer != nullptr && options_.index == 0) {
    options_.observer->on_invalidate(now, last_cycle);
  }
}

void Unit::list_queues(std::vector<Occupancy>& queues) const {
  front_end_.list_queues(queues);
  tags_.list_queues(queues);
  queues.push_back({"latency_fifo", latency_fifo_.size()});
  reads_.list_queues(queues);
  fills_.list_queues(queues);
  filter_.list_queues(queues);
}

void Unit::restart_statistics() {
  accounts_.totals().restart();
  l1_.disown_prefetches();
}

Statistics Unit::statistics() const {
  Config alone = config_;
  alone.units = 1;
  Statistics statistics = summarize(alone, std::array{&accounts_.totals()}, {});
  statistics.set_word("timing", "clocked");
  return statistics;
}

}  // namespace texsim::timing::clocked
