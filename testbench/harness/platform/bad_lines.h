// The bytes that failed reads have left in the RTL's L1, and which requests use them.
#pragma once

#include <cstdint>
#include <unordered_set>

#include "model/datapath/datapath.h"
#include "model/timing/line_read.h"
#include "model/timing/unit_options.h"

namespace texsim::platform {

// The RTL says only that a read has failed, not for whom, so the model's datapath lists the lines
// of each request. No value comes from it.
class BadLines {
 public:
  explicit BadLines(const Config& config)
      : config_(config), datapath_(timing::plan_options(config, {.keep_values = false})) {}

  [[nodiscard]] bool empty() const { return grains_.empty(); }
  void clear() { grains_.clear(); }
  void add(const timing::LineRead& read) {
    for (std::uint32_t offset = 0; offset < read.bytes; offset += kGrainBytes) {
      grains_.insert((read.address + offset) / kGrainBytes);
    }
  }

  bool are_used_by(const Command& command) {
    if (empty()) return false;
    datapath_.plan({&command, 1}, plan_);
    const datapath::PlannedRequest& request = plan_.requests[0];
    // Its lines in memory are known only to the RTL's TLB, so it may have used any.
    if (request.is_tiled()) return !plan_.accesses.empty();
    for (const datapath::PlannedPass& pass :
         plan_.passes.subspan(request.first_pass, request.passes)) {
      for (const datapath::Access& access :
           plan_.accesses.subspan(pass.first_access, pass.accesses)) {
        if (overlap(timing::describe_read(config_, access.line, request.line_kind))) return true;
      }
    }
    return false;
  }

 private:
  static constexpr std::uint32_t kGrainBytes = 8;  // the smallest read

  [[nodiscard]] bool overlap(const timing::LineRead& read) const {
    for (std::uint32_t offset = 0; offset < read.bytes; offset += kGrainBytes) {
      if (grains_.contains((read.address + offset) / kGrainBytes)) return true;
    }
    return false;
  }

  Config config_;
  datapath::Datapath datapath_;
  datapath::Plan plan_;
  std::unordered_set<std::uint64_t> grains_;
};

}  // namespace texsim::platform
