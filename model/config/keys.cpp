#include "model/config/keys.h"

#include <fmt/format.h>

#include <bit>
#include <deque>
#include <type_traits>

#include "model/config/address_map.h"
#include "model/config/process_wide.h"
#include "support/assertion.h"
#include "support/error.h"
#include "support/export.h"
#include "support/names.h"
#include "support/sizes.h"

namespace texsim {

TEXSIM_PUBLIC std::atomic<std::vector<ConfigKey>*> process_config_keys;

namespace {

constexpr double kKiB = 1024;
constexpr double kMiB = 1024 * kKiB;

template <typename Field>
double to_number(Field field) {
  if constexpr (std::is_enum_v<Field>) {
    return static_cast<std::uint32_t>(field);
  } else {
    return field;
  }
}

template <typename Field>
void assign_number(Field& field, double value) {
  if constexpr (std::is_floating_point_v<Field>) {
    field = value;
  } else {
    field = static_cast<Field>(static_cast<std::uint32_t>(value));
  }
}

// The fast model has the key's default, or else the choices up to `last_fast_choice`.
ConfigKey clocked(ConfigKey key, std::optional<double> last_fast_choice = {}) {
  const double usual = key.access.get(Config{});
  key.fast_range = {last_fast_choice ? 0 : usual, last_fast_choice.value_or(usual)};
  return key;
}

// The same, for a key whose choices are policies.
ConfigKey policy_key(ConfigKey key, std::optional<double> last_fast_choice = {}) {
  key.names_policy = true;
  return clocked(std::move(key), last_fast_choice);
}

// Neither reading a trace nor planning it depends on the key.
ConfigKey after_plans(ConfigKey key) {
  key.first_step = ConfigKey::Step::kTags;
  return key;
}

// Nor does what the L1's tags say.
ConfigKey after_tags(ConfigKey key) {
  key.first_step = ConfigKey::Step::kCycles;
  return key;
}

// A key's name is its member's, so the two cannot drift apart.
// clang-format off
#define TEXSIM_KEY(member) #member, \
    {[](const Config& config) { return to_number(config.member); }, \
     [](Config& config, double value) { assign_number(config.member, value); }}

std::vector<ConfigKey> make_keys() {
  using enum ConfigKey::Type;
  using enum ConfigKey::Rtl;
  const std::vector<std::string_view> policies = {"lru", "fifo", "random", "plru", "srrip", "optimal"};
  const std::vector<std::string_view> hashes = {"modulo", "xor", "skew"};
  const std::vector<std::string_view> off_on = {"off", "on"};
  const double last_fast_policy = to_number(Replacement::kRandom);
  return {
    {TEXSIM_KEY(timing), kChoice, "", {0, 2}, kOutside,
     "The timing model; `auto` is `fast` wherever that has the design point", {}, {"auto", "clocked", "fast"}},
    after_tags({TEXSIM_KEY(clock_mhz), kReal, "MHz", {1, 1e5}, kOutside,
     "The units' clock, which every key in cycles counts"}),
    {TEXSIM_KEY(units), kCount, "units", {1, 64}, kFixed,
     "Texture units that share the L2 and the memory"},
    {TEXSIM_KEY(layout), kChoice, "", {0, 1}, kOutside,
     "How the driver lays textures out", {}, {"tiled", "linear"}},
    {TEXSIM_KEY(dispatch.queue_depth), kCount, "requests", {1, 16384}, kOutside,
     "With several units: this many times `units` requests may be handed out and not yet answered"},
    policy_key({TEXSIM_KEY(dispatch.policy), kChoice, "", {0, 2}, kOutside,
     "With several units: which one takes a request that names none", {}, {"tiles", "round_robin", "least_loaded"}}),
    clocked({TEXSIM_KEY(dispatch.tile_pixels), kCount, "pixels", {2, 16384}, kOutside,
     "With several units: the edge of a unit's screen tile"}),
    clocked({TEXSIM_KEY(dispatch.requests_per_cycle), kCount, "requests", {0, 64}, kOutside,
     "With several units: how many a dispatcher hands out in a cycle; 0 for any number, in no time"}),
    clocked({TEXSIM_KEY(shader.max_outstanding), kCount, "requests", {0, 65536}, kFixed,
     "How many requests a unit's shader keeps open; 0 for no limit"}),
    clocked({TEXSIM_KEY(response_order), kChoice, "", {0, 1}, kFixed,
     "With `any`, a request whose lines are all there passes older ones that wait", {}, {"in_order", "any"}}),
    clocked({TEXSIM_KEY(invalidation), kChoice, "", {0, 1}, kFixed,
     "What an `update` drops from the caches: every line, or those that it changes", {}, {"all", "touched"}}),
    {TEXSIM_KEY(datapath.lanes), kPowerOfTwo, "lanes", {1, 4}, kParameter,
     "Lanes of a quad that are addressed, read and filtered at once", {1, 4}},
    {TEXSIM_KEY(datapath.cube_lanes), kPowerOfTwo, "lanes", {0, 4}, kParameter,
     "The most of those lanes that take cubes; 0 for a unit without cubes", {0, 4}},
    {TEXSIM_KEY(datapath.volume_lanes), kPowerOfTwo, "lanes", {0, 4}, kParameter,
     "The same for 3D and multisampled views", {0, 4}},
    {TEXSIM_KEY(datapath.buffer_lanes), kPowerOfTwo, "lanes", {0, 4}, kParameter,
     "The same for buffers", {0, 4}},
    {TEXSIM_KEY(datapath.channels), kChoice, "", {0, 2}, kParameter,
     "A lane's four filter channels: all for 32 bits; one for 32 and three for 16; or all for 8-bit UNORM alone", {0, 2},
     {"wide", "mixed", "narrow"}},
    {TEXSIM_KEY(datapath.address_bits), kCount, "bits", {32, 48}, kParameter,
     "Width of a memory address", {32, 48}},
    {TEXSIM_KEY(datapath.dense), kChoice, "", {0, 1}, kParameter,
     "Booth multipliers and one-hot selects: fewer gates in a chip, but slower, and no use to an FPGA", {0, 1}, off_on},
    after_tags({TEXSIM_KEY(datapath.pipeline), kChoice, "", {0, 1}, kParameter,
     "`deep` has more and shorter stages: a faster clock, for more registers and a longer latency", {0, 1},
     {"standard", "deep"}}),
    {TEXSIM_KEY(datapath.anisotropy), kChoice, "", {0, 1}, kParameter,
     "Whether the unit has anisotropic filters", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.floats), kChoice, "", {0, 1}, kParameter,
     "Whether it has formats of floats, BC6H among them", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc1), kChoice, "", {0, 1}, kParameter,
     "Whether it decodes BC1", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc2), kChoice, "", {0, 1}, kParameter,
     "The same for BC2", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc3), kChoice, "", {0, 1}, kParameter,
     "The same for BC3", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc4), kChoice, "", {0, 1}, kParameter,
     "The same for BC4", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc5), kChoice, "", {0, 1}, kParameter,
     "The same for BC5", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc6h), kChoice, "", {0, 1}, kParameter,
     "The same for BC6H", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.bc7), kChoice, "", {0, 1}, kParameter,
     "The same for BC7", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.etc2), kChoice, "", {0, 1}, kParameter,
     "The same for ETC2", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.eac), kChoice, "", {0, 1}, kParameter,
     "The same for EAC", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.astc), kChoice, "", {0, 1}, kParameter,
     "The same for ASTC", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.tiled_resources), kChoice, "", {0, 1}, kParameter,
     "Whether it has tiled resources, and so a TLB", {0, 1}, off_on},
    {TEXSIM_KEY(datapath.lod_clamp), kChoice, "", {0, 1}, kParameter,
     "Whether a sample may have a `clamp` for each lane", {0, 1}, off_on},
    after_plans({TEXSIM_KEY(tlb.entries), kCount, "pages", {1, 4096}, kParameter,
     "Entries of page tables that each unit's TLB holds", {1, 64}}),
    clocked({TEXSIM_KEY(lod.load_latency_cycles), kCount, "cycles", {1, 26}, kFixed,
     "How long a load, which needs no level of detail, takes to get past the 26 stages that find it"}),
    clocked({TEXSIM_KEY(l0.size_bytes), kCount, "bytes", {0, 64 * kKiB}, kFixed,
     "With `after_l1`: decoded blocks in front of the L1; 0 for none"}),
    after_plans({TEXSIM_KEY(l1.size_bytes), kCount, "bytes", {16, 64 * kMiB}, kParameter,
     "Capacity of each unit's L1", {32, 64 * kMiB}}),
    after_plans({TEXSIM_KEY(l1.ways), kCount, "ways", {1, 1024}, kParameter,
     "Lines in a set", {1, 16}}),
    {TEXSIM_KEY(l1.line_bytes), kPowerOfTwo, "bytes", {16, 1024}, kParameter,
     "Size of a line", {32, 256}},
    after_plans({TEXSIM_KEY(l1.banks), kPowerOfTwo, "banks", {1, 16}, kParameter,
     "Lines that can be looked up and read in one cycle", {1, 8}}),
    after_tags({TEXSIM_KEY(l1.misses_in_flight), kCount, "lines", {1, 16384}, kParameter,
     "Reads sent and not yet decoded", {2, 1024}}),
    after_tags({TEXSIM_KEY(l1.bus_bytes), kPowerOfTwo, "bytes", {4, 1024}, kParameter,
     "Width of each unit's read data bus", {8, 64}}),
    after_plans(policy_key({TEXSIM_KEY(l1.replacement), kChoice, "", {0, 5}, kFixed,
     "Which line of a full set a miss replaces", {}, policies}, last_fast_policy)),
    policy_key({TEXSIM_KEY(l1.prefetcher), kChoice, "", {0, 3}, kFixed,
     "Which lines are fetched before a request asks for them", {}, {"none", "next_line", "neighbor", "next_mip"}}),
    policy_key({TEXSIM_KEY(l1.set_hash), kChoice, "", {0, 2}, kFixed,
     "Which set of its bank a line lies in", {}, hashes}),
    policy_key({TEXSIM_KEY(l1.bank_hash), kChoice, "", {0, 2}, kFixed,
     "Which bank a line lies in", {}, hashes}),
    clocked({TEXSIM_KEY(l1.sector_bytes), kPowerOfTwo, "bytes", {0, 1024}, kFixed,
     "The part of a line that a miss fills, at least 16; 0 for all of it"}),
    clocked({TEXSIM_KEY(l1.hit_latency_cycles), kCount, "cycles", {1, 4096}, kFixed,
     "How long the data RAM takes to give a hit's texels. A request that hits takes 54 cycles more"}),
    after_tags({TEXSIM_KEY(latency_fifo.depth), kCount, "beats", {1, 16384}, kParameter,
     "Beats that can wait between the tags and the data", {2, 4096}}),
    {TEXSIM_KEY(decode.place), kChoice, "", {0, 2}, kFixed,
     "Where compressed blocks are decoded", {}, {"before_l2", "before_l1", "after_l1"}},
    after_tags({TEXSIM_KEY(decode.bytes_per_cycle), kPowerOfTwo, "bytes", {4, 1024}, kParameter,
     "Bytes of a line decoded, or passed through, and written into the L1 in a cycle", {8, 32}}),
    after_tags({TEXSIM_KEY(decode.blocks_per_cycle), kCount, "blocks", {1, 16}, kOutside,
     "With `after_l1`: different blocks that can be decoded in a cycle"}),
    after_tags({TEXSIM_KEY(filter.lanes_per_cycle), kPowerOfTwo, "lanes", {1, 4}, kFixed,
     "Bilinear footprints filtered in a cycle"}),
    {TEXSIM_KEY(filter.texel_bits), kPowerOfTwo, "bits", {32, 128}, kFixed,
     "The widest texel of a texture that takes one pass"},
    clocked({TEXSIM_KEY(filter.point_lanes_per_cycle), kPowerOfTwo, "lanes", {0, 4}, kFixed,
     "Lanes point-sampled or loaded in a cycle; 0 for `filter.lanes_per_cycle`"}),
    clocked({TEXSIM_KEY(filter.cycles_8bit), kCount, "times", {1, 16}, kFixed,
     "A pass that blends channels of up to 8 bits takes this many times as long"}),
    clocked({TEXSIM_KEY(filter.cycles_16bit), kCount, "times", {1, 16}, kFixed,
     "The same for channels of 9 to 16 bits"}),
    clocked({TEXSIM_KEY(filter.cycles_32bit), kCount, "times", {1, 16}, kFixed,
     "The same for wider channels"}),
    clocked({TEXSIM_KEY(filter.cycles_compressed), kCount, "times", {1, 16}, kFixed,
     "The same for compressed formats"}),
    clocked({TEXSIM_KEY(filter.channels_32bit_per_cycle), kPowerOfTwo, "channels", {1, 4}, kFixed,
     "How many 32-bit channels of a texel are blended at once; a pass with more takes longer"}),
    after_tags({TEXSIM_KEY(l2.size_bytes), kCount, "bytes", {0, 256 * kMiB}, kOutside,
     "Capacity of the shared L2; 0 for none"}),
    after_tags({TEXSIM_KEY(l2.ways), kCount, "ways", {1, 1024}, kOutside,
     "Lines in a set"}),
    after_tags({TEXSIM_KEY(l2.line_bytes), kPowerOfTwo, "bytes", {16, 1024}, kOutside,
     "Size of a line"}),
    after_tags({TEXSIM_KEY(l2.latency_cycles), kCount, "cycles", {0, 1e6}, kOutside,
     "From a read's address to its data on a hit; a miss adds the memory's latency"}),
    after_tags({TEXSIM_KEY(l2.bytes_per_cycle), kCount, "bytes", {1, 65536}, kOutside,
     "Bandwidth to all units together"}),
    after_tags(policy_key({TEXSIM_KEY(l2.replacement), kChoice, "", {0, 5}, kOutside,
     "Which line of a full set a miss replaces", {}, policies}, last_fast_policy)),
    policy_key({TEXSIM_KEY(l2.set_hash), kChoice, "", {0, 2}, kOutside,
     "Which set a line lies in", {}, hashes}),
    clocked({TEXSIM_KEY(l2.banks), kCount, "banks", {0, 1024}, kFixed,
     "Lines that can be looked up in one cycle, if they lie in different banks; 0 for no limit"}),
    clocked({TEXSIM_KEY(l2.misses_in_flight), kCount, "reads", {0, 65536}, kFixed,
     "The L2's MSHRs: reads sent to the memory and not yet filled; 0 for no limit"}),
    clocked({TEXSIM_KEY(l2.sector_bytes), kPowerOfTwo, "bytes", {0, 1024}, kFixed,
     "The part of a line that a miss fills, at least 16; 0 for all of it"}),
    clocked({TEXSIM_KEY(memory.standard), kChoice, "", {0, 4}, kFixed,
     "The DRAM devices, with their own timings and clock; `simple` has the keys below in their place", {},
     {"simple", "ddr4-3200", "lpddr5-6400", "gddr6-14000", "hbm2"}}),
    {TEXSIM_KEY(memory.channels), kCount, "channels", {1, 256}, kOutside,
     "With a standard: channels, each with its own controller and data bus"},
    {TEXSIM_KEY(memory.scheduler), kChoice, "", {0, 1}, kOutside,
     "With a standard: whether a read of an open row may pass older reads", {}, {"fr_fcfs", "fcfs"}},
    after_tags({TEXSIM_KEY(memory.address_map), kAddressMap, "", {0, kLastAddressMap}, kOutside,
     "Which bank an address lies in. `auto` is `hashed` with a standard, and otherwise the row modulo the banks"}),
    after_tags({TEXSIM_KEY(memory.background_load), kReal, "", {0, 1}, kOutside,
     "The share of the bandwidth that other clients take"}),
    after_tags({TEXSIM_KEY(memory.latency_cycles), kCount, "cycles", {0, 1e6}, kOutside,
     "From a read's address to its data when nothing is in the way; the bus takes at least 1. With a standard: the trip to the controller and back, beside the devices' own time"}),
    after_tags({TEXSIM_KEY(memory.latency_spread_cycles), kCount, "cycles", {0, 1e6}, kOutside,
     "Each read takes up to this much longer, evenly spread and the same in every run"}),
    after_tags({TEXSIM_KEY(memory.bytes_per_cycle), kCount, "bytes", {1, 65536}, kOutside,
     "Bandwidth of the memory"}),
    after_tags({TEXSIM_KEY(memory.burst_bytes), kPowerOfTwo, "bytes", {1, 1024}, kOutside,
     "The least that a read transfers"}),
    after_tags({TEXSIM_KEY(memory.banks), kCount, "banks", {0, 1024}, kOutside,
     "DRAM banks, each with one open row; 0 for a memory without rows"}),
    after_tags({TEXSIM_KEY(memory.row_bytes), kPowerOfTwo, "bytes", {64, kMiB}, kOutside,
     "Size of a DRAM row"}),
    after_tags({TEXSIM_KEY(memory.row_miss_cycles), kCount, "cycles", {0, 1e6}, kOutside,
     "How long a bank takes to open another row"}),
    {TEXSIM_KEY(precision.address_fraction_bits), kCount, "bits", {1, 16}, kFixed,
     "Golden sampler only: fraction bits of a texel address"},
    {TEXSIM_KEY(precision.lod_fraction_bits), kCount, "bits", {1, 12}, kFixed,
     "Golden sampler only: fraction bits of the level of detail"},
    {TEXSIM_KEY(precision.accumulator_bits), kCount, "bits", {8, 96}, kFixed,
     "Golden sampler only: width of the filter's accumulator"},
    after_tags({TEXSIM_KEY(area.logic_gates), kReal, "NAND2 gates", {0, 1e12}, kOutside,
     "One unit's logic with the default L1, without its filter, block decoder and RAMs"}),
    after_tags({TEXSIM_KEY(area.filter_gates), kReal, "NAND2 gates", {0, 1e12}, kOutside,
     "A filter for 4 lanes of 32-bit texels"}),
    after_tags({TEXSIM_KEY(area.decoder_gates), kReal, "NAND2 gates", {0, 1e12}, kOutside,
     "A decoder of BC1 to BC7 for 32 bytes a cycle"}),
    after_tags({TEXSIM_KEY(area.gate_um2), kReal, "µm²", {0, 1e6}, kOutside,
     "Area of a NAND2 gate"}),
    after_tags({TEXSIM_KEY(area.sram_bit_um2), kReal, "µm²", {0, 1e6}, kOutside,
     "Area of a bit of a large RAM, with its share of the periphery"}),
    after_tags({TEXSIM_KEY(area.phy_pin_gates), kReal, "NAND2 gates", {0, 1e12}, kOutside,
     "The DRAM's PHY for one data pin, without its I/O cells"}),
    after_tags({TEXSIM_KEY(energy.request_pj), kReal, "pJ", {0, 1e9}, kOutside,
     "Level of detail and setup of a request"}),
    after_tags({TEXSIM_KEY(energy.pass_pj), kReal, "pJ", {0, 1e9}, kOutside,
     "Addressing and filtering of a pass"}),
    after_tags({TEXSIM_KEY(energy.decoded_byte_pj), kReal, "pJ", {0, 1e9}, kOutside,
     "A byte out of the block decoder"}),
    after_tags({TEXSIM_KEY(energy.sram_byte_pj), kReal, "pJ", {0, 1e9}, kOutside,
     "A byte read or written in a RAM of 8 KiB; it grows with the square root of the size"}),
    after_tags({TEXSIM_KEY(energy.memory_byte_pj), kReal, "pJ", {0, 1e9}, kOutside,
     "A byte read from the `simple` memory, with all that goes with it"}),
    after_tags({TEXSIM_KEY(energy.leakage_mw_per_mm2), kReal, "mW/mm²", {0, 1e9}, kOutside,
     "Leakage of `area.total_mm2`"}),
  };
}
// clang-format on
#undef TEXSIM_KEY

std::vector<ConfigKey>& key_table() {
  return process_wide(process_config_keys,
                      [] { return std::make_unique<std::vector<ConfigKey>>(make_keys()); });
}

std::optional<double> parse_value(const ConfigKey& key, std::string_view text) {
  if (key.type == ConfigKey::Type::kReal) return parse_double(text);
  if (key.type == ConfigKey::Type::kAddressMap) {
    const std::optional<AddressMap> map = parse_address_map(text);
    return map ? std::optional(to_number(*map)) : std::nullopt;
  }
  if (key.type == ConfigKey::Type::kChoice) {
    for (std::size_t index = 0; index < key.choices.size(); ++index) {
      if (equals_ignoring_case(text, key.choices[index])) return index;
    }
    return std::nullopt;
  }
  return key.unit == "bytes" ? parse_size(text) : parse_unsigned(text);
}

std::string format_for_reading(const ConfigKey& key, double value) {
  const auto whole = static_cast<std::uint64_t>(value);
  if (key.unit == "bytes" && whole > 1024 && whole % 1024 == 0) return format_size(whole);
  return key.format(value);
}

std::string describe_fast(const ConfigKey& key) {
  if (!key.fast_range) return "any";
  if (key.fast_range->least == key.fast_range->most) return "default only";
  return key.describe(*key.fast_range);
}

std::string describe_rtl(const ConfigKey& key) {
  switch (key.rtl) {
    case ConfigKey::Rtl::kFixed:
      return "default only";
    case ConfigKey::Rtl::kParameter:
      if (key.takes_words()) return "any";
      return format_for_reading(key, key.rtl_range.least) + " to " +
             format_for_reading(key, key.rtl_range.most);
    default:
      return "any";
  }
}

}  // namespace

bool ConfigKey::allows(double value) const {
  if (!(value >= range.least && value <= range.most)) return false;
  return type != Type::kPowerOfTwo || value == 0 ||
         std::has_single_bit(static_cast<std::uint64_t>(value));
}

double ConfigKey::parse(std::string_view text) const {
  const std::optional<double> value = parse_value(*this, trim(text));
  if (!value || !allows(*value)) {
    throw InputError(fmt::format("{} must be {}, not {}{}", name, describe(range), quote(text),
                                 names_policy ? "; a policy of your own needs its --plugin" : ""));
  }
  return *value;
}

std::string ConfigKey::format(double value) const {
  if (type == Type::kChoice && allows(value)) {
    return std::string(choices[static_cast<std::size_t>(value)]);
  }
  if (type == Type::kAddressMap && allows(value)) {
    return address_map_text(AddressMap{static_cast<std::uint32_t>(value)});
  }
  return fmt::format("{}", value);
}

std::string ConfigKey::describe(const Range& values) const {
  if (type == Type::kAddressMap) return std::string(kAddressMapValues);
  if (type == Type::kChoice) {
    const auto last = choices.begin() + static_cast<std::ptrdiff_t>(values.most);
    return fmt::format("{} or {}", fmt::join(choices.begin(), last, ", "), *last);
  }
  if (type == Type::kPowerOfTwo && values.least == 0) {
    return "0, or a power of two up to " + format_for_reading(*this, values.most);
  }
  const char* kind = type == Type::kPowerOfTwo ? "a power of two"
                     : type == Type::kReal     ? "a number"
                                               : "a whole number";
  return fmt::format("{} from {} to {}", kind, format_for_reading(*this, values.least),
                     format_for_reading(*this, values.most));
}

std::span<const ConfigKey> config_keys() { return key_table(); }

const ConfigKey& config_key(std::string_view name) {
  std::vector<std::string_view> names;
  for (const ConfigKey& key : config_keys()) {
    if (equals_ignoring_case(key.name, name)) return key;
    names.push_back(key.name);
  }
  throw InputError(unknown_name("configuration key", name, names));
}

std::string settings_up_to(ConfigKey::Step step, const Config& config) {
  const Config usual;
  std::string text;
  for (const ConfigKey& key : config_keys()) {
    const double value = key.access.get(config);
    if (key.first_step <= step && value != key.access.get(usual)) {
      text += fmt::format("{}={} ", key.name, value);
    }
  }
  return text;
}

void add_choice(std::string_view key, std::string_view choice) {
  static std::deque<std::string> names;
  ConfigKey& found = key_table()[&config_key(key) - key_table().data()];
  TEXSIM_ASSERT(found.names_policy);
  found.choices.push_back(names.emplace_back(choice));
  ++found.range.most;
}

std::string config_key_table() {
  std::string table =
      "| Key | Meaning | Unit | Values | Default | Fast model | RTL |\n"
      "| --- | --- | --- | --- | --- | --- | --- |\n";
  for (const ConfigKey& key : config_keys()) {
    table +=
        fmt::format("| `{}` | {} | {} | {} | {} | {} | {} |\n", key.name, key.meaning, key.unit,
                    key.describe(key.range), format_for_reading(key, key.access.get(Config{})),
                    describe_fast(key), describe_rtl(key));
  }
  return table;
}

}  // namespace texsim
