// The page loop, which takes a tiled resource's lines to those of memory: "Tiled resources" in
// docs/internals/pipeline.md. It knows a page table only from the bytes that its walks bring.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "descriptors/api/response.h"
#include "model/config/config.h"
#include "model/datapath/plan.h"
#include "model/timing/cycle.h"
#include "model/timing/stages.h"
#include "model/timing/tlb.h"

namespace texsim::timing {

// What the L1 sees of a pass: its lines in mapped pages, each once, in the plan's order.
class TranslatedPass {
 public:
  [[nodiscard]] std::span<const datapath::Access> accesses() const {
    return std::span(accesses_).first(count_);
  }
  [[nodiscard]] const datapath::BlockMask* block_masks() const { return block_masks_.data(); }
  [[nodiscard]] UnmappedLanes unmapped() const { return unmapped_; }
  [[nodiscard]] std::uint32_t lookups() const { return lookups_; }

  // These take whole lines of the L1, also where it has sectors.
  [[nodiscard]] bool share_a_page(std::uint64_t line, std::uint64_t other) const {
    return line >> page_line_bits_ == other >> page_line_bits_;
  }
  // The way back, for a line in one of the pass's pages. Of two that share memory, the first
  // counts.
  [[nodiscard]] std::uint64_t line_in_resource(std::uint64_t line) const;

 private:
  friend class PageLoop;

  struct Page {
    std::uint64_t in_resource;
    std::uint64_t in_memory;
  };

  std::array<datapath::Access, kSlotsPerPass> accesses_;
  std::array<datapath::BlockMask, kSlotsPerPass> block_masks_;
  std::array<Page, kSlotsPerPass> pages_{};  // of each access
  std::uint32_t count_ = 0;
  std::uint32_t lookups_ = 0;
  int page_line_bits_ = 0;
  UnmappedLanes unmapped_ = 0;
};

// For each pass call begin(); then, while it needs_walk(), read walk() and call end_walk(); and
// then finish().
class PageLoop {
 public:
  PageLoop(const Config& config, bool keep_values);

  // The pass is offered to it from `cycle`. The plan must last until finish().
  void begin(const datapath::Plan& plan, const datapath::PlannedRequest& request,
             const datapath::PlannedPass& pass, Cycle cycle);
  // From when it offers the walk, or else the pass.
  [[nodiscard]] Cycle offer_cycle() const { return offer_cycle_; }
  [[nodiscard]] bool needs_walk() const { return untranslated_ != 0; }

  // The walk's one access, and where the L1 copies its line.
  [[nodiscard]] std::span<const datapath::Access> walk() const { return {&walk_, 1}; }
  [[nodiscard]] std::uint8_t* walk_copy() { return walk_copy_.data(); }
  // It left the latency FIFO in `cycle`. After a `failed` read the TLB does not keep the entry.
  void end_walk(Cycle cycle, bool failed);

  // With values, it also sets the plan's copy_number() of each access.
  void finish(TranslatedPass& pass) const;
  void clear() { tlb_.clear(); }

 private:
  [[nodiscard]] std::uint64_t page_of(int access) const {
    return accesses_[access].line >> page_access_bits_;
  }
  // Of the lowest access that is left.
  [[nodiscard]] std::uint64_t next_entry_address() const;
  void hit(PageEntry entry);
  void look_up();

  bool keep_values_;
  int line_bits_;
  int access_bits_;  // of a sector, or else of a line
  std::uint64_t memory_mask_;
  Tlb tlb_;
  datapath::Access walk_;
  std::vector<std::uint8_t> walk_copy_;

  // The pass in the loop.
  const datapath::Plan* plan_ = nullptr;
  std::uint32_t first_access_ = 0;
  std::span<const datapath::Access> accesses_;
  std::uint32_t page_table_mib_ = 0;
  int page_access_bits_ = 0;
  std::uint32_t untranslated_ = 0;  // a bit for each access
  std::array<PageEntry, kSlotsPerPass> entries_{};
  std::uint32_t lookups_ = 0;
  Cycle offer_cycle_ = 0;  // until the pass is translated, that of the next look-up
};

}  // namespace texsim::timing
