#include "model/timing/texture_map.h"

#include <algorithm>
#include <array>

#include "descriptors/formats/formats.h"
#include "model/datapath/lines.h"
#include "support/integers.h"

namespace texsim::timing {
namespace {

// The inverse of MipLayout::index(), for an index that counts from the mip's first.
std::array<std::uint32_t, 3> coordinates(const MipLayout& mip, std::uint64_t index) {
  const std::uint32_t pairs = mip.interleaved_bits;
  const auto low_sample = static_cast<std::uint32_t>(index & ((1U << mip.low_sample_bits) - 1));
  index >>= mip.low_sample_bits;
  const auto bits = [index](std::uint32_t first, std::uint32_t count) {
    return static_cast<std::uint32_t>(index >> first & ((std::uint64_t{1} << count) - 1));
  };
  std::uint32_t x = bits(2 * pairs, mip.x_bits - pairs) << pairs;
  std::uint32_t y = bits(pairs + mip.x_bits, mip.y_bits - pairs) << pairs;
  for (std::uint32_t pair = 0; pair < pairs; ++pair) {
    x |= bits(2 * pair, 1) << pair;
    y |= bits(2 * pair + 1, 1) << pair;
  }
  return {x, y, static_cast<std::uint32_t>(index >> (mip.x_bits + mip.y_bits)) + low_sample};
}

std::uint64_t buffer_bytes(const ViewFields& fields) {
  constexpr std::uint32_t kRawElementBytes = 4;
  const std::uint64_t element_bytes =
      fields.buffer_kind == BufferKind::kStructured ? fields.stride_bytes
      : fields.buffer_kind == BufferKind::kRaw      ? kRawElementBytes
                                                    : format_info(fields.format).element_bytes();
  return fields.element_count * element_bytes;
}

}  // namespace

TextureMap::TextureMap(const ViewFields& fields, std::uint32_t line_bytes)
    : fields_(fields), line_bytes_(line_bytes) {
  if (fields.dimension != ViewDimension::kUnknown && !is_buffer(fields.dimension) &&
      malformed_reason(fields).empty()) {
    layout_.emplace(fields);
  }
}

std::int32_t TextureMap::mip(std::uint64_t line, const texel::Codec& codec) const {
  const std::optional<Position> position = locate(line, codec);
  return position ? static_cast<std::int32_t>(position->mip) : -1;
}

std::int32_t TextureMap::first_mip(const datapath::Plan& plan,
                                   const datapath::PlannedRequest& request,
                                   std::uint32_t access_bytes) const {
  for (const datapath::PlannedPass& pass :
       plan.passes.subspan(request.first_pass, request.passes)) {
    if (pass.accesses == 0) continue;
    return mip(plan.accesses[pass.first_access].line / (line_bytes_ / access_bytes),
               texel::codec_of(request.line_kind));
  }
  return -1;
}

std::optional<std::uint64_t> TextureMap::neighbor(std::uint64_t line, const texel::Codec& codec,
                                                  int right, int down) const {
  std::optional<Position> position = locate(line, codec);
  if (!position) return std::nullopt;
  const std::uint32_t elements =
      divide_up(datapath::line_source(line, codec, line_bytes_).bytes, layout_->element_bytes());
  const auto last_in_tile = coordinates(layout_->mip(position->mip), elements - 1);
  const std::int64_t x = position->x + std::int64_t{right} * (last_in_tile[0] + 1);
  const std::int64_t y = position->y + std::int64_t{down} * (last_in_tile[1] + 1);

  const FormatInfo& format = format_info(fields_.format);
  const auto lies_within = [&](std::int64_t element, std::uint32_t top_texels, int block_texels) {
    return element >= 0 && element * block_texels < std::max(top_texels >> position->mip, 1U);
  };
  if (!lies_within(x, fields_.width_minus_1 + 1, format.block_width) ||
      !lies_within(y, fields_.height_minus_1 + 1, format.block_height)) {
    return std::nullopt;
  }
  position->x = x;
  position->y = y;
  return line_at(*position, codec);
}

std::optional<std::uint64_t> TextureMap::next_mip(std::uint64_t line,
                                                  const texel::Codec& codec) const {
  std::optional<Position> position = locate(line, codec);
  if (!position || position->mip >= fields_.last_mip) return std::nullopt;
  ++position->mip;
  position->x /= 2;
  position->y /= 2;
  position->z /= 2;
  return line_at(*position, codec);
}

bool TextureMap::is_beside(std::uint64_t line, std::uint64_t other,
                           const texel::Codec& codec) const {
  if (other > kAddressMask) return false;
  const auto offset_bytes = [&](std::uint64_t of) {
    return datapath::to_memory_address(codec, of * line_bytes_) - fields_.base_address;
  };
  if (!layout_) return offset_bytes(other) < buffer_bytes(fields_);
  return offset_bytes(other) / layout_->slice_bytes() ==
         offset_bytes(line) / layout_->slice_bytes();
}

std::optional<TextureMap::Position> TextureMap::locate(std::uint64_t line,
                                                       const texel::Codec& codec) const {
  if (!layout_) return std::nullopt;
  const std::uint64_t address = datapath::to_memory_address(codec, line * line_bytes_);
  const std::uint64_t offset_bytes = std::max(address, fields_.base_address) - fields_.base_address;
  const std::uint64_t index = offset_bytes % layout_->slice_bytes() / layout_->element_bytes();
  // Mips lie from the smallest up, and a line that holds several counts as the smallest's.
  std::uint32_t level = 0;
  while (level < fields_.resource_last_mip && index < layout_->mip(level).first_index) ++level;
  const MipLayout mip = layout_->mip(level);
  const auto [x, y, z] = coordinates(mip, std::max(index, mip.first_index) - mip.first_index);
  return Position{static_cast<std::uint32_t>(offset_bytes / layout_->slice_bytes()), level, x, y, z,
                  line * line_bytes_ - datapath::to_cache_address(codec, address)};
}

std::uint64_t TextureMap::line_at(const Position& position, const texel::Codec& codec) const {
  const std::uint64_t address = layout_->address(
      position.slice, layout_->mip(position.mip).index(position.x, position.y, position.z));
  return (datapath::to_cache_address(codec, address) + position.decoded_offset_bytes) / line_bytes_;
}

}  // namespace texsim::timing
