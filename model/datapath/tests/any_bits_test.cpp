// Words that no driver writes are beyond the golden sampler, so here the datapath's own routes are
// held to each other. testbench/harness/engines/tests holds them to golden.
#include <bit>
#include <cstring>

#include "descriptors/words/fields.h"
#include "model/datapath/tests/harness.h"
#include "support/random.h"

namespace texsim::datapath {
namespace {

constexpr std::uint64_t kFilledBytes = 1 << 20;
constexpr std::uint32_t kPageTableMib = 2;
constexpr int kDescriptors = 1500;
constexpr int kRequestsEach = 5;

class AnyBitsTest : public testing::Test {
 protected:
  AnyBitsTest() {
    for (const std::uint64_t start : {std::uint64_t{0}, SparseMemory::kSizeBytes - kFilledBytes}) {
      for (std::uint8_t& byte : memory_.open(start, kFilledBytes)) byte = random_.bits32();
    }
    const std::span<std::uint8_t> table = memory_.open(page_entry_address(kPageTableMib, 0), 4096);
    for (std::size_t at = 0; at < table.size(); at += sizeof(PageEntry)) {
      const PageEntry entry =
          random_.chance(0.3) ? kUnmappedPage : random_.below(kFilledBytes / kTileBytes);
      std::memcpy(&table[at], &entry, sizeof entry);
    }
  }

  template <typename Words>
  Words noise() {
    Words words;
    for (std::uint32_t& word : words) word = random_.bits32();
    return words;
  }

  // Noise, mended just enough to be well-formed most of the time.
  ViewFields any_view() {
    ViewFields view = unpack(noise<ViewWords>());
    if (random_.chance(0.1)) return view;
    view.base_address = 256 * random_.between(-64, 64) & (SparseMemory::kSizeBytes - 1);
    view.dimension = ViewDimension{1 + random_.below(11)};
    view.tiled_dimension = random_.chance(0.2) ? view.dimension : ViewDimension::kUnknown;
    view.page_table_mib = kPageTableMib;
    view.format = random_.pick(all_formats()).format;
    for (std::uint32_t& selector : view.swizzle) selector %= 6;
    for (std::uint32_t* field : {&view.width_minus_1, &view.height_minus_1, &view.depth_minus_1,
                                 &view.slices_minus_1, &view.element_count}) {
      *field >>= random_.below(16);
    }
    if (random_.chance(0.9)) view.first_slice = view.min_lod_fx8 = 0;
    if (is_cube(view.dimension)) view.height_minus_1 = view.width_minus_1;
    view.last_mip %= view.resource_last_mip + 1;
    view.first_mip %= view.last_mip + 1;
    view.stride_bytes &= ~3U;
    return view;
  }

  SamplerFields any_sampler() {
    SamplerFields sampler = unpack(noise<SamplerWords>());
    if (random_.chance(0.1)) return sampler;
    for (AddressMode* mode : {&sampler.address_u, &sampler.address_v, &sampler.address_w}) {
      *mode = AddressMode{1 + random_.below(5)};
    }
    sampler.lod_bias_fx8 /= 8;
    return sampler;
  }

  Request any_request(Op op) {
    Request request{.op = op, .mask = static_cast<std::uint8_t>(random_.bits32())};
    request.channel = random_.bits32();
    for (std::int8_t& offset : request.offset) offset = random_.chance(0.05) ? random_.bits32() : 0;
    const auto fill = [&](std::span<Quad> quads) {
      for (Quad& quad : quads) {
        for (std::uint32_t& lane : quad) {
          const auto number = static_cast<float>(random_.uniform(-1, 2));
          lane = uses_sampler(op) ? std::bit_cast<std::uint32_t>(number) : random_.below(4);
          if (random_.chance(0.05)) lane = random_.bits32();
        }
      }
    };
    fill(request.coord);
    fill({&request.scalar, 1});
    fill({&request.clamp, 1});
    request.has_clamp = random_.chance(0.2);
    fill(request.ddx);
    fill(request.ddy);
    return request;
  }

  // With `slices` above 0 every view is a 2D array of that many, of which requests read the first.
  void make_commands(std::uint32_t slices = 0) {
    commands_.clear();
    for (std::uint32_t i = 0; i < kDescriptors; ++i) {
      ViewFields view = any_view();
      if (slices > 0) {
        view.dimension = ViewDimension::kTexture2DArray;
        if (view.is_tiled_resource()) view.tiled_dimension = view.dimension;
        view.width_minus_1 = view.height_minus_1 = 1000;
        view.slices_minus_1 = slices - 1;
      }
      views_[i] = pack(view);
      samplers_[i] = pack(any_sampler());
      Op op = Op::kSample;
      for (int tries = 0; tries == 0 || (tries < 4 && !ViewState(views_[i]).takes(op)); ++tries) {
        op = static_cast<Op>(random_.below(slices > 0 ? 12 : kOpCount + 1));
      }
      for (int r = 0; r < kRequestsEach; ++r) {
        commands_.push_back({any_request(op), &views_[i], &samplers_[i], i + 1, i + 1});
        if (slices > 0) commands_.back().request.coord[2] = {};
      }
    }
  }

  std::vector<Result> evaluate(const Kernels& kernels = runnable_kernels().front()) {
    std::vector<Result> results(commands_.size());
    unmapped_.resize(commands_.size());
    Datapath({}, kernels).evaluate(commands_, memory_, results, unmapped_);
    const auto zeros = std::count(results.begin(), results.end(), Result{});
    EXPECT_LT(zeros, results.size() * 3 / 4);
    return results;
  }

  Random random_{1};
  SparseMemory memory_;
  std::vector<ViewWords> views_{kDescriptors};
  std::vector<SamplerWords> samplers_{kDescriptors};
  std::vector<Command> commands_;
  std::vector<UnmappedLanes> unmapped_;  // of the last evaluate()
};

TEST_F(AnyBitsTest, AllTargetsAndRoutesAgree) {
  make_commands();
  const std::vector<Result> expected = evaluate();
  test::for_each_target([&](const Kernels& kernels) {
    EXPECT_TRUE(evaluate(kernels) == expected);
    for (const PlanOptions& options : test::kLineDesigns) {
      std::vector<Result> results;
      EXPECT_TRUE(test::LinePath(options, kernels).run(commands_, memory_, results) == unmapped_);
      EXPECT_TRUE(results == expected) << "with lines of " << options.line_bytes << " bytes";
    }
  });
}

TEST_F(AnyBitsTest, AViewPastTwoGibibytesReadsLikeASmallOne) {
  const Random start = random_;
  make_commands(1);
  const std::vector<Result> expected = evaluate();
  random_ = start;
  make_commands(2048);
  EXPECT_TRUE(evaluate() == expected);
}

// Passes, then each one's lines.
std::vector<std::uint64_t> timing_of(const Plan& plan, std::size_t index) {
  const PlannedRequest& request = plan.requests[index];
  std::vector<std::uint64_t> numbers = {request.passes, request.taps};
  for (const PlannedPass& pass : plan.passes.subspan(request.first_pass, request.passes)) {
    numbers.push_back(pass.accesses);
    for (const Access& access : plan.accesses.subspan(pass.first_access, pass.accesses)) {
      numbers.push_back(access.line);
    }
  }
  return numbers;
}

TEST_F(AnyBitsTest, TimingDependsNeitherOnNeighboursNorOnKeepingValues) {
  make_commands();
  Datapath together;
  test::for_each_target([&](const Kernels& kernels) {
    Datapath alone({.keep_values = false}, kernels);
    Plan many, one;
    for (std::size_t i = 0; i < commands_.size(); ++i) {
      if (i % 100 == 0) together.plan(std::span(commands_).subspan(i, 100), many);
      alone.plan({&commands_[i], 1}, one);
      ASSERT_EQ(timing_of(one, 0), timing_of(many, i % 100)) << "command " << i;
    }
  });
}

}  // namespace
}  // namespace texsim::datapath
