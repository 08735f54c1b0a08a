// Runs the datapath on each vector target, and through lines that come straight from memory.
#pragma once

#include <gtest/gtest.h>

#include <bit>
#include <vector>

#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/page_table.h"
#include "model/datapath/datapath.h"
#include "model/datapath/kernels.h"
#include "model/datapath/lines.h"

namespace texsim::test {

template <typename Run>
void for_each_target(const Run& run) {
  for (const datapath::Kernels& kernels : datapath::runnable_kernels()) {
    SCOPED_TRACE(kernels.name);
    run(kernels);
  }
}

// What a faultless cache and TLB do. Returns the unmapped lanes of each request.
inline std::vector<UnmappedLanes> copy_lines(const datapath::Plan& plan, std::uint32_t line_bytes,
                                             const SparseMemory& memory) {
  std::vector<UnmappedLanes> unmapped;
  std::vector<std::uint8_t> stored;
  for (const datapath::PlannedRequest& request : plan.requests) {
    unmapped.push_back(0);
    for (const datapath::PlannedPass& pass :
         plan.passes.subspan(request.first_pass, request.passes)) {
      for (std::uint32_t i = pass.first_access; i < pass.first_access + pass.accesses; ++i) {
        const std::uint64_t line = plan.accesses[i].line;
        datapath::LineSource source = datapath::line_source(line, request.line_kind, line_bytes);
        if (request.is_tiled()) {
          std::array<std::uint8_t, sizeof(PageEntry)> bytes{};
          memory.read(page_entry_address(request.page_table_mib, source.address), bytes);
          const auto entry = std::bit_cast<PageEntry>(bytes);
          plan.copy_number(i) = entry == kUnmappedPage ? datapath::Plan::kUnmapped : i;
          if (entry == kUnmappedPage) unmapped.back() |= plan.accesses[i].lanes;
          source.address = mapped_address(entry, source.address);
        }
        stored.resize(source.bytes);
        memory.read(source.address, stored);
        datapath::fill_line(line, request.line_kind, line_bytes, stored.data(), plan.line_copy(i));
      }
    }
  }
  return unmapped;
}

class LinePath {
 public:
  LinePath(const datapath::PlanOptions& options, const datapath::Kernels& kernels)
      : line_bytes_(options.line_bytes), datapath_(options, kernels) {}

  // Returns the unmapped lanes of each command.
  std::vector<UnmappedLanes> run(std::span<const Command> commands, const SparseMemory& memory,
                                 std::vector<Result>& results) {
    std::vector<UnmappedLanes> unmapped;
    while (!commands.empty()) {
      const std::size_t count = std::min(commands.size(), datapath::kMostCommandsPerPlan);
      datapath_.plan(commands.first(count), plan_);
      for (const UnmappedLanes lanes : copy_lines(plan_, line_bytes_, memory))
        unmapped.push_back(lanes);
      results.resize(results.size() + count);
      datapath_.filter(plan_, std::span(results).last(count));
      commands = commands.subspan(count);
    }
    return unmapped;
  }

 private:
  std::uint32_t line_bytes_;
  datapath::Datapath datapath_;
  datapath::Plan plan_;
};

inline constexpr std::array<datapath::PlanOptions, 4> kLineDesigns = {{
    {},
    {.line_bytes = 16, .words_per_pass = 2},
    {.line_bytes = 1024, .words_per_pass = 4},
    {.line_bytes = 32, .words_per_pass = 2, .lines_hold_blocks = true},
}};

}  // namespace texsim::test
