#include "closest_pair.hpp"

#include <cmath>
#include <stdexcept>

#include "assay/not_implemented.hpp"

Cell cell_of(Point point, std::int64_t mesh) { assay::not_implemented(); }

IndexPair closest_pair(const Points& points, Grid& grid, assay::Random& random) {
  assay::not_implemented();
}
