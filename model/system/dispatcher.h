// Hands requests out to several units, and puts their results back in order.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/policy/registry.h"
#include "model/system/wanted_statuses.h"
#include "support/pool.h"

namespace texsim::system {

// A request is handed out once the one a window before it has been answered. So while the next
// request waits, no unit can be given work that starts before a read that is already due, and the
// memory sees the reads of all units in order of time.
class Dispatcher {
 public:
  struct Entry {
    Command command;  // its descriptors are the two below
    ViewWords view;
    SamplerWords sampler;
    std::vector<std::uint64_t> addresses;  // of a `read` record
    std::uint32_t read_bytes = 0;          // 0 unless it is one
    std::uint64_t number = 0;
    std::uint32_t unit = 0;
    bool finished = false;
    Result result;
    std::array<LaneStatus, kLanes> status{};  // only if its request wants it
  };

  explicit Dispatcher(const Config& config);

  // Whether the next request can be handed out yet.
  [[nodiscard]] bool can_hand_out() const {
    return answers_[next_ % answers_.size()] != kUnanswered;
  }
  // Returns the unit that takes it. With `read_bytes`, the command gives only a cycle, unit and
  // line.
  std::uint32_t hand_out(const Command& command, std::span<const std::uint64_t> addresses = {},
                         std::uint32_t read_bytes = 0);

  // Whether handing out takes cycles. It must then be told when a drain or an invalidation ends.
  [[nodiscard]] bool takes_time() const { return requests_per_cycle_ != 0; }
  void hold_until(std::uint64_t cycle);

  // Gives a unit its next entries and their commands: up to `most` requests, or one `read` record.
  // Returns false if it has none. An entry stays valid until it is finished.
  bool take(std::uint32_t unit, std::size_t most, std::vector<Entry*>& entries,
            std::vector<Command>& commands);
  void answer(const Entry& entry, std::uint64_t response_cycle) {
    answers_[entry.number % answers_.size()] = response_cycle;
    uncounted_answers_.push_back({response_cycle, entry.number});
  }
  // After a drain.
  void count_all_answers();

  // Appends the results of the oldest finished requests and their statuses, unless `results` is
  // null.
  void retire(std::vector<Result>* results, WantedStatuses& statuses);
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  // What waits where, for the watchdog.
  [[nodiscard]] std::string dump() const;

 private:
  static constexpr std::uint64_t kUnanswered = ~std::uint64_t{0};

  struct Answer {
    std::uint64_t cycle;
    std::uint64_t number;
  };

  void count_answers_before(std::uint64_t cycle);
  void count_answer(std::uint64_t number);
  std::uint32_t choose_unit(const Command& command);
  std::uint64_t offered_cycle(const Command& command);

  std::uint32_t requests_per_cycle_;
  policy::Chosen<policy::Dispatch> policy_;
  Pool<Entry> pool_;
  std::deque<Entry*> entries_;  // handed out and not yet retired, in order
  std::vector<std::deque<Entry*>> queues_;
  std::vector<std::uint64_t> answers_;  // the response cycles of a window
  std::uint64_t next_ = 0;
  std::uint64_t cycle_ = 0;  // in which the last request was handed out
  std::uint32_t handed_in_cycle_ = 0;
  std::vector<std::uint32_t> open_requests_;  // by unit
  // The unit among whose open requests each one of the window still counts.
  std::vector<std::optional<std::uint32_t>> loaded_units_;
  std::deque<Answer> uncounted_answers_;
};

}  // namespace texsim::system
