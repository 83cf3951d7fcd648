#include <deque>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

enum class End { back, front };

/// Writes calls into a script, each with the outcome that a bounded std::deque has.
struct Model {
  explicit Model(std::size_t capacity) : capacity(capacity) {
    script.call(trials::create, capacity);
  }

  bool full() const { return items.size() == capacity; }

  Call<void> push(End end) {
    const Item item(++pushed);
    auto call = script.call(end == End::back ? trials::push_back : trials::push_front, item);
    if (full()) return call.throws("std::length_error");
    items.insert(end == End::back ? items.end() : items.begin(), item);
    return call;
  }

  Call<Item> pop(End end) {
    auto call = script.call(end == End::back ? trials::pop_back : trials::pop_front);
    if (items.empty()) return call.throws("std::out_of_range");
    const auto place = end == End::back ? items.end() - 1 : items.begin();
    call.returns(*place);
    items.erase(place);
    return call;
  }

  Call<Item> at(std::size_t index) {
    auto call = script.call(trials::at, index);
    return index < items.size() ? call.returns(items[index]) : call.throws("std::out_of_range");
  }

  void check_size() {
    script.call(trials::size).returns(items.size()).quietly();
    script.call(trials::empty).returns(items.empty()).quietly();
    script.call(trials::full).returns(full()).quietly();
  }

  /// Whether to push, so that the call is allowed.
  bool draw_push(Draw& draw) const {
    const bool push = !draw.chance(0.45);
    return items.empty() || (push && !full());
  }

  void push_or_pop(Draw& draw) {
    const End end = draw.one_of({End::back, End::front});
    if (draw_push(draw)) {
      push(end);
    } else {
      pop(end);
    }
  }

  void enqueue_or_dequeue(Draw& draw) {
    if (draw_push(draw)) {
      push(End::back);
    } else {
      pop(End::front);
    }
  }

  void drain_and_run() {
    while (!items.empty()) pop(End::front);
    script.run();
  }

  Script script;
  std::deque<Item> items;
  std::size_t capacity;
  int pushed = 0;
};

Model small_queue(Draw& draw) { return Model(draw.integer<std::size_t>(1, 9)); }

/// Fills a queue, turns it right round in both directions and empties it, under `limit`.
void limit_every_call(Draw& draw, const std::function<void(const Counts&)>& limit) {
  Model queue(draw.integer<std::size_t>(1, 200));
  const End first = draw.one_of({End::back, End::front});
  const End second = first == End::back ? End::front : End::back;
  while (!queue.full()) queue.push(first).costs(limit);
  for (const auto& [out, in] : {std::pair(second, first), std::pair(first, second)}) {
    for (std::size_t turn = 0; turn <= queue.capacity; ++turn) {
      queue.pop(out).costs(limit);
      queue.push(in).costs(limit);
    }
    queue.at(queue.capacity / 2).costs(limit).quietly();
    queue.script.call(trials::size).costs(limit).quietly();
  }
  while (!queue.items.empty()) queue.pop(second).costs(limit);
  queue.script.run();
}

}  // namespace

ASSAY_PROPERTY("first in, first out", .points = 2,
               .hint =
                   "Does an index go back to cell 0 after the last cell? Can you tell a full "
                   "ring from an empty one?") {
  for_all(
      [](Draw& draw) {
        Model queue = small_queue(draw);
        draw.repeat(0, 60, [&] { queue.enqueue_or_dequeue(draw); });
        queue.drain_and_run();
      },
      100);
}

ASSAY_PROPERTY("both ends work", .points = 2, .needs = {"first in, first out"},
               .hint =
                   "Which cell comes before cell 0? An unsigned 0 - 1 is huge, and a signed "
                   "-1 % n is still -1.") {
  for_all(
      [](Draw& draw) {
        Model queue = small_queue(draw);
        draw.repeat(0, 60, [&] { queue.push_or_pop(draw); });
        queue.drain_and_run();
      },
      100);
}

ASSAY_PROPERTY("at counts from the front", .points = 1, .needs = {"first in, first out"},
               .hint = "The front is not always in cell 0, and front + index may wrap round.") {
  for_all(
      [](Draw& draw) {
        Model queue = small_queue(draw);
        draw.repeat(0, 30, [&] {
          queue.enqueue_or_dequeue(draw);
          for (std::size_t index = 0; index < queue.items.size(); ++index)
            queue.at(index).quietly();
        });
        queue.drain_and_run();
      },
      100);
}

ASSAY_PROPERTY(
    "size, empty and full are right", .points = 1, .needs = {"first in, first out"},
    .hint = "What is the size once the back has wrapped round and lies before the front?") {
  for_all(
      [](Draw& draw) {
        Model queue = small_queue(draw);
        queue.check_size();
        draw.repeat(0, 30, [&] {
          queue.enqueue_or_dequeue(draw);
          queue.check_size();
        });
        queue.script.run();
      },
      100);
}

ASSAY_PROPERTY("misuse throws and changes nothing", .points = 1, .needs = {"both ends work"},
               .hint = "Test for full, empty or a bad index first, before you change anything.") {
  for_all(
      [](Draw& draw) {
        Model queue(draw.integer<std::size_t>(1, 4));
        draw.repeat(0, 30, [&] {
          const std::size_t action = draw.weighted({4, 4, 1, 0.5});
          const End end = draw.one_of({End::back, End::front});
          const auto beyond = draw.integer<std::size_t>(0, 5);
          if (action == 0) queue.push(end);
          if (action == 1) queue.pop(end);
          if (action == 2) queue.at(queue.items.size() + beyond);
          if (action == 3) queue.at(~std::size_t{0} - beyond);
          queue.check_size();
        });
        queue.drain_and_run();
      },
      100);
}

ASSAY_COST("a call moves O(1) items", .points = 1, .needs = {"both ends work"},
           .hint = "Leave the items where they are, and move the index of the front instead.") {
  for_all(
      [](Draw& draw) {
        limit_every_call(draw, [](const Counts& cost) {
          // The trial itself makes one copy, to pass or to return the item.
          expect(cost.moves <= 8 + 1, "copies or moves items ", cost.moves, " times");
        });
      },
      16);
}

ASSAY_COST("no allocation after construction", .points = 1, .needs = {"both ends work"},
           .hint = "Get all cells in the constructor, and reuse them.") {
  for_all(
      [](Draw& draw) {
        limit_every_call(
            draw, [](const Counts& cost) { expect(cost.allocations == 0, "allocates memory"); });
      },
      16);
}
