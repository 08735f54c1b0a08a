#include "testbench/verify/vectors/vectors.h"

#include <gmock/gmock.h>

#include "support/testing/paths.h"
#include "support/testing/small_trace.h"

namespace texsim::vectors {
namespace {

// These lines are version 1 of the format, which users' testbenches read.
TEST(Vectors, HoldThePortsTheImageAndTheUpdates) {
  const test::ScratchDir scratch;
  ASSERT_TRUE(
      write_vectors(scratch.write("t.jsonl", test::kSmallTrace), scratch / "out", {}).passed());
  const auto file = [&](const char* name) { return test::read_file(scratch / "out" / name); };
  const auto zeros = [](std::size_t digits) { return std::string(digits, '0'); };
  EXPECT_EQ(file("counts.hex"), "00000001 // version\n00000003 // requests\n00000001 // updates\n");
  EXPECT_EQ(file("memory.hex"), "@8000\n" + zeros(48) + "ff00ff00ff0000ff\n@8080\n" + zeros(56) +
                                    "281e140a\n@8100\n" + zeros(60) + "3c32\n");
  EXPECT_EQ(file("updates.hex"), "00000002_000000100000_" + zeros(48) + "ffff0000ffff0000\n");
  EXPECT_THAT(file("expected.hex"),
              testing::StartsWith(zeros(64) + "3f800000000000003f80000000000000" +
                                  "3f800000000000003e8000003f400000 // line 4\n"));
  // Instruction 2, mask 3, no channel or offset; v and u of two lanes; then the descriptors.
  EXPECT_THAT(
      file("requests.hex"),
      testing::StartsWith("08c000" + zeros(80) + "3f0000003f000000" + zeros(16) +
                          "3f4000003ec00000" + zeros(32 + 12 + 192) +
                          "0000000000000000000006880000000000000000000000011c04000000100000" +
                          "3f8000003f8000003f8000003f800000000020000000600000000000" +
                          "00000edb // line 4\n"));
}

TEST(Vectors, HoldPageTablesMappedTilesAndClamps) {
  const test::ScratchDir scratch;
  const auto trace = scratch.write("t.jsonl", R"({"op":"header","api":"d3d11_3"}
{"op":"resource","id":"p","Dimension":1,"ByteWidth":131072,"BindFlags":[],"MiscFlags":"TILE_POOL"}
{"op":"resource","id":"t","Dimension":3,"Width":512,"Height":256,"Format":61,"MiscFlags":"TILED"}
{"op":"map_tiles","resource":"t","X":1,"pool":"p","pool_tile":1}
{"op":"update","resource":"t","subresource":0,"box":{"left":256,"right":257},"data":"CQ=="}
{"op":"view","id":"v","resource":"t"}
{"op":"ld","view":"v","coord":[[256,0]],"status":true,"expect_status":[true]}
{"op":"sample_d","view":"v","sampler":null,"coord":[[0,0]],"ddx":[[0,0]],"ddy":[[0,0]],"clamp":1}
{"op":"map_tiles","resource":"t","X":0,"pool":"p","pool_tile":1}
{"op":"ld","view":"v","coord":[[0,0]]}
)");
  ASSERT_TRUE(write_vectors(trace, scratch / "out", {}).passed());
  const auto file = [&](const char* name) { return test::read_file(scratch / "out" / name); };
  EXPECT_THAT(file("counts.hex"), testing::StartsWith("00000002 // version\n00000003 // requests"));
  // The flag, a clamp of 1.0 in lane 0, and five bits for the status.
  const std::string zeros(32, '0');
  EXPECT_EQ(file("core_ports.hex"), zeros + "10 // line 7\n2" + std::string(23, '0') +
                                        "07f0000000 // line 8\n" + zeros + "00 // line 10\n");
  // The pool lies at 1 MiB, and the page table at 2 MiB.
  EXPECT_EQ(file("memory.hex"), "@10000\n" + std::string(48, '0') + "0000001100000000\n@8800\n" +
                                    std::string(62, '0') + "09\n");
  EXPECT_EQ(file("updates.hex"),
            "00000002_000000200000_" + std::string(48, '0') + "0000001100000011\n");
}

TEST(Vectors, AreAbsentWhenAnExpectationFails) {
  const test::ScratchDir scratch;
  const auto trace = scratch.write(
      "t.jsonl", std::string(test::kSmallTrace) +
                     R"({"op":"ld","view":"y","coord":[[0,0]],"expect":[[9,0,0,1]]})");
  EXPECT_FALSE(write_vectors(trace, scratch / "out", {}).passed());
  EXPECT_TRUE(std::filesystem::is_empty(scratch / "out"));
}

}  // namespace
}  // namespace texsim::vectors
