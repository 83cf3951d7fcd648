#include "hash_functions.hpp"

#include "assay/not_implemented.hpp"

std::uint64_t division_hash(std::uint64_t key, std::uint64_t m) { assay::not_implemented(); }

std::uint64_t division_table_size(std::uint64_t n) { assay::not_implemented(); }

std::uint64_t multiplication_hash(std::uint64_t key, std::uint64_t m) { assay::not_implemented(); }

std::uint64_t field_sum_hash(std::uint64_t key, int width, std::uint64_t m) {
  assay::not_implemented();
}

std::uint64_t mid_square_hash(std::uint64_t key, int p, int q) { assay::not_implemented(); }

std::uint64_t string_hash(std::string_view text, std::uint64_t m) { assay::not_implemented(); }
