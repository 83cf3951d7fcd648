#include "assay/check.hpp"
#include "table_laws.hpp"
#include "trials.hpp"

using namespace assay;
using trials::Census;

namespace {

using Rule = void (*)(const Census&);

void not_crowded(const Census& census) {
  expect(4 * (census.keys + census.marks) <= 3 * census.slots + 4, census.keys, " keys and ",
         census.marks, " marks in ", census.slots, " slots, allowed: ", 3 * census.slots / 4 + 1,
         " together");
}

void not_wasteful(const Census& census) {
  expect(census.slots <= 16 * census.keys + 64, census.slots, " slots for ", census.keys,
         " keys, allowed: ", 16 * census.keys + 64);
}

/// A multiple of most small table sizes, so that keys this far apart have the same home.
constexpr std::uint64_t stride = 720720ULL * 4;

struct Model : TableModel<std::uint64_t> {
  /// `rule` must hold from the start, and after every change that `resize` makes.
  explicit Model(Rule rule = nullptr, Homes homes = {1, 2})
      : TableModel(trials::table, stride, homes), rule(rule) {
    most_keys = 4;  // so few that most tables do not rehash yet
    script.call(trials::create);
    apply_rule();
  }

  std::uint64_t key_of(std::uint64_t number) const override { return number; }

  void check_layout() override {
    script.call(trials::look_at_slots).quietly().then([all = entries()](const auto& slots) {
      expect_probe_runs(slots, all);
    });
  }

  void apply_rule() {
    if (rule != nullptr) script.call(trials::count_slots).quietly().then(rule);
  }

  /// Inserts new keys, or erases the oldest, until there are n of those.
  void resize(std::size_t n) {
    const auto key = [](std::uint64_t number) { return 100 + number * number; };
    while (inserted - erased != n) {
      if (inserted - erased < n) {
        insert(key(inserted++));
      } else {
        erase(key(erased++));
      }
      apply_rule();
    }
  }

  void churn(std::size_t rounds) {
    const std::size_t n = inserted - erased;
    for (std::size_t round = 0; round < rounds; ++round) {
      resize(n + 1);
      resize(n);
    }
  }

  Rule rule;
  std::size_t inserted = 0;
  std::size_t erased = 0;
};

/// In most small tables, the keys of short cases have their homes in the first two slots.
void for_small_tables(int cases, void (*law)(Model&, Draw&)) {
  for_tables(
      law,
      [](Draw& /*draw*/) {
        return Model(nullptr, {0, 2});
      },
      [](Draw& /*draw*/) { return Model(); }, cases);
}

/// Runs the calls that `write` adds.
void for_long_runs(int cases, void (*write)(Model&, Draw&), Rule rule = nullptr) {
  for_all(cases, [=](Draw& draw) {
    Model table(rule);
    write(table, draw);
    table.script.run();
  });
}

/// Takes a table to a few small sizes in turn, with churn at each.
void grow_and_shrink(Model& table, Draw& draw) {
  draw.repeat(1, 3, [&] {
    table.resize(draw.integer<std::size_t>(0, 30));
    table.churn(draw.index(12));
  });
}

/// One long run through `sizes`, with churn at each, which `look` looks at after every stage.
void for_sizes(const std::vector<std::size_t>& sizes, std::size_t churn, Rule rule,
               void (*look)(Model&) = nullptr) {
  Model table(rule);
  for (const std::size_t n : sizes) {
    table.resize(n);
    table.churn(churn);
    if (look != nullptr) look(table);
  }
  table.script.run();
}

void check_entries_and_size(Model& table) {
  table.find_all();
  table.check_layout();
  table.check_size().quietly();
}

/// A table with an odd choice of homes could meet one of the copies by chance, but not both.
void expect_no_scan() {
  Model table;
  for (std::uint64_t key = 4; key < 14; ++key) table.insert(key);
  int copies_found = 0;
  for (const std::uint64_t key : {7, 8}) {
    table.find(key);
    table.script.call(trials::store_at_both_ends, key, 777);
    table.script.call(trials::table.find, key).then([&](std::optional<int> value) {
      if (value == 777) ++copies_found;
      expect(copies_found < 2, "searches the array from one end, not from the key's home");
    });
  }
  table.script.run();
}

void expect_amortized(const std::string& label, double work) {
  expect_at_most({.label = label, .unit = "work per call"}, work, trials::most_work_per_call);
}

constexpr const char* finds = "finds what was inserted";

}  // namespace

ASSAY_EXAMPLE(finds, .points = 1.25,
              .hint =
                  "Does insert set the slot's state, key and value? Take the slot by "
                  "reference, or insert changes only a copy.") {
  laws::finds_what_was_inserted(Model(), {2, 1});
}

ASSAY_PROPERTY("a search passes other keys", .points = 1,
               .hint =
                   "A slot with another key does not end a search. An empty slot does, and "
                   "find then returns std::nullopt.") {
  for_small_tables(10, laws::search_passes_other_keys);
}

ASSAY_PROPERTY("a second insert overwrites", .points = 0.75,
               .hint =
                   "insert returns true for a new key. For a present one, it changes the "
                   "value in that key's slot and returns false.") {
  for_small_tables(15, laws::second_insert_overwrites);
}

ASSAY_PROPERTY("size counts the keys", .points = 0.75,
               .hint =
                   "Keep the count in a member. It starts at 0, each new key adds one, and an "
                   "overwrite none.") {
  for_small_tables(10, [](Model& table, Draw& draw) {
    laws::size_counts_the_keys(table, draw);
    table.check_size().at_most(&Counts::probes, 0, "probes");
  });
}

ASSAY_EXAMPLE("any key and value will do", .points = 0.25,
              .hint =
                  "A key has 64 bits, and its home may be the last slot. 0 is a valid key and a "
                  "valid value. Does find work before the first insert?") {
  laws::any_key_and_value_will_do(Model(), {0, 1, 1 + (stride << 32)});
  laws::any_key_and_value_will_do(Model(), {~0ULL, stride - 1, 2 * stride - 1});
}

ASSAY_PROPERTY("growing keeps each entry on its probe run", .points = 1,
               .hint =
                   "A key's home changes with m, and a reference or index into the old array "
                   "is worthless after a rehash. Probe linearly from key % m.") {
  for_long_runs(15, [](Model& table, Draw& draw) {
    draw.repeat(1, 40, [&] {
      table.insert(1 + draw.index(100) + 100 * table.inserted++);
      table.check_layout();
    });
  });
  for_sizes({70, 300}, 0, nullptr, [](Model& table) {
    for (const int value : {0, -1}) table.insert(50 + table.size() * stride, value);
    table.check_layout();
  });
}

ASSAY_PROPERTY("erase reports and counts what it removes", .points = 0.75,
               .hint =
                   "Erasing a present key returns true and lowers the size. Its slot still "
                   "holds the key, which must count as absent until it is inserted again.") {
  for_small_tables(10, laws::erase_reports_and_counts);
}

ASSAY_PROPERTY("erasing hides no other key", .points = 0.75,
               .hint =
                   "Every search, insert's too, must go on past a mark. A marked slot still "
                   "holds its old key.") {
  for_small_tables(40, laws::erasing_hides_no_other_key);
}

ASSAY_PROPERTY("a rehash keeps the entries and drops the marks", .points = 0.5,
               .hint =
                   "A rehash copies only occupied slots, and leaves the size as it is. Does "
                   "an empty slot always remain, also after the last key is erased?") {
  for_long_runs(20, [](Model& table, Draw& draw) {
    grow_and_shrink(table, draw);
    check_entries_and_size(table);
  });
  for_sizes({5, 150, 20, 0, 700, 40, 3}, 100, nullptr, check_entries_and_size);
}

ASSAY_EXAMPLE("entries live in the slots", .points = 0.25, .cap = 0.25,
              .hint =
                  "Keep the entries in an array from memory.allocate and nowhere else, and "
                  "find them by probing.") {
  Model table;
  table.insert(2, 10);
  table.find(2);
  table.script.call(trials::set_all_values, 777);
  table.script.call(trials::table.find, 2).then([](std::optional<int> value) {
    expect(value != 10, "gives a value that is in no slot");
  });
  table.script.run();
}

ASSAY_COST("the array grows by a factor", .points = 0.5, .cap = 0.4,
           .hint =
               "Start with a small array. When it is crowded, move to one that is larger by a "
               "factor, not by a fixed number of slots.") {
  const trials::Growth growth = trials::grow(8000);
  expect(growth.grew, "the table never moves to a larger array");
  expect_at_most({.label = "slots allocated", .unit = "per insert"}, growth.slots_per_insert,
                 trials::most_work_per_call);
}

ASSAY_EXAMPLE("find does not scan, and erase does not rebuild", .points = 0.25, .cap = 0.4,
              .hint =
                  "A search starts at the key's home. An erase changes only that key's "
                  "cluster, unless the table has become too empty.") {
  expect_no_scan();
  expect(!trials::every_erase_rebuilds(200, 20), "each of these erases rebuilds the whole table");
}

ASSAY_COST("keys and marks fill at most three quarters", .points = 0.5, .needs = {finds},
           .hint = "Count the marks as well as the keys. An erase frees no slot until a rehash.") {
  for_long_runs(20, grow_and_shrink, not_crowded);
  for_sizes({10, 300, 100, 10}, 250, not_crowded);
}

ASSAY_COST("the array shrinks with the keys", .points = 0.75, .needs = {finds},
           .hint =
               "Is the first array small, and do you let go of old ones? Does erase ever "
               "rehash? Does a table that is crowded with marks get a larger array than its "
               "keys need?") {
  for_long_runs(20, grow_and_shrink, not_wasteful);
  for_sizes({1, 10}, 300, not_wasteful);
  for_sizes({700, 0}, 0, not_wasteful);
  for (const std::size_t last : {100, 2}) {
    Model table;
    table.resize(100);
    table.resize(last);
    table.script.call(trials::destroy).then([](std::size_t arrays) {
      expect(arrays <= 1, "the table held ", arrays, " arrays");
    });
    table.script.run();
  }
}

ASSAY_COST("filling and emptying take amortized O(1)", .points = 0.5, .needs = {finds},
           .hint = "Change the size by a factor, not by a fixed number of slots.") {
  expect_amortized("filling", trials::work_to_fill(8000));
  expect_amortized("filling and emptying", trials::work_to_fill_and_empty(8000));
}

ASSAY_COST("hovering at a limit takes amortized O(1)", .points = 0.5, .needs = {finds},
           .hint =
               "How many calls lie between a rehash and the next, at the least? Each rehash must "
               "end far from both limits, also one that only clears out marks.") {
  expect_amortized("turning at each rehash", trials::work_to_turn_at_rehash(1000));
  expect_amortized("churn just below the limit", trials::work_to_churn_at_limit(1000));
}

ASSAY_STATISTIC("searches stay short under churn", .points = 0.5, .needs = {finds},
                .hint = "A search stops at the first empty slot. Do enough slots stay empty?") {
  std::vector<double> hits;
  std::vector<double> misses;
  for (int table = 0; table < 24; ++table) {
    const ProbeCosts costs = trials::probes_during_churn(200, seeded_random().bits());
    hits.push_back(costs.hit);
    misses.push_back(costs.miss);
  }
  // A hit costs what the key's insert did, so at most a miss. A single table at load 3/4 deviates
  // by less than 3 probes, and each sample is a mean over several generations of keys.
  for (const auto& [label, samples] : {std::pair("hits", hits), std::pair("misses", misses)}) {
    expect_mean({.label = label, .unit = "probes", .theory = 8.5, .side = Side::at_most}, samples,
                3);
  }
}

ASSAY_NO_LEAKS("no memory is leaked", .points = 0.5,
               .hint =
                   "An array is freed when its last std::shared_ptr goes. Keep those in "
                   "members and local variables, not behind new.");
