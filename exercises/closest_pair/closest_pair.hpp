#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "assay/random.hpp"

/// Both coordinates lie in [-10^9, 10^9], so a squared distance fits in 63 bits.
struct Point {
  std::int64_t x = 0;
  std::int64_t y = 0;
};

struct Cell {
  std::int64_t column = 0;
  std::int64_t row = 0;
};

struct IndexPair {
  std::size_t first = 0;
  std::size_t second = 0;
};

/// The input. The harness provides it.
class Points {
 public:
  virtual ~Points() = default;

  virtual std::size_t size() const = 0;
  virtual Point operator[](std::size_t index) const = 0;

  /// Take every distance from here: the harness follows the algorithm by these calls.
  virtual std::int64_t squared_distance(std::size_t first, std::size_t second) const = 0;
};

/// A dictionary from cells to the indices of points. The harness provides it, empty.
class Grid {
 public:
  virtual ~Grid() = default;

  virtual void add(Cell cell, std::size_t index) = 0;

  /// The indices that were added to this cell, if any. Valid until the next add or clear.
  virtual const std::vector<std::size_t>& at(Cell cell) const = 0;

  /// Empties every cell. A rebuild starts with this.
  virtual void clear() = 0;
};

/// The point's cell among squares of side `mesh`, for 1 <= mesh <= 3 * 10^9.
Cell cell_of(Point point, std::int64_t mesh);

/// Two different indices whose points are as close as any two, by the algorithm in README.md.
/// Throws std::invalid_argument if there are fewer than two points.
IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random);
