#include "model/timing/page_loop.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "model/datapath/lines.h"
#include "support/assertion.h"

namespace texsim::timing {
namespace {

std::uint64_t moved_to_page(std::uint64_t number, std::uint64_t page, int page_bits) {
  return page << page_bits | (number & ((std::uint64_t{1} << page_bits) - 1));
}

}  // namespace

std::uint64_t TranslatedPass::line_in_resource(std::uint64_t line) const {
  const std::span pages = std::span(pages_).first(count_);
  const auto page = std::ranges::find(pages, line >> page_line_bits_, &Page::in_memory);
  TEXSIM_ASSERT(page != pages.end());
  return moved_to_page(line, page->in_resource, page_line_bits_);
}

PageLoop::PageLoop(const Config& config, bool keep_values)
    : keep_values_(keep_values),
      line_bits_(std::countr_zero(config.l1.line_bytes)),
      access_bits_(std::countr_zero(config.l1.fill_bytes())),
      memory_mask_((std::uint64_t{1} << config.datapath.address_bits) - 1),
      tlb_(config.tlb.entries),
      walk_copy_(config.l1.fill_bytes()) {}

void PageLoop::begin(const datapath::Plan& plan, const datapath::PlannedRequest& request,
                     const datapath::PlannedPass& pass, Cycle cycle) {
  TEXSIM_ASSERT(pass.accesses <= kSlotsPerPass);
  plan_ = &plan;
  first_access_ = pass.first_access;
  accesses_ = plan.accesses.subspan(pass.first_access, pass.accesses);
  page_table_mib_ = request.page_table_mib;
  page_access_bits_ = kTileBits + datapath::expansion_shift(request.line_kind) - access_bits_;
  untranslated_ = (1U << pass.accesses) - 1;
  lookups_ = 0;
  offer_cycle_ = cycle;
  look_up();
}

void PageLoop::end_walk(Cycle cycle, bool failed) {
  const std::uint64_t address = next_entry_address();
  PageEntry entry = kUnmappedPage;
  std::memcpy(&entry, &walk_copy_[address % walk_copy_.size()], sizeof entry);
  if (!failed) tlb_.insert(address, entry);
  offer_cycle_ = cycle + kWalkReturnCycles;
  hit(entry);
  look_up();
}

void PageLoop::finish(TranslatedPass& pass) const {
  pass.count_ = 0;
  pass.unmapped_ = 0;
  pass.lookups_ = lookups_;
  pass.page_line_bits_ = page_access_bits_ + access_bits_ - line_bits_;
  for (std::uint32_t index = 0; index < accesses_.size(); ++index) {
    const datapath::Access& planned = accesses_[index];
    if (entries_[index] == kUnmappedPage) {
      pass.unmapped_ |= planned.lanes;
      if (keep_values_) plan_->copy_number(first_access_ + index) = datapath::Plan::kUnmapped;
      continue;
    }
    const std::uint64_t page = entries_[index] & memory_mask_ >> kTileBits;
    const std::uint64_t line = moved_to_page(planned.line, page, page_access_bits_);
    std::uint32_t served_by = 0;
    while (served_by < pass.count_ && pass.accesses_[served_by].line != line) ++served_by;
    if (served_by == pass.count_) {
      ++pass.count_;
      pass.accesses_[served_by] = {.line = line};
      pass.block_masks_[served_by].reset();
      pass.pages_[served_by] = {planned.line >> page_access_bits_, page};
    }
    if (planned.blocks != 0) {
      pass.block_masks_[served_by] |= plan_->block_masks[first_access_ + index];
      pass.accesses_[served_by].blocks = pass.block_masks_[served_by].count();
    }
    if (keep_values_) plan_->copy_number(first_access_ + index) = first_access_ + served_by;
  }
}

std::uint64_t PageLoop::next_entry_address() const {
  const std::uint64_t page = page_of(std::countr_zero(untranslated_));
  return page_entry_address(page_table_mib_, page << kTileBits) & memory_mask_;
}

void PageLoop::hit(PageEntry entry) {
  const std::uint64_t page = page_of(std::countr_zero(untranslated_));
  for (std::uint32_t rest = untranslated_; rest != 0; rest &= rest - 1) {
    const int access = std::countr_zero(rest);
    if (page_of(access) != page) continue;
    entries_[access] = entry;
    untranslated_ &= ~(1U << access);
  }
  ++lookups_;
  if (untranslated_ != 0) ++offer_cycle_;
}

// Only the loop's own walks change the TLB, so it can take all the hits up to a miss at once.
void PageLoop::look_up() {
  while (untranslated_ != 0) {
    const std::uint64_t address = next_entry_address();
    const std::optional<PageEntry> entry = tlb_.find(address);
    if (!entry) {
      walk_.line = address >> access_bits_;
      return;
    }
    hit(*entry);
  }
}

}  // namespace texsim::timing
