// The model alone takes a binary trace's textures straight from the file into the driver's memory.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/random.h"
#include "support/testing/refusal.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/tests/texts.h"

namespace texsim::test {
namespace {

class UnreadContents : public testing::Test {
 protected:
  static constexpr std::uint32_t kWidth = 300, kHeight = 250;

  // A texture of several blocks of the file, and loads of some of its texels.
  UnreadContents() {
    Random random(1);
    Bytes contents(4 * kWidth * kHeight);
    for (std::uint8_t& byte : contents) byte = random.bits32();
    std::string loads = R"({"op":"view","id":"v","resource":"t"})";
    for (std::uint32_t y = 0; y < kHeight; ++y) {
      const std::uint32_t x = random.below(kWidth);
      const std::uint8_t* texel = &contents[4 * (y * kWidth + x)];
      loads += fmt::format(
          "\n"
          R"({{"op":"ld","view":"v","coord":[[{},{}]],"expect":[[{},{},{},{}]]}})",
          x, y, texel[0], texel[1], texel[2], texel[3]);
    }
    trace_ = read_bytes("\n" + loads);
    const ResourceDesc desc = {.width = kWidth, .height = kHeight, .format = Format::kR8G8B8A8Uint};
    trace_.insert(trace_.begin(), {ResourceRecord{"t", desc, {contents}}});
  }

  ResourceRecord& texture() { return std::get<ResourceRecord>(trace_.front().body); }
  std::filesystem::path saved() {
    save_trace(trace_, folder_ / "t.ttb");
    return folder_ / "t.ttb";
  }

  ScratchDir folder_;
  Trace trace_;
};

TEST_F(UnreadContents, AreReadOrSkipped) {
  for (const Only only : {Only::kValues, Only::kTiming}) {
    SimulatorOptions options;
    options.engine.only = only;
    const Outcome outcome = play_file(saved(), options);
    EXPECT_TRUE(outcome.mismatches.empty());
    EXPECT_EQ(outcome.requests, kHeight);
    EXPECT_EQ(outcome.judged_requests, only == Only::kValues ? kHeight : 0);
  }
}

TEST_F(UnreadContents, OfAWrongSizeAreRefused) {
  texture().data.bytes->pop_back();
  EXPECT_THAT(refusal_of([&] { play_file(saved()); }),
              testing::HasSubstr(":1: the contents are 299999 bytes"));
}

TEST_F(UnreadContents, ThatAreDamagedAreRefusedAsOnAnyOtherRun) {
  std::string bytes = read_file(saved());
  bytes[200'000] ^= 1;
  const std::filesystem::path path = folder_.write("damaged.ttb", bytes);
  const std::string expected = refusal_of([&] { load_trace(path); });
  EXPECT_THAT(expected, testing::HasSubstr("fails its checksum"));
  for (const Only only : {Only::kValues, Only::kTiming}) {
    SimulatorOptions options;
    options.engine.only = only;
    EXPECT_EQ(refusal_of([&] { play_file(path, options); }), expected);
  }
}

}  // namespace
}  // namespace texsim::test
