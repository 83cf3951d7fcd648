#include <algorithm>
#include <limits>

#include "inputs.hpp"

using namespace assay;
using inputs::limit;
using trials::Run;

namespace {

void expect_closest(const std::vector<Point>& points, std::uint64_t seed) {
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      least = std::min(least, trials::squared_distance(points[i], points[j]));
    }
  }
  inputs::expect_distance(points, trials::run(points, seed).answer, least);
}

/// Different points around the origin, in the plane or on a line.
std::vector<Point> draw_points(Draw& draw, std::int64_t reach) {
  const std::size_t shape = draw.weighted({7, 1, 1, 1});
  std::vector<Point> points;
  const auto coordinate = [&] {
    return static_cast<std::int64_t>(draw.index(2 * reach + 1)) - reach;
  };
  draw.repeat(2, 24, [&] {
    const std::int64_t x = coordinate();
    const std::int64_t y = coordinate();
    const Point point = std::array<Point, 4>{{{x, y}, {x, 0}, {0, y}, {x, -x}}}[shape];
    const auto is_same = [&](Point other) { return other.x == point.x && other.y == point.y; };
    if (std::none_of(points.begin(), points.end(), is_same)) points.push_back(point);
  });
  if (points.size() == 1) points.push_back({points[0].x == 0 ? 1 : 0, 0});
  return points;
}

/// On a line with ever smaller gaps. No two pairs have nearly the same distance.
std::vector<Point> halving_line(std::size_t n) {
  std::vector<Point> points;
  for (std::size_t k = n; k > 0; --k) points.push_back({std::int64_t{8} << k, 0});
  return points;
}

bool has(const std::vector<std::size_t>& steps, std::size_t step) {
  return std::find(steps.begin(), steps.end(), step) != steps.end();
}

/// The adds of a rebuild are at most Σ i·X(i), for independent X(i) of chance 2/i. By a Chernoff
/// bound, their mean over four runs exceeds 8n with a chance below 1e-14. On these inputs a search
/// meets few points, so the other bounds leave room for searching again after every add.
bool expect_linear_work(const char* name, const std::vector<Point>& points) {
  constexpr std::size_t runs = 4;
  const std::vector<Run> all = trials::runs(points, runs, seeded_random().bits());
  bool within = true;
  const auto row = [&](const char* what, std::int64_t trials::Work::*count, double least,
                       double most) {
    double mean = 0;
    for (const Run& run : all)
      mean += static_cast<double>(run.work.*count) / (runs * points.size());
    expect_between({.label = text(name, " of ", points.size(), ": ", what), .unit = "per point"},
                   mean, least, most);
    within = within && mean <= most;
  };
  row("distances", &trials::Work::distances, 0, inputs::most_distances);
  row("lookups", &trials::Work::lookups, 0.9, inputs::most_lookups);
  row("adds", &trials::Work::adds, 0.9, 10);
  return within;
}

}  // namespace

ASSAY_PROPERTY("cell_of divides by the mesh", .points = 1,
               .hint = "Coordinates can be negative, and a mesh needs more than 31 bits.") {
  for_all([](Draw& draw) {
    const auto reach = draw.one_of<std::int64_t>({20, limit});
    const std::int64_t x = draw.integer(-reach, reach);
    const std::int64_t y = draw.integer(-reach, reach);
    const auto mesh = draw.integer<std::int64_t>(1, draw.one_of<std::int64_t>({9, 3 * reach}));
    const auto down = [&](std::int64_t value) { return value / mesh - (value % mesh < 0 ? 1 : 0); };
    const Cell cell = trials::cell({x, y}, mesh);
    expect((cell.column == down(x) || cell.column == x / mesh) &&
               (cell.row == down(y) || cell.row == y / mesh),
           "expected ", Cell{down(x), down(y)}, ", got ", cell);
  });
}

ASSAY_EXAMPLE("the example, and too few points", .points = 1,
              .hint = "Return indices into the input, not positions in your random order.") {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    expect_closest({{0, 0}, {3, 4}}, seed);
    expect_closest({{1, 1}, {7, 1}, {-4, 3}, {7, 4}, {-2, 2}}, seed);
  }
  for (const auto& points : {std::vector<Point>(), std::vector<Point>(1)}) {
    Script script;
    script.call(trials::run, points, 1).throws("std::invalid_argument");
    script.run();
  }
}

ASSAY_PROPERTY("finds the closest pair", .points = 2,
               .hint =
                   "Do you search all nine cells, and keep the least distance in them? After a "
                   "rebuild, is every point so far in the grid? δ² needs 63 bits.") {
  for_all(
      [](Draw& draw) {
        const auto points = draw_points(draw, draw.one_of<std::int64_t>({4, 12, 100, limit}));
        expect_closest(points, draw.index(1000));
      },
      600);
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    expect_closest({{-limit, -limit}, {limit, limit}}, seed);
    expect_closest({{-limit, -limit}, {limit, limit}, {limit, -limit}, {1 - limit, limit}}, seed);
  }
}

ASSAY_PROPERTY("equal points have distance 0", .points = 1,
               .hint = "There is no grid of mesh 0. The first two points may be equal, too.") {
  for_all([](Draw& draw) {
    auto points = draw_points(draw, draw.one_of<std::int64_t>({2, 100}));
    draw.repeat(1, 3, [&] { points.push_back(draw.one_of(points)); });
    expect_closest(points, draw.index(1000));
  });
  expect_closest(std::vector<Point>(2), 1);
  expect_closest(std::vector<Point>(9, {-5, 5}), 1);
}

ASSAY_STATISTIC("the points come in a random order", .points = 1,
                .hint =
                    "random.shuffle(order) makes every order equally likely. Swapping each "
                    "element with any other does not.") {
  constexpr std::size_t n = 4;
  std::vector<std::uint64_t> endings(n * (n - 1));
  for (const Run& run : trials::runs(halving_line(n), 2000, seeded_random().bits())) {
    inputs::expect_steps(run, n);
    expect(run.order[2] < n, "the third point does not exist");
    std::size_t fourth = 0;
    while (fourth == run.order[0] || fourth == run.order[1] || fourth == run.order[2]) ++fourth;
    ++endings[run.order[2] * (n - 1) + fourth - (fourth > run.order[2] ? 1 : 0)];
  }
  expect_uniform("the third and fourth of 4 points", endings);
}

ASSAY_PROPERTY("rebuilds exactly when the distance shrinks", .points = 1,
               .hint = "A rebuild starts with grid.clear(). A distance that equals δ needs none.") {
  for_all([](Draw& draw) {
    auto points = draw_points(draw, 4);
    // Spread out, so that a smaller distance also means a smaller mesh.
    for (Point& point : points) point = {100 * point.x, 100 * point.y};
    const Run run = trials::run(points, draw.index(1000));
    inputs::expect_steps(run, points.size());
    for (std::size_t step = 3; step < points.size(); ++step) {
      const bool shrank = has(run.shrinking_steps, step);
      expect(shrank == has(run.rebuilding_steps, step), "in the order ", run.order, ", step ", step,
             shrank ? " measured a smaller distance, but did not rebuild"
                    : " rebuilt, but had measured no smaller distance");
    }
  });
  // A run has none only if it starts with the closest pair: 276^-5 is below 1e-12.
  const auto all = trials::runs(halving_line(24), 5, seeded_random().bits());
  const auto rebuilds = [](const Run& run) { return !run.rebuilding_steps.empty(); };
  expect(std::any_of(all.begin(), all.end(), rebuilds), "the grid was never rebuilt");
}

ASSAY_STATISTIC("step i rebuilds with chance 2/i", .points = 1,
                .hint = "Shuffle all the points first. Then rebuild whenever δ shrinks.") {
  constexpr std::size_t runs = 500;
  const auto all = trials::runs(halving_line(20), runs, seeded_random().bits());
  for (const std::size_t step : {3, 4, 8, 19}) {
    const auto rebuilds = [&](const Run& run) { return has(run.rebuilding_steps, step); };
    expect_share({.label = text("rebuilds in step ", step),
                  .theory = 2.0 / step,
                  .lookalikes = {{"the input's own order", 1, "Do you shuffle?"}}},
                 std::count_if(all.begin(), all.end(), rebuilds), runs);
  }
}

ASSAY_COST("expected O(n) work on any input", .points = 2,
           .needs = {"step i rebuilds with chance 2/i"},
           .hint = "The mesh is δ, not δ². A tie is no reason to rebuild.") {
  // After a clear verdict, a larger input would only time out.
  if (!expect_linear_work("line", inputs::closing_line(256))) return;
  if (!expect_linear_work("lattice", inputs::lattice(512))) return;
  expect_linear_work("scatter", inputs::scattered(1024));
}
