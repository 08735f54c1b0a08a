// Runs commands as a user would, with the built texsim on the PATH.
#pragma once

#include <string>

#include "support/testing/paths.h"

namespace texsim::test {

struct Finished {
  int status = 0;  // as the shell's $?
  std::string out;
  std::string err;
};

// Runs a bash script in `folder`.
Finished run_shell(const ScratchDir& folder, const std::string& script);

}  // namespace texsim::test
