// Another design: cells of side δ/2 that are rounded down, a point added before its search, and a
// rebuild that starts the scan afresh at the first closer point.

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "closest_pair.hpp"

namespace {

std::int64_t floor_divide(std::int64_t value, std::int64_t mesh) {
  return value >= 0 ? value / mesh : -((mesh - 1 - value) / mesh);
}

std::optional<IndexPair> any_closer(const Points& points, const std::vector<std::size_t>& order,
                                    Grid& grid, std::int64_t squared) {
  const auto mesh = static_cast<std::int64_t>(std::sqrt(squared)) / 2 + 1;
  grid.clear();
  for (const std::size_t index : order) {
    const Cell home = cell_of(points[index], mesh);
    grid.add(home, index);
    for (int around = 0; around < 25; ++around) {
      for (const std::size_t other :
           grid.at({home.column + around % 5 - 2, home.row + around / 5 - 2})) {
        if (other != index && points.squared_distance(index, other) < squared)
          return {{index, other}};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Cell cell_of(Point point, std::int64_t mesh) {
  return {floor_divide(point.x, mesh), floor_divide(point.y, mesh)};
}

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random) {
  if (points.size() <= 1) throw std::invalid_argument("too few points");
  std::vector<std::size_t> order;
  for (std::size_t index = 0; index < points.size(); ++index) {
    order.push_back(index);
    std::swap(order.back(), order[random.between(0, index)]);
  }
  IndexPair best{order[1], order[0]};
  while (const std::int64_t squared = points.squared_distance(best.first, best.second)) {
    const auto closer = any_closer(points, order, grid, squared);
    if (!closer) break;
    best = *closer;
  }
  return best;
}
