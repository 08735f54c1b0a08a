#include <algorithm>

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

class ViewCheck {
 public:
  ViewCheck(Api api, Api structure, const ResourceDesc& resource, ViewDesc& desc)
      : api_(api),
        structure_(std::min(api, structure)),
        resource_(resource),
        desc_(desc),
        kind_(view_kind(resource, desc)) {}

  Verdict run() {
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
    return reasons_.verdict();
  }

 private:
  [[nodiscard]] std::string resource_text() const {
    if (format_info(resource_.format).is_video()) {
      return fmt::format("a video texture of {}", counted(resource_.array_size, "slice"));
    }
    if (resource_.sample_count > 1) return "a multisampled texture";
    if ((resource_.misc_flags & kMiscTextureCube) != 0)
      return "a TEXTURECUBE resource of " + name_of(api_);
    if (resource_.dimension == ResourceDimension::kTexture2D && is_cube(desc_.ViewDimension)) {
      return "a resource without TEXTURECUBE in its MiscFlags";
    }
    return fmt::format("a {} resource", name_of(resource_.dimension));
  }

  void check_dimension() {
    std::vector<ViewDimension> allowed = allowed_dimensions(api_, resource_);
    std::erase_if(allowed, [&](ViewDimension d) { return first_api_with(d) > structure_; });
    const ViewDimension dimension = desc_.ViewDimension;
    if (std::ranges::find(allowed, dimension) != allowed.end()) return;
    const std::string too_new =
        first_api_with(dimension) > structure_
            ? fmt::format(" (new in {}, so not in {})", name_of(first_api_with(dimension)),
                          name_of(structure_))
            : "";
    reasons_.add("ViewDimension is {}{}, but {} takes only {}", name_of(dimension), too_new,
                 resource_text(), one_of(allowed));
  }

  bool check_format() {
    const Format given = desc_.Format;
    if (kind_ == ViewKind::kTexture && given == Format::kUnknown) desc_.Format = resource_.format;
    const std::vector<Format> allowed = allowed_formats(api_, resource_, kind_);
    if (std::ranges::find(allowed, desc_.Format) != allowed.end()) return true;
    const std::string meaning =
        given == desc_.Format ? "" : fmt::format(" (so the resource's {})", name_of(desc_.Format));
    reasons_.add("Format is {}{}, but {}", name_of(given), meaning,
                 kind_ == ViewKind::kTexture ? texture_format_rule(allowed) : buffer_format_rule());
    return false;
  }

  [[nodiscard]] std::string texture_format_rule(const std::vector<Format>& allowed) const {
    const FormatInfo& own = format_info(resource_.format);
    if (allowed.empty() && !allowed_formats(Api::kD3d11, resource_, kind_).empty()) {
      return "a multisampled depth texture can be read only from d3d10_1 on";
    }
    std::string rule = allowed.empty()
                           ? fmt::format("no shader can read a {} texture", own.name)
                           : fmt::format("a {} texture takes only {}", own.name, one_of(allowed));
    if (!own.is_typeless() && own.family != Format::kUnknown &&
        (allowed.empty() || own.family == format_info(desc_.Format).family)) {
      rule += fmt::format(" (create it as {} to view it in other formats)", name_of(own.family));
    }
    return rule;
  }

  [[nodiscard]] std::string buffer_format_rule() const {
    if (kind_ == ViewKind::kRawBuffer) return "a raw view takes only R32_TYPELESS";
    if (kind_ == ViewKind::kStructuredBuffer) return "a structured buffer takes only UNKNOWN";
    if (format_info(desc_.Format).supports(format_support::kBuffer)) {
      return fmt::format(
          "a buffer whose BindFlags is {} takes no R32G32B32 format (one that is no vertex, index, "
          "constant or stream-output buffer does)",
          bind_flag_names().flags_text(resource_.bind_flags));
    }
    return fmt::format(
        "a typed buffer view needs a format that buffers support, such as R32_FLOAT or "
        "R8G8B8A8_UNORM{}",
        desc_.Format == Format::kR32Typeless ? " (R32_TYPELESS is for BUFFEREX with the RAW flag)"
        : desc_.Format == Format::kUnknown   ? " (UNKNOWN is for BUFFER_STRUCTURED buffers)"
                                             : "");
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

  void check_elements(bool format_allowed) {
    const auto [first, count, third_word, unused] = view_values(desc_);
    const std::uint32_t flags = desc_.ViewDimension == ViewDimension::kBufferEx ? third_word : 0;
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
      const std::uint32_t element_bytes = buffer_element_bytes(resource_, desc_);
      const std::uint32_t available = resource_.byte_width / element_bytes;
      if (std::uint64_t{first} + count > available) {
        reasons_.add(
            "FirstElement is {} and NumElements is {}, but their sum may be at most {}: the buffer "
            "has {}, and an element takes {}",
            first, count, available, counted(resource_.byte_width, "byte"), element_bytes);
      }
    }
    desc_ = make_view_desc(desc_.Format, desc_.ViewDimension, {first, count, flags});
  }

  void check_raw(std::uint32_t first) {
    if ((resource_.misc_flags & kMiscBufferAllowRawViews) == 0) {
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
  ViewDesc& desc_;
  ViewKind kind_;
  Reasons reasons_;
};

}  // namespace

Verdict check_view(Api api, Api structure, const ResourceDesc& resource, ViewDesc& desc) {
  return ViewCheck(api, structure, resource, desc).run();
}

}  // namespace texsim
