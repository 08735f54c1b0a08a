#include <cmath>

#include "model/config/idle_keys.h"
#include "model/timing/built_parts.h"
#include "model/timing/estimates.h"

namespace texsim::timing {
namespace {

constexpr double kPjPerUj = 1e6;
constexpr double kReferenceRamBytes = 8192;

double ram_byte_pj(const EnergyConfig& energy, double ram_bytes) {
  return energy.sram_byte_pj * std::sqrt(ram_bytes / kReferenceRamBytes);
}

// A look-up reads a tag from the RAM of each way.
double look_up_pj(const EnergyConfig& energy, const CacheParts& cache) {
  const double tag_bytes = cache.tag_bits / 8;
  return cache.ways * tag_bytes * ram_byte_pj(energy, cache.sets_per_bank() * tag_bytes);
}

// A look-up reads the tags of all entries, and one page.
double look_up_pj(const EnergyConfig& energy, const TlbParts& tlb) {
  const double tag_bytes = tlb.tag_bits / 8;
  return (tlb.entries * tag_bytes + tlb.page_bits / 8) * ram_byte_pj(energy, tag_bytes);
}

}  // namespace

void estimate_energy(const Config& config, const Counters& total, Statistics& statistics) {
  double total_pj = 0;
  const auto charge = [&](std::string_view name, double pj) {
    statistics.set(name, pj / kPjPerUj);
    total_pj += pj;
  };
  const auto count = [&](std::string_view name) { return statistics.find(name).value_or(0); };
  const EnergyConfig& energy = config.energy;
  const MemoryParts memory = memory_parts(config);
  const double l0_bytes = (total.l0_accesses + total.l0_misses) * kL0LineBytes;
  const double l1_bytes = total.accesses * config.l1.line_bytes + total.filled_bytes;
  const double l1_bank_bytes = static_cast<double>(config.l1.size_bytes) / config.l1.banks;
  const double l2_bytes = count("l2.bytes_read") + count("l2.bytes_filled");
  const double run_ns = 1000 * count("cycles") / config.clock_mhz;  // a mW for a ns is a pJ

  const double pass_pj = energy.pass_pj * config.datapath.lanes / DatapathConfig().lanes;
  charge("energy.logic_uj", total.requests * energy.request_pj + total.passes * pass_pj);
  charge("energy.decode_uj", total.decoded_bytes * energy.decoded_byte_pj);
  if (has_l0(config)) charge("energy.l0_uj", l0_bytes * ram_byte_pj(energy, config.l0.size_bytes));
  charge("energy.l1_uj", l1_bytes * ram_byte_pj(energy, l1_bank_bytes));
  charge("energy.l2_uj", l2_bytes * ram_byte_pj(energy, config.l2.size_bytes));
  charge("energy.tags_uj",
         total.l0_accesses * look_up_pj(energy, l0_parts(config)) +
             (total.accesses + total.prefetches) * look_up_pj(energy, l1_parts(config)) +
             count("l2.accesses") * look_up_pj(energy, l2_parts(config)));
  charge("energy.tlb_uj", total.tlb_lookups * look_up_pj(energy, tlb_parts(config)));
  charge("energy.memory_uj",
         total.memory_bytes * memory.byte_pj + count("memory.row_misses") * memory.activate_pj);
  charge("energy.standby_uj", run_ns * memory.standby_mw);
  charge("energy.leakage_uj", run_ns * count("area.total_mm2") * energy.leakage_mw_per_mm2);
  statistics.set("energy.total_uj", total_pj / kPjPerUj);
  statistics.set_ratio("energy.pj_per_lane", total_pj, total.lanes);
}

}  // namespace texsim::timing
