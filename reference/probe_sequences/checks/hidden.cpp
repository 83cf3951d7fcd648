#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("awkward sizes match the reference", .points = 1,
               .hint =
                   "Does a result depend on the three arguments alone? Is it exact where a "
                   "number just outgrows 16, 32 or 53 bits?") {
  for_all(50, [](Draw& draw) {
    // Few different arguments in one case, so that anything remembered between calls shows.
    const auto any_key = draw.integer<std::uint64_t>(0, ~std::uint64_t{0});
    Script script;
    draw.repeat(1, 30, [&] {
      const trials::Scheme scheme = trials::schemes[draw.index(trials::schemes.size())];
      const int bits = draw.one_of({3, 8, 16, 27, 31, 32, 33, 34, 53, 54, 62, 63});
      const std::uint64_t m = (std::uint64_t{1} << bits) - 1 + draw.index(bits < 63 ? 3 : 1);
      const auto key = draw.one_of({any_key, m - 1, m, m - 2, ~std::uint64_t{0}});
      const auto i = draw.integer<std::uint64_t>(0, m - 1);
      script.call(trials::probe, scheme, key, i, m);
      script.call(trials::probe, scheme, key, m - 1 - i, m);
    });
    script.run_beside_reference();
  });
}
