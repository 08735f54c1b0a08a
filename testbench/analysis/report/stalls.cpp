#include "testbench/analysis/report/stalls.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/html/charts.h"

namespace texsim::report {
namespace {

// Above this, removing every stall would gain too little to be the first thing to try.
constexpr double kFilterBoundShare = 0.9;

struct Description {
  std::uint32_t rgb;
  std::string_view what;
};

constexpr std::array<Description, kStallCauseCount> kDescriptions = {{
    {0x2a9d6f, "filtering"},
    {0xe0b028, "bank conflicts"},
    {0xd1495b, "memory latency"},
    {0x8460b8, "memory bandwidth"},
    {0xe07b28, "the limit on misses in flight"},
    {0x2f6fbd, "decoding and writing lines"},
    {0x8c6d4f, "fills that wait for the line they replace"},
    {0x7a9a2e, "walks of page tables"},
    {0x1fa8c4, "filling the pipeline"},
    {0xd98cb3, "responses that are not taken"},
    {0x4b5563, "draining for updates"},
    {0xc3c9d2, "waiting for requests"},
}};

// What stalls.memory_bandwidth is made of.
struct BandwidthPart {
  std::string_view statistic;
  std::string_view what;
};

constexpr BandwidthPart kBandwidthParts[] = {{"bandwidth_stalls.row_misses", "DRAM row misses"},
                                             {"bandwidth_stalls.dram_bus", "the DRAM's bus"},
                                             {"bandwidth_stalls.l2_port", "the L2's port"},
                                             {"bandwidth_stalls.l1_bus", "the L1's bus"}};

const Description& describe(StallCause cause) { return kDescriptions[static_cast<int>(cause)]; }

double cycles_of(const Statistics& statistics, StallCause cause) {
  return statistics.find(fmt::format("stalls.{}", kStallCauseNames[static_cast<int>(cause)]))
      .value_or(0);
}

constexpr std::array<StallCause, kStallCauseCount> all_causes() {
  std::array<StallCause, kStallCauseCount> causes{};
  for (int i = 0; i < kStallCauseCount; ++i) causes[i] = static_cast<StallCause>(i);
  return causes;
}

double unit_cycles(const Statistics& statistics) {
  double sum = 0;
  for (const StallCause cause : all_causes()) sum += cycles_of(statistics, cause);
  return sum;
}

std::array<StallCause, kStallCauseCount> largest_first(const Statistics& statistics) {
  std::array<StallCause, kStallCauseCount> causes = all_causes();
  std::ranges::stable_sort(causes, {},
                           [&](StallCause cause) { return -cycles_of(statistics, cause); });
  return causes;
}

struct Loss {
  StallCause cause;
  std::string what;
  double cycles;
};

// Each cause that took a cycle, with the bandwidth in its parts if the statistics have them.
std::vector<Loss> losses_largest_first(const Statistics& statistics) {
  std::vector<Loss> losses;
  for (const StallCause cause : all_causes()) {
    if (cause == StallCause::kMemoryBandwidth && statistics.find(kBandwidthParts[0].statistic)) {
      for (const BandwidthPart& part : kBandwidthParts) {
        losses.push_back({cause, std::string(part.what), statistics.number(part.statistic)});
      }
    } else {
      losses.push_back({cause, std::string(describe(cause).what), cycles_of(statistics, cause)});
    }
  }
  std::erase_if(losses, [](const Loss& loss) { return loss.cycles == 0; });
  std::ranges::stable_sort(losses, std::greater(), &Loss::cycles);
  return losses;
}

}  // namespace

std::string cause_label(StallCause cause) {
  std::string label(kStallCauseNames[static_cast<int>(cause)]);
  std::ranges::replace(label, '_', ' ');
  return label;
}

bool has_stalls(const Statistics& statistics) { return unit_cycles(statistics) > 0; }

double share_of(const Statistics& statistics, StallCause cause) {
  return cycles_of(statistics, cause) / unit_cycles(statistics);
}

StallCause largest_stall(const Statistics& statistics) {
  const std::array<StallCause, kStallCauseCount> causes = largest_first(statistics);
  return causes[causes[0] == StallCause::kFiltering ? 1 : 0];
}

std::string bottleneck_sentence(const Statistics& statistics) {
  const double filtering = share_of(statistics, StallCause::kFiltering);
  if (filtering >= kFilterBoundShare) {
    return fmt::format("The filter is the bottleneck: it works in {} of the cycles.",
                       html::percent_text(filtering));
  }
  const std::vector<Loss> losses = losses_largest_first(statistics);
  const Loss& loss = losses[losses[0].cause == StallCause::kFiltering ? 1 : 0];
  return fmt::format("The largest loss is {}, with {} of the cycles, while the filter works in {}.",
                     loss.what, html::percent_text(loss.cycles / unit_cycles(statistics)),
                     html::percent_text(filtering));
}

html::Html stall_bars(const Statistics& statistics) {
  std::vector<html::Bar> bars;
  for (const auto& [cause, what, cycles] : losses_largest_first(statistics)) {
    const double share = cycles / unit_cycles(statistics);
    bars.push_back({cause == StallCause::kMemoryBandwidth ? what : cause_label(cause),
                    {{share, describe(cause).rgb, std::string(describe(cause).what)}},
                    fmt::format("{} ({})", html::number_text(cycles), html::percent_text(share))});
  }
  return html::bar_chart(bars);
}

html::Html stall_comparison(std::span<const NamedRun> runs) {
  double longest = 0;
  for (const NamedRun& run : runs) longest = std::max(longest, run.statistics->number("cycles"));

  std::vector<html::Bar> bars;
  std::array<bool, kStallCauseCount> seen{};
  for (const NamedRun& run : runs) {
    const double cycles = run.statistics->number("cycles");
    html::Bar& bar = bars.emplace_back(html::Bar{run.name, {}, html::number_text(cycles)});
    for (const StallCause cause : all_causes()) {
      const double share = share_of(*run.statistics, cause);
      if (share == 0) continue;
      seen[static_cast<int>(cause)] = true;
      bar.parts.push_back({share * cycles / longest, describe(cause).rgb,
                           fmt::format("{}: {}", cause_label(cause), html::percent_text(share))});
    }
  }
  std::vector<html::Swatch> swatches;
  for (const StallCause cause : all_causes()) {
    if (seen[static_cast<int>(cause)])
      swatches.push_back({describe(cause).rgb, cause_label(cause)});
  }
  return {html::bar_chart(bars).markup + html::legend(swatches).markup};
}

}  // namespace texsim::report
