#include "trials.hpp"

#include "assay/driver.hpp"

namespace trials {
namespace {

std::vector<Cut> collect(const Contraction& find, const Graph& graph, std::size_t count,
                         std::uint64_t seed) {
  assay::Random random(seed);
  std::vector<Cut> cuts(count);
  for (Cut& cut : cuts) cut = find(graph, random);
  return cuts;
}

Repetition repeat_stand_in(const Graph& graph, double error, const Cut& usual, const Cut& rare,
                           std::uint64_t rare_call) {
  assay::Random random(1);
  std::uint64_t calls = 0;
  const auto run = [&](const Graph& /*graph*/, assay::Random& /*random*/) {
    return ++calls == rare_call ? rare : usual;
  };
  const Cut cut = min_cut(graph, error, run, random);
  return {cut, calls};
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(one_run, [](const Graph& graph, std::uint64_t seed) {
    return collect(contract, graph, 1, seed).front();
  });
  implement(single_runs, [](const Graph& graph, std::size_t count, std::uint64_t seed) {
    return collect(contract, graph, count, seed);
  });
  implement(needed, runs_needed);
  implement(with_stand_in, repeat_stand_in);
  implement(min_cuts, [](const Graph& graph, double error, std::size_t count, std::uint64_t seed) {
    const auto repeated = [&](const Graph& same, Random& random) {
      return min_cut(same, error, contract, random);
    };
    return collect(repeated, graph, count, seed);
  });
}
