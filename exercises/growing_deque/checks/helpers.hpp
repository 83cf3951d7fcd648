#pragma once

// What the printed cases use beyond growing_deque.hpp. The trials run the same code.

#include <cstdint>
#include <exception>

#include "assay/driver.hpp"
#include "growing_deque.hpp"
#include "ring_addresses.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Whether `work` allocates, or copies or moves many items.
template <class Work>
bool resizes(Work work) {
  const assay::Counts cost = assay::cost_of(work);
  return cost.allocations > 0 || cost.moves > moves_without_resize;
}

/// Pushes `count` items, and returns how many of these calls resized.
inline int push(GrowingDeque& deque, int count, End end) {
  int resized = 0;
  for (int i = 0; i < count; ++i) {
    resized +=
        resizes([&] { end == End::back ? deque.push_back(Item(i)) : deque.push_front(Item(i)); });
  }
  return resized;
}

/// Pops `count` items, and returns how many of these calls resized.
inline int pop(GrowingDeque& deque, int count, End end) {
  int resized = 0;
  for (int i = 0; i < count; ++i) {
    resized += resizes([&] { end == End::back ? deque.pop_back() : deque.pop_front(); });
  }
  return resized;
}

/// Pushes until a call resizes, at most `most` times. Returns the number of calls.
inline int pushes_until_resize(GrowingDeque& deque, End end, int most) {
  int calls = 1;
  while (push(deque, 1, end) == 0 && calls < most) ++calls;
  return calls;
}

/// Pops until a call resizes, at most `most` times. Returns the number of calls.
inline int pops_until_resize(GrowingDeque& deque, End end, int most) {
  int calls = 1;
  while (pop(deque, 1, end) == 0 && calls < most) ++calls;
  return calls;
}

/// How many calls resize in rounds of `count` pops and `count` pushes.
inline int resizes_in_rounds(GrowingDeque& deque, int rounds, int count, End out, End in) {
  int resized = 0;
  for (int round = 0; round < rounds; ++round) {
    resized += pop(deque, count, out);
    resized += push(deque, count, in);
  }
  return resized;
}

/// After how many pushes the deque held more memory than before. Stops at `most`.
inline int growths_in_pushes(GrowingDeque& deque, End end, int pushes, int most) {
  int growths = 0;
  try {
    for (int i = 0; i < pushes && growths < most; ++i) {
      growths += assay::cost_of([&] { push(deque, 1, end); }).heap_bytes > 0;
    }
  } catch (const std::exception&) {
    // An array of fixed size may refuse a push. Other checks report that.
  }
  return growths;
}

/// Fills an empty deque, and sums the sizes at which the front item changed its address.
inline int relocations_in_pushes(GrowingDeque& deque, int pushes, int most) {
  deque.push_back(Item(0));
  if (at_makes_new_copies(deque)) return 0;
  std::uintptr_t front = address_of(deque.at(0));
  int relocations = 0;
  for (int size = 1; size < pushes && relocations <= most; ++size) {
    deque.push_back(Item(size));
    const std::uintptr_t now = address_of(deque.at(0));
    if (now != front) relocations += size;
    front = now;
  }
  return relocations;
}

}  // namespace trials::helpers
