#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "assay/cells.hpp"

enum class State { empty, occupied, erased };

/// The key and the value mean something only while the slot is occupied.
struct Slot {
  State state = State::empty;
  std::uint64_t key = 0;
  int value = 0;
};

template <class Char>
std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& out, const Slot& slot) {
  if (slot.state != State::occupied) return out << (slot.state == State::empty ? "." : "erased");
  return out << slot.key << ": " << slot.value;
}

/// Offers `slots.size()` and `slots[i]`, and counts the slots that each call looks at.
/// `std::cout << slots` looks at none.
using Slots = assay::Cells<Slot>;

/// Where a table gets its arrays. The harness sees no others.
class Memory {
 public:
  virtual ~Memory() = default;

  /// A new array of m empty slots. It is freed when you drop your last pointer to it.
  virtual std::shared_ptr<Slots> allocate(std::size_t m) = 0;
};

/// Linear probing from slot key % m. Between calls it holds at most one array, of at most 16n + 64
/// slots for n keys, and keys and marks together fill at most 3m/4 + 1 of those.
class Table {
 public:
  virtual ~Table() = default;

  /// Overwrites a present key's value and returns false, or stores a new key and returns true.
  virtual bool insert(std::uint64_t key, int value) = 0;

  virtual std::optional<int> find(std::uint64_t key) const = 0;

  /// Returns whether the key was present.
  virtual bool erase(std::uint64_t key) = 0;

  /// The number of keys. Looks at no slot.
  virtual std::size_t size() const = 0;
};

/// An empty table. `memory` outlives it.
std::unique_ptr<Table> make_table(Memory& memory);
