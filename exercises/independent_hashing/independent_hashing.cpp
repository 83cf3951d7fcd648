#include "independent_hashing.hpp"

#include "assay/not_implemented.hpp"

Polynomial draw_polynomial(std::size_t k, std::uint64_t p, assay::Random& random) {
  assay::not_implemented();
}

std::uint64_t polynomial_hash(const Polynomial& polynomial, std::uint64_t key, std::uint64_t p,
                              std::uint64_t m) {
  assay::not_implemented();
}

std::size_t members_hitting(const Family& family, const std::vector<std::size_t>& keys,
                            const std::vector<std::size_t>& slots) {
  assay::not_implemented();
}

double universality(const Family& family) { assay::not_implemented(); }

double independence(const Family& family, std::size_t k) { assay::not_implemented(); }
