// The page loop in both timing models, on cases that are worked out from "Tiled resources" in
// docs/internals/pipeline.md.
#include <gmock/gmock.h>

#include "model/system/tests/scene.h"

namespace texsim::system {
namespace {

using testing::ElementsAre;

// A pass reaches the page loop 39 cycles after its request, and leaves the latency FIFO 4 later.
constexpr std::uint64_t kPageHitCycles = 56;
// A walk takes those 4, and the loop hits 3 after that.
constexpr std::uint64_t kWalkCycles = 4 + 3;
// The memory's 100, a second bus transfer, the decoder's 4, and the cycle after the write.
constexpr std::uint64_t kLineMissCycles = 100 + 1 + 4 + 1;

// A row of eight pages of 128x128 texels. Each texel holds its own address in memory.
class PageProbe : public ModelObserver {
 public:
  static constexpr std::uint32_t kPageTexels = 128;

  PageProbe(Settings settings, const std::string& timing, const std::vector<PageEntry>& entries)
      : system_(design_of(std::move(settings), timing), {.contents = &memory_, .observer = this}) {
    const std::span<std::uint8_t> pool = memory_.open(0, 9 * kTileBytes);
    for (std::uint32_t at = 0; at < pool.size(); at += 4) std::memcpy(&pool[at], &at, 4);
    map(entries);
  }

  AddressRange map(const std::vector<PageEntry>& entries) {
    const AddressRange table{1 << 20, entries.size() * sizeof(PageEntry)};
    std::memcpy(memory_.open(table.address, table.bytes).data(), entries.data(), table.bytes);
    return table;
  }
  void invalidate(const AddressRange& written) { system_.invalidate({&written, 1}); }

  // One lane for each x, in the top row. It does not wait for the response.
  void load(const std::vector<std::uint32_t>& xs) {
    Command command{.request = {.op = Op::kLd, .wants_status = true}, .view = &view_};
    command.request.mask = (1 << xs.size()) - 1;
    std::ranges::copy(xs, command.request.coord[0].begin());
    system_.submit({&command, 1}, results);
  }
  std::uint64_t latency_of(const std::vector<std::uint32_t>& xs) {
    system_.drain(results);
    load(xs);
    system_.drain(results);
    return last_.response_cycle - last_.accepted_cycle;
  }
  // Of 100 rounds of these loads, back to back, once the unit is warm.
  std::uint64_t cycles_of_rounds(const std::vector<std::vector<std::uint32_t>>& loads) {
    for (int round = 0; round < 300; ++round) {
      for (const auto& xs : loads) load(xs);
    }
    system_.drain(results);
    return responses_.back() - responses_[responses_.size() - 1 - 100 * loads.size()];
  }
  Statistics statistics() {
    system_.drain(results);
    return system_.statistics();
  }
  std::vector<UnmappedLanes> statuses() {
    std::vector<UnmappedLanes> all;
    system_.drain(results);
    system_.take_statuses(all);
    return all;
  }

  void on_request(const RequestEvent& event) override {
    last_ = event;
    responses_.push_back(event.response_cycle);
  }

  std::vector<Result> results;

 private:
  static Config design_of(Settings settings, const std::string& timing) {
    settings.insert(settings.begin(), {"memory.latency_cycles=100", "timing=" + timing});
    return design(settings);
  }

  ViewWords view_ = pack(ViewFields{.dimension = ViewDimension::kTexture2D,
                                    .format = Format::kR32Uint,
                                    .width_minus_1 = 8 * kPageTexels - 1,
                                    .height_minus_1 = kPageTexels - 1,
                                    .swizzle = kIdentitySwizzle,
                                    .tiled_dimension = ViewDimension::kTexture2D,
                                    .page_table_mib = 1});
  SparseMemory memory_;
  RequestEvent last_;
  std::vector<std::uint64_t> responses_;
  System system_;
};

// The first texel of a page; 4 further on lies the next line, in the next bank.
constexpr std::uint32_t page(std::uint32_t number) { return number * PageProbe::kPageTexels; }

using PageLoopTest = testing::TestWithParam<std::string>;

TEST_P(PageLoopTest, AMissWalksThroughTheL1AndAHitCostsNothing) {
  PageProbe probe({}, GetParam(), {3, 1});
  EXPECT_EQ(probe.latency_of({page(0)}), kPageHitCycles + kWalkCycles + 2 * kLineMissCycles);
  EXPECT_EQ(probe.latency_of({page(0)}), kPageHitCycles);
  // The next entry came with the first one's line.
  EXPECT_EQ(probe.latency_of({page(1) + 1}), kPageHitCycles + kWalkCycles + kLineMissCycles);
  EXPECT_EQ(probe.results[0][0][0], 3 * kTileBytes);
  EXPECT_EQ(probe.results[2][0][0], kTileBytes + 4);

  const Statistics statistics = probe.statistics();
  EXPECT_EQ(statistics.count("tlb.lookups"), 3U);
  EXPECT_EQ(statistics.count("tlb.misses"), 2U);
  EXPECT_DOUBLE_EQ(statistics.number("tlb.hit_rate"), 1.0 / 3);
  EXPECT_EQ(statistics.count("passes"), 3U);
  EXPECT_EQ(statistics.count("beats"), 5U);
  EXPECT_EQ(statistics.count("l1.accesses"), 5U);
  EXPECT_EQ(statistics.count("l1.misses"), 3U);
  EXPECT_EQ(statistics.count("stalls.page_walk"), 2 * kWalkCycles + kLineMissCycles);
}

TEST_P(PageLoopTest, EachFurtherPageOfAPassTakesACycle) {
  PageProbe probe({}, GetParam(), {1, 2, 3});
  const std::vector<std::uint32_t> three_pages = {page(0), page(1) + 4, page(0) + 1, page(2) + 8};
  probe.load({page(0)});
  probe.load({page(1) + 4});
  probe.load({page(2) + 8});
  // Lines 0 and 4 of their pages share a bank, which is a second beat.
  EXPECT_EQ(probe.latency_of(three_pages), kPageHitCycles + 2 + 1);
  EXPECT_EQ(probe.statistics().count("tlb.lookups"), 3U + 3);
  EXPECT_EQ(probe.cycles_of_rounds({{page(0), page(0) + 1}}), 100U);
  EXPECT_EQ(probe.cycles_of_rounds({{page(0), page(1) + 4}}), 200U);
}

TEST_P(PageLoopTest, AWalkHoldsUpAllBehindIt) {
  PageProbe probe({"tlb.entries=1"}, GetParam(), {1, 2});
  EXPECT_EQ(probe.cycles_of_rounds({{page(0)}, {page(1)}}), 200 * (kWalkCycles + 1));
  // Each page takes the only entry from the other, and the pass still ends.
  EXPECT_EQ(probe.cycles_of_rounds({{page(0), page(1) + 4}}), 200 * (kWalkCycles + 1));
}

TEST_P(PageLoopTest, TheOldestEntryGoesHoweverOftenItIsUsed) {
  PageProbe probe({"tlb.entries=2"}, GetParam(), {1, 2, 3});
  for (const std::uint32_t number : {0, 1, 0, 2}) probe.load({page(number)});
  EXPECT_EQ(probe.latency_of({page(1)}), kPageHitCycles);
  EXPECT_EQ(probe.latency_of({page(0)}), kPageHitCycles + kWalkCycles);
}

TEST_P(PageLoopTest, AnUnmappedPageIsHeldButNotRead) {
  PageProbe probe({}, GetParam(), {kUnmappedPage, 2});
  EXPECT_EQ(probe.latency_of({page(0) + 1}), kPageHitCycles + kWalkCycles + kLineMissCycles);
  EXPECT_EQ(probe.latency_of({page(0) + 1}), kPageHitCycles);
  EXPECT_EQ(probe.statistics().count("l1.accesses"), 1U);
  // The last lane lies outside the texture, and reads nothing.
  probe.load({page(1), page(0), page(1), page(8)});
  EXPECT_THAT(probe.statuses(), ElementsAre(0b1, 0b1, 0b10));
  EXPECT_EQ(probe.results[2][0], (LaneResult{2 * kTileBytes, 0, 0, 1}));
  EXPECT_EQ(probe.results[2][1], (LaneResult{0, 0, 0, 1}));
}

TEST_P(PageLoopTest, APassThatReadsNothingLooksNothingUp) {
  PageProbe probe({}, GetParam(), {1});
  EXPECT_EQ(probe.latency_of({page(8)}), kPageHitCycles);
  EXPECT_EQ(probe.statistics().count("tlb.lookups"), 0U);
}

TEST_P(PageLoopTest, PagesThatShareATileShareItsLines) {
  PageProbe probe({}, GetParam(), {5, 5});
  probe.load({page(0), page(1) + 1});
  EXPECT_EQ(probe.statistics().count("l1.accesses"), 2U + 1);
  EXPECT_EQ(probe.results[0][0][0], 5 * kTileBytes);
  EXPECT_EQ(probe.results[0][1][0], 5 * kTileBytes + 4);
}

TEST_P(PageLoopTest, ANewMappingShowsOnlyAfterAnInvalidation) {
  PageProbe probe({}, GetParam(), {1});
  probe.latency_of({0});
  const AddressRange written = probe.map({2});
  probe.latency_of({0});
  probe.invalidate(written);
  EXPECT_EQ(probe.latency_of({0}), kPageHitCycles + kWalkCycles + 2 * kLineMissCycles);
  EXPECT_EQ(probe.results[1][0][0], kTileBytes);
  EXPECT_EQ(probe.results[2][0][0], 2 * kTileBytes);
}

TEST_P(PageLoopTest, AWalkIsNoPassToASlowFilter) {
  PageProbe probe({"filter.lanes_per_cycle=1", "tlb.entries=1"}, GetParam(), {1, 2});
  probe.load({page(0)});
  probe.load({page(1)});
  EXPECT_EQ(probe.latency_of({page(0)}), kPageHitCycles + kWalkCycles + 3);
}

TEST_P(PageLoopTest, AUnitWithoutTiledResourcesAnswersZerosAndReadsNothing) {
  PageProbe probe({"datapath.tiled_resources=off"}, GetParam(), {1});
  EXPECT_EQ(probe.latency_of({1}), kPageHitCycles);
  EXPECT_EQ(probe.results[0], Result{});
  EXPECT_EQ(probe.statistics().count("l1.accesses"), 0U);
}

INSTANTIATE_TEST_SUITE_P(Models, PageLoopTest, testing::Values("fast", "clocked"),
                         [](const auto& test) { return test.param; });

TEST(PageLoopKeys, AnyInvalidationEmptiesTheTlb) {
  PageProbe probe({"invalidation=touched"}, "clocked", {1});
  probe.latency_of({0});
  probe.invalidate({8 * kTileBytes, 4});
  EXPECT_EQ(probe.latency_of({0}), kPageHitCycles + kWalkCycles);
}

TEST(PageLoopKeys, AWalkReadsOneSector) {
  PageProbe probe({"l1.sector_bytes=16"}, "clocked", std::vector<PageEntry>(8, kUnmappedPage));
  for (const std::uint32_t number : {0, 3, 4}) probe.load({page(number)});
  EXPECT_EQ(probe.statistics().count("l1.bytes_read"), 2U * 16);
}

TEST(PageLoopKeys, APrefetcherStaysWithinThePageAndSeesNoWalk) {
  PageProbe probe({"l1.prefetcher=neighbor"}, "clocked", {4, 5});
  // The line lies at the page's top right, so it has neighbours there to the left and below.
  probe.load({page(1) - 1});
  EXPECT_EQ(probe.statistics().count("l1.prefetches"), 2U);
  probe.load({page(1) - 5});
  const Statistics statistics = probe.statistics();
  EXPECT_EQ(statistics.count("l1.useful_prefetches"), 1U);
  EXPECT_EQ(statistics.count("l1.misses"), 2U);
}

TEST(PageLoopKeys, InAnyOrderAWalkStillWaitsForOlderRequests) {
  PageProbe probe({"response_order=any"}, "clocked", {1, kUnmappedPage});
  probe.latency_of({page(0)});
  const std::uint64_t before = probe.statistics().count("cycles");
  probe.load({page(0) + 4});
  probe.load({page(1)});
  // The walk leaves a cycle after the miss.
  EXPECT_EQ(probe.statistics().count("cycles") - before,
            kPageHitCycles + kLineMissCycles + 1 + kWalkCycles + 1);
}

}  // namespace
}  // namespace texsim::system
