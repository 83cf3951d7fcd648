#include <algorithm>
#include <limits>

#include "inputs.hpp"
#include "rigged_random.hpp"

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

enum class Shape { plane, horizontal, vertical, diagonal };

/// Different points with coordinates in [low, high], or their negatives on the diagonal.
std::vector<Point> draw_points(Draw& draw, std::int64_t low, std::int64_t high,
                               Shape shape = Shape::plane) {
  std::vector<Point> points;
  const auto coordinate = [&] {
    return low + static_cast<std::int64_t>(draw.index(high - low + 1));
  };
  draw.repeat(3, 24, [&] {
    const std::int64_t x = coordinate();
    const std::int64_t y = coordinate();
    const std::array<Point, 4> by_shape{{{x, y}, {x, 0}, {0, y}, {x, -x}}};
    const Point point = by_shape[static_cast<std::size_t>(shape)];
    const auto is_same = [&](Point other) { return other.x == point.x && other.y == point.y; };
    if (std::none_of(points.begin(), points.end(), is_same)) points.push_back(point);
  });
  if (points.size() == 1) points.push_back({points[0].x == 0 ? 1 : 0, 0});
  return points;
}

void expect_cell(Point point, std::int64_t mesh) {
  const auto down = [&](std::int64_t value) { return value / mesh - (value % mesh < 0 ? 1 : 0); };
  const Cell cell = trials::cell(point, mesh);
  expect((cell.column == down(point.x) || cell.column == point.x / mesh) &&
             (cell.row == down(point.y) || cell.row == point.y / mesh),
         "expected ", Cell{down(point.x), down(point.y)}, ", got ", cell);
}

std::vector<Point> even_line(std::size_t n) {
  std::vector<Point> points;
  for (std::int64_t x = 0; points.size() < n; x += 10) points.push_back({x, 0});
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

/// Neither sorted nor regular: a rotation or a fixed stride makes only two different jumps.
bool is_shuffled(const Run& run) {
  // The first two are met together, in either order.
  std::set<std::int64_t> jumps;
  for (std::size_t i = 3; i < run.order.size(); ++i) jumps.insert(run.order[i] - run.order[i - 1]);
  const bool goes_both_ways = !jumps.empty() && *jumps.begin() < 0 && *jumps.rbegin() > 0;
  // A slip can keep most points from being met, and the few others show no pattern.
  return goes_both_ways && (jumps.size() > 2 || run.order.size() < 12);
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

ASSAY_PROPERTY("cell_of divides by the mesh", .points = 0.75,
               .hint = "The column comes from x, and the row from y.") {
  expect_cell({17, 9}, 4);
  for_all(40, [](Draw& draw) {
    const auto x = draw.integer<std::int64_t>(0, 100);
    const auto y = draw.integer<std::int64_t>(0, 100);
    expect_cell({x, y}, draw.integer<std::int64_t>(1, 20));
  });
}

ASSAY_PROPERTY("cell_of takes negative and large numbers", .points = 0.5,
               .hint = "Coordinates can be negative, and a mesh needs more than 31 bits.") {
  for_all(100, [](Draw& draw) {
    const auto reach = draw.one_of<std::int64_t>({20, limit});
    const std::int64_t x = draw.integer(-reach, reach);
    const std::int64_t y = draw.integer(-reach, reach);
    expect_cell({x, y}, draw.integer<std::int64_t>(1, draw.one_of<std::int64_t>({9, 3 * reach})));
  });
}

ASSAY_EXAMPLE("the example, and two points", .points = 0.5,
              .hint = "Take the least in all 9 cells. Return indices, not places in your order.") {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    expect_closest({{1, 1}, {7, 1}, {-4, 3}, {7, 4}, {-2, 2}}, seed);
    expect_closest({{0, 0}, {3, 4}}, seed);
  }
}

ASSAY_EXAMPLE("too few points are refused", .points = 0.25,
              .hint = "Test the size before you look at the first two points.") {
  for (const auto& points : {std::vector<Point>(1), std::vector<Point>()}) {
    Script script;
    script.call(trials::run, points, 1).throws("std::invalid_argument");
    script.run();
  }
}

ASSAY_PROPERTY("finds the closest pair", .points = 1.25,
               .hint =
                   "Do you search all nine cells, and keep the least distance in them? After a "
                   "rebuild, is every point so far in the grid?") {
  for_all(400, [](Draw& draw) {
    const auto points = draw_points(draw, 0, draw.one_of<std::int64_t>({24, 200, 10'000}));
    expect_closest(points, draw.index(1000));
  });
}

ASSAY_PROPERTY(
    "points around the origin and on a line", .points = 0.5,
    .hint = "Cells can be negative. With δ = 1, is the mesh 1, and does the search reach δ?",
    .large_cases = true) {
  for_all(150, [](Draw& draw) {
    const auto reach = draw.one_of<std::int64_t>({4, 12, 100});
    const auto shape = static_cast<Shape>(draw.weighted({5, 1, 1, 1}));
    const auto points = draw_points(draw, -reach, reach, shape);
    expect_closest(points, draw.index(1000));
  });
  std::vector<Point> line = even_line(5000);
  line.back().x -= 3;
  inputs::expect_distance(line, trials::run(line, 1).answer, 7 * 7);
}

ASSAY_PROPERTY("points far apart", .points = 0.5,
               .hint = "δ² needs 63 bits, and a mesh more than 31.") {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    expect_closest({{-limit, -limit}, {limit, limit}}, seed);
    expect_closest({{-limit, -limit}, {limit, limit}, {limit, -limit}, {1 - limit, limit}}, seed);
  }
  for_all(30, [](Draw& draw) {
    const auto points = draw_points(draw, -limit, limit);
    expect_closest(points, draw.index(1000));
  });
}

ASSAY_PROPERTY("equal points have distance 0", .points = 0.5,
               .hint = "There is no grid of mesh 0. The first two points may be equal, too.") {
  for_all(60, [](Draw& draw) {
    auto points = draw_points(draw, 0, draw.one_of<std::int64_t>({4, 200}));
    draw.repeat(1, 3, [&] { points.push_back(draw.one_of(points)); });
    expect_closest(points, draw.index(1000));
  });
  expect_closest(std::vector<Point>(2), 1);
  expect_closest(std::vector<Point>(9, {5, 5}), 1);
}

ASSAY_COST(
    "the points are kept in the grid", .points = 0.25, .cap = 0.25,
    .hint = "Add the points to the given grid, and find a point's neighbours with grid.at.") {
  const auto all = trials::runs(halving_line(12), 5, seeded_random().bits());
  const auto uses_grid = [](const Run& run) { return run.work.adds > 0 && run.work.lookups > 0; };
  expect(std::any_of(all.begin(), all.end(), uses_grid),
         "no run both added points to the grid and looked any up");
}

ASSAY_COST("the grid saves work", .points = 0.25, .cap = 0.5,
           .hint =
               "Measure only to the points in the cells around. Rebuild with a finer mesh when δ "
               "shrinks, and only then.") {
  // So close together that even a mesh of δ² saves work, and with hardly any ties.
  constexpr std::int64_t n = 400;
  Random fixed(1);
  const auto all = trials::runs(inputs::scattered(n, 0, 2000, fixed), 3, seeded_random().bits());
  const auto is_quick = [](const Run& run) {
    return run.work.distances + run.work.adds <= 100 * n;
  };
  expect(std::any_of(all.begin(), all.end(), is_quick),
         "every run took over 100 distances and adds per point; trying all pairs takes 200");
  const auto rebuilds = [](const Run& run) {
    return !run.rebuilding_steps.empty() || run.work.adds > n;
  };
  expect(std::any_of(all.begin(), all.end(), rebuilds), "the grid was never rebuilt");
}

ASSAY_COST(
    "the points are shuffled", .points = 0.25, .cap = 0.5,
    .hint = "Shuffle a vector of the indices with `random`, and take the points from that.") {
  const auto all = trials::runs(even_line(16), 5, seeded_random().bits());
  expect(std::any_of(all.begin(), all.end(), is_shuffled),
         "every run took the points along the line, or in a regular pattern");
}

ASSAY_STATISTIC("the points come in a random order", .points = 0.75,
                .hint =
                    "random.shuffle(order) makes every order equally likely. Swapping each place "
                    "with any place does not, nor does the remainder of a small draw.") {
  // It takes 7500 runs to be sure of seeing a shuffle that swaps each place with any place.
  constexpr std::size_t n = 5;
  std::vector<std::uint64_t> counts(n * (n - 1));
  for (int batch = 0; batch < 5; ++batch) {
    for (const auto [third, fourth] :
         trials::third_and_fourth(even_line(n), 1500, seeded_random().bits())) {
      expect(third < n && fourth < n, "a run measured or added fewer than 4 of the 5 points");
      ++counts[third * (n - 1) + fourth - (fourth > third ? 1 : 0)];
    }
  }
  expect_uniform("the third and fourth of 5 points", counts);
  trials::expect_no_modulo_bias(trials::draw_ranges, even_line(3), "points");
}

ASSAY_PROPERTY("rebuilds exactly when the distance shrinks", .points = 0.75,
               .hint = "A rebuild starts with grid.clear(). A distance that equals δ needs none.") {
  for_all(80, [](Draw& draw) {
    auto points = draw_points(draw, 0, 8);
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
  // A run has none only if it starts with the closest pair: 66^-7 is below 1e-12.
  const auto all = trials::runs(halving_line(12), 7, seeded_random().bits());
  const auto rebuilds = [](const Run& run) { return !run.rebuilding_steps.empty(); };
  expect(std::any_of(all.begin(), all.end(), rebuilds), "the grid was never rebuilt");
}

ASSAY_STATISTIC("step i rebuilds with chance 2/i", .points = 0.5,
                .hint = "Shuffle all the points first. Then rebuild whenever δ shrinks.") {
  constexpr std::size_t runs = 300;
  const auto all = trials::runs(halving_line(12), runs, seeded_random().bits());
  for (const std::size_t step : {3, 4, 8, 11}) {
    const auto rebuilds = [&](const Run& run) { return has(run.rebuilding_steps, step); };
    expect_share({.label = text("rebuilds in step ", step),
                  .theory = 2.0 / step,
                  .lookalikes = {{"the input's own order", 1, "Do you shuffle?"}}},
                 std::count_if(all.begin(), all.end(), rebuilds), runs);
  }
}

ASSAY_COST("expected O(n) work on any input", .points = 1.5,
           .hint = "The mesh is δ, not δ², for both x and y. A tie is no reason to rebuild.") {
  // After a clear verdict, a larger input would only time out.
  if (!expect_linear_work("vertical line", inputs::closing_line(256))) return;
  if (!expect_linear_work("horizontal line", even_line(256))) return;
  if (!expect_linear_work("lattice", inputs::lattice(512))) return;
  expect_linear_work("scatter", inputs::scattered(512, 0, 30'000));
}

ASSAY_EXAMPLE(
    "chance comes from random", .points = 0.5,
    .hint = "random.shuffle(order) takes its chance from the Random that you were given.") {
  expect_chance_from_random(
      [](Script& script, std::uint64_t seed) { script.call(trials::run, even_line(12), seed); });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Free your arrays, also on an early return. A std::vector does so itself.");
