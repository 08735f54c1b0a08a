#include "support/jobs/job_folder.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fnmatch.h>
#include <simdjson.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>

#include "support/assertion.h"
#include "support/command_files.h"
#include "support/error.h"
#include "support/input_file.h"
#include "support/json_writer.h"
#include "support/output_file.h"
#include "support/sizes.h"
#include "support/terminal.h"

namespace texsim::jobs {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kJobFile = "job.json";
constexpr std::string_view kJournalFile = "outcomes.jsonl";
constexpr std::uint64_t kMaxJobFileBytes = std::uint64_t{16} << 30;
constexpr std::array<std::string_view, 4> kStatusNames = {"done", "threw", "crashed", "timed_out"};

std::string read_as_is(const fs::path& path) {
  const std::vector<std::uint8_t> bytes = read_whole_file(path, kMaxJobFileBytes);
  return {bytes.begin(), bytes.end()};
}

std::string job_text(const Job& job) {
  JsonWriter json(JsonWriter::Style::kIndented);
  json.begin_object().member("version", job.version).member("kind", job.kind);
  json.member("tasks", job.task_count).key("plan").raw(job.spec).end_object().end_line();
  return json.text();
}

// As the parser prints it, so that a spec equals itself once it has been stored.
std::string normalised(const std::string& json) {
  simdjson::dom::parser parser;
  return simdjson::minify(parser.parse(json).value());
}

struct Journal {
  Outcomes outcomes;
  std::uint64_t whole_bytes = 0;  // without a last line that a kill cut short
};

Journal parse_journal(const std::string& text, const fs::path& path, std::uint64_t task_count) {
  simdjson::dom::parser parser;
  Journal journal;
  for (std::uint64_t line = 1;; ++line) {
    const std::size_t end = text.find('\n', journal.whole_bytes);
    if (end == std::string::npos) return journal;
    auto record = parser.parse(&text[journal.whole_bytes], end - journal.whole_bytes);
    std::uint64_t task = 0;
    std::string_view status;
    std::string_view output;
    const bool whole = record["task"].get(task) == simdjson::SUCCESS &&
                       record["status"].get(status) == simdjson::SUCCESS &&
                       record["text"].get(output) == simdjson::SUCCESS;
    const auto* name = std::ranges::find(kStatusNames, status);
    if (!whole || task >= task_count || name == kStatusNames.end()) {
      throw InputError(path.string(), line, "damaged; delete this line to run its task again");
    }
    journal.outcomes[task] = {static_cast<TaskOutcome::Status>(name - kStatusNames.begin()),
                              std::string(output)};
    journal.whole_bytes = end + 1;
  }
}

Journal read_journal(const fs::path& folder, std::uint64_t task_count) {
  return parse_journal(read_as_is(folder / kJournalFile), folder / kJournalFile, task_count);
}

// Through the descriptor that holds the lock, since closing any other would drop it.
std::string read_locked(int descriptor, const fs::path& path) {
  std::string text;
  std::array<char, 1 << 16> piece;
  while (const ssize_t count =
             pread(descriptor, piece.data(), piece.size(), static_cast<off_t>(text.size()))) {
    if (count < 0) throw InputError(path.string(), "cannot read: " + errno_text());
    text.append(piece.data(), count);
  }
  return text;
}

// The journal is written in place, so a link to another file is first replaced by a copy of that.
void unlink_from_others(const fs::path& path) {
  std::error_code error;
  if (!fs::is_symlink(path, error) && (fs::hard_link_count(path, error) == 1 || error)) return;
  const fs::path copy = path.parent_path() / fmt::format(".texsim-{}.part", getpid());
  fs::copy_file(path, copy, error);
  if (!error) fs::rename(copy, path, error);
  if (!error) return;
  remove_scratch(copy);
  throw OutputError(path.string(), "is a link, and cannot be copied: " + error.message());
}

std::optional<Job> earlier_job(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::exists(folder / kJobFile, ignored)) return std::nullopt;
  const ReadingOwnRecords own;
  return read_job(folder);
}

// The shards, out of `count`, that are wholly missing, if no other task is.
std::vector<std::string> missing_shards(const Outcomes& outcomes, std::uint64_t task_count,
                                        std::uint64_t count) {
  for (std::uint64_t task = count; task < task_count; ++task) {
    if (outcomes.contains(task) != outcomes.contains(task - count)) return {};
  }
  std::vector<std::string> shards;
  for (std::uint64_t index = 0; index < count; ++index) {
    if (!outcomes.contains(index)) shards.push_back(fmt::format("{}/{}", index, count));
  }
  return shards;
}

}  // namespace

Job read_job(const fs::path& folder) {
  const fs::path path = folder / kJobFile;
  std::error_code ignored;
  if (!fs::exists(path, ignored)) {
    throw InputError(folder.string(), "is not the folder of a sweep or a regression: no job.json");
  }
  simdjson::dom::parser parser;
  try {
    const simdjson::dom::element root = parser.parse(read_as_is(path));
    const std::int64_t version = root["version"];
    if (version < 1 || version > kLatestJobVersion) {
      throw InputError(path.string(),
                       fmt::format("has version {}, but this texsim reads versions 1 to {}",
                                   version, kLatestJobVersion));
    }
    return {std::string(root["kind"].get_string().value()), simdjson::minify(root["plan"].value()),
            root["tasks"], static_cast<int>(version)};
  } catch (const simdjson::simdjson_error& error) {
    throw InputError(path.string(), fmt::format("damaged: {}", error.what()));
  }
}

Outcomes read_outcomes(const fs::path& folder, const Job& job) {
  return read_journal(folder, job.task_count).outcomes;
}

void remove_job(const fs::path& folder) {
  remove_stale_output(folder / kJobFile);
  remove_stale_output(folder / kJournalFile);
  rmdir(folder.c_str());
}

void check_shards(const Job& job, std::span<const fs::path> shard_folders) {
  for (const fs::path& shard : shard_folders) {
    if (read_job(shard) != job) {
      throw InputError(shard.string(), fmt::format("is no shard of the same {}: its inputs or "
                                                   "options differ (compare their job.json)",
                                                   job.kind));
    }
    read_journal(shard, job.task_count);
  }
}

std::vector<fs::path> existing_outputs(const fs::path& folder,
                                       const std::vector<std::string>& patterns) {
  std::vector<fs::path> found;
  std::error_code ignored;
  for (const std::string& pattern : patterns) {
    const fs::path whole = folder / pattern;
    // A link counts, even if it leads nowhere.
    if (fs::exists(fs::symlink_status(whole, ignored))) found.push_back(whole);
    if (pattern.find('*') == std::string::npos) continue;
    for (const fs::directory_entry& entry : fs::directory_iterator(whole.parent_path(), ignored)) {
      if (fnmatch(whole.filename().c_str(), entry.path().filename().c_str(), 0) == 0) {
        found.push_back(entry.path());
      }
    }
  }
  return found;
}

JobFolder::JobFolder(fs::path folder, Job job, Start start, const std::vector<std::string>& outputs)
    : folder_(std::move(folder)), job_(std::move(job)) {
  job_.spec = normalised(job_.spec);
  refuse_loss(outputs);
  try {
    open(start);
  } catch (...) {
    if (journal_ >= 0) close(journal_);
    throw;
  }
}

JobFolder::~JobFolder() { close(journal_); }

void JobFolder::refuse_loss(const std::vector<std::string>& outputs) const {
  std::vector<fs::path> existing = existing_outputs(folder_, outputs);
  for (const fs::path& path : existing) refuse_if_input(path);
  // An empty one is from a start that has not yet written job.json.
  std::error_code error;
  if (fs::file_size(folder_ / kJournalFile, error) != 0 && !error) {
    existing.push_back(folder_ / kJournalFile);
  }
  if (!earlier_job(folder_) && !existing.empty()) {
    throw OutputError(existing.front().string(),
                      fmt::format("would be lost, and the folder has no job.json to show that it "
                                  "is from a {}; move it, or choose another --out",
                                  job_.kind));
  }
}

void JobFolder::open(Start start) {
  make_folder(folder_);
  const fs::path path = folder_ / kJournalFile;
  if (start == Start::kAfresh) refuse_if_input(path);
  unlink_from_others(path);
  journal_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (journal_ < 0) throw OutputError(path.string(), "cannot write: " + errno_text());
  // This is the kind of lock that workers do not inherit, and that network file systems have.
  if (lockf(journal_, F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw InputError(folder_.string(),
                     "is in use by another texsim; give each shard its own --out");
  }

  const std::optional<Job> earlier = earlier_job(folder_);
  if (earlier && (earlier->kind != job_.kind || (start == Start::kResume && earlier != job_))) {
    throw InputError(folder_.string(),
                     fmt::format("holds a {} with other inputs or options; remove it, or choose "
                                 "another --out",
                                 earlier->kind));
  }
  // A job that resumes only adds to its records, so a merge may go into one of its own shards.
  const bool resumes = earlier == job_ && start != Start::kAfresh;
  Journal journal;
  if (resumes) {
    journal = parse_journal(read_locked(journal_, path), path, job_.task_count);
  } else {
    refuse_if_input(path);
    refuse_if_input(folder_ / kJobFile);
    if (earlier && start == Start::kSetAside) set_aside(*earlier);
  }
  if (ftruncate(journal_, static_cast<off_t>(journal.whole_bytes)) != 0) {
    throw OutputError(path.string(), "cannot write: " + errno_text());
  }
  outcomes_ = std::move(journal.outcomes);
  if (!resumes) write_whole_file(folder_ / kJobFile, job_text(job_));
}

// The copy is whole before the journal is cut, so a kill loses nothing.
void JobFolder::set_aside(const Job& earlier) const {
  const std::string journal = read_locked(journal_, folder_ / kJournalFile);
  if (journal.empty()) return;
  const std::string_view prefix = kSetAsideFolders.substr(0, kSetAsideFolders.find('*'));
  for (int number = 1;; ++number) {
    const fs::path aside = folder_ / fmt::format("{}{}", prefix, number);
    std::error_code ignored;
    if (fs::exists(fs::symlink_status(aside, ignored))) continue;
    make_folder(aside);
    write_whole_file(aside / kJournalFile, journal);
    write_whole_file(aside / kJobFile, job_text(earlier));
    return;
  }
}

// A failure may be the machine's fault or a missing file's, so it is worth another try.
bool JobFolder::is_settled(std::uint64_t task) const {
  const auto found = outcomes_.find(task);
  return found != outcomes_.end() && found->second.status == TaskOutcome::Status::kDone;
}

void JobFolder::record(std::uint64_t task, const TaskOutcome& outcome) {
  TEXSIM_ASSERT(task < job_.task_count);
  JsonWriter json;
  json.begin_object().member("task", task);
  json.member("status", kStatusNames[static_cast<std::size_t>(outcome.status)]);
  json.member("text", outcome.text).end_object().end_line();
  for (std::string_view left = json.text(); !left.empty();) {
    const ssize_t written = write(journal_, left.data(), left.size());
    if (written < 0) {
      throw OutputError((folder_ / kJournalFile).string(), "cannot write: " + errno_text());
    }
    left.remove_prefix(static_cast<std::size_t>(written));
  }
  outcomes_[task] = outcome;
}

void JobFolder::run(Shard shard, const PoolOptions& pool, const TaskFunction& work,
                    const OutcomeHandler& on_outcome, const Bundling& bundling) {
  std::vector<std::uint64_t> tasks;
  for (std::uint64_t task = shard.index; task < job_.task_count; task += shard.count) {
    if (!is_settled(task)) tasks.push_back(task);
  }
  Progress progress(job_.kind, tasks.size());
  std::uint64_t done = 0;
  const auto conclude = [&, total = tasks.size()](std::uint64_t task, const TaskOutcome& outcome) {
    record(task, outcome);
    if (on_outcome) {
      progress.wipe();
      on_outcome(task, outcome);
    }
    ++done;
    progress.update(done, fmt::format("{} of {}", done, total));
  };
  if (bundling.make) {
    run_bundles(tasks, pool, bundling, conclude);
    std::erase_if(tasks, [this](std::uint64_t task) { return is_settled(task); });
  }
  run_tasks(tasks, pool, work, conclude);
}

void JobFolder::merge(std::span<const fs::path> shard_folders) {
  std::vector<fs::path> others;
  for (const fs::path& shard : shard_folders) {
    std::error_code ignored;
    if (!fs::equivalent(shard, folder_, ignored)) others.push_back(shard);
  }
  check_shards(job_, others);
  for (const fs::path& shard : others) {
    for (const auto& [task, outcome] : read_journal(shard, job_.task_count).outcomes) {
      if (!is_settled(task)) record(task, outcome);
    }
  }
}

std::string JobFolder::describe_missing() const {
  if (missing_count() == 0) return {};
  std::string text = fmt::format("{} of {} missing", format_count(missing_count()),
                                 counted(job_.task_count, "run"));
  constexpr std::uint64_t kMostShardsGuessed = 256;
  for (std::uint64_t count = 2; count <= std::min(kMostShardsGuessed, job_.task_count / 2);
       ++count) {
    const auto shards = missing_shards(outcomes_, job_.task_count, count);
    if (!shards.empty()) return fmt::format("{}: --shard {}", text, fmt::join(shards, ", "));
  }
  return text;
}

}  // namespace texsim::jobs
