#include <algorithm>
#include <array>

#include "assay/check.hpp"
#include "assay/key_sets.hpp"
#include "layout.hpp"
#include "trials.hpp"

using namespace assay;
using namespace trials;

namespace {

constexpr std::uint64_t key_limit = std::uint64_t{1} << 60;

/// Small keys, keys that agree in their low 32 bits, and the largest.
std::uint64_t draw_key(Draw& draw) {
  const std::size_t family = draw.weighted({6, 2, 1});
  const std::uint64_t small = draw.index(40);
  return std::array{small, small << 32, key_limit - 1 - small}[family];
}

Keys draw_keys(Draw& draw, std::size_t most) {
  Keys keys;
  draw.repeat(0, most, [&] {
    const std::uint64_t key = draw_key(draw);
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
  });
  return keys;
}

FamilyKind draw_family(Draw& draw) {
  const auto c = draw.one_of<std::size_t>({1, 2, 3});
  const std::uint64_t seed = draw.index(1000);
  return {c, seed, draw.one_of<std::size_t>({0, 1, 4})};
}

/// Random sets and families, then no key at all, collisions with key 0, and long bad luck.
void for_sets(int cases, void (*check)(const FamilyKind&, const Keys&)) {
  for_all(
      [check](Draw& draw) {
        const FamilyKind family = draw_family(draw);
        check(family, draw_keys(draw, draw.one_of<std::size_t>({8, 24})));
      },
      cases);
  for (std::size_t c = 1; c <= 3; ++c) check({.c = c, .seed = 1}, {});
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    check({1, seed, 4}, {0, 1});
    check({1, seed, 4}, {1, 0});
  }
  check({.c = 1, .seed = 1, .bad_draws = 300}, strided_keys(12, 0, 1));
}

Function draw_function(Draw& draw, std::size_t range) {
  Random random(draw.index(1000));
  const std::uint64_t factor = random.between(1, prime - 1);
  return {factor, random.below(prime), range, range};
}

/// Random tables that hold whichever keys happen to fit, and queries that may make `probes` probes.
void query_random_table(Draw& draw, std::optional<std::int64_t> probes) {
  Layout table;
  draw.repeat(1, 6, [&] {
    const auto range = draw.one_of<std::size_t>({1, 0, 3, 7});
    table.buckets.push_back(range == 0
                                ? BucketData{{}, 0}
                                : BucketData{draw_function(draw, range), table.cells.size()});
    table.cells.resize(table.cells.size() + range);
  });
  table.hash = draw_function(draw, table.buckets.size());
  Keys queries = draw_keys(draw, 12);
  for (const std::uint64_t key : queries) {
    const BucketData& bucket = table.buckets[table.hash(key)];
    if (bucket.hash.range > 0) table.cells[bucket.start + bucket.hash(key)] = key;
  }
  draw.repeat(0, 12, [&] { queries.push_back(draw_key(draw)); });
  queries.push_back(0);
  Script script;
  script.call(load, table);
  for (const std::uint64_t key : queries) {
    const bool present =
        std::find(table.cells.begin(), table.cells.end(), key) != table.cells.end();
    auto call = script.call(query, key).returns(present).quietly();
    if (probes) call.at_most(&Counts::probes, *probes, "probes");
  }
  script.run();
}

/// Different keys with no pattern.
Keys random_keys(std::size_t n) {
  Keys keys;
  while (keys.size() < n) keys.push_back(seeded_random().below(key_limit / n) * n + keys.size());
  return keys;
}

// Draws that succeed with chance 1/2 deviate by the root of 2. Random keys succeed more often.
constexpr double deviation_of_draws = 1.42;

void expect_two_draws(const std::string& label, const std::vector<double>& draws,
                      double deviation) {
  expect_mean({.label = label, .unit = "draws per table", .theory = 2, .side = Side::at_most},
              draws, deviation);
}

}  // namespace

ASSAY_PROPERTY("one level has no collision", .points = 2,
               .hint =
                   "Draw until there is no collision, however long that takes, and start each try "
                   "with empty cells. 0 is a valid key.") {
  for_sets(150, [](const FamilyKind& family, const Keys& keys) {
    expect_one_level(one_level(family, keys), keys);
  });
}

ASSAY_EXAMPLE("one level has the right size", .points = 1, .needs = {"one level has no collision"},
              .hint =
                  "The size must be greater than c * n * (n - 1): two keys need 3 cells at c = 1. "
                  "It stays the same after a bad draw.") {
  for (const std::size_t n : {2, 0, 1, 3, 4, 10, 60}) {
    for (std::size_t c = 1; c <= 3; ++c) {
      for (const std::size_t bad_draws : {0, 4}) {
        const Layout table = one_level({c, 1, bad_draws}, strided_keys(n, 0, 1));
        expect_one_level_size(table.cells.size(), n, c, "the table");
      }
    }
  }
}

ASSAY_STATISTIC("one level takes at most two draws on average", .points = 1,
                .needs = {"one level has no collision"},
                .hint = "Draw once per try, and keep the first function without a collision.") {
  for (const std::size_t c : {1, 3}) {
    std::vector<double> draws(400);
    for (double& sample : draws) {
      const Keys keys = random_keys(8);
      sample = one_level_draws({c, seeded_random().bits()}, keys);
    }
    expect_two_draws(text("8 keys, c = ", c), draws, deviation_of_draws);
  }
}

ASSAY_PROPERTY("two levels give each key a cell of its own", .points = 2,
               .hint =
                   "Each bucket needs its own function and its own stretch of cells. Do the "
                   "buckets start empty after a rejected draw? Does n = 0 work?") {
  for_sets(150, [](const FamilyKind& family, const Keys& keys) {
    expect_two_levels(two_levels(family, keys), keys);
  });
}

ASSAY_COST("two levels have few pairs and O(n) cells", .points = 2,
           .needs = {"two levels give each key a cell of its own"},
           .hint =
               "A bucket of s keys has s(s - 1)/2 colliding pairs. Draw the first level again "
               "while they sum to more than n, and size each table by its own s.") {
  const auto check = [](const FamilyKind& family, const Keys& keys) {
    const Layout table = two_levels(family, keys);
    expect_two_levels(table, keys);
    expect_two_level_sizes(table, keys, family.c);
  };
  for_sets(150, check);
  // Four of five keys in one bucket are just one pair too many. Bad draws often give that.
  for (std::uint64_t seed = 0; seed < 100; ++seed) check({1, seed, 4}, {1, 10, 200, 3000, 50000});
  check({.c = 2, .seed = 1}, strided_keys(200, 0, 1));
}

ASSAY_STATISTIC("each level takes at most two draws on average", .points = 1,
                .needs = {"two levels give each key a cell of its own"},
                .hint =
                    "Keep the first function that is good enough. A collision in one bucket is no "
                    "reason to draw again for any other.") {
  std::vector<double> first;
  std::vector<double> second;
  for (int table = 0; table < 120; ++table) {
    const Keys keys = random_keys(40);
    const DrawsPerTable draws = two_level_draws({1, seeded_random().bits()}, keys);
    first.push_back(draws.first_level);
    second.push_back(draws.second_level);
  }
  expect_two_draws("first level", first, deviation_of_draws);
  // Each sample is a mean over about ten tables.
  expect_two_draws("second level", second, deviation_of_draws / 2);
}

ASSAY_PROPERTY("contains gives the right answers", .points = 1,
               .hint =
                   "A key that is absent may lead to a bucket with no table, to an empty cell, or "
                   "to the cell of another key.") {
  for_all([](Draw& draw) { query_random_table(draw, std::nullopt); }, 150);
}

ASSAY_COST("a query makes at most two probes", .points = 1,
           .needs = {"contains gives the right answers"},
           .hint = "The two hash values name the only cell in which the key can be.") {
  for_all([](Draw& draw) { query_random_table(draw, 2); }, 100);
}
