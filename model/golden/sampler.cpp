#include "model/golden/sampler.h"

#include "model/golden/loads.h"
#include "model/golden/sampling.h"
#include "model/golden/transcript.h"

namespace texsim::golden {

bool view_takes(const View& view, Op op) {
  const ViewDimension dimension = view.dimension();
  const bool is_texture = view.kind() == ViewKind::kTexture;
  const bool has_mips = is_texture && !is_multisampled(dimension);
  const bool is_2d = has_mips && axis_count(dimension) == 2;
  if (compares(op) && view.format().is_integer()) return false;
  switch (op) {
    case Op::kSample:
    case Op::kSampleB:
    case Op::kSampleL:
    case Op::kSampleD:
    case Op::kLod:
      return has_mips;
    case Op::kSampleC:
    case Op::kSampleCLz:
      return has_mips && dimension != ViewDimension::kTexture3D;
    case Op::kGather4:
    case Op::kGather4C:
      return is_2d || is_cube(dimension);
    case Op::kGather4Po:
    case Op::kGather4PoC:
      return is_2d;
    case Op::kLd:
      return view.kind() == ViewKind::kTypedBuffer || (has_mips && !is_cube(dimension));
    case Op::kLd2dms:
    case Op::kSampleinfo:
      return is_multisampled(dimension);
    case Op::kLdRaw:
      return view.kind() == ViewKind::kRawBuffer;
    case Op::kLdStructured:
      return view.kind() == ViewKind::kStructuredBuffer;
    case Op::kResinfo:
      return is_texture;
    case Op::kBufinfo:
      return !is_texture;
  }
  return false;
}

namespace {

Result execute_lanes(Texture& texture, const SamplerDesc& sampler, const Request& request,
                     const Precision& precision, Transcript* transcript) {
  Result result{};
  const auto for_live_lanes = [&](const auto& compute) {
    for (int lane = 0; lane < kLanes; ++lane) {
      if ((request.mask >> lane & 1) == 0) continue;
      result[lane] = compute(lane, transcript != nullptr ? &transcript->lanes[lane] : nullptr);
    }
  };
  if (uses_sampler(request.op)) {
    Sampling sampling(texture, sampler, request, precision);
    for_live_lanes([&](int lane, LaneSteps* steps) { return sampling.result(lane, steps); });
  } else {
    for_live_lanes(
        [&](int lane, LaneSteps* steps) { return load_or_query(texture, request, lane, steps); });
  }
  return result;
}

// The same code, inlined whole: the widths become constants, and the transcript drops out.
[[gnu::flatten]] Result execute_lanes_as_the_unit(Texture& texture, const SamplerDesc& sampler,
                                                  const Request& request) {
  static constexpr Precision kOfTheUnit;
  return execute_lanes(texture, sampler, request, kOfTheUnit, nullptr);
}

}  // namespace

Result execute(Texture* texture, const SamplerDesc& sampler, const Request& request,
               const Precision& precision, Transcript* transcript) {
  if (transcript != nullptr) *transcript = {};
  if (texture == nullptr || !view_takes(texture->view(), request.op)) return {};
  if (transcript == nullptr && precision == Precision{}) {
    return execute_lanes_as_the_unit(*texture, sampler, request);
  }
  return execute_lanes(*texture, sampler, request, precision, transcript);
}

Result execute(const View* view, const SamplerDesc& sampler, const Request& request,
               const Precision& precision, Transcript* transcript) {
  std::optional<Texture> texture;
  if (view != nullptr) texture.emplace(*view);
  return execute(texture ? &*texture : nullptr, sampler, request, precision, transcript);
}

}  // namespace texsim::golden
