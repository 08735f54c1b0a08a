#include "testbench/analysis/explain/explain.h"

#include <fmt/core.h>

#include <bit>

#include "support/error.h"
#include "support/names.h"
#include "support/sizes.h"
#include "support/terminal.h"
#include "testbench/analysis/explain/descriptor_text.h"
#include "testbench/analysis/explain/diagnosis.h"
#include "testbench/analysis/explain/file_request.h"
#include "testbench/analysis/explain/steps.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/request_batch.h"
#include "testbench/stimulus/trace/trace_reader.h"

namespace texsim::explain {
namespace {

std::string explanation_text(const ExplainedRequest& explained, const ExplainOptions& options) {
  const int lanes = explained.form.lanes;
  if (options.lane && *options.lane >= lanes) {
    throw InputError(fmt::format("--lane is {}, but the request has {}, counted from 0",
                                 *options.lane, counted(lanes, "lane")));
  }
  if (options.tolerance && !(*options.tolerance >= 0)) {
    throw InputError("--tolerance must not be negative");
  }
  if (options.observed_text.empty()) {
    return steps_text(explained, options.lane ? 1U << *options.lane : (1U << lanes) - 1);
  }
  const int lane = options.lane.value_or(std::countr_zero(explained.request.mask) % 8);
  return steps_text(explained, 1U << lane) +
         diagnosis_text(explained, lane, options.observed_text, options.tolerance);
}

// Passes on what one line depends on: all before it but requests, and at the end that line.
class LineFilter : public trace::TraceWriter {
 public:
  LineFilter(trace::TraceWriter& next, std::uint64_t line) : next_(next), line_(line) {}

  [[nodiscard]] std::uint64_t last_read_line() const { return last_read_line_; }

 private:
  void take(Record&& record) override {
    last_read_line_ = record.line;
    if (last_read_line_ < line_) {
      next_.write(std::move(record));
    } else if (last_read_line_ == line_) {
      wanted_ = std::move(record);
    }
  }
  void take(trace::RequestBatch& batch) override {
    last_read_line_ = batch.commands.back().line;
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (batch.commands[i].line == line_) wanted_ = batch.record(i);
    }
  }
  void end() override {
    if (wanted_) next_.write(std::move(*wanted_));
    next_.finish();
  }

  trace::TraceWriter& next_;
  std::uint64_t line_;
  std::uint64_t last_read_line_ = 0;
  std::optional<Record> wanted_;
};

class Explainer : public RunObserver {
 public:
  Explainer(const ExplainOptions& options, std::uint64_t line) : options_(options), line_(line) {}

  [[nodiscard]] const std::string& text() const { return text_; }

  void use_page_tables_in(const SparseMemory& memory) { memory_ = &memory; }

  void on_definition(const Definition& definition) override {
    const bool is_view = definition.kind == Definition::Kind::kView;
    if (is_view) unbound_reasons_[definition.id] = why_unbound(definition);
    if (definition.line != line_) return;
    text_ = fmt::format("{}{}{}\n", name_of(definition.verdict.hresult),
                        definition.verdict.failed() ? ": " : "", definition.verdict.reason);
    if (definition.view != nullptr) {
      text_ += fmt::format("\nView {}\n{}", view_desc_text(*definition.view),
                           descriptor_text(ViewWords{definition.words}));
    } else if (definition.packed_tiles) {
      text_ += fmt::format("\nIt is tiled, and packed_tiles is {}.\n", *definition.packed_tiles);
    } else if (is_view && definition.verdict.hresult == HResult::kOk) {
      text_ += "\nIt is a null descriptor, whose words are zeros. It reads as an empty slot.\n";
    } else if (definition.kind == Definition::Kind::kSampler && !definition.verdict.failed()) {
      text_ += "\nSampler\n" + descriptor_text(SamplerWords{definition.words});
    }
  }

  void on_request(const PlayedRequest& played) override {
    const Command& command = played.command;
    const RequestForm& form = played.form;
    text_ = name_of(command.request.op);
    if (form.slot >= 0) text_ += fmt::format(" of {} slot {}", name_of(form.stage), form.slot);
    if (!form.view.empty()) text_ += " of view " + quote(form.view);
    if (!form.sampler.empty()) text_ += " with sampler " + quote(form.sampler);
    text_ += '\n';
    if (!form.view.empty()) text_ += unbound_reasons_[form.view];
    text_ += explanation_text({played.view, played.sampler, command.request, form, *command.view,
                               *command.sampler, memory_},
                              options_);
  }

 private:
  static std::string why_unbound(const Definition& view) {
    if (view.view) return {};
    if (!view.verdict.failed())
      return fmt::format("Line {} made it a null descriptor.\n", view.line);
    return fmt::format("Line {} refused the view: {}.\n", view.line, view.verdict.reason);
  }

  const ExplainOptions& options_;
  std::uint64_t line_;
  const SparseMemory* memory_ = nullptr;
  std::map<std::string, std::string> unbound_reasons_;  // by view
  std::string text_;
};

// A fault after the line is none of its business.
void read_through_line(trace::TraceReader& reader, LineFilter& filter, std::uint64_t line) {
  try {
    while (filter.last_read_line() < line && reader.read_some(filter)) {
    }
  } catch (const InputError&) {
    if (filter.last_read_line() < line) throw;
  }
  filter.finish();
}

std::string explain_line(const ExplainOptions& options) {
  const std::size_t colon = options.target.rfind(':');
  const std::uint64_t line =
      colon == std::string::npos ? 0 : parse_unsigned(options.target.substr(colon + 1)).value_or(0);
  if (line == 0) {
    throw InputError(fmt::format("{} is not TRACE:LINE, counted from 1; a texture file needs --at",
                                 quote(options.target)));
  }
  if (!(options.lod + options.ddx + options.ddy + options.format + options.filter + options.address)
           .empty() ||
      options.max_anisotropy) {
    throw InputError("a trace gives the whole request: those options are for a file with --at");
  }
  const auto reader = trace::open_trace(options.target.substr(0, colon), options.limits);
  Explainer explainer(options, line);
  const auto warn = [&](std::uint64_t at, const std::string& text) {
    print_warning(fmt::format("{}:{}", reader->name(), at), text);
  };
  const auto find_memory = [&](EngineKind kind, const EngineOptions& engine,
                               const SparseMemory& memory) {
    explainer.use_page_tables_in(memory);
    return engines::make_engine(kind, engine, memory);
  };
  Simulator simulator({.engines = {EngineKind::kGolden},
                       .limits = options.limits,
                       .keep_going = true,
                       .observers = {&explainer},
                       .warn = warn,
                       .engine_factory = find_memory},
                      reader->name());
  LineFilter filter(simulator.writer(), line);
  read_through_line(*reader, filter, line);
  if (explainer.text().empty()) {
    throw InputError(reader->name(), line,
                     filter.last_read_line() < line
                         ? fmt::format("the last record is on line {}", filter.last_read_line())
                         : "this line holds no request, view, sampler or resource");
  }
  return explainer.text();
}

}  // namespace

std::string explain(const ExplainOptions& options) {
  if (options.at.empty()) return options.target + ": " + explain_line(options);
  const FileRequest file = make_file_request(options);
  return fmt::format("{}: {}\n{}", options.target, name_of(file.explained.request.op),
                     explanation_text(file.explained, options));
}

}  // namespace texsim::explain
