#include "testbench/harness/engines/model_engine.h"

#include "model/system/system.h"
#include "testbench/harness/engines/model_waves.h"
#include "testbench/harness/engines/optimal_engine.h"

namespace texsim::engines {
namespace {

class ModelEngine : public Engine {
 public:
  ModelEngine(const EngineOptions& options, const SparseMemory& memory,
              timing::fast::PreparedWork* prepared)
      : gives_values_(options.only != Only::kTiming),
        waves_(options.model_waves.empty() ? nullptr
                                           : std::make_unique<ModelWaves>(options.model_waves)),
        system_(options.config, {.contents = gives_values_ ? &memory : nullptr,
                                 .stall_seed = options.stall_seed,
                                 .observer = options.model_observer,
                                 .waves_stem = waves_ ? waves_->open_pipe() : "",
                                 .keep_costs = options.keep_costs,
                                 .prepared = prepared,
                                 .page_tables = &memory}) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    system_.submit(batch.commands, results);
  }
  void read(const AddressRead& read, std::vector<Result>& results) override {
    system_.read({.earliest_cycle = read.earliest_cycle, .line = read.line, .unit = read.unit},
                 read.addresses, read.bytes, results);
  }
  void mark(const Marker& marker, std::uint64_t line) override { system_.mark(marker, line); }
  void drain(std::vector<Result>& results) override { system_.drain(results); }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    system_.take_statuses(statuses);
  }
  void invalidate(std::span<const AddressRange> written) override { system_.invalidate(written); }
  void end_warm_up() override { system_.end_warm_up(); }
  void finish() override {
    system_.end_waves();
    if (waves_) waves_->commit();
  }

  [[nodiscard]] bool gives_values() const override { return gives_values_; }
  [[nodiscard]] Statistics statistics() const override { return system_.statistics(); }

 private:
  bool gives_values_;
  std::unique_ptr<ModelWaves> waves_;
  system::System system_;
};

}  // namespace

std::unique_ptr<Engine> make_model_engine(const EngineOptions& options, const SparseMemory& memory,
                                          timing::fast::PreparedWork* prepared) {
  const Config& config = options.config;
  if (config.l1.replacement == Replacement::kOptimal ||
      (config.l2.replacement == Replacement::kOptimal && config.l2.size_bytes != 0)) {
    return make_optimal_engine(options, memory);
  }
  return std::make_unique<ModelEngine>(options, memory, prepared);
}

}  // namespace texsim::engines
