// The one table of configuration keys.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/config/config.h"

namespace texsim {

inline constexpr int kConfigVersion = 1;

struct ConfigKey {
  enum class Type { kCount, kPowerOfTwo, kReal, kChoice, kAddressMap };
  // What the key is to the RTL.
  enum class Rtl {
    kFixed,      // it has the default and nothing else
    kParameter,  // any value in rtl_range
    kOutside,    // the key describes something around the unit, so any value will do
  };
  // The first step of a lone unit's fast model that the key can change. Runs that differ only in
  // keys of a later step can share the earlier ones.
  enum class Step { kPlans, kTags, kCycles };
  struct Range {
    double least = 0;
    double most = 0;
  };
  // Every value fits a double exactly; a choice is its index.
  struct Access {
    double (*get)(const Config&);
    void (*set)(Config&, double);
  };

  std::string_view name;
  Access access;
  Type type;
  std::string_view unit;
  Range range;
  Rtl rtl;
  std::string_view meaning;
  Range rtl_range{};
  std::vector<std::string_view> choices{};
  std::optional<Range> fast_range{};  // the values that the fast model has, unless it has all
  bool names_policy = false;          // so a plug-in can add to its choices
  Step first_step = Step::kPlans;

  // Its values are words, which a file puts in quotes.
  [[nodiscard]] bool takes_words() const {
    return type == Type::kChoice || type == Type::kAddressMap;
  }
  [[nodiscard]] bool allows(double value) const;
  // Throws InputError unless the key allows it.
  [[nodiscard]] double parse(std::string_view text) const;
  [[nodiscard]] std::string format(double value) const;
  // "1 to 16", "a power of two from 32 to 256", "lru, fifo or random"
  [[nodiscard]] std::string describe(const Range& values) const;
};

std::span<const ConfigKey> config_keys();

// Throws InputError, with the nearest name, if there is no such key.
const ConfigKey& config_key(std::string_view name);

// A text that two design points have in common if they agree in every key that can change `step`.
std::string settings_up_to(ConfigKey::Step step, const Config& config);

// Lets a key that names a policy take a plug-in's. Call it before any thread reads the keys.
void add_choice(std::string_view key, std::string_view choice);

// The Markdown table of docs/reference/configuration.md.
std::string config_key_table();

}  // namespace texsim
