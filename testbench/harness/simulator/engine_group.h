// The engines of a run, side by side: each is given the same work, which is held here until all
// have answered it.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <vector>

#include "testbench/harness/engines/preparer.h"
#include "testbench/harness/simulator/engine_runner.h"
#include "testbench/harness/simulator/scoreboard.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/harness/simulator/trace_objects.h"
#include "testbench/stimulus/trace/request_batch.h"

namespace texsim::simulator {

// Answers go to the scoreboard and the observers in trace order.
class EngineGroup {
 public:
  // All four outlive it.
  EngineGroup(const std::string& trace_name, const SimulatorOptions& options,
              const SparseMemory& memory, Outcome& outcome);

  // Takes the requests, whose form n has descriptors[n], and leaves other contents in both.
  // `responses` is empty, or gets the first engine's by the end of the next drain().
  void submit(trace::RequestBatch& requests, std::vector<Descriptors>& descriptors,
              std::span<Response> responses);
  void read(const ReadRecord& record, std::uint64_t line);
  void mark(const Marker& marker, std::uint64_t line);
  // Drains. The statistics then start anew, and the observers are told.
  void end_warm_up();
  // Tells the observers, after the requests above it.
  void report(Definition definition);
  void drain();
  // Does now what one thread would have done already, without a drain: so an error or a warning
  // that follows comes in the same place. Throws the earliest error that it meets.
  void catch_up();
  // Follows a drain.
  void invalidate(std::span<const AddressRange> written);
  // Drains, and adds each engine's statistics to the outcome. An engine that still has much to do
  // calls `check_cancelled` on its own thread.
  void finish(const std::function<void()>& check_cancelled);

  // Whether the first engine does.
  [[nodiscard]] bool gives_values() const { return runners_.front()->gives_values(); }

 private:
  struct PendingBatch {
    trace::RequestBatch requests;
    std::vector<Descriptors> descriptors;
    std::vector<engines::ApiState> states;
    std::span<Response> responses;
    std::uint64_t job = 0;  // every runner numbers its jobs alike
    std::vector<Definition> definitions_after;
  };

  void add_prepared_models(std::span<const Config> design_points, const SparseMemory& memory);
  // For a job that is waited for.
  void post(const EngineRunner::Job& job);
  // For one that is not, whose error names `line` whenever it comes out.
  std::uint64_t post(std::uint64_t line, std::size_t requests, auto job);
  [[nodiscard]] bool is_answered(const PendingBatch& batch) const;
  void retire_answered();
  void judge(const PendingBatch& batch);
  void judge_request(const PendingBatch& batch, std::size_t index,
                     const trace::RequestBatch::Annotation* annotation);
  UnmappedLanes next_status(std::size_t runner);

  const std::string& trace_name_;
  const SimulatorOptions& options_;
  Outcome& outcome_;
  Scoreboard scoreboard_;
  std::deque<std::unique_ptr<PendingBatch>> pending_;
  std::vector<std::unique_ptr<PendingBatch>> spare_batches_;
  std::vector<Scoreboard::Answer> answers_;
  std::vector<std::size_t> statuses_taken_;  // from each runner, by the batch at hand
  bool drained_ = true;
  bool caches_are_empty_ = true;
  bool is_judging_ = false;                      // it stays so if that throws
  std::unique_ptr<engines::Preparer> preparer_;  // null: each engine does all of its work
  std::vector<EngineKind> kinds_;                // of the runners
  // Last, so that their threads end before the batches that they read.
  std::vector<std::unique_ptr<EngineRunner>> runners_;
};

}  // namespace texsim::simulator
