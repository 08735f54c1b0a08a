// The table of operations, against the instructions' names and Direct3D's operand lists.
#include "descriptors/api/operations.h"

#include <gtest/gtest.h>

#include <bit>
#include <string>

#include "descriptors/api/names.h"
#include "descriptors/api/response.h"

namespace texsim {
namespace {

std::string names_where(bool (*holds)(Op)) {
  std::string names;
  for (const OpInfo& row : kOperations) {
    if (holds(row.op)) names += (names.empty() ? "" : " ") + name_of(row.op);
  }
  return names;
}

TEST(Operations, DoWhatTheirNamesSay) {
  EXPECT_EQ(names_where(is_sample), "sample sample_b sample_l sample_d sample_c sample_c_lz");
  EXPECT_EQ(names_where(is_gather), "gather4 gather4_c gather4_po gather4_po_c");
  EXPECT_EQ(names_where(is_lod_query), "lod");
  EXPECT_EQ(names_where(is_load), "ld ld2dms ld_raw ld_structured");
  EXPECT_EQ(names_where(is_query),
            "resinfo bufinfo sampleinfo samplepos resinfo_float resinfo_rcpFloat sampleinfo_float");
  EXPECT_EQ(names_where(compares), "sample_c sample_c_lz gather4_c gather4_po_c");
  EXPECT_EQ(names_where(returns_unsigned), "ld_raw ld_structured resinfo bufinfo sampleinfo");
}

TEST(Operations, TakeDirect3DsOperands) {
  EXPECT_EQ(names_where(uses_quad_derivatives), "sample sample_b sample_c lod");
  EXPECT_EQ(names_where(takes_gradients), "sample_d");
  EXPECT_EQ(names_where(has_lane_offsets), "gather4_po gather4_po_c");
  EXPECT_EQ(names_where([](Op op) { return !takes_offset(op) && !is_query(op); }),
            "lod ld_raw ld_structured");
  EXPECT_EQ(names_where([](Op op) { return takes_offset(op) && is_query(op); }), "");
  EXPECT_EQ(names_where(takes_clamp), "sample sample_b sample_d sample_c");
  EXPECT_EQ(names_where([](Op op) { return !has_lane_operands(op); }),
            "bufinfo sampleinfo sampleinfo_float");
  EXPECT_EQ(names_where([](Op op) { return scalar_name(op) == "mip"; }),
            "ld resinfo resinfo_float resinfo_rcpFloat");
  EXPECT_EQ(coord_count(Op::kSample, ViewDimension::kTextureCubeArray), 4);
  EXPECT_EQ(coord_count(Op::kLd2dms, ViewDimension::kTexture2DMsArray), 3);
  EXPECT_EQ(coord_count(Op::kLdStructured, ViewDimension::kBuffer), 2);
  EXPECT_EQ(coord_count(Op::kResinfo, ViewDimension::kTexture3D), 0);
}

TEST(Operations, ANumberThatIsNoneTakesNothing) {
  for (int number = kOpCount; number < 256; ++number) {
    const auto op = static_cast<Op>(number);
    EXPECT_EQ(op_info(op).views, 0);
    EXPECT_FALSE(uses_sampler(op) || is_load(op) || is_query(op) || has_lane_operands(op));
  }
}

TEST(LiveLanes, AreTheLowFourBitsOfTheMask) {
  for (unsigned mask = 0; mask < 256; ++mask) EXPECT_EQ(live_lanes(mask), std::popcount(mask & 15));
}

TEST(Response, IsOkUntilALaneIsNot) {
  Response response;
  EXPECT_TRUE(response.is_ok());
  response.status[3] = LaneStatus::kUnmapped;
  EXPECT_FALSE(response.is_ok());
  EXPECT_NE(response, Response{});
}

}  // namespace
}  // namespace texsim
