#include "model/timing/free_keys.h"

#include <algorithm>

#include "model/config/address_map.h"
#include "model/config/idle_keys.h"
#include "model/timing/built_parts.h"

namespace texsim::timing {
namespace {

struct FreeRule {
  FreeKey free;
  bool (*holds)(const Config&) = [](const Config&) { return true; };
};

constexpr std::string_view kLatency = "the price of a shorter latency is unknown";
constexpr std::string_view kDevices = "the DRAM devices themselves are not estimated";
constexpr std::string_view kShaders = "the shaders and their dispatcher are not estimated";
constexpr std::string_view kUnknownPolicy = "optimal and a plug-in's policy are charged as lru";
constexpr std::string_view kUnknownHash = "a plug-in's hash is charged as xor";
constexpr std::string_view kSharedMultipliers =
    "a slower rate saves nothing while another format needs the same multipliers";

constexpr FreeRule kFreeRules[] = {
    {{"clock_mhz", "faster logic and RAM are taken to be no larger, and to need no more voltage"}},
    {{"layout", "it is the driver's choice, and the unit has both"}},
    {{"dispatch.queue_depth", kShaders}},
    {{"dispatch.policy", kShaders}},
    {{"dispatch.tile_pixels", kShaders}},
    {{"dispatch.requests_per_cycle", kShaders}},
    {{"shader.max_outstanding", kShaders}},
    {{"lod.load_latency_cycles", kLatency}},
    {{"l1.hit_latency_cycles", kLatency}},
    {{"l2.latency_cycles", kLatency}},
    {{"memory.latency_cycles", kLatency}},
    {{"memory.latency_spread_cycles", kLatency}},
    {{"memory.burst_bytes", kDevices}},
    {{"memory.row_bytes", kDevices}},
    {{"memory.row_miss_cycles", kDevices}},
    {{"memory.background_load", "the other clients of the memory are not estimated"}},
    {{"memory.banks", "0 is a memory without rows, which cannot be built"},
     [](const Config& config) { return config.memory.banks == 0; }},
    {{"memory.address_map", "every order of the fields is only wiring"},
     [](const Config& config) { return field_order(config.memory.address_map).has_value(); }},
    {{"l2.banks", "0 is an L2 without conflicts, and is charged as a bank for each unit"},
     [](const Config& config) { return config.l2.banks == 0; }},
    {{"l1.replacement", kUnknownPolicy},
     [](const Config& config) { return config.l1.replacement >= Replacement::kOptimal; }},
    {{"l2.replacement", kUnknownPolicy},
     [](const Config& config) { return config.l2.replacement >= Replacement::kOptimal; }},
    {{"l1.prefetcher", "a plug-in's prefetcher is charged as next_line"},
     [](const Config& config) { return config.l1.prefetcher > Prefetching::kNextMip; }},
    {{"l1.set_hash", kUnknownHash},
     [](const Config& config) { return config.l1.set_hash > Hashing::kSkew; }},
    {{"l1.bank_hash", kUnknownHash},
     [](const Config& config) { return config.l1.bank_hash > Hashing::kSkew; }},
    {{"l2.set_hash", kUnknownHash},
     [](const Config& config) { return config.l2.set_hash > Hashing::kSkew; }},
    {{"filter.point_lanes_per_cycle", "fewer than filter.lanes_per_cycle save nothing"},
     [](const Config& config) {
       const FilterConfig& filter = config.filter;
       return filter.point_lanes_per_cycle != 0 &&
              filter.point_lanes_per_cycle < filter.lanes_per_cycle;
     }},
    {{"filter.cycles_8bit", kSharedMultipliers},
     [](const Config& config) {
       return 1.0 / config.filter.cycles_8bit < blend_rates(config.filter).up_to_8bit;
     }},
    {{"filter.cycles_16bit", kSharedMultipliers},
     [](const Config& config) {
       return 1.0 / config.filter.cycles_16bit < blend_rates(config.filter).up_to_16bit;
     }},
    {{"filter.cycles_compressed", kSharedMultipliers},
     [](const Config& config) {
       return 1.0 / config.filter.cycles_compressed < blend_rates(config.filter).up_to_16bit;
     }},
};

}  // namespace

std::vector<FreeKey> free_keys(const Config& config) {
  const std::vector<IdleKey> idle = idle_keys(config);
  std::vector<FreeKey> keys;
  for (const FreeRule& rule : kFreeRules) {
    if (rule.holds(config) && std::ranges::count(idle, rule.free.key, &IdleKey::key) == 0) {
      keys.push_back(rule.free);
    }
  }
  return keys;
}

}  // namespace texsim::timing
