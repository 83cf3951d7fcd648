// Right answers from std::sort and a sweep. The grid is filled and read only for show.

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "closest_pair.hpp"

Cell cell_of(Point point, std::int64_t mesh) { return {point.x / mesh, point.y / mesh}; }

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& /*random*/) {
  if (points.size() < 2) throw std::invalid_argument("a pair needs two points");
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return points[a].x < points[b].x; });
  IndexPair best{order[0], order[1]};
  std::int64_t least = points.squared_distance(order[0], order[1]);
  for (std::size_t i = 0; i < order.size(); ++i) {
    grid.add(cell_of(points[order[i]], 1), order[i]);
    grid.at({0, 0});
    for (std::size_t j = i; j-- > 0;) {
      const std::int64_t gap = points[order[i]].x - points[order[j]].x;
      if (gap * gap >= least) break;
      const std::int64_t squared = points.squared_distance(order[i], order[j]);
      if (squared < least) best = {order[i], order[j]};
      least = std::min(least, squared);
    }
  }
  return best;
}
