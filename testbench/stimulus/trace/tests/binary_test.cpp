#include <gmock/gmock.h>

#include <sstream>

#include "support/random.h"
#include "support/testing/refusal.h"
#include "testbench/stimulus/trace/binary_blocks.h"
#include "testbench/stimulus/trace/binary_words.h"
#include "testbench/stimulus/trace/request_batch.h"
#include "testbench/stimulus/trace/tests/texts.h"
#include "testbench/verify/random/random_test.h"

namespace texsim::test {
namespace {

Trace saved_and_loaded(const Trace& trace, std::string_view name) {
  const ScratchDir folder;
  save_trace(trace, folder / name);
  return load_trace(folder / name);
}

std::filesystem::path version2(std::string_view name) {
  return source_dir() / "testbench/stimulus/trace/tests/version2" / name;
}

TEST(BinaryTrace, BothVersionsOpen) {
  for (const std::string name : {"every_record", "tiled"}) {
    const std::string expected = listing(load_trace(version1(name + ".jsonl")));
    EXPECT_EQ(listing(load_trace(version1(name + ".ttb"))), expected);
    EXPECT_EQ(listing(load_trace(version2(name + ".ttb"))), expected);
  }
}

TEST(BinaryTrace, NeitherFormatLosesAnything) {
  std::vector<Trace> traces = {load_trace(version1("every_record.jsonl")),
                               load_trace(version1("d3d12.jsonl"))};
  for (std::uint64_t seed = 1; seed <= 5; ++seed) traces.push_back(random::random_test(seed));
  for (const Trace& trace : traces) {
    for (const char* name : {"t.ttb", "t.jsonl"}) {
      const Trace again = saved_and_loaded(trace, name);
      ASSERT_EQ(listing(again), listing(trace)) << name;
      // The listing comes from the printer, which could drop an operand on both sides.
      for (std::size_t i = 0; i < trace.size(); ++i) {
        const auto* request = std::get_if<RequestRecord>(&trace[i].body);
        ASSERT_TRUE(!request || request->request == std::get<RequestRecord>(again[i].body).request);
      }
    }
  }
}

TEST(BinaryTrace, KeepsEachMemberOfDirect3d12AsItWasWritten) {
  const Trace trace = saved_and_loaded(load_trace(version1("d3d12.jsonl")), "t.ttb");
  std::istringstream lines(read_file(version1("d3d12.jsonl")));
  for (const Record& record : trace) {
    std::string line;
    std::getline(lines, line);
    if (std::holds_alternative<RequestRecord>(record.body)) continue;
    EXPECT_EQ(trace::to_json(record), line);
  }
}

TEST(BinaryTrace, TakesInTheFilesThatItNames) {
  const ScratchDir folder;
  folder.write("contents", "abcd");
  const Trace trace = saved_and_loaded(
      load_trace(folder.write("t", R"({"op":"update","resource":"r","data_file":"contents"})")),
      "t.ttb");
  EXPECT_EQ(std::get<UpdateRecord>(trace.at(0).body).data.bytes, (Bytes{'a', 'b', 'c', 'd'}));
}

TEST(BinaryTrace, EveryCutAndEveryChangedByteIsRefused) {
  const ScratchDir folder;
  save_trace({{CommentRecord{std::string(4000, 'x')}}}, folder / "compressed.ttb");
  ASSERT_LT(file_size(folder / "compressed.ttb"), 100U);
  const auto load = [&](const std::string& bytes) {
    remove(folder / "t.ttb");  // to write over it would wait for the disk
    load_trace(folder.write("t.ttb", bytes));
  };
  for (const std::filesystem::path& path :
       {version1("every_record.ttb"), version2("every_record.ttb"), folder / "compressed.ttb"}) {
    const std::string whole = read_file(path);
    for (std::size_t at = 0; at < whole.size(); ++at) {
      ASSERT_THROW(load(whole.substr(0, at)), InputError) << at;
      std::string damaged = whole;
      // In the header: from one version to the other, and between compressed and not.
      damaged[at] ^= static_cast<char>(at == 8 ? 3 : at == 15 ? 0x80 : 0x10);
      ASSERT_THROW(load(damaged), InputError) << at;
    }
  }
}

TEST(BinaryTrace, ALaterVersionIsNamed) {
  std::string later = read_file(version1("every_record.ttb"));
  later[8] = 3;
  EXPECT_THAT(refusal_of([&] { read_bytes(later); }), testing::HasSubstr("has version 3"));
}

// Why a file of version 2 with right checksums is refused, when its one entry has this kind and two
// requests, and its first column starts with these bytes.
std::string refusal_of_column(std::uint8_t kind, const Bytes& column) {
  const ScratchDir folder;
  trace::BlockWriter blocks(folder / "t.ttb");
  blocks.put(kind);
  for (const std::uint16_t count : {2, 0, 0}) blocks.put(count);
  blocks.write(column.data(), column.size());
  blocks.commit();
  return refusal_of([&] { load_trace(folder / "t.ttb"); });
}

TEST(BinaryTrace, AColumnThatMakesNoSenseIsRefused) {
  const auto varying = [](std::initializer_list<std::uint8_t> size_and_rows) {
    Bytes column(1 + sizeof(Quad), 2);
    std::ranges::copy(size_and_rows, std::back_inserter(column));
    return column;
  };
  using testing::HasSubstr;
  EXPECT_THAT(refusal_of_column(6, {0}), HasSubstr("unknown kind"));
  EXPECT_THAT(refusal_of_column(1, {3}), HasSubstr("unknown shape"));
  EXPECT_THAT(refusal_of_column(1, varying({1, 0, 0xFF})), HasSubstr("not that of its rows"));
  EXPECT_THAT(refusal_of_column(1, varying({2, 0, 0, 0})), HasSubstr("not that of its rows"));
  EXPECT_THAT(refusal_of_column(1, varying({0xFF, 0xFF})), HasSubstr("not that of its rows"));
  EXPECT_THAT(refusal_of_column(1, varying({9, 0, 0})), HasSubstr("ends inside"));
  EXPECT_THAT(refusal_of_column(1, Bytes(15, 0)), HasSubstr("impossible operand"));
}

TEST(BinaryTrace, AnOperandThatJsonCouldNotHoldIsRefusedInAnyRow) {
  const ScratchDir folder;
  const auto save_and_load = [&](std::size_t row, void (*change)(Command&)) {
    RequestRecord record{.form = {.view = "v", .lanes = 2}, .pixel_x = 4, .pixel_y = 6};
    record.request.op = Op::kLd;
    trace::RequestBatch batch;
    for (std::uint64_t line = 1; line <= 3; ++line) batch.add(record, {}, 10 * line);
    change(batch.commands[row]);
    const auto writer = trace::create_trace(folder / "t.ttb");
    writer->write(batch);
    writer->finish();
    load_trace(folder / "t.ttb");
  };
  for (const std::size_t row : {0, 2}) {
    EXPECT_NO_THROW(save_and_load(row, [](Command& c) { c.pixel_x = c.pixel_y = -1; }));
    EXPECT_NO_THROW(save_and_load(row, [](Command& c) { c.unit = INT32_MAX; }));
    for (const auto change : std::initializer_list<void (*)(Command&)>{
             [](Command& c) { c.line = 20; }, [](Command& c) { c.line += 1 << 29; },
             [](Command& c) { c.unit = -2; }, [](Command& c) { c.pixel_x = -2; },
             [](Command& c) { c.pixel_y = -1; }, [](Command& c) { c.request.mask = 4; },
             [](Command& c) { c.request.offset[1] = 8; },
             [](Command& c) { c.request.has_clamp = true; },
             [](Command& c) { c.request.op = Op::kSample; }}) {
      EXPECT_THAT(refusal_of([&] { save_and_load(row, change); }),
                  testing::HasSubstr("impossible operand"));
    }
  }
}

TEST(BinaryTrace, RowsArePackedAsTheManualSays) {
  const std::vector<Quad> rows = {{10, 20, 30, 40}, {15, 25, 34, 345}, {20, 30, 39, 0x10000 + 350}};
  // Steps of (5, 0, -1, 300) after word 0's is taken off; then (5, 0, 0, 65536), whose 5 is
  // guessed.
  const Bytes expected = {0b10'01'00'01, 0b11'00'00'00, 0x85, 0x7F, 0x2C, 0x81, 0, 0, 1, 0};
  Bytes packed(rows.size() * trace::kMostRowBytes);
  packed.resize(pack_rows(rows, trace::ColumnWords::kMovingTogether, packed.data()));
  EXPECT_EQ(packed, expected);
}

TEST(BinaryTrace, RowsOfEverySizeUnpackWithAndWithoutShuffles) {
  Random random(1);
  std::vector<Quad> rows(4000);
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (int word = 0; word < kLanes; ++word) {
      const auto step = static_cast<std::int32_t>(random.bits32()) >> random.below(32);
      rows[row][word] = rows[row - 1][word] + (random.chance(0.5) ? step : 0);
    }
  }
  for (const auto kind : {trace::ColumnWords::kUnrelated, trace::ColumnWords::kMovingTogether}) {
    Bytes packed(rows.size() * trace::kMostRowBytes);
    const std::size_t size_bytes = pack_rows(rows, kind, packed.data());
    for (const auto unpack : {trace::unpack_rows, trace::unpack_rows_word_by_word}) {
      std::vector<Quad> again(rows.size());
      EXPECT_EQ(unpack(packed.data(), kind, again), size_bytes);
      EXPECT_TRUE(again == rows);
    }
  }
}

// The reader writes only the operands that a batch uses, into the commands of an earlier batch.
TEST(BinaryTrace, NoOperandIsLeftOverFromAnEarlierBatch) {
  const std::vector<std::string> lines = {
      R"({"op":"sample","view":"v","sampler":"s","coord":[[1,2],[1,2],[1,2],[1,2]]})",
      R"({"op":"sample","view":"v","sampler":"s","coord":[[1,2],[1,2],[1,2],[1,2]],"clamp":0})",
      R"({"op":"sample","view":"v","sampler":"s","coord":[[1,2],[1,2],[1,2],[1,2]],"clamp":3,"status":true})",
      R"({"op":"sample_l","view":"v","sampler":"s","coord":[[1,2,3,4]],"lod":5,"cycle":9,"unit":1})",
      R"({"op":"sample_d","view":"v","sampler":"s","coord":[[1,2]],"ddx":[[3,4]],"ddy":[[5,6]]})"};
  std::string text;
  for (const std::string& first : lines) {
    for (const std::string& second : lines) (text += first + "\n#\n") += second + "\n#\n";
  }
  const Trace trace = read_bytes(text);
  const Trace again = saved_and_loaded(trace, "t.ttb");
  ASSERT_EQ(listing(again), listing(trace));
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const auto* request = std::get_if<RequestRecord>(&trace[i].body);
    EXPECT_TRUE(!request || request->request == std::get<RequestRecord>(again[i].body).request);
  }
}

TEST(BinaryTrace, ColumnsMayLieAcrossBlocks) {
  Random random(1);
  Trace trace;
  RequestRecord record{.form = {.view = "v"}};
  record.form.fit(Op::kSample, ViewDimension::kTexture2D);
  for (std::uint64_t line = 1; line <= 12'000; ++line) {
    for (int i = 0; i < 2 * kLanes; ++i) record.request.coord[i % 2][i / 2] = random.bits32();
    trace.push_back({record, {}, line});
  }
  const Trace again = saved_and_loaded(trace, "t.ttb");
  EXPECT_TRUE(std::ranges::equal(trace, again, [](const Record& a, const Record& b) {
    return std::get<RequestRecord>(a.body).request == std::get<RequestRecord>(b.body).request;
  }));
}

}  // namespace
}  // namespace texsim::test
