#include <bit>
#include <cmath>
#include <map>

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
    script.call(trials::plant, towers, tallest + spare_levels, seed);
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

/// Calls `use` with keys on both sides of 0, which is also what the head's key looks like.
void on_small_lists(const std::function<void(Model&, std::int64_t key)>& use) {
  for_all(
      [&](Draw& draw) {
        const auto draw_key = [&] { return draw.integer<std::int64_t>(-12, 12); };
        std::map<std::int64_t, std::size_t> drawn;
        draw.repeat(0, 30, [&] {
          const std::int64_t key = draw_key();
          drawn[key] = draw.weighted({6, 4, 2, 1, 1});
        });
        std::vector<Entry> towers;
        for (const auto& [key, height] : drawn) towers.push_back({key, height});
        const std::size_t spare_levels = draw.weighted({4, 1, 1});
        Model list(towers, spare_levels, draw.index(10'000));
        draw.repeat(1, 25, [&] { use(list, draw_key()); });
        list.script.run();
      },
      100);
}

/// The list is evenly built, so a search takes at most two steps per level, and the bound leaves
/// room for five such searches. Only inserts involve chance, through 64 new towers: a search passes
/// fewer than one of those on average, and would have to pass dozens.
template <class Result>
void expect_logarithmic(const char* name, Call<Result> (Model::*function)(std::int64_t)) {
  constexpr int calls = 64;
  for (const std::uint32_t n : {256, 4096}) {
    std::vector<Entry> towers;
    for (std::uint32_t rank = 1; rank <= n; ++rank) {
      towers.push_back({2 * std::int64_t{rank}, static_cast<std::size_t>(std::countr_zero(rank))});
    }
    Model list(towers, 0, seeded_random().bits());
    double comparisons = 0;
    double visits = 0;
    for (std::int64_t call = 0; call < calls; ++call) {
      (list.*function)(call * 1237 % (2 * std::int64_t{n})).costs([&](const Counts& cost) {
        comparisons += static_cast<double>(cost.comparisons) / calls;
        visits += static_cast<double>(cost.probes) / calls;
      });
    }
    list.script.run();
    const double most = 10 * std::log2(n);
    const std::string label = text(name, ", n = ", n);
    expect_at_most({.label = label + ": compares", .unit = "times"}, comparisons, most);
    expect_at_most({.label = label + ": visits", .unit = "towers"}, visits, most);
    if (std::max(comparisons, visits) > most) return;
  }
}

}  // namespace

ASSAY_PROPERTY("contains finds exactly the stored keys", .points = 1,
               .hint = "Does the search go all the way down to level 0? A link may be null.") {
  on_small_lists([](Model& list, std::int64_t key) { list.contains(key); });
}

ASSAY_PROPERTY("predecessor and successor are right", .points = 1,
               .hint = "A key is not its own neighbour, and the head's key is no key of the set.") {
  on_small_lists([](Model& list, std::int64_t key) {
    list.predecessor(key);
    list.successor(key);
  });
}

ASSAY_PROPERTY("insert links a tower on each of its levels", .points = 2,
               .hint =
                   "A tower of height h is on the levels 0 to h, and the head must reach them "
                   "all. Set the new tower's link before you overwrite the one before it.") {
  on_small_lists([](Model& list, std::int64_t key) {
    list.insert(key);
    list.check_list();
  });
}

ASSAY_PROPERTY("erase unlinks a tower from each of its levels", .points = 2,
               .hint = "Each level of the tower may have another tower before it.") {
  on_small_lists([](Model& list, std::int64_t key) {
    list.erase(key);
    list.check_list();
  });
}

ASSAY_COST("searches cost O(log n)", .points = 1,
           .needs = {"contains finds exactly the stored keys",
                     "predecessor and successor are right"},
           .hint = "Start on the top level, and when you go down, go on from the same tower.") {
  expect_logarithmic("contains", &Model::contains);
  expect_logarithmic("predecessor", &Model::predecessor);
  expect_logarithmic("successor", &Model::successor);
}

ASSAY_COST("changes cost O(log n)", .points = 1,
           .needs = {"insert links a tower on each of its levels",
                     "erase unlinks a tower from each of its levels"},
           .hint = "One search from the top passes every tower whose links have to change.") {
  expect_logarithmic("insert", &Model::insert);
  expect_logarithmic("erase", &Model::erase);
}
