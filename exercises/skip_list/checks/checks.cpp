#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "assay/check.hpp"
#include "validity.hpp"

using namespace assay;
using trials::Entry;

namespace {

/// Each key with its height, unless the solution chose that.
using Heights = std::map<std::int64_t, std::optional<std::size_t>>;

void expect_towers(const trials::Survey& list, const Heights& heights) {
  expect(list.obstacle.empty(), list.obstacle);
  std::vector<std::int64_t> wanted;
  std::vector<std::int64_t> linked;
  for (const auto& entry : heights) wanted.push_back(entry.first);
  for (const Entry& tower : list.towers) linked.push_back(tower.key);
  expect(linked == wanted, "level 0 should link ", wanted, ", but links ", linked);
  for (const auto& [key, height] : list.towers) {
    const std::size_t before = heights.at(key).value_or(height);
    expect(height == before, "the tower of ", key, " went from height ", before, " to ", height);
  }
  trials::expect_levels(list);
}

/// A valid list that the harness builds, beside a std::map that gives the answers.
struct Model {
  Model(const std::vector<Entry>& towers, std::size_t spare_levels, std::uint64_t seed) {
    std::size_t tallest = 0;
    for (const auto& [key, height] : towers) {
      heights[key] = height;
      tallest = std::max(tallest, height);
    }
    script.call(trials::create, towers, tallest + spare_levels, seed);
  }

  Call<bool> contains(std::int64_t key) {
    return script.call(trials::contains, OrderedKey(key)).returns(heights.contains(key));
  }

  Call<std::optional<OrderedKey>> predecessor(std::int64_t key) {
    const auto next = heights.lower_bound(key);
    std::optional<OrderedKey> answer;
    if (next != heights.begin()) answer.emplace(std::prev(next)->first);
    return script.call(trials::predecessor, OrderedKey(key)).returns(answer);
  }

  Call<std::optional<OrderedKey>> successor(std::int64_t key) {
    const auto next = heights.upper_bound(key);
    std::optional<OrderedKey> answer;
    if (next != heights.end()) answer.emplace(next->first);
    return script.call(trials::successor, OrderedKey(key)).returns(answer);
  }

  Call<bool> insert(std::int64_t key) {
    return script.call(trials::insert, OrderedKey(key)).returns(heights.try_emplace(key).second);
  }

  Call<bool> erase(std::int64_t key) {
    return script.call(trials::erase, OrderedKey(key)).returns(heights.erase(key) == 1);
  }

  void check_list() {
    script.call(trials::survey).quietly().then([heights = heights](const trials::Survey& list) {
      expect_towers(list, heights);
    });
  }

  Heights heights;
  Script script;
};

/// From 3 to 9 towers with the keys 10, 20, 30 and so on.
std::vector<Entry> draw_towers(Draw& draw, std::size_t tallest = 4) {
  std::vector<Entry> towers;
  draw.repeat(3, 9, [&] {
    const std::size_t height = std::min(draw.weighted({6, 4, 2, 1, 1}), tallest);
    towers.push_back({10 * std::ssize(towers) + 10, height});
  });
  return towers;
}

/// A head so tall that it need not grow.
constexpr std::size_t spare_for_inserts = 11;

/// A stored key that is neither the first nor the last. The list must have one.
std::int64_t draw_inner_key(Draw& draw, const Model& list) {
  const auto rank = static_cast<std::ptrdiff_t>(1 + draw.index(list.heights.size() - 2));
  return std::next(list.heights.begin(), rank)->first;
}

/// A key that is not stored, between the first and the last of a list from draw_towers.
std::int64_t draw_new_key(Draw& draw, const Model& list) {
  std::vector<std::int64_t> absent;
  for (auto key = list.heights.begin()->first; key < list.heights.rbegin()->first; ++key) {
    if (!list.heights.contains(key)) absent.push_back(key);
  }
  return draw.one_of(absent);
}

/// Calls `search` with keys that lie well inside small lists.
void search_inside(const std::function<void(Model&, std::int64_t key)>& search) {
  for_all(40, [&](Draw& draw) {
    Model list(draw_towers(draw), 0, 0);
    draw.repeat(1, 10, [&] {
      search(list, draw.chance(0.5) ? draw_inner_key(draw, list) : draw_new_key(draw, list));
    });
    list.script.run();
  });
}

void insert_new_keys(std::size_t tallest, std::size_t spare_levels) {
  for_all(40, [&](Draw& draw) {
    const auto towers = draw_towers(draw, tallest);
    Model list(towers, spare_levels, draw.index(10'000));
    draw.repeat(1, 12, [&] {
      list.insert(draw_new_key(draw, list));
      list.check_list();
    });
    list.script.run();
  });
}

/// Calls `use` on very short lists, with keys on both sides of 0, which is also what the head's key
/// looks like.
void on_short_lists(bool for_inserts, const std::function<void(Model&, std::int64_t key)>& use) {
  for_all(80, [&](Draw& draw) {
    const auto draw_key = [&] { return draw.integer<std::int64_t>(-5, 5); };
    std::map<std::int64_t, std::size_t> drawn;
    draw.repeat(0, 8, [&] {
      const std::int64_t key = draw_key();
      drawn[key] = draw.weighted({6, 4, 2, 1, 1});
    });
    std::vector<Entry> towers;
    for (const auto& [key, height] : drawn) towers.push_back({key, height});
    const std::size_t spare_levels = for_inserts ? spare_for_inserts : draw.weighted({4, 1, 1});
    Model list(towers, spare_levels, draw.index(10'000));
    draw.repeat(1, 15, [&] { use(list, draw_key()); });
    list.script.run();
  });
}

/// A function whose cost is measured, on a list of the even keys from 2 to 2n.
struct Measured {
  const char* name;
  std::function<void(Script&, const OrderedKey&, const std::function<void(const Counts&)>&)> call;
  std::int64_t offset;  ///< 0 to call it with stored keys, 1 with absent ones
};

template <class Result>
Measured measured(const char* name, const Trial<Result(OrderedKey)>& trial, std::int64_t offset) {
  return {name,
          [trial](Script& script, const OrderedKey& key, const auto& note) {
            script.call(trial, key).costs(note);
          },
          offset};
}

struct MeanCost {
  double comparisons = 0;
  double visits = 0;
};

/// Each function's mean cost for keys from all over a list that the solution has built.
std::vector<MeanCost> mean_costs(const std::vector<Measured>& functions, std::int64_t n) {
  constexpr std::int64_t calls = 32;
  Script script;
  script.call(trials::create, {}, 0, seeded_random().bits());
  script.call(trials::fill, n);
  std::vector<MeanCost> means(functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    for (std::int64_t call = 0; call < calls; ++call) {
      const OrderedKey key((2 * call + 1) * n / calls + functions[i].offset);
      functions[i].call(script, key, [&mean = means[i]](const Counts& cost) {
        mean.comparisons += static_cast<double>(cost.comparisons) / calls;
        mean.visits += static_cast<double>(cost.probes) / calls;
      });
    }
  }
  script.run_for_costs();
  return means;
}

/// One search makes about 2 log2 n comparisons, and more than 3 log2 n in fewer than 1 list of 300
/// (simulated). So even a design that costs six searches exceeds the bound in all of four lists
/// with a chance below 10^-9.
void expect_logarithmic(const std::vector<Measured>& functions) {
  for (const std::int64_t n : {512, 4096}) {
    const double most = 20 * std::log2(n);
    const auto is_over = [&](const MeanCost& mean) {
      return std::max(mean.comparisons, mean.visits) > most;
    };
    auto means = mean_costs(functions, n);
    for (int lists = 1; lists < 4 && std::any_of(means.begin(), means.end(), is_over); ++lists) {
      means = mean_costs(functions, n);
    }
    for (std::size_t i = 0; i < functions.size(); ++i) {
      expect(means[i].comparisons > 0, functions[i].name, " compared no keys after ", n,
             " inserts, so there is no search to measure");
      const std::string label = text(functions[i].name, ", n = ", n);
      expect_at_most({.label = label + ": compares", .unit = "times"}, means[i].comparisons, most);
      expect_at_most({.label = label + ": visits", .unit = "towers"}, means[i].visits, most);
    }
    if (std::any_of(means.begin(), means.end(), is_over)) return;
  }
}

/// The checks that set a cap start with a given list, so that no fault in insert makes a search
/// long. They never judge visits or copies alone, since a debug print may visit and copy every key.
constexpr std::int64_t given_keys = 512;

struct Work {
  Counts cost;
  bool answer = false;
  std::int64_t towers_made = 0;
  std::int64_t towers_freed = 0;
};

/// One call on an evenly built list of the even keys from 2 on.
Work work_of(const Trial<bool(OrderedKey)>& trial, std::int64_t key) {
  std::vector<Entry> towers;
  for (std::uint32_t rank = 1; rank <= given_keys; ++rank) {
    towers.push_back({2 * std::int64_t{rank}, static_cast<std::size_t>(std::countr_zero(rank))});
  }
  Work work;
  Script script;
  script.call(trials::create, towers, 15, seeded_random().bits());
  script.call(trial, OrderedKey(key))
      .costs([&](const Counts& cost) { work.cost = cost; })
      .then([&](bool answer) { work.answer = answer; });
  script.call(trials::space).quietly().then([&](const trials::Space& space) {
    work.towers_freed = static_cast<std::int64_t>(space.freed);
    work.towers_made = static_cast<std::int64_t>(space.towers) + work.towers_freed - given_keys;
  });
  script.run();
  return work;
}

/// What contains cost, if it searched among low towers that one tall tower lets it skip. A search
/// from the top makes the same comparisons with and without them.
std::optional<Counts> search_of_whole_list() {
  const auto cost_with = [](std::int64_t low_towers) {
    std::vector<Entry> towers;
    for (std::int64_t key = 1; key <= low_towers; ++key) towers.push_back({key, 0});
    towers.insert(towers.end(), {{1000, 4}, {1010, 0}, {1020, 4}});
    Counts cost;
    Script script;
    script.call(trials::create, towers, 4, 0);
    script.call(trials::contains, OrderedKey(1010)).costs([&](const Counts& measured) {
      cost = measured;
    });
    script.run_for_costs();
    return cost;
  };
  const Counts few = cost_with(0);
  const Counts many = cost_with(given_keys);
  if (many.probes < given_keys / 2 || many.comparisons <= few.comparisons) return std::nullopt;
  return many;
}

/// In 2048 tries, a right insert makes no tower above height 3, or never two equal ones in a row,
/// with a chance below 10^-50. Heights that follow a counter, as 0, 1, 0, 2, 0, 1, never repeat.
void expect_random_heights() {
  std::set<std::size_t> seen;
  bool repeats = false;
  for (int lists = 0; lists < 64; ++lists) {
    const auto heights = trials::heights(1, 32, 15, seeded_random().bits());
    seen.insert(heights.begin(), heights.end());
    repeats = repeats || std::adjacent_find(heights.begin(), heights.end()) != heights.end();
    if (repeats && *seen.rbegin() > *seen.begin() + 3) return;
  }
  expect(repeats, "in 2048 inserts, no two towers in a row got the same height, as a third should");
  fail("after 2048 inserts, no tower is taller than ", *seen.rbegin(), " and none is lower than ",
       *seen.begin());
}

}  // namespace

ASSAY_PROPERTY("contains finds exactly the stored keys", .points = 1,
               .hint = "Does the search go all the way down to level 0? A link may be null.") {
  search_inside([](Model& list, std::int64_t key) { list.contains(key); });
}

ASSAY_PROPERTY("predecessor and successor are right", .points = 1.25,
               .hint = "A key is not its own neighbour, and it need not be stored.") {
  search_inside([](Model& list, std::int64_t key) {
    list.predecessor(key);
    list.successor(key);
  });
}

ASSAY_PROPERTY("searches work at both ends and in an empty list", .points = 0.5,
               .hint = "The head's key is no key of the set, and the last link is null.") {
  on_short_lists(false, [](Model& list, std::int64_t key) {
    list.contains(key);
    list.predecessor(key);
    list.successor(key);
  });
}

ASSAY_PROPERTY("insert links a tower on each of its levels", .points = 1,
               .hint =
                   "A tower of height h is on the levels 0 to h. Set the new tower's link before "
                   "you overwrite the one before it.") {
  insert_new_keys(4, spare_for_inserts);
}

ASSAY_PROPERTY("insert makes the head as tall as the new tower", .points = 0.5,
               .hint =
                   "A tower of height h needs h + 1 links in the head. On the new levels, the "
                   "tower before it is the head.") {
  insert_new_keys(1, 0);
}

ASSAY_PROPERTY("insert refuses a key that is present", .points = 0.5,
               .hint = "Look at the next tower on level 0 before you change anything.") {
  for_all(30, [](Draw& draw) {
    const auto towers = draw_towers(draw);
    Model list(towers, spare_for_inserts, draw.index(10'000));
    list.insert(draw_inner_key(draw, list));
    list.check_list();
    // Refusing every key is not enough.
    list.insert(draw_new_key(draw, list));
    list.script.run();
  });
}

ASSAY_PROPERTY("erase unlinks a tower from each of its levels", .points = 1,
               .hint = "Each level of the tower may have another tower before it.") {
  for_all(60, [](Draw& draw) {
    Model list(draw_towers(draw), 0, 0);
    draw.repeat(1, list.heights.size() - 2, [&] {
      list.erase(draw_inner_key(draw, list));
      list.check_list();
    });
    list.script.run();
  });
  Model tall({{10, 15}, {20, 15}, {30, 15}}, 0, 0);
  tall.erase(20);
  tall.check_list();
  tall.script.run();
}

ASSAY_PROPERTY("erase leaves the list alone if the key is absent", .points = 0.5,
               .hint = "The search ends before some tower. Does that one hold the key?") {
  for_all(30, [](Draw& draw) {
    Model list(draw_towers(draw), 0, 0);
    list.erase(draw_new_key(draw, list));
    list.check_list();
    // Calling every key absent is not enough.
    list.erase(draw_inner_key(draw, list));
    list.script.run();
  });
}

ASSAY_PROPERTY("changes work at both ends and in an empty list", .points = 0.5,
               .hint =
                   "There may be no next tower, and the head's key is no key of the set. The head "
                   "of an empty list keeps at least one link.") {
  on_short_lists(true, [](Model& list, std::int64_t key) {
    if (list.heights.contains(key)) return;
    list.insert(key);
    list.check_list();
  });
  on_short_lists(false, [](Model& list, std::int64_t key) {
    const auto next = list.heights.lower_bound(key);
    list.erase(next == list.heights.end() ? key : next->first);
    list.check_list();
  });
}

ASSAY_COST("the work is done in the list itself", .points = 0.25, .cap = 0.25,
           .hint =
               "Follow and change the links themselves. Do not copy the keys into a library "
               "container, and do not build the list anew.") {
  const auto search = search_of_whole_list();
  expect(!search || search->allocations == 0 || search->moves < given_keys / 2,
         "contains copies the keys out of the list, and searches the copy");
  const Work work = work_of(trials::insert, 11);
  expect(!work.answer || work.towers_made > 0, "insert returned true, but made no tower");
  expect(work.towers_freed < given_keys / 2, "one insert freed ", work.towers_freed, " of ",
         given_keys, " towers");
  expect(std::min(work.cost.allocations, work.cost.comparisons) < given_keys / 2,
         "one insert near the front of ", given_keys, " keys made ", work.cost.allocations,
         " allocations and ", work.cost.comparisons, " comparisons, as filling a std::set does");
}

ASSAY_COST("the upper levels skip towers", .points = 0.25, .cap = 0.5,
           .hint =
               "Coins decide each height, with no cap below 15. A search starts on the top "
               "level, and when it goes down, it goes on from the same tower.") {
  constexpr std::int64_t late_key = 2 * given_keys - 22;
  constexpr std::int64_t most = given_keys * 3 / 4;
  expect(!search_of_whole_list(), "contains walks past towers that an upper level skips");
  expect_random_heights();
  const Work erased = work_of(trials::erase, late_key);
  expect(erased.towers_freed < given_keys / 2, "one erase freed ", erased.towers_freed, " of ",
         given_keys, " towers");
  const auto inserted = work_of(trials::insert, late_key + 1).cost.comparisons;
  expect(std::min(inserted, erased.cost.comparisons) <= most, "insert and erase made ", inserted,
         " and ", erased.cost.comparisons, " comparisons among ", given_keys,
         " keys, so they walk along the list");
}

ASSAY_COST("searches cost O(log n)", .points = 0.75,
           .needs = {"the work is done in the list itself"},
           .hint =
               "Your insert built this list: are its towers tall enough? Start on the top level, "
               "and when you go down, go on from the same tower.") {
  expect_logarithmic({measured("contains", trials::contains, 0),
                      measured("predecessor", trials::predecessor, 1),
                      measured("successor", trials::successor, 0)});
}

ASSAY_COST("changes cost O(log n)", .points = 0.75,
           .needs = {"the work is done in the list itself"},
           .hint =
               "Your insert built this list: are its towers tall enough? One search from the top "
               "passes every tower whose links have to change.") {
  expect_logarithmic({measured("insert", trials::insert, 1), measured("erase", trials::erase, 0)});
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint =
                   "Does erase give its tower to free_tower? Does insert leave one behind when "
                   "the key is present?");
