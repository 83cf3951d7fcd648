#include "judge/shrink.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace assay::judge {
namespace {

using Numbers = std::vector<int>;

Numbers draw_numbers(Draw& draw) {
  return draw.list(0, 40, [&] { return draw.integer(0, 1000); });
}

/// Takes the first edit that still fails and is simpler, until there is none, as the judge does.
Numbers smallest_failing(std::uint64_t seed, const std::function<bool(const Numbers&)>& fails) {
  DrawRecord record;
  Numbers smallest;
  do {
    RecordingDraw draw(seed += 1000, 100);
    smallest = draw_numbers(draw);
    record = draw.recorded();
  } while (!fails(smallest));
  for (bool shrunk = true; std::exchange(shrunk, false);) {
    for (const auto& edit : edits_for(record)) {
      const DrawRecord candidate = edited(record, edit);
      RecordingDraw draw(candidate);
      const Numbers numbers = draw_numbers(draw);
      shrunk = fails(numbers) && complexity(draw.recorded()) < complexity(record);
      if (!shrunk) continue;
      smallest = numbers;
      record = draw.recorded();
      break;
    }
  }
  return smallest;
}

TEST(Shrinking, ARecordGivesTheSameDrawsAgain) {
  RecordingDraw first(7, 100);
  const Numbers numbers = draw_numbers(first);
  ASSERT_GT(numbers.size(), 1U);
  RecordingDraw again(first.recorded());
  EXPECT_EQ(draw_numbers(again), numbers);
}

TEST(Shrinking, AnyRecordGivesDrawsWithinTheirBounds) {
  const DrawRecord nonsense{{~std::uint64_t{0}}, {}};
  RecordingDraw draw(nonsense);
  EXPECT_LT(draw.index(3), 3U);
  EXPECT_EQ(draw.list(2, 5, [&] { return draw.integer(4, 9); }), (Numbers{4, 4}));
}

TEST(Shrinking, ReachesTheOneNumberAtTheBoundary) {
  const auto has_large = [](const Numbers& numbers) {
    return std::any_of(numbers.begin(), numbers.end(), [](int number) { return number >= 500; });
  };
  for (std::uint64_t seed = 0; seed < 20; ++seed)
    EXPECT_EQ(smallest_failing(seed, has_large), Numbers{500}) << seed;
}

TEST(Shrinking, KeepsAllThatTheFailureNeeds) {
  const auto is_unsorted = [](const Numbers& numbers) {
    return !std::is_sorted(numbers.begin(), numbers.end());
  };
  for (std::uint64_t seed = 0; seed < 20; ++seed)
    EXPECT_EQ(smallest_failing(seed, is_unsorted), (Numbers{1, 0})) << seed;
}

}  // namespace
}  // namespace assay::judge
