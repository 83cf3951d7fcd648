#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// Writes a script in which the moves so far must always be paid for by the calls so far.
class Account {
 public:
  Account() { script_.call(trials::create); }

  void repeat(const Trial<void(int, End)>& trial, int count, End end) {
    script_.call(trial, count, end).costs(charge(count));
  }

  void seek_resize(const Trial<int(End, int)>& trial, End end, int most) {
    script_.call(trial, end, most).then([this](int calls) { calls_ += calls; }).costs(charge(0));
  }

  void hover(int rounds, int swing, End end) {
    script_.call(trials::hover, rounds, swing, end).costs(charge(2 * rounds * swing));
  }

  void run() { script_.run(); }

 private:
  std::function<void(const Counts&)> charge(int calls) {
    return [this, calls](const Counts& cost) {
      calls_ += calls;
      moves_ += cost.moves;
      const std::int64_t allowed = 32 * calls_ + 1000;
      expect(moves_ <= allowed, calls_, " calls so far have copied or moved items ", moves_,
             " times, allowed: ", allowed);
    };
  }

  Script script_;
  std::int64_t calls_ = 0;
  std::int64_t moves_ = 0;
};

/// Goes to and fro across the first resize above `size`, or below it, by `swing` items.
void hover_at_resize(int size, int swing, End end, bool growing) {
  Account account;
  account.repeat(trials::push_many, size, end);
  if (growing) {
    account.seek_resize(trials::push_until_resize, end, 3 * size);
  } else {
    account.seek_resize(trials::pop_until_resize, end, size - swing);
    account.repeat(trials::push_many, swing, end);
  }
  account.hover(size / swing, swing, end);
  account.run();
}

/// Fills and empties a deque twice, and looks at its memory at many sizes on the way.
void watch_space(int most, End in, End out) {
  Script script;
  std::int64_t bytes = 0;
  int size = 0;
  const auto weigh = [&](Call<void> call) {
    call.costs([&bytes, size](const Counts& cost) {
      bytes += cost.heap_bytes;
      const int allowed = 64 * size + 2048;
      expect(bytes <= allowed, size, " items take ", bytes, " bytes, allowed: ", allowed);
    });
  };
  weigh(script.call(trials::create));
  for (int round = 0; round < 2; ++round) {
    while (size < most) {
      const int count = size + 1;
      size += count;
      weigh(script.call(trials::push_many, count, in));
    }
    while (size > 0) {
      const int count = size / 4 + 1;
      size -= count;
      weigh(script.call(trials::pop_many, count, out));
    }
  }
  script.run();
}

}  // namespace

ASSAY_COST("filling and emptying take amortized O(1)", .points = 2,
           .needs = {"the items lie in one ring"},
           .hint =
               "A resize moves all n items, so the next one must be about n calls away. Grow and "
               "shrink by a factor, and shift nothing in between.") {
  // Small sizes come first, so that quadratic work gets a verdict on its cost, not a timeout.
  for (const int size : {200, 800, 3000, 12'000, 50'000}) {
    for (const End in : {End::back, End::front}) {
      Account account;
      account.repeat(trials::push_many, size, in);
      account.repeat(trials::pop_many, size, opposite(in));
      account.run();
    }
  }
}

ASSAY_COST("hovering at a resize takes amortized O(1)", .points = 1,
           .needs = {"the items lie in one ring"},
           .hint =
               "Just after a resize, the ring must be far from both growing and shrinking. How "
               "full is it just after it has doubled?") {
  for (const auto& [size, swing] : {std::pair(200, 1), std::pair(400, 3), std::pair(1500, 10)}) {
    for (const End end : {End::back, End::front}) {
      hover_at_resize(size, swing, end, true);
      hover_at_resize(size, swing, end, false);
    }
  }
}

ASSAY_COST("a steady queue reuses its cells", .points = 1, .needs = {"the items lie in one ring"},
           .hint =
               "When an end of the deque reaches the end of the array, wrap round to the cells "
               "that pops have freed. Resize only because of the number of items.") {
  constexpr int size = 100;
  for (const End out : {End::front, End::back}) {
    Script script;
    script.call(trials::create);
    script.call(trials::push_many, size, opposite(out));
    // Enough for several turns of the largest ring that the bound on space allows.
    script.call(trials::turn, 80 * size, out, opposite(out)).then([](int resized) {
      expect(resized <= 2, resized, " calls allocate or move many items, allowed: 2");
    });
    script.run();
  }
}

ASSAY_COST("space is O(n)", .points = 1, .needs = {"the items lie in one ring"},
           .hint =
               "Do both pops shrink the ring, again and again? std::vector::resize keeps its "
               "memory, so move the items to a new vector.") {
  for (const int most : {700, 4000}) {
    watch_space(most, End::back, End::front);
    watch_space(most, End::front, End::back);
  }
}
