#include "trials.hpp"

#include "assay/driver.hpp"
#include "universal_hashing.hpp"

using trials::Number;
using trials::Numbers;
using trials::Rows;

namespace {

template <class DrawMember>
Rows members_from(Number seed, std::size_t count, DrawMember draw_member) {
  Random random(seed);
  Rows members(count);
  for (Numbers& member : members) member = draw_member(random);
  return members;
}

template <class Keys, class Hash>
Numbers hash_all(const Rows& members, const Keys& keys, Hash hash) {
  Numbers values;
  for (const Numbers& member : members) {
    for (const auto& key : keys) values.push_back(hash(member, key));
  }
  return values;
}

}  // namespace

void assay::define_trials() {
  implement(trials::split_key, split_key);
  implement(trials::dot_hash, dot_hash);
  implement(trials::affine_hash, [](Number a, Number b, Number key, Number p, Number m) {
    return affine_hash({a, b}, key, p, m);
  });
  implement(trials::draw_dots, [](Number seed, std::size_t count, unsigned bits, Number m) {
    return members_from(seed, count, [=](Random& random) { return draw_dot(random, bits, m); });
  });
  implement(trials::draw_affines, [](Number seed, std::size_t count, Number p) {
    return members_from(seed, count, [=](Random& random) {
      const Affine member = draw_affine(random, p);
      return Numbers{member.a, member.b};
    });
  });
  implement(trials::dot_hashes, [](const Rows& members, const Rows& keys, Number m) {
    return hash_all(members, keys,
                    [=](const Numbers& a, const Numbers& x) { return dot_hash(a, x, m); });
  });
  implement(trials::affine_hashes,
            [](const Rows& members, const Numbers& keys, Number p, Number m) {
              return hash_all(members, keys, [=](const Numbers& member, Number key) {
                return affine_hash({member[0], member[1]}, key, p, m);
              });
            });
}
