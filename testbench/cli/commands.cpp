#include "testbench/cli/commands.h"

namespace texsim::cli {

std::vector<Subcommand> all_commands() {
  return {
      gen_command(),
      completion_command(),
  };
}

}  // namespace texsim::cli
