// The instructions that take a sampler: samples, gathers and `lod`.
#pragma once

#include <array>
#include <optional>

#include "descriptors/api/request.h"
#include "descriptors/api/sampler_desc.h"
#include "model/golden/precision.h"
#include "model/golden/transcript.h"

namespace texsim::golden {

// One request, on a view that takes it.
class Sampling {
 public:
  Sampling(Texture& texture, const SamplerDesc& sampler, const Request& request,
           const Precision& precision);

  // `steps` may be null.
  LaneResult result(int lane, LaneSteps* steps);

 private:
  // What the passes of one lane have in common.
  struct Lane {
    SamplePoint point;
    std::uint32_t scalar;
    LaneSteps* steps;
  };

  [[nodiscard]] bool has_one_level() const;  // for the whole quad
  [[nodiscard]] std::optional<CubePoint> cube_point(int lane) const;
  [[nodiscard]] SamplePoint point_of(int lane) const;
  [[nodiscard]] std::optional<Derivatives> derivatives_of(int lane) const;
  [[nodiscard]] Detail detail_from_derivatives(int lane) const;
  [[nodiscard]] Levels levels_of(const Detail& detail, std::uint32_t scalar) const;

  void place(Pass& pass, const SamplePoint& point) const;
  void locate(Pass& pass, const SamplePoint& point, const Detail& detail, bool is_linear) const;
  void fetch(Pass& pass, const Lane& lane);
  template <typename Joiner>
  LaneResult join_passes(const Lane& lane, const Detail& detail, const Levels& levels,
                         Joiner joiner);

  LaneResult sample(const Lane& lane, const Detail& detail, const Levels& levels);
  LaneResult gather(const Lane& lane);
  [[nodiscard]] std::uint32_t gather_corner(Pass pass, int corner, int channel) const;

  Texture& texture_;
  const SamplerDesc& sampler_;
  const Request& request_;
  const Precision& precision_;
  const texel::TexelFormat& filtered_format_;  // the view's, or that of comparison outcomes
  ViewDimension dimension_;
  Filter filter_;
  std::array<AddressMode, 3> modes_;
  std::int32_t floor_lod_;  // the resource's MinLOD, counted in the view
  std::int32_t last_level_;
  bool reads_nothing_;  // every texel is the zero texel
  Detail quad_detail_;
  Levels quad_levels_;
  Pass pass_;  // the one in hand; clearing a new one for each lane would cost a tenth of the time
};

}  // namespace texsim::golden
