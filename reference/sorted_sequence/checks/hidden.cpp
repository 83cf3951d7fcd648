#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs match the reference", .points = 0.5,
               .hint =
                   "A sequence may start with entries, and may be full or very large. Is every "
                   "int a value, and is every index wide enough?") {
  for_all(20, [](Draw& draw) {
    Script script;
    const int n = draw.integer(0, 100);
    script.call(trials::create_array, n + draw.integer(1, 10), n);
    script.call(trials::create, n);
    const auto key = [&] { return static_cast<int>(draw.index(2 * n + 20)) - 10; };
    draw.repeat(0, 200, [&] { call_at_random(script, draw, trials::sequence, {5, 3, 3}, key); });
    script.call(trials::sequence.size).quietly();
    script.run_beside_reference();
  });

  // Changes near the end of a large array, where they shift little.
  constexpr int n = 70'000;
  Script script;
  script.call(trials::create_array, n + 1, n);
  script.call(trials::create, n);
  script.call(trials::sequence.insert, OrderedKey(2 * n - 6), 0);
  script.call(trials::sequence.erase, OrderedKey(2 * n - 9));
  for (int key = 2 * n - 12; key <= 2 * n; ++key) {
    script.call(trials::sequence.find, OrderedKey(key)).quietly();
  }
  script.run_beside_reference();
}
