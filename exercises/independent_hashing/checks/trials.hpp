#pragma once

#include "assay/trial.hpp"
#include "independent_hashing.hpp"

namespace trials {

using assay::Trial;
using Number = std::uint64_t;
using Numbers = std::vector<Number>;
using Indices = std::vector<std::size_t>;

/// The arguments of affine_family, which read better than its table.
struct Affine {
  std::size_t p;
  std::size_t m;
  std::size_t lowest_a = 1;
};

inline std::string shown(const Affine& family) {
  return "affine_family(/*p*/ " + std::to_string(family.p) + ", /*m*/ " + std::to_string(family.m) +
         (family.lowest_a == 1 ? ")" : ", /*lowest_a*/ " + std::to_string(family.lowest_a) + ")");
}

inline constexpr Trial<Number(Polynomial, Number, Number, Number)> hash{
    "polynomial_hash({}, /*key*/ {}, /*p*/ {}, /*m*/ {})"};

/// The slots of the keys under the first polynomial, then under the second, and so on.
inline constexpr Trial<Numbers(std::vector<Polynomial>, Numbers, Number, Number)> hash_all{
    "const std::vector<Polynomial> polynomials = {};\n"
    "// polynomial_hash of each key under each polynomial:\n"
    "slots_under(polynomials, /*keys*/ {}, /*p*/ {}, /*m*/ {})"};

inline constexpr Trial<std::vector<Polynomial>(Number, std::size_t, std::size_t, Number)> draw{
    "Random random({});\n"
    "// draw_polynomial, {} times:\n"
    "draw_polynomials(/*count*/ {1}, /*k*/ {2}, /*p*/ {3}, random)"};

inline constexpr Trial<void(Family)> take_family{"Family family{}"};
inline constexpr Trial<void(Affine)> take_affine{"Family family = {}"};
inline constexpr Trial<std::size_t(Indices, Indices)> hitting{
    "members_hitting(family, /*keys*/ {}, /*slots*/ {})"};
inline constexpr Trial<double()> c{"universality(family)"};
inline constexpr Trial<double(std::size_t)> mu{"independence(family, /*k*/ {})"};

inline constexpr Trial<double(Family)> c_of{"universality(Family{})"};
inline constexpr Trial<double(Family, std::size_t)> mu_of{"independence(Family{}, /*k*/ {})"};

}  // namespace trials
