// Plays a trace on one engine, or on several side by side.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "testbench/engines/engine.h"
#include "testbench/run/observer.h"
#include "testbench/trace/limits.h"
#include "testbench/trace/trace_writer.h"

namespace texsim {

struct PlayOptions {
  // The first one's results are checked against `expect`, the bounds and the other engines.
  std::vector<EngineKind> engines = {EngineKind::kModel};
  EngineOptions engine;
  TraceLimits limits;
  bool keep_going = false;    // a refusal acts as unbound, even if no `expect` foresaw it
  bool check_bounds = false;  // the golden sampler's results, against what Direct3D allows
  bool use_threads = true;    // one for each engine, if there are several
  std::size_t mismatches_kept = 10;
  std::vector<RunObserver*> observers;
  std::function<void(std::uint64_t line, const std::string& text)> warn;  // null: dropped
  // In place of make_engine(), for an engine of the caller's own.
  std::function<std::unique_ptr<Engine>(EngineKind, const EngineOptions&, const SparseMemory&)>
      engine_factory;
};

struct Mismatch {
  enum class Kind { kExpect, kEngines, kBounds };

  Kind kind = Kind::kExpect;
  std::uint64_t line = 0;
  std::string text;  // names the lane, the component and the values, but not the file or line
};

struct EngineOutcome {
  EngineKind kind = EngineKind::kModel;
  Statistics statistics;  // with `requests`, `lanes` and `host.seconds`
};

struct Outcome {
  std::vector<EngineOutcome> engines;
  std::uint64_t requests = 0;
  std::uint64_t lanes = 0;  // live ones
  std::uint64_t refusals = 0;
  std::uint64_t expectations = 0;  // records whose `expect` was checked
  // Each counts records.
  std::uint64_t failed_expectations = 0;
  std::uint64_t disagreements = 0;
  std::uint64_t out_of_bounds = 0;
  std::vector<Mismatch> mismatches;  // the first few
  bool cut_short = false;            // by a refusal where `expect` asked for success

  [[nodiscard]] bool passed() const {
    return failed_expectations == 0 && disagreements == 0 && out_of_bounds == 0;
  }
};

// Write records into it, from a reader or a generator, then call finish(). A record that cannot be
// played, or a refusal that nothing foresaw, throws InputError with `trace_name` and the line.
class Player : public TraceWriter {
 public:
  Player(std::string trace_name, PlayOptions options);
  ~Player() override;

  // Complete after finish().
  [[nodiscard]] const Outcome& outcome() const;

 private:
  class Session;

  void take(Record&& record) override;
  void take(RequestBatch& batch) override;
  void end() override;

  std::unique_ptr<Session> session_;
};

Outcome play(const Trace& trace, const PlayOptions& options, const std::string& name = "trace");
Outcome play_file(const std::filesystem::path& path, const PlayOptions& options);

}  // namespace texsim
