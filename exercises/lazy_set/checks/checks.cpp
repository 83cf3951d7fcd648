#include <algorithm>
#include <array>
#include <set>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::List;

namespace {

/// What the arrays start with.
enum class Garbage {
  harmless,    ///< looks like no entry, even to a test that is only half right
  misleading,  ///< indices that might be real
  huge,        ///< also numbers that are just too large, or small or negative as an int
};

std::size_t draw_garbage(Draw& draw, std::size_t u, Garbage garbage) {
  const std::size_t family = garbage == Garbage::huge ? draw.index(4) : 0;
  const std::size_t small = draw.index(u);
  return std::array{small, u + small, (std::size_t{1} << 32) + small, ~small}[family];
}

/// A set over a few keys. Writes calls into a script, each with the answer that std::set gives.
struct SmallSet {
  SmallSet(Draw& draw, Garbage garbage)
      : margin(garbage == Garbage::harmless ? 1 : 0),
        u(draw.integer<std::size_t>(1 + 4 * margin, 8)) {
    List bits(u), places(u, u - 1), listed(u, u);
    if (garbage != Garbage::harmless) {
      for (std::size_t key = 0; key < u; ++key) {
        bits[key] = draw.chance(0.8);
        places[key] = draw_garbage(draw, u, garbage);
        listed[key] = draw_garbage(draw, u, garbage);
      }
      for (std::size_t key = 0; key < u; ++key) {
        if (draw.chance(0.5) && places[key] < u) listed[places[key]] = key;
      }
    }
    script.call(trials::create_arrays, bits, places, listed);
    script.call(trials::create);
  }

  std::size_t draw_key(Draw& draw) const { return margin + draw.index(u - 2 * margin); }

  /// Inserts the key unless it is present, and leaves the answer to other checks.
  void add(std::size_t key) {
    if (keys.insert(key).second) script.call(trials::insert, key);
  }

  void add_some(Draw& draw) {
    draw.repeat(1, 8, [&] { add(draw_key(draw)); });
  }

  void insert(std::size_t key) {
    script.call(trials::insert, key).returns(keys.insert(key).second);
  }

  void erase(std::size_t key) { script.call(trials::erase, key).returns(keys.erase(key) == 1); }

  void check_keys() {
    for (std::size_t key = margin; key < u - margin; ++key) {
      script.call(trials::contains, key).returns(keys.contains(key)).quietly();
    }
  }

  void check_size() { script.call(trials::size).returns(keys.size()).quietly(); }

  std::size_t margin;  ///< plain use leaves out this many keys at each end of the universe
  std::size_t u;
  Script script;
  std::set<std::size_t> keys;
};

/// Tries `calls` on new sets.
void for_sets(Garbage garbage, int cases, void (*calls)(SmallSet&, Draw&)) {
  for_all(cases, [=](Draw& draw) {
    SmallSet set(draw, garbage);
    calls(set, draw);
    set.script.run();
  });
}

/// A check that does not judge all answers must not reward doing nothing.
void expect_an_access(const Counts& cost) {
  expect(cost.accesses > 0, "does not use the arrays, so there is nothing to judge");
}

/// Only absent keys are judged, so a slip that loses the present ones is left to other checks.
void look_for_garbage(SmallSet& set, Draw& draw) {
  draw.repeat(1, 10, [&] {
    for (std::size_t key = 0; key < set.u; ++key) {
      if (!set.keys.contains(key)) set.script.call(trials::contains, key).returns(false).quietly();
    }
    set.add(set.draw_key(draw));
  });
  set.script.call(trials::contains, *set.keys.begin()).costs(expect_an_access);
}

/// Inserts three keys into a set with u = 40.
Script set_of_three() {
  Script script;
  script.call(trials::create_large_arrays, 40);
  script.call(trials::create);
  for (const std::size_t key : {8, 3, 5}) script.call(trials::insert, key);
  return script;
}

/// Runs `set_of_three` after a change to its arrays, and fails if no answer shows the change.
void expect_other_answers(Script& script, const char* problem) {
  int unchanged = 0;
  for (const std::size_t key : {31, 34, 36, 8, 3, 5}) {
    script.call(trials::contains, key).then([&, key](bool answer) {
      unchanged += answer == (key <= 8);
      expect(unchanged < 6, problem);
    });
  }
  script.run();
}

template <class Result>
Call<Result> constant(Call<Result> call) {
  return call.at_most(&Counts::accesses, 20, "accesses")
      .at_most(&Counts::allocations, 0, "allocations");
}

}  // namespace

ASSAY_PROPERTY("contains what was inserted", .points = 1,
               .hint = "A new key goes into Q[top], P[key] points there, and top goes up.") {
  for_sets(Garbage::harmless, 15, [](SmallSet& set, Draw& draw) {
    set.check_keys();
    set.add_some(draw);
    set.check_keys();
  });
}

ASSAY_PROPERTY("size counts the keys", .points = 0.75,
               .hint = "Keep the size in a member that starts at 0.") {
  for_sets(Garbage::harmless, 10, [](SmallSet& set, Draw& draw) {
    set.check_size();
    set.add_some(draw);
    set.check_size();
  });
}

ASSAY_PROPERTY("insert says whether the key was new", .points = 0.75,
               .hint = "A second insert of a key returns false and changes nothing.") {
  for_sets(Garbage::harmless, 15, [](SmallSet& set, Draw& draw) {
    draw.repeat(1, 16, [&] { set.insert(set.draw_key(draw)); });
    set.check_size();
  });
}

ASSAY_PROPERTY("erase takes out just its key", .points = 0.75,
               .hint =
                   "Is the key present at all? If another key takes its place in Q, that key's "
                   "cell of P must follow.") {
  for_sets(Garbage::harmless, 30, [](SmallSet& set, Draw& draw) {
    set.add_some(draw);
    draw.repeat(1, 8, [&] {
      set.erase(set.draw_key(draw));
      set.check_keys();
      set.check_size();
    });
  });
}

ASSAY_PROPERTY("keys can be erased and inserted again", .points = 0.75,
               .hint = "Is a key that comes back present again? Does it take a second cell of Q?") {
  for_sets(Garbage::harmless, 20, [](SmallSet& set, Draw& draw) {
    draw.repeat(1, 40, [&] {
      const std::size_t key = set.draw_key(draw);
      set.keys.contains(key) ? set.erase(key) : set.insert(key);
      set.check_keys();
    });
    set.check_size();
  });
}

ASSAY_PROPERTY("clear empties the set", .points = 0.75,
               .hint = "After clear, your own old entries are the garbage. Reset every counter.") {
  for_sets(Garbage::harmless, 20, [](SmallSet& set, Draw& draw) {
    draw.repeat(1, 6, [&] {
      set.add_some(draw);
      set.check_keys();
      set.script.call(trials::clear);
      set.keys.clear();
      set.check_keys();
      set.check_size();
    });
  });
}

ASSAY_PROPERTY("garbage is never taken for a key", .points = 1,
               .hint =
                   "Q[top] is still garbage, and so is B[key] until the entry is valid. Both "
                   "halves of the test for a valid entry are needed.") {
  for_sets(Garbage::misleading, 50, look_for_garbage);
}

ASSAY_PROPERTY("garbage may be any number", .points = 0.75,
               .hint = "Keep P[key] in a std::size_t, and test it before you use it as an index.") {
  for_sets(Garbage::huge, 40, look_for_garbage);
}

ASSAY_PROPERTY("garbage misleads neither insert nor erase", .points = 0.5,
               .hint = "Do insert and erase trust B and P only if valid, and cope with a full Q?") {
  const auto change_and_look = [](SmallSet& set, Draw& draw) {
    draw.repeat(1, 12, [&] {
      const std::size_t key = set.draw_key(draw);
      draw.chance(0.4) ? set.erase(key) : set.insert(key);
    });
    set.check_keys();
    set.check_size();
  };
  for (const auto kind : {Garbage::misleading, Garbage::huge}) for_sets(kind, 50, change_and_look);
}

ASSAY_PROPERTY("a key out of range throws", .points = 0.75,
               .hint = "insert, erase and contains all test the key before they use an array.") {
  for_sets(Garbage::harmless, 3, [](SmallSet& set, Draw& /*draw*/) {
    set.check_size();
    set.add(set.u - 1);
    for (const std::size_t key : {set.u, set.u + 1, std::size_t{1} << 32, ~std::size_t{0}}) {
      for (const auto& trial : {trials::contains, trials::insert, trials::erase}) {
        set.script.call(trial, key).throws("std::out_of_range");
      }
    }
    set.check_size();
  });
}

ASSAY_PROPERTY("the arrays decide what is in the set", .points = 0.5,
               .hint = "Fill Q from cell 0 on, and ask Q[P[key]]. Is top a std::size_t member?",
               .large_cases = true) {
  for_sets(Garbage::harmless, 15, [](SmallSet& set, Draw& draw) {
    set.add_some(draw);
    for (const std::size_t key : set.keys) {
      set.script.call(trials::is_valid, key, set.keys.size()).returns(true).quietly();
    }
    const std::size_t key = draw.one_of(List(set.keys.begin(), set.keys.end()));
    set.script.call(trials::overwrite, key, key + 1);
    set.script.call(trials::contains, key).returns(false);
  });
  // A top of over 16 bits, beside a second set.
  Script script;
  script.call(trials::create_large_arrays, 66'000);
  script.call(trials::create);
  script.call(trials::insert_many, 65'900);
  script.call(trials::create_other, 5);
  script.call(trials::swap_sets);
  script.call(trials::contains, 0).returns(false);
  script.call(trials::swap_sets);
  script.call(trials::contains, 65'000).returns(true);
  script.run();
}

// The three caps change or inspect the arrays instead of counting accesses, because code that only
// prints the arrays accesses every cell too.

ASSAY_EXAMPLE("the keys live in the arrays", .points = 0.25, .cap = 0.25,
              .hint = "Keep the keys in B, P and Q, and in no container of your own.") {
  Script script = set_of_three();
  script.call(trials::mirror);
  expect_other_answers(script, "the answers have not changed, so they come from somewhere else");
}

ASSAY_EXAMPLE("contains asks P", .points = 0.25, .cap = 0.4,
              .hint = "P[key] says which cell of Q to look at. Trust no search, bit or mark.") {
  Script script = set_of_three();
  script.call(trials::contains, 3).returns(true);
  script.call(trials::contains, 31).returns(false);
  script.call(trials::look_at_places).quietly().then([](const List& p) {
    const bool is_mark = (p[8] == p[3] && p[3] == p[5]) || std::min({p[8], p[3], p[5]}) >= p.size();
    expect(!is_mark, "P[8], P[3] and P[5] are ", List{p[8], p[3], p[5]},
           ": not their keys' places in Q, but marks, which garbage can equal");
  });
  script.call(trials::zero_places);
  expect_other_answers(script, "the answers have not changed, so P is not used to find a key");
}

ASSAY_COST("nothing is initialized", .points = 0.25, .cap = 0.4,
           .hint = "Leave the garbage where it is. With top = 0, no entry is valid.") {
  constexpr int u = 20'000;
  Script script;
  script.call(trials::create_large_arrays, u);
  script.call(trials::create).costs([](const Counts& cost) {
    expect(cost.heap_bytes < u / 8, "sets up an array of its own, of ", cost.heap_bytes, " bytes");
  });
  script.call(trials::insert, u - 7);
  script.call(trials::count_changed_cells).then([](int changed) {
    expect(changed < u / 2, changed, " cells were overwritten to store one key");
  });
  script.run();
}

ASSAY_COST("set-up takes O(1)", .points = 1,
           .hint = "Neither the constructor nor the first call needs a loop or memory.") {
  for (const std::size_t u : {100, 20'000}) {
    Script script;
    script.call(trials::create_large_arrays, u);
    script.call(trials::create)
        .at_most(&Counts::accesses, 20, "accesses")
        .at_most(&Counts::heap_bytes, 1024, "bytes");
    // The work must be saved, not put off.
    constant(script.call(trials::contains, 1));
    constant(script.call(trials::insert, u - 2)).costs(expect_an_access);
    script.run_for_costs();
  }
}

ASSAY_COST(
    "every call takes O(1)", .points = 1,
    .hint = "P[key] says where to look, so no call needs a loop. Keep the size in a member.") {
  for (const std::size_t u : {100, 2000}) {
    Script script;
    script.call(trials::create_large_arrays, u);
    script.call(trials::create);
    for (int round = 0; round < 2; ++round) {
      script.call(trials::insert_many, u / 2).costs(expect_an_access);
      for (const std::size_t key : {std::size_t{0}, u / 4, u / 2 - 1, u - 1}) {
        for (const auto& trial : {trials::contains, trials::erase, trials::insert}) {
          constant(script.call(trial, key));
        }
      }
      constant(script.call(trials::size));
      constant(script.call(trials::clear));
      constant(script.call(trials::insert, u / 4));
    }
    script.run_for_costs();
  }
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "The arrays are given to you, so nothing here needs new.");
