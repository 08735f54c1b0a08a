#include "testbench/harness/simulator/engine_runner.h"

#include <algorithm>
#include <ctime>
#include <utility>

namespace texsim::simulator {
namespace {

// A job weighs about as much as its requests. Waking a thread takes as long as a hundred of them,
// so the engine is woken for a full batch, and the caller when half of the queue is free.
constexpr std::size_t kWakingWeight = 512;
constexpr std::size_t kMostUnfinishedWeight = 12 * kWakingWeight;
// However small, a batch holds a full one's memory.
constexpr std::size_t kLeastBatchWeight = 128;
constexpr std::size_t kRecordWeight = 4;

double thread_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

void move_output(EngineRunner::Output& from, EngineRunner::Output& to) {
  to.results.insert(to.results.end(), from.results.begin(), from.results.end());
  to.waves_times_ns.insert(to.waves_times_ns.end(), from.waves_times_ns.begin(),
                           from.waves_times_ns.end());
  to.statuses.insert(to.statuses.end(), from.statuses.begin(), from.statuses.end());
  to.skips.insert(to.skips.end(), from.skips.begin(), from.skips.end());
  to.jobs += std::exchange(from.jobs, 0);
  to.cpu_seconds += std::exchange(from.cpu_seconds, 0);
  from.results.clear();
  from.waves_times_ns.clear();
  from.statuses.clear();
  from.skips.clear();
}

}  // namespace

EngineRunner::EngineRunner(const Factory& make, bool own_thread, Help help)
    : help_(std::move(help)) {
  if (own_thread) {
    thread_ = std::thread([this, make] { work(make); });
  } else {
    engine_ = make();
  }
  try {
    post([this](engines::Engine& engine, auto&) { gives_values_ = engine.gives_values(); });
    wait();
  } catch (...) {
    stop();
    throw;
  }
}

EngineRunner::~EngineRunner() { stop(); }

std::uint64_t EngineRunner::post(const Job& job, std::size_t requests) {
  ++posted_;
  if (!thread_.joinable()) {
    run(job, output_);
    return posted_;
  }
  {
    const std::size_t weight =
        requests == 0 ? kRecordWeight : std::max(requests, kLeastBatchWeight);
    const std::lock_guard lock(mutex_);
    queue_.emplace_back(job, weight);
    unfinished_weight_ += weight;
  }
  if (unfinished_weight_ >= kWakingWeight) has_work_.notify_one();
  if (!collect(kMostUnfinishedWeight)) throw_error();
  return posted_;
}

void EngineRunner::run(const Job& job, Output& into) {
  const double start_seconds = thread_cpu_seconds();
  job(*engine_, into.results);
  for (const engines::Skip& skip : engine_->take_skips()) into.skips.push_back(skip);
  engine_->take_statuses(into.statuses);
  engine_->take_waves_times(into.waves_times_ns);
  into.cpu_seconds += thread_cpu_seconds() - start_seconds;
  ++into.jobs;
}

void EngineRunner::work(const Factory& make) {
  try {
    engine_ = make();
    Output latest;
    for (std::size_t weight = 0;;) {
      std::unique_lock lock(mutex_);
      move_output(latest, finished_);
      unfinished_weight_ -= weight;
      if (unfinished_weight_ <= awaited_weight_) has_room_.notify_one();
      has_work_.wait(lock, [this] { return stopping_ || !queue_.empty(); });
      if (stopping_) break;
      const Job job = std::move(queue_.front().first);
      weight = queue_.front().second;
      queue_.pop_front();
      lock.unlock();
      run(job, latest);
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
    has_failed_ = true;
    has_room_.notify_one();
  }
  engine_.reset();
}

// Returns whether no job has failed.
bool EngineRunner::collect(std::size_t most_weight) {
  if (!thread_.joinable()) return true;
  const bool must_sleep = !help_until(most_weight);
  std::unique_lock lock(mutex_);
  if (must_sleep) {
    awaited_weight_ = most_weight / 2;
    has_room_.wait(lock, [this] { return error_ || unfinished_weight_ <= awaited_weight_; });
  }
  move_output(finished_, output_);
  return !error_;
}

// Returns false if more is left, and none of it can be helped with.
bool EngineRunner::help_until(std::size_t most_weight) {
  if (unfinished_weight_ <= most_weight) return true;
  has_work_.notify_one();
  if (!help_) return false;
  const double start_seconds = thread_cpu_seconds();
  while (unfinished_weight_ > most_weight && !has_failed_ && help_()) {
  }
  output_.cpu_seconds += thread_cpu_seconds() - start_seconds;
  return unfinished_weight_ <= most_weight;
}

void EngineRunner::throw_error() {
  has_thrown_ = true;
  std::rethrow_exception(error_);
}

void EngineRunner::stop() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  has_work_.notify_one();
  thread_.join();
}

}  // namespace texsim::simulator
