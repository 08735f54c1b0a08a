#include "testbench/stimulus/trace/binary_requests.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "testbench/stimulus/trace/binary_steps.h"
#include "testbench/stimulus/trace/limits.h"

namespace texsim::trace {
namespace {

using FourBytes = std::array<std::int8_t, 4>;

// In the first word of the control column.
constexpr std::uint32_t kHasClampFlag = 1 << 24;
constexpr std::uint32_t kWantsStatusFlag = 1 << 25;

std::uint32_t high_half(std::uint64_t number) { return number >> 32; }
std::uint64_t join_halves(std::uint32_t low, std::uint32_t high) {
  return std::uint64_t{high} << 32 | low;
}

void write_form(BlockWriter& blocks, const RequestForm& form) {
  blocks.put_text(form.view);
  blocks.put_text(form.sampler);
  blocks.put<std::int8_t>(form.slot);
  blocks.put(static_cast<std::uint8_t>(form.stage));
  blocks.put(form.lanes);
  blocks.put(form.coords);
  blocks.put(form.gradient_axes);
}

void read_form(BlockReader& blocks, RequestForm& form) {
  form.view = blocks.get_text();
  form.sampler = blocks.get_text();
  const auto slot = blocks.get<std::uint8_t>();
  form.slot = slot < kSlotsPerStage ? slot : -1;
  form.stage = Stage{blocks.get<std::uint8_t>()};
  form.lanes = blocks.get<std::uint8_t>();
  form.coords = blocks.get<std::uint8_t>();
  form.gradient_axes = blocks.get<std::uint8_t>();
  if (static_cast<int>(form.stage) >= kStageCount || form.lanes == 0 || form.lanes > kLanes ||
      form.coords > 4 || form.gradient_axes > 3) {
    blocks.refuse("a request has an impossible form");
  }
}

void write_annotation(BlockWriter& blocks, const RequestBatch::Annotation& annotation) {
  blocks.put<std::uint16_t>(annotation.index);
  blocks.put_text(annotation.note);
  blocks.put<std::uint8_t>(annotation.expect.empty() ? 0 : 1);
  if (annotation.expect.empty()) return;
  for (const auto& lane : annotation.expect.front()) {
    for (const ExpectedComponent& component : lane) {
      blocks.put(component.kind);
      blocks.put(component.value);
      blocks.put(component.tolerance);
    }
  }
}

RequestBatch::Annotation read_annotation(BlockReader& blocks) {
  RequestBatch::Annotation annotation;
  annotation.index = blocks.get<std::uint16_t>();
  annotation.note = blocks.get_text();
  if (blocks.get<std::uint8_t>() == 0) return annotation;
  for (auto& lane : annotation.expect.emplace_back()) {
    for (ExpectedComponent& component : lane) {
      component.kind = blocks.get<ExpectedComponent::Kind>();
      component.value = blocks.get<double>();
      component.tolerance = blocks.get<double>();
      if (component.kind > ExpectedComponent::Kind::kFloat || !(component.tolerance >= 0)) {
        blocks.refuse("a request has an impossible expectation");
      }
    }
  }
  return annotation;
}

void write_expected_status(BlockWriter& blocks, const std::optional<ExpectedStatus>& expected) {
  blocks.put<std::uint8_t>(expected ? 1 : 0);
  if (!expected) return;
  for (const std::optional<bool> lane : *expected) blocks.put<std::uint8_t>(lane ? 1 + *lane : 0);
}

std::optional<ExpectedStatus> read_expected_status(BlockReader& blocks, const Request& request) {
  if (blocks.get<std::uint8_t>() == 0) return std::nullopt;
  ExpectedStatus expected;
  for (std::optional<bool>& lane : expected) {
    const auto code = blocks.get<std::uint8_t>();
    if (code > 2 || !request.wants_status)
      blocks.refuse("a request has an impossible expect_status");
    if (code != 0) lane = code == 2;
  }
  return expected;
}

bool control_is_sound(const Request& request, const RequestForm& form) {
  const auto in_range = [](std::int8_t offset) { return offset >= -8 && offset <= 7; };
  return static_cast<int>(request.op) < kOpCount && form.suits(request.op) && request.channel < 4 &&
         (!request.has_clamp || takes_clamp(request.op)) &&
         (!request.wants_status || has_status(request.op)) &&
         std::ranges::all_of(request.offset, in_range);
}

}  // namespace

void BatchCodec::write(BlockWriter& blocks, const RequestBatch& batch) {
  blocks.put<std::uint16_t>(batch.size());
  blocks.put<std::uint16_t>(batch.forms.size());
  blocks.put<std::uint16_t>(batch.annotations.size());
  for (const RequestForm& form : batch.forms) write_form(blocks, form);
  for (std::size_t row = 0; row < batch.size(); ++row) {
    scatter(row, batch.commands[row], batch.form_of[row]);
  }
  for (std::size_t i = 0; i < kColumnCount; ++i)
    columns_[i].write(blocks, batch.size(), words_of(i));
  for (const auto& annotation : batch.annotations) {
    write_annotation(blocks, annotation);
    write_expected_status(blocks, annotation.expect_status);
  }
}

void BatchCodec::read(BlockReader& blocks, BatchKind kind, std::uint64_t last_line,
                      RequestBatch& batch) {
  const std::size_t rows = blocks.get<std::uint16_t>();
  const std::size_t forms = blocks.get<std::uint16_t>();
  const std::size_t annotations = blocks.get<std::uint16_t>();
  if (rows == 0 || rows > RequestBatch::kCapacity || forms > rows || annotations > rows) {
    blocks.refuse("a batch has an impossible size");
  }
  batch.forms.resize(forms);
  for (RequestForm& form : batch.forms) read_form(blocks, form);
  const bool is_plain = kind == BatchKind::kPlain;
  for (std::size_t i = 0; i < kClamp; ++i) columns_[i].read(blocks, rows, words_of(i));
  if (is_plain) {
    columns_[kClamp].clear();
  } else {
    columns_[kClamp].read(blocks, rows, words_of(kClamp));
  }

  const bool has_flags = !is_plain && uses_flags(rows);
  std::uint32_t used = has_flags ? 1U << kControl : 0;
  for (std::size_t i = kRare; i < kColumnCount; ++i) used |= columns_[i].is_zero() ? 0 : 1U << i;
  if (std::exchange(used_columns_, used) != used) zeros_ = CommandPattern();
  batch.refill(rows, zeros_);
  const bool are_placed = columns_[kControl].is_constant() ? gather_common<true>(last_line, batch)
                                                           : gather_common<false>(last_line, batch);
  if (!are_placed || !gather_rare(has_flags, batch) || !controls_are_sound(batch)) {
    blocks.refuse("a request has an impossible operand");
  }

  for (std::size_t first_free = 0; batch.annotations.size() < annotations;) {
    const std::size_t index = batch.annotations.emplace_back(read_annotation(blocks)).index;
    if (index < first_free || index >= rows) blocks.refuse("a note belongs to no request");
    first_free = index + 1;
    if (is_plain) continue;
    batch.annotations.back().expect_status =
        read_expected_status(blocks, batch.commands[index].request);
  }
}

void BatchCodec::scatter(std::size_t row, const Command& command, std::uint16_t form) {
  const Request& request = command.request;
  const auto word = [](auto value) { return static_cast<std::uint32_t>(value); };
  const FourBytes offsets = {request.offset[0], request.offset[1], request.offset[2]};
  const std::uint32_t flags =
      (request.has_clamp ? kHasClampFlag : 0) | (request.wants_status ? kWantsStatusFlag : 0);
  columns_[kPlace].set(
      row, {word(command.line), word(command.pixel_x), word(command.pixel_y), word(command.unit)});
  columns_[kControl].set(
      row, {word(request.op) | word(request.mask) << 8 | word(request.channel) << 16 | flags,
            std::bit_cast<std::uint32_t>(offsets), form, high_half(command.line)});
  columns_[kRare].set(row, {word(command.earliest_cycle), high_half(command.earliest_cycle),
                            std::bit_cast<std::uint32_t>(request.lane_offset[0]),
                            std::bit_cast<std::uint32_t>(request.lane_offset[1])});
  for (std::size_t i = 0; i < 4; ++i) columns_[kCoord + i].set(row, request.coord[i]);
  columns_[kScalar].set(row, request.scalar);
  columns_[kClamp].set(row, request.clamp);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    columns_[kDdx + axis].set(row, request.ddx[axis]);
    columns_[kDdy + axis].set(row, request.ddy[axis]);
  }
}

Quad& BatchCodec::operand_of(Request& request, std::size_t column) {
  if (column < kScalar) return request.coord[column - kCoord];
  if (column == kScalar) return request.scalar;
  return column < kDdy ? request.ddx[column - kDdx] : request.ddy[column - kDdy];
}

bool BatchCodec::uses_flags(std::size_t rows) const {
  const Column::Rows controls = columns_[kControl].rows();
  std::uint32_t any = 0;
  for (std::size_t row = 0; row < (columns_[kControl].is_constant() ? 1 : rows); ++row)
    any |= controls[row][0];
  return (any & (kHasClampFlag | kWantsStatusFlag)) != 0;
}

template <bool kHasOneControl>
bool BatchCodec::gather_common(std::uint64_t last_line, RequestBatch& batch) const {
  static_assert(offsetof(Request, mask) == 1 && offsetof(Request, channel) == 2 &&
                offsetof(Request, offset) == 3 && offsetof(Request, coord) == 8);
  static_assert(offsetof(Command, pixel_x) == offsetof(Command, unit) + 4 &&
                offsetof(Command, pixel_y) == offsetof(Command, unit) + 8 &&
                sizeof(Command) >= offsetof(Command, unit) + sizeof(WordVector));
  Column::Walk places = columns_[kPlace].walk(), controls = columns_[kControl].walk();
  Column::Walk u = columns_[kCoord].walk(), v = columns_[kCoord + 1].walk();
  const Quad first_control = *controls.at;
  std::uint16_t* form_of = batch.form_of.data();
  // What all rows have between them shows, nearly always, that each is sound.
  std::uint64_t line = last_line, any_gap = 0;
  WordVector any_place{}, every_place = ~any_place;
  for (Command& command : batch.commands) {
    const Quad& control = kHasOneControl ? first_control : controls.next();
    const std::uint64_t instruction = (control[0] & 0xFFFFFF) | std::uint64_t{control[1]} << 24;
    std::memcpy(static_cast<void*>(&command.request), &instruction, sizeof instruction);
    command.request.coord[0] = u.next();
    command.request.coord[1] = v.next();
    *form_of++ = control[2];
    const Quad& place = places.next();
    const std::uint64_t before = std::exchange(line, join_halves(place[0], control[3]));
    any_gap |= line - before - 1;
    command.line = line;
    const auto words = std::bit_cast<WordVector>(place);
    any_place |= words + WordVector{0, 0, 0, 1};
    every_place &= words;
    const WordVector unit_and_pixel = __builtin_shufflevector(words, words, 3, 1, 2, 0);
    std::memcpy(reinterpret_cast<char*>(&command) + offsetof(Command, unit), &unit_and_pixel,
                sizeof unit_and_pixel);
  }
  const std::uint32_t signs =
      any_place[3] | (every_place[1] == ~0U ? 0 : any_place[1] | any_place[2]);
  if (line_follows(0, any_gap + 1) && signs >> 31 == 0) return true;
  return std::ranges::all_of(batch.commands, [&](const Command& command) {
    return line_follows(std::exchange(last_line, command.line), command.line) &&
           command.unit >= -1 &&
           (command.pixel_x == -1 || (command.pixel_x | command.pixel_y) >= 0);
  });
}

bool BatchCodec::gather_rare(bool has_flags, RequestBatch& batch) const {
  const std::span commands(batch.commands);
  for (std::size_t column = kCoord + 2; column < kClamp; ++column) {
    if (columns_[column].is_zero()) continue;
    const Column::Rows operands = columns_[column].rows();
    for (std::size_t row = 0; row < commands.size(); ++row)
      operand_of(commands[row].request, column) = operands[row];
  }
  for (std::size_t row = 0; has_flags && row < commands.size(); ++row) {
    const std::uint32_t flags = columns_[kControl].rows()[row][0];
    Request& request = commands[row].request;
    request.has_clamp = (flags & kHasClampFlag) != 0;
    request.wants_status = (flags & kWantsStatusFlag) != 0;
    request.clamp = request.has_clamp ? columns_[kClamp].rows()[row] : Quad{};
  }
  if (columns_[kRare].is_zero()) return true;
  for (std::size_t row = 0; row < commands.size(); ++row) {
    const Quad& rare = columns_[kRare].rows()[row];
    commands[row].earliest_cycle = join_halves(rare[0], rare[1]);
    commands[row].request.lane_offset = {std::bit_cast<FourBytes>(rare[2]),
                                         std::bit_cast<FourBytes>(rare[3])};
    if (commands[row].earliest_cycle > kMaxCycle) return false;
  }
  return true;
}

bool BatchCodec::controls_are_sound(const RequestBatch& batch) const {
  constexpr std::uint64_t kMaskBits = 0xFF00;
  // A form's requests mostly differ in no more than their masks. So each form keeps the last
  // control that was found sound, with the bits that count, which leave out those of its lanes.
  struct Checked {
    std::uint64_t control, bits;
  };
  std::array<Checked, RequestBatch::kCapacity> checked;
  const std::size_t forms = batch.forms.size();
  std::fill_n(checked.begin(), forms, Checked{1, 0});
  const Column::Rows controls = columns_[kControl].rows();
  const std::size_t rows = columns_[kControl].is_constant() ? 1 : batch.size();
  for (std::size_t row = 0; row < rows; ++row) {
    const std::uint16_t index = batch.form_of[row];
    if (index >= forms) return false;
    const std::uint64_t control = join_halves(controls[row][0], controls[row][1]);
    if ((control & checked[index].bits) == checked[index].control) continue;
    const RequestForm& form = batch.forms[index];
    const std::uint64_t bits = ~(((std::uint64_t{1} << form.lanes) - 1) << 8);
    if ((control & bits & kMaskBits) != 0 || !control_is_sound(batch.commands[row].request, form))
      return false;
    checked[index] = {control & bits, bits};
  }
  return true;
}

}  // namespace texsim::trace
