// The design point. docs/reference/configuration.md describes each key.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace texsim {

// The built-in policies. Those of plug-ins take the numbers after them.
enum class Replacement : std::uint32_t { kLru, kFifo, kRandom, kPlru, kSrrip, kOptimal };
enum class Prefetching : std::uint32_t { kNone, kNextLine, kNeighbor, kNextMip };
enum class Hashing : std::uint32_t { kModulo, kXor, kSkew };
enum class Dispatching : std::uint32_t { kTiles, kRoundRobin, kLeastLoaded };

enum class TimingModel : std::uint32_t { kAuto, kClocked, kFast };
enum class ResponseOrder : std::uint32_t { kInOrder, kAny };
enum class Invalidation : std::uint32_t { kAll, kTouched };
enum class MemoryStandard : std::uint32_t { kSimple, kDdr4, kLpddr5, kGddr6, kHbm2 };
enum class DramScheduler : std::uint32_t { kFrFcfs, kFcfs };
// The orders of fields take the numbers after these.
enum class AddressMap : std::uint32_t { kAuto, kHashed };
enum class DecodePlace : std::uint32_t { kBeforeL2, kBeforeL1, kAfterL1 };
enum class TextureLayout : std::uint32_t { kTiled, kLinear };
enum class Channels : std::uint32_t { kWide, kMixed, kNarrow };
enum class PipelineDepth : std::uint32_t { kStandard, kDeep };
enum class Switch : std::uint32_t { kOff, kOn };

// What the unit is built with.
struct DatapathConfig {
  std::uint32_t lanes = 4;
  // How many of the lanes take such views; 0: the unit lacks them.
  std::uint32_t cube_lanes = 4;
  std::uint32_t volume_lanes = 4;
  std::uint32_t buffer_lanes = 4;
  Channels channels = Channels::kWide;
  std::uint32_t address_bits = 48;
  Switch dense = Switch::kOff;
  Switch anisotropy = Switch::kOn;
  Switch floats = Switch::kOn;
  Switch bc1 = Switch::kOn;
  Switch bc2 = Switch::kOn;
  Switch bc3 = Switch::kOn;
  Switch bc4 = Switch::kOn;
  Switch bc5 = Switch::kOn;
  Switch bc6h = Switch::kOn;
  Switch bc7 = Switch::kOn;
  Switch etc2 = Switch::kOn;
  Switch eac = Switch::kOn;
  Switch astc = Switch::kOn;
  Switch tiled_resources = Switch::kOn;
  Switch lod_clamp = Switch::kOn;
  PipelineDepth pipeline = PipelineDepth::kStandard;
  bool operator==(const DatapathConfig&) const = default;
};

struct L1Config {
  std::uint32_t size_bytes = 16 * 1024;
  std::uint32_t ways = 4;
  std::uint32_t line_bytes = 64;
  std::uint32_t banks = 4;
  std::uint32_t misses_in_flight = 64;
  std::uint32_t bus_bytes = 32;
  Replacement replacement = Replacement::kLru;
  Prefetching prefetcher = Prefetching::kNone;
  Hashing set_hash = Hashing::kXor;
  Hashing bank_hash = Hashing::kModulo;
  std::uint32_t sector_bytes = 0;  // 0: the whole line
  std::uint32_t hit_latency_cycles = 2;

  // The part of a line that one read fills.
  [[nodiscard]] std::uint32_t fill_bytes() const {
    return sector_bytes != 0 ? sector_bytes : line_bytes;
  }
  [[nodiscard]] std::uint32_t sets_per_bank() const {
    return size_bytes / (line_bytes * ways * banks);
  }
  bool operator==(const L1Config&) const = default;
};

inline constexpr std::uint32_t kL0LineBytes = 64;

struct L0Config {
  std::uint32_t size_bytes = 0;  // 0: no L0
  bool operator==(const L0Config&) const = default;
};

struct TlbConfig {
  std::uint32_t entries = 16;
  bool operator==(const TlbConfig&) const = default;
};

struct LodConfig {
  std::uint32_t load_latency_cycles = 26;
  bool operator==(const LodConfig&) const = default;
};

struct LatencyFifoConfig {
  std::uint32_t depth = 128;
  bool operator==(const LatencyFifoConfig&) const = default;
};

struct DecodeConfig {
  DecodePlace place = DecodePlace::kBeforeL1;
  std::uint32_t bytes_per_cycle = 32;
  std::uint32_t blocks_per_cycle = 4;
  bool operator==(const DecodeConfig&) const = default;
};

struct FilterConfig {
  std::uint32_t lanes_per_cycle = 4;
  std::uint32_t texel_bits = 32;
  std::uint32_t point_lanes_per_cycle = 0;  // 0: as lanes_per_cycle
  std::uint32_t cycles_8bit = 1;
  std::uint32_t cycles_16bit = 1;
  std::uint32_t cycles_32bit = 1;
  std::uint32_t cycles_compressed = 1;
  std::uint32_t channels_32bit_per_cycle = 4;
  bool operator==(const FilterConfig&) const = default;
};

struct DispatchConfig {
  std::uint32_t queue_depth = 1024;
  Dispatching policy = Dispatching::kTiles;
  std::uint32_t tile_pixels = 16;
  std::uint32_t requests_per_cycle = 0;  // 0: any number, and in no time
  bool operator==(const DispatchConfig&) const = default;
};

struct ShaderConfig {
  std::uint32_t max_outstanding = 0;  // 0: no limit
  bool operator==(const ShaderConfig&) const = default;
};

struct L2Config {
  std::uint32_t size_bytes = 0;  // 0: no L2
  std::uint32_t ways = 8;
  std::uint32_t line_bytes = 64;
  std::uint32_t latency_cycles = 20;
  std::uint32_t bytes_per_cycle = 64;
  Replacement replacement = Replacement::kLru;
  Hashing set_hash = Hashing::kSkew;
  std::uint32_t banks = 0;             // 0: any number of look-ups a cycle
  std::uint32_t misses_in_flight = 0;  // 0: no limit
  std::uint32_t sector_bytes = 0;      // 0: the whole line

  // The part of a line that one read fills.
  [[nodiscard]] std::uint32_t fill_bytes() const {
    return sector_bytes != 0 ? sector_bytes : line_bytes;
  }
  bool operator==(const L2Config&) const = default;
};

struct MemoryConfig {
  std::uint32_t latency_cycles = 100;
  std::uint32_t latency_spread_cycles = 0;
  std::uint32_t bytes_per_cycle = 32;
  std::uint32_t burst_bytes = 8;
  std::uint32_t banks = 0;  // 0: no banks or rows
  std::uint32_t row_bytes = 2048;
  std::uint32_t row_miss_cycles = 30;
  MemoryStandard standard = MemoryStandard::kSimple;
  std::uint32_t channels = 1;
  DramScheduler scheduler = DramScheduler::kFrFcfs;
  AddressMap address_map = AddressMap::kAuto;
  double background_load = 0;
  bool operator==(const MemoryConfig&) const = default;
};

// For the golden sampler alone.
struct PrecisionConfig {
  std::uint32_t address_fraction_bits = 8;
  std::uint32_t lod_fraction_bits = 8;
  std::uint32_t accumulator_bits = 60;
  bool operator==(const PrecisionConfig&) const = default;
};

struct AreaConfig {
  double logic_gates = 720000;
  double filter_gates = 860000;
  double decoder_gates = 100000;
  double gate_um2 = 0.798;
  double sram_bit_um2 = 0.5;
  double phy_pin_gates = 26000;
  bool operator==(const AreaConfig&) const = default;
};

struct EnergyConfig {
  double request_pj = 100;
  double pass_pj = 250;
  double decoded_byte_pj = 0.2;
  double sram_byte_pj = 1.25;
  double memory_byte_pj = 160;
  double leakage_mw_per_mm2 = 25;
  bool operator==(const EnergyConfig&) const = default;
};

struct Config {
  std::uint32_t units = 1;
  TextureLayout layout = TextureLayout::kTiled;
  DispatchConfig dispatch;
  L1Config l1;
  LatencyFifoConfig latency_fifo;
  DecodeConfig decode;
  FilterConfig filter;
  L2Config l2;
  MemoryConfig memory;
  PrecisionConfig precision;
  AreaConfig area;
  EnergyConfig energy;
  TimingModel timing = TimingModel::kAuto;
  ResponseOrder response_order = ResponseOrder::kInOrder;
  Invalidation invalidation = Invalidation::kAll;
  ShaderConfig shader;
  L0Config l0;
  double clock_mhz = 1000;
  LodConfig lod;
  DatapathConfig datapath;
  TlbConfig tlb;

  // These throw InputError for an unknown key or a value outside its range. A value is spelt as on
  // a command line: 4, 16KiB, lru.
  void set(std::string_view key, std::string_view value);
  void set(std::string_view assignment);  // KEY=VALUE
  // Sets the keys that a TOML file holds.
  void read_file(const std::filesystem::path& path);

  // In the form that set() takes; sizes are plain numbers.
  [[nodiscard]] std::string get(std::string_view key) const;
  // Every key, as a file that read_file() takes.
  [[nodiscard]] std::string to_toml() const;

  // Why no such design can exist: a value out of range, or keys that contradict each other.
  [[nodiscard]] std::optional<std::string> why_impossible() const;
  // Throws that reason as an InputError.
  void validate() const;
  // Why no parameters make the RTL this design.
  [[nodiscard]] std::optional<std::string> why_not_rtl() const;
  // The key that only the clocked model has, if one is set.
  [[nodiscard]] std::optional<std::string> why_not_fast() const;

  bool operator==(const Config&) const = default;
};

// What --config and --set mean: the defaults, then the file unless `path` is empty, then each
// KEY=VALUE. The result is validated.
Config load_config(const std::filesystem::path& path, std::span<const std::string> assignments);

}  // namespace texsim
