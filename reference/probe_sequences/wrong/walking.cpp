// Model-written. Finds probe i by walking there from the home slot, one probe at a time.

#include "probe_sequences.hpp"

using Number = std::uint64_t;

Number linear_probe(Number key, Number i, Number m) {
  Number slot = key % m;
  for (Number done = 0; done < i; ++done) slot = (slot + 1) % m;
  return slot;
}

Number quadratic_probe(Number key, Number i, Number m) {
  Number slot = key % m;
  for (Number done = 0; done < i; ++done) slot = (slot + (2 * done + 1) % m) % m;
  return slot;
}

Number alternating_probe(Number key, Number i, Number m) {
  const Number square = quadratic_probe(0, (i + 1) / 2, m);
  return (key % m + (i % 2 == 1 ? square : m - square)) % m;
}

Number double_hash_probe(Number key, Number i, Number m) {
  Number slot = key % m;
  for (Number done = 0; done < i; ++done) slot = (slot + 1 + key % (m - 1)) % m;
  return slot;
}
