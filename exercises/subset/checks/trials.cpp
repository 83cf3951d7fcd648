#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

using namespace helpers;

struct Arrays {
  std::optional<Filled<Keys>> keys_a, keys_b;
  std::optional<Filled<Numbers>> a, b;
  std::optional<Filled<Bits>> bits;
  std::optional<Filled<Counters>> counters;
};

Arrays& arrays() { return assay::case_state<Arrays>(); }

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create_keys, [](const List& a, const List& b) {
    arrays().keys_a.emplace(a);
    arrays().keys_b.emplace(b);
  });
  implement(by_sorting, [] { return subset_by_sorting(*arrays().keys_a, *arrays().keys_b); });
  implement(create_unsorted, [](const List& keys) { arrays().keys_b.emplace(keys); });
  implement(sort, [] { sort_keys(*arrays().keys_b); });
  implement(look_at_keys, [] { return contents_of(*arrays().keys_b); });
  implement(create_numbers, [](const List& a, const List& b) {
    arrays().a.emplace(a);
    arrays().b.emplace(b);
  });
  implement(by_bits.create_table, [](const List& junk) { arrays().bits.emplace(junk); });
  implement(by_bits.decide,
            [] { return subset_by_bits(*arrays().a, *arrays().b, *arrays().bits); });
  implement(by_counts.create_table, [](const List& junk) { arrays().counters.emplace(junk); });
  implement(by_counts.decide,
            [] { return submultiset_by_counts(*arrays().a, *arrays().b, *arrays().counters); });
}
