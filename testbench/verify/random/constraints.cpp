#include "testbench/verify/random/constraints.h"

#include <fmt/core.h>
#include <fnmatch.h>
#include <toml++/toml.h>

#include <algorithm>
#include <functional>

#include "model/config/features.h"
#include "support/error.h"
#include "support/input_file.h"
#include "support/names.h"
#include "support/toml_text.h"
#include "testbench/verify/random/shapes.h"

namespace texsim::random {
namespace {

constexpr std::uint64_t kFileLimitBytes = 1 << 16;

constexpr std::string_view kTables[] = {"version", "api", "only", "without", "limits"};
constexpr std::string_view kLists[] = {"ops",     "dimensions",    "formats",
                                       "filters", "address_modes", "features"};
constexpr std::string_view kLimits[] = {"size", "array_size", "anisotropy", "samples"};

const NameTable& feature_names() {
  static const NameTable table = [] {
    std::vector<NameTable::Entry> entries;
    for (
        const char* name :
        {"offsets",        "masks",          "mips",         "odd_sizes",        "view_windows",
         "typeless",       "lod_bias",       "lod_clamps",   "resource_min_lod", "special_operands",
         "special_texels", "reserved_modes", "out_of_range", "unbound",          "slots",
         "updates",        "cycles",         "undefined",    "mappings",         "view_min_lod",
         "casts",          "boxes",          "releases",     "tiled_resources",  "shared_tiles",
         "clamp",          "status"}) {
      entries.push_back({name, static_cast<std::uint32_t>(entries.size())});
    }
    return NameTable({}, entries);
  }();
  return table;
}

}  // namespace

class Constraints::Reader {
 public:
  Reader(Constraints& constraints, const std::string& file)
      : constraints_(constraints), file_(file) {}

  void read(const toml::table& root) {
    for (const auto& [key, node] : root) {
      if (to_lower(key.str()) == "version") read_version(node);
    }
    for (const auto& [key, node] : root) {
      const std::string_view name = kTables[index_of(key.str(), kTables, node)];
      if (name == "version") continue;
      if (name == "api") {
        read_api(node);
        continue;
      }
      if (!node.is_table()) refuse(node, fmt::format("{0} must be a table: [{0}]", name));
      for (const auto& [member, value] : *node.as_table()) {
        if (name == "limits") {
          read_limit(index_of(member.str(), kLimits, value), value);
        } else {
          read_list(index_of(member.str(), kLists, value), value, name == "only");
        }
      }
    }
  }

 private:
  [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const {
    throw InputError(file_, node.source().begin.line, cause);
  }

  [[nodiscard]] std::size_t index_of(std::string_view key, std::span<const std::string_view> keys,
                                     const toml::node& node) const {
    const auto found = std::ranges::find(keys, to_lower(key));
    if (found == keys.end()) refuse(node, unknown_name("key", key, keys));
    return found - keys.begin();
  }

  void read_version(const toml::node& node) {
    if (!node.is_number()) refuse(node, wrong_version_text(false, {}, kConstraintsVersion));
    const std::int64_t version = node.value<std::int64_t>().value_or(0);
    if (version < 1 || version > kConstraintsVersion) {
      refuse(node, fmt::format("this texsim reads constraints of versions 1 to {} only",
                               kConstraintsVersion));
    }
    constraints_.version_ = static_cast<int>(version);
  }

  void read_api(const toml::node& node) {
    const std::optional<Api> named = from_name<Api>(node.value_or(std::string()));
    if (!named || *named < Api::kD3d11) {
      refuse(node, R"(api must be "d3d11", "d3d11_3" or "d3d12")");
    }
    constraints_.api = *named;
  }

  void read_limit(std::size_t index, const toml::node& node) {
    std::uint32_t* const limits[] = {&constraints_.max_size, &constraints_.max_array_size,
                                     &constraints_.max_anisotropy, &constraints_.max_samples};
    const std::int64_t least = index == 0 ? 4 : 1;  // one block
    const std::int64_t value = node.is_number() ? node.value<std::int64_t>().value_or(0) : 0;
    if (value < least || value > *limits[index]) {
      refuse(node, fmt::format("limits.{} must be a whole number from {} to {}", kLimits[index],
                               least, *limits[index]));
    }
    *limits[index] = static_cast<std::uint32_t>(value);
  }

  void read_list(std::size_t list, const toml::node& node, bool only) {
    const NameTable* const tables[] = {&names_of<Op>(),          &names_of<ViewDimension>(),
                                       &names_of<Format>(),      &names_of<Filter>(),
                                       &names_of<AddressMode>(), &feature_names()};
    const NameTable& names = *tables[list];
    const std::string rule = fmt::format("{} must be a list of names in quotes", kLists[list]);
    if (!node.is_array()) refuse(node, rule);
    std::set<std::uint32_t> named;
    for (const toml::node& item : *node.as_array()) {
      if (!item.is_string()) refuse(item, rule);
      const std::string pattern(names.strip_prefix(item.as_string()->get()));
      std::optional<int> earliest_version;
      for (const NameTable::Entry& entry : names.entries()) {
        if (fnmatch(pattern.c_str(), entry.name.c_str(), FNM_CASEFOLD) != 0) continue;
        named.insert(entry.value);
        earliest_version = std::min(earliest_version.value_or(kConstraintsVersion),
                                    version_of(static_cast<List>(list), entry.value));
      }
      if (!earliest_version) {
        refuse(item,
               unknown_name(fmt::format("name in {}:", kLists[list]), pattern, names.names()));
      }
      if (only && *earliest_version > constraints_.version_) {
        refuse(item, fmt::format("{} needs version = {}", pattern, *earliest_version));
      }
    }
    for (const NameTable::Entry& entry : names.entries()) {
      if (named.contains(entry.value) != only) constraints_.left_out_[list].insert(entry.value);
    }
  }

  Constraints& constraints_;
  const std::string& file_;
};

int Constraints::version_of(List list, std::uint32_t value) {
  const bool is_later = (list == kOps && static_cast<Op>(value) >= Op::kSamplepos) ||
                        (list == kFormats && format_info(Format{value}).is_khronos()) ||
                        (list == kFeatures && Feature{value} >= Feature::kTiledResources);
  return is_later ? 2 : 1;
}

Constraints Constraints::within(const DatapathConfig& datapath) const {
  Constraints narrowed = *this;
  const auto keep_to_design = [&]<typename Value>(List list, auto judged, Value /*type*/) {
    for (const NameTable::Entry& entry : names_of<Value>().entries()) {
      if (!key_against(datapath, judged(static_cast<Value>(entry.value))).empty()) {
        narrowed.left_out_[list].insert(entry.value);
      }
    }
  };
  keep_to_design(kOps, std::identity(), Op());
  keep_to_design(kDimensions, std::identity(), ViewDimension());
  keep_to_design(kFormats, std::identity(), Format());
  keep_to_design(kFilters, [](Filter filter) { return reduction_of(filter); }, Filter());
  if (datapath.anisotropy == Switch::kOff) narrowed.max_anisotropy = 1;
  if (datapath.tiled_resources == Switch::kOff) narrowed.leave_out(Feature::kTiledResources);
  if (datapath.lod_clamp == Switch::kOff) narrowed.leave_out(Feature::kClamp);
  narrowed.has_all_addresses = datapath.address_bits == DatapathConfig().address_bits;
  if (Choices(narrowed).shapes.empty()) {
    throw InputError("no request is left: the design leaves out all that the constraints allow");
  }
  return narrowed;
}

Constraints Constraints::of_version(int version) {
  return parse(fmt::format("version = {}\n", version), {});
}

Constraints Constraints::read_file(const std::filesystem::path& path) {
  return parse(read_text_file(path, kFileLimitBytes), path.string());
}

Constraints Constraints::parse(const std::string& toml, const std::string& file) {
  refuse_deep_toml_keys(toml, file);
  Constraints constraints;
  constraints.toml_ = toml.empty() ? "\n" : toml;  // an empty file is not the defaults
  constraints.version_ = 1;
  try {
    Reader(constraints, file).read(toml::parse(toml));
  } catch (const toml::parse_error& error) {
    throw InputError(file, error.source().begin.line, error.description());
  }
  if (Choices(constraints).shapes.empty()) {
    throw InputError(file,
                     "no request is left: none of the allowed ops can read an allowed dimension "
                     "and format with an allowed filter and address mode");
  }
  return constraints;
}

}  // namespace texsim::random
