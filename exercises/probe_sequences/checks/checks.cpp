#include <set>

#include "assay/check.hpp"
#include "assay/numbers.hpp"
#include "probing_laws.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;
using trials::table_size;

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

/// Walking to probe i gives the right slots in small tables, so it must be asked for directly.
/// Such a walk takes at least i/2 steps, and a formula a few hundred at most.
void expect_no_walk(Scheme scheme) {
  // Not even an int overflows here, so a slip of that kind never meets the far probe.
  bool is_slow = false;
  Script first;
  first.call(trials::probe, scheme, 20, 9999, 10007).costs([&](const Counts& cost) {
    is_slow = cost.steps >= 1000;
  });
  first.run_for_costs();
  if (!is_slow) return;
  constexpr std::uint64_t far = 5'000'001;
  Script script;
  script.call(trials::probe, scheme, 20, far, (std::uint64_t{1} << 61) - 1)
      .at_most(&Counts::steps, far / 10, "use a formula, and do not count up to i. Steps");
  script.run_for_costs();
}

/// Each key is its own home slot, and no probe passes either end of the table.
void expect_first_probes(Scheme scheme) {
  Script script;
  for (const std::uint64_t key : {20, 37}) {
    for (std::uint64_t i = 0; i < 7; ++i) {
      script.call(trials::probe, scheme, key, i, 307).returns(formula(scheme, key, i, 307));
    }
  }
  script.run();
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
}

void expect_sequences(Scheme scheme) {
  expect_no_walk(scheme);
  for_all([scheme](Draw& draw) {
    const auto size = draw.integer<std::uint64_t>(least_size(scheme), 64);
    const std::uint64_t m = draw.chance(0.5) ? prime_from(size) : size;
    const auto home = draw.integer<std::uint64_t>(0, m - 1);
    const auto laps = draw.integer<std::uint64_t>(0, 1000);
    expect_sequence(scheme, home + laps * m, m);
  });
  // The keys with the least and the greatest home slot and step.
  for (const std::uint64_t m : {least_size(scheme), std::uint64_t{3}, std::uint64_t{1019}}) {
    for (const std::uint64_t key : {m * (m - 1), m * (m - 1) - (m > 1)}) {
      expect_sequence(scheme, key, m);
    }
  }
}

/// Tables of every bit length, the smallest first, so that the first failure is a simple one.
void expect_no_overflow(Scheme scheme) {
  constexpr std::uint64_t largest_key = ~std::uint64_t{0};
  Random& random = seeded_random();
  Script script;
  const auto probe = [&](std::uint64_t key, std::uint64_t i, std::uint64_t m) {
    script.call(trials::probe, scheme, key, i, m).returns(formula(scheme, key, i, m)).quietly();
  };
  for (int bits = 3; bits <= 63; ++bits) {
    const std::uint64_t largest_m = (std::uint64_t{1} << bits) - 1;
    probe(largest_key, largest_m - 1, largest_m);
    probe(largest_m - 1, largest_m - 2, largest_m);
    const std::uint64_t m = random.between(largest_m / 2, largest_m);
    probe(largest_key, random.below(m), m);
    const std::uint64_t key = random.bits();
    probe(key, random.below(m), m);
  }
  script.run();
}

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
std::vector<double> means_of_one_table(Scheme scheme, Random& random) {
  const trials::TableCosts costs = trials::fill_table(scheme, random.bits());
  if (!costs.stuck_key) {
    expect(costs.means.size() == 3 * trials::key_counts.size(), "the measurements are incomplete");
    return costs.means;
  }
  const Sequence slots = trials::sequence(scheme, *costs.stuck_key, table_size);
  fail("this key meets no empty slot; different slots reached: ", slots_reached(slots));
}

void expect_costs(Scheme scheme) {
  expect_no_walk(scheme);
  std::vector<Quantity> quantities;
  for (const std::size_t n : trials::key_counts) {
    const double load = std::round(10 * static_cast<double>(n) / table_size) / 10;
    const auto add = [&](const char* what, const char* unit, std::optional<double> theory) {
      quantities.push_back(
          {.label = text(what, " at load ", load), .unit = unit, .theory = theory, .margin = 0.02});
    };
    const Laws own = laws_of(scheme, n);
    add("misses", "probes", own.probes.miss);
    // Misses tell the schemes apart best.
    for (const Scheme other : {Scheme::linear, Scheme::quadratic, Scheme::double_hash}) {
      const Laws laws = laws_of(other, n);
      if (laws.name == own.name) continue;
      quantities.back().lookalikes.push_back({laws.name, laws.probes.miss, laws.question});
    }
    add("hits", "probes", own.probes.hit);
    add("clusters", "slots", own.cluster);
  }
  expect_like_reference(quantities, 25,
                        [scheme](Random& random) { return means_of_one_table(scheme, random); });
}

constexpr const char* overflow_hint =
    "Reduce the key mod m before you add to it, and convert a factor to Wide before you multiply. "
    "Avoid std::pow and std::ceil: a double has only 53 bits. Do not count up to i.";
constexpr const char* cost_hint =
    "Compare your function with its formula in the task, term by term.";

}  // namespace

ASSAY_EXAMPLE("the first linear probes are right", .points = 0.75,
              .hint = "Probe 0 is the home slot, and each further one is the next slot.") {
  expect_first_probes(Scheme::linear);
}

ASSAY_PROPERTY("linear sequences are right", .points = 0.5,
               .hint = "The home slot is key mod m, and slot 0 follows slot m - 1.") {
  expect_sequences(Scheme::linear);
}

ASSAY_EXAMPLE("linear probing does not overflow", .points = 0.5,
              .hint = "Reduce the key mod m first, keep all 64 bits, and do not count up to i.") {
  expect_no_overflow(Scheme::linear);
}

ASSAY_STATISTIC("costs of linear probing", .points = 0.5, .hint = cost_hint) {
  expect_costs(Scheme::linear);
}

ASSAY_EXAMPLE("the first quadratic probes are right", .points = 1,
              .hint = "Each offset counts from the home slot. In C++, i ^ 2 is not a square.") {
  expect_first_probes(Scheme::quadratic);
}

ASSAY_PROPERTY("quadratic sequences are right", .points = 0.75,
               .hint = "The key and the square may each be many times m. Reduce the whole sum.") {
  expect_sequences(Scheme::quadratic);
}

ASSAY_EXAMPLE("quadratic probing does not overflow", .points = 0.5, .hint = overflow_hint) {
  expect_no_overflow(Scheme::quadratic);
}

ASSAY_STATISTIC("costs of quadratic probing", .points = 0.5, .hint = cost_hint) {
  expect_costs(Scheme::quadratic);
}

ASSAY_EXAMPLE("the first alternating probes are right", .points = 1,
              .hint = "The offsets are 0, +1, -1, +4, -4, and so on. Round i / 2 up.") {
  expect_first_probes(Scheme::alternating);
}

ASSAY_PROPERTY("alternating sequences are right", .points = 0.75,
               .hint =
                   "What happens when the square is greater than the home slot, or than m? An "
                   "unsigned 0 - 1 is huge, and a signed -1 % m is still -1.") {
  expect_equal(trials::sequence(Scheme::alternating, 0, 11), {0, 1, 10, 4, 7, 9, 2, 5, 6, 3, 8});
  // 13 mod 4 is 1, so this reaches only 7 slots.
  expect_sequence(Scheme::alternating, 0, 13);
  expect_sequences(Scheme::alternating);
}

ASSAY_EXAMPLE("alternating probing does not overflow", .points = 0.5, .hint = overflow_hint) {
  expect_no_overflow(Scheme::alternating);
}

ASSAY_STATISTIC("costs of alternating probing", .points = 0.5, .hint = cost_hint) {
  expect_costs(Scheme::alternating);
}

ASSAY_EXAMPLE("the first probes of double hashing are right", .points = 1,
              .hint = "Probe 0 is the home slot, and each further one adds 1 + key mod (m - 1).") {
  expect_first_probes(Scheme::double_hash);
}

ASSAY_PROPERTY(
    "double hashing sequences are right", .points = 0.75,
    .hint = "The step comes from the key, not from its home slot, and is never 0 or m.") {
  expect_sequences(Scheme::double_hash);
}

ASSAY_EXAMPLE("double hashing does not overflow", .points = 0.5, .hint = overflow_hint) {
  expect_no_overflow(Scheme::double_hash);
}

ASSAY_STATISTIC("costs of double hashing", .points = 0.5, .hint = cost_hint) {
  expect_costs(Scheme::double_hash);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "These functions need no memory from new: local variables are enough.");
