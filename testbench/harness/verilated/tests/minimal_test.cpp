// The preset `minimal`, which leaves most features out, on the narrowest bus.
#include <gmock/gmock.h>

#include "support/error.h"
#include "support/testing/paths.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/harness/verilated/tests/rig.h"
#include "testbench/harness/verilated/tests/wild_requests.h"
#include "testbench/harness/verilated/verilate.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::verilated::test {
namespace {

auto refuses_with(const char* text) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
}

Config minimal() { return load_config("minimal", std::array<std::string, 1>{"l1.bus_bytes=8"}); }

void expect_zeros_for_integers(const Design& design) {
  Rig integers({.config = minimal()}, design);
  integers.cycles_of({integers.load(3, 5)});
  EXPECT_EQ(integers.results.at(0), Result{});
  EXPECT_EQ(integers.count("l1.accesses"), 0);

  Rig bytes({.config = minimal()}, design, 32, Format::kR8G8B8A8Unorm);
  bytes.cycles_of({bytes.load(3, 5)});
  EXPECT_EQ(std::bit_cast<float>(bytes.results.at(0)[3][0]), 3 / 255.0F);
  // A hit takes 55 cycles without the output buffer, and each later part one more; both ends count.
  EXPECT_EQ(bytes.cycles_of({bytes.load(3, 5)}), 55 + 3 + 1);
}

SimulatorOptions on_all_engines(const Config& config, const std::filesystem::path& library) {
  SimulatorOptions options = {
      .engines = {EngineKind::kGolden, EngineKind::kModel, EngineKind::kRtl}};
  options.engine.config = config;
  options.engine.rtl_library = library;
  verilate({.config = config, .quick = true}, library);
  return options;
}

void expect_agreement(SimulatorOptions options) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    options.engine.stall_seed = seed / 2;
    options.engine.config.timing = seed % 2 == 0 ? TimingModel::kFast : TimingModel::kClocked;
    const Outcome outcome = play(
        random::random_test(seed, {.requests = 300, .design = options.engine.config}), options);
    EXPECT_TRUE(outcome.passed()) << "seed " << seed;
    EXPECT_EQ(outcome.cycle_error(), 0) << "seed " << seed;
  }
}

TEST(RtlMinimal, AgreesOnWhatItHasAndAnswersZerosToTheRest) {
  const texsim::test::ScratchDir scratch;
  SimulatorOptions options = on_all_engines(minimal(), scratch / "minimal.so");
  expect_agreement(options);
  EXPECT_GT(accesses_of_wild_requests(options.engine, 10000), 50) << "too few read memory";
  expect_zeros_for_integers(Library(options.engine.rtl_library).design());

  const Trace full = random::random_test(1, {.requests = 100});
  EXPECT_THAT([&] { play(full, options); }, refuses_with("datapath."));
  options.engine.config = {};
  options.engine.accept_other_design_point = true;
  EXPECT_THAT([&] { play(full, options); }, refuses_with("built for another design point"));
}

TEST(RtlMinimal, AgreesWithADeepPipelineAndTiledResources) {
  Config config = minimal();
  config.set("datapath.pipeline=deep");
  config.set("datapath.tiled_resources=on");
  const texsim::test::ScratchDir scratch;
  const SimulatorOptions options = on_all_engines(config, scratch / "deep.so");
  expect_agreement(options);

  const Library library(options.engine.rtl_library);
  Rig bytes({.config = config}, library.design(), 32, Format::kR8G8B8A8Unorm);
  bytes.cycles_of({bytes.load(3, 5)});
  // The LOD pipe has 9 more stages and a skid buffer, setup 1, the address pipe 1 and the filter 3.
  EXPECT_EQ(bytes.cycles_of({bytes.load(3, 5)}), 55 + 15 + 3 + 1);
}

TEST(RtlParameters, AreThoseThatDifferFromTheDefault) {
  EXPECT_THAT(parameter_settings({}), testing::IsEmpty());
  Config config;
  for (const char* setting :
       {"l1.size_bytes=16MiB", "datapath.channels=narrow", "datapath.bc7=off"}) {
    config.set(setting);
  }
  EXPECT_THAT(parameter_settings(config),
              testing::ElementsAre("L1SizeBytes=16777216", "Channels=2", "Bc7=0"));
  config.decode.bytes_per_cycle = 4;
  EXPECT_THAT([&] { parameter_settings(config); }, refuses_with("decode.bytes_per_cycle is 4"));
}

}  // namespace
}  // namespace texsim::verilated::test
