#include "testbench/stimulus/trace/request_batch.h"

#include <algorithm>
#include <atomic>
#include <utility>

namespace texsim::trace {
namespace {

std::int8_t low_bits_signed(std::int8_t value, int bits) {
  return static_cast<std::int8_t>(static_cast<std::int8_t>(value << (8 - bits)) >> (8 - bits));
}

// Copies the operands that the instruction and the form use into `to`, which is all zeros.
void copy_used_operands(const Request& from, const RequestForm& form, Request& to) {
  Quad kept{};
  std::fill_n(kept.begin(), form.lanes, ~0U);
  const auto lanes_of = [&kept](const Quad& quad) {
    return Quad{quad[0] & kept[0], quad[1] & kept[1], quad[2] & kept[2], quad[3] & kept[3]};
  };
  to.op = from.op;
  to.mask = from.mask & ((1 << form.lanes) - 1);
  if (is_gather(from.op)) to.channel = from.channel & 3;
  if (takes_offset(from.op)) {
    for (int axis = 0; axis < 3; ++axis) to.offset[axis] = low_bits_signed(from.offset[axis], 4);
  }
  for (int i = 0; i < form.coords; ++i) to.coord[i] = lanes_of(from.coord[i]);
  if (takes_scalar(from.op)) to.scalar = lanes_of(from.scalar);
  to.has_clamp = from.has_clamp && takes_clamp(from.op);
  if (to.has_clamp) to.clamp = lanes_of(from.clamp);
  to.wants_status = from.wants_status && has_status(from.op);
  for (int axis = 0; axis < form.gradient_axes; ++axis) {
    to.ddx[axis] = lanes_of(from.ddx[axis]);
    to.ddy[axis] = lanes_of(from.ddy[axis]);
  }
  for (int lane = 0; has_lane_offsets(from.op) && lane < form.lanes; ++lane) {
    to.lane_offset[0][lane] = low_bits_signed(from.lane_offset[0][lane], 6);
    to.lane_offset[1][lane] = low_bits_signed(from.lane_offset[1][lane], 6);
  }
}

RequestForm suited(RequestForm form, Op op) {
  if (uses_quad_derivatives(op)) form.lanes = kLanes;
  if (!has_lane_operands(op)) form.lanes = 1;
  form.coords = is_query(op) ? 0 : std::max<int>(form.coords, 1);
  if (!takes_gradients(op)) {
    form.gradient_axes = 0;
  } else if (form.gradient_axes == 0) {
    form.gradient_axes = std::min<int>(form.coords, 3);
  }
  if (!uses_sampler(op)) form.sampler.clear();
  return form;
}

}  // namespace

CommandPattern::CommandPattern(const Command& command) : command_(command) {
  static std::atomic<std::uint64_t> last_serial = 0;
  serial_ = ++last_serial;
}

void RequestBatch::refill(std::size_t size, const CommandPattern& pattern) {
  if (std::exchange(pattern_serial, pattern.serial()) != pattern.serial()) commands.clear();
  commands.resize(size, pattern.command());
  form_of.resize(size);
  annotations.clear();
}

void RequestBatch::clear() {
  pattern_serial = 0;
  commands.clear();
  form_of.clear();
  forms.clear();
  annotations.clear();
}

void RequestBatch::add(const RequestRecord& record, const std::string& note, std::uint64_t line) {
  if (!note.empty() || !record.expect.empty() || record.expect_status) {
    annotations.push_back(
        {static_cast<std::uint32_t>(size()), note, record.expect, record.expect_status});
  }
  const Op op = record.request.op;
  form_of.push_back(record.form.suits(op) ? intern(record.form) : intern(suited(record.form, op)));
  Command& command = commands.emplace_back();
  copy_used_operands(record.request, forms[form_of.back()], command.request);
  command.earliest_cycle = record.cycle;
  command.line = line;
  command.unit = record.unit;
  command.pixel_x = record.pixel_x;
  command.pixel_y = record.pixel_y;
}

Record RequestBatch::record(std::size_t index) const {
  const Command& command = commands[index];
  RequestRecord request{command.request,        form(index), command.pixel_x, command.pixel_y,
                        command.earliest_cycle, command.unit};
  std::string note;
  const auto annotation = std::ranges::lower_bound(annotations, index, {}, &Annotation::index);
  if (annotation != annotations.end() && annotation->index == index) {
    request.expect = annotation->expect;
    request.expect_status = annotation->expect_status;
    note = annotation->note;
  }
  return {std::move(request), std::move(note), command.line};
}

std::uint16_t RequestBatch::intern(const RequestForm& form) {
  constexpr std::size_t kRecentForms = 16;
  for (std::size_t back = 1; back <= std::min(forms.size(), kRecentForms); ++back) {
    if (forms[forms.size() - back] == form) return forms.size() - back;
  }
  forms.push_back(form);
  return forms.size() - 1;
}

}  // namespace texsim::trace
