#include "trials.hpp"

#include "assay/driver.hpp"
#include "helpers.hpp"

using trials::Number;
using namespace trials::helpers;

void assay::define_trials() {
  implement(trials::split_key, split_key);
  implement(trials::dot_hash, dot_hash);
  implement(trials::affine_hash, [](Number a, Number b, Number key, Number p, Number m) {
    return affine_hash({a, b}, key, p, m);
  });
  implement(trials::draw_dots, [](Number seed, std::size_t count, unsigned bits, Number m) {
    Random random(seed);
    return draw_dot_members(random, count, bits, m);
  });
  implement(trials::draw_affines, [](Number seed, std::size_t count, Number p) {
    Random random(seed);
    return draw_affine_members(random, count, p);
  });
  implement(trials::dot_hashes, all_dot_hashes);
  implement(trials::affine_hashes, all_affine_hashes);
}
