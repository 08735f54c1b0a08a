// The options of `gen random` and `regress` that say what a random test may hold.
#pragma once

#include <filesystem>

#include "testbench/frontends/cli/subcommand.h"
#include "testbench/verify/random/constraints.h"

namespace texsim::cli {

struct ConstraintsFlags {
  std::filesystem::path file;
  bool all_features = false;

  [[nodiscard]] bool given() const { return !file.empty() || all_features; }
  // For a test that others' programs read. Unless asked for more, it keeps to version 1, which is
  // all that a program written for release 1.0.0 knows.
  [[nodiscard]] random::Constraints for_any_reader() const;
  // For a test of our own engines.
  [[nodiscard]] random::Constraints for_our_engines() const;
};

void add_constraints_options(Subcommand& command, ConstraintsFlags& flags);

// Leaves out what that built unit would refuse, and warns of each such thing.
void keep_to_unit(random::Constraints& constraints, const std::filesystem::path& rtl_library);

}  // namespace texsim::cli
