// A four-phase unit, model or RTL, between two partners, with a checker on each of its sockets.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/system/clocked_unit.h"
#include "model/system/tests/partners.h"
#include "model/system/tests/protocol_checker.h"
#include "model/system/tests/scene.h"

namespace texsim::system {

inline void copy_textures(const Scene& scene, SparseMemory& to) {
  for (std::uint64_t address = 0; address < SparseMemory::kSizeBytes;) {
    const SparseMemory::Extent extent = scene.memory.extent(address);
    if (extent.bytes != nullptr) to.write(extent.address, {extent.bytes, extent.size_bytes});
    address = extent.address + extent.size_bytes;
  }
}

// What a unit gave for each command of a scene.
struct Answers {
  explicit Answers(std::size_t count) : results(count), cycles(count), statuses(count) {
    for (auto& lanes : statuses) lanes.fill(LaneStatus::kUnsupported);  // must be overwritten
  }

  std::vector<Result> results;
  std::vector<std::uint64_t> cycles;
  std::vector<std::array<LaneStatus, kLanes>> statuses;
};

// Sends the commands in transactions of 1 to `most`, each of which holds its response to the rules.
template <unsigned kBits>
void send_work(AnyInitiator<kBits>& shader, std::span<const Command> commands, Answers& answers,
               std::size_t most, const sc_core::sc_time& clock_period) {
  Random random(most);
  for (std::size_t first = 0, count = 0; first < commands.size(); first += count) {
    count = std::min<std::size_t>(1 + random.below(most), commands.size() - first);
    auto* work = new TextureWork;  // the payload deletes it
    work->commands = commands.subspan(first, count);
    work->results = std::span(answers.results).subspan(first, count);
    work->response_cycles = std::span(answers.cycles).subspan(first, count);
    work->statuses = std::span(answers.statuses).subspan(first, count);
    auto& transaction = shader.add();
    transaction.set_extension(work);
    transaction.on_response = [&transaction, work, clock_period, is_prompt = shader.is_prompt] {
      const bool is_ok = std::ranges::all_of(
          work->statuses, [](const auto& lanes) { return lanes[0] != LaneStatus::kMemoryError; });
      EXPECT_EQ(transaction.get_response_status(),
                is_ok ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE);
      const sc_core::sc_time due = clock_period * std::ranges::max(work->response_cycles);
      EXPECT_GE(transaction.response_time, due);
      EXPECT_TRUE(!is_prompt || sc_core::sc_time_stamp() == due);
    };
  }
}

template <template <unsigned, unsigned> typename Unit, unsigned kMemoryBits = 256,
          unsigned kRequestBits = 32>
struct UnitBench : Simulation {
  UnitBench(std::uint64_t seed, const Config& config, const ModuleOptions& options = {})
      : clock_period(options.clock_period),
        shader("shader", seed),
        unit("unit", config, options),
        memory("memory", seed + 1) {
    copy_textures(scene, memory.contents);
  }

  Answers run(std::size_t most_in_a_transaction = 12) {
    Answers answers(scene.commands.size());
    send_work(shader, scene.commands, answers, most_in_a_transaction, clock_period);
    sc_core::sc_start();
    EXPECT_THAT(requests.violations(), testing::IsEmpty());
    EXPECT_THAT(reads.violations(), testing::IsEmpty());
    EXPECT_TRUE(shader.has_all_back());
    return answers;
  }

  // Every read of one texture fails, and later none.
  void expect_errors_on_their_responses_alone() {
    constexpr std::uint32_t kBadView = 2;
    memory.refuses = [](std::uint64_t address) {
      return address / Scene::kTextureBytes == kBadView - 1;
    };
    const std::vector<Result> right = scene.uncached();
    const Answers answers = run();
    for (std::size_t i = 0; i < right.size(); ++i) {
      const bool is_bad = scene.commands[i].view_serial == kBadView;
      ASSERT_THAT(answers.statuses[i],
                  testing::Each(is_bad ? LaneStatus::kMemoryError : LaneStatus::kOk))
          << i;
      ASSERT_EQ(answers.results[i], is_bad ? Result{} : right[i]) << i;
    }
    memory.refuses = [](std::uint64_t) { return false; };
    EXPECT_TRUE(run().results == right);
  }

  // One read in 40 fails, whatever its address.
  void expect_no_wrong_value_without_a_flag() {
    memory.refuses = [random = Random(1)](std::uint64_t) mutable { return random.below(40) == 0; };
    const std::vector<Result> right = scene.uncached();
    const Answers answers = run();
    std::size_t flagged = 0;
    for (std::size_t i = 0; i < right.size(); ++i) {
      const bool is_flagged = answers.statuses[i][0] == LaneStatus::kMemoryError;
      flagged += is_flagged ? 1 : 0;
      ASSERT_EQ(answers.results[i], is_flagged ? Result{} : right[i]) << i;
    }
    EXPECT_GT(flagged, 10U);
    EXPECT_LT(flagged, right.size() / 2);
  }

  Scene scene;
  sc_core::sc_time clock_period;
  AnyInitiator<kRequestBits> shader;
  Unit<kMemoryBits, kRequestBits> unit;
  AnyTarget<kMemoryBits> memory;
  CheckedLink<kRequestBits> requests{"requests", shader.socket, unit.requests};
  CheckedLink<kMemoryBits> reads{"reads", unit.memory, memory.socket};
};

// What a partner must have tried on a target of ours, and on an initiator.
inline const std::vector<std::string> kPathsToOurTarget = {
    "b_transport",          "memory manager",          "no memory manager",
    "annotated delay",      "BEGIN_RESP accepted",     "BEGIN_RESP to END_RESP",
    "BEGIN_RESP completed", "ignorable phase accepted"};
inline const std::vector<std::string> kPathsFromOurInitiator = {
    "BEGIN_REQ accepted", "BEGIN_REQ to END_REQ", "BEGIN_REQ to BEGIN_RESP", "BEGIN_REQ completed",
    "END_REQ accepted",   "implicit END_REQ",     "annotated delay",         "out of order",
    "END_RESP accepted",  "END_RESP completed",   "ignorable phase accepted"};

}  // namespace texsim::system
