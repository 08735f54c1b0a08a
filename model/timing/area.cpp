#include <algorithm>
#include <bit>

#include "descriptors/api/request.h"
#include "model/config/address_map.h"
#include "model/config/dram_standards.h"
#include "model/config/idle_keys.h"
#include "model/timing/built_parts.h"
#include "model/timing/datapath_area.h"
#include "model/timing/estimates.h"
#include "model/timing/stages.h"

namespace texsim::timing {
namespace {

constexpr double kUm2PerMm2 = 1e6;

// Measured, by scripts/synth.
constexpr double kFillBits = 47;
constexpr double kTagBankGates = 800;
constexpr double kTagWayGates = 1080;
constexpr double kBankArbiterGates = 3800;
constexpr double kMultiplexerInputGates = 2.2;
constexpr double kOneHotInputGates = 1.55;
constexpr double kSkidBufferBitGates = 17.4;
constexpr double kFlipFlopGates = 7.5;
constexpr double kXorGates = 2.3;
constexpr double kTexelAddressGates = 14000;
constexpr double kPointLaneShare = 0.1;  // of a bilinear lane
// What a channel of the filter takes to blend 8 bits, 16 bits and 32 bits.
constexpr double k8BitChannelGates = 10700;
constexpr double k16BitChannelGates = 19300;
constexpr double k32BitChannelGates = 51800;

// From published models.
constexpr double kPeripheryRows = 30;
constexpr double kControllerGates = 50000;

// Assumed.
constexpr double kAddressBits = 48;
constexpr double kRowBits = 16;
constexpr double kRegisterPeripheryRows = 11;  // for each row of a RAM that is made of flip-flops
constexpr double kCompareBitGates = kXorGates + 1;
constexpr double kSearchedBitGates = kFlipFlopGates + kCompareBitGates;
constexpr double kHashGates = kAddressBits * kXorGates;
constexpr double kCounterGates = kAddressBits * kSearchedBitGates;
constexpr double kChannelQueueReads = 32;
constexpr double kBankQueueReads = 8;

double stored_bits(const CacheParts& cache) {
  return cache.lines * (8 * cache.line_bytes + cache.tag_bits);
}

// As so many bits of RAM. Every column has its sense amplifier and its drivers, however short.
double periphery_bits(const CacheParts& cache) {
  if (cache.lines == 0) return 0;
  const auto rows = [](double depth) {
    return std::min(kPeripheryRows, kRegisterPeripheryRows * depth);
  };
  const double data_depth = std::max(cache.lines * cache.line_bytes / cache.port_bytes, 1.0);
  return 8 * cache.port_bytes * rows(data_depth) +
         cache.banks * cache.ways * cache.tag_bits * rows(cache.sets_per_bank());
}

double tag_gates(const CacheParts& cache) {
  return cache.banks * (kTagBankGates + cache.ways * kTagWayGates);
}

// There is nothing to hash where there is one choice.
double hash_gates(Hashing hash, double choices) {
  return hash != Hashing::kModulo && choices > 1 ? kHashGates : 0;
}

// The two ends of the range that a cache walks.
double invalidation_gates(const Config& config) {
  return config.invalidation == Invalidation::kTouched ? 2 * kCounterGates : 0;
}

// It looks its lines up beside the requests', so it has tag logic of its own.
double prefetcher_gates(const Config& config) {
  const double look_up = tag_gates(l1_parts(config));
  switch (config.l1.prefetcher) {
    case Prefetching::kNone:
      return 0;
    case Prefetching::kNeighbor:
      return look_up + 4 * kTexelAddressGates;
    case Prefetching::kNextMip:
      return look_up + kTexelAddressGates;
    default:
      return look_up + kCounterGates;
  }
}

// Each line of each waiting beat watches for the entry of the fill queue that brings it.
double reordering_gates(const Config& config) {
  if (config.response_order == ResponseOrder::kInOrder) return 0;
  const auto entry_bits = static_cast<double>(std::bit_width(config.l1.misses_in_flight));
  return entry_bits * kSearchedBitGates * config.l1.banks * config.latency_fifo.depth;
}

// The part of area.logic_gates that depends on keys.
double cache_gates(const Config& config) {
  const CacheParts l0 = l0_parts(config);
  const CacheParts l1 = l1_parts(config);
  const double lane_share = static_cast<double>(config.datapath.lanes) / kLanes;
  const double slots = kSlotsPerPass * lane_share;
  const double crossbar =
      slots * 8 * l1.port_bytes *
      (config.datapath.dense == Switch::kOn ? kOneHotInputGates : kMultiplexerInputGates);
  const double hashes = l1.banks * hash_gates(config.l1.set_hash, l1.sets_per_bank()) +
                        slots * hash_gates(config.l1.bank_hash, l1.banks);
  const double l0_look_up = l0.lines * kLanes * kAddressBits * kCompareBitGates;
  return tag_gates(l1) + l1.banks * kBankArbiterGates * lane_share + crossbar + hashes +
         l0_look_up + prefetcher_gates(config) + reordering_gates(config) +
         invalidation_gates(config);
}

double tlb_gates(const Config& config) {
  const TlbParts tlb = tlb_parts(config);
  return tlb.entries *
         (tlb.tag_bits * kSearchedBitGates + tlb.page_bits * (kFlipFlopGates + kOneHotInputGates));
}

// As a multiple of the default filter.
double filters(const Config& config) {
  const FilterConfig& filter = config.filter;
  const double lanes = std::min(filter.lanes_per_cycle, config.datapath.lanes);
  const BlendRates rates = blend_rates(filter);
  const double lane = (k8BitChannelGates * rates.up_to_8bit +
                       (k16BitChannelGates - k8BitChannelGates) * rates.up_to_16bit +
                       (k32BitChannelGates - k16BitChannelGates) * rates.up_to_32bit) /
                      k32BitChannelGates;
  const double point_lanes =
      std::clamp<double>(filter.point_lanes_per_cycle, lanes, config.datapath.lanes) - lanes;
  const FilterConfig usual;
  return (lanes * lane + point_lanes * kPointLaneShare) * filter_lane_share(config.datapath) *
         filter.texel_bits / (usual.lanes_per_cycle * usual.texel_bits);
}

// Each coefficient is that of the default design, and is scaled from there.
double unit_gates(const Config& config) {
  const Config usual{.datapath = kDirect3dDatapath};
  const double added_gates = cache_gates(config) - cache_gates(usual) +
                             front_gates(config.datapath) - front_gates(usual.datapath);
  const double rest = 1 + added_gates / usual.area.logic_gates;
  const double decoders =
      config.decode.place == DecodePlace::kAfterL1
          ? config.decode.blocks_per_cycle * decoder_share(config.datapath, 1)
          : decoder_share(config.datapath, static_cast<double>(config.decode.bytes_per_cycle) /
                                               usual.decode.bytes_per_cycle);
  return rest * config.area.logic_gates + filters(config) * config.area.filter_gates +
         decoders * config.area.decoder_gates;
}

double l2_gates(const Config& config) {
  const CacheParts l2 = l2_parts(config);
  if (l2.lines == 0) return 0;
  return tag_gates(l2) + l2.banks * kBankArbiterGates + invalidation_gates(config) +
         l2.banks * hash_gates(config.l2.set_hash, l2.lines / l2.ways);
}

// A skid buffer at each end of each bus and at the L1's write port, and a crossbar by which each
// unit takes its data from the L2's port, or else from the memory's.
double bus_gates(const Config& config) {
  const double memory_bytes = peak_memory_bytes_per_cycle(config);
  const double l2_bytes = config.l2.size_bytes != 0 ? config.l2.bytes_per_cycle : 0;
  const double unit_bytes = 2.0 * config.l1.bus_bytes + config.decode.bytes_per_cycle;
  const double buffered_bytes = config.units * unit_bytes + 2 * (l2_bytes + memory_bytes);
  const double crossbar_bytes = config.units * (l2_bytes != 0 ? l2_bytes : memory_bytes);
  return 8 * (buffered_bytes * kSkidBufferBitGates + crossbar_bytes * kMultiplexerInputGates);
}

double memory_interface_gates(const Config& config, const MemoryParts& parts) {
  const MemoryConfig& memory = config.memory;
  const bool has_standard = memory.standard != MemoryStandard::kSimple;
  const bool reorders = has_standard && memory.scheduler == DramScheduler::kFrFcfs;
  const bool hashes = has_standard ? !field_order(memory.address_map)
                                   : memory.address_map == AddressMap::kHashed && memory.banks != 0;
  // Each read that may go next is held against its bank's open row.
  const double row_gates =
      kRowBits * (kFlipFlopGates + (reorders ? kBankQueueReads : 1) * kCompareBitGates);
  return parts.phy_pins * config.area.phy_pin_gates + parts.channels * kControllerGates +
         parts.banks * row_gates + (hashes ? kHashGates : 0);
}

}  // namespace

void estimate_area(const Config& config, Statistics& statistics) {
  double total_mm2 = 0;
  const auto charge = [&](std::string_view name, double gates, double ram_bits) {
    const double mm2 = gates * (config.area.gate_um2 / kUm2PerMm2) +
                       ram_bits * (config.area.sram_bit_um2 / kUm2PerMm2);
    statistics.set(name, mm2);
    total_mm2 += mm2;
  };
  const double units = config.units;
  const CacheParts l0 = l0_parts(config);
  const CacheParts l1 = l1_parts(config);
  const CacheParts l2 = l2_parts(config);
  const MemoryParts memory = memory_parts(config);
  const double l1_mshrs = units * config.l1.misses_in_flight;

  charge("area.logic_mm2", units * unit_gates(config), 0);
  charge("area.tlb_mm2", units * tlb_gates(config), 0);
  charge("area.l1_mm2", 0, units * stored_bits(l1));
  if (has_l0(config)) charge("area.l0_mm2", 0, units * stored_bits(l0));
  charge("area.queues_mm2", 0,
         units * (config.latency_fifo.depth * beat_bits(config.datapath) +
                  other_queue_bits(config.datapath)) +
             l1_mshrs * kFillBits);
  charge("area.l2_mm2", 0, stored_bits(l2));
  charge("area.l2_logic_mm2", l2_gates(config), 0);
  charge("area.periphery_mm2", 0,
         units * (periphery_bits(l0) + periphery_bits(l1)) + periphery_bits(l2));
  charge("area.mshrs_mm2", l2_mshrs(config) * kAddressBits * kSearchedBitGates,
         8 * (l1_mshrs * config.l1.fill_bytes() + l2_mshrs(config) * config.l2.fill_bytes()));
  charge("area.buses_mm2", bus_gates(config), 0);
  charge("area.memory_mm2", memory_interface_gates(config, memory),
         kAddressBits * (memory.channels * kChannelQueueReads + memory.banks * kBankQueueReads));
  statistics.set("area.total_mm2", total_mm2);
}

}  // namespace texsim::timing
