#include "testbench/analysis/explain/explain.h"

#include <gmock/gmock.h>

#include "support/base64.h"
#include "support/error.h"
#include "support/testing/paths.h"
#include "support/testing/small_trace.h"
#include "testbench/stimulus/images/texture.h"

namespace texsim::explain {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

class ExplainTest : public testing::Test {
 protected:
  std::string explain_line(int line, ExplainOptions options = {}, const std::string& more = "") {
    const auto path = scratch.write("a:b.jsonl", std::string(test::kSmallTrace) + more);
    options.target = path.string() + ":" + std::to_string(line);
    return explain(options);
  }

  // An array of two 2x1 textures with two mips. Each red differs; green is 100 and blue is 0.
  std::string explain_file(ExplainOptions options) {
    images::Texture texture = {
        {.width = 2, .array_size = 2, .mip_levels = 2, .format = Format::kR8G8B8A8Unorm}};
    for (const std::uint8_t red : {128, 228, 30, 60, 70, 90}) {
      texture.contents.insert(texture.contents.end(), {red, 100, 0, 255});
    }
    const auto dds = images::encode_dds(texture);
    options.target = scratch.write("t.dds", std::string(dds.begin(), dds.end()));
    if (options.at.empty()) options.at = "0.25,0.5";
    return explain(options);
  }

  test::ScratchDir scratch;
};

TEST_F(ExplainTest, ShowsEachTexelWithItsAddressAndWeight) {
  EXPECT_THAT(explain_line(4),
              AllOf(HasSubstr(R"(sample_l of view "v" with sampler "s")"),
                    ContainsRegex("width_minus_1 +2"), ContainsRegex("address_u +CLAMP"),
                    HasSubstr("from texel (0 + 64/256, 0 + 0/256)"),
                    ContainsRegex(R"(\(0, 0\) +0x100000 +49152/65536 +ff0000ff +\(1, 0, 0, 1\))"),
                    ContainsRegex(R"(\(1, 0\) +0x100004 +16384/65536 +00ff00ff +\(0, 1, 0, 1\))"),
                    HasSubstr("result (0.75, 0.25, 0, 1) = 0x3f400000"), HasSubstr("Lane 1"),
                    Not(HasSubstr("Lane 2"))));
  EXPECT_THAT(explain_line(4, {.lane = 1}), Not(HasSubstr("Lane 0")));
}

TEST_F(ExplainTest, SeesTheUpdatesBeforeTheLineAndNoFaultAfterIt) {
  EXPECT_THAT(explain_line(10, {}, "{broken\n"), HasSubstr("result (0, 0, 1, 1)"));
  EXPECT_THAT([&] { explain_line(12, {}, "{broken\n"); },
              ThrowsMessage<InputError>(HasSubstr("b.jsonl:11:")));
}

TEST_F(ExplainTest, SaysWhyARequestReturnsZeros) {
  const std::string more = R"({"op":"view","id":"bad","resource":"video"}
{"op":"ld","view":"bad","coord":[[0,0]]}
{"op":"ld2dms","view":"v","coord":[[0,0]],"sample":0}
)";
  EXPECT_THAT(explain_line(11, {}, more), HasSubstr("E_INVALIDARG: with no description"));
  EXPECT_THAT(explain_line(12, {}, more),
              AllOf(HasSubstr("Line 11 refused the view"), HasSubstr("No view is bound")));
  EXPECT_THAT(explain_line(13, {}, more), HasSubstr("ld2dms cannot read this view"));
}

TEST_F(ExplainTest, ShowsDerivativesAndTaps) {
  EXPECT_THAT(
      explain_file({.ddx = "1,0", .ddy = "0,8", .max_anisotropy = 16}),
      AllOf(HasSubstr("by x (2, 0), by y (0, 8)"), ContainsRegex("LOD +1;"),
            ContainsRegex("taps +4,"), HasSubstr("pass 3: tap 3, mip 1 (1x1), weight 0.25")));
}

TEST_F(ExplainTest, NamesTheMistakeThatGivesTheValue) {
  for (const auto& [observed_text, cause] :
       {std::pair{"#806400", "That is the result"},
        {"0.502, 0.392", "within the tolerance"},
        {"0,100/255,128/255", "red and blue are swapped"},
        {"0.2159,0.1274,0,1", "sRGB was decoded"},
        {"#1e6400ff", "mip 1 of the resource"},
        {"#3c6400", "slice 1 of the resource"},
        {"#b26400", "u was half a texel too high"},
        {"#00643c", "slice 1 of the resource was read, and red and blue"},
        {"0 0 _ 0x00000000", "the slot was unbound"},
        {"0.9,0.9,0.9", "None of the usual mistakes"}}) {
    EXPECT_THAT(explain_file({.observed_text = observed_text}), HasSubstr(cause)) << observed_text;
  }
  EXPECT_THAT(explain_file({.observed_text = "#1e6400"}), Not(HasSubstr("slice 1 of")));
  EXPECT_THAT(explain_file({.observed_text = "#806400", .format = "R8G8B8A8_UNORM_SRGB"}),
              HasSubstr("sRGB was not decoded"));
  EXPECT_THAT(explain_line(4, {.observed_text = "0.751"}),
              HasSubstr("Direct3D allows that value too"));
  EXPECT_THAT(explain_line(8, {.observed_text = "50,60"}), HasSubstr("the chroma plane was read"));
}

TEST_F(ExplainTest, IntegersDifferByWholeNumbers) {
  EXPECT_THAT(explain_line(8, {.observed_text = "17"}),
              HasSubstr("differs from the result by 7, beyond"));
  EXPECT_THAT(explain_line(8, {.observed_text = "17", .tolerance = 1}), HasSubstr("beyond"));
}

TEST_F(ExplainTest, ADepthFileIsReadThroughItsTypelessParent) {
  const auto dds =
      images::encode_dds({{.width = 1, .format = Format::kD24UnormS8Uint}, {255, 255, 255, 7}});
  ExplainOptions options = {.target = scratch.write("z.dds", std::string(dds.begin(), dds.end()))};
  options.at = "0.5,0.5";
  EXPECT_THAT(explain(options), HasSubstr("result (1, 0, 0, 1)"));
  options.format = "X24_TYPELESS_G8_UINT";
  EXPECT_THAT(explain(options), HasSubstr("result (0, 7, 0, 1)"));
}

TEST_F(ExplainTest, BadInputIsNamed) {
  const auto fails_with = [](const char* cause) {
    return ThrowsMessage<InputError>(HasSubstr(cause));
  };
  EXPECT_THAT([&] { explain_line(5); }, fails_with(":5: this line holds no request"));
  EXPECT_THAT([&] { explain_line(99); }, fails_with("the last record is on line 10"));
  EXPECT_THAT([&] { explain_line(0); }, fails_with("is not TRACE:LINE"));
  EXPECT_THAT([&] { explain_line(4, {.lane = 2}); }, fails_with("--lane is 2"));
  EXPECT_THAT([&] { explain_line(4, {.lod = "1"}); }, fails_with("--at"));
  EXPECT_THAT([&] { explain_file({.at = "1"}); }, fails_with("--at takes 2 numbers"));
  EXPECT_THAT([&] { explain_file({.observed_text = "red"}); }, fails_with("\"red\" is no number"));
  EXPECT_THAT([&] { explain_file({.format = "R32_FLOAT"}); }, fails_with("takes only"));
}

// The fields are laid out by hand, lowest first, as Direct3D defines each mode.
TEST_F(ExplainTest, ABlockShowsItsModePartitionAndEndpoints) {
  const auto explain_block = [&](const std::string& format,
                                 const std::vector<std::pair<int, int>>& fields) {
    std::vector<std::uint8_t> block(16);
    int at = 0;
    for (const auto& [value, bits] : fields) {
      for (int i = 0; i < bits; ++i, ++at) block[at / 8] |= (value >> i & 1) << at % 8;
    }
    const std::string data = encode_base64(block);
    return explain_line(
        13, {},
        R"({"op":"resource","id":"b","Dimension":3,"Width":4,"Height":4,"Format":")" + format +
            R"(","data":")" + data + R"("}
{"op":"view","id":"b","resource":"b"}
{"op":"ld","view":"b","coord":[[1,1]]})");
  };
  // Mode 1, partition 13, and the four endpoints' reds. A shared p-bit of 0 makes 63 into 253.
  EXPECT_THAT(explain_block("BC7_UNORM", {{2, 2}, {13, 6}, {63, 6}, {0, 6}, {1, 6}, {32, 6}}),
              AllOf(HasSubstr("BC7 mode 1, 2 subsets, partition 13 (rows 0000 0000 1111 1111)"),
                    HasSubstr("subset 0: endpoints (253, 0, 0, 255)/255 and (0, 0, 0, 255)/255"),
                    HasSubstr("subset 1: endpoints (4, 0, 0, 255)/255 and (129, 0, 0, 255)/255")));
  // Rotation 1 swaps red and alpha.
  EXPECT_THAT(explain_block("BC7_UNORM", {{16, 5}, {1, 2}, {1, 1}, {31, 5}}),
              AllOf(HasSubstr("mode 4, 1 subset, rotation 1, index selector 1"),
                    HasSubstr("endpoints (0, 0, 0, 255)/255")));
  EXPECT_THAT(explain_block("BC6H_UF16", {{3, 5}, {1023, 10}}),
              AllOf(HasSubstr("BC6H mode 11 (00011), 1 subset"),
                    HasSubstr("(65504.0, 0.0, 0.0) and (0.0, 0.0, 0.0)")));
  EXPECT_THAT(explain_block("BC6H_SF16", {{3, 5}, {0, 10}, {513, 10}}),
              HasSubstr("endpoints (0.0, -65504.0, 0.0)"));
  EXPECT_THAT(explain_block("BC6H_UF16", {{19, 5}}), HasSubstr("mode 10011 is reserved"));
  // Block mode 0x42 has 4x4 weights of 4 levels. One partition, of mode 0, has two bytes of grey.
  EXPECT_THAT(explain_block("ASTC_4x4_SRGB", {{0x42, 11}, {0, 2}, {0, 4}, {10, 8}, {200, 8}}),
              AllOf(HasSubstr("4x4 weights of 4 levels, colours of 256 levels, 1 partition"),
                    HasSubstr("mode 0, endpoints (10, 10, 10, 255) and (200, 200, 200, 255)/255")));
  EXPECT_THAT(explain_block("ASTC_5x5_UNORM", {}), HasSubstr("it has a reserved block mode"));
  EXPECT_THAT(explain_block("ETC2_R8G8B8A8_UNORM", {{7, 8}, {0x3B, 8}}),
              AllOf(HasSubstr("ETC2 individual mode, left and right half"),
                    HasSubstr("EAC alpha: base 7, multiplier 3, table 11")));
  EXPECT_THAT(explain_block("BC3_UNORM", {}), Not(HasSubstr("block at")));
}

// The pool lies at 1 MiB, and the page tables at 2 and 3 MiB. The texture's mip 0 is two tiles of
// BC1, in pages 2 and 3, of which the second is mapped and starts with a white block.
std::string explain_tiled(const std::string& request, const char* observed = "") {
  const test::ScratchDir scratch;
  const auto trace = scratch.write("t.jsonl", R"({"op":"header","api":"d3d11_3"}
{"op":"resource","id":"p","Dimension":1,"ByteWidth":196608,"BindFlags":[],"MiscFlags":"TILE_POOL"}
{"op":"resource","id":"t","Dimension":3,"Width":1024,"Height":256,"MipLevels":2,"Format":71,"MiscFlags":"TILED"}
{"op":"resource","id":"b","Dimension":1,"ByteWidth":131072,"MiscFlags":["TILED","BUFFER_ALLOW_RAW_VIEWS"]}
{"op":"map_tiles","resource":"t","X":1,"pool":"p","pool_tile":2}
{"op":"map_tiles","resource":"b","X":1,"pool":"p","pool_tile":2}
{"op":"update","resource":"t","subresource":0,"box":{"left":512,"right":516,"bottom":4},"data":"//8AAAAAAAA="}
{"op":"view","id":"t","resource":"t"}
{"op":"view","id":"b","resource":"b","desc":{"Format":39,"ViewDimension":11,"BufferEx":{"FirstElement":4,"NumElements":20000,"Flags":1}}}
)" + request + "\n{\"op\":\"map_tiles\",\"resource\":\"t\",\"X\":1,\"pool\":null}\n");
  ExplainOptions options{.target = trace.string() + ":10"};
  options.observed_text = observed;
  return explain(options);
}

TEST(Explain, ShowsTheTilesPagesAndStatusOfATiledResource) {
  const std::string across = R"({"op":"sample_l","view":"t","sampler":null,"coord":[[0.5,0]],)";
  EXPECT_THAT(
      explain_tiled(across + R"("lod":0})"),
      AllOf(ContainsRegex(R"(\(511, 0\) +unmapped \(page 2\) +16384/65536 +\(0, 0, 0, 0\))"),
            ContainsRegex(R"(\(512, 0\) +0x120000 \(page 3\) +16384/65536 +ffff0000)"),
            ContainsRegex(R"(2 +\(0, 0\) of subresource 0 +0x200008 +0x0 +nothing)"),
            ContainsRegex(R"(3 +\(1, 0\) of subresource 0 +0x20000c +0x12 +tile 2 of its pool)"),
            HasSubstr("result (0.5, 0.5, 0.5, 0.5)"), HasSubstr("status false")));
  EXPECT_THAT(explain_tiled(across + R"("lod":1})"), HasSubstr("0 of the packed mips"));
  EXPECT_THAT(explain_tiled(across + R"("lod":0})", "0.5,0.5,0.5,1"),
              HasSubstr("an unmapped tile was decoded as bytes of zero"));
  EXPECT_THAT(explain_tiled(R"({"op":"ld","view":"t","coord":[[600,9]]})"),
              HasSubstr("status true"));
  EXPECT_THAT(explain_tiled(R"({"op":"ld_raw","view":"b","coord":[[65516]]})"),
              AllOf(ContainsRegex(R"(65516 +unmapped \(page 0\) +0x00000000)"),
                    ContainsRegex(R"(65520 +0x120000 \(page 1\) +0x0000ffff)"),
                    ContainsRegex("1 +1 +0x300004 +0x12")));
}

TEST(Explain, SaysWhetherAClampWins) {
  const auto with_clamp = [](const std::string& clamp, const char* observed = "") {
    return explain_tiled(R"({"op":"sample_d","view":"t","sampler":null,"coord":[[0.502,0]],)"
                         R"("ddx":[[0.0009765625,0]],"ddy":[[0,0]],"clamp":)" +
                             clamp + "}",
                         observed);
  };
  EXPECT_THAT(with_clamp("0"), ContainsRegex("clamp +0, which changes nothing"));
  EXPECT_THAT(with_clamp("0.5"),
              HasSubstr("0.5, which wins: without it the clamped LOD would be 0"));
  EXPECT_THAT(with_clamp("1.01"), HasSubstr("past the view's last mip"));
  EXPECT_THAT(with_clamp("0.5", "1,1,1,1"), HasSubstr("the lane's clamp was ignored"));
}

TEST(Explain, SaysWhatAQueryReturns) {
  EXPECT_THAT(explain_tiled(R"({"op":"resinfo","view":"t","mip":1,"form":"rcpFloat"})"),
              AllOf(HasSubstr("(1/width, 1/height, 0, mips); the mip is 512x128"),
                    HasSubstr("result (0.001953125, 0.0078125, 0, 2)"), Not(HasSubstr("status"))));
  EXPECT_THAT(explain_tiled(R"({"op":"resinfo","view":null,"form":"rcpFloat"})"),
              AllOf(HasSubstr("result (inf, inf, inf, 0)"), Not(HasSubstr("returns zeros"))));
  EXPECT_THAT(explain_tiled(R"({"op":"bufinfo","view":"b"})"), HasSubstr("the view's bytes"));
}

TEST_F(ExplainTest, ShowsASamplesPosition) {
  EXPECT_THAT(
      explain_line(13, {},
                   R"({"op":"resource","id":"m","Dimension":3,"Width":1,"SampleCount":2,"Format":61}
{"op":"view","id":"m","resource":"m"}
{"op":"samplepos","view":"m","sample":[1,2]})"),
      AllOf(HasSubstr("standard pattern of 2 samples\n  result (-0.25, -0.25, 0, 0)"),
            HasSubstr("zeros, since the view has only 2 samples")));
}

TEST(Explain, ShowsWhatDirect3d12AddsAndFindsItsMistakes) {
  const auto explain_at = [](int line, const char* observed = "") {
    const auto trace = test::source_dir() / "testbench/stimulus/trace/tests/version1/d3d12.jsonl";
    ExplainOptions options{.target = trace.string() + ":" + std::to_string(line)};
    options.observed_text = observed;
    return explain(options);
  };
  EXPECT_THAT(explain_at(6), ContainsRegex("8589934588 +0x4000ffffc +0x00000009"));
  EXPECT_THAT(explain_at(22),
              AllOf(HasSubstr("mapping b g r 1"), ContainsRegex("minimum LOD +1.0")));
  EXPECT_THAT(explain_at(8, "9,0,0,1"), HasSubstr("the component mapping was ignored"));
  EXPECT_THAT(explain_at(22, "0,0,0,1"), HasSubstr("ResourceMinLODClamp was ignored"));
  EXPECT_THAT(explain_at(27), HasSubstr("Line 26 made it a null descriptor"));
}

}  // namespace
}  // namespace texsim::explain
