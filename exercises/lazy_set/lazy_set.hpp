#pragma once

#include <cstddef>
#include <memory>

#include "assay/cells.hpp"

/// Each offers `array.size()` and `array[i]`, and counts the accesses.
using Bits = assay::Cells<bool>;
using Indices = assay::Cells<std::size_t>;

/// A set of keys from [0, u). Every call makes O(1) accesses. One with a key >= u throws
/// std::out_of_range and changes nothing.
class LazySet {
 public:
  virtual ~LazySet() = default;

  /// Returns whether the key was new.
  virtual bool insert(std::size_t key) = 0;

  /// Returns whether the key was present.
  virtual bool erase(std::size_t key) = 0;

  virtual bool contains(std::size_t key) const = 0;

  /// Removes all keys.
  virtual void clear() = 0;

  virtual std::size_t size() const = 0;
};

/// An empty set, made with O(1) accesses. The arrays B, P and Q have u >= 1 cells each, start with
/// any values, and outlive the set.
std::unique_ptr<LazySet> make_set(Bits& b, Indices& p, Indices& q);
