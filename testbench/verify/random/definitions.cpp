#include "testbench/verify/random/definitions.h"

#include <optional>
#include <stdexcept>

#include "descriptors/device/rules.h"

namespace texsim::random {
namespace {

constexpr std::uint32_t kMaxVolumeEdge = 2048;

// Each kind of format has datapath of its own, so a rare kind is drawn more often.
std::uint32_t weight_of(const Shape& shape) {
  // In the order of ViewDimension.
  constexpr std::uint32_t kByDimension[] = {0, 2, 3, 3, 7, 5, 2, 2, 5, 5, 4, 1};
  const std::uint32_t weight = kByDimension[static_cast<int>(shape.dimension)];
  const FormatInfo& format = format_info(shape.format);
  if (shape.kind == ViewKind::kRawBuffer || shape.kind == ViewKind::kStructuredBuffer) {
    return shape.kind == ViewKind::kRawBuffer ? 200 : weight * 70;
  }
  if (shape.video != Format::kUnknown || format.is_integer()) return weight;
  if (shape.kind != ViewKind::kTexture || is_multisampled(shape.dimension)) return weight * 2;
  if (format.layout == Layout::kBc6h || format.layout == Layout::kBc7) return weight * 12;
  if (format.layout == Layout::kAstc) return weight * 2;  // there are 42
  if (format.supports(format_support::kCompare))
    return weight * (format.type() == NumberType::kFloat ? 10 : 14);
  return weight * (format.type() == NumberType::kFloat ? 6 : format.is_compressed() ? 4 : 3);
}

std::uint64_t draw_budget_bytes(BiasedRandom& rng, SizeClass size_class) {
  if (size_class == SizeClass::kSparse) return std::uint64_t{1} << 40;
  if (size_class == SizeClass::kLarge) return rng.chance(0.03) ? 1 << 20 : 64 << 10;
  return size_class == SizeClass::kThin ? 48 << 10 : 6 << 10;
}

// Without a budget, one is drawn for the size class.
using Budget = std::optional<std::uint64_t>;

ResourceDesc draw_buffer(BiasedRandom& rng, const Shape& shape, SizeClass size_class,
                         Budget budget_bytes) {
  ResourceDesc desc{.dimension = ResourceDimension::kBuffer};
  std::uint32_t element_bytes = format_info(shape.format).element_bytes();
  if (shape.kind == ViewKind::kStructuredBuffer) {
    element_bytes = desc.structure_byte_stride = 4 * rng.size(kMaxStructureBytes / 4);
    desc.misc_flags = kMiscBufferStructured;
  } else if (shape.kind == ViewKind::kRawBuffer) {
    desc.misc_flags = kMiscBufferAllowRawViews;
  }
  if (budget_bytes) {
    desc.byte_width = *budget_bytes / element_bytes * element_bytes;
    return desc;
  }
  const std::uint64_t budget =
      std::min<std::uint64_t>(draw_budget_bytes(rng, size_class), UINT32_MAX);
  const auto most = static_cast<std::uint32_t>(budget / element_bytes);
  desc.byte_width =
      element_bytes *
      (size_class == SizeClass::kSmall ? rng.size(most) : most - rng.below(most / 4 * 3 + 1));
  return desc;
}

// The sizes of a texture, as they are drawn and then cut down to a budget.
class TextureSizer {
 public:
  TextureSizer(BiasedRandom& rng, const Constraints& constraints, const Shape& shape,
               ResourceDesc& desc)
      : rng_(rng), constraints_(constraints), dimension_(shape.dimension), desc_(desc) {}

  void draw(SizeClass size_class, Budget budget) {
    const bool volume = dimension_ == ViewDimension::kTexture3D;
    const std::uint32_t edge = std::min(constraints_.max_size, volume ? kMaxVolumeEdge : ~0U);
    std::vector<std::uint32_t*> sizes = {&desc_.width};
    if (axis_count(dimension_) > 1 && !is_cube(dimension_)) sizes.push_back(&desc_.height);
    if (volume) sizes.push_back(&desc_.depth);
    if (is_array(dimension_)) sizes.push_back(&layers_);
    const std::uint32_t* const stretched =
        size_class == SizeClass::kThin ? rng_.pick(sizes) : nullptr;
    for (std::uint32_t* size : sizes) {
      const bool is_layers = size == &layers_;
      const std::uint32_t limit =
          is_layers ? constraints_.max_array_size / slices_per_layer(dimension_) : edge;
      const bool huge = size_class == SizeClass::kSparse || size == stretched;
      const bool large = size_class == SizeClass::kLarge && !is_layers;
      const std::uint32_t most = huge ? limit : std::min(limit, large ? 2048U : is_layers ? 5 : 64);
      *size = !huge && !large    ? rng_.size(most)
              : rng_.chance(0.4) ? most
                                 : most - rng_.below(most - most / 8);
    }
    const std::uint64_t budget_bytes = budget ? *budget : draw_budget_bytes(rng_, size_class);
    // Past a few rounds, what is stretched must give way too.
    for (int round = 0; settle() > budget_bytes && round < 400; ++round) {
      std::uint32_t* size =
          size_class == SizeClass::kLarge ? sizes[round % sizes.size()] : rng_.pick(sizes);
      if (size != stretched || round > 60) *size = std::max(*size / 2, 1U);
    }
  }

 private:
  // Makes the sizes legal, and returns the bytes of the top mips.
  std::uint64_t settle() {
    const FormatInfo& format = format_info(desc_.format);
    const auto fit = [&](std::uint32_t& size, std::uint32_t step) {
      if (!constraints_.allows(Feature::kOddSizes)) size = std::bit_floor(size);
      size = std::max(size / step, 1U) * step;
    };
    fit(desc_.width, format.width_step());
    fit(desc_.height, format.height_step());
    fit(desc_.depth, 1);
    if (is_cube(dimension_)) desc_.height = desc_.width;
    desc_.array_size = layers_ * slices_per_layer(dimension_);
    return contents_bytes(desc_);
  }

  BiasedRandom& rng_;
  const Constraints& constraints_;
  ViewDimension dimension_;
  ResourceDesc& desc_;
  std::uint32_t layers_ = 1;
};

ResourceDesc draw_top_mip(BiasedRandom& rng, const Constraints& constraints, const Shape& shape,
                          SizeClass size_class, Budget budget_bytes) {
  const ViewDimension dimension = shape.dimension;
  if (is_buffer(dimension)) return draw_buffer(rng, shape, size_class, budget_bytes);
  ResourceDesc desc{.format = draw_resource_format(rng, constraints, shape)};
  if (axis_count(dimension) == 1) desc.dimension = ResourceDimension::kTexture1D;
  if (dimension == ViewDimension::kTexture3D) desc.dimension = ResourceDimension::kTexture3D;
  if (is_cube(dimension)) desc.misc_flags = kMiscTextureCube;
  if (is_multisampled(dimension)) {
    desc.sample_count = 1U << rng.below(std::bit_width(constraints.max_samples));
  }
  TextureSizer(rng, constraints, shape, desc).draw(size_class, budget_bytes);
  return desc;
}

ViewDesc buffer_view(const Shape& shape, std::uint32_t first, std::uint32_t count) {
  const std::uint32_t flags = shape.kind == ViewKind::kRawBuffer ? kBufferExRaw : 0;
  return make_view_desc(shape.format, shape.dimension, {first, count, flags});
}

std::uint32_t buffer_elements(const ResourceDesc& resource, const Shape& shape) {
  return resource.byte_width / buffer_element_bytes(resource, {buffer_view(shape, 0, 0)});
}

ViewDesc draw_buffer_view(BiasedRandom& rng, bool windowed, const ResourceDesc& resource,
                          const Shape& shape) {
  const bool raw = shape.kind == ViewKind::kRawBuffer;
  const std::uint32_t available = buffer_elements(resource, shape);
  std::uint32_t first = windowed ? rng.size(available) - 1 : 0;
  if (raw) first -= first % kRawAlignmentElements;
  const std::uint32_t most = std::min(available - first, raw ? ~0U : kMaxBufferElements);
  return buffer_view(shape, first, windowed && rng.chance(0.6) ? 1 + rng.below(most) : most);
}

// Whole numbers and halves decide between mips, so they and their neighbours come often.
double draw_level(BiasedRandom& rng, double low, double high) {
  const double level = rng.uniform(low, high);
  if (rng.chance(0.5)) return level;
  return std::floor(2 * level) / 2 + rng.one_of({0.0, 0.0, 0.0, 0x1p-8, -0x1p-8, 0x1p-10, -0x1p-9});
}

float draw_border_component(BiasedRandom& rng, bool special) {
  switch (rng.weighted({6, 3, 2, special ? 2U : 0U})) {
    case 0:
      return static_cast<float>(rng.unit());
    case 1:
      return rng.one_of({0.0F, 1.0F, 0.5F, -1.0F});
    case 2: {
      const double sign = rng.sign();
      return static_cast<float>(sign * rng.magnitude(-3, rng.chance(0.7) ? 1 : 18));
    }
    default:
      return std::bit_cast<float>(rng.special_float_bits());
  }
}

}  // namespace

void require(const Verdict& verdict) {
  if (verdict.failed()) throw std::logic_error("a random test was refused: " + verdict.reason);
}

Shape draw_shape(BiasedRandom& rng, const std::vector<Shape>& shapes) {
  std::vector<std::uint32_t> weights;
  weights.reserve(shapes.size());
  for (const Shape& shape : shapes) weights.push_back(weight_of(shape));
  return shapes[rng.weighted(weights)];
}

Format draw_resource_format(BiasedRandom& rng, const Constraints& constraints, const Shape& shape) {
  if (shape.video != Format::kUnknown) return shape.video;
  const Format family = format_info(shape.format).family;
  if (family == Format::kR24G8Typeless || family == Format::kR32G8X24Typeless) return family;
  const bool typeless =
      family != Format::kUnknown && constraints.allows(Feature::kTypeless) && rng.chance(0.6);
  return typeless ? family : shape.format;
}

ResourceDesc draw_resource(BiasedRandom& rng, const Constraints& constraints, const Shape& shape,
                           SizeClass size_class) {
  const ViewDimension dimension = shape.dimension;
  ResourceDesc desc = draw_top_mip(rng, constraints, shape, size_class, std::nullopt);
  if (is_buffer(dimension)) return desc;
  const bool may_have_mips = shape.video == Format::kUnknown || shape.video == Format::kAyuv ||
                             shape.video == Format::kY416;
  if (may_have_mips && !is_multisampled(dimension) && constraints.allows(Feature::kMips)) {
    const std::uint32_t full = full_mip_count(desc);
    desc.mip_levels =
        size_class == SizeClass::kSparse || rng.chance(0.7) ? full : 1 + rng.below(full);
  }
  return desc;
}

ResourceDesc draw_resource_of_size(BiasedRandom& rng, const Constraints& constraints,
                                   const Shape& shape, std::uint64_t budget_bytes) {
  return draw_top_mip(rng, constraints, shape, SizeClass::kLarge, budget_bytes);
}

Shape draw_other_shape(BiasedRandom& rng, const Choices& choices, const ResourceDesc& resource,
                       const Shape& shape) {
  if (shape.kind != ViewKind::kTexture) return shape;
  const std::vector<Format> formats = allowed_formats(Api::kD3d11, resource, shape.kind);
  const std::vector<ViewDimension> dimensions = allowed_dimensions(Api::kD3d11, resource);
  const bool same_dimension = rng.chance(0.7);
  std::vector<Shape> others;
  for (const Shape& other : choices.shapes) {
    if (other.video == shape.video && (!same_dimension || other.dimension == shape.dimension) &&
        std::ranges::count(dimensions, other.dimension) != 0 &&
        std::ranges::count(formats, other.format) != 0) {
      others.push_back(other);
    }
  }
  return others.empty() ? shape : rng.pick(others);
}

ViewDesc draw_view(BiasedRandom& rng, const Constraints& constraints, const ResourceDesc& resource,
                   const Shape& shape, std::uint32_t slice) {
  const bool windowed = constraints.allows(Feature::kViewWindows) && rng.chance(0.4);
  if (shape.kind != ViewKind::kTexture) return draw_buffer_view(rng, windowed, resource, shape);
  ViewWindow window{.mips = kAllRemaining, .layers = kAllRemaining};
  if (windowed && !is_multisampled(shape.dimension)) {
    window.first_mip =
        rng.chance(0.7) ? rng.size(resource.mip_levels + 1) % resource.mip_levels : 0;
    if (rng.chance(0.5)) window.mips = 1 + rng.below(resource.mip_levels - window.first_mip);
  }
  if (windowed && is_array(shape.dimension)) {
    const std::uint32_t step = slices_per_layer(shape.dimension);
    slice = std::min(slice, resource.array_size - step);
    window.first_slice = slice - rng.index(slice + 1);
    const std::uint32_t most = (resource.array_size - window.first_slice) / step;
    const std::uint32_t least = (slice - window.first_slice) / step + 1;
    if (rng.chance(0.6)) window.layers = least + rng.index(most - least + 1);
  }
  return make_texture_view_desc(shape.format, shape.dimension, window);
}

ViewDesc whole_view(const ResourceDesc& resource, const Shape& shape) {
  if (shape.kind != ViewKind::kTexture)
    return buffer_view(shape, 0, buffer_elements(resource, shape));
  return make_texture_view_desc(shape.format, shape.dimension,
                                {.mips = kAllRemaining, .layers = kAllRemaining});
}

float draw_resource_min_lod(BiasedRandom& rng, const ResourceDesc& resource) {
  return static_cast<float>(std::max(draw_level(rng, 0, resource.mip_levels + 0.3), 0.0));
}

SamplerDesc draw_sampler(BiasedRandom& rng, const Constraints& constraints, const Choices& choices,
                         bool comparing) {
  const std::vector<Filter>& filters =
      comparing ? choices.comparison_filters : choices.plain_filters;
  std::vector<std::uint32_t> weights;
  for (const Filter filter : filters) {
    const bool is_extreme = is_min_or_max(reduction_of(filter));
    const bool all_linear = min_is_linear(filter) && mag_is_linear(filter);
    weights.push_back((is_extreme ? 1 : 5) * (is_anisotropic(filter) ? 6 : all_linear ? 3 : 1));
  }
  SamplerDesc desc{.Filter = filters[rng.weighted(weights)]};
  desc.AddressU = rng.pick(choices.address_modes);
  desc.AddressV = rng.chance(0.4) ? desc.AddressU : rng.pick(choices.address_modes);
  desc.AddressW = rng.chance(0.4) ? desc.AddressU : rng.pick(choices.address_modes);
  if (is_anisotropic(desc.Filter) || rng.chance(0.2)) {
    desc.MaxAnisotropy =
        rng.chance(0.4) ? constraints.max_anisotropy : 1 + rng.below(constraints.max_anisotropy);
    if (choices.undefined && rng.chance(0.02)) desc.MaxAnisotropy = 0;
  }
  if (comparing || rng.chance(0.2)) desc.ComparisonFunc = Comparison{1 + rng.below(8)};
  const bool special = constraints.allows(Feature::kSpecialOperands);
  for (float& component : desc.BorderColor) component = draw_border_component(rng, special);
  if (constraints.allows(Feature::kLodBias) && rng.chance(comparing ? 0.6 : 0.3)) {
    const double reach = rng.chance(0.8) ? 2 : 17;
    desc.MipLODBias =
        std::clamp(static_cast<float>(draw_level(rng, -reach, reach)), -16.0F, 15.99F);
  }
  if (constraints.allows(Feature::kLodClamps)) {
    const double reach = rng.chance(0.85) ? 1 : 10;
    if (rng.chance(0.2)) desc.MinLOD = static_cast<float>(reach * draw_level(rng, -2, 4));
    if (rng.chance(0.2)) desc.MaxLOD = static_cast<float>(reach * draw_level(rng, -1, 6));
  }
  return desc;
}

}  // namespace texsim::random
