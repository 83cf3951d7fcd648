// Answers, budgets and restarts. comparisons.cpp checks the pivots and the work.

#include <cmath>
#include <set>

#include "outcome.hpp"

using namespace assay;
using trials::Run;
using trials::Values;

namespace {

void expect_within_budget(const Values& input, std::uint64_t seed, std::uint64_t budget) {
  const Run run = trials::try_sort(input, seed, budget);
  const std::size_t n = input.size();
  expect(run.pair_count <= budget + n, "compares ", run.pair_count, " pairs");
  if (!run.finished) {
    expect(run.comparisons + n >= budget, "gives up after only ", run.comparisons, " comparisons");
    trials::values_after(run, input);
    return;
  }
  trials::expect_enough_comparisons(run, input);
  if (trials::is_sorted(run, input)) return;
  // If no budget is enough to sort, the fault is for another check.
  if (!trials::is_sorted(trials::try_sort(input, seed, n * n), input)) return;
  expect(trials::is_sorted(trials::try_sort(input, seed, budget), input),
         "returns true before all is sorted");
}

}  // namespace

ASSAY_PROPERTY("sorts distinct elements", .points = 1,
               .hint =
                   "Does the pivot move while you still compare with it? Is every element but "
                   "the pivot in one of the sides? A part of two needs sorting, too.") {
  for_all(100, [](Draw& draw) {
    const Values input = trials::distinct_values(draw);
    trials::expect_sorted(trials::sort(input, draw.index(1000)), input);
  });
}

ASSAY_PROPERTY("sorts equal elements", .points = 0.5,
               .hint =
                   "Is each side shorter than the part, also when elements are equal? An element "
                   "that equals the pivot is not a copy of it.") {
  for_all(100, [](Draw& draw) {
    const int largest = draw.one_of({3, 0, 1, 20});
    const Values input = draw.list(2, 40, [&] { return draw.integer(0, largest); });
    trials::expect_sorted(trials::sort(input, draw.index(1000)), input);
  });
}

ASSAY_EXAMPLE("no element or one is sorted already", .points = 0.5,
              .hint = "size() - 1 wraps round for an empty span. Such a part costs nothing.") {
  for (const Values& input : {Values{}, Values{7}}) {
    trials::expect_sorted(trials::sort(input, 1), input);
    const Run run = trials::try_sort(input, 1, 0);
    expect(run.finished, "gives up");
    trials::expect_sorted(run, input);
  }
}

ASSAY_PROPERTY("try_quicksort keeps to its budget", .points = 1,
               .hint =
                   "Do both sides pay from the same budget? Does a side that gives up end the "
                   "whole attempt? A part of s costs s - 1, and may use up the budget, but an "
                   "unsigned budget cannot go below 0.") {
  // If the pivot stays in a side, two elements may take several partitions, but not on every seed.
  bool sorts_two = false;
  for (std::uint64_t seed = 1; seed <= 40 && !sorts_two; ++seed)
    sorts_two = trials::try_sort({1, 0}, seed, 1).finished;
  expect(sorts_two, "gives up, but a budget of 1 pays for partitioning two elements");
  expect(!trials::try_sort({1, 0}, 1, 0).finished, "returns true, but the partition costs 1");

  for_all(150, [](Draw& draw) {
    const Values input = trials::distinct_values(draw);
    const std::uint64_t budget = draw.index(6 * input.size() + 1);
    expect_within_budget(input, draw.index(1000), budget);
  });

  // Only over many parts does a small error in each one's cost add up to more than n.
  for (const std::uint64_t budget : {1500LL, 2000LL, 2500LL, 9000LL, 1LL << 32}) {
    expect_within_budget(trials::shuffled(300), seeded_random().below(1000), budget);
  }
}

ASSAY_EXAMPLE("expected_comparisons has the known values", .points = 1.25,
              .hint = "Between integers, 1 / i is 0. The last term of H(n) is 1/n.") {
  expect_near(trials::expected(2), 1, 1e-5);
  expect_near(trials::expected(3), 8.0 / 3, 1e-5);
  expect_near(trials::expected(1000), 10'985.9, 0.1);
  expect_near(trials::expected(1), 0, 1e-6);
  expect_near(trials::expected(0), 0, 1e-6);
}

ASSAY_EXAMPLE("restarts with twice the expected cost", .points = 1,
              .hint = "Every attempt gets the same budget, 2 * expected_comparisons(n).") {
  expect(trials::expected(10) != trials::expected(100), "expected_comparisons ignores n");
  for (const std::size_t n : {10, 2, 3, 57, 200}) {
    // The solution's own value, so that a wrong formula is not charged again.
    const double twice = 2 * trials::expected(n);
    const trials::Restarts seen = trials::restart_failures(n, 12);
    expect(!seen.budgets.empty(), "never calls `attempt`");
    for (const std::uint64_t budget : seen.budgets) {
      expect(twice < 0 || std::abs(static_cast<double>(budget) - twice) < 1.01,
             "an attempt got the budget ", budget, ", but 2 * expected_comparisons(", n, ") is ",
             twice);
    }
  }
}

ASSAY_EXAMPLE("restarts until an attempt succeeds", .points = 1,
              .hint =
                  "Every attempt gets the same Random, which then draws new pivots. Go on for as "
                  "long as it takes.") {
  for (const std::size_t failures : {0, 1, 2, 5, 40, 200}) {
    const trials::Restarts seen = trials::restart_failures(10, failures);
    expect(seen.budgets.size() == failures + 1, "attempts: ", seen.budgets.size(),
           ", expected: ", failures + 1);
    expect(seen.got_all_elements, "an attempt did not get all the elements");
    expect(seen.sorted, "the last attempt sorted what it was given, but `elements` is not sorted");
    const std::set<std::uint64_t> draws(seen.first_draws.begin(), seen.first_draws.end());
    expect(draws.size() == failures + 1, "two attempts got the same random numbers");
  }
}

ASSAY_STATISTIC("k restarts have chance at most 2^-k", .points = 0.25,
                .hint =
                    "With random pivots, twice the expected cost is nearly always enough. After "
                    "bad luck, the next attempt must start afresh.") {
  const auto attempts_for = [](const Values& input, std::size_t rigged) {
    const std::vector<Run> attempts = trials::restart(input, seeded_random().bits(), rigged);
    trials::expect_enough_comparisons(trials::last_attempt(attempts), input);
    return attempts.size();
  };
  for (const std::size_t rigged : {1, 3}) attempts_for(trials::ascending(200), rigged);

  constexpr std::size_t runs = 100;
  Values input = trials::ascending(40);
  std::reverse(input.begin(), input.end());
  std::vector<std::size_t> attempts;
  while (attempts.size() < runs) attempts.push_back(attempts_for(input, 0));
  for (const std::size_t k : {1, 2, 3}) {
    expect_share({.label = text("runs with ", k, " or more restarts"),
                  .theory = std::pow(0.5, k),
                  .side = Side::at_most},
                 std::count_if(attempts.begin(), attempts.end(), [k](auto n) { return n > k; }),
                 runs);
  }
}

ASSAY_EXAMPLE("chance comes from random", .points = 0.5,
              .hint = "Draw each pivot from the Random that this call was given.") {
  const Values input = trials::shuffled(20);
  expect_chance_from_random([&](Script& script, std::uint64_t seed) {
    script.call(trials::sort, input, seed);
    script.call(trials::try_sort, input, seed, 1000);
    script.call(trials::restart, input, seed, 0);
  });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Free every buffer, also when you give up. A std::vector does so itself.");
