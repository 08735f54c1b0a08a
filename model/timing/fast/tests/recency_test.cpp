// The fast model's tags against TagArray and MissClassifier, which keep a real list.
#include <gtest/gtest.h>

#include "model/timing/fast/l1_tags.h"
#include "model/timing/tag_array.h"
#include "support/random.h"

namespace texsim::timing::fast {
namespace {

// Long enough for the serials to be renumbered several times, in spells that fit the cache, that
// thrash one set, and that overflow it.
void compare_tags(const Config& config) {
  L1Tags tags(config);
  TagArray plain(config, l1_shape(config.l1));
  MissClassifier classifier(plain.lines());
  std::vector<MissClassifier::Handle> handles(plain.lines());
  std::array<int, kMissKindCount> kinds{};
  Random random(1);
  Lookups lookups;
  for (int step = 0; step < 150'000; ++step) {
    const std::uint64_t spread = std::array{12, 30, 80, 40, 400}[step / 20'000 % 5];
    const datapath::Access access{random.below(spread) * (spread == 12 ? 12 : 1)};
    lookups.clear();
    tags.look_up_beat({&access, 1}, 0, 1, true, lookups);
    const TagArray::Lookup expected = plain.access(
        tags.set_in_bank(access.line) * config.l1.banks + tags.bank(access.line), access.line);
    ASSERT_EQ(lookups.hits.size(), expected.hit ? 1 : 0) << step;
    if (expected.hit) {
      classifier.hit(access.line, handles[expected.entry]);
      ASSERT_EQ(lookups.hits[0].entry, expected.entry) << step;
      continue;
    }
    const Lookups::Miss::Allocation miss = lookups.misses[0].allocation;
    ASSERT_EQ(miss.entry, expected.entry) << step;
    ASSERT_EQ(bool{miss.evicted}, expected.evicted) << step;
    ASSERT_EQ(miss.kind, classifier.miss(access.line, handles[expected.entry])) << step;
    ++kinds[static_cast<int>(miss.kind)];
    if (random.below(50) == 0) {
      tags.drop(miss.entry);
      plain.drop(miss.entry);
    } else if (random.below(10'000) == 0) {
      tags.clear();
      plain.clear();
      classifier.clear();
    }
  }
  for (const int count : kinds) EXPECT_GT(count, 100);
}

TEST(Recency, GivesTheVictimsAndKindsOfMissOfARealList) {
  for (const char* policy : {"lru", "fifo", "random"}) {
    Config config{.l1 = {.size_bytes = 2048, .ways = 2}};
    config.set("l1.replacement", policy);
    compare_tags(config);
  }
}

}  // namespace
}  // namespace texsim::timing::fast
