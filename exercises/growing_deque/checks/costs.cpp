#include "assay/check.hpp"
#include "queue_laws.hpp"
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

void expect_stored_items() {
  expect_stored_items(trials::deque, [](Script& script) { script.call(trials::create); });
}

void fill_and_empty(End in) {
  // Small sizes come first, so that quadratic work gets a verdict on its cost, not a timeout.
  for (const int size : {200, 800, 5000, 50'000}) {
    Account account;
    account.repeat(trials::push_many, size, in);
    account.repeat(trials::pop_many, size, opposite(in));
    account.run();
  }
}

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

/// The sizes on the way up to `most` and down to 0, twice.
std::vector<int> sizes_up_and_down(int most) {
  std::vector<int> sizes{0};
  for (int round = 0; round < 2; ++round) {
    while (sizes.back() < most) sizes.push_back(2 * sizes.back() + 1);
    while (sizes.back() > 0) sizes.push_back(sizes.back() - sizes.back() / 4 - 1);
  }
  return sizes;
}

/// Takes a new deque through `sizes`, which start with 0. Passes on what each step cost.
Script visit(const std::vector<int>& sizes, End in,
             const std::function<void(const Counts&)>& note) {
  Script script;
  script.call(trials::create).costs(note);
  for (std::size_t step = 1; step < sizes.size(); ++step) {
    const int change = sizes[step] - sizes[step - 1];
    if (change > 0) script.call(trials::push_many, change, in).costs(note);
    if (change < 0) script.call(trials::pop_many, -change, opposite(in)).costs(note);
  }
  return script;
}

int bytes_allowed(int size) { return 64 * size + 2048; }

void watch_space(int most, End in) {
  std::vector<int> sizes = sizes_up_and_down(most);
  std::size_t steps = 0;
  std::size_t steps_to_worst = 0;
  std::int64_t bytes = 0;
  double worst = 1;
  visit(sizes, in, [&](const Counts& cost) {
    bytes += cost.heap_bytes;
    const double share = static_cast<double>(bytes) / bytes_allowed(sizes[steps++]);
    if (share <= worst) return;
    worst = share;
    steps_to_worst = steps;
  }).run();
  if (steps_to_worst == 0) return;

  // Leaked bytes are charged elsewhere, so count only those that the deque frees when it goes.
  sizes.resize(steps_to_worst);
  Script script = visit(sizes, in, [](const Counts& /*cost*/) {});
  script.call(trials::destroy).costs([size = sizes.back()](const Counts& cost) {
    expect(-cost.heap_bytes <= bytes_allowed(size), size, " items took ", -cost.heap_bytes,
           " bytes, allowed: ", bytes_allowed(size));
  });
  script.run();
}

/// How often a deque of `size` items takes more memory in `pushes` more, counted up to `most`.
int growths_after(int size, End end, int pushes, int most) {
  int growths = 0;
  Script script;
  script.call(trials::create);
  script.call(trials::push_many, size, end);
  script.call(trials::count_growths, end, pushes, most).then([&](int count) { growths = count; });
  script.run();
  return growths;
}

}  // namespace

ASSAY_COST("the items are not kept in separate blocks", .points = 0.25, .cap = 0.25,
           .hint = "Write the ring yourself, in one array that holds the items themselves.") {
  // An array that grows by a factor takes more memory only a few times.
  if (growths_after(200, End::back, 2400, 12) < 12) return;

  Script script;
  script.call(trials::create);
  // Both ends, because the nodes of a list that grows at one end may be evenly spaced too.
  for (const End end : {End::back, End::front}) script.call(trials::push_many, 500, end);
  const char* const problem =
      "the pushes keep allocating, and at shows no single array, as with a std::deque or a "
      "std::list";
  script.call(trials::count_jumps, 1000)
      .then([=](int jumps) { expect(jumps <= 4, problem); })
      .costs([=](const Counts& cost) { expect(cost.moves == 0, problem); });
  script.run();
}

ASSAY_COST(
    "the array grows by a factor", .points = 0.25, .cap = 0.4,
    .hint = "Start with a few cells, and double their number whenever they are all in use.") {
  expect(growths_after(1, End::back, 99'999, 1) > 0 || growths_after(1, End::front, 99'999, 1) > 0,
         "the array never grows");

  constexpr int pushes = 12'000;
  constexpr int allowed = 40 * pushes;
  Script script;
  script.call(trials::create);
  script.call(trials::count_relocations, pushes, allowed).then([](int relocations) {
    expect(relocations <= allowed, "items went to other cells over 40 times per push");
  });
  script.run();
}

ASSAY_COST("items stay in their cells between resizes", .points = 0.25, .cap = 0.4,
           .hint = "Leave the items where they are, and let the ends of the deque wrap round.") {
  // No usual ring resizes near this size.
  constexpr int size = 111;
  for (const End out : {End::front, End::back}) {
    Script script;
    script.call(trials::create);
    script.call(trials::push_many, size, End::back);
    script.call(trials::count_shifts, 4000, out, opposite(out), size).then([](int shifts) {
      expect(shifts <= 3, "the middle item went to another cell in ", shifts,
             " rounds, but a ring leaves it where it is");
    });
    script.run();
  }
}

ASSAY_COST("filling and emptying take amortized O(1)", .points = 0.75,
           .hint =
               "A resize moves all n items, so the next one must be about n calls away. Grow and "
               "shrink by a factor, and shift nothing in between.") {
  expect_stored_items();
  fill_and_empty(End::back);
}

ASSAY_COST("hovering at a resize takes amortized O(1)", .points = 0.75,
           .hint =
               "Just after a resize, the ring must be far from both growing and shrinking. How "
               "full is it just after it has doubled?") {
  expect_stored_items();
  for (const auto& [size, swing] : {std::pair(200, 1), std::pair(400, 3), std::pair(1500, 10)}) {
    for (const End end : {End::back, End::front}) {
      hover_at_resize(size, swing, end, true);
      hover_at_resize(size, swing, end, false);
    }
  }
}

ASSAY_COST("a steady queue reuses its cells", .points = 0.5,
           .hint =
               "When an end of the deque reaches the end of the array, wrap round to the cells "
               "that pops have freed. Resize only because of the number of items.") {
  expect_stored_items();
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

ASSAY_COST("space is O(n)", .points = 0.75,
           .hint =
               "Does pop_front shrink the ring, again and again? std::vector::resize keeps its "
               "memory, so move the items to a new vector.") {
  expect_stored_items();
  for (const int most : {700, 4000}) watch_space(most, End::back);
}

ASSAY_COST("push_front and pop_back keep the same bounds", .points = 0.75,
           .hint = "Do they grow and shrink the ring just as push_back and pop_front do?") {
  expect_stored_items();
  fill_and_empty(End::front);
  for (const int most : {700, 4000}) watch_space(most, End::front);
}
