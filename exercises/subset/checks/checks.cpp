#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <queue>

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

/// The numbers below n, rising.
List rising(int n) {
  List list(n);
  std::iota(list.begin(), list.end(), 0);
  return list;
}

List shuffled(List list) {
  seeded_random().shuffle(list);
  return list;
}

/// From `least` to `most` of the options, each at most once.
List draw_distinct(Draw& draw, List options, std::size_t least, std::size_t most) {
  return draw.list(least, std::min(most, options.size()), [&] {
    std::swap(options[draw.index(options.size())], options.back());
    const int chosen = options.back();
    options.pop_back();
    return chosen;
  });
}

/// No repeats, and a is a part of b with perhaps one number changed. b holds the smallest and the
/// largest number, and a holds neither.
Lists draw_plain_lists(Draw& draw, int q) {
  List inner = rising(q - 1);
  inner.erase(inner.begin());
  Lists lists;
  lists.b = draw_distinct(draw, inner, 2, 8);
  lists.a = draw_distinct(draw, lists.b, 1, 4);
  std::erase_if(inner, [&](int x) { return std::count(lists.b.begin(), lists.b.end(), x) > 0; });
  if (draw.chance(0.5)) {
    const std::size_t changed = draw.index(lists.a.size());
    lists.a[changed] = draw.one_of(inner);
  }
  for (const int end : {0, q - 1}) {
    const auto place = static_cast<std::ptrdiff_t>(draw.index(lists.b.size() + 1));
    lists.b.insert(lists.b.begin() + place, end);
  }
  return lists;
}

/// No repeats, but either list may be empty, and a may hold any number below q.
Lists draw_short_lists(Draw& draw, int q) {
  Lists lists;
  lists.b = draw_distinct(draw, rising(q), 0, 8);
  lists.a = draw_distinct(draw, draw.chance(0.5) ? rising(q) : lists.b, 0, 3);
  return lists;
}

/// Many repeats, and a may be the longer list. b holds 0 and q - 1, so nothing lies beyond it. Most
/// of a comes from b, or the answer would nearly always be no.
Lists draw_lists_with_repeats(Draw& draw, int q) {
  Lists lists;
  lists.b = draw.list(0, 10, [&] { return draw.integer(0, q - 1); });
  lists.b.insert(lists.b.end(), {q - 1, 0});
  lists.a = draw.list(
      1, 8, [&] { return draw.chance(0.15) ? draw.integer(0, q - 1) : draw.one_of(lists.b); });
  return lists;
}

bool is_contained(const Lists& lists, bool counts_repeats) {
  return std::all_of(lists.a.begin(), lists.a.end(), [&](int x) {
    const auto needed = counts_repeats ? std::count(lists.a.begin(), lists.a.end(), x) : 1;
    return std::count(lists.b.begin(), lists.b.end(), x) >= needed;
  });
}

/// The numbers below n rising, falling and shuffled, and n numbers with only three values.
std::vector<List> awkward_lists(int n) {
  const List up = rising(n);
  List few = shuffled(up);
  for (int& number : few) number %= 3;
  return {up, List(up.rbegin(), up.rend()), shuffled(up), few};
}

void expect_sorted(List keys) {
  Script script;
  script.call(trials::create_unsorted, keys);
  script.call(trials::sort);
  std::sort(keys.begin(), keys.end());
  script.call(trials::look_at_keys).returns(keys);
  script.run();
}

void expect_answer_by_sorting(const Lists& lists) {
  Script script;
  script.call(trials::create_keys, lists.a, lists.b);
  script.call(trials::by_sorting).returns(is_contained(lists, false));
  script.run();
}

void expect_answer(const TableTest& test, const Lists& lists, const List& table) {
  Script script;
  script.call(trials::create_numbers, lists.a, lists.b);
  script.call(test.create_table, table);
  script.call(test.decide).returns(is_contained(lists, test.counts_repeats));
  script.run();
}

void expect_plain_answers(const TableTest& test) {
  for_all(60, [&](Draw& draw) { expect_answer(test, draw_plain_lists(draw, 12), List(12)); });
}

void expect_junk_ignored(const TableTest& test) {
  for_all(300, [&](Draw& draw) {
    const int q = draw.integer(1, 8);
    const Lists lists = draw_short_lists(draw, q);
    List junk(q);
    for (int& cell : junk) cell = test.counts_repeats ? draw.integer(-3, 3) : draw.integer(0, 1);
    expect_answer(test, lists, junk);
  });
}

void expect_repeats_handled(const TableTest& test) {
  for_all([&](Draw& draw) {
    const int q = draw.integer(1, 8);
    expect_answer(test, draw_lists_with_repeats(draw, q), List(q));
  });
  expect_answer(test, {List(300, 1), List(300, 1)}, List(2));
}

// These pass one call's cost to `judge`, and ignore its answer.

using Judge = std::function<void(const Counts&)>;

void measure_sort(const List& keys, const Judge& judge) {
  Script script;
  script.call(trials::create_unsorted, keys);
  script.call(trials::sort).costs(judge);
  script.run_for_costs();
}

void measure_by_sorting(const List& a, const List& b, const Judge& judge) {
  Script script;
  script.call(trials::create_keys, a, b);
  script.call(trials::by_sorting).costs(judge);
  script.run_for_costs();
}

void measure_table(const TableTest& test, const List& b, int q, const Judge& judge) {
  Script script;
  script.call(trials::create_numbers, shuffled(b), b);
  script.call(test.create_table, List(q, 1));
  script.call(test.decide).costs(judge);
  script.run_for_costs();
}

Judge sorting_bounds(int n, int m) {
  const std::int64_t levels = std::bit_width(static_cast<unsigned>(n)) + 1;
  const std::int64_t unit = (n + m) * levels;
  return [=](const Counts& cost) {
    const std::string size = text(" for ", n + m, " keys: ");
    expect(cost.comparisons >= 50, "comparisons", size, cost.comparisons, ", too few to be right");
    expect(cost.comparisons <= 6 * unit, "comparisons", size, cost.comparisons,
           ", allowed: ", 6 * unit);
    expect(cost.accesses <= 24 * unit, "accesses", size, cost.accesses, ", allowed: ", 24 * unit);
    expect(cost.comparisons <= 4 * cost.accesses, cost.comparisons, " comparisons but only ",
           cost.accesses, " accesses: the work is not done in the given arrays");
  };
}

void expect_linear_cost(const TableTest& test) {
  for (const auto& size : {std::pair(200, 200), std::pair(200, 5000), std::pair(3000, 3000)}) {
    const int n = size.first;
    const int most = 8 * (2 * n + size.second);
    for (const List& b : awkward_lists(n)) {
      measure_table(test, b, size.second, [&](const Counts& cost) {
        expect(cost.accesses >= n, "accesses: ", cost.accesses, ", too few to be right");
        expect(cost.accesses <= most, "accesses: ", cost.accesses, ", allowed: ", most);
        expect(cost.allocations == 0, "allocations: ", cost.allocations, ", allowed: 0");
      });
    }
  }
}

/// Whether a call on two arrays of n numbers used no cell other than theirs.
bool ignores_table(const Counts& cost, int n) { return cost.probes <= 2 * n; }

constexpr std::array library_sorts{"std::sort", "std::stable_sort", "the library's heap",
                                   "std::priority_queue", "std::priority_queue"};

template <class Order>
void pass_through_queue(const List& list, Order order) {
  std::priority_queue<int, List, Order> queue(order);
  for (const int number : list) queue.push(number);
  while (!queue.empty()) queue.pop();
}

/// The comparisons that each of those makes on the list.
auto library_comparisons(const List& list) {
  std::array<std::int64_t, library_sorts.size()> counts{};
  const auto counted_in = [](std::int64_t& count, bool falling = false) {
    return [&count, falling](int x, int y) {
      ++count;
      return falling ? y < x : x < y;
    };
  };
  std::array<List, 3> copies{list, list, list};
  std::sort(copies[0].begin(), copies[0].end(), counted_in(counts[0]));
  std::stable_sort(copies[1].begin(), copies[1].end(), counted_in(counts[1]));
  std::make_heap(copies[2].begin(), copies[2].end(), counted_in(counts[2]));
  std::sort_heap(copies[2].begin(), copies[2].end(), counted_in(counts[2]));
  pass_through_queue(list, counted_in(counts[3]));
  pass_through_queue(list, counted_in(counts[4], /*falling=*/true));
  return counts;
}

/// Knows a library sort by its number of comparisons on six shuffled lists, to which a search may
/// add `slack`. A sort written by hand can come that near, and a heapsort can be the library's step
/// for step, so those matches count only if the keys were sorted outside the given array.
void expect_own_sort(const char* name, std::int64_t slack,
                     const std::function<void(const List&, const Judge&)>& measure) {
  constexpr int n = 400;
  std::vector<bool> matches(library_sorts.size(), true);
  for (int round = 0; round < 6; ++round) {
    const List keys = shuffled(rising(n));
    const auto library = library_comparisons(keys);
    Counts cost;
    measure(keys, [&](const Counts& measured) { cost = measured; });
    for (std::size_t i = 0; i < matches.size(); ++i) {
      const std::int64_t excess = cost.comparisons - library[i];
      const bool is_proof = cost.accesses <= 4 * n || (slack == 0 && i < 2);
      matches[i] = matches[i] && is_proof && excess >= 0 && excess <= slack;
    }
    if (std::count(matches.begin(), matches.end(), true) == 0) return;
  }
  fail(name, " compares keys just as ",
       library_sorts[std::find(matches.begin(), matches.end(), true) - matches.begin()], " does");
}

/// A container of nodes allocates for each key and then leaves it in place. A sort moves each key
/// many times, and a debug print compares none.
Judge no_container_of_keys(const char* name, int n) {
  return [=](const Counts& cost) {
    const bool is_container = cost.allocations >= n / 2 && cost.comparisons >= 4 * n &&
                              cost.moves <= 6 * n && cost.accesses <= 6 * n;
    expect(!is_container, name, " made ", cost.allocations, " allocations for ", n,
           " keys and compared them outside the given arrays, as a std::set does");
  };
}

/// Above the bounds of the cost checks, and far below the n^2 / 4 of insertion sort. It leaves out
/// accesses, which a debug print makes too.
Judge not_all_pairs(const char* name) {
  return [=](const Counts& cost) {
    expect(cost.comparisons <= 150'000, name, " made ", cost.comparisons,
           " comparisons on 1000 shuffled keys, so it compares a good part of all pairs");
  };
}

/// Only steps show a search in a copy of the numbers. With a table, even one of the solution's own,
/// the steps per number do not grow with n. With a sort they grow by about 60%.
void expect_no_search_of_numbers(const TableTest& test) {
  std::int64_t at_first = 0;
  for (const int n : {50, 1000, 5000}) {
    Counts cost;
    measure_table(test, shuffled(rising(n)), n, [&](const Counts& measured) { cost = measured; });
    if (n == 50) at_first = cost.steps / n;
    if (at_first == 0 || !ignores_table(cost, n)) return;
    expect(5 * (cost.steps / n) <= 7 * at_first, test.name,
           " never used its table, and sorts or searches the numbers instead");
  }
}

constexpr const char* linear_hint =
    "Use each number as an index into the table that you were given. One pass over each of the "
    "three arrays is enough.";

}  // namespace

ASSAY_PROPERTY("sort_keys sorts", .points = 1,
               .hint = "Try two keys, and an odd number of keys. Does every key stay?") {
  for_all(60, [](Draw& draw) { expect_sorted(draw_distinct(draw, rising(40), 2, 40)); });
}

ASSAY_PROPERTY("sort_keys handles equal keys and short arrays", .points = 0.5,
               .hint = "Try no key, one key and equal keys. With no key, size() - 1 is huge.") {
  expect_sorted({});
  expect_sorted({1});
  for_all(100, [](Draw& draw) {
    expect_sorted(draw.list(0, 40, [&] { return draw.integer(-5, 20); }));
  });
}

ASSAY_COST("sort_keys takes O(n log n)", .points = 1,
           .hint =
               "Merge sort and heapsort keep the bounds on any input. Work in the array that you "
               "were given.") {
  // Small sizes come first, so that quadratic work gets a verdict on its cost, not a timeout.
  for (const int n : {200, 4000}) {
    for (const List& keys : awkward_lists(n)) measure_sort(keys, sorting_bounds(n, 0));
  }
}

ASSAY_PROPERTY("subset_by_sorting answers", .points = 1,
               .hint = "Is b sorted before you search it? One missing key of a is enough.") {
  for_all(80, [](Draw& draw) { expect_answer_by_sorting(draw_plain_lists(draw, 16)); });
}

ASSAY_PROPERTY("subset_by_sorting handles both ends and empty arrays", .points = 0.5,
               .hint =
                   "Can your search find the first key and the last, and miss one beyond both? An "
                   "unsigned index cannot go below 0.") {
  for_all(200, [](Draw& draw) {
    expect_answer_by_sorting(draw_short_lists(draw, draw.integer(1, 10)));
  });
  expect_answer_by_sorting({rising(600), rising(600)});
}

ASSAY_PROPERTY("subset_by_sorting ignores repeats", .points = 0.5,
               .hint = "One key of b serves all its repeats in a, so a may be the longer array.") {
  for_all([](Draw& draw) {
    expect_answer_by_sorting(draw_lists_with_repeats(draw, draw.integer(1, 8)));
  });
}

ASSAY_COST("subset_by_sorting takes O((n + m) log n)", .points = 1,
           .hint = "Sort b once with sort_keys, then look for each key of a by binary search.") {
  for (const int n : {200, 800}) {
    for (const List& b : awkward_lists(n)) measure_by_sorting(shuffled(b), b, sorting_bounds(n, n));
  }
  const List b = shuffled(rising(4000));
  measure_by_sorting(List(b.begin(), b.begin() + 100), b, sorting_bounds(4000, 100));
}

ASSAY_PROPERTY("subset_by_bits answers", .points = 0.75,
               .hint = "Set the bit of each number of b, then look at the bit of each of a.") {
  expect_plain_answers(trials::by_bits);
}

ASSAY_PROPERTY("subset_by_bits works on any bits", .points = 0.5,
               .hint = "All q bits start with any values. Either array may be empty.") {
  expect_junk_ignored(trials::by_bits);
}

ASSAY_PROPERTY("subset_by_bits ignores repeats", .points = 0.5,
               .hint = "One number of b serves all its repeats in a, and may itself repeat.") {
  expect_repeats_handled(trials::by_bits);
}

ASSAY_COST("subset_by_bits takes O(n + m + q)", .points = 0.5, .hint = linear_hint) {
  expect_linear_cost(trials::by_bits);
}

ASSAY_PROPERTY("submultiset_by_counts answers", .points = 0.75,
               .hint = "Count up for b and down for a. b may have some numbers left over.") {
  expect_plain_answers(trials::by_counts);
}

ASSAY_PROPERTY("submultiset_by_counts works on any counters", .points = 0.5,
               .hint = "All q counters start with any values. Either array may be empty.") {
  expect_junk_ignored(trials::by_counts);
}

ASSAY_PROPERTY("submultiset_by_counts counts repeats", .points = 0.5,
               .hint = "Each number of a uses up one of b.") {
  expect_repeats_handled(trials::by_counts);
}

ASSAY_COST("submultiset_by_counts takes O(n + m + q)", .points = 0.5, .hint = linear_hint) {
  expect_linear_cost(trials::by_counts);
}

ASSAY_COST("the library does not do the work", .points = 0.25, .cap = 0.25,
           .hint =
               "Write the sort yourself, and use the given bits and counters in place of a set or "
               "a map. A std::vector as the buffer of a merge sort is fine.") {
  constexpr int n = 400;
  const List b = shuffled(rising(n));
  expect_own_sort("sort_keys", 0, measure_sort);
  measure_sort(b, no_container_of_keys("sort_keys", n));
  expect_own_sort("subset_by_sorting", 30, [](const List& keys, const Judge& judge) {
    measure_by_sorting({0}, keys, judge);
  });
  measure_by_sorting(shuffled(b), b, no_container_of_keys("subset_by_sorting", n));
  for (const TableTest& test : {trials::by_bits, trials::by_counts}) {
    measure_table(test, b, n, [&](const Counts& cost) {
      expect(cost.allocations < n / 2 || !ignores_table(cost, n), test.name, " made ",
             cost.allocations, " allocations for ", n,
             " numbers and never used its table, as with a std::set or std::map");
    });
  }
}

ASSAY_COST("no function tries all pairs", .points = 0.25, .cap = 0.5,
           .hint =
               "Avoiding that is the point of this exercise: use merge sort or heapsort, binary "
               "search, and each number as an index into the given table.") {
  const List b = shuffled(rising(1000));
  measure_sort(b, not_all_pairs("sort_keys"));
  measure_by_sorting(shuffled(b), b, not_all_pairs("subset_by_sorting"));
  expect_no_search_of_numbers(trials::by_bits);
  expect_no_search_of_numbers(trials::by_counts);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint = "Each new[] needs its delete[]. A std::vector frees itself.");
