#include "model/system/dispatcher.h"

#include <fmt/core.h>

#include <algorithm>

namespace texsim::system {

Dispatcher::Dispatcher(const Config& config)
    : requests_per_cycle_(config.dispatch.requests_per_cycle),
      policy_(policy::make_dispatch(config)),
      queues_(config.units),
      answers_(config.units * config.dispatch.queue_depth),
      open_requests_(config.units),
      loaded_units_(answers_.size()) {}

std::uint32_t Dispatcher::hand_out(const Command& command, std::span<const std::uint64_t> addresses,
                                   std::uint32_t read_bytes) {
  std::uint64_t& answer = answers_[next_ % answers_.size()];
  if (next_ >= answers_.size()) {
    hold_until(answer + 1);
    count_answer(next_ - answers_.size());
    count_answers_before(answer);
  }
  answer = kUnanswered;

  Entry& entry = *entries_.emplace_back(&pool_.take());
  entry.command = command;
  entry.view = *command.view;
  entry.sampler = *command.sampler;
  entry.addresses.assign(addresses.begin(), addresses.end());
  entry.read_bytes = read_bytes;
  entry.number = next_++;
  entry.finished = false;
  entry.command.view = &entry.view;
  entry.command.sampler = &entry.sampler;
  entry.command.earliest_cycle = offered_cycle(command);
  entry.unit = choose_unit(command);
  queues_[entry.unit].push_back(&entry);
  ++open_requests_[entry.unit];
  loaded_units_[entry.number % answers_.size()] = entry.unit;
  return entry.unit;
}

void Dispatcher::count_all_answers() { count_answers_before(kUnanswered); }

// Which answers of `cycle` itself have come depends on the order of SystemC's events, and on where
// the trace was cut into batches, so they wait.
void Dispatcher::count_answers_before(std::uint64_t cycle) {
  for (; !uncounted_answers_.empty() && uncounted_answers_.front().cycle < cycle;
       uncounted_answers_.pop_front()) {
    count_answer(uncounted_answers_.front().number);
  }
}

void Dispatcher::count_answer(std::uint64_t number) {
  if (number + answers_.size() < next_) return;  // it was counted as it left the window
  std::optional<std::uint32_t>& unit = loaded_units_[number % answers_.size()];
  if (unit) --open_requests_[*unit];
  unit.reset();
}

void Dispatcher::hold_until(std::uint64_t cycle) {
  if (cycle <= cycle_) return;
  cycle_ = cycle;
  handed_in_cycle_ = 0;
}

// Hands the request out, and returns the cycle from which its unit may be offered it.
std::uint64_t Dispatcher::offered_cycle(const Command& command) {
  constexpr std::uint64_t kQueueCycles = 2;  // a FIFO's
  if (!takes_time()) return std::max(command.earliest_cycle, cycle_);
  hold_until(command.earliest_cycle);
  if (handed_in_cycle_ == requests_per_cycle_) hold_until(cycle_ + 1);
  ++handed_in_cycle_;
  return cycle_ + kQueueCycles;
}

bool Dispatcher::take(std::uint32_t unit, std::size_t most, std::vector<Entry*>& entries,
                      std::vector<Command>& commands) {
  std::deque<Entry*>& queue = queues_[unit];
  entries.clear();
  commands.clear();
  for (; !queue.empty() && entries.size() < most; queue.pop_front()) {
    if (!entries.empty() && (entries[0]->read_bytes != 0 || queue.front()->read_bytes != 0)) break;
    commands.push_back(entries.emplace_back(queue.front())->command);
  }
  return !entries.empty();
}

void Dispatcher::retire(std::vector<Result>* results, WantedStatuses& statuses) {
  for (; !entries_.empty() && entries_.front()->finished; entries_.pop_front()) {
    Entry& entry = *entries_.front();
    pool_.give_back(entry);
    if (results == nullptr || entry.read_bytes != 0) continue;
    results->push_back(entry.result);
    if (entry.command.request.wants_status) statuses.add(entry.status);
  }
}

std::string Dispatcher::dump() const {
  const auto oldest = std::ranges::find(entries_, false, &Entry::finished);
  if (oldest == entries_.end()) return "every request is finished";
  std::string text = fmt::format("the oldest unfinished request is that of line {}; waiting:",
                                 (*oldest)->command.line);
  for (std::size_t unit = 0; unit < queues_.size(); ++unit) {
    text += fmt::format("{} {} for unit {}", unit == 0 ? "" : ",", queues_[unit].size(), unit);
  }
  return text;
}

std::uint32_t Dispatcher::choose_unit(const Command& command) {
  const auto units = static_cast<std::uint32_t>(queues_.size());
  if (command.unit >= 0) return command.unit % units;
  return policy_.checked(
      policy_->unit({command.pixel_x, command.pixel_y, command.view_serial, open_requests_}), units,
      "unit");
}

}  // namespace texsim::system
