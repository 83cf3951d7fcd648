#include <algorithm>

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

/// Sampling finds the worst keys of a tiny family by luck, but not two among 120. Further keys can
/// never lower c or mu, so `measure` is held against its own figure for those two keys alone. They
/// are neighbours, so a wrong factor or a search that is too narrow is left to the other checks.
template <class Measure>
void expect_no_sampling(Measure measure) {
  constexpr std::size_t bits = 7;
  const double of_twins = measure(Family{2, std::vector(bits, Indices{0, 0})});
  for (const std::size_t twin : {20, 47, 74, 101}) {
    // Member h maps a key to bit h of key + 1, so only the twins collide under all members.
    Family family{2, std::vector(bits, Indices(120))};
    for (std::size_t bit = 0; bit < bits; ++bit) {
      Indices& member = family.members[bit];
      for (std::size_t key = 0; key < member.size(); ++key) member[key] = ((key + 1) >> bit) & 1;
      member[twin] = member[twin + 1] = 0;
    }
    const double of_all = measure(family);
    expect(of_all >= of_twins - 2 * precision, "got ", of_all, ", but the keys ", twin, " and ",
           twin + 1, " alone give ", of_twins, ". Try all keys, not a sample");
  }
}

// The other checks on c and on mu need these, or they would reward a lucky estimate.
constexpr const char* small_c = "measures c of small families";
constexpr const char* small_mu = "measures mu of small families";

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
ASSAY_EXAMPLE(small_c, .points = 1,
              .hint =
                  "c is m times the share of members under which two different keys collide. "
                  "Divide as doubles.",
              .large_cases = true) {
  expect_near(trials::c_of(example), 1, precision);
  expect_near(trials::c_of({3, {{0, 0}, {0, 1}, {1, 2}, {2, 2}}}), 1.5, precision);
  expect_near(trials::c_of({2, {{0, 0}, {0, 1}, {1, 1}}}), 4 / 3.0, precision);
  expect_no_sampling(trials::c_of);
}

ASSAY_PROPERTY("measures c of known families", .points = 0.75, .needs = {small_c},
               .hint = "The worst pair of different keys decides. c may be below 1, even 0.",
               .large_cases = true) {
  for_all(
      [](Draw& draw) {
        const auto m = draw.integer<std::size_t>(1, 3);
        const auto free_keys = draw.integer<std::size_t>(1, 3);
        const auto summands = draw.integer<std::size_t>(1, free_keys);
        const Family family = with_dependent_key(draw, m, free_keys, summands);
        expect_near(trials::c_of(family), summands == 1 ? static_cast<double>(m) : 1, precision);
      },
      80);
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
ASSAY_EXAMPLE(small_mu, .points = 0.75,
              .hint =
                  "mu is the largest share of members that hit given slots, times m^l. Divide as "
                  "doubles.",
              .large_cases = true) {
  expect_near(trials::mu_of(example, 1), 1, precision);
  expect_near(trials::mu_of(example, 2), 1, precision);
  expect_near(trials::mu_of({3, {{0, 1}, {1, 0}, {2, 2}, {0, 0}}}, 2), 9 / 4.0, precision);
  expect_no_sampling([](const Family& family) { return trials::mu_of(family, 2); });
}

ASSAY_PROPERTY("measures mu of known families", .points = 0.75, .needs = {small_mu},
               .hint = "Try every set of at most k different keys, with slots that may repeat.",
               .large_cases = true) {
  expect_near(trials::mu_of(example, 3), 2, precision);
  expect_near(trials::mu_of({3, {{2, 2}, {2, 2}, {0, 1}}}, 2), 6, precision);
  for_all(
      [](Draw& draw) {
        const auto m = draw.integer<std::size_t>(1, 3);
        const auto free_keys = draw.integer<std::size_t>(1, 3);
        const auto summands = draw.integer<std::size_t>(0, free_keys);
        const auto k = draw.integer<std::size_t>(1, free_keys + 1);
        const Family family = with_dependent_key(draw, m, free_keys, summands);
        expect_near(trials::mu_of(family, k), k > summands ? static_cast<double>(m) : 1, precision);
      },
      80);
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
