#include <fmt/core.h>

#include "support/names.h"
#include "support/terminal.h"
#include "testbench/cli/commands.h"
#include "testbench/verify/random/random_test.h"
#include "testbench/workloads/workloads.h"

namespace texsim::cli {
namespace {

struct GenFlags {
  std::string name;
  std::filesystem::path out;
  workloads::Options options;
  std::vector<workloads::Workload> workloads = workloads::builtin_workloads();
  std::optional<std::uint64_t> requests;
  std::filesystem::path constraints;
};

workloads::Workload random_workload(const GenFlags& flags) {
  return {"random", "the regression's test for a seed", 0,
          [&flags](const workloads::Options& options, TraceWriter& writer) {
            verify::TestOptions test{flags.requests.value_or(verify::kDefaultRequests)};
            if (!flags.constraints.empty()) {
              test.constraints = verify::Constraints::read_file(flags.constraints);
            }
            verify::write_random_test(options.seed, test, writer);
          }};
}

template <typename T>
Setter parsed_into(std::optional<T>& target, T (*parse)(const std::string&)) {
  return [&target, parse](const std::string& text) { target = parse(text); };
}

void add_texture_options(Subcommand& command, workloads::Options& options) {
  command.option("--texture", "FILE", options.texture, "A DDS, PNG or JPEG file in place of ours");
  command.parsed("--texture-size", "WxH",
                 parsed_into(options.texture_size, workloads::parse_extent),
                 "The size of our own textures");
  command.parsed("--texture-format", "FORMAT",
                 parsed_into(options.texture_format, workloads::parse_texture_format),
                 "Encode the textures: rgba8, bc1, bc3, bc7, or a DXGI format");
  command.parsed("--filter", "NAME", parsed_into(options.filter, workloads::parse_filter),
                 "A D3D11_FILTER, or point, bilinear or trilinear");
  command.option("--max-anisotropy", "N", options.max_anisotropy,
                 "1 to 16; without --filter, it implies ANISOTROPIC");
}

void add_viewpoint_options(Subcommand& command, workloads::Options& options) {
  command.option("--rotate", "DEGREES", options.rotate_degrees,
                 "Turn blit, floor, cubemap or volume");
  command.option("--scale", "TEXELS", options.texels_per_pixel,
                 "Texels a pixel in blit, which then repeats its texture");
  command.option("--camera", "N", options.camera.index, "Which of a scene's cameras, from 0");
  command.parsed("--eye", "X,Y,Z", parsed_into(options.camera.eye, workloads::parse_point),
                 "Where a scene's camera stands");
  command.parsed("--look-at", "X,Y,Z", parsed_into(options.camera.look_at, workloads::parse_point),
                 "What it looks at");
  command.option("--fov", "DEGREES", options.camera.fov_degrees, "Its vertical field of view");
}

std::string workload_help(const std::vector<workloads::Workload>& workloads) {
  std::string help = "A .gltf or .glb scene, or:";
  for (const auto& workload : workloads) {
    help += fmt::format("\n  {:8} {}", workload.name, workload.summary);
  }
  return help;
}

}  // namespace

Subcommand gen_command() {
  Subcommand command("gen", "Write the trace of a built-in workload or a glTF scene");
  auto& flags = command.state<GenFlags>();
  workloads::Options& options = flags.options;
  options.warn = [](const std::string& text) { print_warning("", text); };
  flags.workloads.push_back(random_workload(flags));

  command.positional("WORKLOAD", flags.name, workload_help(flags.workloads)).required();
  command.option("-o,--out", "TRACE", flags.out, "Binary if it ends in .ttb; - is standard output")
      .required();
  command.parsed("--size", "WxH", parsed_into(options.size, workloads::parse_extent),
                 "The screen (default 512x512; scenes 1280x720)");
  command
      .parsed("--order", "ORDER", parsed_into(options.order, workloads::parse_order),
              "The order of quads (default tiled)")
      .choices({"scanline", "tiled", "morton"});
  command.option("--seed", "N", options.seed, "For all that is random (default 1)");
  add_texture_options(command, options);
  add_viewpoint_options(command, options);
  command.option("--requests", "N", flags.requests, "The length of random (default 1000)");
  command.option("--constraints", "FILE.toml", flags.constraints, "What random leaves out");

  command.example("texsim gen floor --texture-format bc7 -o floor.ttb", "a BC7 floor");
  command.example("texsim gen scene.glb --size 1920x1080 -o frame.ttb", "a frame of a scene");
  command.action = [&flags] {
    if ((flags.requests || !flags.constraints.empty()) &&
        !equals_ignoring_case(flags.name, "random")) {
      flags.options.warn("--requests and --constraints have an effect on random only");
    }
    workloads::generate(flags.name, flags.options, *create_trace(flags.out), flags.workloads);
    return kExitOk;
  };
  return command;
}

}  // namespace texsim::cli
