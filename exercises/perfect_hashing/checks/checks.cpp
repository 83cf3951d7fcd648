#include <algorithm>
#include <array>

#include "assay/check.hpp"
#include "key_sets.hpp"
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

/// Different keys from 1 to 99.
Keys draw_plain_keys(Draw& draw, std::size_t least, std::size_t most) {
  Keys unused = strided_keys(99, 1, 1);
  return draw.list(least, most, [&] {
    std::swap(unused[draw.index(unused.size())], unused.back());
    const std::uint64_t key = unused.back();
    unused.pop_back();
    return key;
  });
}

// Checks on where keys go keep to c = 1, so that a size that ignores c does not fail them too.
using SetCheck = void (*)(const FamilyKind&, const Keys&);

/// Plain sets, with a family whose first function is always good enough.
void for_lucky_sets(std::size_t largest_c, SetCheck check) {
  for_all(30, [=](Draw& draw) {
    const std::size_t c = 1 + draw.index(largest_c);
    const FamilyKind family{.c = c, .seed = draw.index(1000), .lucky = true};
    check(family, draw_plain_keys(draw, 3, 14));
  });
  check({.c = 1, .seed = 1, .lucky = true}, strided_keys(12, 1, 1));
}

/// Plain sets, with a family that often needs a few more draws.
void for_unlucky_sets(std::size_t largest_c, SetCheck check) {
  for_all(50, [=](Draw& draw) {
    const std::size_t c = 1 + draw.index(largest_c);
    const FamilyKind family{c, draw.index(1000), draw.one_of<std::size_t>({0, 1, 4})};
    check(family, draw_plain_keys(draw, 3, 24));
  });
  check({1, 1, 1}, strided_keys(12, 1, 1));
}

/// No key, one or two, collisions with key 0, keys that agree in 32 bits, and the largest keys.
void for_unusual_sets(SetCheck check) {
  for (std::size_t c = 1; c <= 3; ++c) {
    check({c, 1}, {});
    check({c, 1}, {5});
  }
  check({1, 1}, {0});
  check({1, 1, 1}, strided_keys(12, 0, std::uint64_t{1} << 32));
  check({1, 1, 1}, strided_keys(12, key_limit - 12, 1));
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    check({1, seed, 4}, {0, 1});
    check({1, seed, 4}, {1, 0});
  }
}

void check_one_level(const FamilyKind& family, const Keys& keys) {
  expect_one_level(one_level(family, keys), keys);
}

void check_two_levels(const FamilyKind& family, const Keys& keys) {
  expect_two_levels(two_levels(family, keys), keys, family.c);
}

Function draw_function(Draw& draw, std::size_t range) {
  Random random(draw.index(1000));
  const std::uint64_t factor = random.between(1, prime - 1);
  return {factor, random.below(prime), range, range};
}

void add_bucket(Layout& table, const Function& hash) {
  table.buckets.push_back({hash, hash.range == 0 ? 0 : table.cells.size()});
  table.cells.resize(table.cells.size() + hash.range);
}

/// Stores a key if its bucket has a table, in place of any key that was in its cell.
void store(Layout& table, std::uint64_t key) {
  const BucketData& bucket = table.buckets[table.hash(key)];
  if (bucket.hash.range > 0) table.cells[bucket.start + bucket.hash(key)] = key;
}

/// 30 buckets of 31 cells each, with 150 keys.
Layout roomy_table() {
  constexpr std::size_t buckets = 30;
  Layout table{.hash = {1, 0, buckets, buckets}, .buckets = {}, .cells = {}};
  while (table.buckets.size() < buckets) add_bucket(table, {1, 0, 31, 31});
  for (const std::uint64_t key : strided_keys(150, 1, 1)) store(table, key);
  return table;
}

/// The cost of finding a key that lies in the wrong cell, which only a search can do. So a print of
/// all cells, which makes as many probes, is not taken for one.
std::optional<Counts> cost_of_search() {
  constexpr std::uint64_t misplaced = 1015;
  Layout table = roomy_table();
  const BucketData& bucket = table.buckets[table.hash(misplaced)];
  table.cells[bucket.start + (bucket.hash(misplaced) == 30 ? 29 : 30)] = misplaced;
  bool found = false;
  Counts cost;
  Script script;
  script.call(load, table);
  script.call(query, misplaced)
      .then([&](bool answer) { found = answer; })
      .costs([&](const Counts& counted) { cost = counted; });
  script.run();
  return found && cost.probes > 20 ? std::optional(cost) : std::nullopt;
}

/// Tables whose buckets have some of these ranges, and stored and absent keys to ask for.
void for_queries(const std::vector<std::size_t>& ranges, int cases, const auto& add_query,
                 void (Script::*run)() = &Script::run) {
  for_all(cases, [&](Draw& draw) {
    Layout table;
    draw.repeat(1, 6, [&] {
      const std::size_t range = draw.one_of(ranges);
      add_bucket(table, range == 0 ? Function{} : draw_function(draw, range));
    });
    table.hash = draw_function(draw, table.buckets.size());
    Keys keys = draw.list(0, 12, [&] { return draw_key(draw); });
    for (const std::uint64_t key : keys) store(table, key);
    draw.repeat(0, 12, [&] { keys.push_back(draw_key(draw)); });
    keys.push_back(0);
    Script script;
    script.call(load, table);
    for (const std::uint64_t key : keys) add_query(script, table, key);
    (script.*run)();
  });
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

ASSAY_PROPERTY("one level puts each key in its cell", .points = 0.75,
               .hint = "Return the function that you drew, and one cell for each of its values.") {
  for_lucky_sets(1, check_one_level);
}

ASSAY_EXAMPLE(
    "one level has the right size", .points = 0.5,
    .hint = "The size must be greater than c * n * (n - 1): two keys need 3 cells at c = 1.") {
  for (const std::size_t n : {2, 3, 4, 10, 60}) {
    for (std::size_t c = 1; c <= 3; ++c) {
      const Layout table = one_level({.c = c, .seed = 1, .lucky = true}, strided_keys(n, 1, 1));
      expect_one_level_size(table.cells.size(), n, c, "the table");
    }
  }
}

ASSAY_PROPERTY("one level has no collision", .points = 1,
               .hint = "Draw until there is no collision, and start each try with empty cells.") {
  for_unlucky_sets(1, check_one_level);
}

ASSAY_EXAMPLE("one level takes tiny sets and extreme keys", .points = 0.25,
              .hint = "Even no key needs a cell. 0 is a valid key, and keys have up to 60 bits.") {
  for_unusual_sets([](const FamilyKind& family, const Keys& keys) {
    const Layout table = one_level(family, keys);
    expect_one_level(table, keys);
    if (keys.size() < 2)
      expect_one_level_size(table.cells.size(), keys.size(), family.c, "the table");
  });
}

ASSAY_STATISTIC("one level takes at most two draws on average", .points = 0.25,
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

ASSAY_PROPERTY("two levels give each key a cell of its own", .points = 0.75,
               .hint = "Each bucket needs its own function and its own stretch of cells.") {
  for_lucky_sets(1, check_two_levels);
}

ASSAY_COST("two levels have O(n) cells", .points = 0.75,
           .hint =
               "There must be more than c(n - 1) buckets. Size each bucket's table by its own "
               "number of keys, and leave no cells between the tables.") {
  for_lucky_sets(3, [](const FamilyKind& family, const Keys& keys) {
    expect_two_level_sizes(two_levels(family, keys), keys, family.c);
  });
}

ASSAY_PROPERTY(
    "two levels recover from a bad draw", .points = 0.75,
    .hint =
        "Draw a bucket's function again until none of its keys collide. Do the "
        "buckets and cells start empty after a rejected draw? Is there room for 1000 keys?",
    .large_cases = true) {
  for_unlucky_sets(1, check_two_levels);
  check_two_levels({1, 1}, strided_keys(1000, 1, 1));
}

ASSAY_COST("at most n pairs collide on the first level", .points = 0.5,
           .hint =
               "A bucket of s keys has s(s - 1)/2 colliding pairs. Draw the first level again "
               "while they sum to more than n.") {
  const auto check = [](const FamilyKind& family, const Keys& keys) {
    expect_few_pairs(two_levels(family, keys), keys, family.c);
  };
  for_unlucky_sets(3, check);
  // Four of five keys in one bucket are just one pair too many. Bad draws often give that.
  for (std::uint64_t seed = 0; seed < 60; ++seed) check({1, seed, 4}, {1, 10, 200, 3000, 50000});
}

ASSAY_EXAMPLE("two levels take tiny sets and extreme keys", .points = 0.25,
              .hint =
                  "Even no key needs a bucket, and an unsigned 0 - 1 is huge. 0 is a valid "
                  "key, and keys have up to 60 bits.") {
  for_unusual_sets([](const FamilyKind& family, const Keys& keys) {
    const Layout table = two_levels(family, keys);
    expect_two_levels(table, keys, family.c);
    if (keys.size() < 2) expect_two_level_sizes(table, keys, family.c);
  });
}

ASSAY_STATISTIC(
    "each level takes at most two draws on average", .points = 0.25,
    .needs = {"two levels recover from a bad draw"},
    .hint = "Keep the first good function, and draw again only for a bucket that fails.") {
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

ASSAY_COST("building outlasts long bad luck", .points = 0.5,
           .hint = "Never give up, and keep the size of a table after a bad draw.") {
  const Keys keys = strided_keys(12, 1, 1);
  const FamilyKind family{.c = 1, .seed = 1, .bad_draws = 300};
  const Layout one = one_level(family, keys);
  expect_one_level(one, keys);
  expect_one_level_size(one.cells.size(), keys.size(), family.c, "the table");
  const Layout two = two_levels(family, keys);
  expect_two_levels(two, keys, family.c);
  expect_two_level_sizes(two, keys, family.c);
  expect_few_pairs(two, keys, family.c);
}

ASSAY_COST("building draws again, and saves space", .points = 0.25, .cap = 0.5,
           .hint = "Avoid collisions by drawing again, and size each bucket by its own keys.") {
  const Keys keys = strided_keys(100, 1, 1);
  const Layout one = one_level({.c = 1, .seed = 1, .bad_draws = 4}, keys);
  const auto filled =
      std::count_if(one.cells.begin(), one.cells.end(), [](auto key) { return key; });
  const bool is_bad_draw = filled == 100 && one.hash.reach > 0 && one.hash.reach <= 3;
  expect(!is_bad_draw || !one.cells[one.hash(1)], "the hash collides, and keys were moved aside");
  const Layout two = two_levels({.c = 1, .seed = 1, .lucky = true}, keys);
  expect(two.buckets.size() + two.cells.size() < 4000, two.buckets.size() + two.cells.size(),
         " buckets and cells for 100 keys: that is the quadratic space of one level");
}

ASSAY_COST("contains does not search the cells", .points = 0.25, .cap = 0.5,
           .hint = "Perfect hashing leaves each key one possible cell. Look at that one.") {
  expect(!cost_of_search(), "found a key in the wrong cell, so it searches");
}

ASSAY_COST("contains builds no container to search", .points = 0.25, .cap = 0.25,
           .hint = "The table that you are given is the set. Do not copy it.") {
  const auto cost = cost_of_search();
  expect(!cost || cost->allocations == 0, "found a key in the wrong cell, in a copy of the cells");
}

// A search through the cells gives right answers too, so the other checks on contains need this
// one.
ASSAY_COST("contains goes straight to the key's cell", .points = 0.75,
           .hint = "hash(key) names the key's bucket, and the bucket's hash names its cell.") {
  const Layout table = roomy_table();
  Script script;
  script.call(load, table);
  for (const std::uint64_t key : {25, 90, 1015}) {
    script.call(query, key).quietly().costs([](const Counts& cost) {
      expect(cost.probes > 0, "looked at no bucket and no cell");
      expect(cost.probes <= 20, "looked at ", cost.probes, " buckets and cells: that is a search");
    });
  }
  script.run_for_costs();
}

ASSAY_PROPERTY(
    "contains gives the right answers", .points = 1.25,
    .needs = {"contains goes straight to the key's cell"},
    .hint = "A bucket's cells begin at its start. A cell may be empty, or hold another key.") {
  for_queries({1, 3, 7}, 80, [](Script& script, const Layout& table, std::uint64_t key) {
    const bool is_stored = std::count(table.cells.begin(), table.cells.end(), key) > 0;
    script.call(query, key).returns(is_stored).quietly();
  });
  // The last of many buckets, and a key that agrees with a stored one in its bucket, its cell and
  // its low 32 bits.
  Script script;
  script.call(load, roomy_table());
  script.call(query, 29).returns(true);
  script.call(query, 29 + (std::uint64_t{30 * 31} << 32)).returns(false);
  script.run();
}

ASSAY_PROPERTY("contains copes with a bucket that has no table", .points = 0.75,
               .needs = {"contains goes straight to the key's cell"},
               .hint = "Its hash has range 0 and must not be called. No key is in it.") {
  for_queries({0, 0, 3}, 30, [](Script& script, const Layout& table, std::uint64_t key) {
    if (table.buckets[table.hash(key)].hash.range > 0) return;
    script.call(query, key).returns(false).at_most(&Counts::probes, 2, "probes").quietly();
  });
}

ASSAY_COST("a query makes at most two probes", .points = 1,
           .needs = {"contains goes straight to the key's cell"},
           .hint = "The two hash values name the only cell in which the key can be.") {
  const auto add_query = [](Script& script, const Layout&, std::uint64_t key) {
    script.call(query, key).at_most(&Counts::probes, 2, "probes").quietly();
  };
  for_queries({1, 3, 7}, 30, add_query, &Script::run_for_costs);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.25,
               .hint = "Free what a rejected try has allocated, or use std::vector.");
