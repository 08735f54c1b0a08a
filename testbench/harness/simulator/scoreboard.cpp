#include "testbench/harness/simulator/scoreboard.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "model/bounds/bounds.h"
#include "testbench/stimulus/trace/record_json.h"

namespace texsim::simulator {
namespace {

std::string component_name(Op op, int lane, int component) {
  return fmt::format("{}: lane {}, component {}", name_of(op), lane, "xyzw"[component]);
}

std::string status_name(Op op, int lane) {
  return fmt::format("{}: lane {}'s status", name_of(op), lane);
}

bool is_mapped(UnmappedLanes unmapped, int lane) { return (unmapped >> lane & 1) == 0; }

std::string value_and_bits(std::uint32_t bits, ValueType type) {
  const std::string value = type == ValueType::kFloat
                                ? format_float(std::bit_cast<float>(bits))
                                : std::to_string(static_cast<std::int64_t>(value_of(bits, type)));
  return fmt::format("{} (0x{:08x})", value, bits);
}

bool meets(std::uint32_t bits, ValueType type, const ExpectedComponent& expected) {
  if (expected.kind == ExpectedComponent::Kind::kAny) return true;
  double got = value_of(bits, type);
  double wanted = expected.value;
  // An expected integer stays as it is: the nearest float must not pass for a 32-bit word.
  if (expected.kind == ExpectedComponent::Kind::kFloat) {
    got = static_cast<float>(got);
    wanted = static_cast<float>(wanted);
  }
  if (std::isnan(got) || std::isnan(wanted)) return std::isnan(got) && std::isnan(wanted);
  return got == wanted || std::abs(got - wanted) <= expected.tolerance;
}

bool meets(const ViewAdditions& got, const ExpectedAdditions& expected) {
  const auto is = [](auto value, auto wanted) { return wanted.value_or(value) == value; };
  const bool expects_nan = expected.min_lod_clamp && std::isnan(*expected.min_lod_clamp);
  return is(got.plane_slice, expected.plane_slice) &&
         is(got.component_mapping, expected.component_mapping) &&
         (std::isnan(got.min_lod_clamp) ? expects_nan || !expected.min_lod_clamp
                                        : is(got.min_lod_clamp, expected.min_lod_clamp)) &&
         is(got.structure_byte_stride, expected.structure_byte_stride) &&
         is(got.buffer_flags, expected.buffer_flags);
}

bool meets(const AnyViewDesc& any, const ExpectedDesc& expected) {
  const ViewDesc& desc = any.base;
  if (!meets(any.additions, expected.additions)) return false;
  if (expected.values[0] &&
      expected.additions.first_element_high != any.additions.first_element_high)
    return false;
  if (expected.format.value_or(desc.Format) != desc.Format ||
      expected.dimension.value_or(desc.ViewDimension) != desc.ViewDimension) {
    return false;
  }
  if (expected.member == ViewDimension::kUnknown) return true;
  return expected.member == desc.ViewDimension &&
         std::ranges::equal(view_values(desc), expected.values,
                            [](auto got, auto wanted) { return wanted.value_or(got) == got; });
}

std::string describe_desc(const Definition& definition, const ExpectedDesc& expected) {
  JsonWriter wanted;
  trace::write_expected_desc(wanted, expected);
  if (!definition.view) return "no view was created, but expect_desc is " + wanted.text();
  JsonWriter got;
  trace::write_view_desc(got, definition.view->any_desc(), definition.view->api());
  return fmt::format("GetDesc gives {}, but expect_desc is {}", got.text(), wanted.text());
}

}  // namespace

void Scoreboard::check_definition(const Definition& definition, std::optional<HResult> expect,
                                  const std::optional<ExpectedDesc>& expect_desc) {
  if (!expect && !expect_desc) return;
  ++outcome_.expectations;
  const Verdict& verdict = definition.verdict;
  if (expect && *expect != verdict.hresult) {
    add(Mismatch::Kind::kExpect, definition.line,
        fmt::format("the call gives {}{}, but expect is {}", name_of(verdict.hresult),
                    verdict.failed() ? " (" + verdict.reason + ")" : "", name_of(*expect)));
  } else if (expect_desc &&
             !(definition.view && meets(definition.view->any_desc(), *expect_desc))) {
    add(Mismatch::Kind::kExpect, definition.line, describe_desc(definition, *expect_desc));
  }
}

void Scoreboard::check_expectation(const PlayedRequest& request,
                                   std::span<const Expectation> expect,
                                   const std::optional<ExpectedStatus>& expect_status) {
  ++outcome_.expectations;
  const Op op = request.command.request.op;
  const ValueType type = value_type(op, request.view);
  for (int lane = 0; lane < request.form.lanes; ++lane) {
    const bool status = is_mapped(request.unmapped, lane);
    if (expect_status && (*expect_status)[lane].value_or(status) != status) {
      add(Mismatch::Kind::kExpect, request.command.line,
          fmt::format("{} is {}, but expect_status is {}", status_name(op, lane), status, !status));
      return;
    }
    for (int i = 0; i < kComponents && !expect.empty(); ++i) {
      const std::uint32_t bits = (*request.result)[lane][i];
      const ExpectedComponent& wanted = expect.front()[lane][i];
      if (meets(bits, type, wanted)) continue;
      add(Mismatch::Kind::kExpect, request.command.line,
          fmt::format("{} is {}, but expect is {}{}", component_name(op, lane, i),
                      value_and_bits(bits, type), wanted.value,
                      wanted.tolerance > 0 ? fmt::format(" +- {}", wanted.tolerance) : ""));
      return;
    }
  }
}

bool Scoreboard::check_agreement(const PlayedRequest& request, std::span<const Answer> answers) {
  const auto all_same = [&](auto part) {
    return std::ranges::all_of(
        answers, [&](const Answer& answer) { return part(answer) == part(answers.front()); });
  };
  if (all_same([](const Answer& answer) { return std::tie(*answer.result, answer.unmapped); })) {
    return true;
  }
  const Op op = request.command.request.op;
  for (int lane = 0; lane < kLanes; ++lane) {
    for (int i = 0; i < kComponents; ++i) {
      const auto component = [&](const Answer& answer) { return (*answer.result)[lane][i]; };
      if (all_same(component)) continue;
      add_disagreement(request, answers, component_name(op, lane, i), [&](const Answer& answer) {
        return value_and_bits(component(answer), value_type(op, request.view));
      });
      return false;
    }
    const auto status = [&](const Answer& answer) {
      return fmt::format("{}", is_mapped(answer.unmapped, lane));
    };
    if (all_same(status)) continue;
    add_disagreement(request, answers, status_name(op, lane), status);
    return false;
  }
  return false;
}

void Scoreboard::add_disagreement(const PlayedRequest& request, std::span<const Answer> answers,
                                  const std::string& what,
                                  const std::function<std::string(const Answer&)>& text_of) {
  std::string text = what + " differs:";
  for (const Answer& answer : answers) {
    text += fmt::format(" {} {},", engine_name(answer.engine), text_of(answer));
  }
  text.pop_back();
  for (const Answer& answer : answers) {
    if (answer.waves_time_ns) text += fmt::format("; at {} ns in the waves", *answer.waves_time_ns);
  }
  add(Mismatch::Kind::kEngines, request.command.line, std::move(text));
}

bool Scoreboard::check_bounds(const PlayedRequest& request, std::span<const Answer> answers) {
  const Request& operands = request.command.request;
  bool judged = false;
  std::string refusals;
  for (auto answer = answers.begin(); answer != answers.end(); ++answer) {
    const auto is_same = [&](const Answer& other) {
      return *other.result == *answer->result && other.unmapped == answer->unmapped;
    };
    if (std::any_of(answers.begin(), answer, is_same)) continue;
    const bounds::Judgement judgement = bounds::judge(lower(request.view), request.sampler,
                                                      operands, *answer->result, answer->unmapped);
    judged |= bounds::was_judged(judgement, operands);
    if (!judgement.refused()) continue;
    std::string owners;
    for (const Answer& other : answers) {
      if (!is_same(other)) continue;
      owners += fmt::format("{}{}'s", owners.empty() ? "" : " and ", engine_name(other.engine));
    }
    refusals += fmt::format("{} {} {}", refusals.empty() ? ':' : ';', owners, judgement.text());
  }
  ++outcome_.bounds_checks;
  if (!judged) ++outcome_.left_open;
  if (!refusals.empty()) {
    add(Mismatch::Kind::kBounds, request.command.line, name_of(operands.op) + refusals);
  }
  return judged;
}

void Scoreboard::add(Mismatch::Kind kind, std::uint64_t line, std::string text) {
  if (kind == Mismatch::Kind::kExpect) ++outcome_.failed_expectations;
  if (kind == Mismatch::Kind::kEngines) ++outcome_.disagreements;
  if (kind == Mismatch::Kind::kBounds) ++outcome_.out_of_bounds;
  // A definition is judged before the requests above it have finished.
  std::vector<Mismatch>& kept = outcome_.mismatches;
  kept.insert(std::ranges::upper_bound(kept, line, {}, &Mismatch::line),
              {kind, line, std::move(text)});
  if (kept.size() > mismatches_kept_) kept.pop_back();
}

}  // namespace texsim::simulator
