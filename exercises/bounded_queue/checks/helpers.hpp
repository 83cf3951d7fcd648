#pragma once

// What the printed cases use beyond bounded_queue.hpp. The trials run the same code.

#include <cstdint>

#include "assay/deque.hpp"
#include "assay/inspect.hpp"
#include "bounded_queue.hpp"

namespace trials::helpers {

using assay::End;

/// Calls push_front or push_back.
inline void push(BoundedQueue& queue, const Item& item, End end) {
  end == End::front ? queue.push_front(item) : queue.push_back(item);
}

/// Where `queue.at(index)` lies.
inline std::uintptr_t address_of(const BoundedQueue& queue, int index) {
  return reinterpret_cast<std::uintptr_t>(&queue.at(index));
}

/// Whether the step from one item's address to the next changes more often than in an array.
inline bool items_are_scattered(const BoundedQueue& queue, int size) {
  const auto step = [&](int index) {
    return address_of(queue, index + 1) - address_of(queue, index);
  };
  // In a ring, at most one of the first three steps is the jump.
  const std::uintptr_t usual = step(0) == step(1) ? step(0) : step(2);
  int jumps = 0;
  for (int index = 0; index + 1 < size; ++index) {
    jumps += usual == 0 || step(index) != usual;
    if (jumps > 2) return true;
  }
  return false;
}

/// In how many rounds of a pop and a push the middle item changed its address.
inline int shifts_of_middle_item(BoundedQueue& queue, int rounds, End out, End in, int size) {
  const auto label_at = [&](int index) { return assay::Inspect::label(queue.at(index)); };
  const int before = size / 2;
  const int after = out == End::front ? before - 1 : before + 1;
  // If `at` makes a new copy each time, its addresses say nothing about the cells.
  const std::uintptr_t first = address_of(queue, before);
  if (address_of(queue, before) != first) return 0;
  int shifts = 0;
  for (int round = 0; round < rounds; ++round) {
    const int label = label_at(before);
    const std::uintptr_t address = address_of(queue, before);
    out == End::front ? queue.pop_front() : queue.pop_back();
    push(queue, Item(size + round), in);
    // A faulty `at` may show unused cells. They all look alike, and have no positive label.
    shifts += label > 0 && address_of(queue, after) != address && label_at(after) == label;
  }
  return shifts;
}

}  // namespace trials::helpers
