#include <fmt/format.h>

#include "support/error.h"
#include "testbench/stimulus/trace/json_parser.h"
#include "testbench/stimulus/trace/record_names.h"

namespace texsim::trace {
namespace {

// In the order of kRequestMembers.
enum RequestMember : std::size_t {
  kOpMember,
  kView,
  kSampler,
  kCoord,
  kLod,
  kBias,
  kRef,
  kMip,
  kSample,
  kDdx,
  kDdy,
  kChannel,
  kOffsets,
  kOffset,
  kPixel,
  kMask,
  kCycle,
  kUnit,
  kStage,
  kSlot,
  kExpect,
  kTolerance,
  kNote,
  kClamp,
  kStatus,
  kExpectStatus,
  kForm,
};
constexpr std::array<std::string_view, 27> kRequestMembers = {
    "op",    "view", "sampler", "coord",     "lod",    "bias",  "ref",    "mip",           "sample",
    "ddx",   "ddy",  "channel", "offsets",   "offset", "pixel", "mask",   "cycle",         "unit",
    "stage", "slot", "expect",  "tolerance", "note",   "clamp", "status", "expect_status", "form"};

struct Syntax {
  std::uint32_t member_bits = 0;
  std::size_t scalar = 0;  // the member that holds Request::scalar, or 0
};

Syntax syntax_of(Op op) {
  Syntax syntax;
  const auto allow = [&syntax](bool allowed, std::initializer_list<std::size_t> members) {
    for (const std::size_t member : members) syntax.member_bits |= (allowed ? 1U : 0U) << member;
  };
  allow(true, {kOpMember, kView, kPixel, kMask, kCycle, kUnit, kStage, kSlot, kExpect, kTolerance,
               kNote});
  allow(uses_sampler(op), {kSampler});
  allow(!is_query(op), {kCoord});
  allow(takes_gradients(op), {kDdx, kDdy});
  allow(is_gather(op), {kChannel});
  allow(has_lane_offsets(op), {kOffsets});
  allow(takes_offset(op), {kOffset});
  allow(takes_clamp(op), {kClamp});
  allow(has_status(op), {kStatus, kExpectStatus});
  allow(op == Op::kResinfo || op == Op::kSampleinfo, {kForm});
  for (const std::size_t member : {kLod, kBias, kRef, kMip, kSample}) {
    if (kRequestMembers[member] == scalar_name(op)) syntax.scalar = member;
  }
  allow(syntax.scalar != 0, {syntax.scalar});
  return syntax;
}

const Syntax& cached_syntax(Op op) {
  static const auto table = [] {
    std::array<Syntax, kOpCount> all;
    for (int i = 0; i < kOpCount; ++i) all[i] = syntax_of(static_cast<Op>(i));
    return all;
  }();
  return table[static_cast<int>(op)];
}

std::uint32_t operand_bits(const JsonValue& value, bool integer) {
  return integer ? value.integer_bits() : value.float_bits();
}

// A list with a vector for each lane. Returns the vectors' length.
std::uint8_t read_vectors(const JsonValue& list, std::size_t least_lanes, std::uint8_t& lanes,
                          bool integer, std::span<Quad> components) {
  std::size_t least = 1;
  std::size_t most = components.size();
  lanes = list.each(least_lanes, lanes, "lanes", [&](std::size_t lane, const JsonValue& vector) {
    least = most = vector.each(least, most, "numbers in each lane",
                               [&](std::size_t i, const JsonValue& number) {
                                 components[i][lane] = operand_bits(number, integer);
                               });
  });
  return most;
}

// One number for all lanes, or one for each. A query has no other way to say its lanes.
void read_lane_numbers(const JsonValue& value, Op op, RequestForm& form, Quad& numbers) {
  const bool integer = has_integer_operands(op);
  if (!value.is_list()) {
    numbers.fill(operand_bits(value, integer));
    return;
  }
  form.lanes =
      value.each(is_query(op) ? 1 : form.lanes, is_query(op) ? kLanes : form.lanes,
                 "numbers, one for each lane", [&](std::size_t lane, const JsonValue& number) {
                   numbers[lane] = operand_bits(number, integer);
                 });
}

Op in_form(Op instruction, const JsonValue& form) {
  const auto wanted = static_cast<QueryForm>(form.known_enumerator(query_form_names()));
  for (const OpInfo& row : kOperations) {
    if (instruction_of(row.op) == instruction && row.form == wanted) return row.op;
  }
  form.refuse("uint or float");
}

void read_gradients(const JsonMembers& members, RequestRecord& record) {
  RequestForm& form = record.form;
  form.gradient_axes =
      read_vectors(members.required(kDdx), form.lanes, form.lanes, false, record.request.ddx);
  if (read_vectors(members.required(kDdy), form.lanes, form.lanes, false, record.request.ddy) !=
      form.gradient_axes) {
    throw InputError("the vectors of ddx and ddy differ in length");
  }
}

void read_lane_offsets(const JsonValue& list, RequestRecord& record) {
  const std::size_t lanes = record.form.lanes;
  list.each(
      lanes, lanes, "[u,v] pairs, one for each lane", [&](std::size_t lane, const JsonValue& pair) {
        pair.each(2, 2, "integers in each lane", [&](std::size_t axis, const JsonValue& number) {
          record.request.lane_offset[axis][lane] = static_cast<std::int8_t>(number.integer_bits());
        });
      });
}

void read_operands(const JsonMembers& members, std::size_t scalar, RequestRecord& record) {
  Request& request = record.request;
  RequestForm& form = record.form;
  const Op op = request.op;
  form.lanes = is_query(op) ? 1 : kLanes;
  form.coords = form.gradient_axes = 0;
  if (!is_query(op)) {
    form.coords = read_vectors(members.required(kCoord), uses_quad_derivatives(op) ? kLanes : 1,
                               form.lanes, has_integer_operands(op), request.coord);
  }
  request.scalar = {};
  if (scalar != 0 && (scalar != kMip || members.has(kMip))) {
    read_lane_numbers(members.required(scalar), op, form, request.scalar);
  }
  request.has_clamp = members.has(kClamp) && !members.required(kClamp).is_null();
  if (request.has_clamp) read_lane_numbers(members.required(kClamp), op, form, request.clamp);
  if (takes_gradients(op)) read_gradients(members, record);
  if (has_lane_offsets(op)) read_lane_offsets(members.required(kOffsets), record);
  request.channel =
      members.has(kChannel) ? members.required(kChannel).known_enumerator(channel_names()) : 0;
  request.offset = {};
  if (members.has(kOffset)) {
    members.required(kOffset).each(
        0, 3, "integers", [&](std::size_t axis, const JsonValue& number) {
          request.offset[axis] = static_cast<std::int8_t>(number.integer(-8, 7));
        });
  }
  request.mask = members.has(kMask) ? members.required(kMask).integer(0, 0xF) : 0xF;
}

// Most requests name what the one before did.
void assign_id(std::string& id, std::string_view name) {
  if (id != name) id = name;
}

void read_descriptors(const JsonMembers& members, Op op, RequestForm& form) {
  const bool by_slot = members.has(kSlot);
  if (by_slot && members.has(kView)) throw InputError(R"(give "view" or "slot", not both)");
  if (!by_slot && members.has(kStage)) throw InputError(R"("stage" needs a "slot")");
  form.slot = by_slot ? members.required(kSlot).integer(0, kSlotsPerStage - 1) : -1;
  form.stage = members.has(kStage) ? members.required(kStage).as_known<Stage>() : Stage::kPs;
  assign_id(form.view, by_slot ? "" : members.required(kView).id_or_null());
  assign_id(form.sampler, uses_sampler(op) ? members.required(kSampler).id_or_null() : "");
}

void read_placement(const JsonMembers& members, RequestRecord& record) {
  record.pixel_x = record.pixel_y = -1;
  if (members.has(kPixel)) {
    members.required(kPixel).each(2, 2, "integers", [&](std::size_t axis, const JsonValue& number) {
      (axis == 0 ? record.pixel_x : record.pixel_y) = number.integer(0, INT32_MAX);
    });
  }
  record.cycle = members.has(kCycle) ? members.required(kCycle).integer(0, kMaxCycle) : 0;
  record.unit = members.has(kUnit) ? members.required(kUnit).integer(0, INT32_MAX) : -1;
}

double read_bound(const JsonValue& value) {
  const double bound = value.is_null() ? 0 : value.float64();
  if (!(bound >= 0)) value.refuse("a number that is not negative");
  return bound;
}

void read_tolerance(const JsonValue& value, std::size_t lanes, Expectation& expectation) {
  const auto read_lane = [&expectation](std::size_t lane, const JsonValue& bounds) {
    if (!bounds.is_list()) {
      for (ExpectedComponent& component : expectation[lane])
        component.tolerance = read_bound(bounds);
      return;
    }
    bounds.each(kComponents, kComponents, "bounds in a lane",
                [&](std::size_t i, const JsonValue& bound) {
                  expectation[lane][i].tolerance = read_bound(bound);
                });
  };
  if (value.is_list()) {
    value.each(lanes, lanes, "bounds, one for each lane", read_lane);
  } else {
    for (std::size_t lane = 0; lane < lanes; ++lane) read_lane(lane, value);
  }
}

void read_expectation(const JsonMembers& members, RequestRecord& record) {
  record.expect.clear();
  if (!members.has(kExpect)) {
    if (members.has(kTolerance)) throw InputError(R"("tolerance" needs an "expect")");
    return;
  }
  const JsonValue expect = members.required(kExpect);
  if (expect.is_null()) return;
  Expectation& expectation = record.expect.emplace_back();
  const std::size_t lanes = record.form.lanes;
  expect.each(
      lanes, lanes, "lanes, as in the request", [&](std::size_t lane, const JsonValue& values) {
        if (values.is_null()) return;
        values.each(kComponents, kComponents, "values in each lane",
                    [&](std::size_t i, const JsonValue& value) {
                      using Kind = ExpectedComponent::Kind;
                      if (value.is_null()) return;
                      expectation[lane][i] = {value.is_integer() ? Kind::kInteger : Kind::kFloat,
                                              value.float64()};
                    });
      });
  if (members.has(kTolerance)) read_tolerance(members.required(kTolerance), lanes, expectation);
}

void read_status(const JsonMembers& members, RequestRecord& record) {
  record.request.wants_status = members.has(kStatus) && members.required(kStatus).truth();
  record.expect_status.reset();
  if (!members.has(kExpectStatus) || members.required(kExpectStatus).is_null()) return;
  if (!record.request.wants_status) throw InputError(R"("expect_status" needs "status":true)");
  ExpectedStatus& expected = record.expect_status.emplace();
  const std::size_t lanes = record.form.lanes;
  members.required(kExpectStatus)
      .each(lanes, lanes, "of true, false or null, one for each lane",
            [&](std::size_t lane, const JsonValue& value) {
              if (!value.is_null()) expected[lane] = value.truth();
            });
}

}  // namespace

void read_request(const JsonValue& object, Op op, RequestRecord& request, std::string& note) {
  const JsonMembers members(object, kRequestMembers);
  const Syntax& syntax = cached_syntax(op);
  if (const std::uint32_t stray = members.given_bits() & ~syntax.member_bits) {
    throw InputError(
        fmt::format("{} takes no \"{}\"", name_of(op), kRequestMembers[std::countr_zero(stray)]));
  }
  request.request.op = members.has(kForm) ? in_form(op, members.required(kForm)) : op;
  read_descriptors(members, op, request.form);
  read_operands(members, syntax.scalar, request);
  read_placement(members, request);
  read_expectation(members, request);
  read_status(members, request);
  if (members.has(kNote) && !members.required(kNote).is_null())
    note = members.required(kNote).text();
}

}  // namespace texsim::trace
