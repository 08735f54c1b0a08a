#include "descriptors/device/tile_rules.h"

#include <bit>

#include "descriptors/device/tile_layout.h"

namespace texsim {
namespace {

void check_pool(const ResourceDesc& desc, Reasons& reasons) {
  if (desc.dimension != ResourceDimension::kBuffer) {
    reasons.add("MiscFlags has TILE_POOL, which only a buffer may have");
  } else if (desc.buffer_bytes() % kTileBytes != 0) {
    reasons.add("ByteWidth is {}, but a TILE_POOL's must be a multiple of {}", desc.buffer_bytes(),
                kTileBytes);
  }
  if (desc.bind_flags != 0) {
    reasons.add("BindFlags is {}, but a TILE_POOL may have none",
                bind_flag_names().flags_text(desc.bind_flags));
  }
  if (const std::uint32_t others = desc.misc_flags & (kMiscTiled | kMiscBufferStructured)) {
    reasons.add("MiscFlags has both TILE_POOL and {}, which exclude each other",
                misc_flag_names().flags_text(others));
  }
}

void check_tiled_texture(const ResourceDesc& desc, Reasons& reasons) {
  const FormatInfo& format = format_info(desc.format);
  if (desc.dimension != ResourceDimension::kTexture2D) {
    reasons.add("MiscFlags has TILED, which at tier 2 only a BUFFER or a TEXTURE2D may have");
  }
  if (format.family == Format::kR24G8Typeless || format.family == Format::kR32G8X24Typeless) {
    reasons.add("Format is {}, but a TILED texture may have no stencil", format.name);
  } else if (!std::has_single_bit(format.element_bytes()) || format.is_video() ||
             (format.block_width > 1 && !format.is_compressed())) {
    reasons.add("Format is {}, which has no tile shape, so it cannot be TILED",
                name_of(desc.format));
  }
  if (desc.sample_count != 1 && desc.sample_count != 4) {
    reasons.add("SampleCount is {}, but a TILED texture allows 1 or 4", desc.sample_count);
  } else if (desc.sample_count == 4 && format.element_bytes() == 16) {
    reasons.add("SampleCount is 4, but a TILED texture of 128 bits a texel allows only 1");
  }
  if (reasons.verdict().failed() || desc.array_size == 1) return;
  if (const TileLayout layout(desc); layout.first_packed_mip() < desc.mip_levels) {
    reasons.add(
        "ArraySize is {}, but mip {} is smaller than a tile of {}x{} texels, and a TILED array or "
        "cube may have no packed mip",
        desc.array_size, layout.first_packed_mip(), layout.width_texels(), layout.height_texels());
  }
}

}  // namespace

void check_tile_flags(Api api, const ResourceDesc& desc, Reasons& reasons) {
  const std::uint32_t flags = desc.misc_flags & (kMiscTiled | kMiscTilePool);
  if (flags != 0 && api < Api::kD3d11_3) {
    reasons.add("MiscFlags has {}, which needs d3d11_3 or d3d12, not {}",
                misc_flag_names().flags_text(flags), name_of(api));
  }
  if (desc.is_tile_pool()) check_pool(desc, reasons);
  if (!desc.is_tiled()) return;
  constexpr std::uint32_t kBarredBinds =
      kBindVertexBuffer | kBindIndexBuffer | kBindConstantBuffer | kBindStreamOutput;
  if ((desc.bind_flags & kBarredBinds) != 0) {
    reasons.add("BindFlags has {}, which a TILED resource may not have",
                bind_flag_names().flags_text(desc.bind_flags & kBarredBinds));
  }
  if (desc.dimension != ResourceDimension::kBuffer) check_tiled_texture(desc, reasons);
}

Verdict check_initial_contents(const ResourceDesc& desc) {
  Reasons reasons;
  if (desc.is_tiled()) {
    reasons.add("a TILED resource takes no initial contents: map its tiles, and then update it");
  } else if (desc.is_tile_pool()) {
    reasons.add("a TILE_POOL takes no initial contents: it starts as zeros");
  }
  return reasons.verdict();
}

}  // namespace texsim
