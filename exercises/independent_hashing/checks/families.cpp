#include <algorithm>
#include <array>
#include <cmath>

#include "assay/check.hpp"
#include "trials.hpp"
#include "tuples.hpp"

using namespace assay;
using trials::Indices;

namespace {

constexpr double precision = 1e-9;

auto near(double expected) {
  return [expected](double actual) { expect_near(actual, expected, precision); };
}

/// All functions on `free_keys` keys, and at a drawn place one more key, whose slot is the sum of
/// the first `summands` slots. Those keys and this one are the only set that is not independent.
Family with_dependent_key(Draw& draw, std::size_t m, std::size_t free_keys, std::size_t summands) {
  Family family{m, all_tuples(free_keys, m)};
  const auto place = static_cast<std::ptrdiff_t>(draw.index(free_keys + 1));
  const auto turn = static_cast<std::ptrdiff_t>(draw.index(free_keys));
  for (Indices& member : family.members) {
    std::size_t sum = 0;
    for (std::size_t key = 0; key < summands; ++key) sum += member[key];
    std::rotate(member.begin(), member.begin() + turn, member.end());
    member.insert(member.begin() + place, sum % m);
  }
  return family;
}

/// Member h maps a key to bit h of key + 1, but the twins to 0. They alone collide under all
/// members, which makes c = 2, and mu = 4 for k = 2.
Family with_twins(std::size_t keys, std::size_t twin, std::size_t other_twin) {
  Family family{2, {}};
  for (std::size_t bit = 0; bit < 7 || keys >> bit > 0; ++bit) {
    Indices& member = family.members.emplace_back(keys);
    for (std::size_t key = 0; key < keys; ++key) member[key] = ((key + 1) >> bit) & 1;
    member[twin] = member[other_twin] = 0;
  }
  return family;
}

/// A wrong figure fails through `returns`, which sets no cap. `k` is the argument of mu, or none.
void expect_figure(double expected, const auto& trial, const Family& family, auto... k) {
  if (std::abs(trial(family, k...) - expected) <= precision) return;
  Script script;
  script.call(trial, family, k...).returns(expected);
  script.run();
}

/// A sample finds twins among 12 keys, takes no longer for 120 or 500, and misses some there. A
/// slip may do two of these, but not all three.
void expect_no_sampling(double of_twins, const auto& trial, auto... k) {
  std::int64_t steps = 0;
  const auto finds_twins = [&](std::size_t keys, std::size_t twin) {
    bool found = false;
    Script script;
    script.call(trial, with_twins(keys, twin, twin + 1), k...)
        .then([&](double figure) { found = figure >= of_twins - 1e-3; })
        .costs([&](const Counts& cost) { steps = cost.steps; });
    script.run();
    return found;
  };
  if (!finds_twins(12, 9)) return;
  const std::int64_t steps_for_12 = steps;
  finds_twins(120, 60);
  for (std::size_t twin = 20; twin < 500 && steps < 2 * steps_for_12; twin += 41) {
    const bool found = finds_twins(500, twin);
    expect(found || steps >= 2 * steps_for_12, "missed the worst keys, ", twin, " and ", twin + 1,
           ", and takes about as long for 500 keys as for 12. Try all keys, not a sample");
  }
}

// The other checks on c and on mu need these, or they would reward a lucky estimate.
constexpr const char* small_c = "measures c of small families";
constexpr const char* small_mu = "measures mu of small families";

// Each with the next key, so that a search that is too narrow is left to the other checks.
constexpr std::array twins{20, 47, 74, 101};

const Family example{2, {{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}}};

}  // namespace

ASSAY_EXAMPLE("counts the members that hit given slots", .points = 1,
              .hint = "A member counts once, and only if it maps every keys[i] to slots[i].") {
  Script script;
  script.call(trials::take_family, example);
  script.call(trials::hitting, {0}, {1}).returns(2);
  script.call(trials::hitting, {0, 1}, {1, 0}).returns(1);
  script.call(trials::hitting, {0, 1, 2}, {0, 1, 1}).returns(1);
  script.call(trials::hitting, {0, 1, 2}, {1, 1, 1}).returns(0);
  script.run();
}

ASSAY_EXAMPLE("counts hits for any keys in any order", .points = 0.5,
              .hint = "Look up keys[i], not i. A member that is listed twice counts twice.") {
  Script script;
  script.call(trials::take_family, example);
  script.call(trials::hitting, {2}, {1}).returns(2);
  script.call(trials::hitting, {2, 0}, {1, 0}).returns(1);
  script.call(trials::hitting, {2, 0, 1}, {1, 1, 1}).returns(0);
  script.call(trials::take_family, {3, {{2, 0}, {2, 0}, {0, 2}}});
  script.call(trials::hitting, {1, 0}, {0, 2}).returns(2);
  script.call(trials::take_affine, {17, 5});
  script.call(trials::hitting, {3, 16}, {0, 1}).returns(16);
  script.call(trials::hitting, {3, 16}, {4, 2}).returns(9);
  script.call(trials::hitting, {3, 16}, {4, 4}).returns(6);
  script.run();
}

// The task allows brute force, so the checks on larger families raise the limit on steps.
ASSAY_EXAMPLE(small_c, .points = 1, .cap = 0.5,
              .hint =
                  "c is m times the largest share of members under which two different keys "
                  "collide. Try every pair, and divide as doubles.",
              .large_cases = true) {
  expect_no_sampling(2, trials::c_of);
  expect_figure(1, trials::c_of, example);
  expect_figure(1.5, trials::c_of, {3, {{0, 0}, {0, 1}, {1, 2}, {2, 2}}});
  expect_figure(4 / 3.0, trials::c_of, {2, {{0, 0}, {0, 1}, {1, 1}}});
  for (const int twin : twins) expect_figure(2, trials::c_of, with_twins(120, twin, twin + 1));
}

ASSAY_PROPERTY("measures c of known families", .points = 0.75, .needs = {small_c},
               .hint = "The worst pair of different keys decides. c may be below 1, even 0.",
               .large_cases = true) {
  for_every([](Draw& draw) {
    const auto m = draw.integer<std::size_t>(1, 3);
    const auto free_keys = draw.integer<std::size_t>(1, 3);
    const auto summands = draw.integer<std::size_t>(1, free_keys);
    const Family family = with_dependent_key(draw, m, free_keys, summands);
    expect_near(trials::c_of(family), summands == 1 ? static_cast<double>(m) : 1, precision);
  });
  expect_near(trials::c_of(with_twins(40, 0, 39)), 2, precision);
  Script script;
  script.call(trials::take_affine, {5, 5});
  script.call(trials::c).then(near(0));
  script.call(trials::take_affine, {17, 5});
  script.call(trials::c).then(near(5 * 42 / 272.0));
  script.call(trials::take_affine, {17, 5, 0});
  script.call(trials::c).then(near(5 * 59 / 289.0));
  script.run();
}

// Several choices of keys and slots are the worst here, so a search that skips some still passes.
ASSAY_EXAMPLE(small_mu, .points = 0.75, .cap = 0.5,
              .hint =
                  "mu is the largest share of members that hit given slots, times m^l. Try every "
                  "set of different keys, and divide as doubles.",
              .large_cases = true) {
  expect_no_sampling(4, trials::mu_of, 2U);
  expect_figure(1, trials::mu_of, example, 1U);
  expect_figure(1, trials::mu_of, example, 2U);
  expect_figure(9 / 4.0, trials::mu_of, {3, {{0, 1}, {1, 0}, {2, 2}, {0, 0}}}, 2U);
  for (const int twin : twins) expect_figure(4, trials::mu_of, with_twins(120, twin, twin + 1), 2U);
}

ASSAY_PROPERTY("measures mu of known families", .points = 0.75, .needs = {small_mu},
               .hint = "Try every set of at most k different keys, with slots that may repeat.",
               .large_cases = true) {
  expect_near(trials::mu_of(example, 3), 2, precision);
  expect_near(trials::mu_of({3, {{2, 2}, {2, 2}, {0, 1}}}, 2), 6, precision);
  for_every([](Draw& draw) {
    const auto m = draw.integer<std::size_t>(1, 3);
    const auto free_keys = draw.integer<std::size_t>(1, 3);
    const auto summands = draw.integer<std::size_t>(0, free_keys);
    const auto k = draw.integer<std::size_t>(1, free_keys + 1);
    const Family family = with_dependent_key(draw, m, free_keys, summands);
    expect_near(trials::mu_of(family, k), k > summands ? static_cast<double>(m) : 1, precision);
  });
}

ASSAY_EXAMPLE(
    "k may exceed the number of keys", .points = 0.25, .needs = {small_mu},
    .hint = "With u < k keys, the sets have at most u keys, and the factor is at most m^u.",
    .large_cases = true) {
  expect_near(trials::mu_of({2, {{0, 0}, {0, 1}, {1, 0}, {1, 1}}}, 3), 1, precision);
  expect_near(trials::mu_of(example, 4), 2, precision);
  expect_near(trials::mu_of({3, {{0, 1}, {1, 0}}}, 5), 9 / 2.0, precision);
}

ASSAY_EXAMPLE("the affine family is almost 2-independent", .points = 0.5, .needs = {small_mu},
              .hint = "mu is the largest share of members times m^l, not its mean or its least.",
              .large_cases = true) {
  Script script;
  script.call(trials::take_affine, {7, 7});
  script.call(trials::mu, 1).then(near(1));
  script.call(trials::mu, 2).then(near(7 / 6.0));
  script.call(trials::take_affine, {5, 5});
  script.call(trials::mu, 3).then(near(25 / 4.0));
  script.call(trials::take_affine, {17, 5});
  script.call(trials::mu, 2).then(near(25 * 16 / 272.0));
  script.run();
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Every new needs a delete. A local std::vector frees its own memory.");
