#include "testbench/harness/simulator/engine_runner.h"

#include <ctime>
#include <utility>

namespace texsim::simulator {
namespace {

constexpr std::uint64_t kMostUnfinishedJobs = 8;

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

EngineRunner::EngineRunner(const Factory& make, bool own_thread) {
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

std::uint64_t EngineRunner::post(Job job) {
  ++posted_;
  if (!thread_.joinable()) {
    run(job, output_);
    return posted_;
  }
  {
    const std::lock_guard lock(mutex_);
    queue_.push_back(std::move(job));
  }
  changed_.notify_all();
  collect(kMostUnfinishedJobs);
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
    for (Output latest;;) {
      std::unique_lock lock(mutex_);
      move_output(latest, finished_);
      changed_.notify_all();
      changed_.wait(lock, [this] { return stopping_ || !queue_.empty(); });
      if (stopping_) break;
      const Job job = std::move(queue_.front());
      queue_.pop_front();
      lock.unlock();
      run(job, latest);
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
    changed_.notify_all();
  }
  engine_.reset();
}

void EngineRunner::collect(std::uint64_t most_unfinished) {
  if (!thread_.joinable()) return;
  std::unique_lock lock(mutex_);
  changed_.wait(
      lock, [&] { return error_ || posted_ - output_.jobs - finished_.jobs <= most_unfinished; });
  if (error_) std::rethrow_exception(error_);
  move_output(finished_, output_);
}

void EngineRunner::stop() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

}  // namespace texsim::simulator
