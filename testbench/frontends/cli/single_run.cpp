#include "testbench/frontends/cli/single_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/error.h"
#include "support/jobs/worker_pool.h"
#include "support/names.h"
#include "support/output_file.h"
#include "support/terminal.h"
#include "testbench/frontends/cli/advise.h"
#include "testbench/frontends/cli/job_flags.h"
#include "testbench/harness/simulator/idle_options.h"
#include "testbench/harness/simulator/picture.h"
#include "testbench/harness/simulator/results_writer.h"
#include "testbench/harness/simulator/summary.h"
#include "testbench/stimulus/trace/compression.h"

namespace texsim::cli {
namespace {

bool writes_to_standard_output(const SingleRunFlags& flags) {
  return std::ranges::any_of(
      std::array{flags.results, flags.stats, flags.image, flags.recording.report,
                 flags.recording.timeline, flags.recording.access_trace, flags.recording.costs,
                 flags.waves},
      is_standard_output);
}

void give_waves_to_an_engine(const std::filesystem::path& waves, SimulatorOptions& options) {
  if (waves.empty()) return;
  const bool has_rtl = std::ranges::count(options.engines, EngineKind::kRtl) != 0;
  const bool has_model = std::ranges::count(options.engines, EngineKind::kModel) != 0 &&
                         options.engine.only != Only::kValues;
  if (!has_model && !has_rtl) {
    throw InputError("--waves needs the rtl engine, or the model with its clock");
  }
  const std::string name = to_lower(waves.native());
  if (!has_rtl && name.ends_with(".fst")) {
    throw InputError("--waves FILE.fst needs the rtl engine; the model writes FILE.vcd");
  }
  const bool says_vcd =
      name.ends_with(".vcd") || name.ends_with(".vcd.gz") || name.ends_with(".vcd.zst");
  const bool to_model = has_model && (says_vcd || !has_rtl);
  check_output_name(waves, to_model ? OutputFormat::kVcd : OutputFormat::kFst);
  (to_model ? options.engine.model_waves : options.engine.waves) = waves;
}

// Textures at powers of two can share the simple memory's banks, and then a small change to the
// design seems to matter more than it does.
void warn_of_shared_banks(const Statistics& statistics) {
  constexpr double kShareWorthAWarning = 0.2;
  constexpr std::uint64_t kFewRowMisses = 100;
  if (!statistics.find("memory.row_misses_if_hashed")) return;
  const std::uint64_t misses = statistics.count("memory.row_misses");
  const std::uint64_t if_hashed = statistics.count("memory.row_misses_if_hashed");
  if (misses < kFewRowMisses || if_hashed > (1 - kShareWorthAWarning) * misses) return;
  print_warning("", fmt::format("textures share DRAM banks and close each other's rows: {} row "
                                "misses, and {} with --set memory.address_map=hashed",
                                misses, if_hashed));
}

}  // namespace

void add_single_run_options(Subcommand& command, SingleRunFlags& flags) {
  command.positional("TRACE", flags.trace, "JSON Lines or binary; - is standard input").required();
  add_design_options(command, flags.play);
  add_warm_up_option(command, flags.play);
  command
      .option("--results", "FILE", flags.results,
              "Every result, as JSON Lines; .gz or .zst compresses; - is standard output")
      .writes(OutputFormat::kJsonLines);
  command.option("--stats", "FILE", flags.stats, "The statistics, as JSON")
      .writes(OutputFormat::kJson);
  command.option("--image", "FILE.png", flags.image, "The picture that the requests paint")
      .writes(OutputFormat::kPng);
  report::RecorderOptions& recording = flags.recording;
  command.option("--report", "FILE.html", recording.report, "One page of pictures and charts")
      .writes(OutputFormat::kHtml);
  command.option("--screenshot", "FILE.png", recording.screenshot,
                 "A picture for the report to show, as capture --screenshot wrote it");
  command
      .option("--timeline", "FILE.json", recording.timeline, "The model's pipeline, for Perfetto")
      .writes(OutputFormat::kJson);
  command.parsed(
      "--timeline-cycles", "FIRST..LAST",
      [&recording](const std::string& text) {
        recording.timeline_cycles = report::parse_cycle_window(text);
      },
      fmt::format("The part of the run that it holds (default 0..{})", report::CycleWindow().last));
  command
      .option("--access-trace", "FILE.csv", recording.access_trace,
              "A row for each of the model's L1 accesses, L2 accesses and DRAM reads")
      .writes(OutputFormat::kCsv);
  command
      .option("--costs", "FILE.csv", recording.costs,
              "Cycles, requests, misses and bytes by frame, pass, draw, view and mip")
      .writes(OutputFormat::kCsv);
  command.option("--waves", "FILE", flags.waves,
                 "The model's waveforms as VCD, or the RTL's as FST. If both run, a name that ends "
                 "in .vcd picks the model");
  add_rtl_option(command, flags.play);
  command.option("--stall-seed", "N", flags.play.options.engine.stall_seed,
                 "Stall the timed engines' ports at random; 0 (the default) does not");
  command.option("--counter-start", "N", flags.play.options.engine.counter_start,
                 "Start the RTL's counters here; 4294967296 - K is K steps before each wraps");
  add_trace_options(command, flags.play);
  flags.play.options.use_threads = flags.play.options.overlap = jobs::usable_cores() > 1;
  command.parsed(
      "-j,--jobs", "N",
      [&options = flags.play.options](const std::string& text) {
        options.use_threads = options.overlap = parse_count(text, 1, kMostJobs) > 1;
      },
      "1 keeps to one thread; with more, each engine has one beside the reader (default: every "
      "core)");
}

int run_once(const SingleRunFlags& flags, SimulatorOptions options, const Objection& objection) {
  simulator::refuse_idle_options(options);
  if (options.engine.only == Only::kTiming && !(flags.results.empty() && flags.image.empty())) {
    throw InputError("--only timing computes no values, so it has no --results or --image");
  }
  if (flags.advise) check_advisable(flags.trace, options);
  give_waves_to_an_engine(flags.waves, options);
  const std::string name = flags.trace == "-" ? "<stdin>" : flags.trace.string();
  options.warn = [&name](std::uint64_t line, const std::string& text) {
    print_warning(fmt::format("{}:{}", name, line), text);
  };

  // Opened first, so that a path that cannot be written does not cost a whole run.
  std::optional<simulator::ResultsWriter> results;
  std::unique_ptr<trace::PackedOutput> stats;
  std::optional<OutputFile> image;
  simulator::Picture picture;
  if (!flags.results.empty()) options.observers.push_back(&results.emplace(flags.results));
  if (!flags.stats.empty()) stats = trace::create_packed_output(flags.stats);
  if (!flags.image.empty()) {
    image.emplace(flags.image);
    options.observers.push_back(&picture);
  }
  const report::DesignOrigin origin{flags.play.config, flags.play.assignments, flags.play.plugins,
                                    options.engine.stall_seed};
  report::Recorder recorder(flags.recording, options, origin);

  const Outcome outcome = simulator::play_with_progress(flags.trace, options);

  std::optional<report::Advice> advice;
  if (!outcome.cut_short) {
    if (image && !picture.painted()) {
      throw InputError(name,
                       "no request paints a \"pixel\" of the picture, so there is no --image");
    }
    warn_of_shared_banks(outcome.statistics());
    if (flags.advise) {
      advice = simulate_advice(flags.trace, options, outcome);
      recorder.show_advice(*advice);
    }
    if (results) results->commit();
    if (stats) {
      stats->write(
          report::statistics_json(outcome.statistics(), options.engine.config, origin, advice));
      stats->commit();
    }
    if (image) {
      image->write(images::encode_png(picture.image()));
      image->commit();
    }
    recorder.finish(name, outcome);
  }
  std::FILE* const stream = writes_to_standard_output(flags) ? stderr : stdout;
  simulator::print_summary(stream, name, options, outcome);
  if (advice) fmt::print(stream, "{}", report::advice_text(*advice));
  if (!outcome.passed()) return kExitMismatch;
  const std::optional<std::string> reason = objection ? objection(outcome) : std::nullopt;
  if (reason) fmt::print(stream, "{}: {}\n", coloured(stream, Colour::kRed, "FAILED"), *reason);
  return reason ? kExitMismatch : kExitOk;
}

}  // namespace texsim::cli
