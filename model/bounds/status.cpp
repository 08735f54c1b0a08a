// A lane's status: a search for a way to read the rules under which the lane read only mapped
// texels, or some unmapped one. It is apart from the search that allows the lane's values.
#include <vector>

#include "model/bounds/cells.h"

namespace texsim::bounds {
namespace {

// What a lane's status may be after some part of its work.
struct Statuses {
  bool may_be_true = false;
  bool may_be_false = false;

  static Statuses only(bool status) { return {status, !status}; }
  // One more way to do the same work.
  void allow(const Statuses& other) {
    may_be_true |= other.may_be_true;
    may_be_false |= other.may_be_false;
  }
  // Of doing both.
  [[nodiscard]] Statuses with(const Statuses& other) const {
    return {may_be_true && other.may_be_true, may_be_false || other.may_be_false};
  }
};

// The first and the last texel along one axis that have weight.
using IndexRange = std::array<int, 2>;

std::vector<IndexRange> point_ranges(const Interval& box) {
  std::vector<IndexRange> ranges;
  for (int i = std::ceil(box.low); i <= box.high; ++i) ranges.push_back({i, i});
  return ranges;
}

// A linear filter weighs one texel at its very centre, and two between centres.
std::vector<IndexRange> linear_ranges(const Interval& box) {
  std::vector<IndexRange> ranges = point_ranges(box);
  for (int i = std::floor(box.low); i < box.high; ++i) ranges.push_back({i, i + 1});
  return ranges;
}

std::vector<IndexRange> gathered_ranges(const Interval& box) {
  std::vector<IndexRange> ranges;
  for (int i = std::floor(box.low); i <= box.high; ++i) ranges.push_back({i, i + 1});
  return ranges;
}

// No tiled resource is a volume.
Statuses of_box(const Level& level, const Box& box,
                std::vector<IndexRange> (*ranges_of)(const Interval&)) {
  Statuses statuses;
  const std::vector<IndexRange> across = ranges_of(box[0]);
  for (const IndexRange& y : ranges_of(box[1])) {
    for (const IndexRange& x : across) {
      statuses.allow(
          Statuses::only(level.is_mapped({x[0], y[0], 0}) && level.is_mapped({x[1], y[0], 0}) &&
                         level.is_mapped({x[0], y[1], 0}) && level.is_mapped({x[1], y[1], 0})));
    }
  }
  return statuses;
}

Statuses of_gather(const Lane& lane) {
  Statuses statuses;
  for (const double coordinate_limit : {64, 10}) {
    const Level level(lane, 0, coordinate_limit);
    statuses.allow(of_box(level, level.linear_box(), gathered_ranges));
  }
  return statuses;
}

Statuses of_mip(const Lane& lane, int mip, bool is_linear, const std::optional<Spread>& spread) {
  const Level level(lane, mip);
  if (!is_linear) return of_box(level, level.point_box(), point_ranges);
  Statuses statuses = of_box(level, level.linear_box(), linear_ranges);
  if (!spread) return statuses;
  const Cells cells(lane, level, *spread);
  if (cells.count() > kMostCells || (spread->is_everywhere && is_cube(lane.view.dimension))) {
    return {true, true};
  }
  for (std::int64_t cell = 0; cell < cells.count(); ++cell) {
    statuses.allow(of_box(level, cells.box(cell), linear_ranges));
    if (statuses.may_be_true && statuses.may_be_false) break;
  }
  return statuses;
}

Statuses of_levels(const Lane& lane, const Interval& level, bool is_linear,
                   const std::optional<Spread>& spread) {
  const std::vector<IndexRange> choices =
      mip_is_linear(lane.sampler.Filter)
          ? linear_ranges(level)
          : point_ranges({std::floor(level.low + 0.5), std::floor(level.high + 0.5)});
  Statuses statuses;
  for (const auto& [finer, coarser] : choices) {
    const Statuses first = of_mip(lane, finer, is_linear, spread);
    statuses.allow(coarser == finer ? first : first.with(of_mip(lane, coarser, is_linear, spread)));
  }
  return statuses;
}

bool allows(const Statuses& statuses, bool status) {
  return status ? statuses.may_be_true : statuses.may_be_false;
}

bool sample_may_have(const Lane& lane, bool status) {
  const Filter filter = lane.sampler.Filter;
  for (int choice = 0; choice < derivative_choices(lane); ++choice) {
    const Detail detail = detail_of(lane, choice);
    const Interval lod = with_clamps(lane, with_biases(lane, detail.lod));
    Statuses statuses;
    if (lod.high > 0) {
      statuses =
          of_levels(lane, lod.clamped({0, lane.last_mip()}), min_is_linear(filter), detail.spread);
    }
    if (lod.low <= 0) statuses.allow(of_mip(lane, 0, mag_is_linear(filter), detail.spread));
    if (allows(statuses, status)) return true;
  }
  return false;
}

// The rules leave open the status of a lane that reads nothing.
bool may_have(const Lane& lane, bool status) {
  if (!lane.view.is_bound()) return true;
  if (is_load(lane.request.op)) return load_is_mapped(lane).value_or(status) == status;
  if (lane.is_clamped_away()) return true;
  if (lane.view.source == nullptr) return status;
  return is_gather(lane.request.op) ? allows(of_gather(lane), status)
                                    : sample_may_have(lane, status);
}

}  // namespace

Judgement judge_status(const Lane& lane, bool status) {
  if (may_have(lane, status)) return {};
  const double allowed = status ? 0 : 1;
  return {.ruling = Ruling::kRefused,
          .got = 1 - allowed,
          .low = allowed,
          .high = allowed,
          .is_of_status = true};
}

}  // namespace texsim::bounds
