#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Number;

namespace {

Number draw_number(Draw& draw, Number least) {
  const int dropped_bits = draw.integer(0, 63);
  return draw.integer<Number>(least, ~Number{0} >> dropped_bits);
}

}  // namespace

ASSAY_PROPERTY("multiplication and fields match the reference", .points = 0.5,
               .hint = "Keys, sizes and sums may need all 64 bits.") {
  for_all(300, [](Draw& draw) {
    const Number key = draw_number(draw, 0);
    const Number m = draw_number(draw, 1);
    const int width = draw.integer(1, 63);
    expect_equal(trials::multiplication(key, m), trials::multiplication.reference(key, m));
    expect_equal(trials::field_sum(key, width, m), trials::field_sum.reference(key, width, m));
  });
}

ASSAY_PROPERTY("mid-square matches the reference", .points = 0.5,
               .hint = "Are the square and the powers of ten exact for every p and q up to 18?") {
  for_all(300, [](Draw& draw) {
    const int p = draw.integer(1, 18);
    const int q = draw.integer(1, p);
    Number key = 0;
    for (int digit = 0; digit < p; ++digit) key = 10 * key + draw.index(10);
    expect_equal(trials::mid_square(key, p, q), trials::mid_square.reference(key, p, q));
  });
}
