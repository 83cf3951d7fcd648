#include <cmath>

#include "cuts.hpp"

using namespace assay;

namespace {

/// A tree, so that it is connected, and further edges.
Graph draw_graph(Draw& draw) {
  Graph graph{.n = 1};
  const auto join = [&](std::size_t u, std::size_t v) {
    const Edge edge = draw.chance(0.5) ? Edge{v, u} : Edge{u, v};
    graph.edges.insert(graph.edges.end() - draw.index(graph.edges.size() + 1), edge);
  };
  draw.repeat(1, 11, [&] {
    const std::size_t parent = draw.index(graph.n);
    join(parent, graph.n++);
  });
  draw.repeat(0, 20, [&] {
    const std::size_t u = draw.index(graph.n);
    join(u, (u + 1 + draw.index(graph.n - 1)) % graph.n);
  });
  return graph;
}

double unrounded_runs(std::size_t n, double error) { return n * (n - 1.0) / 2 * -std::log(error); }

std::uint64_t runs_for(std::size_t n, double error) {
  return static_cast<std::uint64_t>(std::ceil(unrounded_runs(n, error)));
}

}  // namespace

ASSAY_PROPERTY("contract returns a cut and its size", .points = 2,
               .hint =
                   "Merge whole groups, until exactly two are left. An edge inside a group "
                   "merges nothing, and is not part of the cut.") {
  for_all([](Draw& draw) {
    const Graph graph = draw_graph(draw);
    cuts::expect_valid(graph, trials::one_run(graph, draw.index(1000)));
  });
}

ASSAY_STATISTIC("single runs on the example", .points = 2,
                .hint =
                    "Every edge between two groups must be equally likely, so parallel edges "
                    "each count. contract makes one run, good or bad.") {
  constexpr std::size_t runs = 4000;
  const auto counts = cuts::tally(cuts::ring({3, 1, 2, 1}), runs);
  const auto expect_chance = [&](const char* side, std::size_t index, double in_420) {
    expect_share({.label = text("the cut ", side), .theory = in_420 / 420}, counts[index], runs);
  };
  expect(counts[0b1010] == 0, "got the side {1, 3}, but no edge joins 1 and 3");
  expect_chance("{2, 3}", 0b1100, 162);
  expect_chance("{2}", 0b0100, 75);
  expect_chance("{3}", 0b1000, 75);
  expect_chance("{0}", 0b1110, 44);
  expect_chance("{1}", 0b0010, 44);
  expect_chance("{1, 2}", 0b0110, 20);
}

ASSAY_STATISTIC("a given minimum cut survives", .points = 1,
                .hint = "Can every edge be drawn, the first and the last included?") {
  constexpr std::size_t runs = 1500;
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
               cuts::tally(cliques, 800)[0b11110000], 800);
}

ASSAY_PROPERTY("runs_needed follows the formula", .points = 1,
               .hint = "Use the natural logarithm, and round up. n(n - 1) needs 64 bits.") {
  expect_equal(trials::needed(4, 0.01), 28);
  for_all([](Draw& draw) {
    const auto n = draw.integer<std::size_t>(2, draw.one_of<std::size_t>({20, 100'000}));
    const double error = draw.one_of({0.5, 0.1, 0.01, 0.999, 1e-6, 1e-12});
    // So near a whole number, the order of the operations could decide.
    if (std::abs(std::remainder(unrounded_runs(n, error), 1)) < 0.001) return;
    expect_equal(trials::needed(n, error), runs_for(n, error));
  });
  Script script;
  for (const std::size_t n : {0, 1})
    script.call(trials::needed, n, 0.5).throws("std::invalid_argument");
  for (const double error : {0.0, 1.0, -0.5, 2.0}) {
    script.call(trials::needed, 5, error).throws("std::invalid_argument");
  }
  script.run();
}

ASSAY_PROPERTY("min_cut keeps the best of its runs", .points = 2,
               .hint =
                   "Any run may be the best, also the first or the last. Keep its sides as "
                   "well as its size.") {
  for_all([](Draw& draw) {
    const auto n = draw.integer<std::size_t>(3, 6);
    const double error = draw.one_of({0.5, 0.9, 0.1, 0.01});
    const std::uint64_t runs = runs_for(n, error);
    const auto rare_call = draw.integer<std::uint64_t>(1, runs);
    // Vertex 0 has one edge less than vertex 1, and no cut is smaller.
    const std::size_t width = draw.one_of({1, 2, 5});
    std::vector<std::size_t> parallel(n, width);
    ++parallel[1];
    const auto alone = [&](std::size_t vertex) {
      Cut cut{std::vector<bool>(n), 2 * width + vertex};
      cut.side[vertex] = true;
      return cut;
    };
    const Graph graph = cuts::ring(parallel);
    const auto result = trials::with_stand_in(graph, error, alone(1), alone(0), rare_call);
    expect(result.runs == runs, "called run ", result.runs, " times, expected ", runs);
    cuts::expect_valid(graph, result.cut);
    expect(result.cut.size == alone(0).size, "expected ", alone(0), ", got ", result.cut);
  });
}

ASSAY_STATISTIC("repetition keeps the error chance", .points = 1,
                .hint = "The runs must be independent: give each the Random that you were given.") {
  const Graph graph = cuts::ring({2, 1, 2, 2, 1});
  constexpr std::size_t tries = 120;
  for (const double error : {0.4, 0.1}) {
    std::uint64_t misses = 0;
    for (const Cut& cut : trials::min_cuts(graph, error, tries, seeded_random().bits())) {
      cuts::expect_valid(graph, cut);
      misses += cut.size > 2 ? 1 : 0;
    }
    const std::uint64_t runs = runs_for(graph.n, error);
    expect_share({.label = text("wrong answers after ", runs, " runs"),
                  .theory = std::exp(-2.0 * runs / (5 * 4)),
                  .side = Side::at_most},
                 misses, tries);
  }
}
