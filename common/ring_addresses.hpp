#pragma once

// The addresses that a queue's `at` returns show whether it is a ring.

#include <cstdint>

#include "assay/deque.hpp"

namespace trials::helpers {

using assay::End;
using assay::Item;

/// Where an item lies.
inline std::uintptr_t address_of(const Item& item) {
  return reinterpret_cast<std::uintptr_t>(&item);
}

/// If so, the addresses that `at` returns say nothing about the cells.
bool at_makes_new_copies(const auto& queue) {
  const std::uintptr_t first = address_of(queue.at(0));
  return address_of(queue.at(0)) != first;
}

/// How often the step from one item's address to the next is not the usual one.
int address_jumps(const auto& queue, int size) {
  const auto step = [&](int i) { return address_of(queue.at(i + 1)) - address_of(queue.at(i)); };
  // In a ring, at most one of the first three steps is the jump.
  const std::uintptr_t usual = step(0) == step(1) ? step(0) : step(2);
  int jumps = 0;
  for (int i = 0; i + 1 < size; ++i) jumps += usual == 0 || step(i) != usual;
  return jumps;
}

/// In how many rounds of a pop and a push the middle item changed its address.
int shifts_of_middle_item(auto& queue, int rounds, End out, End in, int size) {
  if (at_makes_new_copies(queue)) return 0;
  int shifts = 0;
  for (int round = 0; round < rounds; ++round) {
    const Item& before = queue.at(size / 2);
    const int label = assay::Inspect::label(before);
    const std::uintptr_t address = address_of(before);
    out == End::back ? queue.pop_back() : queue.pop_front();
    in == End::back ? queue.push_back(Item(size + round)) : queue.push_front(Item(size + round));
    const Item& after = queue.at(out == End::back ? size / 2 + 1 : size / 2 - 1);
    // A faulty `at` may show unused cells. They all look alike, and have no positive label.
    shifts += label > 0 && address_of(after) != address && assay::Inspect::label(after) == label;
  }
  return shifts;
}

}  // namespace trials::helpers
