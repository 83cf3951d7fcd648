#include "assay/check.hpp"
#include "outcome.hpp"

using namespace assay;
using trials::Values;

ASSAY_EXAMPLE("large cases match the reference", .points = 1,
              .needs = {"every comparison is with a pivot", "try_quicksort keeps to its budget"},
              .hint = "Are your types wide enough for every size and every budget?") {
  for (const std::size_t n : {10, 4999, 100'000}) {
    const double expected = trials::expected.reference(n);
    expect_near(trials::expected(n), expected, 1e-5 * expected);
  }

  Values input(5000);
  for (int& value : input) value = static_cast<int>(seeded_random().below(3000)) - 1500;
  const std::uint64_t seed = seeded_random().bits();
  const Values sorted = trials::values_after(trials::sort.reference(input, seed), input);
  expect_equal(trials::values_after(trials::sort(input, seed), input), sorted);

  input.resize(500);
  for (const std::uint64_t budget : {std::uint64_t{1} << 32, ~std::uint64_t{0}}) {
    const trials::Run run = trials::try_sort(input, seed, budget);
    expect(run.finished, "gives up");
    trials::expect_sorted(run, input);
  }

  for (const Values& values : {Values{}, Values{7}, Values{2, 1}, Values(500, 7), input}) {
    trials::expect_sorted_at_last(trials::restart(values, seed, 0), values);
  }
}
