#include "testbench/harness/simulator/run.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/config/features.h"
#include "model/golden/sampler.h"
#include "support/assertion.h"
#include "support/interruption.h"
#include "support/names.h"
#include "support/sizes.h"
#include "testbench/harness/simulator/trace_line.h"
#include "testbench/stimulus/trace/record_ranges.h"
#include "testbench/stimulus/trace/trace_reader.h"

namespace texsim::simulator {
namespace {

constexpr std::array<std::string_view, 3> kDefinitionNames = {"resource", "view", "sampler"};

Driver driver_for(const SimulatorOptions& options) {
  const bool tile_contents = std::ranges::any_of(options.engines, [&](EngineKind kind) {
    return engines::reads_memory(kind, options.engine);
  });
  const bool is_linear = options.engine.config.layout == TextureLayout::kLinear;
  return Driver(tile_contents, is_linear ? Tiling::kLinear : Tiling::kTiled);
}

// Whether anything may look at texels as the application gave them.
bool needs_given_texels(const SimulatorOptions& options) {
  const auto reads_views = [](EngineKind kind) {
    return kind != EngineKind::kModel && kind != EngineKind::kRtl;
  };
  return options.check_bounds || !options.observers.empty() || options.engine_factory ||
         std::ranges::any_of(options.engines, reads_views);
}

}  // namespace

Run::Run(SimulatorOptions options, std::string name)
    : given_name_(std::move(name)),
      name_(given_name_),
      options_(std::move(options)),
      objects_(driver_for(options_), options_.limits, needs_given_texels(options_)),
      scoreboard_(outcome_, options_.mismatches_kept),
      engines_(name_, options_, objects_.memory(), outcome_) {}

void Run::check_open() const {
  if (state_ == State::kInCall) throw std::logic_error("a callback has called its own Simulator");
  if (state_ == State::kFailed) throw std::logic_error("an error has ended this Simulator's run");
  if (state_ == State::kFinished) throw std::logic_error("this Simulator's run is finished");
}

void Run::check_cancelled() const {
  if (cancelled_) throw Cancelled();
}

void Run::step(const std::function<void()>& call) {
  check_open();
  state_ = State::kInCall;
  try {
    check_cancelled();
    const InterruptionScope scope([this] { check_cancelled(); });
    call();
  } catch (const UserError&) {
    state_ = State::kFailed;
    engines_.catch_up();
    throw;
  } catch (...) {
    state_ = State::kFailed;
    throw;
  }
  if (state_ == State::kInCall) state_ = State::kOpen;
}

void Run::play_file(const std::filesystem::path& path) {
  // Lines tell requests apart, and those of a file cannot be numbered anew.
  if (last_line() != 0) {
    throw InputError(path.string(), "a Simulator plays a file only before anything else");
  }
  const std::unique_ptr<trace::TraceReader> reader = trace::open_trace(path, options_.limits);
  name_ = reader->name();
  while (!outcome_.cut_short && reader->read_some(*this)) {
    if (options_.progress) options_.progress(reader->share_read());
  }
  flush();
}

void Run::leave_file() {
  if (name_ != given_name_) name_ = given_name_;
}

void Run::check_ranges(const Record& record) {
  leave_file();
  try {
    trace::check_ranges(record.body);
  } catch (const InputError& error) {
    throw error.at(name_, std::max(record.line, last_line() + 1));
  }
}

void Run::feed(const Record& record) {
  check_ranges(record);
  if (const auto* request = std::get_if<RequestRecord>(&record.body)) {
    write(*request, record.note, record.line);
  } else {
    write(record);
  }
}

void Run::feed(Record&& record) {
  check_ranges(record);
  write(std::move(record));
}

void Run::check_execution(const std::string& view, const std::string& sampler,
                          std::span<const Request> requests, std::span<Response> responses) const {
  if (requests.size() != responses.size()) {
    throw InputError(fmt::format("execute is given {}, but {}", counted(requests.size(), "request"),
                                 counted(responses.size(), "response")));
  }
  if (!engines_.gives_values()) {
    throw InputError("execute needs values, but the first engine computes only timing");
  }
  if (outcome_.cut_short) {
    throw InputError("the run was cut short by a refusal where `expect` asked for success");
  }
  objects_.check_defined(view, sampler);
  for (std::size_t i = 0; i < requests.size(); ++i) {
    try {
      trace::check_ranges(requests[i]);
    } catch (const InputError& error) {
      throw InputError(fmt::format("request {}: {}", i, error.what()));
    }
  }
}

void Run::execute(const std::string& view, const std::string& sampler,
                  std::span<const Request> requests, std::span<Response> responses) {
  if (requests.empty()) return;
  leave_file();
  flush();
  responses_ = responses;
  const ViewDimension dimension = objects_.view_dimension(view);
  const bool may_be_unmapped = objects_.shows_tiled_resource(view);
  RequestRecord record{.form = {.view = view, .sampler = sampler}};
  record.form.fit(record.request.op, dimension);
  for (const Request& request : requests) {
    if (request.op != record.request.op) record.form.fit(request.op, dimension);
    record.request = request;
    record.request.wants_status |= may_be_unmapped;
    write(record);
  }
  drain();
  TEXSIM_ASSERT(responses_.empty());
}

void Run::drain() {
  flush();
  engines_.drain();
}

void Run::at_line(auto&& work) {
  check_cancelled();
  if (outcome_.cut_short) return;
  at_trace_line(name_, line_, work);
}

bool Run::write_unread(Record& record, const trace::UnreadContents& contents) {
  if (outcome_.cut_short ||
      !objects_.can_read_in(std::get<ResourceRecord>(record.body), contents.size_bytes)) {
    return false;
  }
  read_contents_ = contents.read;
  write(std::move(record));
  return true;
}

void Run::take(Record&& record) {
  line_ = record.line;
  at_line([&] {
    for (RunObserver* observer : options_.observers) observer->on_record(record);
    std::visit([this](auto& body) { play(std::move(body)); }, record.body);
  });
  started_ |= !std::holds_alternative<CommentRecord>(record.body);
}

void Run::take(trace::RequestBatch& batch) {
  started_ = true;
  at_line([&] {
    attach_descriptors(batch);
    line_ = batch.commands.front().line;
    const std::span<Response> claimed = responses_.first(std::min(responses_.size(), batch.size()));
    responses_ = responses_.subspan(claimed.size());
    engines_.submit(batch, descriptors_, claimed);
  });
}

void Run::end() {
  if (options_.warm_up_frames != 0 && !outcome_.cut_short) check_warm_up();
  engines_.finish([this] { check_cancelled(); });
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  for (EngineOutcome& engine : outcome_.engines) {
    engine.statistics.set("host.seconds", elapsed.count());
    for (ViewStatistics& view : engine.statistics.views) {
      view.name = objects_.view_name(view.serial);
    }
    for (CostRow& row : engine.statistics.costs) {
      if (row.serial) row.name = objects_.view_name(*row.serial);
    }
  }
  state_ = State::kFinished;
}

void Run::check_warm_up() const {
  const std::string warm_up = "the warm-up is " + counted(options_.warm_up_frames, "frame");
  if (frames_ == 0) {
    throw InputError(
        name_, warm_up + ", but the trace has no frame markers; `texsim gen --frames` writes them");
  }
  if (frames_ <= options_.warm_up_frames) {
    throw InputError(name_, fmt::format("{}, and the trace has {}, so none is left to measure",
                                        warm_up, counted(frames_, "frame")));
  }
  if (outcome_.requests == outcome_.warm_up_requests && outcome_.reads == warm_up_reads_) {
    throw InputError(name_, warm_up + ", and no request follows it, so nothing is left to measure");
  }
}

void Run::attach_descriptors(trace::RequestBatch& batch) {
  descriptors_.resize(batch.forms.size());
  checked_ops_.assign(batch.forms.size(), 0);
  std::uint64_t lanes = 0;
  std::int32_t last_unit = -1;
  for (std::size_t i = 0; i < batch.size();) {
    const std::uint16_t form = batch.form_of[i];
    const Op op = batch.commands[i].request.op;
    if (const std::uint32_t op_bit = 1U << static_cast<int>(op); !(checked_ops_[form] & op_bit)) {
      line_ = batch.commands[i].line;
      Descriptors found = objects_.descriptors(batch.forms[form], op);
      check_features(found, op, false);
      // Earlier commands of this form point at its words, so a sampler must stay.
      if (checked_ops_[form] == 0 || uses_sampler(op)) descriptors_[form] = std::move(found);
      checked_ops_[form] |= op_bit;
    }
    const ViewObject& view = *descriptors_[form].view;
    const SamplerObject& sampler = *descriptors_[form].sampler;
    do {
      Command& command = batch.commands[i++];
      command.view = &view.words;
      command.sampler = &sampler.words;
      command.view_serial = view.serial;
      command.sampler_serial = sampler.serial;
      lanes += live_lanes(command.request.mask);
      last_unit = std::max(last_unit, command.unit);
    } while (i < batch.size() && batch.form_of[i] == form && batch.commands[i].request.op == op);
  }
  if (options_.engine.config.datapath.lod_clamp == Switch::kOff) refuse_clamps(batch);
  outcome_.requests += batch.size();
  outcome_.lanes += lanes;
  if (!has_unit(last_unit)) {
    for (Command& command : batch.commands) wrap_unit(command.unit, command.line);
  }
}

void Run::refuse_clamps(const trace::RequestBatch& batch) {
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const Command& command = batch.commands[i];
    if (!command.request.has_clamp) continue;
    line_ = command.line;
    check_features(descriptors_[batch.form_of[i]], command.request.op, true);
  }
}

void Run::check_features(const Descriptors& bound, Op op, bool has_clamp) const {
  const Config& config = options_.engine.config;
  const View* view = bound.view->view.get();
  if (config.datapath == DatapathConfig()) return;
  // Any design can answer zeros.
  if (view == nullptr ? op_info(op).form != QueryForm::kRcpFloat : !golden::view_takes(*view, op))
    return;
  const std::uint64_t end = view != nullptr ? objects_.end_address(view->resource()) : 0;
  if (end > std::uint64_t{1} << config.datapath.address_bits) {
    throw InputError(
        fmt::format("this request's resource ends at address {:#x}, but "
                    "datapath.address_bits is {}",
                    end, config.datapath.address_bits));
  }
  if (const auto reason =
          why_left_out(config, op, bound.view->words, bound.sampler->words, has_clamp)) {
    throw InputError(*reason);
  }
}

bool Run::has_unit(std::int32_t unit) const {
  return std::cmp_less(unit, options_.engine.config.units);
}

// So that one trace serves a sweep over the number of units.
void Run::wrap_unit(std::int32_t& unit, std::uint64_t line) {
  if (has_unit(unit)) return;
  const std::uint32_t units = options_.engine.config.units;
  if (!std::exchange(warned_of_units_, true) && options_.warn) {
    engines_.catch_up();
    options_.warn(line, fmt::format("unit is {}, but the key units is {}; here and below, the "
                                    "unit is taken modulo that",
                                    unit, units));
  }
  unit %= static_cast<std::int32_t>(units);
}

void Run::play(HeaderRecord header) {
  if (started_) throw InputError("the header must be the first record, and the only one");
  objects_.set_api(header.api);
}

void Run::play(ResourceRecord record) {
  engines_.drain();
  const std::optional<HResult> expect = record.expect;
  std::vector<std::string> warnings;
  Definition definition =
      objects_.define(std::move(record), warnings, std::exchange(read_contents_, {}));
  warn(warnings);
  conclude(std::move(definition), expect);
}

void Run::play(const ViewRecord& record) {
  conclude(objects_.define(record), record.expect, record.expect_desc);
}

void Run::play(const SamplerRecord& record) { conclude(objects_.define(record), record.expect); }
void Run::play(const BindRecord& record) { warn(objects_.bind(record)); }
void Run::play(const BindOutputRecord& record) { warn(objects_.bind(record)); }

void Run::play(UpdateRecord record) {
  engines_.drain();
  engines_.invalidate(objects_.update(std::move(record)));
}

void Run::play(const MapTilesRecord& record) {
  engines_.drain();
  engines_.invalidate(objects_.map_tiles(record));
}

// Requests on their way hold their views, so it needs no drain.
void Run::play(const ReleaseRecord& record) { objects_.release(record); }

void Run::play(ReadRecord record) {
  wrap_unit(record.unit, line_);
  ++outcome_.reads;
  engines_.read(record, line_);
}

void Run::play(const MarkerRecord& marker) {
  if (marker.kind == Marker::Kind::kFrame) {
    if (frames_ == trace::kMaxFrames) {
      throw InputError(fmt::format("a run has at most {} frames", format_count(trace::kMaxFrames)));
    }
    if (frames_ != 0 && frames_ == options_.warm_up_frames) {
      engines_.end_warm_up();
      warm_up_reads_ = outcome_.reads;
    }
    ++frames_;
  }
  engines_.mark(marker, line_);
}

// Holds a definition to its `expect`, and tells the observers.
void Run::conclude(Definition definition, std::optional<HResult> expect,
                   const std::optional<ExpectedDesc>& expect_desc) {
  definition.line = line_;
  const Verdict& verdict = definition.verdict;
  if (verdict.failed()) ++outcome_.refusals;
  if (verdict.failed() && expect != verdict.hresult && !options_.keep_going) {
    if (!expect) {
      throw InputError(fmt::format("{}{} is refused with {}: {}",
                                   kDefinitionNames[static_cast<int>(definition.kind)],
                                   definition.id.empty() ? "" : ' ' + quote(definition.id),
                                   name_of(verdict.hresult), verdict.reason));
    }
    outcome_.cut_short = true;
  }
  scoreboard_.check_definition(definition, expect, expect_desc);
  engines_.report(std::move(definition));
}

void Run::warn(const std::vector<std::string>& warnings) {
  if (!options_.warn || warnings.empty()) return;
  engines_.catch_up();
  for (const std::string& warning : warnings) options_.warn(line_, warning);
}

}  // namespace texsim::simulator
