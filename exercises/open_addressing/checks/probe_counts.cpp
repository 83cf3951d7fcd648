#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

namespace {

constexpr std::size_t m = 1019;

ProbeCosts law_of(Scheme scheme, std::size_t n) {
  const double load = static_cast<double>(n) / m;
  if (scheme == Scheme::linear) return linear_probing_law(m, n);
  return scheme == Scheme::quadratic ? quadratic_probing_law(load) : uniform_probing_law(load);
}

/// At loads 0.5 and 0.7, `tables` is enough to see 10% more probes in hits or misses alone.
void expect_probes(Scheme scheme, double load, std::size_t tables) {
  const auto n = static_cast<std::size_t>(std::lround(load * m));
  const auto quantity = [&](const char* what, double ProbeCosts::*cost, double whole_scan) {
    return Quantity{.label = text(what, " at load ", load),
                    .unit = "probes",
                    .theory = law_of(scheme, n).*cost,
                    .margin = 0.02,
                    .lookalikes = {{"linear probing", law_of(Scheme::linear, n).*cost,
                                    "Do you follow probing.slot(key, i)?"},
                                   {"a scan of the table", whole_scan,
                                    "Does the search stop as early as it can?"},
                                   {"a copy of the entries", 0, "Does find look at the slots?"}}};
  };
  expect_like_reference(
      {quantity("misses", &ProbeCosts::miss, m), quantity("hits", &ProbeCosts::hit, m)}, tables,
      [&](Random& random) {
        const ProbeCosts costs = trials::mean_probes(scheme, m, n, random.bits());
        return std::vector{costs.miss, costs.hit};
      });
}

constexpr const char* cost_hint =
    "A search follows the given sequence, and stops at the key or at the first empty slot.";

}  // namespace

ASSAY_STATISTIC("probes with linear probing", .points = 1, .needs = {"finds what was inserted"},
                .hint = cost_hint) {
  expect_probes(Scheme::linear, 0.5, 90);
  expect_probes(Scheme::linear, 0.7, 360);
  expect_probes(Scheme::linear, 0.9, 16);
}

ASSAY_STATISTIC("probes with quadratic probing", .points = 1, .needs = {"finds what was inserted"},
                .hint = cost_hint) {
  expect_probes(Scheme::quadratic, 0.5, 32);
  expect_probes(Scheme::quadratic, 0.7, 56);
  expect_probes(Scheme::quadratic, 0.9, 12);
}

ASSAY_STATISTIC("probes with double hashing", .points = 1, .needs = {"finds what was inserted"},
                .hint = cost_hint) {
  expect_probes(Scheme::double_hashing, 0.5, 20);
  expect_probes(Scheme::double_hashing, 0.7, 28);
  expect_probes(Scheme::double_hashing, 0.9, 12);
}
