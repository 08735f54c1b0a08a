#include "model/system/shaders.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "model/datapath/datapath.h"
#include "model/timing/summary.h"
#include "support/assertion.h"

namespace texsim::system {
namespace {

// A unit overwrites it.
constexpr auto kNotAnswered = static_cast<LaneStatus>(0xFF);

}  // namespace

Shaders::Shaders(const Config& config, const sc_core::sc_time& clock_period, Host& host, Path path)
    : config_(config),
      clock_(clock_period),
      host_(host),
      path_(path),
      dispatcher_(config),
      frames_(config.clock_mhz) {}

tlm::tlm_initiator_socket<>& Shaders::add_unit(UnitShell& unit) {
  const auto index = static_cast<std::uint32_t>(units_.size());
  units_.push_back(&unit);
  keeps_values_ = unit.work().keeps_values();
  unit.on_idle([this] { pause_if_drained(); });
  Shader& shader = *shaders_.emplace_back(
      std::make_unique<Shader>(fmt::format("shader{}", index).c_str(), clock_,
                               config_.units == 1 ? direct_owner() : dispatched_owner(index)));
  shader.wake();  // SystemC warns of a start in which nothing runs
  return shader.socket;
}

void Shaders::submit(std::span<const Command> commands, std::vector<Result>& results) {
  backlog_ = {.commands = commands};
  hand_on(results);
}

void Shaders::read(const Command& when, std::span<const std::uint64_t> addresses,
                   std::uint32_t bytes, std::vector<Result>& results) {
  backlog_ = {{&when, 1}, addresses, std::max(bytes, 1U)};
  hand_on(results);
}

void Shaders::drain(std::vector<Result>& results) {
  if (!std::exchange(has_open_work_, false)) return;
  results_ = &results;
  wait_until_drained();
  dispatcher_.count_all_answers();
  for (UnitShell* unit : units_) unit->hold_until(clock_.cycle_seeing(0));
  hold_dispatcher();
}

void Shaders::wait_until_drained() {
  is_draining_ = true;
  wait_until([this] { return is_drained(); });
  is_draining_ = false;
}

void Shaders::hold_dispatcher() {
  if (!dispatcher_.takes_time()) return;
  for (const UnitShell* unit : units_) dispatcher_.hold_until(unit->work().held_until());
}

std::optional<std::span<const AddressRange>> Shaders::invalidate(
    std::span<const AddressRange> written) {
  if (std::ranges::none_of(units_, &UnitShell::may_hold_lines)) return std::nullopt;
  invalidations_ += std::exchange(ran_since_invalidation_, false) ? 1 : 0;
  for (UnitShell* unit : units_) unit->invalidate(written);
  if (units_.size() > 1 && dispatcher_.takes_time()) {
    wait_until_drained();
    hold_dispatcher();
  }
  return config_.invalidation == Invalidation::kAll ? written.first(0) : written;
}

timing::Cycle Shaders::restart_statistics() {
  for (UnitShell* unit : units_) unit->restart_statistics();
  invalidations_ = 0;
  return frames_.restart();
}

Statistics Shaders::statistics(Statistics behind) const {
  behind.set("invalidations", invalidations_);
  std::vector<const timing::Accounts*> accounts;
  accounts.reserve(units_.size());
  for (const UnitShell* unit : units_) accounts.push_back(unit->core().accounts());
  Statistics all = std::ranges::count(accounts, nullptr) != 0
                       ? sum_of_counters(behind)
                       : timing::summarize(config_, accounts, behind);
  frames_.report(all);
  return all;
}

// What the RTL has too.
Statistics Shaders::sum_of_counters(const Statistics& behind) const {
  timing::Cycle first = timing::kNever;
  timing::Cycle last = 0;
  std::vector<Statistics> own;
  own.reserve(units_.size());
  for (const UnitShell* unit : units_) {
    first = std::min(first, unit->work().first_accepted_cycle());
    last = std::max(last, unit->work().last_response_cycle());
    own.push_back(unit->core().statistics());
  }
  Statistics all;
  all.set("cycles", last < first ? 0 : last - first + 1);
  all.set("units", units_.size());
  const auto add_up = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) {
      std::uint64_t total = 0;
      for (const Statistics& each : own) total += each.count(name);
      all.set(name, total);
    }
  };
  add_up({"passes", "beats", "l1.accesses", "l1.misses", "l1.bytes_read"});
  const double accesses = all.number("l1.accesses");
  all.set_ratio("l1.hit_rate", accesses - all.number("l1.misses"), accesses);
  if (std::ranges::all_of(
          own, [](const Statistics& each) { return each.find("tlb.lookups").has_value(); })) {
    add_up({"tlb.lookups", "tlb.misses"});
    const double lookups = all.number("tlb.lookups");
    all.set_ratio("tlb.hit_rate", lookups - all.number("tlb.misses"), lookups);
  }
  all.merge(behind);
  return all;
}

std::string Shaders::describe_hang() const {
  std::string text =
      fmt::format("stopped in cycle {} with work left", clock_.cycle_at(clock_.now()));
  for (std::size_t index = 0; index < units_.size(); ++index) {
    text += fmt::format("; unit{} holds: {}", index, units_[index]->describe_queues());
  }
  return text;
}

Shader::Owner Shaders::direct_owner() {
  return {[this](Shader::Work& work) {
            if (backlog_.commands.empty()) return false;
            describe(work, path_ == Path::kDirect ? backlog_ : copy_into(work, backlog_));
            // No marker lies within a call's work.
            work.details.on_response = [this, line = backlog_.commands[0].line](
                                           std::uint32_t, timing::Cycle cycle) {
              frames_.respond(line, cycle);
            };
            return true;
          },
          [this] {
            backlog_ = {};
            host_.pause();
          },
          [this](Shader::Work& work) {
            results_->insert(results_->end(), work.results.begin(), work.results.end());
            for (const std::uint32_t i : work.wanted_statuses) statuses_.add(work.statuses[i]);
            conclude(work);
          }};
}

Shader::Owner Shaders::dispatched_owner(std::uint32_t unit) {
  return {[this, unit](Shader::Work& work) { return take_entries(unit, work); }, [] {},
          [this](Shader::Work& work) {
            for (std::size_t i = 0; i < work.entries.size(); ++i) {
              if (!work.results.empty()) work.entries[i]->result = work.results[i];
              work.entries[i]->finished = true;
            }
            for (const std::uint32_t i : work.wanted_statuses)
              work.entries[i]->status = work.statuses[i];
            dispatcher_.retire(keeps_values_ ? results_ : nullptr, statuses_);
            conclude(work);
          }};
}

Shaders::Backlog Shaders::copy_into(Shader::Work& work, const Backlog& what) {
  work.commands.assign(what.commands.begin(), what.commands.end());
  work.descriptors.resize(work.commands.size());
  for (std::size_t i = 0; i < work.commands.size(); ++i) {
    Command& command = work.commands[i];
    work.descriptors[i] = {*command.view, *command.sampler};
    command.view = &work.descriptors[i].first;
    command.sampler = &work.descriptors[i].second;
  }
  work.read_addresses.assign(what.read_addresses.begin(), what.read_addresses.end());
  return {work.commands, work.read_addresses, what.read_bytes};
}

void Shaders::describe(Shader::Work& work, const Backlog& what) const {
  work.results.resize(keeps_values_ && what.read_bytes == 0 ? what.commands.size() : 0);
  work.wanted_statuses.clear();
  for (std::uint32_t i = 0; i < work.results.size(); ++i) {
    if (what.commands[i].request.wants_status) work.wanted_statuses.push_back(i);
  }
  const bool has_statuses = path_ == Path::kForeign || !work.wanted_statuses.empty();
  work.statuses.assign(has_statuses ? what.commands.size() : 0, {kNotAnswered});
  work.work.commands = what.commands;
  work.work.results = work.results;
  work.work.statuses = work.statuses;
  work.details.read_bytes = what.read_bytes;
  work.details.read_addresses = what.read_addresses;
}

bool Shaders::take_entries(std::uint32_t unit, Shader::Work& work) {
  if (!dispatcher_.take(unit, datapath::kCommandsPerPlan, work.entries, work.commands))
    return false;
  describe(work, {work.commands, work.entries[0]->addresses, work.entries[0]->read_bytes});
  work.details.on_response = [this, &work](std::uint32_t index, timing::Cycle cycle) {
    frames_.respond(work.commands[index].line, cycle);
    dispatcher_.answer(*work.entries[index], cycle);
    if (!backlog_.commands.empty() && dispatch()) host_.pause();
  };
  return true;
}

void Shaders::conclude(const Shader::Work& work) {
  for (const auto& lanes : work.statuses) {
    if (lanes[0] == kNotAnswered) {
      failure_ = "work reached no unit, and came back with " + work.get_response_string();
      return host_.pause();
    }
    memory_errors_ += std::ranges::count(lanes, LaneStatus::kMemoryError) != 0 ? 1 : 0;
  }
  TEXSIM_ASSERT(work.is_response_ok() || !work.statuses.empty());
  pause_if_drained();
}

// Returns whether all the backlog is handed out.
bool Shaders::dispatch() {
  std::span<const Command>& commands = backlog_.commands;
  for (; !commands.empty() && dispatcher_.can_hand_out(); commands = commands.subspan(1)) {
    shaders_[dispatcher_.hand_out(commands[0], backlog_.read_addresses, backlog_.read_bytes)]
        ->wake();
  }
  return commands.empty();
}

void Shaders::hand_on(std::vector<Result>& results) {
  has_open_work_ = ran_since_invalidation_ = true;
  results_ = &results;
  if (units_.size() == 1) {
    shaders_[0]->wake();
  } else if (dispatch()) {
    return;
  }
  wait_until([this] { return backlog_.commands.empty(); });
}

void Shaders::wait_until(const std::function<bool()>& is_done) {
  const auto can_return = [&] { return is_done() || !failure_.empty(); };
  if (!can_return()) host_.simulate_until(can_return);
  if (failure_.empty()) return;
  backlog_ = {};
  throw std::runtime_error(failure_);
}

bool Shaders::is_drained() const {
  return dispatcher_.empty() && std::ranges::all_of(shaders_, &Shader::is_idle) &&
         std::ranges::all_of(units_, &UnitShell::is_idle);
}

void Shaders::pause_if_drained() {
  if (is_draining_ && is_drained()) host_.pause();
}

}  // namespace texsim::system
