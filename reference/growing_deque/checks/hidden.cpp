#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_PROPERTY("long runs and two deques match the reference", .points = 0.75,
               .needs = {"first in, first out"},
               .hint =
                   "Does each deque keep all its state in its own members, in types that are "
                   "wide enough for any size?") {
  for_all(15, [](Draw& draw) {
    Script script;
    script.call(trials::create);
    script.call(trials::create_other);
    int size = 0;
    int other_size = 0;
    draw.repeat(0, 30, [&] {
      const std::size_t action = draw.weighted({3, 3, 1});
      const End end = draw.one_of({End::back, End::front});
      const int count = draw.integer(0, action == 1 ? size : 600);
      if (action == 2) {
        script.call(trials::swap_deques);
        std::swap(size, other_size);
      } else {
        script.call(action == 0 ? trials::push_many : trials::pop_many, count, end);
        size += action == 0 ? count : -count;
      }
      script.call(trials::deque.size).quietly();
      for (const int index : {0, size / 2, size - 1}) {
        script.call(trials::deque.at, index).quietly();
      }
    });
    script.run_beside_reference();
  });

  // Two deques whose sizes and heads are sure to differ.
  Script both;
  both.call(trials::create);
  both.call(trials::create_other);
  for (const int count : {3, 20, 7, 9, 4, 5}) {
    both.call(trials::push_many, count, End::back);
    both.call(trials::deque.at, 0);
    both.call(trials::pop_many, count / 3, End::front);
    both.call(trials::deque.size);
    both.call(trials::swap_deques);
  }
  both.run_beside_reference();

  // Random calls never pass 16 bits.
  Script script;
  script.call(trials::create);
  script.call(trials::push_many, 66'000, End::back);
  script.call(trials::push_many, 10, End::front);
  for (const std::size_t index : {0, 10, 66'009}) script.call(trials::deque.at, index);
  script.call(trials::deque.pop_back);
  script.call(trials::deque.size);
  script.run_beside_reference();
}
