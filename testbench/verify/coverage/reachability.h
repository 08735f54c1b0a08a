// What random tests can reach under some constraints: the questions that the plan asks of them.
#pragma once

#include <algorithm>
#include <functional>

#include "testbench/verify/coverage/coverage_plan.h"
#include "testbench/verify/random/tiled_definitions.h"

namespace texsim::coverage {

class Reachability {
 protected:
  explicit Reachability(const random::Constraints& constraints)
      : constraints_(constraints), choices_(constraints) {
    for (random::Shape shape : choices_.shapes) {
      if (constraints.api == Api::kD3d12 && is_buffer(shape.dimension)) {
        shape.dimension = ViewDimension::kBuffer;  // it has no BUFFEREX
      }
      for (std::uint8_t number = 0; number < kOpCount; ++number) {
        if (choices_.offers(Op{number}) && random::direct3d_defines(shape, Op{number})) {
          uses_.push_back({Op{number}, shape, &format_info(shape.format)});
        }
      }
    }
    for (const Use& use : uses_) {
      if (choices_.has_tiles() && random::can_be_tiled(use.shape, constraints)) {
        tiled_uses_.push_back(use);
      }
    }
  }

  // An instruction on a kind of view, as Direct3D defines it and the constraints allow it.
  struct Use {
    Op op;
    random::Shape shape;
    const FormatInfo* format;

    [[nodiscard]] int view() const { return view_axis(shape.dimension, shape.kind); }
  };

  static Op op(int number) { return static_cast<Op>(number); }
  [[nodiscard]] bool has(random::Feature feature) const { return constraints_.allows(feature); }
  [[nodiscard]] bool any(const auto& test) const { return std::ranges::any_of(uses_, test); }
  [[nodiscard]] bool any_tiled(const auto& test) const {
    return std::ranges::any_of(tiled_uses_, test);
  }
  [[nodiscard]] bool any_op(Op wanted) const {
    return any([&](const Use& use) { return use.op == wanted; });
  }
  [[nodiscard]] bool any_format(Format format) const {
    return any([&](const Use& use) { return use.shape.format == format; });
  }
  [[nodiscard]] bool has_sample(std::uint32_t count, std::uint32_t sample) const {
    return std::has_single_bit(count) && sample < count && count <= constraints_.max_samples;
  }
  [[nodiscard]] bool samples() const {
    return any([](const Use& use) { return is_sample(use.op); });
  }
  [[nodiscard]] bool any_filter(bool comparing, const std::function<bool(Filter)>& test) const {
    return std::ranges::any_of(comparing ? choices_.comparison_filters : choices_.plain_filters,
                               test);
  }

  [[nodiscard]] bool reaches(Op instruction, ViewDimension dimension, Footprint footprint) const {
    if (footprint == Footprint::kGather) return is_gather(instruction);
    return is_sample(instruction) && any_filter(compares(instruction), [&](Filter filter) {
             switch (footprint) {
               case Footprint::kPoint:
                 return !min_is_linear(filter) || !mag_is_linear(filter);
               case Footprint::kLinear:
                 return min_is_linear(filter) || mag_is_linear(filter);
               case Footprint::kTwoMips:
                 // sample_c_lz leaves mip 0 only through a bias or a clamp.
                 return mip_is_linear(filter) && has(random::Feature::kMips) &&
                        (instruction != Op::kSampleCLz || has(random::Feature::kLodBias)) &&
                        (min_is_linear(filter) || !is_cube(dimension));
               default:
                 return is_anisotropic(filter) && constraints_.max_anisotropy > 1 &&
                        axis_count(dimension) == 2 && uses_derivatives(instruction);
             }
           });
  }

  [[nodiscard]] bool gives(const Use& use, Access access) const {
    if (access == Access::kLoad) return is_texel_load(use.op);
    return reaches(use.op, use.shape.dimension,
                   access == Access::kPoint    ? Footprint::kPoint
                   : access == Access::kLinear ? Footprint::kLinear
                                               : Footprint::kGather);
  }

  [[nodiscard]] bool takes(const Use& use, Operand operand) const {
    if (!uses_sampler(use.op)) return false;
    const bool cube = is_cube(use.shape.dimension);
    return std::array{
        !cube,
        cube,
        is_array(use.shape.dimension),
        takes_lod(use.op),
        takes_bias(use.op),
        compares(use.op),
        takes_gradients(use.op),
        takes_clamp(use.op) && has(random::Feature::kClamp)}[static_cast<int>(operand)];
  }

  [[nodiscard]] bool plans_load(int view, Range range) const {
    const bool dwords = view >= kRawView;
    const ViewDimension dimension{dwords ? 1U : view};
    return (range == Range::kInside || has(random::Feature::kOutOfRange)) &&
           std::array{true, true, is_array(dimension), !is_buffer(dimension),
                      dwords}[static_cast<int>(range)] &&
           any([&](const Use& use) { return use.view() == view && is_load(use.op); });
  }

  [[nodiscard]] bool plans_size(int view, Size size) const {
    const ViewDimension dimension{0U + view};
    const bool windows = has(random::Feature::kViewWindows);
    const random::Constraints unlimited;
    return std::array{
               true,
               has(random::Feature::kOddSizes),
               true,
               constraints_.max_size == unlimited.max_size && has(random::Feature::kUpdates),
               is_array(dimension) && constraints_.max_array_size == unlimited.max_array_size,
               windows && has(random::Feature::kMips) && !is_multisampled(dimension),
               windows && is_array(dimension)}[static_cast<int>(size)] &&
           any([&](const Use& use) {
             return use.view() == view && use.shape.kind == ViewKind::kTexture &&
                    (size != Size::kOneTexel || use.format->block_width == 1);
           });
  }

  // Whether the limits let a texture have several tiles of any format.
  [[nodiscard]] bool has_many_tiles() const { return constraints_.max_size >= 4096; }

  [[nodiscard]] bool gives(const Use& use, TileAccess access) const {
    const ViewDimension dimension = use.shape.dimension;
    if (is_load(use.op)) return load_access(use.op, dimension) == access;
    if (compares(use.op) || is_gather(use.op)) {
      return access == (compares(use.op) ? TileAccess::kComparison : TileAccess::kGather);
    }
    if (access == TileAccess::kPoint) return reaches(use.op, dimension, Footprint::kPoint);
    if (access == TileAccess::kAnisotropic) {
      return reaches(use.op, dimension, Footprint::kAnisotropic);
    }
    const bool extreme = access == TileAccess::kExtreme;
    return (extreme || access == TileAccess::kLinear) && is_sample(use.op) &&
           any_filter(false, [&](Filter filter) {
             return (min_is_linear(filter) || mag_is_linear(filter)) &&
                    is_min_or_max(reduction_of(filter)) == extreme;
           });
  }

  [[nodiscard]] bool gives(const Use& use, TileCase what) const {
    using enum TileCase;
    const ViewDimension dimension = use.shape.dimension;
    const bool cube = is_cube(dimension);
    const bool has_tail = !cube && !is_buffer(dimension);
    const bool reads_four = gives(use, Access::kLinear) || gives(use, Access::kGather);
    const bool blends_mips = has_many_tiles() && reaches(use.op, dimension, Footprint::kTwoMips);
    switch (what) {
      case kWithoutWeight:
        return !cube && has_many_tiles() && gives(use, Access::kLinear);
      case kFinerMip:
      case kCoarserMip:
        return blends_mips;
      case kOwnFace:
      case kOtherFace:
        return cube && reads_four;
      case kBorder:
        return !cube && reads_four && constraints_.allows(AddressMode::kBorder);
      case kTail:
      case kUnmappedTail:
        return has_tail;
      case kIntoTail:
        return has_tail && blends_mips;
      case kLongTail:
        return has_tail && has_many_tiles();
      case kManyPages:
        return has_many_tiles() && reads_four;
      case kLeftTlb:
        return has_many_tiles() || is_buffer(dimension);
      case kSharedWithin:
        return random::shares_tiles(constraints_) && (has_many_tiles() || is_buffer(dimension));
      case kSharedByFormats:
        return random::shares_tiles(constraints_) && use.format != tiled_uses_.front().format;
      case kPoolUpdated:
        return random::shares_tiles(constraints_);
      default:
        return true;
    }
  }

  const random::Constraints& constraints_;
  random::Choices choices_;
  std::vector<Use> uses_;
  std::vector<Use> tiled_uses_;
};

}  // namespace texsim::coverage
