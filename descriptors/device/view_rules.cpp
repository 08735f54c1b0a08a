#include <algorithm>

#include "descriptors/device/casts.h"
#include "descriptors/device/reasons.h"
#include "descriptors/device/rules.h"

namespace texsim {
namespace {

std::string count_text(std::uint32_t count) {
  return count == kAllRemaining ? "-1" : std::to_string(count);
}

Api first_api_with(ViewDimension dimension) {
  if (dimension == ViewDimension::kBufferEx) return Api::kD3d11;
  return dimension == ViewDimension::kTextureCubeArray ? Api::kD3d10_1 : Api::kD3d10;
}

// Returns whether it is one.
bool check_mapping(std::uint32_t mapping, Reasons& reasons) {
  const Swizzle swizzle = swizzle_of(mapping);
  const bool is_framed = mapping_of(swizzle) == mapping;
  if (!is_framed) {
    reasons.add(
        "Shader4ComponentMapping is {:#x}, but must have bit 12 set and no higher one (the "
        "identity is {:#x})",
        mapping, kIdentityMapping);
  }
  const auto* wrong = std::ranges::max_element(swizzle);
  if (*wrong > kSwizzleOne) {
    reasons.add(
        "Shader4ComponentMapping is {:#x}, with {} for {}, but 0 to 3 pick a component, 4 is zero "
        "and 5 is one",
        mapping, *wrong, "xyzw"[wrong - swizzle.begin()]);
  }
  return is_framed && *wrong <= kSwizzleOne;
}

class ViewCheck {
 public:
  ViewCheck(Api api, Api structure, const ResourceDesc& resource, std::span<const Format> castable,
            AnyViewDesc& desc)
      : api_(api),
        structure_(std::min(api, structure)),
        resource_(resource),
        castable_(castable),
        whole_(desc),
        desc_(desc.base),
        additions_(desc.additions) {}

  Verdict run() {
    check_additions_exist();
    kind_ = view_kind(resource_, whole_);
    if ((resource_.bind_flags & kBindShaderResource) == 0) {
      reasons_.add("the resource's BindFlags is {}, but a view needs SHADER_RESOURCE",
                   bind_flag_names().flags_text(resource_.bind_flags));
    }
    check_dimension();
    const bool format_allowed = check_format();
    // The union means nothing under a dimension that is unknown, or of the other kind of resource.
    const bool known = !view_member(desc_.ViewDimension).name.empty();
    if (known && kind_ == ViewKind::kTexture && !is_buffer(desc_.ViewDimension)) check_window();
    if (kind_ != ViewKind::kTexture && is_buffer(desc_.ViewDimension))
      check_elements(format_allowed);
    if (format_allowed && kind_ == ViewKind::kTexture) check_plane();
    if (known && format_allowed && kind_ == ViewKind::kTexture) check_view_of_blocks();
    check_component_mapping();
    return reasons_.verdict();
  }

 private:
  [[nodiscard]] bool is_d3d12() const { return api_ == Api::kD3d12; }

  void check_additions_exist() {
    additions_ = additions_used(desc_.ViewDimension, additions_);
    if (first_api_with(additions_) <= api_) return;
    reasons_.add("the description has members of {}, which {} lacks",
                 name_of(first_api_with(additions_)), name_of(api_));
    additions_ = {};
  }

  [[nodiscard]] std::string resource_text() const {
    if (format_info(resource_.format).is_video()) {
      return fmt::format("a video texture of {}", counted(resource_.array_size, "slice"));
    }
    if (resource_.sample_count > 1) return "a multisampled texture";
    if ((resource_.misc_flags & kMiscTextureCube) != 0)
      return "a TEXTURECUBE resource of " + name_of(api_);
    if (resource_.dimension == ResourceDimension::kTexture2D && is_cube(desc_.ViewDimension)) {
      if (!is_d3d12()) return "a resource without TEXTURECUBE in its MiscFlags";
      return fmt::format("a {} texture of {}x{} with {} (a cube needs 6 square slices)",
                         name_of(resource_.format), resource_.width, resource_.height,
                         counted(resource_.array_size, "slice"));
    }
    return fmt::format("a {} resource", name_of(resource_.dimension));
  }

  void check_dimension() {
    std::vector<ViewDimension> allowed = allowed_dimensions(api_, resource_);
    std::erase_if(allowed, [&](ViewDimension d) { return first_api_with(d) > structure_; });
    const ViewDimension dimension = desc_.ViewDimension;
    if (std::ranges::find(allowed, dimension) != allowed.end()) return;
    std::string absence;
    if (first_api_with(dimension) > structure_) {
      absence = fmt::format(" (new in {}, so not in {})", name_of(first_api_with(dimension)),
                            name_of(structure_));
    } else if (is_d3d12() && dimension == ViewDimension::kBufferEx) {
      absence = " (not in d3d12, where Buffer has the Flags)";
    }
    reasons_.add("ViewDimension is {}{}, but {} takes only {}", name_of(dimension), absence,
                 resource_text(), one_of(allowed));
  }

  bool check_format() {
    const Format given = desc_.Format;
    if (kind_ == ViewKind::kTexture && given == Format::kUnknown) desc_.Format = resource_.format;
    const std::vector<Format> allowed = allowed_formats(api_, resource_, kind_, castable_);
    if (std::ranges::find(allowed, desc_.Format) != allowed.end()) return true;
    const std::string meaning =
        given == desc_.Format ? "" : fmt::format(" (so the resource's {})", name_of(desc_.Format));
    reasons_.add("Format is {}{}, but {}", name_of(given), meaning,
                 kind_ == ViewKind::kTexture ? texture_format_rule(allowed) : buffer_format_rule());
    return false;
  }

  [[nodiscard]] std::string texture_format_rule(const std::vector<Format>& allowed) const {
    const FormatInfo& own = format_info(resource_.format);
    if (!castable_.empty()) {
      return allowed.empty()
                 ? fmt::format("no shader can read {}, nor any of the texture's CastableFormats",
                               own.name)
                 : fmt::format("a {} texture with these CastableFormats takes only {}", own.name,
                               one_of(allowed));
    }
    if (allowed.empty() && !allowed_formats(Api::kD3d11, resource_, kind_).empty()) {
      return "a multisampled depth texture can be read only from d3d10_1 on";
    }
    std::string rule = allowed.empty()
                           ? fmt::format("no shader can read a {} texture", own.name)
                           : fmt::format("a {} texture takes only {}", own.name, one_of(allowed));
    if (!own.is_typeless() && own.family != Format::kUnknown &&
        (allowed.empty() || own.family == format_info(desc_.Format).family)) {
      const FormatInfo& wanted = format_info(desc_.Format);
      if (!is_d3d12()) {
        rule += fmt::format(" (create it as {} to view it in other formats)", name_of(own.family));
      } else if (wanted.supports(format_support::kLoad)) {
        rule += fmt::format(" ({}: create it as {}, or with CastableFormats)",
                            why_no_cast(own, wanted), name_of(own.family));
      }
    }
    return rule;
  }

  [[nodiscard]] std::string buffer_format_rule() const {
    if (kind_ == ViewKind::kRawBuffer) return "a raw view takes only R32_TYPELESS";
    if (kind_ == ViewKind::kStructuredBuffer) {
      return is_d3d12() ? "a view with a StructureByteStride takes only UNKNOWN"
                        : "a structured buffer takes only UNKNOWN";
    }
    if (format_info(desc_.Format).supports(format_support::kBuffer)) {
      if (resource_.is_tiled()) return "a TILED buffer takes no R32G32B32 format";
      return fmt::format(
          "a buffer whose BindFlags is {} takes no R32G32B32 format (one that is no vertex, index, "
          "constant or stream-output buffer does)",
          bind_flag_names().flags_text(resource_.bind_flags));
    }
    const char* hint = "";
    if (desc_.Format == Format::kR32Typeless) {
      hint = is_d3d12() ? " (R32_TYPELESS is for the RAW flag)"
                        : " (R32_TYPELESS is for BUFFEREX with the RAW flag)";
    } else if (desc_.Format == Format::kUnknown) {
      hint = is_d3d12() ? " (UNKNOWN is for a view with a StructureByteStride)"
                        : " (UNKNOWN is for BUFFER_STRUCTURED buffers)";
    }
    return fmt::format(
        "a typed buffer view needs a format that buffers support, such as R32_FLOAT or "
        "R8G8B8A8_UNORM{}",
        hint);
  }

  // A run of mips or of layers: the members that give it, and what the resource has.
  struct Run {
    std::string_view first_member, count_member, noun;
    std::uint32_t available;
    std::uint32_t step = 1;
  };

  void check_run(const Run& run, std::uint32_t first, std::uint32_t& count) {
    const std::string has = counted(run.available, run.noun);
    if (run.available < run.step) return;  // a cube view of too few slices: its dimension is wrong
    if (first > run.available - run.step) {
      reasons_.add("{} is {}, but the resource has {} ({}{})", run.first_member, count_text(first),
                   has, run.step > 1 ? "a cube may start at " : "",
                   span_text(0, run.available - run.step));
      first = 0;  // so that a count that could never fit is named too
    }
    const std::uint32_t most = (run.available - first) / run.step;
    if (count == kAllRemaining) count = most;
    if (count == 0 || count > most) {
      reasons_.add("{} is {}, but from {} {} the resource's {} allow{} {}, or -1 for all",
                   run.count_member, count, run.first_member, first, has,
                   run.available == 1 ? "s" : "", span_text(1, most));
    }
  }

  void check_window() {
    const ViewDimension dimension = desc_.ViewDimension;
    ViewWindow window = window_of(desc_);
    check_run({"MostDetailedMip", "MipLevels", "mip level", resource_.mip_levels}, window.first_mip,
              window.mips);
    if (is_array(dimension)) {
      const auto members = view_member(dimension).fields.last(2);
      check_run(
          {members[0], members[1], "slice", resource_.array_size, slices_per_layer(dimension)},
          window.first_slice, window.layers);
    }
    desc_ = make_texture_view_desc(desc_.Format, dimension, window);
  }

  // Before d3d11_3 there is no PlaneSlice, and the format alone picks the plane.
  void check_plane() {
    if (structure_ < Api::kD3d11_3 || !has_plane_slice(desc_.ViewDimension)) return;
    const std::uint32_t plane = plane_slice_of(api_, resource_, desc_.Format);
    if (additions_.plane_slice == plane) return;
    reasons_.add("PlaneSlice is {}, but under {} a {} view of a {} texture shows plane {}",
                 count_text(additions_.plane_slice), name_of(api_), name_of(desc_.Format),
                 name_of(resource_.format), plane);
  }

  void check_view_of_blocks() {
    if (is_buffer(desc_.ViewDimension) ||
        !shows_blocks(format_info(resource_.format), format_info(desc_.Format))) {
      return;
    }
    const ViewWindow window = window_of(desc_);
    const std::uint64_t slices =
        std::uint64_t{window.layers} * slices_per_layer(desc_.ViewDimension);
    if (window.mips <= 1 && slices <= 1) return;
    reasons_.add(
        "the view has {} and {}, but one that shows a {} texture's blocks as {} may have only 1 of "
        "each",
        counted(window.mips, "mip level"), counted(slices, "slice"), name_of(resource_.format),
        name_of(desc_.Format));
  }

  void check_component_mapping() {
    const std::uint32_t mapping = additions_.component_mapping;
    if (!check_mapping(mapping, reasons_) || mapping == kIdentityMapping) return;
    if (kind_ != ViewKind::kRawBuffer && kind_ != ViewKind::kStructuredBuffer) return;
    reasons_.add("Shader4ComponentMapping is {:#x}, but a {} view takes only the identity, {:#x}",
                 mapping, kind_ == ViewKind::kRawBuffer ? "raw" : "structured", kIdentityMapping);
  }

  void check_stride() {
    const std::uint32_t stride = additions_.structure_byte_stride;
    if (stride == 0) return;
    if (kind_ == ViewKind::kRawBuffer) {
      reasons_.add("StructureByteStride is {}, but a raw view's must be 0", stride);
    } else if (!is_valid_stride(stride)) {
      reasons_.add("StructureByteStride is {}, but must be 0, or a multiple of 4 up to {}", stride,
                   kMaxStructureBytes);
    }
  }

  void check_elements(bool format_allowed) {
    const auto [first_low, count, third_word, unused] = view_values(desc_);
    const std::uint64_t first = whole_.first_element();
    const bool is_ex = desc_.ViewDimension == ViewDimension::kBufferEx;
    const std::uint32_t flags = is_ex ? third_word : additions_.buffer_flags;
    check_stride();
    if ((flags & ~kBufferExRaw) != 0)
      reasons_.add("Flags is {:#x}, but must be 0 or RAW (1)", flags);
    if (kind_ == ViewKind::kRawBuffer) check_raw(first);
    if (count == 0) reasons_.add("NumElements is 0, but must be at least 1");
    if (count > kMaxBufferElements && kind_ != ViewKind::kRawBuffer) {
      reasons_.add("NumElements is {}, but only a raw view may have more than 2^27 ({}){}", count,
                   kMaxBufferElements,
                   count == kAllRemaining ? ", and -1 does not mean all here" : "");
    }
    if (format_allowed || kind_ != ViewKind::kTypedBuffer) {
      const std::uint32_t element_bytes = buffer_element_bytes(resource_, whole_);
      const std::uint64_t available = resource_.buffer_bytes() / element_bytes;
      if (first > available || count > available - first) {
        reasons_.add(
            "FirstElement is {} and NumElements is {}, but their sum may be at most {}: the buffer "
            "has {}, and an element takes {}",
            first, count, available, counted(resource_.buffer_bytes(), "byte"), element_bytes);
      }
    }
    desc_ =
        make_view_desc(desc_.Format, desc_.ViewDimension, {first_low, count, is_ex ? flags : 0});
  }

  void check_raw(std::uint64_t first) {
    if (!is_d3d12() && (resource_.misc_flags & kMiscBufferAllowRawViews) == 0) {
      reasons_.add(
          "Flags has RAW, but the buffer's MiscFlags is {}, and a raw view needs "
          "BUFFER_ALLOW_RAW_VIEWS",
          misc_flag_names().flags_text(resource_.misc_flags));
    }
    if (first % kRawAlignmentElements != 0) {
      reasons_.add("FirstElement is {}, but a raw view must start at a multiple of 4 (16 bytes)",
                   first);
    }
  }

  Api api_;
  Api structure_;
  const ResourceDesc& resource_;
  std::span<const Format> castable_;
  AnyViewDesc& whole_;
  ViewDesc& desc_;  // the two parts of whole_
  ViewAdditions& additions_;
  ViewKind kind_ = ViewKind::kTexture;
  Reasons reasons_;
};

}  // namespace

Verdict check_view(Api api, Api structure, const ResourceDesc& resource,
                   std::span<const Format> castable, AnyViewDesc& desc) {
  return ViewCheck(api, structure, resource, castable, desc).run();
}

Verdict check_null_descriptor(const AnyViewDesc* desc) {
  Reasons reasons;
  if (desc == nullptr) {
    reasons.add(
        "the resource and the description are both null, but a null descriptor needs a "
        "description");
    return reasons.verdict();
  }
  const ViewDimension dimension = desc->base.ViewDimension;
  if (dimension < ViewDimension::kBuffer || dimension > ViewDimension::kTextureCubeArray) {
    reasons.add(
        "ViewDimension is {}, but a null descriptor needs one from BUFFER (1) to TEXTURECUBEARRAY "
        "(10)",
        name_of(dimension));
  }
  check_mapping(desc->additions.component_mapping, reasons);
  return reasons.verdict();
}

}  // namespace texsim
