// From coordinates to texels, weights and offsets: "Position" and "Texel addresses" in
// docs/internals/arithmetic.md, and docs/reference/memory-layout.md.
#if defined(TEXSIM_DATAPATH_ADDRESS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_ADDRESS_INL_H
#undef TEXSIM_DATAPATH_ADDRESS_INL_H
#else
#define TEXSIM_DATAPATH_ADDRESS_INL_H
#endif

#include "model/datapath/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// A position is split after 24 of its 32 fraction bits, since taps add only to the upper part.
struct Position {
  Ints upper_fx24, low_byte;
  Mask is_missing;
};

HWY_INLINE Position position_of(Ints bits, AddressMode mode) {
  const bool repeats = mode == AddressMode::kWrap || mode == AddressMode::kMirror;
  // From 2^24 on every float is an even number, which is 0 in a repeating mode.
  const Ints limited = Min(magnitude_of(bits), all(power_of_two_bits(repeats ? 24 : 6)));
  const Ints mantissa = negate_if(bits < 0, mantissa_of(limited));
  const Ints exponent = limited >> 23;
  return {scale_signed(mantissa, exponent - 126), scale_signed(mantissa, exponent - 118) & 255,
          repeats ? is_not_finite(bits) : is_nan(bits)};
}

HWY_INLINE Position position_on_face(Ints quotient_fx26) {
  return {(quotient_fx26 >> 3) + (1 << 23), quotient_fx26 << 5 & 255, FirstN(kInts, 0)};
}

HWY_INLINE Ints array_index(Ints bits, std::int32_t count) {
  const Ints limited = IfThenZeroElse(is_nan(bits), clamp(bits, 0, power_of_two_bits(12)));
  const Ints mantissa = mantissa_of(limited);
  const Ints dropped = Min(150 - (limited >> 23), all(26));
  const Ints below_half = (all(1) << (dropped - 1)) - 1;
  return Min((mantissa + below_half + (mantissa >> dropped & 1)) >> dropped, all(count - 1));
}

// Along one axis: two texels, and the second one's weight.
struct Span {
  std::array<Ints, 2> texels;
  Ints fraction;
};

// Before the offset and the address mode.
HWY_INLINE Span span_of(const Position& position, AddressMode mode, Ints size, Mask is_linear) {
  // The product with the size is made from 16 bits of the position at a time.
  const Ints low = (position.upper_fx24 & 255) << 8 | position.low_byte;
  const Ints middle = position.upper_fx24 >> 8 & 0xFFFF;
  const Ints texels_fx16 =
      middle * size + ((low * size + IfThenZeroElse(is_linear, size - 1)) >> 16);
  Ints x_fx8 = IfThenElse(is_linear, (texels_fx16 - (32768 - 128)) >> 8, texels_fx16 >> 8 & -256);
  if (mode != AddressMode::kWrap) {
    const Ints whole = position.upper_fx24 >> 24;
    x_fx8 += (mode == AddressMode::kMirror ? whole & 1 : whole) * size << 8;
  }
  x_fx8 = IfThenZeroElse(position.is_missing, x_fx8);
  return {{x_fx8 >> 8, (x_fx8 >> 8) + 1}, x_fx8 & 255};
}

// Only an offset takes an index more than one period away.
HWY_INLINE Ints modulo(Ints index, Ints period, bool has_offset) {
  while (true) {
    index =
        IfThenElse(index < 0, index + period, IfThenElse(index < period, index, index - period));
    if (!has_offset || !any(Or(index<0, index> period - 1))) return index;
  }
}

// Negative for the border.
HWY_INLINE Ints apply_address_mode(Ints index, AddressMode mode, Ints size, bool has_offset) {
  switch (mode) {
    case AddressMode::kWrap:
      return modulo(index, size, has_offset);
    case AddressMode::kMirror: {
      const Ints folded = modulo(index, size + size, has_offset);
      return Min(folded, size + size - 1 - folded);
    }
    case AddressMode::kBorder:
      return IfThenElse(index < size, index, all(-1));
    case AddressMode::kMirrorOnce:
      return Min(index ^ index >> 31, size - 1);
    case AddressMode::kClamp:
      break;
  }
  return Min(at_least_zero(index), size - 1);
}

// Moves bit n of a 16-bit number to bit 2n.
HWY_INLINE Ints spread(Ints bits) {
#if HWY_TARGET != HWY_SCALAR
  const auto bytes = [](const std::array<std::uint8_t, 16>& table) HWY_ATTR {
    return BitCast(kInts, LoadDup128(hn::Repartition<std::uint8_t, Tag>(), table.data()));
  };
  alignas(16) static constexpr std::array<std::uint8_t, 16> kApart = {
      0, 128, 1, 128, 4, 128, 5, 128, 8, 128, 9, 128, 12, 128, 13, 128};
  alignas(16) static constexpr std::array<std::uint8_t, 16> kSpreadNibbles = {
      0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85};
  bits = TableLookupBytesOr0(bits, bytes(kApart));
  return TableLookupBytes(bytes(kSpreadNibbles), (bits | bits << 4) & 0x0F0F0F0F);
#else
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
#endif
}

// ViewState::texel_offset() for a view with vector addresses, as a sum of parts in bytes. A tile's
// texels continue the Morton order of the blocks, so both are one interleaving.
class MipOffsets {
 public:
  HWY_INLINE MipOffsets(const ViewState& view, Ints mip, Ints slice)
      : pair_bits_(view.bits.pair),
        texel_bits_(view.bits.texel),
        odd_blocks_(view.has_odd_blocks ? &view.codec() : nullptr) {
    const AddressBits& bits = view.bits;
    x_bits_ = at_least_zero(bits.x - mip) + bits.tile;
    const Ints y_bits = at_least_zero(bits.y - mip) + bits.tile;
    plane_bits_ = x_bits_ + y_bits;
    interleaved_bits_ = bits.is_linear ? all(bits.tile) : Min(x_bits_, y_bits);
    interleaved_ = (all(1) << interleaved_bits_) - 1;
    start_ = (slice + view.first_slice) << std::min(bits.slice + bits.texel, 31);
    if (!bits.has_mips) return;
    const Ints size_bits =
        Max(plane_bits_ + at_least_zero(bits.z - mip), bits.later_mips + 2 * bits.tile - mip);
    start_ += all(1) << Min(size_bits + bits.texel, all(31));
  }

  [[nodiscard]] HWY_INLINE Ints x_part(Ints x) const {
    if (odd_blocks_ == nullptr) return x_in_tiles(x);
    return in_odd_blocks(x, odd_blocks_->block_width, 1,
                         [&](Ints moved) HWY_ATTR { return x_in_tiles(moved); });
  }
  // With the start of the slice and of the mip.
  [[nodiscard]] HWY_INLINE Ints y_part(Ints y) const {
    if (odd_blocks_ == nullptr) return y_in_tiles(y);
    return in_odd_blocks(y, odd_blocks_->block_height, texel::tiles_along(odd_blocks_->block_width),
                         [&](Ints moved) HWY_ATTR { return y_in_tiles(moved); });
  }
  [[nodiscard]] HWY_INLINE Ints z_part(Ints z) const {
    const Ints part = z << plane_bits_ << texel_bits_;
    return odd_blocks_ == nullptr ? part : part * odd_blocks_->tiles;
  }

 private:
  // As if each block were one tile.
  [[nodiscard]] HWY_INLINE Ints x_in_tiles(Ints x) const {
    const Ints column = x >> pair_bits_;
    const Ints index =
        spread(column & interleaved_) + (AndNot(interleaved_, column) << interleaved_bits_);
    return (index << texel_bits_) + ((x & pair_bits_) << 1);
  }
  [[nodiscard]] HWY_INLINE Ints y_in_tiles(Ints y) const {
    const Ints index = (spread(y & interleaved_) << 1) + (AndNot(interleaved_, y) << x_bits_);
    return (index << texel_bits_) + start_;
  }

  // `tile_step` is how many tiles lie between two along this axis of a block.
  template <typename InTiles>
  [[nodiscard]] HWY_INLINE Ints in_odd_blocks(Ints texels, int edge, int tile_step,
                                              const InTiles& in_tiles) const {
    // Exact for the 14 bits of a texel, and edges up to 16, which is the most that tiles cover.
    const Ints block = texels * kReciprocalsFx18[edge] >> 18;
    const Ints within = texels - block * edge;
    const Ints part = in_tiles(block << texel::kTileEdgeBits | (within & (texel::kTileEdge - 1)));
    const std::int32_t tile_bytes = odd_blocks_->tile_bytes();
    return part + (part & -tile_bytes) * (odd_blocks_->tiles - 1) +
           (within >> texel::kTileEdgeBits) * (tile_step * tile_bytes);
  }

  static constexpr auto kReciprocalsFx18 = [] {
    std::array<std::int32_t, 17> reciprocals{};
    for (int edge = 1; edge <= 16; ++edge) reciprocals[edge] = divide_up(1 << 18, edge);
    return reciprocals;
  }();

  int pair_bits_, texel_bits_;
  const texel::Codec* odd_blocks_;  // null unless the view has them
  Ints x_bits_, plane_bits_, interleaved_bits_, interleaved_, start_;
};

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
