#include <algorithm>
#include <bit>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

/// An array of a few cells, beside a dictionary that gives the answers.
struct SmallSequence {
  explicit SmallSequence(Draw& draw) : cells(draw.integer<std::size_t>(1, 12)) {
    script.call(trials::create_array, cells);
    script.call(trials::create, 0);
  }

  /// `spare` cells stay unused; with none, inserts into a full array are tried too.
  void call_at_random(Draw& draw, double remove_weight, std::size_t spare) {
    const std::size_t action = draw.weighted({5, 2, remove_weight});
    const OrderedKey key(draw.integer(-4, 12));
    if (action == 0 && (model.contains(key) || model.size() + spare < cells)) {
      model.insert(key);
    } else if (action == 0 && spare == 0) {
      script.call(trials::sequence.insert, key, 1).throws("std::length_error");
    } else if (action == 2) {
      model.erase(key);
    } else {
      model.find(key);
    }
  }

  void check_cells() {
    trials::KeysAndValues expected;
    for (const auto& [key, value] : model.entries()) {
      expected.emplace_back(Inspect::label(key), value);
    }
    std::sort(expected.begin(), expected.end());
    script.call(trials::look_at_cells, expected.size()).returns(expected).quietly();
  }

  std::size_t cells;
  Script script;
  DictionaryModel<OrderedKey> model{script, trials::sequence};
};

void exercise(Draw& draw, double remove_weight, std::size_t spare) {
  SmallSequence sequence(draw);
  sequence.model.find(OrderedKey(0)).quietly();
  draw.repeat(0, 50, [&] {
    sequence.call_at_random(draw, remove_weight, spare);
    sequence.model.check_size().quietly();
  });
  sequence.model.check_all();
  sequence.script.run();
}

/// An array with the keys 1, 3, ..., 2n - 1 and the values 1 to n. Key k belongs in cell k / 2.
Script odd_keys(std::size_t n, std::size_t spare) {
  Script script;
  script.call(trials::create_array, std::max<std::size_t>(n + spare, 1));
  script.call(trials::fill, n);
  return script;
}

/// Present and absent keys for `odd_keys`: at both ends, in the middle, and at random.
std::vector<int> keys_to_try(int n, int random_keys) {
  std::vector<int> keys{0, 1, n - 1, n, 2 * n - 1, 2 * n};
  for (int i = 0; i < random_keys; ++i) {
    keys.push_back(static_cast<int>(seeded_random().below(2 * n + 1)));
  }
  return keys;
}

template <class Result>
Call<Result> logarithmic(Call<Result> call, std::size_t n, int shifted = 0) {
  const auto most = static_cast<std::int64_t>(6 * std::bit_width(n) + 6);
  return call.at_most(&Counts::comparisons, most, "comparisons")
      .at_most(&Counts::probes, most + shifted, "probes");
}

void expect_no_allocation(const Counts& cost) { expect(cost.allocations == 0, "allocates memory"); }

}  // namespace

ASSAY_EXAMPLE("insertion_point counts the smaller keys", .points = 1,
              .hint =
                  "The answer may be anything from 0 to n. Does your range get smaller in every "
                  "round, and does it always keep the answer?") {
  for (int n = 0; n <= 20; ++n) {
    for (const std::size_t spare : {0, 2}) {
      Script script = odd_keys(n, spare);
      for (int key = 0; key <= 2 * n; ++key) {
        script.call(trials::search, n, OrderedKey(key)).returns(key / 2).quietly();
      }
      script.run();
    }
  }
}

ASSAY_COST("insertion_point takes O(log n)", .points = 2,
           .needs = {"insertion_point counts the smaller keys"},
           .hint = "Compare with the middle of the range, and drop one half of it each time.") {
  for (const int n : {1, 2, 100, 1023, 1024, 50'000}) {
    Script script = odd_keys(n, 0);
    for (const int key : keys_to_try(n, 50)) {
      logarithmic(script.call(trials::search, n, OrderedKey(key)).returns(key / 2), n)
          .costs(expect_no_allocation)
          .quietly();
    }
    script.run();
  }
}

ASSAY_PROPERTY("finds what was inserted", .points = 1,
               .hint =
                   "A cell past the last entry holds junk, such as the key 0. Does your shift "
                   "overwrite an entry before it has moved?") {
  for_all([](Draw& draw) { exercise(draw, 0, 1); }, 100);
}

ASSAY_PROPERTY("remove takes out just its key", .points = 1, .needs = {"finds what was inserted"},
               .hint =
                   "Is the key at the insertion point really the one to remove? Does the last "
                   "entry shift too?") {
  for_all([](Draw& draw) { exercise(draw, 4, 1); }, 100);
}

ASSAY_PROPERTY("a full array answers and refuses", .points = 1,
               .needs = {"finds what was inserted"},
               .hint =
                   "A full array has no cell after its last entry. A present key can still be "
                   "overwritten.") {
  for_all([](Draw& draw) { exercise(draw, 0, 0); }, 100);
}

ASSAY_PROPERTY("the array stays sorted, with no gaps", .points = 1,
               .needs = {"remove takes out just its key"},
               .hint = "Keep the entries in the array that you were given, from cell 0 on.") {
  for_all(
      [](Draw& draw) {
        SmallSequence sequence(draw);
        draw.repeat(0, 40, [&] {
          sequence.call_at_random(draw, 3, 0);
          sequence.check_cells();
        });
        sequence.script.run();
      },
      100);
}

ASSAY_COST("find takes O(log n)", .points = 1, .needs = {"finds what was inserted"},
           .hint = "Let find call insertion_point, on the array that you were given.") {
  for (const int n : {1, 100, 1024, 50'000}) {
    Script script = odd_keys(n, 0);
    logarithmic(script.call(trials::create, n), n);
    logarithmic(script.call(trials::sequence.size).returns(n), n).costs(expect_no_allocation);
    for (const int key : keys_to_try(n, 50)) {
      const auto value = key % 2 == 1 ? std::optional(key / 2 + 1) : std::nullopt;
      logarithmic(script.call(trials::sequence.find, OrderedKey(key)).returns(value), n)
          .costs(expect_no_allocation)
          .quietly();
    }
    script.run();
  }
}

ASSAY_COST("changes take O(log n) and a shift", .points = 2,
           .needs = {"the array stays sorted, with no gaps"},
           .hint =
               "Search first, then shift by index with no comparisons. Only the entries after the "
               "insertion point move, and none if the key is just overwritten or is not there.") {
  for (const int n : {1, 200, 4000}) {
    Script script = odd_keys(n, n + 1);
    logarithmic(script.call(trials::create, n), n);
    // Each round leaves the keys as they were.
    for (const int label : keys_to_try(n, 4)) {
      const OrderedKey key(label);
      const bool is_new = label % 2 == 0;
      const int larger = n - label / 2;
      logarithmic(script.call(trials::sequence.insert, key, 1).returns(is_new), n,
                  is_new ? larger : 0);
      if (!is_new) continue;
      logarithmic(script.call(trials::sequence.erase, key).returns(true), n + 1, larger);
      logarithmic(script.call(trials::sequence.erase, key).returns(false), n);
    }
    script.run();
  }
}
