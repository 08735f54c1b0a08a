#include "model/timing/fast/cost_reporter.h"

#include <algorithm>

namespace texsim::timing::fast {

void CostReporter::begin_request(const Command& command, const datapath::Plan& plan,
                                 const datapath::PlannedRequest& planned) {
  if (!map_ || view_ != *command.view) {
    view_ = *command.view;
    map_.emplace(unpack(view_), line_bytes_);
  }
  request_ = {command.line, std::min(command.view_serial, ViewStatistics::kBareReads - 1),
              map_->first_mip(plan, planned, line_bytes_)};
}

void CostReporter::begin_read(std::uint64_t trace_line) {
  map_.reset();
  request_ = {trace_line, ViewStatistics::kBareReads};
}

void CostReporter::miss(std::uint64_t line, texel::DecodeKind kind, const Fill& fill) {
  CostLabel label = request_;
  if (map_) label.mip = map_->mip(line, texel::codec_of(kind));
  ledger_.add(label, {.l1_misses = 1, .memory_bytes = fill.answer.memory_bytes});
}

void CostReporter::walk_miss(const Fill& fill) {
  ledger_.add({request_.trace_line, request_.view_serial},
              {.l1_misses = 1, .memory_bytes = fill.answer.memory_bytes});
}

void CostReporter::end_request(std::uint64_t cycles) {
  ledger_.add(request_, {.unit_cycles = cycles, .requests = map_ ? 1U : 0U});
}

}  // namespace texsim::timing::fast
