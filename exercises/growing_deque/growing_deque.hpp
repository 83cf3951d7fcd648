#pragma once

#include <cstddef>
#include <memory>

#include "assay/item.hpp"

using assay::Item;

/// A double-ended queue in one ring buffer, which grows and shrinks with the number of items.
/// Every call takes amortized O(1) time, and one that throws changes nothing.
class GrowingDeque {
 public:
  virtual ~GrowingDeque() = default;

  virtual void push_back(Item item) = 0;
  virtual void push_front(Item item) = 0;

  /// These remove and return an item. They throw std::out_of_range if the deque is empty.
  virtual Item pop_front() = 0;
  virtual Item pop_back() = 0;

  /// The item `index` places from the front, where it lies in the ring: not a copy.
  /// Throws std::out_of_range if index >= size().
  virtual const Item& at(std::size_t index) const = 0;

  virtual std::size_t size() const = 0;
  virtual bool empty() const = 0;
};

/// An empty deque.
std::unique_ptr<GrowingDeque> make_deque();
