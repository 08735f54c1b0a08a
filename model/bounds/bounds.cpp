#include "model/bounds/bounds.h"

#include <fmt/core.h>

#include "model/bounds/lane.h"
#include "support/assertion.h"

namespace texsim::bounds {
namespace {

bool has_offset(const Request& request, int axes) {
  return std::any_of(request.offset.begin(), request.offset.begin() + axes,
                     [](int stored) { return Lane::offset(stored, 4) != 0; });
}

bool sampling_is_defined(const LoweredView& view, const SamplerDesc& sampler,
                         const Request& request) {
  const ViewDimension dimension = view.dimension;
  const Op op = request.op;
  if (is_buffer(dimension) || is_multisampled(dimension) || format_info(view.format).is_integer())
    return false;
  if (is_lod_query(op)) return mip_is_linear(sampler.Filter);
  if (compares(op) != (reduction_of(sampler.Filter) == Reduction::kComparison)) return false;
  if (compares(op) &&
      (!format_info(view.format).supports(format_support::kCompare) ||
       dimension == ViewDimension::kTexture3D || dimension == ViewDimension::kTexture1DArray)) {
    return false;
  }
  // Direct3D does not say how a swizzle acts on a comparison.
  if (compares(op) && view.swizzle != kIdentitySwizzle) return false;
  if (is_cube(dimension)) return !has_lane_offsets(op) && !has_offset(request, 3);
  return !is_gather(op) || axis_count(dimension) == 2;
}

bool is_defined(const LoweredView& view, const SamplerDesc& sampler, const Request& request) {
  const ViewDimension dimension = view.dimension;
  switch (instruction_of(request.op)) {
    case Op::kLd:
      if (view.kind == ViewKind::kTypedBuffer) return !has_offset(request, 1);
      return !is_buffer(dimension) && !is_cube(dimension) && !is_multisampled(dimension);
    case Op::kLd2dms:
    case Op::kSampleinfo:
    case Op::kSamplepos:
      return is_multisampled(dimension);
    case Op::kLdRaw:
      return view.kind == ViewKind::kRawBuffer;
    case Op::kLdStructured:
      return view.kind == ViewKind::kStructuredBuffer;
    case Op::kResinfo:
      return !is_buffer(dimension);
    case Op::kBufinfo:
      return is_buffer(dimension);
    default:
      return uses_sampler(request.op) && sampling_is_defined(view, sampler, request);
  }
}

std::array<double, 4> numbers_of(const LaneResult& bits, Op op, NumberType type) {
  if (returns_unsigned(op)) type = NumberType::kUint;
  if (returns_floats(op)) type = NumberType::kFloat;
  std::array<double, 4> numbers{};
  for (int c = 0; c < kComponents; ++c) {
    if (type == NumberType::kUint) {
      numbers[c] = bits[c];
    } else if (type == NumberType::kSint) {
      numbers[c] = static_cast<std::int32_t>(bits[c]);
    } else {
      numbers[c] = std::bit_cast<float>(bits[c]);
    }
  }
  return numbers;
}

Judgement judge_unbound(Op op, const LaneResult& bits) {
  const bool is_stated = op != Op::kGather4 && op != Op::kGather4Po && op != Op::kLdRaw &&
                         op != Op::kLdStructured && op != Op::kBufinfo;
  if (!is_stated) return kUndefined;
  const std::array<double, 4> got = numbers_of(bits, op, NumberType::kFloat);
  Reading reading;
  if (op_info(op).form == QueryForm::kRcpFloat) {
    // Every texture has a width, but an unbound view does not say which other sizes it has.
    reading.require(0, got[0], exactly(kInf));
    for (const int c : {1, 2}) reading.require(c, got[c], exactly(got[c] == 0 ? 0 : kInf));
    reading.require(3, got[3], exactly(0));
    return reading.judgement();
  }
  for (int c = 0; c < kComponents; ++c) reading.require(c, got[c], exactly(0));
  return reading.judgement();
}

Judgement judge_lane(const Lane& lane) {
  const Op op = lane.request.op;
  if (is_sample(op)) return judge_swizzled(lane, judge_sample);
  if (is_gather(op)) return judge_gather(lane);
  if (is_lod_query(op)) return judge_lod(lane);
  if (is_texel_load(op)) return judge_swizzled(lane, judge_load);
  if (is_dword_load(op)) return judge_dwords(lane);
  return judge_query(lane);
}

Judgement judge_lanes(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                      const Result& result, std::optional<UnmappedLanes> unmapped,
                      const Allowance& allowance) {
  if (view.is_bound() && !is_defined(view, sampler, request)) return kUndefined;
  const FormatInfo& format = format_info(view.format);
  TEXSIM_ASSERT(std::ranges::max(view.swizzle) <= kSwizzleOne);
  Judgement overall;
  for (int index = 0; index < kLanes; ++index) {
    if ((request.mask >> index & 1) == 0) continue;
    const Lane lane = {view,
                       format,
                       sampler,
                       request,
                       allowance,
                       index,
                       numbers_of(result[index], request.op, format.type())};
    Judgement judgement =
        view.is_bound() ? judge_lane(lane) : judge_unbound(request.op, result[index]);
    if (unmapped && judgement.ruling == Ruling::kAllowed) {
      judgement = judge_status(lane, (*unmapped >> index & 1) == 0);
    }
    judgement.lane = index;
    if (judgement.refused()) return judgement;
    if (judgement.ruling == Ruling::kUndefined) overall = kUndefined;
  }
  return overall;
}

std::string number_text(double value) {
  if (value == std::trunc(value) && std::abs(value) < 0x1p32) return fmt::format("{:.0f}", value);
  return fmt::format("{}", static_cast<float>(value));
}

}  // namespace

std::string Allowance::fault() const {
  struct Range {
    const char* name;
    double value, least, most;
  };
  for (const Range& range :
       {Range{"address fraction bits", 1.0 * address_fraction_bits, 1, 16},
        Range{"LOD fraction bits", 1.0 * lod_fraction_bits, 1, 16},
        Range{"the LOD error", lod_error, 0, 16}, Range{"filter bits", 1.0 * filter_bits, 0, 24},
        Range{"the filter error", filter_error, 0, 1e6}, Range{"texel ULPs", texel_ulps, 0, 1e6},
        Range{"the result error", result_error, 0, 1}}) {
    if (!(range.value >= range.least && range.value <= range.most)) {
      return fmt::format("{} must be from {} to {}, not {}", range.name, range.least, range.most,
                         range.value);
    }
  }
  return {};
}

double Judgement::error() const {
  if (!refused()) return 0;
  if (std::isnan(got) || std::isnan(low)) return kInf;
  return got < low ? low - got : got > high ? got - high : 0;
}

std::string Judgement::text() const {
  if (!refused()) return ruling == Ruling::kAllowed ? "allowed" : "undefined in Direct3D";
  if (is_of_status) {
    return fmt::format("lane {}'s status is {}, but Direct3D allows only {}", lane, got != 0,
                       got == 0);
  }
  std::string allowed = number_text(low);
  if (low < high) {
    allowed += " to " + number_text(high);
    if (error() == 0) allowed = "only some values from " + allowed;
  }
  return fmt::format("lane {}, component {} is {}, but Direct3D allows {}", lane, "xyzw"[component],
                     number_text(got), allowed);
}

Judgement judge(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                const Result& result, const Allowance& allowance) {
  return judge_lanes(view, sampler, request, result, std::nullopt, allowance);
}

Judgement judge(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                const Result& result, UnmappedLanes unmapped, const Allowance& allowance) {
  const bool is_asked = request.wants_status && has_status(request.op);
  return judge_lanes(view, sampler, request, result,
                     is_asked ? std::optional(unmapped) : std::nullopt, allowance);
}

}  // namespace texsim::bounds
