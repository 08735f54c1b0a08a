// The clocked model's platform: shaders, units, L2 and DRAM, all on four-phase sockets.
#include <fmt/core.h>
#include <sysc/tracing/sc_tracing_ids.h>

#include <stdexcept>

#include "model/system/clocked_memory.h"
#include "model/system/kernel.h"
#include "model/system/platform.h"
#include "model/system/shaders.h"
#include "model/system/unit_shell.h"
#include "model/timing/clocked/unit.h"

namespace texsim::system {
namespace {

struct PlatformUnit : sc_core::sc_module {
  PlatformUnit(const sc_core::sc_module_name& name, const Config& config,
               const timing::UnitOptions& options, const sc_core::sc_time& clock_period,
               ClockedMemory& behind)
      : sc_module(name),
        shell(config, options, clock_period,
              std::make_unique<timing::clocked::Unit>(
                  config, options, [&behind](std::uint64_t address) { behind.prefetch(address); }),
              {requests.get_base_port(), memory.get_base_port(), config.l1.bus_bytes}) {
    requests.bind(shell.request_target());
    memory.bind(shell.memory_initiator());
  }

  tlm::tlm_target_socket<> requests{"requests"};
  tlm::tlm_initiator_socket<> memory{"memory"};
  UnitShell shell;
};

// The kernel runs only within a call, and only for as long as the shaders need it.
class ClockedPlatform final : public Platform, Shaders::Host {
 public:
  ClockedPlatform(const Config& config, const SystemOptions& options, timing::CostLedger* costs)
      : config_(config),
        memory_(config, options, period_),
        shaders_(config, period_, *this, Shaders::Path::kDirect) {
    if (!options.waves_stem.empty()) waves_.reset(open_waves(options.waves_stem));
    for (std::uint32_t index = 0; index < config.units; ++index) add_unit(index, options, costs);
  }

  void submit(std::span<const Command> commands, std::vector<Result>& results) override {
    shaders_.submit(commands, results);
  }

  void read(const Command& when, std::span<const std::uint64_t> addresses, std::uint32_t bytes,
            std::vector<Result>& results) override {
    shaders_.read(when, addresses, bytes, results);
  }

  void drain(std::vector<Result>& results) override {
    shaders_.drain(results);
    memory_.forget_contents();
  }

  WantedStatuses& statuses() override { return shaders_.statuses(); }

  void invalidate(std::span<const AddressRange> written) override {
    if (const auto dropped = shaders_.invalidate(written)) memory_.invalidate(*dropped);
  }

  void mark(const Marker& marker, std::uint64_t trace_line) override {
    shaders_.mark(marker, trace_line);
  }

  std::uint64_t restart_statistics() override {
    memory_.restart_statistics();
    return shaders_.restart_statistics();
  }

  // A cycle is written only once time has passed it, and the last response's pulse ends in the
  // next.
  void end_waves() override {
    if (!waves_) return;
    sc_core::sc_start(2 * period_);
    waves_.reset();
  }

  Statistics statistics() override {
    Statistics behind;
    memory_.report(behind);
    return shaders_.statistics(behind);
  }

 private:
  struct CloseWaves {
    // SystemC starts the file when time first passes, and crashes if it is closed before that.
    struct Starter : sc_core::sc_trace_file {
      static void start(sc_trace_file& file) { (file.*&Starter::cycle)(false); }
    };
    void operator()(sc_core::sc_trace_file* file) const {
      if (sc_core::sc_time_stamp() == sc_core::SC_ZERO_TIME) Starter::start(*file);
      sc_core::sc_close_vcd_trace_file(file);
    }
  };

  static sc_core::sc_trace_file* open_waves(const std::string& stem) {
    // Standard output may hold results.
    sc_core::sc_report_handler::set_actions(sc_core::SC_ID_TRACING_TIMESCALE_UNIT_,
                                            sc_core::SC_DO_NOTHING);
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(stem.c_str());
    file->set_time_unit(1, sc_core::SC_NS);
    return file;
  }

  void add_unit(std::uint32_t index, const SystemOptions& options, timing::CostLedger* costs) {
    const timing::UnitOptions unit_options{
        .index = index,
        .keep_values = options.contents != nullptr,
        .stall_seed = options.stall_seed,
        .observer = options.observer,
        .fetched_by_any_unit = config_.units > 1 ? &fetched_by_any_unit_ : nullptr,
        .l1_future = options.l1_futures != nullptr ? &options.l1_futures[index] : nullptr,
        .costs = costs};
    PlatformUnit& unit = *units_.emplace_back(std::make_unique<PlatformUnit>(
        fmt::format("unit{}", index).c_str(), config_, unit_options, period_, memory_));
    shaders_.add_unit(unit.shell).bind(unit.requests);
    memory_.bind(unit.memory);
    if (waves_) {
      unit.shell.trace(waves_.get(), unit.name());
    } else if (config_.units == 1) {
      unit.shell.skip_time_by([this](Time time) { return !is_pausing_ && Kernel::skip_to(time); });
    }
  }

  void simulate_until(const std::function<bool()>& is_done) override {
    is_pausing_ = false;
    run_kernel();
    if (!is_done()) throw std::runtime_error("the model " + shaders_.describe_hang());
  }
  void pause() override {
    is_pausing_ = true;
    sc_core::sc_pause();
  }

  Config config_;
  sc_core::sc_time period_ = ModuleOptions{}.clock_period;
  timing::LineSet fetched_by_any_unit_;
  ClockedMemory memory_;
  std::vector<std::unique_ptr<PlatformUnit>> units_;
  Shaders shaders_;
  std::unique_ptr<sc_core::sc_trace_file, CloseWaves> waves_;
  bool is_pausing_ = false;
};

}  // namespace

std::unique_ptr<Platform> make_clocked_platform(const Config& config, const SystemOptions& options,
                                                timing::CostLedger* costs) {
  return std::make_unique<ClockedPlatform>(config, options, costs);
}

}  // namespace texsim::system
