#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

helpers::ProbeFunction function_of(Scheme scheme) {
  return std::array{linear_probe, quadratic_probe, alternating_probe,
                    double_hash_probe}[static_cast<int>(scheme)];
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(probe, [](Scheme scheme, std::uint64_t key, std::uint64_t i, std::uint64_t m) {
    return function_of(scheme)(key, i, m);
  });
  implement(sequence, [](Scheme scheme, std::uint64_t key, std::uint64_t m) {
    return helpers::whole_sequence(function_of(scheme), key, m);
  });
  implement(fill_table, [](Scheme scheme, std::uint64_t seed) {
    return helpers::fill_and_search(function_of(scheme), seed);
  });
}
