// PinUnit and the Verilated unit under the same stimulus, with their outputs compared in each
// cycle.
#include "model/system/pin_unit.h"

#include <fmt/core.h>

#include "model/system/tests/unit_bench.h"
#include "support/testing/paths.h"
#include "support/testing/refusal.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/harness/verilated/axi_memory.h"
#include "testbench/harness/verilated/library.h"
#include "testbench/harness/verilated/verilate.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::system {
namespace {

// A PinUnit with a signal on each pin, which is clocked as a Verilated unit is.
class WiredPinUnit : Simulation, public verilated::Unit {
 public:
  WiredPinUnit(const Config& config, ModelObserver* observer) : pins("pins", config, observer) {
    wire(pins.clk_i, pins.rst_ni, pins.req_valid_i, pins.req_ready_o, pins.req_op_i,
         pins.req_mask_i, pins.req_channel_i, pins.req_offset_i, pins.req_coord_i,
         pins.req_scalar_i, pins.req_lane_offset_i, pins.req_ddx_i, pins.req_ddy_i, pins.req_view_i,
         pins.req_sampler_i, pins.rsp_valid_o, pins.rsp_ready_i, pins.rsp_data_o,
         pins.invalidate_valid_i, pins.invalidate_ready_o, pins.idle_o, pins.error_o,
         pins.axi_arvalid_o, pins.axi_arready_i, pins.axi_araddr_o, pins.axi_arlen_o,
         pins.axi_arsize_o, pins.axi_arburst_o, pins.axi_arcache_o, pins.axi_arprot_o,
         pins.axi_rvalid_i, pins.axi_rready_o, pins.axi_rdata_i, pins.axi_rresp_i, pins.axi_rlast_i,
         pins.count_requests_o, pins.count_passes_o, pins.count_beats_o, pins.count_l1_accesses_o,
         pins.count_l1_misses_o, pins.count_bytes_read_o);
    sc_core::sc_start(nanoseconds(1));
  }

  bool cycle(const verilated::InputPorts& inputs, verilated::OutputPorts& outputs) override {
    put(pins.clk_i, false);
    put(pins.rst_ni, inputs.rst_n);
    put(pins.req_valid_i, inputs.request != nullptr);
    if (inputs.request != nullptr) put_request(*inputs.request);
    put(pins.rsp_ready_i, inputs.rsp_ready);
    put(pins.invalidate_valid_i, inputs.invalidate_valid);
    put(pins.axi_arready_i, inputs.axi_arready);
    put(pins.axi_rvalid_i, inputs.axi_rvalid);
    put(pins.axi_rresp_i, inputs.axi_rresp);
    put(pins.axi_rlast_i, inputs.axi_rlast);
    std::array<std::uint8_t, verilated::kAxiBusBytes> rdata{};
    std::copy_n(inputs.axi_rdata.begin(), rdata.size(), rdata.begin());
    put_bits(pins.axi_rdata_i, rdata);
    sc_core::sc_start(nanoseconds(1));
    sample(outputs);
    put(pins.clk_i, true);
    sc_core::sc_start(nanoseconds(1));
    return true;
  }

  [[nodiscard]] verilated::StatusPorts status() const override {
    return {pins.idle_o,
            pins.error_o,
            pins.count_requests_o,
            pins.count_passes_o,
            pins.count_beats_o,
            pins.count_l1_accesses_o,
            pins.count_l1_misses_o,
            pins.count_bytes_read_o};
  }
  bool close() override { return true; }

  PinUnit pins;

 private:
  template <typename... Ports>
  void wire(Ports&... ports) {
    const auto bind = [this]<typename Port>(Port& port) {
      auto signal = std::make_shared<sc_core::sc_signal<typename Port::data_type>>();
      port.bind(*signal);
      signals_.push_back(std::move(signal));
    };
    (bind(ports), ...);
  }
  template <typename Value>
  static void put(sc_core::sc_in<Value>& port, const std::type_identity_t<Value>& value) {
    dynamic_cast<sc_core::sc_signal<Value>&>(*port.get_interface()).write(value);
  }
  template <int kBits>
  static void put_bits(sc_core::sc_in<sc_dt::sc_bv<kBits>>& port, const auto& value) {
    const auto words = std::bit_cast<std::array<std::uint32_t, kBits / 32>>(value);
    sc_dt::sc_bv<kBits> bits;
    for (std::size_t i = 0; i < words.size(); ++i) bits.set_word(i, words[i]);
    put(port, bits);
  }

  void put_request(const Command& command) {
    const Request& request = command.request;
    put(pins.req_op_i, static_cast<std::uint32_t>(request.op));
    put(pins.req_mask_i, request.mask);
    put(pins.req_channel_i, request.channel);
    put(pins.req_offset_i,
        (request.offset[0] & 15) | (request.offset[1] & 15) << 4 | (request.offset[2] & 15) << 8);
    std::uint64_t lane_offsets = 0;
    for (int axis = 1; axis >= 0; --axis) {
      for (int lane = 3; lane >= 0; --lane)
        lane_offsets = lane_offsets << 6 | (request.lane_offset[axis][lane] & 63);
    }
    put(pins.req_lane_offset_i, lane_offsets);
    put_bits(pins.req_coord_i, request.coord);
    put_bits(pins.req_scalar_i, request.scalar);
    put_bits(pins.req_ddx_i, request.ddx);
    put_bits(pins.req_ddy_i, request.ddy);
    put_bits(pins.req_view_i, *command.view);
    put_bits(pins.req_sampler_i, *command.sampler);
  }

  void sample(verilated::OutputPorts& outputs) const {
    outputs.req_ready = pins.req_ready_o;
    outputs.rsp_valid = pins.rsp_valid_o;
    outputs.invalidate_ready = pins.invalidate_ready_o;
    outputs.axi_arvalid = pins.axi_arvalid_o;
    outputs.axi_rready = pins.axi_rready_o;
    outputs.axi_arlen = pins.axi_arlen_o;
    outputs.axi_arsize = pins.axi_arsize_o;
    outputs.axi_arburst = pins.axi_arburst_o;
    outputs.axi_arcache = pins.axi_arcache_o;
    outputs.axi_arprot = pins.axi_arprot_o;
    outputs.axi_araddr = pins.axi_araddr_o;
    for (int word = 0; word < 16; ++word) {
      outputs.response.values[word / 4][word % 4] = pins.rsp_data_o.read().get_word(word);
    }
  }

  std::vector<std::shared_ptr<sc_core::sc_object>> signals_;
};

// Every output that has a meaning in this cycle.
auto meaningful(const verilated::OutputPorts& out, const verilated::StatusPorts& status) {
  const verilated::OutputPorts read = out.axi_arvalid ? out : verilated::OutputPorts{};
  return std::tuple(out.req_ready, out.rsp_valid, out.invalidate_ready, out.axi_arvalid,
                    out.axi_rready, read.axi_araddr, +read.axi_arlen, +read.axi_arsize,
                    +read.axi_arburst, +read.axi_arcache, +read.axi_arprot, status.idle,
                    status.error, status.requests, status.passes, status.beats, status.l1_accesses,
                    status.l1_misses, status.bytes_read,
                    out.rsp_valid ? out.response.values : Result{});
}

// Stalls every port at random, and now and then asks for an invalidation that nothing needs.
class PinBench final : public engines::Engine {
 public:
  PinBench(const SparseMemory& contents, std::uint64_t seed, const Config& config = {},
           ModelObserver* observer = nullptr, const std::filesystem::path& unit = {})
      : model(config, observer), config_(config), contents_(contents), seed_(seed), random_(seed) {
    if (!config.why_not_rtl())
      rtl_ = verilated::Library(unit).design().start({.printed = &printed_});
    reset();
  }

  void reset() {
    memory.emplace(config_, contents_, seed_);
    inputs_ = {.cycle = inputs_.cycle};
    open_requests_ = 0;
    for (int i = 0; i < 2; ++i) clock();
    inputs_.rst_n = true;
  }

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    for (const Command& command : batch.commands) {
      while (request_stalls_.stalls(inputs_.cycle)) step(results);
      inputs_.request = &command;
      while (inputs_.request != nullptr) step(results);
    }
  }
  void drain(std::vector<Result>& results) override {
    while (open_requests_ != 0 || !model.status().idle) step(results);
  }
  // The next request comes in the same cycle, unless it is stalled.
  void invalidate(std::span<const AddressRange> /*written*/) override {
    inputs_.invalidate_valid = true;
  }

  WiredPinUnit model;
  std::vector<std::array<LaneStatus, kLanes>> statuses;  // one a result
  std::optional<verilated::AxiMemory> memory;

 private:
  void step(std::vector<Result>& results) {
    const std::uint64_t cycle = inputs_.cycle;
    if (cycle > 1'000'000) throw std::runtime_error("the unit hangs");
    memory->drive(cycle, inputs_);
    inputs_.rsp_ready = !response_stalls_.stalls(cycle);
    inputs_.invalidate_valid |= random_.below(500) == 0;
    const auto status = model.pins.response_status();
    const verilated::OutputPorts outputs = clock();
    memory->observe(cycle, inputs_, outputs);
    if (inputs_.request != nullptr && outputs.req_ready) {
      inputs_.request = nullptr;
      ++open_requests_;
    }
    if (inputs_.rsp_ready && outputs.rsp_valid) {
      results.push_back(outputs.response.values);
      statuses.push_back(status);
      --open_requests_;
    }
    if (outputs.invalidate_ready) inputs_.invalidate_valid = false;
  }

  verilated::OutputPorts clock() {
    verilated::OutputPorts ours;
    verilated::OutputPorts theirs;
    model.cycle(inputs_, ours);
    if (rtl_ && !rtl_->cycle(inputs_, theirs)) throw std::runtime_error(printed_);
    if (rtl_ && inputs_.rst_n &&
        meaningful(ours, model.status()) != meaningful(theirs, rtl_->status())) {
      throw std::runtime_error(
          fmt::format("cycle {}:\nmodel {}\nRTL   {}", inputs_.cycle,
                      testing::PrintToString(meaningful(ours, model.status())),
                      testing::PrintToString(meaningful(theirs, rtl_->status()))));
    }
    ++inputs_.cycle;
    return ours;
  }

  Config config_;
  const SparseMemory& contents_;
  std::uint64_t seed_;
  Random random_;
  timing::PortStalls request_stalls_{seed_, 0, timing::PortStalls::Port::kRequest};
  timing::PortStalls response_stalls_{seed_, 0, timing::PortStalls::Port::kResponse};
  std::string printed_;
  std::unique_ptr<verilated::Unit> rtl_;  // null if it has not this design point
  verilated::InputPorts inputs_;
  std::uint64_t open_requests_ = 0;
};

Outcome play_on_pins(std::uint64_t seed, const Config& config,
                     const std::filesystem::path& unit = {}) {
  SimulatorOptions options{.engines = {EngineKind::kModel, EngineKind::kGolden},
                           .use_threads = false};
  options.engine_factory = [&](EngineKind kind, const EngineOptions&, const SparseMemory& memory) {
    return kind == EngineKind::kModel
               ? std::make_unique<PinBench>(memory, seed, config, nullptr, unit)
               : nullptr;
  };
  random::TestOptions test{.requests = 300, .design = {.datapath = config.datapath}};
  test.constraints.leave_out(random::Feature::kClamp);  // no pins have these
  test.constraints.leave_out(random::Feature::kStatus);
  return texsim::play(random::random_test(seed, test), options);
}

TEST(PinUnit, DrivesEveryOutputAsTheRtlDoesInEveryCycle) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Outcome outcome = play_on_pins(seed, {});
    EXPECT_EQ(outcome.comparisons, 300U);
    EXPECT_TRUE(outcome.passed());
  }
}

// Its ports have no skid buffers, so what is ready depends on the stages behind them.
TEST(PinUnit, DrivesEveryOutputAsAUnitOfOneLaneDoes) {
  const test::ScratchDir scratch;
  const Config minimal = load_config("minimal", {});
  verilated::verilate({.config = minimal, .quick = true}, scratch / "minimal.so");
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    EXPECT_TRUE(play_on_pins(seed, minimal, scratch / "minimal.so").passed());
  }
}

TEST(PinUnit, FollowsTheRtlThroughAResetFailedReadsAndUnknownInstructions) {
  Scene scene;
  scene.commands.resize(120);
  for (std::size_t i = 0; i < 14; ++i) scene.commands[5 * i].request.op = static_cast<Op>(18 + i);
  Recorder recorder;
  PinBench bench(scene.memory, 9, {}, &recorder);
  std::vector<Result> results;
  bench.submit({scene.commands}, results);
  bench.reset();
  bench.memory->fail_reads(true);
  bench.submit({scene.commands}, results);
  EXPECT_TRUE(bench.model.status().error);
  bench.drain(results);

  bench.memory->fail_reads(false);
  bench.invalidate({});
  results.clear();
  recorder.requests.clear();
  bench.submit({scene.commands}, results);
  bench.drain(results);
  EXPECT_FALSE(bench.model.status().error);
  EXPECT_TRUE(results == scene.uncached());
  EXPECT_EQ(recorder.requests.size(), 120U);
  EXPECT_EQ(bench.model.pins.statistics().count("l1.misses"), bench.model.status().l1_misses);
}

TEST(PinUnit, WalksOverAxiAndGivesTheStatusBesideItsPins) {
  Scene scene;
  scene.add_tiled_resources();
  for (Command& command : scene.commands) command.request.has_clamp = false;  // no pin has it
  PinBench bench(scene.memory, 3, design({"datapath.lanes=1", "tlb.entries=100"}));
  std::vector<Result> results;
  bench.submit({scene.commands}, results);
  bench.drain(results);
  EXPECT_TRUE(results == scene.uncached());
  const std::vector<UnmappedLanes> unmapped = scene.unmapped();
  for (std::size_t i = 0; i < unmapped.size(); ++i) {
    ASSERT_EQ(bench.statuses.at(i), response_of({}, unmapped[i]).status) << i;
  }
}

TEST(PinUnit, HasTheKeysThatTheRtlLacksUnlessTheyNeedOtherPins) {
  EXPECT_TRUE(play_on_pins(6, design({"l1.prefetcher=neighbor", "l1.sector_bytes=16",
                                      "decode.place=after_l1", "l0.size_bytes=1KiB"}))
                  .passed());
  const Simulation simulation;
  for (const char* setting : {"l1.bus_bytes=64", "response_order=any", "decode.place=before_l2"}) {
    EXPECT_THAT(test::refusal_of([&] { PinUnit("pins", design({setting})); }),
                testing::HasSubstr(", but "));
  }
}

}  // namespace
}  // namespace texsim::system
