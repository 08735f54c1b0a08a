// Runs texture requests on one implementation of the texture unit, or on several side by side.
// docs/guides/simulator.md is its guide.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "descriptors/api/response.h"
#include "model/policy/plugin.h"
#include "support/error.h"
#include "support/export.h"
#include "testbench/harness/engines/engine_options.h"
#include "testbench/harness/simulator/observer.h"
#include "testbench/harness/simulator/outcome.h"
#include "testbench/stimulus/trace/trace.h"

namespace texsim {

class SparseMemory;
namespace engines {
class Engine;
}
namespace simulator {
class Run;
}
namespace trace {
class TraceWriter;
}

// What --config and --set mean: a preset such as "mobile" or a TOML file (empty: the defaults),
// then each KEY=VALUE. Throws InputError.
TEXSIM_PUBLIC Config load_design_point(const std::filesystem::path& preset_or_file,
                                       const std::vector<std::string>& assignments = {});

struct SimulatorOptions {
  // The first one gives the responses, which are checked against `expect` and the other engines.
  std::vector<EngineKind> engines = {EngineKind::kModel};
  EngineOptions engine;
  TraceLimits limits;
  bool keep_going = false;  // a refused object acts as unbound, even if no `expect` foresaw it
  bool check_bounds =
      false;  // against Direct3D's: golden's results, a lone engine's, and any that differ
  bool use_threads = true;  // one for each engine, if there are several
  std::size_t mismatches_kept = 10;
  std::vector<RunObserver*> observers;  // they outlive the Simulator
  std::function<void(std::uint64_t line, const std::string& text)> warn;
  // Called often while a file is played, with the share of it that has been read, from 0 to 1.
  std::function<void(double share)> progress;
  // So many frames fill the caches, and count in no statistic. Their values are checked like any
  // others. finish() throws InputError if no frame with a request follows them.
  std::uint32_t warm_up_frames = 0;
  // A lone engine gets a thread too, so that it works while this one reads and plans.
  bool overlap = false;

  // Not public: makes an engine that one of texsim's tools has of its own, or else returns null.
  std::function<std::unique_ptr<engines::Engine>(EngineKind, const EngineOptions&,
                                                 const SparseMemory&)>
      engine_factory;
  // Not public: the model's timing alone runs at each of these, which share their plans.
  // Outcome::engines has one for each. `engine.config` is one of them.
  std::vector<Config> design_points;
};

// Comes out of the call that Simulator::cancel() stops.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the run was cancelled") {}
};

// One run: give it records and requests, in any mix, then call finish().
//
// Bad input throws InputError, as NAME:LINE: cause. Records without a line are numbered as they
// come. Requests are played in batches, so the error of one may come out of a later call. Any
// exception ends the run, unless a function says otherwise; so does finish(). Giving more to a run
// that has ended throws std::logic_error.
//
// Use it on the thread that made it. Any number may exist, on any threads.
class Simulator {
 public:
  // `name` stands in messages where a file's name would.
  TEXSIM_PUBLIC explicit Simulator(SimulatorOptions options = {}, std::string name = "trace");
  TEXSIM_PUBLIC ~Simulator();
  // The one that is moved from can only be destroyed or assigned to.
  TEXSIM_PUBLIC Simulator(Simulator&& other) noexcept;
  TEXSIM_PUBLIC Simulator& operator=(Simulator&& other) noexcept;

  // Streams a trace of either format; "-" is standard input. Nothing may have been given before.
  TEXSIM_PUBLIC void play_file(const std::filesystem::path& path);
  TEXSIM_PUBLIC void play(const Trace& trace);
  TEXSIM_PUBLIC void feed(Record record);
  void feed(RecordBody body) { feed(Record{std::move(body)}); }

  // Runs requests on the view and the sampler of those ids, and waits for their responses. An empty
  // id is the unbound view, or the default sampler. An unknown id, a request out of range, or spans
  // of two lengths throw before anything is played, and the run can go on.
  TEXSIM_PUBLIC void execute(const std::string& view, const std::string& sampler,
                             std::span<const Request> requests, std::span<Response> responses);
  [[nodiscard]] std::vector<Response> execute(const std::string& view, const std::string& sampler,
                                              std::span<const Request> requests) {
    std::vector<Response> responses(requests.size());
    execute(view, sampler, requests, responses);
    return responses;
  }

  // Waits until the observers have heard of all that was given. Like execute(), it lets the
  // pipelines run empty, which costs simulated cycles.
  TEXSIM_PUBLIC void drain();
  // Drains, ends the run, and commits files such as waves.
  TEXSIM_PUBLIC Outcome finish();

  // Makes the call at work, or else the next, throw Cancelled. It may be called from any thread,
  // and from a signal handler.
  TEXSIM_PUBLIC void cancel() noexcept;

  // Not public: for texsim's own readers and generators, whose records need no check of ranges.
  [[nodiscard]] trace::TraceWriter& writer();

 private:
  std::unique_ptr<simulator::Run> run_;
};

// A whole run in one call.
inline Outcome play(const Trace& trace, const SimulatorOptions& options = {},
                    const std::string& name = "trace") {
  Simulator simulator(options, name);
  simulator.play(trace);
  return simulator.finish();
}

inline Outcome play_file(const std::filesystem::path& path, const SimulatorOptions& options = {}) {
  Simulator simulator(options);
  simulator.play_file(path);
  return simulator.finish();
}

}  // namespace texsim
