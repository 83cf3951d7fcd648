#include "subset.hpp"

#include <utility>
#include <vector>

#include "assay/not_implemented.hpp"

void sort_keys(Keys& keys) { assay::not_implemented(); }

bool subset_by_sorting(const Keys& a, Keys& b) { assay::not_implemented(); }

bool subset_by_bits(const Numbers& a, const Numbers& b, Bits& bits) { assay::not_implemented(); }

bool submultiset_by_counts(const Numbers& a, const Numbers& b, Counters& counters) {
  assay::not_implemented();
}
