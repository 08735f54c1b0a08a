#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <set>

#include "support/error.h"
#include "support/jobs/job_folder.h"
#include "support/jobs/slurm.h"
#include "support/testing/paths.h"

namespace texsim::jobs {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Status = TaskOutcome::Status;
using Start = JobFolder::Start;

auto refuses(const std::string& cause) { return ThrowsMessage<InputError>(HasSubstr(cause)); }

Outcomes run_all(std::uint64_t count, const PoolOptions& options, const TaskFunction& work) {
  std::vector<std::uint64_t> tasks(count);
  for (std::uint64_t task = 0; task < count; ++task) tasks[task] = task;
  Outcomes outcomes;
  run_tasks(tasks, options, work, [&](std::uint64_t task, const TaskOutcome& outcome) {
    EXPECT_TRUE(outcomes.emplace(task, outcome).second);
  });
  return outcomes;
}

std::string square(std::uint64_t task) { return std::to_string(task * task); }

Job squares() { return {"sweep", R"({"of": "squares"})", 9}; }

TEST(WorkerPool, KeepsItsWorkersFromTaskToTask) {
  std::set<std::string> workers;
  for (const auto& [task, outcome] :
       run_all(20, {.jobs = 3}, [](std::uint64_t) { return std::to_string(getpid()); })) {
    workers.insert(outcome.text);
  }
  EXPECT_EQ(workers.size(), 3U);
  EXPECT_FALSE(workers.contains(std::to_string(getpid())));
}

TEST(JobFolder, RunsTheTasksOfABundleThatFailsSingly) {
  const test::ScratchDir dir;
  JobFolder folder(dir / "job", squares(), Start::kResume);
  const auto alone = [](std::uint64_t task) {
    if (task == 3) raise(SIGKILL);
    if (task == 4) throw InputError("no good");
    if (task == 6) pause();
    return square(task);
  };
  const Bundling pairs{
      [](auto) { return std::vector<Bundling::Bundle>{{1, 0}, {2, 3}, {4, 5}, {6, 7}}; },
      [&](const auto& pair) { return std::vector{alone(pair[0]) + '!', alone(pair[1]) + '!'}; }};
  folder.run({}, {.jobs = 2, .timeout_seconds = 0.5}, alone, {}, pairs);
  std::vector<std::string> texts;
  for (const auto& [task, outcome] : folder.outcomes()) texts.push_back(outcome.text);
  EXPECT_THAT(texts, ElementsAre("0!", "1!", "4", HasSubstr("signal 9"), "no good", "25",
                                 "no answer after 0.5 s", "49", "64"));
}

TEST(WorkerPool, CarriesAReplyLargerThanAnyPipe) {
  const std::string large(5'000'000, 'x');
  EXPECT_TRUE(run_all(1, {}, [&](std::uint64_t) { return std::string(large); })[0].text == large);
}

TEST(WorkerPool, SurvivesTasksThatThrowCrashAndExit) {
  Outcomes outcomes = run_all(4, {.jobs = 1}, [](std::uint64_t task) {
    if (task == 0) throw InputError("no good");
    if (task == 1) raise(SIGKILL);
    if (task == 2) _exit(7);
    return square(task);
  });
  EXPECT_EQ(outcomes[0], (TaskOutcome{Status::kThrew, "no good"}));
  EXPECT_EQ(outcomes[1], (TaskOutcome{Status::kCrashed, "ended by signal 9 (Killed)"}));
  EXPECT_EQ(outcomes[2], (TaskOutcome{Status::kCrashed, "exited with status 7"}));
  EXPECT_EQ(outcomes[3], (TaskOutcome{Status::kDone, "9"}));
}

TEST(WorkerPool, EndsATaskThatHangs) {
  Outcomes outcomes = run_all(2, {.jobs = 1, .timeout_seconds = 1.5}, [](std::uint64_t task) {
    if (task == 0) pause();
    return square(task);
  });
  EXPECT_EQ(outcomes[0].status, Status::kTimedOut);
  EXPECT_EQ(outcomes[1], (TaskOutcome{Status::kDone, "1"}));
}

TEST(Shard, IsAnIndexBelowACount) {
  const Shard shard = parse_shard("2/3");
  EXPECT_TRUE(shard.owns(5));
  EXPECT_FALSE(shard.owns(6));
  for (const char* text : {"3/3", "0/0", "1", "-1/2", "a/b", "1/2/3", "0/4294967296", ""}) {
    EXPECT_THAT([&] { parse_shard(text); }, refuses("must be I/N")) << text;
  }
}

TEST(JobFolder, ResumesAfterALineWasCutShort) {
  const test::ScratchDir dir;
  JobFolder(dir.path(), squares(), Start::kResume).run({0, 3}, {}, square);
  std::ofstream(dir / "outcomes.jsonl", std::ios::app) << R"({"task":1,"sta)";

  std::set<std::uint64_t> rerun;
  JobFolder(dir.path(), squares(), Start::kResume)
      .run({}, {}, square, [&](std::uint64_t task, const TaskOutcome&) { rerun.insert(task); });
  EXPECT_THAT(rerun, ElementsAre(1, 2, 4, 5, 7, 8));
  EXPECT_EQ(JobFolder(dir.path(), squares(), Start::kResume).outcomes(), run_all(9, {}, square));
}

TEST(JobFolder, TriesACrashedTaskAgainOnResuming) {
  const test::ScratchDir dir;
  JobFolder(dir.path(), squares(), Start::kResume).run({4, 9}, {}, [](std::uint64_t) {
    return std::to_string(raise(SIGKILL));
  });
  JobFolder folder(dir.path(), squares(), Start::kResume);
  EXPECT_EQ(folder.outcomes().at(4).status, Status::kCrashed);
  folder.run({}, {}, square);
  EXPECT_EQ(folder.outcomes().at(4).text, "16");
}

TEST(JobFolder, RefusesAnotherJobUnlessStartedAfresh) {
  const test::ScratchDir dir;
  JobFolder(dir.path(), squares(), Start::kResume).run({}, {}, square);
  const Job cubes{"sweep", R"({"of":"cubes"})", 9};
  EXPECT_THAT([&] { JobFolder(dir.path(), cubes, Start::kResume); }, refuses("other inputs"));
  EXPECT_EQ(JobFolder(dir.path(), cubes, Start::kAfresh).missing_count(), 9U);
}

TEST(JobFolder, IsLockedAgainstOtherProcesses) {
  const test::ScratchDir dir;
  const JobFolder first(dir.path(), squares(), Start::kResume);
  Outcomes second = run_all(1, {}, [&](std::uint64_t) {
    return JobFolder(dir.path(), squares(), Start::kResume).describe_missing();
  });
  EXPECT_THAT(second[0].text, HasSubstr("is in use"));
}

TEST(JobFolder, RefusesDamageAndLaterVersions) {
  const test::ScratchDir dir;
  EXPECT_THAT([&] { read_job(dir.path()); }, refuses("no job.json"));
  JobFolder(dir.path(), squares(), Start::kResume).run({0, 9}, {}, square);
  std::ofstream(dir / "outcomes.jsonl", std::ios::app) << "{\"task\":\n";
  EXPECT_THAT([&] { JobFolder(dir.path(), squares(), Start::kResume); },
              refuses("outcomes.jsonl:2: damaged"));
  dir.write("job.json", R"({"version":3})");
  EXPECT_THAT([&] { read_job(dir.path()); }, refuses("has version 3"));
  dir.write("job.json", R"({"version":1,"kind":"sweep"})");
  EXPECT_THAT([&] { read_job(dir.path()); }, refuses("damaged"));
}

TEST(JobFolder, MergesShardsAndNamesThoseMissing) {
  const test::ScratchDir dir;
  const std::vector<std::filesystem::path> shards = {dir / "0", dir / "1", dir / "2", dir / "odd"};
  for (std::uint32_t i = 0; i < 3; ++i) {
    JobFolder(shards[i], squares(), Start::kResume).run({i, 3}, {}, square);
  }
  JobFolder(shards[3], {"sweep", "{}", 9}, Start::kResume).run({}, {}, square);

  JobFolder merged(dir / "all", squares(), Start::kResume);
  EXPECT_THAT([&] { merged.merge(shards); }, refuses("odd: is no shard of the same sweep"));
  merged.merge(std::span(shards).first(2));
  EXPECT_EQ(merged.describe_missing(), "3 of 9 runs missing: --shard 2/3");
  merged.merge(std::span(shards).first(3));
  EXPECT_EQ(merged.describe_missing(), "");
  EXPECT_EQ(merged.outcomes(), run_all(9, {}, square));
}

// Puts a script named sbatch first on the PATH. scripts/test-slurm uses the real one.
class SlurmTest : public testing::Test {
 protected:
  void install_sbatch(const std::string& body) {
    chmod(dir_.write("sbatch", "#!/bin/sh\n" + body).c_str(), 0755);
    setenv("PATH", (dir_.path().string() + ':' + path_).c_str(), 1);
  }
  void TearDown() override { setenv("PATH", path_.c_str(), 1); }

  test::ScratchDir dir_;
  std::string path_ = std::getenv("PATH");
};

TEST_F(SlurmTest, PassesWordsUntouchedAndNamesFailedShards) {
  install_sbatch(
      "for script; do :; done; echo 42\n"
      "for i in 0 1 2; do SLURM_ARRAY_TASK_ID=$i sh \"$script\"; done\n");
  const std::filesystem::path out = dir_ / "it's $HOME";
  const SlurmRun run = run_on_slurm(
      {"sh", "-c", R"(printf '%s|' "$0" "$1" "$2"; exit $SLURM_ARRAY_TASK_ID)", "a 'b' $(c)"}, out,
      {.shards = 4});
  EXPECT_EQ(test::read_file(out / "shards/1.log"), "a 'b' $(c)|--shard|1/4|");
  EXPECT_THAT(run.failures, ElementsAre(HasSubstr("shard 2/4 exited with status 2"),
                                        HasSubstr("shard 3/4 was cancelled")));
}

TEST_F(SlurmTest, QuotesWhatSlurmSaysOfAShardThatItEnds) {
  install_sbatch(
      R"sh(for word; do case $word in --output=*) pattern=${word#*=};; esac; done; echo 42
    echo '*** CANCELLED DUE TO TIME LIMIT ***' >"$(echo "$pattern" | sed 's/%a\./0./; s/%%/%/g')")sh");
  EXPECT_THAT(run_on_slurm({"true"}, dir_ / "100%", {.shards = 1}).failures,
              ElementsAre(HasSubstr("DUE TO TIME LIMIT")));
}

TEST_F(SlurmTest, ANodeThatLacksTheFolderHasNotFinished) {
  install_sbatch(
      "for script; do :; done; echo 42; rmdir \"$PWD\"\n"
      "SLURM_ARRAY_TASK_ID=0 bash \"$script\"\n");
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::create_directory(dir_ / "local");
  std::filesystem::current_path(dir_ / "local");
  const SlurmRun run = run_on_slurm({"true"}, dir_ / "out", {.shards = 1});
  std::filesystem::current_path(before);
  EXPECT_THAT(run.failures, ElementsAre(HasSubstr("exited with status 2")));
}

TEST_F(SlurmTest, NoArrayIsLargerThanSlurmTakesByDefault) {
  // It runs only the last task of each array.
  install_sbatch(R"(for word; do case $word in --array=*) last=${word#*-*-*-};; esac; done
    [ "$last" -le 1000 ] && echo 42 && SLURM_ARRAY_TASK_ID=$last sh "$word")");
  EXPECT_EQ(run_on_slurm({"echo"}, dir_ / "out", {.shards = 2003}).failures.size(), 2000U);
  for (const std::string shard : {"999", "1999", "2002"}) {
    EXPECT_THAT(test::read_file(dir_ / "out/shards" / (shard + ".log")),
                HasSubstr("--shard " + shard + "/2003"));
  }
}

TEST_F(SlurmTest, ReportsARefusedArray) {
  install_sbatch("exit 1\n");
  EXPECT_THAT([&] { run_on_slurm({"true"}, dir_ / "out", {}); }, refuses("sbatch refused"));
}

}  // namespace
}  // namespace texsim::jobs
