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

void expect_two_draws_per_run(const Counts& cost, Number runs) {
  expect(static_cast<Number>(cost.draws) >= 2 * runs, "only ", cost.draws,
         " draws from random, but each run needs at least two");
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
          if (n >= 2 && n <= m) expect_two_draws_per_run(cost, runs);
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

/// Finds the bias of `below(1000) % m`, which moves the collision rate too little to be measured.
/// If a draw's values do not divide evenly among the slots, the surplus must be drawn again.
void expect_no_modulo_bias() {
  constexpr Number m = 600;
  constexpr Number runs = 1000;
  const auto [count, bound] = trials::watch_draws(seeded_random().bits(), 2, m, runs);
  if (bound == 0 || count != 2 * runs) return;
  // Where 25 repeated draws are expected, the chance of none is below 10^-10.
  expect(bound % m * count / bound < 25, "each slot comes from one draw below ", bound,
         ", which cannot make all ", m, " slots equally likely");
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

constexpr const char* from_random = "chance comes from random";

}  // namespace

ASSAY_EXAMPLE("collision chances have the known values", .points = 1,
              .hint = "The product has n factors, of which the first is 1. Divide as doubles.") {
  expect_near(trials::chance(22, 365), 0.4757, four_places);
  expect_near(trials::chance(23, 365), 0.5073, four_places);
  expect_near(trials::chance(33, 800), 0.4878, four_places);
  expect_near(trials::chance(34, 800), 0.5090, four_places);
  expect_near(trials::chance(50, 800), 0.7907, four_places);
}

ASSAY_EXAMPLE("collision chances are right at the extremes", .points = 0.5,
              .hint =
                  "One key cannot collide, m keys need not, and m + 1 must. m may exceed an int, "
                  "and a float has too few digits.") {
  for (const Number m : {1, 2, 4, 6}) {
    for (const Number n : {Number{0}, Number{1}, m, m + 1, m + 3}) {
      expect_near(trials::chance(n, m), exact_chance(n, m), precision);
    }
  }
  expect_near(trials::chance(5000, 3), 1, precision);
  constexpr Number most_slots = Number{1} << 32;
  expect_near(trials::chance(77'164, most_slots), exact_chance(77'164, most_slots), precision);
}

ASSAY_EXAMPLE("the bound has the known values", .points = 1,
              .hint =
                  "Convert to double first: unsigned numbers cannot be negated, and their "
                  "division rounds down.") {
  expect_near(trials::bound(22, 365), 0.4689, four_places);
  expect_near(trials::bound(23, 365), 0.5000, four_places);
  expect_near(trials::bound(50, 800), 0.7837, four_places);
}

ASSAY_EXAMPLE("the bound is right at the extremes", .points = 0.5,
              .hint = "n may be 0, and neither n(n - 1) nor 2m need fit in 64 bits. Avoid float.") {
  expect_near(trials::bound(0, 5), 0, precision);
  expect_near(trials::bound(1, 5), 0, precision);
  expect_near(trials::bound(2, 1), 1 - std::exp(-1), precision);
  expect_near(trials::bound(Number{1} << 33, Number{1} << 63), 1 - std::exp(-4), precision);
  expect_near(trials::bound(100'003, 5'000'250'003), 1 - std::exp(-1), precision);
}

ASSAY_EXAMPLE(
    "finds the smallest number of keys", .points = 1,
    .hint = "Use the exact chance, not the bound, and stop at the first n that reaches it.") {
  expect_equal(trials::keys_for(0.5, 365), 23);
  expect_equal(trials::keys_for(0.5, 800), 34);
  expect_equal(trials::keys_for(0.99, 365), 57);
  expect_equal(trials::keys_for(0.999, 365), 70);
}

ASSAY_EXAMPLE("the number of keys is right at the extremes", .points = 0.5,
              .hint =
                  "Chance 0 needs no key. Only m + 1 keys collide for certain. Use the exact "
                  "chance, not the bound, and search as far as it takes.") {
  expect_equal(trials::keys_for(0, 365), 0);
  expect_equal(trials::keys_for(0.001, 365), 2);
  expect_equal(trials::keys_for(0.5, 1), 2);
  expect_equal(trials::keys_for(0.9, 3), 4);
  // In a table this full, the rules of thumb are far off.
  expect_equal(trials::keys_for(0.99, 10), 9);
  expect_equal(trials::keys_for(1, 365), 366);
  expect_equal(trials::keys_for(0.999, 100'000), 1174);
}

ASSAY_EXAMPLE(
    "slots fill as expected", .points = 1,
    .hint = "k keys hit the slot, and the other n - k miss it. Factorials overflow at once.") {
  expect_near(trials::slots(384, 800, 2), 57.0, 0.05);
  expect_near(trials::slots(384, 800, 1), 237.8, 0.05);
  expect_near(trials::slots(384, 800, 0), 494.9, 0.05);
  expect_near(trials::slots(10, 4, 3), 1.0011, four_places);
}

ASSAY_EXAMPLE(
    "expected slots are right at the extremes", .points = 0.5,
    .hint = "What do n = 0, m = 1 and k > n give? C(n, k) and m^k soon outgrow an integer.") {
  expect_near(trials::slots(0, 7, 0), 7, 8e-6);
  expect_near(trials::slots(3, 2, 3), 0.25, 1.25e-6);
  expect_near(trials::slots(3, 1, 3), 1, 2e-6);
  expect_near(trials::slots(3, 1, 2), 0, 1e-6);
  expect_near(trials::slots(3, 1, 4), 0, 1e-6);
  expect_near(trials::slots(2, 5, 4), 0, 1e-6);
  expect_near(trials::slots(100'000, 5000, 20), 444.22, 0.005);
}

// Placing the 30 or so keys of a run takes far more steps, whichever generator chooses their slots.
// Seeding a generator for each run takes one draw too, but thousands of steps.
ASSAY_COST(
    "the simulation places keys", .points = 0.25, .cap = 0.5,
    .hint = "Place each run's keys one by one. The formula is what the simulation confirms.") {
  bool is_plausible = false;
  Script script;
  script.call(trials::simulate_once, 1, 40, 1000, 1000)
      .then([&](Number collided) { is_plausible = collided >= 470 && collided <= 620; })
      .costs([&](const Counts& cost) {
        const bool computes = cost.steps < (cost.draws == 1000 ? 1'000'000 : 25'000);
        expect(!is_plausible || !computes, "is about right, but places no keys");
      });
  script.run();
}

// The other checks on the simulation need this one, or they would reward a formula.
ASSAY_EXAMPLE(
    from_random, .points = 0.5,
    .hint = "Simulate each run, and draw every slot from the Random that you are given.") {
  expect_chance_from_random(
      [](Script& script, Number seed) { script.call(trials::simulate_once, seed, 3, 5, 40); });
  // So few runs in so large a table draw enough even if a slip never empties it.
  Script script;
  script.call(trials::simulate_once, seeded_random().bits(), 23, 1000, 5)
      .costs([](const Counts& cost) { expect_two_draws_per_run(cost, 5); });
  script.run_for_costs();
}

ASSAY_STATISTIC(
    "the simulation meets the exact chance", .points = 1, .needs = {from_random},
    .hint = "A run takes random.below(m) for each of n keys, and counts once if any two agree.") {
  expect_rate(2, 2, 2000);
  expect_rate(3, 5, 3000);
  expect_rate(23, 365, 2000);
  expect_rate(50, 800, 500);
  expect_no_modulo_bias();
}

ASSAY_EXAMPLE("the simulation gets certain outcomes right", .points = 0.25, .needs = {from_random},
              .hint = "No run of n <= 1 keys has a collision, and every run of n > m keys has.") {
  const Number seed = seeded_random().bits();
  expect_equal(trials::simulate_once(seed, 0, 3, 10), 0);
  expect_equal(trials::simulate_once(seed, 1, 1, 10), 0);
  expect_equal(trials::simulate_once(seed, 4, 3, 10), 10);
  expect_equal(trials::simulate_once(seed, 4, 3, 0), 0);
}

ASSAY_STATISTIC("simulated runs are independent", .points = 0.5, .needs = {from_random},
                .hint = "Draw every slot of every run afresh.") {
  // Two keys in two slots collide like a fair coin.
  Numbers tally(5);
  for (const Number hits : simulate(seeded_random().bits(), 2, 2, 4, 2000)) ++tally[hits];
  expect_distribution("collisions in 4 runs", tally, {1, 4, 6, 4, 1});
}

ASSAY_PROPERTY("finds keys that all collide", .points = 1,
               .hint = "Hash 0, 1, 2, ..., until some slot has got exactly n keys.") {
  for_every([](Draw& draw) {
    const Hash hash = draw.one_of({Hash::remainder, Hash::blocks});
    const Number n = draw.integer<Number>(2, 10);
    expect_colliding(hash, n, draw.integer<Number>(2, 20));
  });
  expect_colliding(Hash::scrambled, 5, 7);
}

ASSAY_PROPERTY(
    "finds keys for uneven hashes and extreme sizes", .points = 0.5,
    .hint = "Some slot gets n of the first (n - 1)m + 1 keys, but which? n and m may be 1.") {
  for_every([](Draw& draw) {
    const Hash hash = draw.one_of(hashes);
    const Number n = draw.integer<Number>(1, 10);
    expect_colliding(hash, n, draw.integer<Number>(1, 20));
  });
  expect_colliding(Hash::remainder, 100, 3);
  expect_colliding(Hash::remainder, 2, 1000);
}

ASSAY_COST("needs at most 2nm hash values", .points = 0.5, .needs = {"finds keys that all collide"},
           .hint = "Hash each key once, and remember each slot's keys, until some slot has n.") {
  const auto expect_few_calls = [](Hash hash, Number n, Number m) {
    const Number calls = trials::collide(hash, n, m).calls;
    expect(calls <= 2 * n * m, "calls of hash: ", calls, ", allowed: ", 2 * n * m);
  };
  for_all([&](Draw& draw) {
    const Hash hash = draw.one_of(hashes);
    const Number n = draw.integer<Number>(1, 20);
    const Number m = draw.integer<Number>(1, 50);
    expect_few_calls(hash, n, m);
  });
  expect_few_calls(Hash::scrambled, 30, 1000);
  // The calls must not be saved by giving up.
  expect_colliding(Hash::scrambled, 30, 1000);
}

ASSAY_NO_LEAKS(
    "no memory is leaked", .points = 0.5,
    .hint = "Free the table of each run, also of one that stops early, or use std::vector.");
