#include <cmath>
#include <numeric>
#include <set>

#include "cuts.hpp"
#include "rigged_random.hpp"

using namespace assay;

namespace {

enum class Parallel { never, often };

/// A tree, so that it is connected, and further edges.
Graph draw_graph(Draw& draw, Parallel parallel) {
  Graph graph{.n = 1};
  std::set<std::pair<std::size_t, std::size_t>> joined;
  const auto join = [&](std::size_t u, std::size_t v) {
    if (!joined.insert(std::minmax(u, v)).second && parallel == Parallel::never) return;
    const Edge edge = draw.chance(0.5) ? Edge{v, u} : Edge{u, v};
    graph.edges.insert(graph.edges.end() - draw.index(graph.edges.size() + 1), edge);
  };
  draw.repeat(2, 11, [&] {
    const std::size_t parent = draw.index(graph.n);
    join(parent, graph.n++);
  });
  draw.repeat(0, 20, [&] {
    const std::size_t u = draw.index(graph.n);
    join(u, (u + 1 + draw.index(graph.n - 1)) % graph.n);
  });
  if (parallel == Parallel::never) return graph;
  draw.repeat(1, 8, [&] {
    const Edge edge = draw.one_of(graph.edges);
    join(edge.u, edge.v);
  });
  return graph;
}

/// Groups grow only along edges, so each side is connected.
void expect_contracted(const Graph& graph, std::uint64_t seed) {
  const Cut cut = trials::one_run(graph, seed);
  cuts::expect_valid(graph, cut);
  std::vector<std::size_t> piece(graph.n);
  std::iota(piece.begin(), piece.end(), 0);
  std::size_t pieces = graph.n;
  for (const Edge& edge : graph.edges) {
    const std::size_t kept = piece[edge.u];
    const std::size_t absorbed = piece[edge.v];
    if (cut.side[edge.u] != cut.side[edge.v] || kept == absorbed) continue;
    std::replace(piece.begin(), piece.end(), absorbed, kept);
    --pieces;
  }
  expect(pieces == 2, "a side of ", cut.side, " is not connected, so no merging of edges gives it");
}

void contract_drawn_graphs(Parallel parallel, int cases) {
  for_all(cases, [&](Draw& draw) {
    const Graph graph = draw_graph(draw, parallel);
    expect_contracted(graph, draw.index(1000));
  });
}

double unrounded_runs(std::size_t n, double error) { return n * (n - 1.0) / 2 * -std::log(error); }

std::uint64_t runs_for(std::size_t n, double error) {
  return static_cast<std::uint64_t>(std::ceil(unrounded_runs(n, error)));
}

/// One run finds this ring's minimum cut with chance 0.2, and the better of two with 0.36. The
/// usual slips in picking an edge make the chance smaller.
void expect_no_improved_run() {
  const auto share_of_minimum = [](std::size_t runs) {
    const auto all =
        trials::single_runs(cuts::ring({2, 1, 2, 2, 1, 2}), runs, seeded_random().bits());
    return static_cast<double>(std::count(all.begin(), all.end(), 0b011100U)) / runs;
  };
  // Most right solutions need only the small sample.
  if (share_of_minimum(300) <= 0.25) return;
  expect_at_most({.label = "runs that find the minimum cut of a ring of 6", .theory = 0.2},
                 share_of_minimum(2000), 0.3);
}

/// A ring with a stand-in for `contract`, which cuts off vertex 1 or, just once, vertex 0.
struct StandIn {
  StandIn(std::size_t n, std::size_t width) : usual(alone(1, n, width)), best(alone(0, n, width)) {
    // Vertex 0 has one edge less than vertex 1, and no cut is smaller.
    std::vector<std::size_t> parallel(n, width);
    ++parallel[1];
    graph = cuts::ring(parallel);
  }

  static Cut alone(std::size_t vertex, std::size_t n, std::size_t width) {
    Cut cut{std::vector<bool>(n), 2 * width + vertex};
    cut.side[vertex] = true;
    return cut;
  }

  trials::Repetition repeat(double error, std::uint64_t best_call) const {
    return trials::with_stand_in(graph, error, usual, best, best_call);
  }

  Cut usual;
  Cut best;
  Graph graph;
};

}  // namespace

ASSAY_PROPERTY("contract returns a cut and its size", .points = 1,
               .hint =
                   "Merge whole groups, until exactly two are left. An edge inside a group "
                   "merges nothing, and is not part of the cut.") {
  contract_drawn_graphs(Parallel::never, 120);
  expect_contracted(cuts::ring(std::vector<std::size_t>(100, 1)), 1);
}

ASSAY_PROPERTY("parallel edges each count in the size", .points = 0.5,
               .hint = "One merge can turn several edges into loops, listed either way round.") {
  contract_drawn_graphs(Parallel::often, 80);
}

ASSAY_EXAMPLE("two vertices need no merge", .points = 0.25,
              .hint = "Count the groups before the first merge, not after it.") {
  expect_contracted({2, {{0, 1}}}, 1);
  expect_contracted({2, {{1, 0}}}, 2);
  expect_contracted({2, {{0, 1}, {1, 0}, {0, 1}}}, 3);
}

ASSAY_COST("contract merges along random edges", .points = 0.25, .cap = 0.5,
           .hint =
               "contract makes one run, good or bad: it neither searches for the best cut nor "
               "keeps the best of several. Use only `random` to pick each edge.") {
  const Graph graph = cuts::ring({2, 2, 2, 2, 1, 2, 2, 2, 2, 1});
  std::vector<Cut> all;
  bool drew = false;
  Script script;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    auto call = script.call(trials::one_run, graph, seed);
    call.then([&](const Cut& cut) { all.push_back(cut); });
    call.costs([&](const Counts& cost) { drew = drew || cost.draws > 0; });
    if (seed > 2) call.quietly();
  }
  script.run();

  std::set<std::vector<bool>> larger_cuts;
  std::size_t arcs = 0;
  for (Cut& cut : all) {
    if (!cuts::has_two_sides(graph, cut) || cut.size != cuts::crossing_edges(graph, cut.side)) {
      // A slip in the merging or counting hides the method, and is for the checks above.
      expect(drew, "nothing is drawn from `random`");
      return;
    }
    if (cut.side[0]) cut.side.flip();
    const auto far = std::count(cut.side.begin(), cut.side.end(), true);
    if (far >= 2 && far <= 8) larger_cuts.insert(cut.side);
    arcs += cut.size <= 4 ? 1 : 0;
  }
  expect(larger_cuts.size() >= 2,
         "100 seeds on a ring of 10 gave the same cut, or only cut off single vertices");
  expect(arcs >= 45, "only ", arcs, " of 100 runs cut a ring of 10 in two places; all should");
  expect_no_improved_run();
}

// The numbers of runs in the next two checks are what it takes to see a shuffle of the edges that
// swaps each place with any place: from the front in the first, and from the back in the second.

ASSAY_STATISTIC(
    "single runs on the example", .points = 1,
    .hint =
        "Every edge between two groups must be equally likely, so parallel edges "
        "each count. If you shuffle the edges, do not swap each place with any place.") {
  constexpr std::size_t runs = 6000;
  const auto counts = cuts::tally(cuts::ring({3, 1, 2, 1}), runs);
  expect(counts[0b1010] == 0, "got the side {1, 3}, but no edge joins 1 and 3");
  std::vector<double> weights(counts.size());
  const auto expect_chance = [&](const char* side, std::size_t index, double in_420) {
    expect_share({.label = text("the cut ", side), .theory = in_420 / 420}, counts[index], runs);
    weights[index] = in_420;
  };
  expect_chance("{2, 3}", 0b1100, 162);
  expect_chance("{2}", 0b0100, 75);
  expect_chance("{3}", 0b1000, 75);
  expect_chance("{0}", 0b1110, 44);
  expect_chance("{1}", 0b0010, 44);
  expect_chance("{1, 2}", 0b0110, 20);
  expect_distribution("all six cuts together", counts, weights);
}

ASSAY_STATISTIC("a given minimum cut survives", .points = 0.75,
                .hint =
                    "Can every edge be drawn, the first and the last included? If you shuffle the "
                    "edges, do not swap each place with any place.") {
  constexpr std::size_t runs = 5500;
  const auto counts = cuts::tally(cuts::ring({1, 1, 1, 1, 1, 1}), runs);
  std::vector<std::uint64_t> arcs;
  std::uint64_t minimal = 0;
  for (std::size_t from = 1; from < 6; ++from) {
    for (std::size_t to = from + 1; to <= 6; ++to) {
      minimal += arcs.emplace_back(counts[(1U << to) - (1U << from)]);
    }
  }
  expect(minimal == runs, runs - minimal, " runs cut more than two edges of the cycle");
  expect_uniform("cycle of 6: its 15 minimum cuts", arcs);
  expect_share({.label = "cycle of 6: the cut {3, 4, 5}", .theory = 2.0 / (6 * 5)},
               counts[0b111000], runs);

  Graph cliques{8, {{0, 4}, {3, 7}}};
  for (std::size_t u = 0; u < 8; ++u) {
    for (std::size_t v = u + 1; v / 4 == u / 4; ++v) cliques.edges.push_back({u, v});
  }
  expect_share({.label = "two cliques of 4: the cut between",
                .theory = 2.0 / (8 * 7),
                .side = Side::at_least},
               cuts::tally(cliques, 600)[0b11110000], 600);
}

ASSAY_STATISTIC("each edge of a triangle is equally likely", .points = 0.5,
                .hint =
                    "random.below(count) gives each edge the same chance. The remainder of a "
                    "small draw does not.") {
  const Graph triangle = cuts::ring({1, 1, 1});
  const auto counts = cuts::tally(triangle, 500);
  expect_uniform("triangle: its 3 cuts", {counts[0b010], counts[0b100], counts[0b110]});
  trials::expect_no_modulo_bias(trials::draw_ranges, triangle, "edges");
}

ASSAY_EXAMPLE("runs_needed follows the formula", .points = 1,
              .hint = "Use the natural logarithm, and round up once, at the end. 1 / 2 is 0.") {
  expect_equal(trials::needed(4, 0.01), 28);
  for (const std::size_t n : {2, 3, 5, 6, 11, 20}) {
    for (const double error : {0.5, 0.1, 0.3, 0.001}) {
      expect_equal(trials::needed(n, error), runs_for(n, error));
    }
  }
}

ASSAY_PROPERTY("runs_needed takes large n and extreme errors", .points = 0.5,
               .hint = "n(n - 1) and the result need 64 bits, and a float is not exact enough.") {
  for_all(120, [](Draw& draw) {
    const auto n = draw.integer<std::size_t>(2, draw.one_of<std::size_t>({20, 100'000}));
    const double error = draw.one_of({0.5, 0.1, 0.01, 0.999, 1e-6, 1e-12});
    // So near a whole number, the order of the operations could decide.
    if (std::abs(std::remainder(unrounded_runs(n, error), 1)) < 0.001) return;
    expect_equal(trials::needed(n, error), runs_for(n, error));
  });
}

ASSAY_EXAMPLE("runs_needed refuses bad arguments", .points = 0.25,
              .hint = "An error of exactly 0 or 1 is invalid, too.") {
  Script script;
  for (const std::size_t n : {0, 1})
    script.call(trials::needed, n, 0.5).throws("std::invalid_argument");
  for (const double error : {0.0, 1.0, -0.5, 2.0}) {
    script.call(trials::needed, 5, error).throws("std::invalid_argument");
  }
  script.run();
}

ASSAY_COST("min_cut repeats random runs", .points = 0.25, .cap = 0.5,
           .hint = "Do not search for a cut yourself: call `run` as often as runs_needed says.") {
  const StandIn stand_in(5, 2);
  std::uint64_t runs = 0;
  std::int64_t draws = 0;
  Script script;
  script.call(trials::with_stand_in, stand_in.graph, 1e-4, stand_in.usual, stand_in.best, 50)
      .then([&](const trials::Repetition& result) { runs = result.runs; })
      .costs([&](const Counts& cost) { draws = cost.draws; });
  script.run();
  expect(runs < 10 || StandIn(3, 2).repeat(0.5, 50).runs != runs, "calls run ", runs,
         " times whatever n and the error are");
  // Calling `contract` in place of `run` is only a slip. It shows as more draws than one run takes.
  if (runs >= 2 || draws >= 90) return;
  // So is a formula that gives 1 or less. It fails as a wrong answer, which sets no cap.
  const auto own = static_cast<std::int64_t>(trials::needed(5, 1e-4));
  expect(own <= 1, "calls of run: ", runs, ", but one run is often wrong");
  Script formula;
  formula.call(trials::needed, 5, 1e-4).returns(runs_for(5, 1e-4));
  formula.run();
}

ASSAY_PROPERTY("min_cut makes runs_needed runs", .points = 1,
               .hint = "Call `run`, not `contract`. A run before the loop counts, too.") {
  for_all(60, [](Draw& draw) {
    const auto n = draw.integer<std::size_t>(3, 6);
    const double error = draw.one_of({0.5, 0.9, 0.1, 0.01});
    const StandIn stand_in(n, draw.one_of({1, 2, 5}));
    const auto best_call = draw.integer<std::uint64_t>(1, runs_for(n, error));
    if (stand_in.repeat(error, best_call).runs == runs_for(n, error)) return;
    // The solution's own value will do, so that a wrong formula is not charged again.
    const std::uint64_t own = trials::needed(n, error);
    const bool is_constant = own == trials::needed(n + 10, error);
    // This call comes last, so that it is the one that a failure shows.
    const std::uint64_t runs = stand_in.repeat(error, best_call).runs;
    expect(runs == std::max<std::uint64_t>(own, 1) && !is_constant, "called run ", runs,
           " times, expected ", runs_for(n, error));
  });
}

ASSAY_PROPERTY("min_cut keeps the best of its runs", .points = 1,
               .hint =
                   "Any run may be the best, also the first or the last. Keep its sides as "
                   "well as its size. A cut can have all the edges of the graph.") {
  for_all(80, [](Draw& draw) {
    const auto n = draw.integer<std::size_t>(3, 6);
    const double error = draw.one_of({0.1, 0.9, 0.01});
    const StandIn stand_in(n, draw.one_of({1, 2, 5, 60}));
    // However many runs the solution makes, if none of them gives the best cut.
    const trials::Repetition without = stand_in.repeat(error, 0);
    expect(without.runs >= (error < 0.5 ? 2 : 1), "calls of run: only ", without.runs);
    cuts::expect_valid(stand_in.graph, without.cut);
    const Cut cut = stand_in.repeat(error, draw.integer<std::uint64_t>(1, without.runs)).cut;
    cuts::expect_valid(stand_in.graph, cut);
    expect(cut.size == stand_in.best.size, "expected ", stand_in.best, ", got ", cut);
  });
  const Graph pair{2, {{0, 1}, {1, 0}}};
  const Cut only{{true, false}, 2};
  cuts::expect_valid(pair, trials::with_stand_in(pair, 0.1, only, only, 1).cut);
}

ASSAY_STATISTIC("repetition keeps the error chance", .points = 0.5,
                .hint = "The runs must be independent: give each the Random that you were given.") {
  const Graph graph = cuts::ring({2, 1, 2, 2, 1});
  constexpr std::size_t tries = 70;
  std::uint64_t misses = 0;
  for (const Cut& cut : trials::min_cuts(graph, 0.1, tries, seeded_random().bits())) {
    misses += cuts::has_two_sides(graph, cut) && cuts::crossing_edges(graph, cut.side) == 2 ? 0 : 1;
  }
  const std::uint64_t runs = runs_for(graph.n, 0.1);
  expect_share({.label = text("wrong answers after ", runs, " runs"),
                .theory = std::exp(-2.0 * runs / (5 * 4)),
                .side = Side::at_most},
               misses, tries);
}

ASSAY_EXAMPLE("chance comes from random", .points = 0.75,
              .hint = "Draw each edge from the Random that this call was given.") {
  const Graph graph = cuts::ring(std::vector<std::size_t>(8, 1));
  expect_chance_from_random([&](Script& script, std::uint64_t seed) {
    script.call(trials::one_run, graph, seed);
    script.call(trials::min_cuts, graph, 0.9, 1, seed);
  });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Free every array that a run makes. A std::vector does so itself.");
