// Loads, which Direct3D mostly defines exactly.
#include <cstring>
#include <vector>

#include "model/bounds/lane.h"

namespace texsim::bounds {
namespace {

// What a load of a texel finds.
struct Loaded {
  Color color;
  std::optional<bool> is_mapped;  // none out of range
};

Loaded loaded_from_buffer(const Lane& lane) {
  const std::uint64_t element = lane.request.coord[0][lane.index];
  if (element >= lane.view.element_count) return {out_of_range_color(lane.format)};
  const std::uint32_t size_bytes = lane.view.element_bytes;
  if (!lane.view.is_byte_mapped(element * size_bytes))
    return {out_of_range_color(lane.format), false};
  return {decode_color(lane.format, lane.view.buffer_range(element * size_bytes, size_bytes), 0, 0),
          true};
}

Loaded loaded_from_texture(const Lane& lane, std::uint32_t mip, std::uint32_t sample) {
  const LoweredView& view = lane.view;
  const int axes = axis_count(view.dimension);
  const std::uint32_t slice = is_array(view.dimension) ? lane.request.coord[axes][lane.index] : 0;
  if (mip >= view.mip_count || slice >= view.slice_count || lane.view_is_empty() ||
      mip < std::floor(lane.lod_floor())) {
    return {out_of_range_color(lane.format)};
  }
  const Surface surface = view.surface(mip, slice);
  std::array<std::uint32_t, 3> at{};
  for (int axis = 0; axis < axes; ++axis) {
    at[axis] = lane.request.coord[axis][lane.index] + Lane::offset(lane.request.offset[axis], 4);
  }
  if (at[0] >= surface.width || at[1] >= surface.height || at[2] >= surface.depth) {
    return {out_of_range_color(lane.format)};
  }
  return {read_color(lane.format, surface, at[0], at[1], at[2], sample),
          is_mapped(lane.format, surface, at[0], at[1], at[2], sample)};
}

Loaded loaded_texel(const Lane& lane) {
  const std::uint32_t scalar = lane.request.scalar[lane.index];
  if (is_buffer(lane.view.dimension)) return loaded_from_buffer(lane);
  return lane.request.op == Op::kLd2dms ? loaded_from_texture(lane, 0, scalar)
                                        : loaded_from_texture(lane, scalar, 0);
}

// The byte offsets of the dwords that lie in the view.
std::vector<std::uint64_t> dwords_read(const Lane& lane) {
  const std::uint64_t stride_bytes = lane.view.element_bytes;
  const std::uint64_t coord = lane.request.coord[0][lane.index];
  const std::uint64_t first = lane.request.op == Op::kLdRaw
                                  ? coord
                                  : coord * stride_bytes + lane.request.coord[1][lane.index];
  const std::uint64_t end = std::min(first + 16, lane.view.element_count * stride_bytes);
  std::vector<std::uint64_t> offsets_bytes;
  for (std::uint64_t at = first; at < end; at += 4) offsets_bytes.push_back(at);
  return offsets_bytes;
}

}  // namespace

void require_texel(Reading& reading, const Lane& lane, int component, const Interval& value) {
  const double got = lane.got[component];
  reading.require(component, got, texel_floats(lane, value));
  if (value.magnitude() == 0 && got == 0 && std::signbit(got) != std::signbit(value.low)) {
    reading.refuse(component, got, value);
  }
}

Judgement judge_load(const Lane& lane) {
  const std::uint32_t scalar = lane.request.scalar[lane.index];
  if (lane.request.op == Op::kLd2dms && scalar >= lane.view.sample_count) return kUndefined;
  const Color color = loaded_texel(lane).color;
  Reading reading;
  for (int c = 0; c < kComponents; ++c) {
    if (!lane.is_hidden[c]) require_texel(reading, lane, c, color[c]);
  }
  return reading.judgement();
}

Judgement judge_dwords(const Lane& lane) {
  const bool is_raw = lane.request.op == Op::kLdRaw;
  const std::uint64_t stride_bytes = lane.view.element_bytes;
  const std::uint64_t offset_bytes = lane.request.coord[is_raw ? 0 : 1][lane.index];
  if (offset_bytes % 4 != 0 || (!is_raw && offset_bytes + 16 > stride_bytes)) return kUndefined;
  std::array<std::uint32_t, 4> dwords{};
  std::uint32_t* next = dwords.data();
  for (const std::uint64_t at : dwords_read(lane)) {
    if (const std::uint8_t* stored = lane.view.buffer_range(at, 4)) std::memcpy(next, stored, 4);
    ++next;
  }
  Reading reading;
  for (int c = 0; c < kComponents; ++c) reading.require(c, lane.got[c], exactly(dwords[c]));
  return reading.judgement();
}

std::optional<bool> load_is_mapped(const Lane& lane) {
  if (is_texel_load(lane.request.op)) return loaded_texel(lane).is_mapped;
  const std::vector<std::uint64_t> offsets_bytes = dwords_read(lane);
  if (offsets_bytes.empty()) return std::nullopt;
  return std::ranges::all_of(offsets_bytes,
                             [&](std::uint64_t at) { return lane.view.is_byte_mapped(at); });
}

}  // namespace texsim::bounds
