#include "testbench/harness/verilated/verilate.h"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <sstream>

#include "model/config/cluster.h"
#include "model/config/installation.h"
#include "model/config/keys.h"
#include "support/error.h"
#include "support/input_file.h"
#include "support/output_file.h"
#include "testbench/harness/verilated/sources.h"

namespace texsim::verilated {
namespace {

namespace fs = std::filesystem;

struct Parameter {
  std::string_view key;
  std::string_view name;  // of tex_core and tex_unit
};

constexpr Parameter kParameters[] = {
    {"l1.size_bytes", "L1SizeBytes"},
    {"l1.ways", "L1Ways"},
    {"l1.line_bytes", "L1LineBytes"},
    {"l1.banks", "L1Banks"},
    {"l1.misses_in_flight", "L1MissesInFlight"},
    {"l1.bus_bytes", "L1BusBytes"},
    {"latency_fifo.depth", "LatencyFifoDepth"},
    {"decode.bytes_per_cycle", "DecodeBytesPerCycle"},
    {"datapath.lanes", "Lanes"},
    {"datapath.cube_lanes", "CubeLanes"},
    {"datapath.volume_lanes", "VolumeLanes"},
    {"datapath.buffer_lanes", "BufferLanes"},
    {"datapath.channels", "Channels"},
    {"datapath.address_bits", "AddressBits"},
    {"datapath.dense", "Dense"},
    {"datapath.pipeline", "Pipeline"},
    {"datapath.anisotropy", "Anisotropy"},
    {"datapath.floats", "Floats"},
    {"datapath.bc1", "Bc1"},
    {"datapath.bc2", "Bc2"},
    {"datapath.bc3", "Bc3"},
    {"datapath.bc4", "Bc4"},
    {"datapath.bc5", "Bc5"},
    {"datapath.bc6h", "Bc6h"},
    {"datapath.bc7", "Bc7"},
    {"datapath.etc2", "Etc2"},
    {"datapath.eac", "Eac"},
    {"datapath.astc", "Astc"},
    {"datapath.tiled_resources", "TiledResources"},
    {"datapath.lod_clamp", "LodClamp"},
    {"tlb.entries", "TlbEntries"},
};

constexpr std::array<const char*, 2> kWaveArguments = {"--trace-fst", "--trace-structs"};
// Toggles are counted from the trace: see rtl/sim/toggles.h. Splitting a procedure would part a
// branch's counter from the assignments that its condition reads.
constexpr std::array<const char*, 5> kCoverageArguments = {
    "--coverage-line", "-fno-split", "--trace", "--trace-structs", "--no-trace-params"};
constexpr std::size_t kCachedUnits = 8;
constexpr std::uint64_t kLargestScriptBytes = 1 << 20;

fs::path rtl_folder() {
  fs::path folder = installation_prefix() / "share/texsim/rtl";
  if (!fs::exists(folder / "sim/build-unit")) {
    throw InputError(fmt::format("cannot build an RTL unit: {} is missing", folder.string()));
  }
  return folder;
}

bool run_tool(std::vector<std::string> command) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  pid_t child = 0;
  errno = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (errno != 0) throw InputError(fmt::format("cannot run {}: {}", words[0], errno_text()));

  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return false;
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

bool build_unit(const fs::path& output, const fs::path& sources, const std::string& design_point,
                const std::vector<std::string>& arguments, bool quick) {
  std::vector<std::string> command = {"bash", rtl_folder() / "sim/build-unit", fs::absolute(output),
                                      sources, design_point};
  if (quick) command.insert(command.begin(), {"env", "OPT_FAST=-O0"});
  command.insert(command.end(), arguments.begin(), arguments.end());
  return run_tool(std::move(command));
}

fs::path cache_folder() {
  fs::path folder;
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/') {
    folder = cache;
  } else if (const char* home = std::getenv("HOME"); home != nullptr && *home == '/') {
    folder = fs::path(home) / ".cache";
  }
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder /= "texsim/units", error);
  if (folder.empty() || access(folder.c_str(), W_OK) != 0) {
    throw InputError(
        "waves need a cache folder to build a unit in: set XDG_CACHE_HOME to one that can be "
        "written, or pass --rtl a unit made by `texsim verilate --waves`");
  }
  return folder;
}

void drop_oldest_units(const fs::path& folder) {
  std::vector<std::pair<fs::file_time_type, fs::path>> units;
  std::error_code error;  // another run may be doing the same
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".so") units.emplace_back(entry.last_write_time(error), entry);
  }
  std::ranges::sort(units, std::greater());
  for (std::size_t i = kCachedUnits; i < units.size(); ++i) fs::remove(units[i].second, error);
}

std::string cache_name(const Design& design) {
  std::string recipe =
      fmt::format("{}\n{}\n{}", design.design_point, design.arguments, design.source);
  for (const char* file :
       {"sim/build-unit", "sim/instance.h", "sim/shim.cpp", "sim/cluster_shim.cpp"}) {
    recipe += read_text_file(rtl_folder() / file, kLargestScriptBytes);
  }
  return fmt::format("waves-{:016x}.so", std::hash<std::string>()(recipe));
}

bool is_for_coverage(std::string_view argument) {
  return std::ranges::find(kCoverageArguments, argument) != kCoverageArguments.end();
}

bool build_with_waves(const Design& design, const fs::path& output) {
  std::vector<std::string> arguments(kWaveArguments.begin(), kWaveArguments.end());
  std::istringstream lines{std::string(design.arguments)};
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && !is_for_coverage(line)) arguments.push_back(line);
  }
  const fs::path stem = fmt::format("{}.{}", output.string(), getpid());
  const fs::path source = stem.string() + ".sv";
  const fs::path list = stem.string() + ".f";
  write_whole_file(source, design.source);
  write_whole_file(list, source.filename().string() + '\n');
  // Writing waves takes far longer than simulating, so optimising would gain little.
  const bool built =
      build_unit(output, list, std::string(design.design_point), arguments, /*quick=*/true);
  fs::remove(source);
  fs::remove(list);
  return built;
}

}  // namespace

std::vector<std::string> parameter_settings(const Config& config) {
  if (const auto reason = config.why_not_rtl()) throw InputError(*reason);
  std::vector<std::string> settings;
  for (const Parameter& parameter : kParameters) {
    const auto number = config_key(parameter.key).access.get;
    // Someone else's unit need not have the parameters that are left at their defaults.
    if (number(config) != number(Config{})) {
      settings.push_back(fmt::format("{}={:.0f}", parameter.name, number(config)));
    }
  }
  for (const ClusterParameter& parameter : kClusterParameters) {
    if (!parameter.shapes(config)) continue;
    // tex_cluster has no dispatcher, and so no parameter that leaves it out.
    if (parameter.key == "dispatch.requests_per_cycle" && config.dispatch.requests_per_cycle == 0)
      continue;
    settings.push_back(fmt::format("{}={}", parameter.name, config.get(parameter.key)));
  }
  return settings;
}

void verilate(const VerilateOptions& options, const fs::path& output) {
  const std::vector<std::string> settings = parameter_settings(options.config);
  const bool is_cluster = options.config.units > 1;
  const fs::path sources =
      options.sources.empty() ? rtl_folder() / (is_cluster ? "cluster/tex_cluster.f" : "tex_unit.f")
                              : options.sources;
  // Both are found wanting here, by name, and not after minutes of compiling.
  const InputFile readable(sources);
  if (output == "-" || (fs::exists(output) && !fs::is_regular_file(output))) {
    throw InputError(output.string(), "a unit must be written to an ordinary file");
  }
  note_sources(sources, options.arguments);
  for (const fs::directory_entry& script : fs::directory_iterator(rtl_folder() / "sim")) {
    note_input(script.path());
  }
  {
    const OutputFile writable(output);
  }
  refuse_possible_source(output);

  std::string design_point;
  for (const Parameter& parameter : kParameters) {
    design_point += fmt::format("{}={}\n", parameter.key, options.config.get(parameter.key));
  }
  for (const ClusterParameter& parameter : kClusterParameters) {
    if (!parameter.shapes(options.config)) continue;
    design_point += fmt::format("{}={}\n", parameter.key, options.config.get(parameter.key));
  }
  std::vector<std::string> arguments;
  arguments.reserve(settings.size());
  for (const std::string& setting : settings) arguments.push_back("-G" + setting);
  if (options.waves)
    arguments.insert(arguments.end(), kWaveArguments.begin(), kWaveArguments.end());
  if (options.coverage) {
    if (options.waves) throw InputError("a unit has either --waves or --coverage, not both");
    arguments.insert(arguments.end(), kCoverageArguments.begin(), kCoverageArguments.end());
  }
  arguments.insert(arguments.end(), options.arguments.begin(), options.arguments.end());

  if (!build_unit(output, sources, design_point, arguments, options.quick)) {
    throw InputError(sources.string(), "the unit did not build; the cause is above");
  }
}

Library with_waves(const Library& library) {
  const Design& design = library.design();
  if (design.has_waves) return library;

  const fs::path cached = cache_folder() / cache_name(design);
  if (!fs::exists(cached)) {
    fmt::print(stderr, "Building the unit with waves, once; this takes about a minute.\n");
    if (!build_with_waves(design, cached)) {
      throw InputError(library.path().string(),
                       "cannot build it again with waves; use `texsim verilate --waves`");
    }
    drop_oldest_units(cached.parent_path());
  }
  return Library(cached);
}

}  // namespace texsim::verilated
