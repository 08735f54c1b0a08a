#include "testbench/harness/engines/preparer.h"

#include <algorithm>
#include <atomic>
#include <deque>
#include <map>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <thread>

#include "model/config/keys.h"
#include "model/system/system.h"
#include "model/timing/fast/prepared_work.h"
#include "model/timing/unit_options.h"
#include "support/assertion.h"
#include "support/pool.h"

namespace texsim::engines {
namespace {

using datapath::Plan;
using timing::fast::L1Tags;
using timing::fast::Lookups;
using timing::fast::PreparedWork;

// So that what one thread writes often shares no line of the host's cache with the other's.
constexpr std::size_t kHostLineBytes = 64;

// An anisotropic plan can be fifty times the size of a bilinear one, so the reader works as many
// parts ahead of the model as fit in this. More is slower too, as they leave the host's caches.
constexpr std::size_t kMostAheadBytes = 768 << 10;
constexpr std::size_t kLeastAheadParts = 4;
// A part whose plan is larger does not keep the storage of its look-ups.
constexpr std::size_t kLargePlanBytes = 64 << 10;

// Roughly, with its footprints and look-ups.
std::size_t bytes_of(const Plan& plan) {
  return 300 * plan.passes.size() + 32 * plan.accesses.size();
}

struct alignas(kHostLineBytes) WorkPart {
  std::uint64_t number = 0;
  std::span<const Command> commands;  // none for a `read` record
  std::unique_ptr<Plan> room;         // for their plan, unless a lone model makes it
  std::atomic<bool> is_claimed = false;
  std::atomic<Plan*> plan = nullptr;  // once whoever claimed it has made it
  // Known with the plan. If not, only the unit knows the passes, and looks them up as it goes:
  // those of a `read` record, or the walks and the translated lines of a tiled resource.
  bool can_look_ahead = false;
  std::size_t plan_bytes = 0;
  std::vector<Lookups> lookups;  // for each SharedTags
  WorkPart* next = nullptr;
};

// The tags of one cache, which the parts use in turn.
class alignas(kHostLineBytes) SharedTags {
 public:
  SharedTags(const Config& config, bool lists_hits, std::size_t index)
      : tags_(config), lists_hits_(lists_hits), index_(index) {}

  // The first part that is not looked up.
  [[nodiscard]] std::uint64_t next_number() const { return turn_ / 2; }
  // Succeeds if it is the part's turn, and the other thread has not taken it.
  bool try_take(WorkPart& part) {
    std::uint64_t free = 2 * part.number;
    if (turn_ != free || !turn_.compare_exchange_strong(free, free + 1)) return false;
    lookups_of(part).clear();
    return true;
  }
  void give_back() { ++turn_; }
  void look_up_and_give_back(WorkPart& part) {
    tags_.look_up(*part.plan, lists_hits_, lookups_of(part));
    give_back();
  }

  Lookups& lookups_of(WorkPart& part) const { return part.lookups[index_]; }
  L1Tags& tags() { return tags_; }

 private:
  L1Tags tags_;
  bool lists_hits_;
  std::size_t index_;
  alignas(kHostLineBytes) std::atomic<std::uint64_t> turn_ = 0;  // twice a number; odd while taken
};

}  // namespace

class Preparer::State {
 public:
  State(const EngineOptions& options, std::span<const Config> design_points)
      : models_datapath_(plan_options_of(options)), readers_datapath_(plan_options_of(options)) {
    const bool lists_hits = options.only != Only::kTiming || options.model_observer != nullptr;
    std::map<std::string, SharedTags*> by_settings;
    for (const Config& config : design_points) {
      TEXSIM_ASSERT(settings_up_to(ConfigKey::Step::kPlans, config) ==
                    settings_up_to(ConfigKey::Step::kPlans, options.config));
      SharedTags*& tags = by_settings[settings_up_to(ConfigKey::Step::kTags, config)];
      if (tags == nullptr) tags = &caches_.emplace_back(config, lists_hits, caches_.size());
      models_.emplace_back(*this, *tags);
    }
  }

  PreparedWork& work_of(std::size_t design_point) { return models_[design_point]; }

  void add(std::span<const Command> commands) {
    WorkPart& part = *parts_.emplace_back(std::exchange(blank_, &part_pool_.take()));
    part.number = first_number_ + parts_.size() - 1;
    part.commands = commands;
    if (!commands.empty() && models_.size() > 1) part.room = take_room();
    part.is_claimed.store(commands.empty(), std::memory_order_relaxed);
    part.plan.store(nullptr, std::memory_order_relaxed);
    part.can_look_ahead = false;
    part.plan_bytes = 0;
    part.lookups.resize(caches_.size());
    part.next = blank_;
  }

  void reclaim_closed_parts() {
    std::uint64_t closed = models_.front().closed_parts();
    for (const Model& model : models_) closed = std::min(closed, model.closed_parts());
    for (; first_number_ < closed; ++first_number_) {
      WorkPart& part = *parts_.front();
      if (part.room != nullptr) spare_rooms_.push_back(std::move(part.room));
      if (models_.size() == 1 && part.plan_bytes > kLargePlanBytes) part.lookups.clear();
      part_pool_.give_back(part);
      parts_.pop_front();
    }
    while (spare_rooms_.size() > most_parts_ahead()) spare_rooms_.pop_front();
  }

  bool work_ahead() {
    try {
      reclaim_closed_parts();
      if (plan_newest() || look_up_all(caches_.front())) return true;
      // There is more to plan as soon as the model has moved on.
      const bool must_wait = parts_.size() > most_parts_ahead() && !parts_.back()->is_claimed;
      if (must_wait) std::this_thread::yield();
      return must_wait;
    } catch (...) {
      has_failed_ = true;
      throw;
    }
  }

 private:
  // One model's way through the parts.
  class alignas(kHostLineBytes) Model final : public PreparedWork {
   public:
    Model(State& state, SharedTags& cache) : state_(state), cache_(cache), part_(state.blank_) {}

    Part open() override {
      try {
        return make_what_is_missing(*part_);
      } catch (...) {
        state_.has_failed_ = true;
        throw;
      }
    }
    void close() override {
      if (std::exchange(has_tags_, false)) cache_.give_back();
      part_ = part_->next;
      closed_parts_.store(closed_parts() + 1, std::memory_order_release);
    }
    void invalidate() override { cache_.tags().clear(); }

    [[nodiscard]] std::uint64_t closed_parts() const { return closed_parts_; }

   private:
    Part make_what_is_missing(WorkPart& part) {
      if (claim(part)) {
        // A lone model plans into the same storage each time, which stays in the host's cache.
        make_plan(part, state_.models_datapath_,
                  state_.models_.size() == 1 ? own_plan_ : *part.room);
      }
      while (!part.commands.empty() && part.plan == nullptr) wait_for_reader();
      while (!has_tags_ && cache_.next_number() <= part.number) {
        if (!cache_.try_take(part)) {
          wait_for_reader();
        } else if (part.can_look_ahead) {
          cache_.look_up_and_give_back(part);
        } else {
          has_tags_ = true;
        }
      }
      return {part.plan, &cache_.lookups_of(part), has_tags_ ? &cache_.tags() : nullptr};
    }
    // A part takes a few microseconds, which is less than going to sleep does.
    void wait_for_reader() const {
      if (state_.has_failed_) throw std::runtime_error("the model's work could not be prepared");
      std::this_thread::yield();
    }

    State& state_;
    SharedTags& cache_;
    WorkPart* part_;
    Plan own_plan_;
    bool has_tags_ = false;
    std::atomic<std::uint64_t> closed_parts_ = 0;
  };

  static datapath::PlanOptions plan_options_of(const EngineOptions& options) {
    return timing::plan_options(options.config, {.keep_values = options.only != Only::kTiming});
  }
  static bool claim(WorkPart& part) { return !part.is_claimed && !part.is_claimed.exchange(true); }
  static void make_plan(WorkPart& part, datapath::Datapath& datapath, Plan& plan) {
    datapath.plan(part.commands, plan);
    part.can_look_ahead = std::ranges::none_of(plan.requests, &datapath::PlannedRequest::is_tiled);
    part.plan_bytes = bytes_of(plan);
    part.plan = &plan;
  }

  [[nodiscard]] std::size_t most_parts_ahead() const {
    return std::max(kMostAheadBytes / recent_plan_bytes_, kLeastAheadParts);
  }
  std::unique_ptr<Plan> take_room() {
    if (spare_rooms_.empty()) return std::make_unique<Plan>();
    std::unique_ptr<Plan> room = std::move(spare_rooms_.back());
    spare_rooms_.pop_back();
    return room;
  }

  // Its commands are still in this core's cache, and the model is furthest from needing it.
  bool plan_newest() {
    for (std::size_t index = std::min(parts_.size(), most_parts_ahead()); index-- > 0;) {
      WorkPart& part = *parts_[index];
      if (!claim(part)) continue;
      if (part.room == nullptr) part.room = take_room();
      make_plan(part, readers_datapath_, *part.room);
      recent_plan_bytes_ = std::max(part.plan_bytes, recent_plan_bytes_ - recent_plan_bytes_ / 16);
      return true;
    }
    return false;
  }

  // As far as it can, since the model would wait at each part if this stayed just ahead of it.
  bool look_up_all(SharedTags& cache) {
    bool has_worked = false;
    while (!has_failed_) {
      const std::uint64_t index = cache.next_number() - first_number_;
      if (index == parts_.size()) break;
      WorkPart& part = *parts_[index];
      const bool is_planned = part.commands.empty() || part.plan != nullptr;
      if (is_planned ? !part.can_look_ahead : !part.is_claimed) break;
      if (is_planned && cache.try_take(part)) {
        cache.look_up_and_give_back(part);
        has_worked = true;
      } else {
        std::this_thread::yield();
      }
    }
    return has_worked;
  }

  // Only the reader's thread touches these six. The models follow the parts' links, and reach
  // `blank_` only after it has been filled in.
  Pool<WorkPart> part_pool_;
  std::deque<std::unique_ptr<Plan>> spare_rooms_;
  std::size_t recent_plan_bytes_ = 1;  // the largest of late
  std::deque<WorkPart*> parts_;        // that a model may have yet to close
  std::uint64_t first_number_ = 0;
  WorkPart* blank_ = &part_pool_.take();

  datapath::Datapath models_datapath_;
  datapath::Datapath readers_datapath_;
  std::deque<SharedTags> caches_;
  std::deque<Model> models_;
  std::atomic<bool> has_failed_ = false;  // so neither thread waits for the other for ever
};

bool Preparer::serves(const EngineOptions& options) {
  return options.only != Only::kValues && options.config.units == 1 &&
         !system::runs_clocked(options.config, !options.model_waves.empty(),
                               options.model_observer);
}

Preparer::Preparer(const EngineOptions& options, std::span<const Config> design_points)
    : state_(std::make_unique<State>(options, design_points)) {}

Preparer::~Preparer() = default;

PreparedWork& Preparer::work_of(std::size_t design_point) { return state_->work_of(design_point); }

void Preparer::add(std::span<const Command> commands) {
  state_->reclaim_closed_parts();
  for (std::size_t first = 0; first < commands.size(); first += datapath::kCommandsPerPlan) {
    state_->add(
        commands.subspan(first, std::min(datapath::kCommandsPerPlan, commands.size() - first)));
  }
}

void Preparer::add_read() {
  state_->reclaim_closed_parts();
  state_->add({});
}

bool Preparer::work_ahead() { return state_->work_ahead(); }

}  // namespace texsim::engines
