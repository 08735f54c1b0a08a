// Units of every released interface load and run, and no others.
#include "testbench/harness/verilated/interfaces.h"

#include <dlfcn.h>
#include <gmock/gmock.h>

#include "rtl/sim/texsim_rtl.h"
#include "support/error.h"
#include "testbench/harness/verilated/unit_harness.h"

namespace texsim::verilated::test {
namespace {

TEST(RtlInterfaces, AUnitFromBeforeTiledResourcesFitsAPresetThatLeavesThemOut) {
  Config config = {.l1 = {.ways = 2}};
  config.set("datapath.tiled_resources=off");
  config.set("datapath.lod_clamp=off");
  EXPECT_EQ(Library(TEXSIM_VERSION1_UNIT).why_not(config), std::nullopt);
  EXPECT_THAT(Library().why_not(config),
              testing::Optional(testing::HasSubstr("datapath.tiled_resources = on, not off")));
}

TEST(RtlInterfaces, AUnitOfVersion1MeetsEveryPort) {
  const Library library(TEXSIM_VERSION1_UNIT);
  EXPECT_EQ(library.design().interface_version, 1);
  EXPECT_EQ(library.why_not({.l1 = {.ways = 2}}), std::nullopt);

  SparseMemory memory;
  memory.open(0x1000, 64)[21] = 0xAB;
  const ViewWords view = {{0x1014, 0, 0, 0, 0, 0, 0, 105}};
  const SamplerWords sampler = {{0, 0, 0, 0, 0, 0, 0, 106}};
  Command command = {
      .request = {.op = Op::kGather4Po, .mask = 9, .channel = 2, .offset = {1, -1, 3}},
      .view = &view,
      .sampler = &sampler};
  command.request.lane_offset[1][3] = -2;
  command.request.coord[3][3] = 101;
  command.request.scalar[3] = 102;
  command.request.ddx[2][3] = 103;
  command.request.ddy[2][3] = 104;

  UnitHarness harness(library.design(), memory, {.stall_seed = 1});
  std::vector<Result> results;
  for (int i = 0; i < 10; ++i) harness.send(command, results);
  harness.drain(results);
  harness.invalidate();
  const Result echoed = {
      {{8, 9, 2, 0x3F1}, {62, 101, 102, 103}, {104, 105, 106, 0}, {0, 0, 0, 0xAB00}}};
  EXPECT_EQ(results, std::vector(10, echoed));
  EXPECT_EQ(harness.status().requests, 10);
  const Statistics statistics = harness.statistics();
  EXPECT_EQ(statistics.count("passes"), 20);
  EXPECT_EQ(statistics.count("beats"), 30);
  EXPECT_EQ(statistics.count("l1.bytes_read"), 40);
  EXPECT_EQ(statistics.count("l1.misses"), 50);
  EXPECT_EQ(statistics.count("l1.accesses"), 60);
  harness.finish();
}

TEST(RtlInterfaces, AUnitThatCannotStartSaysWhy) {
  const SparseMemory memory;
  EXPECT_THAT(
      [&] { UnitHarness(Library(TEXSIM_VERSION1_UNIT).design(), memory, {.plusargs = "+a"}); },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("it takes no plusargs")));
}

TEST(RtlInterfaces, ALaterVersionIsRefusedByName) {
  EXPECT_THAT(
      [] { return Library(TEXSIM_FUTURE_UNIT); },
      testing::ThrowsMessage<InputError>(testing::AllOf(testing::HasSubstr(TEXSIM_FUTURE_UNIT),
                                                        testing::HasSubstr("interface version 999"),
                                                        testing::HasSubstr("a later texsim"))));
}

TEST(RtlInterfaces, AnIncompleteTableIsRefused) {
  EXPECT_THROW(adapt_interface(nullptr), InputError);
  for (const std::uint32_t version : {0, 1}) {
    const TexsimRtlInterface table = {.version = version};
    EXPECT_THROW(adapt_interface(&table), InputError) << version;
  }
  const TexsimRtlInterface2 table = {.version = TEXSIM_RTL_VERSION_2};
  EXPECT_THROW(adapt_interface(&table), InputError);
  const TexsimRtlInterface3 table3 = {.version = TEXSIM_RTL_VERSION_3, .version2 = &table};
  EXPECT_THROW(adapt_interface(&table3), InputError);
}

// As a host that was written against release 1.0.0 does.
TEST(RtlInterfaces, TheDefaultUnitHasVersion1BesideVersion3) {
  EXPECT_EQ(Library().design().interface_version, 3);
  void* library = dlopen(Library().path().c_str(), RTLD_NOW);
  ASSERT_NE(library, nullptr);
  const TexsimRtlInterface* table =
      reinterpret_cast<decltype(&texsim_rtl_interface)>(dlsym(library, "texsim_rtl_interface"))();
  ASSERT_EQ(table->version, 1);
  static_assert(TEXSIM_RTL_VERSION == 1);

  const TexsimRtlOptions options = {.print = [](void*, const char*) {}};
  TexsimRtlUnit* unit = table->create(&options);
  const TexsimRtlInputs inputs = {};
  TexsimRtlOutputs2 outputs = {};
  EXPECT_EQ(table->cycle(unit, &inputs, &outputs.version1), 0);
  EXPECT_EQ(outputs.version1.axi_arburst, 1);
  EXPECT_EQ(outputs.axi_arcache, 0) << "it wrote past version 1's structure";
  EXPECT_EQ(table->destroy(unit), 0);
}

TEST(RtlInterfaces, TheDefaultUnitAndAllOfVersion1AllocateOnReads) {
  for (const Library& library : {Library(), Library(TEXSIM_VERSION1_UNIT)}) {
    std::string printed;
    OutputPorts outputs;
    ASSERT_TRUE(library.design().start({.printed = &printed})->cycle({}, outputs));
    EXPECT_EQ(outputs.axi_arcache, 0b1111) << library.path();
    EXPECT_EQ(outputs.axi_arprot, 0b010) << library.path();
  }
}

}  // namespace
}  // namespace texsim::verilated::test
