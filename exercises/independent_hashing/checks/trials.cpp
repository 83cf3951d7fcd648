#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace trials {
namespace {

Family& family() { return assay::case_state<Family>(); }

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  using namespace trials::helpers;
  implement(hash, polynomial_hash);
  implement(hash_all, slots_under);
  implement(draw, [](Number seed, std::size_t count, std::size_t k, Number p) {
    Random random(seed);
    return draw_polynomials(count, k, p, random);
  });
  implement(take_family, [](const Family& given) { family() = given; });
  implement(take_affine, [](const Affine& given) {
    family() = affine_family(given.p, given.m, given.lowest_a);
  });
  implement(hitting, [](const Indices& keys, const Indices& slots) {
    return members_hitting(family(), keys, slots);
  });
  implement(c, [] { return universality(family()); });
  implement(mu, [](std::size_t k) { return independence(family(), k); });
  implement(c_of, universality);
  implement(mu_of, independence);
}
