// Compares results with each other, with a trace's `expect` and with Direct3D's bounds.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "testbench/harness/simulator/observer.h"
#include "testbench/harness/simulator/outcome.h"

namespace texsim::simulator {

// Counts in an Outcome, and describes there the first few mismatches.
class Scoreboard {
 public:
  struct Answer {
    EngineKind engine;
    const Result* result;
    UnmappedLanes unmapped = 0;                  // if the request wants its status
    std::optional<std::uint64_t> waves_time_ns;  // of the RTL's response
  };

  Scoreboard(Outcome& outcome, std::size_t mismatches_kept)
      : outcome_(outcome), mismatches_kept_(mismatches_kept) {}

  void check_definition(const Definition& definition, std::optional<HResult> expect,
                        const std::optional<ExpectedDesc>& expect_desc);
  // `expect` holds none or one.
  void check_expectation(const PlayedRequest& request, std::span<const Expectation> expect,
                         const std::optional<ExpectedStatus>& expect_status);
  // Returns whether they agree.
  bool check_agreement(const PlayedRequest& request, std::span<const Answer> answers);
  // Judges each distinct result. Returns whether Direct3D could have refused one.
  bool check_bounds(const PlayedRequest& request, std::span<const Answer> answers);

 private:
  void add_disagreement(const PlayedRequest& request, std::span<const Answer> answers,
                        const std::string& what,
                        const std::function<std::string(const Answer&)>& text_of);
  void add(Mismatch::Kind kind, std::uint64_t line, std::string text);

  Outcome& outcome_;
  std::size_t mismatches_kept_;
};

}  // namespace texsim::simulator
