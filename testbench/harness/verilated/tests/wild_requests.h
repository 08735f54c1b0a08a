// Requests whose descriptors and operands may hold any bits, which no trace can express.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <functional>

#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/fields.h"
#include "descriptors/words/page_table.h"
#include "support/random.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/verify/passive/scoreboard.h"

namespace texsim::verilated::test {

// Random bytes at both ends of the address space, where most of the views below point.
inline constexpr std::uint64_t kFilledBytes = 1 << 20;
inline constexpr std::uint32_t kWildTableMib = 2;

inline SparseMemory random_memory(Random& random) {
  SparseMemory memory;
  for (const std::uint64_t address : {std::uint64_t{0}, SparseMemory::kSizeBytes - kFilledBytes}) {
    for (std::uint8_t& byte : memory.open(address, kFilledBytes)) byte = random.bits32();
  }
  // A page table of the first of those pages, where a page of 0 is not mapped.
  const auto table = memory.open(page_entry_address(kWildTableMib, 0), kFilledBytes);
  for (std::size_t at = 0; at < table.size(); at += sizeof(PageEntry)) {
    table[at] = random.below(kFilledBytes / kTileBytes);
  }
  return memory;
}

template <typename Words>
Words random_words(Random& random) {
  Words words;
  for (std::uint32_t& word : words) word = random.bits32();
  return words;
}

// Nearly all random words are malformed, so most get just the mending that lets them read memory.
inline ViewWords wild_view(Random& random) {
  if (random.chance(0.1)) return random_words<ViewWords>(random);
  // Drawn once, or nearly all views would be the buffers, which have the fewest rules.
  const std::uint32_t dimension = 1 + random.below(11);
  const bool is_tiled = random.chance(0.2);
  while (true) {
    ViewFields view = unpack(random_words<ViewWords>(random));
    view.dimension = ViewDimension{dimension};
    view.tiled_dimension = ViewDimension{is_tiled ? dimension : 0};
    if (random.chance(0.9)) view.page_table_mib = random.chance(0.9) ? kWildTableMib : 0;
    if (random.chance(0.9)) view.base_address %= kFilledBytes / 16;
    view.base_address &= random.chance(0.8) ? ~0xFFULL : ~0ULL;
    if (random.chance(0.1)) view.base_address = ~view.base_address & ~0xFFULL;
    for (std::uint32_t& selector : view.swizzle) selector %= 6;
    for (std::uint32_t* size : {&view.width_minus_1, &view.height_minus_1, &view.depth_minus_1,
                                &view.first_slice, &view.slices_minus_1, &view.min_lod_fx8}) {
      *size >>= random.below(20);
    }
    if (random.chance(0.5)) view.min_lod_fx8 = 0;
    if (random.chance(0.5)) view.height_minus_1 = view.width_minus_1;
    const ViewWords words = pack(view);
    if (malformed_reason(unpack(words)).empty()) return words;
  }
}

inline SamplerWords wild_sampler(Random& random) {
  while (true) {
    const auto words = random_words<SamplerWords>(random);
    if (malformed_reason(unpack(words)).empty() || random.chance(0.02)) return words;
  }
}

inline std::uint32_t wild_operand(Random& random, std::uint32_t kind) {
  if (kind == 0 || random.chance(0.05)) return random.bits32();
  if (kind == 1) return random.bits32() >> random.between(24, 31);
  return std::bit_cast<std::uint32_t>(static_cast<float>(random.uniform(-1.5, 1.5)));
}

// Mostly one that the view takes.
inline Op wild_op(Random& random, const ViewFields& view) {
  if (random.chance(0.3)) return static_cast<Op>(random.below(32));
  switch (view.dimension) {
    case ViewDimension::kBuffer:
    case ViewDimension::kBufferEx:
      return std::array{Op::kLd, Op::kLdRaw, Op::kLdStructured}[int(view.buffer_kind) % 3];
    case ViewDimension::kTexture2DMs:
    case ViewDimension::kTexture2DMsArray:
      return Op::kLd2dms;
    default:
      return static_cast<Op>(random.below(int(Op::kLd) + 1));
  }
}

inline Request wild_request(Random& random, const ViewWords& view) {
  Request request;
  request.op = wild_op(random, unpack(view));
  request.mask = random.chance(0.5) ? 0xF : random.below(16);
  request.channel = random.below(4);
  for (std::int8_t& offset : request.offset) offset = random.between(-8, 7);
  for (auto& axis : request.lane_offset) {
    for (std::int8_t& offset : axis) offset = random.between(-32, 31);
  }
  const std::uint32_t kind = random.chance(0.2) ? 0 : uses_sampler(request.op) ? 2 : 1;
  const auto fill = [&](Quad& quad) {
    for (std::uint32_t& operand : quad) operand = wild_operand(random, kind);
  };
  std::ranges::for_each(request.coord, fill);
  std::ranges::for_each(request.ddx, fill);
  std::ranges::for_each(request.ddy, fill);
  fill(request.scalar);
  request.has_clamp = random.chance(0.2);
  for (std::uint32_t& clamp : request.clamp) {
    const auto near_a_mip = static_cast<float>(random.below(18) + random.uniform(-0.01, 0.01));
    clamp =
        random.chance(0.3) ? std::bit_cast<std::uint32_t>(near_a_mip) : wild_operand(random, kind);
  }
  request.wants_status = has_status(request.op) && random.chance(0.8);
  return request;
}

// The golden sampler, from the same words and bytes, and the bounds check too.
inline void expect_passive_agreement(std::span<const Command> commands, const SparseMemory& memory,
                                     std::span<const Result> results,
                                     std::span<const UnmappedLanes> statuses) {
  const passive::ReadMemory read = std::bind_front(&SparseMemory::read, &memory);
  std::size_t within_bounds = 0;
  auto status = statuses.begin();
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const passive::Stimulus stimulus{commands[i].request, *commands[i].view, *commands[i].sampler};
    const Response response =
        response_of(results[i], stimulus.request.wants_status ? *status++ : 0);
    try {
      ASSERT_EQ(passive::predict(stimulus, read), response) << "request " << i;
      const passive::Score score =
          passive::score(stimulus, response, passive::Criterion::kBounds, read);
      ASSERT_NE(score.kind, passive::Score::Kind::kFailed)
          << "request " << i << ", " << score.reason;
      within_bounds += score.kind == passive::Score::Kind::kPassed ? 1 : 0;
    } catch (const passive::MalformedWords&) {
      const bool gives_zeros = stimulus.request.op != Op::kResinfoRcpFloat ||
                               unpack(stimulus.view).dimension != ViewDimension::kUnknown;
      ASSERT_EQ(response, gives_zeros ? Response() : passive::predict({stimulus.request}, read))
          << "request " << i;
    }
  }
  EXPECT_GT(within_bounds, commands.size() / 20) << "too few were judged";
}

// Expects the model's results and cycles of the RTL, and returns its accesses of the L1.
inline std::uint64_t accesses_of_wild_requests(const EngineOptions& options,
                                               std::uint32_t requests) {
  Random random(1);
  const SparseMemory memory = random_memory(random);
  std::vector<ViewWords> views(requests);
  std::vector<SamplerWords> samplers(requests);
  std::vector<Command> commands;
  for (std::uint32_t i = 0; i < requests; ++i) {
    views[i] = wild_view(random);
    samplers[i] = wild_sampler(random);
    commands.push_back({wild_request(random, views[i]), &views[i], &samplers[i], i + 1, i + 1});
  }

  const auto run = [&](EngineKind kind, std::vector<Result>& results,
                       std::vector<UnmappedLanes>& statuses) {
    const std::unique_ptr<engines::Engine> engine = engines::make_engine(kind, options, memory);
    const std::vector<engines::ApiState> unbound(1);
    const std::vector<std::uint16_t> state_of(requests);
    engine->submit({commands, unbound, state_of}, results);
    engine->drain(results);
    engine->take_statuses(statuses);
    return engine->statistics();
  };
  std::vector<Result> model;
  std::vector<Result> rtl;
  std::vector<UnmappedLanes> model_statuses;
  std::vector<UnmappedLanes> rtl_statuses;
  const Statistics model_statistics = run(EngineKind::kModel, model, model_statuses);
  const Statistics rtl_statistics = run(EngineKind::kRtl, rtl, rtl_statuses);

  EXPECT_EQ(rtl.size(), requests);
  EXPECT_TRUE(rtl_statuses == model_statuses);
  const std::size_t i = std::ranges::mismatch(rtl, model).in1 - rtl.begin();
  if (i < std::min(rtl.size(), model.size())) {
    EXPECT_EQ(rtl[i], model[i]) << "request " << i << ": op " << int(commands[i].request.op)
                                << std::hex << ", view " << testing::PrintToString(views[i]);
  }
  // A smaller unit answers zeros where the golden sampler does not.
  if (options.config.datapath == DatapathConfig()) {
    expect_passive_agreement(commands, memory, rtl, rtl_statuses);
  }
  for (const char* name :
       {"cycles", "passes", "l1.accesses", "l1.misses", "tlb.lookups", "tlb.misses"}) {
    EXPECT_EQ(rtl_statistics.count(name), model_statistics.count(name)) << name;
  }
  return rtl_statistics.count("l1.accesses");
}

}  // namespace texsim::verilated::test
