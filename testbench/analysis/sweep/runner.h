// Does a sweep's runs, inside one worker.
#pragma once

#include <exception>
#include <filesystem>
#include <optional>
#include <vector>

#include "testbench/analysis/sweep/decoded_trace.h"
#include "testbench/analysis/sweep/sweep_spec.h"
#include "testbench/harness/simulator/simulator.h"

namespace texsim::sweep {

// Turns a task's number into that run's statistics. It holds one decoded trace. A worker's tasks
// rise, so it decodes each trace once.
class Runner {
 public:
  // `play` gives what the spec does not: the limits and the RTL's library.
  Runner(const SweepSpec& spec, std::vector<std::filesystem::path> trace_files,
         SimulatorOptions play, std::filesystem::path scratch_folder);

  // The text for outcomes.jsonl.
  std::string run(std::uint64_t task);
  // The same for each of a bundle's. `workers` tells whether it is likely to get another.
  std::vector<std::string> run_together(const jobs::Bundling::Bundle& tasks, std::uint32_t workers);

 private:
  void use_trace(std::size_t trace);
  [[nodiscard]] DecodeOptions decode_options(std::size_t trace) const;
  // From the decoded trace, or else straight from its file.
  [[nodiscard]] Outcome play(std::size_t trace, const SimulatorOptions& options) const;

  const SweepSpec& spec_;
  std::vector<std::filesystem::path> trace_files_;
  SimulatorOptions play_;
  std::filesystem::path scratch_folder_;
  std::optional<std::size_t> trace_;
  std::optional<DecodedTrace> decoded_;
  std::exception_ptr decode_error_;
};

}  // namespace texsim::sweep
