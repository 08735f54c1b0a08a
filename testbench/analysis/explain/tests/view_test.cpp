#include "testbench/analysis/explain/view.h"

#include <gmock/gmock.h>

#include "support/error.h"
#include "support/testing/paths.h"
#include "testbench/analysis/explain/decode.h"
#include "testbench/stimulus/images/texture.h"

namespace texsim::explain {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::ThrowsMessage;

ViewOptions small_texture() {
  return {.resource_members = {{"Width", "16"},
                               {"Height", "8"},
                               {"MipLevels", "0"},
                               {"Format", "r8g8b8a8_typeless"}},
          .json = true};
}

TEST(ViewCommand, TakesADescriptionInEveryForm) {
  ViewOptions options = small_texture();
  options.desc_members = {{"Format", "28"}, {"MostDetailedMip", "1"}, {"MipLevels", "-1"}};
  const ViewAnswer by_flags = answer_view(options);
  EXPECT_FALSE(by_flags.refused);
  EXPECT_THAT(by_flags.text,
              AllOf(HasSubstr(R"("hresult":"S_OK")"),
                    HasSubstr(R"("Texture2D":{"MostDetailedMip":1,"MipLevels":4})"),
                    HasSubstr(R"("words":["0x00100000","0x1c040000","0x4001c00f","0x00020800",)")));

  const std::string json = R"({"Format":"R8G8B8A8_UNORM","ViewDimension":"TEXTURE2D",
                               "Texture2D":{"MostDetailedMip":1,"MipLevels":-1}})";
  const test::ScratchDir scratch;
  options.desc_members.clear();
  for (const std::string& desc : std::vector<std::string>{
           json, scratch.write("desc.json", json), "0x1c, 4, 1, ffffffff, 0, 0",
           "1c0000000400000001000000FFFFFFFF0000000000000000",
           "1c000000 04000000 01000000 ffffffff 00000000 00000000",
           "1c 00 00 00 04 00 00 00 01 00 00 00 ff ff ff ff cc cc cc cc cc cc cc cc"}) {
    options.desc = desc;
    EXPECT_EQ(answer_view(options).text, by_flags.text) << desc;
  }
}

TEST(ViewCommand, ShowsATiledResourcesPageTableAndTiles) {
  ViewOptions options = {.api = Api::kD3d11_3,
                         .resource_members = {{"Width", "512"},
                                              {"Height", "128"},
                                              {"MipLevels", "2"},
                                              {"Format", "R16_UNORM"},
                                              {"MiscFlags", "TILED"}},
                         .base_address = 0x8000'0000};
  EXPECT_THAT(
      answer_view(options).text,
      AllOf(ContainsRegex("page table +4,096 bytes at 0x80000000"),
            ContainsRegex("tile +256x128 texels"),
            ContainsRegex("packed_tiles +1, for the mips from 1 on"),
            ContainsRegex("base_address +0x0{12}"), ContainsRegex(" dimension +tiled resource +15"),
            ContainsRegex("tiled_dimension +TEXTURE2D +4"),
            ContainsRegex("page_table_mib +0x80000000 +2048")));
  options.is_linear = true;
  EXPECT_THAT([&] { answer_view(options); },
              ThrowsMessage<InputError>(HasSubstr("cannot be linear")));
  options.base_address = 0x8001'0000;
  EXPECT_THAT([&] { answer_view(options); }, ThrowsMessage<InputError>(HasSubstr("of 1 MiB")));
}

TEST(Decode, NamesATileOnlyIfThePagesAreStandardTiles) {
  const auto text_of = [](const std::string& word_1) {
    return decode({.words = {"0", word_1, "1fc1ff", "0", "0", "688", "0", "54"}}).text;
  };
  EXPECT_THAT(text_of("470f0000"), HasSubstr("table at 0x500000. A tile is 512x256 texels."));
  EXPECT_THAT(text_of("474f0000"), HasSubstr("table at 0x500000.\n"));  // linear
  EXPECT_THAT(text_of("47040000"), ContainsRegex("tiled_dimension +4\n"));
}

TEST(ViewCommand, TakesAResourceInEveryForm) {
  const test::ScratchDir scratch;
  const auto dds = images::encode_dds({{.width = 2, .format = Format::kR8Unorm}, {1, 2}});
  const std::string json = R"({"Dimension":"TEXTURE2D","Width":2,"Format":"R8_UNORM"})";
  const ViewAnswer by_flags = answer_view({.resource_members = {{"Width", "2"}, {"Format", "61"}}});
  EXPECT_THAT(by_flags.text,
              AllOf(ContainsRegex("given +NULL"), ContainsRegex("width_minus_1 +2 +1")));
  for (const std::string& resource :
       std::vector<std::string>{json, scratch.write("r.json", json),
                                scratch.write("r.dds", std::string(dds.begin(), dds.end()))}) {
    EXPECT_EQ(answer_view({.resource = resource}).text, by_flags.text) << resource;
  }
}

TEST(ViewCommand, ABufferViewRunsToTheEndByDefault) {
  const ViewAnswer answer = answer_view(
      {.resource_members = {{"ByteWidth", "1KiB"}, {"MiscFlags", "BUFFER_ALLOW_RAW_VIEWS"}},
       .desc_members = {{"Format", "R32_TYPELESS"}, {"Flags", "RAW"}, {"FirstElement", "4"}},
       .json = true});
  EXPECT_THAT(answer.text, HasSubstr(R"({"FirstElement":4,"NumElements":252,"Flags":1})"));
}

TEST(ViewCommand, ARefusalHasItsReasonAndTheNearestDescription) {
  ViewOptions options = small_texture();
  options.desc_members = {{"Format", "B8G8R8A8_UNORM_SRGB"}, {"MipLevels", "9"}};
  const ViewAnswer answer = answer_view(options);
  EXPECT_TRUE(answer.refused);
  EXPECT_THAT(answer.text,
              AllOf(HasSubstr("E_INVALIDARG"), HasSubstr("MipLevels is 9"),
                    HasSubstr(R"("nearest":{"Format":"R8G8B8A8_UNORM_SRGB","ViewDimension":)"
                              R"("TEXTURE2D","Texture2D":{"MostDetailedMip":0,"MipLevels":5}})")));
  options.api = Api::kD3d10;
  options.resource_members["Width"] = "16384";
  EXPECT_THAT(answer_view(options).text, HasSubstr(R"("refused":"resource")"));
}

TEST(ViewCommand, BadInputIsNamed) {
  const auto expect_error = [](std::string desc, Members members, const char* cause) {
    ViewOptions options = small_texture();
    options.desc = std::move(desc);
    options.desc_members = std::move(members);
    EXPECT_THAT([&] { answer_view(options); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_error("1c00", {}, "24 bytes need 48");
  expect_error("", {{"NumCubes", "1"}}, "a TEXTURE2D view has no NumCubes");
  expect_error("", {{"Format", "R8G8B8A8_UNROM"}}, "R8G8B8A8_UNORM");
  expect_error("{}", {{"MipLevels", "1"}}, "not both");
  EXPECT_THROW(answer_view({}), InputError);
}

TEST(DecodeCommand, TakesWordsAsResultsAndWaveformsShowThem) {
  const std::string text =
      decode({{"100000", "1c040000", "4001c00f", "20800", "0", "688", "0", "0"}}).text;
  EXPECT_THAT(text, AllOf(ContainsRegex("format +R8G8B8A8_UNORM +28"),
                          ContainsRegex("height_minus_1 +8 +7"), ContainsRegex("last_mip +4"),
                          ContainsRegex("swizzle +r g b a"), testing::Not(HasSubstr("The unit"))));
  for (const char* same :
       {R"(["0x00100000","0x1c040000","0x4001c00f","0x00020800","0x0","0x688","0x0","0x0"])",
        "0000000000000000000006880000000000020800"
        "4001C00F1C04000000100000",
        "256'h688_00000000_00020800_4001c00f_1c040000_00100000",
        "00 00 10 00 00 00 04 1c 0f c0 01 40 00 08 02 00 00 00 00 00 88 06 00 00 00 00 00 00 00 00 "
        "00 00"}) {
    EXPECT_EQ(decode({{same}}).text, text) << same;
  }
}

TEST(DecodeCommand, NamesMalformedWordsAndReservedBits) {
  EXPECT_THAT(decode({{"0 c0000 0 0 0 80000000 0 0"}}).text,
              AllOf(HasSubstr("dimension is above 11"), HasSubstr("ignores: 191.")));
  EXPECT_THAT(decode({.words = {"256'b0 49 3f80 0 0 0 0 0 3f000000"}, .json = true}).text,
              AllOf(HasSubstr("unbound"), HasSubstr(R"("value":-128,"meaning":"-0.5")"),
                    HasSubstr(R"("meaning":"0.0 0.0 0.0 0.5")")));
}

TEST(DecodeCommand, BadInputIsNamed) {
  for (const auto& [words, cause] :
       {std::pair{"1 2 3", "got 3 words"},
        {"123456789", "has 9 digits"},
        {"00 00 10 00 00 00 04 1c 0f c0 01 40 00 08 02 00", "got 16 bytes"},
        {"000010000000041c0fc001400008020000000000880600000000000000000000",
         "its words are 00100000 1c040000 4001c00f"},
        {"00001000 0000041c 0fc00140 00080200 0 88060000 0 0",
         "its words are 00100000 1c040000 4001c00f"},
        {"256'hxxxx", "unknown (x or z) bits"},
        {"32'd5", "no hexadecimal number"}}) {
    const DecodeOptions options = {{words}};
    EXPECT_THAT([&] { decode(options); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(DecodeCommand, OnlyZerosAreAnUnboundViewOrNoSampler) {
  const std::string view = "100000 1c040000 4001c00f 20800 0 688 0 0 ";
  const std::string zeros = "0 0 0 0 0 0 0 0 ";
  for (const std::string& sound : {view, zeros, view + zeros})
    EXPECT_FALSE(decode({{sound}}).is_malformed) << sound;
  EXPECT_TRUE(decode({{"100000 1c000000 4001c00f 20800 0 688 0 0"}}).is_malformed);
  EXPECT_TRUE(decode({{view + "7 0 0 0 0 0 0 0"}}).is_malformed);
  EXPECT_TRUE(decode({.words = {zeros}, .sampler = true}).is_malformed);
}

TEST(ViewCommand, TakesTheDescriptionsOfDirect3d12) {
  ViewOptions options = small_texture();
  options.api = Api::kD3d12;
  options.desc_members = {
      {"Format", "28"}, {"Shader4ComponentMapping", "bgr1"}, {"ResourceMinLODClamp", "1.5"}};
  const ViewAnswer by_flags = answer_view(options);
  EXPECT_THAT(by_flags.text, AllOf(HasSubstr(R"("Shader4ComponentMapping":6666)"),
                                   HasSubstr(R"("meaning":"b g r 1")"),
                                   HasSubstr(R"("value":384,"meaning":"1.5")")));
  options.desc_members.clear();
  for (
      const char* desc :
      {R"({"Format":28,"ViewDimension":"D3D12_SRV_DIMENSION_TEXTURE2D","Shader4ComponentMapping":"0x1a0a",
            "Texture2D":{"MipLevels":-1,"ResourceMinLODClamp":1.5}})",
       "1c000000040000000a1a0000cccccccc00000000ffffffff000000000000c03fcccccccccccccccc"}) {
    options.desc = desc;
    EXPECT_EQ(answer_view(options).text, by_flags.text) << desc;
  }
  options.resource_members.clear();
  options.resource = "null";
  EXPECT_THAT(answer_view(options).text,
              HasSubstr(R"("S_OK","words":["0x00000000","0x00000000",)"));
}

TEST(ViewCommand, TakesPlanesStridesAndCasts) {
  ViewOptions video{.api = Api::kD3d11_3,
                    .resource_members = {{"Width", "4"}, {"Height", "4"}, {"Format", "NV12"}},
                    .desc = "31000000040000000000000001000000010000000000000000000000"};
  EXPECT_FALSE(answer_view(video).refused);
  video.desc.clear();
  video.desc_members = {{"Format", "R8G8_UNORM"}, {"PlaneSlice", "0"}};
  EXPECT_THAT(answer_view(video).text, ContainsRegex(R"(nearest .*"PlaneSlice":1)"));

  EXPECT_THAT(
      answer_view({.api = Api::kD3d12,
                   .resource_members = {{"ByteWidth", "16GiB"}},
                   .desc_members = {{"StructureByteStride", "2048"}, {"FirstElement", "8388600"}}})
          .text,
      HasSubstr(
          R"({"FirstElement":8388600,"NumElements":8,"StructureByteStride":2048,"Flags":0})"));
  EXPECT_FALSE(answer_view({.api = Api::kD3d12,
                            .resource_members = {{"Width", "4"},
                                                 {"Format", "R32_UINT"},
                                                 {"CastableFormats", "R16G16_UNORM|R32_FLOAT"}},
                            .desc_members = {{"Format", "R32_FLOAT"}}})
                   .refused);
}

}  // namespace
}  // namespace texsim::explain
