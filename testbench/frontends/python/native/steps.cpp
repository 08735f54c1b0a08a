#include "testbench/frontends/python/native/steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "support/error.h"
#include "support/interruption.h"
#include "testbench/stimulus/trace/request_batch.h"

namespace texsim::python {
namespace {

// From `width` words for each lane to a quad for each of the words.
[[gnu::always_inline]] inline void transpose(OperandArrays::Words words, std::size_t first_lane,
                                             std::size_t lanes, std::size_t width, Quad* quads) {
  if (words.empty()) return;
  const std::uint32_t* word = &words[first_lane * width];
  constexpr std::size_t kPrefetchWords = 512;
  __builtin_prefetch(&words[std::min(first_lane * width + kPrefetchWords, words.size() - 1)]);
  if (lanes == kLanes && width == 2) {  // the usual case, which takes two shuffles
    std::array<std::uint32_t, 2 * kLanes> uv;
    std::memcpy(uv.data(), word, sizeof(uv));
    quads[0] = {uv[0], uv[2], uv[4], uv[6]};
    quads[1] = {uv[1], uv[3], uv[5], uv[7]};
    return;
  }
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    for (std::size_t i = 0; i < width; ++i) quads[i][lane] = *word++;
  }
}

void fill(const OperandArrays& arrays, const RequestForm& form, std::size_t index,
          Command& command) {
  const std::size_t first = index * form.lanes;
  const std::size_t lanes = std::min<std::size_t>(form.lanes, arrays.lanes - first);
  Request& request = command.request;
  transpose(arrays.coord, first, lanes, form.coords, request.coord.data());
  transpose(arrays.scalar, first, lanes, 1, &request.scalar);
  transpose(arrays.clamp, first, lanes, 1, &request.clamp);
  transpose(arrays.ddx, first, lanes, form.gradient_axes, request.ddx.data());
  transpose(arrays.ddy, first, lanes, form.gradient_axes, request.ddy.data());
  for (std::size_t i = 0; !arrays.offsets.empty() && i < 2 * lanes; ++i) {
    request.lane_offset[i % 2][i / 2] = static_cast<std::int8_t>(arrays.offsets[2 * first + i]);
  }
  if (!arrays.mask.empty()) request.mask = arrays.mask[index];
  request.mask &= (1U << lanes) - 1;
  if (!arrays.pixel.empty()) {
    command.pixel_x = static_cast<std::int32_t>(arrays.pixel[2 * index]);
    command.pixel_y = static_cast<std::int32_t>(arrays.pixel[2 * index + 1]);
  }
  if (!arrays.unit.empty()) command.unit = static_cast<std::int32_t>(arrays.unit[index]);
  if (!arrays.cycle.empty()) command.earliest_cycle = arrays.cycle[index];
}

std::size_t request_count(const OperandArrays& arrays, const RequestForm& form) {
  return (arrays.lanes + form.lanes - 1) / form.lanes;
}

void write_requests(const RequestRecord& record, const OperandArrays& arrays, std::uint64_t& line,
                    trace::TraceWriter& writer) {
  trace::RequestBatch batch;
  batch.add(record, {}, 0);
  const trace::CommandPattern pattern(batch.commands.front());
  const RequestForm form = batch.forms.front();
  const std::size_t count = request_count(arrays, form);
  for (std::size_t index = 0; index < count;) {
    check_interruption();
    const std::size_t size = std::min(count - index, trace::RequestBatch::kCapacity);
    batch.refill(size, pattern);
    batch.forms = {form};
    std::ranges::fill(batch.form_of, 0);
    // The last request may lack lanes, which fill() would leave as they were.
    if (index + size == count) batch.commands.back() = pattern.command();
    for (Command& command : batch.commands) {
      fill(arrays, form, index++, command);
      command.line = ++line;
    }
    writer.write(batch);
  }
}

}  // namespace

void check_sizes(const Record& record, const OperandArrays& arrays) {
  const auto* request = std::get_if<RequestRecord>(&record.body);
  if (request == nullptr) throw InputError("only a request takes arrays");
  const RequestForm& form = request->form;
  const auto check = [](const char* name, std::size_t size, std::size_t wanted) {
    if (size == 0 || size == wanted) return;
    throw InputError(fmt::format("{} has {} numbers, but must have {}", name, size, wanted));
  };
  const std::size_t count = request_count(arrays, form);
  check("coord", arrays.coord.size(), arrays.lanes * form.coords);
  check("the scalar", arrays.scalar.size(), arrays.lanes);
  check("clamp", arrays.clamp.size(), arrays.lanes);
  check("ddx", arrays.ddx.size(), arrays.lanes * form.gradient_axes);
  check("ddy", arrays.ddy.size(), arrays.lanes * form.gradient_axes);
  check("offsets", arrays.offsets.size(), arrays.lanes * 2);
  check("pixel", arrays.pixel.size(), count * 2);
  check("mask", arrays.mask.size(), count);
  check("unit", arrays.unit.size(), count);
  check("cycle", arrays.cycle.size(), count);
}

void write_steps(std::span<const Step* const> steps, trace::TraceWriter& writer) {
  std::uint64_t line = 0;
  for (const Step* step : steps) {
    check_interruption();
    if (step->arrays) {
      write_requests(std::get<RequestRecord>(step->record.body), *step->arrays, line, writer);
    } else {
      writer.write(Record{step->record.body, step->record.note, ++line});
    }
  }
}

}  // namespace texsim::python
