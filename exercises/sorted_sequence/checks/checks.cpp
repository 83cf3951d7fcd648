#include <algorithm>
#include <bit>
#include <map>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// An array with the keys 1, 3, ..., 2n - 1 and the values 1 to n. Key k belongs in cell k / 2.
Script odd_keys(int n, int spare) {
  Script script;
  script.call(trials::create_array, std::max(n + spare, 1), n);
  return script;
}

/// Seeks these keys among `odd_keys` with insertion_point.
Script searches(int n, const std::vector<int>& keys, int spare = 2) {
  Script script = odd_keys(n, spare);
  for (const int key : keys) {
    script.call(trials::search, n, OrderedKey(key)).returns(std::clamp(key / 2, 0, n)).quietly();
  }
  return script;
}

enum Sought { absent, present };

/// All such keys between the first and the last of `odd_keys`.
std::vector<int> keys_inside(int n, Sought sought) {
  std::vector<int> keys;
  for (int key = sought == absent ? 2 : 3; key < 2 * n - 1; key += 2) keys.push_back(key);
  return keys;
}

/// A faulty insertion_point has lost its own checks, and should not lose all that build on it. If
/// it halves its way to some key of the same kind, present or absent, that one stands for `keys`.
std::vector<int> fair_keys(int n, const std::vector<int>& keys) {
  if (searches(6, {2, 3, 4, 5, 6, 7, 8, 9, 10}).passes()) return keys;
  const auto halves = [n](const Counts& cost) { expect(n < 100 || cost.comparisons > 4, "scans"); };
  for (const int key : {keys[0] % 2, keys[0], 2 * n - keys[0] % 2}) {
    Script script = odd_keys(n, 2);
    script.call(trials::search, n, OrderedKey(key)).returns(key / 2).costs(halves);
    if (script.passes()) return {key};
  }
  return keys;
}

/// A sequence that starts with `odd_keys`. Writes calls into a script, with the right answers.
struct Sequence {
  /// The first `stale` of the spare cells hold junk that continues the odd keys.
  Sequence(int n, int spare, int stale = 0)
      : cells(n + spare), script(odd_keys(n + stale, spare - stale)) {
    script.call(trials::create, n);
    for (int i = 0; i < n; ++i) entries[2 * i + 1] = i + 1;
  }

  void find(int key) {
    const auto value = entries.contains(key) ? std::optional(entries[key]) : std::nullopt;
    script.call(trials::sequence.find, OrderedKey(key)).returns(value);
  }

  /// Each insert stores a new value, so that a stale one shows.
  void insert(int key) {
    auto call = script.call(trials::sequence.insert, OrderedKey(key), last_value += 100);
    if (entries.size() == cells && !entries.contains(key)) {
      call.throws("std::length_error");
    } else {
      call.returns(entries.insert_or_assign(key, last_value).second);
    }
  }

  void remove(int key) {
    script.call(trials::sequence.erase, OrderedKey(key)).returns(entries.erase(key) == 1);
  }

  void check_cells() {
    script.call(trials::sequence.size).returns(entries.size()).quietly();
    script.call(trials::look_at_cells, entries.size())
        .returns(trials::KeysAndValues(entries.begin(), entries.end()))
        .quietly();
  }

  void call_and_check(Draw& draw, int least_key, int largest_key) {
    const std::size_t action = draw.weighted({4, 2, 3});
    const int key = draw.integer(least_key, largest_key);
    if (action == 0) insert(key);
    if (action == 1) find(key);
    if (action == 2) remove(key);
    check_cells();
  }

  std::size_t cells;
  Script script;
  std::map<std::int64_t, int> entries;
  int last_value = 0;
};

/// Makes one call on each of many small sequences, with a key that is not at an end.
void call_inside(void (Sequence::*call)(int), Sought sought) {
  for (int n = 3; n <= 6; ++n) {
    for (const int key : fair_keys(n, keys_inside(n, sought))) {
      Sequence sequence(n, 3);
      (sequence.*call)(key);
      sequence.check_cells();
      sequence.script.run();
    }
  }
}

/// Present and absent keys for `odd_keys`: near both ends, in the middle, and at random.
std::vector<int> keys_to_try(int n, int random_keys) {
  std::vector<int> keys{n, n + 1, 3, 4, 2 * n - 3, 2 * n - 2};
  for (int i = 0; i < random_keys; ++i) {
    keys.push_back(3 + static_cast<int>(seeded_random().below(2 * n - 4)));
  }
  return fair_keys(n, keys);
}

void expect_logarithmic(const Counts& cost, int n, int shifted = 0) {
  const auto most = static_cast<int>(6 * std::bit_width(static_cast<unsigned>(n)) + 6);
  expect(cost.comparisons <= most, "comparisons: ", cost.comparisons, ", allowed: ", most);
  expect(cost.probes <= most + shifted, "probes: ", cost.probes, ", allowed: ", most + shifted);
}

/// The bound on a call that changes nothing. It adds the call's comparisons to `total`.
std::function<void(const Counts&)> bound_on_search(int n, std::int64_t& total) {
  return [n, &total](const Counts& cost) {
    expect_logarithmic(cost, n);
    expect(cost.allocations == 0, "allocates memory");
    total += cost.comparisons;
  };
}

/// The checks on cost do not judge answers, so they must not reward doing nothing.
void expect_a_search(std::int64_t comparisons) {
  expect(comparisons > 0, "no keys were compared, so there is no search to measure");
}

/// What it costs to look for some absent keys from the middle half of n entries.
std::vector<Counts> costs_of_searches(int n, bool with_find) {
  std::vector<Counts> costs;
  const auto note = [&](const Counts& cost) { costs.push_back(cost); };
  Script script = odd_keys(n, 2);
  if (with_find) script.call(trials::create, n);
  for (const int percent : {29, 41, 53, 67, 73}) {
    const OrderedKey key(2 * (n * percent / 100 + percent));
    if (with_find) script.call(trials::sequence.find, key).costs(note);
    if (!with_find) script.call(trials::search, n, key).costs(note);
  }
  script.run_for_costs();
  return costs;
}

/// Code that prints the entries may copy them all too, but then its search adds further accesses.
void expect_no_search_of_a_copy(bool with_find) {
  constexpr int n = 500;
  const auto only_copies = [](const Counts& cost) {
    if (cost.probes < n || cost.moves < n || cost.accesses % n > 3) return false;
    const bool halves = cost.accesses < 2 * n && cost.comparisons >= 8 && cost.comparisons <= 120;
    return halves || cost.allocations > 0;
  };
  const std::vector<Counts> costs = costs_of_searches(n, with_find);
  expect(costs.empty() || !std::all_of(costs.begin(), costs.end(), only_copies),
         "each call copies all entries to another container, and searches there");
}

}  // namespace

ASSAY_EXAMPLE("insertion_point counts the smaller keys", .points = 0.5,
              .hint = "Does your range get smaller in every round, and always keep the answer?") {
  for (int n = 3; n <= 20; ++n) searches(n, keys_inside(n, absent)).run();
}

ASSAY_EXAMPLE("insertion_point finds a key that is there", .points = 0.5,
              .hint = "An equal key is not a smaller one, so the answer is its own cell.") {
  for (int n = 3; n <= 20; ++n) searches(n, keys_inside(n, present)).run();
}

ASSAY_EXAMPLE("insertion_point reaches both ends", .points = 0.5,
              .hint =
                  "The answer may be 0 or n, and n may be 0. An unsigned 0 - 1 is huge, and cell n "
                  "holds junk or does not exist. Is every index a std::size_t?") {
  for (const int n : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 99'998}) {
    for (const int spare : {2, 0}) searches(n, {0, 2 * n + 2, 1, 2 * n - 1}, spare).run();
  }
}

ASSAY_EXAMPLE("find gives a key's value", .points = 0.5,
              .hint = "Is the key at the insertion point the one you seek? Is the size a size_t?",
              .large_cases = true) {
  for (const Sought sought : {present, absent}) call_inside(&Sequence::find, sought);
  Sequence large(70'000, 3);
  large.find(fair_keys(70'000, {139'001})[0]);
  large.script.run();
}

ASSAY_EXAMPLE("insert puts a new key in its place", .points = 0.75,
              .hint = "Does your shift overwrite an entry before it has moved?") {
  call_inside(&Sequence::insert, absent);
}

ASSAY_EXAMPLE("insert overwrites a present key", .points = 0.5,
              .hint = "Only the value changes: nothing shifts, and the size stays.") {
  call_inside(&Sequence::insert, present);
}

ASSAY_EXAMPLE("remove takes out just its key", .points = 0.5,
              .hint =
                  "Is the key at the insertion point really the one to remove? Does the last "
                  "entry shift too?") {
  for (const Sought sought : {present, absent}) call_inside(&Sequence::remove, sought);
}

ASSAY_PROPERTY("junk is never taken for an entry", .points = 0.75,
               .hint = "The insertion point may be size(). Test that before you compare keys.") {
  for_every([](Draw& draw) {
    const int n = draw.integer(3, 4);
    Sequence sequence(n, 3, 2);
    sequence.call_and_check(draw, 2 * n + 1, 2 * n + 1);
    sequence.script.run();
  });
}

ASSAY_PROPERTY("a full array answers and refuses", .points = 0.5,
               .hint =
                   "A full array has no cell after its last entry. A present key can still be "
                   "overwritten.") {
  for_every([](Draw& draw) {
    const int n = draw.integer(1, 4);
    Sequence sequence(n, 0);
    sequence.call_and_check(draw, 0, 2 * n);
    sequence.insert(4);
    sequence.check_cells();
    sequence.script.run();
  });
}

ASSAY_PROPERTY("the array stays sorted, with no gaps", .points = 0.5,
               .hint = "Try an empty sequence, and a key that is or becomes the first or last.") {
  for_every([](Draw& draw) {
    Sequence sequence(draw.integer(0, 2), 2);
    sequence.call_and_check(draw, 0, 4);
    sequence.script.run();
  });
  for_all(60, [](Draw& draw) {
    Sequence sequence(0, 14);
    draw.repeat(1, 40, [&] { sequence.call_and_check(draw, -3, 8); });
    sequence.script.run();
  });
}

ASSAY_COST(
    "the given array is what is searched", .points = 0.25, .cap = 0.25,
    .hint = "Keep and search the entries in the array that you were given, and only there.") {
  expect_no_search_of_a_copy(false);

  Script script = odd_keys(2, 10);
  script.call(trials::create, 2);
  const std::vector<int> keys{10, 20, 30, 40, 50, 60};
  for (const int key : keys) script.call(trials::sequence.insert, OrderedKey(key), key);
  script.call(trials::raise_keys, 1000, 2, 1 + keys.size());
  std::size_t found = 0;
  for (const int key : keys) {
    script.call(trials::sequence.find, OrderedKey(key)).then([&, key](std::optional<int> value) {
      found += value == key;
      expect(found < keys.size(),
             "finds keys that are no longer in the array, so it keeps them somewhere else");
    });
  }
  script.run();

  expect_no_search_of_a_copy(true);
}

// This counts comparisons alone, because code that prints the entries probes them all.
ASSAY_COST("the search is a binary search", .points = 0.25, .cap = 0.5,
           .hint = "Halve the range in insertion_point, and let find call it.") {
  for (const bool with_find : {false, true}) {
    // The small size comes first, so that a recursive scan gets its verdict before it overflows.
    for (const int n : {1000, 99'000}) {
      const std::vector<Counts> costs = costs_of_searches(n, with_find);
      const auto is_long = [](const Counts& cost) { return cost.comparisons > 120; };
      expect(std::count_if(costs.begin(), costs.end(), is_long) < 3,
             "most searches make over 120 comparisons, where halving needs fewer than 20");
    }
  }
}

ASSAY_COST("insertion_point takes O(log n)", .points = 1.5,
           .hint = "Compare with the middle of the range, and drop one half of it each time.") {
  std::int64_t comparisons = 0;
  for (const int n : {100, 1023, 1024, 50'000}) {
    Script script = odd_keys(n, 2);
    for (const int key : keys_to_try(n, 30)) {
      script.call(trials::search, n, OrderedKey(key))
          .costs(bound_on_search(n, comparisons))
          .quietly();
    }
    script.run_for_costs();
  }
  expect_a_search(comparisons);
}

ASSAY_COST("find takes O(log n)", .points = 1.25,
           .hint = "Let find call insertion_point, on the array that you were given.") {
  std::int64_t comparisons = 0;
  for (const int n : {100, 1024, 20'000}) {
    Script script = odd_keys(n, 2);
    script.call(trials::create, n).costs([n](const Counts& cost) { expect_logarithmic(cost, n); });
    script.call(trials::sequence.size).costs(bound_on_search(n, comparisons));
    for (const int key : keys_to_try(n, 30)) {
      script.call(trials::sequence.find, OrderedKey(key))
          .costs(bound_on_search(n, comparisons))
          .quietly();
    }
    script.run_for_costs();
  }
  expect_a_search(comparisons);
}

ASSAY_COST("changes take O(log n) and a shift", .points = 1.25,
           .hint =
               "Search first, then shift by index with no comparisons. Only the entries after the "
               "insertion point move, and none if the key is just overwritten or is not there.") {
  std::int64_t comparisons = 0;
  for (const int n : {200, 2000}) {
    Script script = odd_keys(n, n);
    script.call(trials::create, n);
    // A call with a wrong answer did other work than the bound is for. Other checks report it.
    bool is_right = false;
    const auto limit = [&](Call<bool> call, bool changes_size, int size, int larger) {
      call.then([&, changes_size](bool answer) { is_right = answer == changes_size; })
          .costs([&, size, shifted = changes_size ? larger : 0](const Counts& cost) {
            if (is_right) expect_logarithmic(cost, size, shifted);
            comparisons += cost.comparisons;
          });
    };
    // Each round leaves the keys as they were.
    for (const int label : keys_to_try(n, 4)) {
      const OrderedKey key(label);
      const bool is_new = label % 2 == 0;
      const int larger = n - label / 2;
      limit(script.call(trials::sequence.insert, key, 1), is_new, n, larger);
      if (!is_new) continue;
      limit(script.call(trials::sequence.erase, key), true, n + 1, larger);
      limit(script.call(trials::sequence.erase, key), false, n, larger);
    }
    script.run();
  }
  expect_a_search(comparisons);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "The array is given to you, so nothing here needs new.");
