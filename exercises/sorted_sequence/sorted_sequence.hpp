#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "assay/cells.hpp"
#include "assay/key.hpp"

using assay::OrderedKey;

struct Entry {
  OrderedKey key;
  int value = 0;
};

/// Offers `entries.size()` and `entries[i]`, and counts the cells that each call looks at.
using Entries = assay::Cells<Entry>;

/// How many of the first n entries, whose keys rise strictly, have a key less than `key`. That is
/// the cell in which `key` is or belongs. Makes O(log n) comparisons.
std::size_t insertion_point(const Entries& entries, std::size_t n, const OrderedKey& key);

/// A dictionary whose entries lie in the first size() cells, by rising key. Every call makes
/// O(log n) comparisons.
class SortedSequence {
 public:
  virtual ~SortedSequence() = default;

  /// Overwrites a present key's value and returns false. Stores a new key and returns true, or
  /// throws std::length_error if all cells are in use.
  virtual bool insert(const OrderedKey& key, int value) = 0;

  virtual std::optional<int> find(const OrderedKey& key) const = 0;

  /// Returns whether the key was present.
  virtual bool remove(const OrderedKey& key) = 0;

  virtual std::size_t size() const = 0;
};

/// A sequence that starts with the first n of `entries`, whose keys rise strictly. The array
/// outlives it.
std::unique_ptr<SortedSequence> make_sequence(Entries& entries, std::size_t n);
