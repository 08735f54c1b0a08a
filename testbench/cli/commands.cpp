#include "testbench/cli/commands.h"

namespace texsim::cli {

std::vector<Subcommand> all_commands() {
  return {
      completion_command(),
  };
}

}  // namespace texsim::cli
