#include <algorithm>
#include <cmath>
#include <set>

#include "assay/check.hpp"
#include "key_sets.hpp"
#include "table_laws.hpp"
#include "trials.hpp"

using namespace assay;

namespace {

using Indices = std::vector<std::size_t>;

struct Model : TableModel<Key> {
  explicit Model(std::size_t m) : TableModel(trials::table, m, {0, m}) {
    script.call(trials::create, m);
  }

  Key key_of(std::uint64_t number) const override {
    return {static_cast<std::int64_t>(number), number};
  }

  /// A key with this hash value that no other call has used.
  Key new_key(std::uint64_t hash) { return {++last_label, hash}; }

  std::int64_t chain_length(const Key& key) const {
    const auto all = entries();
    return std::count_if(all.begin(), all.end(), [&](const auto& entry) {
      return entry.first.hash() % m == key.hash() % m;
    });
  }

  /// The last call used the key's slot and no other. Unless `must`, it may have used none.
  void expect_own_slot(const Key& key, bool must) {
    const std::size_t own = key.hash() % m;
    script.call(trials::slots_used).quietly().then([must, own](const Indices& used) {
      expect(!must || !used.empty(), "none, but the entries must be kept in a Slots<Chain>");
      expect(used.empty() || used == Indices{own}, used, ", but hash % m is ", own);
    });
  }

  std::int64_t last_label = 0;
};

/// Each key gets a slot to itself, so that a slip in the chains does not show.
struct SpreadModel : Model {
  SpreadModel() : Model(32) { homes.count = 1; }
  Key key_of(std::uint64_t number) const override { return Model::key_of(number / m); }
};

/// The tables have so few slots that keys often share one.
void for_small_tables(int cases, void (*law)(Model&, Draw&)) {
  for_tables(
      law, [](Draw& /*draw*/) { return Model(2); },
      [](Draw& draw) { return Model(2 + draw.index(3)); }, cases);
}

void for_spread_tables(void (*law)(SpreadModel&, Draw&)) {
  const auto spread = [](Draw& /*draw*/) { return SpreadModel(); };
  for_tables(law, spread, spread, 15);
}

/// A miss measures the length of a chain.
void expect_chain_length(Model& table, std::uint64_t hash) {
  const Key absent(-1, hash);
  table.script.call(trials::table.find, absent)
      .quietly()
      .costs([length = table.chain_length(absent)](const Counts& cost) {
        expect(cost.comparisons == length, "makes ", cost.comparisons,
               " comparisons, but the length of this chain is ", length);
      });
  table.expect_own_slot(absent, false);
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
constexpr const char* search_hint =
    "find compares with each entry of one chain once, and stops at the first match.";

}  // namespace

ASSAY_EXAMPLE(finds, .points = 1.25,
              .hint =
                  "Do insert and find use the same slot? Take its chain by reference, or "
                  "insert changes only a copy.") {
  laws::finds_what_was_inserted(Model(10), {3, 6, 1});
}

ASSAY_EXAMPLE("insert tells whether the key is new", .points = 1,
              .hint = "insert returns true for a new key, and false for one that is present.") {
  Model table(10);
  const Key first = table.new_key(3);
  table.insert(first).returns(true);
  table.insert(table.new_key(6)).returns(true);
  table.insert(first).returns(false);
  table.script.run();
}

ASSAY_PROPERTY("a search walks its whole chain", .points = 1,
               .hint =
                   "Does insert keep the rest of the chain? Does find reach its last entry, "
                   "and return std::nullopt after that or in an empty chain?") {
  for_small_tables(20, laws::search_passes_other_keys);
}

ASSAY_PROPERTY("a second insert overwrites", .points = 1,
               .hint = "Search before you add, and change the stored value, not a copy of it.") {
  for_spread_tables(laws::second_insert_overwrites);
}

ASSAY_PROPERTY(
    "size counts the keys", .points = 1,
    .hint = "Each table's own count starts at 0. A new key adds one, and an overwrite none.") {
  for_spread_tables(laws::size_counts_the_keys);

  Model table(3);
  table.insert(table.key_of(1));
  table.script.call(trials::create_other, 3);
  table.check_size();
  table.script.call(trials::swap_tables);
  table.script.call(trials::table.size).returns(0);
  table.script.run();
}

ASSAY_PROPERTY("erase removes its key and no other", .points = 1.25,
               .hint =
                   "Try the first, a middle and the last entry of a chain, and its only "
                   "entry. Can you still insert afterwards?") {
  for_small_tables(40, laws::erasing_hides_no_other_key);
}

ASSAY_PROPERTY("erase reports and counts what it removes", .points = 0.75,
               .hint =
                   "Erasing a present key returns true and lowers the size. An absent key "
                   "changes nothing, also when its chain is empty.") {
  for_spread_tables(laws::erase_reports_and_counts);
}

ASSAY_EXAMPLE("any key, hash value and value will do", .points = 0.25,
              .hint =
                  "Different keys may have the same hash value, which has 64 bits. No key "
                  "and no int is free to stand for \"nothing\".") {
  laws::any_key_and_value_will_do(
      Model(7), {Key(), Key(1, 0), Key(2, 5), Key(3, 5), Key(4, 1ULL << 31), Key(5, 1ULL << 32),
                 Key(6, ~0ULL)});
}

ASSAY_PROPERTY("still right when every key collides", .points = 0.5,
               .hint = "Does every call search the whole chain, however long it is?") {
  for_small_tables(20, laws::second_insert_overwrites);
  for_small_tables(30, laws::erase_reports_and_counts);
  Model table(1);
  for (std::uint64_t number = 1; number <= 270; ++number) table.insert(table.key_of(number));
  for (const std::uint64_t number : {1, 135, 270}) table.find(table.key_of(number));
  table.script.run();
}

ASSAY_EXAMPLE("entries live in the slots", .points = 0.5, .cap = 0.25,
              .hint =
                  "Keep the entries in the chains of a Slots<Chain> and nowhere else, and "
                  "search a chain yourself.") {
  Model table(10);
  table.script.call(trials::chains_are_maps).quietly().then([](bool are_maps) {
    expect(!are_maps, "yes, but a chain must be a list that you search yourself");
  });
  // A copy of a key in another chain must not change its value. A table that picks wrong slots may
  // have one of the keys in that chain anyway, but not both.
  int changed = 0;
  for (const std::uint64_t number : {3, 4}) {
    const Key key = table.key_of(number);
    table.insert(key);
    table.script.call(trials::insert_in_chain_of, key, 777, 10 - number);
    // The table may remember the last key that it saw.
    table.insert(table.key_of(number + 5));
    table.script.call(trials::table.find, key).then([&](std::optional<int> value) {
      if (value == 777) ++changed;
      expect(changed < 2, "gives a value that is not in the key's chain");
    });
  }
  table.find(table.key_of(9));
  table.script.run();
}

ASSAY_EXAMPLE(
    "the hash value picks a chain", .points = 0.25, .cap = 0.4,
    .hint = "Use key.hash() to choose one slot, and search only the chain of that slot.") {
  constexpr std::int64_t n = 32;
  Model table(n);
  std::set<std::size_t> slots;
  for (std::uint64_t hash = 0; hash < n; ++hash) {
    table.insert(table.new_key(hash));
    table.script.call(trials::slots_used).quietly().then([&](const Indices& used) {
      slots.insert(used.begin(), used.end());
    });
  }
  std::int64_t comparisons = 0;
  for (const auto& entry : table.entries()) {
    table.script.call(trials::table.find, entry.first).quietly().costs([&](const Counts& cost) {
      comparisons += cost.comparisons;
    });
  }
  table.script.run();
  expect(slots.size() > 1, "these ", n, " hash values are spread over ", slots.size(),
         " of the slots");
  // Each key has a slot to itself, so a hit needs 1 comparison. A search of all keys needs n/2.
  expect(comparisons <= n * n / 3, "finding one of these ", n, " keys takes ", comparisons / n,
         " comparisons on average, as in a single list");
}

ASSAY_EXAMPLE("each key lives in the chain of its slot", .points = 0.5,
              .hint =
                  "Keep each entry in slots[key.hash() % m] and nowhere else. A hash value "
                  "has 64 bits, and m need not be a power of two.") {
  for (const std::size_t m : {6, 256, 1009}) {
    Model table(m);
    for (const KeySet& set : structured_keys(4, m)) {
      for (const std::uint64_t hash : set.keys) {
        const Key key = table.new_key(hash);
        table.insert(key);
        table.expect_own_slot(key, true);
      }
    }
    table.script.run();
  }
}

ASSAY_COST("a call costs the length of its chain", .points = 0.5,
           .hint =
               "Walk along one chain and use == on each entry. Leave no erased or "
               "overwritten entry in it, and keep the size in a member.") {
  for_small_tables(20, [](Model& table, Draw& draw) {
    draw.repeat(1, table.most_keys * table.most_rounds, [&] {
      const bool erases = draw.chance(0.3);
      const Key key = table.draw_key(draw, erases ? 0.7 : 0.25);
      const std::int64_t most = 2 * table.chain_length(key) + 2;
      auto call = erases ? table.erase(key) : table.insert(key);
      call.at_most(&Counts::comparisons, most, "comparisons");
      table.expect_own_slot(key, false);
      expect_chain_length(table, key.hash());
    });
    table.script.call(trials::table.size);
    table.script.call(trials::slots_used).quietly().then([](const Indices& used) {
      expect(used.empty(), used, ", but size() must use none");
    });
  });
}

// One table's mean hit cost varies by 1/sqrt(2m), so 10% more is over 14 standard errors away.
ASSAY_STATISTIC("comparisons at loads 0.5 and 0.7", .points = 0.5, .needs = {finds},
                .hint = search_hint) {
  expect_comparisons(1000, 0.5, 8);
  expect_comparisons(1024, 0.7, 8);
}

ASSAY_STATISTIC("comparisons at loads 2 and 4", .points = 0.5, .needs = {finds},
                .hint = search_hint) {
  expect_comparisons(256, 2, 8);
  expect_comparisons(101, 4, 8);
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint =
                   "Each new needs its delete: in erase, and in the destructor for every "
                   "node that is left.");
