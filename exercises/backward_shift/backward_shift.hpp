#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "assay/cells.hpp"

/// The key and the value mean something only while the slot is occupied. There are no marks.
struct Slot {
  bool occupied = false;
  std::uint64_t key = 0;
  int value = 0;
};

template <class Char>
std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& out, const Slot& slot) {
  return slot.occupied ? out << slot.key << ": " << slot.value : out << ".";
}

/// Offers `slots.size()` and `slots[i]`, and counts the slots that each call looks at.
/// `std::cout << slots` looks at none.
using Slots = assay::Cells<Slot>;

/// Linear probing on m slots. Between calls, every slot from a key's home, key % m, up to the slot
/// that holds it is occupied.
class Table {
 public:
  virtual ~Table() = default;

  /// Overwrites a present key's value and returns false. Stores a new key and returns true, or
  /// throws std::length_error if all m slots are occupied.
  virtual bool insert(std::uint64_t key, int value) = 0;

  virtual std::optional<int> find(std::uint64_t key) const = 0;

  /// Removes the key and closes the gap. Returns whether the key was present.
  virtual bool erase(std::uint64_t key) = 0;

  /// The number of keys. Looks at no slot.
  virtual std::size_t size() const = 0;
};

/// An empty table on `slots`, which are all empty and outlive it.
std::unique_ptr<Table> make_table(Slots& slots);
