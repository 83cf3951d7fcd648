// Another design: nothing wider than 64 bits, so it multiplies by doubling and adding. It draws
// from raw bits, by rejection or by a remainder, and b before a.

#include "universal_hashing.hpp"

namespace {

using Number = std::uint64_t;

unsigned floor_log2(Number m) {
  unsigned w = 0;
  while ((m /= 2) > 0) ++w;
  return w;
}

Number multiply_add(Number factor, Number times, Number sum, Number modulus) {
  for (; times > 0; times /= 2) {
    if (times % 2 == 1) sum = (sum + factor) % modulus;
    factor = 2 * factor % modulus;
  }
  return sum;
}

Number draw_from(Random& random, Number least, Number bound) {
  const unsigned unused_bits = 63 - floor_log2(bound);
  Number number = bound;
  while (number < least || number >= bound) number = random.bits() >> unused_bits;
  return number;
}

}  // namespace

std::vector<Number> split_key(Number key, unsigned bits, Number m) {
  const unsigned w = floor_log2(m);
  std::vector<Number> parts;
  for (unsigned bit = 0; bit < bits; ++bit) {
    if (bit % w == 0) parts.push_back(0);
    parts.back() |= (key >> bit & 1) << bit % w;
  }
  return parts;
}

std::vector<Number> draw_dot(Random& random, unsigned bits, Number m) {
  const unsigned w = floor_log2(m);
  std::vector<Number> a;
  for (unsigned bit = 0; bit < bits; bit += w) a.push_back(random.bits() % m);
  return a;
}

Number dot_hash(const std::vector<Number>& a, const std::vector<Number>& x, Number m) {
  Number sum = 0;
  for (std::size_t i = a.size(); i-- > 0;) sum = multiply_add(a[i], x[i], sum, m);
  return sum;
}

Affine draw_affine(Random& random, Number p) {
  const Number b = draw_from(random, 0, p);
  return {draw_from(random, 1, p), b};
}

Number affine_hash(Affine member, Number key, Number p, Number m) {
  return multiply_add(member.a, key, member.b, p) % m;
}
