#include "testbench/verify/coverage/coverage_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "model/texel/astc_endpoints.h"
#include "model/texel/astc_header.h"
#include "model/texel/codecs.h"
#include "model/texel/etc.h"
#include "support/assertion.h"
#include "testbench/verify/coverage/reachability.h"

namespace texsim::coverage {
namespace {

// The values' names. An empty one is no value.
using Axis = std::vector<std::string>;

template <typename Enum>
Axis axis_of() {
  Axis axis;
  for (const NameTable::Entry& entry : names_of<Enum>().entries()) {
    if (entry.value >= axis.size()) axis.resize(entry.value + 1);
    axis[entry.value] = entry.name;
  }
  return axis;
}

Axis numbered(std::string_view label, int first, int last) {
  Axis axis;
  for (int number = first; number <= last; ++number) {
    axis.push_back(fmt::format("{} {}", label, number));
  }
  return axis;
}

Axis view_names() {
  Axis axis = axis_of<ViewDimension>();
  axis[kUnboundView] = "unbound";
  axis.insert(axis.end(), {"raw buffer", "structured buffer"});
  return axis;
}

Axis mode_names() {
  Axis axis = axis_of<AddressMode>();
  axis[kCubeEdge] = "cube edge";
  return axis;
}

Axis fill_names() {
  Axis axis = {"plain"};
  for (const texel::Codec& codec : std::span(texel::kCodecs).subspan(1)) {
    if (fill_axis(codec.kind) == std::ssize(axis)) axis.emplace_back(codec.name);
  }
  return axis;
}

// By the places in kAstcRanges.
Axis astc_range_names() {
  Axis axis;
  for (const texel::AstcRange range : texel::kAstcRanges)
    axis.push_back(fmt::format("{} levels", range.levels()));
  return axis;
}

bool is_float32(const FormatInfo& format) {
  return format.type() == NumberType::kFloat && format.channels[0].bits == 32;
}

}  // namespace

int view_axis(ViewDimension dimension, ViewKind kind) {
  if (kind == ViewKind::kRawBuffer) return kRawView;
  return kind == ViewKind::kStructuredBuffer ? kStructuredView : static_cast<int>(dimension);
}

int fill_axis(DecodeKind kind) {
  return static_cast<int>(is_astc(kind) ? AstcVariant{0, astc_variant(kind).profile}.decode_kind()
                                        : kind);
}

TileAccess load_access(Op op, ViewDimension dimension) {
  if (is_dword_load(op)) return op == Op::kLdRaw ? TileAccess::kRaw : TileAccess::kStructure;
  if (is_buffer(dimension)) return TileAccess::kTypedElement;
  return is_multisampled(dimension) ? TileAccess::kSampleOfTexel : TileAccess::kTexel;
}

int tile_shape_axis(const FormatInfo& format) {
  const int bytes_log2 = std::countr_zero(format.element_bytes());
  if (!format.is_compressed()) return bytes_log2;
  return format.block_width > 4 ? 7 : bytes_log2 + 2;
}

FormatClass class_of(const FormatInfo& format) {
  if (format.is_compressed()) return FormatClass::kCompressed;
  switch (format.type()) {
    case NumberType::kUnorm:
      return FormatClass::kUnorm;
    case NumberType::kSnorm:
      return FormatClass::kSnorm;
    case NumberType::kSrgb:
      return FormatClass::kSrgb;
    case NumberType::kFloat:
      return FormatClass::kFloat;
    default:
      return FormatClass::kInteger;
  }
}

class CoveragePlan::Writer : private Reachability {
 public:
  Writer(CoveragePlan& plan, const random::Constraints& constraints)
      : Reachability(constraints), plan_(plan) {}

  void plan_requests() {
    add(Cross::kRequests, "requests", "every instruction on every view that takes it, and on none",
        {axis_of<Op>(), view_names()}, [&](const AxisValues& at) {
          if (at[1] == kUnboundView)
            return choices_.offers(op(at[0])) && has(random::Feature::kUnbound);
          return any([&](const Use& use) { return use.op == op(at[0]) && use.view() == at[1]; });
        });
    add(Cross::kFormats, "formats", "every format, read from memory in every way",
        {axis_of<Format>(), {"load", "point", "linear", "gather"}}, [&](const AxisValues& at) {
          return any([&](const Use& use) {
            return static_cast<int>(use.shape.format) == at[0] && gives(use, Access{at[1]});
          });
        });
    add(Cross::kVideo, "video", "every video format through each format that views it",
        {axis_of<Format>(), axis_of<Format>()}, [&](const AxisValues& at) {
          return format_info(Format(at[0])).is_video() && any([&](const Use& use) {
                   return use.shape.video == Format(at[0]) && use.shape.format == Format(at[1]);
                 });
        });
    add(Cross::kGathers, "gathers", "every channel in each gather that picks one",
        {axis_of<Op>(), {"r", "g", "b", "a"}}, [&](const AxisValues& at) {
          return is_gather(op(at[0])) && !compares(op(at[0])) && any_op(op(at[0]));
        });
    add(Cross::kLoads, "loads", "loads inside the view, and outside it for each reason",
        {view_names(),
         {"inside", "coordinate outside", "slice outside", "mip or sample outside",
          "some dwords outside"}},
        [&](const AxisValues& at) { return plans_load(at[0], Range{at[1]}); });
    add(Cross::kSamples, "samples", "every sample of each sample count",
        {numbered("samples", 0, 8), numbered("sample", 0, 7)},
        [&](const AxisValues& at) { return has_sample(at[0], at[1]) && any_op(Op::kLd2dms); });
    add(Cross::kMasks, "masks", "every lane mask", {numbered("mask", 0, 15)},
        [&](const AxisValues& at) { return at[0] == 15 || has(random::Feature::kMasks); });
    add(Cross::kSizes, "sizes", "the smallest, largest and odd sizes, and windows into a resource",
        {view_names(),
         {"one texel", "odd size", "power of two", "largest size", "over 1024 slices",
          "later first mip", "later first slice"}},
        [&](const AxisValues& at) { return plans_size(at[0], Size{at[1]}); });
    add(Cross::kSequences, "sequences", "what happens between requests",
        {{"read after an update", "by slot", "empty slot", "one resource in two formats",
          "id defined again", "after a pause"}},
        [&](const AxisValues& at) {
          return std::array{
              has(random::Feature::kUpdates),
              has(random::Feature::kSlots),
              has(random::Feature::kSlots) && has(random::Feature::kUnbound),
              has(random::Feature::kTypeless) && has(random::Feature::kSpecialTexels) &&
                  any_format(Format::kR8G8B8A8Unorm) && any_format(Format::kR8G8B8A8Uint),
              true,
              has(random::Feature::kCycles)}[at[0]];
        });
  }

  void plan_sampling() {
    add(Cross::kSampling, "sampling",
        "instruction x dimension x format class x footprint x the address mode that moved a texel",
        {axis_of<Op>(),
         view_names(),
         {"UNORM", "SNORM", "sRGB", "float", "compressed"},
         {"point", "linear", "two mips", "anisotropic", "gather"},
         mode_names()},
        [&](const AxisValues& at) {
          const ViewDimension dimension{0U + at[1]};
          const bool mode_acts =
              at[4] == kCubeEdge ? is_cube(dimension) && Footprint{at[3]} != Footprint::kPoint
                                 : !is_cube(dimension) && constraints_.allows(AddressMode(at[4]));
          return mode_acts && reaches(op(at[0]), dimension, Footprint{at[3]}) &&
                 any([&](const Use& use) {
                   return use.op == op(at[0]) && use.view() == at[1] &&
                          class_of(*use.format) == FormatClass{at[2]};
                 });
        });
    add(Cross::kAddressing, "addressing", "each address mode on each axis, off either end",
        {mode_names(),
         {"u", "v", "w"},
         {"below", "above", "far below", "far above"},
         {"power of two", "other size"}},
        [&](const AxisValues& at) {
          // WRAP and MIRROR first reduce the coordinate, so only an offset takes them far.
          const auto mode = AddressMode(at[0]);
          const bool reduces = mode == AddressMode::kWrap || mode == AddressMode::kMirror;
          return at[0] != kCubeEdge && constraints_.allows(mode) &&
                 (at[3] == 0 || has(random::Feature::kOddSizes)) &&
                 (at[2] < 2 || !reduces || has(random::Feature::kOffsets)) &&
                 any([&](const Use& use) {
                   return is_sample(use.op) && !is_cube(use.shape.dimension) &&
                          at[1] < axis_count(use.shape.dimension);
                 });
        });
    add(Cross::kFilters, "filters", "every filter, magnifying and minifying",
        {axis_of<Filter>(), {"magnified", "minified"}}, [&](const AxisValues& at) {
          const bool comparing = reduction_of(Filter(at[0])) == Reduction::kComparison;
          return constraints_.allows(Filter(at[0])) && any([&](const Use& use) {
                   return is_sample(use.op) && compares(use.op) == comparing;
                 });
        });
    add(Cross::kTaps, "taps", "every number of anisotropic taps, in each reduction",
        {axis_of<Reduction>(), numbered("taps", 1, 16)}, [&](const AxisValues& at) {
          const Reduction reduction{0U + at[0]};
          return 0U + at[1] < constraints_.max_anisotropy &&
                 constraints_.allows(with_reduction(Filter::kAnisotropic, reduction)) &&
                 any([&](const Use& use) {
                   return compares(use.op) == (reduction == Reduction::kComparison) &&
                          reaches(use.op, use.shape.dimension, Footprint::kAnisotropic);
                 });
        });
    add(Cross::kMips, "mips", "every mip of a resource", {numbered("mip", 0, 14)},
        [&](const AxisValues& at) {
          return (at[0] == 0 || has(random::Feature::kMips)) &&
                 constraints_.max_size >> at[0] != 0 && samples();
        });
    add(Cross::kLodLimits, "lod", "each thing that can decide the level of detail",
        {{"unclamped", "first mip", "last mip", "sampler's MinLOD", "sampler's MaxLOD",
          "resource's MinLOD", "no mip left", "sampler's bias"}},
        [&](const AxisValues& at) {
          const bool clamps = has(random::Feature::kLodClamps);
          const bool floor = has(random::Feature::kResourceMinLod);
          return samples() &&
                 std::array{has(random::Feature::kMips),   true, true, clamps, clamps, floor, floor,
                            has(random::Feature::kLodBias)}[at[0]];
        });
    add(Cross::kComparisons, "comparisons", "every function, on fixed-point and float depth",
        {axis_of<Comparison>(), {"UNORM", "float"}, {"all pass", "all fail", "mixed", "a tie"}},
        [&](const AxisValues& at) {
          const Comparison function{0U + at[0]};
          const Compared outcome{at[2]};
          const bool possible = outcome == Compared::kTie ||
                                ((function != Comparison::kNever || outcome == Compared::kFail) &&
                                 (function != Comparison::kAlways || outcome == Compared::kPass));
          return possible && any([&](const Use& use) {
                   return compares(use.op) && is_float32(*use.format) == (at[1] == 1);
                 });
        });
    add(Cross::kCubes, "cubes", "every face, across each of its edges and corners",
        {{"+X", "-X", "+Y", "-Y", "+Z", "-Z"},
         {"off left", "within u", "off right"},
         {"off top", "within v", "off bottom"},
         {"filter", "gather"}},
        [&](const AxisValues& at) {
          return any([&](const Use& use) {
            return is_cube(use.shape.dimension) &&
                   gives(use, at[3] == 0 ? Access::kLinear : Access::kGather);
          });
        });
    add(Cross::kOffsets, "offsets", "every immediate offset, and the ends of gather4_po's",
        {{"u", "v", "w"}, numbered("offset", -32, 31)}, [&](const AxisValues& at) {
          const int offset = at[1] - 32;
          if (offset == -32 || offset == 31) return at[0] < 2 && any_op(Op::kGather4Po);
          return offset >= -8 && offset <= 7 && has(random::Feature::kOffsets) &&
                 any([&](const Use& use) {
                   return is_sample(use.op) && !is_cube(use.shape.dimension) &&
                          at[0] < axis_count(use.shape.dimension);
                 });
        });
  }

  void plan_values() {
    add(Cross::kClassicBlocks, "bc1 to bc5", "every palette entry, in each order of the endpoints",
        {{"BC1", "BC2 colour", "BC3 colour", "BC3 alpha", "BC4_UNORM", "BC4_SNORM", "BC5_UNORM",
          "BC5_SNORM"},
         {"first below second", "equal endpoints", "first above second"},
         numbered("index", 0, 7)},
        [&](const AxisValues& at) {
          using enum Format;
          return (at[0] >= 3 || at[2] < 4) &&
                 any_format(std::array{kBc1Unorm, kBc2Unorm, kBc3Unorm, kBc3Unorm, kBc4Unorm,
                                       kBc4Snorm, kBc5Unorm, kBc5Snorm}[at[0]]);
        });
    const auto has_bc6h = [&](int sign) {
      return any_format(sign == 0 ? Format::kBc6hUf16 : Format::kBc6hSf16);
    };
    const bool has_bc7 = any_format(Format::kBc7Unorm) || any_format(Format::kBc7UnormSrgb);
    add(Cross::kBc6hModes, "bc6h modes", "every value of the mode bits, the reserved ones too",
        {{"UF16", "SF16"}, numbered("mode bits", 0, 31)}, [&](const AxisValues& at) {
          const bool reserved = at[1] > 16 && at[1] % 4 == 3;
          return has_bc6h(at[0]) && (at[1] < 2 || at[1] % 4 >= 2) &&
                 (!reserved || has(random::Feature::kReservedModes));
        });
    add(Cross::kBc6hPartitions, "bc6h partitions", "every partition",
        {numbered("partition", 0, 31)},
        [&](const AxisValues&) { return has_bc6h(0) || has_bc6h(1); });
    add(Cross::kBc7Modes, "bc7 modes", "every mode (8 is reserved), rotation and index selection",
        {numbered("mode", 0, 8), numbered("rotation", 0, 3), numbered("selection", 0, 1)},
        [&](const AxisValues& at) {
          return has_bc7 && (at[1] == 0 || at[0] == 4 || at[0] == 5) &&
                 (at[2] == 0 || at[0] == 4) && (at[0] < 8 || has(random::Feature::kReservedModes));
        });
    add(Cross::kBc7Partitions, "bc7 partitions", "every partition of every mode",
        {numbered("mode", 0, 7), numbered("partition", 0, 63)}, [&](const AxisValues& at) {
          return has_bc7 && at[1] < std::array{16, 64, 64, 64, 0, 0, 0, 64}[at[0]];
        });
    const Axis specials = {"NaN", "infinity", "-infinity", "denormal", "-0", "above 2^24"};
    add(Cross::kSpecialOperands, "special operands", "special floats in every kind of operand",
        {{"coordinate", "direction", "array index", "lod", "bias", "ref", "gradient", "clamp"},
         specials},
        [&](const AxisValues& at) {
          return has(random::Feature::kSpecialOperands) &&
                 any([&](const Use& use) { return takes(use, Operand{at[0]}); });
        });
    add(Cross::kSpecialTexels, "special texels", "special floats among the texels",
        {{"blend", "minimum or maximum", "gather", "load"}, specials}, [&](const AxisValues& at) {
          const TexelUse wanted{at[0]};
          const bool has_filter = any_filter(false, [&](Filter filter) {
            return (reduction_of(filter) == Reduction::kBlend) == (wanted == TexelUse::kBlend);
          });
          return has(random::Feature::kSpecialTexels) && any([&](const Use& use) {
                   if (!is_float32(*use.format) || compares(use.op)) return false;
                   if (wanted == TexelUse::kGather) return is_gather(use.op);
                   return wanted == TexelUse::kLoad ? use.op == Op::kLd
                                                    : is_sample(use.op) && has_filter;
                 });
        });
  }

  void plan_etc() {
    const auto has_layout = [&](texsim::Layout layout) {
      return any([&](const Use& use) { return use.format->layout == layout; });
    };
    add(Cross::kEtc2Modes, "etc2 modes", "every index in every mode",
        {{"R8G8B8", "opaque R8G8B8A1", "R8G8B8A1 with holes", "R8G8B8A8"},
         {texel::kEtcModeNames.begin(), texel::kEtcModeNames.end()},
         numbered("index", 0, 3)},
        [&](const AxisValues& at) {
          using enum texsim::Layout;
          const texsim::Layout layout =
              std::array{kEtc2Rgb, kEtc2RgbA1, kEtc2RgbA1, kEtc2Rgba}[at[0]];
          const auto mode = static_cast<texel::EtcMode>(at[1]);
          return has_layout(layout) &&
                 (mode != texel::EtcMode::kIndividual || layout != kEtc2RgbA1) &&
                 (mode != texel::EtcMode::kPlanar || at[2] == 0);
        });
    add(Cross::kEacTables, "eac tables", "every table, with and without a multiplier",
        {{"ETC2 alpha", "UNORM", "SNORM"},
         numbered("table", 0, 15),
         {"multiplier 0", "another multiplier"}},
        [&](const AxisValues& at) {
          using enum Format;
          return at[0] == 0   ? has_layout(texsim::Layout::kEtc2Rgba)
                 : at[0] == 1 ? any_format(kEacR11Unorm) || any_format(kEacR11G11Unorm)
                              : any_format(kEacR11Snorm) || any_format(kEacR11G11Snorm);
        });
  }

  void plan_astc() {
    const auto any_astc = [&](const auto& test) {
      return any([&](const Use& use) {
        return is_astc(use.format->decode) && test(astc_variant(use.format->decode));
      });
    };
    // Whether some block has a number of texels in this range.
    const auto has_size = [&](int least_texels, int most_texels = 144) {
      return any_astc([&](AstcVariant variant) {
        const int texels = variant.footprint().width * variant.footprint().height;
        return texels >= least_texels && texels <= most_texels;
      });
    };
    const bool has_astc = has_size(0);
    const bool has_hdr =
        any_astc([](AstcVariant variant) { return variant.profile == AstcProfile::kHdr; });
    add(Cross::kAstcEndpoints, "astc endpoints",
        "every endpoint mode, among each count of partitions that has room for it",
        {numbered("mode", 0, 15), numbered("partitions", 1, 4)}, [&](const AxisValues& at) {
          return (texel::is_astc_hdr_mode(at[0]) ? has_hdr : has_astc) && (at[0] < 12 || at[1] < 2);
        });
    add(Cross::kAstcProfiles, "astc profiles", "LDR and HDR colours in every profile",
        {{"UNORM", "SRGB", "SFLOAT"},
         {"LDR endpoints", "HDR endpoints", "LDR void extent", "HDR void extent"}},
        [&](const AxisValues& at) {
          return any_astc(
              [&](AstcVariant variant) { return static_cast<int>(variant.profile) == at[0]; });
        });
    add(Cross::kAstcWeights, "astc weights", "every range of weights, in one plane and in two",
        {astc_range_names(), numbered("planes", 1, 2)}, [&](const AxisValues& at) {
          // One plane of few levels needs a large grid to fill its 24 bits.
          return at[0] < 12 && has_size(at[0] == 0 && at[1] == 0 ? 24 : 0);
        });
    add(Cross::kAstcColors, "astc colours", "every range of colour values", {astc_range_names()},
        [&](const AxisValues& at) { return has_astc && at[0] >= 4; });
    add(Cross::kAstcFaults, "astc faults", "every kind of illegal block",
        {{texel::kAstcFaultNames.begin(), texel::kAstcFaultNames.end()}},
        [&](const AxisValues& at) {
          const bool needs_small =
              static_cast<texel::AstcFault>(at[0]) == texel::AstcFault::kGridTooLarge;
          return at[0] != 0 && has(random::Feature::kReservedModes) &&
                 has_size(0, needs_small ? 143 : 144);
        });
  }

  void plan_queries() {
    add(Cross::kQueries, "queries", "each query of a mip or a sample, inside the view and past it",
        {axis_of<Op>(), {"inside", "past the last"}}, [&](const AxisValues& at) {
          return is_query(op(at[0])) && takes_scalar(op(at[0])) && any_op(op(at[0])) &&
                 (at[1] == 0 || has(random::Feature::kOutOfRange));
        });
    add(Cross::kPositions, "positions", "samplepos of every sample of each sample count",
        {numbered("samples", 0, 8), numbered("sample", 0, 7)},
        [&](const AxisValues& at) { return has_sample(at[0], at[1]) && any_op(Op::kSamplepos); });
  }

  void plan_clamps() {
    if (!has(random::Feature::kClamp)) return;
    const bool has_mips = has(random::Feature::kMips);
    add(Cross::kClamps, "clamps", "a lane's clamp in every instruction, on every view",
        {axis_of<Op>(), view_names(), {"no effect", "raises the LOD", "no mip left"}},
        [&](const AxisValues& at) {
          return takes_clamp(op(at[0])) &&
                 (has_mips || ClampEffect{at[2]} != ClampEffect::kRaises) &&
                 any([&](const Use& use) { return use.op == op(at[0]) && use.view() == at[1]; });
        });
    add(Cross::kClampCases, "clamp cases", "its values, and what it meets",
        {{"to a whole mip", "between mips", "to the last mip", "just past the last mip", "negative",
          "from magnifying to minifying", "over the sampler's MaxLOD",
          "under the resource's MinLOD", "over the resource's MinLOD", "in a view of later mips"}},
        [&](const AxisValues& at) {
          const bool has_floor = has_mips && has(random::Feature::kResourceMinLod);
          return any([](const Use& use) { return takes_clamp(use.op); }) &&
                 std::array{has_mips,
                            has_mips,
                            has_mips,
                            true,
                            true,
                            has_mips,
                            has_mips && has(random::Feature::kLodClamps),
                            has_floor,
                            has_floor,
                            has_mips && has(random::Feature::kViewWindows)}[at[0]];
        });
  }

  void plan_tiles() {
    add(Cross::kStatuses, "statuses", "every answer to every instruction that has a status",
        {axis_of<Op>(), {"not tiled", "unbound", "true", "false"}}, [&](const AxisValues& at) {
          const auto is_it = [&](const Use& use) { return use.op == op(at[0]); };
          const Status status{at[1]};
          return has(random::Feature::kStatus) && has_status(op(at[0])) &&
                 (status >= Status::kTrue ? any_tiled(is_it) : any(is_it)) &&
                 (status != Status::kUnbound || has(random::Feature::kUnbound));
        });
    add(Cross::kResidency, "residency", "every way to read a tiled resource, mapped and not",
        {{"texel", "sample of a texel", "typed element", "raw dwords", "structure", "point",
          "linear", "anisotropic", "minimum or maximum", "comparison", "gather"},
         {"mapped", "unmapped", "partly mapped"}},
        [&](const AxisValues& at) {
          const TileAccess access{at[0]};
          const bool can_straddle = access == TileAccess::kRaw ||
                                    access == TileAccess::kStructure ||
                                    (access > TileAccess::kPoint && has_many_tiles());
          return (Mapped{at[1]} != Mapped::kSome || can_straddle) &&
                 any_tiled([&](const Use& use) { return gives(use, access); });
        });
    add(Cross::kTileShapes, "tile shapes",
        "every shape of tile, read beside an unmapped one along each axis",
        {{"8 bits", "16 bits", "32 bits", "64 bits", "128 bits", "blocks of 64 bits",
          "blocks of 128 bits", "blocks larger than 4x4"},
         {"1 sample", "4 samples"},
         {"along x", "along y"}},
        [&](const AxisValues& at) {
          return has_many_tiles() && (at[1] == 0 || (at[0] < 4 && constraints_.max_samples >= 4)) &&
                 any_tiled([&](const Use& use) {
                   return use.shape.kind == ViewKind::kTexture &&
                          tile_shape_axis(*use.format) == at[0] &&
                          (at[1] == 0 || is_multisampled(use.shape.dimension));
                 });
        });
    add(Cross::kTileCases, "tile cases", "where mapped meets unmapped, and what changes a mapping",
        {{"an unmapped texel without weight", "only the finer mip is unmapped",
          "only the coarser mip is unmapped", "only a cube's own face is unmapped",
          "only the face across its edge is unmapped", "the border beside an unmapped texel",
          "the tail", "an unmapped tail", "a blend of the tail and the mip before it",
          "a later tile of the tail", "over 8 pages in a pass",
          "a page again after more than the TLB holds", "mapped since it was read",
          "remapped since it was read", "unmapped since it was read",
          "one tile in two places of a resource", "one tile in resources of two formats",
          "right after an update of the pool"}},
        [&](const AxisValues& at) {
          return any_tiled(
              [&](const Use& use) { return has_status(use.op) && gives(use, TileCase{at[0]}); });
        });
  }

  void plan_d3d12() {
    add(Cross::kMappings, "mappings", "every selector of a component mapping, in every component",
        {{"sample", "gather", "load"}, {"x", "y", "z", "w"}, {"r", "g", "b", "a", "zero", "one"}},
        [&](const AxisValues& at) {
          return has(random::Feature::kMappings) && any([&](const Use& use) {
                   return !compares(use.op) && std::array{is_sample(use.op), is_gather(use.op),
                                                          is_texel_load(use.op)}[at[0]];
                 });
        });
    add(Cross::kD3d12Views, "d3d12 views", "what else a view of Direct3D 12 has",
        {{"its clamp raises the LOD", "its clamp leaves no mip", "a castable format",
          "a null descriptor"}},
        [&](const AxisValues& at) {
          const bool clamps = has(random::Feature::kViewMinLod) && samples();
          const bool casts = has(random::Feature::kCasts) && has(random::Feature::kTypeless) &&
                             any([](const Use& use) {
                               return use.shape.kind == ViewKind::kTexture &&
                                      use.format->family != Format::kUnknown;
                             });
          return std::array{clamps && has(random::Feature::kMips), clamps, casts,
                            has(random::Feature::kUnbound)}[at[0]];
        });
  }

  void plan_cache() {
    add(Cross::kBeats, "beats", "what the tags find, with and without a bank conflict",
        {{"first beat", "second beat", "third beat", "later beat"},
         {"reads nothing", "hits", "hits a line on its way", "one miss", "several misses"}},
        [](const AxisValues& at) {
          return at[0] == 0 || BeatKind{at[1]} != BeatKind::kReadsNothing;
        });
    add(Cross::kFills, "fills", "every decode kind, into an empty way and over a victim",
        {fill_names(), {"empty way", "evicts", "waits for its victim"}}, [&](const AxisValues& at) {
          return any([&](const Use& use) { return fill_axis(use.format->decode) == at[0]; });
        });
    add(Cross::kQueues, "queues", "each queue empty and full, and each reason to wait",
        {{"latency FIFO empty", "latency FIFO under half", "latency FIFO over half",
          "latency FIFO full", "miss queue full", "fill queue full", "a beat waits for its fill",
          "a fill waits for its victim", "invalidation"}},
        [&](const AxisValues& at) {
          return Queue{at[0]} != Queue::kInvalidation || has(random::Feature::kUpdates);
        });
    add(Cross::kThrashing, "thrashing",
        "one set missed in beat after beat, and what its fills meet",
        {{"more misses in a row than ways", "so in several banks", "the victim is still on its way",
          "two fills in a row wait", "the output holds up the victim's last user"}},
        [](const AxisValues&) { return true; });
  }

  void plan_counters() {
    add(Cross::kWraps, "wraps", "each of the RTL's counters past its end, and past its middle",
        {{"requests", "passes", "beats", "L1 accesses", "L1 misses", "bytes read",
          "beat number from a victim's last use to a fill that waits for it",
          "latency FIFO pointers", "miss queue pointers", "fill queue pointers"},
         {"wraps", "sets its top bit"}},
        [](const AxisValues& at) {
          return Turn{at[1]} == Turn::kWrap || Counter{at[0]} <= Counter::kBeatNumber;
        });
  }

 private:
  void add(Cross cross, const char* name, const char* purpose, const std::vector<Axis>& axes,
           const std::function<bool(const AxisValues&)>& is_planned) {
    Layout& layout = plan_.layouts_[static_cast<int>(cross)];
    std::size_t places = 1;
    for (const Axis& axis : axes) {
      layout.axis_sizes.push_back(static_cast<int>(axis.size()));
      places *= axis.size();
    }
    layout.bin_at.assign(places, -1);
    BinGroup group{name, purpose};
    for (std::size_t index = 0; index < places; ++index) {
      AxisValues at{};
      bool named = true;
      for (std::size_t rest = index, axis = axes.size(); axis-- > 0; rest /= axes[axis].size()) {
        at[axis] = static_cast<int>(rest % axes[axis].size());
        named &= !axes[axis][at[axis]].empty();
      }
      if (!named || !is_planned(at)) continue;
      std::string& bin = group.bins.emplace_back(axes[0][at[0]]);
      for (std::size_t axis = 1; axis < axes.size(); ++axis) bin += ", " + axes[axis][at[axis]];
      layout.bin_at[index] = static_cast<std::int32_t>(plan_.bin_count_++);
    }
    if (!group.bins.empty()) plan_.groups_.push_back(std::move(group));
  }

  CoveragePlan& plan_;
};

CoveragePlan::CoveragePlan(const random::Constraints& constraints, bool with_model, bool with_rtl) {
  Writer writer(*this, constraints);
  writer.plan_requests();
  writer.plan_sampling();
  writer.plan_values();
  writer.plan_etc();
  writer.plan_astc();
  writer.plan_queries();
  writer.plan_clamps();
  writer.plan_tiles();
  if (constraints.api == Api::kD3d12) writer.plan_d3d12();
  if (with_model) writer.plan_cache();
  if (with_model && with_rtl) writer.plan_counters();
}

void CoveragePlan::mark_bin(Hits& hits, Cross cross, const AxisValues& at) const {
  TEXSIM_ASSERT(hits.size() == bin_count_);
  const Layout& layout = layouts_[static_cast<int>(cross)];
  if (layout.bin_at.empty()) return;
  std::size_t index = 0;
  for (std::size_t axis = 0; axis < layout.axis_sizes.size(); ++axis) {
    if (at[axis] < 0 || at[axis] >= layout.axis_sizes[axis]) return;
    index = index * layout.axis_sizes[axis] + at[axis];
  }
  if (layout.bin_at[index] >= 0) hits[layout.bin_at[index]] = true;
}

}  // namespace texsim::coverage
