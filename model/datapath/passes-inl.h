// Plans a group of requests that take a sampler, from their operands to their footprints.
#if defined(TEXSIM_DATAPATH_PASSES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TEXSIM_DATAPATH_PASSES_INL_H
#undef TEXSIM_DATAPATH_PASSES_INL_H
#else
#define TEXSIM_DATAPATH_PASSES_INL_H
#endif

#include <bit>
#include <cstddef>
#include <cstring>
#include <functional>

#include "model/datapath/address-inl.h"
#include "model/datapath/lod-inl.h"
#include "model/datapath/scalar_planning.h"

HWY_BEFORE_NAMESPACE();
namespace texsim::datapath::HWY_NAMESPACE {

HWY_INLINE void copy_quad(const void* quad, GroupInts& array, int member) {
  std::memcpy(&array[kLanes * member], quad, sizeof(Quad));
}

inline void read_offsets(const Setup& setup, const Members& members, LaneArrays& lanes) {
  for (int member = 0; member < members.size(); ++member) {
    const Request& request = members.request(member);
    for (int axis = 0; axis < setup.view.axes; ++axis) {
      for (int lane = 0; lane < kLanes; ++lane) {
        lanes.offset[axis][kLanes * member + lane] =
            has_lane_offsets(setup.op) ? offset_texels(request.lane_offset[axis][lane], 6)
                                       : offset_texels(request.offset[axis], 4);
      }
    }
  }
}

inline void read_operands(const Setup& setup, const Members& members, LaneArrays& lanes) {
  static constexpr auto kLiveLanes = [] {
    std::array<Quad, 16> quads{};
    for (int i = 0; i < 16 * kLanes; ++i) quads[i / 4][i % 4] = (i / 4 >> i % 4 & 1) != 0 ? ~0U : 0;
    return quads;
  }();
  const Op op = setup.op;
  const auto each = [&, all_members = members](const auto& read) HWY_ATTR {
    for (int member = 0; member < all_members.size(); ++member)
      read(all_members.request(member), member);
  };
  static_assert(offsetof(Request, offset) == 3 && offsetof(Request, coord) == 8);
  std::uint64_t heads = 0;  // of all requests: the bytes before their coordinates
  each([&](const Request& request, int member) HWY_ATTR {
    std::uint64_t head = 0;
    std::memcpy(&head, &request, sizeof head);
    heads |= head;
    copy_quad(&kLiveLanes[request.mask & 15], lanes.live, member);
    copy_quad(&request.coord[0], lanes.coord[0], member);
    copy_quad(&request.coord[1], lanes.coord[1], member);
  });
  const auto read = [&](const auto& operand, GroupInts& array) HWY_ATTR {
    each([&](const Request& request, int member)
             HWY_ATTR { copy_quad(&operand(request), array, member); });
  };
  for (int c = 2; c < coord_count(op, setup.view.fields.dimension); ++c)
    read([c](const Request& request) -> const Quad& { return request.coord[c]; }, lanes.coord[c]);
  if (takes_scalar(op)) read(std::mem_fn(&Request::scalar), lanes.scalar);
  if (setup.has_clamp) read(std::mem_fn(&Request::clamp), lanes.clamp);
  for (int axis = 0; takes_gradients(op) && axis < (setup.view.is_cube ? 3 : setup.view.axes);
       ++axis) {
    read([axis](const Request& request) -> const Quad& { return request.ddx[axis]; },
         lanes.ddx[axis]);
    read([axis](const Request& request) -> const Quad& { return request.ddy[axis]; },
         lanes.ddy[axis]);
  }
  const std::uint64_t offset_bits = heads >> 24 & 0xFFFFFF;
  for (int member = members.size(); member % kPackRequests != 0; ++member) {
    copy_quad(&kLiveLanes[0], lanes.live, member);
  }
  lanes.has_offsets = !setup.view.is_cube && (offset_bits != 0 || has_lane_offsets(op));
  if (lanes.has_offsets) read_offsets(setup, members, lanes);
}

// A bit for each live lane of the pack that meets the test.
template <typename Test>
HWY_INLINE std::uint32_t lanes_where(const LaneArrays& lanes, int first_lane, const Test& test) {
  std::uint32_t bits = 0;
  for (int i = 0; i < kPackLanes; i += kWidth) {
    bits |= bits_of(And(load(lanes.live, first_lane + i) < 0, test(first_lane + i))) << i;
  }
  return bits;
}

// Bit 4 * r is set if the pack's request r has one of the lanes.
HWY_INLINE std::uint32_t requests_of(std::uint32_t lanes) {
  lanes |= lanes >> 2;
  return (lanes | lanes >> 1) & 0x1111;
}

// A pack has every pass that one of its requests has.
struct PassCounts {
  int taps = 1, mips = 1, depths = 1;

  [[nodiscard]] int index(int tap, int mip, int depth) const {
    return (tap * mips + mip) * depths + depth;
  }
};

// "Passes" in docs/internals/pipeline.md.
HWY_INLINE PassCounts add_passes(const Setup& setup, const LaneArrays& lanes, int first_lane,
                                 Pack& pack, Work& work) {
  const auto where = [&](const auto& test)
                         HWY_ATTR { return lanes_where(lanes, first_lane, test); };
  std::array<std::uint32_t, 16> with_tap;
  with_tap[0] = where([](int) HWY_ATTR { return FirstN(kInts, kWidth); });
  PassCounts counts;
  for (; counts.taps < setup.max_taps; ++counts.taps) {
    with_tap[counts.taps] =
        where([&](int at) HWY_ATTR { return load(lanes.taps, at) > counts.taps; });
    if (with_tap[counts.taps] == 0) break;
  }
  const std::uint32_t with_mips =
      where([&](int at) HWY_ATTR { return (load(lanes.mip_fx8, at) & 255) > 0; });
  const std::uint32_t with_depths =
      setup.view.axes < 3 ? 0
                          : where([&](int at) HWY_ATTR { return load(lanes.is_linear, at) < 0; });
  if (with_mips != 0) counts.mips = 2;
  if (with_depths != 0) counts.depths = 2;

  Footprint* footprint = work.add_footprints(pack, counts.taps * counts.mips * counts.depths);
  for (int tap = 0; tap < counts.taps; ++tap) {
    for (int mip = 0; mip < counts.mips; ++mip) {
      for (int depth = 0; depth < counts.depths; ++depth, ++footprint) {
        const std::array needed_by = {with_tap[tap], mip == 0 ? ~0U : with_mips,
                                      depth == 0 ? ~0U : with_depths};
        footprint->needed_by = needed_by;
        footprint->requests =
            requests_of(needed_by[0]) & requests_of(needed_by[1]) & requests_of(needed_by[2]);
      }
    }
  }
  return counts;
}

HWY_INLINE Ints tap_weight(Ints taps, int tap) {
  // Just above 256 / taps, which is near enough to give each product its floor.
  const Ints share_fx12 = ConvertTo(kInts, Set(kFloats, 1 << 20) / ConvertTo(kFloats, taps)) + 1;
  return IfThenElseZero(taps > tap, (share_fx12 * (tap + 1) >> 12) - (share_fx12 * tap >> 12));
}

// Fills in one vector of lanes in each footprint of a pack. `kIsPlain` leaves out all but what
// a plain group needs.
template <bool kIsPlain>
class FootprintWriter {
 public:
  HWY_INLINE FootprintWriter(const Setup& setup, const LaneArrays& lanes, int at)
      : setup_(setup),
        view_(setup.view),
        lanes_(lanes),
        at_(at),
        is_gather_(!kIsPlain && is_gather(setup.op)),
        is_linear_(load(lanes.is_linear, at) < 0),
        slice_(all(0)) {
#pragma GCC unroll 3
    for (int axis = 0; axis < (kIsPlain ? 2 : 3); ++axis) {
      if (!kIsPlain && axis >= view_.axes) {
        positions_[axis] = {all(0), all(0), FirstN(kInts, kWidth)};
      } else if (is_cube()) {
        positions_[axis] = position_on_face(load(lanes.quotient_fx26[axis % 2], at));
      } else {
        positions_[axis] = position_of(load(lanes.coord[axis], at), setup.address_modes[axis]);
      }
    }
    const ViewDimension dimension = view_.fields.dimension;
    if (is_array(dimension)) {
      slice_ = array_index(load(lanes.coord[axis_count(dimension)], at), view_.slices);
      if (is_cube()) slice_ = slice_ * 6;
    }
  }

  HWY_INLINE void write(const PassCounts& counts, Footprint* footprints) const {
    const Ints mip_fx8 = load(lanes_.mip_fx8, at_);
    for (int second = 0; second < counts.mips; ++second) {
      const Ints mip = Min((mip_fx8 >> 8) + second, all(view_.mips - 1));
      const Ints mip_weight =
          (second == 0 ? 256 - (mip_fx8 & 255) : mip_fx8 & 255) & load(lanes_.live, at_);
      const MipOffsets offsets(view_, mip, is_cube() ? slice_ + load(lanes_.face, at_) : slice_);
      for (int tap = 0; tap < counts.taps; ++tap) {
        const Span x = span(0, mip, counts.taps > 1 ? tap : -1);
        const Span y = span(1, mip, counts.taps > 1 ? tap : -1);
        Footprint* footprint = footprints + counts.index(tap, second, 0);
        if (kIsPlain || view_.axes < 3) {
          const Ints weight = counts.taps > 1 ? mip_weight * tap_weight(load(lanes_.taps, at_), tap)
                                              : mip_weight << 8;
          write_pass(offsets, mip, x, y, all(0), weight, *footprint);
          continue;
        }
        const Span z = span(2, mip, -1);
        for (int depth = 0; depth < counts.depths; ++depth) {
          write_pass(offsets, mip, x, y, depth == 0 ? z.texels[0] : z.texels[1],
                     mip_weight * (depth == 0 ? 256 - z.fraction : z.fraction), footprint[depth]);
        }
      }
    }
  }

 private:
  [[nodiscard]] HWY_INLINE bool is_cube() const { return !kIsPlain && view_.is_cube; }
  [[nodiscard]] HWY_INLINE Ints size_at(int axis, Ints mip) const {
    return Max(all(view_.size[axis]) >> mip, all(1));
  }

  // A negative tap is the only one.
  [[nodiscard]] HWY_INLINE Span span(int axis, Ints mip, int tap) const {
    Position position = positions_[axis];
    if (tap >= 0) {
      const Ints taps = load(lanes_.taps, at_);
      const Ints half_steps = IfThenElseZero(taps > tap, (2 * tap + 1) - taps);
      position.upper_fx24 += half_steps * load(lanes_.half_step_fx24[axis], at_);
    }
    const AddressMode mode = setup_.address_modes[axis];
    const Ints size = size_at(axis, mip);
    Span result = span_of(position, mode, size, is_linear_);
    const bool has_offset = !kIsPlain && lanes_.has_offsets && axis < view_.axes;
#pragma GCC unroll 2
    for (Ints& texel : result.texels) {
      if (has_offset) texel += load(lanes_.offset[axis], at_);
      const Ints resolved = apply_address_mode(texel, mode, size, has_offset);
      texel = is_cube() ? IfThenElse(is_linear_, texel, resolved) : resolved;
    }
    return result;
  }

  HWY_INLINE void write_pass(const MipOffsets& offsets, Ints mip, const Span& x, const Span& y,
                             Ints z, Ints pass_weight, Footprint& footprint) const {
    const int at = at_ % kPackLanes;
    const bool gathers = !kIsPlain && is_gather_;
    const Mask is_weighted = pass_weight > 0;
    const Mask is_empty =
        !kIsPlain && setup_.has_clamp ? load(lanes_.is_empty, at_) < 0 : FirstN(kInts, 0);
    const Ints lower = IfThenElseZero(is_weighted, y.fraction);
    const Ints upper = IfThenElseZero(is_weighted, 256 - y.fraction);
    const Corners weights = {(upper << 8) - upper * x.fraction, upper * x.fraction,
                             (lower << 8) - lower * x.fraction, lower * x.fraction};
    const std::array columns = {offsets.x_part(x.texels[0]), offsets.x_part(x.texels[1])};
    const std::array rows = {offsets.y_part(y.texels[0]), offsets.y_part(y.texels[1])};
#pragma GCC unroll 4
    for (int corner = 0; corner < kCorners; ++corner) {
      Ints offset = columns[corner % 2] + rows[corner / 2];
      if constexpr (!kIsPlain) {
        const Mask is_border = (x.texels[corner % 2] | y.texels[corner / 2] | z) < 0;
        offset = IfThenElse(is_border, all(kBorderSlot), offset + offsets.z_part(z));
        offset =
            setup_.reads_nothing ? all(kZeroSlot) : IfThenElse(is_empty, all(kZeroSlot), offset);
      }
      const Mask is_used = gathers ? is_weighted : weights[corner] > 0;
      store(IfThenElse(is_used, offset, all(kZeroSlot)), footprint.offset[corner], at);
      store(gathers ? all(0) : weights[corner], footprint.weight[corner], at);
    }
    store(pass_weight, footprint.pass_weight, at);
    if constexpr (kIsPlain) store(x.fraction | y.fraction << 16, footprint.fractions, at);
    if (kIsPlain || !(view_.has_scalar_addresses || view_.is_cube)) return;

    Mask is_special = AndNot(is_empty, is_weighted);
    if (!view_.has_scalar_addresses) {
      const Mask is_off_face =
          Or((x.texels[0] | y.texels[0]) < 0, Max(x.texels[1], y.texels[1]) > size_at(0, mip) - 1);
      is_special = And(is_special, is_off_face);
    }
    if (any(is_special)) {
      address_one_by_one(bits_of(is_special),
                         {mip, slice_, x.texels[0], x.texels[1], y.texels[0], y.texels[1], z},
                         footprint);
    }
  }

  HWY_INLINE void address_one_by_one(std::uint32_t chosen, const std::array<Ints, 7>& vectors,
                                     Footprint& footprint) const {
    std::array<PackInts, 7> arrays;
    for (std::size_t i = 0; i < arrays.size(); ++i) store(vectors[i], arrays[i], 0);
    const auto& [mip, slice, left, right, top, bottom, z] = arrays;
    for (; chosen != 0; chosen &= chosen - 1) {
      const int i = std::countr_zero(chosen);
      address_lane(
          setup_,
          {mip[i], slice[i], lanes_.face[at_ + i], {left[i], right[i]}, {top[i], bottom[i]}, z[i]},
          at_ % kPackLanes + i, footprint);
    }
  }

  const Setup& setup_;
  const ViewState& view_;
  const LaneArrays& lanes_;
  int at_;
  bool is_gather_;
  Mask is_linear_;
  Ints slice_;
  std::array<Position, 3> positions_;
};

template <bool kIsPlain>
HWY_NOINLINE void write_packs(const Setup& setup, const Members& members, const LaneArrays& lanes,
                              Work& work) {
  for (int first = 0; first < members.size(); first += kPackRequests) {
    const int first_lane = kLanes * first;
    Pack& pack = add_pack(members, first, work);
    if (compares(setup.op)) set_references(setup, &lanes.scalar[first_lane], pack);
    const PassCounts counts = add_passes(setup, lanes, first_lane, pack, work);
    for (int i = 0; i < kPackLanes; i += kWidth) {
      store(load(lanes.live, first_lane + i), pack.live, i);
      FootprintWriter<kIsPlain>(setup, lanes, first_lane + i)
          .write(counts, &work.footprints[pack.first_footprint]);
    }
  }
}

// From the operands to each lane's mips and taps.
inline void choose_details(const Setup& setup, const Members& members, LaneArrays& lanes) {
  const int lane_count = (members.size() + kPackRequests - 1) / kPackRequests * kPackLanes;
  if (setup.view.is_cube) project_directions(lane_count, lanes);
  if (uses_derivatives(setup.op) && setup.lod_matters)
    (setup.view.axes == 3 ? derive_details<3> : derive_details<2>)(setup, lane_count, lanes);
  choose_mips(setup, lane_count, lanes);
}

inline void plan_sampling(const Setup& setup, const Members& members, LaneArrays& lanes,
                          Work& work) {
  read_operands(setup, members, lanes);
  choose_details(setup, members, lanes);
  if (is_lod_query(setup.op)) {
    answer_lods(setup, members, lanes, work);
  } else if (setup.is_plain && !lanes.has_offsets) {
    write_packs<true>(setup, members, lanes, work);
  } else {
    write_packs<false>(setup, members, lanes, work);
  }
}

}  // namespace texsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
