#include "perfect_hashing.hpp"

#include "assay/not_implemented.hpp"

OneLevel build_one_level(const std::vector<std::uint64_t>& keys, Family& family) {
  assay::not_implemented();
}

TwoLevels build_two_levels(const std::vector<std::uint64_t>& keys, Family& family) {
  assay::not_implemented();
}

bool contains(std::uint64_t key, const Hash& hash, const assay::Cells<Bucket>& buckets,
              const assay::Cells<Cell>& cells) {
  assay::not_implemented();
}
