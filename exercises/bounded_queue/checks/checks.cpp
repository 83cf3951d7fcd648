#include "assay/check.hpp"
#include "queue_laws.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// A new queue, and a script of calls on it.
struct Queue : DequeModel {
  Queue(Script& script, std::size_t capacity)
      : DequeModel(script, trials::queue, capacity), script(script), capacity(capacity) {
    script.call(trials::create, capacity);
  }

  void push_some(Draw& draw, std::size_t least, std::size_t most) {
    draw.repeat(least, most, [&] { push(End::back); });
  }

  /// A push or a pop that is allowed, and that does not fill the queue.
  void push_or_pop(Draw& draw, End in, End out) {
    const bool pops = draw.chance(0.45);
    if (empty() || (!pops && size() + 1 < capacity)) {
      push(in);
    } else {
      pop(out);
    }
  }

  void check_full() { script.call(trials::full).returns(full()).quietly(); }

  Script& script;
  std::size_t capacity;
};

/// The checks of plain use push fewer items than this in all, so they never fill or wrap the ring.
constexpr std::size_t roomy = 10;

/// Tries `calls` on new queues with capacities from `least` to `most`.
void for_queues(std::size_t least, std::size_t most, int cases, void (*calls)(Queue&, Draw&)) {
  for_all(cases, [=](Draw& draw) {
    Script script;
    Queue queue(script, draw.integer(least, most));
    calls(queue, draw);
    script.run();
  });
}

enum class Items { judged, ignored };

/// Tries `calls` on tiny queues, with each start position and each size that leaves `spare` cells.
void for_every_state(std::size_t spare, Items items, void (*calls)(Queue&, Draw&)) {
  for_every([=](Draw& draw) {
    Script script;
    Queue queue(script, 1 + spare + draw.index(3));
    if (items == Items::ignored) queue.ignore_items();
    reach_any_state(queue, draw, queue.capacity + 1, queue.capacity - spare);
    calls(queue, draw);
    queue.drain(End::front);
    script.run();
  });
}

void expect_stored_items() {
  expect_stored_items(trials::queue, [](Script& script) { script.call(trials::create, roomy); });
}

/// Fills a queue, turns it right round in both directions and empties it, under `limit`.
void limit_every_call(const std::function<void(const Counts&)>& limit) {
  expect_stored_items();
  for (const std::size_t capacity : {1, 12, 140}) {
    for (const End first : {End::back, End::front}) {
      Script script;
      Queue queue(script, capacity);
      const End second = opposite(first);
      while (!queue.full()) queue.push(first).costs(limit);
      for (const End out : {second, first}) {
        for (std::size_t turn = 0; turn <= capacity; ++turn) {
          queue.pop(out).costs(limit);
          queue.push(opposite(out)).costs(limit);
        }
        queue.at(capacity / 2).costs(limit).quietly();
        script.call(trials::queue.size).costs(limit).quietly();
      }
      while (!queue.empty()) queue.pop(second).costs(limit);
      script.run_for_costs();
    }
  }
}

}  // namespace

ASSAY_PROPERTY("first in, first out", .points = 1,
               .hint = "push_back writes just past the back item. pop_front reads the front one.") {
  for_queues(roomy, 20, 100, [](Queue& queue, Draw& draw) {
    draw.repeat(1, 8, [&] { queue.push_or_pop(draw, End::back, End::front); });
    queue.drain(End::front);
  });
}

ASSAY_PROPERTY("pop_back takes the newest item", .points = 0.5,
               .hint = "Does your index of the back name the last item, or the cell after it?") {
  for_queues(roomy, 20, 15, [](Queue& queue, Draw& draw) {
    draw.repeat(1, 8, [&] { queue.push_or_pop(draw, End::back, End::back); });
    queue.drain(End::back);
  });
}

ASSAY_PROPERTY("push_front puts an item first", .points = 0.5,
               .hint = "The new item goes into the cell before the front one.") {
  for_queues(roomy, 20, 10, [](Queue& queue, Draw& draw) {
    queue.push_some(draw, 3, 7);
    // The pops make room, so that no push steps back from cell 0.
    for (int i = 0; i < 2; ++i) queue.pop(End::front);
    draw.repeat(1, 2, [&] { queue.push(End::front); });
    queue.drain(End::front);
  });
}

ASSAY_PROPERTY("at counts from the front", .points = 0.5, .hint = "at(0) is the front item.") {
  for_queues(roomy, 20, 5, [](Queue& queue, Draw& draw) {
    queue.push_some(draw, 3, 8);
    queue.check_items();
  });
}

ASSAY_PROPERTY(
    "size and empty are right", .points = 1,
    .hint = "A new queue has size 0, and each push adds one. Each queue has its own members.") {
  for_queues(roomy, 20, 5, [](Queue& queue, Draw& draw) {
    queue.check_size();
    draw.repeat(2, 8, [&] {
      queue.push(End::back);
      queue.check_size();
    });
    queue.script.call(trials::create_other, roomy);
    queue.check_size();
    queue.script.call(trials::swap_queues);
    queue.script.call(trials::queue.size).returns(0);
  });
}

ASSAY_PROPERTY("the ring wraps round", .points = 0.5,
               .hint = "Does each index go back to cell 0 after the last cell?") {
  for_every_state(1, Items::judged, [](Queue& /*queue*/, Draw& /*draw*/) {});
  for_queues(2, 9, 25, [](Queue& queue, Draw& draw) {
    draw.repeat(0, 50, [&] { queue.push_or_pop(draw, End::back, End::front); });
    queue.drain(End::front);
  });
}

ASSAY_PROPERTY("at and size are right in a wrapped ring", .points = 0.5,
               .hint =
                   "The front is not always in cell 0. The back may lie before it, and front + "
                   "index may wrap round.") {
  for_every_state(1, Items::judged, [](Queue& queue, Draw& /*draw*/) {
    queue.check_size();
    queue.check_items();
  });
  for_queues(3, 9, 25, [](Queue& queue, Draw& draw) {
    draw.repeat(0, 40, [&] {
      queue.push_or_pop(draw, End::back, End::front);
      queue.check_size();
      queue.check_items();
    });
  });
}

ASSAY_PROPERTY("both ends work", .points = 0.5,
               .hint =
                   "Which cell comes before cell 0? An unsigned 0 - 1 is huge, and a signed -1 % n "
                   "is still -1. Is each index a std::size_t?") {
  for_every_state(1, Items::judged, [](Queue& queue, Draw& draw) {
    draw.repeat(1, 2, [&] { change_an_end(queue, draw, queue.capacity - 1); });
    queue.check_size();
  });
  const auto many_changes = [](Queue& queue, Draw& draw) {
    queue.push(End::front);
    draw.repeat(0, 50, [&] { change_an_end(queue, draw, queue.capacity - 1); });
    queue.check_size();
    queue.drain(End::front);
  };
  for_queues(2, 9, 70, many_changes);
  // Stepping back from cell 0 here needs an index of over 16 bits.
  for_queues(70'000, 70'000, 2, many_changes);
}

ASSAY_EXAMPLE("a queue holds n items", .points = 0.5,
              .hint =
                  "Can you tell a full ring from an empty one? If one cell stays free, you need "
                  "n + 1 cells.") {
  for (std::size_t capacity = 1; capacity <= 5; ++capacity) {
    Script script;
    Queue queue(script, capacity);
    queue.ignore_items();
    queue.check_full();
    while (!queue.full()) {
      queue.push(End::back);
      queue.check_full();
    }
    queue.check_size();
    queue.drain(End::front);
    queue.check_full();
    script.run();
  }
  expect_stored_items();
}

ASSAY_PROPERTY("a full queue refuses push_back", .points = 0.5,
               .hint = "Test for a full queue first, wherever in the array its front lies.") {
  for_every_state(0, Items::ignored, [](Queue& queue, Draw& /*draw*/) {
    while (!queue.full()) queue.push(End::back);
    queue.check_full();
    queue.push(End::back);
    queue.check_size();
  });
  expect_stored_items();
}

ASSAY_PROPERTY("asking for an absent item throws", .points = 1,
               .hint = "Test for an empty queue or a bad index before you change anything.") {
  for_queues(roomy, 20, 10, [](Queue& queue, Draw& draw) {
    queue.ignore_items();
    draw.repeat(1, 2, [&] {
      queue.pop(End::front);
      queue.at(0);
      queue.push_some(draw, 1, 3);
      for (const auto index : {queue.size(), queue.capacity, ~std::size_t{0}}) queue.at(index);
      queue.drain(End::front);
    });
  });
  expect_stored_items();
}

ASSAY_PROPERTY("misuse throws and changes nothing", .points = 0.25,
               .hint = "At both ends, test for full or empty before you change anything.") {
  for_every_state(0, Items::judged, [](Queue& queue, Draw& draw) {
    const End end = draw.one_of({End::back, End::front});
    if (queue.full()) queue.push(end);
    if (queue.empty()) queue.pop(end);
    queue.at(queue.size());
    queue.check_size();
  });
  for_queues(1, 4, 50, [](Queue& queue, Draw& draw) {
    draw.repeat(0, 30, [&] {
      queue.call_carelessly(draw);
      queue.check_size();
      queue.check_full();
    });
    queue.drain(End::front);
  });
}

ASSAY_COST("the items lie in one array", .points = 0.25, .cap = 0.25,
           .hint = "Write the ring yourself, in an array that the constructor allocates.") {
  constexpr int capacity = 5000;
  std::int64_t bytes = 0;
  const auto add_bytes = [&](const Counts& cost) { bytes += cost.heap_bytes; };
  Script start;
  start.call(trials::create, capacity).costs(add_bytes);
  start.call(trials::queue.push_back, Item(1)).costs(add_bytes);
  start.run_for_costs();
  // Whatever else it allocates later, a queue that starts with room for all items has its array.
  if (bytes >= capacity * std::int64_t{sizeof(Item)}) return;

  bytes = 0;
  Script script;
  script.call(trials::create, capacity);
  // Both ends, because the nodes of a list that grows at one end may be evenly spaced too.
  for (const End end : {End::back, End::front}) {
    script.call(trials::push_many, 1000, end).costs(add_bytes);
  }
  script.call(trials::is_scattered, 2000).then([&](bool scattered) {
    expect(!scattered || bytes <= 0,
           "the items lie in separate blocks that the pushes allocated, as in a std::deque or a "
           "std::list");
  });
  script.run();
}

// This goes by addresses, because code that only prints the items may copy them all too.
ASSAY_EXAMPLE(
    "items stay in their cells", .points = 0.25, .cap = 0.4,
    .hint = "Leave the items where they are, and let the indices of the ends wrap round.") {
  for (const End out : {End::front, End::back}) {
    Script script;
    script.call(trials::create, 24);
    script.call(trials::push_many, 20, End::back);
    script.call(trials::count_shifts, 300, out, opposite(out), 20).then([](int shifts) {
      expect(shifts <= 4, "the middle item went to another cell in ", shifts,
             " rounds, but a ring leaves it where it is");
    });
    script.call(trials::count_cells, 300).then([](std::size_t cells) {
      expect(cells <= 4 * 24 + 64, "the front went through ", cells,
             " cells, but a ring for 24 items needs only 25");
    });
    script.run();
  }
}

// These two are small, so they need no higher limit on steps, and an endless loop ends sooner.

ASSAY_EXAMPLE("a call moves O(1) items", .points = 0.75,
              .hint = "A call needs one item only. Does it copy the array, or loop over it?") {
  limit_every_call([](const Counts& cost) {
    // The trial itself makes one copy, to pass or to return the item.
    expect(cost.moves <= 8 + 1, "copies or moves items ", cost.moves, " times");
  });
}

ASSAY_EXAMPLE("no allocation after construction", .points = 0.5,
              .hint = "Get all cells in the constructor, and reuse them.") {
  limit_every_call([](const Counts& cost) { expect(cost.allocations == 0, "allocates memory"); });
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "What you get with new[] needs a delete[] in the destructor.");
