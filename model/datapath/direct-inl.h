// The commonest samples, straight from memory to results, with AVX-512: those that blend a 2D view
// of 8-bit or of LDR ASTC texels. It makes no footprints, so only evaluate() can use it.
//
// It rests on two facts. Such a sum is exact, so its terms may be grouped in any way: along x, then
// y, then over the passes, with all 16 components of a request in one vector. And the 16 texels of
// a quad's pass nearly always lie in two columns and two rows of 4x4 tiles, which make its window.
// Four loads and three shuffles then take the place of a gather, and only the tiles need addresses.
#if defined(TEXSIM_DATAPATH_DIRECT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_DIRECT_INL_H
#undef TEXSIM_DATAPATH_DIRECT_INL_H
#else
#define TEXSIM_DATAPATH_DIRECT_INL_H
#endif

#include "model/datapath/direct_blend-inl.h"
#include "model/datapath/passes-inl.h"
#include "model/datapath/tile_cache.h"

#if HWY_TARGET == HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

// Lane 4 * r + i takes lane 4 * r + (kOrder >> 2 * i & 3).
template <int kOrder>
HWY_INLINE Ints shuffle_quads(Ints a) {
  return {_mm512_shuffle_epi32(a.raw, static_cast<_MM_PERM_ENUM>(kOrder))};
}
HWY_INLINE Ints of_mip(const PackInts& table, Ints mip) { return permute(load(table, 0), mip); }

// Finds a view's texels in its stored bytes, if it has_whole_words_in_tiles().
class StoredTexels {
 public:
  HWY_INLINE StoredTexels(const ViewState& view, const std::uint8_t* bytes)
      : words_(reinterpret_cast<const std::int32_t*>(bytes)), slice_bits_(view.bits.slice) {
    const AddressBits& bits = view.bits;
    const Ints mip = Iota(kInts, 0);
    const Ints x_bits = at_least_zero(bits.x - mip), y_bits = at_least_zero(bits.y - mip);
    const Ints interleaved_bits = Min(x_bits, y_bits);
    const Ints size_bits = Max(x_bits + y_bits, bits.later_mips - mip);
    store(interleaved_bits, interleaved_bits_, 0);
    store(((all(1) << interleaved_bits) - 1) * 0x10001, interleaved_, 0);
    store((all(bits.has_mips ? 1 : 0) << size_bits) + (view.first_slice << bits.slice), starts_, 0);
  }

  [[nodiscard]] HWY_INLINE Mask lacks_tiles(Ints mip) const {
    return of_mip(interleaved_bits_, mip) < texel::kTileEdgeBits;
  }
  // The word of each texel.
  [[nodiscard]] HWY_INLINE Ints place(Ints xy, Ints level) const {
    const Ints interleaved = of_mip(interleaved_, level);
    const Ints rest = AndNot(interleaved, xy);  // of the longer axis alone
    return interleave_halves(xy & interleaved) +
           (dot_pairs(rest, all(0x10001)) << of_mip(interleaved_bits_, level)) +
           of_mip(starts_, level) + (level >> TileTags::kMipBits << slice_bits_);
  }
  // From places to the first words of their tiles.
  HWY_INLINE const std::int32_t* find(const PackInts& places, std::uint32_t /*lanes*/,
                                      bool /*is_window*/) const {
    return places.data();
  }
  [[nodiscard]] HWY_INLINE Ints texel_words(const std::int32_t* found, Ints /*indices*/) const {
    return Load(kInts, found);
  }
  [[nodiscard]] HWY_INLINE const std::int32_t* words() const { return words_; }
  HWY_INLINE void prefetch(std::int32_t place) const { __builtin_prefetch(words_ + place); }

 private:
  PackInts interleaved_bits_, interleaved_, starts_;
  const std::int32_t* words_;
  int slice_bits_;
};

// The same for any other, in the TileCache.
class DecodedTexels {
 public:
  HWY_INLINE DecodedTexels(TileCache& cache, const TileTags& tags) : cache_(cache), tags_(tags) {}

  [[nodiscard]] static HWY_INLINE Mask lacks_tiles(Ints /*mip*/) { return FirstN(kInts, 0); }
  // The tag of each texel's tile.
  [[nodiscard]] HWY_INLINE Ints place(Ints xy, Ints level) const {
    const Ints tile = ints(hn::ShiftRight<texel::kTileEdgeBits>(pairs(xy)));
    return dot_pairs(tile, all(1 | 1 << (16 + tags_.column_bits))) +
           (level << (tags_.row_bits + tags_.column_bits)) + tags_.first;
  }
  // They are there until the next call.
  HWY_INLINE const std::int32_t* find(const PackInts& places, std::uint32_t lanes, bool is_window) {
    const Ints tags = load(places, 0);
    const Ints entries =
        (tags + (tags >> tags_.column_bits) * (TileCache::kRowEntries - (1 << tags_.column_bits))) &
        (TileCache::kEntries - 1);
    store(entries * texel::kTileTexels, found_, 0);
    if (const std::uint32_t missed = misses(tags, entries) & lanes; missed != 0) [[unlikely]] {
      decode(places, missed, is_window);
      if ((misses(tags, entries) & lanes) != 0) copy(places, lanes);
    }
    return found_.data();
  }
  [[nodiscard]] static HWY_INLINE Ints texel_words(const std::int32_t* found, Ints indices) {
    return Load(kInts, found) + (indices & (texel::kTileTexels - 1));
  }
  [[nodiscard]] HWY_INLINE const std::int32_t* words() const {
    return reinterpret_cast<const std::int32_t*>(cache_.words());
  }
  HWY_INLINE void prefetch(std::int32_t place) const { cache_.prefetch(place); }

 private:
  [[nodiscard]] HWY_INLINE std::uint32_t misses(Ints tags, Ints entries) const {
    return bits_of(GatherIndex(kInts, cache_.tags(), entries) != tags);
  }
  HWY_NOINLINE void decode(const PackInts& tags, std::uint32_t lanes, bool is_window) {
    while (lanes != 0) {
      const std::int32_t tag = tags[std::countr_zero(lanes)];
      lanes &= bits_of(load(tags, 0) != all(tag));
      cache_.need(tag, is_window);
    }
  }
  // For tiles that put each other out.
  HWY_NOINLINE void copy(const PackInts& tags, std::uint32_t lanes) {
    for (; lanes != 0; lanes &= lanes - 1) {
      const int lane = std::countr_zero(lanes);
      found_[lane] = cache_.copy(tags[lane], lane);
    }
  }

  PackInts found_;
  TileCache& cache_;
  TileTags tags_;
};

// One axis of a pack's coordinates. A texel counts as itself however the address mode came to it,
// so all modes work within one repeat of the view, which some then flip.
class DirectAxis {
 public:
  HWY_INLINE DirectAxis(Ints bits, AddressMode mode) : mode_(mode) {
    constexpr int kNans = 0x81, kInfinities = 0x18;
    const bool repeats = mode == AddressMode::kWrap || mode == AddressMode::kMirror;
    __m512 u = _mm512_castsi512_ps(bits.raw);
    const __mmask16 is_missing =
        repeats ? _mm512_fpclass_ps_mask(u, kNans | kInfinities) : _mm512_fpclass_ps_mask(u, kNans);
    is_present_ = Not(Mask{is_missing});
    // By their bits, since the host may be set to take denormals for zeros.
    u = _mm512_maskz_mov_ps(
        _mm512_mask_test_epi32_mask(is_present_.raw, bits.raw, all(kInfinity).raw), u);
    if (!repeats) u = _mm512_min_ps(_mm512_max_ps(u, _mm512_set1_ps(-64)), _mm512_set1_ps(64));
    // What is left after the nearest whole number is exact, and the same modulo 2^32.
    const __m512 rest = _mm512_reduce_ps(u, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    fraction_ = floor_of(_mm512_mul_ps(rest, _mm512_set1_ps(0x1p32F)));
    whole_ = mode == AddressMode::kWrap ? all(0) : floor_of(u);
  }

  // For a tap.
  [[nodiscard]] HWY_INLINE DirectAxis moved(Ints step_fx24) const {
    DirectAxis result = *this;
    result.fraction_ += step_fx24 << 8;
    if (mode_ != AddressMode::kWrap)
      result.whole_ = ((whole_ << 24 | shift_unsigned(fraction_, 8)) + step_fx24) >> 24;
    return result;
  }

  // The first texel, from -1 on, and the second one's weight in the byte below it.
  [[nodiscard]] HWY_INLINE Ints texel_fx16(Ints size, Mask is_linear, bool all_are_linear) const {
    Ints fraction = fraction_;
    if (mode_ == AddressMode::kClamp || mode_ == AddressMode::kMirrorOnce) {
      const Ints first = all(mode_ == AddressMode::kClamp ? 0 : -1);
      fraction = IfThenElse(whole_ > 0, all(-1), IfThenZeroElse(whole_ < first, fraction));
    }
    const Ints upper = shift_unsigned(fraction, 16) * size;
    const Ints linear = upper + Ints{_mm512_mulhi_epu16(fraction.raw, size.raw)} - (32768 - 128);
    if (all_are_linear) return IfThenElseZero(is_present_, linear);
    const Ints point = (upper + (((fraction & 0xFFFF) * size + size - 1) >> 16)) & ~0xFFFF;
    return IfThenElseZero(is_present_, IfThenElse(is_linear, linear, point));
  }

  [[nodiscard]] HWY_INLINE Mask is_flipped() const {
    if (mode_ == AddressMode::kMirror) return And(is_present_, TestBit(whole_, all(1)));
    return mode_ == AddressMode::kMirrorOnce ? And(is_present_, whole_ < 0) : FirstN(kInts, 0);
  }

 private:
  static HWY_INLINE Ints floor_of(__m512 value) {
    return {_mm512_cvt_roundps_epi32(value, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)};
  }

  AddressMode mode_;
  Mask is_present_;
  Ints fraction_, whole_;  // of the position
};

// One pass of a pack. Like a request's texels, `indices` and `scattered` go lane by lane, and
// within a lane corner by corner.
struct DirectPass {
  PackInts near, far;  // each lane's first and last texel: x in the low half, and y in the high one
  PackInts level;      // 16 * slice + mip
  PassWeights weights;
  PackInts indices;  // a byte for each texel: its tile of the window, and its place in that
  PackInts windows;  // the places of each request's four tiles
  std::uint32_t needed_lanes;
  std::uint32_t windowed_lanes;   // of the requests whose texels lie in their window
  std::uint32_t scattered_lanes;  // of the others, if they need this pass
  std::array<PackInts, kPackRequests> scattered;  // for those, each texel's place
};

// It takes each step for several packs: short loops keep more of the host's units busy than one
// long one would.
template <typename Blend, typename Texels>
class DirectSampler {
 public:
  HWY_INLINE DirectSampler(const Setup& setup, const LaneArrays& lanes, const Texels& texels)
      : blend_(setup.filter),
        texels_(texels),
        setup_(setup),
        lanes_(lanes),
        modes_{setup.address_modes[0], setup.address_modes[1]},
        all_are_linear_(setup.sampler.min_linear && setup.sampler.mag_linear),
        flips_(mirrors(modes_[0]) || mirrors(modes_[1])),
        wrapped_((modes_[0] == AddressMode::kWrap ? 0xFFFF : 0) |
                 (modes_[1] == AddressMode::kWrap ? ~0xFFFF : 0)) {
    for (int axis = 0; axis < 2; ++axis)
      store(Max(all(setup.view.size[axis]) >> Iota(kInts, 0), all(1)), sizes_[axis], 0);
    store((load(sizes_[0], 0) - 1) | (load(sizes_[1], 0) - 1) << 16, last_texels_, 0);
  }

  HWY_INLINE void run(const Members& members, Result* results) {
    const bool is_simple = all_are_linear_ && wrapped_ == -1 && setup_.max_taps == 1;
    for (int first = 0; first < members.size();) {
      const int end = is_simple ? find_passes<true>(first, members.size())
                                : find_passes<false>(first, members.size());
      place_passes();
      blend_packs(members, first, end, results);
      first = end;
    }
  }

 private:
  static constexpr int kMostPasses = kMostPackPasses + 16;

  static bool mirrors(AddressMode mode) {
    return mode == AddressMode::kMirror || mode == AddressMode::kMirrorOnce;
  }

  // Returns the member at which it ran out of room. `kIsSimple`: linear, wrapped, and of one tap.
  template <bool kIsSimple>
  HWY_NOINLINE int find_passes(int first, int end) {
    DirectPass* pass = passes_.data();
    const int most_passes = 2 * setup_.max_taps;
    for (; first < end && pass + most_passes <= passes_.data() + kMostPasses;
         first += kPackRequests) {
      const int at = kLanes * first;
      const Mask is_live = load(lanes_.live, at) < 0;
      const DirectAxis u(load(lanes_.coord[0], at), kIsSimple ? AddressMode::kWrap : modes_[0]);
      const DirectAxis v(load(lanes_.coord[1], at), kIsSimple ? AddressMode::kWrap : modes_[1]);
      const Ints mip_fx8 = load(lanes_.mip_fx8, at);
      const Ints share = mip_fx8 & 255;
      PassCounts& counts = counts_[first / kPackRequests];
      counts.mips = any(And(is_live, share > 0)) ? 2 : 1;
      counts.taps =
          kIsSimple || setup_.max_taps == 1
              ? 1
              : std::max(1, _mm512_mask_reduce_max_epi32(is_live.raw, load(lanes_.taps, at).raw));
      Ints level = mip_fx8 >> 8;
      if (setup_.view.slices > 1)
        level += array_index(load(lanes_.coord[2], at), setup_.view.slices) << TileTags::kMipBits;
      for (int second = 0; second < counts.mips; ++second) {
        if (second != 0) level = IfThenElse(share > 0, level + 1, level);
        const Ints weight = second == 0 ? 256 - share : share;
        if (kIsSimple || counts.taps == 1) {
          write_pass<kIsSimple>(u, v, level, Blend::kHasNarrowSums ? weight : weight << 8, at,
                                *pass++);
          continue;
        }
        const Ints taps = load(lanes_.taps, at);
        for (int tap = 0; tap < counts.taps; ++tap) {
          const Ints half_steps = IfThenElseZero(taps > tap, (2 * tap + 1) - taps);
          write_pass<false>(u.moved(half_steps * load(lanes_.half_step_fx24[0], at)),
                            v.moved(half_steps * load(lanes_.half_step_fx24[1], at)), level,
                            weight * tap_weight(taps, tap), at, *pass++);
        }
      }
    }
    end_pass_ = pass;
    return std::min(first, end);
  }

  template <bool kIsSimple>
  HWY_INLINE void write_pass(const DirectAxis& u, const DirectAxis& v, Ints level, Ints weight,
                             int at, DirectPass& pass) const {
    const bool all_are_linear = kIsSimple || all_are_linear_;
    const Mask is_linear = load(lanes_.is_linear, at) < 0;
    const Ints x_fx16 = u.texel_fx16(of_mip(sizes_[0], level), is_linear, all_are_linear);
    const Ints y_fx16 = v.texel_fx16(of_mip(sizes_[1], level), is_linear, all_are_linear);
    const Ints fractions{_mm512_srli_epi16(join_halves(x_fx16, y_fx16 << 16).raw, 8)};
    Blend::set_weights(fractions, weight, pass.weights);

    // A second texel of no weight is the first one again.
    const Pairs last = pairs(of_mip(last_texels_, level));
    Pairs near = pairs(join_halves(x_fx16 >> 16, y_fx16));
    Pairs far = near + Min(pairs(fractions), pairs(all(0x10001)));
    const Pairs before_first = kIsSimple ? last : last & pairs(all(wrapped_));
    near = IfThenElse(near < pairs(all(0)), before_first, near);
    far = IfThenElse(far > last, kIsSimple ? pairs(all(0)) : last ^ before_first, far);
    if (!kIsSimple && flips_) {
      const auto is_flipped =
          pairs(join_halves(VecFromMask(kInts, u.is_flipped()),
                            VecFromMask(kInts, v.is_flipped()))) < pairs(all(0));
      near = IfThenElse(is_flipped, last - near, near);
      far = IfThenElse(is_flipped, last - far, far);
    }
    store(ints(near), pass.near, 0);
    store(ints(far), pass.far, 0);
    store(level, pass.level, 0);
    pass.needed_lanes = bits_of(And(weight > 0, load(lanes_.live, at) < 0));
  }

  HWY_NOINLINE void place_passes() {
    const std::span passes(passes_.data(), end_pass_);
    for (DirectPass& pass : passes) find_windows(pass);
    for (DirectPass& pass : passes) {
      store(texels_.place(load(pass.windows, 0), load(pass.level, 0)), pass.windows, 0);
      if (pass.scattered_lanes != 0) [[unlikely]]
        place_scattered(pass);
    }
    for (const DirectPass& pass : passes) {
#pragma GCC unroll 4
      for (const int lane : {1, 7, 11, 14}) texels_.prefetch(pass.windows[lane]);
    }
  }

  // Leaves each tile's first texel in `windows`.
  HWY_INLINE void find_windows(DirectPass& pass) const {
    const Ints near = load(pass.near, 0), far = load(pass.far, 0), level = load(pass.level, 0);
    // Along each axis, a texel's tile must be that of the quad's first texel, or one other.
    const Ints in_tile = all(0x30003);
    const Ints origin = shuffle_quads<0>(near);
    const Pairs near_step = pairs(AndNot(in_tile, near ^ origin));
    const Pairs far_step = pairs(AndNot(in_tile, far ^ origin));
    Pairs step = Max(near_step, far_step);
    step = Max(step, pairs(shuffle_quads<0b10'11'00'01>(ints(step))));
    step = Max(step, pairs(shuffle_quads<0b01'00'11'10>(ints(step))));
    const Pairs tile = pairs(all(0x40004));
    const auto index_of = [&](Ints xy, Pairs own_step)
                              HWY_ATTR { return pairs(xy & in_tile) | Min(own_step, tile); };
    const Ints bytes = ints(index_of(near, near_step) | hn::ShiftLeft<8>(index_of(far, far_step)));
    const auto spread = [&](std::int32_t order, std::int32_t low, std::int32_t high) HWY_ATTR {
      const Ints corners =
          TableLookupBytes(bytes, in_quads(0, 0x04040404, 0x08080808, 0x0C0C0C0C) + order);
      return TableLookupBytes(in_quads(low, high, 0, 0), corners);
    };
    store(spread(0x01000100, 0x05040100, 0x15141110) | spread(0x03030202, 0x0A080200, 0x2A282220),
          pass.indices, 0);
    const Ints corner = AndNot(in_tile, origin) ^ (ints(step) & in_quads(0, 0xFFFF, ~0xFFFF, -1));
    store(corner, pass.windows, 0);

    // The lesser of a step and of what it lacks of the quad's is 0 if it fits.
    const Ints misfit = ints(Min(near_step, step - near_step) | Min(far_step, step - far_step)) |
                        (level ^ shuffle_quads<0>(level));
    const std::uint32_t misfits = bits_of(Or(misfit != all(0), texels_.lacks_tiles(level)));
    pass.windowed_lanes = 0xFFFF;
    pass.scattered_lanes = 0;
    if (misfits == 0) [[likely]]
      return;
    pass.windowed_lanes ^= 15 * requests_of(misfits);
    pass.scattered_lanes = 15 * (requests_of(misfits) & requests_of(pass.needed_lanes));
  }

  HWY_INLINE void place_scattered(DirectPass& pass) const {
    const Ints near = load(pass.near, 0), far = load(pass.far, 0), level = load(pass.level, 0);
#pragma GCC unroll 4
    for (int r = 0; r < kPackRequests; ++r) {
      if (!has_request(pass.scattered_lanes, r)) continue;
      const Ints lane = lanes_of_request(r);
      // Of the 16-bit numbers of `near` and then `far`.
      const Ints halves = lane * 0x20002 + in_quads(0x010000, 0x010020, 0x210000, 0x210020);
      const Ints xy{_mm512_permutex2var_epi16(near.raw, halves.raw, far.raw)};
      store(texels_.place(xy, permute(level, lane)), pass.scattered[r], 0);
#pragma GCC unroll 4
      for (int i = 0; i < kLanes; ++i) texels_.prefetch(pass.scattered[r][(kCorners + 1) * i]);
    }
  }

  static HWY_INLINE bool has_request(std::uint32_t lanes, int r) {
    return (lanes >> kLanes * r & 1) != 0;
  }

  HWY_FLATTEN HWY_NOINLINE void blend_packs(const Members& members, int first, int end,
                                            Result* results) {
    const DirectPass* pass = passes_.data();
    for (; first < end; first += kPackRequests) {
      const PassCounts& counts = counts_[first / kPackRequests];
      const std::span passes(pass, counts.taps * counts.mips);
      pass += passes.size();
      const int requests = end - first;
      const Ints live = load(lanes_.live, kLanes * first);
      const auto give = [&](int r, const auto& sum) HWY_ATTR {
        if (r < requests)
          store_result(blend_.result(sum), live, r, results[members.indices[first + r]]);
      };
      if (Blend::kHasNarrowSums && passes.size() == 1) {
        blend_pack<std::conditional_t<Blend::kHasNarrowSums, LonePassSum, WideRequestSum>>(
            passes.first(1), give);
      } else if (Blend::kHasNarrowSums && counts.taps == 1) {
        blend_pack<std::conditional_t<Blend::kHasNarrowSums, NarrowRequestSum, WideRequestSum>>(
            passes, give);
      } else {
        blend_pack<WideRequestSum>(passes, give);
      }
    }
  }

  template <typename Sum, typename Give>
  HWY_INLINE void blend_pack(std::span<const DirectPass> passes, const Give& give) {
    PackSums<Sum> sums(Blend::kStartFx32);
    for (const DirectPass& pass : passes) {
      const std::uint32_t windowed_lanes = pass.windowed_lanes;
      if (windowed_lanes != 0) {
        const std::int32_t* tiles = texels_.find(pass.windows, windowed_lanes, true);
        sums.each([&](int r, Sum& sum) HWY_ATTR {
          if (!has_request(windowed_lanes, r)) return;
          const auto read = [&](const std::int32_t* plane) HWY_ATTR {
            return from_window({plane + tiles[kLanes * r], plane + tiles[kLanes * r + 1],
                                plane + tiles[kLanes * r + 2], plane + tiles[kLanes * r + 3]},
                               indices_of(pass, r));
          };
          add(read, pass, r, sum);
        });
      }
      if (pass.scattered_lanes == 0) continue;
      sums.each([&](int r, Sum& sum) HWY_ATTR {
        if (!has_request(pass.scattered_lanes, r)) return;
        const Ints words = texels_.texel_words(texels_.find(pass.scattered[r], 0xFFFF, false),
                                               indices_of(pass, r));
        const auto read = [&](const std::int32_t* plane)
                              HWY_ATTR { return GatherIndex(kInts, plane, words); };
        add(read, pass, r, sum);
      });
    }
    sums.each(give);
  }

  template <typename Read, typename Sum>
  HWY_INLINE void add(const Read& read, const DirectPass& pass, int r, Sum& sum) const {
    if constexpr (Blend::kWords == 1) {
      blend_.add(read(texels_.words()), pass.weights, r, sum);
    } else {
      blend_.add(read(texels_.words()), read(texels_.words() + TileCache::kPlaneWords),
                 pass.weights, r, sum);
    }
  }

  static HWY_INLINE Ints indices_of(const DirectPass& pass, int r) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(&pass.indices[kLanes * r]);
    return PromoteTo(kInts, Load(hn::Rebind<std::uint8_t, Tag>(), bytes));
  }

  std::array<DirectPass, kMostPasses> passes_;
  std::array<PackInts, 2> sizes_;  // by mip
  PackInts last_texels_;
  Blend blend_;
  Texels texels_;
  std::array<PassCounts, kGroupRequests / kPackRequests> counts_;
  DirectPass* end_pass_ = nullptr;
  const Setup& setup_;
  const LaneArrays& lanes_;
  std::array<AddressMode, 2> modes_;
  bool all_are_linear_;
  bool flips_;
  std::int32_t wrapped_;  // the halves of a texel whose axes wrap
};

template <typename Blend, typename Texels>
HWY_NOINLINE void sample_with(const Setup& setup, const Members& members, const LaneArrays& lanes,
                              const Texels& texels, Result* results) {
  DirectSampler<Blend, Texels>(setup, lanes, texels).run(members, results);
}

inline bool sample_directly(const Setup& setup, const Members& members,
                            const std::uint8_t* view_bytes, LaneArrays& lanes, TileCache& cache,
                            Result* results) {
  const FilterMode mode = setup.filter.mode;
  if (mode == FilterMode::kBlendSrgbBytes && !SrgbBlend::is_runnable()) return false;
  read_operands(setup, members, lanes);
  if (lanes.has_offsets) return false;
  choose_details(setup, members, lanes);
  const auto sample_bytes = [&](const auto& texels) HWY_ATTR {
    if (mode == FilterMode::kBlendBytes)
      return sample_with<ByteBlend>(setup, members, lanes, texels, results);
    sample_with<SrgbBlend>(setup, members, lanes, texels, results);
  };
  if (setup.view.has_whole_words_in_tiles()) {
    sample_bytes(StoredTexels(setup.view, view_bytes));
    return true;
  }
  const ViewWords& words = *members.commands[members.indices[0]].view;
  const DecodedTexels texels(cache, cache.choose(words, setup.view, view_bytes));
  if (mode == FilterMode::kBlendUnitHalves) {
    sample_with<UnitHalfBlend>(setup, members, lanes, texels, results);
  } else {
    sample_bytes(texels);
  }
  return true;
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
