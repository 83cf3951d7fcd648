#include <algorithm>
#include <cmath>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// With a head this tall, a fault in growing it does not hide the heights.
constexpr std::size_t tall_head = 15;

/// The heights in `most` lists of n keys, or in as few as `fewest` if inserts are slow. Then the
/// cost checks make more inserts than any check here, so too much work is charged there. Separate
/// lists decide the number, so that the heights do not choose the size of their own sample.
trials::Heights heights_in(std::size_t fewest, std::size_t most, std::size_t n,
                           std::size_t head_height) {
  constexpr std::size_t steps_to_spend = 100'000'000;
  std::size_t lists = most;
  Script pilot;
  pilot.call(trials::heights, 4, n, head_height, 1).costs([&](const Counts& cost) {
    lists = std::clamp<std::size_t>(4 * steps_to_spend / (cost.steps + 1), fewest, most);
  });
  pilot.run_for_costs();
  auto heights = trials::heights(lists, n, head_height, seeded_random().bits());
  expect(heights.size() == lists * n, "the number of towers is wrong");
  return heights;
}

/// The caller makes sure that chance cannot explain a failure.
void expect_some_height(const trials::Heights& heights, std::size_t wanted) {
  const std::size_t tallest = *std::max_element(heights.begin(), heights.end());
  expect(tallest >= wanted, "after ", heights.size(), " inserts, no tower is taller than ", tallest,
         ", but about ", heights.size() >> (tallest + 1), " should be");
}

/// The chance of a height, where `top` stands for itself and all above it.
double chance_of(std::size_t height, std::size_t top) {
  return std::ldexp(1, -static_cast<int>(std::min(height + 1, top)));
}

void expect_law(const std::vector<std::size_t>& heights) {
  constexpr std::size_t top = 7;
  expect_some_height(heights, top);
  std::vector<std::uint64_t> counts(top + 1);
  for (const std::size_t height : heights) ++counts[std::min(height, top)];
  std::vector<double> chances;
  for (std::size_t height = 0; height <= top; ++height) chances.push_back(chance_of(height, top));
  for (const std::size_t height : {std::size_t{0}, std::size_t{1}, top}) {
    expect_share({.label = text("towers of height ", height, height == top ? " or more" : ""),
                  .theory = chances[height]},
                 counts[height], heights.size());
  }
  expect_distribution("all heights", counts, chances);
}

void expect_independence(const std::vector<std::size_t>& heights) {
  constexpr std::size_t top = 2;
  std::vector<std::uint64_t> counts((top + 1) * (top + 1));
  for (std::size_t i = 0; i + 1 < heights.size(); i += 2) {
    ++counts[std::min(heights[i], top) * (top + 1) + std::min(heights[i + 1], top)];
  }
  std::vector<double> chances;
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    chances.push_back(chance_of(cell / (top + 1), top) * chance_of(cell % (top + 1), top));
  }
  expect_distribution("heights of two towers in a row", counts, chances);
}

/// Finds a coin that is too slightly unfair to show in a sample. A result of the first draw that
/// gives height 0 with no further draw always does, so at most half of the results may. If fewer
/// do, the others must make up for it: in a right solution they give height 0 at least once in two
/// rounds on average, and never in 40 rounds with a chance below e^-20.
void expect_fair_first_draw() {
  trials::FirstDraw first{};
  for (int round = 0; round < 40; ++round) {
    first = trials::first_draw(seeded_random().bits());
    if (first.results == 0 || 2 * first.flat_alone == first.results) return;
    if (2 * first.flat_alone > first.results) break;
    if (first.flat > first.flat_alone) return;
  }
  fail("the first draw of insert has ", first.results, " equally likely results, and ",
       first.flat_alone, " of them give height 0, but exactly half should");
}

/// Finds a cap on heights that is too high to show in a sample. It says nothing about a solution
/// that does not count equal draws in a row.
void expect_no_low_cap() {
  for (const bool of_highest : {false, true}) {
    const auto heights = trials::heights_after_runs(of_highest, seeded_random().bits());
    std::size_t run = 0;
    while (run < heights.size() && heights[run] == run) ++run;
    if (run < 8 || run == heights.size()) continue;
    expect(heights.back() != run - 1, "no tower is taller than ", run - 1,
           ", even when 15 draws in a row say that it should grow");
  }
}

}  // namespace

ASSAY_STATISTIC("height i has chance 2^-(i+1)", .points = 0.5,
                .hint =
                    "Start at height 0, and add 1 for as long as a fresh, fair coin from `random` "
                    "says so. The list's size plays no part.") {
  const auto heights = heights_in(100, 300, 32, tall_head);
  expect_law(heights);
  expect_independence(heights);
  expect_fair_first_draw();
}

ASSAY_STATISTIC("the tallest tower stays below 2 log2 n", .points = 0.5,
                .hint =
                    "A tower should reach height k with chance 2^-k, neither more nor less, "
                    "however tall the head is. A cap on heights must be 15 or more.") {
  for (const std::size_t log_n : {2, 4}) {
    const std::size_t n = std::size_t{1} << log_n;
    const auto heights = heights_in(2000 / n, 500, n, 0);
    const std::size_t lists = heights.size() / n;
    expect_some_height(heights, 6);
    std::uint64_t low_lists = 0;
    for (const std::size_t* list = heights.data(); list != heights.data() + lists * n; list += n) {
      low_lists += *std::max_element(list, list + n) < 2 * log_n ? 1 : 0;
    }
    expect_share({.label = text("lists of ", n, " with all heights below ", 2 * log_n),
                  .theory = std::pow(1 - std::pow(n, -2), n)},
                 low_lists, lists);
  }
  expect_no_low_cap();
}

// Towers have 2 links on average. 256 of them have 4 on average with a chance below 10^-50.
ASSAY_COST("the list takes O(n) space", .points = 0.25,
           .hint = "Half of the towers need only one link. Does the head grow only when it must?") {
  constexpr std::int64_t n = 256;
  Script script;
  script.call(trials::create, {{2 * n + 1, 0}}, tall_head, seeded_random().bits());
  script.call(trials::fill, n);
  script.call(trials::space).then([](const trials::Space& space) {
    expect(space.towers > 1, "insert made no tower");
    expect(space.head_links <= 100, "the head has ", space.head_links, " links, allowed: 100");
    expect_at_most({.label = "towers", .unit = "links each", .theory = 2},
                   static_cast<double>(space.tower_links) / static_cast<double>(space.towers), 4);
  });
  script.run();
}

ASSAY_EXAMPLE("chance comes from random", .points = 0.5,
              .hint = "Use only `random`: no std::rand, std::random_device or clock.") {
  expect_chance_from_random([](Script& script, std::uint64_t seed) {
    script.call(trials::heights, 1, 32, tall_head, seed);
  });
}
