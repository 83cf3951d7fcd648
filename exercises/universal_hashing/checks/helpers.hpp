#pragma once

// What the printed cases call. The trials use it, and so can my_tests.cpp.

#include "trials.hpp"
#include "universal_hashing.hpp"

namespace trials::helpers {

using trials::Numbers;
using trials::Rows;

/// The results of `count` calls of draw_dot.
inline Rows draw_dot_members(Random& random, std::size_t count, unsigned bits, Number m) {
  Rows members(count);
  for (Numbers& member : members) member = draw_dot(random, bits, m);
  return members;
}

/// The results of `count` calls of draw_affine, each as {a, b}.
inline Rows draw_affine_members(Random& random, std::size_t count, Number p) {
  Rows members(count);
  for (Numbers& member : members) {
    const Affine drawn = draw_affine(random, p);
    member = Numbers{drawn.a, drawn.b};
  }
  return members;
}

/// dot_hash of all keys, each given as its parts, under the first member, then the second, and so
/// on.
inline Numbers all_dot_hashes(const Rows& members, const Rows& keys, Number m) {
  Numbers values;
  for (const Numbers& a : members) {
    for (const Numbers& x : keys) values.push_back(::dot_hash(a, x, m));
  }
  return values;
}

/// affine_hash of all keys under the first member {a, b}, then the second, and so on.
inline Numbers all_affine_hashes(const Rows& members, const Numbers& keys, Number p, Number m) {
  Numbers values;
  for (const Numbers& member : members) {
    for (const Number key : keys)
      values.push_back(::affine_hash({member[0], member[1]}, key, p, m));
  }
  return values;
}

}  // namespace trials::helpers
