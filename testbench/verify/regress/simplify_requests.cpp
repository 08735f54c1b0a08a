// simplify.h for requests and their samplers.
#include <algorithm>
#include <bit>

#include "testbench/verify/regress/simplify.h"

namespace texsim::regress {
namespace {

void move_lane_first(RequestRecord& record, int lane) {
  Request& request = record.request;
  const auto move = [lane](auto& quad) { quad[0] = quad[lane]; };
  std::ranges::for_each(request.coord, move);
  std::ranges::for_each(request.ddx, move);
  std::ranges::for_each(request.ddy, move);
  std::ranges::for_each(request.lane_offset, move);
  move(request.scalar);
  move(request.clamp);
  request.mask = 1;
  record.form.lanes = 1;
}

void simplify_lanes(FailingTrace& failing, std::size_t index) {
  for (int lane = 0; lane < kLanes; ++lane) {
    failing.attempt_on<RequestRecord>(index, [lane](RequestRecord& record) {
      const int mask = std::exchange(record.request.mask, 1 << lane);
      return (mask >> lane & 1) != 0 && mask != 1 << lane;
    });
    failing.attempt_on<RequestRecord>(index, [lane](RequestRecord& record) {
      const bool may_move = record.request.mask == 1 << lane && record.form.lanes > 1 &&
                            !uses_quad_derivatives(record.request.op);
      move_lane_first(record, lane);
      return may_move;
    });
  }
}

Quad in_every_lane(float value) {
  Quad quad;
  quad.fill(std::bit_cast<std::uint32_t>(value));
  return quad;
}

// With `lod` in place of the request's scalar, unless the new instruction compares.
bool change_instruction(Trace& trace, std::size_t index, Op op, float lod) {
  auto& record = std::get<RequestRecord>(trace[index].body);
  const Op before = std::exchange(record.request.op, op);
  if (!compares(op)) record.request.scalar = in_every_lane(lod);
  if (has_integer_operands(before)) record.request.coord.fill(in_every_lane(0.5F));
  record.request.has_clamp &= takes_clamp(op);
  record.form.gradient_axes = 0;
  for (Record& other : trace) {
    auto* sampler = std::get_if<SamplerRecord>(&other.body);
    if (sampler != nullptr && sampler->id == record.form.sampler && compares(before) &&
        !compares(op)) {
      sampler->desc.Filter = with_reduction(sampler->desc.Filter, Reduction::kBlend);
    }
  }
  return true;
}

// Tries the plainest instruction, and then the plainest of each family that it belongs to.
void simplify_instruction(FailingTrace& failing, std::size_t index) {
  const Op own = std::get<RequestRecord>(failing.records()[index].body).request.op;
  if (!uses_sampler(own) && !is_texel_load(own)) return;
  const struct {
    bool is_related;
    Op op;
    float lod = 0;
  } candidates[] = {{true, Op::kSampleL},
                    {uses_derivatives(own), Op::kSampleL, 1.5F},
                    {uses_quad_derivatives(own), Op::kSample},
                    {is_gather(own), Op::kGather4},
                    {compares(own), Op::kSampleCLz},
                    {has_lane_offsets(own), Op::kGather4Po}};
  for (const auto& candidate : candidates) {
    const auto change = [&](Trace& trace) {
      return change_instruction(trace, index, candidate.op, candidate.lod);
    };
    if (candidate.op == own || (candidate.is_related && failing.attempt(change))) return;
  }
}

void simplify_filter(FailingTrace& failing, std::size_t index) {
  failing.attempt_on<SamplerRecord>(index, [](SamplerRecord& record) {
    const Filter own = record.desc.Filter;
    record.desc.Filter = with_reduction(own, Reduction::kBlend);
    return is_min_or_max(reduction_of(own));
  });
  const Filter own = std::get<SamplerRecord>(failing.records()[index].body).desc.Filter;
  for (const Filter plain : {Filter::kMinMagMipPoint, Filter::kMinMagLinearMipPoint,
                             Filter::kMinMagPointMipLinear, Filter::kMinMagMipLinear}) {
    const Filter candidate = with_reduction(plain, reduction_of(own));
    const auto change = [candidate](SamplerRecord& record) {
      record.desc.Filter = candidate;
      return true;
    };
    if (candidate == own || failing.attempt_on<SamplerRecord>(index, change)) return;
  }
}

}  // namespace

void simplify_request(FailingTrace& failing, std::size_t index) {
  if (!is<RequestRecord>(failing.records()[index])) return;
  const auto edit = [&](const std::function<bool(RequestRecord&)>& change) {
    failing.attempt_on<RequestRecord>(index, change);
  };
  edit([](RequestRecord& record) { return std::exchange(record.cycle, 0) != 0; });
  edit([](RequestRecord& record) {
    return std::exchange(record.request.offset, {}) != Request().offset;
  });
  edit([](RequestRecord& record) { return std::exchange(record.request.has_clamp, false); });
  edit([](RequestRecord& record) { return std::exchange(record.request.wants_status, false); });
  simplify_instruction(failing, index);
  simplify_lanes(failing, index);
  edit([](RequestRecord& record) {
    return takes_scalar(record.request.op) && std::exchange(record.request.scalar, {}) != Quad();
  });
  for (std::size_t axis = 0; axis < Request().coord.size(); ++axis) {
    edit([axis](RequestRecord& record) {
      return axis < record.form.coords && std::exchange(record.request.coord[axis], {}) != Quad();
    });
  }
}

void simplify_sampler(FailingTrace& failing, std::size_t index) {
  if (!is<SamplerRecord>(failing.records()[index])) return;
  const auto reset = [&](auto SamplerDesc::* member) {
    failing.attempt_on<SamplerRecord>(index, [member](SamplerRecord& record) {
      const SamplerDesc usual;
      return std::exchange(record.desc.*member, usual.*member) != usual.*member;
    });
  };
  simplify_filter(failing, index);
  reset(&SamplerDesc::MipLODBias);
  reset(&SamplerDesc::MinLOD);
  reset(&SamplerDesc::MaxLOD);
  reset(&SamplerDesc::MaxAnisotropy);
  reset(&SamplerDesc::BorderColor);
  reset(&SamplerDesc::ComparisonFunc);
  reset(&SamplerDesc::AddressU);
  reset(&SamplerDesc::AddressV);
  reset(&SamplerDesc::AddressW);
}

}  // namespace texsim::regress
