#include "model/timing/fast/unit.h"

#include <algorithm>
#include <array>

namespace texsim::timing::fast {

Unit::Unit(const Config& config, const UnitOptions& options, MemoryPort& memory)
    : keep_values_(options.keep_values),
      datapath_(plan_options(config, options)),
      pipeline_(config, options, memory) {}

void Unit::run(std::span<const Command> commands, Cycle first_cycle, std::span<Result> results,
               std::span<Cycle> response_cycles,
               std::span<std::array<LaneStatus, kLanes>> statuses) {
  std::array<Cycle, datapath::kCommandsPerPlan> unwanted_cycles;
  std::array<UnmappedLanes, datapath::kCommandsPerPlan> unmapped;
  for (std::size_t first = 0; first < commands.size(); first += datapath::kCommandsPerPlan) {
    const std::size_t count = std::min(datapath::kCommandsPerPlan, commands.size() - first);
    const std::span<const Command> part = commands.subspan(first, count);
    datapath::Plan* prepared = pipeline_.open_part();
    if (prepared == nullptr) {
      datapath_.plan(part, plan_);
    } else if (keep_values_) {
      prepared->copy_lines_into(plan_);
    }
    const datapath::Plan& plan = prepared != nullptr ? *prepared : plan_;
    pipeline_.run(part, plan, first_cycle,
                  response_cycles.empty() ? unwanted_cycles.data() : &response_cycles[first],
                  statuses.empty() ? nullptr : unmapped.data());
    for (std::size_t i = 0; !statuses.empty() && i < count; ++i) {
      statuses[first + i] = response_of({}, unmapped[i]).status;
    }
    if (keep_values_) datapath_.filter(plan, results.subspan(first, count));
    pipeline_.close_part();
  }
}

}  // namespace texsim::timing::fast
