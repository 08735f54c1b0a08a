#include "model/golden/loads.h"

#include <cstring>

namespace texsim::golden {
namespace {

// Whether the resource's MinLOD leaves this mip of the view to be loaded.
bool mip_exists(const View& view, std::uint32_t mip) {
  const std::int32_t floor_lod_fx8 =
      resource_min_lod(view.resource().min_lod(), 8) - 256 * view.first_mip();
  const std::int64_t last_mip = view.mip_count() - 1;
  return mip <= last_mip && std::int64_t{mip} >= floor_lod_fx8 >> 8 &&
         floor_lod_fx8 <= 256 * last_mip;
}

Slot load_from_texture(Texture& texture, const Request& request, int lane) {
  const View& view = texture.view();
  const int axes = axis_count(view.dimension());
  std::array<std::uint32_t, 3> at{};
  for (int axis = 0; axis < axes; ++axis) {
    at[axis] = request.coord[axis][lane] + signed_offset(request.offset[axis], 4);
  }
  TexelPlace place{at[0], at[1], at[2]};
  if (is_array(view.dimension())) place.slice = request.coord[axes][lane];
  (request.op == Op::kLd2dms ? place.sample : place.mip) = request.scalar[lane];

  const bool is_inside = mip_exists(view, place.mip) && place.slice < view.slice_count() &&
                         place.sample < view.sample_count() && place.x < view.width(place.mip) &&
                         place.y < view.height(place.mip) && place.z < view.depth(place.mip);
  if (!is_inside) return {Source::kZero, place};
  return {Source::kMemory, place, 0, texture.read(place)};
}

Slot load_from_buffer(const Texture& texture, std::uint32_t element) {
  if (element >= texture.view().element_count()) return {Source::kZero, {element}};
  return {Source::kMemory, {element}, 0, texture.read_buffer(element)};
}

LaneResult load_texel(Texture& texture, const Request& request, int lane, Pass& pass) {
  Slot& slot = pass.slots[0];
  slot = texture.view().kind() == ViewKind::kTexture
             ? load_from_texture(texture, request, lane)
             : load_from_buffer(texture, request.coord[0][lane]);
  pass.mip = slot.place.mip;
  LaneResult result;
  for (int c = 0; c < kComponents; ++c) {
    result[c] = texel::value_to_result(texture.format().components[c], slot.texel[c]);
  }
  return result;
}

LaneResult load_dwords(const View& view, const Request& request, int lane, Pass& pass) {
  const bool is_raw = request.op == Op::kLdRaw;
  const std::uint64_t view_bytes = std::uint64_t{view.element_count()} * view.element_bytes();
  const std::uint64_t base =
      is_raw ? 0 : std::uint64_t{request.coord[0][lane]} * view.element_bytes();
  const std::uint64_t end = is_raw ? view_bytes : std::min(view_bytes, base + view.element_bytes());
  const std::uint64_t first = base + (request.coord[is_raw ? 0 : 1][lane] & ~3U);
  const std::span<const std::uint8_t> bytes = view.buffer_bytes();
  LaneResult result{};
  for (int c = 0; c < kComponents; ++c) {
    const std::uint64_t offset_bytes = first + 4 * c;
    const bool is_inside = offset_bytes + 4 <= end;
    if (is_inside && !bytes.empty()) std::memcpy(&result[c], &bytes[offset_bytes], 4);
    pass.slots[c] = {is_inside ? Source::kMemory : Source::kZero,
                     {static_cast<std::uint32_t>(offset_bytes)},
                     0,
                     {result[c]}};
  }
  return result;
}

LaneResult resource_info(const View& view, std::uint32_t mip) {
  LaneResult result{0, 0, 0, view.mip_count()};
  if (mip >= view.mip_count()) return result;
  const ViewDimension dimension = view.dimension();
  const int axes = is_cube(dimension) ? 2 : axis_count(dimension);
  const std::array size = {view.width(mip), view.height(mip), view.depth(mip)};
  std::copy_n(size.begin(), axes, result.begin());
  if (is_array(dimension)) result[axes] = view.slice_count() / (is_cube(dimension) ? 6 : 1);
  return result;
}

LaneResult buffer_info(const View& view) {
  const std::uint32_t size = view.element_count() * (view.kind() == ViewKind::kRawBuffer ? 4 : 1);
  return {size, size, size, size};
}

}  // namespace

[[gnu::noinline]] LaneResult load_or_query(Texture& texture, const Request& request, int lane,
                                           LaneSteps* steps) {
  const View& view = texture.view();
  if (request.op == Op::kResinfo) return resource_info(view, request.scalar[lane]);
  if (request.op == Op::kBufinfo) return buffer_info(view);
  if (request.op == Op::kSampleinfo) return {view.sample_count()};
  Pass pass;
  const LaneResult result = request.op == Op::kLd || request.op == Op::kLd2dms
                                ? load_texel(texture, request, lane, pass)
                                : load_dwords(view, request, lane, pass);
  if (steps != nullptr) steps->passes.push_back(pass);
  return result;
}

}  // namespace texsim::golden
