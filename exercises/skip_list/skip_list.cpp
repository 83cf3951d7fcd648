#include "skip_list.hpp"

#include "assay/not_implemented.hpp"

bool contains(const SkipList& list, const OrderedKey& key) { assay::not_implemented(); }

std::optional<OrderedKey> predecessor(const SkipList& list, const OrderedKey& key) {
  assay::not_implemented();
}

std::optional<OrderedKey> successor(const SkipList& list, const OrderedKey& key) {
  assay::not_implemented();
}

bool insert(SkipList& list, const OrderedKey& key, Random& random) { assay::not_implemented(); }

bool erase(SkipList& list, const OrderedKey& key) { assay::not_implemented(); }
