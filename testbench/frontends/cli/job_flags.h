// The options that `sweep` and `regress` share: where a job's tasks run.
#pragma once

#include <filesystem>
#include <optional>

#include "support/jobs/shard.h"
#include "support/jobs/slurm.h"
#include "support/jobs/worker_pool.h"
#include "testbench/frontends/cli/subcommand.h"

namespace texsim::cli {

inline constexpr std::uint32_t kMostJobs = 4096;

struct JobFlags {
  std::filesystem::path out;
  jobs::PoolOptions pool;
  std::optional<jobs::Shard> shard;
  bool use_slurm = false;
  std::optional<std::uint32_t> slurm_shards;
  std::vector<std::string> sbatch_arguments;

  // Empty without --slurm. Throws InputError for flags that contradict each other.
  [[nodiscard]] std::optional<jobs::SlurmOptions> slurm() const;
};

// --out, --jobs, --timeout, --shard, --slurm, --slurm-shards and --sbatch. The default of
// --timeout is what `flags` holds.
void add_job_flags(Subcommand& command, JobFlags& flags);

}  // namespace texsim::cli
