#include "testbench/harness/verilated/library.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "model/config/cluster.h"
#include "model/config/installation.h"
#include "model/config/keys.h"
#include "model/config/shared_library.h"
#include "support/error.h"
#include "testbench/harness/verilated/abilities.h"
#include "testbench/harness/verilated/interfaces.h"

namespace texsim::verilated {
namespace {

std::filesystem::path default_unit() {
  std::filesystem::path path = default_rtl_unit();
  if (!std::filesystem::exists(path)) {
    throw InputError(
        fmt::format("there is no RTL unit at {}; build one with `texsim verilate -o unit.so` and "
                    "pass `--rtl unit.so`",
                    path.string()));
  }
  return path;
}

// A unit from before these keys fits any value: they change no cycle of a request that it takes.
bool came_with_tiled_resources(std::string_view key) {
  return key == "datapath.tiled_resources" || key == "datapath.lod_clamp" || key == "tlb.entries";
}

}  // namespace

Library::Library(const std::filesystem::path& path) : path_(path.empty() ? default_unit() : path) {
  void* handle = open_shared_library(path_, "RTL unit");
  try {
    const auto cluster = cluster_table(handle);
    design_ = cluster ? adapt_cluster(*cluster) : adapt_interface(latest_table(handle));
    std::istringstream lines{std::string(design_.design_point)};
    for (std::string line; std::getline(lines, line);) design_point_.set(line);
    if (design_point_.units != design_.units) {
      throw InputError(fmt::format("its design point has units = {}, but its interface {}",
                                   design_point_.units, design_.units));
    }
    if (design_point_.l1.bus_bytes > kWidestAxiBusBytes) {
      throw InputError(fmt::format("its bus has {} bytes, and no interface carries more than {}",
                                   design_point_.l1.bus_bytes, kWidestAxiBusBytes));
    }
    if (design_point_.l1.bus_bytes > kAxiBusBytes) add_upper_rdata(handle, design_);
  } catch (const InputError& error) {
    throw InputError(path_.string(), error.what());
  }
}

Config Library::as_built(const Config& config) const {
  Config built = config;
  for (const ConfigKey& key : config_keys()) {
    if (key.rtl != ConfigKey::Rtl::kOutside) key.access.set(built, key.access.get(design_point_));
  }
  if (built.units > 1) built.l2 = design_point_.l2;
  for (const ClusterParameter& parameter : kClusterParameters) {
    if (parameter.shapes(design_point_)) built.set(parameter.key, design_point_.get(parameter.key));
  }
  if (built.l2.replacement == Replacement::kOptimal) built.l2.replacement = Replacement::kLru;
  return built;
}

std::optional<std::string> Library::why_not(const Config& config) const {
  if (auto reason = config.why_not_rtl()) return reason;
  std::string differences;
  std::string settings;
  const bool knows_tiled_resources = Abilities(design_).knows_tiled_resources();
  for (const ConfigKey& key : config_keys()) {
    const auto* parameter = std::ranges::find(kClusterParameters, key.name, &ClusterParameter::key);
    const bool shapes_cluster = parameter != kClusterParameters.end() && parameter->shapes(config);
    if (key.rtl != ConfigKey::Rtl::kParameter && key.name != "units" && !shapes_cluster) continue;
    const std::string wanted = config.get(key.name);
    if (wanted != Config{}.get(key.name)) settings += fmt::format(" --set {}={}", key.name, wanted);
    if (!knows_tiled_resources && came_with_tiled_resources(key.name)) continue;
    if (wanted != design_point_.get(key.name)) {
      differences += fmt::format("{}{} = {}, not {}", differences.empty() ? "" : "; ", key.name,
                                 design_point_.get(key.name), wanted);
    }
  }
  if (differences.empty()) return std::nullopt;
  if (config.units > 1) settings += " --set l2.banks=1";
  if (config.l1.line_bytes > L2Config().bytes_per_cycle && config.units > 1)
    settings += " --set l2.bytes_per_cycle=" + config.get("l2.bytes_per_cycle");
  return fmt::format(
      "the RTL unit {} was built with {}. Build one for this design point with\n"
      "  texsim verilate{} -o unit.so\n"
      "(scripts/verilate in a checkout), and pass --rtl unit.so",
      path_.string(), differences, settings);
}

}  // namespace texsim::verilated
