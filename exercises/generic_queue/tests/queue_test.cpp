#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <ostream>
#include <set>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "generic_queue.hpp"
#include "items.hpp"

namespace {

template <typename T>
class Basic : public testing::Test {};

struct TypeNames {
  template <typename T>
  static std::string GetName(int /*index*/) {
    return std::is_same_v<T, int> ? "int" : "string";
  }
};

using BasicTypes = testing::Types<int, std::string>;
TYPED_TEST_SUITE(Basic, BasicTypes, TypeNames);

TYPED_TEST(Basic, FirstInFirstOut) {
  GenericQueue<TypeParam> queue;
  push_range(queue, 1, 4);
  EXPECT_EQ(pop_numbers(queue, 3), range(1, 4));
}

TYPED_TEST(Basic, SizeAndEmptyAreRight) {
  GenericQueue<TypeParam> queue;
  EXPECT_EQ(queue.size(), 0U);
  EXPECT_TRUE(queue.empty());
  push_range(queue, 1, 4);
  EXPECT_EQ(queue.size(), 3U);
  EXPECT_FALSE(queue.empty());
  pop_numbers(queue, 3);
  EXPECT_EQ(queue.size(), 0U);
  EXPECT_TRUE(queue.empty());
}

TYPED_TEST(Basic, AtCountsFromTheFront) {
  GenericQueue<TypeParam> queue;
  push_range(queue, 1, 4);
  for (int i = 0; i < 3; ++i) EXPECT_EQ(number_of(queue.at(i)), i + 1) << "at(" << i << ")";
}

// The Basic tests empty each queue whose front has moved, and leave the destructor to Items.
TYPED_TEST(Basic, TheRingWrapsRound) {
  for (int size = 1; size <= 3; ++size) {
    SCOPED_TRACE("a queue of " + std::to_string(size) + ", with a push after each pop");
    GenericQueue<TypeParam> queue;
    push_range(queue, 0, size);
    for (int number = 0; number < 1100; ++number) {
      ASSERT_EQ(number_of(queue.pop()), number);
      queue.push(item<TypeParam>(number + size));
    }
    ASSERT_EQ(pop_numbers(queue, size), range(1100, 1100 + size));
  }
}

/// Makes 7 calls, in which a bit of `choices` that is set pops if it can, and all others push.
template <typename T>
void expect_order_kept(int passed, int choices) {
  GenericQueue<T> queue;
  move_front(queue, passed);
  std::string calls = "in an empty queue through which " + std::to_string(passed) + " had passed:";
  std::vector<int> popped;
  int pushed = 0;
  for (int call = 0; call < 7; ++call) {
    const bool pops = (choices >> call & 1) == 1 && std::ssize(popped) < pushed;
    calls += pops ? " pop" : " push";
    pops ? popped.push_back(number_of(queue.pop())) : queue.push(item<T>(pushed++));
  }
  while (std::ssize(popped) < pushed) popped.push_back(number_of(queue.pop()));
  EXPECT_EQ(popped, range(0, pushed)) << calls << ", and pops for the rest";
}

TYPED_TEST(Basic, GrowingKeepsTheOrder) {
  // Every short sequence of calls, from each cell of a tiny array. The first call is a push.
  for (int passed = 0; passed <= 8; ++passed) {
    for (int choices = 0; choices < 128; choices += 2) {
      expect_order_kept<TypeParam>(passed, choices);
      if (this->HasFailure()) return;
    }
  }
  GenericQueue<TypeParam> queue;
  for (int round = 0; round < 600; ++round) {
    push_range(queue, 3 * round, 3 * round + 3);
    ASSERT_EQ(number_of(queue.pop()), round) << "with three pushes before each pop";
  }
  for (int number = 600; number < 1800; ++number) ASSERT_EQ(number_of(queue.pop()), number);
}

TEST(Misuse, ThrowsAndChangesNothing) {
  GenericQueue<int> queue;
  EXPECT_THROW(queue.pop(), std::out_of_range);
  EXPECT_THROW(queue.at(0), std::out_of_range);
  push_range(queue, 1, 4);
  EXPECT_THROW(queue.at(3), std::out_of_range);
  EXPECT_THROW(queue.at(SIZE_MAX), std::out_of_range);
  EXPECT_EQ(pop_numbers(queue, 3), range(1, 4));
  EXPECT_THROW(queue.pop(), std::out_of_range);
}

TEST(Items, MayBeMoveOnly) {
  GenericQueue<std::unique_ptr<int>> queue;
  for (int number = 0; number < 20; ++number) queue.push(std::make_unique<int>(number));
  for (int number = 0; number < 20; ++number) {
    const std::unique_ptr<int> front = queue.pop();
    ASSERT_TRUE(front != nullptr) << "item " << number << " has lost its value";
    ASSERT_EQ(*front, number);
  }
}

TEST(Items, NeedNoDefaultConstructor) {
  GenericQueue<NoDefault> queue;
  push_range(queue, 0, 20);
  EXPECT_EQ(pop_numbers(queue, 20), range(0, 20));
}

TEST(Items, AreDestroyedOnce) {
  // A count alone would miss a destructor that destroys as many items, but in the wrong cells.
  for (int passed = 0; passed <= 8; ++passed) {
    for (int size = 0; size <= 9; ++size) {
      Watched::follow(7);
      {
        GenericQueue<Watched> queue;
        move_front(queue, passed);
        for (int i = 0; i < size; ++i) queue.push(Watched(7));
      }
      if (Watched::places().empty()) continue;
      FAIL() << "live items were not destroyed: " << Watched::places().size()
             << " outlived a queue of " << size << ", through which " << passed
             << " had passed before";
    }
  }
  const int before = Watched::alive;
  {
    GenericQueue<Watched> queue;
    push_range(queue, 0, 1100);
    pop_numbers(queue, 5);
    EXPECT_GE(Watched::alive - before, 1095) << "the items in the queue must be alive";
  }
  EXPECT_EQ(Watched::alive - before, 0) << "constructions less destructions, with the queue gone";
}

TEST(Copy, ConstructorMakesAnIndependentQueue) {
  for (int passed = 0; passed <= 8; ++passed) {
    for (int size = 0; size <= 9; ++size) {
      SCOPED_TRACE("a queue of " + std::to_string(size) + ", through which " +
                   std::to_string(passed) + " had passed before, is copied; then each gets a push");
      Strings original;
      move_front(original, passed);
      push_range(original, 0, size);
      Strings copy(original);
      push_range(copy, size, size + 1);
      push_range(original, 100, 101);
      ASSERT_EQ(pop_numbers(original, size), range(0, size));
      ASSERT_EQ(number_of(original.pop()), 100);
      ASSERT_EQ(pop_numbers(copy, size + 1), range(0, size + 1));
    }
  }
}

TEST(Copy, AssignmentReplacesTheItems) {
  for (int count : {0, 2, 20}) {
    SCOPED_TRACE("a queue of " + std::to_string(count) + " is assigned to a queue of 5");
    Strings source;
    Strings target;
    push_range(source, 0, count);
    push_range(target, 100, 106);
    target.pop();
    target = source;
    EXPECT_EQ(pop_numbers(source, count), range(0, count));
    push_range(target, count, count + 1);
    EXPECT_EQ(pop_numbers(target, count + 1), range(0, count + 1)) << "after one more push";
  }
}

TEST(Copy, SelfAssignmentChangesNothing) {
  Strings queue;
  push_range(queue, 1, 4);
  const Strings& same = queue;
  queue = same;
  ASSERT_EQ(queue.size(), 3U);
  EXPECT_EQ(pop_numbers(queue, 3), range(1, 4));
}

TEST(Move, HandsOverTheArray) {
  GenericQueue<Watched> first;
  GenericQueue<Watched> third;
  push_range(first, 0, 6);
  first.pop();
  push_range(third, 100, 103);
  Watched::transfers = 0;
  GenericQueue<Watched> second(std::move(first));
  EXPECT_EQ(Watched::transfers, 0) << "items copied or moved by the move constructor";
  Watched::transfers = 0;
  third = std::move(second);
  EXPECT_EQ(Watched::transfers, 0) << "items copied or moved by the move assignment";
  EXPECT_EQ(pop_numbers(third, 5), range(1, 6));
}

TEST(Move, LeavesAnEmptyQueue) {
  Strings source;
  push_range(source, 0, 3);
  source.pop();
  Strings target(std::move(source));
  ASSERT_EQ(source.size(), 0U) << "after the move constructor";
  push_range(source, 10, 13);
  EXPECT_EQ(pop_numbers(source, 2), range(10, 12));
  target = std::move(source);
  ASSERT_EQ(source.size(), 0U) << "after the move assignment";
  push_range(source, 20, 23);
  EXPECT_EQ(pop_numbers(source, 3), range(20, 23));
}

// A half-made copy that is not cleaned up shows as a leak, since its items own memory.
TEST(Throwing, CopyConstructorLeavesNothingBehind) {
  GenericQueue<Fragile> original;
  push_range(original, 0, 6);
  for (int copies = 0; copies < 6; ++copies) {
    EXPECT_TRUE(Fragile::throws_after(copies, [&] { const GenericQueue<Fragile> copy(original); }))
        << "copy " << copies + 1 << " of 6 should have thrown";
  }
  EXPECT_EQ(pop_numbers(original, 6), range(0, 6));
}

TEST(Throwing, AssignmentChangesNothing) {
  for (int count : {2, 20}) {
    for (int copies = 0; copies < 6; ++copies) {
      SCOPED_TRACE("a queue of 6 is assigned to a queue of " + std::to_string(count) +
                   ", and copy " + std::to_string(copies + 1) + " throws");
      GenericQueue<Fragile> source;
      GenericQueue<Fragile> target;
      push_range(source, 100, 106);
      push_range(target, 0, count);
      ASSERT_TRUE(Fragile::throws_after(copies, [&] { target = source; }));
      ASSERT_EQ(target.size(), static_cast<std::size_t>(count));
      ASSERT_EQ(pop_numbers(target, count), range(0, count));
      ASSERT_EQ(pop_numbers(source, 6), range(100, 106));
    }
  }
}

TEST(Throwing, PushChangesNothing) {
  GenericQueue<Fragile> queue;
  int failures = 0;
  const std::vector<int> numbers = push_with_failures(queue, 1600, failures);
  EXPECT_GE(failures, 1600)
      << "each push of an lvalue copies it, and must let an exception through";
  for (int number = 0; number < 1600; ++number) ASSERT_EQ(numbers[number], number);
}

// A failed assertion in a Ring test caps the score. So these judge the layout, and never an answer:
// a slip in `at` or `pop` neither sets a cap nor hides the wrong method.

TEST(Ring, ItemsLieInOneArray) {
  // An allocator may space separate blocks evenly too. The second queue takes some in between.
  GenericQueue<Bulky> queue;
  GenericQueue<Bulky> other;
  for (int number = 0; number < 1000; ++number) {
    queue.push(Bulky(number));
    if (number % 3 == 0) other.push(Bulky(number));
  }
  std::set<std::uintptr_t> cells;
  for (std::size_t i = 0; i < 1000; ++i) cells.insert(address_of(queue.at(i)));
  if (cells.size() < 1000) throw std::logic_error("`at` gives one address for several items");

  int changes_of_spacing = 0;
  std::uintptr_t previous = 0;
  std::uintptr_t spacing = 0;
  for (std::uintptr_t cell : cells) {
    if (cell - previous != spacing) ++changes_of_spacing;
    spacing = cell - previous;
    previous = cell;
  }
  EXPECT_LE(changes_of_spacing, 25) << "the 1000 items lie in separate blocks";
}

/// How many of these pushes move the followed item. Stops once that is more than `most`.
template <typename T>
int count_new_arrays(GenericQueue<T>& queue, int pushes, int most) {
  std::set<const Watched*> front = Watched::places();
  int new_arrays = 0;
  for (int i = 0; i < pushes && new_arrays <= most; ++i) {
    try {
      queue.push(T(1));
    } catch (const std::length_error&) {
      break;  // A queue of fixed capacity is full.
    }
    if (Watched::places() == front) continue;
    ++new_arrays;
    front = Watched::places();
  }
  return new_arrays;
}

TEST(Ring, TheArrayGrowsByAFactor) {
  GenericQueue<Watched> queue;
  Watched::follow(0);
  queue.push(Watched(0));
  const int new_arrays = count_new_arrays(queue, 11999, 100);
  ASSERT_GE(new_arrays, 1) << "12000 pushes never took the items to a larger array";
  ASSERT_LE(new_arrays, 100) << "the array grows in small steps";
  EXPECT_LE(count_new_arrays(queue, 20000, 15), 15)
      << "new arrays in 20000 further pushes: the array grows by a fixed number of cells";
}

TEST(Ring, ASteadyQueueGoesRoundItsCells) {
  constexpr int length = 107;
  GenericQueue<Watched> queue;
  push_range(queue, 0, length);
  std::set<const Watched*> cells;
  int moved_while_waiting = 0;
  for (int number = length; number < length + 12000; ++number) {
    ++Watched::clock;
    const Watched front = queue.pop();
    // An item makes one trip in its push and one in its pop. The first items also saw growth.
    if (number_of(front) >= length && front.trips() > 2) ++moved_while_waiting;
    ++Watched::clock;
    Watched::follow(number);
    queue.push(Watched(number));
    cells.insert(Watched::places().begin(), Watched::places().end());
  }
  EXPECT_FALSE(cells.empty()) << "the queue keeps none of its items";
  EXPECT_LE(moved_while_waiting, 150) << "of 12000 items: they are shifted to other cells";
  EXPECT_LE(cells.size(), 6000U) << "cells for 12000 items: the ends do not wrap round";
}

}  // namespace
