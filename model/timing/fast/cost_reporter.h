// Books the costs of one request at a time.
#pragma once

#include <cstdint>
#include <optional>

#include "descriptors/words/command.h"
#include "model/datapath/plan.h"
#include "model/timing/cost_ledger.h"
#include "model/timing/line_read.h"
#include "model/timing/texture_map.h"

namespace texsim::timing::fast {

class CostReporter {
 public:
  CostReporter(CostLedger& ledger, std::uint32_t line_bytes)
      : ledger_(ledger), line_bytes_(line_bytes) {}

  [[gnu::noinline]] void begin_request(const Command& command, const datapath::Plan& plan,
                                       const datapath::PlannedRequest& planned);
  void begin_read(std::uint64_t trace_line);
  void miss(std::uint64_t line, texel::DecodeKind kind, const Fill& fill);
  void walk_miss(const Fill& fill);
  [[gnu::noinline]] void end_request(std::uint64_t cycles);

 private:
  CostLedger& ledger_;
  std::uint32_t line_bytes_;
  CostLabel request_;
  ViewWords view_{};
  std::optional<TextureMap> map_;  // of that view; none for a `read` record
};

}  // namespace texsim::timing::fast
