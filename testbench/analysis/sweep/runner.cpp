#include "testbench/analysis/sweep/runner.h"

#include <fmt/core.h>
#include <unistd.h>

#include "support/error.h"
#include "support/terminal.h"
#include "testbench/analysis/sweep/precision_study.h"
#include "testbench/analysis/sweep/results.h"

namespace texsim::sweep {

Runner::Runner(const SweepSpec& spec, std::vector<std::filesystem::path> trace_files,
               SimulatorOptions play, std::filesystem::path scratch_folder)
    : spec_(spec),
      trace_files_(std::move(trace_files)),
      play_(std::move(play)),
      scratch_folder_(std::move(scratch_folder)) {
  play_.engines = {spec.engine};
  play_.engine.only = spec.only;
  play_.keep_going = spec.keep_going;
  play_.warm_up_frames = spec.warm_up_frames;
}

std::string Runner::run(std::uint64_t task) {
  const Point point = spec_.point(task);
  SimulatorOptions options = play_;
  try {
    options.engine.config = spec_.config(point);
  } catch (const InputError& error) {
    return impossible_text(error.what());
  }
  use_trace(point.trace);

  Statistics statistics;
  if (spec_.runs_engine()) {
    SimulatorOptions as_built = options;
    as_built.engine.config.precision = {};
    statistics = play(point.trace, as_built).engines.front().statistics;
  }
  if (spec_.studies_precision()) {
    statistics.merge(study_precision(
        options, [&](const SimulatorOptions& own) { return play(point.trace, own); }));
  }
  return measured_text(statistics);
}

std::vector<std::string> Runner::run_together(const jobs::Bundling::Bundle& tasks,
                                              std::uint32_t workers) {
  SimulatorOptions options = play_;
  for (const std::uint64_t task : tasks) {
    options.design_points.push_back(spec_.config(spec_.point(task)));
  }
  options.engine.config = options.design_points.front();
  const std::size_t trace = spec_.point(tasks.front()).trace;
  if (spec_.runs_per_trace() >= 2 * tasks.size() * workers) use_trace(trace);
  std::vector<std::string> texts;
  for (const EngineOutcome& run : play(trace, options).engines) {
    texts.push_back(measured_text(run.statistics));
  }
  return texts;
}

void Runner::use_trace(std::size_t trace) {
  if (trace_ != trace) {
    trace_ = trace;
    decoded_.reset();
    decode_error_ = nullptr;
    try {
      decoded_.emplace(trace_files_[trace], decode_options(trace));
    } catch (const UserError&) {
      decode_error_ = std::current_exception();
    }
  }
  if (decode_error_) std::rethrow_exception(decode_error_);
}

DecodeOptions Runner::decode_options(std::size_t trace) const {
  // Every worker decodes the trace. Only the first, which gets to make this folder, warns.
  std::error_code ignored;
  const bool is_first =
      create_directory(scratch_folder_ / fmt::format("decoded-{}", trace), ignored);
  const auto warn = [is_first, &name = spec_.traces[trace].file.name](std::uint64_t line,
                                                                      const std::string& text) {
    if (is_first) print_warning(fmt::format("{}:{}", name, line), text);
  };
  return {.limits = play_.limits,
          .keep_contents = spec_.only != Only::kTiming || spec_.studies_precision(),
          .overflow_file = scratch_folder_ / fmt::format("worker-{}.ttb", getpid()),
          .warn = warn};
}

Outcome Runner::play(std::size_t trace, const SimulatorOptions& options) const {
  const std::string& name = spec_.traces[trace].file.name;
  Simulator simulator(options, name);
  if (trace_ == trace && decoded_) {
    decoded_->replay(simulator.writer());
  } else {
    decode_trace(trace_files_[trace], decode_options(trace), simulator.writer());
  }
  Outcome outcome = simulator.finish();
  if (outcome.cut_short) {
    throw InputError(name, outcome.mismatches.back().line, outcome.mismatches.back().text);
  }
  return outcome;
}

}  // namespace texsim::sweep
