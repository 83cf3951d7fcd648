#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_COST(
    "long runs match the reference", .points = 1,
    .hint = "Does erase still work when a cluster is long, wraps round, or fills the table?") {
  for_all(30, [](Draw& draw) {
    Script script;
    const auto m = draw.one_of<std::size_t>({2, 23, 32});
    script.call(trials::create, m);
    const auto key = [&] { return draw.index(2 * m) * 0x100000003 / 2; };
    draw.repeat(0, 400, [&] { call_at_random(script, draw, trials::table, {4, 3, 3}, key); });
    script.call(trials::table.size).quietly();
    script.run_beside_reference();
  });

  // The last key must jump back over a whole table of keys that are at home.
  constexpr std::size_t m = 300;
  Script script;
  script.call(trials::create, m);
  for (std::uint64_t key = m / 2; key < m / 2 + m - 1; ++key) {
    script.call(trials::table.insert, key, 1);
  }
  script.call(trials::table.insert, m / 2 + m, 2);
  script.call(trials::table.erase, m / 2);
  for (std::uint64_t key = m / 2; key <= m / 2 + m; ++key) {
    script.call(trials::table.find, key).quietly();
  }
  script.call(trials::table.size);
  script.run_beside_reference();
}
