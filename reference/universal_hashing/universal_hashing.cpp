#include "universal_hashing.hpp"

#include <bit>

namespace {

__extension__ using Wide = unsigned __int128;

// Not std::log2: as a double, 2^61 - 1 is 2^61.
unsigned part_width(std::uint64_t m) { return static_cast<unsigned>(std::bit_width(m)) - 1; }

std::size_t part_count(unsigned bits, std::uint64_t m) {
  const unsigned w = part_width(m);
  return (bits + w - 1) / w;
}

}  // namespace

std::vector<std::uint64_t> split_key(std::uint64_t key, unsigned bits, std::uint64_t m) {
  const unsigned w = part_width(m);
  std::vector<std::uint64_t> parts(part_count(bits, m));
  for (std::uint64_t& part : parts) {
    part = key % (std::uint64_t{1} << w);
    key >>= w;
  }
  return parts;
}

std::vector<std::uint64_t> draw_dot(Random& random, unsigned bits, std::uint64_t m) {
  std::vector<std::uint64_t> a(part_count(bits, m));
  for (std::uint64_t& coefficient : a) coefficient = random.below(m);
  return a;
}

std::uint64_t dot_hash(const std::vector<std::uint64_t>& a, const std::vector<std::uint64_t>& x,
                       std::uint64_t m) {
  // The parts add up to less than 2^64, so the sum stays below 2^127.
  Wide sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += Wide{a[i]} * x[i];
  return static_cast<std::uint64_t>(sum % m);
}

Affine draw_affine(Random& random, std::uint64_t p) {
  // With a = 0, all keys would collide.
  const std::uint64_t a = random.between(1, p - 1);
  const std::uint64_t b = random.below(p);
  return {a, b};
}

std::uint64_t affine_hash(Affine member, std::uint64_t key, std::uint64_t p, std::uint64_t m) {
  return static_cast<std::uint64_t>((Wide{member.a} * key + member.b) % p % m);
}
