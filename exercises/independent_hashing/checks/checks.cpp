#include <cmath>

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
void expect_uniform_coefficients(std::size_t k, Number p, Number parts) {
  Numbers values;
  for (const Polynomial& polynomial : sample(2000, k, p)) {
    for (const Number a : polynomial) values.push_back(static_cast<Number>(Wide{a} * parts / p));
  }
  expect_uniform(text("k = ", k, ", p = ", p), tally(values, k, parts));
}

/// p is so large that reducing mod m favours no slot measurably.
void expect_independent(const std::string& name, const Numbers& keys, Number p, Number m) {
  const std::size_t k = keys.size();
  expect_uniform(text(k, " ", name, ", m = ", m),
                 tally(trials::hash_all(sample(2000, k, p), keys, p, m), k, m));
}

}  // namespace

ASSAY_PROPERTY("evaluates polynomials without overflow", .points = 1,
               .hint =
                   "The lowest coefficient comes first. Multiply in 128 bits, reduce mod p "
                   "after every step, and reduce mod m last.") {
  for_all(
      [](Draw& draw) {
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
      },
      400);
}

ASSAY_EXAMPLE("k keys hit any k slots equally often", .points = 1,
              .hint = "Does every coefficient count, each with its own power of the key?") {
  expect_exactly_independent({1}, 2, 2);
  expect_exactly_independent({0, 1}, 2, 2);
  expect_exactly_independent({0, 1, 2}, 3, 3);
  expect_exactly_independent({1, 3, 4}, 5, 5);
  expect_exactly_independent({3, 8}, 17, 5);
  expect_exactly_independent({0, 2, 3, 6}, 7, 3);
}

ASSAY_STATISTIC("all polynomials are equally likely", .points = 2,
                .hint =
                    "Draw each of the k coefficients on its own from all of [0, p), with the "
                    "Random that you are given.") {
  const Number seed = seeded_random().bits();
  const auto first = trials::draw(seed, 1, 3, mersenne_prime);
  expect(trials::draw(seed, 1, 3, mersenne_prime) == first,
         "the same seed gave another polynomial before");
  expect_uniform_coefficients(1, 2, 2);
  expect_uniform_coefficients(2, 5, 5);
  expect_uniform_coefficients(3, 3, 3);
  expect_uniform_coefficients(5, 2, 2);
  expect_uniform_coefficients(3, lopsided_prime, 3);
}

ASSAY_STATISTIC("drawn polynomials hash k keys independently", .points = 1,
                .hint = "k independent slots take k independent coefficients, all of them used.") {
  constexpr Number p = mersenne_prime;
  expect_independent("multiples of m", {6, 12}, p, 6);
  expect_independent("consecutive keys", {0, 1, 2}, p, 3);
  expect_independent("extreme keys", {0, 1, p - 1}, p, 3);
  expect_independent("multiples of 2^32", {0, Number{1} << 32, Number{2} << 32, Number{3} << 32}, p,
                     2);
}
