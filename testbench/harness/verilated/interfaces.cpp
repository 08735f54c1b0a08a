#include "testbench/harness/verilated/interfaces.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include <cstring>

#include "support/error.h"

namespace texsim::verilated {
namespace {

struct ReleasedInterface {
  std::uint32_t version;
  const char* entry_point;
  Design (*adapt)(const void* table);
};

// Oldest first. A new version adds a row, and no row is ever removed.
constexpr std::array kReleasedInterfaces = {
    ReleasedInterface{1, "texsim_rtl_interface", adapt_version1},
    ReleasedInterface{2, "texsim_rtl_interface2", adapt_version2},
    ReleasedInterface{3, "texsim_rtl_interface3", adapt_version3},
};
constexpr std::uint32_t kLatestVersion = kReleasedInterfaces.back().version;

}  // namespace

const void* latest_table(void* library) {
  void* latest = nullptr;
  for (const ReleasedInterface& released : kReleasedInterfaces) {
    if (void* entry_point = dlsym(library, released.entry_point)) latest = entry_point;
  }
  if (latest == nullptr) throw InputError("not an RTL unit; `texsim verilate` makes one");
  return reinterpret_cast<const void* (*)()>(latest)();
}

void add_upper_rdata(void* library, Design& design) {
  constexpr const char* kName = "texsim_rtl_interface_upper_rdata";
  const auto drive =
      reinterpret_cast<decltype(StartOptions::drive_upper_rdata)>(dlsym(library, kName));
  if (drive == nullptr)
    throw InputError(fmt::format("its bus has 64 bytes, so it needs {}", kName));
  design.start = [start = std::move(design.start), drive](StartOptions options) {
    options.drive_upper_rdata = drive;
    return start(options);
  };
}

std::optional<const void*> cluster_table(void* library) {
  for (const char* name : {"texsim_rtl_cluster_interface3", "texsim_rtl_cluster_interface2",
                           "texsim_rtl_cluster_interface"}) {
    if (void* entry_point = dlsym(library, name))
      return reinterpret_cast<const void* (*)()>(entry_point)();
  }
  return std::nullopt;
}

Design adapt_interface(const void* table) {
  if (table == nullptr) throw InputError("the unit's entry point returned null");
  std::uint32_t version = 0;  // the first member in every version
  std::memcpy(&version, table, sizeof version);
  for (const ReleasedInterface& released : kReleasedInterfaces) {
    if (released.version == version) return released.adapt(table);
  }
  throw InputError(fmt::format(
      "the unit has interface version {}, but this texsim knows versions from 1 up to {}; "
      "{}build it again with `texsim verilate`",
      version, kLatestVersion, version > kLatestVersion ? "use a later texsim, or " : ""));
}

}  // namespace texsim::verilated
