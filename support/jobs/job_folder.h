// The folder in which a sweep or a regression keeps what it has done, so that it can be resumed
// and its shards merged. job.json describes the job; outcomes.jsonl gains a line as each task ends.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "support/jobs/bundles.h"
#include "support/jobs/shard.h"
#include "support/jobs/worker_pool.h"

namespace texsim::jobs {

inline constexpr int kLatestJobVersion = 2;
// The folders, inside a job's own, of the jobs that Start::kSetAside has found there.
inline constexpr std::string_view kSetAsideFolders = "earlier-*";

// The whole job: the same in each of its shards.
struct Job {
  std::string kind;  // "sweep" or "regression"
  std::string spec;  // compact JSON: all that decides the outcomes, and all that a merge needs
  std::uint64_t task_count = 0;
  int version = 1;  // of the spec's format

  bool operator==(const Job&) const = default;
};

using Outcomes = std::map<std::uint64_t, TaskOutcome>;

// Throws InputError if the folder holds no job, or one of a later version.
Job read_job(const std::filesystem::path& folder);

// Throws InputError. Not for the folder of a living JobFolder, which would lose its lock.
Outcomes read_outcomes(const std::filesystem::path& folder, const Job& job);

// Removes a job's records, and the folder if it holds nothing else.
void remove_job(const std::filesystem::path& folder);

// Throws InputError unless each folder holds that job, and outcomes that can be read.
void check_shards(const Job& job, std::span<const std::filesystem::path> shard_folders);

// What the folder holds of these paths, in whose last part * stands for any text.
std::vector<std::filesystem::path> existing_outputs(const std::filesystem::path& folder,
                                                    const std::vector<std::string>& patterns);

// Throws InputError for a folder that is locked or holds another job, and OutputError for one that
// cannot be written without the loss of a file. Either way it has changed nothing in the folder.
class JobFolder {
 public:
  enum class Start : std::uint8_t {
    kResume,    // keeps the outcomes of the same job, and refuses a folder that holds another
    kAfresh,    // forgets an earlier job of the same kind
    kSetAside,  // resumes the same job, and moves another of the same kind into a folder of its own
  };

  // Creates the folder if need be, and locks it against other processes. `outputs` are the paths
  // in it that the caller may write or remove, as existing_outputs() takes them. They may be
  // there already only if the folder holds a job, and none may be an input of the command.
  JobFolder(std::filesystem::path folder, Job job, Start start,
            const std::vector<std::string>& outputs = {});
  ~JobFolder();
  JobFolder(const JobFolder&) = delete;
  JobFolder& operator=(const JobFolder&) = delete;

  // Runs the tasks of the shard that have no outcome yet, or that failed before,
  // showing progress. `on_outcome` may print.
  void run(Shard shard, const PoolOptions& pool, const TaskFunction& work,
           const OutcomeHandler& on_outcome = {}, const Bundling& bundling = {});

  // Takes in the outcomes of other folders, which must hold the same job.
  void merge(std::span<const std::filesystem::path> shard_folders);

  // Whether the task needs no further run.
  [[nodiscard]] bool is_settled(std::uint64_t task) const;
  // Takes an outcome that is known from elsewhere.
  void record(std::uint64_t task, const TaskOutcome& outcome);

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] const Outcomes& outcomes() const { return outcomes_; }
  [[nodiscard]] std::uint64_t missing_count() const { return job_.task_count - outcomes_.size(); }
  // Says which tasks have no outcome, as shards where they form whole shards. Empty if none.
  [[nodiscard]] std::string describe_missing() const;

 private:
  void refuse_loss(const std::vector<std::string>& outputs) const;
  void open(Start start);
  void set_aside(const Job& earlier) const;

  std::filesystem::path folder_;
  Job job_;
  Outcomes outcomes_;
  int journal_ = -1;
};

}  // namespace texsim::jobs
