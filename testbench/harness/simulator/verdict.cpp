#include "testbench/harness/simulator/verdict.h"

#include <fmt/core.h>

#include <cmath>

#include "support/sizes.h"

namespace texsim::simulator {

Tally& Tally::operator+=(const Tally& other) {
  requests += other.requests;
  judged += other.judged;
  skipped += other.skipped;
  calls += other.calls;
  return *this;
}

Tally tally_of(const Outcome& outcome) {
  Tally tally{.requests = outcome.requests, .judged = outcome.judged_requests};
  for (const auto& [reason, count] : outcome.skips) tally.skipped += count;
  if (outcome.requests == 0) tally.calls = outcome.expectations;
  return tally;
}

std::optional<std::string> why_not_enough(const Tally& tally,
                                          std::optional<double> max_skipped_percent) {
  if (tally.requests == 0) {
    if (tally.calls != 0) return std::nullopt;
    return "nothing was judged, since there is no request with a result";
  }
  if (tally.skipped == tally.requests) return "nothing was judged, since every request was skipped";
  if (tally.judged == 0) {
    return "nothing was judged, since no request that was answered has a result that Direct3D "
           "defines";
  }
  const double percent = 100 * static_cast<double>(tally.skipped) / tally.requests;
  if (!max_skipped_percent || percent <= *max_skipped_percent) return std::nullopt;
  return fmt::format("{} of {} skipped ({:.4g}%), and --max-skipped is {}%",
                     format_count(tally.skipped), counted(tally.requests, "request"), percent,
                     *max_skipped_percent);
}

std::optional<std::string> why_cycles_not_compared(const SimulatorOptions& options,
                                                   const Outcome& outcome) {
  const Statistics* model = outcome.statistics_of(EngineKind::kModel);
  if (model == nullptr || outcome.statistics_of(EngineKind::kRtl) == nullptr) {
    return "that takes both the model and the RTL";
  }
  if (outcome.reads != 0) return "the RTL takes no read records";
  if (outcome.requests == 0) return "the trace has no request";
  if (!model->find("cycles")) return "the model ran without its clock";
  if (outcome.cycle_error()) return std::nullopt;
  return options.engine.config.why_not_rtl().value_or(
      "the RTL unit was built for another design point (see --rtl)");
}

std::optional<std::string> timing_difference(const Outcome& outcome, double tolerance_percent) {
  const Statistics& model = *outcome.statistics_of(EngineKind::kModel);
  const Statistics& rtl = *outcome.statistics_of(EngineKind::kRtl);
  const auto differs = [&](const char* name) {
    return fmt::format("{} differ: model {}, rtl {}", name, model.count(name), rtl.count(name));
  };
  for (const char* name :
       {"passes", "beats", "l1.accesses", "l1.misses", "memory.bytes_read", "l1.bytes_read"}) {
    if (model.count(name) != rtl.count(name)) return differs(name);
  }
  for (const char* name : {"tlb.lookups", "tlb.misses", "l2.accesses", "l2.misses"}) {
    if (model.find(name) && rtl.find(name) && model.count(name) != rtl.count(name))
      return differs(name);
  }
  const std::uint64_t requests = outcome.requests - outcome.warm_up_requests;
  if (const std::uint64_t counted = rtl.count("counters.requests"); counted != requests) {
    return fmt::format("requests differ: model {}, rtl {}", requests, counted);
  }
  const double gap_cycles = std::abs(model.number("cycles") - rtl.number("cycles"));
  if (100 * gap_cycles <= tolerance_percent * rtl.number("cycles")) return std::nullopt;
  return fmt::format("{}, by more than {}%", differs("cycles"), tolerance_percent);
}

}  // namespace texsim::simulator
