#include "min_cut.hpp"

#include <cmath>
#include <stdexcept>

#include "assay/not_implemented.hpp"

Cut contract(const Graph& graph, assay::Random& random) { assay::not_implemented(); }

std::uint64_t runs_needed(std::size_t n, double error) { assay::not_implemented(); }

Cut min_cut(const Graph& graph, double error, const Contraction& run, assay::Random& random) {
  assay::not_implemented();
}
