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

class Probing {
 public:
  virtual ~Probing() = default;

  /// The slot of probe number i, for 0 <= i < m. A key's m probes visit every slot once.
  virtual std::size_t slot(std::uint64_t key, std::size_t i) const = 0;
};

class Table {
 public:
  virtual ~Table() = default;

  /// Overwrites a present key's value and returns false. Stores a new key in the first slot of its
  /// sequence that is not occupied and returns true, or throws std::length_error if there is none.
  virtual bool insert(std::uint64_t key, int value) = 0;

  virtual std::optional<int> find(std::uint64_t key) const = 0;

  /// Marks the key's slot as erased. Returns whether the key was present.
  virtual bool erase(std::uint64_t key) = 0;

  /// The number of keys. Looks at no slot.
  virtual std::size_t size() const = 0;
};

/// An empty table on `slots`, which are all empty. Both arguments outlive it.
std::unique_ptr<Table> make_table(Slots& slots, const Probing& probing);
