#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "assay/cells.hpp"

/// A function from keys to [0, range()). You get one from a Family, and may copy it.
class Hash {
 public:
  /// No function: its range is 0, and it must not be called.
  Hash() = default;

  std::size_t operator()(std::uint64_t key) const;
  std::size_t range() const { return range_; }

 private:
  friend struct HashAccess;
  std::uint64_t factor_ = 0;
  std::uint64_t offset_ = 0;
  std::size_t reach_ = 0;
  std::size_t range_ = 0;
};

/// A c-universal family: two different keys collide under draw(m) with a chance of at most c/m.
class Family {
 public:
  virtual ~Family() = default;

  virtual std::size_t c() const = 0;

  /// A new random function with range m, for m >= 1.
  virtual Hash draw(std::size_t m) = 0;
};

/// Holds a key, or is empty.
using Cell = std::optional<std::uint64_t>;

/// There are hash.range() cells. Key k is in cells[hash(k)], and all other cells are empty.
struct OneLevel {
  Hash hash;
  std::vector<Cell> cells;
};

/// The bucket's table is the hash.range() cells from `start` on. With no keys, it may have none.
struct Bucket {
  Hash hash;
  std::size_t start = 0;
};

/// There are hash.range() buckets. With b = buckets[hash(k)], key k is in
/// cells[b.start + b.hash(k)]. All other cells are empty.
struct TwoLevels {
  Hash hash;
  std::vector<Bucket> buckets;
  std::vector<Cell> cells;
};

/// A table without collisions for n different keys, of more than 2c * C(n, 2) cells.
OneLevel build_one_level(const std::vector<std::uint64_t>& keys, Family& family);

/// More than c(n - 1) buckets with at most n colliding pairs, and a one-level table for each.
TwoLevels build_two_levels(const std::vector<std::uint64_t>& keys, Family& family);

/// Whether the key is in the TwoLevels that has these three parts. The arrays offer size() and [],
/// and count probes: look at one bucket and at most one cell.
bool contains(std::uint64_t key, const Hash& hash, const assay::Cells<Bucket>& buckets,
              const assay::Cells<Cell>& cells);
