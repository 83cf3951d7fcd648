#include <limits>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs and two tables match the reference", .points = 0.75,
               .hint =
                   "Does each table keep all its state in its own members? Can it store every "
                   "int, and erase from a long chain?") {
  for_all(20, [](Draw& draw) {
    using Limits = std::numeric_limits<int>;
    Script script;
    script.call(trials::create, draw.integer<std::size_t>(1, 5));
    script.call(trials::create_other, draw.one_of<std::size_t>({1, 16, 31}));
    draw.repeat(0, 300, [&] {
      const std::size_t action = draw.weighted({5, 4, 3, 0.5, 0.5});
      const std::size_t label = draw.index(40);
      const Key key(static_cast<std::int64_t>(label), label / 2 * 0x9E3779B97F4A7C15);
      const int value = draw.one_of({0, -1, 1, 7, Limits::min(), Limits::max()});
      if (action == 0) script.call(trials::table.insert, key, value);
      if (action == 1) script.call(trials::table.find, key);
      if (action == 2) script.call(trials::table.erase, key);
      if (action == 3) script.call(trials::table.size);
      if (action == 4) script.call(trials::swap_tables);
    });
    script.run_beside_reference();
  });

  // One long chain, filled and emptied in different orders, which random calls do not give.
  constexpr int n = 270;
  Script script;
  script.call(trials::create, 3);
  for (int label = 0; label < n; ++label) script.call(trials::table.insert, Key(label, 2), label);
  script.call(trials::table.size);
  for (int turn = 0; turn <= n; ++turn) script.call(trials::table.erase, Key(turn * 77 % n, 2));
  script.call(trials::table.insert, Key(1, 2), 1);
  script.call(trials::table.find, Key(1, 2));
  script.call(trials::table.size);
  script.run_beside_reference();
}
