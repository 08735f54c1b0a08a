#include "model/system/texture_unit.h"

#include <gtest/gtest.h>

#include "descriptors/words/fields.h"
#include "model/system/feeder.h"
#include "model/system/tests/hang.h"
#include "model/system/tests/unit_bench.h"

namespace texsim::system {

void hang_this_process() {
  const sc_core::sc_event never;
  sc_core::wait(never);
}

namespace {

using sc_core::SC_NS;
using sc_core::sc_time;

// Keeps the warnings of its time from the terminal.
class Warnings {
 public:
  Warnings() {
    texts.clear();
    sc_core::sc_report_handler::set_handler(
        [](const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
          if (report.get_severity() == sc_core::SC_WARNING)
            return texts.push_back(report.get_msg());
          sc_core::sc_report_handler::default_handler(report, actions);
        });
  }
  ~Warnings() {
    sc_core::sc_report_handler::set_handler(sc_core::sc_report_handler::default_handler);
  }
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;

  static inline std::vector<std::string> texts;
};

// Every byte is 7.
struct PlainMemory : sc_core::sc_module {
  explicit PlainMemory(const sc_core::sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &PlainMemory::read);
  }
  void read(tlm::tlm_generic_payload& payload, sc_time& delay) {
    std::fill_n(payload.get_data_ptr(), payload.get_data_length(), 7);
    delay += sc_time(59, SC_NS);
    if (waits) wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    if (throws) SC_REPORT_ERROR("memory", "broken");
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  tlm_utils::simple_target_socket<PlainMemory> socket{"socket"};
  bool waits = false;
  bool throws = false;
};

// One load, sent at 100 ns to a unit whose clock period is 2 ns.
class OwnPlatform : public testing::Test {
 protected:
  OwnPlatform() {
    feeder_.socket.bind(unit_.requests);
    unit_.memory.bind(memory_.socket);
    work_.commands = {&command_, 1};
    work_.results = {&result_, 1};
    work_.response_cycles = {&response_cycle_, 1};
  }
  ~OwnPlatform() override {
    feeder_.stop();
    sc_core::sc_start();
  }

  void load() {
    feeder_.wake();
    sc_core::sc_start();
    feeder_.rethrow_failure();
  }

  Warnings warnings_;
  Simulation simulation_;
  ViewWords view_ = pack(ViewFields{.dimension = ViewDimension::kTexture2D,
                                    .format = Format::kR32Uint,
                                    .swizzle = kIdentitySwizzle});
  Command command_{.request = {.op = Op::kLd}, .view = &view_, .view_serial = 1};
  Result result_{};
  std::uint64_t response_cycle_ = 0;
  TextureWork work_;
  TextureUnit unit_{"unit", Config{}, {.clock_period = sc_time(2, SC_NS)}};
  PlainMemory memory_{"memory"};
  Feeder feeder_{"feeder", [this] {
                   sc_core::wait(100, SC_NS);
                   feeder_.send(work_);
                 }};
};

TEST_F(OwnPlatform, AMemorysDelayIsRoundedUpToCycles) {
  load();
  EXPECT_EQ(result_[0][0], 0x07070707U);
  EXPECT_EQ(response_cycle_, 50U + 56 + 30 + 6);
  EXPECT_THAT(Warnings::texts, testing::IsEmpty());
  EXPECT_EQ(unit_.statistics().words().at("timing"), "fast");
}

TEST_F(OwnPlatform, AMemoryMayWaitButIsWarnedOfOnce) {
  memory_.waits = true;
  load();
  EXPECT_EQ(response_cycle_, 50U + 56 + 30 + 6);
  unit_.invalidate();
  load();
  EXPECT_THAT(Warnings::texts, testing::ElementsAre(testing::HasSubstr("one miss open")));
}

TEST_F(OwnPlatform, AnInvalidationHoldsTheNextRequestBack) {
  load();
  unit_.invalidate();
  load();
  EXPECT_EQ(response_cycle_, 142U + 2 + 16 + 92);
  EXPECT_EQ(unit_.statistics().count("l1.misses"), 2U);
}

TEST_F(OwnPlatform, WhatAMemoryThrowsComesOutAndTheUnitGoesOn) {
  memory_.throws = true;
  EXPECT_THROW(load(), sc_core::sc_report);
  memory_.throws = false;
  load();
  EXPECT_EQ(result_[0][0], 0x07070707U);
}

TEST_F(OwnPlatform, WorkWithoutRoomForItsResultsIsRefused) {
  work_.results = {};
  EXPECT_THROW(load(), std::logic_error);
}

// A scene in a 256-bit memory that adds 80 ns to the delay, and a thread that sends what it likes.
class SceneOnTextureUnit : public sc_core::sc_module {
 public:
  SceneOnTextureUnit(const sc_core::sc_module_name& name, const TextureUnitOptions& options)
      : sc_module(name), unit("unit", Config{}, options) {
    socket_.register_b_transport(this, &SceneOnTextureUnit::read);
    shader_.bind(unit.requests);
    unit.memory.bind(socket_);
  }

  void run(const std::function<void()>& shade) {
    sc_core::sc_spawn(shade);
    sc_core::sc_start();
  }
  tlm::tlm_response_status send(std::size_t first, std::size_t count, sc_time& delay,
                                bool queued = false) {
    TextureWork work;
    work.commands = std::span(scene.commands).subspan(first, count);
    work.results = std::span(answers.results).subspan(first, count);
    work.response_cycles = std::span(answers.cycles).subspan(first, count);
    work.statuses = std::span(answers.statuses).subspan(first, count);
    work.queued = queued;
    payload.set_extension(&work);
    shader_->b_transport(payload, delay);
    payload.clear_extension(&work);
    return payload.get_response_status();
  }

  Scene scene;
  Answers answers{scene.commands.size()};
  TextureUnit unit;
  tlm::tlm_generic_payload payload;
  std::uint64_t bad_texture = -1;
  std::uint64_t early_reads = 0;  // that came with a delay

 private:
  void read(tlm::tlm_generic_payload& line, sc_time& delay) {
    early_reads += delay != sc_core::SC_ZERO_TIME ? 1 : 0;
    scene.memory.read(line.get_address(), {line.get_data_ptr(), line.get_data_length()});
    delay += sc_time(80, SC_NS);
    line.set_response_status(line.get_address() / Scene::kTextureBytes == bad_texture
                                 ? tlm::TLM_ADDRESS_ERROR_RESPONSE
                                 : tlm::TLM_OK_RESPONSE);
  }

  tlm_utils::simple_initiator_socket<SceneOnTextureUnit> shader_{"shader"};
  tlm_utils::simple_target_socket<SceneOnTextureUnit, 256> socket_{"socket"};
};

TEST(TextureUnitWalks, GoThroughItsSocketAndFlagUnmappedLanes) {
  for (const bool keep_values : {true, false}) {
    const Simulation simulation;
    SceneOnTextureUnit top("top", {.keep_values = keep_values});
    top.scene.add_tiled_resources();
    sc_time delay;
    top.run([&] {
      // The first page table cannot be read at first, which must leave nothing in the TLB.
      top.bad_texture = page_entry_address(1, 0) / Scene::kTextureBytes;
      const Warnings warnings;
      EXPECT_EQ(top.send(0, 10, delay), tlm::TLM_GENERIC_ERROR_RESPONSE);
      EXPECT_THAT(top.answers.statuses[9], testing::Each(LaneStatus::kMemoryError));
      top.bad_texture = -1;
      EXPECT_EQ(top.send(0, top.scene.commands.size(), delay), tlm::TLM_OK_RESPONSE);
    });
    EXPECT_TRUE(!keep_values || top.answers.results == top.scene.uncached());
    const std::vector<UnmappedLanes> unmapped = top.scene.unmapped();
    for (std::size_t i = 0; i < unmapped.size(); ++i) {
      ASSERT_EQ(top.answers.statuses[i], response_of({}, unmapped[i]).status) << i;
    }
  }
}

// The response cycles of a shader that sends one request a call, and waits as `pace` says.
std::vector<std::uint64_t> paced_cycles(
    bool reads_on_time, bool queued,
    const std::function<sc_time(const sc_time& delay, std::uint64_t response_cycle)>& pace) {
  const Simulation simulation;
  SceneOnTextureUnit top("top", {.reads_on_time = reads_on_time});
  top.run([&] {
    for (std::size_t i = 0; i < top.scene.commands.size(); ++i) {
      sc_time delay;
      top.send(i, 1, delay, queued);
      sc_core::wait(pace(delay, top.answers.cycles[i]));
    }
  });
  EXPECT_TRUE(top.answers.results == top.scene.uncached());
  EXPECT_EQ(top.early_reads == 0, reads_on_time);
  return top.answers.cycles;
}

TEST(TextureUnit, ReadingOnTimeCostsNoCycle) {
  const auto at_once = [](const sc_time& delay, std::uint64_t) { return delay; };
  const auto after_the_response = [](const sc_time&, std::uint64_t cycle) {
    return nanoseconds(cycle + 3.0) - sc_core::sc_time_stamp();
  };
  const std::vector<std::uint64_t> running_ahead = paced_cycles(false, false, at_once);
  EXPECT_EQ(paced_cycles(true, false, at_once), running_ahead);
  EXPECT_EQ(paced_cycles(true, true, at_once), running_ahead);
  EXPECT_EQ(paced_cycles(true, false, after_the_response),
            paced_cycles(false, false, after_the_response));

  const auto after_a_pause = [](const sc_time& delay, std::uint64_t) {
    return delay + nanoseconds(20);
  };
  const double paused = paced_cycles(false, false, after_a_pause).back();
  EXPECT_NEAR(paced_cycles(true, false, after_a_pause).back(), paused, paused / 100);
}

TEST(TextureUnit, QueuedWorkStartsEarlyButNeverLowersTheDelay) {
  const Simulation simulation;
  SceneOnTextureUnit top("top", {});
  sc_time delay(1000, SC_NS);
  top.run([&] { top.send(0, 1, delay, true); });
  EXPECT_LT(top.answers.cycles[0], 1000U);
  EXPECT_EQ(delay, sc_time(1000, SC_NS));
}

TEST(TextureUnit, RefusesByteEnablesAndStreaming) {
  const Simulation simulation;
  SceneOnTextureUnit top("top", {});
  top.run([&] {
    sc_time delay;
    top.payload.set_data_length(4);
    top.payload.set_streaming_width(1);
    EXPECT_EQ(top.send(0, 1, delay), tlm::TLM_BURST_ERROR_RESPONSE);
    std::uint8_t enable = 0;
    top.payload.set_byte_enable_ptr(&enable);
    EXPECT_EQ(top.send(0, 1, delay), tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
  });
  EXPECT_EQ(top.unit.statistics().count("cycles"), 0U);
}

TEST(TextureUnit, ReportsAMemoryErrorOnItsResponseAndKeepsNoBadLine) {
  const Warnings warnings;
  const Simulation simulation;
  SceneOnTextureUnit top("top", {});
  const std::size_t count = top.scene.commands.size();
  for (Command& command : top.scene.commands) command.request.mask = 0b0111;
  const std::vector<Result> right = top.scene.uncached();
  top.run([&] {
    sc_time delay;
    top.bad_texture = 1;
    EXPECT_EQ(top.send(0, 1, delay), tlm::TLM_OK_RESPONSE);
    EXPECT_EQ(top.send(1, count - 1, delay), tlm::TLM_GENERIC_ERROR_RESPONSE);
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_bad = top.scene.commands[i].view_serial == 2;
      const LaneStatus live = is_bad ? LaneStatus::kMemoryError : LaneStatus::kOk;
      ASSERT_THAT(top.answers.statuses[i], testing::ElementsAre(live, live, live, LaneStatus::kOk));
      ASSERT_EQ(top.answers.results[i], is_bad ? Result{} : right[i]);
    }
    top.bad_texture = -1;
    EXPECT_EQ(top.send(0, count, delay), tlm::TLM_OK_RESPONSE);
  });
  EXPECT_TRUE(top.answers.results == right);
  EXPECT_THAT(Warnings::texts,
              testing::ElementsAre(testing::HasSubstr("TLM_ADDRESS_ERROR_RESPONSE")));
}

}  // namespace
}  // namespace texsim::system
