#include "model/system/texture_unit.h"

#include <fmt/core.h>

#include <array>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "model/memory/memory_timing.h"
#include "model/system/check_module.h"
#include "model/system/memory_reader.h"
#include "model/system/read_details.h"
#include "model/system/work_details.h"
#include "model/timing/fast/unit.h"
#include "model/timing/summary.h"
#include "support/error.h"

namespace texsim {

using sc_core::sc_time;
using timing::Cycle;

class TextureUnit::Core : public timing::fast::MemoryPort {
 public:
  Core(TextureUnit& module, const Config& config, const TextureUnitOptions& options)
      : module_(module),
        config_(config),
        options_(options),
        period_(options.clock_period.value()),
        unit_(config,
              {.index = options.index,
               .keep_values = options.keep_values,
               .stall_seed = options.stall_seed,
               .observer = options.observer,
               .fetched_by_any_unit = options.fetched_by_any_unit,
               .costs = options.costs,
               .prepared = options.prepared},
              *this),
        unwanted_data_(config.l1.line_bytes) {
    payload_.set_read();
    payload_.set_extension(&details_);
  }
  ~Core() override { payload_.clear_extension(&details_); }
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;

  tlm::tlm_response_status serve(const tlm::tlm_generic_payload& payload, sc_time& delay) {
    const tlm::tlm_response_status refusal = system::check_work(payload, options_.keep_values);
    if (refusal != tlm::TLM_OK_RESPONSE) return refusal;
    if (busy_) return tlm::TLM_GENERIC_ERROR_RESPONSE;
    const TextureWork& work = *payload.get_extension<TextureWork>();
    if (work.commands.empty()) return tlm::TLM_OK_RESPONSE;

    const std::uint64_t first_request = pipeline().accepted_requests();
    failed_requests_.clear();
    run(work, delay);
    for (const std::uint64_t request : failed_requests_) {
      const std::size_t index = request - first_request;
      system::answer_memory_error(work, index, work.commands[index].request.mask);
    }
    return failed_requests_.empty() ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
  }

  // Between calls, so that an exception leaves the unit whole.
  void report_troubles() {
    if (busy_) return;
    if (thrown_by_memory_) std::rethrow_exception(std::exchange(thrown_by_memory_, nullptr));
    first_error_.report(module_);
    serialised_.report(module_);
  }

  timing::ReadAnswer read(const timing::LineRead& read) override {
    if (read.data == nullptr && options_.memory_timing != nullptr)
      return options_.memory_timing->answer(read);
    return transact(read);
  }

  [[gnu::noinline]] timing::ReadAnswer transact(const timing::LineRead& read) {
    const std::uint64_t rank = options_.reads_on_time ? options_.index : 0;
    const std::uint64_t start = read.cycle * period_ + rank;
    if (options_.reads_on_time) {
      if (options_.before_wait) options_.before_wait();
      sc_core::wait(time_until(start));
    }
    describe(read);
    const std::uint64_t sent = std::max(start, now());
    sc_time delay = time_until(start);
    call_memory(delay);
    if (now() > sent + period_) [[unlikely]] {
      serialised_.note([] {
        return "its memory waits in b_transport, so it keeps one miss open at a time and counts "
               "too many cycles. Add the latency to the delay, or use ClockedUnit";
      });
    }
    const bool failed = !payload_.is_response_ok();
    if (failed) [[unlikely]] {
      note_failure(read);
    }
    return {std::max(cycles_up(now() + delay.value() - rank), read.cycle + 1),
            details_.queued_cycles + details_.held_back_cycles, details_.memory_bytes, failed,
            details_.causes};
  }

  [[nodiscard]] bool can_fail() const override { return options_.reads_can_fail; }
  void foresee(std::uint64_t address) override {
    if (options_.prefetcher != nullptr) options_.prefetcher->prefetch(address);
  }

  void invalidate() {
    if (!pipeline().accounts().has_run() ||
        cleared_after_ == pipeline().accounts().last_response_cycle())
      return;
    cleared_after_ = pipeline().accounts().last_response_cycle();
    pipeline().invalidate(std::max(cleared_after_ + 1, cycles_up(now())));
  }

  [[nodiscard]] Statistics statistics() const {
    Statistics statistics =
        timing::summarize(config_, std::array{&unit_.pipeline().accounts()}, {});
    statistics.set_word("timing", "fast");
    return statistics;
  }
  timing::fast::Pipeline& pipeline() { return unit_.pipeline(); }

 private:
  // A warning that is given once.
  class Warning {
   public:
    explicit Warning(const char* type) : type_(type) {}
    void note(const auto& make_text) {
      if (!std::exchange(is_noted_, true)) text_ = make_text();
    }
    void report(const sc_core::sc_object& unit) {
      if (text_.empty()) return;
      const std::string text = fmt::format("{}: {}", unit.name(), std::exchange(text_, {}));
      SC_REPORT_WARNING(type_, text.c_str());
    }

   private:
    const char* type_;
    bool is_noted_ = false;
    std::string text_;  // until it is reported
  };

  void run(const TextureWork& work, sc_time& delay) {
    const std::uint64_t called = now() + delay.value();
    // A caller that has waited for the last response is where the kernel is.
    if (called >= pipeline().accounts().last_response_cycle() * period_) overrun_ = 0;
    busy_ = true;
    try {
      unit_.run(work.commands, work.queued ? 0 : cycles_up(called - std::min(called, overrun_)),
                work.results, work.response_cycles, work.statuses);
    } catch (...) {
      busy_ = false;
      throw;
    }
    busy_ = false;
    const std::uint64_t ready = std::max(called - std::min(called, overrun_),
                                         (pipeline().last_accepted_cycle() + 1) * period_);
    const std::uint64_t returned = std::max({ready, called, now()});
    overrun_ = returned - ready;
    delay = time_until(returned);
  }

  void describe(const timing::LineRead& read) {
    payload_.set_address(read.address);
    payload_.set_data_ptr(read.data != nullptr ? read.data : unwanted_data_.data());
    payload_.set_data_length(read.bytes);
    payload_.set_streaming_width(read.bytes);
    payload_.set_dmi_allowed(false);
    payload_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    // Field by field, since the host stalls on copying what it has just written.
    details_.read = {read.cycle,       read.address,   read.bytes,    read.data,
                     read.bus_address, read.bus_bytes, read.decoding, read.block_bytes};
    details_.bus_width_bytes = config_.l1.bus_bytes;
    details_.queued_cycles = details_.held_back_cycles = 0;
    details_.causes = {};
    details_.memory_bytes = read.bytes;
  }

  // A memory that throws, as SC_REPORT_ERROR does, has failed the read.
  void call_memory(sc_time& delay) {
    try {
      module_.memory->b_transport(payload_, delay);
    } catch (const sc_core::sc_unwind_exception&) {
      throw;
    } catch (...) {
      if (!thrown_by_memory_) thrown_by_memory_ = std::current_exception();
      payload_.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
    }
  }

  void note_failure(const timing::LineRead& read) {
    std::fill_n(payload_.get_data_ptr(), read.bytes, 0);
    failed_requests_.push_back(pipeline().accepted_requests() - 1);
    first_error_.note([&] {
      return fmt::format(
          "the read at {:#x} got {}. The work that needs such a read gets an error response",
          read.address, payload_.get_response_string());
    });
  }

  // Times here count the kernel's resolution.
  [[nodiscard]] std::uint64_t now() const { return module_.simcontext()->time_stamp().value(); }
  [[nodiscard]] Cycle cycles_up(std::uint64_t time) const { return (time + period_ - 1) / period_; }
  [[nodiscard]] sc_time time_until(std::uint64_t time) const {
    return sc_time::from_value(time - std::min(time, now()));
  }

  TextureUnit& module_;
  Config config_;
  TextureUnitOptions options_;
  std::uint64_t period_;
  timing::fast::Unit unit_;
  std::vector<std::uint8_t> unwanted_data_;
  system::ReadDetails details_;
  tlm::tlm_generic_payload payload_;
  Cycle cleared_after_ = 0;
  bool busy_ = false;
  // Waiting for a read keeps the caller past the time at which it could have offered more. That
  // much is taken off the time of its next call, or else each miss would stall the input.
  std::uint64_t overrun_ = 0;
  std::vector<std::uint64_t>
      failed_requests_;  // of the call at work, counted from the unit's first
  std::exception_ptr thrown_by_memory_;
  Warning first_error_{"texsim/memory"};
  Warning serialised_{"texsim/serialised"};
};

TextureUnit::TextureUnit(const sc_core::sc_module_name& name, const Config& config,
                         const TextureUnitOptions& options)
    : sc_module(name) {
  config.validate();
  if (const auto reason = config.why_not_fast()) {
    throw InputError(*reason + ": use ClockedUnit in place of TextureUnit");
  }
  if (options.observer != nullptr && options.observer->wants_accesses()) {
    throw InputError(
        "only the clocked model has an access trace: use ClockedUnit in place of TextureUnit");
  }
  if (options.clock_period.value() <= options.index) {
    SC_REPORT_ERROR("texsim/clock", "the clock period is too short for the time resolution");
  }
  // Its cycles do not depend on clock_mhz, so one that is set needs no warning.
  Config one_unit = config.clock_mhz == Config{}.clock_mhz
                        ? system::at_clock(config, options.clock_period)
                        : config;
  one_unit.units = 1;
  core_ = std::make_unique<Core>(*this, one_unit, options);
  requests.register_b_transport(this, &TextureUnit::b_transport);
}

TextureUnit::~TextureUnit() = default;

void TextureUnit::invalidate() { core_->invalidate(); }

Statistics TextureUnit::statistics() const { return core_->statistics(); }

timing::fast::Pipeline& TextureUnit::pipeline() { return core_->pipeline(); }

void TextureUnit::b_transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
  payload.set_response_status(core_->serve(payload, delay));
  core_->report_troubles();
}

}  // namespace texsim
