// The model's datapath gives the golden sampler's bits, on every vector target and by every route.
#include "model/unit/datapath/tests/harness.h"
#include "testbench/run/player.h"
#include "testbench/verify/random/random_test.h"

namespace texsim {
namespace {

constexpr std::uint64_t kSeeds = 24;

class LineEngine : public Engine {
 public:
  LineEngine(const datapath::PlanOptions& options, const SparseMemory& memory)
      : path_(options), memory_(memory) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    path_.run(batch.commands, memory_, results);
  }

 private:
  test::LinePath path_;
  const SparseMemory& memory_;
};

void expect_agreement(std::uint64_t seed, PlayOptions options) {
  options.engines = {EngineKind::kGolden, EngineKind::kModel};
  options.use_threads = false;
  options.engine.only = Only::kValues;
  if (seed % 3 == 0) options.engine.config.set("layout", "linear");
  const Trace trace = verify::random_test(seed);
  test::for_each_target([&] {
    const Outcome outcome = play(trace, options);
    EXPECT_EQ(outcome.requests, verify::kDefaultRequests);
    for (const Mismatch& mismatch : outcome.mismatches) {
      ADD_FAILURE() << "seed " << seed << ", line " << mismatch.line << ": " << mismatch.text;
    }
  });
}

TEST(DatapathTest, EqualsGoldenStraightFromMemory) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) expect_agreement(seed, {});
}

TEST(DatapathTest, EqualsGoldenThroughLines) {
  for (std::uint64_t seed = kSeeds; seed < 2 * kSeeds; ++seed) {
    const auto factory = [&](EngineKind kind, const EngineOptions& options,
                             const SparseMemory& memory) -> std::unique_ptr<Engine> {
      if (kind == EngineKind::kGolden) return make_engine(kind, options, memory);
      return std::make_unique<LineEngine>(test::kLineDesigns[seed % test::kLineDesigns.size()],
                                          memory);
    };
    expect_agreement(seed, {.engine_factory = factory});
  }
}

}  // namespace
}  // namespace texsim
