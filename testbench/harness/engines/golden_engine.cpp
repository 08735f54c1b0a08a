#include "testbench/harness/engines/golden_engine.h"

#include "model/golden/sampler.h"
#include "support/error.h"

namespace texsim::engines {
namespace {

class GoldenEngine : public Engine {
 public:
  explicit GoldenEngine(const golden::Precision& precision) : precision_(precision) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    for (std::size_t i = 0; i < batch.commands.size(); ++i) {
      const Request& request = batch.commands[i].request;
      const Response response =
          golden::execute(lower(batch.state(i).view), batch.state(i).sampler, request, precision_);
      results.push_back(response.values);
      if (request.wants_status) statuses_.push_back(unmapped_lanes(response));
    }
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    statuses.insert(statuses.end(), statuses_.begin(), statuses_.end());
    statuses_.clear();
  }

 private:
  golden::Precision precision_;
  std::vector<UnmappedLanes> statuses_;
};

}  // namespace

golden::Precision golden_precision(const Config& config) {
  const golden::Precision precision{static_cast<int>(config.precision.address_fraction_bits),
                                    static_cast<int>(config.precision.lod_fraction_bits),
                                    static_cast<int>(config.precision.accumulator_bits)};
  if (const std::string fault = precision.fault(); !fault.empty()) throw InputError(fault);
  return precision;
}

std::unique_ptr<Engine> make_golden_engine(const EngineOptions& options) {
  return std::make_unique<GoldenEngine>(golden_precision(options.config));
}

}  // namespace texsim::engines
