#include "model/timing/clocked/planner.h"

#include <algorithm>

#include "descriptors/formats/formats.h"
#include "model/timing/bare_read.h"
#include "model/timing/events.h"

namespace texsim::timing::clocked {
namespace {

static_assert(LodConfig().load_latency_cycles == kStandardStages.lod);

bool rates_depend_on_request(const FilterConfig& filter) {
  return filter != FilterConfig{filter.lanes_per_cycle, filter.texel_bits};
}

std::uint32_t blend_cycles(const FilterConfig& filter, const FormatInfo& format) {
  if (format.is_compressed()) return filter.cycles_compressed;
  const int widest_bits = std::ranges::max(format.channels, {}, &Channel::bits).bits;
  if (widest_bits <= 8) return filter.cycles_8bit;
  if (widest_bits <= 16) return filter.cycles_16bit;
  const auto channels = std::min<std::uint32_t>(
      std::ranges::count(format.channels, widest_bits, &Channel::bits), filter.texel_bits / 32);
  const std::uint32_t at_once = filter.channels_32bit_per_cycle;
  return filter.cycles_32bit * ((channels + at_once - 1) / at_once);
}

}  // namespace

Planner::Planner(const Config& config, const UnitOptions& options, Pools& pools)
    : config_(config),
      pools_(pools),
      keep_values_(options.keep_values),
      has_observer_(options.observer != nullptr),
      keeps_costs_(options.costs != nullptr),
      needs_view_facts_(keeps_costs_ || rates_depend_on_request(config.filter) ||
                        config.l0.size_bytes != 0 || config.l1.prefetcher != Prefetching::kNone ||
                        (has_observer_ && options.observer->wants_accesses())),
      datapath_(plan_options(config, options)) {}

OpenRequest& Planner::open(const JobRequest& source, const Arrival& arrival) {
  const Job& job = *source.job;
  const Command& command = job.commands[source.index];
  const std::uint32_t index_in_batch = source.index % datapath::kCommandsPerPlan;
  const bool is_read = job.read_bytes != 0;
  if (index_in_batch == 0) batch_ = is_read ? &plan_read(job) : &plan_commands(job, source.index);

  OpenRequest& request = pools_.requests.take();
  request.source = source;
  request.arrival = arrival;
  request.batch = batch_;
  request.failed = false;
  request.unmapped = 0;
  request.tiled = nullptr;
  request.trace_line = command.line;
  request.mip = -1;
  request.lod_cycles = stages_of(config_).lod;
  if (is_read || is_load(command.request.op)) {
    request.lod_cycles -= kStandardStages.lod - config_.lod.load_latency_cycles;
  }
  request.least_cycles_per_pass = cycles_of_pass(config_, config_.filter.lanes_per_cycle);
  if (is_read) {
    request.passes = batch_->plan.passes;
    request.view = nullptr;
    request.view_serial = ViewStatistics::kBareReads;
    request.tag_kind = kBareReadKind;
    request.lanes = 0;
    request.lod_items = {};
    request.parts = 1;
    if (has_observer_) request.event = {.trace_line = command.line, .bare_read = true};
    return request;
  }

  const datapath::PlannedRequest& planned = batch_->plan.requests[index_in_batch];
  request.passes = batch_->plan.passes.subspan(planned.first_pass, planned.passes);
  if (planned.is_tiled()) request.tiled = &planned;
  request.view_serial = std::min(command.view_serial, ViewStatistics::kBareReads - 1);
  request.tag_kind = static_cast<TagKind>(planned.line_kind);
  request.lanes = live_lanes(command.request.mask);
  request.lod_items = lod_items(is_serial(config_), command.request.op, planned.parts);
  request.parts = planned.parts;
  request.part_passes = planned.part_passes;
  if (needs_view_facts_) {
    request.view = facts_of(command);
    request.least_cycles_per_pass = least_cycles_per_pass(command, *request.view);
  }
  if (keeps_costs_) {
    request.mip = request.view->map.first_mip(batch_->plan, planned, config_.l1.fill_bytes());
  }
  if (has_observer_) request.event = describe_request(command, planned);
  return request;
}

void Planner::filter(OpenRequest& request) {
  Batch& batch = *request.batch;
  if (--batch.unfiltered != 0) return;
  if (!batch.results.empty()) datapath_.filter(batch.plan, batch.results);
  pools_.batches.give_back(batch);
}

Batch& Planner::plan_commands(const Job& job, std::uint32_t first) {
  Batch& batch = pools_.batches.take();
  batch.unfiltered = std::min(datapath::kCommandsPerPlan, job.commands.size() - first);
  batch.results = keep_values_ ? job.results.subspan(first, batch.unfiltered) : std::span<Result>();
  datapath_.plan(job.commands.subspan(first, batch.unfiltered), batch.plan);
  return batch;
}

Batch& Planner::plan_read(const Job& job) {
  Batch& batch = pools_.batches.take();
  batch.unfiltered = 1;
  batch.results = {};
  batch.read_passes.clear();
  batch.read_accesses.clear();
  for_each_read_pass(
      job.read_addresses, job.read_bytes, config_.l1.fill_bytes(),
      [&batch](std::span<const datapath::Access> accesses, bool /*is_last*/) {
        batch.read_passes.push_back({static_cast<std::uint32_t>(batch.read_accesses.size()),
                                     static_cast<std::uint32_t>(accesses.size())});
        batch.read_accesses.insert(batch.read_accesses.end(), accesses.begin(), accesses.end());
      });
  batch.plan.passes = batch.read_passes;
  batch.plan.accesses = batch.read_accesses;
  return batch;
}

std::shared_ptr<const ViewFacts> Planner::facts_of(const Command& command) {
  std::shared_ptr<const ViewFacts>& facts =
      recent_views_[command.view_serial % recent_views_.size()];
  if (!facts || facts->words != *command.view) {
    const ViewFields fields = unpack(*command.view);
    const FormatInfo& format = format_info(fields.format);
    facts = std::make_shared<ViewFacts>(ViewFacts{*command.view, &texel::codec_of(format),
                                                  blend_cycles(config_.filter, format),
                                                  TextureMap(fields, config_.l1.line_bytes)});
  }
  return facts;
}

// A sampler counts as a point sampler only if it blends nothing at any LOD.
std::uint32_t Planner::least_cycles_per_pass(const Command& command, const ViewFacts& view) const {
  const FilterConfig& filter = config_.filter;
  const std::uint32_t four_texel_cycles = cycles_of_pass(config_, filter.lanes_per_cycle);
  const Op op = command.request.op;
  if (is_sample(op)) {
    const SamplerFields sampler = unpack(*command.sampler);
    if (sampler.mag_linear || sampler.min_linear || sampler.mip_linear || sampler.anisotropic) {
      return four_texel_cycles * view.blend_cycles;
    }
  }
  const bool reads_one_texel = is_sample(op) || is_texel_load(op);
  return reads_one_texel && filter.point_lanes_per_cycle != 0
             ? cycles_of_pass(config_, filter.point_lanes_per_cycle)
             : four_texel_cycles;
}

}  // namespace texsim::timing::clocked
