#include "assay/check.hpp"
#include "validity.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs match the reference", .points = 1,
               .needs = {"insert links a tower on each of its levels",
                         "erase unlinks a tower from each of its levels"},
               .hint = "Does the list work with very tall towers, and after it has been emptied?") {
  for_all(30, [](Draw& draw) {
    Script script;
    const auto height = draw.integer<std::size_t>(0, 15);
    script.call(trials::create, {{1, height}}, height, draw.index(10'000));
    const auto keys = draw.one_of<std::size_t>({3, 30, 200});
    draw.repeat(0, 300, [&] {
      const std::size_t action = draw.weighted({4, 3, 1, 1, 1});
      const OrderedKey key(static_cast<std::int64_t>(draw.index(keys)) - 1);
      if (action == 0) script.call(trials::insert, key);
      if (action == 1) script.call(trials::erase, key);
      if (action == 2) script.call(trials::contains, key);
      if (action == 3) script.call(trials::predecessor, key);
      if (action == 4) script.call(trials::successor, key);
    });
    script.run_beside_reference();
  });

  // Heights differ from the reference's, so the levels are judged on their own.
  Script script;
  script.call(trials::create, {{0, 15}, {100, 15}, {200, 15}}, 15, seeded_random().bits());
  for (std::int64_t key = 0; key < 300; ++key) script.call(trials::insert, OrderedKey(key));
  for (std::int64_t key = 0; key < 300; key += 4) script.call(trials::erase, OrderedKey(key));
  script.call(trials::survey).then(trials::expect_levels);
  script.run();
}
