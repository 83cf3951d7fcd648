#include "assay/check.hpp"
#include "assay/numbers.hpp"
#include "trials.hpp"
#include "tuples.hpp"

using namespace assay;
using trials::Number;
using trials::Numbers;

namespace {

constexpr Number mersenne_prime = (Number{1} << 61) - 1;
constexpr Number largest_prime = (Number{1} << 63) - 25;
/// About 3/8 of 2^64, where 64 random bits mod p favour small values the most.
constexpr Number lopsided_prime = 6917529027641081903;

/// How often each tuple of `length` consecutive values occurs, in the order of all_tuples.
Numbers tally(const Numbers& values, std::size_t length, Number base) {
  Numbers counts(all_tuples(length, base).size());
  for (std::size_t start = 0; start + length <= values.size(); start += length) {
    Number tuple = 0;
    for (std::size_t i = start; i < start + length; ++i) {
      expect(values[i] < base, "expected values below ", base, ", got ", values[i]);
      tuple = tuple * base + values[i];
    }
    ++counts[tuple];
  }
  return counts;
}

void expect_exactly_independent(const Numbers& keys, Number p, Number m) {
  const std::size_t k = keys.size();
  const Numbers counts = tally(trials::hash_all(all_tuples(k, p), keys, p, m), k, m);
  std::size_t index = 0;
  for (const Numbers& slots : all_tuples(k, m)) {
    Number expected = 1;
    for (const Number slot : slots) expected *= p / m + (slot < p % m ? 1 : 0);
    expect(counts[index] == expected, "of all polynomials with ", k, " coefficients, ", expected,
           " should hit the slots ", slots, ", but ", counts[index], " did");
    ++index;
  }
}

std::vector<Polynomial> sample(std::size_t count, std::size_t k, Number p) {
  auto polynomials = trials::draw(seeded_random().bits(), count, k, p);
  for (const Polynomial& polynomial : polynomials) {
    expect(polynomial.size() == k, "expected ", k, " coefficients, got ", polynomial);
    for (const Number a : polynomial)
      expect(a < p, "expected coefficients below p, got ", polynomial);
  }
  return polynomials;
}

/// Tests the coefficients jointly, each by the one of `parts` equal parts of [0, p) that holds it.
void expect_uniform_coefficients(std::size_t k, Number p, Number parts, std::size_t draws) {
  Numbers values;
  for (const Polynomial& polynomial : sample(draws, k, p)) {
    for (const Number a : polynomial) values.push_back(static_cast<Number>(Wide{a} * parts / p));
  }
  expect_uniform(text("k = ", k, ", p = ", p), tally(values, k, parts));
}

/// One random byte mod 191 gives the lowest third of the values twice the chance of the others.
void expect_no_bias_of_a_byte() {
  Numbers thirds(3);
  for (const Polynomial& polynomial : sample(200, 8, 191)) {
    for (const Number a : polynomial) ++thirds[a / 64];
  }
  expect_distribution("k = 8, p = 191", thirds, {64, 64, 63});
}

/// p is so large that reducing mod m favours no slot measurably.
void expect_independent(const std::string& name, const Numbers& keys, Number p, Number m) {
  const std::size_t k = keys.size();
  expect_uniform(text(k, " ", name, ", m = ", m),
                 tally(trials::hash_all(sample(1400, k, p), keys, p, m), k, m));
}

constexpr const char* from_random = "chance comes from random";

}  // namespace

ASSAY_EXAMPLE(
    "evaluates small polynomials", .points = 1,
    .hint = "The lowest coefficient comes first, and each has its own power of the key.") {
  expect_equal(trials::hash({3, 2}, 5, 101, 101), 13);
  expect_equal(trials::hash({1, 4, 2}, 3, 101, 101), 31);
  expect_equal(trials::hash({7, 1, 5, 3}, 2, 101, 101), 53);
}

ASSAY_EXAMPLE("k keys hit any k slots equally often", .points = 0.75,
              .hint = "Every coefficient counts. Reduce mod p first, and mod m only at the end.") {
  expect_exactly_independent({1}, 2, 2);
  expect_exactly_independent({0, 1}, 2, 2);
  expect_exactly_independent({0, 1, 2}, 3, 3);
  expect_exactly_independent({1, 3, 4}, 5, 5);
  expect_exactly_independent({3, 8}, 17, 5);
  expect_exactly_independent({0, 2, 3, 6}, 7, 3);
}

ASSAY_PROPERTY(
    "evaluates polynomials without overflow", .points = 0.5,
    .hint = "Multiply in 128 bits, reduce mod p after every step, and reduce mod m last.") {
  for_all([](Draw& draw) {
    const auto p = draw.one_of<Number>({2, 5, 17, 4294967311, mersenne_prime, largest_prime});
    const auto polynomial = draw.list(1, 8, [&] { return draw.integer<Number>(0, p - 1); });
    const auto key = draw.integer<Number>(0, p - 1);
    const auto m = draw.integer<Number>(1, p);
    Wide sum = 0;
    Wide power = 1;
    for (const Number a : polynomial) {
      sum += a * power % p;
      power = power * key % p;
    }
    expect_equal(trials::hash(polynomial, key, p, m), static_cast<Number>(sum % p % m));
  });
  // Each term fits into 128 bits, but their sum does not.
  const Polynomial largest(8, largest_prime - 1);
  expect_equal(trials::hash(largest, 1000000000000000591, largest_prime, 1000), 388);
}

// The other checks on drawing need this one, or they would measure some other generator.
ASSAY_EXAMPLE(from_random, .points = 0.75,
              .hint = "Use only random: no rand(), no clock, and no generator that you keep.") {
  expect_chance_from_random(
      [](Script& script, Number seed) { script.call(trials::draw, seed, 2, 3, 101); });
}

// The exact range and distribution are left to the next check. A right solution fails this one with
// a chance below 1e-30.
ASSAY_EXAMPLE("draws k coefficients that vary", .points = 0.5, .needs = {from_random},
              .hint = "Draw exactly k coefficients, afresh in every call.") {
  constexpr std::size_t k = 3;
  const auto polynomials = trials::draw(seeded_random().bits(), 20, k, 101);
  for (const Polynomial& polynomial : polynomials) {
    expect(polynomial.size() == k, "expected ", k, " coefficients, got ", polynomial);
  }
  for (std::size_t i = 0; i < k; ++i) {
    bool varies = false;
    for (const Polynomial& other : polynomials) varies = varies || other[i] != polynomials[0][i];
    expect(varies, "coefficient ", i, " was the same every time");
  }
}

ASSAY_STATISTIC("all polynomials are equally likely", .points = 1, .needs = {from_random},
                .hint =
                    "Draw each of the k coefficients on its own from all of [0, p). Any of them "
                    "may be 0, and random.bits() % p is not uniform.") {
  expect_uniform_coefficients(1, 2, 2, 400);
  expect_uniform_coefficients(2, 5, 5, 1500);
  expect_uniform_coefficients(3, 3, 3, 1400);
  expect_uniform_coefficients(5, 2, 2, 1600);
  expect_uniform_coefficients(3, lopsided_prime, 3, 2000);
  expect_no_bias_of_a_byte();
}

ASSAY_STATISTIC("drawn polynomials hash k keys independently", .points = 0.5,
                .needs = {from_random},
                .hint = "k independent slots take k independent coefficients, all of them used.") {
  constexpr Number p = mersenne_prime;
  expect_independent("multiples of m", {6, 12}, p, 6);
  expect_independent("consecutive keys", {0, 1, 2}, p, 3);
  expect_independent("extreme keys", {0, 1, p - 1}, p, 3);
  expect_independent("multiples of 2^32", {0, Number{1} << 32, Number{2} << 32, Number{3} << 32}, p,
                     2);
}
