// What random tests may use (docs/guides/random-tests.md). By default, all that the unit has.
#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>

#include "descriptors/api/request.h"
#include "descriptors/formats/formats.h"
#include "model/config/config.h"

namespace texsim::random {

inline constexpr int kConstraintsVersion = 2;

enum class Feature : std::uint32_t {
  kOffsets,
  kMasks,
  kMips,
  kOddSizes,
  kViewWindows,
  kTypeless,
  kLodBias,
  kLodClamps,
  kResourceMinLod,
  kSpecialOperands,
  kSpecialTexels,
  kReservedModes,
  kOutOfRange,
  kUnbound,
  kSlots,
  kUpdates,
  kCycles,
  kUndefined,
  // Only under d3d12.
  kMappings,
  kViewMinLod,
  kCasts,
  kBoxes,
  kReleases,
  // Since version 2.
  kTiledResources,
  kSharedTiles,
  kClamp,
  kStatus,
};

class Constraints {
 public:
  // Both throw InputError, with the file and the line.
  static Constraints read_file(const std::filesystem::path& path);
  static Constraints parse(const std::string& toml, const std::string& file);
  // All that a file of this version allows.
  static Constraints of_version(int version);

  [[nodiscard]] bool allows(Op op) const { return has(kOps, op); }
  [[nodiscard]] bool allows(ViewDimension dimension) const { return has(kDimensions, dimension); }
  [[nodiscard]] bool allows(Format format) const { return has(kFormats, format); }
  [[nodiscard]] bool allows(Filter filter) const { return has(kFilters, filter); }
  [[nodiscard]] bool allows(AddressMode mode) const { return has(kAddressModes, mode); }
  [[nodiscard]] bool allows(Feature feature) const { return has(kFeatures, feature); }

  // Each returns whether it was allowed until now.
  bool leave_out(Op op) { return remove(kOps, op); }
  bool leave_out(Format format) { return remove(kFormats, format); }
  bool leave_out(Feature feature) { return remove(kFeatures, feature); }

  // These, less what the unit leaves out. Throws InputError if no request is left.
  [[nodiscard]] Constraints within(const DatapathConfig& datapath) const;

  // What parse() was given; empty for the defaults.
  [[nodiscard]] const std::string& toml() const { return toml_; }

  Api api = Api::kD3d11_3;         // a test without tiled resources says kD3d11 in its place
  std::uint32_t max_size = 16384;  // texels along an edge
  std::uint32_t max_array_size = 2048;
  std::uint32_t max_anisotropy = 16;
  std::uint32_t max_samples = 8;
  bool has_all_addresses = true;  // else resources must stay small

 private:
  class Reader;
  enum List { kOps, kDimensions, kFormats, kFilters, kAddressModes, kFeatures, kListCount };

  [[nodiscard]] bool has(List list, auto value) const {
    const auto number = static_cast<std::uint32_t>(value);
    return version_of(list, number) <= version_ && !left_out_[list].contains(number);
  }
  bool remove(List list, auto value) {
    return has(list, value) && left_out_[list].insert(static_cast<std::uint32_t>(value)).second;
  }
  // The first that has this name. A file of an earlier one describes a design without it.
  static int version_of(List list, std::uint32_t value);

  int version_ = kConstraintsVersion;
  std::set<std::uint32_t> left_out_[kListCount];
  std::string toml_;
};

// Whether one pool's tile may show in two places. Bits that were drawn for one format may be NaNs
// or illegal blocks in another.
inline bool shares_tiles(const Constraints& constraints) {
  return constraints.allows(Feature::kSharedTiles) && constraints.allows(Feature::kSpecialTexels) &&
         constraints.allows(Feature::kReservedModes);
}

}  // namespace texsim::random
