// The model's datapath gives the golden sampler's bits, on every vector target and by every route.
#include <bit>

#include "model/datapath/tests/harness.h"
#include "model/datapath/tile_cache.h"
#include "model/system/wanted_statuses.h"
#include "support/random.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/engines/tests/surfaces.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/verify/random/random_test.h"

namespace texsim {
namespace {

constexpr std::uint64_t kSeeds = 24;

// Without a design of lines, it reads straight from memory.
class DatapathEngine : public engines::Engine {
 public:
  DatapathEngine(const datapath::PlanOptions* lines, const datapath::Kernels& kernels,
                 const SparseMemory& memory)
      : direct_({}, kernels), memory_(memory) {
    if (lines != nullptr) line_path_.emplace(*lines, kernels);
  }

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    std::vector<UnmappedLanes> unmapped(batch.commands.size());
    if (line_path_) {
      unmapped = line_path_->run(batch.commands, memory_, results);
    } else {
      results.resize(results.size() + batch.commands.size());
      direct_.evaluate(batch.commands, memory_, std::span(results).last(batch.commands.size()),
                       unmapped);
    }
    for (std::size_t i = 0; i < unmapped.size(); ++i) {
      if (batch.commands[i].request.wants_status) statuses_.add(unmapped[i]);
    }
  }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override { statuses_.take(statuses); }

  void drain(std::vector<Result>& /*results*/) override { direct_.forget_memory(); }

 private:
  datapath::Datapath direct_;
  std::optional<test::LinePath> line_path_;
  const SparseMemory& memory_;
  system::WantedStatuses statuses_;
};

void expect_agreement(std::uint64_t seed, const Trace& trace, SimulatorOptions options) {
  options.engines = {EngineKind::kGolden, EngineKind::kModel};
  options.use_threads = false;
  options.engine.only = Only::kValues;
  if (seed % 3 == 0) options.engine.config.set("layout", "linear");
  const Outcome outcome = play(trace, options);
  EXPECT_EQ(outcome.requests, random::kDefaultRequests);
  for (const Mismatch& mismatch : outcome.mismatches) {
    ADD_FAILURE() << "seed " << seed << ", line " << mismatch.line << ": " << mismatch.text;
  }
}

// Gives half of the requests that take one a clamp at or near a whole mip, or else of any bits.
Trace with_clamps(Trace trace, Random random) {
  for (Record& record : trace) {
    auto* found = std::get_if<RequestRecord>(&record.body);
    if (found == nullptr || !takes_clamp(found->request.op) || random.chance(0.5)) continue;
    found->request.has_clamp = true;
    for (std::uint32_t& clamp : found->request.clamp) {
      const auto mip = static_cast<float>(random.below(random.chance(0.9) ? 4 : 18));
      const std::int32_t reach = 1 << random.below(24);
      clamp = random.chance(0.1)
                  ? random.bits32()
                  : std::bit_cast<std::uint32_t>(mip) + random.between(-reach, reach);
    }
  }
  return trace;
}

Trace clamped_random_test(std::uint64_t seed) {
  return with_clamps(random::random_test(seed), Random(seed));
}

void expect_agreement_on_each_target(std::uint64_t seed, const Trace& trace,
                                     const datapath::PlanOptions* lines) {
  test::for_each_target([&](const datapath::Kernels& kernels) {
    const auto factory = [&](EngineKind kind, const EngineOptions& options,
                             const SparseMemory& memory) -> std::unique_ptr<engines::Engine> {
      if (kind == EngineKind::kGolden) return engines::make_engine(kind, options, memory);
      return std::make_unique<DatapathEngine>(lines, kernels, memory);
    };
    expect_agreement(seed, trace, {.engine_factory = factory});
  });
}

TEST(DatapathTest, EqualsGoldenStraightFromMemory) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed)
    expect_agreement_on_each_target(seed, clamped_random_test(seed), nullptr);
}

TEST(DatapathTest, EqualsGoldenThroughLines) {
  for (std::uint64_t seed = kSeeds; seed < 2 * kSeeds; ++seed) {
    expect_agreement_on_each_target(seed, clamped_random_test(seed),
                                    &test::kLineDesigns[seed % test::kLineDesigns.size()]);
  }
}

TEST(DatapathTest, EqualsGoldenOnSurfaces) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    const Trace trace = test::surface_trace(seed, random::kDefaultRequests);
    expect_agreement_on_each_target(seed, trace, nullptr);
    if (seed % 4 == 0) expect_agreement_on_each_target(seed, trace, test::kLineDesigns.data());
  }
}

// `lod` shows every bit of λ, here from operands of all magnitudes that lie near each other or not.
TEST(DatapathTest, EqualsGoldenOnLevelsOfDetail) {
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    Random random(seed);
    const ResourceDesc desc = {.width = 1 + random.below(16384),
                               .height = 1 + random.below(16384),
                               .mip_levels = 0,
                               .format = Format::kR8Unorm};
    const SamplerDesc sampler = {
        .Filter = seed % 2 == 0 ? Filter::kAnisotropic : Filter::kMinMagMipLinear,
        .MaxAnisotropy = 16};
    Trace trace = {
        {ResourceRecord{"t", desc}}, {ViewRecord{"v", "t"}}, {SamplerRecord{"s", sampler}}};
    RequestRecord record{.request = {.op = Op::kLod}, .form = {.view = "v", .sampler = "s"}};
    for (std::uint64_t i = 0; i < random::kDefaultRequests; ++i) {
      const std::uint32_t exponent =
          random.chance(0.7) ? random.between(100, 140) : random.below(256);
      for (int axis = 0; axis < 2; ++axis) {
        const std::uint32_t origin = (random.bits32() & 0x807FFFFF) | exponent << 23;
        for (std::uint32_t& lane : record.request.coord[axis]) {
          const std::int32_t reach = (1 << random.below(29)) - 1;
          lane = random.chance(0.03) ? random.below(2) : origin + random.between(-reach, reach);
          if (random.chance(0.03)) lane ^= 1U << 31;
        }
      }
      trace.push_back({record});
    }
    expect_agreement_on_each_target(seed, trace, nullptr);
  }
}

// Each lane, or each quad, reads one of two tiles that have the same entry.
TEST(DatapathTest, EqualsGoldenOnTilesThatPutEachOtherOut) {
  using datapath::TileCache;
  constexpr int kTiles = 128, kTexels = 4 * kTiles;
  int down = 1;
  while (down * TileCache::kRowEntries % TileCache::kEntries >= kTiles) ++down;
  ASSERT_LT(down, kTiles);
  const std::array<int, 2> columns = {down * TileCache::kRowEntries % TileCache::kEntries, 0};
  const std::array<int, 2> rows = {0, down};
  for (const Format format : {Format::kBc1Unorm, Format::kAstc4x4Unorm, Format::kR8G8Unorm}) {
    random::BiasedRandom random(1);
    ResourceRecord texture{"t", {.width = kTexels, .height = kTexels, .format = format}};
    texture.data.bytes =
        draw_contents(random, {}, format_info(format), contents_bytes(texture.desc));
    Trace trace = {{HeaderRecord{.api = Api::kD3d12}}, {texture}, {ViewRecord{"v", "t"}}};
    RequestRecord record{.request = {.op = Op::kSampleL}, .form = {.view = "v"}};
    for (std::uint64_t i = 0; i < random::kDefaultRequests; ++i) {
      for (int lane = 0, tile = 0; lane < kLanes; ++lane) {
        if (lane == 0 || i % 8 == 0) tile = random.below(2);
        for (int axis = 0; axis < 2; ++axis) {
          const double texel = 4 * (axis == 0 ? columns : rows)[tile] + random.uniform(1, 3);
          record.request.coord[axis][lane] = std::bit_cast<std::uint32_t>(float(texel / kTexels));
        }
      }
      trace.push_back({record});
    }
    expect_agreement_on_each_target(1, trace, nullptr);
  }
}

TEST(DatapathTest, TheValuesEngineEqualsGolden) {
  for (std::uint64_t seed = 2 * kSeeds; seed < 3 * kSeeds; ++seed)
    expect_agreement(seed, random::random_test(seed), {});
}

}  // namespace
}  // namespace texsim
