#include "model/golden/loads.h"

#include <algorithm>
#include <cstring>

#include "model/golden/address.h"
#include "model/golden/filter.h"
#include "model/golden/mips.h"
#include "model/golden/texels.h"
#include "support/assertion.h"

namespace texsim::golden {
namespace {

// The texels of a footprint, in the order of a gather's x, y, z, w.
constexpr std::array<int, kComponents> kGatherOrder = {2, 3, 1, 0};

// Of the view's minimum LOD, for loads. No precision study varies it.
constexpr int kLoadLodBits = 8;

constexpr std::uint32_t kDwordBytes = 4;

// A cube's missing texel: the blend of the other three, or for integers the texel across.
LaneResult missing_corner(const Inputs& in, Pass pass, int corner) {
  if (in.texel_format.is_integer)
    return texel_result(in.texel_format, pass.texels[corner ^ 3].value);
  for (PassTexel& texel : pass.texels) texel.weight = 0;
  pass.texels[corner].weight = std::int64_t{1} << in.precision.texel_weight_bits();
  pass.texels = share_corner_weight(pass.texels, corner);
  return blend(in, {&pass, 1});
}

std::uint32_t gather_texel(const Inputs& in, const Pass& pass, int t) {
  const std::uint32_t selector =
      compares(in.request.op) ? 0 : in.view.swizzle[in.request.channel % kComponents];
  const PassTexel& texel = pass.texels[t];
  if (texel.source == Source::kMissingCorner) {
    return select_component(in, selector, missing_corner(in, pass, t));
  }
  if (compares(in.request.op)) return texel.value[0];
  return select_component(in, selector, texel_result(in.texel_format, texel.value));
}

TexelAddress load_address(const Inputs& in, int lane) {
  const Request& request = in.request;
  const int axes = axis_count(in.view.dimension);
  std::array<std::uint32_t, 3> at{};
  for (int axis = 0; axis < axes; ++axis) {
    at[axis] = request.coord[axis][lane] + immediate_offset(request, axis);
  }
  const bool takes_sample = op_info(request.op).scalar == ScalarOperand::kSample;
  return {.x = at[0],
          .y = at[1],
          .z = at[2],
          .mip = takes_sample ? 0 : request.scalar[lane],
          .slice = is_array(in.view.dimension) ? request.coord[axes][lane] : 0,
          .sample = takes_sample ? request.scalar[lane] : 0};
}

bool is_in_range(const LoweredView& view, const TexelAddress& at) {
  const std::int64_t finest_mip = floor_lod(view, kLoadLodBits) >> kLoadLodBits;
  if (is_empty(view, kLoadLodBits) || at.mip < finest_mip || at.mip >= view.mip_count) return false;
  return at.slice < view.slice_count && at.sample < view.sample_count &&
         at.x < view.width(at.mip) && at.y < view.height(at.mip) && at.z < view.depth(at.mip);
}

PassTexel load_from_texture(const Inputs& in, int lane) {
  const TexelAddress at = load_address(in, lane);
  if (!is_in_range(in.view, at)) return {.source = Source::kZero, .address = at};
  PassTexel texel = {.address = at};
  fetch_texel(in, in.view.surface(at.mip, at.slice), texel);
  return texel;
}

PassTexel load_from_buffer(const Inputs& in, int lane) {
  const std::uint32_t element = in.request.coord[0][lane];
  if (element >= in.view.element_count) return {.source = Source::kZero, .address = {element}};
  if (!in.view.is_byte_mapped(std::uint64_t{element} * in.view.element_bytes)) {
    return {.source = Source::kUnmapped, .address = {element}};
  }
  return {.source = Source::kMemory, .address = {element}, .value = read_buffer_texel(in, element)};
}

PassTexel load_dword(const LoweredView& view, std::uint64_t offset_bytes, std::uint64_t end_bytes) {
  PassTexel dword = {.source = Source::kZero,
                     .address = {static_cast<std::uint32_t>(offset_bytes),
                                 static_cast<std::uint32_t>(offset_bytes >> 32)}};
  if (offset_bytes + kDwordBytes > end_bytes) return dword;
  dword.source = view.is_byte_mapped(offset_bytes) ? Source::kMemory : Source::kUnmapped;
  const std::uint8_t* stored = view.buffer_range(offset_bytes, kDwordBytes);
  if (stored != nullptr) std::memcpy(dword.value.data(), stored, kDwordBytes);
  return dword;
}

}  // namespace

LaneResult gather(const Inputs& in, const Pass& pass) {
  LaneResult result;
  for (int c = 0; c < kComponents; ++c) result[c] = gather_texel(in, pass, kGatherOrder[c]);
  return result;
}

Pass load_pass(const Inputs& in, int lane) {
  const PassTexel texel =
      in.view.kind == ViewKind::kTexture ? load_from_texture(in, lane) : load_from_buffer(in, lane);
  return {.mip = texel.address.mip, .texels = {texel}};
}

Pass dword_pass(const Inputs& in, int lane) {
  const LoweredView& view = in.view;
  std::uint64_t end_bytes = std::uint64_t{view.element_count} * view.element_bytes;
  std::uint64_t offset_bytes = in.request.coord[0][lane];
  if (op_info(in.request.op).coord == CoordOperand::kIndexAndOffset) {
    const std::uint64_t structure_bytes =
        std::uint64_t{in.request.coord[0][lane]} * view.element_bytes;
    end_bytes = std::min(end_bytes, structure_bytes + view.element_bytes);
    offset_bytes = structure_bytes + in.request.coord[1][lane];
  }
  TEXSIM_ASSERT(view.element_bytes % kDwordBytes == 0);
  offset_bytes -= offset_bytes % kDwordBytes;
  Pass pass;
  for (std::uint32_t c = 0; c < kComponents; ++c) {
    pass.texels[c] = load_dword(view, offset_bytes + c * kDwordBytes, end_bytes);
  }
  return pass;
}

LaneResult dwords_result(const Pass& pass) {
  const auto& [x, y, z, w] = pass.texels;
  return {x.value[0], y.value[0], z.value[0], w.value[0]};
}

}  // namespace texsim::golden
