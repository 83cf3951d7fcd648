#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include "independent_hashing.hpp"
#include "trials.hpp"

namespace trials::helpers {

/// The slots of the keys under the first polynomial, then under the second, and so on.
inline Numbers slots_under(const std::vector<Polynomial>& polynomials, const Numbers& keys,
                           Number p, Number m) {
  Numbers slots;
  for (const Polynomial& polynomial : polynomials) {
    for (const Number key : keys) slots.push_back(polynomial_hash(polynomial, key, p, m));
  }
  return slots;
}

/// The results of `count` calls of draw_polynomial.
inline std::vector<Polynomial> draw_polynomials(std::size_t count, std::size_t k, Number p,
                                                assay::Random& random) {
  std::vector<Polynomial> polynomials(count);
  for (Polynomial& polynomial : polynomials) polynomial = draw_polynomial(k, p, random);
  return polynomials;
}

}  // namespace trials::helpers
