#pragma once

// What the checks of all double-ended queues share.

#include "assay/deque.hpp"
#include "assay/expect.hpp"

namespace assay {

/// Moves the front of an empty ring on by up to `most_turns` cells, and then adds up to
/// `most_items`. With `for_every`, that is each start position and each wrap-around.
inline void reach_any_state(DequeModel& queue, Draw& draw, std::size_t most_turns,
                            std::size_t most_items) {
  draw.repeat(0, most_turns, [&] {
    queue.push(End::back);
    queue.pop(End::front);
  });
  draw.repeat(0, most_items, [&] { queue.push(End::back); });
}

/// A push or a pop at either end, unless it would throw or leave more than `most_items`.
inline void change_an_end(DequeModel& queue, Draw& draw, std::size_t most_items) {
  const End end = draw.one_of({End::back, End::front});
  const bool pops = draw.chance(0.45);
  if (pops && !queue.empty()) queue.pop(end);
  if (!pops && queue.size() < most_items) queue.push(end);
}

/// Checks that do not judge the items must not reward storing none. `create` adds the call that
/// makes a queue with room for six items.
template <class Create>
void expect_stored_items(const DequeTrials& trials, Create create) {
  for (const auto& pop : {trials.pop_front, trials.pop_back}) {
    std::vector<int> labels;
    Script script;
    create(script);
    for (int label = 0; label < 6; ++label) script.call(trials.push_back, Item(label));
    for (int i = 0; i < 2; ++i) {
      script.call(pop).then([&](const Item& item) { labels.push_back(Inspect::label(item)); });
    }
    script.run();
    if (labels[0] != labels[1]) return;
  }
  fail("the pops always return the same item, so no items are stored");
}

}  // namespace assay
