#include "ab_tree.hpp"

#include <algorithm>
#include <utility>

#include "assay/not_implemented.hpp"

bool contains(const Tree& tree, const OrderedKey& key) { assay::not_implemented(); }

bool insert(Tree& tree, const OrderedKey& key) { assay::not_implemented(); }

bool erase(Tree& tree, const OrderedKey& key) { assay::not_implemented(); }
