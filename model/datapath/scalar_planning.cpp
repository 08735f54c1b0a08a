#include "model/datapath/scalar_planning.h"

#include <bit>
#include <optional>

namespace texsim::datapath {
namespace {

bool is_live(const Request& request, int lane) { return (request.mask >> lane & 1) != 0; }

std::optional<std::uint64_t> texture_load_offset(const Setup& setup, const Request& request,
                                                 int lane) {
  const ViewState& view = setup.view;
  const bool has_samples = op_info(setup.op).scalar == ScalarOperand::kSample;
  const std::uint32_t mip = has_samples ? 0 : request.scalar[lane];
  if (mip >= static_cast<std::uint32_t>(view.mips) || view.is_empty() ||
      static_cast<std::int32_t>(mip) < view.floor_lod_fx8 >> 8) {
    return std::nullopt;
  }
  std::array<std::uint32_t, 3> at{};
  for (int axis = 0; axis < view.axes; ++axis) {
    at[axis] = request.coord[axis][lane] + offset_texels(request.offset[axis], 4);
    if (at[axis] >= static_cast<std::uint32_t>(view.size_at(axis, mip))) return std::nullopt;
  }
  if (has_samples) at[2] = request.scalar[lane];
  if (has_samples && at[2] >> view.bits.samples != 0) return std::nullopt;
  const std::uint32_t slice = is_array(view.fields.dimension) ? request.coord[view.axes][lane] : 0;
  if (slice >= static_cast<std::uint32_t>(view.slices)) return std::nullopt;
  return view.texel_offset(mip, slice, at[0], at[1], at[2]);
}

void address_dwords(const Setup& setup, const Request& request, int lane, int pack_lane,
                    Footprint& footprint) {
  const ViewState& view = setup.view;
  std::uint64_t first = request.coord[0][lane] & ~3U;
  std::uint64_t end = view.span_bytes;
  if (op_info(setup.op).coord == CoordOperand::kIndexAndOffset) {
    const std::uint64_t structure = std::uint64_t{request.coord[0][lane]} * view.element_bytes;
    first = structure + (request.coord[1][lane] & ~3U);
    end = std::min(end, structure + view.element_bytes);
  }
  for (int c = 0; c < kCorners && first + 4 * c < end; ++c) {
    footprint.set_offset(c, pack_lane, first + 4 * c);
  }
}

void address_load(const Setup& setup, const Request& request, int lane, int pack_lane,
                  Footprint& footprint) {
  const ViewState& view = setup.view;
  if (setup.filter.mode == FilterMode::kDwords) {
    address_dwords(setup, request, lane, pack_lane, footprint);
  } else if (is_buffer(view.fields.dimension)) {
    const std::uint64_t element = request.coord[0][lane];
    if (element >= view.fields.element_count) return;
    footprint.set_offset(0, pack_lane, view.fields.base_address % 4 + element * view.element_bytes);
  } else if (const auto offset = texture_load_offset(setup, request, lane)) {
    footprint.set_offset(0, pack_lane, *offset);
  }
}

// Direct3D's standard patterns in sixteenths of a pixel. That of n samples starts at n - 1.
constexpr std::int8_t kSamplePositions[15][2] = {{0, 0},   {4, 4},  {-4, -4}, {-2, -6}, {6, -2},
                                                 {-6, 2},  {2, 6},  {1, -3},  {-1, 3},  {5, 1},
                                                 {-3, -5}, {-5, 5}, {-7, -1}, {3, 7},   {7, -7}};

std::uint32_t float_bits(float value) { return std::bit_cast<std::uint32_t>(value); }

LaneResult sample_position(const ViewState& view, std::uint32_t sample) {
  const std::uint32_t samples = 1U << view.bits.samples;
  if (sample >= samples) return {};
  const auto [x, y] = kSamplePositions[samples - 1 + sample];
  return {float_bits(static_cast<float>(x) / 16), float_bits(static_cast<float>(y) / 16)};
}

LaneResult sizes_of(const ViewState& view, Op op, std::uint32_t mip) {
  if (op == Op::kSampleinfo) return {1U << view.bits.samples};
  if (op == Op::kBufinfo) {
    const bool is_raw = view.fields.buffer_kind == BufferKind::kRaw;
    const std::uint32_t count = view.fields.element_count * (is_raw ? 4 : 1);
    return {count, count, count, count};
  }
  LaneResult sizes = {0, 0, 0, static_cast<std::uint32_t>(view.mips)};
  if (mip >= sizes[3]) return sizes;
  for (int axis = 0; axis < view.axes; ++axis) sizes[axis] = view.size_at(axis, mip);
  if (is_array(view.fields.dimension)) sizes[view.axes] = view.slices;
  return sizes;
}

LaneResult query(const ViewState& view, Op op, std::uint32_t scalar) {
  if (op == Op::kSamplepos) return sample_position(view, scalar);
  if (view.fields.dimension == ViewDimension::kUnknown) {
    return {texel::kInfinity, texel::kInfinity, texel::kInfinity};
  }
  LaneResult numbers = sizes_of(view, instruction_of(op), scalar);
  const QueryForm form = op_info(op).form;
  for (int c = 0; form != QueryForm::kUint && c < kComponents; ++c) {
    const auto number = static_cast<float>(numbers[c]);
    if (form == QueryForm::kRcpFloat && c < view.axes) {
      numbers[c] = numbers[c] == 0 ? texel::kInfinity : float_bits(1 / number);
    } else {
      numbers[c] = float_bits(number);
    }
  }
  return numbers;
}

template <typename LaneAnswer>
void answer_each(const Members& members, Work& work, const LaneAnswer& lane_answer) {
  for (int member = 0; member < members.size(); ++member) {
    Answer& answer = *work.answers.append();
    answer = {{}, members.indices[member]};
    for (int lane = 0; lane < kLanes; ++lane) {
      if (is_live(members.request(member), lane)) answer.result[lane] = lane_answer(member, lane);
    }
  }
}

enum Edge : std::uint8_t { kLeft, kRight, kTop, kBottom };

// The face across an edge, its own edge there, and whether the two run in opposite directions.
struct Neighbour {
  int face;
  Edge edge;
  bool is_reversed;
};

constexpr Neighbour kNeighbours[6][4] = {
    {{4, kRight, false}, {5, kLeft, false}, {2, kRight, true}, {3, kRight, false}},
    {{5, kRight, false}, {4, kLeft, false}, {2, kLeft, false}, {3, kLeft, true}},
    {{1, kTop, false}, {0, kTop, true}, {5, kTop, true}, {4, kTop, false}},
    {{1, kBottom, true}, {0, kBottom, false}, {4, kBottom, false}, {5, kBottom, true}},
    {{1, kRight, false}, {0, kLeft, false}, {2, kBottom, false}, {3, kTop, false}},
    {{0, kRight, false}, {1, kLeft, false}, {2, kTop, true}, {3, kBottom, true}},
};

std::uint64_t cube_texel_offset(const ViewState& view, const LaneTexels& texels, std::int32_t x,
                                std::int32_t y) {
  const std::int32_t last = view.size_at(0, texels.mip) - 1;
  int face = texels.face;
  const bool is_beside = x < 0 || x > last;
  if (is_beside || y < 0 || y > last) {
    const Edge edge = is_beside ? (x < 0 ? kLeft : kRight) : (y < 0 ? kTop : kBottom);
    const Neighbour& to = kNeighbours[face][edge];
    std::int32_t along = is_beside ? y : x;
    if (to.is_reversed) along = last - along;
    const std::int32_t across = to.edge == kLeft || to.edge == kTop ? 0 : last;
    face = to.face;
    const bool is_upright = to.edge == kLeft || to.edge == kRight;
    x = is_upright ? across : along;
    y = is_upright ? along : across;
  }
  return view.texel_offset(texels.mip, texels.slice + face, x, y, 0);
}

// The corner of the footprint that lies off two edges of its face, or -1.
int missing_corner(const ViewState& view, const LaneTexels& texels) {
  const std::int32_t size = view.size_at(0, texels.mip);
  const auto side_off = [&](const std::array<std::int32_t, 2>& pair) {
    return pair[0] < 0 ? 0 : (pair[1] >= size ? 1 : -1);
  };
  const int column = side_off(texels.x);
  const int row = side_off(texels.y);
  return column < 0 || row < 0 ? -1 : 2 * row + column;
}

}  // namespace

void plan_loads(const Setup& setup, const Members& members, Work& work) {
  for (int first = 0; first < members.size(); first += kPackRequests) {
    Pack& pack = add_pack(members, first, work);
    pack.live.fill(0);
    Footprint& footprint = *work.add_footprints(pack, 1);
    footprint.requests = 0;
    footprint.needed_by = {0, ~0U, ~0U};
    for (PackInts& offsets : footprint.offset) offsets.fill(kZeroSlot);
    for (int r = 0; r < pack.requests; ++r) {
      const Request& request = members.request(first + r);
      for (int lane = 0; lane < kLanes; ++lane) {
        if (!is_live(request, lane)) continue;
        pack.live[kLanes * r + lane] = -1;
        footprint.requests |= 1 << kLanes * r;
        footprint.needed_by[0] |= 1 << (kLanes * r + lane);
        address_load(setup, request, lane, kLanes * r + lane, footprint);
      }
    }
  }
}

void answer_queries(const Setup& setup, const Members& members, Work& work) {
  answer_each(members, work, [&](int member, int lane) {
    if (setup.route == Route::kZeros) return LaneResult{};
    return query(setup.view, setup.op, members.request(member).scalar[lane]);
  });
}

void answer_lods(const Setup& setup, const Members& members, const LaneArrays& lanes, Work& work) {
  answer_each(members, work, [&](int member, int lane) {
    const int at = kLanes * member + lane;
    return LaneResult{texel::exact_float(setup.reads_nothing ? 0 : lanes.level_fx8[at], -8),
                      texel::exact_float(lanes.biased_fx8[at], -8)};
  });
}

void set_references(const Setup& setup, const std::int32_t* scalars, Pack& pack) {
  const texel::Component& red = setup.view.format.components[0];
  for (int lane = 0; lane < kPackLanes; ++lane) {
    const auto bits = static_cast<std::uint32_t>(scalars[lane]);
    if (red.kind == texel::ValueKind::kFixed) {
      pack.reference[lane] = texel::snap(bits, red.code_bits, red.is_signed);
    } else if (texel::is_nan(bits)) {
      pack.reference[lane] = kUnorderedRank;
    } else {
      const std::int32_t magnitude = texel::magnitude_of(texel::flush_denormal(bits));
      pack.reference[lane] = texel::sign_of(bits) ? -magnitude : magnitude;
    }
  }
}

void address_lane(const Setup& setup, const LaneTexels& texels, int lane, Footprint& footprint) {
  const ViewState& view = setup.view;
  const bool gathers = is_gather(setup.op);
  const int missing = view.is_cube ? missing_corner(view, texels) : -1;
  if (missing >= 0) {
    const std::int32_t weight = gathers ? kWholeWeight : footprint.weight[missing][lane];
    const std::int32_t third = weight * 21845 >> 16;
    footprint.weight[missing][lane] = 0;
    footprint.weight[missing ^ 1][lane] += third;
    footprint.weight[missing ^ 2][lane] += third;
    footprint.weight[missing ^ 3][lane] += weight - 2 * third;
  }
  for (int corner = 0; corner < kCorners; ++corner) {
    const std::int32_t x = texels.x[corner % 2];
    const std::int32_t y = texels.y[corner / 2];
    std::int32_t& offset = footprint.offset[corner][lane];
    if (corner == missing) {
      offset = kMissingCornerSlot;
    } else if (setup.reads_nothing || (!gathers && footprint.weight[corner][lane] == 0)) {
      offset = kZeroSlot;
    } else if (view.is_cube) {
      footprint.set_offset(corner, lane, cube_texel_offset(view, texels, x, y));
    } else if (x < 0 || y < 0 || texels.z < 0) {
      offset = kBorderSlot;
    } else {
      footprint.set_offset(corner, lane,
                           view.texel_offset(texels.mip, texels.slice, x, y, texels.z));
    }
  }
}

}  // namespace texsim::datapath
