#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Number;
using trials::Numbers;

ASSAY_PROPERTY("extreme values match the reference", .points = 1,
               .hint =
                   "Does a result depend on the arguments alone? Is it exact when every "
                   "number is as large as it may be?") {
  // The largest products and sums, which random numbers hardly ever give all at once.
  Script extremes;
  for (const Number prime : trials::awkward_primes()) {
    for (const unsigned bits : {1, 31, 32, 33, 63, 64}) {
      const Number key = trials::largest_key(bits);
      const Numbers parts = trials::split_key.reference(key, bits, prime);
      extremes.call(trials::split_key, key, bits, prime).quietly();
      extremes.call(trials::split_key, 0, bits, prime).quietly();
      extremes.call(trials::dot_hash, Numbers(parts.size(), prime - 1), parts, prime).quietly();
    }
    for (const Number m : {Number{1}, prime - 1, prime}) {
      extremes.call(trials::affine_hash, prime - 1, prime - 1, prime - 1, prime, m).quietly();
      extremes.call(trials::affine_hash, prime - 1, prime - 1, 1, prime, m).quietly();
    }
  }
  extremes.run_beside_reference();

  // Few different keys in one case, so that anything remembered between calls shows.
  for_all(20, [](Draw& draw) {
    const Number any_key = draw.bits();
    Script script;
    draw.repeat(1, 20, [&] {
      const Number prime = draw.one_of(trials::awkward_primes());
      const auto bits = draw.one_of<unsigned>({8, 32, 64});
      const auto a = draw.integer<Number>(1, prime - 1);
      const auto b = draw.integer<Number>(0, prime - 1);
      const auto m = draw.integer<Number>(1, prime);
      script.call(trials::split_key, any_key & trials::largest_key(bits), bits, prime);
      script.call(trials::affine_hash, a, b, any_key % prime, prime, m);
    });
    script.run_beside_reference();
  });
}
