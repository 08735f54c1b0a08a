// "Which requests a view takes" in docs/internals/arithmetic.md, and the way of a lane through the
// other sections.
#include "model/golden/sampler.h"

#include <algorithm>
#include <utility>

#include "model/golden/filter.h"
#include "model/golden/loads.h"
#include "model/golden/queries.h"
#include "model/golden/sampling.h"
#include "model/golden/texels.h"
#include "model/golden/transcript.h"
#include "support/assertion.h"

namespace texsim::golden {
namespace {

// Integers are point sampled, and a cube ignores the address modes.
SamplerDesc effective_sampler(const LoweredView& view, SamplerDesc sampler) {
  if (format_info(view.format).is_integer()) sampler.Filter = Filter::kMinMagMipPoint;
  if (is_cube(view.dimension)) {
    sampler.AddressU = sampler.AddressV = sampler.AddressW = AddressMode::kClamp;
  }
  return sampler;
}

// From operands to texels. `quad` is what the quad's derivatives give, if the instruction uses
// them.
LaneSteps steps_of(const Inputs& in, int lane, const LevelOfDetail& quad) {
  const Op op = in.request.op;
  LaneSteps steps;
  if (is_texel_load(op)) steps.passes = {load_pass(in, lane)};
  if (is_dword_load(op)) steps.passes = {dword_pass(in, lane)};
  if (!uses_sampler(op)) return steps;

  steps.point = sample_point(in, lane);
  if (is_gather(op)) {
    steps.passes = {gather_pass(in, lane, *steps.point)};
    return steps;
  }
  steps.detail = takes_gradients(op) ? level_of_detail(in, lane) : quad;
  steps.levels = levels_of(in, lane, steps.detail->lod_fx12);
  if (is_sample(op)) {
    steps.passes = sample_passes(in, lane, *steps.point, *steps.detail, *steps.levels);
  }
  return steps;
}

// From texels to the result.
LaneResult result_of(const Inputs& in, int lane, const LaneSteps& steps) {
  switch (op_info(in.request.op).kind) {
    case OpKind::kSample:
      return swizzle(in, filter(in, steps.passes));
    case OpKind::kGather:
      return gather(in, steps.passes.front());
    case OpKind::kLodQuery:
      return query_lod(in, *steps.levels);
    case OpKind::kTexelLoad:
      return swizzle(in, texel_result(in.texel_format, steps.passes.front().texels[0].value));
    case OpKind::kDwordLoad:
      return dwords_result(steps.passes.front());
    case OpKind::kViewQuery:
      return query_view(in, lane);
    case OpKind::kNone:
      break;
  }
  return {};
}

bool read_unmapped(const LaneSteps& steps) {
  return std::ranges::any_of(steps.passes, [](const Pass& pass) {
    return std::ranges::count(pass.texels, Source::kUnmapped, &PassTexel::source) != 0;
  });
}

Response unbound_response(const Request& request) {
  Response response;
  for (int lane = 0; lane < kLanes; ++lane) {
    if ((request.mask >> lane & 1) != 0) response.values[lane] = unbound_result(request.op);
  }
  return response;
}

}  // namespace

bool view_takes(const LoweredView& view, Op op) {
  if (!view.is_bound() || (compares(op) && format_info(view.format).is_integer())) return false;
  return (op_info(op).views & view_class_of(view.kind, view.dimension)) != 0;
}

Response execute(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                 const Precision& precision, Transcript* transcript) {
  if (transcript != nullptr) *transcript = {};
  if (!view.is_bound()) return unbound_response(request);
  if (!view_takes(view, request.op)) return {};
  TEXSIM_ASSERT(std::ranges::max(view.swizzle) <= kSwizzleOne);

  const FormatInfo& format = format_info(view.format);
  // Raw and structured buffers have no texels.
  const texel::TexelFormat texel_format =
      format.supports(format_support::kLoad) ? texel::texel_format(format) : texel::TexelFormat{};
  const SamplerDesc effective = effective_sampler(view, sampler);
  const Inputs in = {view, format, texel_format, effective, request, precision};
  const LevelOfDetail quad =
      uses_quad_derivatives(request.op) ? level_of_detail(in, 0) : LevelOfDetail{};

  Response response;
  for (int lane = 0; lane < kLanes; ++lane) {
    if ((request.mask >> lane & 1) == 0) continue;
    LaneSteps steps = steps_of(in, lane, quad);
    response.values[lane] = result_of(in, lane, steps);
    if (view.source != nullptr && read_unmapped(steps))
      response.status[lane] = LaneStatus::kUnmapped;
    if (transcript == nullptr) continue;
    if (uses_derivatives(request.op)) steps.derivatives = derivatives_of(in, lane);
    transcript->lanes[lane] = std::move(steps);
  }
  return response;
}

}  // namespace texsim::golden
