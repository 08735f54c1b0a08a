#include "testbench/stimulus/trace/record_ranges.h"

#include <fmt/core.h>

#include <utility>

#include "support/error.h"
#include "testbench/stimulus/trace/limits.h"

namespace texsim::trace {
namespace {

void check_range(const char* member, auto value, std::int64_t least, std::int64_t most) {
  if (std::cmp_greater_equal(value, least) && std::cmp_less_equal(value, most)) return;
  throw InputError(fmt::format("{} is {}, but must be {} to {}", member, value, least, most));
}

void check_enum(const char* member, auto value, auto last) {
  check_range(member, static_cast<std::uint32_t>(value), 0, static_cast<std::int64_t>(last));
}

void check_members(const RequestRecord& record) {
  check_ranges(record.request);
  const RequestForm& form = record.form;
  check_range("form.slot", form.slot, -1, kSlotsPerStage - 1);
  check_enum("form.stage", form.stage, kStageCount - 1);
  check_range("form.lanes", form.lanes, 1, kLanes);
  check_range("form.coords", form.coords, 0, record.request.coord.size());
  check_range("form.gradient_axes", form.gradient_axes, 0, record.request.ddx.size());
  check_range("pixel_x", record.pixel_x, -1, INT32_MAX);
  if (record.pixel_x >= 0) check_range("pixel_y", record.pixel_y, 0, INT32_MAX);
  check_range("cycle", record.cycle, 0, kMaxCycle);
  check_range("unit", record.unit, -1, INT32_MAX);
  check_range("the size of expect", record.expect.size(), 0, 1);
  if (record.expect_status && !(record.request.wants_status && has_status(record.request.op))) {
    throw InputError("expect_status needs a sample, a gather or a load with wants_status");
  }
}

void check_members(const HeaderRecord& header) {
  check_enum("api", header.api, Api::kD3d12);
  check_range("width", header.width, 0, kMaxPictureEdge);
  check_range("height", header.height, 0, kMaxPictureEdge);
}

void check_members(const ViewRecord& record) {
  if (record.paint) check_enum("paint.blend", record.paint->blend, Paint::Blend::kMultiply);
}

void check_members(const BindRecord& record) { check_enum("stage", record.stage, kStageCount - 1); }

void check_members(const ReadRecord& record) {
  for (const std::uint64_t address : record.addresses) {
    check_range("an address", address, 0, kMaxAddress);
  }
  check_range("bytes", record.bytes, 1, kMaxReadBytes);
  check_range("cycle", record.cycle, 0, kMaxCycle);
  check_range("unit", record.unit, -1, INT32_MAX);
}

void check_members(const MarkerRecord& marker) {
  check_enum("kind", marker.kind, Marker::Kind::kDraw);
  if (marker.name.size() > kMaxMarkerNameBytes) {
    throw InputError(fmt::format("a marker's name has {} bytes, and the limit is {}",
                                 marker.name.size(), kMaxMarkerNameBytes));
  }
  if (marker.offscreen && marker.kind != Marker::Kind::kPass) {
    throw InputError("only the marker of a pass can be offscreen");
  }
}

void check_members(const auto& /*record*/) {}

}  // namespace

void check_ranges(const Request& request) {
  check_enum("op", request.op, kOpCount - 1);
  check_range("mask", request.mask, 0, (1 << kLanes) - 1);
  if (is_gather(request.op) && !compares(request.op)) {
    check_range("channel", request.channel, 0, kComponents - 1);
  }
}

void check_ranges(const RecordBody& body) {
  std::visit([](const auto& record) { check_members(record); }, body);
}

}  // namespace texsim::trace
