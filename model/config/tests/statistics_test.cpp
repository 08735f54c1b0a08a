#include "model/config/statistics.h"

#include <gtest/gtest.h>

#include <stdexcept>

namespace texsim {
namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
  return text;
}

TEST(Statistics, ADotIsALevelOfNesting) {
  Statistics statistics;
  statistics.set("l1.misses", 1);
  statistics.set("cycles", std::uint64_t{1} << 60);
  statistics.set_ratio("l1.hit_rate", 3, 4);
  statistics.set("l1.misses", 2);
  statistics.views.push_back({7, "a\"b"});
  statistics.views[0].statistics.set("l1.misses", 2);
  EXPECT_EQ(without_spaces(statistics.to_json()),
            R"({"l1":{"misses":2,"hit_rate":0.75},"cycles":1152921504606846976,)"
            R"("views":[{"name":"a\"b","serial":7,"l1":{"misses":2}}]})");
}

TEST(Statistics, ARatioOfNothingIsZero) {
  Statistics statistics;
  statistics.set_ratio("rate", 0, 0);
  EXPECT_EQ(statistics.number("rate"), 0);
  EXPECT_EQ(statistics.find("other"), std::nullopt);
  EXPECT_THROW((void)statistics.count("other"), std::out_of_range);
}

}  // namespace
}  // namespace texsim
