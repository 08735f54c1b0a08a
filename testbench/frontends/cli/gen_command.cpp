#include <fmt/core.h>

#include "support/command_files.h"
#include "support/error.h"
#include "support/names.h"
#include "testbench/frontends/cli/commands.h"
#include "testbench/frontends/cli/constraints_flags.h"
#include "testbench/frontends/cli/play_flags.h"
#include "testbench/frontends/cli/single_run.h"
#include "testbench/frontends/cli/workload_flags.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::cli {
namespace {

struct GenFlags {
  std::string name;
  std::filesystem::path out;
  std::filesystem::path image;
  workloads::Options options;
  std::vector<workloads::Workload> workloads = workloads::builtin_workloads();
  std::optional<std::uint64_t> requests;
  ConstraintsFlags constraints;
  PlayFlags design;
  Config design_point;  // what `design` names
};

workloads::Workload random_workload(const GenFlags& flags) {
  return {"random", "a random test, as the regression draws them", 0,
          [&flags](const workloads::Options& options, trace::TraceWriter& writer) {
            random::TestOptions test{flags.requests.value_or(random::kDefaultRequests)};
            test.constraints = flags.constraints.for_any_reader();
            test.design = flags.design_point;
            random::write_random_test(options.seed, test, writer);
          }};
}

std::string workload_help(const std::vector<workloads::Workload>& workloads) {
  std::string help = "A .gltf or .glb scene, or:";
  for (const auto& workload : workloads) {
    help += fmt::format("\n  {:9} {}", workload.name, workload.summary);
  }
  return help;
}

// As `run TRACE --only values --image FILE`.
int paint(const GenFlags& flags) {
  SingleRunFlags run;
  run.trace = flags.out;
  run.image = flags.image;
  SimulatorOptions options;
  options.engine.only = Only::kValues;
  return run_once(run, options);
}

}  // namespace

Subcommand gen_command() {
  Subcommand command("gen", "Write the trace of a built-in workload or a glTF scene");
  auto& flags = command.state<GenFlags>();
  flags.workloads.push_back(random_workload(flags));

  command.positional("WORKLOAD", flags.name, workload_help(flags.workloads)).required();
  command.option("-o,--out", "TRACE", flags.out, "Binary if it ends in .ttb; - is standard output")
      .required()
      .writes(OutputFormat::kTrace);
  command.option("--image", "FILE.png", flags.image, "Also the last frame that the trace paints")
      .writes(OutputFormat::kPng);
  add_workload_options(command, flags.options);
  command.option("--requests", "N", flags.requests, "The length of random (default 1000)");
  add_constraints_options(command, flags.constraints);
  add_design_options(command, flags.design);

  command.example("texsim gen floor --texture-format bc7 -o floor.ttb", "a BC7 floor");
  command.example("texsim gen scene.glb --size 1920x1080 -o frame.ttb", "a frame of a scene");
  command.example("texsim gen town --frames 8 --move-to -1.6,1.9,-5 -o walk.ttb",
                  "a walk down the street");
  command.action = [&flags] {
    if ((flags.requests || flags.constraints.given() || !flags.design.config.empty() ||
         !flags.design.assignments.empty()) &&
        !equals_ignoring_case(flags.name, "random")) {
      flags.options.warn(
          "--requests, --constraints, --all-features, --config and --set have an effect on random "
          "only");
    }
    std::error_code ignored;
    if (!flags.image.empty() && (flags.out == "-" || is_other(status(flags.out, ignored)))) {
      throw InputError("--image reads the trace back, so --out must be a regular file");
    }
    // So that a bad --image is refused before the trace is written.
    std::optional<OutputClaim> image;
    if (!flags.image.empty()) image.emplace(flags.image);
    for (const std::filesystem::path& input : {flags.constraints.file, flags.options.texture})
      note_input(input);
    flags.design_point = flags.design.resolve().engine.config;
    workloads::generate(flags.name, flags.options, *trace::create_trace(flags.out),
                        flags.workloads);
    image.reset();
    return flags.image.empty() ? kExitOk : paint(flags);
  };
  return command;
}

}  // namespace texsim::cli
