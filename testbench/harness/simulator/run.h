// The inside of a Simulator: it carries out each record on the trace's objects, gives requests
// their descriptors, and hands them to the engines.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "testbench/harness/simulator/engine_group.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/trace_writer.h"

namespace texsim::simulator {

class Run : public trace::TraceWriter {
 public:
  Run(SimulatorOptions options, std::string name);

  // Throws unless the run can take more.
  void check_open() const;
  // Does one of the Simulator's calls. If that throws, the run has ended.
  void step(const std::function<void()>& call);

  // These do what the Simulator's functions of the same names say.
  void play_file(const std::filesystem::path& path);
  void feed(const Record& record);
  void feed(Record&& record);
  void execute(const std::string& view, const std::string& sampler,
               std::span<const Request> requests, std::span<Response> responses);
  void drain();
  void cancel() { cancelled_ = true; }

  bool write_unread(Record& record, const trace::UnreadContents& contents) override;

  // Refuses what execute() could not take, and changes nothing.
  void check_execution(const std::string& view, const std::string& sampler,
                       std::span<const Request> requests, std::span<Response> responses) const;

  [[nodiscard]] bool is_finished() const { return state_ == State::kFinished; }
  [[nodiscard]] const Outcome& outcome() const { return outcome_; }

 private:
  enum class State { kOpen, kInCall, kFailed, kFinished };

  void take(Record&& record) override;
  void take(trace::RequestBatch& batch) override;
  void end() override;

  void check_cancelled() const;
  void check_warm_up() const;
  void leave_file();
  void check_ranges(const Record& record);
  // Does `work` unless the run was cut short, and gives its errors the name and the line.
  void at_line(auto&& work);
  void attach_descriptors(trace::RequestBatch& batch);
  void refuse_clamps(const trace::RequestBatch& batch);
  void check_features(const Descriptors& bound, Op op, bool has_clamp) const;
  [[nodiscard]] bool has_unit(std::int32_t unit) const;
  void wrap_unit(std::int32_t& unit, std::uint64_t line);

  void play(HeaderRecord header);
  void play(ResourceRecord record);
  void play(const ViewRecord& record);
  void play(const SamplerRecord& record);
  void play(const BindRecord& record);
  void play(const BindOutputRecord& record);
  void play(UpdateRecord record);
  void play(const MapTilesRecord& record);
  void play(const ReleaseRecord& record);
  void play(ReadRecord record);
  void play(const MarkerRecord& marker);
  void play(const CommentRecord& /*comment*/) {}
  void play(const RequestRecord& /*request*/) {}  // these come in batches
  void conclude(Definition definition, std::optional<HResult> expect,
                const std::optional<ExpectedDesc>& expect_desc = {});
  void warn(const std::vector<std::string>& warnings);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string given_name_;
  std::string name_;  // in messages: the given one, or that of the file being played
  SimulatorOptions options_;
  Outcome outcome_;
  TraceObjects objects_;
  Scoreboard scoreboard_;
  EngineGroup engines_;
  std::vector<Descriptors> descriptors_;    // for each form of the batch at hand
  std::vector<std::uint32_t> checked_ops_;  // likewise: a bit for each instruction seen with it
  std::span<Response> responses_;           // of execute(): those that no batch has claimed yet
  ContentsReader read_contents_;            // of the resource at hand, if it is unread
  std::uint64_t line_ = 0;
  std::uint32_t frames_ = 0;  // that have begun
  std::uint64_t warm_up_reads_ = 0;
  State state_ = State::kOpen;
  std::atomic<bool> cancelled_ = false;
  bool started_ = false;  // by anything but a comment
  bool warned_of_units_ = false;
};

}  // namespace texsim::simulator
