#include <cmath>
#include <set>

#include "assay/check.hpp"
#include "outcome.hpp"

using namespace assay;
using trials::Run;
using trials::Values;

namespace {

Values any_values(Draw& draw) {
  const int largest = draw.one_of({3, 100});
  return draw.list(0, 40, [&] { return draw.integer(0, largest); });
}

/// The numbers from 0 to n - 1 in any order.
Values distinct_values(Draw& draw) {
  Values values;
  draw.repeat(0, 40, [&] {
    const auto from_the_end = static_cast<std::ptrdiff_t>(draw.index(values.size() + 1));
    values.insert(values.end() - from_the_end, static_cast<int>(values.size()));
  });
  return values;
}

using Pairs = std::set<std::pair<int, int>>;

/// Whether `pivot` met all other values in [low, high), and no pair there lies across it.
bool separates(const Pairs& pairs, int pivot, int low, int high) {
  for (int other = low; other < high; ++other) {
    if (other != pivot && !pairs.contains(std::minmax(other, pivot))) return false;
  }
  return std::none_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
    return low <= pair.first && pair.first < pivot && pivot < pair.second && pair.second < high;
  });
}

/// If several values fit as a part's pivot, they were successive extremes, and any one will do.
void expect_pivots(const Pairs& pairs, int low, int high) {
  if (high - low < 2) return;
  int pivot = low;
  while (pivot < high && !separates(pairs, pivot, low, high)) ++pivot;
  expect(pivot < high, "none of the values ", low, " to ", high - 1,
         " was their pivot: compared with all the others, and keeping its two sides apart");
  expect_pivots(pairs, low, pivot);
  expect_pivots(pairs, pivot + 1, high);
}

void expect_pivots(const Run& run, const Values& input) {
  expect_pivots(Pairs(run.pairs.begin(), run.pairs.end()), 0, static_cast<int>(input.size()));
}

Run expect_within_budget(const Values& input, std::uint64_t seed, std::uint64_t budget) {
  Run run = trials::try_sort(input, seed, budget);
  const std::size_t n = input.size();
  expect(run.pair_count <= budget + n, "compares ", run.pair_count, " pairs");
  if (run.finished) {
    trials::expect_sorted(run, input);
  } else {
    expect(n > 1 && run.comparisons + n >= budget, "gives up after only ", run.comparisons,
           " comparisons");
    trials::values_after(run, input);
  }
  return run;
}

}  // namespace

ASSAY_PROPERTY("sorts any input", .points = 2,
               .hint =
                   "Does the pivot move while you still compare with it? Is each side shorter "
                   "than the part, also when elements are equal?") {
  for_all([](Draw& draw) {
    const Values input = any_values(draw);
    trials::expect_sorted(trials::sort(input, draw.index(1000)), input);
  });
}

ASSAY_PROPERTY("every comparison is with a pivot", .points = 1, .needs = {"sorts any input"},
               .hint =
                   "Partition every part of two or more elements round one pivot, and use no "
                   "other way of sorting.") {
  for_all(
      [](Draw& draw) {
        const Values input = distinct_values(draw);
        expect_pivots(trials::sort(input, draw.index(1000)), input);
      },
      100);
}

ASSAY_PROPERTY("try_quicksort keeps to its budget", .points = 2,
               .hint =
                   "Do both sides pay from the same budget? Does a side that gives up end the "
                   "whole attempt? An unsigned budget cannot go below 0.") {
  for_all([](Draw& draw) {
    const bool distinct = !draw.chance(0.3);
    const Values input = distinct ? distinct_values(draw) : any_values(draw);
    const std::uint64_t budget = draw.index(8 * input.size() + 1);
    const Run run = expect_within_budget(input, draw.index(1000), budget);
    if (distinct && run.finished) expect_pivots(run, input);
  });

  // Only over many parts does a small error in each one's cost add up to more than n.
  for (const std::uint64_t budget : {1500, 2000, 2500, 9000}) {
    expect_within_budget(trials::ascending(300), seeded_random().below(1000), budget);
  }
}

ASSAY_EXAMPLE("expected_comparisons has the known values", .points = 1,
              .hint = "Between integers, 1 / i is 0. The last term of H(n) is 1/n.") {
  expect_near(trials::expected(0), 0, 1e-6);
  expect_near(trials::expected(1), 0, 1e-6);
  expect_near(trials::expected(2), 1, 1e-5);
  expect_near(trials::expected(3), 8.0 / 3, 1e-5);
  expect_near(trials::expected(1000), 10'985.9, 0.1);
}

ASSAY_PROPERTY("restarts with twice the expected cost", .points = 1,
               .hint =
                   "Every attempt gets the same budget and the same Random, which then draws new "
                   "pivots. Go on for as long as it takes.") {
  for_all(
      [](Draw& draw) {
        const auto n = draw.integer<std::size_t>(2, 200);
        const auto failures = draw.integer<std::size_t>(0, 40);
        const trials::Restarts seen = trials::restart_failures(n, failures);
        expect(seen.budgets.size() == failures + 1, "attempts: ", seen.budgets.size(),
               ", expected: ", failures + 1);
        expect(seen.got_all_elements, "an attempt did not get all the elements");
        const double twice = 2 * seen.expected_comparisons;
        for (const std::uint64_t budget : seen.budgets) {
          expect(std::abs(static_cast<double>(budget) - twice) < 1.01, "an attempt got the budget ",
                 budget, ", but 2 * expected_comparisons(", n, ") is ", twice);
        }
        const std::set<std::uint64_t> draws(seen.first_draws.begin(), seen.first_draws.end());
        expect(draws.size() == failures + 1, "two attempts got the same random numbers");
      },
      50);
}

ASSAY_STATISTIC("k restarts have chance at most 2^-k", .points = 1,
                .needs = {"try_quicksort keeps to its budget"},
                .hint =
                    "With random pivots, twice the expected cost is nearly always enough. After "
                    "bad luck, the next attempt must still find every element.") {
  const Values sorted = trials::ascending(200);
  for (const std::size_t rigged : {1, 3}) {
    trials::expect_sorted_at_last(trials::restart(sorted, seeded_random().bits(), rigged), sorted);
  }

  constexpr std::size_t runs = 200;
  Values input = trials::ascending(40);
  std::reverse(input.begin(), input.end());
  std::vector<std::size_t> attempts;
  while (attempts.size() < runs) {
    const auto seen = trials::restart(input, seeded_random().bits(), 0);
    trials::expect_sorted_at_last(seen, input);
    attempts.push_back(seen.size());
  }
  for (const std::size_t k : {1, 2, 3}) {
    expect_share({.label = text("runs with ", k, " or more restarts"),
                  .theory = std::pow(0.5, k),
                  .side = Side::at_most},
                 std::count_if(attempts.begin(), attempts.end(), [k](auto n) { return n > k; }),
                 runs);
  }
}
