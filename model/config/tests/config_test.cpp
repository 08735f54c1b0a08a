#include "model/config/config.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/config/keys.h"
#include "support/testing/paths.h"
#include "support/testing/refusal.h"

namespace texsim {
namespace {

using testing::HasSubstr;

std::string error_of_setting(const std::string& assignment) {
  return test::refusal_of([&] { load_config({}, std::array{assignment}); });
}

class ConfigFile : public testing::Test {
 protected:
  Config load(std::string_view text) {
    return load_config(scratch_.write("design.toml", text), {});
  }
  std::string error_of_loading(std::string_view text) {
    return test::refusal_of([&] { load(text); });
  }

  test::ScratchDir scratch_;
};

TEST(Config, TheDefaultIsADesignOfTheRtl) { EXPECT_EQ(Config{}.why_not_rtl(), std::nullopt); }

TEST(Config, TakesSizesWithUnits) {
  for (const char* text : {"16384", "16KiB", "16 KiB", "16kb", "16K", "0x4000"}) {
    Config config;
    config.l1.size_bytes = 0;
    config.set("l1.size_bytes", text);
    EXPECT_EQ(config.l1.size_bytes, 16384U) << text;
  }
}

TEST(Config, SuggestsTheKeyThatWasMeant) {
  EXPECT_THAT(error_of_setting("l1.size_byte=4096"), HasSubstr("l1.size_bytes"));
  EXPECT_THAT(error_of_setting("memory.latancy_cycles=1"), HasSubstr("memory.latency_cycles"));
}

TEST(Config, SaysWhatAKeyTakes) {
  EXPECT_THAT(error_of_setting("l1.banks=3"), HasSubstr("a power of two from 1 to 16"));
  EXPECT_THAT(error_of_setting("l1.replacement=oldest"),
              HasSubstr("lru, fifo, random, plru, srrip or optimal"));
  EXPECT_THAT(error_of_setting("units"), HasSubstr("KEY=VALUE"));
  for (const char* value : {"0", "65", "-1", "1.5", "", "two", "4294967297", "2KiB"}) {
    EXPECT_THAT(error_of_setting(std::string("units=") + value), HasSubstr("from 1 to 64"))
        << value;
  }
  EXPECT_THAT(error_of_setting("area.gate_um2=nan"), HasSubstr("must be a number"));
}

TEST(Config, RefusesKeysThatContradictEachOther) {
  EXPECT_THAT(error_of_setting("l1.ways=3"), HasSubstr("64 x 3 x 4 = 768"));
  EXPECT_THAT(error_of_setting("l1.size_bytes=512"), HasSubstr("times a power of two"));
  EXPECT_THAT(error_of_setting("l2.size_bytes=1000"), HasSubstr("multiple of"));
}

TEST(Config, SaysWhyTheRtlLacksADesign) {
  Config config;
  config.memory.latency_cycles = 400;
  config.l1.ways = 1;
  EXPECT_EQ(config.why_not_rtl(), std::nullopt);
  config.l1.ways = 32;
  EXPECT_THAT(config.why_not_rtl().value_or(""), HasSubstr("l1.ways is 32"));
  config = {.units = 2};
  EXPECT_THAT(config.why_not_rtl().value_or(""), HasSubstr("units is 2"));
}

TEST(Config, SaysWhyTheRtlLacksACluster) {
  const Config cluster = load_config("cluster", {});
  EXPECT_EQ(cluster.why_not_rtl(), std::nullopt);
  for (const std::string_view setting : {"units=5",
                                         "l2.size_bytes=0",
                                         "l2.size_bytes=48KiB",
                                         "l2.ways=32",
                                         "l2.line_bytes=16",
                                         "l2.latency_cycles=6",
                                         "l2.latency_cycles=65",
                                         "l2.banks=2",
                                         "l2.bytes_per_cycle=16",
                                         "l2.misses_in_flight=4",
                                         "l2.sector_bytes=16",
                                         "l2.replacement=fifo",
                                         "l2.set_hash=xor",
                                         "memory.latency_cycles=0",
                                         "memory.bytes_per_cycle=33",
                                         "memory.standard=hbm2",
                                         "dispatch.policy=least_loaded",
                                         "dispatch.requests_per_cycle=2",
                                         "dispatch.queue_depth=1025",
                                         "dispatch.tile_pixels=12",
                                         "l1.ways=32",
                                         "l1.bus_bytes=16",
                                         "response_order=any"}) {
    Config config = cluster;
    config.set(setting);
    EXPECT_THAT(config.why_not_rtl().value_or(""), HasSubstr(setting.substr(0, setting.find('='))));
  }
}

TEST(Config, EachKeySetsItselfAndNoOther) {
  for (const ConfigKey& key : config_keys()) {
    const double usual = key.access.get(Config{});
    const double other = usual == key.range.most ? key.range.least : key.range.most;
    Config config;
    config.set(key.name, key.format(other));
    for (const ConfigKey& each : config_keys()) {
      EXPECT_EQ(each.access.get(config), &each == &key ? other : each.access.get(Config{}))
          << key.name << " and " << each.name;
    }
  }
}

TEST_F(ConfigFile, OfVersion1Loads) {
  Config expected{.units = 2, .layout = TextureLayout::kLinear};
  expected.l1.size_bytes = 32768;
  expected.l1.ways = 2;
  expected.l1.line_bytes = 128;
  expected.l1.replacement = Replacement::kFifo;
  expected.latency_fifo.depth = 64;
  expected.l2.size_bytes = 262144;
  expected.memory.latency_cycles = 400;
  expected.memory.bytes_per_cycle = 16;
  expected.area.sram_bit_um2 = 0.25;
  EXPECT_EQ(load_config(test::source_dir() / "model/config/tests/version1/design.toml", {}),
            expected);
  EXPECT_EQ(load(expected.to_toml()), expected);
}

TEST_F(ConfigFile, OfALaterVersionIsRefused) {
  EXPECT_THAT(error_of_loading("\nversion = 2\nnew_key = 1\n"),
              HasSubstr("design.toml:2: this texsim reads configurations of version 1"));
}

TEST_F(ConfigFile, LoadsAsWindowsEditorsSaveIt) {
  const std::string text = "# two ways\r\n[l1]\r\nways = 2\r\n";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char letter : text) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, little, big}) {
    EXPECT_EQ(load(bytes).l1.ways, 2U);
  }
}

TEST_F(ConfigFile, TakesAnyLetterCaseAndWholeNumbersWithAPoint) {
  EXPECT_EQ(load("Version = 1.0\n[L1]\nWays = 2.0\n[Memory]\n"), load("l1.ways = 2\n"));
  EXPECT_THAT(error_of_setting("L1.WAYS=3"), HasSubstr("64 x 3 x 4 = 768"));
  EXPECT_THAT(error_of_loading("VERSION = 2\n"), HasSubstr("of version 1"));
  EXPECT_THAT(error_of_loading("UNITS = 1\nunits = 2\n"), HasSubstr(":2: units is set twice"));
}

TEST_F(ConfigFile, AMisspeltTableIsRefusedEvenIfEmpty) {
  EXPECT_THAT(error_of_loading("\n[memroy]\n"),
              HasSubstr(R"(:2: unknown table "memroy"; did you mean "memory"?)"));
}

TEST_F(ConfigFile, AKeyOfManyPartsIsRefused) {
  std::string key;
  for (int part = 0; part < 100'000; ++part) key += "a.";
  EXPECT_THAT(error_of_loading(key + "a = 1\n"), HasSubstr(":1: a key has too many parts"));
}

TEST_F(ConfigFile, ErrorsNameTheLine) {
  EXPECT_THAT(error_of_loading("[l1]\nways = 2\nwais = 2\n"),
              testing::AllOf(HasSubstr("design.toml:3:"), HasSubstr("l1.ways")));
  EXPECT_THAT(error_of_loading("units = 1\nl1.ways = [1, 2]\n"),
              HasSubstr("design.toml:2: l1.ways"));
  EXPECT_THAT(error_of_loading("units = true\n"), HasSubstr("design.toml:1: units must be"));
  EXPECT_THAT(error_of_loading("units = 1\nunits = 2\n"), HasSubstr("design.toml:2:"));
  EXPECT_THAT(error_of_loading("l1.ways = 3\n"), HasSubstr("design.toml: l1.size_bytes is"));
}

TEST_F(ConfigFile, AValueThatLacksItsQuotesGetsAHint) {
  EXPECT_THAT(error_of_loading("[l1]\nsize_bytes = 16KiB\n"),
              testing::AllOf(HasSubstr("design.toml:2:"), HasSubstr("\"16KiB\"")));
  EXPECT_THAT(error_of_loading("layout = linear # rows\r\n"), HasSubstr("\"linear\""));
}

TEST_F(ConfigFile, SettingsWinOverIt) {
  const auto path = scratch_.write("design.toml", "l1.ways = 3\nunits = 2\n");
  const Config config = load_config(path, std::array<std::string, 2>{"l1.ways=8", "l1.ways = 2"});
  EXPECT_EQ(config.l1.ways, 2U);
  EXPECT_EQ(config.units, 2U);
}

TEST_F(ConfigFile, ThatIsMissingIsNamed) {
  EXPECT_THAT(test::refusal_of([&] { load_config(scratch_ / "absent.toml", {}); }),
              HasSubstr("absent.toml: cannot read"));
}

}  // namespace
}  // namespace texsim
