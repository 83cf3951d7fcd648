#include "trials.hpp"

#include "assay/driver.hpp"

namespace trials {
namespace {

Family& family() { return assay::case_state<Family>(); }

Numbers slots_under(const std::vector<Polynomial>& polynomials, const Numbers& keys, Number p,
                    Number m) {
  Numbers slots;
  for (const Polynomial& polynomial : polynomials) {
    for (const Number key : keys) slots.push_back(polynomial_hash(polynomial, key, p, m));
  }
  return slots;
}

std::vector<Polynomial> draw_many(Number seed, std::size_t count, std::size_t k, Number p) {
  assay::Random random(seed);
  std::vector<Polynomial> polynomials(count);
  for (Polynomial& polynomial : polynomials) polynomial = draw_polynomial(k, p, random);
  return polynomials;
}

}  // namespace
}  // namespace trials

void assay::define_trials() {
  using namespace trials;
  implement(hash, polynomial_hash);
  implement(hash_all, slots_under);
  implement(draw, draw_many);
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
