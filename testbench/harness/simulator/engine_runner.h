// Holds an engine, on the caller's thread or on one of its own.
#pragma once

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

  // What the finished jobs gave. The caller takes from the front of the lists.
  struct Output {
    std::vector<Result> results;
    std::vector<std::uint64_t> waves_times_ns;  // of each result, if the engine has waves
    std::vector<UnmappedLanes> statuses;        // of each result whose request wants it
    std::deque<engines::Skip> skips;
    std::uint64_t jobs = 0;
    double cpu_seconds = 0;
  };

  EngineRunner(const Factory& make, bool own_thread);
  ~EngineRunner();
  EngineRunner(const EngineRunner&) = delete;
  EngineRunner& operator=(const EngineRunner&) = delete;

  // Returns the count that output().jobs reaches with it. Waits while the engine is far behind.
  std::uint64_t post(Job job);
  // Waits until every job is done and in output().
  void wait() { collect(0); }

  [[nodiscard]] Output& output() { return output_; }
  [[nodiscard]] bool gives_values() const { return gives_values_; }

 private:
  void run(const Job& job, Output& into);
  void work(const Factory& make);
  void collect(std::uint64_t most_unfinished);
  void stop();

  std::unique_ptr<engines::Engine> engine_;
  bool gives_values_ = true;
  std::uint64_t posted_ = 0;
  Output output_;

  std::mutex mutex_;  // guards the four members after it
  std::deque<Job> queue_;
  Output finished_;
  std::exception_ptr error_;
  bool stopping_ = false;
  std::condition_variable changed_;
  std::thread thread_;
};

}  // namespace texsim::simulator
