// What happens when memory fails, or the unit or its surroundings break the rules.
#include <gmock/gmock.h>

#include "testbench/harness/verilated/tests/rig.h"
#include "testbench/harness/verilated/tests/tampered_unit.h"

namespace texsim::verilated::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Optional;

void change_sampler_each_cycle(InputPorts& inputs) {
  if (inputs.request == nullptr) return;
  static SamplerWords sampler{};
  static Command command;
  sampler[7] = inputs.cycle;
  command = *inputs.request;
  command.sampler = &sampler;
  inputs.request = &command;
}

std::string failure_of(const Design& unit) {
  try {
    Rig rig({.watchdog_cycles = 1000}, unit);
    Command load = rig.load(0, 0);
    load.line = 12;
    rig.cycles_of({load, rig.load(8, 8)});
  } catch (const DesignError& error) {
    return error.what();
  }
  return "no failure";
}

TEST(RtlFaults, AFailedReadIsFlaggedUntilTheInvalidationThatDropsItsLine) {
  Rig rig;
  rig.cycles_of({rig.load(31, 31)});
  EXPECT_FALSE(rig.harness.status().error);

  rig.harness.memory().fail_reads(true);
  rig.cycles_of({rig.load(0, 0)});
  EXPECT_EQ(rig.results.size(), 2) << "the request is still answered";
  EXPECT_TRUE(rig.harness.status().error);

  rig.harness.memory().fail_reads(false);
  rig.cycles_of({rig.load(16, 3)});
  EXPECT_EQ(rig.results.back()[0], (LaneResult{16, 3, 0, 255}));
  EXPECT_TRUE(rig.harness.status().error);

  rig.harness.invalidate();
  EXPECT_FALSE(rig.harness.status().error);
  rig.cycles_of({rig.load(0, 0)});
  EXPECT_EQ(rig.results.back()[0], (LaneResult{0, 0, 0, 255}));
}

TEST(RtlFaults, AMissingRlastIsFlagged) {
  Rig rig({}, tampered<[](InputPorts& inputs) { inputs.axi_rlast = false; }>());
  rig.cycles_of({rig.load(0, 0)});
  EXPECT_TRUE(rig.harness.status().error);
}

TEST(RtlFaults, ARequestThatComesWithAnInvalidationSeesTheEmptyCache) {
  Rig rig(
      {},
      tampered<[](InputPorts& inputs) { inputs.invalidate_valid = inputs.request != nullptr; }>());
  for (std::uint8_t blue = 1; blue < 4; ++blue) {
    rig.paint(blue);
    rig.cycles_of({rig.load(2, 3), rig.load(3, 2)});
    EXPECT_EQ(rig.results.back()[0], (LaneResult{3, 2, blue, 255}));
  }
  EXPECT_EQ(rig.count("l1.misses"), 3) << "a busy unit takes no invalidation";
}

TEST(RtlFaults, AHangBecomesADumpOfTheQueues) {
  EXPECT_THAT(failure_of(tampered<[](InputPorts& inputs) { inputs.axi_rvalid = false; },
                                  [](OutputPorts& outputs) { outputs.axi_rready = true; }>()),
              AllOf(HasSubstr("the RTL hung"), HasSubstr("2 requests in flight is from line 12"),
                    HasSubstr("u_latency_fifo.u_fifo: holds 2 of 128"),
                    HasSubstr("u_fill_queue: holds 2 of 64")));
}

TEST(RtlFaults, ASlowMemoryIsNoHang) {
  Rig rig({.config = {.memory = {.latency_cycles = 3000}}, .watchdog_cycles = 1000});
  EXPECT_GT(rig.cycles_of({rig.load(0, 0)}), 3000);
}

TEST(RtlFaults, AFailedAssertionIsNamed) {
  EXPECT_THAT(
      failure_of(
          tampered<[](InputPorts& inputs) { inputs.axi_rvalid |= inputs.request != nullptr; }>()),
      AllOf(HasSubstr("in cycle 0 (at "), HasSubstr("tex_axi_checker.sv"),
            HasSubstr("DataFollowsItsAddress")));
}

TEST(RtlFaults, AnOfferThatChangesFailsAnAssertion) {
  // The fill queue is two cycles behind the address, so data that comes at once has to wait.
  Rig rig({.config = {.memory = {.latency_cycles = 0}}},
          tampered<[](InputPorts& inputs) { inputs.axi_rdata[0] = inputs.cycle; }>());
  EXPECT_THAT([&rig] { rig.cycles_of({rig.load(0, 0)}); },
              testing::ThrowsMessage<DesignError>(HasSubstr("PayloadIsStable")));
}

TEST(RtlFaults, ARequestThatChangesWhileItWaitsFailsAnAssertion) {
  Rig rig({}, tampered<change_sampler_each_cycle>());
  Command slow = rig.load(0, 0);
  slow.request.coord[0] = {0, 8, 16, 24};
  EXPECT_THAT([&] { rig.cycles_of(std::vector(100, slow)); },
              testing::ThrowsMessage<DesignError>(HasSubstr("u_request_checker")));
}

TEST(RtlFaults, AResponseToNothingIsAnError) {
  EXPECT_THAT(
      failure_of(
          tampered<[](InputPorts&) {}, [](OutputPorts& outputs) { outputs.rsp_valid = true; }>()),
      HasSubstr("a response to no request"));
}

// Reads one line twice, with more than the L1's ways of its set between. Returns the L2's accesses
// and misses, and the bytes read from the DRAM.
template <std::uint8_t kArcache>
std::array<std::uint64_t, 3> l2_figures() {
  Rig rig(
      {.config = {.l2 = {.size_bytes = 1 << 20, .line_bytes = 128}}},
      tampered<[](InputPorts&) {}, [](OutputPorts& outputs) { outputs.axi_arcache = kArcache; }>(),
      256);
  rig.cycles_of({rig.load(0, 0), rig.load(40, 0), rig.load(0, 40), rig.load(40, 40),
                 rig.load(80, 0), rig.load(0, 0)});
  EXPECT_EQ(rig.count("l1.misses"), 6);
  return {rig.count("l2.accesses"), rig.count("l2.misses"), rig.count("memory.bytes_read")};
}

TEST(RtlFaults, OnlyAReadThatAllocatesFillsTheL2) {
  using testing::ElementsAre;
  EXPECT_THAT(l2_figures<0b1111>(), ElementsAre(6, 5, 5 * 128));
  EXPECT_THAT(l2_figures<0b0110>(), ElementsAre(6, 5, 5 * 128));
  EXPECT_THAT(l2_figures<0b1011>(), ElementsAre(6, 6, 6 * 64));
  EXPECT_THAT(l2_figures<0b0011>(), ElementsAre(0, 0, 6 * 64));
}

TEST(RtlFaults, TheMemoryRefusesBurstsThatAxiForbids) {
  const auto fault = [](std::uint64_t address, std::uint8_t length, std::uint8_t size,
                        std::uint8_t burst) {
    return burst_fault(
        {.axi_arlen = length, .axi_arsize = size, .axi_arburst = burst, .axi_araddr = address});
  };
  EXPECT_EQ(fault(4096 - 64, 1, 5, 1), std::nullopt);
  EXPECT_THAT(fault(4096 - 32, 1, 5, 1), Optional(HasSubstr("4 KiB")));
  EXPECT_THAT(fault(0, 0, 6, 1), Optional(HasSubstr("wider than the bus")));
  EXPECT_THAT(fault(4, 0, 3, 1), Optional(HasSubstr("not aligned")));
  EXPECT_THAT(fault(0, 1, 5, 2), Optional(HasSubstr("not INCR")));
  EXPECT_THAT(burst_fault({.axi_arburst = 1, .axi_arcache = 0b0101}),
              Optional(HasSubstr("reserved ARCACHE")));
}

}  // namespace
}  // namespace texsim::verilated::test
