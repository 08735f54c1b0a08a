// One texture unit, in plain C++: it plans requests, times them, and filters what its cache held.
#pragma once

#include <array>
#include <span>

#include "model/datapath/datapath.h"
#include "model/timing/fast/pipeline.h"

namespace texsim::timing::fast {

class Unit {
 public:
  // The configuration must be valid.
  Unit(const Config& config, const UnitOptions& options, MemoryPort& memory);

  // Offers the commands one after another, none before `first_cycle`. `results` has one element a
  // command if values are kept. So has `response_cycles`, unless it is empty; each is written
  // before any later command reads memory. So has `statuses`, unless it is empty.
  void run(std::span<const Command> commands, Cycle first_cycle, std::span<Result> results,
           std::span<Cycle> response_cycles, std::span<std::array<LaneStatus, kLanes>> statuses);

  Pipeline& pipeline() { return pipeline_; }
  [[nodiscard]] const Pipeline& pipeline() const { return pipeline_; }

 private:
  bool keep_values_;
  datapath::Datapath datapath_;
  datapath::Plan plan_;
  Pipeline pipeline_;
};

}  // namespace texsim::timing::fast
