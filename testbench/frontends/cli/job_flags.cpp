#include "testbench/frontends/cli/job_flags.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/error.h"

namespace texsim::cli {
namespace {

constexpr std::uint32_t kMostSlurmShards = 100000;

}  // namespace

std::optional<jobs::SlurmOptions> JobFlags::slurm() const {
  if (!use_slurm) {
    if (slurm_shards || !sbatch_arguments.empty()) {
      throw InputError("--slurm-shards and --sbatch need --slurm");
    }
    return std::nullopt;
  }
  if (shard) throw InputError("--slurm makes the shards itself, so it takes no --shard");
  return jobs::SlurmOptions{.shards = slurm_shards.value_or(jobs::SlurmOptions().shards),
                            .cores_per_shard = std::max(pool.jobs, 1U),
                            .sbatch_arguments = sbatch_arguments};
}

void add_job_flags(Subcommand& command, JobFlags& flags) {
  command.option("-o,--out", "DIR", flags.out, "The folder for the results").required();
  command.parsed(
      "-j,--jobs", "N",
      [&flags](const std::string& text) { flags.pool.jobs = parse_count(text, 1, kMostJobs); },
      "Worker processes (default: every core; with --slurm, 1 for each shard)");
  command.parsed(
      "--timeout", "SECONDS",
      [&flags](const std::string& text) {
        flags.pool.timeout_seconds = parse_real(text);
        if (flags.pool.timeout_seconds < 0) throw InputError("must not be negative");
      },
      fmt::format("End a run that takes longer; 0 for never (default {})",
                  flags.pool.timeout_seconds));
  command.parsed(
      "--shard", "I/N",
      [&flags](const std::string& text) { flags.shard = jobs::parse_shard(text); },
      "Do only part I of N, from 0; `texsim merge` joins the parts");
  command.flag("--slurm", flags.use_slurm,
               "Submit the shards as a Slurm job array, and merge them");
  command.parsed(
      "--slurm-shards", "N",
      [&flags](const std::string& text) {
        flags.slurm_shards = parse_count(text, 1, kMostSlurmShards);
      },
      fmt::format("The size of that array (default {})", jobs::SlurmOptions().shards));
  command
      .option("--sbatch", "OPTION", flags.sbatch_arguments,
              "Passed to sbatch, as in --sbatch=--partition=long")
      .passed_on();
}

}  // namespace texsim::cli
