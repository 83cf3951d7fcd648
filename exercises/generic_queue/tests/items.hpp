#pragma once

// Items for the tests, and helpers that fill and empty a queue. Every item stands for a number.

#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <ostream>
#include <set>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "generic_queue.hpp"

using Strings = GenericQueue<std::string>;

/// The item that stands for `number`. A string is long enough to own memory on the heap.
template <typename T>
T item(int number) {
  if constexpr (std::is_same_v<T, std::string>) {
    return std::to_string(number) + " is the number of this item";
  } else {
    return T(number);
  }
}

/// The number of an item, or -1 for a string that has been moved from.
inline int number_of(int item) { return item; }
inline int number_of(const std::string& item) {
  return item.empty() ? -1 : std::atoi(item.c_str());
}

/// The numbers first, first + 1, ..., end - 1.
inline std::vector<int> range(int first, int end) {
  std::vector<int> numbers;
  for (int number = first; number < end; ++number) numbers.push_back(number);
  return numbers;
}

/// Pushes the items first, first + 1, ..., end - 1, as rvalues.
template <typename T>
void push_range(GenericQueue<T>& queue, int first, int end) {
  for (int number = first; number < end; ++number) queue.push(item<T>(number));
}

/// Pops `count` items and returns their numbers.
template <typename T>
std::vector<int> pop_numbers(GenericQueue<T>& queue, int count) {
  std::vector<int> numbers;
  for (int i = 0; i < count; ++i) numbers.push_back(number_of(queue.pop()));
  return numbers;
}

/// Passes `count` items through an empty queue, which moves its front on by as many cells.
template <typename T>
void move_front(GenericQueue<T>& queue, int count) {
  for (int i = 0; i < count; ++i) {
    queue.push(item<T>(0));
    queue.pop();
  }
}

/// Where an item lies.
template <typename T>
std::uintptr_t address_of(const T& item) {
  return reinterpret_cast<std::uintptr_t>(&item);
}

/// An item whose copies throw on request. Its moves never throw.
class Fragile {
 public:
  Fragile() = default;
  explicit Fragile(int number) : text_(item<std::string>(number)) {}
  Fragile(const Fragile& other) { *this = other; }
  Fragile(Fragile&&) noexcept = default;
  Fragile& operator=(Fragile&&) noexcept = default;

  Fragile& operator=(const Fragile& other) {
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(this) % alignof(Fragile), 0U)
        << "An item lies at an address that is not aligned for its type.";
    take_risk();
    text_ = other.text_;
    return *this;
  }

  /// Runs `call`, in which `copies` copies succeed and the next throws. Tells whether `call` threw.
  template <typename Call>
  static bool throws_after(int copies, Call call) {
    bool threw = false;
    copies_left_ = copies;
    try {
      call();
    } catch (const Broken&) {
      threw = true;
    }
    copies_left_ = -1;
    return threw;
  }

  friend int number_of(const Fragile& item) { return number_of(item.text_); }

  friend std::ostream& operator<<(std::ostream& out, const Fragile& item) {
    return out << number_of(item);
  }

 protected:
  static void take_risk() {
    if (copies_left_ >= 0 && copies_left_-- == 0) throw Broken("an item broke on request");
  }

 private:
  struct Broken : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  static inline int copies_left_ = -1;  // Negative while nothing is to throw.
  std::string text_;
};

/// Pushes the items 0, 1, ..., count - 1 as lvalues. Each push is first made to throw at one point
/// after another, until it succeeds. Every third push is followed by a pop, so that the ring wraps.
/// Returns the numbers of all items that come out, and counts the pushes that threw.
template <typename T>
std::vector<int> push_with_failures(GenericQueue<T>& queue, int count, int& failures) {
  std::vector<int> numbers;
  for (int number = 0; number < count; ++number) {
    const T next(number);
    for (int copies = 0; T::throws_after(copies, [&] { queue.push(next); }); ++failures) {
      copies += copies < 40 ? 1 : copies;
    }
    if (number % 3 == 2) numbers.push_back(number_of(queue.pop()));
  }
  for (int number : pop_numbers(queue, count - count / 3)) numbers.push_back(number);
  return numbers;
}

/// An item that keeps count of what happens to it. A move is the same as a copy.
class Watched {
 public:
  static inline int alive = 0;      // Constructions less destructions.
  static inline int transfers = 0;  // Copies and moves.
  static inline int clock = 0;      // A test advances this before each call on a queue.

  Watched() : Watched(-1) {}
  explicit Watched(int number) : number_(number) {
    ++alive;
    note_place();
  }
  Watched(const Watched& other) noexcept : Watched() { *this = other; }
  ~Watched() {
    --alive;
    places_.erase(this);
  }

  Watched& operator=(const Watched& other) noexcept {
    ++transfers;
    number_ = other.number_;
    trips_ = other.trips_ + (other.last_trip_ == clock ? 0 : 1);
    last_trip_ = clock;
    note_place();
    return *this;
  }

  /// From now on, `places` tells where the items with this number lie, with no help from a queue.
  static void follow(int number) {
    followed_ = number;
    places_.clear();
  }
  static const std::set<const Watched*>& places() { return places_; }

  /// In how many calls this value was moved on its way here. Copies on the side do not count.
  int trips() const { return trips_; }

  friend int number_of(const Watched& item) { return item.number_; }

  friend std::ostream& operator<<(std::ostream& out, const Watched& item) {
    return out << item.number_;
  }

 private:
  void note_place() const {
    if (number_ == followed_) places_.insert(this);
  }

  static inline std::optional<int> followed_;
  static inline std::set<const Watched*> places_;

  int number_;
  int trips_ = 0;
  int last_trip_ = -1;
};

/// An item with no default constructor.
struct NoDefault {
  explicit NoDefault(int value) : number(value) {}

  friend int number_of(const NoDefault& item) { return item.number; }

  friend std::ostream& operator<<(std::ostream& out, const NoDefault& item) {
    return out << item.number;
  }

  int number;
};

/// An item so large that few of them fit in a block of a std::deque.
struct Bulky {
  Bulky() = default;
  explicit Bulky(int number) : numbers{number} {}

  friend std::ostream& operator<<(std::ostream& out, const Bulky& item) {
    return out << item.numbers[0];
  }

  int numbers[64] = {};
};
