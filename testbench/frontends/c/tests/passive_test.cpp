// The passive scoreboard, on words and memory that are laid out here by the reference pages.
#include <gmock/gmock.h>
#include <texsim.h>

#include <array>
#include <cmath>
#include <cstring>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint64_t kBase = 0x1234'5678'9A00;
constexpr std::uint32_t kIdentity = 0x688;
// 4x2 texels of R32_FLOAT, as a TEXTURE2D.
constexpr texsim_descriptor kTiledView = {0x5678'9A00, 0x2904'1234, 3 | 1 << 14, 0, 0, kIdentity};
constexpr std::uint32_t kLinearBit = 1 << 22;  // of word 1
// CLAMP, and linear filters.
constexpr texsim_descriptor kBilinear = {0xEDB, 0, 0, 0x2000};

class Passive : public testing::Test {
 protected:
  // The n-th float of memory is n.
  Passive() {
    EXPECT_EQ(texsim_create_device(TEXSIM_D3D11, &device), TEXSIM_OK);
    EXPECT_EQ(texsim_set_reader(device, read, this), TEXSIM_OK);
    store(kBase, std::array<float, 8>{0, 1, 2, 3, 4, 5, 6, 7});
  }
  ~Passive() override { texsim_destroy_device(device); }

  void store(std::uint64_t address, const auto& values) {
    std::array<std::uint8_t, sizeof values> bytes{};
    std::memcpy(bytes.data(), &values, sizeof values);
    for (const std::uint8_t byte : bytes) memory[address++] = byte;
  }

  // It fails for a byte that was never stored.
  static std::int32_t read(void* context, std::uint64_t address, void* bytes, std::uint32_t size) {
    auto& self = *static_cast<Passive*>(context);
    self.reads.emplace_back(address, size);
    for (std::uint32_t i = 0; i < size; ++i) {
      if (!self.memory.contains(address + i)) return -14;
      static_cast<std::uint8_t*>(bytes)[i] = self.memory[address + i];
    }
    return 0;
  }

  // As a caller without callbacks does it.
  texsim_status with_answers(const auto& call) {
    texsim_status status = call();
    for (; status == TEXSIM_NEEDS_READS; status = call()) answer_reads();
    return status;
  }
  void answer_reads() {
    std::uint64_t address = 0;
    std::uint32_t size = 0;
    while (texsim_next_read(device, &address, &size) == TEXSIM_OK && size != 0) {
      std::array<std::uint8_t, TEXSIM_MAX_READ_BYTES> bytes{};
      const std::int32_t failure = read(this, address, bytes.data(), size);
      ASSERT_EQ(texsim_answer_read(device, failure, bytes.data()), TEXSIM_OK);
    }
  }

  texsim_status predict() { return texsim_predict(device, &view, &sampler, &request, &result); }
  texsim_status score(std::uint32_t criterion) {
    return texsim_score(device, criterion, &view, &sampler, &request, &result);
  }

  texsim_device* device = nullptr;
  std::map<std::uint64_t, std::uint8_t> memory;
  std::vector<std::pair<std::uint64_t, std::uint32_t>> reads;
  texsim_descriptor view = kTiledView;
  texsim_descriptor sampler = kBilinear;
  // Halfway between texels (1, 0) and (2, 0).
  texsim_request request = {
      .op = TEXSIM_OP_SAMPLE_L, .mask = 1, .lanes = {{.coord = {{0.5F}, {0.25F}}}}};
  texsim_result result{};
};

TEST_F(Passive, ReadsJustTheTexelsThatTheLayoutNames) {
  ASSERT_EQ(predict(), TEXSIM_OK);
  EXPECT_EQ(result.lanes[0][0].f, (1 + 4) / 2.0F);
  EXPECT_THAT(reads, ElementsAre(std::pair(kBase + 4, 4), std::pair(kBase + 16, 4)));
  view.words[1] |= kLinearBit;
  ASSERT_EQ(predict(), TEXSIM_OK);
  EXPECT_EQ(result.lanes[0][0].f, (1 + 2) / 2.0F);
}

TEST_F(Passive, ALastBitFailsBitForBitButNotByTheBounds) {
  result.lanes[0][0].f = 2.5F;
  result.lanes[0][3].f = 1;
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_OK);
  ++result.lanes[0][0].u;
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_OK);
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_MISMATCH);
  EXPECT_STREQ(texsim_last_error(),
               "sample_l: lane 0, component x is 2.5000002 (0x40200001), but texsim gives 2.5 "
               "(0x40200000)");
  result.lanes[0][0].f = 2.6F;
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_NOT_ALLOWED);
  ASSERT_EQ(texsim_set_option(device, "allow.result_error", 0.1), TEXSIM_OK);
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_OK);
}

TEST_F(Passive, OnlyTheBitsOfALaneThatIsNotLiveAreHeldToZero) {
  ASSERT_EQ(predict(), TEXSIM_OK);
  result.lanes[2][1].u = 1;
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_OK);
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_MISMATCH);
}

TEST_F(Passive, WhatIsNotJudgedIsToldApart) {
  const auto expect_open = [&](const char* reason) {
    ASSERT_EQ(predict(), TEXSIM_OK);
    EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_NOT_JUDGED);
    EXPECT_THAT(texsim_last_error(), HasSubstr(reason));
    EXPECT_EQ(score(TEXSIM_BIT_EXACT), request.mask == 0 ? TEXSIM_NOT_JUDGED : TEXSIM_OK);
  };
  request.mask = 0;
  expect_open("no lane is live");
  request.mask = 1;
  sampler.words[1] = 20 * 256;
  expect_open("no such sampler: MipLODBias is 20");
  request.op = TEXSIM_OP_LD_RAW;
  expect_open("leaves this request's result open");
  request.op = TEXSIM_OP_RESINFO;
  view.words[1] = 0x4702'1234;
  expect_open("no TEXTURE1D view of BC1_UNORM");
}

// The checks for words beyond Direct3D must not excuse a view that it has.
TEST_F(Passive, EveryViewOfADeviceIsJudged) {
  constexpr std::uint32_t kFormats = 133;
  int views = 0;
  // The resource's dimension and the view's.
  for (const auto& [kind, dimension] : {std::pair{1U, 1U}, {2, 2}, {3, 4}, {3, 9}, {4, 8}}) {
    for (std::uint32_t format = 0; format < (kind == 1 ? 1 : kFormats); ++format) {
      const texsim_resource_desc desc = {.dimension = kind,
                                         .format = format,
                                         .width = 16,
                                         .height = kind > 2 ? 16U : 1,
                                         .array_size = dimension == 9 ? 6U : 1,
                                         .mip_levels = 1,
                                         .bind_flags = 8,
                                         .misc_flags = dimension == 9 ? 4U : 0};
      texsim_id resource = 0;
      if (texsim_create_resource(device, &desc, &resource) != TEXSIM_OK) continue;
      for (std::uint32_t shown = 1; shown < kFormats; ++shown) {
        const texsim_view_desc view_desc = {shown, dimension, {0, 1}};
        texsim_id id = 0;
        if (texsim_create_view(device, resource, &view_desc, &id) != TEXSIM_OK) continue;
        ++views;
        texsim_get_descriptor(device, id, &view);
        request.op = kind == 1 ? TEXSIM_OP_BUFINFO : TEXSIM_OP_RESINFO;
        ASSERT_EQ(score(TEXSIM_BOUNDS), TEXSIM_NOT_ALLOWED) << texsim_last_error();
      }
    }
  }
  EXPECT_GT(views, 400);
}

TEST_F(Passive, AnElementAcrossTheEndOfMemoryIsTwoReads) {
  constexpr std::uint64_t kLastWord = (1ULL << 48) - 4;
  store(kLastWord, 7U);
  store(0, std::array{8U, 9U});
  view = {0xFFFF'FFFC, 0x0701'FFFF, 0, 0, 0, kIdentity, 1};  // a buffer of R32G32B32_UINT
  request = {.op = TEXSIM_OP_LD, .mask = 1};
  ASSERT_EQ(texsim_predict(device, &view, nullptr, &request, &result), TEXSIM_OK);
  const auto& [x, y, z, w] = result.lanes[0];
  EXPECT_THAT((std::array{x.u, y.u, z.u, w.u}), ElementsAre(7, 8, 9, 1));
  EXPECT_THAT(reads, ElementsAre(std::pair(kLastWord, 4), std::pair(0, 8)));
}

TEST_F(Passive, MalformedWordsAreNamedAndZerosAreUnbound) {
  view.words[0] += 4;
  result.lanes[0][0].u = 1;
  EXPECT_EQ(predict(), TEXSIM_MALFORMED);
  EXPECT_THAT(texsim_last_error(), AllOf(HasSubstr("view's"), HasSubstr("no multiple of 256"),
                                         HasSubstr("56789a04 29041234")));
  EXPECT_EQ(result.lanes[0][0].u, 0);
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_MALFORMED);
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_MALFORMED);
  view = {};
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_OK);
  sampler = {};
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_MALFORMED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("sampler's words are malformed: an address mode"));
  request.op = TEXSIM_OP_LD;
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_OK);
  EXPECT_THAT(reads, testing::IsEmpty());
}

TEST_F(Passive, AFailedReadIsNoVerdictWithOrWithoutACallback) {
  memory.erase(kBase + 17);
  for (const texsim_reader reader : {texsim_reader{read}, texsim_reader{}}) {
    texsim_set_reader(device, reader, this);
    for (const std::uint32_t criterion : {TEXSIM_BIT_EXACT, TEXSIM_BOUNDS}) {
      EXPECT_EQ(with_answers([&] { return score(criterion); }), TEXSIM_READ_FAILED);
      EXPECT_THAT(texsim_last_error(), HasSubstr("returned -14 for 4 bytes at 0x123456789a10"));
    }
  }
}

TEST_F(Passive, AnswersServeOneRequestOnly) {
  texsim_set_reader(device, nullptr, nullptr);
  ASSERT_EQ(with_answers([&] { return predict(); }), TEXSIM_OK);
  EXPECT_EQ(result.lanes[0][0].f, 2.5F);
  store(kBase + 4, 2.0F);
  EXPECT_EQ(with_answers([&] { return score(TEXSIM_BOUNDS); }), TEXSIM_NOT_ALLOWED);

  // A request that is given up leaves nothing to the next.
  ASSERT_EQ(predict(), TEXSIM_NEEDS_READS);
  answer_reads();
  store(kBase + 4, 6.0F);
  request.mask = 0b1001;
  ASSERT_EQ(with_answers([&] { return predict(); }), TEXSIM_OK);
  EXPECT_EQ(result.lanes[0][0].f, 5);
  EXPECT_EQ(texsim_answer_read(device, 0, &result), TEXSIM_BAD_ARGUMENT);
}

TEST_F(Passive, BadArgumentsAreNamed) {
  const auto expect_bad = [](texsim_status status, const char* cause) {
    EXPECT_EQ(status, TEXSIM_BAD_ARGUMENT) << cause;
    EXPECT_THAT(texsim_last_error(), HasSubstr(cause));
  };
  std::int64_t value = 0;
  expect_bad(score(2), "criterion is 2");
  expect_bad(texsim_predict(device, &view, nullptr, &request, &result), "sampler is null");
  expect_bad(texsim_validate_words(2, &view, nullptr), "kind is 2");
  expect_bad(texsim_decode_field(0, &view, "fromat", 0, &value), R"(did you mean "format")");
  expect_bad(texsim_decode_field(0, &view, "swizzle", 4, &value), "only 0 to 3");
  request.op = 22;
  expect_bad(predict(), "op is 22");
}

TEST_F(Passive, TheReciprocalSizesOfTheUnboundViewAreInfinite) {
  view = {};
  request.op = TEXSIM_OP_RESINFO_RCP_FLOAT;
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_NOT_ALLOWED);
  EXPECT_EQ(score(TEXSIM_BIT_EXACT), TEXSIM_MISMATCH);
  EXPECT_THAT(texsim_last_error(), HasSubstr("texsim gives inf"));
  ASSERT_EQ(predict(), TEXSIM_OK);
  const auto& [x, y, z, w] = result.lanes[0];
  EXPECT_THAT((std::array{x.f, y.f, z.f, w.f}), ElementsAre(INFINITY, INFINITY, INFINITY, 0));
  EXPECT_EQ(score(TEXSIM_BOUNDS), TEXSIM_OK);
}

class PassivePages : public Passive {
 protected:
  static constexpr std::uint64_t kTable = 0xAB'CDE0'0000;
  static constexpr std::uint64_t kPage = 0x7654'3210'0000;

  // 256x128 texels of R32_FLOAT are two tiles. Only the right one is mapped, and starts with an 8.
  // The sample lies halfway between the two.
  PassivePages() {
    view = {0, 0x290F'0000, 255 | 127 << 14, 0, 0, kIdentity, 0, 0xABCDE4};
    store(kTable, std::array<std::uint32_t, 2>{0, kPage >> 16});
    store(kPage, std::array<float, 16>{8});
    asked.base.lanes[0].coord[1].f = 0.5F / 128;
  }

  texsim_status predict_ex() { return texsim_predict_ex(device, &view, &sampler, &asked, &answer); }
  texsim_status score_ex(std::uint32_t criterion) {
    return with_answers(
        [&] { return texsim_score_ex(device, criterion, &view, &sampler, &asked, &answer); });
  }

  texsim_request_ex asked = {request, TEXSIM_WANTS_STATUS};
  texsim_result_ex answer{};
};

TEST_F(PassivePages, ReadsTheEntriesAndOnlyTheMappedTexels) {
  ASSERT_EQ(predict_ex(), TEXSIM_OK);
  EXPECT_EQ(answer.base.lanes[0][0].f, 4);
  EXPECT_EQ(answer.unmapped_lanes, 1);
  EXPECT_THAT(reads,
              ElementsAre(std::pair(kTable, 4), std::pair(kTable + 4, 4), std::pair(kPage, 4)));
  memory.erase(kTable);
  EXPECT_EQ(predict_ex(), TEXSIM_READ_FAILED);
}

TEST_F(PassivePages, JudgesTheStatusWithOrWithoutACallback) {
  ASSERT_EQ(predict_ex(), TEXSIM_OK);
  for (const texsim_reader reader : {texsim_reader{read}, texsim_reader{}}) {
    texsim_set_reader(device, reader, this);
    answer.unmapped_lanes = 1;
    EXPECT_EQ(score_ex(TEXSIM_BIT_EXACT), TEXSIM_OK);
    EXPECT_EQ(score_ex(TEXSIM_BOUNDS), TEXSIM_OK);
    answer.unmapped_lanes = 0b101;  // with a lane that is not live
    EXPECT_EQ(score_ex(TEXSIM_BIT_EXACT), TEXSIM_MISMATCH);
    EXPECT_EQ(score_ex(TEXSIM_BOUNDS), TEXSIM_OK);
    answer.unmapped_lanes = 0;
    EXPECT_EQ(score_ex(TEXSIM_BOUNDS), TEXSIM_NOT_ALLOWED);
    EXPECT_EQ(score_ex(TEXSIM_BIT_EXACT), TEXSIM_MISMATCH);
    EXPECT_STREQ(texsim_last_error(), "sample_l: lane 0's status is true, but texsim gives false");
  }
  asked.flags = 0;
  EXPECT_EQ(score_ex(TEXSIM_BIT_EXACT), TEXSIM_OK);
}

TEST_F(PassivePages, TheLastWordCountsOnlyUnderDimension15) {
  view = kTiledView;
  view.words[7] = 0xABCDE4;
  asked.base = request;
  ASSERT_EQ(predict_ex(), TEXSIM_OK);
  EXPECT_EQ(answer.base.lanes[0][0].f, 2.5F);
  answer.unmapped_lanes = 1;
  EXPECT_EQ(score_ex(TEXSIM_BOUNDS), TEXSIM_NOT_ALLOWED);
  view.words[1] |= 0xF << 16;
  view.words[7] = 0xABCDE0;
  EXPECT_EQ(predict_ex(), TEXSIM_MALFORMED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("tiled_dimension"));
}

// Words that no driver writes, on a memory in which half of the entries are 0.
TEST_F(PassivePages, AnyWordsOfATiledResourceAllowTheirOwnPrediction) {
  texsim_set_reader(
      device,
      [](void* /*context*/, std::uint64_t address, void* bytes, std::uint32_t size_bytes) {
        EXPECT_LE(address + size_bytes, std::uint64_t{1} << 48);
        const std::uint64_t hash = (address >> 2) * 0x9E37'79B9'7F4A'7C15;
        std::memset(bytes, hash >> 63 != 0 ? 0 : hash >> 56 & 0x3F, size_bytes);
        return 0;
      },
      nullptr);
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): the test must repeat
  int passed = 0, unmapped = 0;
  for (int i = 0; i < 20'000; ++i) {
    for (std::uint32_t& word : view.words) word = random();
    view.words[0] &= ~0xFFU;
    view.words[1] = (view.words[1] & 0x7FFF'FFFF) | 0xF << 16;
    view.words[3] &= ~(0xFFU << 11);  // first_mip and last_mip
    view.words[5] = (view.words[5] & ~0x3FFFU) | kIdentity;
    if (i % 4 != 0) view.words[3] &= 0x7FF;  // no minimum LOD
    asked.base = {.op = static_cast<std::uint32_t>(random() % 22), .mask = 1};
    const bool is_load = asked.base.op >= TEXSIM_OP_LD;
    for (texsim_word& coord : asked.base.lanes[0].coord) {
      coord.u = is_load ? random() % 64 * 4 : texsim_float_bits(random() * 0x1p-32);
    }
    if (predict_ex() == TEXSIM_MALFORMED) continue;
    ASSERT_EQ(score_ex(TEXSIM_BIT_EXACT), TEXSIM_OK) << i << ": " << texsim_last_error();
    const texsim_status status = score_ex(TEXSIM_BOUNDS);
    if (status == TEXSIM_NOT_JUDGED) continue;
    ASSERT_EQ(status, TEXSIM_OK) << i << ": " << texsim_last_error();
    ++passed;
    unmapped += answer.unmapped_lanes;
  }
  EXPECT_GT(unmapped, 100);
  EXPECT_GT(passed - unmapped, 100);
}

TEST(Words, AreDecodedFieldByField) {
  std::map<std::string, std::vector<std::int64_t>> fields;
  for (std::uint32_t i = 0; *texsim_field_name(TEXSIM_VIEW_WORDS, i) != 0; ++i) {
    const char* name = texsim_field_name(TEXSIM_VIEW_WORDS, i);
    for (std::uint32_t item = 0; item < texsim_field_items(TEXSIM_VIEW_WORDS, i); ++item) {
      texsim_decode_field(TEXSIM_VIEW_WORDS, &kTiledView, name, item, &fields[name].emplace_back());
    }
  }
  EXPECT_THAT(fields["base_address"], ElementsAre(kBase));
  EXPECT_THAT(fields["format"], ElementsAre(41));
  EXPECT_THAT(fields["swizzle"], ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(fields["element_count"], ElementsAre(0));
  const texsim_descriptor biased = {0xEDB, 0x3F80};
  std::int64_t bias = 0;
  EXPECT_EQ(texsim_decode_field(TEXSIM_SAMPLER_WORDS, &biased, "lod_bias_fx8", 0, &bias),
            TEXSIM_OK);
  EXPECT_EQ(bias, -128);
}

TEST(Words, AreValidated) {
  const texsim_descriptor zeros{};
  texsim_descriptor reserved{};
  EXPECT_EQ(texsim_validate_words(TEXSIM_VIEW_WORDS, &kTiledView, nullptr), TEXSIM_OK);
  EXPECT_EQ(texsim_validate_words(TEXSIM_VIEW_WORDS, &zeros, nullptr), TEXSIM_OK);
  EXPECT_EQ(texsim_validate_words(TEXSIM_SAMPLER_WORDS, &zeros, nullptr), TEXSIM_MALFORMED);
  texsim_descriptor ones;
  std::memset(&ones, 0xFF, sizeof ones);
  EXPECT_EQ(texsim_validate_words(TEXSIM_VIEW_WORDS, &ones, &reserved), TEXSIM_MALFORMED);
  EXPECT_THAT(texsim_last_error(), HasSubstr("dimension is above 11"));
  EXPECT_THAT(reserved.words, ElementsAre(0, 0, 0, 0, 0xFF00'0000, 0xFF00'0000, 0, 0));
}

}  // namespace
