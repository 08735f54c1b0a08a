#include "testbench/harness/engines/values_engine.h"

#include "model/datapath/datapath.h"
#include "model/system/wanted_statuses.h"

namespace texsim::engines {
namespace {

class ValuesEngine : public Engine {
 public:
  explicit ValuesEngine(const SparseMemory& memory) : memory_(memory) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    const std::size_t first = results.size();
    results.resize(first + batch.commands.size());
    unmapped_.resize(batch.commands.size());
    datapath_.evaluate(batch.commands, memory_, std::span(results).subspan(first), unmapped_);
    for (std::size_t i = 0; i < unmapped_.size(); ++i) {
      if (batch.commands[i].request.wants_status) statuses_.add(unmapped_[i]);
    }
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override { statuses_.take(statuses); }

  void drain(std::vector<Result>& /*results*/) override { datapath_.forget_memory(); }

 private:
  const SparseMemory& memory_;
  datapath::Datapath datapath_;
  std::vector<UnmappedLanes> unmapped_;  // of the batch at hand
  system::WantedStatuses statuses_;
};

}  // namespace

std::unique_ptr<Engine> make_values_engine(const SparseMemory& memory) {
  return std::make_unique<ValuesEngine>(memory);
}

}  // namespace texsim::engines
