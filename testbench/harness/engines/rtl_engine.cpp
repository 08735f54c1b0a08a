#include "testbench/harness/engines/rtl_engine.h"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>

#include "model/config/features.h"
#include "model/golden/sampler.h"
#include "support/error.h"
#include "support/output_file.h"
#include "testbench/harness/verilated/abilities.h"
#include "testbench/harness/verilated/unit_harness.h"
#include "testbench/harness/verilated/verilate.h"

namespace texsim::engines {
namespace {

class RtlEngine : public Engine {
 public:
  RtlEngine(const verilated::Library& library, const SparseMemory& memory,
            const verilated::HarnessOptions& options, bool timed, bool may_be_untimed)
      : harness_(library.design(), memory, options),
        abilities_(library.design()),
        built_(options.config),
        timed_(timed),
        may_be_untimed_(may_be_untimed) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    if (!timed_ && built_.datapath != DatapathConfig()) check_features(batch);
    for (const Command& command : batch.commands) {
      abilities_.require(command);
      harness_.send(command, results);
    }
  }

  void read(const AddressRead& /*read*/, std::vector<Result>& /*results*/) override {
    if (!may_be_untimed_) {
      throw InputError(
          "the RTL has no port for the bare addresses of a `read`; the model takes them");
    }
    timed_ = false;
  }

  void mark(const Marker& marker, std::uint64_t line) override { harness_.mark(marker, line); }

  void drain(std::vector<Result>& results) override {
    harness_.drain(results);
    if (harness_.status().error)
      throw verilated::DesignError("the RTL raised error_o, but no read failed");
  }

  void invalidate(std::span<const AddressRange> /*written*/) override { harness_.invalidate(); }
  void end_warm_up() override { harness_.restart_statistics(); }
  void finish() override { harness_.finish(); }
  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    harness_.take_statuses(statuses);
  }
  void take_waves_times(std::vector<std::uint64_t>& times_ns) override {
    harness_.take_response_times(times_ns);
  }

  [[nodiscard]] Statistics statistics() const override {
    return timed_ ? harness_.statistics() : Statistics();
  }

 private:
  // The Simulator has held the requests only to the design point that was asked for.
  void check_features(const Batch& batch) const {
    for (std::size_t i = 0; i < batch.commands.size(); ++i) {
      const Command& command = batch.commands[i];
      const View* view = batch.state(i).view;
      if (view == nullptr || !golden::view_takes(*view, command.request.op)) continue;
      if (auto reason = why_left_out(built_, command.request.op, *command.view, *command.sampler,
                                     command.request.has_clamp)) {
        throw InputError(
            fmt::format("the RTL unit was built for another design point, and in line {}, {}",
                        command.line, *reason));
      }
    }
  }

  verilated::UnitHarness harness_;
  verilated::Abilities abilities_;
  Config built_;
  bool timed_;  // it has done just what the model does, so that their figures compare
  bool may_be_untimed_;
};

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::filesystem::path new_coverage_file() {
  const std::filesystem::path folder = environment("TEXSIM_RTL_COVERAGE");
  if (folder.empty()) return {};
  make_folder(folder);
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  return folder / fmt::format("{}-{}.dat", now, gettid());
}

}  // namespace

std::unique_ptr<Engine> make_rtl_engine(const EngineOptions& options, const SparseMemory& memory) {
  verilated::Library library(options.rtl_library);
  const std::optional<std::string> difference = library.why_not(options.config);
  if (difference && !options.accept_other_design_point) throw InputError(*difference);

  if (!options.waves.empty()) {
    // Before the long wait for a unit with waves.
    {
      const verilated::WavesFile writable(options.waves);
    }
    library = verilated::with_waves(library);
  }
  const verilated::HarnessOptions harness_options = {
      .config = library.as_built(options.config),
      .stall_seed = options.stall_seed,
      .counter_start = options.counter_start,
      .waves = options.waves,
      .coverage = new_coverage_file(),
      .plusargs = environment("TEXSIM_RTL_PLUSARGS")};
  return std::make_unique<RtlEngine>(library, memory, harness_options, !difference,
                                     options.accept_other_design_point);
}

}  // namespace texsim::engines
