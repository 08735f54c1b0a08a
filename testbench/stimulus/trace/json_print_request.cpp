#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "testbench/stimulus/trace/json_printer.h"
#include "testbench/stimulus/trace/record_names.h"

namespace texsim::trace {
namespace {

void print_operand(JsonWriter& json, std::uint32_t bits, bool integer) {
  if (integer) {
    json.value(static_cast<std::int32_t>(bits));
  } else {
    print_float_bits(json, bits);
  }
}

void print_vectors(JsonWriter& json, std::string_view name, std::span<const Quad> components,
                   int lanes, bool integer) {
  json.key(name).begin_array();
  for (int lane = 0; lane < lanes; ++lane) {
    json.begin_array();
    for (const Quad& component : components) print_operand(json, component[lane], integer);
    json.end_array();
  }
  json.end_array();
}

void print_lane_numbers(JsonWriter& json, Op op, const Quad& numbers, int lanes) {
  const bool integer = has_integer_operands(op);
  const std::span<const std::uint32_t> values(numbers.data(), lanes);
  // A list is how a query says its lanes.
  const bool single = is_query(op) ? lanes == 1 : std::ranges::count(values, values[0]) == lanes;
  if (single) return print_operand(json, values[0], integer);
  json.begin_array();
  for (const std::uint32_t bits : values) print_operand(json, bits, integer);
  json.end_array();
}

void print_operands(JsonWriter& json, const Request& request, const RequestForm& form) {
  const Op op = request.op;
  if (!is_query(op)) {
    print_vectors(json, "coord", {request.coord.data(), form.coords}, form.lanes,
                  has_integer_operands(op));
  }
  if (takes_scalar(op))
    print_lane_numbers(json.key(scalar_name(op)), op, request.scalar, form.lanes);
  if (request.has_clamp && takes_clamp(op))
    print_lane_numbers(json.key("clamp"), op, request.clamp, form.lanes);
  if (instruction_of(op) != op) {
    json.member("form", query_form_names().name(static_cast<std::uint32_t>(op_info(op).form)));
  }
  if (takes_gradients(op)) {
    print_vectors(json, "ddx", {request.ddx.data(), form.gradient_axes}, form.lanes, false);
    print_vectors(json, "ddy", {request.ddy.data(), form.gradient_axes}, form.lanes, false);
  }
  if (is_gather(op)) json.member("channel", channel_names().name(request.channel));
  if (has_lane_offsets(op)) {
    json.key("offsets").begin_array();
    for (int lane = 0; lane < form.lanes; ++lane) {
      json.array(std::array{request.lane_offset[0][lane], request.lane_offset[1][lane]});
    }
    json.end_array();
  }
  std::span<const std::int8_t> offset = request.offset;
  while (!offset.empty() && offset.back() == 0) offset = offset.first(offset.size() - 1);
  if (takes_offset(op) && !offset.empty()) json.key("offset").array(offset);
}

void print_expected(JsonWriter& json, const ExpectedComponent& component) {
  if (component.kind == ExpectedComponent::Kind::kAny) {
    json.null();
  } else if (component.kind == ExpectedComponent::Kind::kInteger &&
             std::abs(component.value) < 0x1p63) {
    json.value(static_cast<std::int64_t>(component.value));
  } else {
    json.value(component.value);
  }
}

void print_expectation(JsonWriter& json, const Expectation& expectation, int lanes) {
  const auto print_lanes = [&](auto print) {
    json.begin_array();
    for (int lane = 0; lane < lanes; ++lane) {
      json.begin_array();
      for (const ExpectedComponent& component : expectation[lane]) print(component);
      json.end_array();
    }
    json.end_array();
  };
  const double first_bound = expectation[0][0].tolerance;
  bool one_bound = true;
  json.key("expect");
  print_lanes([&](const ExpectedComponent& component) {
    print_expected(json, component);
    one_bound &= component.tolerance == first_bound;
  });
  if (!one_bound) {
    json.key("tolerance");
    print_lanes([&](const ExpectedComponent& component) { json.value(component.tolerance); });
  } else if (first_bound != 0) {
    json.member("tolerance", first_bound);
  }
}

void print_status(JsonWriter& json, const RequestRecord& record) {
  json.member("status", true);
  if (!record.expect_status) return;
  json.key("expect_status").begin_array();
  for (const std::optional<bool> lane : std::span(*record.expect_status).first(record.form.lanes)) {
    if (lane) {
      json.value(*lane);
    } else {
      json.null();
    }
  }
  json.end_array();
}

}  // namespace

void print_float_bits(JsonWriter& json, std::uint32_t bits) {
  const auto number = std::bit_cast<float>(bits);
  if (std::isnan(number) && bits != 0x7FC00000) {
    json.value(fmt::format("{:#010x}", bits));
  } else {
    json.value(number);
  }
}

void print_id(JsonWriter& json, const std::string& id) {
  if (id.empty()) {
    json.null();
  } else {
    json.value(id);
  }
}

void print_request(JsonWriter& json, const RequestRecord& record) {
  const Request& request = record.request;
  const RequestForm& form = record.form;
  json.member("op", name_of(instruction_of(request.op)));
  if (form.slot < 0) print_id(json.key("view"), form.view);
  if (uses_sampler(request.op)) print_id(json.key("sampler"), form.sampler);
  print_operands(json, request, form);
  if (record.pixel_x >= 0) json.key("pixel").array(std::array{record.pixel_x, record.pixel_y});
  const int all_lanes = (1 << form.lanes) - 1;
  if ((request.mask & all_lanes) != all_lanes) json.member("mask", request.mask & all_lanes);
  if (record.cycle != 0) json.member("cycle", record.cycle);
  if (record.unit >= 0) json.member("unit", record.unit);
  if (form.slot >= 0) json.member("stage", name_of(form.stage)).member("slot", form.slot);
  if (!record.expect.empty()) print_expectation(json, record.expect.front(), form.lanes);
  if (request.wants_status && has_status(request.op)) print_status(json, record);
}

}  // namespace texsim::trace
