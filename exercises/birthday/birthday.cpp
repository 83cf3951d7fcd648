#include "birthday.hpp"

#include "assay/not_implemented.hpp"

double collision_chance(std::uint64_t n, std::uint64_t m) { assay::not_implemented(); }

double collision_bound(std::uint64_t n, std::uint64_t m) { assay::not_implemented(); }

std::uint64_t keys_for_chance(double chance, std::uint64_t m) { assay::not_implemented(); }

double expected_slots(std::uint64_t n, std::uint64_t m, std::uint64_t k) {
  assay::not_implemented();
}

std::uint64_t runs_with_collision(std::uint64_t n, std::uint64_t m, std::uint64_t runs,
                                  assay::Random& random) {
  assay::not_implemented();
}

std::vector<std::uint64_t> colliding_keys(const HashFunction& hash, std::uint64_t n,
                                          std::uint64_t m) {
  assay::not_implemented();
}
