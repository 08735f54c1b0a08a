// One texture unit of the clocked model: its stages, joined by their queues. It is plain C++, and
// model/system puts it under the SystemC kernel.
#pragma once

#include <memory>

#include "model/timing/clocked/core.h"
#include "model/timing/clocked/filter_stage.h"
#include "model/timing/clocked/front_end.h"
#include "model/timing/clocked/read_stage.h"
#include "model/timing/clocked/tag_stage.h"

namespace texsim::timing::clocked {

class Unit final : public Core {
 public:
  // The configuration must be valid.
  Unit(const Config& config, const UnitOptions& options, L1Cache::Foresee foresee = {});
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;

  [[gnu::flatten]] Cycle tick(Cycle now, Ports& ports) override;
  void deliver(Read& read, const ReadAnswer& answer) override;
  [[nodiscard]] bool is_idle(Cycle now) const override;
  void invalidate(Cycle now, std::span<const AddressRange> written) override;
  [[nodiscard]] bool takes_any_order() const override {
    return config_.response_order == ResponseOrder::kAny;
  }
  void list_queues(std::vector<Occupancy>& queues) const override;
  [[nodiscard]] const Accounts* accounts() const override { return &accounts_.totals(); }
  void restart_statistics() override;
  [[nodiscard]] Statistics statistics() const override;

  // For a module with pins: the outputs in a cycle that has not been ticked. No input changes them.
  [[nodiscard]] bool is_request_ready(Cycle now) const { return front_end_.will_be_ready(now); }
  [[nodiscard]] const OpenRequest* offered_response(Cycle now) const {
    return filter_.offered(now);
  }
  [[nodiscard]] const Read* offered_read(Cycle now) const { return reads_.offered(now); }
  [[nodiscard]] bool takes_transfer(Cycle now) const { return fills_.takes_transfer(now); }
  // In place of deliver(): the bytes of one more bus transfer of the oldest read are in place, and
  // it is offered from this cycle. Call it once for each, when the one before has been taken.
  static void deliver_transfer(Read& read, Cycle now);
  [[nodiscard]] const TagStage::Counts& tag_counts() const { return tags_.counts(); }

 private:
  Config config_;
  UnitOptions options_;
  std::unique_ptr<L0Cache> l0_;  // before the pools, whose beats hold its blocks
  Pools pools_;
  Planner planner_;
  BeatAccounts accounts_;
  L1Cache l1_;

  PageStage pages_;
  LatencyFifo latency_fifo_;
  FilterStage filter_;
  FillStage fills_;
  ReadStage reads_;
  FrontEnd front_end_;
  TagStage tags_;
};

}  // namespace texsim::timing::clocked
