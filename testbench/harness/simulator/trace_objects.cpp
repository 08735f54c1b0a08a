#include "testbench/harness/simulator/trace_objects.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "descriptors/device/boxes.h"
#include "descriptors/device/rules.h"
#include "descriptors/device/tile_rules.h"
#include "model/config/statistics.h"
#include "model/golden/sampler.h"
#include "support/error.h"
#include "support/names.h"
#include "support/sizes.h"
#include "testbench/harness/simulator/resources.h"

namespace texsim::simulator {
namespace {

// More than any engine's statistics tell apart.
constexpr std::size_t kMostViewNames = 1 << 16;

const auto& look_up(const auto& objects, std::string_view kind, const std::string& id) {
  const auto found = objects.find(id);
  if (found != objects.end()) return found->second;
  if (objects.empty()) {
    throw InputError(fmt::format("unknown {0} {1}; no {0} is defined above", kind, quote(id)));
  }
  std::vector<std::string_view> ids;
  ids.reserve(objects.size());
  for (const auto& entry : objects) ids.push_back(entry.first);
  throw InputError(unknown_name(kind, id, ids));
}

// The device's classes know nothing of InputError.
auto as_input_error(auto&& call) {
  try {
    return call();
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

void check_operands(const RequestForm& form, Op op, const View& view) {
  // An instruction that the view does not take returns zeros, whatever its operands.
  if (!golden::view_takes(view, op)) return;
  RequestForm due;
  due.fit(op, view.dimension());
  const auto refuse = [&](std::string_view member, int wanted, int given) {
    throw InputError(fmt::format("{}: {} on a {} view takes {} in each lane, but there {} {}",
                                 member, name_of(op), name_of(view.dimension()),
                                 counted(wanted, "number"), given == 1 ? "is" : "are", given));
  };
  if (form.coords != due.coords) refuse("coord", due.coords, form.coords);
  if (form.gradient_axes != due.gradient_axes) refuse("ddx", due.gradient_axes, form.gradient_axes);
}

}  // namespace

TraceObjects::TraceObjects(Driver driver, const TraceLimits& limits, bool keeps_textures)
    : limits_(limits),
      keeps_textures_(keeps_textures),
      runtime_(Api::kD3d11, std::move(driver)),
      unbound_view_(std::make_shared<TraceView>()),
      no_sampler_(std::make_shared<SamplerObject>()),
      default_sampler_(std::make_shared<SamplerObject>(runtime_.default_sampler())) {}

void TraceObjects::set_api(Api api) {
  runtime_.set_api(api);
  bindings_ = Bindings(api);
}

bool TraceObjects::can_read_in(const ResourceRecord& record, std::uint64_t size_bytes) const {
  if (keeps_textures_ || record.file.given() || record.row_pitch_bytes != 0 ||
      record.depth_pitch_bytes != 0 || check_initial_contents(record.desc).failed()) {
    return false;
  }
  ResourcePtr trial;
  const Verdict verdict =
      runtime_.device().create_castable_resource(record.desc, record.castable_formats, &trial);
  return !verdict.failed() && !trial->is_buffer() && contents_bytes(trial->desc()) == size_bytes;
}

Definition TraceObjects::define(ResourceRecord record, std::vector<std::string>& warnings,
                                const ContentsReader& read) {
  if (read) record.data = {};
  Definition definition{.kind = Definition::Kind::kResource, .id = record.id};
  ResourcePtr& resource = resources_[record.id];
  resource = nullptr;
  view_ids_.erase(record.id);
  runtime_.release_unused();
  definition.verdict =
      create_resource(runtime_.device(), std::move(record), limits_, &resource, &warnings);
  if (resource) definition.verdict = runtime_.load(resource, read);
  // The driver copies whole tiles of a pool again when a part of one changes.
  if (resource && !keeps_textures_ && !resource->is_buffer()) resource->discard_contents();
  if (resource && resource->desc().is_tiled()) definition.packed_tiles = resource->packed_tiles();
  return definition;
}

std::vector<AddressRange> TraceObjects::update(UpdateRecord record) {
  const ResourcePtr target = resource(record.resource);
  if (!target) return {};
  runtime_.release_unused();
  if (record.box) {
    return as_input_error([&] {
      const std::uint64_t bytes = box_bytes(target->desc(), record.subresource, *record.box);
      return runtime_.update_box(*target, record.subresource, *record.box,
                                 take_contents(record.data, bytes, limits_));
    });
  }
  // The resource refuses a subresource that it lacks.
  const ResourceDesc& desc = target->desc();
  const std::uint64_t wanted_bytes =
      subresource_bytes(desc, record.subresource % subresource_count(desc));
  as_input_error([&] {
    runtime_.update(*target, record.subresource, take_contents(record.data, wanted_bytes, limits_));
  });
  return runtime_.driver().ranges(*target, record.subresource);
}

std::vector<AddressRange> TraceObjects::map_tiles(const MapTilesRecord& record) {
  const ResourcePtr target = resource(record.resource);
  const ResourcePtr pool = resource(record.pool);
  if (!target) return {};
  if (!pool && !record.pool.empty()) {
    throw InputError(fmt::format("pool {} was refused", quote(record.pool)));
  }
  return as_input_error(
      [&] { return runtime_.map_tiles(*target, record.region, pool, record.pool_tile); });
}

void TraceObjects::release(const ReleaseRecord& record) {
  const ResourcePtr released = look_up(resources_, "resource", record.resource);
  resources_.erase(record.resource);
  if (!released) return;
  const auto shows_it = [&](const std::shared_ptr<const TraceView>& view) {
    return view && view->view && &view->view->resource() == released.get();
  };
  for (const std::string& id : view_ids_[record.resource]) {
    const auto found = views_.find(id);
    if (found != views_.end() && shows_it(found->second)) views_.erase(found);
  }
  view_ids_.erase(record.resource);
  bindings_.unbind(*released);
  for (auto& stage : slots_) std::ranges::replace_if(stage, shows_it, nullptr);
}

Verdict TraceObjects::create_view(const ViewRecord& record, ViewObject* out) {
  const ResourcePtr target = resource(record.resource);
  if (!target && !record.resource.empty()) {
    return {HResult::kInvalidArg,
            fmt::format("{} (resource {} was refused)", kNoResourceReason, quote(record.resource))};
  }
  if (!record.desc) return runtime_.create_view(target, nullptr, out);
  const AnyViewDesc desc{*record.desc, record.additions};
  return runtime_.create_view(target, &desc, out);
}

Definition TraceObjects::define(const ViewRecord& record) {
  Definition definition{.kind = Definition::Kind::kView, .id = record.id};
  TraceView created{{}, record.paint};
  definition.verdict = create_view(record, record.id.empty() ? nullptr : &created);
  if (created.view) {
    definition.view = created.view;
    definition.words = created.words;
    definition.serial = created.serial;
    if (view_names_.size() < kMostViewNames) view_names_.push_back(record.id);
    view_ids_[record.resource].insert(record.id);
    views_[record.id] = std::make_shared<TraceView>(std::move(created));
  } else if (!record.id.empty()) {
    views_[record.id] = unbound_view_;
  }
  return definition;
}

Definition TraceObjects::define(const SamplerRecord& record) {
  Definition definition{.kind = Definition::Kind::kSampler, .id = record.id};
  SamplerObject created;
  definition.verdict = runtime_.create_sampler(record.desc, created);
  if (definition.verdict.failed()) {
    samplers_[record.id] = default_sampler_;
    return definition;
  }
  definition.words = created.words;
  definition.serial = created.serial;
  samplers_[record.id] = std::make_shared<SamplerObject>(created);
  return definition;
}

std::vector<std::string> TraceObjects::bind(const BindRecord& record) {
  std::vector<ViewPtr> views;
  views.reserve(record.views.size());
  for (const std::string& id : record.views) views.push_back(view(id)->view);
  std::vector<std::string> warnings = as_input_error(
      [&] { return bindings_.set_shader_resources(record.stage, record.slot, views); });
  for (std::size_t i = 0; i < views.size(); ++i) {
    slots_[static_cast<std::size_t>(record.stage)][record.slot + i] = view(record.views[i]);
  }
  return warnings;
}

std::vector<std::string> TraceObjects::bind(const BindOutputRecord& record) {
  std::vector<Output> outputs;
  outputs.reserve(record.outputs.size());
  for (const OutputBinding& output : record.outputs) {
    outputs.push_back({resource(output.resource), output.mip, output.first_slice, output.slices,
                       output.format, output.read_only_depth, output.read_only_stencil});
  }
  return as_input_error([&] { return bindings_.set_outputs(std::move(outputs)); });
}

Descriptors TraceObjects::descriptors(const RequestForm& form, Op op) const {
  Descriptors found{unbound_view_, uses_sampler(op) ? default_sampler_ : no_sampler_};
  if (form.slot < 0) {
    found.view = view(form.view);
  } else if (bindings_.view(form.stage, form.slot)) {
    found.view = slots_[static_cast<std::size_t>(form.stage)][form.slot];
  }
  if (!form.sampler.empty()) found.sampler = look_up(samplers_, "sampler", form.sampler);
  if (found.view->view) check_operands(form, op, *found.view->view);
  return found;
}

void TraceObjects::check_defined(const std::string& view_id, const std::string& sampler_id) const {
  if (!view_id.empty()) look_up(views_, "view", view_id);
  if (!sampler_id.empty()) look_up(samplers_, "sampler", sampler_id);
}

ViewDimension TraceObjects::view_dimension(const std::string& id) const {
  const ViewPtr& found = view(id)->view;
  return found ? found->dimension() : ViewDimension::kTexture2D;
}

bool TraceObjects::shows_tiled_resource(const std::string& view_id) const {
  const ViewPtr& found = view(view_id)->view;
  return found && found->resource().desc().is_tiled();
}

std::string TraceObjects::view_name(std::uint32_t serial) const {
  if (serial == 0) return "(unbound)";
  if (serial == ViewStatistics::kBareReads) return "(read records)";
  return serial <= view_names_.size() ? view_names_[serial - 1] : "(others)";
}

ResourcePtr TraceObjects::resource(const std::string& id) const {
  return id.empty() ? nullptr : look_up(resources_, "resource", id);
}

const std::shared_ptr<const TraceView>& TraceObjects::view(const std::string& id) const {
  return id.empty() ? unbound_view_ : look_up(views_, "view", id);
}

}  // namespace texsim::simulator
