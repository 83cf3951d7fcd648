// Another design: nothing wider than 64 bits. It multiplies by doubling and adding, and wraps round
// by comparing.

#include "probe_sequences.hpp"

namespace {

using Number = std::uint64_t;

Number forward(Number slot, Number distance, Number m) {
  return distance >= m - slot ? distance - (m - slot) : slot + distance;
}

Number jump(Number slot, Number times, Number distance, Number m) {
  for (; times > 0; times /= 2) {
    if (times % 2 == 1) slot = forward(slot, distance, m);
    distance = forward(distance, distance, m);
  }
  return slot;
}

}  // namespace

Number linear_probe(Number key, Number i, Number m) { return forward(key % m, i, m); }

Number quadratic_probe(Number key, Number i, Number m) { return jump(key % m, i, i, m); }

Number alternating_probe(Number key, Number i, Number m) {
  const Number root = i - i / 2;
  return jump(key % m, root, i % 2 == 0 ? m - root : root, m);
}

Number double_hash_probe(Number key, Number i, Number m) {
  return jump(key % m, i, key % (m - 1) + 1, m);
}
