#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs and two sets match the reference", .points = 0.5,
               .needs = {"contains what was inserted"},
               .hint =
                   "Does each set keep its counters in its own members, in types that are wide "
                   "enough for any u?") {
  for_all(20, [](Draw& draw) {
    Script script;
    const auto q = draw.integer<std::size_t>(1, 40);
    script.call(trials::create_large_arrays, q);
    script.call(trials::create);
    script.call(trials::create_other, q);
    draw.repeat(0, 200, [&] {
      const std::size_t action = draw.weighted({10, 6, 6, 1, 2});
      const std::size_t key = draw.index(q);
      if (action == 0) script.call(trials::insert, key);
      if (action == 1) script.call(trials::erase, key);
      if (action == 2) script.call(trials::contains, key);
      if (action == 3) script.call(trials::clear);
      if (action == 4) script.call(trials::swap_sets);
      script.call(trials::size).quietly();
    });
    script.run_beside_reference();
  });

  // Random calls never pass 16 bits.
  constexpr std::size_t q = 66'000;
  Script script;
  script.call(trials::create_large_arrays, q);
  script.call(trials::create);
  script.call(trials::insert_many, q - 1);
  script.call(trials::erase, 1);
  for (const std::size_t key : trials::List{0, 1, q - 2, q - 1}) script.call(trials::contains, key);
  script.call(trials::size);
  script.run_beside_reference();
}
