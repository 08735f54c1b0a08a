#include "testbench/harness/engines/optimal_engine.h"

#include <deque>
#include <functional>
#include <optional>

#include "model/policy/optimal.h"
#include "model/system/system.h"
#include "support/interruption.h"
#include "testbench/harness/engines/model_waves.h"
#include "testbench/harness/engines/page_table_history.h"
#include "testbench/harness/engines/values_engine.h"

namespace texsim::engines {
namespace {

class OptimalEngine : public Engine {
 public:
  OptimalEngine(const EngineOptions& options, const SparseMemory& memory)
      : options_(options),
        values_(options.only == Only::kTiming ? nullptr : make_values_engine(memory)),
        history_(options.config, memory) {
    if (!options.model_waves.empty()) waves_.emplace(options.model_waves);
  }

  void submit(const Batch& batch, std::vector<Result>& results) override {
    if (values_) values_->submit(batch, results);
    history_.note(batch.commands);
    std::vector<Command> commands(batch.commands.begin(), batch.commands.end());
    for (Command& command : commands) {
      command.view = keep(views_, *command.view);
      command.sampler = keep(samplers_, *command.sampler);
    }
    steps_.emplace_back([kept = std::move(commands)](system::System& model, auto& none) {
      model.submit(kept, none);
    });
  }

  void read(const AddressRead& read, std::vector<Result>& /*results*/) override {
    const Command when{.earliest_cycle = read.earliest_cycle, .line = read.line, .unit = read.unit};
    steps_.emplace_back(
        [when, addresses = copy_of(read.addresses), bytes = read.bytes](
            system::System& model, auto& none) { model.read(when, addresses, bytes, none); });
  }

  void mark(const Marker& marker, std::uint64_t line) override {
    steps_.emplace_back(
        [marker, line](system::System& model, auto& /*none*/) { model.mark(marker, line); });
  }

  void drain(std::vector<Result>& results) override {
    if (values_) values_->drain(results);
    steps_.emplace_back([this, epoch = history_.begin_epoch()](system::System& model, auto& none) {
      model.drain(none);
      history_.replay(epoch, page_tables_);
    });
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    if (values_) values_->take_statuses(statuses);
  }

  void invalidate(std::span<const AddressRange> written) override {
    steps_.emplace_back([kept = copy_of(written)](system::System& model, auto& /*none*/) {
      model.invalidate(kept);
    });
  }

  void end_warm_up() override {
    steps_.emplace_back([](system::System& model, auto& /*none*/) { model.end_warm_up(); });
  }

  // What the L2 is asked depends on what the L1 replaces, so its future is recorded after the L1's.
  void finish() override {
    const Config& config = options_.config;
    std::vector<policy::Future> l1_futures(config.units);
    policy::Future l2_future;
    const auto run = [&](ModelObserver* observer, ModelWaves* waves = nullptr) {
      page_tables_ = {};
      history_.replay(0, page_tables_);
      system::System model(config, {.stall_seed = options_.stall_seed,
                                    .observer = observer,
                                    .waves_stem = waves != nullptr ? waves->open_pipe() : "",
                                    .l1_futures = l1_futures.data(),
                                    .l2_future = &l2_future,
                                    .keep_costs = options_.keep_costs,
                                    .page_tables = &page_tables_});
      std::vector<Result> none;
      for (const Step& step : steps_) {
        check_interruption();
        step(model, none);
      }
      model.end_waves();
      for (policy::Future& future : l1_futures) future.rewind();
      return model.statistics();
    };
    if (config.l1.replacement == Replacement::kOptimal) run(nullptr);
    if (config.l2.replacement == Replacement::kOptimal && config.l2.size_bytes != 0) {
      l2_future = {};
      run(nullptr);
      l2_future.rewind();
    }
    statistics_ = run(options_.model_observer, waves_ ? &*waves_ : nullptr);
    if (waves_) waves_->commit();
  }

  [[nodiscard]] bool gives_values() const override { return values_ != nullptr; }
  [[nodiscard]] Statistics statistics() const override { return statistics_; }

 private:
  using Step = std::function<void(system::System&, std::vector<Result>&)>;

  template <typename Item>
  static std::vector<Item> copy_of(std::span<const Item> items) {
    return {items.begin(), items.end()};
  }
  template <typename Words>
  static const Words* keep(std::deque<Words>& kept, const Words& words) {
    if (kept.empty() || kept.back() != words) kept.push_back(words);
    return &kept.back();
  }

  EngineOptions options_;
  std::unique_ptr<Engine> values_;
  PageTableHistory history_;
  SparseMemory page_tables_;  // as the run at hand has them
  std::optional<ModelWaves> waves_;
  std::deque<ViewWords> views_;
  std::deque<SamplerWords> samplers_;
  std::vector<Step> steps_;
  Statistics statistics_;
};

}  // namespace

std::unique_ptr<Engine> make_optimal_engine(const EngineOptions& options,
                                            const SparseMemory& memory) {
  return std::make_unique<OptimalEngine>(options, memory);
}

}  // namespace texsim::engines
