// The table of operations: for each shader instruction, its name, its operands, the views that it
// reads and what it does. Code asks a row, and never compares two Op numbers.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "descriptors/api/enums.h"

namespace texsim {

// The numbers are those on the RTL's port and in binary traces.
enum class Op : std::uint8_t {
  kSample = 0,
  kSampleB = 1,
  kSampleL = 2,
  kSampleD = 3,
  kSampleC = 4,
  kSampleCLz = 5,
  kGather4 = 6,
  kGather4C = 7,
  kGather4Po = 8,
  kGather4PoC = 9,
  kLod = 10,
  kLd = 11,
  kLd2dms = 12,
  kLdRaw = 13,
  kLdStructured = 14,
  kResinfo = 15,
  kBufinfo = 16,
  kSampleinfo = 17,
  kSamplepos = 18,
  kResinfoFloat = 19,
  kResinfoRcpFloat = 20,
  kSampleinfoFloat = 21,
};

// How a query spells its numbers.
enum class QueryForm : std::uint8_t { kUint, kFloat, kRcpFloat };

// What an operation does.
enum class OpKind : std::uint8_t {
  kNone,       // the number is no operation
  kSample,     // filters texels
  kGather,     // returns one component of each texel of a 2x2 footprint
  kLodQuery,   // returns the level of detail that a sample would use
  kTexelLoad,  // returns the texel at whole coordinates
  kDwordLoad,  // returns four 32-bit words of a buffer, unconverted
  kViewQuery,  // returns sizes of the view, or a sample's position
};

// Where the level of detail comes from, before any bias or clamp.
enum class LodSource : std::uint8_t {
  kNone,       // it has none
  kQuad,       // the differences between the quad's coordinates
  kGradients,  // Request::ddx and Request::ddy
  kScalar,     // Request::scalar
  kZero,
};

// What Request::coord holds.
enum class CoordOperand : std::uint8_t {
  kNone,
  kNormalized,      // a float for each axis of the view, then the array index
  kTexels,          // an integer for each axis of the view, then the array index
  kByteOffset,      // one integer
  kIndexAndOffset,  // a structure's index, and a byte offset in it
};

// What Request::scalar holds. A mip or a sample is an integer, the others are floats.
enum class ScalarOperand : std::uint8_t { kNone, kBias, kLod, kReference, kMip, kSample };

enum class OffsetOperand : std::uint8_t {
  kNone,
  kImmediate,  // Request::offset
  kPerLane,    // Request::lane_offset too
};

// Bits of OpInfo::views. Every view is of one class, which its array is of too.
namespace view_class {
inline constexpr std::uint8_t k1D = 1 << 0;
inline constexpr std::uint8_t k2D = 1 << 1;
inline constexpr std::uint8_t k3D = 1 << 2;
inline constexpr std::uint8_t kCube = 1 << 3;
inline constexpr std::uint8_t kMultisampled = 1 << 4;
inline constexpr std::uint8_t kTypedBuffer = 1 << 5;
inline constexpr std::uint8_t kRawBuffer = 1 << 6;
inline constexpr std::uint8_t kStructuredBuffer = 1 << 7;
inline constexpr std::uint8_t kWithMips = k1D | k2D | k3D | kCube;
inline constexpr std::uint8_t kAnyBuffer = kTypedBuffer | kRawBuffer | kStructuredBuffer;

// The dimension must be a texture's.
constexpr std::uint8_t of_texture(ViewDimension dimension) {
  if (is_multisampled(dimension)) return kMultisampled;
  if (is_cube(dimension)) return kCube;
  return std::array{k1D, k2D, k3D}[axis_count(dimension) - 1];
}
}  // namespace view_class

// One row of the table.
struct OpInfo {
  Op op{};
  std::string_view name;  // as in Direct3D's assembly; traces give a query's form apart
  OpKind kind = OpKind::kNone;
  LodSource lod = LodSource::kNone;
  CoordOperand coord = CoordOperand::kNone;
  ScalarOperand scalar = ScalarOperand::kNone;
  OffsetOperand offset = OffsetOperand::kNone;
  std::uint8_t views = 0;  // on a view of another class it returns zeros
  QueryForm form = QueryForm::kUint;
};

namespace detail {

// In the order of their numbers.
constexpr auto operation_rows() {
  using namespace view_class;
  using Kind = OpKind;
  using Lod = LodSource;
  using Coord = CoordOperand;
  using Scalar = ScalarOperand;
  using Offset = OffsetOperand;
  // clang-format off
  return std::to_array<OpInfo>({
      {Op::kSample,       "sample",        Kind::kSample,    Lod::kQuad,      Coord::kNormalized,     Scalar::kNone,      Offset::kImmediate, kWithMips},
      {Op::kSampleB,      "sample_b",      Kind::kSample,    Lod::kQuad,      Coord::kNormalized,     Scalar::kBias,      Offset::kImmediate, kWithMips},
      {Op::kSampleL,      "sample_l",      Kind::kSample,    Lod::kScalar,    Coord::kNormalized,     Scalar::kLod,       Offset::kImmediate, kWithMips},
      {Op::kSampleD,      "sample_d",      Kind::kSample,    Lod::kGradients, Coord::kNormalized,     Scalar::kNone,      Offset::kImmediate, kWithMips},
      {Op::kSampleC,      "sample_c",      Kind::kSample,    Lod::kQuad,      Coord::kNormalized,     Scalar::kReference, Offset::kImmediate, k1D | k2D | kCube},
      {Op::kSampleCLz,    "sample_c_lz",   Kind::kSample,    Lod::kZero,      Coord::kNormalized,     Scalar::kReference, Offset::kImmediate, k1D | k2D | kCube},
      {Op::kGather4,      "gather4",       Kind::kGather,    Lod::kNone,      Coord::kNormalized,     Scalar::kNone,      Offset::kImmediate, k2D | kCube},
      {Op::kGather4C,     "gather4_c",     Kind::kGather,    Lod::kNone,      Coord::kNormalized,     Scalar::kReference, Offset::kImmediate, k2D | kCube},
      {Op::kGather4Po,    "gather4_po",    Kind::kGather,    Lod::kNone,      Coord::kNormalized,     Scalar::kNone,      Offset::kPerLane,   k2D},
      {Op::kGather4PoC,   "gather4_po_c",  Kind::kGather,    Lod::kNone,      Coord::kNormalized,     Scalar::kReference, Offset::kPerLane,   k2D},
      {Op::kLod,          "lod",           Kind::kLodQuery,  Lod::kQuad,      Coord::kNormalized,     Scalar::kNone,      Offset::kNone,      kWithMips},
      {Op::kLd,           "ld",            Kind::kTexelLoad, Lod::kNone,      Coord::kTexels,         Scalar::kMip,       Offset::kImmediate, k1D | k2D | k3D | kTypedBuffer},
      {Op::kLd2dms,       "ld2dms",        Kind::kTexelLoad, Lod::kNone,      Coord::kTexels,         Scalar::kSample,    Offset::kImmediate, kMultisampled},
      {Op::kLdRaw,        "ld_raw",        Kind::kDwordLoad, Lod::kNone,      Coord::kByteOffset,     Scalar::kNone,      Offset::kNone,      kRawBuffer},
      {Op::kLdStructured, "ld_structured", Kind::kDwordLoad, Lod::kNone,      Coord::kIndexAndOffset, Scalar::kNone,      Offset::kNone,      kStructuredBuffer},
      {Op::kResinfo,      "resinfo",       Kind::kViewQuery, Lod::kNone,      Coord::kNone,           Scalar::kMip,       Offset::kNone,      kWithMips | kMultisampled},
      {Op::kBufinfo,      "bufinfo",       Kind::kViewQuery, Lod::kNone,      Coord::kNone,           Scalar::kNone,      Offset::kNone,      kAnyBuffer},
      {Op::kSampleinfo,   "sampleinfo",    Kind::kViewQuery, Lod::kNone,      Coord::kNone,           Scalar::kNone,      Offset::kNone,      kMultisampled},
      {Op::kSamplepos,    "samplepos",     Kind::kViewQuery, Lod::kNone,      Coord::kNone,           Scalar::kSample,    Offset::kNone,      kMultisampled,             QueryForm::kFloat},
      {Op::kResinfoFloat,    "resinfo_float",    Kind::kViewQuery, Lod::kNone, Coord::kNone,          Scalar::kMip,       Offset::kNone,      kWithMips | kMultisampled, QueryForm::kFloat},
      {Op::kResinfoRcpFloat, "resinfo_rcpFloat", Kind::kViewQuery, Lod::kNone, Coord::kNone,          Scalar::kMip,       Offset::kNone,      kWithMips | kMultisampled, QueryForm::kRcpFloat},
      {Op::kSampleinfoFloat, "sampleinfo_float", Kind::kViewQuery, Lod::kNone, Coord::kNone,          Scalar::kNone,      Offset::kNone,      kMultisampled,             QueryForm::kFloat},
  });
  // clang-format on
}

inline constexpr OpInfo kNoOperation{};

}  // namespace detail

inline constexpr auto kOperations = detail::operation_rows();
inline constexpr int kOpCount = static_cast<int>(kOperations.size());

// Takes any number: one that is no operation has no name, no operands and no views.
constexpr const OpInfo& op_info(Op op) {
  const auto number = static_cast<std::size_t>(op);
  return number < kOperations.size() ? kOperations[number] : detail::kNoOperation;
}

// What it does.
constexpr bool is_sample(Op op) { return op_info(op).kind == OpKind::kSample; }
constexpr bool is_gather(Op op) { return op_info(op).kind == OpKind::kGather; }
constexpr bool is_lod_query(Op op) { return op_info(op).kind == OpKind::kLodQuery; }
constexpr bool is_texel_load(Op op) { return op_info(op).kind == OpKind::kTexelLoad; }
constexpr bool is_dword_load(Op op) { return op_info(op).kind == OpKind::kDwordLoad; }
constexpr bool is_load(Op op) { return is_texel_load(op) || is_dword_load(op); }
constexpr bool is_query(Op op) { return op_info(op).kind == OpKind::kViewQuery; }
constexpr bool uses_sampler(Op op) { return is_sample(op) || is_gather(op) || is_lod_query(op); }
constexpr bool compares(Op op) { return op_info(op).scalar == ScalarOperand::kReference; }
// Whatever the view's format.
constexpr bool returns_unsigned(Op op) {
  return is_dword_load(op) || (is_query(op) && op_info(op).form == QueryForm::kUint);
}
constexpr bool returns_floats(Op op) {
  return compares(op) || is_lod_query(op) || op_info(op).form != QueryForm::kUint;
}
// Whether a lane may be asked if all that it read was mapped.
constexpr bool has_status(Op op) { return is_sample(op) || is_gather(op) || is_load(op); }

// The instruction that `op` is a form of. Most have but one form.
constexpr Op instruction_of(Op op) {
  if (op == Op::kResinfoFloat || op == Op::kResinfoRcpFloat) return Op::kResinfo;
  return op == Op::kSampleinfoFloat ? Op::kSampleinfo : op;
}

// What it takes.
constexpr bool uses_quad_derivatives(Op op) { return op_info(op).lod == LodSource::kQuad; }
constexpr bool takes_gradients(Op op) { return op_info(op).lod == LodSource::kGradients; }
constexpr bool uses_derivatives(Op op) { return uses_quad_derivatives(op) || takes_gradients(op); }
constexpr bool takes_coord(Op op) { return op_info(op).coord != CoordOperand::kNone; }
constexpr bool takes_scalar(Op op) { return op_info(op).scalar != ScalarOperand::kNone; }
constexpr bool takes_bias(Op op) { return op_info(op).scalar == ScalarOperand::kBias; }
constexpr bool takes_lod(Op op) { return op_info(op).scalar == ScalarOperand::kLod; }
constexpr bool takes_clamp(Op op) { return is_sample(op) && uses_derivatives(op); }
constexpr bool takes_offset(Op op) { return op_info(op).offset != OffsetOperand::kNone; }
constexpr bool has_lane_offsets(Op op) { return op_info(op).offset == OffsetOperand::kPerLane; }
constexpr bool has_integer_operands(Op op) { return !uses_sampler(op); }
// If not, all lanes have one answer.
constexpr bool has_lane_operands(Op op) { return takes_coord(op) || takes_scalar(op); }

// The items of Request::coord that it reads on a view of this dimension.
constexpr int coord_count(Op op, ViewDimension dimension) {
  switch (op_info(op).coord) {
    case CoordOperand::kNormalized:
    case CoordOperand::kTexels:
      return axis_count(dimension) + (is_array(dimension) ? 1 : 0);
    case CoordOperand::kByteOffset:
      return 1;
    case CoordOperand::kIndexAndOffset:
      return 2;
    case CoordOperand::kNone:
      break;
  }
  return 0;
}

// What traces call Request::scalar; empty if it takes none.
constexpr std::string_view scalar_name(Op op) {
  switch (op_info(op).scalar) {
    case ScalarOperand::kBias:
      return "bias";
    case ScalarOperand::kLod:
      return "lod";
    case ScalarOperand::kReference:
      return "ref";
    case ScalarOperand::kMip:
      return "mip";
    case ScalarOperand::kSample:
      return "sample";
    case ScalarOperand::kNone:
      break;
  }
  return {};
}

}  // namespace texsim
