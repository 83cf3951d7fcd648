#include "trials.hpp"

#include <ostream>

#include "assay/driver.hpp"
#include "helpers.hpp"

std::strong_ordering Element::operator<=>(const Element& other) const {
  if (Referee::current != nullptr) Referee::current->note(*this, other);
  return value_ <=> other.value_;
}

bool Element::operator==(const Element& other) const { return std::is_eq(*this <=> other); }

std::ostream& operator<<(std::ostream& out, const Element& element) {
  return out << element.value_;
}

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(sort, [](const Values& values, std::uint64_t seed) {
    Random random(seed);
    return watch_quicksort(values, random);
  });
  implement(try_sort, [](const Values& values, std::uint64_t seed, std::uint64_t budget) {
    Random random(seed);
    return watch_try_quicksort(values, random, budget);
  });
  implement(expected, expected_comparisons);
  implement(restart_failures, restart_after_failures);
  implement(restart, watch_restarts);
  implement(pair_sets, [](const Values& values, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return compared_pairs(values, random, times);
  });
  implement(try_pair_sets, [](const Values& values, std::size_t times, std::uint64_t seed) {
    Random random(seed);
    return compared_pairs(values, random, times, 1'000'000);
  });
  implement(draw_ranges, ranges_of_draws);
}
