#include "testbench/frontends/python/native/play.h"

#include <fmt/core.h>

#include "model/config/idle_keys.h"
#include "support/interruption.h"
#include "testbench/harness/simulator/idle_options.h"

namespace texsim::python {
namespace {

// Python may never ask for the picture, so a pixel that lies too far out must not end the run.
class OptionalPicture : public simulator::Picture {
 public:
  void on_request(const PlayedRequest& request) override {
    if (!problem.empty()) return;
    try {
      Picture::on_request(request);
    } catch (const InputError& error) {
      problem = fmt::format("{}: {}", request.command.line, error.what());
    }
  }

  std::string problem;
};

}  // namespace

Played play(const PlayOptions& options) {
  constexpr std::size_t kMostWarnings = 100;
  Played played;
  SimulatorOptions settings = options.simulator;
  Config& config = settings.engine.config;
  config = load_design_point(options.origin.config, options.origin.assignments);
  simulator::refuse_idle_options(settings);
  played.warnings = idle_key_warnings(config, options.origin.assignments);
  settings.warn = [&](std::uint64_t line, const std::string& text) {
    if (played.warnings.size() > kMostWarnings) return;
    played.warnings.push_back(played.warnings.size() == kMostWarnings
                                  ? "further warnings are left out"
                                  : fmt::format("{}:{}: {}", options.name, line, text));
  };
  settings.progress = [](double /*share*/) { check_interruption(); };
  settings.engine_factory = [&](EngineKind kind, const EngineOptions& given,
                                const SparseMemory& memory) {
    auto engine = engines::make_engine(kind, given, memory);
    return options.lanes.empty()
               ? std::move(engine)
               : divert_results(std::move(engine), options.lanes, options.statuses);
  };

  OptionalPicture picture;
  if (options.keep_values) settings.observers = {&played.answers, &picture};
  report::Recorder recorder(options.recording, settings, options.origin);

  Simulator simulator(settings, options.name);
  if (options.file.empty()) {
    write_steps(options.steps, simulator.writer());
  } else {
    simulator.play_file(options.file);
  }
  played.outcome = simulator.finish();
  if (played.outcome.cut_short) return played;

  recorder.finish(options.name, played.outcome);
  played.statistics_json =
      report::statistics_json(played.outcome.statistics(), config, options.origin, {});
  if (!picture.problem.empty()) {
    played.picture_problem = options.name + ':' + picture.problem;
  } else if (picture.painted()) {
    played.picture = picture.image();
  }
  return played;
}

}  // namespace texsim::python
