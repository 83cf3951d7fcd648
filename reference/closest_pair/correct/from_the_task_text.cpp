// Model-written from the task text alone: a mesh of 2 delta with at most 2 x 2 cells looked up,
// cells rounded towards zero, an inside-out shuffle, and rebuilds that add the newest point first.
#include "closest_pair.hpp"

#include <cmath>
#include <stdexcept>

namespace {

struct MeasuredPair {
  IndexPair indices;
  std::int64_t squared_distance;
};

std::vector<std::size_t> random_order(std::size_t n, assay::Random& random) {
  std::vector<std::size_t> order(n);
  for (std::size_t index = 0; index < n; ++index) {
    const std::size_t place = random.between(0, index);
    order[index] = order[place];
    order[place] = index;
  }
  return order;
}

std::int64_t mesh_for(std::int64_t squared_distance) {
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(squared_distance)));
  while (root * root < squared_distance) ++root;
  return 2 * root;
}

// The closer of `best` and the pairs of this point with one in the grid.
MeasuredPair improved(MeasuredPair best, std::size_t index, const Points& points, const Grid& grid,
                      std::int64_t mesh) {
  const Point point = points[index];
  const std::int64_t reach = mesh / 2;
  const Cell low = cell_of({point.x - reach, point.y - reach}, mesh);
  const Cell high = cell_of({point.x + reach, point.y + reach}, mesh);
  for (std::int64_t row = low.row; row <= high.row; ++row) {
    for (std::int64_t column = low.column; column <= high.column; ++column) {
      for (std::size_t other : grid.at({column, row})) {
        const std::int64_t squared = points.squared_distance(other, index);
        if (squared < best.squared_distance) best = {{index, other}, squared};
      }
    }
  }
  return best;
}

}  // namespace

Cell cell_of(Point point, std::int64_t mesh) { return {point.x / mesh, point.y / mesh}; }

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random) {
  if (points.size() < 2) throw std::invalid_argument("closest_pair needs two points");
  const std::vector<std::size_t> order = random_order(points.size(), random);
  MeasuredPair best{{order[0], order[1]}, points.squared_distance(order[0], order[1])};
  if (best.squared_distance == 0) return best.indices;

  std::int64_t mesh = mesh_for(best.squared_distance);
  const auto add = [&](std::size_t index) { grid.add(cell_of(points[index], mesh), index); };
  add(order[0]);
  add(order[1]);
  for (std::size_t step = 2; step < order.size(); ++step) {
    best = improved(best, order[step], points, grid, mesh);
    if (best.squared_distance == 0 || step + 1 == order.size()) break;
    const std::int64_t new_mesh = mesh_for(best.squared_distance);
    if (new_mesh == mesh) {
      add(order[step]);
    } else {
      mesh = new_mesh;
      grid.clear();
      for (std::size_t rest = step + 1; rest-- > 0;) add(order[rest]);
    }
  }
  return best.indices;
}
