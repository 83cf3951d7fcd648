#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

struct Deque : DequeModel {
  explicit Deque(Script& script) : DequeModel(script, trials::deque) {
    script.call(trials::create);
  }

  /// Pushes or pops several times in a row. Single random calls would hardly ever resize.
  void surge(Draw& draw, End in, End out) {
    const bool pops = draw.chance(0.45);
    for (int left = draw.integer(1, 40); left > 0; --left) {
      if (!pops) {
        push(in);
      } else if (!empty()) {
        pop(out);
      }
    }
  }
};

}  // namespace

ASSAY_PROPERTY("first in, first out", .points = 1,
               .hint =
                   "When you resize, the items may wrap round the end of the old array. Do they "
                   "arrive in their order, and where is the head afterwards? Can the ring shrink "
                   "to no cells at all?") {
  for_all(
      [](Draw& draw) {
        Script script;
        Deque deque(script);
        draw.repeat(0, 16, [&] { deque.surge(draw, End::back, End::front); });
        deque.drain(End::front);
        // A ring that shrinks whenever it runs empty would end up with no cells.
        for (int round = 0; round < 10; ++round) {
          deque.push(End::back);
          deque.pop(End::front);
        }
        script.run();
      },
      50);
}

ASSAY_PROPERTY("both ends work", .points = 2, .needs = {"first in, first out"},
               .hint =
                   "Which cell comes before cell 0? A resize changes every index, so work out a "
                   "cell only after growing, and take an item out before shrinking.") {
  for_all(
      [](Draw& draw) {
        Script script;
        Deque deque(script);
        draw.repeat(0, 16, [&] {
          const End end = draw.one_of({End::back, End::front});
          deque.surge(draw, end, end);
        });
        deque.drain(draw.one_of({End::front, End::back}));
        script.run();
      },
      60);
}

ASSAY_PROPERTY("at, size and empty are right", .points = 1, .needs = {"first in, first out"},
               .hint = "The front is not always in cell 0, and front + index may wrap round.") {
  for_all(
      [](Draw& draw) {
        Script script;
        Deque deque(script);
        deque.check_size();
        draw.repeat(0, 12, [&] {
          deque.surge(draw, End::back, End::front);
          deque.check_size();
          deque.check_items();
        });
        script.run();
      },
      40);
}

ASSAY_PROPERTY("misuse throws and changes nothing", .points = 1, .needs = {"both ends work"},
               .hint = "Test for an empty deque or a bad index before you change anything.") {
  for_all(
      [](Draw& draw) {
        Script script;
        Deque deque(script);
        draw.repeat(0, 30, [&] {
          deque.call_carelessly(draw);
          deque.check_size();
        });
        deque.drain(End::front);
        script.run();
      },
      60);
}

ASSAY_EXAMPLE("the items lie in one ring", .points = 1, .needs = {"both ends work"},
              .hint = "Keep the items themselves in one array, and let at return a cell of it.") {
  Script script;
  script.call(trials::create);
  int size = 0;
  for (const int count : {3, 20, 100, 500}) {
    script.call(trials::push_many, count, End::back);
    script.call(trials::push_many, count, End::front);
    size += 2 * count;
    script.call(trials::count_jumps, size)
        .at_most(&Counts::moves, 0, "copies and moves by at")
        .then([](int jumps) {
          expect(jumps <= 1, "the addresses jump ", jumps, " times, but a ring wraps only once");
        });
  }
  script.run();
}
