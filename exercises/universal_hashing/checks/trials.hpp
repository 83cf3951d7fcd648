#pragma once

#include <bit>

#include "assay/trial.hpp"

namespace trials {

using assay::Trial;
using Number = std::uint64_t;
using Numbers = std::vector<Number>;
using Rows = std::vector<Numbers>;

inline constexpr Number mersenne_prime = (Number{1} << 61) - 1;

/// Small ones, and those next to where a type or a floating-point logarithm gives out.
inline Numbers awkward_primes() {
  return {2,
          3,
          5,
          7,
          17,
          251,
          257,
          65'521,
          65'537,
          2'147'483'647,
          4'294'967'291,
          4'294'967'311,
          (Number{1} << 53) - 111,
          mersenne_prime,
          (Number{1} << 63) - 25};
}

inline unsigned part_width(Number m) { return static_cast<unsigned>(std::bit_width(m)) - 1; }
inline unsigned part_count(unsigned bits, Number m) { return (bits - 1) / part_width(m) + 1; }
inline Number largest_key(unsigned bits) { return ~Number{0} >> (64 - bits); }

inline constexpr Trial<Numbers(Number, unsigned, Number)> split_key{
    "split_key({}, /*bits*/ {}, /*m*/ {})"};
inline constexpr Trial<Number(Numbers, Numbers, Number)> dot_hash{
    "dot_hash(/*a*/ {}, /*x*/ {}, /*m*/ {})"};
inline constexpr Trial<Number(Number, Number, Number, Number, Number)> affine_hash{
    "affine_hash(Affine{{}, {}}, /*key*/ {}, /*p*/ {}, /*m*/ {})"};

/// One row per member. An affine member is {a, b}.
inline constexpr Trial<Rows(Number, std::size_t, unsigned, Number)> draw_dots{
    "Random random({});\n"
    "// draw_dot, {} times:\n"
    "draw_dot_members(random, /*count*/ {1}, /*bits*/ {2}, /*m*/ {3})"};
inline constexpr Trial<Rows(Number, std::size_t, Number)> draw_affines{
    "Random random({});\n"
    "// draw_affine, {} times:\n"
    "draw_affine_members(random, /*count*/ {1}, /*p*/ {2})"};

/// The hash values of all keys under the first member, then under the second, and so on.
inline constexpr Trial<Numbers(Rows, Rows, Number)> dot_hashes{
    "const Rows members = {};\n"
    "const Rows keys = {};\n"
    "// dot_hash of each key under each member:\n"
    "all_dot_hashes(members, keys, /*m*/ {})"};
inline constexpr Trial<Numbers(Rows, Numbers, Number, Number)> affine_hashes{
    "const Rows members = {};\n"
    "const Numbers keys = {};\n"
    "// affine_hash of each key under each member:\n"
    "all_affine_hashes(members, keys, /*p*/ {}, /*m*/ {})"};

}  // namespace trials
