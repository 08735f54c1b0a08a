#include <algorithm>
#include <bit>

#include "descriptors/device/bind_rules.h"
#include "descriptors/device/casts.h"
#include "descriptors/device/reasons.h"
#include "descriptors/device/rules.h"
#include "descriptors/device/tile_rules.h"

namespace texsim {
namespace {

constexpr std::uint32_t kMaxVolumeEdge = 2048;
constexpr std::uint32_t kMaxSamples = 8;
constexpr std::uint32_t kShaderBinds = kBindShaderResource | kBindUnorderedAccess;
constexpr std::uint32_t kD3d11Binds = kBindUnorderedAccess | kBindDecoder | kBindVideoEncoder;
constexpr std::uint32_t kD3d10MiscFlags =
    kMiscGenerateMips | kMiscShared | kMiscTextureCube | kMiscSharedKeyedMutex | kMiscGdiCompatible;
// In Direct3D 12 each view says these for itself.
constexpr std::uint32_t kViewKindFlags =
    kMiscTextureCube | kMiscBufferAllowRawViews | kMiscBufferStructured;

bool family_supports(const FormatInfo& format, std::uint32_t support) {
  if (format.family == Format::kUnknown) return format.supports(support);
  return std::ranges::any_of(all_formats(), [&](const FormatInfo& member) {
    return member.family == format.family && member.supports(support);
  });
}

class ResourceCheck {
 public:
  ResourceCheck(Api api, const ResourceDesc& desc)
      : api_(api), desc_(desc), format_(format_info(desc.format)) {}

  Verdict run(std::span<const Format> castable) {
    if (desc_.dimension == ResourceDimension::kBuffer) {
      check_buffer();
    } else if (desc_.dimension >= ResourceDimension::kTexture1D &&
               desc_.dimension <= ResourceDimension::kTexture3D) {
      check_sizes();
      check_format();
      check_cube();
      check_samples();
      check_texture_flags();
      check_depth_flags();
      check_format_binds(desc_, reasons_);
    } else {
      reasons_.add("Dimension is {}, but must be BUFFER, TEXTURE1D, TEXTURE2D or TEXTURE3D",
                   name_of(desc_.dimension));
    }
    check_flags_exist("BindFlags", bind_flag_names(), desc_.bind_flags, kD3d11Binds);
    check_flags_exist("MiscFlags", misc_flag_names(), desc_.misc_flags,
                      ~(kD3d10MiscFlags | kMiscTiled | kMiscTilePool));
    check_castable_formats(api_, desc_, castable, reasons_);
    check_tile_flags(api_, desc_, reasons_);
    return reasons_.verdict();
  }

 private:
  [[nodiscard]] bool binds(std::uint32_t flags) const { return (desc_.bind_flags & flags) != 0; }
  [[nodiscard]] bool has(std::uint32_t flags) const { return (desc_.misc_flags & flags) != 0; }
  [[nodiscard]] bool is(ResourceDimension dimension) const { return desc_.dimension == dimension; }
  [[nodiscard]] std::string binds_text(std::uint32_t among = ~0U) const {
    return bind_flag_names().flags_text(desc_.bind_flags & among);
  }

  void check_flags_exist(const char* member, const NameTable& names, std::uint32_t flags,
                         std::uint32_t only_d3d11) {
    std::uint32_t known = 0;
    for (const NameTable::Entry& entry : names.entries()) known |= entry.value;
    if ((flags & ~known) != 0) {
      reasons_.add("{} has {:#x}, which is none of {}", member, flags & ~known,
                   names.flags_text(known));
    }
    if (const std::uint32_t newer = flags & known & only_d3d11; newer != 0 && api_ < Api::kD3d11) {
      reasons_.add("{} has {}, which needs d3d11, not {}", member, names.flags_text(newer),
                   name_of(api_));
    }
  }

  void forbid_misc_flags(std::uint32_t flags, const char* kind) {
    if (has(flags)) {
      reasons_.add("MiscFlags has {}, which only a {} may have",
                   misc_flag_names().flags_text(desc_.misc_flags & flags), kind);
    }
  }

  void check_buffer() {
    if (desc_.buffer_bytes() == 0) reasons_.add("ByteWidth is 0, but must be at least 1");
    if (desc_.byte_width_high != 0 && api_ != Api::kD3d12) {
      reasons_.add("ByteWidth is {}, but has more than 32 bits only under d3d12, not {}",
                   desc_.buffer_bytes(), name_of(api_));
    }
    if (binds(kBindConstantBuffer) && desc_.byte_width % 16 != 0) {
      reasons_.add("ByteWidth is {}, but a constant buffer's must be a multiple of 16",
                   desc_.buffer_bytes());
    }
    if (binds(kBindConstantBuffer) && binds(~kBindConstantBuffer)) {
      reasons_.add("BindFlags is {}, but CONSTANT_BUFFER must stand alone", binds_text());
    }
    if (constexpr std::uint32_t kTextureBinds = kBindDepthStencil | kBindDecoder;
        binds(kTextureBinds)) {
      reasons_.add("BindFlags has {}, which only a texture may have", binds_text(kTextureBinds));
    }
    forbid_misc_flags(kMiscTextureCube | kMiscGenerateMips, "texture");
    if (has(kMiscBufferStructured)) check_structure();
    if (has(kMiscBufferAllowRawViews) && !binds(kShaderBinds)) {
      reasons_.add(
          "BindFlags is {}, but BUFFER_ALLOW_RAW_VIEWS needs SHADER_RESOURCE or UNORDERED_ACCESS",
          binds_text());
    }
    if (has(kMiscBufferAllowRawViews) && has(kMiscBufferStructured)) {
      reasons_.add(
          "MiscFlags has both BUFFER_ALLOW_RAW_VIEWS and BUFFER_STRUCTURED, but may have only one");
    }
  }

  void check_structure() {
    const std::uint32_t stride = desc_.structure_byte_stride;
    if (!is_valid_stride(stride)) {
      reasons_.add("StructureByteStride is {}, but must be a multiple of 4 from 4 to {}", stride,
                   kMaxStructureBytes);
    }
    if (stride != 0 && desc_.byte_width % stride != 0) {
      reasons_.add("ByteWidth is {}, but must be a multiple of StructureByteStride, {}",
                   desc_.byte_width, stride);
    }
    if (binds(~kShaderBinds)) {
      reasons_.add(
          "BindFlags has {}, but a structured buffer may have only SHADER_RESOURCE and "
          "UNORDERED_ACCESS",
          binds_text(~kShaderBinds));
    }
  }

  void check_size(const char* member, std::uint32_t size, std::uint32_t most) {
    if (size >= 1 && size <= most) return;
    reasons_.add("{} is {}, but a {} of {} allows {}", member, size, name_of(desc_.dimension),
                 name_of(api_), span_text(1, most));
  }

  void check_sizes() {
    const bool volume = is(ResourceDimension::kTexture3D);
    const std::uint32_t edge = volume ? kMaxVolumeEdge : api_ >= Api::kD3d11 ? 16384 : 8192;
    check_size("Width", desc_.width, edge);
    check_size("Height", desc_.height, is(ResourceDimension::kTexture1D) ? 1 : edge);
    check_size("Depth", desc_.depth, volume ? edge : 1);
    check_size("ArraySize", desc_.array_size, volume ? 1 : api_ >= Api::kD3d11 ? 2048 : 512);
    if (desc_.mip_levels > full_mip_count(desc_)) {
      reasons_.add(
          "MipLevels is {}, but a texture whose longest edge is {} has at most {} (0 asks for all)",
          desc_.mip_levels, std::max({desc_.width, desc_.height, desc_.depth}),
          full_mip_count(desc_));
    }
  }

  void check_whole_blocks(const char* member, std::uint32_t size, std::uint32_t step) {
    if (size % step == 0) return;
    reasons_.add("{} is {}, but a {} texture ({}x{}) needs a multiple of {}, such as {}", member,
                 size, format_.name, desc_.width, desc_.height, step,
                 (std::uint64_t{size} / step + 1) * step);
  }

  void check_format() {
    if (!format_.supports(format_support::kTexture2D)) {
      reasons_.add("Format is {}, which no texture may have", name_of(desc_.format));
      return;
    }
    if ((is(ResourceDimension::kTexture1D) && !format_.supports(format_support::kTexture1D)) ||
        (is(ResourceDimension::kTexture3D) && !format_.supports(format_support::kTexture3D))) {
      reasons_.add("Format is {}, which a TEXTURE2D may have, but not a {}", format_.name,
                   name_of(desc_.dimension));
    }
    if (format_.supports(format_support::kOnlyD3d11) && api_ < Api::kD3d11) {
      reasons_.add("Format is {}, which needs d3d11, not {}", format_.name, name_of(api_));
    }
    check_whole_blocks("Width", desc_.width, format_.width_step());
    if (!is(ResourceDimension::kTexture1D)) {
      check_whole_blocks("Height", desc_.height, format_.height_step());
    }
    if (format_.is_video() && desc_.mip_levels > 1 && desc_.format != Format::kAyuv &&
        desc_.format != Format::kY416) {
      reasons_.add(
          "MipLevels is {}, but a {} texture has only 1 (of the video formats, AYUV and Y416 have "
          "mips)",
          desc_.mip_levels, format_.name);
    }
  }

  void check_cube() {
    if (!has(kMiscTextureCube)) return;
    if (!is(ResourceDimension::kTexture2D)) {
      forbid_misc_flags(kMiscTextureCube, "TEXTURE2D");
      return;
    }
    if (desc_.width != desc_.height) {
      reasons_.add("Width is {} and Height is {}, but the faces of a TEXTURECUBE must be square",
                   desc_.width, desc_.height);
    }
    if (api_ == Api::kD3d10 && desc_.array_size != kCubeFaces) {
      reasons_.add("ArraySize is {}, but a TEXTURECUBE of d3d10 needs exactly 6", desc_.array_size);
    } else if (desc_.array_size < kCubeFaces) {
      reasons_.add("ArraySize is {}, but a TEXTURECUBE needs at least 6", desc_.array_size);
    }
    if (format_.supports(format_support::kTexture2D) && !format_.supports(format_support::kCube)) {
      reasons_.add("Format is {}, which only a texture without TEXTURECUBE may have", format_.name);
    }
  }

  void check_samples() {
    const std::uint32_t samples = desc_.sample_count;
    if (!std::has_single_bit(samples) || samples > kMaxSamples) {
      reasons_.add("SampleCount is {}, but must be 1, 2, 4 or 8", samples);
    }
    if (samples <= 1) return;
    if (!is(ResourceDimension::kTexture2D) || has(kMiscTextureCube)) {
      reasons_.add("SampleCount is {}, but a {} allows only 1", samples,
                   has(kMiscTextureCube) ? "TEXTURECUBE" : name_of(desc_.dimension));
    }
    if (desc_.mip_levels != 1) {
      reasons_.add("MipLevels is {}, but a multisampled texture has only 1", desc_.mip_levels);
    }
    if (!family_supports(format_, format_support::kMultisample)) {
      reasons_.add("SampleCount is {}, but Format {} allows only 1", samples,
                   name_of(desc_.format));
    }
  }

  void check_texture_flags() {
    if (constexpr std::uint32_t kBufferBinds =
            kBindVertexBuffer | kBindIndexBuffer | kBindConstantBuffer | kBindStreamOutput;
        binds(kBufferBinds)) {
      reasons_.add("BindFlags has {}, which only a buffer may have", binds_text(kBufferBinds));
    }
    forbid_misc_flags(kMiscBufferAllowRawViews | kMiscBufferStructured, "buffer");
    if (has(kMiscGenerateMips) && !(binds(kBindRenderTarget) && binds(kBindShaderResource))) {
      reasons_.add(
          "BindFlags is {}, but GENERATE_MIPS needs both SHADER_RESOURCE and RENDER_TARGET",
          binds_text());
    }
  }

  void check_depth_flags() {
    const bool depth_format = format_.supports(format_support::kDepthStencil);
    if (depth_format && binds(kBindShaderResource) && api_ != Api::kD3d12) {
      reasons_.add(
          "BindFlags has SHADER_RESOURCE, which Format {} does not allow: to read it, create the "
          "texture as {}",
          format_.name, name_of(format_.family));
    }
    if (!binds(kBindDepthStencil)) return;
    if (!depth_format &&
        !(format_.is_typeless() && family_supports(format_, format_support::kDepthStencil))) {
      reasons_.add(
          "Format is {}, but DEPTH_STENCIL needs D16_UNORM, D24_UNORM_S8_UINT, D32_FLOAT, "
          "D32_FLOAT_S8X24_UINT or the typeless parent of one",
          name_of(desc_.format));
    }
    if (constexpr std::uint32_t kRivals = kBindRenderTarget | kBindUnorderedAccess;
        binds(kRivals)) {
      reasons_.add("BindFlags has both DEPTH_STENCIL and {}, which exclude each other",
                   binds_text(kRivals));
    }
    if (is(ResourceDimension::kTexture3D)) {
      reasons_.add("BindFlags has DEPTH_STENCIL, which only a TEXTURE1D or TEXTURE2D may have");
    }
  }

  Api api_;
  const ResourceDesc& desc_;
  const FormatInfo& format_;
  Reasons reasons_;
};

}  // namespace

Verdict check_resource(Api api, ResourceDesc& desc, std::span<const Format> castable) {
  if (api == Api::kD3d12) desc.misc_flags &= ~kViewKindFlags;
  if (desc.dimension == ResourceDimension::kBuffer) {
    const bool structured = (desc.misc_flags & kMiscBufferStructured) != 0;
    desc = {.dimension = desc.dimension,
            .byte_width = desc.byte_width,
            .structure_byte_stride = structured ? desc.structure_byte_stride : 0,
            .bind_flags = desc.bind_flags,
            .misc_flags = desc.misc_flags,
            .byte_width_high = desc.byte_width_high};
  } else {
    desc.byte_width = desc.byte_width_high = desc.structure_byte_stride = 0;
    if (desc.mip_levels == 0) desc.mip_levels = full_mip_count(desc);
  }
  return ResourceCheck(api, desc).run(castable);
}

}  // namespace texsim
