#include "testbench/verify/passive/scoreboard.h"

#include <fmt/format.h>

#include <bit>

#include "descriptors/device/rules.h"
#include "model/golden/sampler.h"
#include "testbench/verify/passive/difference.h"

namespace texsim::passive {
namespace {

void refuse_if_malformed(const char* noun, DescriptorSpan words, std::string_view reason) {
  if (reason.empty()) return;
  throw MalformedWords(fmt::format("the {}'s words are malformed: {} (from word 0: {:08x})", noun,
                                   reason, fmt::join(words, " ")));
}

ViewFields checked_view(const Stimulus& stimulus) {
  require_well_formed(stimulus.view);
  return unpack(stimulus.view);
}

SamplerDesc checked_sampler(const Stimulus& stimulus) {
  if (!uses_sampler(stimulus.request.op)) return {};
  require_well_formed(stimulus.sampler);
  return unpacked_sampler(unpack(stimulus.sampler));
}

std::uint32_t support_needed(ViewDimension dimension) {
  if (is_buffer(dimension)) return format_support::kBuffer;
  if (is_cube(dimension)) return format_support::kCube;
  return std::array{format_support::kTexture1D, format_support::kTexture2D,
                    format_support::kTexture3D}[axis_count(dimension) - 1];
}

// Words can say more than Direct3D can, and its rules do not reach that far. Empty if they do.
std::string why_beyond_direct3d(const LoweredView& view, bool is_tiled,
                                const SamplerDesc& sampler) {
  if (const Verdict verdict = check_sampler(Api::kD3d12, sampler); verdict.failed()) {
    return "Direct3D has no such sampler: " + verdict.reason;
  }
  const bool has_texels = view.kind == ViewKind::kTexture || view.kind == ViewKind::kTypedBuffer;
  if (view.is_bound() && has_texels &&
      !format_info(view.format).supports(support_needed(view.dimension))) {
    return fmt::format("Direct3D has no {} view of {}", name_of(view.dimension),
                       name_of(view.format));
  }
  if (is_tiled && view.kind == ViewKind::kTexture && !is_cube(view.dimension) &&
      axis_count(view.dimension) != 2) {
    return fmt::format("Direct3D's tier 2 has no {} view of a tiled resource",
                       name_of(view.dimension));
  }
  return {};
}

Score not_judged(std::string reason) { return {Score::Kind::kNotJudged, std::move(reason)}; }

Score failed(Op op, const std::string& fault) {
  return {Score::Kind::kFailed, fmt::format("{}: {}", name_of(op), fault)};
}

UnmappedLanes wanted_status(const Request& request, const Response& response) {
  return request.wants_status && has_status(request.op) ? unmapped_lanes(response) : 0;
}

Score score_bits(const Stimulus& stimulus, const Response& response, const ReadMemory& read,
                 const Settings& settings) {
  const Op op = stimulus.request.op;
  const Response expected = predict(stimulus, read, settings);
  if (const auto difference = first_difference(response.values, expected.values, kAllLanes)) {
    return failed(op, difference->text(op, unpack(stimulus.view).format));
  }
  const unsigned wrong_lanes = wanted_status(stimulus.request, response) ^ unmapped_lanes(expected);
  if (wrong_lanes == 0) return {};
  const int lane = std::countr_zero(wrong_lanes);
  const bool is_mapped = expected.status[lane] == LaneStatus::kOk;
  return failed(
      op, fmt::format("lane {}'s status is {}, but texsim gives {}", lane, !is_mapped, is_mapped));
}

Score score_bounds(const Stimulus& stimulus, const Response& response, const ReadMemory& read,
                   const Settings& settings) {
  const Request& request = stimulus.request;
  const ViewFields fields = checked_view(stimulus);
  const bool is_tiled = fields.is_tiled_resource();
  const UnpackedView view(fields, read);
  const SamplerDesc sampler = checked_sampler(stimulus);
  if (std::string reason = why_beyond_direct3d(view.lowered(), is_tiled, sampler);
      !reason.empty()) {
    return not_judged(std::move(reason));
  }
  const UnmappedLanes unmapped = wanted_status(request, response) & request.mask;
  const bounds::Judgement judgement = bounds::judge(view.lowered(), sampler, request,
                                                    response.values, unmapped, settings.allowance);
  if (judgement.refused()) return failed(request.op, judgement.text());
  if (judgement.ruling != bounds::Ruling::kAllowed) {
    return not_judged("Direct3D leaves this request's result open");
  }
  // The bounds check takes any view in memory for tiled, and lets a vast footprint have any status.
  if (is_tiled || unmapped == 0) return {};
  return failed(request.op, fmt::format("lane {}'s status is false, but the resource is not tiled",
                                        std::countr_zero(unmapped)));
}

}  // namespace

void require_well_formed(const ViewWords& words) {
  if (words == kUnboundViewWords) return;
  refuse_if_malformed("view", words, malformed_reason(unpack(words)));
}

void require_well_formed(const SamplerWords& words) {
  refuse_if_malformed("sampler", words, malformed_reason(unpack(words)));
}

Response predict(const Stimulus& stimulus, const ReadMemory& read, const Settings& settings) {
  const UnpackedView view(checked_view(stimulus), read);
  const Response response = golden::execute(view.lowered(), checked_sampler(stimulus),
                                            stimulus.request, settings.precision);
  return response_of(response.values, wanted_status(stimulus.request, response));
}

Score score(const Stimulus& stimulus, const Response& response, Criterion criterion,
            const ReadMemory& read, const Settings& settings) {
  Score verdict = criterion == Criterion::kBitExact
                      ? score_bits(stimulus, response, read, settings)
                      : score_bounds(stimulus, response, read, settings);
  if (verdict.kind == Score::Kind::kPassed && live_lanes(stimulus.request.mask) == 0) {
    return not_judged("no lane is live");
  }
  return verdict;
}

}  // namespace texsim::passive
