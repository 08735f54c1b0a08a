#include "testbench/verify/random/random_test.h"

#include <fmt/core.h>

#include "descriptors/device/bind_rules.h"
#include "descriptors/device/rules.h"
#include "testbench/verify/random/contents.h"
#include "testbench/verify/random/d3d12_writer.h"
#include "testbench/verify/random/definitions.h"
#include "testbench/verify/random/operands.h"
#include "testbench/verify/random/thrash_phases.h"
#include "testbench/verify/random/tile_mapper.h"
#include "testbench/verify/random/tiled_definitions.h"

namespace texsim::random {
namespace {

// In the order of Op.
constexpr std::array<std::uint32_t, kOpCount> kOpWeights = {18, 12, 16, 16, 18, 18, 8, 6, 4, 4, 4,
                                                            8,  20, 20, 20, 2,  2,  2, 3, 2, 2, 2};
// Ids are used again, so that a long test keeps little memory.
constexpr std::uint32_t kResourceIds = 12;
constexpr std::uint64_t kMostSparseMipBytes = 1024;
// With their padding, sparse resources stay within the quarter of the addresses that ballast
// leaves.
constexpr std::uint64_t kAllSparseBytes = std::uint64_t{1} << 41;
constexpr double kTiledPhaseChance = 0.2;
// A spot between tiles lies in two pages or four, so a larger TLB than twice this is not thrashed.
constexpr std::uint32_t kMostSpots = 72;

struct LiveResource {
  std::string id;
  ResourcePtr resource;  // without its contents
  Format contents_format = Format::kUnknown;
  // What has contents.
  std::uint32_t first_mip = 0;
  std::uint32_t first_slice = 0;
  std::uint32_t slices = 1;
};

struct LiveView {
  std::string id;
  Shape shape;
  ViewPtr view;
  Target target;
  std::size_t resource = 0;  // among the phase's
  Stage stage = Stage::kPs;
  std::int32_t slot = -1;
};

// A test is a row of phases. Each defines a few resources, views and samplers, and then reads them
// in bursts. Defining drains the pipeline, so it is kept apart from the reading.
class Generator {
 public:
  Generator(std::uint64_t seed, const TestOptions& options, trace::TraceWriter& writer)
      // Mixed, since SplitMix64's streams for seeds a fixed step apart would overlap.
      : rng_(Random(seed).bits64()),
        constraints_(options.constraints),
        choices_(constraints_),
        writer_(writer),
        thrash_phases_(seed, options, writer),
        tile_mapper_(rng_, constraints_, writer,
                     [this](const ResourceDesc& pool) { create_resource(pool); }),
        device_(choices_.has_tiles() ? Api::kD3d11_3 : Api::kD3d11),
        thrashing_spots_(std::min(options.design.tlb.entries / 2 + 4, kMostSpots)),
        requests_left_(options.requests) {}

  void run() {
    writer_.write(HeaderRecord{.api = device_.api()});
    add_ballast();
    while (requests_left_ > 0) {
      requests_left_ -= thrash_phases_.maybe_write(requests_left_);
      if (requests_left_ > 0) run_phase();
    }
  }

 private:
  [[nodiscard]] bool allows(auto what) const { return constraints_.allows(what); }

  ResourcePtr create_resource(const ResourceDesc& desc) {
    ResourcePtr resource;
    require(device_.create_resource(desc, &resource));
    thrash_phases_.place(resource);
    return resource;
  }

  // Resources that are never read, so that the others lie at high addresses.
  void add_ballast() {
    ResourceDesc desc{.width = 16384,
                      .height = 16384,
                      .array_size = 2048,
                      .sample_count = 8,
                      .format = Format::kR32G32B32A32Float};
    if (!constraints_.has_all_addresses || !allows(desc.format) ||
        !allows(ViewDimension::kTexture2DMsArray) || constraints_.max_size < desc.width ||
        constraints_.max_array_size < desc.array_size ||
        constraints_.max_samples < desc.sample_count || !rng_.chance(0.3)) {
      return;
    }
    for (int left = rng_.between(1, 3); left > 0; --left) {
      if (left == 1) desc.array_size = 1 + rng_.below(desc.array_size);
      create_resource(desc);
      writer_.write(ResourceRecord{.id = fmt::format("ballast{}", left), .desc = desc});
    }
  }

  void run_phase() {
    resources_.clear();
    views_.clear();
    const bool tiled =
        choices_.has_tiles() && tile_mapper_.has_room() && rng_.chance(kTiledPhaseChance);
    const Style style =
        std::array{Style::kCorners, Style::kScatter, Style::kHeavy}[rng_.weighted({85, 13, 2})];
    if (tiled) tile_mapper_.start_phase();
    for (int left = rng_.between(2, style == Style::kCorners ? 6 : 3); left > 0; --left) {
      // The passes of a resource that is not tiled go past those that wait for the TLB.
      if (tiled && (left > 1 || rng_.chance(0.5))) {
        add_tiled_resource(style);
      } else {
        add_resource(style);
      }
    }
    add_samplers(style);
    if (allows(Feature::kSlots) && rng_.chance(0.2)) bind_views();
    double update_chance = allows(Feature::kUpdates) ? rng_.one_of({0.0, 0.0, 0.15}) : 0;
    if (tiled && style == Style::kCorners) update_chance = rng_.one_of({0.0, 0.15, 0.4});
    const std::uint32_t longest_burst = rng_.one_of({1, 4, 12, 30});
    const std::uint64_t length = style == Style::kHeavy ? 20 : rng_.between(40, 160);
    const std::uint64_t end = requests_left_ - std::min(requests_left_, length);
    while (requests_left_ > end) {
      LiveView& view = views_[rng_.below(views_.size())];
      if (!view.target.spots.empty()) view.target.focus = rng_.below(view.target.spots.size());
      run_burst(view, style, 1 + rng_.below(longest_burst), update_chance);
      if (outputs_bound_ && requests_left_ > 0 && rng_.chance(0.2)) clear_outputs();
    }
    if (outputs_bound_ && requests_left_ > 0) clear_outputs();
  }

  SizeClass draw_size_class(Style style) {
    if (style != Style::kCorners) return SizeClass::kLarge;
    const bool sparse = constraints_.has_all_addresses && allows(Feature::kUpdates) &&
                        sparse_bytes_ < kAllSparseBytes;
    return std::array{SizeClass::kSmall, SizeClass::kThin,
                      SizeClass::kSparse}[rng_.weighted({84, 8, sparse ? 8U : 0U})];
  }

  std::string next_resource_id() { return fmt::format("t{}", resource_count_++ % kResourceIds); }

  void add_tiled_resource(Style style) {
    const Shape shape = draw_tiled_shape(rng_, choices_);
    const bool many_tiles = style != Style::kCorners;
    ResourceRecord record{.id = next_resource_id(),
                          .desc = draw_tiled_resource(rng_, constraints_, shape, many_tiles)};
    const ResourceDesc desc = record.desc;
    if (shape.kind == ViewKind::kTexture && allows(Feature::kResourceMinLod) && rng_.chance(0.08)) {
      record.min_lod = draw_resource_min_lod(rng_, desc);
    }
    resources_.push_back(
        {.id = record.id, .resource = create_resource(desc), .slices = desc.array_size});
    tile_mapper_.reserve(desc);
    writer_.write(std::move(record));
    const auto add_prepared_view = [&](const Shape& viewed) {
      const std::uint32_t faces = slices_per_layer(viewed.dimension);
      add_view(viewed, faces * rng_.index(desc.array_size / faces), {});
      Target& target = views_.back().target;
      target.spots.resize(many_tiles ? thrashing_spots_ : rng_.between(1, 3));
      for (Spot& spot : target.spots) spot = draw_spot(rng_, *target.view, many_tiles);
      tile_mapper_.prepare(resources_.back().id, target);
    };
    add_prepared_view(shape);
    if (!many_tiles && allows(Feature::kSpecialTexels) && rng_.chance(0.15)) {
      add_prepared_view(draw_other_shape(rng_, choices_, desc, shape));
    }
  }

  void add_resource(Style style) {
    const Shape shape = draw_shape(rng_, choices_.shapes);
    const SizeClass size_class = draw_size_class(style);
    ResourceRecord record{.id = next_resource_id(),
                          .desc = draw_resource(rng_, constraints_, shape, size_class)};
    if (allows(Feature::kSlots) && allows(Feature::kUnbound)) {
      record.desc.bind_flags |= possible_output_bind(record.desc);
    }
    const ResourceDesc desc = record.desc;
    LiveResource live{.id = record.id, .contents_format = shape.format, .slices = desc.array_size};
    live.resource = create_resource(desc);
    if (shape.kind == ViewKind::kTexture && allows(Feature::kResourceMinLod) && rng_.chance(0.12)) {
      record.min_lod = draw_resource_min_lod(rng_, desc);
    }
    const std::uint32_t faces = slices_per_layer(shape.dimension);
    const std::uint32_t slice = faces * rng_.index(desc.array_size / faces);
    Target target;
    if (size_class == SizeClass::kSparse) {
      sparse_bytes_ += contents_bytes(desc);
      while (live.first_mip < desc.mip_levels &&
             subresource_bytes(desc, live.first_mip) > kMostSparseMipBytes) {
        ++live.first_mip;
      }
      live.first_slice = slice;
      live.slices = faces;
    } else {
      const FormatInfo& format = format_info(shape.format);
      record.data.bytes = draw_contents(rng_, constraints_, format, contents_bytes(desc));
      for (std::uint32_t& red : target.reds) red = draw_red(rng_, format, *record.data.bytes);
    }
    writer_.write(std::move(record));
    for (std::uint32_t face = 0; size_class == SizeClass::kSparse && face < faces; ++face) {
      for (std::uint32_t mip = live.first_mip; mip < desc.mip_levels; ++mip) {
        write_update(live, slice + face, mip);
      }
    }
    resources_.push_back(live);
    add_view(shape, slice, target);
    // Bits that were drawn for one format may be NaNs in another.
    if (rng_.chance(0.3) && allows(Feature::kSpecialTexels)) {
      add_view(draw_other_shape(rng_, choices_, desc, shape), slice, target);
    }
  }

  void add_view(const Shape& shape, std::uint32_t slice, Target target) {
    const LiveResource& owner = resources_.back();
    const ResourceDesc& resource = owner.resource->desc();
    const ViewDesc desc = draw_view(rng_, constraints_, resource, shape, slice);
    LiveView live{fmt::format("v{}", views_.size()), shape};
    const ViewAdditions additions = additions_used(
        shape.dimension, {.plane_slice = plane_slice_of(device_.api(), resource, desc.Format)});
    const AnyViewDesc any_desc{desc, additions};
    require(device_.create_any_view(owner.resource, &any_desc, &live.view));
    const View& view = *live.view;
    target.view = &view;
    target.first_filled_mip = std::min(
        owner.first_mip - std::min(owner.first_mip, view.first_mip()), view.mip_count() - 1);
    if (owner.slices < resource.array_size && is_array(shape.dimension)) {
      target.filled_layer = (slice - view.first_slice()) / slices_per_layer(shape.dimension);
    }
    live.target = target;
    live.resource = resources_.size() - 1;
    writer_.write(
        ViewRecord{.id = live.id, .resource = owner.id, .desc = desc, .additions = additions});
    views_.push_back(std::move(live));
  }

  void write_update(const LiveResource& live, std::uint32_t slice, std::uint32_t mip) {
    const ResourceDesc& desc = live.resource->desc();
    UpdateRecord update{live.id, slice * desc.mip_levels + mip};
    update.data.bytes = draw_contents(rng_, constraints_, format_info(live.contents_format),
                                      subresource_bytes(desc, update.subresource));
    writer_.write(std::move(update));
  }

  void update_under(const LiveView& view) {
    const LiveResource& live = resources_[view.resource];
    if (!view.target.spots.empty()) return tile_mapper_.change(live.id, view.target);
    const std::uint32_t mips = live.resource->desc().mip_levels;
    const std::uint32_t first = std::max(live.first_mip, view.view->first_mip());
    if (first >= mips) return;
    const std::uint32_t mip = first + rng_.size(mips - first) - 1;
    write_update(live, live.first_slice + rng_.index(live.slices), mip);
  }

  void add_samplers(Style style) {
    for (const bool comparing : {false, true}) {
      samplers_[comparing].clear();
      const auto& filters = comparing ? choices_.comparison_filters : choices_.plain_filters;
      if (filters.empty() || choices_.address_modes.empty()) continue;
      for (int index = 0; index < (comparing ? 3 : 6); ++index) {
        SamplerRecord record{fmt::format("{}{}", comparing ? 'c' : 's', index),
                             draw_sampler(rng_, constraints_, choices_, comparing)};
        const Filter heaviest =
            with_reduction(Filter::kAnisotropic, reduction_of(record.desc.Filter));
        if (style == Style::kHeavy && allows(heaviest)) {
          record.desc.Filter = heaviest;
          record.desc.MaxAnisotropy = constraints_.max_anisotropy;
        }
        samplers_[comparing].push_back(record.id);
        writer_.write(std::move(record));
      }
    }
  }

  void bind_views() {
    BindRecord bind{.stage = Stage{rng_.below(kStageCount)}};
    bind.slot = rng_.index(kSlotsPerStage - views_.size() + 1);
    for (LiveView& view : views_) {
      view.stage = bind.stage;
      view.slot = static_cast<std::int32_t>(bind.slot + bind.views.size());
      bind.views.push_back(allows(Feature::kUnbound) && rng_.chance(0.05) ? "" : view.id);
    }
    writer_.write(std::move(bind));
    if (!allows(Feature::kUnbound) || !rng_.chance(0.3)) return;
    const LiveResource& written = rng_.pick(resources_);
    const std::uint32_t mip = rng_.below(written.resource->desc().mip_levels);
    if ((written.resource->desc().bind_flags & kOutputBinds) == 0) return;
    writer_.write(BindOutputRecord{{{.resource = written.id, .mip = mip}}});
    outputs_bound_ = true;
  }

  void clear_outputs() {
    writer_.write(BindOutputRecord{});
    outputs_bound_ = false;
  }

  Op draw_op(const Shape& shape, Style style) {
    const bool anything = choices_.undefined && rng_.chance(0.015);
    std::array<std::uint32_t, kOpCount> weights{};
    for (std::uint8_t number = 0; number < kOpCount; ++number) {
      const Op op{number};
      if (anything ? !choices_.offers(op) : !choices_.offers(shape, op)) continue;
      weights[number] = anything ? 1 : kOpWeights[number] * (direct3d_defines(shape, op) ? 8 : 1);
      if (style == Style::kHeavy && op == Op::kSampleD) weights[number] *= 20;
      if (style == Style::kScatter && op == Op::kSampleL) weights[number] *= 6;
    }
    return static_cast<Op>(rng_.weighted(weights));
  }

  RequestForm draw_form(const LiveView& view, Op op) {
    RequestForm form;
    form.fit(op, view.shape.dimension);
    if (view.slot >= 0 && rng_.chance(0.7)) {
      form.stage = view.stage;
      form.slot = view.slot;
    } else if (!allows(Feature::kUnbound) || !rng_.chance(0.01)) {
      form.view = view.id;
    }
    if (uses_sampler(op)) {
      const bool swapped = choices_.undefined && rng_.chance(0.03);
      const auto& others = samplers_[!compares(op)];
      form.sampler = rng_.pick(swapped && !others.empty() ? others : samplers_[compares(op)]);
    }
    if (!has_lane_operands(op)) {
      form.lanes = 1;
    } else if (!uses_quad_derivatives(op) && allows(Feature::kMasks) && rng_.chance(0.1)) {
      form.lanes = rng_.between(1, 3);
    }
    return form;
  }

  void run_burst(const LiveView& view, Style style, std::uint32_t length, double update_chance) {
    const bool walks = style == Style::kCorners && rng_.chance(0.1);
    const double change_chance = walks ? 0 : rng_.one_of({0.2, 1.0});
    RequestRecord record;
    for (std::uint32_t index = 0; index < length && requests_left_ > 0; ++index) {
      Op op = record.request.op;
      if (index == 0 || rng_.chance(change_chance)) {
        op = draw_op(view.shape, style);
        record.form = draw_form(view, op);
      }
      if (walks && index > 0) {
        step_request(rng_, constraints_, *view.view, record.request);
      } else {
        record.request = draw_request(rng_, constraints_, view.target, op, style);
      }
      // A pause lets the pipeline run dry, if the test has not overrun that cycle already.
      cycle_ += 8;
      const bool pauses = allows(Feature::kCycles) && rng_.chance(0.004);
      if (pauses) cycle_ += rng_.below(600);
      record.cycle = pauses ? cycle_ : 0;
      write_request(record);
      if (requests_left_ > 0 && rng_.chance(update_chance / 4)) {
        update_under(view);
        write_request(record);  // a stale line would show
      }
    }
  }

  void write_request(const RequestRecord& record) {
    writer_.write(record);
    --requests_left_;
  }

  BiasedRandom rng_;
  const Constraints& constraints_;
  Choices choices_;
  trace::TraceWriter& writer_;
  ThrashPhases thrash_phases_;
  TileMapper tile_mapper_;
  Device device_;
  std::uint32_t thrashing_spots_;
  std::uint64_t requests_left_;
  std::uint64_t resource_count_ = 0;
  std::uint64_t sparse_bytes_ = 0;
  std::uint64_t cycle_ = 0;
  bool outputs_bound_ = false;
  std::vector<LiveResource> resources_;
  std::vector<LiveView> views_;
  std::array<std::vector<std::string>, 2> samplers_;  // plain, then comparing
};

}  // namespace

void write_random_test(std::uint64_t seed, const TestOptions& options, trace::TraceWriter& writer) {
  TestOptions fitted = options;
  fitted.constraints = options.constraints.within(options.design.datapath);
  if (fitted.constraints.api != Api::kD3d12) {
    Generator(seed, fitted, writer).run();
    return;
  }
  D3d12Writer d3d12(seed, fitted.constraints, writer);
  Generator(seed, fitted, d3d12).run();
  d3d12.finish();
}

Trace random_test(std::uint64_t seed, const TestOptions& options) {
  Trace trace;
  trace::TraceCollector collector(trace);
  write_random_test(seed, options, collector);
  collector.finish();
  return trace;
}

}  // namespace texsim::random
