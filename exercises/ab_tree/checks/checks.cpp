#include <set>

#include "assay/check.hpp"
#include "validity.hpp"

using namespace assay;
using trials::Degrees;

namespace {

enum class Change { insert, erase };

/// Where a node is, and how many keys it may have.
struct Place {
  bool is_leaf;
  bool is_last;  ///< on its level
  std::size_t least;
  std::size_t most;
};

/// A valid tree that the harness builds, beside a std::set that gives the answers.
struct Model {
  /// Gives each node's number of keys.
  using Choose = std::function<std::size_t(Place)>;

  Model(Degrees degrees, std::size_t height, const Choose& choose, std::int64_t first_key = 10)
      : degrees(degrees), levels(height), first(first_key), end(first_key) {
    grow(0, true, choose);
    script.call(trials::create, degrees.a, degrees.b, levels);
  }

  /// Keys are 10 apart, which leaves room for inserts.
  void grow(std::size_t depth, bool is_last, const Choose& choose) {
    const bool is_leaf = depth + 1 == levels.size();
    const std::size_t count =
        choose({is_leaf, is_last, depth > 0 ? degrees.a - 1 : 1, degrees.b - 1});
    levels[depth].emplace_back();
    for (std::size_t i = 0; i <= count; ++i) {
      if (!is_leaf) grow(depth + 1, is_last && i == count, choose);
      if (i == count) break;
      levels[depth].back().push_back(end);
      keys.insert(end);
      end += 10;
    }
  }

  Call<bool> contains(std::int64_t key) {
    return script.call(trials::contains, OrderedKey(key)).returns(keys.contains(key));
  }

  Call<bool> apply(Change change, std::int64_t key) {
    const bool inserts = change == Change::insert;
    return script.call(inserts ? trials::insert : trials::erase, OrderedKey(key))
        .returns(inserts ? keys.insert(key).second : keys.erase(key) == 1);
  }

  void apply_and_check(Change change, std::int64_t key) {
    apply(change, key);
    script.call(trials::survey)
        .quietly()
        .then([degrees = degrees,
               wanted = trials::Keys(keys.begin(), keys.end())](const trials::Survey& tree) {
          trials::expect_keys(tree, wanted);
          trials::expect_shape(tree, degrees);
        });
  }

  /// The most levels that a tree can have with one key more than this one.
  std::int64_t most_levels() const {
    std::int64_t most = 1;
    for (auto leaves = 2 * degrees.a; leaves <= keys.size() + 2; leaves *= degrees.a) ++most;
    return most;
  }

  std::int64_t draw_absent(Draw& draw) const {
    auto key = first - 9 + static_cast<std::int64_t>(draw.index(end - first + 9));
    while (keys.contains(key)) ++key;
    return key;
  }

  std::int64_t draw_present(Draw& draw) const {
    return *std::next(keys.begin(), static_cast<std::ptrdiff_t>(draw.index(keys.size())));
  }

  /// A key that the tree started with, at this depth.
  std::int64_t draw_at(Draw& draw, std::size_t depth) const {
    const trials::Keys node = draw.one_of(levels[depth]);
    return draw.one_of(node);
  }

  Degrees degrees;
  trials::Levels levels;
  std::set<std::int64_t> keys;
  std::int64_t first;
  std::int64_t end;
  Script script;
};

std::size_t fewest(Place place) { return place.least; }
std::size_t fullest(Place place) { return place.most; }

/// Nodes are often as small or as large as they may be, so that repairs spread upwards.
Model any_tree(Draw& draw) {
  const auto degrees = draw.one_of<Degrees>({{2, 3}, {2, 4}, {3, 5}, {3, 8}, {6, 11}});
  const std::size_t height = 1 + draw.index(degrees.a == 2 ? 4 : degrees.a == 3 ? 3 : 2);
  const double chance_of_least = draw.one_of({0.9, 0.5, 0.1});
  return {degrees, height,
          [&](Place place) {
            if (!draw.chance(1 - chance_of_least)) return place.least;
            if (draw.chance(0.7)) return place.most;
            return place.least + draw.index(place.most - place.least + 1);
          },
          0};
}

/// Calls `step` from once to `most_steps` times on each of many such trees.
void on_any_trees(int cases, int most_steps, const std::function<void(Draw&, Model&)>& step) {
  for_all(cases, [&](Draw& draw) {
    Model tree = any_tree(draw);
    draw.repeat(1, most_steps, [&] { step(draw, tree); });
    tree.script.run();
  });
}

/// `roomy` leaves can gain or lose a key. `small` ones cannot lose one, but their neighbours may.
enum class Leaves { roomy, full, small };

/// Calls `use` on trees whose inner nodes can all gain or lose a key without a repair.
void on_plain_trees(Leaves leaves, std::size_t least_height,
                    const std::function<void(Draw&, Model&)>& use) {
  for_all(leaves == Leaves::small ? 60 : 30, [&](Draw& draw) {
    const auto degrees = draw.one_of<Degrees>({{2, 4}, {3, 6}});
    const std::size_t height = least_height + draw.index(4 - least_height);
    Model tree(degrees, height, [&](Place place) {
      if (!place.is_leaf || leaves == Leaves::roomy) return degrees.a;
      return leaves == Leaves::small && draw.chance(0.7) ? place.least : place.most;
    });
    use(draw, tree);
    tree.script.run();
  });
}

void insert_new_key(Draw& draw, Model& tree) {
  tree.apply_and_check(Change::insert, tree.draw_absent(draw));
}

void erase_from_leaf(Draw& draw, Model& tree) {
  tree.apply_and_check(Change::erase, tree.draw_at(draw, tree.levels.size() - 1));
}

/// A change that has nothing to do, in any tree. Then, so that refusing every key is not enough,
/// one that has.
void expect_refusals(Change change) {
  const bool inserts = change == Change::insert;
  on_any_trees(40, 5, [&](Draw& draw, Model& tree) {
    tree.apply_and_check(change, inserts ? tree.draw_present(draw) : tree.draw_absent(draw));
  });
  Model leaf({2, 4}, 1, fewest);
  leaf.apply_and_check(change, inserts ? 10 : 15);
  leaf.apply(change, inserts ? 15 : 10);
  leaf.script.run();
}

/// Makes calls with keys from all over large trees, whose nodes are all smallest or all largest.
/// `most` gives the visits that the next call is allowed.
void expect_few_visits(const std::function<Call<bool>(Model&, std::int64_t key)>& call,
                       const std::function<std::int64_t(const Model&)>& most) {
  struct Plan {
    Degrees degrees;
    std::size_t height;
    bool full;
  };
  for (const Plan plan : {Plan{{2, 3}, 6, true}, Plan{{2, 4}, 10, false}, Plan{{40, 79}, 2, true},
                          Plan{{30, 64}, 3, false}}) {
    Model tree(plan.degrees, plan.height, plan.full ? fullest : fewest, 0);
    trials::Keys keys{tree.levels[0][0][0], -5, tree.end};
    while (keys.size() < 50) {
      keys.push_back(5 * static_cast<std::int64_t>(seeded_random().below(tree.end / 5)));
    }
    std::int64_t longest = 0;
    for (const std::int64_t key : keys) {
      const std::int64_t allowed = most(tree);
      call(tree, key).at_most(&Counts::probes, allowed, "nodes visited").costs([&](auto& cost) {
        longest = std::max(longest, cost.probes);
      });
    }
    tree.script.run_for_costs();
    expect(longest > 1, "no call went below the root, so there is no search to measure");
  }
}

void expect_short_repairs(Change change) {
  expect_few_visits([=](Model& tree, std::int64_t key) { return tree.apply(change, key); },
                    [](const Model& tree) { return 6 * (tree.most_levels() + 1); });
}

// The checks that set a cap judge no answers, and never visits or copies alone, since a debug print
// may visit every node and copy every key.

void expect_no_rebuild(Change change, std::int64_t key, Model tree) {
  const bool inserts = change == Change::insert;
  tree.script.call(trials::note_nodes);
  tree.script.call(inserts ? trials::insert : trials::erase, OrderedKey(key));
  tree.script.call(trials::rebuilt_keys).quietly().then([&](std::size_t rebuilt) {
    expect(2 * rebuilt < tree.keys.size(), "one ", inserts ? "insert" : "erase", " put ", rebuilt,
           " keys into other nodes, in a tree of ", tree.keys.size());
  });
  tree.script.run();
}

/// What contains cost, if it searched the whole tree. In both trees the path to a key beyond the
/// last has one key per node, so a search along it makes the same comparisons in both.
std::optional<Counts> search_of_whole_tree() {
  const auto cost_in = [](const Model::Choose& choose) {
    Model tree({2, 4}, 6, choose);
    Counts cost;
    tree.contains(tree.end).costs([&](const Counts& measured) { cost = measured; });
    tree.script.run_for_costs();
    return cost;
  };
  const Counts small = cost_in(fewest);
  const Counts large =
      cost_in([](Place place) { return place.is_last ? place.least : place.most; });
  if (large.probes < 200 || large.comparisons <= small.comparisons) return std::nullopt;
  return large;
}

void expect_splits() {
  Model tree({4, 8}, 3, fewest);
  for (std::int64_t key = 0; key < 300; ++key) {
    tree.script.call(trials::insert, OrderedKey(tree.end + key));
  }
  trials::Survey survey;
  tree.script.call(trials::survey).quietly().then([&](const auto& result) { survey = result; });
  tree.script.run();
  for (const auto& node : survey.nodes) {
    expect(node.keys < 200, "after 300 inserts, a node of a (4,8)-tree has ", node.keys, " keys");
    expect(node.depth < 20, "after 300 inserts, a (4,8)-tree has more than 20 levels");
  }
}

void expect_merges() {
  Model tree({4, 8}, 3, fewest);
  const trials::Levels& levels = tree.levels;
  for (const trials::Keys& leaf : levels.back()) {
    for (const std::int64_t key : leaf) tree.script.call(trials::erase, OrderedKey(key));
  }
  trials::Survey survey;
  tree.script.call(trials::survey).quietly().then([&](const auto& result) { survey = result; });
  tree.script.run();
  const std::size_t nodes = levels[0].size() + levels[1].size() + levels[2].size();
  expect(survey.nodes.size() < nodes || 2 * survey.keys.size() > tree.keys.size(), "with ",
         survey.keys.size(), " of ", tree.keys.size(), " keys left, the tree still has all its ",
         nodes, " nodes: erase never merges two");
}

constexpr const char* path_hint =
    "Only the nodes on the search path and their direct neighbours can need a repair.";

}  // namespace

ASSAY_PROPERTY("contains finds exactly the stored keys", .points = 1,
               .hint = "Inner nodes hold keys too, and a node with k keys has k + 1 children.") {
  on_any_trees(40, 30, [](Draw& draw, Model& tree) {
    tree.contains(draw.chance(0.5) ? tree.draw_present(draw) : tree.draw_absent(draw));
  });
  Model wide({150, 400}, 1, fullest);
  wide.contains(3900);
  wide.script.run();
}

ASSAY_PROPERTY("insert adds the key", .points = 0.5,
               .hint = "A new key goes into a leaf, at its place in order. This leaf has room.") {
  on_plain_trees(Leaves::roomy, 1, insert_new_key);
}

ASSAY_PROPERTY("insert refuses a key that is present", .points = 0.5,
               .hint = "Is the key there already, perhaps in an inner node?") {
  expect_refusals(Change::insert);
}

ASSAY_PROPERTY("insert splits a full leaf", .points = 0.75,
               .hint = "A node may have b - 1 keys. A split moves the middle key up, not a copy.") {
  on_plain_trees(Leaves::full, 2, insert_new_key);
}

ASSAY_PROPERTY("insert repairs degrees and leaf depth", .points = 1,
               .hint =
                   "Split a node once it has b keys, and not before, and share out its children "
                   "too. That may overfill its parent, and so on up to the root.") {
  on_any_trees(80, 30, insert_new_key);
}

ASSAY_PROPERTY("erase removes the key", .points = 0.75,
               .hint = "This key is in a leaf that can spare it, so nothing else need change.") {
  on_plain_trees(Leaves::roomy, 1, erase_from_leaf);
}

ASSAY_PROPERTY("erase leaves the keys alone if the key is absent", .points = 0.5,
               .hint = "The search ends at some place in a leaf. Is the key at that place?") {
  expect_refusals(Change::erase);
}

ASSAY_PROPERTY("erase removes a key from an inner node", .points = 0.5,
               .hint = "Replace it with its neighbour in order, and take that out of its leaf.") {
  on_plain_trees(Leaves::roomy, 2, [](Draw& draw, Model& tree) {
    const std::size_t depth = draw.index(tree.levels.size() - 1);
    tree.apply_and_check(Change::erase, tree.draw_at(draw, depth));
  });
}

ASSAY_PROPERTY("erase refills a leaf that is too small", .points = 0.75,
               .hint =
                   "A merge takes the key between the two nodes down from their parent, and may "
                   "give too many keys. The first and the last child have only one neighbour.") {
  on_plain_trees(Leaves::small, 2, erase_from_leaf);
}

ASSAY_PROPERTY("erase repairs degrees and leaf depth", .points = 1,
               .hint =
                   "A merge may leave too few keys in the parent, and inner nodes move children "
                   "with their keys. What becomes of a root without keys?") {
  on_any_trees(120, 30, [](Draw& draw, Model& tree) {
    if (tree.keys.size() > 1) tree.apply_and_check(Change::erase, tree.draw_present(draw));
  });
}

ASSAY_EXAMPLE("the empty tree works", .points = 0.25,
              .hint = "The empty tree is one leaf without keys. The root is never null.") {
  for (const Degrees degrees : {Degrees{2, 3}, Degrees{3, 6}}) {
    Model tree(degrees, 1, [](Place /*place*/) { return 0; });
    tree.contains(0);
    tree.apply_and_check(Change::erase, 0);
    tree.apply_and_check(Change::insert, 0);
    tree.apply_and_check(Change::erase, 0);
    tree.script.run();
  }
}

ASSAY_COST("the work is done in the tree itself", .points = 0.25, .cap = 0.25,
           .hint =
               "Search and change the nodes themselves. Do not copy the keys into a library "
               "container, and do not build the tree anew.") {
  const auto search = search_of_whole_tree();
  expect(!search || search->allocations == 0 || search->moves < search->probes,
         "contains copies the keys out of the tree, and searches the copy");
  expect_no_rebuild(Change::insert, 15, Model({2, 4}, 6, [](Place /*place*/) { return 2; }));
}

ASSAY_COST("the tree is searched by its keys and kept in balance", .points = 0.25, .cap = 0.5,
           .hint =
               "A search follows one path. Along that path, insert splits nodes that are too "
               "large and erase merges those that are too small. The other nodes stay.") {
  expect(!search_of_whole_tree(), "contains searches the whole tree instead of one path");
  expect_no_rebuild(Change::insert, 15, Model({2, 4}, 5, fullest));
  expect_splits();
  const Model tall({2, 4}, 9, fewest);
  expect_no_rebuild(Change::erase, tall.first, tall);
  expect_no_rebuild(Change::erase, tall.levels[0][0][0], tall);
  expect_merges();
}

ASSAY_COST("contains visits one node per level", .points = 0.5,
           .hint = "A node's own keys tell you the one child that can hold the key.") {
  expect_few_visits([](Model& tree, std::int64_t key) { return tree.contains(key); },
                    [](const Model& tree) { return std::ssize(tree.levels); });
}

ASSAY_COST("insert visits O(log_a n) nodes", .points = 0.5, .hint = path_hint) {
  expect_short_repairs(Change::insert);
}

ASSAY_COST("erase visits O(log_a n) nodes", .points = 0.5, .hint = path_hint) {
  expect_short_repairs(Change::erase);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint =
                   "Let a std::unique_ptr own every node. After `new` or `release()`, who frees a "
                   "node that a merge has emptied?");
