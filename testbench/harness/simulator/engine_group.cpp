#include "testbench/harness/simulator/engine_group.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "support/assertion.h"
#include "support/error.h"
#include "support/interruption.h"
#include "testbench/harness/engines/model_engine.h"
#include "testbench/harness/simulator/trace_line.h"

namespace texsim::simulator {

EngineGroup::EngineGroup(const std::string& trace_name, const SimulatorOptions& options,
                         const SparseMemory& memory, Outcome& outcome)
    : trace_name_(trace_name),
      options_(options),
      outcome_(outcome),
      scoreboard_(outcome, options.mismatches_kept) {
  if (!options.design_points.empty()) {
    add_prepared_models(options.design_points, memory);
    return;
  }
  if (options.overlap && options.engines == std::vector{EngineKind::kModel} &&
      !options.engine_factory && engines::Preparer::serves(options.engine)) {
    add_prepared_models({&options.engine.config, 1}, memory);
    return;
  }
  kinds_ = options.engines;
  const bool own_threads = kinds_.size() > 1 ? options.use_threads : options.overlap;
  for (const EngineKind kind : options.engines) {
    const auto make = [&options, &memory, kind] {
      std::unique_ptr<engines::Engine> own;
      if (options.engine_factory) own = options.engine_factory(kind, options.engine, memory);
      return own ? std::move(own) : engines::make_engine(kind, options.engine, memory);
    };
    runners_.push_back(std::make_unique<EngineRunner>(make, own_threads));
  }
}

void EngineGroup::add_prepared_models(std::span<const Config> design_points,
                                      const SparseMemory& memory) {
  TEXSIM_ASSERT(design_points.size() == 1 || options_.engine.only == Only::kTiming);
  preparer_ = std::make_unique<engines::Preparer>(options_.engine, design_points);
  kinds_.assign(design_points.size(), EngineKind::kModel);
  for (std::size_t i = 0; i < design_points.size(); ++i) {
    EngineOptions own = options_.engine;
    own.config = design_points[i];
    runners_.push_back(std::make_unique<EngineRunner>(
        [own, &memory, &work = preparer_->work_of(i)] {
          return engines::make_model_engine(own, memory, &work);
        },
        options_.overlap && design_points.size() == 1, [this] { return preparer_->work_ahead(); }));
  }
}

void EngineGroup::post(const EngineRunner::Job& job) {
  for (const auto& runner : runners_) runner->post(job);
}

std::uint64_t EngineGroup::post(std::uint64_t line, std::size_t requests, auto job) {
  const EngineRunner::Job located = [line, name = trace_name_, job = std::move(job)](
                                        engines::Engine& engine, std::vector<Result>& results) {
    at_trace_line(name, line, [&] { job(engine, results); });
  };
  std::uint64_t number = 0;
  for (const auto& runner : runners_) number = runner->post(located, requests);
  return number;
}

void EngineGroup::submit(trace::RequestBatch& requests, std::vector<Descriptors>& descriptors,
                         std::span<Response> responses) {
  TEXSIM_ASSERT(descriptors.size() == requests.forms.size());
  TEXSIM_ASSERT(responses.empty() || responses.size() == requests.size());
  if (spare_batches_.empty()) spare_batches_.push_back(std::make_unique<PendingBatch>());
  PendingBatch& batch = *pending_.emplace_back(std::move(spare_batches_.back()));
  spare_batches_.pop_back();
  std::swap(batch.requests, requests);
  std::swap(batch.descriptors, descriptors);
  batch.responses = responses;
  batch.job = std::numeric_limits<std::uint64_t>::max();  // in case posting it throws
  batch.states.clear();
  for (const Descriptors& bound : batch.descriptors) {
    batch.states.push_back({bound.view->view.get(), bound.sampler->desc});
  }
  drained_ = caches_are_empty_ = false;
  if (preparer_) preparer_->add(batch.requests.commands);
  batch.job = post(batch.requests.commands.front().line, batch.requests.size(),
                   [&batch](engines::Engine& engine, std::vector<Result>& results) {
                     engine.submit({batch.requests.commands, batch.states, batch.requests.form_of},
                                   results);
                   });
  retire_answered();
}

void EngineGroup::read(const ReadRecord& record, std::uint64_t line) {
  drained_ = caches_are_empty_ = false;
  if (preparer_) preparer_->add_read();
  post(line, 0, [record, line](engines::Engine& engine, std::vector<Result>& results) {
    engine.read({record.addresses, record.bytes, record.cycle, record.unit, line}, results);
  });
  retire_answered();
}

void EngineGroup::mark(const Marker& marker, std::uint64_t line) {
  post(line, 0, [marker, line](engines::Engine& engine, auto&) { engine.mark(marker, line); });
}

void EngineGroup::end_warm_up() {
  drain();
  post([](engines::Engine& engine, auto&) { engine.end_warm_up(); });
  for (const auto& runner : runners_) runner->wait();
  outcome_.warm_up_requests = outcome_.requests;
  outcome_.warm_up_lanes = outcome_.lanes;
  for (RunObserver* observer : options_.observers) observer->on_warm_up_end();
}

void EngineGroup::report(Definition definition) {
  if (definition.view) {
    for (RunObserver* observer : options_.observers) {
      observer->on_view_named(definition.serial, definition.id);
    }
  }
  if (pending_.empty()) {
    for (RunObserver* observer : options_.observers) observer->on_definition(definition);
  } else if (!options_.observers.empty()) {
    pending_.back()->definitions_after.push_back(std::move(definition));
  }
}

void EngineGroup::drain() {
  if (drained_) return;
  post([](engines::Engine& engine, std::vector<Result>& results) { engine.drain(results); });
  for (const auto& runner : runners_) runner->wait();
  retire_answered();
  const auto has_results = [](const auto& runner) { return !runner->output().results.empty(); };
  if (!pending_.empty() || std::ranges::any_of(runners_, has_results)) {
    throw std::runtime_error("an engine did not give exactly one result for each request");
  }
  drained_ = true;
}

void EngineGroup::catch_up() {
  if (is_judging_) return;
  EngineRunner* first_failed = nullptr;
  for (const auto& runner : runners_) {
    if (runner->settle()) continue;
    if (first_failed == nullptr || runner->output().jobs < first_failed->output().jobs) {
      first_failed = runner.get();
    }
  }
  retire_answered();
  if (first_failed != nullptr) first_failed->throw_new_error();
}

void EngineGroup::invalidate(std::span<const AddressRange> written) {
  TEXSIM_ASSERT(drained_);
  const bool empties_all = options_.engine.config.invalidation == Invalidation::kAll;
  const bool drops_lines = !caches_are_empty_ && (empties_all || !written.empty());
  post([written, drops_lines](engines::Engine& engine, auto&) {
    engine.note_write(written);
    if (drops_lines) engine.invalidate(written);
  });
  for (const auto& runner : runners_) runner->wait();
  caches_are_empty_ |= empties_all;
}

void EngineGroup::finish(const std::function<void()>& check_cancelled) {
  drain();
  for (std::size_t i = 0; i < runners_.size(); ++i) {
    Statistics own;
    runners_[i]->post([&](engines::Engine& engine, auto&) {
      const InterruptionScope scope(check_cancelled);
      engine.finish();
      own = engine.statistics();
    });
    runners_[i]->wait();
    Statistics all;
    all.set("requests", outcome_.requests - outcome_.warm_up_requests);
    all.set("lanes", outcome_.lanes - outcome_.warm_up_lanes);
    if (options_.warm_up_frames != 0) all.set("warm_up_frames", options_.warm_up_frames);
    all.merge(own);
    all.views = std::move(own.views);
    all.set("host.engine_cpu_seconds", runners_[i]->output().cpu_seconds);
    outcome_.engines.push_back({kinds_[i], std::move(all)});
  }
}

bool EngineGroup::is_answered(const PendingBatch& batch) const {
  return std::ranges::all_of(runners_, [&batch](const auto& runner) {
    const EngineRunner::Output& output = runner->output();
    return output.jobs >= batch.job &&
           (!runner->gives_values() || output.results.size() >= batch.requests.size());
  });
}

void EngineGroup::retire_answered() {
  is_judging_ = true;
  while (!pending_.empty() && is_answered(*pending_.front())) {
    PendingBatch& batch = *spare_batches_.emplace_back(std::move(pending_.front()));
    pending_.pop_front();
    judge(batch);
    for (const auto& runner : runners_) {
      std::vector<Result>& results = runner->output().results;
      if (!runner->gives_values()) continue;
      results.erase(results.begin(), results.begin() + batch.requests.size());
      std::vector<std::uint64_t>& times = runner->output().waves_times_ns;
      times.erase(times.begin(), times.begin() + std::min(times.size(), batch.requests.size()));
    }
    for (const Definition& definition : batch.definitions_after) {
      for (RunObserver* observer : options_.observers) observer->on_definition(definition);
    }
    batch.definitions_after.clear();
    batch.descriptors.clear();
  }
  is_judging_ = false;
}

void EngineGroup::judge(const PendingBatch& batch) {
  const auto& annotations = batch.requests.annotations;
  const bool compares = runners_.size() > 1 && options_.design_points.empty();
  if (!compares && options_.observers.empty() && !options_.check_bounds && annotations.empty() &&
      runners_.front()->output().skips.empty() && runners_.front()->output().statuses.empty()) {
    const std::vector<Result>& results = runners_.front()->output().results;
    for (std::size_t i = 0; i < batch.responses.size(); ++i) batch.responses[i] = {results[i]};
    return;
  }
  statuses_taken_.assign(runners_.size(), 0);
  auto annotation = annotations.begin();
  for (std::size_t i = 0; i < batch.requests.size(); ++i) {
    const bool is_annotated = annotation != annotations.end() && annotation->index == i;
    try {
      judge_request(batch, i, is_annotated ? &*annotation++ : nullptr);
    } catch (const InputError& error) {
      throw error.at(trace_name_, batch.requests.commands[i].line);
    }
  }
  for (std::size_t i = 0; i < runners_.size(); ++i) {
    std::vector<UnmappedLanes>& statuses = runners_[i]->output().statuses;
    statuses.erase(statuses.begin(), statuses.begin() + statuses_taken_[i]);
  }
}

UnmappedLanes EngineGroup::next_status(std::size_t runner) {
  const std::vector<UnmappedLanes>& statuses = runners_[runner]->output().statuses;
  if (statuses_taken_[runner] == statuses.size()) {
    throw InputError(fmt::format("this request asks for its status, but the engine {} gives none",
                                 engine_name(kinds_[runner])));
  }
  return statuses[statuses_taken_[runner]++];
}

void EngineGroup::judge_request(const PendingBatch& batch, std::size_t index,
                                const trace::RequestBatch::Annotation* annotation) {
  const Descriptors& bound = batch.descriptors[batch.requests.form_of[index]];
  PlayedRequest request{batch.requests.commands[index],
                        batch.requests.form(index),
                        bound.view->view.get(),
                        bound.sampler->desc,
                        bound.view->paint ? &*bound.view->paint : nullptr,
                        nullptr};
  answers_.clear();
  bool is_skipped = false;
  for (std::size_t i = 0; i < runners_.size(); ++i) {
    EngineRunner::Output& output = runners_[i]->output();
    if (!output.skips.empty() && output.skips.front().line == request.command.line) {
      ++outcome_.skips[std::string(output.skips.front().reason)];
      if (i == 0) request.skipped = output.skips.front().reason;
      output.skips.pop_front();
      is_skipped = true;
    } else if (runners_[i]->gives_values()) {
      const Result& result = output.results[index];
      const UnmappedLanes unmapped = request.command.request.wants_status ? next_status(i) : 0;
      answers_.push_back({kinds_[i], &result, unmapped});
      if (i == 0) {
        request.result = &result;
        request.unmapped = unmapped;
      }
      if (index < output.waves_times_ns.size()) {
        answers_.back().waves_time_ns = output.waves_times_ns[index];
      }
    }
  }
  bool judged = answers_.size() > 1;
  if (judged) ++outcome_.comparisons;
  const bool agree = !judged || scoreboard_.check_agreement(request, answers_);
  // The check is slow, so engines that agree without the golden sampler are spared it.
  if (options_.check_bounds && !answers_.empty() &&
      (!agree || answers_.size() == 1 ||
       std::ranges::count(answers_, EngineKind::kGolden, &Scoreboard::Answer::engine) != 0)) {
    judged |= scoreboard_.check_bounds(request, answers_);
  }
  const bool expects =
      annotation != nullptr && (!annotation->expect.empty() || annotation->expect_status);
  if (expects && request.result != nullptr) {
    scoreboard_.check_expectation(request, annotation->expect, annotation->expect_status);
    judged = true;
  } else if (expects) {
    ++outcome_.unchecked_expectations;
  }
  // What an engine skipped says nothing of that engine, whatever the others did with it.
  if (judged && !is_skipped) ++outcome_.judged_requests;
  if (!batch.responses.empty()) batch.responses[index] = request.response().value();
  for (RunObserver* observer : options_.observers) observer->on_request(request);
}

}  // namespace texsim::simulator
