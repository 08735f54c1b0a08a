#include "testbench/analysis/report/run_page.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/config/keys.h"
#include "support/sizes.h"
#include "testbench/analysis/report/cost_tables.h"
#include "testbench/analysis/report/short_reads.h"
#include "testbench/analysis/report/stalls.h"
#include "testbench/analysis/report/time_charts.h"

namespace texsim::report {
namespace {

using html::Html;
using html::number_text;
using html::percent_text;

constexpr std::uint32_t kMostFramePixels = 1920;
constexpr std::size_t kMostViewRows = 50;

struct Figure {
  std::string_view statistic;
  std::string_view label;
  std::string (*text)(double) = number_text;
};

Html headline_tiles(const Statistics& statistics) {
  constexpr Figure kFigures[] = {{"requests", "requests"},
                                 {"cycles", "cycles"},
                                 {"time_ms", "ms"},
                                 {"lanes_per_cycle", "lanes a cycle"},
                                 {"l1.hit_rate", "L1 hit rate", percent_text},
                                 {"l0.hit_rate", "L0 hit rate", percent_text},
                                 {"memory.bytes_per_lane", "memory bytes a lane"},
                                 {"memory.gb_per_s", "GB/s"},
                                 {"area.total_mm2", "mm², estimated"},
                                 {"power_w", "W, estimated"},
                                 {"energy.pj_per_lane", "pJ a lane, estimated"}};
  std::vector<html::Tile> tiles;
  for (const Figure& figure : kFigures) {
    if (const auto value = statistics.find(figure.statistic)) {
      tiles.push_back({figure.text(*value), std::string(figure.label)});
    }
  }
  if (const double prefetches = statistics.find("l1.prefetches").value_or(0); prefetches > 0) {
    tiles.push_back({percent_text(statistics.number("l1.useful_prefetches") / prefetches),
                     fmt::format("of {} prefetches used", number_text(prefetches))});
  }
  if (statistics.find("tlb.lookups").value_or(0) > 0) {
    tiles.push_back({percent_text(statistics.number("tlb.hit_rate")), "TLB hit rate"});
  }
  return html::tiles(tiles);
}

Html picture_figure(std::string_view title, const images::Image& image) {
  return html::figure(
      fmt::format("{}, {}x{}", title, image.width, image.height),
      html::png_picture(images::encode_png(shrunk(image, kMostFramePixels)), title));
}

Html heat_maps(const RunFindings& run) {
  using enum ScreenCosts::Measure;
  const struct {
    ScreenCosts::Measure measure;
    std::string_view title;
    std::string_view meaning;
  } maps[] = {{kLod, "Level of detail", "Of the last request that sampled there"},
              {kTaps, "Anisotropic taps", "Of the last request that sampled there"},
              {kMisses, "L1 misses a quad", "Of all requests, hidden surfaces too"},
              {kCycles, "Cycles a quad", "Filtering and stalls of all requests"}};
  std::vector<Html> figures;
  for (const auto& [measure, title, meaning] : maps) {
    const HeatMap map = run.screen.draw(measure, run.frame);
    const Html picture = html::png_picture(images::encode_png(map.image), title);
    figures.push_back(
        html::figure(title, {picture.markup + html::legend(map.scale).markup},
                     fmt::format("{0}, in squares of {1}x{1} pixels.", meaning, map.cell_pixels)));
  }
  return html::grid(figures);
}

// Bars for those statistics PREFIX + part + SUFFIX that exist, the largest at full width.
Html parts_chart(const Statistics& statistics, std::string_view prefix,
                 std::initializer_list<std::string_view> parts, std::string_view suffix) {
  std::vector<html::Bar> bars;
  double largest = 0;
  for (const std::string_view part : parts) {
    const auto value = statistics.find(fmt::format("{}{}{}", prefix, part, suffix));
    if (!value) continue;
    bars.push_back({std::string(part), {{*value}}, number_text(*value)});
    largest = std::max(largest, *value);
  }
  for (html::Bar& bar : bars) bar.parts[0].fraction /= largest;
  return html::bar_chart(bars);
}

std::string miss_kinds_caption(const Statistics& statistics) {
  std::string text =
      "Compulsory: a line's first use. Capacity: a fully associative cache would miss too. "
      "Conflict: the rest.";
  if (const double shared = statistics.find("l1.shared_misses").value_or(0); shared > 0) {
    text += fmt::format(" Of the compulsory ones, {} are on lines that another unit had fetched.",
                        percent_text(shared / statistics.number("l1.compulsory_misses")));
  }
  return text;
}

Html breakdowns(const Statistics& all) {
  return html::grid({{
      html::figure("Cycles by cause", stall_bars(all), "Each cycle of each unit has one cause."),
      html::figure("L1 misses by kind",
                   parts_chart(all, "l1.", {"compulsory", "capacity", "conflict"}, "_misses"),
                   miss_kinds_caption(all)),
      html::figure("Latency of a request, in cycles",
                   parts_chart(all, "latency.", {"min", "p50", "p90", "p99", "max"}, "_cycles")),
      html::figure("Estimated energy, in µJ", parts_chart(all, "energy.",
                                                          {"logic", "decode", "l0", "l1", "l2",
                                                           "tags", "memory", "standby", "leakage"},
                                                          "_uj")),
  }});
}

Html view_table(const Statistics& statistics) {
  constexpr Figure kColumns[] = {{"requests", "Requests"},
                                 {"cycles", "Cycles"},
                                 {"l1.misses", "L1 misses"},
                                 {"l1.hit_rate", "Hit rate", percent_text},
                                 {"memory.bytes_per_lane", "Bytes a lane"}};
  std::vector<const ViewStatistics*> views;
  views.reserve(statistics.views.size());
  for (const ViewStatistics& view : statistics.views) views.push_back(&view);
  std::ranges::stable_sort(views, {}, [](const ViewStatistics* view) {
    return -view->statistics.find("cycles").value_or(0);
  });

  html::Table table{{"View"}};
  for (const Figure& column : kColumns) table.header.emplace_back(column.label);
  table.header.emplace_back("Largest stall");
  for (const ViewStatistics* view : std::span(views).first(std::min(views.size(), kMostViewRows))) {
    const Statistics& own = view->statistics;
    std::vector<std::string>& cells = table.rows.emplace_back().cells;
    cells.push_back(view->name);
    for (const Figure& column : kColumns) {
      const auto value = own.find(column.statistic);
      cells.push_back(value ? column.text(*value) : "");
    }
    const bool stalled = has_stalls(own) && share_of(own, StallCause::kFiltering) < 1;
    cells.push_back(stalled ? fmt::format("{}, {}", cause_label(largest_stall(own)),
                                          percent_text(share_of(own, largest_stall(own))))
                            : "none");
  }
  if (views.size() > kMostViewRows) {
    table.rows.push_back(
        {{fmt::format("and {} more; --stats has all", views.size() - kMostViewRows)},
         html::Mark::kMuted});
  }
  return html::table(table);
}

Html statistics_table(const Statistics& statistics) {
  html::Table table{{"Statistic", "Value"}};
  for (const auto& [name, word] : statistics.words()) table.rows.push_back({{name, word}});
  for (const Statistics::Entry& entry : statistics.entries()) {
    table.rows.push_back({{entry.name, number_text(entry.number())}});
  }
  return html::table(table);
}

}  // namespace

Html config_table(const Config& config) {
  html::Table table{{"Key", "Value", "Unit", "Default"}};
  for (const ConfigKey& key : config_keys()) {
    const std::string value = config.get(key.name);
    const std::string usual = Config().get(key.name);
    table.rows.push_back({{std::string(key.name), value, std::string(key.unit), usual},
                          value == usual ? html::Mark::kNone : html::Mark::kGood});
  }
  return html::table(table);
}

html::Page run_page(const RunFindings& run) {
  std::string subtitle = fmt::format("A run of texsim's {} engine", run.engine);
  if (const auto& words = run.statistics.words(); words.contains("timing")) {
    subtitle += fmt::format(", with {} timing", words.at("timing"));
  }
  if (run.statistics.find("warm_up_frames")) {
    subtitle += ", after a warm-up of " + counted(run.statistics.count("warm_up_frames"), "frame");
  }
  html::Page page(run.trace_name, subtitle);
  page.add(design_point_summary(run.config, run.origin));
  for (const std::string& text : run.mismatches) page.add(html::paragraph(text, html::Mark::kBad));
  const bool explained = has_stalls(run.statistics);
  if (explained) {
    page.add(html::paragraph(bottleneck_sentence(run.statistics), html::Mark::kGood));
  } else if (run.statistics.find("requests") != 0) {
    page.add(
        html::paragraph("Stalls, heat maps and charts over time need the model with its clock.",
                        html::Mark::kMuted));
  }
  page.add(headline_tiles(run.statistics));
  if (const auto caveat = short_reads_caveat(run.statistics, run.config)) {
    page.add(html::paragraph(*caveat));
  }
  if (explained) {
    page.heading("What would help");
    page.add(run.advice ? advice_section(*run.advice)
                        : html::paragraph("No change was simulated. texsim run --advise tries the "
                                          "likely ones, and gives the gain of each.",
                                          html::Mark::kMuted));
  }
  if (!run.screenshot.rgba.empty() || !run.frame.rgba.empty() || !run.screen.empty()) {
    page.heading(run.statistics.frames.size() > 1 ? "On the screen, in the last frame"
                                                  : "On the screen");
  }
  if (!run.screenshot.rgba.empty()) {
    std::vector<Html> pictures = {picture_figure("The program's screenshot", run.screenshot)};
    if (!run.frame.rgba.empty()) pictures.push_back(picture_figure("The frame", run.frame));
    page.add(html::grid(pictures));
  } else if (!run.frame.rgba.empty()) {
    page.add(picture_figure("The frame", run.frame));
  }
  if (!run.screen.empty()) page.add(heat_maps(run));
  if (explained) page.heading("Where the cycles go").add(breakdowns(run.statistics));
  add_time_charts(page, run.time, run.statistics, run.config);
  add_cost_tables(page, run.statistics);
  if (!run.statistics.views.empty()) page.heading("By view").add(view_table(run.statistics));
  page.heading("In full");
  page.add(html::details("Statistics", statistics_table(run.statistics)));
  page.add(html::details("The design point", config_table(run.config)));
  return page;
}

}  // namespace texsim::report
