#include <cmath>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Number;

namespace {

/// The README's precision, and room for the reference's own rounding.
constexpr double precision = 1.1e-9;

/// Mostly near the square root of m, where chances are neither 0 nor 1.
Number draw_keys(Draw& draw, Number m, Number most) {
  const auto root = static_cast<Number>(std::sqrt(static_cast<double>(m)));
  return draw.integer<Number>(0, draw.chance(0.1) ? most : std::min(most, 4 * root));
}

Number draw_slots(Draw& draw, Number most) {
  const int halvings = draw.integer(0, 32);
  return draw.integer<Number>(1, std::max<Number>(most >> halvings, 10));
}

}  // namespace

ASSAY_PROPERTY("chances match the reference", .points = 0.5,
               .hint = "Does anything overflow or lose digits at the ends of the ranges?") {
  for_all(100, [](Draw& draw) {
    const Number m = draw_slots(draw, Number{1} << 32);
    const Number n = draw_keys(draw, m, 100'000);
    expect_near(trials::chance(n, m), trials::chance.reference(n, m), precision);
  });
  for_all([](Draw& draw) {
    const Number m = draw_slots(draw, ~Number{0});
    const Number n = draw_keys(draw, m, ~Number{0});
    expect_near(trials::bound(n, m), trials::bound.reference(n, m), precision);
  });
}

ASSAY_PROPERTY("numbers of keys and slots match the reference", .points = 0.5,
               .hint = "Approximations such as the bound or Poisson's law are not exact enough.") {
  for_all(60, [](Draw& draw) {
    const double chance = draw.integer(1, 999) / 1000.0;
    const Number m = draw.integer<Number>(1, 100'000);
    const Number n = trials::keys_for(chance, m);
    const Number least = trials::keys_for.reference(chance - precision, m);
    const Number most = trials::keys_for.reference(chance + precision, m);
    expect(n >= least && n <= most, "expected ", least, ", got ", n);
  });
  for_all([](Draw& draw) {
    const Number m = draw.integer<Number>(1, 100'000);
    const Number n = draw.integer<Number>(0, std::min<Number>(20 * m, 100'000));
    const Number k = draw.integer<Number>(0, 20);
    const double slots = trials::slots.reference(n, m, k);
    expect_near(trials::slots(n, m, k), slots, 1.1e-6 * (1 + slots));
  });
}
