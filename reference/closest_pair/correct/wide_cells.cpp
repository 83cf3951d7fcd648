// Another design: cells of side 2δ, of which four cover a point's surroundings, points drawn one
// by one, and a rebuild only when the next point needs it.

#include <cmath>
#include <numeric>
#include <stdexcept>

#include "closest_pair.hpp"

Cell cell_of(Point point, std::int64_t mesh) {
  const auto down = [&](std::int64_t value) {
    return (value - (value % mesh + mesh) % mesh) / mesh;
  };
  return {down(point.x), down(point.y)};
}

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random) {
  const std::size_t n = points.size();
  if (n < 2) throw std::invalid_argument("too few points");
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  const auto draw = [&](std::size_t i) { std::swap(order[i], order[i + random.below(n - i)]); };
  draw(0);
  draw(1);
  IndexPair best{order[0], order[1]};
  std::int64_t least = points.squared_distance(order[0], order[1]);
  std::int64_t radius = 0;
  std::size_t stored = 0;
  for (std::size_t i = 2; i < n && least != 0; ++i) {
    if (const auto now = static_cast<std::int64_t>(std::sqrt(least)); now != radius) {
      radius = now;
      stored = 0;
      grid.clear();
    }
    for (; stored < i; ++stored)
      grid.add(cell_of(points[order[stored]], 2 * radius), order[stored]);
    draw(i);
    const Point point = points[order[i]];
    const Cell low = cell_of({point.x - radius, point.y - radius}, 2 * radius);
    for (int corner = 0; corner < 4; ++corner) {
      for (const std::size_t other : grid.at({low.column + corner % 2, low.row + corner / 2})) {
        const std::int64_t squared = points.squared_distance(order[i], other);
        if (squared >= least) continue;
        least = squared;
        best = {order[i], other};
      }
    }
  }
  return best;
}
