#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "assay/key.hpp"
#include "assay/print.hpp"

using assay::Key;

/// A dictionary that keeps each entry in the chain of slot `key.hash() % m`.
class Table {
 public:
  virtual ~Table() = default;

  /// Overwrites a present key's value and returns false, or adds a new key and returns true.
  virtual bool insert(const Key& key, int value) = 0;

  /// Compares `key` with the keys of its chain, each once, and stops at the first that is equal.
  virtual std::optional<int> find(const Key& key) const = 0;

  /// Removes the key's entry. Returns whether the key was present.
  virtual bool erase(const Key& key) = 0;

  /// The number of keys. Looks at no slot.
  virtual std::size_t size() const = 0;
};

/// An empty table with m slots, where m >= 1.
std::unique_ptr<Table> make_table(std::size_t m);

// The harness's part of Slots. watch_slot notes the use of a slot, and says where its chain lies.
std::size_t watch_slot(std::size_t index, std::size_t m);
void note_map_in_slots();

/// The array for your chains: like a std::vector<Chain> of m elements, but watched by the harness.
/// Each chain starts as `Chain()`, which is an empty container or a null pointer.
template <class Chain>
class Slots {
 public:
  explicit Slots(std::size_t m) : chains_(m), m_(m) {
    if constexpr (requires { typename Chain::key_type; }) note_map_in_slots();
  }

  std::size_t size() const { return m_; }
  Chain& operator[](std::size_t index) { return chains_[watch_slot(index, m_)]; }
  const Chain& operator[](std::size_t index) const { return chains_[watch_slot(index, m_)]; }

  /// `std::cout << slots` uses no slot.
  template <class Char>
  friend std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& out, const Slots& slots) {
    return assay::printing::print_row(
        out, slots.m_, [&](std::size_t index) -> const Chain& { return slots.chains_[index]; });
  }

 private:
  std::vector<Chain> chains_;
  std::size_t m_;
};
