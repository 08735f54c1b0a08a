#include "model/system/pin_unit.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <deque>

#include "model/timing/clocked/unit.h"
#include "support/error.h"
#include "support/pool.h"

namespace texsim {
namespace {

constexpr std::uint32_t kAxiDataBytes = 32;

template <typename To, int kBits>
To from_bits(const sc_dt::sc_bv<kBits>& bits) {
  std::array<std::uint32_t, kBits / 32> words{};
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = bits.get_word(i);
  return std::bit_cast<To>(words);
}

void check_fits_pins(const Config& config) {
  config.validate();
  const auto require = [&config](bool holds, const char* key, const char* reason) {
    if (holds) return;
    throw InputError(fmt::format("{} is {}, but {}", key, config.get(key), reason));
  };
  require(config.l1.bus_bytes == kAxiDataBytes, "l1.bus_bytes", "axi_rdata_i has 32 bytes");
  require(config.response_order == ResponseOrder::kInOrder, "response_order",
          "no pin tells which request a response belongs to");
  require(config.decode.place != DecodePlace::kBeforeL2, "decode.place",
          "an AXI read brings blocks as they are stored");
  require(config.l1.fill_bytes() <= 4096, "l1.line_bytes", "an AXI burst has at most 4 KiB");
}

}  // namespace

class PinUnit::Logic {
 public:
  Logic(PinUnit& pins, const Config& config, ModelObserver* observer)
      : pins_(pins), config_(config), observer_(observer) {
    reset();
  }

  void step() {
    if (!pins_.rst_ni.read()) {
      if (state_->has_run) reset();
    } else if (pins_.clk_i.posedge()) {
      run_cycle();
    }
    drive_outputs();
  }

  [[nodiscard]] UnmappedLanes unmapped() const { return unmapped_.read(); }
  [[nodiscard]] Statistics statistics() const { return state_->unit.statistics(); }

 private:
  // Each request is a job of its own.
  struct Job : timing::clocked::Job {
    Command command;
    ViewWords view;
    SamplerWords sampler;
    Result result;
  };
  struct Counts {
    std::uint32_t requests = 0;
    timing::clocked::TagStage::Counts tags;
    std::uint32_t bytes_read = 0;
  };
  // All that a reset clears.
  struct State {
    State(const Config& config, ModelObserver* observer) : unit(config, {.observer = observer}) {}

    timing::clocked::Unit unit;
    Pool<Job> jobs;
    bool has_run = false;
    bool has_error = false;
    timing::Cycle offered_cycle = timing::kNever;  // of the request that is on the pins
    timing::Cycle next_offer_cycle = 0;
    std::deque<timing::clocked::Read*> reads;
    std::uint32_t bytes_taken = 0;  // of the oldest read
    bool has_transfer = false;      // the unit has been given the one that is on the pins
    Counts counts;
    Counts shown_counts;  // a cycle older
  };

  void reset() {
    state_ = std::make_unique<State>(config_, observer_);
    state_->unit.invalidate(cycle_ - 1, {});
    state_->next_offer_cycle = cycle_;
  }

  void run_cycle() {
    State& state = *state_;
    state.has_run = true;
    state.shown_counts = state.counts;
    if (pins_.invalidate_valid_i.read() && state.unit.is_idle(cycle_)) {
      state.unit.invalidate(cycle_, {});
      state.has_error = false;
    }
    take_read_data();

    timing::clocked::Ports ports{.response_ready = pins_.rsp_ready_i.read(),
                                 .read_ready = pins_.axi_arready_i.read()};
    if (pins_.req_valid_i.read()) offer(ports);
    state.unit.tick(cycle_, ports);
    if (ports.response.job != nullptr) state.jobs.give_back(static_cast<Job&>(*ports.response.job));
    if (ports.read != nullptr) {
      state.reads.push_back(ports.read);
      state.counts.bytes_read += ports.read->line.bytes;
    }
    state.counts.requests += ports.accepted ? 1 : 0;
    state.counts.tags = state.unit.tag_counts();
    ++cycle_;
  }

  void offer(timing::clocked::Ports& ports) {
    State& state = *state_;
    state.offered_cycle = std::min(state.offered_cycle, cycle_);
    if (!state.unit.is_request_ready(cycle_)) return;
    Job& job = state.jobs.take();
    job.view = from_bits<ViewWords>(pins_.req_view_i.read());
    job.sampler = from_bits<SamplerWords>(pins_.req_sampler_i.read());
    job.command = {.request = request(), .view = &job.view, .sampler = &job.sampler};
    job.commands = {&job.command, 1};
    job.results = {&job.result, 1};
    ports.offer = {&job, 0};
    ports.arrival = {.offered_cycle = state.offered_cycle,
                     .idle_cycles = state.offered_cycle - state.next_offer_cycle};
    state.offered_cycle = timing::kNever;
    state.next_offer_cycle = cycle_ + 1;
  }

  [[nodiscard]] Request request() const {
    Request request{.op = static_cast<Op>(pins_.req_op_i.read() & 0x1F),
                    .mask = static_cast<std::uint8_t>(pins_.req_mask_i.read() & 0xF),
                    .channel = static_cast<std::uint8_t>(pins_.req_channel_i.read() & 3),
                    .coord = from_bits<decltype(Request::coord)>(pins_.req_coord_i.read()),
                    .scalar = from_bits<Quad>(pins_.req_scalar_i.read()),
                    .ddx = from_bits<decltype(Request::ddx)>(pins_.req_ddx_i.read()),
                    .ddy = from_bits<decltype(Request::ddy)>(pins_.req_ddy_i.read())};
    for (int axis = 0; axis < 3; ++axis) {
      request.offset[axis] = pins_.req_offset_i.read() >> 4 * axis & 0xF;
    }
    for (int i = 0; i < 2 * kLanes; ++i) {
      request.lane_offset[i / kLanes][i % kLanes] = pins_.req_lane_offset_i.read() >> 6 * i & 0x3F;
    }
    return request;
  }

  // As in tex_unit, a failed read only raises error_o: its line stays, with whatever data came.
  void take_read_data() {
    State& state = *state_;
    if (!pins_.axi_rvalid_i.read() || state.reads.empty()) return;
    const timing::LineRead& line = state.reads.front()->line;
    const std::uint32_t bytes = std::min(line.bytes, kAxiDataBytes);
    if (!std::exchange(state.has_transfer, true)) {
      const auto lanes =
          from_bits<std::array<std::uint8_t, kAxiDataBytes>>(pins_.axi_rdata_i.read());
      std::memcpy(line.data + state.bytes_taken, &lanes[line.address % kAxiDataBytes], bytes);
      timing::clocked::Unit::deliver_transfer(*state.reads.front(), cycle_);
    }
    if (!state.unit.takes_transfer(cycle_)) return;
    state.has_transfer = false;
    state.bytes_taken += bytes;
    const bool is_last = state.bytes_taken == line.bytes;
    state.has_error |= (pins_.axi_rresp_i.read() & 3) != 0 || pins_.axi_rlast_i.read() != is_last;
    if (!is_last) return;
    state.reads.pop_front();
    state.bytes_taken = 0;
  }

  // For the cycle that is next.
  void drive_outputs() {
    const State& state = *state_;
    const timing::clocked::Unit& unit = state.unit;
    pins_.req_ready_o.write(unit.is_request_ready(cycle_));
    pins_.invalidate_ready_o.write(unit.is_idle(cycle_));
    pins_.idle_o.write(unit.is_idle(cycle_));
    pins_.error_o.write(state.has_error);
    pins_.axi_rready_o.write(unit.takes_transfer(cycle_));
    drive_response(unit.offered_response(cycle_));
    drive_read_address(unit.offered_read(cycle_));

    const Counts& counts = state.shown_counts;
    pins_.count_requests_o.write(counts.requests);
    pins_.count_passes_o.write(counts.tags.passes);
    pins_.count_beats_o.write(counts.tags.beats);
    pins_.count_l1_accesses_o.write(counts.tags.accesses);
    pins_.count_l1_misses_o.write(counts.tags.misses);
    pins_.count_bytes_read_o.write(counts.bytes_read);
  }

  void drive_response(const timing::clocked::OpenRequest* offered) {
    pins_.rsp_valid_o.write(offered != nullptr);
    unmapped_.write(offered != nullptr ? offered->unmapped : 0);
    if (offered == nullptr) return;
    const Result& result = offered->source.job->results[0];
    for (int word = 0; word < kLanes * kComponents; ++word) {
      response_bits_.set_word(word, result[word / kComponents][word % kComponents]);
    }
    pins_.rsp_data_o.write(response_bits_);
  }

  void drive_read_address(const timing::clocked::Read* offered) {
    pins_.axi_arvalid_o.write(offered != nullptr);
    pins_.axi_arburst_o.write(0b01);    // incrementing
    pins_.axi_arcache_o.write(0b1111);  // write-back, read-allocate
    pins_.axi_arprot_o.write(0b010);    // unprivileged, non-secure data
    if (offered == nullptr) return;
    const std::uint32_t transfer_bytes = std::min(offered->line.bytes, kAxiDataBytes);
    pins_.axi_araddr_o.write(offered->line.address);
    pins_.axi_arlen_o.write(offered->line.bytes / transfer_bytes - 1);
    pins_.axi_arsize_o.write(std::countr_zero(transfer_bytes));
  }

  PinUnit& pins_;
  Config config_;
  ModelObserver* observer_;
  timing::Cycle cycle_ = 1;  // the next to run; a reset acts as an invalidation in the one before
  std::unique_ptr<State> state_;
  sc_dt::sc_bv<512> response_bits_;
  sc_core::sc_signal<std::uint32_t> unmapped_{"unmapped"};  // so that it changes with the pins
};

PinUnit::PinUnit(const sc_core::sc_module_name& name, const Config& config, ModelObserver* observer)
    : sc_module(name) {
  check_fits_pins(config);
  logic_ = std::make_unique<Logic>(*this, config, observer);
  SC_METHOD(step);
  sensitive << clk_i.pos() << rst_ni.neg();
}

PinUnit::~PinUnit() = default;

std::array<LaneStatus, kLanes> PinUnit::response_status() const {
  return response_of({}, logic_->unmapped()).status;
}

Statistics PinUnit::statistics() const { return logic_->statistics(); }

void PinUnit::step() { logic_->step(); }

}  // namespace texsim
