#include "testbench/analysis/explain/mistakes.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "descriptors/device/rules.h"
#include "model/golden/sampler.h"
#include "model/golden/transcript.h"
#include "support/srgb.h"

namespace texsim::explain {
namespace {

// The description of a like resource that takes every view of its format's family.
ResourceDesc typeless_form(ResourceDesc desc) {
  if (format_info(desc.format).family != Format::kUnknown) {
    desc.format = format_info(desc.format).family;
  }
  return desc;
}

ViewDimension array_form(ViewDimension dimension) {
  // Each array's number follows its single form's.
  return is_array(dimension) ? dimension : ViewDimension{static_cast<std::uint32_t>(dimension) + 1};
}

void change_floats(Quad& quad, const auto& change) {
  for (std::uint32_t& bits : quad) {
    bits = std::bit_cast<std::uint32_t>(static_cast<float>(change(std::bit_cast<float>(bits))));
  }
}

// A tiled resource as a design sees it that maps every other tile to a page of zeros.
class ZeroFilledTiles : public ElementSource {
 public:
  explicit ZeroFilledTiles(ElementSource& tiles) : tiles_(tiles) {}

  const std::uint8_t* element(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                              std::uint32_t row, std::uint32_t z) override {
    return tiles_.element(mip, slice, column, row, z);
  }
  const std::uint8_t* buffer_range(std::uint64_t offset_bytes, std::uint32_t size_bytes) override {
    return tiles_.buffer_range(offset_bytes, size_bytes);
  }

 private:
  ElementSource& tiles_;
};

class MistakeList {
 public:
  MistakeList(const ExplainedRequest& explained, int lane)
      : view_(*explained.view),
        sampler_(explained.sampler),
        request_(explained.request),
        lane_(lane),
        api_(std::max(view_.api(), Api::kD3d11)),
        typeless_(typeless_form(view_.resource().desc())),
        min_lod_(view_.min_lod()) {}

  std::vector<Mistake> make() {
    golden::Transcript transcript;
    const Result right = golden::execute(&view_, sampler_, request_, {}, &transcript);
    const ValueType type = value_type(request_.op, &view_);
    steps_ = transcript.lanes[lane_];

    add_lowered("the slot was unbound, or the view was refused or malformed", {}, sampler_,
                request_);
    add_d3d12_mistakes();
    if (request_.has_clamp) add_clamp_mistakes();
    if (LoweredView view = lower(&view_); view.source != nullptr) {
      ZeroFilledTiles tiles(*view.source);
      view.source = &tiles;
      add_lowered("an unmapped tile was decoded as bytes of zero", view, sampler_, request_);
    }
    add_output_mistakes(values_of(right[lane_], type), type);
    if (!steps_.passes.empty()) {
      if (view_.kind() == ViewKind::kTexture) add_texture_mistakes();
      if (!uses_sampler(request_.op)) add_load_mistakes();
    }
    for (int other = 0; other < kLanes; ++other) {
      if (other == lane_ || (request_.mask >> other & 1) == 0) continue;
      mistakes_.push_back(
          {fmt::format("it is lane {}'s value", other), values_of(right[other], type)});
    }
    return std::move(mistakes_);
  }

 private:
  // The request on another view of the same contents, if there can be one.
  void add(std::string cause, const ViewDesc& desc, const SamplerDesc& sampler,
           const Request& request) {
    AnyViewDesc other{desc, view_.any_desc().additions};
    other.additions.plane_slice = plane_slice_of(api_, typeless_, desc.Format);
    if (check_view(api_, api_, typeless_, view_.resource().castable_formats(), other).failed())
      return;
    LoweredView view = lower_description(view_.resource(), other);
    view.min_lod = min_lod_;
    add_lowered(std::move(cause), view, sampler, request);
  }

  void add_lowered(std::string cause, const LoweredView& view, const SamplerDesc& sampler,
                   const Request& request) {
    const Result result = golden::execute(view, sampler, request).values;
    mistakes_.push_back(
        {std::move(cause), values_of(result[lane_], value_type_in(request.op, view.format))});
  }

  void add_d3d12_mistakes() {
    if (LoweredView view = lower(&view_); view.swizzle != kIdentitySwizzle) {
      view.swizzle = kIdentitySwizzle;
      add_lowered("the component mapping was ignored", view, sampler_, request_);
    }
    if (LoweredView view = lower(&view_); view_.any_desc().additions.min_lod_clamp > 0) {
      view.min_lod = view_.resource().min_lod();
      add_lowered("the view's ResourceMinLODClamp was ignored", view, sampler_, request_);
      view.min_lod = view_.min_lod() + static_cast<float>(view.first_mip);
      add_lowered("ResourceMinLODClamp was counted in the view's mips, not the resource's", view,
                  sampler_, request_);
    }
  }

  void add_clamp_mistakes() {
    add_request("the lane's clamp was ignored", [](Request& r) { r.has_clamp = false; });
    add_request("the lane's clamp was counted in the resource's mips, not the view's",
                [&](Request& r) {
                  change_floats(r.clamp, [&](double clamp) { return clamp - view_.first_mip(); });
                });
    add_request("a clamp past the last mip was taken for the last mip", [&](Request& r) {
      change_floats(r.clamp,
                    [&](double clamp) { return std::min(clamp, view_.mip_count() - 1.0); });
    });
  }

  // `change` edits a copy of the request.
  void add_request(std::string cause, const auto& change) {
    Request request = request_;
    change(request);
    add(std::move(cause), view_.desc(), sampler_, request);
  }

  void add_sampler(std::string cause, const auto& change) {
    SamplerDesc sampler = sampler_;
    change(sampler);
    add(std::move(cause), view_.desc(), sampler, request_);
  }

  void add_output_mistakes(const Values& right, ValueType type) {
    mistakes_.push_back(with_red_and_blue_swapped({"", right}));
    mistakes_.push_back(
        {"the components are in reverse order", {right[3], right[2], right[1], right[0]}});
    if (type != ValueType::kFloat || compares(request_.op) || is_query(request_.op)) return;
    const auto on_color = [&](double (*curve)(double)) {
      return Values{curve(right[0]), curve(right[1]), curve(right[2]), right[3]};
    };
    mistakes_.push_back({"the result was encoded as sRGB, as an sRGB render target does",
                         on_color(linear_to_srgb<double>)});
    mistakes_.push_back(
        {"the result was decoded from sRGB once too often", on_color(srgb_to_linear<double>)});
  }

  void add_texture_mistakes() {
    add_formats();
    add_slices();
    if (uses_sampler(request_.op)) {
      is_cube(view_.dimension()) ? add_direction_mistakes() : add_coordinate_mistakes();
      add_sampler_mistakes();
    }
    add_request("the offset was ignored", [](Request& r) { r.offset = {}, r.lane_offset = {}; });
    min_lod_ = 0;
    add_mips();
  }

  [[nodiscard]] std::string format_cause(const FormatInfo& other) const {
    if (view_.format().type() == NumberType::kSrgb && other.type() == NumberType::kUnorm) {
      return fmt::format("sRGB was not decoded: the view was {}", other.name);
    }
    if (other.type() == NumberType::kSrgb) {
      return fmt::format("sRGB was decoded: the view was {}", other.name);
    }
    for (const VideoView& video : video_views(typeless_.format)) {
      if (video.view != other.format || video.plane == view_.plane()) continue;
      return fmt::format("the {} plane was read, as {}", video.plane == 0 ? "luma" : "chroma",
                         other.name);
    }
    return fmt::format("the view's format was {}", other.name);
  }

  void add_formats() {
    for (const Format format : allowed_formats(api_, typeless_, ViewKind::kTexture,
                                               view_.resource().castable_formats())) {
      ViewDesc desc = view_.desc();
      if (format == desc.Format) continue;
      desc.Format = format;
      add(format_cause(format_info(format)), desc, sampler_, request_);
      if (format_info(format).type() != NumberType::kUnorm ||
          view_.format().type() != NumberType::kSrgb) {
        continue;
      }
      Mistake late = {"sRGB was decoded after filtering, not before", mistakes_.back().values};
      for (int c = 0; c < 3; ++c) late.values[c] = srgb_to_linear(late.values[c]);
      mistakes_.push_back(late);
    }
  }

  void add_mips() {
    ViewWindow window = window_of(view_.desc());
    Request request = request_;
    if (request.op == Op::kLd) request.scalar = {};
    request.has_clamp = false;
    window.mips = 1;
    for (window.first_mip = 0; window.first_mip < typeless_.mip_levels; ++window.first_mip) {
      add(fmt::format("mip {} of the resource was read", window.first_mip),
          make_texture_view_desc(view_.desc().Format, view_.dimension(), window), sampler_,
          request);
    }
  }

  void add_slices() {
    if (typeless_.array_size == 1) return;
    const ViewDimension dimension = array_form(view_.dimension());
    ViewWindow window = window_of(view_.desc());
    Request request = request_;
    request.coord[axis_count(dimension)] = {};
    window.layers = 1;
    for (window.first_slice = 0; window.first_slice < typeless_.array_size; ++window.first_slice) {
      add(fmt::format("{}slice {} of the resource was read",
                      is_cube(dimension) ? "the cube that starts at " : "", window.first_slice),
          make_texture_view_desc(view_.desc().Format, dimension, window), sampler_, request);
    }
  }

  void add_shift(std::string_view distance, double texels, int first_axis, int last_axis) {
    const std::uint32_t mip = steps_.passes[0].mip;
    const std::array sizes = {view_.width(mip), view_.height(mip), view_.depth(mip)};
    const std::string axes =
        first_axis == last_axis ? fmt::format("{} was", "uvw"[first_axis]) : "the coordinates were";
    add_request(fmt::format("{} {} too {}", axes, distance, texels < 0 ? "low" : "high"),
                [&](Request& r) {
                  for (int axis = first_axis; axis <= last_axis; ++axis) {
                    change_floats(r.coord[axis], [&](float u) { return u + texels / sizes[axis]; });
                  }
                });
  }

  void add_coordinate_mistakes() {
    const int axes = axis_count(view_.dimension());
    for (const double texels : {0.5, -0.5, 1.0, -1.0}) {
      const char* distance = std::abs(texels) < 1 ? "half a texel" : "a texel";
      if (axes > 1) add_shift(distance, texels, 0, axes - 1);
      for (int axis = 0; axis < axes; ++axis) add_shift(distance, texels, axis, axis);
    }
    if (axes == 1) return;
    add_request("v was flipped, as between OpenGL and Direct3D",
                [](Request& r) { change_floats(r.coord[1], [](float v) { return 1 - v; }); });
    add_request("u and v were swapped", [](Request& r) { std::swap(r.coord[0], r.coord[1]); });
  }

  void add_direction_mistakes() {
    for (int axis = 0; axis < 3; ++axis) {
      add_request(fmt::format("the direction's {} was negated", "xyz"[axis]), [&](Request& r) {
        for (Quad* quad : {&r.coord[axis], &r.ddx[axis], &r.ddy[axis]}) {
          change_floats(*quad, std::negate());
        }
      });
    }
    if (!steps_.levels || compares(request_.op)) return;
    // The same position and level of detail, on one face taken as a 2D texture.
    Request request = {.op = Op::kSampleL};
    for (int axis = 0; axis < 2; ++axis) {
      change_floats(request.coord[axis],
                    [&](float) { return *steps_.point->position[axis] * 0x1p-32; });
    }
    change_floats(request.scalar, [&](float) { return steps_.levels->clamped / 256.0; });
    for (std::uint32_t face = 0; face < kCubeFaces; ++face) {
      const bool is_own = static_cast<int>(face) == steps_.point->cube->face;
      add(is_own ? "filtering stopped at the face's edge" : fmt::format("face {} was read", face),
          make_texture_view_desc(view_.desc().Format, ViewDimension::kTexture2DArray,
                                 {view_.first_mip(), view_.mip_count(),
                                  view_.first_slice() + steps_.point->slice + face, 1}),
          {.Filter = sampler_.Filter}, request);
    }
  }

  void add_sampler_mistakes() {
    for (const Filter base :
         {Filter::kMinMagMipPoint, Filter::kMinMagLinearMipPoint, Filter::kMinMagMipLinear}) {
      const Filter filter = with_reduction(base, reduction_of(sampler_.Filter));
      add_sampler("the filter was " + name_of(filter), [&](SamplerDesc& s) { s.Filter = filter; });
    }
    for (const NameTable::Entry& mode : names_of<AddressMode>().entries()) {
      add_sampler("the address mode was " + mode.name, [&](SamplerDesc& s) {
        s.AddressU = s.AddressV = s.AddressW = AddressMode{mode.value};
      });
    }
    if (!compares(request_.op)) return;
    for (const NameTable::Entry& function : names_of<Comparison>().entries()) {
      add_sampler("the comparison was " + function.name,
                  [&](SamplerDesc& s) { s.ComparisonFunc = Comparison{function.value}; });
    }
  }

  void add_load_mistakes() {
    add_request("the load was out of range", [](Request& r) { r.coord[0].fill(0x7FFFFFFC); });
    const int step = request_.op == Op::kLdRaw ? 4 : 1;
    for (int axis = 0; axis < axis_count(view_.dimension()); ++axis) {
      for (const int by : {step, -step}) {
        add_request(fmt::format("{} was {} too {}", "xyz"[axis], step, by < 0 ? "low" : "high"),
                    [&](Request& r) { r.coord[axis][lane_] += by; });
      }
    }
    if (request_.op != Op::kLd2dms) return;
    for (std::uint32_t sample = 0; sample < view_.sample_count(); ++sample) {
      add_request(fmt::format("sample {} was read", sample),
                  [&](Request& r) { r.scalar.fill(sample); });
    }
  }

  const View& view_;
  const SamplerDesc& sampler_;
  const Request& request_;
  int lane_;
  Api api_;
  ResourceDesc typeless_;
  float min_lod_;  // of the views that add() makes
  golden::LaneSteps steps_;
  std::vector<Mistake> mistakes_;
};

}  // namespace

std::vector<Mistake> possible_mistakes(const ExplainedRequest& explained, int lane) {
  if (explained.view == nullptr) return {};
  return MistakeList(explained, lane).make();
}

Mistake with_red_and_blue_swapped(Mistake mistake) {
  mistake.cause +=
      mistake.cause.empty() ? "red and blue are swapped" : ", and red and blue are swapped";
  std::swap(mistake.values[0], mistake.values[2]);
  return mistake;
}

}  // namespace texsim::explain
