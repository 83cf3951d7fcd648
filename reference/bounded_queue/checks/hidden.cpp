#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs and two queues match the reference", .points = 0.5,
               .needs = {"first in, first out"},
               .hint =
                   "Does each queue keep all its state in its own members, in types that are "
                   "wide enough for any capacity?") {
  for_all(20, [](Draw& draw) {
    Script script;
    int pushed = 0;
    script.call(trials::create, draw.integer<std::size_t>(1, 20));
    script.call(trials::create_other, draw.one_of<std::size_t>({1, 16, 256, 300}));
    draw.repeat(0, 120, [&] {
      const std::size_t action = draw.weighted({3, 3, 2, 2, 1, 1});
      const auto index = draw.integer<std::size_t>(0, 20);
      if (action == 0) script.call(trials::queue.push_back, Item(++pushed));
      if (action == 1) script.call(trials::queue.push_front, Item(++pushed));
      if (action == 2) script.call(trials::queue.pop_front);
      if (action == 3) script.call(trials::queue.pop_back);
      if (action == 4) script.call(trials::queue.at, index);
      if (action == 5) script.call(trials::swap_queues);
      script.call(trials::queue.size).quietly();
    });
    script.run_beside_reference();
  });

  // Random calls hardly ever fill a large queue.
  Script script;
  script.call(trials::create, 1100);
  script.call(trials::push_many, 1100, End::back);
  for (int item = 1100; item < 1105; ++item) {
    script.call(trials::queue.pop_front);
    script.call(trials::queue.push_back, Item(item));
  }
  script.call(trials::full);
  script.call(trials::queue.at, 1099);

  // Stepping back from cell 0 reaches indices that 16 bits cannot hold, from either end.
  script.call(trials::create, 70'000);
  for (const auto& pop : {trials::queue.pop_back, trials::queue.pop_front}) {
    for (int item = 1; item <= 3; ++item) script.call(trials::queue.push_front, Item(item));
    script.call(trials::queue.at, 1);
    script.call(trials::queue.size);
    script.call(pop);
    script.call(pop);
    script.call(trials::queue.push_back, Item(4));
    script.call(pop);
    script.call(pop);
  }
  script.run_beside_reference();
}
