#include "universal_hashing.hpp"

#include <bit>

#include "assay/not_implemented.hpp"

// Holds the product of any two 64-bit numbers.
__extension__ using Wide = unsigned __int128;

std::vector<std::uint64_t> split_key(std::uint64_t key, unsigned bits, std::uint64_t m) {
  assay::not_implemented();
}

std::vector<std::uint64_t> draw_dot(Random& random, unsigned bits, std::uint64_t m) {
  assay::not_implemented();
}

std::uint64_t dot_hash(const std::vector<std::uint64_t>& a, const std::vector<std::uint64_t>& x,
                       std::uint64_t m) {
  assay::not_implemented();
}

Affine draw_affine(Random& random, std::uint64_t p) { assay::not_implemented(); }

std::uint64_t affine_hash(Affine member, std::uint64_t key, std::uint64_t p, std::uint64_t m) {
  assay::not_implemented();
}
