// What the comparisons show of the pivots, and the work.

#include <map>
#include <optional>
#include <set>

#include "outcome.hpp"
#include "rigged_random.hpp"

using namespace assay;
using trials::Run;
using trials::Values;

namespace {

/// The values from `low` to `high` - 1.
struct Part {
  int low;
  int high;
};

/// What counts as a partition, in a run on the numbers from 0 to n - 1.
struct Rules {
  int shortest_part = 2;  ///< shorter ones may be sorted in any way
  bool sides_stay_apart = true;
};

using Pairs = std::set<std::pair<int, int>>;

bool is_pivot(const Pairs& pairs, int pivot, Part part, Rules rules) {
  for (int other = part.low; other < part.high; ++other) {
    if (other != pivot && !pairs.contains(std::minmax(other, pivot))) return false;
  }
  const auto lies_across = [&](const auto& pair) {
    return part.low <= pair.first && pair.first < pivot && pivot < pair.second &&
           pair.second < part.high;
  };
  return !rules.sides_stay_apart || std::none_of(pairs.begin(), pairs.end(), lies_across);
}

/// If several values fit as a part's pivot, they were successive extremes, and any one will do.
std::optional<Part> part_without_pivot(const Run& run, const Values& input, Rules rules = {}) {
  const Pairs pairs(run.pairs.begin(), run.pairs.end());
  std::vector<Part> parts{{0, static_cast<int>(input.size())}};
  while (!parts.empty()) {
    const Part part = parts.back();
    parts.pop_back();
    if (part.high - part.low < rules.shortest_part) continue;
    int pivot = part.low;
    while (pivot < part.high && !is_pivot(pairs, pivot, part, rules)) ++pivot;
    if (pivot == part.high) return part;
    parts.push_back({part.low, pivot});
    parts.push_back({pivot + 1, part.high});
  }
  return std::nullopt;
}

void expect_pivots(const Run& run, const Values& input) {
  if (const auto part = part_without_pivot(run, input)) {
    fail("none of the values ", part->low, " to ", part->high - 1,
         " was their pivot: compared with all the others, and keeping its two sides apart");
  }
}

/// A library sorts correctly, so a run that compares and fails to sort counts as the student's own.
bool partitions_in_every_run(std::size_t n, Rules rules) {
  bool always = true;
  for (int round = 0; round < 16; ++round) {
    const Values input = trials::shuffled(n);
    const Run run = trials::sort(input, seeded_random().below(1000));
    if (run.comparisons > 0 && !trials::is_sorted(run, input)) return true;
    always = always && !part_without_pivot(run, input, rules);
  }
  return always;
}

/// The pairs of indices, as in trials::PairSets, that are compared if each part's pivot is the
/// value that comes first in `priority`. Two values meet if one of them comes before all between
/// them.
std::uint64_t pair_set_for(const Values& input, const Values& priority) {
  std::uint64_t set = 0;
  for (std::size_t j = 0; j < input.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const int low = std::min(input[i], input[j]);
      const int high = std::max(input[i], input[j]);
      const int first = *std::find_if(priority.begin(), priority.end(),
                                      [&](int value) { return low <= value && value <= high; });
      if (first == low || first == high) set |= std::uint64_t{1} << (i * input.size() + j);
    }
  }
  return set;
}

/// Under uniform pivots, every priority of the values is equally likely.
void expect_uniform_pivots(const trials::PairSets& trial) {
  // Of all orders of five values, this one best shows a shuffle that swaps each place with any
  // place, whichever end the pivot is taken from. That still takes 16,000 runs.
  const Values input{1, 2, 4, 0, 3};
  std::map<std::uint64_t, std::size_t> cells;
  std::vector<double> weights;
  Values priority = trials::ascending(input.size());
  do {
    const auto cell = cells.emplace(pair_set_for(input, priority), cells.size()).first->second;
    weights.resize(cells.size());
    ++weights[cell];
  } while (std::next_permutation(priority.begin(), priority.end()));

  std::vector<std::uint64_t> counts(cells.size());
  for (std::size_t batch = 0; batch < 8; ++batch) {
    for (const std::uint64_t set : trial(input, 2000, seeded_random().bits())) {
      expect(cells.contains(set), "one run compared a set of pairs that no choice of pivots gives");
      ++counts[cells[set]];
    }
  }
  expect_distribution(text("the pairs compared in ", input), counts, weights);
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

int falling(int i) { return int{n} - i; }
int rising_then_falling(int i) { return i < int{n} / 2 ? 2 * i : 2 * (int{n} - i) - 1; }

std::vector<Run> sample(const Values& input, std::size_t count) {
  std::vector<Run> runs;
  // More runs of a quadratic solution would only turn a clear verdict into a timeout.
  while (runs.size() < count && (runs.empty() || runs.back().comparisons < 10 * mean)) {
    runs.push_back(trials::sort(input, seeded_random().bits()));
    trials::expect_enough_comparisons(runs.back(), input);
  }
  return runs;
}

/// The first two pairs have the first pivot in common.
bool first_pivot_is_in_back_half(const Run& run, const Values& input) {
  if (run.pairs.size() < 2) return false;
  const auto [one, other] = run.pairs[0];
  const int pivot = one == run.pairs[1].first || one == run.pairs[1].second ? one : other;
  return std::find(input.begin() + n / 2, input.end(), pivot) != input.end();
}

void expect_not_quadratic(const char* kind, const Values& input) {
  std::vector<double> comparisons;
  for (const Run& run : sample(input, 2)) comparisons.push_back(run.comparisons);
  expect_mean({.label = text("n = 1000, ", kind),
               .unit = "comparisons",
               .theory = mean,
               .margin = 3,
               .side = Side::at_most},
              comparisons, deviation);
}

}  // namespace

ASSAY_COST("the sort partitions round pivots", .points = 0.25, .cap = 0.25,
           .hint = "Write the partitioning and the recursion yourself, without std::sort.") {
  // A median of three passes the first, and another sort for short parts the second. Only a sort
  // that does both, as libraries do, or that does not partition at all, fails.
  expect(partitions_in_every_run(30, {.shortest_part = 4, .sides_stay_apart = false}) ||
             partitions_in_every_run(200, {.shortest_part = 65}),
         "the comparisons are those of a library's sort or another method: parts are not split by "
         "comparing their elements with one pivot");
}

ASSAY_COST("chance chooses the pivots", .points = 0.25, .cap = 0.5,
           .hint =
               "Use only `random` to pick each pivot. A fixed place, or a generator that starts "
               "from the same seed in each call, picks the same ones every time.") {
  const Values input = trials::shuffled(200);
  std::vector<Run> runs;
  Script script;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    script.call(trials::sort, input, seed).then([&](const Run& run) { runs.push_back(run); });
  }
  script.run();
  const auto differs = [&](const Run& run) { return run.pairs != runs[0].pairs; };
  expect(std::any_of(runs.begin(), runs.end(), differs), "all six seeds gave the same comparisons");
  const auto is_quick = [](const Run& run) { return run.pair_count <= 4000; };
  expect(std::any_of(runs.begin(), runs.end(), is_quick),
         "every run compared over 4000 pairs, but random pivots need about 1560");
}

ASSAY_PROPERTY("every comparison is with a pivot", .points = 0.5,
               .hint =
                   "Partition every part of two or more elements round one pivot, and use no "
                   "other way of sorting.") {
  const auto expect_for = [](const Values& input, std::uint64_t seed) {
    expect_pivots(trials::sort(input, seed), input);
  };
  for_all(50, [&](Draw& draw) {
    const Values input = trials::distinct_values(draw);
    expect_for(input, draw.index(1000));
  });
  for (std::uint64_t seed = 1; seed <= 4; ++seed) expect_for(trials::shuffled(200), seed);
}

ASSAY_STATISTIC("pivots are uniformly random", .points = 0.75,
                .hint =
                    "random.below(size) gives each element the same chance, the first and the "
                    "last too, and so does random.shuffle. Swapping each place with any place "
                    "does not, nor does the remainder of a small draw.") {
  expect_uniform_pivots(trials::pair_sets);
  trials::expect_no_modulo_bias(trials::draw_ranges, Values{1, 0, 2}, "elements");
}

ASSAY_STATISTIC("try_quicksort sorts with random pivots", .points = 0.5,
                .hint = "With enough budget it must do what quicksort does, and return true.") {
  for (const std::size_t size : {2, 3, 5, 8, 13, 21, 34, 55, 89}) {
    const Values input = trials::shuffled(size);
    const Run run = trials::try_sort(input, seeded_random().below(1000), 1'000'000);
    expect(run.finished, "gives up");
    trials::expect_sorted(run, input);
    expect_pivots(run, input);
  }
  expect_uniform_pivots(trials::try_pair_sets);
}

ASSAY_STATISTIC("any order takes 2(n+1)H(n) - 4n comparisons", .points = 0.5,
                .hint = "Can each of 1000 places be the pivot? Then the order does not matter.") {
  std::uint64_t runs = 0;
  std::uint64_t from_the_back = 0;
  const auto expect_mean_pairs = [&](const char* order, const Values& input) {
    std::vector<double> pairs;
    for (const Run& run : sample(input, 8)) {
      pairs.push_back(run.pair_count);
      ++runs;
      from_the_back += first_pivot_is_in_back_half(run, input) ? 1 : 0;
    }
    expect_mean({.label = text("n = 1000, ", order),
                 .unit = "pairs",
                 .theory = mean,
                 .lookalikes = {{"always the first or last pivot", n * (n - 1) / 2.0,
                                 "Does the pivot come from `random`?"},
                                {"always the median", 7987, "Do you take the middle element?"}}},
                pairs, deviation);
  };
  expect_mean_pairs("ascending", trials::ascending(n));
  expect_mean_pairs("descending", made_by(falling));
  expect_mean_pairs("up and down", made_by(rising_then_falling));
  expect_mean_pairs("shuffled", trials::shuffled(n));
  expect_share({.label = "first pivots from the back half", .theory = 0.5}, from_the_back, runs);
}

ASSAY_STATISTIC("no input is quadratic", .points = 0.5,
                .hint =
                    "Where do elements go that equal the pivot? Set them aside, or share them "
                    "between both sides.") {
  expect_not_quadratic("ascending", trials::ascending(n));
  expect_not_quadratic("all equal", Values(n));
  expect_not_quadratic("two values", made_by([](int i) { return i % 2; }));
}

ASSAY_COST("a partition copies only its own part", .points = 0.5,
           .hint =
               "Does each call copy the whole array, for example as a vector that is passed or "
               "returned by value? Pass a span or a reference.") {
  Values input(5000);
  for (int& value : input) value = static_cast<int>(seeded_random().below(3000)) - 1500;
  // Copying an Element runs none of the harness's code, so copies show only as steps.
  double millions = 0;
  Script script;
  script.call(trials::sort, input, seeded_random().below(1000))
      .costs([&](const Counts& cost) { millions = static_cast<double>(cost.steps) / 1e6; })
      .then([&](const Run& run) { trials::expect_sorted(run, input); });
  script.run();
  constexpr double most = 50;
  expect_at_most({.label = "n = 5000", .unit = "million steps"}, millions, most);
  expect(millions <= most, "does far too much work");
}
