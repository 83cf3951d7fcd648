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
    "for (const Polynomial& polynomial : polynomials)\n"
    "  for (std::uint64_t key : {1}) polynomial_hash(polynomial, key, /*p*/ {2}, /*m*/ {3})"};

inline constexpr Trial<std::vector<Polynomial>(Number, std::size_t, std::size_t, Number)> draw{
    "assay::Random random({});\n"
    "for (int i = 0; i < {}; ++i) draw_polynomial(/*k*/ {}, /*p*/ {}, random)"};

inline constexpr Trial<void(Family)> take_family{"Family family{}"};
inline constexpr Trial<void(Affine)> take_affine{"Family family = {}"};
inline constexpr Trial<std::size_t(Indices, Indices)> hitting{
    "members_hitting(family, /*keys*/ {}, /*slots*/ {})"};
inline constexpr Trial<double()> c{"universality(family)"};
inline constexpr Trial<double(std::size_t)> mu{"independence(family, /*k*/ {})"};

inline constexpr Trial<double(Family)> c_of{"universality(Family{})"};
inline constexpr Trial<double(Family, std::size_t)> mu_of{"independence(Family{}, /*k*/ {})"};

}  // namespace trials
