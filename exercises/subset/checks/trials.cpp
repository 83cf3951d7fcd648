#include "trials.hpp"

#include "assay/driver.hpp"
#include "subset.hpp"

namespace trials {
namespace {

using assay::Inspect;

struct Arrays {
  std::optional<Keys> keys_a, keys_b;
  std::optional<Numbers> a, b;
  std::optional<Bits> bits;
  std::optional<Counters> counters;
};

Arrays& arrays() { return assay::case_state<Arrays>(); }

template <class Value>
void load(std::optional<assay::Cells<Value>>& cells, const List& list) {
  cells.emplace(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) Inspect::cell(*cells, i) = Value(list[i]);
}

List labels(const Keys& keys) {
  List list;
  for (const auto& key : Inspect::contents(keys)) {
    list.push_back(static_cast<int>(Inspect::label(key)));
  }
  return list;
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(create_keys, [](const List& a, const List& b) {
    load(arrays().keys_a, a);
    load(arrays().keys_b, b);
  });
  implement(by_sorting, [] { return subset_by_sorting(*arrays().keys_a, *arrays().keys_b); });
  implement(create_unsorted, [](const List& keys) { load(arrays().keys_b, keys); });
  implement(sort, [] { sort_keys(*arrays().keys_b); });
  implement(look_at_keys, [] { return labels(*arrays().keys_b); });
  implement(create_numbers, [](const List& a, const List& b) {
    load(arrays().a, a);
    load(arrays().b, b);
  });
  implement(by_bits.create_table, [](const List& junk) { load(arrays().bits, junk); });
  implement(by_bits.decide,
            [] { return subset_by_bits(*arrays().a, *arrays().b, *arrays().bits); });
  implement(by_counts.create_table, [](const List& junk) { load(arrays().counters, junk); });
  implement(by_counts.decide,
            [] { return submultiset_by_counts(*arrays().a, *arrays().b, *arrays().counters); });
}
