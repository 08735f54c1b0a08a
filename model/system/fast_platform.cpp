// The fast model's platform: loosely timed units, each with its feeder, on one memory.
#include <fmt/core.h>

#include <stdexcept>

#include "model/datapath/datapath.h"
#include "model/system/dispatcher.h"
#include "model/system/feeder.h"
#include "model/system/memory_system.h"
#include "model/system/platform.h"
#include "model/timing/fast/pipeline.h"
#include "model/timing/frame_clock.h"
#include "model/timing/summary.h"

namespace texsim::system {
namespace {

using timing::Cycle;

// One unit has the memory to itself, so it takes each batch straight from the caller and runs
// ahead of the kernel's time. Several are fed by the dispatcher, and wait for each read's cycle.
class FastPlatform final : public Platform {
 public:
  FastPlatform(const Config& config, const SystemOptions& options, timing::CostLedger* costs)
      : config_(config),
        options_(options),
        costs_(costs),
        frames_(config.clock_mhz),
        memory_("memory", config, TextureUnitOptions{}.clock_period, options.memory(),
                options.observer),
        dispatcher_(config) {
    for (std::uint32_t index = 0; index < config.units; ++index) {
      units_.push_back(std::make_unique<FedUnit>(*this, index));
    }
  }

  ~FastPlatform() override {
    for (const auto& fed : units_) fed->feeder.stop();
    sc_core::sc_start();
  }
  FastPlatform(const FastPlatform&) = delete;
  FastPlatform& operator=(const FastPlatform&) = delete;

  void submit(std::span<const Command> commands, std::vector<Result>& results) override {
    if (units_.size() > 1) {
      for (const Command& command : commands) hand_out(command, {}, 0, results);
      return;
    }
    direct_work_.commands = commands;
    if (keeps_values()) {
      results.resize(results.size() + commands.size());
      direct_work_.results = std::span(results).last(commands.size());
    }
    direct_statuses_.resize(status_count(commands));
    direct_work_.statuses = direct_statuses_;
    units_[0]->feeder.wake();
    simulate_until([&] { return direct_work_.commands.empty(); });
    for (std::size_t i = 0; i < direct_statuses_.size(); ++i) {
      if (commands[i].request.wants_status) statuses_.add(direct_statuses_[i]);
    }
    frames_.respond(commands.back().line, last_response_cycle());
  }

  void read(const Command& when, std::span<const std::uint64_t> addresses, std::uint32_t bytes,
            std::vector<Result>& results) override {
    if (units_.size() > 1) {
      hand_out(when, addresses, std::max(bytes, 1U), results);
    } else {
      frames_.respond(when.line, units_[0]->unit.pipeline().read(addresses, bytes,
                                                                 when.earliest_cycle, when.line));
    }
  }

  void drain(std::vector<Result>& results) override {
    if (!dispatcher_.empty()) {
      simulate_until([&] {
        retire(results);
        return dispatcher_.empty();
      });
    }
    memory_.forget_contents();
    if (last_response_cycle() == 0) return;
    for (const auto& fed : units_) fed->unit.pipeline().hold_until(last_response_cycle() + 1);
  }

  WantedStatuses& statuses() override { return statuses_; }

  void invalidate(std::span<const AddressRange> /*written*/) override {
    const Cycle last_response = last_response_cycle();
    if (last_response == cleared_after_) return;
    cleared_after_ = last_response;
    ++invalidations_;
    Cycle last_cycle = 0;
    for (const auto& fed : units_) last_cycle = fed->unit.pipeline().invalidate(last_response + 1);
    memory_.timing().invalidate();
    if (options_.observer != nullptr)
      options_.observer->on_invalidate(last_response + 1, last_cycle);
  }

  void mark(const Marker& marker, std::uint64_t trace_line) override {
    frames_.mark(marker, trace_line);
  }

  Cycle restart_statistics() override {
    for (const auto& fed : units_) fed->unit.pipeline().restart_statistics();
    memory_.timing().restart_statistics();
    invalidations_ = 0;
    return frames_.restart();
  }

  Statistics statistics() override {
    std::vector<const timing::Accounts*> accounts;
    accounts.reserve(units_.size());
    for (const auto& fed : units_) accounts.push_back(&fed->unit.pipeline().accounts());
    Statistics behind;
    memory_.timing().report(behind);
    behind.set("invalidations", invalidations_);
    Statistics all = timing::summarize(config_, accounts, behind);
    frames_.report(all);
    return all;
  }

 private:
  // A unit and its feeder, with the part of its queue that it is working on.
  struct FedUnit {
    FedUnit(FastPlatform& platform, std::uint32_t number)
        : index(number),
          unit(fmt::format("unit{}", index).c_str(), platform.config_,
               {.keep_values = platform.keeps_values(),
                .reads_on_time = platform.config_.units > 1,
                .before_wait = [this, &platform] { platform.report_answers(*this); },
                .index = index,
                .stall_seed = platform.options_.stall_seed,
                .observer = platform.options_.observer,
                .fetched_by_any_unit =
                    platform.config_.units > 1 ? &platform.fetched_by_any_unit_ : nullptr,
                .costs = platform.costs_,
                .prepared = platform.options_.prepared,
                .reads_can_fail = false,
                .prefetcher = platform.memory_.reader(),
                .memory_timing =
                    platform.config_.units == 1 ? &platform.memory_.timing() : nullptr}),
          feeder(fmt::format("feeder{}", index).c_str(),
                 [this, &platform] { platform.feed(*this); }) {
      feeder.socket.bind(unit.requests);
      unit.memory.bind(platform.memory_.socket);
    }

    std::uint32_t index;
    TextureUnit unit;
    Feeder feeder;
    std::vector<Dispatcher::Entry*> entries;
    std::vector<Command> commands;
    std::vector<Result> results;
    std::vector<std::array<LaneStatus, kLanes>> statuses;
    std::vector<Cycle> response_cycles;  // 0 until known
    std::size_t answered = 0;
  };

  [[nodiscard]] bool keeps_values() const { return options_.contents != nullptr; }

  [[nodiscard]] std::size_t status_count(std::span<const Command> commands) const {
    return keeps_values() && any_wants_status(commands) ? commands.size() : 0;
  }

  Cycle last_response_cycle() {
    Cycle last = 0;
    for (const auto& fed : units_) {
      last = std::max(last, fed->unit.pipeline().accounts().last_response_cycle());
    }
    return last;
  }

  void hand_out(const Command& command, std::span<const std::uint64_t> addresses,
                std::uint32_t read_bytes, std::vector<Result>& results) {
    if (!dispatcher_.can_hand_out()) {
      awaits_dispatcher_ = true;
      simulate_until([&] { return dispatcher_.can_hand_out(); });
      retire(results);
    }
    units_[dispatcher_.hand_out(command, addresses, read_bytes)]->feeder.wake();
  }

  void retire(std::vector<Result>& results) {
    dispatcher_.retire(keeps_values() ? &results : nullptr, statuses_);
  }

  void simulate_until(const auto& done) {
    sc_core::sc_start();
    for (const auto& fed : units_) fed->feeder.rethrow_failure();
    if (done()) return;
    std::string busy;
    for (const auto& fed : units_) {
      if (fed->feeder.is_working()) busy += fmt::format("unit {} is waiting; ", fed->index);
    }
    throw std::runtime_error(fmt::format("the model stopped at {} with work left: {}{}",
                                         sc_core::sc_time_stamp().to_string(), busy,
                                         dispatcher_.dump()));
  }

  // The rest runs in a feeder's process.
  void feed(FedUnit& fed) {
    if (!direct_work_.commands.empty()) {
      direct_work_.queued = true;
      fed.feeder.send(direct_work_);
      direct_work_.commands = {};
    }
    while (dispatcher_.take(fed.index, datapath::kCommandsPerPlan, fed.entries, fed.commands)) {
      fed.results.resize(fed.entries.size());
      fed.statuses.resize(status_count(fed.commands));
      fed.response_cycles.assign(fed.entries.size(), 0);
      fed.answered = 0;
      if (const Dispatcher::Entry& first = *fed.entries[0]; first.read_bytes != 0) {
        fed.response_cycles[0] = fed.unit.pipeline().read(
            first.addresses, first.read_bytes, first.command.earliest_cycle, first.command.line);
      } else {
        TextureWork work;
        work.commands = fed.commands;
        work.results = fed.results;
        work.response_cycles = fed.response_cycles;
        work.statuses = fed.statuses;
        work.queued = true;
        fed.feeder.send(work);
      }
      report_answers(fed);
      for (std::size_t i = 0; i < fed.entries.size(); ++i) {
        if (keeps_values()) fed.entries[i]->result = fed.results[i];
        if (!fed.statuses.empty()) fed.entries[i]->status = fed.statuses[i];
        fed.entries[i]->finished = true;
      }
    }
  }

  // Time must not advance once the dispatcher can go on: what it hands out may read sooner.
  void report_answers(FedUnit& fed) {
    for (std::size_t& i = fed.answered; i < fed.entries.size() && fed.response_cycles[i] != 0;
         ++i) {
      dispatcher_.answer(*fed.entries[i], fed.response_cycles[i]);
      frames_.respond(fed.commands[i].line, fed.response_cycles[i]);
    }
    if (awaits_dispatcher_ && dispatcher_.can_hand_out()) {
      awaits_dispatcher_ = false;
      sc_core::sc_pause();
    }
  }

  Config config_;
  SystemOptions options_;
  timing::CostLedger* costs_;
  timing::FrameClock frames_;
  timing::LineSet fetched_by_any_unit_;
  MemorySystem memory_;
  Dispatcher dispatcher_;
  std::vector<std::unique_ptr<FedUnit>> units_;
  TextureWork direct_work_;
  std::vector<std::array<LaneStatus, kLanes>> direct_statuses_;
  WantedStatuses statuses_;
  bool awaits_dispatcher_ = false;
  Cycle cleared_after_ = 0;
  std::uint64_t invalidations_ = 0;
};

}  // namespace

std::unique_ptr<Platform> make_fast_platform(const Config& config, const SystemOptions& options,
                                             timing::CostLedger* costs) {
  return std::make_unique<FastPlatform>(config, options, costs);
}

}  // namespace texsim::system
