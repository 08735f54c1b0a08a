#include "model/datapath/scalar_lines.h"

#include <algorithm>
#include <bit>

#include "model/datapath/lines.h"

namespace texsim::datapath {

namespace {

// Adds the pass in which these lanes of the pack read `words` words of a footprint, from `word`.
void add_pass_by_slot(const Setup& setup, const PlanOptions& options, const Footprint& footprint,
                      std::uint32_t lanes, int word, int words, SlotOffsets* copy_offsets,
                      Plan::Storage& plan) {
  const ViewState& view = setup.view;
  const int line_shift = std::countr_zero(options.line_bytes);
  const bool has_blocks = holds_blocks(options, view);
  const auto first_access = static_cast<std::uint32_t>(plan.accesses.size());
  Access* accesses = plan.accesses.reserve_more(kSlots);
  std::uint32_t count = 0;
  if (has_blocks && plan.block_masks.size() < first_access + kSlots) {
    plan.block_masks.resize(2 * (first_access + kSlots));
  }
  const int end_slot = kCorners * static_cast<int>(std::bit_width(lanes));
  for (int slot = kCorners * std::countr_zero(lanes); slot < end_slot; ++slot) {
    const int lane = slot / kCorners;
    if (footprint.offset[slot % kCorners][lane] < 0) continue;
    const std::uint64_t offset =
        footprint.whole_offset(slot % kCorners, lane, view.has_scalar_addresses) +
        4 * (setup.filter.first_word + word);
    std::uint64_t address = view.cache_address(offset) & ~std::uint64_t{3};
    if (has_blocks) address = to_memory_address(view.codec(), address);
    std::uint32_t i = 0;
    while (i < count && accesses[i].line != address >> line_shift) ++i;
    if (i == count) accesses[count++] = {.line = address >> line_shift};
    accesses[i].lanes |= 1U << lane % kLanes;
    if (has_blocks) {
      BlockMask& mask = plan.block_masks[first_access + i];
      if (accesses[i].blocks == 0) mask.reset();
      auto is_read = mask[(address & (options.line_bytes - 1)) / view.codec().block_bytes];
      accesses[i].blocks += is_read ? 0 : 1;
      is_read = true;
    }
    if (copy_offsets == nullptr) continue;
    const std::uint32_t copy_offset =
        ((first_access + i) << line_shift) + (address & (options.line_bytes - 1));
    for (int w = word; w < word + words; ++w) {
      copy_offsets[w][slot] = copy_offset + (has_blocks ? 0 : 4 * (w - word));
    }
  }
  plan.accesses.keep(count);
  *plan.passes.append() = {first_access, count};
}

// Adds the passes of the part that has these lanes of the pack.
void add_part(const Setup& setup, const PlanOptions& options, const Group& group, const Pack& pack,
              std::uint32_t lanes, SlotOffsets* copy_offsets, Plan::Storage& plan) {
  const Division& division = setup.division;
  const int words = setup.filter.words;
  const int words_per_pass = is_buffer(setup.view.fields.dimension) ? 1 : options.words_per_pass;
  for (int turn = 0; turn < std::max(division.turns, 1); ++turn) {
    for (std::uint32_t f = pack.first_footprint; f < pack.first_footprint + pack.footprints; ++f) {
      const Footprint& footprint = plan.work.footprints[f];
      if (!footprint.has_part(lanes)) continue;
      const auto add_pass = [&](int word, int count) {
        add_pass_by_slot(setup, options, footprint, lanes, word, count,
                         copy_offsets != nullptr ? copy_offsets + group.word_index(f) : nullptr,
                         plan);
      };
      if (division.turns != 0) {
        add_pass(division.words[turn], 1);
        continue;
      }
      for (int word = 0; word < words; word += words_per_pass) {
        add_pass(word, std::min(words_per_pass, words - word));
      }
    }
  }
}

// `add_passes` takes a part's lanes of the quad. A part that it gives no pass gets an empty one.
template <typename AddPasses>
void list_parts(const Division& division, PlannedRequest& request, Plan::Storage& plan,
                const AddPasses& add_passes) {
  request.first_pass = plan.passes.size();
  request.parts = division.parts();
  for (int part = 0; part < request.parts; ++part) {
    const std::size_t first_pass = plan.passes.size();
    add_passes(division.lanes_of(part));
    if (plan.passes.size() == first_pass) *plan.passes.append() = {};
    request.part_passes[part] = plan.passes.size() - first_pass;
  }
  request.passes = plan.passes.size() - request.first_pass;
}

}  // namespace

void list_lines_by_slot(const Setup& setup, const PlanOptions& options, const Group& group,
                        SlotOffsets* copy_offsets, Plan::Storage& plan) {
  for (const Pack& pack : plan.work.packs_of(group)) {
    for (int r = 0; r < pack.requests; ++r) {
      list_parts(setup.division, plan.requests[pack.commands[r]], plan, [&](std::uint32_t lanes) {
        add_part(setup, options, group, pack, lanes << kLanes * r, copy_offsets, plan);
      });
    }
  }
}

void list_passes_of_answer(const Division& division, std::uint32_t mask, PlannedRequest& request,
                           Plan::Storage& plan) {
  list_parts(division, request, plan, [&](std::uint32_t lanes) {
    if ((mask & lanes) == 0) return;
    const int passes = std::max(division.turns, 1) * division.answer_passes;
    std::fill_n(plan.passes.append(passes), passes, PlannedPass{});
  });
}

}  // namespace texsim::datapath
