#include <set>

#include "assay/check.hpp"
#include "validity.hpp"

using namespace assay;
using trials::Degrees;

namespace {

enum class Change { insert, erase };

/// A valid tree that the harness builds, beside a std::set that gives the answers.
struct Model {
  /// `choose(least, most)` gives each node's number of keys.
  using Choose = std::function<std::size_t(std::size_t, std::size_t)>;

  Model(Degrees degrees, std::size_t height, const Choose& choose)
      : degrees(degrees), levels(height) {
    grow(0, choose);
    script.call(trials::plant, degrees.a, degrees.b, levels);
  }

  /// Keys are 10 apart, which leaves room for inserts.
  void grow(std::size_t depth, const Choose& choose) {
    const bool is_leaf = depth + 1 == levels.size();
    const std::size_t count = choose(depth > 0 ? degrees.a - 1 : is_leaf ? 0 : 1, degrees.b - 1);
    levels[depth].emplace_back();
    for (std::size_t i = 0; i <= count; ++i) {
      if (!is_leaf) grow(depth + 1, choose);
      if (i == count) break;
      levels[depth].back().push_back(end);
      keys.insert(end);
      end += 10;
    }
  }

  Call<bool> contains(std::int64_t key) {
    return script.call(trials::contains, OrderedKey(key)).returns(keys.contains(key));
  }

  /// Allows `per_level` visits for each level that a tree of this size can have, and one more.
  void apply(Change change, std::int64_t key, std::optional<std::size_t> per_level) {
    const bool inserts = change == Change::insert;
    std::size_t most_levels = 1;
    for (auto leaves = 2 * degrees.a; leaves <= keys.size() + 2; leaves *= degrees.a) ++most_levels;
    auto call = script.call(inserts ? trials::insert : trials::erase, OrderedKey(key));
    call.returns(inserts ? keys.insert(key).second : keys.erase(key) == 1);
    if (!per_level) return;
    const auto most = static_cast<std::int64_t>(*per_level * (most_levels + 1));
    call.at_most(&Counts::probes, most, "nodes visited");
  }

  void check_tree(bool shape_too) {
    script.call(trials::survey)
        .quietly()
        .then([shape_too, degrees = degrees,
               wanted = trials::Keys(keys.begin(), keys.end())](const trials::Survey& tree) {
          trials::expect_keys(tree, wanted);
          if (shape_too) trials::expect_shape(tree, degrees);
        });
  }

  std::int64_t draw_key(Draw& draw, double chance_of_present) const {
    if (draw.chance(1 - chance_of_present) || keys.empty()) {
      return static_cast<std::int64_t>(draw.index(end + 20)) - 10;
    }
    return *std::next(keys.begin(), static_cast<std::ptrdiff_t>(draw.index(keys.size())));
  }

  Degrees degrees;
  trials::Levels levels;
  std::set<std::int64_t> keys;
  std::int64_t end = 0;
  Script script;
};

/// Nodes are often as small or as large as they may be, so that repairs spread upwards.
Model small_tree(Draw& draw) {
  const auto degrees = draw.one_of<Degrees>({{2, 3}, {2, 4}, {3, 5}, {3, 8}, {6, 11}});
  const std::size_t height = 1 + draw.index(degrees.a == 2 ? 4 : degrees.a == 3 ? 3 : 2);
  const double chance_of_least = draw.one_of({0.9, 0.5, 0.1});
  return {degrees, height, [&](std::size_t least, std::size_t most) {
            if (!draw.chance(1 - chance_of_least)) return least;
            return draw.chance(0.7) ? most : least + draw.index(most - least + 1);
          }};
}

void change_small_trees(Change change, bool repairs) {
  for_all(
      [=](Draw& draw) {
        Model tree = small_tree(draw);
        const auto per_level = repairs ? std::optional(tree.degrees.b + 6) : std::nullopt;
        draw.repeat(1, 30, [&] {
          tree.apply(change, tree.draw_key(draw, change == Change::erase ? 0.85 : 0.15), per_level);
          tree.check_tree(repairs);
        });
        tree.script.run();
      },
      repairs ? 150 : 60);
}

/// Calls `use` with keys from all over large trees, whose nodes are all smallest or all largest.
void on_large_trees(const std::function<void(Model&, std::int64_t key)>& use) {
  struct Plan {
    Degrees degrees;
    std::size_t height;
    bool full;
  };
  for (const Plan plan : {Plan{{2, 3}, 6, true}, Plan{{2, 4}, 10, false}, Plan{{40, 79}, 2, true},
                          Plan{{30, 64}, 3, false}}) {
    Model tree(plan.degrees, plan.height,
               [&](std::size_t least, std::size_t most) { return plan.full ? most : least; });
    use(tree, tree.levels[0][0][0]);
    use(tree, -5);
    use(tree, tree.end);
    for (int call = 0; call < 50; ++call) {
      use(tree, 5 * static_cast<std::int64_t>(seeded_random().below(tree.end / 5)));
    }
    tree.script.run();
  }
}

constexpr const char* path_hint =
    "Only the nodes on the search path and their direct neighbours can need a repair.";

}  // namespace

ASSAY_PROPERTY("contains finds exactly the stored keys", .points = 1,
               .hint = "Inner nodes hold keys too, and a node with k keys has k + 1 children.") {
  for_all(
      [](Draw& draw) {
        Model tree = small_tree(draw);
        draw.repeat(1, 30, [&] { tree.contains(tree.draw_key(draw, 0.5)); });
        tree.script.run();
      },
      60);
}

ASSAY_PROPERTY("insert adds the key", .points = 1,
               .hint =
                   "Is the key there already, perhaps in an inner node? A split moves the middle "
                   "key up, and shares out the children as well as the keys.") {
  change_small_trees(Change::insert, false);
}

ASSAY_PROPERTY("insert repairs degrees and leaf depth", .points = 2,
               .needs = {"insert adds the key"},
               .hint =
                   "Split a node once it has b keys, and not before. That may overfill its "
                   "parent, and so on up to the root.") {
  change_small_trees(Change::insert, true);
}

ASSAY_PROPERTY("erase removes the key", .points = 1,
               .hint =
                   "A key in an inner node is replaced by its neighbour in order, from a leaf. A "
                   "merge takes the key between the two nodes down from their parent.") {
  change_small_trees(Change::erase, false);
}

ASSAY_PROPERTY("erase repairs degrees and leaf depth", .points = 2,
               .needs = {"erase removes the key"},
               .hint =
                   "A merge may leave too many keys in the node or too few in its parent. What "
                   "becomes of a root without keys?") {
  change_small_trees(Change::erase, true);
}

ASSAY_COST("contains visits one node per level", .points = 1,
           .needs = {"contains finds exactly the stored keys"},
           .hint = "A node's own keys tell you the one child that can hold the key.") {
  on_large_trees([](Model& tree, std::int64_t key) {
    const auto levels = static_cast<std::int64_t>(tree.levels.size());
    tree.contains(key).at_most(&Counts::probes, levels, "nodes visited");
  });
}

ASSAY_COST("insert visits O(log_a n) nodes", .points = 1,
           .needs = {"insert repairs degrees and leaf depth"}, .hint = path_hint) {
  on_large_trees([](Model& tree, std::int64_t key) { tree.apply(Change::insert, key, 6); });
}

ASSAY_COST("erase visits O(log_a n) nodes", .points = 1,
           .needs = {"erase repairs degrees and leaf depth"}, .hint = path_hint) {
  on_large_trees([](Model& tree, std::int64_t key) { tree.apply(Change::erase, key, 6); });
}
