#include "testbench/cli/commands.h"
#include "testbench/cli/single_run.h"

namespace texsim::cli {

Subcommand check_command() {
  Subcommand command("check", "Run a trace on several engines and compare every bit");
  auto& flags = command.state<SingleRunFlags>();
  add_engines_option(command, flags.play);
  add_single_run_options(command, flags);
  command.example("texsim check floor.ttb", "golden, model and RTL");
  command.example("texsim check floor.ttb --engines golden,model", "without the RTL");
  command.action = [&flags] {
    PlayOptions options = flags.play.resolve();
    options.check_bounds = true;
    options.engine.accept_other_design_point = true;
    return run_once(flags, std::move(options));
  };
  return command;
}

}  // namespace texsim::cli
