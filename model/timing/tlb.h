// The entries of page tables that a unit holds: fully associative, and the oldest goes first.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>

#include "descriptors/words/page_table.h"

namespace texsim::timing {

// An entry is known by its address in memory.
class Tlb {
 public:
  explicit Tlb(std::uint32_t capacity) : capacity_(capacity) {}

  [[nodiscard]] std::optional<PageEntry> find(std::uint64_t address) const {
    const auto found = entries_.find(address);
    return found != entries_.end() ? std::optional(found->second) : std::nullopt;
  }
  // It must lack the entry.
  void insert(std::uint64_t address, PageEntry entry) {
    if (by_age_.size() == capacity_) {
      entries_.erase(by_age_.front());
      by_age_.pop_front();
    }
    entries_.emplace(address, entry);
    by_age_.push_back(address);
  }
  void clear() {
    entries_.clear();
    by_age_.clear();
  }

 private:
  std::uint32_t capacity_;
  std::unordered_map<std::uint64_t, PageEntry> entries_;
  std::deque<std::uint64_t> by_age_;
};

}  // namespace texsim::timing
