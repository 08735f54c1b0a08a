#include "testbench/harness/engines/values_engine.h"

#include <algorithm>
#include <array>

#include "model/datapath/datapath.h"
#include "model/system/wanted_statuses.h"

namespace texsim::engines {
namespace {

class ValuesEngine : public Engine {
 public:
  explicit ValuesEngine(const SparseMemory& memory) : memory_(memory) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    // In pieces, whose results and commands are still in the host's nearest cache afterwards.
    for (std::span<const Command> left = batch.commands; !left.empty();) {
      const std::span<const Command> piece =
          left.first(std::min(left.size(), piece_results_.size()));
      left = left.subspan(piece.size());
      datapath_.evaluate(piece, memory_, piece_results_, unmapped_);
      results.insert(results.end(), piece_results_.begin(), piece_results_.begin() + piece.size());
      for (std::size_t i = 0; i < piece.size(); ++i) {
        if (piece[i].request.wants_status) statuses_.add(unmapped_[i]);
      }
    }
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override { statuses_.take(statuses); }

  void drain(std::vector<Result>& /*results*/) override { datapath_.forget_memory(); }

 private:
  alignas(64) std::array<Result, datapath::kCommandsPerPlan> piece_results_{};
  const SparseMemory& memory_;
  datapath::Datapath datapath_;
  std::array<UnmappedLanes, datapath::kCommandsPerPlan> unmapped_{};
  system::WantedStatuses statuses_;
};

}  // namespace

std::unique_ptr<Engine> make_values_engine(const SparseMemory& memory) {
  return std::make_unique<ValuesEngine>(memory);
}

}  // namespace texsim::engines
