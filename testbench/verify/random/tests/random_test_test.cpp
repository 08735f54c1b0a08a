#include "testbench/verify/random/random_test.h"

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "support/testing/paths.h"
#include "support/testing/refusal.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/record_json.h"

namespace texsim::random {
namespace {

std::string text_of(const Trace& trace) {
  std::string text;
  for (const Record& record : trace) text += trace::to_json(record) + '\n';
  return text;
}

class Watcher : public RunObserver {
 public:
  explicit Watcher(std::function<void(const PlayedRequest&)> look) : look_(std::move(look)) {}
  void on_request(const PlayedRequest& request) override { look_(request); }

 private:
  std::function<void(const PlayedRequest&)> look_;
};

void watch(const std::string& toml, int seeds,
           const std::function<void(const PlayedRequest&)>& look) {
  const TestOptions options{300, Constraints::parse(toml, "c.toml")};
  Watcher watcher(look);
  for (int seed = 1; seed <= seeds; ++seed) {
    const Outcome outcome = play(random_test(seed, options),
                                 {.engines = {EngineKind::kGolden}, .observers = {&watcher}});
    EXPECT_EQ(outcome.requests, 300) << "seed " << seed;
  }
}

std::uint64_t sum_of_five_tests(const Constraints& constraints) {
  std::uint64_t sum = 0xCBF29CE484222325;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    for (const unsigned char byte : text_of(random_test(seed, {.constraints = constraints}))) {
      sum = (sum ^ byte) * 0x100000001B3;
    }
  }
  return sum;
}

// The sum pins the bytes, so a compiler or host that draws or rounds otherwise fails here. A
// deliberate change to the generator changes it too.
TEST(RandomTest, ASeedGivesTheSameTestEverywhere) {
  EXPECT_EQ(sum_of_five_tests({}), 12050980862209791664U);
  EXPECT_EQ(sum_of_five_tests(Constraints::of_version(1)), 5145759062581405873U);
  EXPECT_NE(text_of(random_test(1)), text_of(random_test(2)));
}

TEST(RandomTest, AShorterTestIsTheStartOfALongerOne) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    EXPECT_TRUE(
        text_of(random_test(seed, {400})).starts_with(text_of(random_test(seed, {17 * seed}))))
        << seed;
  }
}

TEST(RandomTest, HugeResourcesComeWithLittleData) {
  std::uint64_t largest_bytes = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    std::uint64_t given_bytes = 0;
    for (const Record& record : random_test(seed)) {
      if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
        if (resource->id.starts_with('t'))
          largest_bytes = std::max(largest_bytes, contents_bytes(resource->desc));
        given_bytes += resource->data.bytes.value_or(Bytes()).size();
      }
    }
    EXPECT_LT(given_bytes, 4 << 20);
  }
  EXPECT_GT(largest_bytes, std::uint64_t{1} << 36);
}

TEST(RandomTest, ALongTestDoesNotRunOutOfAddresses) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Simulator simulator({.engines = {EngineKind::kGolden}});
    write_random_test(seed, {30000}, simulator.writer());
    EXPECT_EQ(simulator.finish().refusals, 0);
  }
}

// Counts the lines that the model's L1 replaces in each of its sets.
class EvictionCounter : public ModelObserver {
 public:
  explicit EvictionCounter(std::uint32_t ways) : ways_(ways) {}
  [[nodiscard]] bool wants_beats_and_fills() const override { return true; }
  void on_fill(const FillEvent& fill) override {
    most = std::max(most, evictions_[fill.entry / ways_] += fill.evicted ? 1 : 0);
  }

  int most = 0;

 private:
  std::uint32_t ways_;
  std::map<std::uint32_t, int> evictions_;
};

TEST(RandomTest, AnEvenSeedOpensByThrashingASetOfItsDesignPoint) {
  const std::vector<const char*> designs[] = {
      {},
      {"l1.ways=1", "l1.banks=8", "l1.line_bytes=32"},
      {"l1.ways=16", "l1.size_bytes=128KiB", "l1.line_bytes=256", "l1.banks=1"},
      {"l1.ways=3", "l1.size_bytes=24KiB", "l1.set_hash=modulo", "l1.bank_hash=xor"},
      {"layout=linear", "decode.place=after_l1"}};
  for (const char* constraints : {"", "only.ops = ['sample']"}) {
    for (const auto& settings : designs) {
      TestOptions options{56, Constraints::parse(constraints, "")};
      for (const char* setting : settings) options.design.set(setting);
      int thrashed = 0;
      for (std::uint64_t seed = 2; seed <= 40; seed += 2) {
        EvictionCounter counter(options.design.l1.ways);
        play(random_test(seed, options), {.engine = {.config = options.design,
                                                     .only = Only::kTiming,
                                                     .model_observer = &counter},
                                          .use_threads = false});
        thrashed += counter.most >= 4 ? 1 : 0;
      }
      // A 1D texture can be too small.
      EXPECT_GE(thrashed, 12) << constraints << testing::PrintToString(settings);
    }
  }
}

TEST(RandomConstraints, ASmallDesignIsAskedOnlyWhatItHas) {
  int linear = 0;
  watch(R"(
    [only]
    ops = ["sample_l", "LD"]
    dimensions = ["TEXTURE2D"]
    formats = ["DXGI_FORMAT_R8G8B8A8_UNORM", "bc[12]_unorm"]
    filters = ["MIN_MAG_MIP_*"]
    features = ["mips"]
    [without]
    address_modes = ["BORDER", "MIRROR*"]
    [limits]
    size = 128)",
        10, [&](const PlayedRequest& played) {
          const Request& request = played.command.request;
          ASSERT_NE(played.view, nullptr);
          const View& view = *played.view;
          ASSERT_THAT(request.op, testing::AnyOf(Op::kSampleL, Op::kLd));
          ASSERT_EQ(view.dimension(), ViewDimension::kTexture2D);
          ASSERT_THAT(view.resource().desc().format,
                      testing::AnyOf(Format::kR8G8B8A8Unorm, Format::kBc1Unorm, Format::kBc2Unorm));
          ASSERT_TRUE(std::has_single_bit(view.top_width()) && view.top_width() <= 128);
          ASSERT_EQ(view.first_mip(), 0);
          ASSERT_EQ(request.mask, 0xF);
          ASSERT_EQ(request.offset, Request().offset);
          if (request.op == Op::kLd) {
            ASSERT_LT(request.coord[0][0], view.width(request.scalar[0]));
            return;
          }
          ASSERT_THAT(played.sampler.Filter,
                      testing::AnyOf(Filter::kMinMagMipPoint, Filter::kMinMagMipLinear));
          ASSERT_THAT(played.sampler.AddressV,
                      testing::AnyOf(AddressMode::kWrap, AddressMode::kClamp));
          ASSERT_EQ(played.sampler.MipLODBias, 0);
          ASSERT_LT(std::abs(std::bit_cast<float>(request.coord[0][0])), 1e4);
          linear += played.sampler.Filter == Filter::kMinMagMipLinear ? 1 : 0;
        });
  EXPECT_GT(linear, 300);
}

TEST(RandomConstraints, WithoutSpecialValuesEveryResultIsANumber) {
  watch("version = 2\nwithout.features = ['special_*', 'undefined']", 20,
        [](const PlayedRequest& played) {
          const Op op = played.command.request.op;
          // The reciprocal of an absent mip's size is +Inf.
          if (value_type(op, played.view) != ValueType::kFloat || op == Op::kResinfoRcpFloat)
            return;
          for (const LaneResult& lane : *played.result) {
            for (const std::uint32_t bits : lane) {
              ASSERT_TRUE(std::isfinite(std::bit_cast<float>(bits)))
                  << name_of(played.view->format().format);
            }
          }
        });
}

TEST(RandomConstraints, AnyOneInstructionFormatOrLimitGivesTestsThatPlay) {
  int requests = 0;
  const auto count = [&](const PlayedRequest&) { ++requests; };
  for (const std::string_view op : names_of<Op>().names())
    watch("version = 2\nonly.ops = ['" + std::string(op) + "']", 1, count);
  for (const char* toml :
       {"only.formats = ['NV1?', 'YUY2', 'R8*']", "only.filters = ['COMPARISON_ANISOTROPIC']",
        "only.address_modes = []", "only.features = []",
        "limits = {size = 4, array_size = 1, anisotropy = 1, samples = 1}",
        "limits = {size = 7, array_size = 7, samples = 3}",
        "limits = {size = 300, array_size = 6}\nwithout.features = ['odd_sizes']"}) {
    watch(std::string("version = 2\n") + toml, 3, count);
  }
  EXPECT_EQ(requests, 300 * (kOpCount + 21));
}

TEST(RandomConstraints, AFileOfVersion1StillReads) {
  const Constraints stored =
      Constraints::read_file(test::source_dir() / "testbench/verify/random/tests/version1.toml");
  EXPECT_TRUE(stored.allows(Op::kLd) && stored.allows(Format::kBc2Unorm) &&
              stored.allows(Feature::kMips));
  EXPECT_FALSE(stored.allows(Op::kLod) || stored.allows(ViewDimension::kTexture3D) ||
               stored.allows(Format::kBc7Unorm) || stored.allows(Filter::kAnisotropic) ||
               stored.allows(AddressMode::kBorder) || stored.allows(Feature::kSpecialTexels));
  EXPECT_THAT((std::array{stored.max_size, stored.max_array_size, stored.max_anisotropy,
                          stored.max_samples}),
              testing::ElementsAre(64, 6, 2, 4));
}

TEST(RandomConstraints, KeysTakeAnyCaseAndWholeNumbersAPoint) {
  EXPECT_EQ(Constraints::parse("Version = 1.0\n[LIMITS]\nSize = 64.0", "").max_size, 64);
}

TEST(RandomConstraints, AFaultyFileIsNamedWithItsLine) {
  const std::pair<const char*, const char*> cases[] = {
      {"[only]\nformats = ['BC7_UNROM']",
       "c.toml:2: unknown name in formats: \"BC7_UNROM\"; did you mean \"BC7_UNORM\"?"},
      {"[without]\n\nfromats = []", "c.toml:3: unknown key \"fromats\""},
      {"only.ops = 'ld'", "c.toml:1: ops must be a list"},
      {"limits.size = 2", "c.toml:1: limits.size must be a whole number from 4 to 16384"},
      {"limits.size = 64.5", "c.toml:1: limits.size must be a whole number"},
      {"limits.samples = true", "c.toml:1: limits.samples must be a whole number"},
      {"version = 3", "c.toml:1: this texsim reads constraints of versions 1 to 2 only"},
      {"only.ops = ['samplepos']", "c.toml:1: samplepos needs version = 2"},
      {"only.formats = ['ASTC*']", "c.toml:1: ASTC* needs version = 2"},
      {"only = 3", "c.toml:1: only must be a table"},
      {"[only", "c.toml:1: "},
      {"[only]\nops = ['gather4']\ndimensions = ['TEXTURE3D']", "c.toml: no request is left"},
  };
  for (const auto& bad : cases) {
    EXPECT_THAT(test::refusal_of([&] { Constraints::parse(bad.first, "c.toml"); }),
                testing::HasSubstr(bad.second));
  }
}

// Whether ten tests have each of: a tiled resource, a tile in two places, a clamp, a status, a
// query that returns floats.
std::array<bool, 5> later_features(const std::string& toml, const Config& design = {}) {
  std::array<bool, 5> has{};
  const TestOptions options{500, Constraints::parse(toml, "c.toml"), design};
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    std::map<std::string, std::set<std::uint32_t>> first_tiles;  // by pool
    for (const Record& record : random_test(seed, options)) {
      if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
        has[0] |= resource->desc.is_tiled();
        first_tiles.erase(resource->id);
      } else if (const auto* mapping = std::get_if<MapTilesRecord>(&record.body)) {
        has[1] |=
            !mapping->pool.empty() && !first_tiles[mapping->pool].insert(mapping->pool_tile).second;
      } else if (const auto* played = std::get_if<RequestRecord>(&record.body)) {
        has[2] |= played->request.has_clamp;
        has[3] |= played->request.wants_status;
        has[4] |= is_query(played->request.op) && returns_floats(played->request.op);
      }
    }
  }
  return has;
}

TEST(RandomConstraints, WhatVersion2AddsCanEachBeLeftOut) {
  using testing::ElementsAre;
  const auto without = [](const std::string& what) {
    return later_features("version = 2\nwithout." + what);
  };
  EXPECT_THAT(later_features("version = 2"), testing::Each(true));
  EXPECT_THAT(without("features = ['tiled_resources']"),
              ElementsAre(false, false, true, true, true));
  EXPECT_THAT(without("features = ['shared_tiles']"), ElementsAre(true, false, true, true, true));
  EXPECT_THAT(without("features = ['clamp']"), ElementsAre(true, true, false, true, true));
  EXPECT_THAT(without("features = ['status']"), ElementsAre(true, true, true, false, true));
  EXPECT_THAT(without("ops = ['samplepos', '*float']"), ElementsAre(true, true, true, true, false));
  EXPECT_THAT(later_features("version = 2\napi = 'd3d11'"),
              ElementsAre(false, false, true, true, true));
  Config design;
  design.datapath.tiled_resources = design.datapath.lod_clamp = Switch::kOff;
  EXPECT_THAT(later_features("version = 2", design), ElementsAre(false, false, false, true, true));
}

TEST(RandomConstraints, AFileOfVersion1DrawsNothingThatCameLater) {
  for (const char* toml :
       {"", "version = 1\napi = 'd3d12'\nonly = {ops = ['*'], features = ['*']}"}) {
    EXPECT_THAT(later_features(toml), testing::Each(false)) << toml;
    EXPECT_FALSE(Constraints::parse(toml, "").allows(*from_name<Format>("EAC_R11_UNORM")));
  }
}

TEST(RandomTest, TiledResourcesKeepToTheDesignsAddressesAndComeWithLittleData) {
  TestOptions options{10000};
  options.design.datapath.address_bits = 32;
  const Trace trace = random_test(1, options);
  std::uint64_t given_bytes = 0;
  for (const Record& record : trace) {
    const auto* update = std::get_if<UpdateRecord>(&record.body);
    if (update != nullptr && update->box) given_bytes += update->data.bytes.value().size();
  }
  EXPECT_THAT(given_bytes, testing::AllOf(testing::Gt(10'000), testing::Lt(1 << 20)));
  EXPECT_EQ(play(trace, {.engines = {EngineKind::kGolden}, .engine = {.config = options.design}})
                .refusals,
            0);
}

// How many records have each of: a mapping, a clamp, casts, a box, a release.
std::array<int, 5> d3d12_counts(const Trace& trace) {
  std::array<int, 5> counts{};
  for (const Record& record : trace) {
    if (const auto* view = std::get_if<ViewRecord>(&record.body)) {
      counts[0] += view->additions.component_mapping != kIdentityMapping;
      counts[1] += view->additions.min_lod_clamp != 0;
    } else if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
      counts[2] += !resource->castable_formats.empty();
    } else if (const auto* update = std::get_if<UpdateRecord>(&record.body)) {
      counts[3] += update->box.has_value();
    }
    counts[4] += std::holds_alternative<ReleaseRecord>(record.body);
  }
  return counts;
}

TEST(RandomTest, EachFeatureOfDirect3d12CanBeLeftOut) {
  const std::array features = {"mappings", "view_min_lod", "casts", "boxes", "releases"};
  for (std::size_t out = 0; out < features.size(); ++out) {
    const std::string toml =
        "version = 2\napi = 'd3d12'\nwithout.features = ['" + std::string(features[out]) + "']";
    const auto counts = d3d12_counts(random_test(1, {3000, Constraints::parse(toml, "c.toml")}));
    for (std::size_t i = 0; i < counts.size(); ++i) {
      EXPECT_EQ(counts[i] == 0, i == out) << features[i] << " without " << features[out];
    }
  }
  EXPECT_THAT(test::refusal_of([] { Constraints::parse("api = 'd3d10'", "c.toml"); }),
              testing::HasSubstr("c.toml:1: api must be"));
}

}  // namespace
}  // namespace texsim::random
