#include <algorithm>
#include <set>

#include "assay/check.hpp"
#include "assay/numbers.hpp"
#include "assay/probing_laws.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

namespace {

using Sequence = std::vector<std::uint64_t>;

/// The task's formulas, in numbers so wide that nothing overflows.
std::uint64_t formula(Scheme scheme, std::uint64_t key, Wide i, std::uint64_t m) {
  __extension__ using Signed = __int128;
  Signed offset = i;
  if (scheme == Scheme::quadratic) offset = i * i;
  if (scheme == Scheme::alternating)
    offset = Signed((i + 1) / 2 * ((i + 1) / 2)) * (i % 2 ? 1 : -1);
  if (scheme == Scheme::double_hash) offset = i * (1 + key % (m - 1));
  return static_cast<std::uint64_t>(((key + offset) % m + m) % m);
}

std::uint64_t least_size(Scheme scheme) { return scheme == Scheme::double_hash ? 2 : 1; }

std::size_t slots_reached(const Sequence& slots) {
  return std::set(slots.begin(), slots.end()).size();
}

std::optional<std::uint64_t> promised_slots(Scheme scheme, std::uint64_t m) {
  if (scheme == Scheme::linear) return m;
  if (!is_prime(m)) return std::nullopt;
  if (scheme == Scheme::quadratic && m > 2) return (m + 1) / 2;
  if (scheme == Scheme::double_hash || m % 4 == 3) return m;
  return std::nullopt;
}

void expect_sequence(Scheme scheme, std::uint64_t key, std::uint64_t m) {
  const Sequence slots = trials::sequence(scheme, key, m);
  expect(slots.size() == m, "the sequence is incomplete");
  const auto promised = promised_slots(scheme, m);
  const std::size_t reached = slots_reached(slots);
  const std::string coverage =
      reached == promised.value_or(reached)
          ? ""
          : text("; different slots reached: ", reached, ", promised: ", *promised);
  for (std::uint64_t i = 0; i < m; ++i) {
    const std::uint64_t expected = formula(scheme, key, i, m);
    if (slots[i] == expected) continue;
    fail("probe ", i, " should be slot ", expected, ", but is ", slots[i], coverage);
  }
  expect(coverage.empty(), "every probe follows the formula", coverage);
}

void expect_sequences(Scheme scheme) {
  for_all(
      [scheme](Draw& draw) {
        const auto size = draw.integer<std::uint64_t>(least_size(scheme), 64);
        const std::uint64_t m = draw.chance(0.5) ? prime_from(size) : size;
        const auto home = draw.integer<std::uint64_t>(0, m - 1);
        const auto laps = draw.integer<std::uint64_t>(0, 1000);
        expect_sequence(scheme, home + laps * m, m);
      },
      100);
  // The keys with the least and the greatest home slot and step.
  for (const std::uint64_t m : {least_size(scheme), std::uint64_t{3}, std::uint64_t{1019}}) {
    for (const std::uint64_t key : {m * (m - 1), m * (m - 1) - (m > 1)}) {
      expect_sequence(scheme, key, m);
    }
  }
}

/// Large keys in small tables first, then large tables.
void expect_no_overflow(Scheme scheme) {
  for (const std::uint64_t largest_m : {std::uint64_t{1000}, (std::uint64_t{1} << 63) - 1}) {
    for_all(
        [=](Draw& draw) {
          const auto key = draw.integer<std::uint64_t>(0, ~std::uint64_t{0});
          const auto m = draw.integer<std::uint64_t>(2, largest_m);
          const auto i = draw.integer<std::uint64_t>(0, m - 1);
          expect_equal(trials::probe(scheme, key, i, m), formula(scheme, key, i, m));
        },
        250);
  }
}

constexpr std::size_t table_size = 1019;

struct Laws {
  std::string name;
  ProbeCosts probes;
  std::optional<double> cluster;
  std::string question;
};

Laws laws_of(Scheme scheme, std::size_t n) {
  const double load = static_cast<double>(n) / table_size;
  if (scheme == Scheme::linear) {
    return {"linear probing", linear_probing_law(table_size, n),
            load / ((1 - load) * (1 - std::exp(-load))), "Is the step always the same?"};
  }
  if (scheme == Scheme::double_hash) {
    return {"double hashing", uniform_probing_law(load), 1 / (1 - load),
            "Do your offsets depend on the key?"};
  }
  return {"quadratic probing", quadratic_probing_law(load), std::nullopt,
          "Do keys with the same home slot share one sequence of jumps?"};
}

/// Even the 510 slots of plain quadratic probing are all taken with a chance below 1e-20.
trials::TableCosts fill_table(Scheme scheme, std::size_t n, Random& random) {
  const trials::TableCosts costs = trials::fill_table(scheme, table_size, n, random.bits());
  if (!costs.stuck_key) return costs;
  const Sequence slots = trials::sequence(scheme, *costs.stuck_key, table_size);
  for (const std::uint64_t slot : slots) expect(slot < table_size, "there is no slot ", slot);
  fail("this key meets no empty slot; different slots reached: ", slots_reached(slots));
}

void expect_costs(Scheme scheme, double load, std::size_t tables) {
  const auto n = static_cast<std::size_t>(std::lround(load * table_size));
  const Laws own = laws_of(scheme, n);
  const auto quantity = [&](const char* what, const char* unit, std::optional<double> theory) {
    return Quantity{
        .label = text(what, " at load ", load), .unit = unit, .theory = theory, .margin = 0.02};
  };
  // Misses tell the schemes apart best.
  Quantity misses = quantity("misses", "probes", own.probes.miss);
  for (const Scheme other : {Scheme::linear, Scheme::quadratic, Scheme::double_hash}) {
    const Laws laws = laws_of(other, n);
    if (laws.name == own.name) continue;
    misses.lookalikes.push_back({laws.name, laws.probes.miss, laws.question});
  }
  expect_like_reference({misses, quantity("hits", "probes", own.probes.hit),
                         quantity("clusters", "slots", own.cluster)},
                        tables, [&](Random& random) {
                          const trials::TableCosts costs = fill_table(scheme, n, random);
                          return std::vector{costs.miss, costs.hit, costs.cluster};
                        });
}

void expect_costs(Scheme scheme) {
  // Linear probing varies most from table to table.
  const std::size_t tables = scheme == Scheme::linear ? 80 : 40;
  expect_costs(scheme, 0.5, tables);
  expect_costs(scheme, 0.7, tables);
  expect_costs(scheme, 0.9, 24);
}

constexpr const char* overflow_hint =
    "Reduce the key mod m before you add to it, and convert a factor to Wide before you multiply. "
    "Avoid std::pow and std::ceil: a double has only 53 bits.";
constexpr const char* cost_hint =
    "Compare your function with its formula in the task, term by term.";

}  // namespace

ASSAY_PROPERTY("linear sequences are right", .points = 1,
               .hint = "Probe 0 is the home slot, and slot 0 follows slot m - 1.") {
  expect_sequences(Scheme::linear);
}

ASSAY_PROPERTY("quadratic sequences are right", .points = 1,
               .hint = "Each offset counts from the home slot. In C++, i ^ 2 is not a square.") {
  expect_sequences(Scheme::quadratic);
}

ASSAY_PROPERTY("alternating sequences are right", .points = 1,
               .hint =
                   "What happens when the square is greater than the home slot, or than m? An "
                   "unsigned 0 - 1 is huge, and a signed -1 % m is still -1.") {
  expect_sequences(Scheme::alternating);
}

ASSAY_EXAMPLE("alternating offsets for 11 and 13 slots", .points = 1,
              .hint = "The offsets are 0, +1, -1, +4, -4, and so on. Round i / 2 up.") {
  expect_equal(trials::sequence(Scheme::alternating, 0, 11), {0, 1, 10, 4, 7, 9, 2, 5, 6, 3, 8});
  const std::size_t reached = slots_reached(trials::sequence(Scheme::alternating, 0, 13));
  expect(reached == 7, "13 mod 4 is 1, so this should reach 7 slots, not ", reached);
}

ASSAY_PROPERTY(
    "double hashing sequences are right", .points = 1,
    .hint = "The step comes from the key, not from its home slot, and is never 0 or m.") {
  expect_sequences(Scheme::double_hash);
}

ASSAY_PROPERTY("linear and quadratic do not overflow", .points = 1, .hint = overflow_hint) {
  expect_no_overflow(Scheme::linear);
  expect_no_overflow(Scheme::quadratic);
}

ASSAY_PROPERTY("alternating and double do not overflow", .points = 1, .hint = overflow_hint) {
  expect_no_overflow(Scheme::alternating);
  expect_no_overflow(Scheme::double_hash);
}

ASSAY_STATISTIC("costs of linear probing", .points = 1, .hint = cost_hint) {
  expect_costs(Scheme::linear);
}

ASSAY_STATISTIC("costs of quadratic probing", .points = 1, .hint = cost_hint) {
  expect_costs(Scheme::quadratic);
}

ASSAY_STATISTIC("costs of alternating probing", .points = 1, .hint = cost_hint) {
  expect_costs(Scheme::alternating);
}

ASSAY_STATISTIC("costs of double hashing", .points = 1, .hint = cost_hint) {
  expect_costs(Scheme::double_hash);
}
