#include <array>
#include <set>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::List;

namespace {

/// Mostly an index that might be real. Else one just too large, or small or negative as an int.
std::size_t draw_garbage(Draw& draw, std::size_t q) {
  const std::size_t family = draw.weighted({8, 1, 1, 1});
  const std::size_t small = draw.index(q);
  return std::array{small, q + small, (std::size_t{1} << 32) + small, ~small}[family];
}

enum class Start { zeros, garbage };

/// A set over a few keys. Writes calls into a script, each with the answer that std::set gives.
struct SmallSet {
  SmallSet(Draw& draw, Start start) : q(draw.integer<std::size_t>(1, 8)) {
    List bits(q), places(q), listed(q);
    for (std::size_t key = 0; key < q && start == Start::garbage; ++key) {
      bits[key] = draw.chance(0.8);
      places[key] = draw_garbage(draw, q);
      listed[key] = draw_garbage(draw, q);
    }
    for (std::size_t key = 0; key < q && start == Start::garbage; ++key) {
      if (draw.chance(0.5) && places[key] < q) listed[places[key]] = key;
    }
    script.call(trials::create_arrays, bits, places, listed);
    script.call(trials::create);
  }

  void insert(std::size_t key) {
    script.call(trials::insert, key).returns(keys.insert(key).second);
  }
  void erase(std::size_t key) { script.call(trials::erase, key).returns(keys.erase(key) == 1); }

  void clear() {
    script.call(trials::clear);
    keys.clear();
  }

  void check_all() {
    for (std::size_t key = 0; key < q; ++key) {
      script.call(trials::contains, key).returns(keys.contains(key)).quietly();
    }
    script.call(trials::size).returns(keys.size()).quietly();
  }

  std::size_t q;
  Script script;
  std::set<std::size_t> keys;
};

void exercise(Draw& draw, Start start, double erase_weight, double clear_weight) {
  SmallSet set(draw, start);
  set.check_all();
  draw.repeat(0, erase_weight + clear_weight > 0 ? 30 : 10, [&] {
    const std::size_t action = draw.weighted({5, erase_weight, clear_weight});
    const std::size_t key = draw.index(set.q);
    if (action == 0) set.insert(key);
    if (action == 1) set.erase(key);
    if (action == 2) set.clear();
    set.check_all();
  });
  set.script.run();
}

template <class Result>
Call<Result> constant(Call<Result> call) {
  return call.at_most(&Counts::accesses, 20, "accesses")
      .at_most(&Counts::allocations, 0, "allocations");
}

}  // namespace

ASSAY_PROPERTY("contains what was inserted", .points = 1,
               .hint =
                   "A new key goes into Q[top], and P[key] points there. A second insert of it "
                   "changes nothing.") {
  for_all([](Draw& draw) { exercise(draw, Start::zeros, 0, 0); }, 50);
}

ASSAY_PROPERTY("garbage is never taken for a key", .points = 2,
               .needs = {"contains what was inserted"},
               .hint =
                   "P[key] may be any std::size_t, and Q[top] is still garbage. Both halves of "
                   "the test for a valid entry are needed, in their order.") {
  for_all([](Draw& draw) { exercise(draw, Start::garbage, 0, 0); }, 150);
}

ASSAY_PROPERTY("keys can be erased and inserted again", .points = 1,
               .needs = {"garbage is never taken for a key"},
               .hint =
                   "Does erase trust B[key] only for a valid entry? Does a key that comes back "
                   "take a second cell of Q?") {
  for_all([](Draw& draw) { exercise(draw, Start::garbage, 4, 0); }, 80);
}

ASSAY_PROPERTY("clear empties the set", .points = 1, .needs = {"contains what was inserted"},
               .hint = "After clear, your own old entries are the garbage. Reset every counter.") {
  for_all([](Draw& draw) { exercise(draw, Start::zeros, 0, 1.5); }, 50);
}

ASSAY_PROPERTY("a key out of range throws", .points = 1, .needs = {"contains what was inserted"},
               .hint = "insert, erase and contains all test the key before they use an array.") {
  for_all(
      [](Draw& draw) {
        SmallSet set(draw, Start::zeros);
        draw.repeat(0, 3, [&] { set.insert(draw.index(set.q)); });
        const auto key = draw.one_of({set.q, set.q + 1, std::size_t{1} << 32, ~std::size_t{0}});
        for (const auto& trial : {trials::contains, trials::insert, trials::erase}) {
          set.script.call(trial, key).throws("std::out_of_range");
        }
        set.check_all();
        set.script.run();
      },
      60);
}

ASSAY_PROPERTY("the arrays decide what is in the set", .points = 2,
               .needs = {"contains what was inserted"},
               .hint = "Keep the keys in P and Q and nowhere else, and fill Q from cell 0 on.") {
  for_all(
      [](Draw& draw) {
        SmallSet set(draw, Start::zeros);
        std::size_t victim = 0;
        draw.repeat(1, 8, [&] { set.insert(victim = draw.index(set.q)); });
        for (const std::size_t key : set.keys) {
          set.script.call(trials::is_valid, key, set.keys.size()).returns(true).quietly();
        }
        set.script.call(trials::overwrite, victim, victim + 1);
        set.script.call(trials::contains, victim).returns(false);
        set.script.run();
      },
      50);
}

ASSAY_COST("set-up takes O(1)", .points = 2, .needs = {"the arrays decide what is in the set"},
           .hint = "Leave the garbage where it is. With top = 0, no entry is valid.") {
  for (const std::size_t q : {1, 100, 20'000}) {
    Script script;
    script.call(trials::create_large_arrays, q);
    script.call(trials::create)
        .at_most(&Counts::accesses, 20, "accesses")
        .at_most(&Counts::heap_bytes, 1024, "bytes");
    // The work must be saved, not put off, and the garbage must not get through.
    constant(script.call(trials::contains, 0).returns(false));
    constant(script.call(trials::insert, q - 1).returns(true));
    script.run();
  }
}

ASSAY_COST(
    "every call takes O(1)", .points = 1, .needs = {"the arrays decide what is in the set"},
    .hint = "P[key] says where to look, so no call needs a loop. Keep the size in a member.") {
  for (const std::size_t q : {100, 2000}) {
    Script script;
    script.call(trials::create_large_arrays, q);
    script.call(trials::create);
    for (int round = 0; round < 2; ++round) {
      script.call(trials::insert_many, q / 2);
      for (const std::size_t key : {std::size_t{0}, q / 4, q / 2 - 1, q - 1}) {
        for (const auto& trial : {trials::contains, trials::erase, trials::insert}) {
          constant(script.call(trial, key));
        }
      }
      constant(script.call(trials::size));
      constant(script.call(trials::clear));
      constant(script.call(trials::insert, q / 4));
    }
    script.run();
  }
}
