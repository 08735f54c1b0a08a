// One whole run, for texsim.run and Texture.sample.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "testbench/analysis/report/recorder.h"
#include "testbench/frontends/python/native/answers.h"
#include "testbench/frontends/python/native/steps.h"

namespace texsim::python {

struct PlayOptions {
  std::string name;            // of the trace, in messages
  std::filesystem::path file;  // empty: the steps are the trace
  std::vector<const Step*> steps;
  SimulatorOptions simulator;   // but for the design point
  report::DesignOrigin origin;  // which gives it
  report::RecorderOptions recording;
  bool keep_values = false;  // and the picture
  std::span<LaneResult>
      lanes;                 // if not empty, it gets the value of every lane, and nothing else does
  std::span<bool> statuses;  // with `lanes`: empty, or for the status of each
};

struct Played {
  Outcome outcome;
  std::string statistics_json;
  std::vector<std::string> warnings;
  Answers answers;
  images::Image picture;        // 0 by 0 if nothing was painted
  std::string picture_problem;  // why there can be none
};

Played play(const PlayOptions& options);

}  // namespace texsim::python
