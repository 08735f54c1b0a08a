// A set of lines' tags, at about a bit a line where they lie close together.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <unordered_map>

#include "model/timing/touched_lines.h"

namespace texsim::timing {

class LineSet {
 public:
  LineSet() = default;
  ~LineSet() = default;
  LineSet(const LineSet&) = delete;
  LineSet& operator=(const LineSet&) = delete;

  // Returns whether the tag is new.
  bool insert(std::uint64_t tag) {
    const std::uint64_t page = tag / kPageTags;
    RecentPage& recent = recent_[page % recent_.size()];
    if (recent.bits == nullptr || recent.page != page) recent = {page, &pages_[page]};
    auto bit = (*recent.bits)[tag % kPageTags];
    const bool is_new = !bit;
    bit = true;
    return is_new;
  }

  void erase(const TouchedLines& lines) {
    for (auto& [page, bits] : pages_) {
      const std::uint64_t first = page * kPageTags;
      auto range =
          std::ranges::lower_bound(lines.ranges(), first, {}, &TouchedLines::TagRange::last);
      for (; range != lines.ranges().end() && range->first < first + kPageTags; ++range) {
        const std::uint64_t last = std::min(range->last, first + kPageTags - 1);
        for (std::uint64_t tag = std::max(range->first, first); tag <= last; ++tag) {
          bits.reset(tag - first);
        }
      }
    }
  }
  void clear() {
    if (pages_.empty()) return;
    pages_.clear();
    recent_ = {};
  }

 private:
  static constexpr std::uint64_t kPageTags = 2048;

  struct RecentPage {
    std::uint64_t page = 0;
    std::bitset<kPageTags>* bits = nullptr;
  };

  std::unordered_map<std::uint64_t, std::bitset<kPageTags>> pages_;
  std::array<RecentPage, 512> recent_{};  // they only spare the host the search
};

}  // namespace texsim::timing
