#include "model/texel/astc.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "model/texel/codecs.h"

namespace texsim::texel {
namespace {

constexpr int kMostEdge = 12;
constexpr int kHalfOne = 0x3C00;
constexpr int kLargestHalf = 0x7BFF;

// value / 65536, rounded toward zero; but the largest value is 1.
int half_of_unorm16(int value) {
  if (value == 0xFFFF) return kHalfOne;
  if (value < 4) return value << 8;
  const int top = static_cast<int>(std::bit_width(static_cast<unsigned>(value))) - 1;
  return (top - 1) << 10 | (value << 10 >> top & 0x3FF);
}

// Three straight lines stand in for the curve from a logarithm's fraction to a float's.
int half_of_logarithm(int value) {
  const int fraction = value & 0x7FF;
  const int curved = std::max({3 * fraction, 4 * fraction - 512, 5 * fraction - 2048});
  return std::min((value >> 11 << 10) + (curved >> 3), kLargestHalf);
}

// Where a texel lies in the weight grid, in sixteenths.
int grid_position_fx4(int texel, int block_edge, int grid_edge) {
  static constexpr auto kSteps = [] {
    std::array<int, kMostEdge + 1> steps{};
    for (int edge = 2; edge <= kMostEdge; ++edge) steps[edge] = (1024 + edge / 2) / (edge - 1);
    return steps;
  }();
  return (kSteps[block_edge] * texel * (grid_edge - 1) + 32) >> 6;
}

constexpr std::uint64_t kFourOnes = 0x0001'0001'0001'0001;

std::uint64_t packed_channels(const AstcColor& color) {
  return color[0] | color[1] << 16 | std::uint64_t(color[2] | color[3] << 16) << 32;
}

// From the sums of blend_ldr().
std::uint64_t srgb_texel(std::uint64_t sums) {
  std::uint64_t bytes = (sums + 32 * kFourOnes) >> 6 & 255 * kFourOnes;
  bytes |= bytes >> 8;
  return (bytes & 0xFFFF) | (bytes >> 16 & 0xFFFF0000);
}

// The same for two texels of the LDR profile, in the compiler's own vectors.
template <bool kGivesCodes>
void finish_ldr_texels(std::uint64_t* two_sums) {
  using Channels = std::uint16_t __attribute__((vector_size(16)));
  using Words = std::int32_t __attribute__((vector_size(16)));
  using Floats = float __attribute__((vector_size(16)));
  Channels sums;
  std::memcpy(&sums, two_sums, sizeof sums);
  // The 16-bit value is 0 or at least 4, so its half is normal. The largest must give 1.
  const auto values = std::bit_cast<Words>(4 * sums + ((sums + 32) >> 6));
  const auto is_one = std::bit_cast<Channels>(sums == std::uint16_t{64 * 255});
  const auto finish = [](Words value) {
    const Words half_bits = std::bit_cast<Words>(__builtin_convertvector(value, Floats)) & -0x2000;
    return kGivesCodes ? __builtin_convertvector(std::bit_cast<Floats>(half_bits), Words)
                       : half_bits >> 13 & 0x7FFF;
  };
  const auto finished =
      std::bit_cast<Channels>(finish(values & 0xFFFF) | finish(values >> 16 & 0xFFFF) << 16);
  sums = kGivesCodes ? finished | is_one : finished - is_one;
  std::memcpy(two_sums, &sums, sizeof sums);
}

std::uint64_t codes_of_halves(std::uint64_t texel) {
  std::uint64_t codes = 0;
  for (int at = 0; at < 64; at += 16) {
    const int half = texel >> at & 0xFFFF;
    const int shift = std::max((half >> 10) - 1, 0);
    codes |= std::uint64_t(std::min((half - (shift << 10)) << shift >> 8, 0xFFFF)) << at;
  }
  return codes;
}

}  // namespace

AstcBlock::AstcBlock(const std::uint8_t* bytes, AstcVariant variant)
    : bits_(bytes),
      footprint_(variant.footprint()),
      profile_(variant.profile),
      header_(read_astc_header(bits_, footprint_)) {
  if (header_.fault != AstcFault::kNone || header_.is_void_extent) return;
  read_astc_sequence(bits_.reversed(), 0, header_.weight_range,
                     std::span(weights_).first(header_.weights()));
  const AstcLevels& weight_levels = astc_weight_levels(header_.weight_range);
  for (std::uint8_t& weight : std::span(weights_).first(header_.weights()))
    weight = weight_levels[weight];
  const AstcLevels& color_levels = astc_color_levels(header_.color_range);
  std::array<std::uint8_t, kAstcMostColorValues> quantized{};
  read_astc_sequence(bits_, header_.first_color_bit, header_.color_range,
                     std::span(quantized).first(header_.color_values));
  for (int partition = 0, next = 0; partition < header_.partitions; ++partition) {
    const int mode = header_.endpoint_modes[partition];
    std::array<int, 8> values{};
    for (int i = 0; i < astc_color_values(mode); ++i) {
      values[i] = color_levels[quantized[next++]];
    }
    ends_[partition] = astc_endpoints(mode, values);
  }
}

int AstcBlock::weight(int x, int y, int plane) const {
  const int s = grid_position_fx4(x, footprint_.width, header_.grid_width);
  const int t = grid_position_fx4(y, footprint_.height, header_.grid_height);
  const int across = s % 16, down = t % 16;
  const int both = (across * down + 8) >> 4;
  const std::array shares = {16 - across - down + both, across - both, down - both, both};
  int sum = 8;
  for (int corner = 0; corner < 4; ++corner) {
    const int point = (t / 16 + corner / 2) * header_.grid_width + s / 16 + corner % 2;
    sum += shares[corner] * weights_[point * header_.planes + plane];
  }
  return sum >> 4;
}

std::uint64_t AstcBlock::ldr_channel(int channel, int value) const {
  if (profile_ == AstcProfile::kSrgb) return static_cast<std::uint64_t>(value >> 8) << 8 * channel;
  return static_cast<std::uint64_t>(half_of_unorm16(value)) << 16 * channel;
}

// Magenta.
std::uint64_t AstcBlock::error_texel() const {
  return ldr_channel(0, 0xFFFF) | ldr_channel(2, 0xFFFF) | ldr_channel(3, 0xFFFF);
}

std::uint64_t AstcBlock::void_extent_texel() const {
  if (header_.is_hdr_void_extent && profile_ != AstcProfile::kHdr) return error_texel();
  std::uint64_t texel = 0;
  for (int c = 0; c < 4; ++c) {
    const int value = bits_.field(64 + 16 * c, 16);
    texel |= header_.is_hdr_void_extent ? static_cast<std::uint64_t>(value) << 16 * c
                                        : ldr_channel(c, value);
  }
  return texel;
}

std::uint64_t AstcBlock::texel(int x, int y) const {
  if (header_.fault != AstcFault::kNone) return error_texel();
  if (header_.is_void_extent) return void_extent_texel();
  const int partition = astc_partition(header_, footprint_, x, y);
  const int mode = header_.endpoint_modes[partition];
  if (is_astc_hdr_mode(mode) && profile_ != AstcProfile::kHdr) return error_texel();
  const int first_weight = weight(x, y, 0);
  std::uint64_t texel = 0;
  for (int c = 0; c < 4; ++c) {
    const bool is_hdr = is_astc_hdr_channel(mode, c);
    const auto widened = [&](const AstcColor& end) {
      return is_hdr ? end[c] << 4 : end[c] << 8 | (profile_ == AstcProfile::kSrgb ? 0x80 : end[c]);
    };
    const int w = c == header_.second_plane_channel ? weight(x, y, 1) : first_weight;
    const auto& [first, second] = ends_[partition];
    const int value = (widened(first) * (64 - w) + widened(second) * w + 32) >> 6;
    texel |= is_hdr ? static_cast<std::uint64_t>(half_of_logarithm(value)) << 16 * c
                    : ldr_channel(c, value);
  }
  return texel;
}

bool AstcBlock::has_only_ldr_endpoints() const {
  return std::ranges::none_of(std::span(header_.endpoint_modes).first(header_.partitions),
                              is_astc_hdr_mode);
}

// All channels go through one 64-bit product: a borrow from a negative step is paid back in the
// sum.
template <int kPlanes>
void AstcBlock::blend_ldr(const Part& part, std::uint64_t* sums) const {
  const std::uint64_t second_plane =
      kPlanes == 2 ? std::uint64_t{0xFFFF} << 16 * header_.second_plane_channel : 0;
  std::array<std::uint64_t, 4> starts, first_steps, second_steps;
  for (int i = 0; i < header_.partitions; ++i) {
    const std::uint64_t from = packed_channels(ends_[i][0]), to = packed_channels(ends_[i][1]);
    starts[i] = 64 * from;
    first_steps[i] = (to & ~second_plane) - (from & ~second_plane);
    second_steps[i] = (to & second_plane) - (from & second_plane);
  }
  std::array<int, kMostEdge> columns_fx4;
  for (int x = part.left; x < part.right; ++x)
    columns_fx4[x] = grid_position_fx4(x, footprint_.width, header_.grid_width);
  const AstcPartitions partitions(header_, footprint_);
  const bool has_partitions = header_.partitions > 1;
  const int grid_pitch = kPlanes * header_.grid_width;
  for (int y = part.top; y < part.bottom; ++y) {
    const int t = grid_position_fx4(y, footprint_.height, header_.grid_height);
    const int down = t & 15;
    const std::uint8_t* row = &weights_[(t >> 4) * grid_pitch];
    if (down == 0 && !has_partitions && header_.grid_width == footprint_.width && kPlanes == 1) {
      // Each texel has a weight of its own.
      for (int x = part.left; x < part.right; ++x) *sums++ = starts[0] + first_steps[0] * row[x];
      continue;
    }
    for (int x = part.left; x < part.right; ++x) {
      const int across = columns_fx4[x] & 15;
      const int both = (across * down + 8) >> 4;
      const auto weight = [&](int plane) -> std::uint64_t {
        const std::uint8_t* upper = row + kPlanes * (columns_fx4[x] >> 4) + plane;
        return (upper[0] * (16 - across - down + both) + upper[kPlanes] * (across - both) +
                upper[grid_pitch] * (down - both) + upper[grid_pitch + kPlanes] * both + 8) >>
               4;
      };
      const int i = has_partitions ? partitions.at(x, y) : 0;
      *sums++ =
          starts[i] + first_steps[i] * weight(0) + (kPlanes == 2 ? second_steps[i] * weight(1) : 0);
    }
  }
}

template <bool kGivesCodes>
void AstcBlock::decode_part(const Part& part, std::uint64_t* texels, int pitch) const {
  const int columns = part.right - part.left, rows = part.bottom - part.top;
  const auto for_each = [&](const auto& texel_at) {
    for (int y = 0; y < rows; ++y) {
      for (int x = 0; x < columns; ++x) texels[y * pitch + x] = texel_at(x, y);
    }
  };
  const auto alone = [&](int x, int y) {
    const std::uint64_t value = texel(part.left + x, part.top + y);
    return kGivesCodes ? codes_of_halves(value) : value;
  };
  if (header_.is_void_extent || header_.fault != AstcFault::kNone)
    return for_each([all = alone(0, 0)](int, int) { return all; });
  if (!has_only_ldr_endpoints()) return for_each(alone);
  std::array<std::uint64_t, kMostEdge * kMostEdge + 1> sums;
  sums[rows * columns] = 0;
  header_.planes == 1 ? blend_ldr<1>(part, sums.data()) : blend_ldr<2>(part, sums.data());
  if (profile_ == AstcProfile::kSrgb)
    return for_each([&](int x, int y) { return srgb_texel(sums[y * columns + x]); });
  for (int i = 0; i < rows * columns; i += 2) finish_ldr_texels<kGivesCodes>(&sums[i]);
  for_each([&](int x, int y) { return sums[y * columns + x]; });
}

void AstcBlock::decode(const Part& part, std::uint64_t* texels, int pitch) const {
  decode_part<false>(part, texels, pitch);
}

void AstcBlock::decode_to_codes(const Part& part, std::uint64_t* texels, int pitch) const {
  if (profile_ != AstcProfile::kLdr) return decode(part, texels, pitch);
  decode_part<true>(part, texels, pitch);
}

void AstcBlock::decode_tile(int tile, std::uint32_t* words) const {
  const int across = tiles_along(footprint_.width);
  const int left = tile % across * kTileEdge, top = tile / across * kTileEdge;
  std::array<std::uint64_t, kTileTexels> texels{};
  if (left < footprint_.width && top < footprint_.height) {
    decode({left, top, std::min<int>(left + kTileEdge, footprint_.width),
            std::min<int>(top + kTileEdge, footprint_.height)},
           texels.data(), kTileEdge);
  }
#pragma GCC unroll 16
  for (int t = 0; t < kTileTexels; ++t) {
    const int index = tiled_index(kTileEdge, t % kTileEdge, t / kTileEdge);
    if (profile_ == AstcProfile::kSrgb) {
      words[index] = texels[t];
    } else {
      std::memcpy(words + 2 * index, &texels[t], sizeof texels[t]);
    }
  }
}

}  // namespace texsim::texel
