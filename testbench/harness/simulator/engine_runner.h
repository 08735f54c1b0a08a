// Holds an engine, on the caller's thread or on one of its own.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "testbench/harness/engines/engine.h"

namespace texsim::simulator {

// What an engine throws comes out of a later call, on the caller's thread.
class EngineRunner {
 public:
  using Factory = std::function<std::unique_ptr<engines::Engine>()>;
  using Job = std::function<void(engines::Engine&, std::vector<Result>&)>;

  // Does a little of the engine's work on the caller's thread, and says whether to call again.
  using Help = std::function<bool()>;

  // What the finished jobs gave. The caller takes from the front of the lists.
  struct Output {
    std::vector<Result> results;
    std::vector<std::uint64_t> waves_times_ns;  // of each result, if the engine has waves
    std::vector<UnmappedLanes> statuses;        // of each result whose request wants it
    std::deque<engines::Skip> skips;
    std::uint64_t jobs = 0;
    double cpu_seconds = 0;
  };

  EngineRunner(const Factory& make, bool own_thread, Help help = {});
  ~EngineRunner();
  EngineRunner(const EngineRunner&) = delete;
  EngineRunner& operator=(const EngineRunner&) = delete;

  // Returns the count that output().jobs reaches with it. While the engine is far behind, it helps
  // or waits. A job may not start until more have come, or until it is waited for.
  std::uint64_t post(const Job& job, std::size_t requests = 0);
  // Waits until every job is done and in output().
  void wait() {
    if (!settle()) throw_error();
  }
  // The same, but returns false if a job has failed. Those before it are in output().
  bool settle() { return collect(0); }
  // Throws that job's error, unless it has come out already.
  void throw_new_error() {
    if (!has_thrown_) throw_error();
  }

  [[nodiscard]] Output& output() { return output_; }
  [[nodiscard]] bool gives_values() const { return gives_values_; }

 private:
  void run(const Job& job, Output& into);
  void work(const Factory& make);
  bool collect(std::size_t most_weight);
  bool help_until(std::size_t most_weight);
  [[noreturn]] void throw_error();
  void stop();

  std::unique_ptr<engines::Engine> engine_;
  bool gives_values_ = true;
  std::uint64_t posted_ = 0;
  Output output_;
  Help help_;
  bool has_thrown_ = false;

  std::mutex mutex_;  // guards the five members after it, and changes of the sixth
  std::deque<std::pair<Job, std::size_t>> queue_;  // each with its weight
  Output finished_;
  std::exception_ptr error_;
  bool stopping_ = false;
  std::size_t awaited_weight_ = 0;  // the caller, if it sleeps, is woken when no more is unfinished
  std::atomic<std::size_t> unfinished_weight_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::condition_variable has_work_;
  std::condition_variable has_room_;
  std::thread thread_;
};

}  // namespace texsim::simulator
