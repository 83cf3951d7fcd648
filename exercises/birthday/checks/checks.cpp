#include <cmath>
#include <set>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Hash;
using trials::Number;
using trials::Numbers;

namespace {

constexpr double precision = 1e-9;
constexpr double four_places = 0.00005;

double exact_chance(Number n, Number m) {
  double apart = 1;
  for (Number i = 0; i < n; ++i) apart *= 1 - static_cast<double>(i) / static_cast<double>(m);
  return 1 - apart;
}

/// The results of `calls` simulations that share one source of chance.
Numbers simulate(Number seed, Number n, Number m, Number runs, int calls = 1) {
  Numbers results;
  Script script;
  script.call(trials::seed, seed);
  for (int call = 0; call < calls; ++call) {
    script.call(trials::simulate, n, m, runs)
        .then([&](Number hits) {
          expect(hits <= runs, "expected at most ", runs, ", got ", hits);
          results.push_back(hits);
        })
        .costs([&](const Counts& cost) {
          expect(n < 2 || n > m || static_cast<Number>(cost.draws) >= 2 * runs, "only ", cost.draws,
                 " draws from random, but each run needs at least two");
        });
  }
  script.run();
  return results;
}

void expect_rate(Number n, Number m, Number runs) {
  expect_share(
      {.label = text(n, " keys in ", m, " slots"),
       .unit = "of runs",
       .theory = exact_chance(n, m),
       .lookalikes = {{"one key more", exact_chance(n + 1, m), "Do you place exactly n keys?"},
                      {"one key less", exact_chance(n - 1, m), "Do you place exactly n keys?"},
                      {"a table that fills up", 1, "Does each run start with an empty table?"}}},
      simulate(seeded_random().bits(), n, m, runs)[0], runs);
}

void expect_colliding(Hash hash, Number n, Number m) {
  const Numbers keys = trials::collide(hash, n, m).keys;
  expect(keys.size() == n, "expected ", n, " keys, got ", keys);
  expect(std::set(keys.begin(), keys.end()).size() == n, "a key occurs twice in ", keys);
  const Number first_slot = slot_of(hash, keys[0], m);
  for (const Number key : keys) {
    expect(slot_of(hash, key, m) == first_slot, "key ", keys[0], " has slot ", first_slot,
           ", but key ", key, " has slot ", slot_of(hash, key, m));
  }
}

const std::vector hashes{Hash::remainder, Hash::blocks, Hash::capped, Hash::scrambled};

}  // namespace

ASSAY_EXAMPLE("collision chances have the known values", .points = 1,
              .hint = "The product has n factors, of which the first is 1. Divide as doubles.") {
  expect_near(trials::chance(22, 365), 0.4757, four_places);
  expect_near(trials::chance(23, 365), 0.5073, four_places);
  expect_near(trials::chance(33, 800), 0.4878, four_places);
  expect_near(trials::chance(34, 800), 0.5090, four_places);
  expect_near(trials::chance(50, 800), 0.7907, four_places);
  for (Number m = 1; m <= 6; ++m) {
    for (Number n = 0; n <= m + 3; ++n)
      expect_near(trials::chance(n, m), exact_chance(n, m), precision);
  }
  expect_near(trials::chance(5000, 3), 1, precision);
  expect_near(trials::chance(77'164, Number{1} << 32), 0.5000, four_places);
}

ASSAY_EXAMPLE("the bound has the known values", .points = 1,
              .hint =
                  "Convert to double first: unsigned numbers cannot be negated, and n(n - 1) "
                  "may not fit in 64 bits.") {
  expect_near(trials::bound(22, 365), 0.4689, four_places);
  expect_near(trials::bound(23, 365), 0.5000, four_places);
  expect_near(trials::bound(0, 5), 0, precision);
  expect_near(trials::bound(1, 5), 0, precision);
  expect_near(trials::bound(2, 1), 1 - std::exp(-1), precision);
  expect_near(trials::bound(Number{1} << 33, Number{1} << 63), 1 - std::exp(-4), precision);
}

ASSAY_EXAMPLE("finds the smallest number of keys", .points = 1,
              .hint = "Use the exact chance, not the bound. Only m + 1 keys collide for certain.") {
  expect_equal(trials::keys_for(0.5, 365), 23);
  expect_equal(trials::keys_for(0.5, 800), 34);
  expect_equal(trials::keys_for(0.99, 365), 57);
  expect_equal(trials::keys_for(0.999, 365), 70);
  expect_equal(trials::keys_for(0.001, 365), 2);
  expect_equal(trials::keys_for(0.5, 1), 2);
  expect_equal(trials::keys_for(0.9, 3), 4);
  expect_equal(trials::keys_for(0, 365), 0);
  expect_equal(trials::keys_for(1, 365), 366);
}

ASSAY_EXAMPLE("slots fill as expected", .points = 1,
              .hint = "C(n, k) and m^k soon outgrow an integer. What do m = 1 and k > n give?") {
  const double two = trials::slots(384, 800, 2);
  expect_near(two, 57.0, 0.05);
  const double one = trials::slots(384, 800, 1);
  expect_near(one, 237.8, 0.05);
  const double none = trials::slots(384, 800, 0);
  expect_near(none, 800 - one - two - 10.3, 0.05);
  expect_near(trials::slots(0, 7, 0), 7, 8e-6);
  expect_near(trials::slots(3, 2, 3), 0.25, 1.25e-6);
  expect_near(trials::slots(3, 1, 3), 1, 2e-6);
  expect_near(trials::slots(3, 1, 2), 0, 1e-6);
  expect_near(trials::slots(3, 1, 4), 0, 1e-6);
  expect_near(trials::slots(2, 5, 4), 0, 1e-6);
}

ASSAY_STATISTIC(
    "the simulation meets the exact chance", .points = 2,
    .hint = "A run draws a slot for each of n keys, and counts once if any two agree.") {
  const Number seed = seeded_random().bits();
  expect_equal(simulate(seed, 0, 3, 10)[0], 0);
  expect_equal(simulate(seed, 1, 1, 10)[0], 0);
  expect_equal(simulate(seed, 4, 3, 10)[0], 10);
  expect_equal(simulate(seed, 4, 3, 0)[0], 0);
  expect_rate(2, 2, 4000);
  expect_rate(3, 5, 4000);
  expect_rate(23, 365, 2000);
  expect_rate(50, 800, 1000);
}

ASSAY_STATISTIC(
    "simulated runs are independent", .points = 1,
    .hint = "Draw every slot of every run afresh, from the Random that you are given.") {
  const Number seed = seeded_random().bits();
  const Numbers first = simulate(seed, 2, 2, 20, 8);
  expect(simulate(seed, 2, 2, 20, 8) == first, "the same seed gave other results before: ", first);

  // Two keys in two slots collide like a fair coin.
  Numbers tally(5);
  for (const Number hits : simulate(seeded_random().bits(), 2, 2, 4, 2000)) ++tally[hits];
  expect_distribution("collisions in 4 runs", tally, {1, 4, 6, 4, 1});
}

ASSAY_PROPERTY(
    "finds keys that all collide", .points = 2,
    .hint = "Some slot gets n of the first (n - 1)m + 1 keys, but you cannot know which.") {
  for_all([](Draw& draw) {
    const Hash hash = draw.one_of(hashes);
    const Number n = draw.integer<Number>(1, 10);
    const Number m = draw.integer<Number>(1, 20);
    expect_colliding(hash, n, m);
  });
  expect_colliding(Hash::remainder, 100, 3);
  expect_colliding(Hash::remainder, 2, 1000);
}

ASSAY_COST("needs at most 2nm hash values", .points = 1, .needs = {"finds keys that all collide"},
           .hint = "Hash each key once, and remember which keys each slot has got.") {
  const auto expect_few_calls = [](Hash hash, Number n, Number m) {
    const Number calls = trials::collide(hash, n, m).calls;
    expect(calls <= 2 * n * m, "calls of hash: ", calls, ", allowed: ", 2 * n * m);
  };
  for_all(
      [&](Draw& draw) {
        const Hash hash = draw.one_of(hashes);
        const Number n = draw.integer<Number>(1, 20);
        const Number m = draw.integer<Number>(1, 50);
        expect_few_calls(hash, n, m);
      },
      60);
  expect_few_calls(Hash::scrambled, 30, 1000);
}
