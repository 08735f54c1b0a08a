#include "model/texel/astc_header.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace texsim::texel {
namespace {

constexpr int kVoidExtentMode = 0x1FC;

AstcFault void_extent_fault(const AstcBits& block) {
  constexpr int kBoundBits = 13, kNoBound = (1 << kBoundBits) - 1;
  if (block.field(10, 2) != 3) return AstcFault::kVoidExtentReservedBits;
  std::array<int, 4> bounds{};
  for (int i = 0; i < 4; ++i) bounds[i] = block.field(12 + kBoundBits * i, kBoundBits);
  const bool is_sound =
      std::ranges::min(bounds) == kNoBound || (bounds[0] < bounds[1] && bounds[2] < bounds[3]);
  return is_sound ? AstcFault::kNone : AstcFault::kEmptyVoidExtent;
}

// Its width and height, or zeros for a reserved mode.
std::pair<int, int> grid_of_mode(const AstcBits& block) {
  const int a = block.field(5, 2), b = block.field(7, 2);
  if (block.field(0, 2) != 0) {
    switch (block.field(2, 2)) {
      case 0:
        return {b + 4, a + 2};
      case 1:
        return {b + 8, a + 2};
      case 2:
        return {a + 2, b + 8};
      default:
        return b < 2 ? std::pair(a + 2, b + 6) : std::pair(b, a + 2);
    }
  }
  if (block.field(2, 2) == 0) return {};
  switch (b) {
    case 0:
      return {12, a + 2};
    case 1:
      return {a + 2, 12};
    case 2:
      return {a + 6, block.field(9, 2) + 6};
    default:
      return a == 0 ? std::pair(6, 10) : a == 1 ? std::pair(10, 6) : std::pair(0, 0);
  }
}

AstcFault read_block_mode(const AstcBits& block, AstcFootprint footprint, AstcHeader& header) {
  std::tie(header.grid_width, header.grid_height) = grid_of_mode(block);
  if (header.grid_width == 0) return AstcFault::kReservedMode;
  const bool is_first_layout = block.field(0, 2) != 0;
  // One layout spends the bits of the precision and of the second plane on its height.
  const int flags = !is_first_layout && block.field(7, 2) == 2 ? 0 : block.field(9, 2);
  const int range = 2 * block.field(is_first_layout ? 0 : 2, 2) + block.field(4, 1);
  header.weight_range = kAstcRanges[range - 2 + 6 * (flags % 2)];
  header.planes = 1 + flags / 2;
  const int weight_bits = header.weight_range.sequence_bits(header.weights());
  if (header.weights() > kAstcMostWeights) return AstcFault::kTooManyWeights;
  if (weight_bits < 24) return AstcFault::kTooFewWeightBits;
  if (weight_bits > 96) return AstcFault::kTooManyWeightBits;
  if (header.grid_width > footprint.width || header.grid_height > footprint.height) {
    return AstcFault::kGridTooLarge;
  }
  return AstcFault::kNone;
}

// Modes that differ take more bits below `end`. Returns where the colours must end now.
int read_endpoint_modes(const AstcBits& block, int end, AstcHeader& header) {
  const int count = header.partitions;
  const int selector = block.field(23, 2);
  if (count == 1 || selector == 0) {
    header.endpoint_modes.fill(block.field(count == 1 ? 13 : 25, 4));
    return end;
  }
  const int extra_bits = 3 * count - 4;
  const int fields = block.field(end - extra_bits, extra_bits) << 4 | block.field(25, 4);
  for (int i = 0; i < count; ++i) {
    header.endpoint_modes[i] =
        4 * (selector - 1 + (fields >> i & 1)) + (fields >> (count + 2 * i) & 3);
  }
  return end - extra_bits;
}

AstcFault read_color_layout(const AstcBits& block, AstcHeader& header) {
  constexpr int kLeastLevels = 6;
  header.partitions = block.field(11, 2) + 1;
  if (header.partitions == 4 && header.planes == 2) return AstcFault::kTwoPlanesInFourPartitions;
  header.partition_seed = header.partitions > 1 ? block.field(13, 10) : 0;
  header.first_color_bit = header.partitions > 1 ? 29 : 17;
  int end =
      read_endpoint_modes(block, 128 - header.weight_range.sequence_bits(header.weights()), header);
  if (header.planes == 2) {
    end -= 2;
    header.second_plane_channel = block.field(end, 2);
  }
  for (int i = 0; i < header.partitions; ++i) {
    header.color_values += astc_color_values(header.endpoint_modes[i]);
  }
  if (header.color_values > kAstcMostColorValues) return AstcFault::kTooManyColorValues;
  for (auto range = kAstcRanges.rbegin(); range->levels() >= kLeastLevels; ++range) {
    if (header.first_color_bit + range->sequence_bits(header.color_values) > end) continue;
    header.color_range = *range;
    return AstcFault::kNone;
  }
  return AstcFault::kTooFewColorBits;
}

std::uint32_t partition_hash(std::uint32_t p) {
  p ^= p >> 15;
  p *= (1U - (1U << 17)) * (1U + (1U << 7)) * (1U + (1U << 4));
  p ^= p >> 5;
  p *= 1U + (1U << 16);
  p ^= p >> 7;
  p ^= p >> 3;
  p ^= p << 6;
  return p ^ p >> 17;
}

}  // namespace

AstcHeader read_astc_header(const AstcBits& block, AstcFootprint footprint) {
  AstcHeader header;
  if (block.field(0, 9) == kVoidExtentMode) {
    header.is_void_extent = true;
    header.is_hdr_void_extent = block.field(9, 1) != 0;
    header.fault = void_extent_fault(block);
    return header;
  }
  header.fault = read_block_mode(block, footprint, header);
  if (header.fault == AstcFault::kNone) header.fault = read_color_layout(block, header);
  return header;
}

AstcPartitions::AstcPartitions(const AstcHeader& header, AstcFootprint footprint) {
  if (header.partitions == 1) return;
  const int seed = header.partition_seed;
  const std::uint32_t hash = partition_hash(seed + 1024 * (header.partitions - 1));
  const std::uint32_t stretch = footprint.width * footprint.height < 31 ? 2 : 1;
  int x_shift = header.partitions == 3 ? 6 : 5;
  int y_shift = (seed & 2) != 0 ? 4 : 5;
  if (seed % 2 != 0) std::swap(x_shift, y_shift);
  for (int i = 0; i < header.partitions; ++i) {
    const std::uint32_t a = hash >> 8 * i & 15, b = hash >> (8 * i + 4) & 15;
    across_ |= std::uint64_t{stretch * (a * a >> x_shift)} << 16 * i;
    down_ |= std::uint64_t{stretch * (b * b >> y_shift)} << 16 * i;
    start_ |= std::uint64_t{(hash >> (14 - 4 * i)) % 64} << 16 * i;
  }
}

}  // namespace texsim::texel
