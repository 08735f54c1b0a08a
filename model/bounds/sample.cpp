// Samples: a search through the derivatives, filters, mips and texels that a design may choose.
#include <vector>

#include "model/bounds/cells.h"
#include "model/bounds/detail.h"
#include "model/bounds/faces.h"
#include "model/bounds/mix.h"

namespace texsim::bounds {
namespace {

std::vector<Reach> point_reaches(const Lane& lane, Level& level) {
  const Box box = level.point_box();
  std::vector<Reach> reaches;
  for (int z = box[2].low; z <= box[2].high; ++z) {
    for (int y = box[1].low; y <= box[1].high; ++y) {
      for (int x = box[0].low; x <= box[0].high; ++x) {
        if (!level.exists({x, y, z})) continue;
        extend_reach(reaches.emplace_back(), lane, level, {exactly(x), exactly(y), exactly(z)},
                     Taps::kPoint);
      }
    }
  }
  return reaches;
}

// Each try_ function returns whether it found a reading that allows the result.
class Search {
 public:
  explicit Search(const Lane& lane) : lane_(lane), filter_(lane.sampler.Filter) {}

  Judgement run() {
    for (int choice = 0; choice < derivative_choices(lane_); ++choice) {
      if (try_detail(detail_of(lane_, choice))) return readings_.best();
    }
    return is_open_ ? kUndefined : readings_.best();
  }

 private:
  bool try_detail(const Detail& detail) {
    spread_ = detail.spread;
    const Interval lod = with_clamps(lane_, with_biases(lane_, detail.lod));
    if (lod.high > 0 && try_levels(lod.clamped({0, lane_.last_mip()}), min_is_linear(filter_))) {
      return true;
    }
    return lod.low <= 0 && try_levels(exactly(0), mag_is_linear(filter_));
  }

  // From the coarsest mip, which is the cheapest to search.
  bool try_levels(const Interval& level, bool is_linear) {
    if (!mip_is_linear(filter_) ||
        (level.low == level.high && level.low == std::floor(level.low))) {
      for (int mip = std::floor(level.high + 0.5); mip >= std::floor(level.low + 0.5); --mip) {
        if (try_mips(mip, exactly(0), is_linear)) return true;
      }
      return false;
    }
    for (int mip = std::ceil(level.high) - 1; mip >= std::floor(level.low); --mip) {
      if (try_mips(mip, (level + exactly(-mip)).clamped({0, 1}), is_linear)) return true;
    }
    return false;
  }

  bool try_mips(int finer, const Interval& fraction, bool is_linear) {
    std::vector<Level> levels;
    levels.reserve(2);
    levels.emplace_back(lane_, finer);
    if (fraction.high > 0) levels.emplace_back(lane_, finer + 1);
    const bool found = is_linear ? try_linear(levels, fraction) : try_points(levels, fraction);
    is_open_ |= levels.front().met_undefined() || levels.back().met_undefined();
    return found;
  }

  bool try_points(std::vector<Level>& levels, const Interval& fraction) {
    const std::vector<Reach> finer = point_reaches(lane_, levels.front());
    if (levels.size() == 1) {
      return std::ranges::any_of(finer, [&](const Reach& only) {
        return readings_.add(read_mix(lane_, {only, only, fraction, 0, false}));
      });
    }
    for (const Reach& second : point_reaches(lane_, levels.back())) {
      for (const Reach& first : finer) {
        if (readings_.add(read_mix(lane_, {first, second, fraction, 0, false}))) return true;
      }
    }
    return false;
  }

  bool try_linear(std::vector<Level>& levels, const Interval& fraction) {
    std::array<Reach, 2> reaches;
    const Mix mix{reaches[0], reaches[levels.size() - 1], fraction, levels[0].axes(),
                  spread_.has_value()};
    for (std::size_t i = 0; i < levels.size(); ++i) {
      extend_reach(reaches[i], lane_, levels[i], levels[i].linear_box(),
                   spread_ ? Taps::kSomeLinear : Taps::kOneLinear);
    }
    if (readings_.add(read_mix(lane_, mix))) return true;
    return spread_ && try_spread(levels, reaches, mix);
  }

  // Taps may lie anywhere in the spread, with any weights. What they can reach only grows.
  bool try_spread(std::vector<Level>& levels, std::array<Reach, 2>& reaches, const Mix& mix) {
    const std::array cells = {Cells(lane_, levels.front(), *spread_),
                              Cells(lane_, levels.back(), *spread_)};
    const std::int64_t count = std::max(cells[0].count(), cells[1].count());
    for (std::int64_t cell = 0; cell < std::min(count, kMostCells); ++cell) {
      for (std::size_t i = 0; i < levels.size(); ++i) {
        if (cell >= cells[i].count()) continue;
        extend_reach(reaches[i], lane_, levels[i], cells[i].box(cell), Taps::kSomeLinear);
      }
      if (readings_.add(read_mix(lane_, mix))) return true;
    }
    is_open_ |= count > kMostCells || (spread_->is_everywhere && is_cube(lane_.view.dimension));
    return false;
  }

  const Lane& lane_;
  Filter filter_;
  std::optional<Spread> spread_;
  Readings readings_;
  bool is_open_ = false;  // the search met something that cannot be judged
};

}  // namespace

Judgement judge_sample(const Lane& lane) {
  const Op op = lane.request.op;
  if (takes_bias(op) && !(lane.scalar() >= -16 && lane.scalar() <= 15.99F)) return kUndefined;
  if (compares(op) && lane.view_is_empty()) return kUndefined;
  if (is_cube(lane.view.dimension) && !is_direction(direction_of(lane.request, lane.index))) {
    return kUndefined;
  }
  return Search(lane).run();
}

}  // namespace texsim::bounds
