#include "closest_pair.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>

namespace {

struct Best {
  IndexPair pair;
  std::int64_t squared;
};

/// `best`, or a closer pair of this point and one in the grid. Points that are closer than the mesh
/// lie in the same cell or in neighbouring ones.
Best search_around(const Points& points, const Grid& grid, std::size_t index, Cell home,
                   Best best) {
  for (std::int64_t column = home.column - 1; column <= home.column + 1; ++column) {
    for (std::int64_t row = home.row - 1; row <= home.row + 1; ++row) {
      for (const std::size_t other : grid.at({column, row})) {
        const std::int64_t squared = points.squared_distance(other, index);
        if (squared < best.squared) best = {{other, index}, squared};
      }
    }
  }
  return best;
}

}  // namespace

// Rounding towards zero widens the cells along the axes, and neighbours stay neighbours.
Cell cell_of(Point point, std::int64_t mesh) { return {point.x / mesh, point.y / mesh}; }

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random) {
  if (points.size() < 2) throw std::invalid_argument("a pair needs two points");
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);

  Best best{{order[0], order[1]}, points.squared_distance(order[0], order[1])};
  std::int64_t mesh = 0;
  const auto add = [&](std::size_t index) { grid.add(cell_of(points[index], mesh), index); };
  const auto rebuild = [&](std::size_t count) {
    if (best.squared == 0) return;
    mesh = static_cast<std::int64_t>(std::ceil(std::sqrt(best.squared)));
    grid.clear();
    for (std::size_t k = 0; k < count; ++k) add(order[k]);
  };

  rebuild(2);
  for (std::size_t i = 2; i < order.size() && best.squared > 0; ++i) {
    const std::int64_t before = best.squared;
    best = search_around(points, grid, order[i], cell_of(points[order[i]], mesh), best);
    if (best.squared < before) {
      rebuild(i + 1);
    } else {
      add(order[i]);
    }
  }
  return best.pair;
}
