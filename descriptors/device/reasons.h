// Collects the rules that a call breaks.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "descriptors/device/device.h"
#include "descriptors/formats/formats.h"
#include "support/sizes.h"

namespace texsim {

class Reasons {
 public:
  template <typename... Args>
  void add(fmt::format_string<Args...> text, Args&&... args) {
    if (!text_.empty()) text_ += "; ";
    text_ += fmt::format(text, std::forward<Args>(args)...);
  }

  [[nodiscard]] bool empty() const { return text_.empty(); }
  [[nodiscard]] Verdict verdict() const {
    return {empty() ? HResult::kOk : HResult::kInvalidArg, text_};
  }

 private:
  std::string text_;
};

// "1 to 4", or "only 1".
inline std::string span_text(std::uint64_t first, std::uint64_t last) {
  return first == last ? fmt::format("only {}", first) : fmt::format("{} to {}", first, last);
}

// "A, B or C".
template <typename Enum>
std::string one_of(const std::vector<Enum>& values) {
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i > 0) text += i + 1 == values.size() ? " or " : ", ";
    text += name_of(values[i]);
  }
  return text;
}

}  // namespace texsim
