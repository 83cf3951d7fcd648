#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Scheme;

ASSAY_PROPERTY(
    "long runs match the reference", .points = 1,
    .hint = "Does the table still work when it is large, full, or has no empty slot left?") {
  for_all(30, [](Draw& draw) {
    Script script;
    const auto scheme = draw.one_of({Scheme::linear, Scheme::quadratic, Scheme::double_hashing});
    const auto m = draw.one_of<std::size_t>({3, 23, 47});
    script.call(trials::create, m, scheme);
    const auto key = [&] { return draw.index(2 * m) * 0x100000001; };
    draw.repeat(0, 400, [&] { call_at_random(script, draw, trials::table, {5, 2, 3}, key); });
    script.call(trials::table.size).quietly();
    script.run_beside_reference();
  });

  // One probe sequence through a whole table, which random keys do not give.
  constexpr std::size_t m = 300;
  Script script;
  script.call(trials::create, m, Scheme::linear);
  for (std::uint64_t key = 0; key <= m; ++key) script.call(trials::table.insert, key * m, 1);
  script.call(trials::table.erase, 0);
  script.call(trials::table.find, (m - 1) * m);
  script.call(trials::table.size);
  script.run_beside_reference();
}
