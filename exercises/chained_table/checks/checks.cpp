#include <algorithm>
#include <array>
#include <cmath>

#include "assay/check.hpp"
#include "assay/key_sets.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

using Indices = std::vector<std::size_t>;

/// A table beside a dictionary that gives the answers.
struct Model {
  explicit Model(std::size_t m) : m(m) { script.call(trials::create, m); }

  /// Few different keys, so that they recur. Their hash values are small, shared, or extreme.
  Key draw_key(Draw& draw) const {
    const std::size_t family = draw.weighted({4, 3, 1, 1});
    const std::uint64_t small = draw.index(m + 4);
    return Key(static_cast<std::int64_t>(100 * family + small),
               std::array{small, small % 2, small << 32, ~small}[family]);
  }

  Key draw_likely_present_key(Draw& draw) const {
    const Key any = draw_key(draw);
    const std::size_t choice = draw.index(3 * keys.size() / 2 + 1);
    return choice > 0 && choice <= keys.size() ? keys.entries()[choice - 1].first : any;
  }

  std::size_t slot_of(const Key& key) const { return key.hash() % m; }

  std::int64_t chain_length(const Key& key) const {
    const auto entries = keys.entries();
    return std::count_if(entries.begin(), entries.end(),
                         [&](const auto& entry) { return slot_of(entry.first) == slot_of(key); });
  }

  void find_all() {
    for (const auto& entry : keys.entries()) keys.find(entry.first).quietly();
  }

  /// The last call used the key's slot and no other. Unless `must`, it may have used none.
  void expect_own_slot(const Key& key, bool must) {
    script.call(trials::slots_used).quietly().then([must, own = slot_of(key)](const Indices& used) {
      expect(!must || !used.empty(), "none, but the entries must be kept in a Slots<Chain>");
      expect(used.empty() || used == Indices{own}, used, ", but hash % m is ", own);
    });
  }

  std::size_t m;
  Script script;
  DictionaryModel<Key> keys{script, trials::table};
};

Model small_table(Draw& draw) { return Model(draw.integer<std::size_t>(1, 8)); }

/// Random calls on a table whose keys collide often.
void exercise(Draw& draw, double erase_weight, bool with_size) {
  Model table = small_table(draw);
  if (with_size) table.keys.check_size().quietly();
  draw.repeat(0, 50, [&] {
    const std::size_t action = draw.weighted({5, with_size ? 0.0 : 2.0, erase_weight});
    const Key key = action == 0 ? table.draw_key(draw) : table.draw_likely_present_key(draw);
    if (action == 0) table.keys.insert(key);
    if (action == 1) table.keys.find(key);
    if (action == 2) table.keys.erase(key);
    if (action == 2 && !with_size) table.keys.find(key).quietly();
    if (with_size) table.keys.check_size().quietly();
  });
  if (!with_size) table.find_all();
  table.script.run();
}

void expect_entries_follow_their_chains(Draw& draw) {
  Model table(draw.integer<std::size_t>(2, 12));
  table.script.call(trials::chains_are_maps).quietly().then([](bool are_maps) {
    expect(!are_maps, "yes, but a chain must be a list that you search yourself");
  });
  draw.repeat(1, 16, [&] {
    const Key key = table.draw_key(draw);
    table.keys.insert(key);
    table.expect_own_slot(key, true);
    const Key sought = table.draw_likely_present_key(draw);
    table.keys.find(sought);
    table.expect_own_slot(sought, table.keys.contains(sought));
  });
  const auto entries = table.keys.entries();
  const std::size_t first = table.slot_of(draw.one_of(entries).first);
  const std::size_t second = (first + 1 + draw.index(table.m - 1)) % table.m;
  table.script.call(trials::swap_chains, first, second);
  for (const auto& entry : entries) {
    const std::size_t slot = table.slot_of(entry.first);
    if (slot != first && slot != second) {
      table.keys.find(entry.first).quietly();
      continue;
    }
    table.script.call(trials::table.find, entry.first).quietly().then([slot](auto value) {
      expect(!value, "found, although the key is no longer in the chain of slot ", slot);
    });
  }
  table.script.run();
}

/// A miss measures the length of a chain.
void expect_chain_length(Model& table, std::uint64_t hash) {
  const Key absent(-1, hash);
  table.keys.find(absent).quietly().costs(
      [length = table.chain_length(absent)](const Counts& cost) {
        expect(cost.comparisons == length, "makes ", cost.comparisons,
               " comparisons, but the length of this chain is ", length);
      });
}

void expect_comparisons(std::size_t m, double load, std::size_t tables) {
  const auto n = static_cast<std::size_t>(std::lround(load * static_cast<double>(m)));
  const double miss = static_cast<double>(n) / static_cast<double>(m);
  const double others = static_cast<double>(n - 1) / static_cast<double>(m);
  const double hit = 1 + others / 2;
  const auto quantity = [&](const char* what, double theory, std::vector<Lookalike> lookalikes) {
    return Quantity{.label = text(what, " at load ", load),
                    .unit = "comparisons",
                    .theory = theory,
                    .margin = 0.02,
                    .lookalikes = std::move(lookalikes)};
  };
  const auto* once = "Does find compare with each entry only once?";
  expect_like_reference(
      {quantity("hits", hit,
                {{"a walk to the end of the chain", 1 + others, "Does find stop at the match?"},
                 {"a second look at the match", hit + 1, once},
                 {"searching twice", 2 * hit, once}}),
       quantity("misses", miss,
                {{"comparing hash values first", 0, "Do you use == on every entry?"},
                 {"a dummy node in each chain", miss + 1, "Do you compare with its key?"},
                 {"searching twice", 2 * miss, once}}),
       {.label = text("misses and their slots at load ", load),
        .theory = 1 + miss,
        .margin = 0.02,
        .side = Side::at_most}},
      tables, [&](Random& random) {
        const trials::SearchCosts costs = trials::mean_costs(m, n, random.bits());
        return std::vector{costs.hit, costs.miss, costs.miss + costs.slots_per_miss};
      });
}

constexpr const char* finds = "finds what was inserted";
constexpr const char* in_slots = "each key lives in the chain of its slot";
constexpr const char* search_hint =
    "find compares with each entry of one chain once, and stops at the first match.";

}  // namespace

ASSAY_PROPERTY(finds, .points = 2,
               .hint =
                   "Does a second insert of a key overwrite the first? Different keys may "
                   "share a slot, and even a hash value.") {
  for_all([](Draw& draw) { exercise(draw, 0, false); }, 80);
}

ASSAY_PROPERTY("erase removes its key and no other", .points = 2, .needs = {finds},
               .hint =
                   "Try the first, a middle and the last entry of a chain, its only entry, "
                   "and a key that is not there. Can you still insert afterwards?") {
  for_all([](Draw& draw) { exercise(draw, 4, false); }, 150);
}

ASSAY_PROPERTY("size counts the keys", .points = 1, .needs = {finds},
               .hint = "An overwrite adds no key, and erasing an absent key removes none.") {
  for_all([](Draw& draw) { exercise(draw, 3, true); }, 40);
}

ASSAY_EXAMPLE("still right when every key collides", .points = 1, .needs = {finds},
              .hint = "A chain has no greatest length, however few slots the table has.") {
  constexpr std::size_t m = 7;
  for (const std::uint64_t stride : {std::size_t{0}, m}) {
    Model table(m);
    std::vector<Key> keys;
    for (const std::uint64_t hash : strided_keys(140, m - 1, stride)) {
      table.keys.insert(keys.emplace_back(keys.size(), hash));
    }
    for (const std::size_t index : {0, 70, 139}) table.keys.insert(keys[index]);
    table.keys.find(Key(-1, m - 1));
    table.find_all();
    table.script.run();
  }
}

ASSAY_PROPERTY(in_slots, .points = 2, .needs = {finds},
               .hint =
                   "Keep each entry in slots[key.hash() % m] and nowhere else. A hash value "
                   "has 64 bits, and m need not be a power of two.") {
  for_all(expect_entries_follow_their_chains, 40);

  for (const std::size_t m : {1, 256, 1009}) {
    Model table(m);
    std::int64_t label = 0;
    for (const KeySet& set : structured_keys(4, m)) {
      for (const std::uint64_t hash : set.keys) {
        const Key key(++label, hash);
        table.keys.insert(key);
        table.expect_own_slot(key, true);
      }
    }
    table.script.run();
  }
}

ASSAY_COST("a call costs the length of its chain", .points = 1, .needs = {in_slots},
           .hint =
               "Walk along one chain and use == on each entry. Really remove an erased "
               "entry, and keep the size in a member.") {
  for_all(
      [](Draw& draw) {
        Model table = small_table(draw);
        draw.repeat(0, 40, [&] {
          const bool erases = draw.chance(0.35);
          const Key key = erases ? table.draw_likely_present_key(draw) : table.draw_key(draw);
          const std::int64_t most = 2 * table.chain_length(key) + 2;
          auto call = erases ? table.keys.erase(key) : table.keys.insert(key);
          call.at_most(&Counts::comparisons, most, "comparisons");
          table.expect_own_slot(key, false);
          expect_chain_length(table, key.hash());
        });
        table.script.call(trials::table.size);
        table.script.call(trials::slots_used).quietly().then([](const Indices& used) {
          expect(used.empty(), used, ", but size() must use none");
        });
        table.script.run();
      },
      40);
}

// One table's mean hit cost varies by 1/sqrt(2m), so 10% more is over 14 standard errors away.
ASSAY_STATISTIC("comparisons at loads 0.5 and 0.7", .points = 1, .needs = {in_slots},
                .hint = search_hint) {
  expect_comparisons(1000, 0.5, 8);
  expect_comparisons(1024, 0.7, 8);
}

ASSAY_STATISTIC("comparisons at loads 2 and 4", .points = 1, .needs = {in_slots},
                .hint = search_hint) {
  expect_comparisons(256, 2, 8);
  expect_comparisons(101, 4, 8);
}
