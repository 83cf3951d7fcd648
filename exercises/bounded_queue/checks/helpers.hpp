#pragma once

// What the printed cases use beyond bounded_queue.hpp. The trials run the same code.

#include <set>

#include "bounded_queue.hpp"
#include "ring_addresses.hpp"

namespace trials::helpers {

/// Calls push_front or push_back.
inline void push(BoundedQueue& queue, const Item& item, End end) {
  end == End::front ? queue.push_front(item) : queue.push_back(item);
}

/// Whether the step from one item's address to the next changes more often than in an array.
inline bool items_are_scattered(const BoundedQueue& queue, int size) {
  return address_jumps(queue, size) > 2;
}

/// In how many different cells the front item lies during rounds of a pop and a push.
inline std::size_t cells_of_front(BoundedQueue& queue, int rounds) {
  if (at_makes_new_copies(queue)) return 0;
  std::set<std::uintptr_t> cells;
  for (int round = 0; round < rounds; ++round) {
    queue.pop_front();
    queue.push_back(Item(round));
    cells.insert(address_of(queue.at(0)));
  }
  return cells.size();
}

}  // namespace trials::helpers
