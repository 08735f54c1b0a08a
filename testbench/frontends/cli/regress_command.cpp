#include "support/error.h"
#include "testbench/frontends/cli/allowance_flags.h"
#include "testbench/frontends/cli/commands.h"
#include "testbench/frontends/cli/constraints_flags.h"
#include "testbench/frontends/cli/job_flags.h"
#include "testbench/frontends/cli/play_flags.h"
#include "testbench/verify/regress/regression.h"

namespace texsim::cli {
namespace {

struct RegressFlags {
  regress::RegressionOptions options;
  ConstraintsFlags constraints;
  bool no_shrink = false;
  PlayFlags play;
  JobFlags job{.pool = {.timeout_seconds = 120}};
};

regress::RegressionOptions resolve_regression(const RegressFlags& flags) {
  regress::RegressionOptions options = flags.options;
  regress::Environment& environment = options.environment;
  environment.play = flags.play.resolve();
  environment.plugins = flags.play.plugins;
  environment.timeout_seconds = flags.job.pool.timeout_seconds;
  if (!environment.dut.empty()) {
    if (environment.play.engines.size() != 3 || environment.play.engine.config != Config()) {
      throw InputError(
          "--dut runs in place of our engines, so it takes no --engines, --config or --set");
    }
    refuse_allowance_if(environment.is_bit_exact, environment.allowance != bounds::Allowance());
    environment.play.engines = {EngineKind::kGolden};
  } else if (environment.is_bit_exact) {
    throw InputError("--bit-exact needs --dut; our own engines are always held to every bit");
  } else if (environment.allowance != bounds::Allowance()) {
    throw InputError("the options of another design's precision need --dut");
  } else if (options.max_skipped_percent) {
    throw InputError("--max-skipped needs --dut, since our own engines skip nothing");
  }
  options.test.constraints = environment.dut.empty() ? flags.constraints.for_our_engines()
                                                     : flags.constraints.for_any_reader();
  const std::filesystem::path& unit = environment.play.engine.rtl_library;
  if (!unit.empty() && environment.runs(EngineKind::kRtl))
    keep_to_unit(options.test.constraints, unit);
  options.fixed_memory |= environment.play.engine.config.memory != MemoryConfig() ||
                          regress::sets_drawn_keys(flags.play.config, flags.play.assignments);
  options.shrinks = !flags.no_shrink;
  options.out = flags.job.out;
  options.jobs = flags.job.pool.jobs;
  options.shard = flags.job.shard.value_or(jobs::Shard());
  options.slurm = flags.job.slurm();
  return options;
}

}  // namespace

Subcommand regress_command() {
  Subcommand command("regress", "Run seeded random tests, and shrink those that fail");
  auto& flags = command.state<RegressFlags>();
  regress::RegressionOptions& options = flags.options;
  command.parsed(
      "--seeds", "FIRST..LAST",
      [&options](const std::string& text) { options.seeds = regress::parse_seeds(text); },
      "A test for each (default 1..100)");
  command.option("--requests", "N", options.test.requests, "In each test (default 1000)");
  add_constraints_options(command, flags.constraints);
  add_engines_option(command, flags.play);
  add_design_options(command, flags.play);
  add_rtl_option(command, flags.play);
  command
      .parsed(
          "--stalls", "WHEN",
          [&options](const std::string& when) {
            using enum regress::Stalls;
            options.stalls = when == "always" ? kAlways : when == "never" ? kNever : kSometimes;
          },
          "Random stalls on the ports: sometimes (the default; half the tests), always or never")
      .choices({"sometimes", "always", "never"});
  command.flag("--fixed-memory", options.fixed_memory,
               "Do not vary the memory's timing or layout; setting a memory key implies this");
  add_cycle_tolerance_option(command, options.environment.cycle_tolerance_percent,
                             "How far the model's cycles may be from the RTL's (default 2)");
  command.option("--max-failures", "N", options.max_failures,
                 "Stop after so many (default 0: never)");
  command.flag("--no-shrink", flags.no_shrink, "Keep the whole trace of a failure");
  command.option("--dut", "COMMAND", options.environment.dut,
                 "Test another design: a shell command that reads {trace} and writes {results}");
  add_max_skipped_option(command, options.max_skipped_percent);
  add_allowance_options(command, options.environment.allowance);
  add_bit_exact_option(command, options.environment.is_bit_exact);
  add_job_flags(command, flags.job);
  command.example("texsim regress --seeds 1..100 --out regress", "golden, model and RTL");
  command.example("texsim regress --dut 'mysim {trace} {results}' --out regress",
                  "your own simulator");
  command.action = [&flags] {
    return regress::run_regression(resolve_regression(flags)) ? kExitOk : kExitMismatch;
  };
  return command;
}

}  // namespace texsim::cli
