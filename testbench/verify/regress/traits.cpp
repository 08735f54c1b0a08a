#include "testbench/verify/regress/traits.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "descriptors/device/tile_mappings.h"
#include "model/golden/sampler.h"
#include "model/golden/transcript.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/verify/regress/shrink.h"
#include "testbench/verify/regress/simplify.h"

namespace texsim::regress {
namespace {

constexpr std::size_t kMostElements = 8;

std::string block_mode(Layout layout, const std::uint8_t* block) {
  if (layout == Layout::kBc6h) {
    return (block[0] & 2) == 0 ? fmt::format("BC6H mode {:02b}", block[0] & 3)
                               : fmt::format("BC6H mode {:05b}", block[0] & 31);
  }
  if (layout == Layout::kBc7) {
    return block[0] == 0 ? "BC7 reserved mode"
                         : fmt::format("BC7 mode {}", std::countr_zero(block[0]));
  }
  return {};
}

// "BC1", or "16-bit FLOAT".
std::string format_family(const FormatInfo& format) {
  if (format.is_compressed()) return std::string(format.name.substr(0, format.name.find('_')));
  const auto* channel =
      std::ranges::find_if(format.channels, [](const Channel& own) { return own.bits != 0; });
  return fmt::format("{}-bit {}", channel == format.channels.end() ? 0 : channel->bits,
                     format.name.substr(format.name.rfind('_') + 1));
}

// What one request uses and reads.
class RequestClues {
 public:
  explicit RequestClues(const PlayedRequest& played) {
    const Request& request = played.command.request;
    if (played.view == nullptr) {
      add("unbound view", Trait::kFeature);
    } else {
      add_steps(played);
      add_view(*played.view, request.op);
    }
    if (uses_sampler(request.op)) add_sampler(played.sampler);
    add_operands(request, played.form);
  }

  Traits traits;
  std::vector<Bytes> elements;

 private:
  void add(std::string name, int weight, bool applies = true) {
    Trait trait{std::move(name), weight};
    if (applies && std::ranges::count(traits, trait) == 0) traits.push_back(std::move(trait));
  }

  void add_steps(const PlayedRequest& played) {
    const View& view = *played.view;
    golden::Transcript transcript;
    const Response response =
        golden::execute(lower(&view), played.sampler, played.command.request, {}, &transcript);
    add("unmapped tile", Trait::kCornerCase, !response.is_ok());
    if (view.kind() != ViewKind::kTexture) return;
    const TileMappings* mappings = view.resource().tile_mappings();
    for (const golden::LaneSteps& lane : transcript.lanes) {
      for (const golden::Pass& pass : lane.passes) {
        add("mip above 0", Trait::kFamily, view.first_mip() + pass.mip != 0);
        add("blend of two mips", Trait::kFeature, pass.mip != lane.passes.front().mip);
        add("packed mip", Trait::kFeature,
            mappings != nullptr && mappings->layout().is_packed(view.first_mip() + pass.mip));
        add_footprint(view, pass.texels);
      }
    }
  }

  void add_footprint(const View& view, const golden::Footprint& footprint) {
    std::optional<std::uint32_t> slice;
    for (const golden::PassTexel& texel : footprint) {
      add("cube corner", Trait::kCornerCase, texel.source == golden::Source::kMissingCorner);
      add("texel out of range", Trait::kFamily, texel.source == golden::Source::kZero);
      if (texel.source != golden::Source::kMemory) continue;
      add("cube edge", Trait::kFeature, slice.value_or(texel.address.slice) != texel.address.slice);
      slice = texel.address.slice;
      add_element(view, texel.address);
    }
  }

  void add_element(const View& view, const golden::TexelAddress& at) {
    const Surface surface = view.surface(at.mip, at.slice);
    const FormatInfo& format = view.format();
    const std::uint8_t* first =
        surface.element(at.x / format.block_width, at.y / format.block_height, at.z, at.sample);
    if (first == nullptr) return;
    const std::string mode = block_mode(format.layout, first);
    add(mode, Trait::kCornerCase, !mode.empty());
    Bytes element(first, first + surface.element_bytes);
    if (elements.size() < kMostElements && std::ranges::count(elements, element) == 0) {
      elements.push_back(std::move(element));
    }
  }

  void add_view(const View& view, Op op) {
    const ViewDimension dimension = view.dimension();
    const FormatInfo& format = view.format();
    const bool is_plain = format.format == kPlainFormat || format.format == Format::kUnknown;
    add(std::string(format.name), is_plain ? Trait::kPlain : Trait::kFeature);
    if (!is_plain) add(format_family(format), Trait::kFamily);
    const FormatInfo& stored = format_info(view.resource().desc().format);
    add(std::string(stored.name), Trait::kCornerCase, stored.is_video());
    if (is_cube(dimension)) {
      add("cube", Trait::kFamily);
    } else if (is_buffer(dimension) || is_multisampled(dimension)) {
      add(is_buffer(dimension) ? "buffer" : "multisampled", Trait::kFeature);
    } else {
      const int axes = axis_count(dimension);
      add(fmt::format("{}D", axes), axes == 2 ? Trait::kPlain : Trait::kFeature);
    }
    add("tiled resource", Trait::kFeature, view.resource().desc().is_tiled());
    add("array", Trait::kFeature, is_array(dimension));
    add("view of later slices", Trait::kFeature, view.first_slice() != 0);
    add("view of later mips", Trait::kFeature, view.first_mip() != 0);
    add("resource MinLOD", Trait::kFeature, view.resource().min_lod() != 0);
    add("view's minimum LOD", Trait::kFeature, view.any_desc().additions.min_lod_clamp != 0);
    add("component mapping", Trait::kFeature, view.swizzle() != kIdentitySwizzle);
    add("size not a power of two", Trait::kFaint,
        !std::has_single_bit(view.top_width()) || !std::has_single_bit(view.top_height()));
    add("instruction that the view does not take", Trait::kCornerCase,
        !golden::view_takes(view, op));
  }

  void add_sampler(const SamplerDesc& sampler) {
    const SamplerDesc usual;
    for (const AddressMode mode : {sampler.AddressU, sampler.AddressV, sampler.AddressW}) {
      add("address mode " + name_of(mode), Trait::kCornerCase, mode != usual.AddressU);
    }
    const Filter filter = sampler.Filter;
    if (is_anisotropic(filter)) {
      add("anisotropic filter", Trait::kCornerCase);
    } else if (min_is_linear(filter) || mag_is_linear(filter)) {
      add("linear filter", Trait::kFaint);
    } else {
      add("point filter", Trait::kPlain);
    }
    add("minimum or maximum filter", Trait::kCornerCase, is_min_or_max(reduction_of(filter)));
    add("LOD bias", Trait::kFeature, sampler.MipLODBias != usual.MipLODBias);
    add("LOD clamp", Trait::kFeature,
        sampler.MinLOD != usual.MinLOD || sampler.MaxLOD != usual.MaxLOD);
  }

  void add_operands(const Request& request, const RequestForm& form) {
    const Op op = request.op;
    add(name_of(op), op == Op::kSampleL ? Trait::kPlain
                     : op == Op::kLd    ? Trait::kFamily
                                        : Trait::kFeature);
    add("comparison", Trait::kCornerCase, compares(op));
    add("derivatives", Trait::kFamily, uses_derivatives(op));
    add("offset", Trait::kFeature, request.offset != Request().offset);
    add("lane's clamp", Trait::kCornerCase, request.has_clamp);
    add("status", Trait::kCornerCase, request.wants_status);
    add("bound by slot", Trait::kFeature, form.slot >= 0);
    for (int axis = 0; axis < form.coords && uses_sampler(op); ++axis) {
      for (int lane = 0; lane < form.lanes; ++lane) {
        add("NaN or infinite coordinate", Trait::kCornerCase,
            !std::isfinite(std::bit_cast<float>(request.coord[axis][lane])));
      }
    }
  }
};

class ClueCollector : public RunObserver {
 public:
  explicit ClueCollector(std::uint64_t line) : line_(line) {}

  void on_request(const PlayedRequest& request) override {
    if (line_ != 0 && request.command.line != line_) return;
    RequestClues clues(request);
    if (shared) keep_shared(clues.traits, *shared);
    shared = std::move(clues.traits);
    elements = std::move(clues.elements);
  }

  std::optional<Traits> shared;
  std::vector<Bytes> elements;

 private:
  std::uint64_t line_;
};

ClueCollector collect_clues(const Trace& trace, std::uint64_t line) {
  ClueCollector collector(line);
  play(trace, {.engines = {EngineKind::kGolden}, .observers = {&collector}});
  return collector;
}

}  // namespace

void keep_shared(Traits& traits, const Traits& other) {
  std::erase_if(traits, [&](const Trait& trait) { return std::ranges::count(other, trait) == 0; });
}

Traits traits_of(const Trace& trace, std::uint64_t line) {
  const std::optional<Traits> of_requests = collect_clues(trace, line).shared;
  if (!of_requests && line != 0) return {{"HRESULT", Trait::kCornerCase}};
  Traits traits = of_requests.value_or(Traits());
  // In a trace that was not shrunk, they say nothing.
  if (trace.size() > kMostRecordsSimplified) return traits;
  if (std::ranges::any_of(trace, is<UpdateRecord>)) traits.push_back({"update", Trait::kFeature});
  const auto first_request = std::ranges::find_if(trace, is<RequestRecord>);
  if (std::any_of(first_request, trace.end(), is<MapTilesRecord>)) {
    traits.push_back({"map_tiles between requests", Trait::kCornerCase});
  }
  if (count_requests(trace) > 1) traits.push_back({"several requests", Trait::kCornerCase});
  return traits;
}

std::vector<Bytes> elements_read(const Trace& trace) { return collect_clues(trace, 0).elements; }

}  // namespace texsim::regress
