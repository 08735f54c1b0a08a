#include "model/system/system.h"

#include <systemc>

#include "model/system/kernel.h"
#include "model/system/platform.h"
#include "model/timing/cost_ledger.h"
#include "model/timing/observer.h"
#include "support/assertion.h"
#include "support/error.h"

namespace texsim::system {

bool runs_clocked(const Config& config, bool has_waves, const ModelObserver* observer) {
  config.validate();
  const bool looks_inside = has_waves || (observer != nullptr && observer->wants_accesses());
  if (config.timing == TimingModel::kFast && looks_inside) {
    throw InputError(std::string("timing is fast, but only the clocked model has ") +
                     (has_waves ? "waves" : "an access trace"));
  }
  return config.timing == TimingModel::kClocked || looks_inside || config.why_not_fast();
}

System::System(const Config& config, const SystemOptions& options)
    : is_clocked_(runs_clocked(config, !options.waves_stem.empty(), options.observer)),
      observer_(options.observer),
      costs_(options.keep_costs ? std::make_unique<timing::CostLedger>() : nullptr),
      kernel_(std::make_unique<Kernel>()) {
  TEXSIM_ASSERT(options.prepared == nullptr || (!is_clocked_ && config.units == 1));
  const Kernel::Scope scope(*kernel_);
  platform_ = is_clocked_ ? make_clocked_platform(config, options, costs_.get())
                          : make_fast_platform(config, options, costs_.get());
  // The sockets are bound when the simulation first runs.
  sc_core::sc_start(sc_core::SC_ZERO_TIME);
}

System::~System() {
  const Kernel::Scope scope(*kernel_);
  platform_.reset();
}

void System::submit(std::span<const Command> commands, std::vector<Result>& results) {
  if (commands.empty()) return;
  const Kernel::Scope scope(*kernel_);
  platform_->submit(commands, results);
}

void System::read(const Command& when, std::span<const std::uint64_t> addresses,
                  std::uint32_t bytes, std::vector<Result>& results) {
  const Kernel::Scope scope(*kernel_);
  platform_->read(when, addresses, bytes, results);
}

void System::mark(const Marker& marker, std::uint64_t trace_line) {
  platform_->mark(marker, trace_line);
  if (costs_) costs_->mark(marker, trace_line);
}

void System::drain(std::vector<Result>& results) {
  const Kernel::Scope scope(*kernel_);
  platform_->drain(results);
}

void System::take_statuses(std::vector<UnmappedLanes>& statuses) {
  platform_->statuses().take(statuses);
}

void System::invalidate(std::span<const AddressRange> written) {
  const Kernel::Scope scope(*kernel_);
  platform_->invalidate(written);
}

void System::end_warm_up() {
  const std::uint64_t first_cycle = platform_->restart_statistics();
  if (costs_) costs_->restart();
  if (observer_ != nullptr) observer_->on_warm_up_end(first_cycle);
}

void System::end_waves() {
  const Kernel::Scope scope(*kernel_);
  platform_->end_waves();
}

Statistics System::statistics() const {
  Statistics statistics = platform_->statistics();
  statistics.set_word("timing", is_clocked_ ? "clocked" : "fast");
  if (costs_) costs_->report(statistics);
  return statistics;
}

}  // namespace texsim::system
