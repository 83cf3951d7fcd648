#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include <limits>
#include <map>

#include "assay/driver.hpp"
#include "closest_pair.hpp"
#include "rigged_random.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// Points that note in `seen` which distances are taken. Both arguments must outlive them.
class WatchedPoints : public Points {
 public:
  WatchedPoints(const std::vector<Point>& points, Run& seen)
      : points_(points), seen_(seen), met_(points.size()) {}

  std::size_t size() const override { return points_.size(); }
  Point operator[](std::size_t index) const override { return points_[checked(index)]; }

  std::int64_t squared_distance(std::size_t first, std::size_t second) const override {
    ++seen_.work.distances;
    meet(first);
    meet(second);
    const std::int64_t squared = trials::squared_distance(points_[first], points_[second]);
    if (first != second && squared < least_) {
      least_ = squared;
      seen_.shrinking_steps.push_back(seen_.order.size());
    }
    return squared;
  }

  void meet(std::size_t index) const {
    if (!met_[checked(index)]) seen_.order.push_back(index);
    met_[index] = true;
  }

 private:
  std::size_t checked(std::size_t index) const {
    if (index >= size()) assay::misuse("used an index that no point has");
    return index;
  }

  const std::vector<Point>& points_;
  Run& seen_;
  mutable std::vector<bool> met_;
  mutable std::int64_t least_ = std::numeric_limits<std::int64_t>::max();
};

/// A Grid that notes its use in `seen`.
class WatchedGrid : public Grid {
 public:
  WatchedGrid(const WatchedPoints& points, Run& seen) : points_(points), seen_(seen) {}

  void add(Cell cell, std::size_t index) override {
    ++seen_.work.adds;
    points_.meet(index);
    cells_[{cell.column, cell.row}].push_back(index);
  }

  const std::vector<std::size_t>& at(Cell cell) const override {
    ++seen_.work.lookups;
    const auto found = cells_.find({cell.column, cell.row});
    return found == cells_.end() ? nothing_ : found->second;
  }

  void clear() override {
    if (!cells_.empty()) seen_.rebuilding_steps.push_back(seen_.order.size());
    cells_.clear();
  }

 private:
  const WatchedPoints& points_;
  Run& seen_;
  std::map<std::pair<std::int64_t, std::int64_t>, std::vector<std::size_t>> cells_;
  std::vector<std::size_t> nothing_;
};

/// Calls closest_pair with an empty grid, and adds what it does to `seen`.
inline void watch_once(const std::vector<Point>& input, assay::Random& random, Run& seen) {
  const WatchedPoints points(input, seen);
  WatchedGrid grid(points, seen);
  seen.answer = closest_pair(points, grid, random);
}

/// Calls closest_pair with an empty grid. The result has its answer and its work.
inline Run watch_closest_pair(const std::vector<Point>& input, assay::Random& random) {
  Run seen;
  watch_once(input, random, seen);
  return seen;
}

/// The same, several times.
inline std::vector<Run> watch_closest_pair(const std::vector<Point>& input, assay::Random& random,
                                           std::size_t times) {
  std::vector<Run> all(times);
  for (Run& seen : all) watch_once(input, random, seen);
  return all;
}

/// For each call of closest_pair, the indices of its third and fourth point, or n for none.
inline std::vector<IndexPair> third_and_fourth_points(const std::vector<Point>& input,
                                                      assay::Random& random, std::size_t times) {
  std::vector<IndexPair> all(times);
  // The runs share one record, since allocating takes most of a short run's time.
  Run seen;
  for (IndexPair& pair : all) {
    seen.order.clear();
    watch_once(input, random, seen);
    seen.order.resize(4, input.size());
    pair = {seen.order[2], seen.order[3]};
  }
  return all;
}

/// The largest possible value of each draw that closest_pair makes from a RiggedRandom.
inline std::vector<std::uint64_t> ranges_of_draws(const std::vector<Point>& input, bool highest) {
  RiggedRandom random(input.size() + 1, highest);
  watch_closest_pair(input, random);
  return random.ranges;
}

}  // namespace trials::helpers
