#include "testbench/analysis/report/likely_changes.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "model/config/idle_keys.h"
#include "model/config/keys.h"
#include "testbench/analysis/report/stalls.h"

namespace texsim::report {
namespace {

// Causes that take less of the cycles than this are not worth a run.
constexpr double kLeastShare = 0.01;

struct Step {
  std::string_view key;
  double factor = 1;
  std::string_view word{};  // in place of the factor; or, with one, where the key is 0
};

constexpr Step twice(std::string_view key, std::string_view in_place_of_0 = {}) {
  return {key, 2, in_place_of_0};
}
constexpr Step to(std::string_view key, std::string_view word) { return {key, 1, word}; }

struct Remedies {
  std::vector<StallCause> causes;
  std::vector<std::vector<Step>> changes;
};

// The waits for lines are one group: where a line waited says too little about what held it up.
std::vector<Remedies> remedies() {
  using enum StallCause;
  return {
      {{kFiltering},
       {{twice("units")}, {twice("filter.lanes_per_cycle")}, {twice("filter.texel_bits")}}},
      {{kBankConflict},
       {{twice("l1.banks")},
        {twice("l1.line_bytes")},
        {to("layout", "tiled")},
        {to("l1.bank_hash", "modulo")}}},
      {{kMemoryLatency, kMemoryBandwidth, kMissesInFlight, kDecode, kEviction},
       {{twice("latency_fifo.depth")},
        {twice("l1.misses_in_flight")},
        {twice("latency_fifo.depth"), twice("l1.misses_in_flight")},
        {twice("shader.max_outstanding")},
        {to("response_order", "any")},
        {twice("l1.size_bytes")},
        {twice("l1.ways")},
        {to("l1.replacement", "lru")},
        {to("l1.prefetcher", "none")},
        {to("l1.prefetcher", "neighbor")},
        {to("layout", "tiled")},
        {twice("l1.bus_bytes")},
        {twice("decode.bytes_per_cycle")},
        {twice("l1.bus_bytes"), twice("decode.bytes_per_cycle")},
        {twice("decode.blocks_per_cycle")},
        {twice("l0.size_bytes", "1KiB")},
        {to("decode.place", "after_l1")},
        {twice("l2.size_bytes", "256KiB")},
        {twice("l2.bytes_per_cycle")},
        {twice("l2.banks")},
        {twice("l2.misses_in_flight")},
        {twice("memory.bytes_per_cycle")},
        {twice("memory.bytes_per_cycle"), twice("l1.bus_bytes"), twice("decode.bytes_per_cycle")},
        {twice("memory.channels")},
        {twice("memory.banks")},
        {to("memory.address_map", "hashed")},
        {to("memory.scheduler", "fr_fcfs")}}},
      {{kPageWalk},
       {{twice("tlb.entries")},
        {{"tlb.entries", 16}},
        {twice("l1.size_bytes")},
        {twice("l2.size_bytes", "256KiB")}}},
      {{kPipeline, kIdle},
       {{twice("shader.max_outstanding")},
        {twice("latency_fifo.depth")},
        {twice("dispatch.queue_depth")},
        {{"dispatch.tile_pixels", 0.5}},
        {to("dispatch.policy", "least_loaded")}}},
      {{kDrain}, {{to("invalidation", "touched")}}},
  };
}

// Nothing if the key has that value already, or cannot have it.
std::optional<std::string> setting_of(const Step& step, const Config& config) {
  const ConfigKey& key = config_key(step.key);
  const double now = key.access.get(config);
  // With a standard, `auto` is a hash already.
  if (step.key == "memory.address_map" && config.memory.address_map == AddressMap::kAuto &&
      config.memory.standard != MemoryStandard::kSimple) {
    return std::nullopt;
  }
  const bool takes_word = !step.word.empty() && (step.factor == 1 || now == 0);
  const double value = takes_word ? key.parse(step.word) : now * step.factor;
  if (value == now || !key.allows(value)) return std::nullopt;
  return fmt::format("{}={}", key.name, key.format(value));
}

std::optional<Settings> settings_of(const std::vector<Step>& steps, const Config& config) {
  Settings settings;
  for (const Step& step : steps) {
    const std::optional<std::string> setting = setting_of(step, config);
    if (!setting) return std::nullopt;
    settings.push_back(*setting);
  }
  const Config changed = with_settings(config, settings);
  if (changed.why_impossible()) return std::nullopt;
  for (const IdleKey& idle : idle_keys(changed)) {
    if (std::ranges::count(steps, idle.key, &Step::key) != 0) return std::nullopt;
  }
  return settings;
}

}  // namespace

Config with_settings(Config config, const Settings& settings) {
  for (const std::string& setting : settings) config.set(setting);
  return config;
}

std::vector<Settings> likely_changes(const Statistics& statistics, const Config& config) {
  std::vector<Settings> changes;
  if (!has_stalls(statistics)) return changes;
  for (const Remedies& group : remedies()) {
    double share = 0;
    for (const StallCause cause : group.causes) share += share_of(statistics, cause);
    if (share < kLeastShare) continue;
    for (const std::vector<Step>& steps : group.changes) {
      const std::optional<Settings> settings = settings_of(steps, config);
      if (settings && std::ranges::count(changes, *settings) == 0) changes.push_back(*settings);
    }
  }
  return changes;
}

}  // namespace texsim::report
