#include <algorithm>
#include <bit>
#include <numeric>

#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;
using trials::List;
using trials::TableTest;

namespace {

struct Lists {
  List a;
  List b;
};

/// Short lists over [0, q). Most of a comes from b, or the answer would nearly always be no.
Lists draw_lists(Draw& draw, int q) {
  Lists lists;
  lists.b = draw.list(0, 12, [&] { return draw.integer(0, q - 1); });
  lists.a = draw.list(0, 6, [&] {
    const bool is_free = draw.chance(0.25) || lists.b.empty();
    return is_free ? draw.integer(0, q - 1) : draw.one_of(lists.b);
  });
  return lists;
}

bool is_contained(const Lists& lists, bool counts_repeats) {
  const auto count = [](const List& list, int x) {
    return std::count(list.begin(), list.end(), x);
  };
  return std::all_of(lists.a.begin(), lists.a.end(), [&](int x) {
    return count(lists.b, x) >= (counts_repeats ? count(lists.a, x) : 1);
  });
}

/// The numbers below n rising, falling and shuffled, and n numbers with only three values.
std::vector<List> awkward_lists(int n) {
  List rising(n);
  std::iota(rising.begin(), rising.end(), 0);
  List shuffled = rising;
  seeded_random().shuffle(shuffled);
  List few = shuffled;
  for (int& number : few) number %= 3;
  return {rising, List(rising.rbegin(), rising.rend()), shuffled, few};
}

/// m elements of b in random order, so that no test can stop early.
List part_of(List b, int m) {
  seeded_random().shuffle(b);
  b.resize(m);
  return b;
}

/// `limit` judges what the sorting cost.
void expect_sorted(List keys, const std::function<void(const Counts&)>& limit) {
  Script script;
  script.call(trials::create_unsorted, keys);
  script.call(trials::sort).costs(limit);
  std::sort(keys.begin(), keys.end());
  script.call(trials::look_at_keys).returns(keys);
  script.run();
}

std::function<void(const Counts&)> sorting_bounds(int n, int m) {
  const std::int64_t levels = std::bit_width(static_cast<unsigned>(n)) + 1;
  const std::int64_t unit = (n + m) * levels;
  return [=](const Counts& cost) {
    const std::string size = text(" for ", n + m, " keys: ");
    expect(cost.comparisons <= 6 * unit, "comparisons", size, cost.comparisons,
           ", allowed: ", 6 * unit);
    expect(cost.accesses <= 24 * unit, "accesses", size, cost.accesses, ", allowed: ", 24 * unit);
    expect(cost.comparisons <= 4 * cost.accesses, cost.comparisons, " comparisons but only ",
           cost.accesses, " accesses: the work is not done in the given arrays");
  };
}

void expect_right_answer(Draw& draw, const TableTest& test) {
  const int q = draw.integer(1, 10);
  const Lists lists = draw_lists(draw, q);
  List junk(q);
  for (int& cell : junk) cell = test.counts_repeats ? draw.integer(-3, 3) : draw.integer(0, 1);
  Script script;
  script.call(trials::create_numbers, lists.a, lists.b);
  script.call(test.create_table, junk);
  script.call(test.decide).returns(is_contained(lists, test.counts_repeats));
  script.run();
}

void expect_linear_cost(const TableTest& test) {
  for (const auto& [n, q] : {std::pair(200, 200), std::pair(200, 5000), std::pair(3000, 3000)}) {
    for (const List& b : awkward_lists(n)) {
      Script script;
      script.call(trials::create_numbers, part_of(b, n), b);
      script.call(test.create_table, List(q, 1));
      script.call(test.decide)
          .returns(true)
          .at_most(&Counts::accesses, 8 * (2 * n + q), "accesses")
          .at_most(&Counts::allocations, 0, "allocations");
      script.run();
    }
  }
}

constexpr const char* linear_hint =
    "Use each number as an index into the table that you were given. One pass over each of the "
    "three arrays is enough.";

}  // namespace

ASSAY_PROPERTY("sort_keys sorts", .points = 1,
               .hint = "Try no key, one key, an odd number of keys, and equal keys.") {
  for_all([](Draw& draw) {
    const List keys = draw.list(0, 40, [&] { return draw.integer(-5, 20); });
    expect_sorted(keys, [](const Counts& /*cost*/) {});
  });
}

ASSAY_COST("sort_keys takes O(n log n)", .points = 2, .needs = {"sort_keys sorts"},
           .hint =
               "Merge sort and heapsort keep the bounds on any input. Work in the array that you "
               "were given.") {
  // Small sizes come first, so that quadratic work gets a verdict on its cost, not a timeout.
  for (const int n : {200, 800, 4000}) {
    for (const List& keys : awkward_lists(n)) expect_sorted(keys, sorting_bounds(n, 0));
  }
}

ASSAY_PROPERTY("subset_by_sorting answers", .points = 1,
               .hint =
                   "Can your search find the first key and the last, and miss one beyond both? "
                   "Either array may be empty, and repeats do not matter.") {
  for_all(
      [](Draw& draw) {
        const Lists lists = draw_lists(draw, draw.integer(1, 16));
        Script script;
        script.call(trials::create_keys, lists.a, lists.b);
        script.call(trials::by_sorting).returns(is_contained(lists, false));
        script.run();
      },
      400);
}

ASSAY_COST("subset_by_sorting takes O((n + m) log n)", .points = 2,
           .needs = {"subset_by_sorting answers"},
           .hint = "Sort b once with sort_keys, then look for each key of a by binary search.") {
  for (const auto& [n, m] : {std::pair(200, 200), std::pair(800, 800), std::pair(4000, 100)}) {
    for (const List& b : awkward_lists(n)) {
      Script script;
      script.call(trials::create_keys, part_of(b, m), b);
      script.call(trials::by_sorting).returns(true).costs(sorting_bounds(n, m));
      script.run();
    }
  }
}

ASSAY_PROPERTY("subset_by_bits answers", .points = 1,
               .hint = "The bits start with any values. Repeats do not matter here.") {
  for_all([](Draw& draw) { expect_right_answer(draw, trials::by_bits); }, 500);
}

ASSAY_COST("subset_by_bits takes O(n + m + q)", .points = 1, .needs = {"subset_by_bits answers"},
           .hint = linear_hint) {
  expect_linear_cost(trials::by_bits);
}

ASSAY_PROPERTY("submultiset_by_counts answers", .points = 1,
               .hint =
                   "The counters start with any values. Each number of a uses up one of b, and b "
                   "may have some left over.") {
  for_all([](Draw& draw) { expect_right_answer(draw, trials::by_counts); }, 500);
}

ASSAY_COST("submultiset_by_counts takes O(n + m + q)", .points = 1,
           .needs = {"submultiset_by_counts answers"}, .hint = linear_hint) {
  expect_linear_cost(trials::by_counts);
}
