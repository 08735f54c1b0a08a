#include "model/timing/built_parts.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "descriptors/api/tile_region.h"
#include "model/config/dram_standards.h"
#include "model/config/idle_keys.h"

namespace texsim::timing {
namespace {

// The RTL's tag, without its age.
constexpr double kBareTagBits = 60;
constexpr double kL0Ports = 4;  // a block for each lane

// Of a line. `optimal` and the policies of plug-ins count as `lru`.
double replacement_bits(Replacement policy, std::uint32_t ways) {
  if (ways == 1) return 0;
  const auto way_bits = static_cast<double>(std::bit_width(ways - 1));
  switch (policy) {
    case Replacement::kRandom:
      return 0;
    case Replacement::kFifo:
      return way_bits / ways;
    case Replacement::kPlru:
      return (ways - 1.0) / ways;
    case Replacement::kSrrip:
      return 2;
    default:
      return way_bits;
  }
}

template <typename Cache>
CacheParts set_associative_parts(const Cache& cache, double banks) {
  const double line_bytes = cache.line_bytes;
  const double further_sectors = line_bytes / cache.fill_bytes() - 1;
  return {
      .lines = cache.size_bytes / line_bytes,
      .line_bytes = line_bytes,
      .ways = static_cast<double>(cache.ways),
      .banks = banks,
      .tag_bits = kBareTagBits + replacement_bits(cache.replacement, cache.ways) + further_sectors,
      .port_bytes = banks * line_bytes};
}

struct ChannelCosts {
  double phy_pins;
  double byte_pj;
  double activate_pj;
  double standby_mw;
};

// docs/reference/costs.md works each figure out from its source.
constexpr std::array<ChannelCosts, 4> kChannelCosts = {{
    {64, 68, 4200, 1170},  // ddr4-3200
    {16, 28, 980, 51},     // lpddr5-6400
    {16, 24, 3240, 325},   // gddr6-14000
    {5, 28, 909, 41},      // hbm2
}};

const ChannelCosts& channel_costs(MemoryStandard standard) {
  return kChannelCosts.at(static_cast<std::size_t>(standard) - 1);
}

MemoryParts simple_memory_parts(const Config& config) {
  Config one_channel = config;
  one_channel.memory = {.standard = MemoryStandard::kLpddr5, .channels = 1};
  const double channels = config.memory.bytes_per_cycle / peak_memory_bytes_per_cycle(one_channel);
  return {.channels = channels,
          .banks = static_cast<double>(config.memory.banks),
          .phy_pins = channels * channel_costs(MemoryStandard::kLpddr5).phy_pins,
          .byte_pj = config.energy.memory_byte_pj,
          .activate_pj = 0,
          .standby_mw = 0};
}

}  // namespace

double CacheParts::sets_per_bank() const {
  return lines == 0 ? 0 : std::max(lines / (ways * banks), 1.0);
}

CacheParts l0_parts(const Config& config) {
  if (!has_l0(config)) return {};
  const std::uint32_t lines = config.l0.size_bytes / kL0LineBytes;
  return {.lines = static_cast<double>(lines),
          .line_bytes = kL0LineBytes,
          .ways = static_cast<double>(lines),
          .banks = 1,
          .tag_bits = kBareTagBits + replacement_bits(Replacement::kLru, lines),
          .port_bytes = kL0Ports * kL0LineBytes};
}

CacheParts l1_parts(const Config& config) {
  CacheParts parts = set_associative_parts(config.l1, config.l1.banks);
  parts.tag_bits -= DatapathConfig().address_bits - config.datapath.address_bits;
  // More kinds of block take more bits, and ASTC's expansion makes a cache address 4 bits longer.
  if (config.datapath.channels != Channels::kNarrow) {
    parts.tag_bits += config.datapath.astc == Switch::kOn  ? 2 + 4
                      : config.datapath.eac == Switch::kOn ? 1
                                                           : 0;
  }
  // It marks the lines that it brought.
  if (config.l1.prefetcher != Prefetching::kNone) ++parts.tag_bits;
  return parts;
}

CacheParts l2_parts(const Config& config) {
  const L2Config& l2 = config.l2;
  if (l2.size_bytes == 0) return {};
  CacheParts parts = set_associative_parts(l2, l2.banks != 0 ? l2.banks : config.units);
  parts.port_bytes = std::max<double>(parts.port_bytes, l2.bytes_per_cycle);
  return parts;
}

TlbParts tlb_parts(const Config& config) {
  if (config.datapath.tiled_resources == Switch::kOff) return {};
  const double address_bits = config.datapath.address_bits;
  // An entry has 4 bytes. Beside each field there is a bit: valid, and mapped.
  return {static_cast<double>(config.tlb.entries), address_bits - 2 + 1,
          address_bits - kTileBits + 1};
}

double l2_mshrs(const Config& config) {
  if (config.l2.size_bytes == 0) return 0;
  if (config.l2.misses_in_flight != 0) return config.l2.misses_in_flight;
  const double for_a_read =
      std::ceil(static_cast<double>(config.l1.fill_bytes()) / config.l2.fill_bytes());
  return for_a_read * config.units * config.l1.misses_in_flight;
}

BlendRates blend_rates(const FilterConfig& filter) {
  const double wide = 1.0 / filter.cycles_32bit;
  // Blocks decode to channels of up to 16 bits.
  const double middle = std::max({wide, 1.0 / filter.cycles_16bit, 1.0 / filter.cycles_compressed});
  const double wide_share =
      std::min(1.0, 32.0 * filter.channels_32bit_per_cycle / filter.texel_bits);
  return {std::max(middle, 1.0 / filter.cycles_8bit), middle, wide * wide_share};
}

MemoryParts memory_parts(const Config& config) {
  if (config.memory.standard == MemoryStandard::kSimple) return simple_memory_parts(config);
  const DramDevice& device = dram_device(config.memory.standard);
  const ChannelCosts& costs = channel_costs(config.memory.standard);
  const double channels = config.memory.channels;
  return {.channels = channels,
          .banks = channels * device.ranks * device.bank_groups * device.banks_per_group,
          .phy_pins = channels * costs.phy_pins,
          .byte_pj = costs.byte_pj,
          .activate_pj = costs.activate_pj,
          .standby_mw = channels * costs.standby_mw};
}

}  // namespace texsim::timing
