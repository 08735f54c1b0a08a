// A pipeline in front of the memory's timing, run on requests whose lines the test gives.
#pragma once

#include <vector>

#include "model/memory/memory_timing.h"
#include "model/timing/fast/pipeline.h"
#include "model/timing/summary.h"

namespace texsim::timing::fast {

using Lines = std::vector<std::uint64_t>;

struct TestRequest {
  std::vector<Lines> passes;
  Cycle cycle = 0;
  Op op = Op::kSample;
  texel::DecodeKind kind = texel::DecodeKind::kNone;
  std::uint32_t view = 1;
  std::uint16_t blocks_per_access = 0;
};

class Rig : public MemoryPort, public ModelObserver {
 public:
  explicit Rig(const Config& config = {}, std::uint64_t stall_seed = 0)
      : memory(config), pipeline(config, {0, false, stall_seed, this}, *this), config_(config) {}

  // Returns the response's cycle.
  Cycle run(const TestRequest& request) {
    std::vector<datapath::PlannedPass> passes;
    std::vector<datapath::Access> accesses;
    for (const Lines& lines : request.passes) {
      passes.emplace_back(accesses.size(), lines.size());
      for (const std::uint64_t line : lines) accesses.push_back({line, request.blocks_per_access});
    }
    const datapath::PlannedRequest planned{.passes = static_cast<std::uint16_t>(passes.size()),
                                           .line_kind = request.kind};
    plan_.requests = {&planned, 1};
    plan_.passes = passes;
    plan_.accesses = accesses;
    const Command command{.request = {.op = request.op},
                          .view_serial = request.view,
                          .earliest_cycle = request.cycle};
    Cycle response = 0;
    pipeline.open_part();
    pipeline.run({&command, 1}, plan_, 0, &response);
    pipeline.close_part();
    return response;
  }
  Cycle touch(std::uint64_t line, Cycle cycle = 0) { return run({{Lines{line}}, cycle}); }

  [[nodiscard]] Statistics statistics() const {
    Statistics behind;
    memory.report(behind);
    return summarize(config_, std::array{&pipeline.accounts()}, behind);
  }
  [[nodiscard]] std::uint64_t count(std::string_view name) const {
    return statistics().count(name);
  }

  ReadAnswer read(const LineRead& line) override {
    const std::uint64_t before = memory.bytes_read();
    const auto answer = memory.answer(line.bus_address, line.bus_bytes, line.cycle, line.decoding);
    return {answer.offered_cycle, answer.queued_cycles, memory.bytes_read() - before};
  }
  void on_request(const RequestEvent& event) override { requests.push_back(event); }
  [[nodiscard]] bool wants_beats_and_fills() const override { return true; }
  void on_beat(const BeatEvent& event) override { beats.push_back(event); }
  void on_fill(const FillEvent& event) override { fills.push_back(event); }

  std::vector<RequestEvent> requests;
  std::vector<BeatEvent> beats;
  std::vector<FillEvent> fills;
  memory::MemoryTiming memory;
  Pipeline pipeline;

 private:
  Config config_;
  datapath::Plan plan_;
};

}  // namespace texsim::timing::fast
