#include "testbench/stimulus/trace/binary_requests.h"

#include <algorithm>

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
  return static_cast<int>(request.op) < kOpCount && form.suits(request.op) &&
         request.mask >> form.lanes == 0 && request.channel < 4 &&
         (!request.has_clamp || takes_clamp(request.op)) &&
         (!request.wants_status || has_status(request.op)) &&
         std::ranges::all_of(request.offset, in_range);
}

}  // namespace

BatchKind kind_of(const RequestBatch& batch) {
  const bool is_plain = std::ranges::none_of(batch.commands, [](const Command& command) {
    return command.request.has_clamp || command.request.wants_status;
  });
  return is_plain ? BatchKind::kPlain : BatchKind::kWithClampsAndStatuses;
}

void BatchCodec::write(BlockWriter& blocks, BatchKind kind, const RequestBatch& batch) {
  blocks.put<std::uint16_t>(batch.size());
  blocks.put<std::uint16_t>(batch.forms.size());
  blocks.put<std::uint16_t>(batch.annotations.size());
  for (const RequestForm& form : batch.forms) write_form(blocks, form);
  for (std::size_t row = 0; row < batch.size(); ++row) {
    scatter(row, batch.commands[row], batch.form_of[row]);
  }
  for (std::size_t i = 0; i < column_count(kind); ++i)
    columns_[i].write(blocks, batch.size(), words_of(i));
  for (const auto& annotation : batch.annotations) {
    write_annotation(blocks, annotation);
    if (kind != BatchKind::kPlain) write_expected_status(blocks, annotation.expect_status);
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
  for (std::size_t i = 0; i < column_count(kind); ++i) columns_[i].read(blocks, rows, words_of(i));

  // Without a clear(), so that a batch that is used again is not zeroed first.
  batch.commands.resize(rows);
  batch.form_of.resize(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    gather(row, batch.commands[row]);
    if (kind != BatchKind::kPlain) gather_clamp_and_status(row, batch.commands[row].request);
    batch.form_of[row] = columns_[kControl][row][2];
  }
  if (!rows_are_sound(batch, last_line)) blocks.refuse("a request has an impossible operand");

  batch.annotations.clear();
  for (std::size_t first_free = 0; batch.annotations.size() < annotations;) {
    const std::size_t index = batch.annotations.emplace_back(read_annotation(blocks)).index;
    if (index < first_free || index >= rows) blocks.refuse("a note belongs to no request");
    first_free = index + 1;
    if (kind == BatchKind::kPlain) continue;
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

inline void BatchCodec::gather(std::size_t row, Command& command) const {
  const Quad place = columns_[kPlace][row];
  const Quad control = columns_[kControl][row];
  const Quad rare = columns_[kRare][row];
  const auto offsets = std::bit_cast<FourBytes>(control[1]);
  const auto at = [&](std::size_t column) { return columns_[column][row]; };
  Request& request = command.request;
  request.op = static_cast<Op>(control[0]);
  request.mask = control[0] >> 8;
  request.channel = control[0] >> 16;
  request.offset = {offsets[0], offsets[1], offsets[2]};
  request.coord[0] = at(kCoord);
  request.coord[1] = at(kCoord + 1);
  request.coord[2] = at(kCoord + 2);
  request.coord[3] = at(kCoord + 3);
  request.scalar = at(kScalar);
  request.lane_offset = {std::bit_cast<FourBytes>(rare[2]), std::bit_cast<FourBytes>(rare[3])};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    request.ddx[axis] = at(kDdx + axis);
    request.ddy[axis] = at(kDdy + axis);
  }
  request.clamp = {};
  request.has_clamp = request.wants_status = false;
  command.earliest_cycle = join_halves(rare[0], rare[1]);
  command.line = join_halves(place[0], control[3]);
  command.pixel_x = static_cast<std::int32_t>(place[1]);
  command.pixel_y = static_cast<std::int32_t>(place[2]);
  command.unit = static_cast<std::int32_t>(place[3]);
}

void BatchCodec::gather_clamp_and_status(std::size_t row, Request& request) const {
  const std::uint32_t flags = columns_[kControl][row][0];
  request.has_clamp = (flags & kHasClampFlag) != 0;
  request.wants_status = (flags & kWantsStatusFlag) != 0;
  if (request.has_clamp) request.clamp = columns_[kClamp][row];
}

bool BatchCodec::rows_are_sound(const RequestBatch& batch, std::uint64_t last_line) const {
  const std::size_t control_rows = columns_[kControl].is_constant() ? 1 : batch.size();
  for (std::size_t row = 0; row < control_rows; ++row) {
    if (batch.form_of[row] >= batch.forms.size() ||
        !control_is_sound(batch.commands[row].request, batch.form(row))) {
      return false;
    }
  }
  bool sound = true;
  for (const Command& command : batch.commands) {
    const bool pixel_is_sound = command.pixel_x == -1 || (command.pixel_x | command.pixel_y) >= 0;
    sound &= line_follows(last_line, command.line) && command.earliest_cycle <= kMaxCycle &&
             command.unit >= -1 && pixel_is_sound;
    last_line = command.line;
  }
  return sound;
}

}  // namespace texsim::trace
