#include "assay/check.hpp"
#include "outcome.hpp"

using namespace assay;
using trials::Run;
using trials::Values;

namespace {

/// The chance of each number of pairs: n - 1 for the pivot, plus those of two independent sides.
std::vector<double> law_of_pairs(std::size_t n) {
  if (n <= 1) return {1};
  std::vector<double> law(n * (n - 1) / 2 + 1);
  for (std::size_t less = 0; less < n; ++less) {
    const auto left = law_of_pairs(less);
    const auto right = law_of_pairs(n - 1 - less);
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (std::size_t j = 0; j < right.size(); ++j) {
        law[n - 1 + i + j] += left[i] * right[j] / static_cast<double>(n);
      }
    }
  }
  return law;
}

constexpr std::size_t n = 1000;
constexpr double mean = 10'985.9;
// The standard deviation is below 0.65 n, and the skewness about 0.85.
constexpr double deviation = 0.65 * n;

Values made_by(int (*value)(int index)) {
  Values values = trials::ascending(n);
  std::transform(values.begin(), values.end(), values.begin(), value);
  return values;
}

int rising(int i) { return i; }
int falling(int i) { return int{n} - i; }
int rising_then_falling(int i) { return i < int{n} / 2 ? 2 * i : 2 * (int{n} - i) - 1; }

std::vector<double> sample(const Values& input, std::size_t runs, std::uint64_t Run::*count) {
  std::vector<double> samples;
  // More runs of a quadratic solution would only turn a clear verdict into a timeout.
  while (samples.size() < runs && (samples.empty() || samples.back() < 10 * mean)) {
    const Run run = trials::sort(input, seeded_random().bits());
    trials::expect_sorted(run, input);
    samples.push_back(static_cast<double>(run.*count));
  }
  return samples;
}

void expect_mean_pairs(const char* order, const Values& input) {
  expect_mean({.label = text("n = 1000, ", order),
               .unit = "pairs",
               .theory = mean,
               .lookalikes = {{"always the first or last pivot", n * (n - 1) / 2.0,
                               "Does the pivot come from `random`?"},
                              {"always the median", 7987, "Do you take the middle element?"}}},
              sample(input, 16, &Run::pair_count), deviation);
}

void expect_not_quadratic(const char* kind, const Values& input) {
  expect_mean({.label = text("n = 1000, ", kind),
               .unit = "comparisons",
               .theory = mean,
               .margin = 3,
               .side = Side::at_most},
              sample(input, 2, &Run::comparisons), deviation);
}

}  // namespace

ASSAY_STATISTIC("pivots are uniformly random", .points = 1,
                .needs = {"every comparison is with a pivot"},
                .hint =
                    "Can every element of the part be the pivot, the first and the last too? "
                    "Does each part draw afresh from `random`?") {
  const std::uint64_t seed = seeded_random().bits();
  const auto first = trials::pair_counts(trials::ascending(30), 8, seed);
  expect(trials::pair_counts(trials::ascending(30), 8, seed) == first,
         "the same seed gave other pivots the second time");

  // Three elements take two pairs just if the pivot is the median, which stands at each index once.
  for (const Values& input : {Values{1, 0, 2}, Values{0, 1, 2}, Values{0, 2, 1},
                              Values{0, 1, 2, 3, 4, 5, 6}, Values{3, 0, 6, 2, 5, 1, 4}}) {
    const auto law = law_of_pairs(input.size());
    std::vector<std::uint64_t> counts(law.size());
    constexpr std::size_t runs = 2000;
    const auto pair_counts = trials::pair_counts(input, runs, seeded_random().bits());
    expect(pair_counts.size() == runs, "the number of runs is wrong");
    for (const std::uint64_t pairs : pair_counts) {
      expect(pairs < law.size() && law[pairs] > 0, "no quicksort compares ", pairs, " pairs here");
      ++counts[pairs];
    }
    if (input.size() == 3) {
      expect_share({.label = text("first pivot of ", input, " is 1"), .theory = 1.0 / 3}, counts[2],
                   runs);
    } else {
      expect_distribution(text("pairs compared in ", input), counts, law);
    }
  }
}

ASSAY_STATISTIC("any order takes 2(n+1)H(n) - 4n comparisons", .points = 1,
                .needs = {"every comparison is with a pivot"},
                .hint = "With a uniformly random pivot, the order of the input does not matter.") {
  expect_mean_pairs("ascending", made_by(rising));
  expect_mean_pairs("descending", made_by(falling));
  expect_mean_pairs("up and down", made_by(rising_then_falling));
  Values shuffled = made_by(rising);
  seeded_random().shuffle(shuffled);
  expect_mean_pairs("shuffled", shuffled);
}

ASSAY_STATISTIC("no input is quadratic", .points = 1, .needs = {"every comparison is with a pivot"},
                .hint =
                    "Where do elements go that equal the pivot? Set them aside, or share them "
                    "between both sides.") {
  expect_not_quadratic("ascending", made_by(rising));
  expect_not_quadratic("up and down", made_by(rising_then_falling));
  expect_not_quadratic("all equal", Values(n));
  expect_not_quadratic("two values", made_by([](int i) { return i % 2; }));
}
