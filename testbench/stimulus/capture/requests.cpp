#include "testbench/stimulus/capture/requests.h"

#include <algorithm>
#include <bit>

namespace texsim::capture {
namespace {

using Kind = Site::Kind;

float real(std::uint32_t bits) { return std::bit_cast<float>(bits); }
std::uint32_t quotient(std::uint32_t bits, float divisor) {
  return std::bit_cast<std::uint32_t>(real(bits) / divisor);
}
bool fits_signed(std::uint32_t word, int bits) { return word + (1U << (bits - 1)) < 1U << bits; }

// Loads add their offsets to their coordinates, and gathers can take one for each lane.
bool has_immediate_offset(const Site& site) { return site.offset && site.kind == Kind::kSample; }

class Translator {
 public:
  Translator(const LoggedQuad& quad, const TraceView* view, const SamplerEntry* sampler)
      : quad_(quad), site_(*quad.site), view_(view), sampler_(sampler) {}

  TranslatedRequest translate(int which) {
    request_.mask = quad_.mask;
    request_.op = choose_op();
    request_.has_clamp = site_.min_lod && takes_clamp(request_.op);
    set_form();
    for (int lane = 0; lane < kLanes; ++lane) {
      const bool is_live = quad_.is_live(lane);
      if (is_live || uses_quad_derivatives(request_.op)) set_coordinates(lane);
      if (is_live) set_scalar_and_gradients(lane);
      if (is_live && request_.has_clamp) set_clamp(lane);
      if (is_live) set_result(lane);
    }
    if (site_.kind == Kind::kGather) set_gather(which);
    if (has_immediate_offset(site_)) set_immediate_offset();
    if (!has_lane_operands(request_.op)) {
      out_.result[0] = out_.result[first_lane()];
      request_.mask = out_.record.form.lanes = 1;
    }
    note_differences();
    return std::move(out_);
  }

 private:
  [[nodiscard]] int first_lane() const { return std::countr_zero(quad_.mask); }
  [[nodiscard]] ViewDimension dimension() const {
    return view_ != nullptr ? view_->desc.base.ViewDimension : ViewDimension::kUnknown;
  }
  [[nodiscard]] bool is_unnormalised() const {
    return sampler_ != nullptr && sampler_->info.unnormalizedCoordinates;
  }

  [[nodiscard]] Op choose_op() const {
    switch (site_.kind) {
      case Kind::kSample:
        if (keeps_comparison(quad_)) return site_.lod ? Op::kSampleCLz : Op::kSampleC;
        if (site_.lod) return Op::kSampleL;
        if (site_.ddx) return Op::kSampleD;
        return site_.bias ? Op::kSampleB : Op::kSample;
      case Kind::kGather:
        return site_.reference ? Op::kGather4C : Op::kGather4;
      case Kind::kFetch:
        return site_.sample ? Op::kLd2dms : Op::kLd;
      case Kind::kQueryLod:
        return Op::kLod;
      case Kind::kQuerySamples:
        return Op::kSampleinfo;
      default:
        return is_buffer(dimension()) ? Op::kBufinfo : Op::kResinfo;
    }
  }

  void set_form() {
    RequestForm& form = out_.record.form;
    const bool has_index = site_.is_arrayed || (view_ != nullptr && view_->is_one_slice);
    form.coords = takes_coord(request_.op) ? site_.axes + has_index : 0;
    form.gradient_axes = takes_gradients(request_.op) ? site_.axes : 0;
    if (quad_.stage == ShaderStage::kFragment) {
      out_.record.pixel_x = quad_.place & 0xFFFF;
      out_.record.pixel_y = quad_.place >> 16;
    }
    if (returns_unsigned(request_.op)) {
      out_.type = NumberType::kUint;
    } else if (view_ != nullptr && request_.op != Op::kLod) {
      out_.type = format_info(view_->format.format).type();
    }
  }

  [[nodiscard]] float projection(int lane) const {
    return real(quad_.word(lane, site_.coord, site_.axes));
  }

  void set_coordinates(int lane) {
    // A query of the LOD has no array index.
    const int count = std::min<int>(site_.coord.count, site_.axes + site_.is_arrayed);
    for (int axis = 0; axis < count; ++axis) {
      std::uint32_t& coord = request_.coord[axis][lane] = quad_.word(lane, site_.coord, axis);
      if (site_.is_projective) coord = quotient(coord, projection(lane));
      if (is_unnormalised() && view_ != nullptr) {
        coord = quotient(coord, axis == 0 ? view_->extent.width : view_->extent.height);
      }
      if (site_.kind == Kind::kFetch && axis < site_.offset.count) {
        coord += quad_.word(lane, site_.offset, axis);
      }
    }
  }

  void set_scalar_and_gradients(int lane) {
    std::uint32_t& scalar = request_.scalar[lane];
    if (compares(request_.op)) {
      scalar = quad_.word(lane, site_.reference);
      if (site_.is_projective) scalar = quotient(scalar, projection(lane));
    } else {
      for (const Field field : {site_.bias, site_.lod, site_.sample}) {
        if (field) scalar = quad_.word(lane, field);
      }
    }
    for (int axis = 0; axis < std::min<int>(site_.ddx.count, site_.axes); ++axis) {
      request_.ddx[axis][lane] = quad_.word(lane, site_.ddx, axis);
      request_.ddy[axis][lane] = quad_.word(lane, site_.ddy, axis);
    }
  }

  // Past the last mip Vulkan reads that mip, but Direct3D nothing.
  void set_clamp(int lane) {
    request_.clamp[lane] = quad_.word(lane, site_.min_lod);
    if (view_ == nullptr || sampler_ == nullptr) return;
    const float clamp = real(request_.clamp[lane]);
    const auto last_mip = static_cast<float>(view_->source.range.levelCount - 1);
    if (clamp > last_mip) request_.clamp[lane] = std::bit_cast<std::uint32_t>(last_mip);
    const VkSamplerCreateInfo& sampler = sampler_->info;
    if (clamp > sampler.maxLod) {
      out_.difference = "a shader's least LOD above the sampler's most, which Vulkan leaves open";
    } else if (clamp > 0 && last_mip == 0 && sampler.minFilter != sampler.magFilter) {
      out_.difference = "a shader's least LOD that picks the filter of a single mip, written as 0";
    }
  }

  // Direct3D's queries give more than Vulkan's do. The rest comes from the view's description.
  void set_result(int lane) {
    LaneResult& result = out_.result[lane];
    const int count = std::min<int>(site_.result.count, kComponents);
    for (int i = 0; i < count; ++i) result[i] = quad_.word(lane, site_.result, i);
    if (request_.op == Op::kBufinfo || (site_.kind == Kind::kSample && site_.reference)) {
      result.fill(result[0]);
    } else if (request_.op == Op::kResinfo && view_ != nullptr) {
      if (view_->is_one_slice && count < kComponents) result[count] = 1;
      result[3] = view_->source.range.levelCount;
    }
  }

  void set_immediate_offset() {
    for (int axis = 0; axis < std::min<int>(site_.offset.count, 3); ++axis) {
      const std::uint32_t offset = quad_.word(first_lane(), site_.offset, axis);
      request_.offset[axis] = std::clamp(static_cast<std::int32_t>(offset), -8, 7);
      if (!fits_signed(offset, 4)) out_.difference = "an offset beyond -8 to 7, cut to that";
    }
  }

  void set_gather(int which) {
    if (site_.component) request_.channel = quad_.word(first_lane(), site_.component) & 3;
    const Field field = site_.four_offsets ? site_.four_offsets : site_.offset;
    bool is_immediate = true;
    for (int lane = 0; field && lane < kLanes; ++lane) {
      for (int axis = 0; quad_.is_live(lane) && axis < 2; ++axis) {
        const std::uint32_t offset = quad_.word(lane, field, 2 * which + axis);
        request_.lane_offset[axis][lane] = std::clamp(static_cast<std::int32_t>(offset), -32, 31);
        if (!fits_signed(offset, 6)) out_.difference = "an offset beyond -32 to 31, cut to that";
        is_immediate &=
            fits_signed(offset, 4) && offset == quad_.word(first_lane(), field, 2 * which + axis);
      }
    }
    if (is_immediate) {
      request_.offset = {request_.lane_offset[0][first_lane()],
                         request_.lane_offset[1][first_lane()]};
    } else {
      request_.op = site_.reference ? Op::kGather4PoC : Op::kGather4Po;
    }
  }

  void note_differences() {
    const auto note = [&](bool applies, std::string_view difference) {
      if (applies) out_.difference = difference;
    };
    note(site_.kind == Kind::kQueryLevels, "a query of the count of mips, written as resinfo");
    note(site_.four_offsets.count != 0, "a gather with four offsets, written as four gathers");
    note(site_.kind == Kind::kGather && (site_.bias || site_.lod),
         "a gather with a LOD or a bias, written without it");
    note(site_.min_lod && !request_.has_clamp, "a gather with a least LOD, written without it");
    note(site_.reference && !compares(request_.op),
         "a comparison with a bias, gradients or a LOD other than 0, written as a plain sample");
    note(view_ == nullptr, "a null descriptor, written as an unbound view");
    if (view_ == nullptr) return;
    const VkComponentSwizzle red = view_->source.components.r;
    note(compares(request_.op) && red != VK_COMPONENT_SWIZZLE_IDENTITY &&
             red != VK_COMPONENT_SWIZZLE_R,
         "a comparison under a swizzle, written without it");
    note(is_cube(dimension()) && sampler_ != nullptr &&
             (sampler_->info.flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT) != 0,
         "a cube that is not seamless, written as one that is");
  }

  const LoggedQuad& quad_;
  const Site& site_;
  const TraceView* view_;
  const SamplerEntry* sampler_;
  TranslatedRequest out_;
  Request& request_ = out_.record.request;
};

}  // namespace

std::array<std::uint8_t, kLanes> part_lanes(const LoggedQuad& quad) {
  const Site& site = *quad.site;
  const auto go_together = [&](int a, int b) {
    for (const Field field : {site.image.logged, site.sampler.logged,
                              has_immediate_offset(site) ? site.offset : Field{}}) {
      for (int i = 0; i < field.count; ++i) {
        if (quad.word(a, field, i) != quad.word(b, field, i)) return false;
      }
    }
    return true;
  };
  std::array<std::uint8_t, kLanes> parts{};
  std::uint8_t left = quad.mask;
  for (std::size_t part = 0; left != 0; left &= ~parts[part++]) {
    const int first = std::countr_zero(left);
    for (int lane = first; lane < kLanes; ++lane) {
      if ((left >> lane & 1) != 0 && go_together(first, lane)) parts[part] |= 1 << lane;
    }
  }
  return parts;
}

// Without it, the request still reads the same texels.
bool keeps_comparison(const LoggedQuad& quad) {
  const Site& site = *quad.site;
  if (!site.reference || site.kind == Kind::kGather) return site.reference.count != 0;
  for (int lane = 0; site.lod && lane < kLanes; ++lane) {
    if (quad.is_live(lane) && real(quad.word(lane, site.lod)) != 0) return false;
  }
  return !site.bias && !site.ddx;
}

TranslatedRequest translate(const LoggedQuad& quad, int which, const TraceView* view,
                            const SamplerEntry* sampler) {
  return Translator(quad, view, sampler).translate(which);
}

}  // namespace texsim::capture
