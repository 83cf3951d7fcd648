#include "assay/check.hpp"
#include "queue_laws.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

struct Deque : DequeModel {
  explicit Deque(Script& script) : DequeModel(script, trials::deque) {
    script.call(trials::create);
  }

  void push_some(Draw& draw, std::size_t least, std::size_t most) {
    draw.repeat(least, most, [&] { push(End::back); });
  }

  /// Leaves so many items that the ring has no reason to shrink.
  void pop_a_third(End end) {
    for (std::size_t left = (size() + 2) / 3; left > 0; --left) pop(end);
  }

  /// Pushes or pops several times in a row. Single random calls would hardly ever resize.
  void push_or_pop_several(Draw& draw, End end) {
    const bool pops = draw.chance(0.45);
    for (int left = draw.integer(1, 40); left > 0; --left) {
      if (!pops) {
        push(end);
      } else if (size() > 1) {
        pop(end);
      }
    }
  }
};

/// Tries `calls` on new deques.
void for_deques(int cases, void (*calls)(Deque&, Draw&)) {
  for_all(cases, [=](Draw& draw) {
    Script script;
    Deque deque(script);
    calls(deque, draw);
    script.run();
  });
}

/// Grows and shrinks several times, from a front that does not lie in cell 0.
void go_up_and_down(End in, End out) {
  Script script;
  Deque deque(script);
  for (const std::size_t size : {40, 3, 300, 20, 1300, 100, 600, 1}) {
    while (deque.size() < size) deque.push(in);
    while (deque.size() > size) deque.pop(out);
  }
  script.run();
}

}  // namespace

ASSAY_PROPERTY("first in, first out", .points = 1,
               .hint = "push_back writes just past the back item. pop_front reads the front one.") {
  for_deques(10, [](Deque& deque, Draw& draw) {
    deque.push_some(draw, 2, 7);
    deque.pop_a_third(End::front);
  });
}

ASSAY_PROPERTY("pop_back takes the newest item", .points = 0.5,
               .hint = "Does your index of the back name the last item, or the cell after it?") {
  for_deques(10, [](Deque& deque, Draw& draw) {
    deque.push_some(draw, 2, 7);
    deque.pop_a_third(End::back);
  });
}

ASSAY_PROPERTY("push_front puts an item first", .points = 0.5,
               .hint = "The new item goes into the cell before the front one.") {
  for_deques(10, [](Deque& deque, Draw& draw) {
    deque.push_some(draw, 6, 7);
    // The pop makes room, so that the push neither grows the ring nor steps back from cell 0.
    deque.pop(End::front);
    deque.push(End::front);
    deque.pop_a_third(End::front);
  });
}

ASSAY_PROPERTY("at, size and empty are right", .points = 0.75,
               .hint =
                   "The front is not always in cell 0, and front + index may wrap round. Are your "
                   "indices std::size_t members of each deque?",
               .large_cases = true) {
  for_deques(15, [](Deque& deque, Draw& draw) {
    deque.check_size();
    deque.push_some(draw, 3, 7);
    deque.check_items();
    // The length stays the same, so the ring wraps but need not resize.
    draw.repeat(1, 70, [&] {
      deque.pop(End::front);
      deque.push(End::back);
      deque.check_size();
      deque.check_items();
    });
  });

  // A size of over 16 bits, beside a second deque.
  Script script;
  script.call(trials::create);
  script.call(trials::push_many, 66'000, End::back);
  script.call(trials::pop_many, 10, End::front);
  script.call(trials::create_other);
  script.call(trials::deque.size).returns(65'990);
  script.call(trials::swap_deques);
  script.call(trials::deque.push_back, Item(7));
  script.call(trials::deque.pop_front).returns(Item(7));
  script.call(trials::swap_deques);
  script.call(trials::deque.at, 0).returns(Item(10));
  script.run();
}

ASSAY_PROPERTY("growing keeps the order", .points = 0.75,
               .hint =
                   "The items may wrap round the end of the old array. Do they arrive in their "
                   "order, and where is the head afterwards?") {
  for_deques(15, [](Deque& deque, Draw& draw) {
    deque.push_some(draw, 2, 4);
    draw.repeat(1, 120, [&] {
      for (int i = 0; i < 3; ++i) deque.push(End::back);
      for (int i = 0; i < 2; ++i) deque.pop(End::front);
    });
  });
}

ASSAY_PROPERTY("shrinking loses nothing", .points = 0.75,
               .hint =
                   "Take the item out before you shrink, and move the others from the head on. Can "
                   "the ring shrink to no cells at all?") {
  for_deques(20, [](Deque& deque, Draw& draw) {
    deque.push_some(draw, 1, 150);
    deque.drain(End::front);
    // A ring that shrinks whenever it runs empty would end up with no cells.
    for (int round = 0; round < 10; ++round) {
      deque.push(End::back);
      deque.pop(End::front);
    }
  });
  go_up_and_down(End::back, End::front);
}

ASSAY_PROPERTY("both ends work", .points = 0.75,
               .hint =
                   "Which cell comes before cell 0? A resize changes every index, so work out a "
                   "cell only after growing, and take an item out before shrinking.") {
  for_every([](Draw& draw) {
    Script script;
    Deque deque(script);
    reach_any_state(deque, draw, 8, 9);
    change_an_end(deque, draw, 10);
    deque.check_size();
    deque.drain(draw.one_of({End::front, End::back}));
    script.run();
  });
  for (const End in : {End::front, End::back}) go_up_and_down(in, End::back);
  for_deques(40, [](Deque& deque, Draw& draw) {
    draw.repeat(0, 16, [&] {
      const End end = draw.one_of({End::back, End::front});
      deque.push_or_pop_several(draw, end);
    });
    deque.check_size();
    deque.drain(draw.one_of({End::front, End::back}));
    deque.check_size();
    for (int round = 0; round < 10; ++round) {
      deque.push(End::front);
      deque.pop(End::back);
    }
  });
}

ASSAY_PROPERTY("misuse throws and changes nothing", .points = 1,
               .hint = "Test for an empty deque or a bad index before you change anything.") {
  for_deques(10, [](Deque& deque, Draw& draw) {
    deque.ignore_items();
    draw.repeat(1, 2, [&] {
      deque.pop(End::front);
      deque.pop(End::back);
      deque.at(0);
      deque.push(End::back);
      deque.at(1);
      deque.at(draw.integer<std::size_t>(2, 70));
      deque.at(~std::size_t{0});
      deque.check_size();
      deque.pop(End::front);
    });
  });
  expect_stored_items(trials::deque, [](Script& script) { script.call(trials::create); });
}

ASSAY_EXAMPLE("the items lie in one ring", .points = 0.5,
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

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Each new[] needs a delete[]: in the destructor, and when you resize.");
