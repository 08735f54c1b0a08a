#include <fmt/core.h>

#include "support/error.h"
#include "testbench/frontends/cli/commands.h"
#include "testbench/frontends/cli/play_flags.h"
#include "testbench/harness/verilated/verilate.h"

namespace texsim::cli {
namespace {

struct VerilateFlags {
  PlayFlags design;
  verilated::VerilateOptions options;
  std::filesystem::path out;
  bool lists_parameters = false;
};

}  // namespace

Subcommand verilate_command() {
  Subcommand command("verilate", "Build an RTL unit for --rtl: another design point, or your RTL");
  auto& flags = command.state<VerilateFlags>();
  verilated::VerilateOptions& options = flags.options;
  command.option("-o,--out", "FILE.so", flags.out, "The unit to write").writes(OutputFormat::kUnit);
  add_design_options(command, flags.design);
  command.option("--sources", "FILE.f", options.sources,
                 "A Verilator file list with a tex_core or tex_unit, in place of ours");
  command.flag("--parameters", flags.lists_parameters,
               "Build nothing, but print the design point's parameters as NAME=VALUE");
  command.flag("--quick", options.quick, "Do not optimise: built sooner, but slower to run");
  command.flag("--waves", options.waves, "Build waves in; else the first run with --waves does");
  command.flag("--coverage", options.coverage,
               "Write line and toggle coverage into the folder $TEXSIM_RTL_COVERAGE");
  command
      .option("--verilator-arg", "ARG", options.arguments,
              "One more argument for Verilator, as --verilator-arg=-DNAME")
      .passed_on();
  command.example("texsim verilate --set l1.ways=1 -o direct.so", "a direct-mapped L1");
  command.example("texsim verilate --sources mine/tex_unit.f -o mine.so", "a changed unit");
  command.action = [&flags] {
    flags.options.config = flags.design.resolve().engine.config;
    if (flags.lists_parameters == !flags.out.empty()) {
      throw InputError("verilate takes either --out or --parameters");
    }
    if (flags.lists_parameters) {
      for (const std::string& setting : verilated::parameter_settings(flags.options.config)) {
        fmt::print("{}\n", setting);
      }
      return kExitOk;
    }
    verilated::verilate(flags.options, flags.out);
    return kExitOk;
  };
  return command;
}

}  // namespace texsim::cli
