#include "probe_sequences.hpp"

namespace {

__extension__ using Wide = unsigned __int128;

std::uint64_t product_mod(std::uint64_t a, std::uint64_t b, std::uint64_t m) {
  return static_cast<std::uint64_t>(Wide{a} * b % m);
}

// With offset <= m < 2^63, the sum cannot overflow once the key is reduced.
std::uint64_t from_home(std::uint64_t key, std::uint64_t offset, std::uint64_t m) {
  return (key % m + offset) % m;
}

}  // namespace

std::uint64_t linear_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  return from_home(key, i, m);
}

std::uint64_t quadratic_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  return from_home(key, product_mod(i, i, m), m);
}

std::uint64_t alternating_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  const std::uint64_t root = (i + 1) / 2;
  const std::uint64_t square = product_mod(root, root, m);
  // Going back by x is going forward by m - x, which needs no negative number.
  return from_home(key, i % 2 == 1 ? square : m - square, m);
}

std::uint64_t double_hash_probe(std::uint64_t key, std::uint64_t i, std::uint64_t m) {
  const std::uint64_t step = 1 + key % (m - 1);
  return from_home(key, product_mod(i, step, m), m);
}
