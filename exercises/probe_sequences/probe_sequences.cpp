#include "probe_sequences.hpp"

#include "assay/not_implemented.hpp"

// Holds the product of any two 64-bit numbers.
__extension__ using Wide = unsigned __int128;

std::uint64_t linear_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  assay::not_implemented();
}

std::uint64_t quadratic_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  assay::not_implemented();
}

std::uint64_t alternating_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  assay::not_implemented();
}

std::uint64_t double_hash_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  assay::not_implemented();
}
