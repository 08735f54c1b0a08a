#include "model/config/idle_keys.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/config/keys.h"
#include "support/names.h"

namespace texsim {
namespace {

struct IdleRule {
  std::string_view keys;  // one key; or a table with its dot, for all its keys but `because_of`
  std::string_view because_of;
  bool (*holds)(const Config&);
  std::string_view remark{};
};

constexpr bool lacks_after_l1(const Config& config) {
  return config.decode.place != DecodePlace::kAfterL1;
}
constexpr bool lacks_rows(const Config& config) { return config.memory.banks == 0; }

constexpr bool lacks_standard(const Config& config) {
  return config.memory.standard == MemoryStandard::kSimple;
}
constexpr bool has_standard(const Config& config) { return !lacks_standard(config); }

constexpr bool has_narrow_channels(const Config& config) {
  return config.datapath.channels == Channels::kNarrow;
}

// Of two rules for a key, the first that holds counts.
constexpr IdleRule kIdleRules[] = {
    {"dispatch.", "units", [](const Config& config) { return config.units == 1; }},
    {"dispatch.tile_pixels", "dispatch.policy",
     [](const Config& config) { return config.dispatch.policy == Dispatching::kRoundRobin; }},
    {"datapath.floats", "datapath.channels", has_narrow_channels},
    {"datapath.bc4", "datapath.channels", has_narrow_channels},
    {"datapath.bc5", "datapath.channels", has_narrow_channels},
    {"datapath.bc6h", "datapath.channels", has_narrow_channels},
    {"datapath.bc6h", "datapath.floats",
     [](const Config& config) { return config.datapath.floats == Switch::kOff; }},
    {"tlb.entries", "datapath.tiled_resources",
     [](const Config& config) { return config.datapath.tiled_resources == Switch::kOff; }},
    {"l0.size_bytes", "decode.place", lacks_after_l1, ", not after_l1"},
    {"decode.blocks_per_cycle", "decode.place", lacks_after_l1, ", not after_l1"},
    {"filter.channels_32bit_per_cycle", "filter.texel_bits",
     [](const Config& config) { return config.filter.texel_bits == 32; }},
    {"l1.replacement", "l1.ways", [](const Config& config) { return config.l1.ways == 1; }},
    {"l1.bank_hash", "l1.banks", [](const Config& config) { return config.l1.banks == 1; }},
    {"l1.set_hash", "l1.ways", [](const Config& config) { return config.l1.sets_per_bank() == 1; },
     ", which at this l1.size_bytes leaves a bank one set"},
    {"l2.", "l2.size_bytes", [](const Config& config) { return config.l2.size_bytes == 0; }},
    {"l2.replacement", "l2.ways", [](const Config& config) { return config.l2.ways == 1; }},
    {"l2.set_hash", "l2.ways",
     [](const Config& config) {
       return config.l2.size_bytes == config.l2.ways * config.l2.line_bytes;
     },
     ", which at this l2.size_bytes leaves one set"},
    {"memory.channels", "memory.standard", lacks_standard},
    {"memory.scheduler", "memory.standard", lacks_standard},
    {"memory.latency_spread_cycles", "memory.standard", has_standard},
    {"memory.bytes_per_cycle", "memory.standard", has_standard},
    {"memory.burst_bytes", "memory.standard", has_standard},
    {"memory.banks", "memory.standard", has_standard},
    {"memory.row_bytes", "memory.standard", has_standard},
    {"memory.row_miss_cycles", "memory.standard", has_standard},
    {"energy.memory_byte_pj", "memory.standard", has_standard},
    {"memory.address_map", "memory.banks",
     [](const Config& config) { return lacks_standard(config) && lacks_rows(config); }},
    {"memory.row_bytes", "memory.banks", lacks_rows},
    {"memory.row_miss_cycles", "memory.banks", lacks_rows},
};

bool covers(const IdleRule& rule, std::string_view key) {
  if (!rule.keys.ends_with('.')) return key == rule.keys;
  return key.starts_with(rule.keys) && key != rule.because_of;
}

}  // namespace

std::vector<IdleKey> idle_keys(const Config& config) {
  std::vector<IdleKey> idle;
  for (const IdleRule& rule : kIdleRules) {
    if (!rule.holds(config)) continue;
    const std::string cause =
        fmt::format("{} is {}{}", rule.because_of, config.get(rule.because_of), rule.remark);
    for (const ConfigKey& key : config_keys()) {
      if (covers(rule, key.name) && std::ranges::count(idle, key.name, &IdleKey::key) == 0) {
        idle.push_back({key.name, cause});
      }
    }
  }
  return idle;
}

bool is_set(std::string_view key, const Config& config, std::span<const std::string> assignments) {
  return config.get(key) != Config().get(key) ||
         std::ranges::any_of(assignments, [key](std::string_view assignment) {
           return equals_ignoring_case(trim(assignment.substr(0, assignment.find('='))), key);
         });
}

std::vector<std::string> describe_idle_keys(std::span<const IdleKey> keys) {
  std::vector<std::string> sentences;
  for (auto first = keys.begin(); first != keys.end(); ++first) {
    if (std::ranges::find(keys, first->cause, &IdleKey::cause) != first) continue;
    std::vector<std::string_view> names;
    for (const IdleKey& each : keys) {
      if (each.cause == first->cause) names.push_back(each.key);
    }
    const std::string subject =
        names.size() == 1
            ? fmt::format("{} has", names.front())
            : fmt::format("{} and {} have", fmt::join(names.begin(), names.end() - 1, ", "),
                          names.back());
    sentences.push_back(fmt::format("{} no effect, since {}", subject, first->cause));
  }
  return sentences;
}

std::vector<std::string> idle_key_warnings(const Config& config,
                                           std::span<const std::string> assignments) {
  std::vector<IdleKey> idle = idle_keys(config);
  std::erase_if(idle, [&](const IdleKey& each) { return !is_set(each.key, config, assignments); });
  return describe_idle_keys(idle);
}

}  // namespace texsim
