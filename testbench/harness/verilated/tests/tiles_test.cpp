// Tiled resources, the lanes' clamp and the queries that give floats, from descriptor words. The
// expected cycles are sums from docs/internals/pipeline.md.
#include <gmock/gmock.h>

#include <bit>
#include <cstring>
#include <utility>

#include "descriptors/words/fields.h"
#include "descriptors/words/page_table.h"
#include "support/error.h"
#include "testbench/harness/verilated/abilities.h"
#include "testbench/harness/verilated/tests/rig.h"
#include "testbench/harness/verilated/tests/tampered_unit.h"

namespace texsim::verilated::test {
namespace {

constexpr std::uint32_t kTableMib = 3;
constexpr std::uint32_t kPages = 32;
constexpr std::uint32_t kUnmapped = 31;  // the one page that is not
constexpr Swizzle kIdentity = {0, 1, 2, 3};

std::uint32_t bits_of(float value) { return std::bit_cast<std::uint32_t>(value); }

// A raw buffer whose page n starts with the dword 1000 + n.
class RtlTiles : public testing::Test {
 protected:
  RtlTiles() {
    for (std::uint32_t page = 0; page < kUnmapped; ++page) {
      const PageEntry entry = 500 - 3 * page;
      map(page, entry);
      const std::uint32_t mark = 1000 + page;
      std::memcpy(memory_.open(mapped_address(entry, 0), 4096).data(), &mark, sizeof mark);
    }
  }

  void map(std::uint32_t page, PageEntry entry) {
    const auto table = memory_.open(page_entry_address(kTableMib, 0), 4096);
    std::memcpy(&table[page * sizeof entry], &entry, sizeof entry);
  }

  // Each lane loads from its page. Their lines lie in four banks, so they are one beat.
  [[nodiscard]] Command load(const Quad& pages, std::uint32_t line_step = 0) const {
    Command command{.request = {.op = Op::kLdRaw, .wants_status = true}, .view = &view_};
    for (int lane = 0; lane < kLanes; ++lane) {
      command.request.coord[0][lane] = pages[lane] * kTileBytes + 64 * line_step * lane;
    }
    return command;
  }
  [[nodiscard]] Command load(std::uint32_t page) const { return load({page, page, page, page}); }

  // In an idle unit; both ends included.
  std::uint64_t cycles_of(const std::vector<Command>& commands) {
    harness_.restart_statistics();
    results_.clear();
    for (const Command& command : commands) harness_.send(command, results_);
    harness_.drain(results_);
    return count("cycles");
  }

  [[nodiscard]] std::uint64_t count(std::string_view name) const {
    return harness_.statistics().count(name);
  }

  SparseMemory memory_;
  ViewWords view_ = pack(ViewFields{.dimension = ViewDimension::kBufferEx,
                                    .buffer_kind = BufferKind::kRaw,
                                    .swizzle = kIdentity,
                                    .element_count = kPages * kTileBytes / 4,
                                    .tiled_dimension = ViewDimension::kBufferEx,
                                    .page_table_mib = kTableMib});
  UnitHarness harness_{default_unit(), memory_, {}};
  std::vector<Result> results_;
};

TEST_F(RtlTiles, ALaneReadsItsPageOrZerosAndSaysWhich) {
  Command unasked = load(kUnmapped);
  unasked.request.wants_status = false;
  Command dead_lane = load({kUnmapped, 1, 1, kUnmapped});
  dead_lane.request.mask = 0b1110;
  cycles_of({load({7, kUnmapped, 0, 30}), unasked, dead_lane, load(2)});
  EXPECT_EQ(results_.at(0), (Result{{{1007}, {}, {1000}, {1030}}}));
  std::vector<UnmappedLanes> statuses;
  harness_.take_statuses(statuses);
  EXPECT_THAT(statuses, testing::ElementsAre(0b0010, 0b1000, 0));
}

TEST_F(RtlTiles, APassInOnePageTakesNoExtraCycleAndEachFurtherPageOne) {
  const Command one_page = load({0, 0, 0, 0}, 1);
  const Command three_pages = load({0, 1, 0, 2}, 1);
  cycles_of({one_page, three_pages});
  EXPECT_EQ(cycles_of({one_page}), 57);
  EXPECT_EQ(cycles_of(std::vector(100, one_page)), 57 + 99);
  EXPECT_EQ(cycles_of(std::vector(100, three_pages)), 57 + 99 + 2 * 100);
  EXPECT_EQ(count("tlb.lookups"), 300);
  EXPECT_EQ(count("tlb.misses"), 0);
}

TEST_F(RtlTiles, AWalkThatHitsInTheL1TakesSevenCyclesAndIsABeatButNoPass) {
  cycles_of({load(kUnmapped - 1)});
  // Two cycles in the tags, two in the latency FIFO, and three until the loop hits.
  EXPECT_EQ(cycles_of({load(kUnmapped)}), 57 + 7);
  EXPECT_EQ(count("passes"), 1);
  EXPECT_EQ(count("beats"), 2);
  EXPECT_EQ(count("l1.accesses"), 1);
  EXPECT_EQ(count("tlb.lookups"), 1);
  EXPECT_EQ(count("tlb.misses"), 1);
  EXPECT_EQ(cycles_of({load(kUnmapped)}), 57) << "an unmapped page has an entry too";
}

TEST_F(RtlTiles, TheTlbReplacesItsOldestEntryThoughItWasJustUsed) {
  for (std::uint32_t page = 0; page < 16; ++page) cycles_of({load(page)});
  cycles_of({load(0), load(16), load(1), load(15)});
  EXPECT_EQ(count("tlb.misses"), 1);
  cycles_of({load(0)});
  EXPECT_EQ(count("tlb.misses"), 1);
}

TEST_F(RtlTiles, AnInvalidationEmptiesTheTlb) {
  cycles_of({load(4)});
  map(4, 500);
  harness_.invalidate();
  cycles_of({load(4)});
  EXPECT_EQ(results_.at(0)[0][0], 1000);
}

void reset_in_place_of_invalidating(InputPorts& inputs) {
  static bool was_asked = false;
  if (inputs.invalidate_valid && !was_asked) inputs.rst_n = false;
  was_asked = std::exchange(inputs.invalidate_valid, false);
}

TEST_F(RtlTiles, AResetEmptiesTheTlb) {
  UnitHarness harness(tampered<reset_in_place_of_invalidating>(), memory_, {});
  for (int round = 0; round < 2; ++round) {
    harness.send(load(4), results_);
    harness.drain(results_);
    map(4, 500);
    harness.invalidate();
  }
  EXPECT_EQ(results_.at(0)[0][0], 1004);
  EXPECT_EQ(results_.at(1)[0][0], 1000);
}

TEST_F(RtlTiles, AnEntryFromAFailedReadIsNotKept) {
  harness_.memory().fail_reads(true);
  cycles_of({load(4), load(4)});
  EXPECT_TRUE(harness_.status().error);
  EXPECT_EQ(count("tlb.misses"), 2);
  harness_.memory().fail_reads(false);
  harness_.invalidate();
  cycles_of({load(4), load(4)});
  EXPECT_EQ(count("tlb.misses"), 1);
  EXPECT_EQ(results_.at(1)[0][0], 1004);
}

TEST_F(RtlTiles, ALaneThatItsClampEmptiesGetsZerosBesideTheOthersBorder) {
  const ViewWords view = pack(ViewFields{.dimension = ViewDimension::kTexture2D,
                                         .format = Format::kR32Float,
                                         .width_minus_1 = 1,
                                         .resource_last_mip = 1,
                                         .last_mip = 1,
                                         .swizzle = kIdentity});
  const SamplerWords sampler = pack(SamplerFields{.address_u = AddressMode::kBorder,
                                                  .address_v = AddressMode::kBorder,
                                                  .address_w = AddressMode::kBorder,
                                                  .border_color = {bits_of(5)}});
  Command command{.request = {.op = Op::kSample}, .view = &view, .sampler = &sampler};
  command.request.coord[0].fill(bits_of(-3));
  command.request.clamp = {bits_of(1), bits_of(1.0001F), bits_of(-9), bits_of(1e9F)};
  Command clamped = command;
  clamped.request.has_clamp = true;
  cycles_of({clamped, command});
  const LaneResult border = {bits_of(5), 0, 0, bits_of(1)};
  const LaneResult zero = {0, 0, 0, bits_of(1)};
  EXPECT_EQ(results_.at(0), (Result{border, zero, border, zero}));
  EXPECT_EQ(results_.at(1), (Result{border, border, border, border}));
}

TEST_F(RtlTiles, RcpFloatIsTheNearestFloatForEverySizeAndTakes26Passes) {
  constexpr std::uint32_t kHalf = 8192;
  std::vector<ViewWords> views(kHalf);
  std::vector<Command> commands;
  for (std::uint32_t n = 0; n < kHalf; ++n) {
    views[n] = pack(ViewFields{.dimension = ViewDimension::kTexture2DArray,
                               .format = Format::kR32Float,
                               .width_minus_1 = n,
                               .height_minus_1 = kHalf + n,
                               .slices_minus_1 = 2,
                               .swizzle = kIdentity});
    commands.push_back(
        {.request = {.op = Op::kResinfoRcpFloat, .scalar = {0, 1}}, .view = &views[n]});
  }
  EXPECT_EQ(cycles_of(commands), 56 + 26 * kHalf);
  for (std::uint32_t n = 0; n < kHalf; ++n) {
    ASSERT_EQ(results_.at(n)[0],
              (LaneResult{bits_of(1.0F / (n + 1)), bits_of(1.0F / (kHalf + n + 1)), bits_of(3),
                          bits_of(1)}));
    ASSERT_EQ(results_.at(n)[1], (LaneResult{bits_of(INFINITY), bits_of(INFINITY), 0, bits_of(1)}));
  }
}

TEST_F(RtlTiles, AUnitIsRefusedWhatItsPortsOrSourcesLack) {
  const ViewWords astc =
      pack(ViewFields{.dimension = ViewDimension::kTexture2D, .format = Format::kAstc4x4Unorm});
  Command tiled = load(0);
  tiled.request.wants_status = false;
  const std::vector<std::pair<const char*, Command>> needs = {
      {"`clamp`", {.request = {.op = Op::kSample, .has_clamp = true}}},
      {"`status`", {.request = {.op = Op::kLd, .wants_status = true}}},
      {"tiled resources", tiled},
      {"queries", {.request = {.op = Op::kSamplepos}}},
      {"ASTC", {.request = {.op = Op::kLd}, .view = &astc}}};
  const Abilities released(Library(TEXSIM_VERSION1_UNIT).design());
  const Abilities own_top(Design{.source = "parameter TiledResources = 1, Astc = 1"});
  for (const auto& [text, command] : needs) {
    const auto refusal = testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
    const auto ask = [&command = command](const Abilities& unit) {
      return [&command, unit] { unit.require(command); };
    };
    EXPECT_THAT(ask(released), refusal);
    if (text[0] == '`') {
      EXPECT_THAT(ask(own_top), refusal);
    } else {
      EXPECT_NO_THROW(ask(own_top)()) << text;
    }
    EXPECT_NO_THROW(ask(Abilities(default_unit()))()) << text;
  }
  EXPECT_NO_THROW(released.require({.request = {.op = Op::kResinfo}, .view = &astc}));
}

}  // namespace
}  // namespace texsim::verilated::test
