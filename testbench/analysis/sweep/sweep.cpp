#include "testbench/analysis/sweep/sweep.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "model/config/installation.h"
#include "support/error.h"
#include "support/output_file.h"
#include "support/sizes.h"
#include "support/terminal.h"
#include "testbench/analysis/sweep/bundles.h"
#include "testbench/analysis/sweep/findings.h"
#include "testbench/analysis/sweep/free_warnings.h"
#include "testbench/analysis/sweep/idle_warnings.h"
#include "testbench/analysis/sweep/question_check.h"
#include "testbench/analysis/sweep/results_csv.h"
#include "testbench/analysis/sweep/reuse.h"
#include "testbench/analysis/sweep/runner.h"
#include "testbench/analysis/sweep/scratch_folder.h"
#include "testbench/analysis/sweep/stored_spec.h"
#include "testbench/analysis/sweep/sweep_page.h"
#include "testbench/analysis/sweep/sweep_traces.h"
#include "testbench/analysis/sweep/verdict_text.h"

namespace texsim::sweep {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostProblemsNamed = 10;
constexpr std::string_view kReports[] = {kChoiceFile, kResultsFile, kPageFile, kPlotFile};

fs::path kept_name(const fs::path& generated) { return "traces" / generated.filename(); }

void keep_generated(std::vector<fs::path>& files, const fs::path& scratch, const fs::path& out) {
  for (fs::path& file : files) {
    if (file.parent_path() != scratch) continue;
    const fs::path kept = out / kept_name(file);
    make_folder(kept.parent_path());
    move_into_place(file, kept);
    file = kept;
  }
}

// What every sweep may write into its folder, beside the job's own files.
std::vector<std::string> own_files() {
  std::vector<std::string> names(std::begin(kReports), std::end(kReports));
  names.emplace_back(kQuestionFile);
  return names;
}

// Those of an earlier start must not pass for this one's if it is killed.
void remove_reports(const fs::path& out) {
  for (const std::string_view name : kReports) remove_stale_output(out / name);
}

Fingerprint own_program() { return fingerprint("texsim", "/proc/self/exe"); }

std::vector<Fingerprint> programs_of(const Sweep& sweep) {
  std::vector<Fingerprint> programs = {own_program()};
  const fs::path& given = sweep.play.engine.rtl_library;
  const fs::path unit = given.empty() ? default_rtl_unit() : given;
  std::error_code ignored;  // the runs report a unit that is missing
  if (sweep.play.engines.front() == EngineKind::kRtl && is_regular_file(unit, ignored)) {
    programs.push_back(fingerprint("rtl", unit));
  }
  return programs;
}

SweepSpec spec_of(const Sweep& sweep) {
  SweepSpec spec{.traces = list_traces(sweep),
                 .base = sweep.play.engine.config,
                 .knobs = sweep.knobs,
                 .engine = sweep.play.engines.front(),
                 .only = sweep.play.engine.only,
                 .keep_going = sweep.play.keep_going,
                 .warm_up_frames = sweep.play.warm_up_frames,
                 .programs = programs_of(sweep)};
  for (const Knob& knob : sweep.workload_knobs) spec.options.push_back(knob.key);
  for (Knob& knob : spec.knobs) {
    if (knob.is_config()) load_configs(knob, sweep.assignments);
  }
  // The model's values would change no statistic.
  if (spec.engine == EngineKind::kModel && spec.only == Only::kEverything)
    spec.only = Only::kTiming;
  const char* plusargs = std::getenv("TEXSIM_RTL_PLUSARGS");
  if (spec.engine == EngineKind::kRtl && plusargs != nullptr) spec.plusargs = plusargs;
  for (const fs::path& plugin : sweep.plugins) {
    spec.plugins.push_back(fingerprint(plugin.filename(), plugin));
  }
  std::ranges::sort(spec.plugins);
  spec.plugins.erase(std::ranges::unique(spec.plugins).begin(), spec.plugins.end());
  spec.validate();
  return spec;
}

void name_failures(Results& results) {
  std::vector<std::string> reasons;
  for (const Row& row : results.rows) {
    if (row.status != Row::Status::kFailed || std::ranges::count(reasons, row.reason) != 0)
      continue;
    if (reasons.size() == kMostProblemsNamed) {
      results.problems.push_back(fmt::format("{} has the other failures", kResultsFile));
      return;
    }
    reasons.push_back(row.reason);
    const auto alike = std::ranges::count(results.rows, row.reason, &Row::reason);
    results.problems.push_back(fmt::format(
        "{} (failed: {} with {}{})", row.reason, results.spec.trace_label(row.point.trace),
        results.label(row), alike > 1 ? ", and " + counted(alike - 1, "other run") : ""));
  }
}

// `merge` answers from stored runs, whichever build made them.
std::optional<std::string> other_build_warning(const SweepSpec& spec) {
  if (spec.programs.empty()) {
    return "Warning: release 1.0 made these runs. Its area and energy leave out ways, banks, buses "
           "and the memory's interface, so they are too low. Run the sweep again before you trust "
           "a verdict on them.";
  }
  if (spec.programs.front() == own_program()) return std::nullopt;
  return "Warning: another build of texsim made these runs, and this one may give other figures.";
}

// Answers the question if the results are whole, and writes the reports.
Results publish(Results results, const fs::path& out) {
  std::optional<Verdict> whole;
  const Verdict* verdict = results.is_whole() ? &whole.emplace(results) : nullptr;
  if (verdict != nullptr) {
    results.answer = verdict_sentences(results, *verdict);
    if (const auto warning =
            results.question.empty() ? std::nullopt : other_build_warning(results.spec)) {
      results.answer.push_back(*warning);
    }
    results.is_unmet = !verdict->is_met();
    results.has_choice = verdict->choice() != nullptr;
    if (const auto svg = pareto_svg(results, *verdict)) write_whole_file(out / kPlotFile, *svg);
  } else if (results.answer.empty() && !results.question.empty()) {
    results.answer = {"There is no verdict until the runs of all shards are merged."};
  }
  write_whole_file(out / kResultsFile, results_csv(results, verdict));
  sweep_page(results, verdict).write(out / kPageFile);
  if (results.has_choice) write_whole_file(out / kChoiceFile, choice_toml(results, *verdict));
  return results;
}

Results results_of(const SweepSpec& spec, const Question& question, const jobs::JobFolder& folder,
                   jobs::Shard shard, const std::vector<std::string>& problems) {
  Results results = collect_results(spec, question, folder.outcomes(), shard);
  name_failures(results);
  results.problems.insert(results.problems.end(), problems.begin(), problems.end());
  if (results.count(Row::Status::kMissing) != 0)
    results.problems.push_back(folder.describe_missing());
  return results;
}

// The results of a sweep that is not run, since no run could change its verdict.
Results foregone_results(const SweepSpec& spec, const Sweep& sweep, const jobs::JobFolder& folder,
                         std::vector<std::string> misses) {
  Results results = collect_results(spec, sweep.question, folder.outcomes(), sweep.shard);
  for (Row& row : results.rows) {
    if (!row.has_outcome()) row.reason = "not run, since no design can meet the requirements";
  }
  results.answer = std::move(misses);
  results.answer.emplace_back("No run could change that, so none was started.");
  results.is_unmet = true;
  return results;
}

// The shards take what the folder has already. Returns their failures.
std::vector<std::string> run_array(const Sweep& sweep, jobs::JobFolder& folder) {
  jobs::SlurmOptions slurm = *sweep.slurm;
  slurm.shards = std::min<std::uint64_t>(slurm.shards, folder.job().task_count);
  std::vector<std::string> command = sweep.slurm_command;
  command.push_back("--reuse=" + absolute(sweep.out).string());
  jobs::SlurmRun array = jobs::run_on_slurm(command, sweep.out, slurm);
  // A shard that never started may still hold the plan that this one extends.
  std::erase_if(array.folders, [&](const fs::path& shard) {
    return !array.failures.empty() && jobs::read_job(shard) != folder.job();
  });
  folder.merge(array.folders);
  return array.failures;
}

void refuse_other_programs(const SweepSpec& spec, std::span<const fs::path> shards) {
  for (const fs::path& shard : shards.subspan(1)) {
    if (jobs::read_job(shard).kind == kSweepKind &&
        read_sweep_spec(shard).programs != spec.programs) {
      throw InputError(shard.string(),
                       fmt::format("was run by another build of texsim or of the RTL unit than {}. "
                                   "Their runs cannot be mixed",
                                   shards.front().string()));
    }
  }
}

Question question_of(std::span<const fs::path> shards) {
  Question question;
  for (const fs::path& shard : shards) {
    const Question own = read_question(shard);
    if (question.empty()) question = own;
    if (!own.empty() && own != question) {
      throw InputError(shard.string(),
                       "was asked another question than the shards before it; give merge the "
                       "--require, --minimize and --pareto that you mean");
    }
  }
  return question;
}

}  // namespace

Results run_sweep(const Sweep& sweep) {
  SweepSpec spec = spec_of(sweep);
  refuse_other_plugins(spec, sweep.out);
  for (const fs::path& other : sweep.reused) {
    const ReadingOwnRecords own;  // it may be `out` itself
    read_sweep_spec(other);
  }
  for (const std::string& text : idle_warnings(spec, sweep.assignments)) print_warning("", text);
  for (const std::string& text : free_warnings(spec)) print_warning("", text);
  ScratchFolder scratch(sweep.out);
  check_statistics(sweep.question, spec, sweep.play, scratch.path());
  std::vector<fs::path> files = make_traces(sweep, spec, scratch.path());

  std::vector<std::string> outputs = own_files();
  if (sweep.slurm) outputs.emplace_back("shards/*");
  for (const fs::path& file : files) {
    if (file.parent_path() == scratch.path()) outputs.push_back(kept_name(file));
  }
  refuse_unless_extended(spec, sweep.out);
  jobs::JobFolder folder(sweep.out, job_of(spec), jobs::JobFolder::Start::kSetAside, outputs);
  scratch.remove_earlier_ones();
  remove_reports(sweep.out);
  write_question(sweep.question, sweep.out);
  keep_generated(files, scratch.path(), sweep.out);

  Reuser reuser(spec, folder, sweep.out);
  reuser.take_own();
  for (const fs::path& other : sweep.reused) reuser.take_from(other, sweep.shard);
  std::uint64_t kept = 0;
  std::uint64_t left = 0;
  for (std::uint64_t task = sweep.shard.index; task < spec.run_count(); task += sweep.shard.count) {
    ++(folder.is_settled(task) ? kept : left);
  }

  std::vector<std::string> failures;
  if (left != 0) {
    std::vector<std::string> misses = foreseen_misses(sweep.question, spec);
    if (!misses.empty())
      return publish(foregone_results(spec, sweep, folder, std::move(misses)), sweep.out);
    if (sweep.slurm) {
      failures = run_array(sweep, folder);
    } else {
      const std::uint32_t workers = sweep.pool.jobs != 0 ? sweep.pool.jobs : jobs::usable_cores();
      Runner runner(spec, files, sweep.play, scratch.path());
      folder.run(sweep.shard, sweep.pool, [&](std::uint64_t task) { return runner.run(task); }, {},
                 {[&](auto tasks) { return bundle_runs(spec, tasks, workers); },
                  [&](const auto& bundle) { return runner.run_together(bundle, workers); }});
    }
  }
  Results results = results_of(spec, sweep.question, folder, sweep.shard, failures);
  results.kept_runs = kept;
  return publish(std::move(results), sweep.out);
}

Results merge_sweeps(std::span<const fs::path> shards, const fs::path& out,
                     const Question& question) {
  const SweepSpec spec = read_sweep_spec(shards.front());
  const jobs::Job job = jobs::read_job(shards.front());
  // All is checked before `out` is claimed for this job.
  for (const fs::path& shard : shards) refuse_other_plugins(spec, shard);
  refuse_other_programs(spec, shards);
  jobs::check_shards(job, shards);
  const Question asked = question.empty() ? question_of(shards) : question;
  if (!asked.empty()) {
    jobs::Outcomes outcomes;
    for (const fs::path& shard : shards) outcomes.merge(jobs::read_outcomes(shard, job));
    check_statistics(collect_results(spec, asked, outcomes));
  }
  refuse_other_plugins(spec, out);
  refuse_unless_extended(spec, out);

  jobs::JobFolder folder(out, job, jobs::JobFolder::Start::kSetAside, own_files());
  remove_reports(out);
  write_question(asked, out);
  folder.merge(shards);
  Reuser(spec, folder, out).take_own();
  return publish(results_of(spec, asked, folder, {}, {}), out);
}

void print_summary(const Results& results, const fs::path& out) {
  std::string text = status_counts_text(results);
  if (results.kept_runs != 0)
    text += fmt::format(" ({} kept from before)", format_count(results.kept_runs));
  text += '\n';
  for (std::size_t trace = 0; trace < results.spec.traces.size(); ++trace) {
    // A shard has seen too little to draw a conclusion.
    if (results.rows.size() < results.spec.run_count() || results.question.wants_verdict()) break;
    const std::vector<std::string> sentences = findings(results, trace);
    if (!sentences.empty()) text += results.spec.trace_label(trace) + '\n';
    for (const std::string& sentence : sentences) text += fmt::format("  {}\n", sentence);
  }
  for (const std::string& sentence : results.answer) text += sentence + '\n';
  std::vector<std::string> files = {out / kResultsFile, out / kPageFile};
  if (results.has_choice) files.push_back(out / kChoiceFile);
  fmt::print("{}Wrote {}\n", text, listed(files));
  std::fflush(stdout);
  for (const std::string& problem : results.problems) fmt::print(stderr, "{}\n", problem);
}

}  // namespace texsim::sweep
