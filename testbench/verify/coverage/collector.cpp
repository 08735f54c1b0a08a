#include "testbench/verify/coverage/collector.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

#include "model/golden/sampler.h"
#include "model/golden/transcript.h"
#include "model/texel/astc_endpoints.h"
#include "model/texel/astc_header.h"
#include "model/texel/etc.h"

namespace texsim::coverage {
namespace {

using golden::LaneSteps;
using golden::Pass;
using golden::PassTexel;
using golden::Source;

std::optional<Special> special_of(std::uint32_t bits) {
  const auto value = std::bit_cast<float>(bits);
  if (std::isnan(value)) return Special::kNan;
  if (std::isinf(value)) return value > 0 ? Special::kInfinity : Special::kMinusInfinity;
  if (bits == 0x80000000) return Special::kMinusZero;
  if (std::fpclassify(value) == FP_SUBNORMAL) return Special::kDenormal;
  return std::abs(value) > 0x1p24F ? std::optional(Special::kHuge) : std::nullopt;
}

// Up to 32 bits of a block of at most 16 bytes.
std::uint32_t field(std::span<const std::uint8_t> block, int offset_bits, int bits) {
  std::uint64_t word = 0;
  const std::size_t first = offset_bits / 8;
  std::memcpy(&word, &block[first], std::min(sizeof word, block.size() - first));
  return word >> offset_bits % 8 & ((1ULL << bits) - 1);
}

// The bins of one request on a view that takes it.
class RequestBins {
 public:
  RequestBins(const CoveragePlan& plan, Hits& hits, const PlayedRequest& played)
      : plan_(plan),
        hits_(hits),
        request_(played.command.request),
        op_(request_.op),
        view_(*played.view),
        sampler_(played.sampler),
        format_(view_.format()),
        dimension_(view_.dimension()),
        view_axis_(view_axis(dimension_, view_.kind())) {}

  void mark_all(const Response& response, const golden::Transcript& transcript) {
    mark(Cross::kRequests, op_, view_axis_);
    if (is_gather(op_)) mark(Cross::kGathers, op_, request_.channel);
    for (int lane = 0; lane < kLanes; ++lane) {
      if ((request_.mask >> lane & 1) == 0) continue;
      const LaneSteps& steps = transcript.lanes[lane];
      if (uses_sampler(op_)) mark_operands(lane);
      if (is_query(op_)) mark_query(request_.scalar[lane]);
      if (steps.passes.empty()) continue;
      if (request_.has_clamp) mark_clamp(std::bit_cast<float>(request_.clamp[lane]), *steps.levels);
      if (request_.wants_status) mark_status(response.status[lane]);
      if (view_.api() == Api::kD3d12) mark_d3d12_view(steps);
      if (uses_sampler(op_)) {
        mark_sampling(steps);
      } else {
        mark_load(steps.passes.front());
      }
    }
    if (compares(op_)) mark_comparisons(transcript);
  }

 private:
  void mark(Cross cross, auto... values) { plan_.mark(hits_, cross, values...); }

  void mark_operands(int lane) {
    const auto look_at = [&](Operand operand, const Quad& quad) {
      if (const auto special = special_of(quad[lane]))
        mark(Cross::kSpecialOperands, operand, *special);
    };
    const int axes = axis_count(dimension_);
    for (int axis = 0; axis < axes; ++axis) {
      look_at(is_cube(dimension_) ? Operand::kDirection : Operand::kCoordinate,
              request_.coord[axis]);
      if (takes_gradients(op_)) look_at(Operand::kGradient, request_.ddx[axis]);
    }
    if (is_array(dimension_)) look_at(Operand::kArrayIndex, request_.coord[axes]);
    if (takes_lod(op_)) look_at(Operand::kLod, request_.scalar);
    if (takes_bias(op_)) look_at(Operand::kBias, request_.scalar);
    if (compares(op_)) look_at(Operand::kRef, request_.scalar);
    if (request_.has_clamp) look_at(Operand::kClamp, request_.clamp);
  }

  void mark_query(std::uint32_t index) {
    const bool of_sample = op_ == Op::kSamplepos;
    mark(Cross::kQueries, op_, index >= (of_sample ? view_.sample_count() : view_.mip_count()));
    if (of_sample) mark(Cross::kPositions, view_.sample_count(), index);
  }

  void mark_status(LaneStatus status) {
    mark(Cross::kStatuses, op_,
         !view_.resource().desc().is_tiled() ? Status::kNotTiled
         : status == LaneStatus::kOk         ? Status::kTrue
                                             : Status::kFalse);
  }

  // The view's minimum LOD, in its own mips.
  [[nodiscard]] double floor_lod() const {
    return view_.min_lod() - static_cast<double>(view_.first_mip());
  }

  // The LOD that the sampler alone would leave.
  [[nodiscard]] double sampler_lod(const golden::Levels& levels) const {
    const double biased = std::ldexp(levels.biased, -golden::Precision().lod_fraction_bits);
    return std::max<double>(sampler_.MinLOD, std::min<double>(sampler_.MaxLOD, biased));
  }

  void mark_clamp(double clamp, const golden::Levels& levels) {
    const auto mark_if = [this](bool happened, ClampCase what) {
      if (happened) mark(Cross::kClampCases, what);
    };
    const double last = view_.mip_count() - 1;
    if (floor_lod() > last) return;
    const double own = sampler_lod(levels);
    const double without = std::max({own, floor_lod(), 0.0});
    const ClampEffect effect = clamp > last               ? ClampEffect::kEmpties
                               : clamp > without + 0x1p-7 ? ClampEffect::kRaises
                                                          : ClampEffect::kNone;
    mark(Cross::kClamps, op_, view_axis_, effect);
    mark_if(clamp < 0, ClampCase::kNegative);
    mark_if(clamp > last && clamp < last + 0x1p-8, ClampCase::kJustPastLastMip);
    mark_if(clamp > std::max(own, 0.0) && clamp < floor_lod(), ClampCase::kUnderMinLod);
    if (effect != ClampEffect::kRaises) return;
    mark(Cross::kClampCases, clamp == std::floor(clamp) ? ClampCase::kWhole : ClampCase::kFraction);
    mark_if(clamp == last, ClampCase::kLastMip);
    mark_if(without == 0 && min_is_linear(sampler_.Filter) != mag_is_linear(sampler_.Filter),
            ClampCase::kMinifies);
    mark_if(clamp > sampler_.MaxLOD, ClampCase::kOverMaxLod);
    mark_if(floor_lod() > 0, ClampCase::kOverMinLod);
    mark_if(view_.first_mip() > 0, ClampCase::kLaterMips);
  }

  void mark_d3d12_view(const LaneSteps& steps) {
    const bool view_decides = view_.min_lod() > view_.resource().min_lod() && !request_.has_clamp;
    if (view_decides && steps.levels && floor_lod() > std::max(sampler_lod(*steps.levels), 0.0)) {
      mark(Cross::kD3d12Views, floor_lod() > view_.mip_count() - 1 ? D3d12View::kClampEmpties
                                                                   : D3d12View::kClampRaises);
    }
    if (steps.passes.front().texels[0].source != Source::kMemory) return;
    const Resource& resource = view_.resource();
    if (!resource.castable_formats().empty() && resource.desc().format != format_.format) {
      mark(Cross::kD3d12Views, D3d12View::kCast);
    }
    if (compares(op_) || is_dword_load(op_)) return;
    for (int c = 0; c < kComponents; ++c) {
      if (is_gather(op_) && c != request_.channel) continue;
      mark(Cross::kMappings, is_load(op_) ? 2 : is_gather(op_) ? 1 : 0, c, view_.swizzle()[c]);
    }
  }

  void mark_load(const Pass& pass) {
    const PassTexel& texel = pass.texels[0];
    Range range = texel.source != Source::kZero ? Range::kInside : Range::kCoordinate;
    if (view_axis_ >= kRawView) {
      if (range == Range::kInside && pass.texels[3].source == Source::kZero) range = Range::kPartly;
    } else if (texel.address.mip >= view_.mip_count() ||
               texel.address.sample >= view_.sample_count()) {
      range = Range::kMipOrSample;
    } else if (texel.address.slice >= view_.slice_count()) {
      range = Range::kSlice;
    }
    mark(Cross::kLoads, view_axis_, range);
    if (texel.source != Source::kMemory || view_axis_ >= kRawView) return;
    if (op_ == Op::kLd2dms) mark(Cross::kSamples, view_.sample_count(), texel.address.sample);
    mark_texel(texel, Access::kLoad, TexelUse::kLoad);
  }

  void mark_sampling(const LaneSteps& steps) {
    if (format_.is_integer()) return;
    Footprint footprint = Footprint::kGather;
    Access access = Access::kGather;
    TexelUse use = TexelUse::kGather;
    if (!is_gather(op_)) {
      const Filter filter = sampler_.Filter;
      const bool minified = steps.levels->clamped > 0;
      const bool linear = minified ? min_is_linear(filter) : mag_is_linear(filter);
      access = linear ? Access::kLinear : Access::kPoint;
      use = is_min_or_max(reduction_of(filter)) ? TexelUse::kExtreme : TexelUse::kBlend;
      footprint = steps.detail->taps > 1                                ? Footprint::kAnisotropic
                  : steps.passes.front().mip != steps.passes.back().mip ? Footprint::kTwoMips
                  : linear                                              ? Footprint::kLinear
                                                                        : Footprint::kPoint;
      if (compares(op_) == (reduction_of(filter) == Reduction::kComparison)) {
        mark(Cross::kFilters, filter, minified);
        if (is_anisotropic(filter))
          mark(Cross::kTaps, reduction_of(filter), steps.detail->taps - 1);
      }
      if (!request_.has_clamp) mark_levels(steps);
    }
    for (const Pass& pass : steps.passes) {
      if (pass.texels[0].source == Source::kZero) continue;
      mark(Cross::kMips, view_.first_mip() + pass.mip);
      mark_addresses(*steps.point, pass, footprint, access);
      for (const PassTexel& texel : pass.texels) {
        if (texel.source == Source::kMemory) mark_texel(texel, access, use);
      }
    }
  }

  void mark_levels(const LaneSteps& steps) {
    const golden::Levels& levels = *steps.levels;
    const double floor = floor_lod();
    LodLimit limit = LodLimit::kNone;
    if (floor > view_.mip_count() - 1) {
      limit = LodLimit::kEmpty;
    } else if (levels.level != levels.clamped) {
      limit = levels.level > levels.clamped ? LodLimit::kFirstMip : LodLimit::kLastMip;
    } else if (levels.clamped < levels.biased) {
      limit = LodLimit::kMaxLod;
    } else if (levels.clamped > levels.biased) {
      limit = sampler_.MinLOD > floor ? LodLimit::kMinLod
              : floor > 0             ? LodLimit::kResource
                                      : LodLimit::kFirstMip;
    } else if (!takes_bias(op_) && levels.biased != levels.unbiased) {
      limit = LodLimit::kBias;
    }
    mark(Cross::kLodLimits, limit);
  }

  void mark_addresses(const golden::SamplePoint& point, const Pass& pass, Footprint footprint,
                      Access access) {
    const std::array<std::uint32_t, 3> sizes = {view_.width(pass.mip), view_.height(pass.mip),
                                                view_.depth(pass.mip)};
    const std::array modes = {sampler_.AddressU, sampler_.AddressV, sampler_.AddressW};
    std::array<int, 2> on_face = {1, 1};
    for (int axis = 0; axis < (point.cube ? 2 : axis_count(dimension_)); ++axis) {
      if (!point.cube) mark(Cross::kOffsets, axis, point.offset[axis] + 32);
      const golden::AxisSpan& span = pass.spans[axis];
      const auto size = static_cast<std::int32_t>(sizes[axis]);
      // A volume's second slice is a pass of its own.
      const bool reads_next = axis < 2 && (span.fraction != 0 || access == Access::kGather);
      const std::int32_t last = span.index + (reads_next ? 1 : 0);
      if (span.index >= 0 && last < size) continue;
      mark(Cross::kSampling, op_, view_axis_, class_of(format_), footprint,
           point.cube ? kCubeEdge : static_cast<int>(modes[axis]));
      if (point.cube) {
        on_face[axis] = span.index < 0 ? 0 : 2;
        continue;
      }
      const Side side = span.index < -size ? Side::kFarBelow
                        : span.index < 0   ? Side::kBelow
                        : last > 2 * size  ? Side::kFarAbove
                                           : Side::kAbove;
      mark(Cross::kAddressing, modes[axis], axis, side, !std::has_single_bit(sizes[axis]));
    }
    if (point.cube && access != Access::kPoint) {
      mark(Cross::kCubes, point.cube->face, on_face[0], on_face[1], access == Access::kGather);
    }
  }

  void mark_texel(const PassTexel& texel, Access access, TexelUse use) {
    if (format_.type() == NumberType::kFloat && !compares(op_)) {
      const std::uint32_t bits = texel.value[is_gather(op_) ? request_.channel : 0];
      if (const auto special = special_of(bits)) mark(Cross::kSpecialTexels, use, *special);
    }
    if (view_.kind() != ViewKind::kTexture) return mark(Cross::kFormats, format_.format, access);
    // Zeros that were never written would look the same from any address, in any format.
    const Surface surface = view_.surface(texel.address.mip, texel.address.slice);
    if (!std::exchange(size_marked_, true)) mark_size();
    if (surface.bytes.empty()) return;
    mark(Cross::kFormats, format_.format, access);
    mark(Cross::kVideo, view_.resource().desc().format, format_.format);
    if (!format_.is_compressed()) return;
    const golden::TexelAddress& at = texel.address;
    const auto block = surface.bytes.subspan(
        at.z * surface.depth_pitch_bytes + at.y / format_.block_height * surface.row_pitch_bytes +
            at.x / format_.block_width * surface.element_bytes,
        surface.element_bytes);
    if (format_.layout == Layout::kBc7) return mark_bc7(block);
    if (format_.layout == Layout::kBc6h) return mark_bc6h(block);
    const auto x = static_cast<int>(at.x % format_.block_width);
    const auto y = static_cast<int>(at.y % format_.block_height);
    if (format_.layout == Layout::kAstc) return mark_astc(block, x, y);
    if (format_.is_khronos()) return mark_etc(block, x, y);
    mark_classic_block(block, y * format_.block_width + x);
  }

  void mark_size() {
    const std::uint32_t edge = std::max({view_.top_width(), view_.top_height(), view_.top_depth()});
    const bool holds[] = {edge == 1,
                          view_.top_width() > 1 && view_.top_width() % 2 == 1,
                          edge > 1 && std::has_single_bit(edge),
                          edge == (dimension_ == ViewDimension::kTexture3D ? 2048 : 16384),
                          view_.slice_count() > 1024,
                          view_.first_mip() > 0,
                          view_.first_slice() > 0};
    for (int size = 0; size < std::ssize(holds); ++size) {
      if (holds[size]) mark(Cross::kSizes, view_axis_, size);
    }
  }

  void mark_classic_block(std::span<const std::uint8_t> block, int texel) {
    const bool is_signed = format_.type() == NumberType::kSnorm;
    const auto mark_half = [&](int kind, int start, int endpoint_bits, int index_bits) {
      const std::uint32_t flip = is_signed ? 0x80 : 0;
      const std::uint32_t first = field(block, start, endpoint_bits) ^ flip;
      const std::uint32_t second = field(block, start + endpoint_bits, endpoint_bits) ^ flip;
      mark(Cross::kClassicBlocks, kind, (first >= second ? 1 : 0) + (first > second ? 1 : 0),
           field(block, start + 2 * endpoint_bits + texel * index_bits, index_bits));
    };
    if (format_.layout == Layout::kBc1) mark_half(0, 0, 16, 2);
    if (format_.layout == Layout::kBc2) mark_half(1, 64, 16, 2);
    if (format_.layout == Layout::kBc3) mark_half(2, 64, 16, 2);
    if (format_.layout == Layout::kBc3) mark_half(3, 0, 8, 3);
    if (format_.layout == Layout::kBc4) mark_half(is_signed ? 5 : 4, 0, 8, 3);
    if (format_.layout == Layout::kBc5) mark_half(is_signed ? 7 : 6, 64, 8, 3);
  }

  void mark_bc6h(std::span<const std::uint8_t> block) {
    const std::uint32_t low_bits = field(block, 0, 2);
    mark(Cross::kBc6hModes, format_.format == Format::kBc6hSf16,
         low_bits < 2 ? low_bits : field(block, 0, 5));
    if (low_bits != 3) mark(Cross::kBc6hPartitions, field(block, 77, 5));
  }

  void mark_bc7(std::span<const std::uint8_t> block) {
    const int mode = std::countr_zero(block[0]);
    mark(Cross::kBc7Modes, mode, mode == 4 || mode == 5 ? field(block, mode + 1, 2) : 0,
         mode == 4 ? field(block, 7, 1) : 0);
    mark(Cross::kBc7Partitions, mode, field(block, mode + 1, mode == 0 ? 4 : 6));
  }

  void mark_etc(std::span<const std::uint8_t> block, int x, int y) {
    const Layout layout = format_.layout;
    if (layout != Layout::kEtc2Rgb && layout != Layout::kEtc2RgbA1) {
      const texel::EacChannel channel(block.data());
      mark(Cross::kEacTables,
           layout == Layout::kEtc2Rgba            ? 0
           : format_.type() == NumberType::kUnorm ? 1
                                                  : 2,
           channel.table(), channel.multiplier() != 0);
    }
    if (layout == Layout::kEacR || layout == Layout::kEacRg) return;
    const texel::EtcColors colors(block.last(8).data(), layout == Layout::kEtc2RgbA1);
    mark(Cross::kEtc2Modes,
         layout == Layout::kEtc2Rgb    ? 0
         : layout == Layout::kEtc2Rgba ? 3
         : colors.has_holes()          ? 2
                                       : 1,
         colors.mode(), colors.mode() == texel::EtcMode::kPlanar ? 0 : colors.index(x, y));
  }

  void mark_astc(std::span<const std::uint8_t> block, int x, int y) {
    const AstcVariant variant = astc_variant(format_.decode);
    const texel::AstcHeader header =
        read_astc_header(texel::AstcBits(block.data()), variant.footprint());
    if (header.fault != texel::AstcFault::kNone) return mark(Cross::kAstcFaults, header.fault);
    if (header.is_void_extent)
      return mark(Cross::kAstcProfiles, variant.profile, header.is_hdr_void_extent ? 3 : 2);
    const int mode = header.endpoint_modes[astc_partition(header, variant.footprint(), x, y)];
    mark(Cross::kAstcProfiles, variant.profile, texel::is_astc_hdr_mode(mode));
    // Magenta would hide whatever is wrong with the rest.
    if (texel::is_astc_hdr_mode(mode) && variant.profile != AstcProfile::kHdr) return;
    const auto place_of = [](texel::AstcRange range) {
      return std::ranges::find(texel::kAstcRanges, range.levels(), &texel::AstcRange::levels) -
             texel::kAstcRanges.begin();
    };
    mark(Cross::kAstcEndpoints, mode, header.partitions - 1);
    mark(Cross::kAstcWeights, place_of(header.weight_range), header.planes - 1);
    mark(Cross::kAstcColors, place_of(header.color_range));
  }

  // Of the texels that came from memory: whether some passed, and whether some failed.
  static std::pair<bool, bool> outcomes_of(const LaneSteps& steps) {
    std::pair<bool, bool> seen;
    for (const Pass& pass : steps.passes) {
      for (const PassTexel& texel : pass.texels) {
        if (texel.source == Source::kMemory)
          (texel.value[0] != 0 ? seen.first : seen.second) = true;
      }
    }
    return seen;
  }

  void mark_comparisons(const golden::Transcript& transcript) {
    if (!format_.supports(format_support::kCompare)) return;
    SamplerDesc equal = sampler_;
    equal.ComparisonFunc = Comparison::kEqual;
    golden::Transcript ties;
    golden::execute(&view_, equal, request_, {}, &ties);
    const auto mark_outcome = [&](Compared outcome) {
      mark(Cross::kComparisons, sampler_.ComparisonFunc, format_.type() == NumberType::kFloat,
           outcome);
    };
    for (int lane = 0; lane < kLanes; ++lane) {
      const auto [passed, failed] = outcomes_of(transcript.lanes[lane]);
      if (!passed && !failed) continue;
      mark_outcome(!failed ? Compared::kPass : passed ? Compared::kMixed : Compared::kFail);
      if (outcomes_of(ties.lanes[lane]).first) mark_outcome(Compared::kTie);
    }
  }

  const CoveragePlan& plan_;
  Hits& hits_;
  const Request& request_;
  Op op_;
  const View& view_;
  const SamplerDesc& sampler_;
  const FormatInfo& format_;
  ViewDimension dimension_;
  int view_axis_;
  bool size_marked_ = false;
};

}  // namespace

void Collector::on_record(const Record& record) {
  residency_.on_record(record);
  if (const auto* view = std::get_if<ViewRecord>(&record.body)) {
    resource_of_line_[record.line] = view->resource;
  } else if (const auto* update = std::get_if<UpdateRecord>(&record.body)) {
    resources_[update->resource].update_line = record.line;
  }
}

void Collector::on_definition(const Definition& definition) {
  residency_.on_definition(definition);
  if (definition.kind == Definition::Kind::kResource) resources_.erase(definition.id);
  if (definition.kind != Definition::Kind::kView) return;
  const auto resource = resource_of_line_.extract(definition.line);
  views_[definition.serial] = {resource.mapped(), !view_ids_.insert(definition.id).second};
  null_descriptors_.erase(definition.id);
  if (resource.mapped().empty()) null_descriptors_.insert(definition.id);
}

void Collector::mark_sequences(const PlayedRequest& request) {
  const std::uint64_t line = request.command.line;
  const ViewHistory& view = views_[request.command.view_serial];
  ResourceHistory& resource = resources_[view.resource];
  const Format format = request.view->format().format;
  if (resource.first_read_line == 0) {
    resource.first_read_line = line;
    resource.format_read = format;
  }
  if (resource.first_read_line < resource.update_line && resource.update_line < line) {
    mark(Cross::kSequences, Sequence::kUpdated);
  }
  if (resource.format_read != format) mark(Cross::kSequences, Sequence::kTwoFormats);
  if (view.redefines) mark(Cross::kSequences, Sequence::kRedefined);
  if (request.command.earliest_cycle != 0) mark(Cross::kSequences, Sequence::kPaused);
}

void Collector::mark_unbound(const PlayedRequest& request) {
  const Request& operands = request.command.request;
  mark(Cross::kRequests, operands.op, kUnboundView);
  if (operands.wants_status) mark(Cross::kStatuses, operands.op, Status::kUnbound);
  if (null_descriptors_.contains(request.form.view)) {
    mark(Cross::kD3d12Views, D3d12View::kNullDescriptor);
  }
}

void Collector::on_request(const PlayedRequest& request) {
  const Request& operands = request.command.request;
  mark(Cross::kMasks, operands.mask);
  if (request.form.slot >= 0) {
    mark(Cross::kSequences, request.view != nullptr ? Sequence::kBySlot : Sequence::kEmptySlot);
  }
  if (operands.mask == 0) return;
  if (request.view == nullptr) return mark_unbound(request);
  if (!golden::view_takes(*request.view, operands.op)) return;
  mark_sequences(request);
  golden::Transcript transcript;
  const Response response =
      golden::execute(lower(request.view), request.sampler, operands, {}, &transcript);
  RequestBins(plan_, hits_, request).mark_all(response, transcript);
  if (request.view->resource().desc().is_tiled()) residency_.on_request(request, transcript);
}

void Collector::on_beat(const BeatEvent& event) {
  cache_corners_.on_beat(event);
  const BeatKind kind = event.accesses == 0       ? BeatKind::kReadsNothing
                        : event.misses > 1        ? BeatKind::kManyMisses
                        : event.misses == 1       ? BeatKind::kOneMiss
                        : event.pending_hits != 0 ? BeatKind::kPendingHit
                                                  : BeatKind::kHit;
  mark(Cross::kBeats, std::min(event.beat_in_pass, 3U), kind);
  mark(Cross::kQueues, event.fifo_occupancy == 0                        ? Queue::kFifoEmpty
                       : 2 * event.fifo_occupancy < latency_fifo_depth_ ? Queue::kFifoLow
                                                                        : Queue::kFifoHigh);
  if (event.waited_for_fifo) mark(Cross::kQueues, Queue::kFifoFull);
  if (event.waited_for_miss_queue) mark(Cross::kQueues, Queue::kMissQueueFull);
  if (event.waited_for_fill) mark(Cross::kQueues, Queue::kWaitForFill);
}

void Collector::on_fill(const FillEvent& event) {
  cache_corners_.on_fill(event);
  mark(Cross::kFills, fill_axis(static_cast<DecodeKind>(event.decode_kind)),
       event.waited_for_victim ? 2
       : event.evicted         ? 1
                               : 0);
  if (event.waited_for_fill_queue) mark(Cross::kQueues, Queue::kFillQueueFull);
  if (event.waited_for_victim) mark(Cross::kQueues, Queue::kWaitForVictim);
}

void Collector::on_invalidate(std::uint64_t /*first_cycle*/, std::uint64_t /*last_cycle*/) {
  mark(Cross::kQueues, Queue::kInvalidation);
}

}  // namespace texsim::coverage
