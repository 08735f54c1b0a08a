#include <gmock/gmock.h>

#include <bit>

#include "descriptors/formats/formats.h"
#include "support/base64.h"
#include "support/testing/refusal.h"
#include "support/testing/shell.h"
#include "testbench/stimulus/trace/tests/texts.h"

namespace texsim::test {
namespace {

using testing::HasSubstr;

std::string clean_text() { return read_file(version1("every_record.jsonl")); }
std::string clean_listing(bool numbered = true) {
  return listing(read_bytes(clean_text()), numbered);
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string text;
  for (const char c : ascii) text += big_endian ? std::string{0, c} : std::string{c, 0};
  return text;
}

TEST(AsSaved, EncodingsAndLineEndsChangeNothing) {
  const std::string clean = clean_text();
  const std::string windows = replaced(clean, "\n", "\r\n");
  for (const std::string& text :
       {windows, replaced(clean, "\n", "\r"), "\xEF\xBB\xBF" + clean,
        "\xFF\xFE" + as_utf16(windows, false), "\xFE\xFF" + as_utf16(clean, true),
        as_utf16(clean, false), clean.substr(0, clean.size() - 1), clean + "\n \t\n",
        replaced(clean, "\n{", "\n  {")}) {
    EXPECT_EQ(listing(read_bytes(text)), clean_listing()) << text.substr(0, 9);
  }
}

TEST(AsSaved, LineEndsMayBeMixed) {
  for (const char* rare : {"\r", "\r\n", "\r\r\n", "\n\r"}) {
    std::string text;
    int lines = 0;
    for (const char c : "# first\n" + replaced(clean_text(), "\n\n", "\n")) {
      text += c != '\n' ? std::string(1, c) : lines++ % 3 == 0 ? rare : "\n";
    }
    EXPECT_EQ(listing(read_bytes(text)),
              listing(read_bytes("# first\n" + replaced(clean_text(), "\n\n", "\n"))));
  }
}

TEST(AsSaved, AReturnInACommentHidesNoRecordWhereverTheBufferEnds) {
  for (std::size_t size = (1 << 18) - 8; size < (1 << 18) + 2; ++size) {
    const Trace trace = read_bytes("\n#" + std::string(size, 'x') + "\r  " +
                                   R"({"op":"sampler","id":"s"})" + "\n# 10%\r20%\n");
    ASSERT_EQ(trace.size(), 3) << size;
    EXPECT_EQ(trace[1].line, 3);
  }
}

TEST(AsSaved, LongWindowsAndPaddingAreNoDamage) {
  const ScratchDir folder;
  folder.write("t", clean_text());
  ASSERT_EQ(run_shell(folder,
                      "zstd -q --long=28 <t >long && (gzip <t; head -c 70000 /dev/zero) >padded"
                      " && (cat padded; echo junk) >junk")
                .status,
            0);
  for (const char* name : {"long", "padded"}) {
    EXPECT_EQ(listing(load_trace(folder / name)), clean_listing());
  }
  EXPECT_THAT(refusal_of([&] { load_trace(folder / "junk"); }), HasSubstr("damaged gzip"));
}

TEST(AsSaved, SpellingsChangeNothing) {
  const std::pair<const char*, const char*> kSpellings[] = {
      {R"("Width":2)", R"("width":2.0)"},
      {R"("op":"sample_l")", R"("OP":"Sample_L")"},
      {R"("R8G8B8A8_UNORM")", R"("dxgi_format_r8g8b8a8_unorm")"},
      {R"("R8G8B8A8_UNORM")", "28"},
      {R"(["SHADER_RESOURCE","RENDER_TARGET"])", R"("D3D11_BIND_SHADER_RESOURCE | render_target")"},
      {R"(["SHADER_RESOURCE","RENDER_TARGET"])", "40"},
      {R"("MipLevels":-1)", R"("MipLevels":4294967295)"},
      {R"("FirstElement")", R"("ElementOffset")"},
      {R"("SampleCount":2)", R"("SampleDesc":{"Count":2,"Quality":0})"},
      {R"("nan")", "NaN"},
      {R"("/wAA/wD)", R"("\/wAA\u002fwD)"},
      {"[0.25,0.75]", "[ 25e-2 , 7.5E-1 ]"},
  };
  for (const auto& [from, to] : kSpellings) {
    const std::string text = replaced(clean_text(), from, to);
    ASSERT_NE(text, clean_text()) << from;
    EXPECT_EQ(listing(read_bytes(text)), clean_listing()) << to;
  }
}

TEST(AsSaved, PrettyPrintedRecordsWork) {
  const std::string text = replaced(replaced(clean_text(), ",\"", ",\n  \""), "}\n", "\n}\n");
  EXPECT_EQ(listing(read_bytes(text), false), clean_listing(false));
}

TEST(AsSaved, CompressedByTheUsualTools) {
  const ScratchDir folder;
  folder.write("t", clean_text());
  ASSERT_EQ(run_shell(folder, "gzip -k t && zstd -q t").status, 0);
  for (const char* name : {"t.gz", "t.zst"}) {
    EXPECT_EQ(listing(load_trace(folder / name)), clean_listing());
    const std::string packed = read_file(folder / name);
    EXPECT_THAT(refusal_of([&] { read_bytes(packed.substr(0, packed.size() - 3)); }),
                HasSubstr("cut off"));
  }
}

TEST(AsSaved, WhatWeCompressOpensInThoseTools) {
  const ScratchDir folder;
  for (const char* name : {"t", "t.gz", "t.zst"})
    save_trace(read_bytes(clean_text()), folder / name);
  EXPECT_EQ(run_shell(folder, "gzip -dc t.gz | cmp - t && zstd -dc t.zst | cmp - t").status, 0);
}

TEST(AsSaved, PathsWithSpacesAccentsAndBackslashes) {
  const ScratchDir folder;
  const std::filesystem::path file = folder.write("mes données/Été 1.bin", "abcd");
  for (const std::string path : {"mes données/Été 1.bin", R"(Mes données\\Été 1.BIN)"}) {
    const Trace trace = load_trace(
        folder.write("t", R"({"op":"update","resource":"r","data_file":")" + path + "\"}"));
    EXPECT_TRUE(equivalent(std::get<UpdateRecord>(trace.at(0).body).data.path, file)) << path;
  }
}

TEST(Floats, AreTheNearestToTheirText) {
  // The second lies just above the midpoint 1 + 2^-24, which is the double nearest to it.
  const Trace trace = read_bytes(R"({"op":"sample_l","view":null,"sampler":null,"lod":0,"coord":)"
                                 R"([[-0],[1.00000005960464477540],[1e999],["0x7fc00001"]]})");
  EXPECT_EQ(std::get<RequestRecord>(trace.at(0).body).request.coord[0],
            (Quad{0x80000000, 0x3F800001, 0x7F800000, 0x7FC00001}));
}

TEST(Floats, KeepTheSignOfAZeroWithoutAPoint) {
  const Trace trace =
      read_bytes(R"({"op":"sample_l","view":null,"sampler":null,"lod":0,"coord":[[-0],[0]]})");
  EXPECT_EQ(std::get<RequestRecord>(trace.at(0).body).request.coord[0][0], 0x80000000);
}

TEST(BadLine, IsNamedWithItsCause) {
  const std::string kLoad = R"({"op":"ld","view":null,)";
  const std::pair<std::string, const char*> kCases[] = {
      {R"({"op":"smaple"})", R"(did you mean "sample"?)"},
      {R"({"op":"sampler","id":"s","AdressU":1})", R"(did you mean "AddressU"?)"},
      {R"({"op":"sampler","id":"s","AddressU":"WARP"})", R"(did you mean "WRAP"?)"},
      {R"({"op":"sampler","id":"s","id":"t"})", "given twice"},
      {R"({"op":"sampler"})", R"("id" is missing)"},
      {R"({"id":"s"})", R"(no "op")"},
      {R"({"op":"header","version":2,"new":1})", "version 2"},
      {R"({"op":"header","width":16385,"height":1})", "1 to 16384"},
      {R"({"op":"update","resource":"r","data":"!"})", "base64"},
      {kLoad + R"("coord":[[0.5]]})", "whole number"},
      {kLoad + R"("coord":[[0],[0,0]]})", "coord: expected a list of 1"},
      {kLoad + R"("coord":[[0]],"lod":1})", R"(ld takes no "lod")"},
      {kLoad + R"("coord":[[0]],"offset":[8]})", "-8 to 7"},
      {kLoad + R"("coord":[[0]],})", "a comma before"},
      {kLoad + R"("coord":[[0]])", "cut off"},
      {kLoad + R"("coord":[[0]]} x)", "follows the record"},
      {"{'op':'ld'}", "double quotes"},
      {"[{}]", "JSON list"},
      {"op,view", "not a JSON object"},
      {"// a remark", "a comment is a line of its own that starts with #"},
      {R"({"op":"sampler","id":"s","remarks":""})", R"(free text goes in "note")"},
      {R"({"op":"resource","id":"t","file":"tex\new.png"})", R"(write \\ or /)"},
      {kLoad + R"("coord":)" + std::string(100000, '['), "limit of 16"},
      {kLoad + R"("note":")" + std::string(trace::kMaxRecordBytes, 'x') + "\"}", "limit of 4 MiB"},
  };
  for (const auto& [line, cause] : kCases) {
    EXPECT_THAT(refusal_of([&] { read_bytes("# first\n\n" + line + '\n'); }),
                testing::AllOf(HasSubstr("t.jsonl:3: "), HasSubstr(cause)));
  }
}

TEST(BadLine, ContentsPastTheLimitNameTheFlag) {
  const std::string update = R"({"op":"update","resource":"r","data":"AAAAAAAA"})";
  EXPECT_EQ(read_bytes(update, {6}).size(), 1);
  EXPECT_THAT(refusal_of([&] { read_bytes(update, {5}); }), HasSubstr("--max-resource-bytes"));
}

TEST(LargeContents, AreRefusedByTheReaderIfTheyCannotFit) {
  // NOLINTNEXTLINE(bugprone-string-constructor): it is meant to be large
  const std::string data = R"("data":")" + std::string(16'000'000, 'A') + '"';
  const std::string texture =
      R"("op":"resource","id":"t","Dimension":"TEXTURE2D","Width":2,"Format":"R32_UINT")";
  const std::pair<std::string, const char*> kCases[] = {
      {'{' + texture + ',' + data + '}', "t.jsonl:1: the contents are 12000000 bytes"},
      {'{' + data + ',' + texture + '}', "t.jsonl:1: the contents are 12000000 bytes"},
      {R"({"op":"resource","id":"t","Dimension":"BUFFER","ByteWidth":8,)" + data + '}',
       "t.jsonl:1: the contents are at least 4"},
      {'{' + texture + "}\n" + R"({"op":"update","resource":"t",)" + data + '}',
       "t.jsonl:2: the contents are at least 4"}};
  for (const auto& bad : kCases) {
    EXPECT_THAT(refusal_of([&] { read_bytes(bad.first); }),
                testing::AllOf(HasSubstr(bad.second), HasSubstr("the resource takes 8")));
  }
  const ScratchDir folder;
  save_trace({{ResourceRecord{
                 .id = "t", .desc = {.format = Format::kR32G32Uint}, .data = {Bytes(5'000'000)}}}},
             folder / "t.ttb");
  EXPECT_THAT(refusal_of([&] { load_trace(folder / "t.ttb"); }), HasSubstr("the resource takes 8"));
}

TEST(LargeContents, MayComeBeforeTheMembersThatMakeRoomForThem) {
  Bytes bytes(4096 * 2500);
  for (std::size_t i = 0; i < bytes.size(); i += 1000) bytes[i] = i / 1000;
  const Trace trace = read_bytes(
      R"({"op":"resource","id":"t","Dimension":"TEXTURE2D","Width":4096,"Format":"R8_UINT","data":")" +
      encode_base64(bytes) + R"(","Height":2500})");
  EXPECT_TRUE(std::get<ResourceRecord>(trace.at(0).body).data.bytes == bytes);
}

TEST(Schema, ListsEveryName) {
  const std::string schema = read_file(source_dir() / "testbench/stimulus/trace/trace.schema.json");
  for (const NameTable* table : {&names_of<Format>(), &names_of<ViewDimension>(),
                                 &names_of<Filter>(), &names_of<AddressMode>(),
                                 &names_of<Comparison>(), &bind_flag_names(), &misc_flag_names()}) {
    for (const NameTable::Entry& entry : table->entries()) {
      EXPECT_NE(schema.find('"' + entry.name + '"'), std::string::npos) << entry.name;
    }
  }
  for (const OpInfo& row : kOperations) {
    EXPECT_NE(schema.find("\"op_" + name_of(instruction_of(row.op)) + '"'), std::string::npos)
        << row.name;
  }
}

}  // namespace
}  // namespace texsim::test
