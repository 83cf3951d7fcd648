// The two functions that draw a member, and then each family as a whole.

#include <algorithm>
#include <set>

#include "assay/check.hpp"
#include "key_sets.hpp"
#include "trials.hpp"

using namespace assay;
using trials::mersenne_prime;
using trials::Number;
using trials::Numbers;
using trials::Rows;

namespace {

/// Either family of the solution, with its answers checked for size and range.
struct Family {
  static Family dot(unsigned bits, Number m) { return {false, m, m, bits}; }
  static Family affine(Number p, Number m) { return {true, p, m, trials::part_width(p)}; }

  std::size_t member_length() const { return is_affine ? 2 : trials::part_count(bits, m); }

  std::string name() const {
    return is_affine && prime != mersenne_prime ? text("p = ", prime, ", m = ", m)
                                                : text("m = ", m);
  }

  /// As the solution returns them.
  Rows draw_unchecked(std::size_t count) const {
    const Number seed = seeded_random().bits();
    Rows members = is_affine ? trials::draw_affines(seed, count, prime)
                             : trials::draw_dots(seed, count, bits, m);
    expect(members.size() == count, "some members are missing");
    return members;
  }

  Rows draw(std::size_t count) const {
    Rows members = draw_unchecked(count);
    for (const Numbers& member : members) expect_well_formed(member);
    return members;
  }

  /// For each pair of the n keys, x before y, at [x * n + y].
  std::vector<std::uint64_t> collisions(const Rows& members, const Numbers& keys) const {
    const Numbers values = hashes(members, keys);
    const std::size_t n = keys.size();
    expect(values.size() == members.size() * n, "some hash values are missing");
    for (const Number value : values) expect(value < m, "there is no slot ", value);
    std::vector<std::uint64_t> counts(n * n);
    for (std::size_t row = 0; row < values.size(); row += n) {
      for (std::size_t y = 0; y < n; ++y) {
        for (std::size_t x = 0; x < y; ++x) counts[x * n + y] += values[row + x] == values[row + y];
      }
    }
    return counts;
  }

  bool is_affine;
  Number prime;
  Number m;
  unsigned bits;  ///< all keys below 2^bits are valid

 private:
  void expect_well_formed(const Numbers& numbers) const {
    expect(numbers.size() == member_length(), "expected ", member_length(), " numbers, got ",
           numbers.size());
    for (const Number number : numbers) expect(number < prime, number, " is not below ", prime);
  }

  Numbers hashes(const Rows& members, const Numbers& keys) const {
    if (is_affine) return trials::affine_hashes(members, keys, prime, m);
    Rows parts;
    for (const Number key : keys) {
      expect_well_formed(parts.emplace_back(trials::split_key(key, bits, m)));
    }
    return trials::dot_hashes(members, parts, m);
  }
};

/// Leaves the exact range and distribution to other checks. A right solution fails this with a
/// chance below 1e-30.
void expect_varied_members(const Family& family) {
  const Rows members = family.draw_unchecked(20);
  const std::size_t length = family.member_length();
  for (const Numbers& member : members) {
    expect(member.size() == length, "expected ", length, " numbers, got ", member);
  }
  for (std::size_t place = 0; place < length; ++place) {
    std::set<Number> steps;
    for (std::size_t i = 1; i < members.size(); ++i) {
      steps.insert((members[i][place] + family.prime - members[i - 1][place]) % family.prime);
    }
    const std::string name = !family.is_affine ? text("coefficient ", place) : place ? "b" : "a";
    expect(steps.size() > 1, name, steps.contains(0) ? " never changes" : " just counts on");
  }
}

/// A member's cell: the digits that `digit` makes of its numbers, read in base `base`.
template <class Digit>
std::vector<std::uint64_t> histogram(const Rows& members, std::size_t base, Digit digit) {
  std::size_t cells = 1;
  for (std::size_t index = 0; index < members[0].size(); ++index) cells *= base;
  std::vector<std::uint64_t> counts(cells);
  for (const Numbers& member : members) {
    std::size_t cell = 0;
    for (const Number number : member) cell = cell * base + digit(number);
    ++counts[cell];
  }
  return counts;
}

std::vector<std::uint64_t> count_members(const Family& family, std::size_t draws) {
  return histogram(family.draw(draws), family.prime, [](Number number) { return number; });
}

/// The prime lies just below a power of two, so the bias of `random.bits() % prime` cannot show.
void expect_uniform_at_large_size(const Family& family) {
  const Rows members = family.draw(1000);
  expect_uniform("top bits, prime 2^61 - 1",
                 histogram(members, 4, [](Number number) { return number >> 59; }));
  expect_uniform("low bits, prime 2^61 - 1",
                 histogram(members, 4, [](Number number) { return number % 4; }));
}

/// With 28 draws for each of `size` members, one is missed with a chance below size * e^-28. That
/// is under 1e-9 for all families here together.
void expect_universal(const Family& family, std::size_t size, std::size_t key_count,
                      std::vector<Lookalike> lookalikes = {}) {
  const Rows drawn = family.draw(28 * size);
  const std::set distinct(drawn.begin(), drawn.end());
  const auto counts =
      family.collisions({distinct.begin(), distinct.end()}, strided_keys(key_count, 0, 1));
  const auto members = static_cast<double>(distinct.size());
  const auto whole = static_cast<double>(size);
  expect_between({.label = family.name() + ": members"}, members, whole, whole);

  std::uint64_t fewest = distinct.size();
  std::uint64_t most = 0;
  for (std::size_t y = 1; y < key_count; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      fewest = std::min(fewest, counts[x * key_count + y]);
      most = std::max(most, counts[x * key_count + y]);
    }
  }
  const auto share = [&](std::uint64_t count) { return static_cast<double>(count) / members; };
  const auto m = static_cast<double>(family.m);
  expect_at_most({.label = family.name() + ": worst pair's collision share",
                  .lookalikes = std::move(lookalikes)},
                 share(most), 1 / m);
  if (!family.is_affine) {
    expect_between({.label = family.name() + ": best pair's collision share"}, share(fewest), 1 / m,
                   1 / m);
  }
}

/// Each pair meets the same independent members, so its collisions are binomial. With p = 2^61 - 1
/// the affine chance is within 1e-18 of 1/m.
void expect_collision_rates(const Family& family, std::size_t draws) {
  std::vector<KeySet> pairs = structured_keys(2, family.m, family.bits);
  pairs.push_back({"two parts swapped", {1, Number{1} << trials::part_width(family.m)}});
  Numbers keys;
  for (const KeySet& pair : pairs) keys.insert(keys.end(), pair.keys.begin(), pair.keys.end());
  const auto counts = family.collisions(family.draw(draws), keys);
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    expect_share({.label = family.name() + ": " + pairs[index].name,
                  .unit = "collision rate",
                  .theory = 1 / static_cast<double>(family.m),
                  .lookalikes = {{"a function that cannot tell these keys apart", 1,
                                  "Does every bit of the key count, with a factor of its own?"}}},
                 counts[2 * index * keys.size() + 2 * index + 1], draws);
  }
}

}  // namespace

ASSAY_EXAMPLE("draw_dot gives k coefficients that vary", .points = 0.75,
              .hint = "Draw one coefficient for each part of a key, afresh in every call.") {
  expect_varied_members(Family::dot(32, 269));
}

ASSAY_STATISTIC(
    "draw_dot is uniform", .points = 0.75,
    .hint = "Draw each of the k coefficients on its own, in [0, m). For k, avoid std::log2.") {
  // Drawing checks the number and the range of the coefficients.
  for (const Number m : trials::awkward_primes()) {
    const unsigned w = trials::part_width(m);
    for (const unsigned bits : {1U, w, w + 1, 64U}) Family::dot(bits, m).draw(2);
  }
  expect_uniform("all members, m = 2", count_members(Family::dot(3, 2), 1000));
  expect_uniform("all members, m = 5", count_members(Family::dot(4, 5), 1500));
  // One random byte mod 191 gives 65 of the values twice the chance of the others.
  std::vector<std::uint64_t> coefficients(191);
  for (const Numbers& member : Family::dot(63, 191).draw(1100)) {
    for (const Number coefficient : member) ++coefficients[coefficient];
  }
  expect_uniform("coefficients, m = 191", coefficients);
  expect_uniform_at_large_size(Family::dot(64, mersenne_prime));
}

ASSAY_EXAMPLE("draw_affine gives an a and a b that vary", .points = 0.75,
              .hint = "Draw both numbers from random, afresh in every call.") {
  expect_varied_members(Family::affine(269, 1));
}

ASSAY_STATISTIC("draw_affine is uniform", .points = 0.75,
                .hint = "Draw a from 1 to p - 1 and b from 0 to p - 1, each on its own.") {
  for (const Number p : trials::awkward_primes()) {
    for (const Numbers& member : Family::affine(p, p).draw(30)) {
      expect(member[0] != 0, "a was 0, which sends all keys to one slot");
    }
  }
  for (const Number p : {2, 3, 5}) {
    std::vector<double> weights(p * p, 1);
    std::fill_n(weights.begin(), p, 0);  // the members with a = 0
    expect_distribution(text("all members, p = ", p),
                        count_members(Family::affine(p, p), 100 * p * p), weights);
  }
  // One random byte mod 191 favours the lowest third, in a and in b.
  std::vector<double> thirds;
  for (const double a_values : {63, 64, 63}) {
    for (const double b_values : {64, 64, 63}) thirds.push_back(a_values * b_values);
  }
  expect_distribution(
      "thirds of the range, p = 191",
      histogram(Family::affine(191, 1).draw(1200), 3, [](Number number) { return number / 64; }),
      thirds);
  expect_uniform_at_large_size(Family::affine(mersenne_prime, 1));
}

ASSAY_EXAMPLE("chance comes from random", .points = 1,
              .hint = "Use only random: no rand(), no clock, and no generator that you keep.") {
  expect_chance_from_random(
      [](Script& script, Number seed) { script.call(trials::draw_dots, seed, 2, 32, 269); });
  expect_chance_from_random(
      [](Script& script, Number seed) { script.call(trials::draw_affines, seed, 2, 269); });
}

ASSAY_STATISTIC("whole dot-product families are universal", .points = 0.5,
                .hint =
                    "This takes all three: every bit of the key in some part, every "
                    "coefficient from 0 to m - 1, and every part in the sum.") {
  expect_universal(Family::dot(3, 3), 27, 8);
  expect_universal(Family::dot(5, 5), 125, 32);
  expect_universal(Family::dot(4, 7), 49, 16);
}

ASSAY_STATISTIC("whole affine families are universal", .points = 0.5,
                .hint =
                    "This takes both: every member but those with a = 0, and mod p before "
                    "mod m.") {
  expect_universal(Family::affine(5, 2), 20, 5);
  expect_universal(Family::affine(7, 7), 42, 7);
  expect_universal(Family::affine(17, 5), 272, 17,
                   {{"a family in which a may be 0", 59.0 / 289, "What does such a member do?"}});
}

ASSAY_STATISTIC("dot products on structured keys", .points = 0.5,
                .hint =
                    "A key of 64 bits has many parts, and the last one may be short. Each "
                    "needs a random coefficient of its own.") {
  expect_collision_rates(Family::dot(64, 11), 400);
  expect_collision_rates(Family::dot(64, 1009), 200);
}

ASSAY_STATISTIC("affine functions on structured keys", .points = 0.5,
                .hint = "a must come from the whole range below p, and a * key needs 122 bits.") {
  expect_collision_rates(Family::affine(mersenne_prime, 8), 600);
  expect_collision_rates(Family::affine(mersenne_prime, 1000), 400);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Return a local std::vector. It needs no new, and frees its own memory.");
