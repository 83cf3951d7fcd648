#include <algorithm>

#include "assay/check.hpp"
#include "assay/key_sets.hpp"
#include "assay/numbers.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Number;
using trials::Numbers;

namespace {

/// How many of the 272 members for p = 17 and m = 5 send two keys to each pair of slots.
std::vector<int> members_per_slot_pair(const Numbers& values, Number x, Number y) {
  std::vector<int> members(25);
  for (std::size_t row = 0; row < values.size(); row += 17) {
    ++members[5 * values[row + x] + values[row + y]];
  }
  return members;
}

void expect_affine_counts(const std::vector<int>& members, const std::string& keys) {
  int collisions = 0;
  int fewest_in_one_slot = 272;
  for (std::size_t pair = 0; pair < members.size(); ++pair) {
    if (pair / 5 == pair % 5) {
      collisions += members[pair];
      fewest_in_one_slot = std::min(fewest_in_one_slot, members[pair]);
    }
  }
  expect(collisions == 42, keys, " collide under ", collisions, " of 272 members, not 42");
  expect(fewest_in_one_slot == 6, keys, " meet in their rarest slot under ", fewest_in_one_slot,
         " members, not 6");
  for (std::size_t pair = 0; pair < members.size(); ++pair) {
    expect(pair / 5 == pair % 5 || (members[pair] >= 9 && members[pair] <= 16), keys,
           " go to slots ", pair / 5, " and ", pair % 5, " under ", members[pair],
           " members, not 9 to 16");
  }
}

}  // namespace

ASSAY_EXAMPLE("the worked dot product gives 66", .points = 1,
              .hint = "Follow the example in the task. Part 0 is the lowest 8 bits.") {
  expect_equal(trials::split_key(0x0304070B, 32, 269), {11, 7, 4, 3});
  expect_equal(trials::dot_hash({2, 4, 261, 16}, {11, 7, 4, 3}, 269), 66);
}

ASSAY_PROPERTY("keys split into parts of w bits", .points = 1,
               .hint =
                   "Round w down and the number of parts up. 1 << w is only an int, and "
                   "std::log2 rounds a large m to a double first.") {
  for_all(
      [](Draw& draw) {
        const Number m = draw.one_of(trials::awkward_primes());
        const auto bits = draw.integer<unsigned>(1, 64);
        const auto key = draw.integer<Number>(0, trials::largest_key(bits));
        const unsigned w = trials::part_width(m);
        const Numbers parts = trials::split_key(key, bits, m);
        expect(parts.size() == trials::part_count(bits, m), "with w = ", w,
               " the number of parts is ", trials::part_count(bits, m), ", not ", parts.size());
        Wide joined = 0;
        for (std::size_t index = 0; index < parts.size(); ++index) {
          expect(parts[index] >> w == 0, "part ", index, " has more than w = ", w, " bits");
          joined += Wide{parts[index]} << (index * w);
        }
        expect(joined == key, "with w = ", w, " and the lowest part first, that is another key");
      },
      400);
}

ASSAY_PROPERTY(
    "dot_hash is exact", .points = 1,
    .hint = "A product can outgrow 64 bits. Convert a factor to Wide before you multiply.") {
  for_all(
      [](Draw& draw) {
        const Number m = draw.one_of(trials::awkward_primes());
        const auto bits = draw.integer<unsigned>(1, 64);
        const unsigned w = trials::part_width(m);
        Numbers a;
        Numbers x;
        Wide sum = 0;
        for (unsigned done = 0; done < bits; done += w) {
          a.push_back(draw.integer<Number>(0, m - 1));
          x.push_back(draw.integer<Number>(0, trials::largest_key(std::min(w, bits - done))));
          sum += Wide{a.back()} * x.back();
        }
        expect_equal(trials::dot_hash(a, x, m), static_cast<Number>(sum % m));
      },
      400);
}

ASSAY_PROPERTY("affine_hash is exact", .points = 1,
               .hint = "First mod p, then mod m. Convert a factor to Wide before you multiply.") {
  for_all(
      [](Draw& draw) {
        const Number p = draw.one_of(trials::awkward_primes());
        const auto m = draw.integer<Number>(1, p);
        const auto a = draw.integer<Number>(1, p - 1);
        const auto b = draw.integer<Number>(0, p - 1);
        const auto key = draw.integer<Number>(0, p - 1);
        expect_equal(trials::affine_hash(a, b, key, p, m),
                     static_cast<Number>((Wide{a} * key + b) % p % m));
      },
      400);
}

ASSAY_EXAMPLE("affine counts for p = 17 and m = 5", .points = 1,
              .hint = "Add b before you reduce mod p, and reduce mod m last.") {
  trials::Rows members;
  for (Number member = 17; member < 17 * 17; ++member)
    members.push_back({member / 17, member % 17});
  const Numbers values = trials::affine_hashes(members, strided_keys(17, 0, 1), 17, 5);
  expect(values.size() == members.size() * 17, "some hash values are missing");
  for (const Number value : values) expect(value < 5, "there is no slot ", value);
  for (Number x = 0; x < 17; ++x) {
    for (Number y = x + 1; y < 17; ++y) {
      expect_affine_counts(members_per_slot_pair(values, x, y), text("keys ", x, " and ", y));
    }
  }
}
